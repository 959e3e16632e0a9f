//! Values go to standard output, as text or JSON. Errors and notes go to standard error.

use std::cell::Cell;
use std::io::{self, Write};
use std::rc::Rc;

use colored::Colorize;
use serde_json::{Value as Json, json};

use super::progress::ProgressLine;
use super::shorten::shortened;
use crate::control::Step;
use crate::lang::{Console, DEFAULT_WIDTH, Error, Printed};

#[derive(Clone)]
pub struct Output {
    is_json: bool,
    is_shortening: Rc<Cell<bool>>,
    progress: ProgressLine,
}

impl Output {
    pub fn new(is_json: bool, progress: ProgressLine) -> Self {
        Output { is_json, is_shortening: Rc::default(), progress }
    }

    /// From now on a huge value is cut short, unless `print` asks for it.
    pub fn shorten_values(&self) {
        self.is_shortening.set(true);
    }

    /// A line from the REPL itself.
    pub fn say(&self, text: &str) {
        let _hidden = self.progress.hide();
        to_standard_error(text);
    }

    pub fn error(&self, error: &Error) {
        if error.is_closed_output() {
            return;
        }
        let _hidden = self.progress.hide();
        if self.is_json {
            // The error also goes to standard error, so nothing is lost if this fails.
            let _ = writeln!(io::stdout(), "{}", error_line(error));
        }
        to_standard_error(&error.render());
    }

    /// Clears the progress line, before a prompt or the exit.
    pub fn finish(&self) {
        drop(self.progress.hide());
    }
}

impl Console for Output {
    fn wants_json(&self) -> bool {
        self.is_json
    }

    fn width(&self) -> usize {
        let size = terminal_size::terminal_size_of(io::stdout()).filter(|_| !self.is_json);
        size.map_or(DEFAULT_WIDTH, |(columns, _)| columns.0.into())
    }

    fn print(&self, values: &[Printed]) -> io::Result<()> {
        let _hidden = self.progress.hide();
        let mut out = io::stdout().lock();
        if self.is_json {
            return values.iter().try_for_each(|value| writeln!(out, "{}", value_line(value)));
        }
        for step in values.iter().flat_map(|value| &value.steps) {
            match step {
                Step::Heading(text) => writeln!(out, "{}", text.bold())?,
                Step::Detail(text) => text.lines().try_for_each(|line| writeln!(out, "  {line}"))?,
            }
        }
        if let [value] = values
            && self.is_shortening.get()
            && !value.is_explicit
            && let Some((start, remark)) = shortened(&value.text)
        {
            return writeln!(out, "{start}").map(|()| to_standard_error(&remark.dimmed().to_string()));
        }
        let texts: Vec<&str> = values.iter().map(|value| value.text.as_str()).collect();
        writeln!(out, "{}", texts.join(" "))
    }

    fn note(&self, note: &Error) {
        self.say(&note.render_note());
    }

    fn confirm(&self, summary: &str) {
        self.say(&summary.dimmed().to_string());
    }
}

/// If standard error is closed there is nobody left to tell.
pub fn to_standard_error(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

fn value_line(value: &Printed) -> String {
    let mut members = vec![("line", json!(value.line)), ("type", json!(value.type_name))];
    members.extend([("value", value.json.clone()), ("text", json!(value.text))]);
    if !value.steps.is_empty() {
        let steps = value.steps.iter().map(|(Step::Heading(text) | Step::Detail(text))| json!(text));
        members.push(("steps", steps.collect()));
    }
    object(&members)
}

fn error_line(error: &Error) -> String {
    let mut members = vec![("error", json!(error.message()))];
    let place = error.excerpt().map(|place| [json!(place.file), json!(place.line), json!(place.column)]);
    members.extend(["file", "line", "column"].into_iter().zip(place.unwrap_or_default()));
    if !error.hints().is_empty() {
        members.push(("help", json!(error.hints())));
    }
    object(&members)
}

/// Keeps the members in the order given, which a `serde_json` map would not.
fn object(members: &[(&str, Json)]) -> String {
    let members: Vec<String> = members.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", members.join(","))
}
