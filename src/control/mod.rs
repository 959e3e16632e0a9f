//! The one context of a computation: cancelling, a deadline, progress, and the steps for `explain`.

mod error;
mod progress;
mod random;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub use error::{Error, ErrorKind, Result, unless_abandoned};
pub use progress::{Progress, Stage};
pub use random::Random;

/// The context of a computation. Clones share it, so another thread can cancel the work or watch it.
#[derive(Clone, Debug, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    stages: Option<Arc<progress::Stages>>,
    steps: Option<Arc<Mutex<Vec<Step>>>>,
    refuses_swelling: bool,
}

/// A line of an explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// What is done next, and why.
    Heading(String),
    /// A formula or a remark under the last heading.
    Detail(String),
}

impl Control {
    /// A context with no deadline.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same context, ending `limit` from now.
    #[must_use]
    pub fn with_timeout(&self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self.clone() }
    }

    /// Stops every computation under this context, within a moment.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Takes back [`Self::cancel`], for the next computation.
    pub(crate) fn resume(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
    }

    /// Fails if the computation should stop. Every long loop calls this, or [`Stage::advance`].
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        match self.deadline {
            Some(deadline) if Instant::now() > deadline => {
                Err(Error::new(ErrorKind::TimedOut, "the time limit ran out"))
            }
            _ => Ok(()),
        }
    }

    /// The same context, recording the steps taken under it.
    pub(crate) fn explaining(&self) -> Self {
        Self { steps: Some(Arc::default()), ..self.clone() }
    }

    /// The same context, for a side computation that is not a step of the explanation.
    pub(crate) fn unexplained(&self) -> Self {
        Self { steps: None, ..self.clone() }
    }

    /// The same context, for one of several parallel jobs: it neither explains nor reports progress.
    pub(crate) fn quiet(&self) -> Self {
        Self { steps: None, stages: None, refuses_swelling: false, ..self.clone() }
    }

    /// The same context, in which elimination is abandoned once its fractions outgrow machine words.
    pub(crate) fn refusing_swelling(&self) -> Self {
        Self { refuses_swelling: true, ..self.clone() }
    }

    pub(crate) fn refuses_swelling(&self) -> bool {
        self.refuses_swelling
    }

    pub(crate) fn is_explaining(&self) -> bool {
        self.steps.is_some()
    }

    pub(crate) fn heading(&self, text: impl FnOnce() -> String) {
        self.record(|| Step::Heading(text()));
    }

    pub(crate) fn detail(&self, text: impl FnOnce() -> String) {
        self.record(|| Step::Detail(text()));
    }

    fn record(&self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &self.steps {
            let step = step();
            lock(steps).push(step);
        }
    }

    /// The steps recorded since [`Self::explaining`].
    pub(crate) fn take_steps(&self) -> Vec<Step> {
        self.steps.as_ref().map(|steps| std::mem::take(&mut *lock(steps))).unwrap_or_default()
    }
}

/// Locks a mutex whose contents stay valid even if a holder panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
