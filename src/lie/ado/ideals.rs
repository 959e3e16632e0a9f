//! Ideals as modules. With cocycles, a small one is often faithful already: if L is a semidirect sum of a subalgebra
//! and a self-centralizing abelian ideal A, it acts on A by affine maps, in degree dim A + 1.

use super::cocycles::Cocycles;
use super::layers::Layered;
use super::search::{Search, adjoint};
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Subspace, Vector};
use crate::module::Module;

impl<F: Field> Layered<F> {
    /// An abelian ideal of N that is its own centralizer there.
    ///
    /// It grows by the deepest element that centralizes it. The brackets of that with N are deeper still and centralize
    /// it too, so they lie in it already.
    pub fn abelian_ideal(&self, control: &Control) -> Result<Subspace<F>> {
        let mut ideal = self.term(self.class() / 2 + 1);
        let mut centralizer = self.algebra.centralizer(ideal.basis(), control)?.intersection(&self.term(1), control)?;
        while let Some(deepest) = centralizer.complement_of(&ideal).rows().last() {
            centralizer = centralizer.kernel_of(&self.algebra.left_multiplication(deepest, control)?, control)?;
            ideal = ideal.basis().stack(&self.algebra.rows([deepest.clone()])).row_space(control)?;
        }
        Ok(ideal)
    }
}

impl<F: Field> Search<'_, F> {
    /// The smallest faithful module found among some ideals, extended by cocycles.
    pub fn extend_an_ideal(&self) -> Result<Option<Module<F>>> {
        let (adjoint, control) = (adjoint(self.algebra), self.control);
        let abelian = self.ideal_of(&adjoint, self.layered.abelian_ideal(control)?.rows())?;
        let module = adjoint.submodule(&abelian, control)?;
        let mut best = Cocycles::new(self, &module)?.extend(&module.whole(), usize::MAX)?;
        let enough = if self.has_budget() { self.lower_bound() } else { self.target() };
        if best.as_ref().is_some_and(|best| best.dimension() <= enough) {
            return Ok(best);
        }
        let ideals = self.ideals(&adjoint, &abelian)?;
        let derivations = Cocycles::new(self, &adjoint)?;
        for ideal in ideals {
            let degree = best.as_ref().map_or(usize::MAX, |best| best.dimension() - 1);
            if ideal.is_whole() || self.has_budget() {
                best = derivations.extend(&ideal, degree)?.or(best);
            }
        }
        Ok(best)
    }

    /// The ideal that `elements` generate.
    fn ideal_of(&self, adjoint: &Module<F>, elements: &[Vector<F>]) -> Result<Subspace<F>> {
        self.spend(adjoint.weight() + adjoint.dimension().pow(2))?;
        let elements = self.algebra.rows(elements.iter().cloned());
        adjoint.generated_by(&elements, self.control)
    }

    /// By rising dimension: a chain of ideals from `abelian` to the whole, and those of single elements.
    fn ideals(&self, adjoint: &Module<F>, abelian: &Subspace<F>) -> Result<Vec<Subspace<F>>> {
        let (mut ideals, mut chain) = (vec![self.algebra.whole()], abelian.clone());
        while let Some(&deepest) = chain.free_columns().last().filter(|_| self.has_budget()) {
            chain = self.ideal_of(adjoint, &[chain.rows(), &[Vector::unit(deepest)]].concat())?;
            ideals.push(chain.clone());
        }
        let shallow = (0..self.algebra.dimension()).filter(|&position| self.layered.weights[position] <= 1);
        for element in shallow.map(Vector::unit).chain(self.weight_vectors(adjoint)?) {
            if self.has_budget() {
                ideals.push(self.ideal_of(adjoint, &[element])?);
            }
        }
        ideals.sort_by(|left, right| (left.dimension(), left.pivots()).cmp(&(right.dimension(), right.pivots())));
        ideals.dedup();
        ideals.retain(|ideal| ideal != abelian);
        Ok(ideals)
    }
}
