//! The time and the memory of one command.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

const MALCEV: &str = env!("CARGO_BIN_EXE_malcev");

/// A script prints this line when its set-up is done, and the clock starts again.
pub const START: &str = "start";

#[derive(Clone, Copy)]
pub struct Measurement {
    pub seconds: f64,
    /// The peak resident memory of the whole process.
    pub megabytes: f64,
}

/// The median of up to 31 runs, as many as fit in a second.
pub fn measure(arguments: &[&str]) -> Measurement {
    let (begin, mut runs) = (Instant::now(), Vec::new());
    while runs.len() < 31 && begin.elapsed() < Duration::from_secs(1) {
        runs.push(run_once(arguments));
    }
    runs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
    runs[runs.len() / 2]
}

fn run_once(arguments: &[&str]) -> Measurement {
    let mut start = Instant::now();
    // Cargo's library path would send the loader through folders that a user's run never sees.
    let mut child = Command::new(MALCEV)
        .env_remove("LD_LIBRARY_PATH")
        .args(arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect("malcev starts");
    for line in BufReader::new(child.stdout.take().expect("its output is piped")).lines() {
        if line.expect("its output is text") == START {
            start = Instant::now();
        }
    }
    let usage = child.wait4().expect("malcev ends");
    assert!(usage.status.success(), "malcev {arguments:?} failed");
    Measurement { seconds: start.elapsed().as_secs_f64(), megabytes: usage.rusage.maxrss as f64 / 1e6 }
}

/// What the command prints.
pub fn output(arguments: &[&str]) -> Vec<u8> {
    let output = Command::new(MALCEV).args(arguments).output().expect("malcev starts");
    assert!(output.status.success(), "malcev {arguments:?} failed");
    output.stdout
}

impl std::fmt::Display for Measurement {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.seconds {
            ..0.1 => write!(formatter, "{:.1} ms", 1e3 * self.seconds)?,
            _ => write!(formatter, "{:.2} s", self.seconds)?,
        }
        write!(formatter, ", {:.0} MB", self.megabytes)
    }
}
