//! The MeatAxe: a proper submodule over a finite field, or a proof that there is none.
//!
//! Take a random element t of the algebra of the generators, an irreducible factor f of its characteristic polynomial,
//! and a vector that f(t) kills. It often spins to a proper submodule (Parker; Holt and Rees).
//!
//! If it does not, and f is a simple factor, Norton's test decides. The kernel of f(t) is then an irreducible module
//! for t alone, so a submodule holds all of it or none. One that holds none has f in its quotient, so its annihilator
//! holds the kernel of the transposed f(t). If a vector of each kernel spins to everything, the module is irreducible.
//!
//! A module whose factors are all alike, and not absolutely irreducible, may escape both. But on the generalized
//! kernel of f(t) its algebra is then commutative modulo the radical, so the image of a commutator there spins to a
//! proper submodule (Ivanyos and Lux). Chance decides only how long this takes, never the answer.

use super::Module;
use super::elements::Elements;
use super::least_factors::{least_factors, without_factor};
use crate::control::{Control, Random, Result};
use crate::field::{Field, Polynomial};
use crate::linalg::{Krylov, Matrix, Subspace, Vector};

impl<F: Field> Module<F> {
    /// A submodule other than 0 and the whole, unless there is none. The field must be finite.
    pub fn proper_submodule(&self, control: &Control) -> Result<Option<Subspace<F>>> {
        debug_assert!(self.field.characteristic() != 0);
        if self.dimension <= 1 {
            return Ok(None);
        }
        let mut random = Random::new(self.dimension as u64);
        if let Some(visible) = self.coordinate_submodule(&mut random) {
            return Ok(Some(visible));
        }
        let stage = control.stage("searching for a submodule", None);
        let mut search = Search { module: self, elements: Elements::new(self, random.word()), random, control };
        loop {
            stage.advance()?;
            match search.try_element()? {
                Verdict::Submodule(submodule) => return Ok(Some(submodule)),
                Verdict::Irreducible => return Ok(None),
                Verdict::Open => {}
            }
        }
    }

    /// A proper submodule that is spanned by basis vectors, if there is one: it keeps sparse matrices sparse.
    pub(super) fn coordinate_submodule(&self, random: &mut Random) -> Option<Subspace<F>> {
        let size = self.dimension;
        let mut starts: Vec<usize> = (0..size).collect();
        random.shuffle(&mut starts);
        let stable = self.stable_positions(&starts).or_else(|| {
            let mut outside = self.transpose().stable_positions(&starts)?;
            outside.iter_mut().for_each(|is_marked| *is_marked = !*is_marked);
            Some(outside)
        })?;
        Some(Subspace::of_units(&self.field, size, (0..size).filter(|&position| stable[position])))
    }

    /// Marks what the first few `starts` lead to, aiming at half of all positions, unless the very first leads to all.
    fn stable_positions(&self, starts: &[usize]) -> Option<Vec<bool>> {
        let (mut is_marked, mut marked) = (vec![false; self.dimension], Vec::new());
        for &start in starts {
            let before = marked.len();
            if !std::mem::replace(&mut is_marked[start], true) {
                marked.push(start);
            }
            let mut next = before;
            while next < marked.len() && marked.len() < self.dimension {
                let position = marked[next];
                let images = self.generators.iter().flat_map(|generator| generator.rows()[position].support());
                marked.extend(images.filter(|&image| !std::mem::replace(&mut is_marked[image], true)));
                next += 1;
            }
            if marked.len() == self.dimension {
                marked[before..].iter().for_each(|&position| is_marked[position] = false);
                return (before > 0).then_some(is_marked);
            }
            if 2 * marked.len() >= self.dimension {
                break;
            }
        }
        Some(is_marked)
    }

    /// The submodule that a vector generates, if it is neither 0 nor the whole.
    fn proper_spin(&self, vector: Vector<F>, control: &Control) -> Result<Option<Subspace<F>>> {
        let span = self.spin(&Matrix::new(&self.field, self.dimension, [vector]), control)?;
        Ok((!span.is_zero() && !span.is_whole()).then_some(span))
    }
}

enum Verdict<F: Field> {
    Submodule(Subspace<F>),
    Irreducible,
    Open,
}

struct Search<'a, F: Field> {
    module: &'a Module<F>,
    elements: Elements<'a, F>,
    random: Random,
    control: &'a Control,
}

impl<F: Field> Search<'_, F> {
    /// Tries the factor of least degree, which is the likeliest to split, and then one that Norton's test can use.
    fn try_element(&mut self) -> Result<Verdict<F>> {
        let (module, field, control) = (self.module, &self.module.field, self.control);
        let element = self.elements.next(control)?;
        // The order of one vector is cheaper than the characteristic polynomial, and is enough for splitting.
        let chain = Krylov::new(&element, &self.random_vector(), control)?;
        let factors = least_factors(&chain.order, field, control)?;
        let Some(first) = factors.first() else { return Ok(Verdict::Open) };
        if let Some(submodule) = self.spin_kernel(&chain, first)? {
            return Ok(Verdict::Submodule(submodule));
        }
        let alone = Module::new(field, module.dimension, vec![element.clone()]);
        let beyond = alone.quotient(&chain.images.row_space(control)?, control)?.generators[0]
            .characteristic_polynomial(control)?;
        let is_simple = |(factor, multiplicity): &&(Polynomial<F>, usize)| {
            *multiplicity == 1 && !beyond.remainder(factor, field).is_zero()
        };
        let simple = factors.iter().find(is_simple);
        let chosen = simple.unwrap_or_else(|| &factors[self.random.index(factors.len())]);
        if chosen != first
            && let Some(submodule) = self.spin_kernel(&chain, chosen)?
        {
            return Ok(Verdict::Submodule(submodule));
        }
        let rest = without_factor(&chain.order.multiply(&beyond, field), &chosen.0, field);
        if simple.is_some() {
            return self.norton_test(&element, &rest);
        }
        let seed = self.commutator_image(&element, &rest)?;
        Ok(module.proper_spin(seed, control)?.map_or(Verdict::Open, Verdict::Submodule))
    }

    /// A proper submodule from the chain, unless a vector of it that f(t) kills spins to everything.
    fn spin_kernel(
        &self,
        chain: &Krylov<F>,
        (factor, multiplicity): &(Polynomial<F>, usize),
    ) -> Result<Option<Subspace<F>>> {
        // Halfway down to the kernel, a vector tends to cut the module more evenly than one in it.
        for power in [multiplicity.div_ceil(2)].into_iter().filter(|&half| half > 1).chain([1]) {
            let cofactor =
                (0..power).fold(chain.order.clone(), |cofactor, _| cofactor.quotient(factor, &self.module.field));
            if let Some(submodule) = self.module.proper_spin(chain.apply(&cofactor), self.control)? {
                return Ok(Some(submodule));
            }
        }
        Ok(None)
    }

    /// The second half of Norton's test. `rest` is the characteristic polynomial without its simple factor f.
    fn norton_test(&mut self, element: &Matrix<F>, rest: &Polynomial<F>) -> Result<Verdict<F>> {
        let (transpose, mut seed) = (element.transpose(), Vector::zero());
        while seed.is_zero() {
            seed = transpose.apply_polynomial(rest, &self.random_vector(), self.control)?;
        }
        Ok(match self.module.transpose().proper_spin(seed, self.control)? {
            Some(dual) => Verdict::Submodule(dual.annihilator(self.control)?),
            None => Verdict::Irreducible,
        })
    }

    /// A random vector under the commutator of t with h(t) s h(t), for a random s, where h is `rest`.
    fn commutator_image(&mut self, element: &Matrix<F>, rest: &Polynomial<F>) -> Result<Vector<F>> {
        let other = self.elements.combination();
        let start = element.apply_polynomial(rest, &self.random_vector(), self.control)?;
        let (one_way, other_way) = (element.apply(&other.apply(&start)), other.apply(&element.apply(&start)));
        element.apply_polynomial(rest, &one_way.subtract(&other_way, &self.module.field), self.control)
    }

    fn random_vector(&mut self) -> Vector<F> {
        Vector::random(&self.module.field, self.module.dimension, &mut self.random)
    }
}
