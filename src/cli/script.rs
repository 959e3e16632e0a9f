//! Runs the files and texts of the command line.

use std::io::{self, Read};
use std::path::{self, Path};

use super::arguments::Arguments;
use crate::control::Control;
use crate::lang::{self, Error, Result, Session, Source};

/// Stops at the first error. `inputs` gets a line of script for each part that succeeded, for `:save`.
pub fn run(arguments: &Arguments, session: &mut Session, control: &Control, inputs: &mut Vec<String>) -> Result<()> {
    let control = arguments.limit(control);
    if arguments.is_piped() {
        return session.run(Source::new("stdin", standard_input()?), &control);
    }
    let mut ends_in_table = false;
    for path in &arguments.files {
        let (source, input) = open(path)?;
        ends_in_table = source.is_table();
        session.run(source, &control)?;
        inputs.extend(input);
    }
    // With nothing asked about a table, it is shown.
    if ends_in_table && arguments.texts.is_empty() && !arguments.wants_repl() {
        session.run(Source::new("-e", "L"), &control)?;
    }
    for text in &arguments.texts {
        session.run(Source::new("-e", text.as_str()), &control)?;
        inputs.push(text.trim().into());
    }
    Ok(())
}

/// A script or a table, and the statement that would read it again.
fn open(path: &Path) -> Result<(Source, Option<String>)> {
    if path == Path::new("-") {
        return Ok((lang::table_or_script(Source::table("stdin", standard_input()?)), None));
    }
    let source = lang::open(path)?;
    let verb = if source.is_table() { "lie L = load" } else { "include" };
    Ok((source, path::absolute(path).ok().map(|path| format!("{verb} {path:?}"))))
}

fn standard_input() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Error::new(format!("cannot read standard input: {error}")))?;
    Ok(bytes)
}
