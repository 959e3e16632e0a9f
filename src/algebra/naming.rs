//! Elements and subspaces in terms of the names of the basis.

use super::Algebra;
use crate::field::{Field, show_combination};
use crate::linalg::{Subspace, Vector};

/// `x1`, ..., `xn`.
pub fn numbered_names(stem: &str, count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("{stem}{number}")).collect()
}

impl<F: Field> Algebra<F> {
    /// `x1 - 1/2 x3`.
    pub(crate) fn show(&self, element: &Vector<F>) -> String {
        show_combination(
            self.field(),
            element.entries().iter().map(|(position, value)| (value, &self.names[*position])),
        )
    }

    /// As [`Self::show`], but cut short for a message.
    pub(crate) fn show_briefly(&self, element: &Vector<F>) -> String {
        const LONGEST: usize = 120;
        let text = self.show(element);
        text.char_indices().nth(LONGEST).map_or(text.clone(), |(end, _)| format!("{} ...", &text[..end]))
    }

    /// `span(x1 - 1/2 x3, x2)`, or `0`.
    pub(crate) fn show_subspace(&self, subspace: &Subspace<F>) -> String {
        let basis: Vec<String> = subspace.rows().iter().map(|row| self.show(row)).collect();
        if basis.is_empty() { "0".into() } else { format!("span({})", basis.join(", ")) }
    }

    /// `[x, y]` or `x*y`.
    pub(crate) fn show_product(&self, left: &str, right: &str) -> String {
        let factor = |text: &str| if text.contains([' ', '-']) { format!("({text})") } else { text.into() };
        if self.is_lie() { format!("[{left}, {right}]") } else { format!("{}*{}", factor(left), factor(right)) }
    }

    /// `[x, y] = z`, for a message.
    pub(crate) fn show_evaluated(&self, left: &Vector<F>, right: &Vector<F>) -> String {
        let product = self.show_product(&self.show_briefly(left), &self.show_briefly(right));
        format!("{product} = {}", self.show_briefly(&self.product(left, right)))
    }

    /// `count` new names that this algebra does not have, with the first of `stems` that allows it.
    pub(crate) fn fresh_names(&self, stems: &[&str], count: usize) -> Vec<String> {
        let is_taken = |stem: &str| {
            let number = |name: &String| name.strip_prefix(stem)?.parse::<usize>().ok();
            self.names.iter().filter_map(number).any(|number| number <= count)
        };
        let mut candidates = (1..).flat_map(|length| stems.iter().map(move |stem| stem.repeat(length)));
        numbered_names(&candidates.find(|stem| !is_taken(stem)).unwrap_or_default(), count)
    }
}
