//! The signs between the terms of a sum, as they are typeset.

use super::lexer::{Lexer, Token};
use super::reader::Reader;
use super::{pieces, prose};
use crate::lang::error::Result;

/// How far into a line a dash is told from a minus.
const LINE_BYTES: usize = 2000;

impl<'a> Reader<'a> {
    /// Passes the signs before a term, and tells whether it is negative. A sign that is repeated after a line break
    /// counts once.
    pub fn signs(&self, lexer: &mut Lexer<'a>) -> Result<bool> {
        let mut is_negative = false;
        while let Token::Sign(sign @ ('+' | '-')) = lexer.token {
            let (piece, is_doubled) = (lexer.piece, sign == '-' && lexer.rest.starts_with('-'));
            lexer.advance();
            let is_broken = matches!(lexer.token, Token::Gap | Token::Newline);
            lexer.skip_gaps();
            let is_typeset = self.found_in == Some("list");
            if is_typeset && (is_doubled || (is_broken && sign == '-' && lexer.token == Token::Sign('+'))) {
                return Err(self.error(piece, "these two signs may be a plus or a minus").hint("write one sign"));
            }
            is_negative ^= sign == '-' && !(is_typeset && is_broken && lexer.token == Token::Sign('-'));
        }
        Ok(is_negative)
    }

    /// Passes a dash that a word follows, as in `[x, y] = z — Heisenberg`. A minus is none.
    pub fn pass_dash(&self, lexer: &mut Lexer<'a>) -> bool {
        let spaced = lexer.rest.trim_start_matches('-');
        let word = pieces::run(spaced.trim_start_matches(' '), char::is_alphanumeric).0;
        if lexer.piece != "-" || !prose::is_plain_word(word) || self.basis.has(word) {
            return false;
        }
        // All dashes have become `-`. To find what was typed takes the length of the line, so that is bounded.
        let span = self.span(lexer.piece);
        let is_near =
            span.start < LINE_BYTES || self.text.as_bytes()[span.start - LINE_BYTES..span.start].contains(&b'\n');
        let is_dash =
            spaced.len() < lexer.rest.len() || (is_near && matches!(self.source.excerpt(span).marked, "—" | "–"));
        if is_dash {
            lexer.rest = spaced;
            lexer.advance();
        }
        is_dash
    }
}
