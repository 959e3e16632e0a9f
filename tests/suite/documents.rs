//! Runs the examples of the README and the manual.
//!
//! The `lie` blocks of a page run in order, in one scope. What a block prints must be shown: either in an `output`
//! block right after it, or in comments `# prints ...`, one for each line. A block with neither may print anything,
//! but must succeed. A block whose `output` starts with `error` runs on its own, and must fail with that message.

use std::fs;

use crate::support::{files, malcev, root, run, scratch};

const MARK: &str = "=== next block ===";

struct Example {
    script: String,
    shown: Option<String>,
}

#[test]
fn examples_print_what_is_shown() {
    let pages = files("README.md", "md").into_iter().filter(|page| page.exists()).chain(files("docs", "md"));
    let mut count = 0;
    for page in pages {
        let examples = examples(&fs::read_to_string(&page).unwrap());
        count += examples.len();
        check_page(&page.strip_prefix(root()).unwrap().display().to_string(), examples);
    }
    assert!(count > 0);
}

fn check_page(page: &str, examples: Vec<Example>) {
    // Examples may save files.
    let folder = scratch("documents");
    let run_script = |script: &str| run(malcev().current_dir(&folder), script.as_bytes());
    let is_error = |example: &Example| example.shown.as_ref().is_some_and(|shown| shown.starts_with("error"));
    let (failing, working): (Vec<_>, Vec<_>) = examples.into_iter().partition(is_error);
    for Example { script, shown } in failing {
        assert_eq!(Some(run_script(&script).stderr), shown, "in {page}");
    }
    let outcome =
        run_script(&working.iter().map(|example| format!("{}print \"{MARK}\"\n", example.script)).collect::<String>());
    assert_eq!(outcome.status, Some(0), "in {page}: {}", outcome.stderr);
    for (example, printed) in working.iter().zip(outcome.stdout.split(&format!("{MARK}\n"))) {
        assert_eq!(printed, example.shown.as_deref().unwrap_or(printed), "in {page}, after\n{}", example.script);
    }
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for (language, body) in page.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        match language {
            "lie" => {
                let comments = body.lines().filter_map(|line| Some(format!("{}\n", line.split_once("# prints ")?.1)));
                let shown = Some(comments.collect::<String>()).filter(|shown| !shown.is_empty());
                examples.push(Example { script: format!("{body}\n"), shown });
            }
            "output" => examples.last_mut().expect("output follows an example").shown = Some(format!("{body}\n")),
            _ => {}
        }
    }
    examples
}
