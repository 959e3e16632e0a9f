//! The threads of the command: the interpreter, and the workers that it shares jobs with.

use std::io;
use std::sync::mpsc;
use std::thread;

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::lang::{self, Error};

/// Runs `work` on a deep stack, as one of `count` threads, or of one for each core.
///
/// The interpreter is itself a member of the pool, so it never sleeps while a job waits for a worker to wake. The main
/// thread starts the other members meanwhile, so a short script does not wait for them.
pub fn run<T: Send>(count: Option<usize>, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
    let (sender, workers) = mpsc::channel::<ThreadBuilder>();
    let interpret = move || {
        reserve_heap();
        let builder = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).use_current_thread();
        let hand_over = move |worker| sender.send(worker).map_err(|_| io::ErrorKind::BrokenPipe.into());
        let pool = builder.spawn_handler(hand_over).build();
        // Dropping the pool would only wake its workers to end them.
        std::mem::forget(pool.map_err(io::Error::other)?);
        Ok(work())
    };
    let cannot_start = |error: io::Error| Error::new(format!("cannot start a thread: {error}"));
    thread::scope(|scope| {
        let interpreter = thread::Builder::new().stack_size(lang::STACK_BYTES).spawn_scoped(scope, interpret);
        let interpreter = interpreter.map_err(cannot_start)?;
        // If the system refuses a worker, the others take its share.
        let _ = workers.into_iter().try_for_each(start_worker);
        interpreter.join().map_err(|panic| Error::from_panic(&*panic))?.map_err(cannot_start)
    })
}

fn start_worker(worker: ThreadBuilder) -> io::Result<()> {
    let serve = || {
        reserve_heap();
        worker.run();
    };
    thread::Builder::new().spawn(serve).map(drop)
}

/// Allocates a large block and frees it untouched. The GNU allocator takes that as a sign to keep freed memory; otherwise
/// it hands the working space of each prime back to the system, and page faults take a fifth of a short run.
fn reserve_heap() {
    for megabytes in [24, 16] {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(megabytes << 20)));
    }
}
