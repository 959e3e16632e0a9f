//! Runs the files and texts of the command line.

use std::io::{self, Read};
use std::path::Path;

use super::arguments::Arguments;
use crate::control::Control;
use crate::lang::{Error, Result, Session, Source};

/// Stops at the first error.
pub fn run(arguments: &Arguments, session: &mut Session, control: &Control) -> Result<()> {
    let control = arguments.limit(control);
    if arguments.is_piped() {
        return session.run(standard_input()?, &control);
    }
    for path in &arguments.files {
        session.run(if path == Path::new("-") { standard_input()? } else { Source::read(path)? }, &control)?;
    }
    arguments.texts.iter().try_for_each(|text| session.run(Source::new("-e", text.as_str()), &control))
}

fn standard_input() -> Result<Source> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Error::new(format!("cannot read standard input: {error}")))?;
    Ok(Source::new("stdin", bytes))
}
