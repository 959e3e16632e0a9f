//! A rough split of text as it is being typed. Unlike the grammar, it accepts anything.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    String,
    Comment,
    Opening,
    Closing,
    Symbol,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Range<usize>,
}

impl Token {
    pub fn text<'a>(&self, source: &'a str) -> &'a str {
        &source[self.span.clone()]
    }

    /// Whether the next character typed may still belong to it.
    pub fn is_unfinished(&self, source: &str) -> bool {
        let is_open_string = self.kind == TokenKind::String && self.text(source).matches('"').count() == 1;
        self.span.end == source.len() && (self.kind == TokenKind::Name || is_open_string)
    }
}

/// All of `text` but its spaces.
pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start + first.len_utf8()..];
        let run = |belongs: fn(char) -> bool| rest.find(|next| !belongs(next)).unwrap_or(rest.len());
        let (kind, more) = match first {
            '#' => (TokenKind::Comment, run(|next| next != '\n')),
            '"' => {
                let inside = run(|next| next != '"' && next != '\n');
                (TokenKind::String, inside + usize::from(rest[inside..].starts_with('"')))
            }
            '(' | '[' | '{' => (TokenKind::Opening, 0),
            ')' | ']' | '}' => (TokenKind::Closing, 0),
            '0'..='9' => (TokenKind::Number, run(|next| next.is_ascii_digit())),
            _ if first.is_alphabetic() => (TokenKind::Name, run(|next| next.is_alphanumeric() || next == '_')),
            _ => (TokenKind::Symbol, 0),
        };
        let end = start + first.len_utf8() + more;
        tokens.extend((!first.is_whitespace()).then_some(Token { kind, span: start..end }));
        start = end;
    }
    tokens
}

/// The position of the last bracket that is still open.
pub fn innermost_open(tokens: &[Token]) -> Option<usize> {
    unmatched(tokens.iter().enumerate().rev(), TokenKind::Opening)
}

/// The position of the bracket that matches the one at `index`.
pub fn partner(tokens: &[Token], index: usize) -> Option<usize> {
    match tokens[index].kind {
        TokenKind::Closing => innermost_open(&tokens[..index]),
        TokenKind::Opening => unmatched(tokens.iter().enumerate().skip(index + 1), TokenKind::Closing),
        _ => None,
    }
}

/// The first bracket of the `wanted` kind that no bracket passed on the way takes for itself.
fn unmatched<'a>(tokens: impl Iterator<Item = (usize, &'a Token)>, wanted: TokenKind) -> Option<usize> {
    let mut depth = 0;
    let mut brackets = tokens.filter(|(_, token)| matches!(token.kind, TokenKind::Opening | TokenKind::Closing));
    brackets.find_map(|(index, token)| {
        depth += if token.kind == wanted { -1 } else { 1 };
        (depth < 0).then_some(index)
    })
}
