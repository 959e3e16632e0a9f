//! A Lie algebra of characteristic 0 as a subalgebra of P + M, with P reductive and M a nilpotent ideal (after Malcev
//! and Neretin).
//!
//! Let S be a Levi subalgebra, R the radical and N the nilradical. The centralizer of S in R has a nilpotent subalgebra
//! C with C + N = R. On C the semisimple part of ad c is linear in c and zero on N, and these parts are derivations
//! that commute with each other and with S. So let p(x) be the derivation ad x for x in S, that semisimple part for x
//! in C, and 0 for x in N. The differences r - p(r), for r in R, form a nilpotent ideal M: the nilshadow of R.

use super::search::{Search, adjoint};
use crate::algebra::{Algebra, Kind, Table, numbered_names};
use crate::control::Result;
use crate::field::Field;
use crate::lie::{self, LeviMethod};
use crate::linalg::{Matrix, Subquotient, Subspace};
use crate::module::Module;

pub struct Nilshadow<F: Field> {
    /// M, on a basis of R.
    pub algebra: Algebra<F>,
    /// For each basis vector of L, its part in M.
    pub parts: Matrix<F>,
    /// For each basis vector x of L, the derivation m -> [m, p(x)] of M.
    pub derivations: Vec<Matrix<F>>,
}

impl<F: Field> Search<'_, F> {
    /// A nilpotent algebra is its own nilshadow, in every characteristic.
    pub fn nilshadow(&self) -> Result<Nilshadow<F>> {
        let (algebra, control, field) = (self.algebra, self.control, self.algebra.field());
        let size = algebra.dimension();
        if self.nilradical.is_whole() {
            let derivations = vec![Matrix::zero(field, size, size); size];
            return Ok(Nilshadow { algebra: algebra.clone(), parts: algebra.identity_matrix(), derivations });
        }
        let (radical, levi) = (lie::radical(algebra, control)?, lie::levi(algebra, LeviMethod::Auto, control)?);
        let (adjoint, width) = (adjoint(algebra), radical.dimension());
        let torus = self.nilpotent_supplement(&adjoint, &radical, &levi)?;
        let on_radical = adjoint.submodule(&radical, control)?;
        let mut actions = on_radical.restrict_to(levi.rows()).generators().to_vec();
        for element in torus.rows() {
            actions.push(Matrix::combination(field, width, element, on_radical.generators()).semisimple_part(control)?);
        }
        let basis = levi.basis().stack(&torus).stack(self.nilradical.basis());
        let coordinates = basis.inverse(control)?.expect("S, C and N make up L");
        let derivation = |row: &_| Matrix::combination(field, width, row, &actions);
        let reductive = coordinates.map_rows(actions.len(), |row| row.slice(0..actions.len()));
        let derivations: Vec<Matrix<F>> = reductive.rows().iter().map(derivation).collect();
        let in_levi = coordinates.map_rows(levi.dimension(), |row| row.slice(0..levi.dimension()));
        let parts = algebra.identity_matrix().subtract(&in_levi.multiply(levi.basis(), control)?);
        let shadow = self.twisted(&radical, &on_radical, &Module::new(field, width, derivations.clone()))?;
        Ok(Nilshadow { algebra: shadow, parts: parts.select_columns(radical.pivots()), derivations })
    }

    /// The radical under [a, b] - [a, p(b)] + [b, p(a)].
    fn twisted(&self, radical: &Subspace<F>, brackets: &Module<F>, derivations: &Module<F>) -> Result<Algebra<F>> {
        let (field, width) = (radical.field(), radical.dimension());
        let [brackets, derivations] = [brackets, derivations].map(|module| module.restrict_to(radical.rows()));
        let apply =
            |module: &'_ Module<F>, row: usize, element: usize| module.generators()[element].rows()[row].clone();
        let products = (0..width).flat_map(|right| (0..right).map(move |left| (left, right))).map(|(left, right)| {
            let twist = apply(&derivations, right, left).subtract(&apply(&derivations, left, right), field);
            (left, right, apply(&brackets, left, right).add(&twist, field))
        });
        Ok(Algebra::trusted(Table::new(Kind::Lie, field, width, products)?, numbered_names("m", width)))
    }

    /// Elements of C that are a basis of R modulo N.
    ///
    /// Since ad x takes R into N, the part of a supplement of N on which it is nilpotent is again a supplement. After
    /// that has been done for a basis modulo N, every element acts nilpotently on what is left.
    fn nilpotent_supplement(
        &self,
        adjoint: &Module<F>,
        radical: &Subspace<F>,
        levi: &Subspace<F>,
    ) -> Result<Matrix<F>> {
        let (control, top) = (self.control, Subquotient::new(radical, &self.nilradical));
        let mut supplement = self.algebra.centralizer(levi.basis(), control)?.intersection(radical, control)?;
        let lifts = |supplement: &Subspace<F>| {
            let images = supplement.basis().multiply(top.projection(), control)?;
            let lifts = images.express(&Matrix::identity(radical.field(), top.dimension()), control)?;
            lifts.expect("it is a supplement").multiply(supplement.basis(), control)
        };
        for index in 0..top.dimension() {
            let element = lifts(&supplement)?.into_rows().swap_remove(index);
            let action = Matrix::combination(radical.field(), adjoint.dimension(), &element, adjoint.generators());
            let mut null = self.algebra.zero_subspace();
            loop {
                let next = null.preimage(&action, control)?.intersection(&supplement, control)?;
                if std::mem::replace(&mut null, next).dimension() == null.dimension() {
                    break;
                }
            }
            supplement = null;
        }
        lifts(&supplement)
    }
}
