//! The threads of the command: the interpreter, and the workers that it shares jobs with.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Sender};
use std::{io, process, thread};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use super::output;
use crate::lang::{self, Error};

/// Runs `work` on a deep stack, as one of `count` threads or of one for each core, and exits with its status.
///
/// Waking a thread can take longer than a short script. So the interpreter is itself a member of the pool, the main
/// thread starts the other members and becomes the last, and nobody is waited for at the end.
pub fn run(count: Option<usize>, work: impl FnOnce() -> Status + Send + 'static) -> ! {
    let (sender, receiver) = mpsc::channel();
    let interpret = move || {
        join_pool(count, sender).unwrap_or_else(|error| cannot_start(&error));
        let status = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| fail(&Error::from_panic(&*panic)));
        process::exit(status as i32)
    };
    thread::Builder::new().stack_size(lang::STACK_BYTES).spawn(interpret).unwrap_or_else(|error| cannot_start(&error));
    let mut workers: Vec<ThreadBuilder> = receiver.into_iter().collect();
    let own = workers.pop();
    // If the system refuses a worker, the others take its share.
    let _ = workers.into_iter().try_for_each(|worker| thread::Builder::new().spawn(|| serve(worker)).map(drop));
    own.into_iter().for_each(serve);
    loop {
        thread::park();
    }
}

/// The exit status.
pub enum Status {
    Success = 0,
    Failure = 1,
}

/// Makes this thread the first of a pool that lasts, and sends off the other members to be started.
fn join_pool(count: Option<usize>, members: Sender<ThreadBuilder>) -> io::Result<()> {
    reserve_heap();
    let builder = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).use_current_thread();
    let send = move |member| members.send(member).map_err(|_| io::ErrorKind::BrokenPipe.into());
    builder.spawn_handler(send).build().map(std::mem::forget).map_err(io::Error::other)
}

fn serve(worker: ThreadBuilder) {
    reserve_heap();
    worker.run();
}

fn cannot_start(error: &io::Error) -> ! {
    fail(&Error::new(format!("cannot start a thread: {error}")))
}

pub fn fail(error: &Error) -> ! {
    output::to_standard_error(&error.render());
    process::exit(Status::Failure as i32)
}

/// Allocates a large block and frees it untouched. The GNU allocator takes that as a sign to keep freed memory; otherwise
/// it hands the working space of each prime back to the system, and page faults take a fifth of a short run.
fn reserve_heap() {
    for megabytes in [24, 16] {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(megabytes << 20)));
    }
}
