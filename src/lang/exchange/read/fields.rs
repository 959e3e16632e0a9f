//! The ground field that a text names, in the notation of the language or of LaTeX.

use num_bigint::BigUint;

use super::basis::whole_name;
use super::pieces::{self, digits, group, is_digits};
use super::reader::Reader;
use crate::field::GroundField;
use crate::lang::error::{Locate, Result};

const RATIONALS: [&str; 6] = ["\\mathbb{Q}", "\\mathbb Q", "\\mathbf{Q}", "\\Q", "QQ", "Q"];
const FINITE: [&str; 8] =
    ["\\mathrm{GF}", "\\operatorname{GF}", "GF", "\\mathbb{F}", "\\mathbb F", "\\mathbf{F}", "\\F", "F"];

/// How many places of the word "over" are looked at.
const MENTIONS: usize = 20;

impl<'a> Reader<'a> {
    /// Takes the first field that follows the word "over".
    pub fn stated_field(&mut self) -> Result<()> {
        for rest in pieces::from_word(self.text, "over").take(MENTIONS) {
            let rest = rest["over".len()..].trim_start();
            if let Some(field) = self.named_field(rest.strip_prefix("the field").unwrap_or(rest))? {
                self.adopt(field);
                break;
            }
        }
        Ok(())
    }

    /// A table over Q may be read in any field, so there the caller's choice stays.
    pub fn adopt(&mut self, field: GroundField) {
        if field != GroundField::RATIONALS {
            self.field = field;
        }
    }

    /// The field at the start of `text`, if there is one.
    pub fn named_field(&mut self, text: &'a str) -> Result<Option<GroundField>> {
        let text = text.trim_start_matches([' ', '$', '~']);
        let after = |starts: &[&str]| starts.iter().find_map(|start| text.strip_prefix(start));
        let (base, rest) = if let Some(rest) = after(&RATIONALS).filter(|rest| !rest.starts_with(char::is_alphanumeric))
        {
            if rest.starts_with("(i)") || (rest.starts_with("[i]") && !rest.starts_with("[i]/")) {
                return Ok(Some(GroundField::gaussian()));
            }
            (GroundField::RATIONALS, rest)
        } else {
            let Some(rest) = after(&FINITE).map(|rest| rest.strip_prefix('_').unwrap_or(rest)) else { return Ok(None) };
            let (order, rest) = group(rest, "({").unwrap_or_else(|| digits(rest));
            let Some(order) = field_order(order) else { return Ok(None) };
            (GroundField::finite(&order, self.request.control).at(self.span(pieces::before(text, rest)))?, rest)
        };
        let quotient = group(rest, "[").and_then(|(generator, rest)| {
            Some((whole_name(generator)?, group(rest.trim_start().strip_prefix('/')?.trim_start(), "(")?.0))
        });
        quotient
            .map_or(Ok(base.clone()), |(generator, modulus)| self.extension(&base, &generator.text, modulus))
            .map(Some)
    }

    pub fn extension(&mut self, base: &GroundField, generator: &str, modulus: &'a str) -> Result<GroundField> {
        let polynomial = self.polynomial(modulus, base)?;
        base.extension(generator, &polynomial, self.request.control).at(self.span(modulus))
    }
}

/// `9`, `3^2`, or GAP's `3, 2`.
pub fn field_order(text: &str) -> Option<BigUint> {
    let (base, exponent) = text.split_once("**").or_else(|| text.split_once(['^', ','])).unwrap_or((text, "1"));
    let base = Some(base.trim()).filter(|base| is_digits(base) && base.len() < 400)?;
    Some(base.parse::<BigUint>().ok()?.pow(exponent.trim_matches([' ', '{', '}']).parse::<u8>().ok()?.into()))
}
