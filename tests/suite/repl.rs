//! The REPL, through a real pseudo-terminal.

use std::fs;
use std::path::Path;

use rexpect::session::{PtySession, spawn_command};

use crate::support::{malcev, run, scratch};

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
fn lines_that_arrive_together_all_run() {
    let mut repl = Repl::start(&scratch("typed_ahead"), &[], &[]);
    repl.ask("a = 111\rb = a * a\rb + b", "24642");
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

#[test]
fn tab_completes_and_a_signature_is_hinted() {
    let mut repl = Repl::start(&scratch("completion"), &["-i", "-e", "Turkowski = gl 3"], &[("NO_COLOR", "1")]);
    repl.type_keys("dim nilr\t");
    repl.expect("# nilradical(L");
    repl.type_keys(" Turk\t");
    repl.ask(" + 1233", "1234");
    repl.leave();
}

#[test]
fn the_matching_bracket_is_marked() {
    let mut repl = Repl::start(&scratch("brackets"), &[], &[]);
    repl.type_keys("(a)");
    repl.expect("\u{1b}[1;4m(");
    repl.type_keys("\u{3}");
    repl.expect(">> ");
    repl.leave();
}

#[test]
fn a_pasted_block_runs_with_or_without_prompts() {
    let mut repl = Repl::start(&scratch("paste"), &[], &[]);
    repl.ask("\u{1b}[200~a = 111\nlie H {\n\tbasis x, y\n}\na * a * dim H\u{1b}[201~", "24642");
    repl.ask("\u{1b}[200~>> b = 2\n>> ans / b\n12 321\n>> ans + 1\u{1b}[201~", "12322");
    repl.leave();
}

#[test]
fn commands_list_time_and_save() {
    let folder = scratch("commands");
    let mut repl = Repl::start(&folder, &["-i", "-e", "a = 111"], &[]);
    repl.ask("L = sl 2", "L is a Lie algebra");
    repl.ask("b = 1/0", "division by zero");
    repl.ask(":time a * a", "took");
    repl.ask("ans + dim L", "12324");
    repl.ask(":vars", "a  111");
    repl.ask(":nonsense", "there is no command");
    let file = folder.join("saved.lie");
    repl.ask(&format!(":save {}", file.display()), "Saved 4 inputs");
    repl.type_keys(":quit\r");
    repl.0.exp_eof().unwrap();
    assert_eq!(run(malcev().arg(file), b"").transcript(), "12321\n12324\n");
}

#[test]
fn a_huge_value_is_shortened_unless_it_is_printed() {
    let mut repl = Repl::start(&scratch("huge"), &[], &[]);
    repl.ask("10^12500 + 4321", "shortened from 12501 characters");
    repl.ask("print ans", "00004321");
    repl.leave();
}

#[test]
fn save_replaces_only_what_it_has_written() {
    let folder = scratch("save_guard");
    let mut repl = Repl::start(&folder, &["-i", "-e", "a = 1"], &[]);
    for (name, answer) in [("mine.tex", "the name of a table"), ("mine.lie", "exists already")] {
        fs::write(folder.join(name), "mine").unwrap();
        repl.ask(&format!(":save {}", folder.join(name).display()), answer);
        assert_eq!(fs::read_to_string(folder.join(name)).unwrap(), "mine");
    }
    for _ in 0..2 {
        repl.ask(&format!(":save {}", folder.join("new.lie").display()), "Saved 1 input");
    }
    repl.leave();
}

#[test]
fn a_pasted_table_is_pointed_to_load() {
    let mut repl = Repl::start(&scratch("pasted_table"), &[], &[]);
    for table in ["[e1,e2]=e3, [e1,e3]=e4", "$[e_1, e_2] = e_3$", "\\begin{align}"] {
        repl.ask(table, "put it in a file");
    }
    repl.leave();
}
