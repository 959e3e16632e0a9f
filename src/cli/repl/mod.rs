//! The REPL. Nothing ends it but the end of input or `:quit`, and a failed input changes no binding.

mod editor;

use std::process::ExitCode;

use self::editor::{Editor, Input};
use super::arguments::Arguments;
use super::output::{Output, to_standard_error};
use crate::control::Control;
use crate::lang::{Error, Session, Source};

pub fn run(arguments: &Arguments, session: &mut Session, control: &Control, output: &Output) -> ExitCode {
    match converse(arguments, session, control, output) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => super::fail(&Error::new(format!("cannot use the terminal: {error}"))),
    }
}

fn converse(arguments: &Arguments, session: &mut Session, control: &Control, output: &Output) -> rustyline::Result<()> {
    let mut editor = Editor::new()?;
    let interrupted = control.clone();
    ctrlc::set_handler(move || interrupted.cancel()).map_err(std::io::Error::other)?;
    session.make_interactive();
    to_standard_error(concat!("malcev ", env!("CARGO_PKG_VERSION"), ". `help` lists the operations; Ctrl-D leaves."));
    loop {
        output.finish();
        let text = match editor.read()? {
            Input::Text(text) => text,
            Input::Dropped => continue,
            Input::End => return Ok(()),
        };
        control.resume();
        let outcome = match text.trim() {
            ":quit" | ":q" | "quit" | "exit" => return Ok(()),
            command if command.starts_with(':') => {
                Err(Error::new(format!("there is no command `{command}`")).hint("`:quit` leaves"))
            }
            _ => session.run(Source::new("input", text), &arguments.limit(control)),
        };
        match outcome {
            Err(error) if error.is_closed_output() => return Ok(()),
            Err(error) => output.error(&error),
            Ok(()) => {}
        }
    }
}
