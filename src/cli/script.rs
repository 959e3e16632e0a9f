//! Runs the files and texts of the command line.

use std::io::{self, Read};
use std::path::Path;

use super::arguments::Arguments;
use crate::control::Control;
use crate::lang::{self, Error, Result, Session, Source};

/// Stops at the first error.
pub fn run(arguments: &Arguments, session: &mut Session, control: &Control) -> Result<()> {
    let control = arguments.limit(control);
    if arguments.is_piped() {
        return session.run(Source::new("stdin", standard_input()?), &control);
    }
    let mut ends_in_table = false;
    for path in &arguments.files {
        let source = match path == Path::new("-") {
            true => lang::table_or_script(Source::table("stdin", standard_input()?)),
            false => lang::open(path)?,
        };
        ends_in_table = source.is_table();
        session.run(source, &control)?;
    }
    // With nothing asked about a table, it is shown.
    if ends_in_table && arguments.texts.is_empty() && !arguments.wants_repl() {
        session.run(Source::new("-e", "L"), &control)?;
    }
    arguments.texts.iter().try_for_each(|text| session.run(Source::new("-e", text.as_str()), &control))
}

fn standard_input() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Error::new(format!("cannot read standard input: {error}")))?;
    Ok(bytes)
}
