//! Line editing, with history that outlasts the process and input that runs over several lines.

use std::path::PathBuf;
use std::{env, fs, io};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Result};

use super::assistant::Assistant;
use crate::lang::assist::Vocabulary;

pub const PROMPT: &str = ">> ";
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
        let config = Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List);
        let mut lines = rustyline::Editor::with_config(config.build())?;
        lines.set_helper(Some(Assistant::default()));
        let history = history_file();
        if let Some(file) = &history {
            // There is no file at first, and the REPL works without one.
            let _ = file.parent().map(fs::create_dir_all);
            let _ = lines.load_history(file);
        }
        Ok(Editor { lines, history })
    }

    pub fn read(&mut self, vocabulary: Vocabulary) -> Result<Input> {
        if let Some(assistant) = self.lines.helper_mut() {
            assistant.vocabulary = vocabulary;
        }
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
