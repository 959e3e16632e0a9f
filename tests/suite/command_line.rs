//! Arguments, exit statuses, JSON, colour and pipes.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use expect_test::{Expect, expect};

use crate::support::{malcev, run, scratch};

fn check(arguments: &[&str], input: &str, expected: Expect) {
    expected.assert_eq(&run(malcev().args(arguments), input.as_bytes()).transcript());
}

#[test]
fn files_then_texts_share_one_scope() {
    let folder = scratch("one_scope");
    fs::write(folder.join("a.lie"), "a = 1").unwrap();
    fs::write(folder.join("b.lie"), "b = a + c").unwrap();
    let outcome = run(malcev().current_dir(folder).args(["-e", "b", "a.lie", "-", "b.lie", "-e", "-b"]), b"c = 10 a");
    assert_eq!(outcome.transcript(), "11\n-11\n");
}

#[test]
fn a_script_stops_at_its_first_error() {
    check(
        &[],
        "1\n1/0\n2",
        expect![[r#"
        1
        error: division by zero
         --> stdin:2:1
        2 | 1/0
          | ^^^
        exit status 1
    "#]],
    );
}

#[test]
fn a_missing_file_is_an_error_of_the_script() {
    let outcome = run(malcev().arg("missing.lie"), b"");
    assert!(outcome.status == Some(1) && outcome.stderr.contains("cannot read missing.lie"));
}

#[test]
fn a_wrong_command_line_has_status_2() {
    for arguments in [&["--frobnicate"][..], &["--threads", "0"], &["--timeout", "soon"], &["--color", "red"], &["-e"]]
    {
        assert_eq!(run(malcev().args(arguments), b"").status, Some(2), "{arguments:?}");
    }
}

#[test]
fn json_has_a_line_for_each_value() {
    let script =
        "lie L { basis x, y; [x, y] = 3/2 y }\nL\nprint 2^53 - 1, 2^53, \"a\"\nx - y; derived L; ad x\n(true, [1])\nz";
    check(
        &["--json"],
        script,
        expect![[r#"
        {"line":2,"type":"algebra","value":{"basis":["x","y"],"field":"Q","kind":"lie","products":[[1,2,[[2,"3/2"]]]]},"text":"lie L over Q {\n  basis x, y\n  [x, y] = 3/2 y\n}"}
        {"line":3,"type":"scalar","value":9007199254740991,"text":"9007199254740991"}
        {"line":3,"type":"scalar","value":"9007199254740992","text":"9007199254740992"}
        {"line":3,"type":"string","value":"a","text":"a"}
        {"line":4,"type":"vector","value":[1,-1],"text":"x - y"}
        {"line":4,"type":"subspace","value":[[0,1]],"text":"span(y)"}
        {"line":4,"type":"matrix","value":[[0,0],[0,"3/2"]],"text":"[[0, 0], [0, 3/2]]"}
        {"line":5,"type":"list","value":[true,[1]],"text":"(true, [1])"}
        {"error":"unknown name `z`","file":"stdin","line":6,"column":1}
        error: unknown name `z`
         --> stdin:6:1
        6 | z
          | ^
        exit status 1
    "#]],
    );
}

#[test]
fn the_time_limit_ends_a_loop() {
    let outcome = run(malcev().args(["--timeout", "0.05", "-e", "for k in 1..10^15 { }"]), b"");
    assert!(outcome.status == Some(1) && outcome.stderr.contains("time limit"), "{}", outcome.stderr);
}

#[test]
fn output_is_the_same_for_every_thread_count() {
    let print =
        |threads| run(malcev().args(["--threads", threads]), b"levi scramble(parabolic(2, 2), seed = 4)").transcript();
    assert!(print("1").starts_with("span("));
    assert_eq!(print("1"), print("3"));
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let is_coloured = |arguments: &[&str]| run(malcev().args(arguments), b"1/0").stderr.contains('\u{1b}');
    assert!(!is_coloured(&[]) && !is_coloured(&["--color", "never"]) && is_coloured(&["--color", "always"]));
}

#[test]
fn a_closed_pipe_ends_a_script_quietly() {
    let mut command = malcev();
    command.args(["-e", "for k in 1..10^15 { k }"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "1");
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_table_is_declared_as_l() {
    let data = crate::support::root().join("tests/exchange/data");
    for file in ["tabular.tex", "pasted.txt", "columns.txt", "-"] {
        let outcome = run(malcev().current_dir(&data).args([file, "-e", "radical L; [e4, e5]"]), b"[e4, e5] = 1/2 e6");
        assert_eq!(outcome.stdout, "span(e4, e5, e6)\n1/2 e6\n", "{file}: {}", outcome.stderr);
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_and_no_other() {
    let folder = scratch("save");
    let script = "save(sl 2, \"a.salamon\"); save(matrix_algebra 2, \"a.salamon\")";
    assert_eq!(run(malcev().current_dir(&folder), script.as_bytes()).status, Some(1));
    assert_eq!(fs::read_to_string(folder.join("a.salamon")).unwrap(), "(-23, -2*12, 2*13)\n");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn completions_and_the_manual_page_list_the_flags() {
    for arguments in [&["--completions", "bash"][..], &["--completions", "fish"], &["--man"]] {
        let outcome = run(malcev().args(arguments), b"");
        assert!(outcome.status == Some(0) && outcome.stdout.contains("timeout"), "{arguments:?}");
    }
}

#[test]
fn a_script_never_shortens_a_value() {
    assert_eq!(run(malcev().args(["-e", "10^20000"]), b"").stdout.len(), 20_002);
}

#[test]
fn a_script_is_told_from_a_table_by_what_it_does() {
    let scripts = [
        ("n = 2; lie L { basis x, y; [x,y] = 2y }\ndim L; n", "2\n2\n"),
        ("W = lie L {\n basis x, y\n [x, y] = y\n}\ndim W", "2\n"),
        ("for i in 1..2 { x[i] = i }\nx[3] = 3; x2 + x3", "5\n"),
        ("v = (0, 0, 12); v[3]", "12\n"),
        ("(0, 0, 12)\n1 + 1", "[0, 0, 12]\n2\n"),
        ("\"[x, y] = z\"", "\"[x, y] = z\"\n"),
        // A slip does not turn a script into a table.
        ("L = sl 2\n[e, f] = h\ndim L", ""),
        ("v = (0, 0, 12)\nv +* 2", ""),
    ];
    for (script, printed) in scripts {
        assert_eq!(run(malcev().arg("-"), script.as_bytes()).stdout, printed, "{script}");
    }
    for table in ["a*a=b; a*b=c; b*a=c", "(0,0,12)\nThe Heisenberg algebra", "heisenberg(1)\nn = 3\n[x, y] = z"] {
        assert_eq!(run(malcev().args(["-", "-e", "dim L"]), table.as_bytes()).stdout, "3\n", "{table}");
    }
}

#[test]
fn a_json_error_always_has_the_keys_of_its_place() {
    let folder = scratch("json_place");
    fs::write(folder.join("empty.tex"), "").unwrap();
    let line = |file| run(malcev().current_dir(&folder).args(["--json", file]), b"").stdout;
    assert!(line("empty.tex").contains(r#""file":"empty.tex","line":1,"column":1"#));
    assert!(line("missing.tex").contains(r#""file":null,"line":null,"column":null"#));
}

#[test]
fn bracket_words_are_saved_and_loaded() {
    let script = "lie S { generators x, y; [x, [x, y]] = 2 y; [y, [x, y]] = 3 x }
        for file in (\"f.lie\", \"f.tex\", \"f.csv\", \"f.json\", \"f.g\", \"f.sage\") {
            for L in (free_nilpotent(2, 5), S) { save(L, file); assert load(file) == L }
        }";
    let outcome = run(malcev().current_dir(scratch("words")), script.as_bytes());
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
}
