//! The search for a small faithful module of a Lie algebra with no abelian or simple direct summand.
//!
//! Every module that it meets is built from the adjoint module or a truncated enveloping algebra by submodules,
//! quotients, duals and extensions by trivial modules. So the nilradical N acts by nilpotent matrices on each.

use std::cell::Cell;

use super::layers::Layered;
use crate::algebra::Algebra;
use crate::control::{Control, Random, Result, Stage};
use crate::field::Field;
use crate::lie;
use crate::linalg::{Matrix, Subspace, Vector};
use crate::module::Module;

/// The matrix entries that the search may handle in trying for a smaller module. It is a count rather than a time, so
/// that the answer is the same on every machine.
const BUDGET: usize = 3_000_000;

/// A truncated enveloping algebra up to this dimension is tried even if a module of degree dim L + 1 is known.
const SMALL_ENVELOPE: usize = 150;

/// And one up to this dimension, if only a larger module is known.
const LARGE_ENVELOPE: usize = 30_000;

/// How many towers, and then how many PBW bases, are tried while the degree is above dim L + 1.
const TOWERS: u64 = 200;
const PBW_BASES: u64 = 16;

pub struct Search<'a, F: Field> {
    pub layered: &'a Layered<F>,
    pub algebra: &'a Algebra<F>,
    pub nilradical: Subspace<F>,
    /// The centralizer of N. It meets every ideal but 0, so a module is faithful if it is so on this.
    pub detector: Subspace<F>,
    /// An element of the radical that is likely to separate its weights, if there are any.
    pub separator: Option<Vector<F>>,
    pub control: &'a Control,
    stage: Stage<'a>,
    spent: Cell<usize>,
}

/// The smallest faithful module found. In characteristic p the algebra must be nilpotent, or have no centre.
pub fn smallest_module<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Module<F>> {
    let quiet = &control.unexplained();
    let nilradical = match algebra.nilpotency_class(quiet)? {
        Some(_) => algebra.whole(),
        None => lie::nilradical(algebra, quiet)?,
    };
    if nilradical.is_zero() {
        return Ok(adjoint(algebra).transpose_negated());
    }
    let layered = Layered::new(algebra, &nilradical, quiet)?;
    let module = Search::new(&layered, quiet)?.run(control)?;
    layered.pull_back(&module, quiet)
}

/// The algebra under y -> [y, x].
pub fn adjoint<F: Field>(algebra: &Algebra<F>) -> Module<F> {
    let size = algebra.dimension();
    let action = |element| algebra.rows((0..size).map(|row| algebra.table().product(row, element)));
    Module::new(algebra.field(), size, (0..size).map(action).collect())
}

impl<'a, F: Field> Search<'a, F> {
    pub fn new(layered: &'a Layered<F>, control: &'a Control) -> Result<Self> {
        let (algebra, nilradical) = (&layered.algebra, layered.term(1));
        let detector = algebra.centralizer(&algebra.generators_of(&nilradical, control)?, control)?;
        let mut separator = None;
        if !nilradical.is_whole() && algebra.field().characteristic() == 0 {
            let (top, mut random) = (lie::radical(algebra, control)?.complement_of(&nilradical), Random::new(0));
            let coefficients = (0..top.dimension()).map(|_| algebra.field().random(1000, &mut random));
            separator = Some(top.basis().apply(&Vector::from_dense(coefficients))).filter(|sum| !sum.is_zero());
        }
        let (stage, spent) = (control.stage("searching for a small module", None), Cell::new(0));
        Ok(Self { layered, algebra, nilradical, detector, separator, control, stage, spent })
    }

    /// Tries the sources of faithful modules from the cheapest on, for as long as they may be worth it.
    fn run(&self, narrator: &Control) -> Result<Module<F>> {
        let mut best = None;
        let mut offer = |found: Option<Module<F>>, origin: &str| self.keep_smaller(&mut best, found, origin, narrator);
        let mut degree = offer(self.extend_an_ideal()?, "Extend an ideal by cocycles")?;
        let is_wanting = |degree: usize| degree > self.target() && self.has_budget();
        for seed in (0..TOWERS).filter(|_| self.nilradical.is_whole()) {
            if is_wanting(degree) && self.spent.get() < BUDGET / 2 {
                degree = offer(self.tower(seed)?, "Extend the trivial module by one cocycle after another")?;
            }
        }
        for attempt in 0..PBW_BASES {
            let limit = match degree {
                usize::MAX => None,
                _ if is_wanting(degree) => Some(LARGE_ENVELOPE),
                _ if attempt == 0 && degree > self.lower_bound() && self.has_budget() => Some(SMALL_ENVELOPE),
                _ => break,
            };
            let Some(found) = self.truncated_module(attempt, limit)? else { break };
            degree = offer(Some(found), "Take a quotient of a truncated enveloping algebra")?;
        }
        Ok(best.expect("with no limit, the truncated enveloping algebra gives a module or an error"))
    }

    /// Shrinks `found`, and keeps it if it is the best so far. Gives the best dimension.
    fn keep_smaller(
        &self,
        best: &mut Option<Module<F>>,
        found: Option<Module<F>>,
        origin: &str,
        narrator: &Control,
    ) -> Result<usize> {
        let degree = best.as_ref().map_or(usize::MAX, Module::dimension);
        let Some(found) = found else { return Ok(degree) };
        let (before, found) = (found.dimension(), self.shrink(found)?);
        if found.dimension() >= degree {
            return Ok(degree);
        }
        narrator.heading(|| format!("{origin}: a faithful module of dimension {before}."));
        if found.dimension() < before {
            narrator.detail(|| format!("It shrinks to dimension {}.", found.dimension()));
        }
        Ok(best.insert(found).dimension())
    }

    /// The degree that an affine structure gives. Few algebras need more.
    pub fn target(&self) -> usize {
        self.algebra.dimension() + 1
    }

    /// N embeds in the strictly triangular matrices, which must have its class and its dimension.
    pub fn lower_bound(&self) -> usize {
        let has_room = |degree: &usize| degree * (degree - 1) / 2 >= self.nilradical.dimension();
        (self.layered.class() + 1..).find(has_room).unwrap_or(0)
    }

    pub fn has_budget(&self) -> bool {
        self.spent.get() < BUDGET
    }

    /// Counts the handling of so many entries.
    pub fn spend(&self, entries: usize) -> Result<()> {
        self.spent.set(self.spent.get() + entries);
        self.stage.advance()
    }

    /// The elements of the detector that kill the rows of `vectors`.
    pub fn kernel_on(&self, module: &Module<F>, vectors: &Matrix<F>) -> Result<Subspace<F>> {
        let actions = module.restrict_to(self.detector.rows());
        let images = actions.generators().iter().map(|action| vectors.multiply(action, self.control));
        let relations = super::relations(module.field(), &images.collect::<Result<Vec<_>>>()?, self.control)?;
        self.detector.embed(&relations, self.control)
    }
}
