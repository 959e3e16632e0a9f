//! Blanks what is no part of a table, and leaves all else in its place.

use std::borrow::Cow;
use std::ops::Range;

use super::{gap, json, sage};

/// What a session of GAP or Sage puts before a line.
const PROMPTS: [&str; 5] = ["gap>", ">>>", ">", "sage:", "....:"];

/// LaTeX that is not typeset.
const HIDDEN: [(&str, &str); 2] = [("\\begin{comment}", "\\end{comment}"), ("\\iffalse", "\\fi")];

/// The text with spaces for its comments.
pub fn blank(text: &str) -> Cow<'_, str> {
    if json::is_json(text) {
        return text.into();
    }
    let text = blank_ranges(text.into(), |text| to_line_ends(text, '#', is_hash_comment));
    if gap::is_gap(&text) || sage::is_sage(&text) {
        return blank_ranges(text, prompts);
    }
    let text = blank_ranges(text, |text| to_line_ends(text, '%', |_| true));
    blank_ranges(text, not_typeset)
}

fn blank_ranges<'a>(text: Cow<'a, str>, find: impl Fn(&str) -> Vec<Range<usize>>) -> Cow<'a, str> {
    let ranges = find(&text);
    if ranges.is_empty() {
        return text;
    }
    let mut bytes = text.into_owned().into_bytes();
    for range in ranges {
        bytes[range].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    String::from_utf8(bytes).expect("whole characters were blanked").into()
}

/// From each `mark` that starts a comment to the end of its line. `starts` is given the text after the mark.
fn to_line_ends(text: &str, mark: char, starts: fn(&str) -> bool) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for (at, _) in text.match_indices(mark) {
        let is_escaped = || text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        if ranges.last().is_none_or(|last| last.end <= at) && !is_escaped() && starts(&text[at + 1..]) {
            ranges.push(at..text[at..].find('\n').map_or(text.len(), |length| at + length));
        }
    }
    ranges
}

/// A spreadsheet's `#NAME?` stands where a product was, and a lone `#` may be the corner of a grid.
fn is_hash_comment(rest: &str) -> bool {
    !["NAME", "REF!", "VALUE!", "DIV/", "N/A", "NUM!", "ERROR", ",", ";"].iter().any(|start| rest.starts_with(start))
}

fn prompts(text: &str) -> Vec<Range<usize>> {
    let prompt = |line: &str| {
        let line = line.trim_start();
        let start = super::pieces::offset(text, line);
        PROMPTS.iter().find(|prompt| line.starts_with(**prompt)).map(|prompt| start..start + prompt.len())
    };
    text.lines().filter_map(prompt).collect()
}

fn not_typeset(text: &str) -> Vec<Range<usize>> {
    let preamble = text.find("\\begin{document}").map(|start| 0..start);
    let mut ranges: Vec<_> =
        preamble.into_iter().chain(text.find("\\end{document}").map(|end| end..text.len())).collect();
    for (opening, closing) in HIDDEN {
        let mut at = 0;
        while let Some(start) = text[at..].find(opening).map(|start| at + start) {
            let Some(length) = text[start..].find(closing) else { break };
            at = start + length + closing.len();
            ranges.push(start..at);
        }
    }
    ranges
}
