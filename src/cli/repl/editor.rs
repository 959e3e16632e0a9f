//! Line editing, with history that outlasts the process and input that runs over several lines.

use std::path::PathBuf;
use std::{env, fs, io};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Config, Helper, Result};

use crate::lang::{self, Source};

const PROMPT: &str = ">> ";
const HISTORY_LENGTH: usize = 5000;

pub enum Input {
    Text(String),
    /// Ctrl-C, or bytes that are not text.
    Dropped,
    End,
}

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new() -> Result<Self> {
        let mut lines = rustyline::Editor::with_config(Config::builder().max_history_size(HISTORY_LENGTH)?.build())?;
        lines.set_helper(Some(Assistant));
        let history = history_file();
        if let Some(file) = &history {
            // There is no file at first, and the REPL works without one.
            let _ = file.parent().map(fs::create_dir_all);
            let _ = lines.load_history(file);
        }
        Ok(Editor { lines, history })
    }

    pub fn read(&mut self) -> Result<Input> {
        match self.lines.readline(PROMPT) {
            Ok(text) => {
                self.remember(&text);
                Ok(Input::Text(text))
            }
            Err(ReadlineError::Eof) => Ok(Input::End),
            Err(ReadlineError::Interrupted) => Ok(Input::Dropped),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => Ok(Input::Dropped),
            Err(error) => Err(error),
        }
    }

    /// Saves each input before it runs, so that it survives even if the process is killed.
    fn remember(&mut self, text: &str) {
        if let (Ok(true), Some(file)) = (self.lines.add_history_entry(text), &self.history) {
            let _ = self.lines.append_history(file);
        }
    }
}

/// `MALCEV_HISTORY`, or else `malcev/history` in the user's folder for state.
fn history_file() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let state = || variable("XDG_STATE_HOME").or_else(|| variable("LOCALAPPDATA"));
    let folder = || state().or_else(|| Some(env::home_dir()?.join(".local/state")));
    variable("MALCEV_HISTORY").or_else(|| Some(folder()?.join("malcev/history")))
}

/// What the editor asks about the text being typed.
struct Assistant;

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        let is_incomplete = lang::is_incomplete(&Source::new("input", context.input()));
        Ok(if is_incomplete { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Assistant {
    type Candidate = String;
}

impl Hinter for Assistant {
    type Hint = String;
}

impl Highlighter for Assistant {}

impl Helper for Assistant {}
