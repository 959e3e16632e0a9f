//! What the editor shows while a line is typed: completions, a signature, colours and the matching bracket.

use std::borrow::Cow;

use colored::Colorize;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper, Result};

use super::commands::COMMANDS;
use crate::lang::assist::{self, Token, TokenKind, Vocabulary};
use crate::lang::{self, Source};

/// A longer input is a pasted table, which would be slow to redraw at every key.
const LONGEST_DECORATED: usize = 20_000;

#[derive(Default)]
pub struct Assistant {
    pub vocabulary: Vocabulary,
    /// Whether the input has been entered, so that it is drawn for the last time, with no bracket marked.
    is_entered: std::cell::Cell<bool>,
}

impl Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        let input = context.input();
        let is_incomplete =
            !input.trim_start().starts_with(":save") && lang::is_incomplete(&Source::new("input", input));
        Ok(if is_incomplete { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context<'_>) -> Result<(usize, Vec<Pair>)> {
        let typed = &line[..position];
        let (start, words) = match typed.starts_with(':') && !typed.contains(' ') {
            true => (
                0,
                COMMANDS
                    .iter()
                    .map(|command| command.name.to_string())
                    .filter(|name| name.starts_with(typed))
                    .collect(),
            ),
            false => self.vocabulary.complete(typed),
        };
        if typed.starts_with(":save ") || (words.is_empty() && typed[start..].starts_with('"')) {
            return FilenameCompleter::new().complete_path(line, position);
        }
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

/// Shown after the cursor, and never inserted.
pub struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    fn hint(&self, line: &str, position: usize, _: &Context<'_>) -> Option<Signature> {
        let is_wanted = position == line.len() && line.len() <= LONGEST_DECORATED;
        Some(Signature(format!("    # {}", is_wanted.then(|| self.vocabulary.signature(line))??)))
    }
}

impl Highlighter for Assistant {
    fn highlight<'a>(&self, line: &'a str, position: usize) -> Cow<'a, str> {
        if line.len() > LONGEST_DECORATED {
            return line.into();
        }
        let tokens = assist::tokens(line);
        let marked = matched_brackets(&tokens, position).filter(|_| !self.is_entered.get());
        let (mut drawn, mut end) = (String::new(), 0);
        for (index, token) in tokens.iter().enumerate() {
            drawn += &line[end..token.span.start];
            drawn += &self.paint(token.kind, token.text(line), marked.is_some_and(|pair| pair.contains(&index)));
            end = token.span.end;
        }
        (drawn + &line[end..]).into()
    }

    fn highlight_hint<'a>(&self, hint: &'a str) -> Cow<'a, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_DECORATED && colored::control::SHOULD_COLORIZE.should_colorize()
    }
}

impl Assistant {
    fn paint(&self, kind: TokenKind, text: &str, is_marked: bool) -> String {
        match kind {
            _ if is_marked => text.bold().underline().to_string(),
            TokenKind::Name if self.vocabulary.is_keyword(text) => text.magenta().to_string(),
            TokenKind::Name if self.vocabulary.is_operation(text) => text.cyan().to_string(),
            TokenKind::Number => text.yellow().to_string(),
            TokenKind::String => text.green().to_string(),
            TokenKind::Comment => text.dimmed().to_string(),
            _ => text.to_string(),
        }
    }
}

/// The bracket under the cursor, or else the one before it, with its partner.
fn matched_brackets(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let touching =
        tokens.iter().enumerate().rev().filter(|(_, token)| token.span.start == cursor || token.span.end == cursor);
    touching.into_iter().find_map(|(index, _)| Some([index, assist::partner(tokens, index)?]))
}
