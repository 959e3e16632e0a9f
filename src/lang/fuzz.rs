//! What the targets in `fuzz/` call. Any error is fine; a panic or a hang is not.

use std::rc::Rc;
use std::time::Duration;

use super::exchange::{self, Format, Request};
use super::{Source, syntax};
use crate::control::Control;

/// Parses a script, and runs nothing.
pub fn grammar(bytes: &[u8]) {
    let source = Rc::new(Source::new("fuzz", bytes));
    syntax::is_incomplete(&source);
    if let Err(error) = syntax::parse(&source) {
        error.within(&source).render();
    }
}

/// Loads a table in any format. What is loaded must be written as JSON and read back the same.
pub fn load(bytes: &[u8]) {
    let (parameter, control) = (&|_: &str| None, &Control::new().with_timeout(Duration::from_secs(1)));
    let request = Request { field: None, dimension: None, kind: None, parameter, control };
    let read =
        |bytes: &[u8]| exchange::read(&Rc::new(Source::table("fuzz", bytes)), &request).map(|loaded| loaded.algebra);
    exchange::table_or_script(Source::table("fuzz", bytes));
    let again = read(bytes).and_then(|algebra| {
        let text = exchange::write(&algebra.clone().into(), Format::Json, control)?;
        assert!(read(text.as_bytes())?.table() == algebra.table());
        Ok(())
    });
    if let Err(error) = again {
        error.render();
    }
}
