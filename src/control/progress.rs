//! Progress: a computation keeps a stack of named stages, which a watcher polls.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::{Control, Result, lock};

pub(super) type Stages = Mutex<Vec<Arc<Counter>>>;

#[derive(Debug)]
pub(super) struct Counter {
    name: &'static str,
    done: AtomicUsize,
    total: Option<usize>,
}

/// How far one stage has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progress {
    pub name: &'static str,
    pub done: usize,
    pub total: Option<usize>,
}

/// A stage under way. It ends when dropped.
pub struct Stage<'a> {
    control: &'a Control,
    counter: Option<Arc<Counter>>,
}

impl Control {
    /// The same context, keeping the record that [`Self::progress`] reads.
    pub(crate) fn watched(&self) -> Self {
        Self { stages: Some(Arc::default()), ..self.clone() }
    }

    /// The stages under way, the outermost first.
    pub(crate) fn progress(&self) -> Vec<Progress> {
        let read = |counter: &Arc<Counter>| Progress {
            name: counter.name,
            done: counter.done.load(Ordering::Relaxed),
            total: counter.total,
        };
        self.stages.as_ref().map(|stages| lock(stages).iter().map(read).collect()).unwrap_or_default()
    }

    /// Begins a stage of `total` steps, or of an unknown number with `None`.
    pub(crate) fn stage(&self, name: &'static str, total: impl Into<Option<usize>>) -> Stage<'_> {
        let counter = self.stages.as_ref().map(|stages| {
            let counter = Arc::new(Counter { name, done: AtomicUsize::new(0), total: total.into() });
            lock(stages).push(Arc::clone(&counter));
            counter
        });
        Stage { control: self, counter }
    }
}

impl Stage<'_> {
    /// Counts a step, and fails if the computation should stop.
    #[inline]
    pub fn advance(&self) -> Result<()> {
        if let Some(counter) = &self.counter {
            counter.done.fetch_add(1, Ordering::Relaxed);
        }
        self.control.check()
    }
}

impl Drop for Stage<'_> {
    fn drop(&mut self) {
        if let (Some(stages), Some(counter)) = (&self.control.stages, &self.counter) {
            lock(stages).retain(|other| !Arc::ptr_eq(other, counter));
        }
    }
}
