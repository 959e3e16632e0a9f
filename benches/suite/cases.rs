//! Each script in `benches/cases`, as a whole process.

use std::fs;
use std::path::PathBuf;

use crate::measure::measure;

/// Runs the scripts whose names hold `word`. Each says in its first line what it does.
pub fn run(word: &str) {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/cases")).expect("the cases are there");
    let mut scripts: Vec<PathBuf> = folder.map(|entry| entry.expect("the cases are readable").path()).collect();
    scripts.sort();
    println!("| Case | What it does | Time, memory |\n|---|---|---|");
    for script in scripts {
        let name = script.file_stem().unwrap_or_default().to_string_lossy();
        if name.contains(word) {
            let text = fs::read_to_string(&script).expect("a case is text");
            let summary = text.lines().next().and_then(|line| line.strip_prefix("# ")).unwrap_or_default();
            println!("| `{name}` | {summary} | {} |", measure(&[&script.to_string_lossy()]));
        }
    }
    println!();
}
