//! Spinning: the least subspace that holds some vectors and is stable under some operators.

use super::{Accumulator, Echelon, Vector};
use crate::control::{Control, Result};
use crate::field::Field;

/// A span that grows until it is stable. Operators and vectors may be added at any time.
///
/// Like [`Echelon`], it works in the field itself.
pub struct Spinner<F: Field> {
    span: Echelon<F>,
    /// For each basis vector, its non-zero images, each with the number of its operator.
    images: Vec<Vec<(usize, Vector<F>)>>,
    operator_count: usize,
    /// A basis of the span, each vector with the number of operators that it has been through.
    found: Vec<(Vector<F>, usize)>,
    /// The vectors before this one have been through every operator.
    next: usize,
    sum: Accumulator<F>,
}

impl<F: Field> Spinner<F> {
    pub fn new(field: &F, width: usize) -> Self {
        let (span, sum) = (Echelon::new(field, width), Accumulator::new(field, width));
        Self { span, images: vec![Vec::new(); width], operator_count: 0, found: Vec::new(), next: 0, sum }
    }

    pub fn span(&self) -> &Echelon<F> {
        &self.span
    }

    pub fn rank(&self) -> usize {
        self.span.rank()
    }

    /// Whether the span so far holds `vector`.
    pub fn contains(&mut self, vector: &Vector<F>) -> bool {
        self.span.contains(vector)
    }

    /// Adds an operator, given by its rows with their positions. Zero rows may be left out.
    pub fn add_operator(&mut self, rows: impl IntoIterator<Item = (usize, Vector<F>)>) {
        for (position, image) in rows.into_iter().filter(|(_, image)| !image.is_zero()) {
            self.images[position].push((self.operator_count, image));
        }
        (self.operator_count, self.next) = (self.operator_count + 1, 0);
    }

    pub fn add_vector(&mut self, vector: &Vector<F>, control: &Control) -> Result<()> {
        if self.span.insert(vector, control)? {
            self.found.extend(self.span.rows().last().map(|row| (row.clone(), 0)));
        }
        Ok(())
    }

    /// Applies the operators until the span is stable, or has at least the dimension `enough`.
    pub fn spin_up_to(&mut self, enough: usize, control: &Control) -> Result<()> {
        let stage = control.stage("spinning", enough);
        while self.next < self.found.len() && self.rank() < enough {
            stage.advance()?;
            for image in self.new_images(self.next) {
                self.add_vector(&image, control)?;
            }
            self.next += 1;
        }
        Ok(())
    }

    /// The images of a found vector under the operators that it has not been through.
    fn new_images(&mut self, index: usize) -> Vec<Vector<F>> {
        let first = std::mem::replace(&mut self.found[index].1, self.operator_count);
        let mut terms = Vec::new();
        for (position, value) in self.found[index].0.entries() {
            let new = self.images[*position].iter().rev().take_while(|(operator, _)| *operator >= first);
            terms.extend(new.map(|(operator, image)| (*operator, value, image)));
        }
        terms.sort_unstable_by_key(|(operator, ..)| *operator);
        let add_up = |run: &[(usize, &F::Element, &Vector<F>)]| {
            run.iter().for_each(|(_, value, image)| self.sum.add_multiple(value, image.entries()));
            self.sum.take()
        };
        terms.chunk_by(|first, second| first.0 == second.0).map(add_up).collect()
    }

    pub fn into_echelon(self) -> Echelon<F> {
        self.span
    }
}
