//! The REPL, through a real pseudo-terminal.

use std::fs;
use std::path::Path;

use rexpect::session::{PtySession, spawn_command};

use crate::support::{malcev, scratch};

const PATIENCE_MILLISECONDS: u64 = 60_000;

struct Repl(PtySession);

impl Repl {
    fn start(folder: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let mut command = malcev();
        command.args(arguments).env("MALCEV_HISTORY", folder.join("history")).env("TERM", "xterm");
        command.envs(variables.iter().copied());
        let mut repl = Repl(spawn_command(command, Some(PATIENCE_MILLISECONDS)).unwrap());
        repl.expect(">> ");
        repl
    }

    /// Waits for `text`, and gives what came before it.
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn type_keys(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Enters a line, and waits for the answer and the next prompt.
    fn ask(&mut self, line: &str, answer: &str) -> String {
        self.type_keys(&format!("{line}\r"));
        self.expect(answer) + &self.expect(">> ")
    }

    fn leave(mut self) {
        self.type_keys("\u{4}");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn a_declaration_runs_over_several_lines() {
    let mut repl = Repl::start(&scratch("several_lines"), &[], &[]);
    repl.ask("lie H {\rbasis x, y, z\r[x, y] = z\r}", "H is a Lie algebra of dimension 3 over Q");
    repl.ask("center H +\rspan x", "span(x, z)");
    repl.leave();
}

#[test]
fn a_failed_input_changes_nothing() {
    let mut repl = Repl::start(&scratch("failed_input"), &["-i", "-e", "a = 6"], &[]);
    repl.ask("a = 0; 1/a", "division by zero");
    repl.ask("7 a", "42");
    repl.leave();
}

#[test]
fn control_c_cancels_the_work_and_keeps_the_bindings() {
    let mut repl = Repl::start(&scratch("control_c"), &[], &[]);
    repl.ask("a = 6", "a is 6");
    repl.type_keys("print 11 * 11; for k in 1..10^15 { a = k }\r");
    repl.expect("121");
    repl.expect("working");
    repl.type_keys("\u{3}");
    repl.expect("cancelled");
    repl.expect(">> ");
    repl.ask("7 a", "42");
    repl.leave();
}

#[test]
fn history_outlasts_the_process() {
    let folder = scratch("history");
    let mut first = Repl::start(&folder, &[], &[]);
    first.ask("111 * 111", "12321");
    first.leave();
    assert!(fs::read_to_string(folder.join("history")).unwrap().contains("111 * 111"));
    let mut second = Repl::start(&folder, &[], &[]);
    second.ask("\u{1b}[A", "12321");
    second.leave();
}

#[test]
fn errors_are_coloured_unless_that_is_refused() {
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let mut repl = Repl::start(&scratch("colour"), &[], &[("NO_COLOR", no_color)]);
        assert_eq!(repl.ask("1/0", "division by zero").contains("31m"), is_coloured);
        repl.leave();
    }
}
