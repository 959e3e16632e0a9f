//! The words around a list of products: which of them end a formula, and what they say about the basis.

use super::basis::{numbered, spell};
use super::lexer::{Lexer, Token};
use super::pieces::{self, is_identifier_part};
use crate::algebra::{DIMENSION_LIMIT, Kind};
use crate::lang::exchange::greek;

pub const LIST_HINT: &str = "if it is a basis name, list the basis on a line above: `basis x, y, z`";
pub const COMMENT_HINT: &str = "put `%` before a line that is no part of the table";
pub const LOOP_HINT: &str = "write the products out, or declare the algebra with a loop: `for i in 2..5 { ... }`";

/// Words that may follow a formula with no comma before them.
const JOINING_WORDS: &str = "and with where while whereas which for if when unless the is are all in on of so then here \
                             this that we or but otherwise other others hence thus over as since und et central";

/// How many words and signs may stand between `basis` and the first name.
const FILLERS: usize = 20;

/// How far the `{` of a declaration may stand from its first word.
const HEADER_BYTES: usize = 10_000;

pub fn is_joining_word(word: &str) -> bool {
    is_word(word) && is_among(word, JOINING_WORDS)
}

/// Whether a name may as well be a word.
pub fn is_word(name: &str) -> bool {
    name.len() > 1 && name.bytes().skip(1).all(|letter| letter.is_ascii_lowercase()) && name.is_ascii()
}

/// Whether a name is surely a word, unless it is set beside others like it: it names no symbol, as `hbar` or `one` does.
pub fn is_plain_word(name: &str) -> bool {
    let has_accent = ["bar", "hat", "tilde", "cal", "dot", "check", "plus", "minus"]
        .iter()
        .any(|accent| name.strip_suffix(accent).is_some_and(|letter| letter.len() == 1));
    name.len() > 2 && is_word(name) && name != "one" && !has_accent && greek::letter(name).is_none()
}

/// The number that is written in digits, or as a small word.
pub fn count(word: &str) -> Option<usize> {
    const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve";
    word.parse().ok().or_else(|| NUMBERS.split(' ').position(|number| number.eq_ignore_ascii_case(word)))
}

/// Whether `word` is one of the words of `list`, in either case.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether the parenthesis at the lexer holds the number of an equation, a condition or words, and so is no factor.
pub fn is_remark(lexer: &Lexer) -> bool {
    let Some((inside, rest)) = pieces::start(lexer.rest, 200).split_once(')') else { return false };
    let label = inside.strip_suffix(|letter: char| letter.is_ascii_lowercase()).unwrap_or(inside);
    let is_number = !label.is_empty() && label.bytes().all(|part| part.is_ascii_digit() || part == b'.');
    let rest = rest.trim_start_matches([' ', '\t']);
    let is_last = !rest.starts_with(|next: char| next.is_alphanumeric() || "(*/^".contains(next));
    let is_condition =
        ["=", "<", ">", "\\ne", "\\in", "\\le ", "\\leq", "\\ge", " in "].iter().any(|sign| inside.contains(sign));
    let has_words = inside.split(' ').any(|word| word.len() > 3 && is_word(word) && greek::letter(word).is_none());
    lexer.from_previous.starts_with(char::is_whitespace) && ((is_number && is_last) || is_condition || has_words)
}

/// The kind, and the text from its first word, of a declaration in the language. It is a statement or a value.
pub fn declaration(text: &str) -> Option<(Kind, &str)> {
    let declares = |from_word: &&str| {
        let before = pieces::before(text, from_word).trim_end_matches([' ', '\t']);
        let rest =
            pieces::run(pieces::start(from_word, HEADER_BYTES), is_identifier_part).1.trim_start_matches([' ', '\t']);
        let (name, rest) = pieces::run(rest, |part| is_identifier_part(part) || part == '\'');
        let rest = rest.trim_start();
        let has_field = || {
            let after_field = pieces::run(rest, |part| !"{=$\\\n".contains(part)).1;
            rest.starts_with("over ") && after_field.trim_start().starts_with('{')
        };
        let is_statement = before.is_empty() || before.ends_with(['\n', ';']);
        let is_value = before.ends_with(['=', '(', '[', ',', '{']);
        !name.is_empty()
            && (is_statement || is_value)
            && (rest.starts_with('{') || (is_statement && rest.starts_with('=')) || has_field())
    };
    [(Kind::Lie, "lie"), (Kind::Associative, "algebra")]
        .into_iter()
        .filter_map(|(kind, word)| Some((kind, pieces::from_word(text, word).find(declares)?)))
        .min_by_key(|(_, rest)| rest.as_ptr())
}

/// Passes what stands between the word `basis` and its names.
pub fn pass_fillers(lexer: &mut Lexer) {
    let is_filler = |lexer: &Lexer| match &lexer.token {
        Token::Name(_) if lexer.rest.starts_with([',', ';']) => false,
        Token::Name(name) => {
            ["is", "elements", "vectors", "given", "by"].contains(&&*name.text)
                || lexer.rest.trim_start().starts_with('=')
        }
        token => {
            matches!(token, Token::Gap | Token::Newline | Token::Command | Token::Sign(':' | '=' | '{' | '(' | '<'))
        }
    };
    for _ in 0..FILLERS {
        if !is_filler(lexer) {
            break;
        }
        lexer.advance();
    }
}

/// Whether the letter at the lexer is English: "i.e.", "e.g.", or the article in "a central extension".
fn starts_phrase(lexer: &Lexer) -> bool {
    let next = pieces::run(lexer.rest.trim_start_matches(' '), char::is_alphanumeric).0;
    matches!((lexer.piece, pieces::start(lexer.rest, 2)), ("i", ".e") | ("e", ".g"))
        || (lexer.piece == "a" && is_plain_word(next) && (next == "central" || !is_joining_word(next)))
}

/// Passes a list of names, and gives them: `x, y and z`, `e_1, \dots, e_5` or `x1..x8`. In a declaration it may have
/// bracket words.
pub fn listed_names<'a>(lexer: &mut Lexer<'a>, is_declared: bool) -> Option<Vec<String>> {
    let take = |lexer: &mut Lexer<'a>| if is_declared { lexer.take_word() } else { lexer.take_name() };
    let mut names = vec![take(lexer)?.text.into_owned()];
    loop {
        let (mut next, mut is_parted, mut is_range) = (lexer.clone(), false, false);
        loop {
            match &next.token {
                Token::Sign(',') => is_parted = true,
                Token::Name(name) if name.text == "and" => is_parted = true,
                Token::Dots => is_range = true,
                Token::Gap => {}
                Token::Newline if is_parted => {}
                _ => break,
            }
            next.advance();
        }
        is_parted &= is_declared || !starts_phrase(&next);
        let name = (is_parted || is_range).then(|| take(&mut next)).flatten();
        // What follows may be the first product, as in `basis a, b, a*a = b`.
        let Some(name) = name.filter(|_| !matches!(next.token, Token::Sign('*' | '='))) else {
            return (!is_range).then_some(names);
        };
        if is_range {
            let previous = names.last()?.clone();
            let ((stem, first), (other, last)) = (numbered(&previous)?, numbered(&name.text)?);
            let count = last.checked_sub(first).filter(|count| *count > 0 && stem == other)?;
            if names.len() as u64 + count as u64 > DIMENSION_LIMIT as u64 {
                return None;
            }
            let width = if previous[stem.len()..].starts_with('0') { previous.len() - stem.len() } else { 0 };
            names.extend(
                (first + 1..last)
                    .map(|index| if width > 1 { format!("{stem}{index:0width$}") } else { spell(stem, index) }),
            );
        }
        names.push(name.text.into_owned());
        *lexer = next;
    }
}
