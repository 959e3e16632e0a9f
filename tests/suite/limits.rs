//! Input that is very long works, and input past a limit is refused. Neither overflows the stack.

use crate::support::run_script;

const LONG: usize = 100_000;

/// Longer than any limit on depth, so that a chain which recursed would be refused.
const CHAIN: usize = 25_000;

#[test]
fn long_chains_work() {
    let sum = (1..=CHAIN).map(|index| format!("x{index}")).collect::<Vec<_>>().join(" + ");
    for (script, printed) in [
        ("1 + ".repeat(CHAIN) + "0", "25000"),
        ("1 * ".repeat(CHAIN) + "7", "7"),
        ("true and ".repeat(CHAIN) + "false", "false"),
        ("0 <= ".repeat(CHAIN) + "1", "true"),
        ("if false { 1 } else ".repeat(CHAIN / 10) + "{ 2 }", "2"),
        ("\n# nothing\n".repeat(CHAIN) + "3", "3"),
        (format!("lie L {{ basis x1..x{CHAIN} }}\ndim span({sum})"), "1"),
        (format!("{}5{}", "(".repeat(200), ")".repeat(200)), "5"),
        ("fn f(n) = if n == 0 { 0 } else { 1 + f(n - 1) }\nf 999".to_string(), "999"),
    ] {
        assert_eq!(run_script(&script).transcript().trim_end(), printed, "{:.60}", script);
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let deep_body = format!("{}f(n){}", "(1 + 2 * (".repeat(99), "))".repeat(99));
    for script in [
        "(".repeat(LONG),
        "if true { ".repeat(LONG),
        "- ".repeat(LONG) + "1",
        "not ".repeat(LONG) + "true",
        "dim ".repeat(LONG) + "1",
        "2^".repeat(LONG) + "1",
        "x".to_string() + &"[1]".repeat(LONG),
        ("- ".repeat(150) + "(").repeat(150) + "1" + &")".repeat(150),
        "9".repeat(4 * LONG),
        format!("fn f(n) = {deep_body}\nf 1"),
        format!("fn f(n) = {}n\nf 1", "f ".repeat(190)),
        format!("u = 1\nfn f(n) = {}f n\nf 1", "u ".repeat(190)),
        "a = 1; for k in 1..10^6 { a = (a,) }".into(),
        "a = 1; for k in 1..100 { a = (a, a) }".into(),
        "a = 3; for k in 1..100 { a = a * a }".into(),
        "s = \"ab\"; for k in 1..100 { s = s + s }".into(),
        "fn f(x) = x; for k in 1..10^6 { for g in (f,) { fn f(x) = g x } }".into(),
        "[[1, 1], [1, 0]]^(10^12)".into(),
        "t^(10^9)".into(),
        "1..10^12".into(),
        "lie L { basis x1..x100000000000 }".into(),
        "gl 1000000".into(),
        "abelian(10^30)".into(),
        "scramble abelian 50000".into(),
        "identity 100000".into(),
    ] {
        let outcome = run_script(&script);
        assert!(outcome.status == Some(1) && outcome.stderr.contains("limit"), "{:.60}: {}", script, outcome.stderr);
        assert!(outcome.stderr.len() < 600, "{}", outcome.stderr);
    }
}

/// With backtracking, each level would double the time.
#[test]
fn a_mistake_deep_inside_is_found() {
    let nestings = [
        ("(", ")"),
        ("[", "]"),
        ("f(", ")"),
        ("(x)[", "]"),
        ("x.y[1](", ")"),
        ("f(a = ", ")"),
        ("x[1, ", "]"),
        ("if a { ", " }"),
        ("(lie L over ", ")"),
    ];
    for (opening, closing) in
        nestings.into_iter().chain([("lie L { basis a, b[(", ")] }"), ("(if a { ", " } else { 1 })")])
    {
        let outcome = run_script(&format!("{}1 + ?{}", opening.repeat(60), closing.repeat(60)));
        assert!(outcome.stderr.contains("unexpected `?`"), "{opening}: {}", outcome.stderr);
    }
}
