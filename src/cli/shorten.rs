//! Cuts a value that would flood the terminal.

const MOST_LINES: usize = 200;
const MOST_CHARACTERS: usize = 12_000;
const KEPT_LINES: usize = 20;
const KEPT_CHARACTERS: usize = 1500;
/// What is kept of each line, if there are several.
const KEPT_WIDTH: usize = 200;

/// The start of `text` and a remark on the rest, unless it is short enough as it is.
pub fn shortened(text: &str) -> Option<(String, String)> {
    let (lines, characters) = (text.lines().count(), text.chars().count());
    if lines <= MOST_LINES && characters <= MOST_CHARACTERS {
        return None;
    }
    let width = if lines == 1 { KEPT_CHARACTERS } else { KEPT_WIDTH };
    let cut =
        |line: &str| line.char_indices().nth(width).map_or(line.into(), |(end, _)| format!("{} ...", &line[..end]));
    let start: Vec<String> =
        text.lines().take(KEPT_LINES).map(cut).chain((lines > KEPT_LINES).then(|| "...".into())).collect();
    let size = if lines == 1 { format!("{characters} characters") } else { format!("{lines} lines") };
    Some((start.join("\n"), format!("shortened from {size}; `print ans` shows all")))
}
