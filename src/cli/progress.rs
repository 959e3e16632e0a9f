//! A line on the terminal that names the stage of a long computation.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::control::{Control, Progress, lock};

const TICK: Duration = Duration::from_millis(100);
/// Ticks of work with no output, before the line appears.
const PATIENCE: usize = 5;

#[derive(Clone, Default)]
pub struct ProgressLine(Arc<Mutex<State>>);

#[derive(Default)]
pub struct State {
    bar: Option<ProgressBar>,
    busy_ticks: usize,
}

impl ProgressLine {
    /// Follows `control` from a thread of its own, if standard error is a terminal.
    pub fn watch(control: &Control) -> Self {
        let line = Self::default();
        if io::stderr().is_terminal() {
            let (line, control) = (line.clone(), control.clone());
            // Without the thread there is merely no progress line.
            let _ = thread::Builder::new().spawn(move || {
                loop {
                    thread::sleep(TICK);
                    lock(&line.0).update(&control.progress());
                }
            });
        }
        line
    }

    /// Clears the line, and keeps it away for as long as the result is held.
    pub fn hide(&self) -> MutexGuard<'_, State> {
        let mut state = lock(&self.0);
        state.update(&[]);
        state
    }
}

impl State {
    fn update(&mut self, stages: &[Progress]) {
        if stages.is_empty() {
            self.busy_ticks = 0;
            if let Some(bar) = self.bar.take() {
                bar.finish_and_clear();
            }
            return;
        }
        self.busy_ticks += 1;
        if self.busy_ticks < PATIENCE {
            return;
        }
        let bar = self.bar.get_or_insert_with(ProgressBar::no_length);
        let measured = stages.iter().find_map(|stage| Some((stage.done, stage.total?)));
        let template = if measured.is_some() { "{spinner} [{bar:24}] {wide_msg}" } else { "{spinner} {wide_msg}" };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        if let Some((done, total)) = measured {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
        bar.set_message(stages.iter().map(|stage| stage.name).collect::<Vec<_>>().join(": "));
        bar.tick();
    }
}
