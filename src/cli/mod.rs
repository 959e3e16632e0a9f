//! The `malcev` command: its arguments, the script runner and the REPL.

mod arguments;
mod output;
mod progress;
mod repl;
mod script;
mod shorten;
mod threads;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, panic};

use clap::{ColorChoice, Parser};

use self::arguments::Arguments;
use self::output::Output;
use self::progress::ProgressLine;
use self::repl::Repl;
use self::threads::Status;
use crate::control::Control;
use crate::lang::Session;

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
    threads::run(arguments.threads.map(usize::from), move || run(&arguments))
}

fn run(arguments: &Arguments) -> Status {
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
        Err(error) if !error.is_closed_output() => Status::Failure,
        _ => Status::Success,
    };
    output.finish();
    // Freeing large tables piece by piece would only delay the exit.
    std::mem::forget(session);
    status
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
