//! The same tables in malcev and in GAP, which must be installed. The two answers must agree.

use std::fs::File;
use std::process::Command;

use crate::measure::{measure, output};
use crate::paper::FAMILY;

const TABLE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/table.lie");
const SOURCE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/table.g");
const PROGRAM: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/question.g");

/// An operation, and GAP's way to the same number. GAP's source calls an associative algebra `A`.
type Question = (&'static str, &'static str);

const LEVI: Question = ("dim levi", "Dimension(LeviMalcevDecomposition(L)[1])");
const NILRADICAL: Question = ("dim nilradical", "Dimension(LieNilRadical(L))");
const RADICAL: Question = ("dim radical", "Dimension(LieSolvableRadical(L))");
const JACOBSON: Question = ("dim radical", "Dimension(RadicalOfAlgebra(A))");
const WEDDERBURN: Question = ("dim wedderburn", "Dimension(LeviMalcevDecomposition(A)[1])");
const DERIVATIONS: Question = ("dim derivations", "Dimension(Derivations(Basis(L)))");
const SUMMANDS: Question = ("len decompose", "Length(DirectSumDecomposition(L))");

/// A script that sets `L`, and what is asked of it. `n = ...` alone stands for the family L_n.
const WORKLOADS: [(&str, Question); 11] = [
    ("n = 110", LEVI),
    ("L = scramble(parabolic(4, 4, 4), sparse = true)", LEVI),
    ("L = scramble parabolic(3, 2)", LEVI),
    ("L = scramble(triangular 14, sparse = true)", NILRADICAL),
    ("L = scramble triangular 6", NILRADICAL),
    ("L = scramble(parabolic(2, 2, 2) over GF(3))", RADICAL),
    (r#"L = group_algebra("(1,2,3,4,5)", "(1,2,3)") over GF(2)"#, JACOBSON),
    (r#"L = group_algebra("(1,2,3,4,5)", "(1,2,3)") over GF(3)"#, WEDDERBURN),
    ("L = scramble matrix_algebra(2, 1, 2)", WEDDERBURN),
    ("L = scramble parabolic(2, 2)", DERIVATIONS),
    ("L = scramble direct_sum(sl 3, sl 2, so 5)", SUMMANDS),
];

pub fn run() {
    println!("| Algebra | Dimension | Question | GAP | malcev | Ratio |\n|---|---|---|---|---|---|");
    let mut logarithms = 0.0;
    for (script, (ours, theirs)) in WORKLOADS {
        let (name, script) = match script.strip_prefix("n = ") {
            Some(size) => (format!("L_{size}"), format!("{script}; include {FAMILY:?}")),
            None => (format!("`{}`", script.trim_start_matches("L = ")), script.into()),
        };
        let dimension = text(output(&["-e", &format!("{script}; save(L, {TABLE:?}); save(L, {SOURCE:?}); dim L")]));
        let (answer, seconds) = ask_gap(theirs);
        let measured = measure(&[TABLE, "-e", &format!("assert {ours} L == {answer}")]);
        let ratio = seconds / measured.seconds;
        logarithms += ratio.ln();
        println!("| {name} | {dimension} | `{ours}` | {seconds:.1} s | {measured} | {ratio:.0} |");
    }
    println!("\nGeometric mean: {:.0}\n", (logarithms / WORKLOADS.len() as f64).exp());
}

/// GAP's answer, and its seconds without those for reading the table.
fn ask_gap(question: &str) -> (String, f64) {
    let program = format!(
        "Read({SOURCE:?});; begin := NanosecondsSinceEpoch();; Print({question}, \" \", NanosecondsSinceEpoch() - begin, \"\\n\");\n"
    );
    std::fs::write(PROGRAM, program).expect("the program is written");
    let mut gap = Command::new("gap");
    let input = File::open(PROGRAM).expect("the program is there");
    let printed = text(gap.args(["-q", "-o", "8g"]).stdin(input).output().expect("GAP is installed").stdout);
    let (answer, nanoseconds) = printed.split_once(' ').expect("GAP answers");
    (answer.into(), nanoseconds.parse::<f64>().expect("GAP gives its time") / 1e9)
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8_lossy(&bytes).trim().into()
}
