//! The REPL. Nothing ends it but the end of input or `:quit`, and a failed input changes no binding.

mod assistant;
mod commands;
mod editor;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Instant;

use self::editor::{Editor, Input, PROMPT};
use super::arguments::Arguments;
use super::output::Output;
use super::threads::{Status, fail};
use crate::control::Control;
use crate::lang::{Console, Error, Result, Session, Source};

pub struct Repl<'a> {
    arguments: &'a Arguments,
    session: &'a mut Session,
    control: &'a Control,
    output: &'a Output,
    /// The inputs that succeeded, which as a script lead to the same bindings.
    inputs: Vec<String>,
    /// The files that `:save` has written, and so may write again.
    saved: Vec<PathBuf>,
    is_timing: bool,
    is_done: bool,
}

impl<'a> Repl<'a> {
    /// `inputs` are those that have run already, from the command line.
    pub fn new(
        arguments: &'a Arguments,
        session: &'a mut Session,
        control: &'a Control,
        output: &'a Output,
        inputs: Vec<String>,
    ) -> Self {
        Self { arguments, session, control, output, inputs, saved: Vec::new(), is_timing: false, is_done: false }
    }

    pub fn run(mut self) -> Status {
        match self.converse() {
            Ok(()) => Status::Success,
            Err(error) => fail(&Error::new(format!("cannot use the terminal: {error}"))),
        }
    }

    fn converse(&mut self) -> rustyline::Result<()> {
        let mut editor = Editor::new()?;
        let interrupted = self.control.clone();
        ctrlc::set_handler(move || interrupted.cancel()).map_err(std::io::Error::other)?;
        self.session.make_interactive();
        self.output.shorten_values();
        self.output.say(concat!("malcev ", env!("CARGO_PKG_VERSION"), ". Try `help` or `:help`; Ctrl-D leaves."));
        while !self.is_done {
            // The session guards itself. This is for a fault in the editor or in a command.
            match catch_unwind(AssertUnwindSafe(|| self.take_turn(&mut editor))) {
                Ok(outcome) => outcome?,
                Err(panic) => self.output.error(&Error::from_panic(&*panic)),
            }
        }
        Ok(())
    }

    fn take_turn(&mut self, editor: &mut Editor) -> rustyline::Result<()> {
        self.output.finish();
        let text = match editor.read(self.session.vocabulary())? {
            Input::Text(text) => without_prompts(&text),
            Input::Dropped => return Ok(()),
            Input::End => ":quit".into(),
        };
        self.control.resume();
        let outcome = match text.trim() {
            "" => Ok(()),
            "quit" | "exit" | "quit;" | "quit()" | "exit()" => commands::run(self, ":quit"),
            command if command.starts_with(':') => commands::run(self, command),
            input => self.evaluate(input),
        };
        if let Err(error) = outcome {
            self.is_done = error.is_closed_output();
            self.output.error(&error);
        }
        Ok(())
    }

    fn evaluate(&mut self, input: &str) -> Result<()> {
        let start = Instant::now();
        self.session.run(Source::new("input", input), &self.arguments.limit(self.control))?;
        self.inputs.push(input.into());
        if self.is_timing {
            self.output.confirm(&format!("took {:.2?}", start.elapsed()));
        }
        Ok(())
    }
}

/// A block pasted from `help` or the manual has prompts, and between them what was printed. Only its inputs are kept.
fn without_prompts(text: &str) -> String {
    if !text.trim_start().starts_with(PROMPT) {
        return text.into();
    }
    let mut inputs = String::new();
    for line in text.lines() {
        let is_open = || crate::lang::is_incomplete(&Source::new("input", inputs.as_str()));
        if let Some(input) = line.trim_start().strip_prefix(PROMPT).or_else(|| is_open().then_some(line)) {
            inputs = inputs + input + "\n";
        }
    }
    inputs
}
