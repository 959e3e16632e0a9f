//! The words around a list of products: which of them end a formula, and what they say about the basis.

use super::basis::{numbered, spell};
use super::lexer::{Lexer, Token};
use super::pieces::{self, is_identifier_part};
use crate::algebra::{DIMENSION_LIMIT, Kind};

pub const LOOP_HINT: &str = "write the products out, or declare the algebra with a loop: `for i in 2..5 { ... }`";

/// Words that may follow a formula with no comma before them.
const JOINING_WORDS: &str = "and with where while whereas which for if when unless the is are all in on of so then here \
                             this that we or but otherwise other others hence thus over as since und et central";

/// How many words and signs may stand between `basis` and the first name.
const FILLERS: usize = 20;

pub fn is_joining_word(word: &str) -> bool {
    is_word(word) && JOINING_WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a name may as well be a word.
pub fn is_word(name: &str) -> bool {
    name.len() > 1 && name.bytes().skip(1).all(|letter| letter.is_ascii_lowercase()) && name.is_ascii()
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
    let has_words = inside
        .split(' ')
        .any(|word| word.len() > 3 && is_word(word) && crate::lang::exchange::greek::letter(word).is_none());
    lexer.from_previous.starts_with(char::is_whitespace) && ((is_number && is_last) || is_condition || has_words)
}

/// The kind, and the text from its first word, of a declaration in the language.
pub fn declaration(text: &str) -> Option<(Kind, &str)> {
    text.lines().find_map(|line| {
        let line = line.trim_start();
        let (kind, rest) = [(Kind::Lie, "lie "), (Kind::Associative, "algebra ")]
            .into_iter()
            .find_map(|(kind, word)| Some((kind, line.strip_prefix(word)?)))?;
        let (name, rest) = pieces::run(rest.trim_start(), |part| is_identifier_part(part) || part == '\'');
        let rest = rest.trim_start();
        let opens =
            rest.starts_with(['{', '=']) || (rest.starts_with("over ") && rest.contains('{') && !rest.contains('$'));
        (!name.is_empty() && opens).then(|| (kind, &text[pieces::offset(text, line)..]))
    })
}

/// Passes the names after the word `basis`, and gives them: `x, y and z`, `\{e_1, \dots, e_5\}` or `x1..x8`.
pub fn listed_names(lexer: &mut Lexer) -> Option<Vec<String>> {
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
    let mut names = vec![lexer.take_name()?.text.into_owned()];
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
        let name = next.take_name().filter(|_| is_parted || is_range);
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
