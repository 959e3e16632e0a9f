//! The command line.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, Parser};
use clap_complete::Shell;

use crate::control::Control;

/// Exact computation in finite-dimensional Lie and associative algebras.
///
/// With no file and no -e, opens the REPL, or runs what is piped in.
#[derive(Debug, Parser)]
#[command(name = "malcev", version, after_help = "Try:  malcev -e 'levi parabolic(2, 1)'      malcev -e help")]
pub struct Arguments {
    /// Scripts to run, in order and in one scope, or a table to declare as L; - is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Text to run after the files; may be repeated
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,

    /// End in the REPL
    #[arg(short, long)]
    interactive: bool,

    /// Print each value, and an error, as a line of JSON
    #[arg(long)]
    pub json: bool,

    /// Stop with an error after this long; in the REPL, for each input
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Threads to compute with [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// When to use colour; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<Shell>,

    /// Print the manual page, in roff
    #[arg(long, exclusive = true)]
    man: bool,
}

impl Arguments {
    /// The completion script or the manual page, if one is asked for.
    pub fn generated_file(&self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        match self.completions {
            Some(shell) => clap_complete::generate(shell, &mut Self::command(), "malcev", &mut text),
            None if self.man => clap_mangen::Man::new(Self::command()).render(&mut text).ok()?,
            None => return None,
        }
        Some(text)
    }

    fn has_scripts(&self) -> bool {
        !self.files.is_empty() || !self.texts.is_empty()
    }

    pub fn wants_repl(&self) -> bool {
        self.interactive || (!self.has_scripts() && io::stdin().is_terminal())
    }

    /// Whether the script is piped in, with no `-` to say so.
    pub fn is_piped(&self) -> bool {
        !self.has_scripts() && !self.wants_repl()
    }

    /// `control` with the time limit, counted from now.
    pub fn limit(&self, control: &Control) -> Control {
        self.timeout.map_or_else(|| control.clone(), |timeout| control.with_timeout(timeout))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}
