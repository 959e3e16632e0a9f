//! The `malcev` command: its arguments, the script runner and the REPL.

mod arguments;
mod output;
mod progress;
mod repl;
mod script;
mod shorten;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, panic, thread};

use clap::{ColorChoice, Parser};

use self::arguments::Arguments;
use self::output::Output;
use self::progress::ProgressLine;
use self::repl::Repl;
use crate::control::Control;
use crate::lang::{self, Error, Session};

/// Runs the command. The status is 0 on success, 1 after an error in a script, and 2 for a wrong command line.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(text) = arguments.generated_file() {
        return io::stdout().write_all(&text).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    colored::control::set_override(wants_color(arguments.color));
    // A session reports a panic as an error of the input that caused it.
    if env::var_os("RUST_BACKTRACE").is_none_or(|setting| setting == "0") {
        panic::set_hook(Box::new(|_| {}));
    }
    let interpreter = thread::Builder::new().stack_size(lang::STACK_BYTES).spawn(move || run(&arguments));
    match interpreter.map(thread::JoinHandle::join) {
        Ok(Ok(status)) => status,
        Ok(Err(panic)) => fail(&Error::from_panic(&*panic)),
        Err(error) => fail(&Error::new(format!("cannot start: {error}"))),
    }
}

fn run(arguments: &Arguments) -> ExitCode {
    reserve_heap();
    if let Some(threads) = arguments.threads
        && let Err(error) = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()
    {
        return fail(&Error::new(format!("cannot start {threads} threads: {error}")));
    }
    let control = if io::stderr().is_terminal() { Control::new().watched() } else { Control::new() };
    let output = Output::new(arguments.json, ProgressLine::watch(&control));
    let mut session = Session::new(Box::new(output.clone()));

    let mut inputs = Vec::new();
    let outcome = script::run(arguments, &mut session, &control, &mut inputs);
    if let Err(error) = &outcome {
        output.error(error);
    }
    let status = match outcome {
        _ if arguments.wants_repl() => Repl::new(arguments, &mut session, &control, &output, inputs).run(),
        Err(error) if !error.is_closed_output() => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    };
    output.finish();
    // Freeing large tables piece by piece would only delay the exit.
    std::mem::forget(session);
    status
}

/// Allocates a large block and frees it untouched. The GNU allocator takes that as a sign to keep freed memory; otherwise
/// it hands the working space of each prime back to the system, and page faults take a fifth of a short run.
fn reserve_heap() {
    for megabytes in [24, 16] {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(megabytes << 20)));
    }
}

fn wants_color(choice: ColorChoice) -> bool {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => !is_refused && io::stdout().is_terminal() && io::stderr().is_terminal(),
    }
}

fn fail(error: &Error) -> ExitCode {
    output::to_standard_error(&error.render());
    ExitCode::FAILURE
}
