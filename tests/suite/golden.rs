//! Runs each `.lie` file in `scripts/` and `tests/`, and holds what it prints against the `.out` file beside it.
//! One that only asserts, and prints nothing, needs no such file.
//!
//! A script stops at its first error, so a file may hold many, with a line `# ---` between them. A folder called
//! `data` is for what scripts include or load. `GOLDEN=word` runs only the files whose paths have that word.

use std::panic::catch_unwind;
use std::path::Path;
use std::{env, fs};

use expect_test::expect_file;
use rayon::prelude::*;

use crate::support::{files, malcev, run};

const SEPARATOR: &str = "\n# ---\n";

#[test]
fn scripts_print_what_is_expected() {
    let mut scripts = [files("scripts", "lie"), files("tests", "lie")].concat();
    assert!(!scripts.is_empty());
    let word = env::var("GOLDEN").unwrap_or_default();
    scripts.retain(|path| path.to_string_lossy().contains(&word) && !path.parent().unwrap().ends_with("data"));
    let transcripts: Vec<String> = scripts.par_iter().map(|path| transcript(path)).collect();
    let differs = |(path, actual): &(&std::path::PathBuf, String)| {
        catch_unwind(|| expect_file![path.with_extension("out")].assert_eq(actual)).is_err()
    };
    let failed: Vec<_> = scripts.iter().zip(transcripts).filter(differs).map(|(path, _)| path).collect();
    assert!(failed.is_empty(), "the output of these has changed: {failed:#?}");
}

fn transcript(path: &Path) -> String {
    let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    let run_here = |arguments: &[&str], input: &str| {
        let outcome = run(malcev().current_dir(path.parent().unwrap()).args(arguments), input.as_bytes());
        // Recording a crash or a false assertion as expected would hide it.
        assert!(
            matches!(outcome.status, Some(0 | 1)) && !outcome.stderr.contains("internal error"),
            "{}",
            outcome.stderr
        );
        outcome
    };
    if text.contains(SEPARATOR) {
        return text
            .split(SEPARATOR)
            .map(|script| run_here(&[], script).transcript())
            .collect::<Vec<_>>()
            .join("---\n");
    }
    let outcome = run_here(&[path.file_name().unwrap().to_str().unwrap()], "");
    assert!(!outcome.stderr.contains("assertion failed"), "{}", outcome.stderr);
    outcome.transcript()
}
