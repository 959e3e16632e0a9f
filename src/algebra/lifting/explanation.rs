//! The steps of a lifting, for `explain`.

use super::{Layer, Lifting};
use crate::control::{Control, Result};
use crate::field::{Field, show_combination};
use crate::linalg::{Matrix, Vector};

/// The most products or equations that one step lists.
const LONGEST_LIST: usize = 60;

impl<F: Field> Lifting<'_, F> {
    pub(super) fn explain_start(&self, control: &Control) {
        control.heading(|| "Choose a basis modulo R1. Its products there give the table of the quotient.".into());
        self.explain_section(&self.section, control);
        if control.is_explaining() {
            let products = self.quotient.table().products();
            let lines = products
                .map(|(i, j, _)| self.quotient.show_evaluated(&Vector::unit(i), &Vector::unit(j)) + "  modulo R1");
            explain_list(lines.collect(), control);
        }
    }

    fn explain_section(&self, section: &Matrix<F>, control: &Control) {
        for (name, element) in self.quotient.names().iter().zip(section.rows()) {
            control.detail(|| format!("{name} = {}", self.algebra.show(element)));
        }
    }
}

impl<F: Field> Layer<'_, F> {
    /// Shows the unknowns, the equations and the corrected section on layer `number`.
    pub(super) fn explain(&self, number: usize, corrected: &Matrix<F>, control: &Control) -> Result<()> {
        if !control.is_explaining() {
            return Ok(());
        }
        let next = number + 1;
        control.heading(|| format!("Correct them within R{number}, so that the table holds modulo R{next}."));
        let unknowns = self.lifting.algebra.fresh_names(&["a", "c"], self.defects.width());
        explain_list(self.ansatz(&unknowns), control);
        explain_list(self.show_equations(&unknowns, control)?, control);
        if self.defects.is_zero() {
            control.detail(|| "Every right side is 0, so no correction is needed.".into());
        } else {
            let which =
                if self.is_in_dense_table() { "One solution" } else { "The solution whose free unknowns are 0" };
            control.detail(|| format!("{which} gives"));
            self.lifting.explain_section(corrected, control);
        }
        Ok(())
    }

    /// `y1 -> y1 + a1 x5 + a2 (x7 - x8)`, for each element of the section.
    fn ansatz(&self, unknowns: &[String]) -> Vec<String> {
        let term = |(unknown, vector): (&String, &Vector<F>)| {
            let text = self.lifting.algebra.show(vector);
            if vector.weight() == 1 { format!(" + {unknown} {text}") } else { format!(" + {unknown} ({text})") }
        };
        let line = |(name, unknowns): (&String, &[String])| {
            format!(
                "{name} -> {name}{}",
                unknowns.iter().zip(self.space.representatives().rows()).map(term).collect::<String>()
            )
        };
        self.lifting.quotient.names().iter().zip(unknowns.chunks(self.dimension())).map(line).collect()
    }

    /// `from [y1, y2]:  a1 - 2 a3 = 1,  a4 = 0`, for each pair.
    fn show_equations(&self, unknowns: &[String], control: &Control) -> Result<Vec<String>> {
        let (quotient, field) = (&self.lifting.quotient, self.defects.field());
        let show = |equation: &Vector<F>| {
            let terms = equation.entries().iter().filter(|(column, _)| *column > 0);
            let left = show_combination(field, terms.map(|(column, value)| (value, &unknowns[column - 1])));
            format!("{left} = {}", field.show(&field.negate(&equation.at(0))))
        };
        let blocks = self.equations(control)?.into_iter().filter(|block| !block.equations.is_empty());
        let lines = blocks.map(|block| {
            let product = quotient.show_product(&quotient.names()[block.pair.0], &quotient.names()[block.pair.1]);
            format!("from {product}:  {}", block.equations.iter().map(show).collect::<Vec<_>>().join(",  "))
        });
        Ok(lines.collect())
    }
}

fn explain_list(lines: Vec<String>, control: &Control) {
    let left_out = lines.len().saturating_sub(LONGEST_LIST);
    lines.into_iter().take(LONGEST_LIST).for_each(|line| control.detail(|| line));
    if left_out > 0 {
        control.detail(|| format!("... and {left_out} more"));
    }
}
