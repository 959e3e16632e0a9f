//! Making a module faithful by new vectors on top of it.
//!
//! A new vector v may act by v x = d(x), for any cocycle d from L to the module: d[x, y] = d(x) y - d(y) x. The kernel
//! of the larger module is the part of the old kernel on which d is zero. So one cocycle that is injective on that
//! kernel costs one row: for the adjoint module, a derivation that is injective on the centre. The idea is that of
//! the affine algorithm of Burde, Eick and de Graaf. It holds in every characteristic.

use super::search::Search;
use crate::control::{Error, Random, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};
use crate::module::Module;

/// The most equations that are set up for the cocycles.
const EQUATION_LIMIT: usize = 500_000_000;

/// All cocycles with values in a module.
pub struct Cocycles<'a, F: Field> {
    search: &'a Search<'a, F>,
    module: &'a Module<F>,
    /// Each row is a cocycle: its values on the basis, one after another.
    basis: Matrix<F>,
}

impl<'a, F: Field> Cocycles<'a, F> {
    /// The x that satisfy the identity with every y form a subalgebra, so generators are enough.
    pub fn new(search: &'a Search<'a, F>, module: &'a Module<F>) -> Result<Self> {
        let (algebra, control, field) = (search.algebra, search.control, module.field());
        let (size, degree, generators) =
            (algebra.dimension(), module.dimension(), algebra.generator_positions(control)?);
        if generators.len() * size * degree > EQUATION_LIMIT {
            return Err(Error::limit(format!(
                "a faithful module for dimension {size} is past the limit of {EQUATION_LIMIT} linear equations"
            )));
        }
        let (columns, mut equations) = (module.transpose(), Vec::new());
        for (done, &left) in generators.iter().enumerate() {
            for right in (0..size).filter(|right| !generators[..=done].contains(right)) {
                control.check()?;
                let bracket = algebra.table().product(left, right);
                let [by_left, by_right] = [left, right].map(|element| columns.generators()[element].rows());
                for column in 0..degree {
                    let mut terms: Vec<_> =
                        bracket.entries().iter().map(|(at, value)| (at * degree + column, value.clone())).collect();
                    let (minus, plus) = (by_right[column].entries(), by_left[column].entries());
                    terms.extend(minus.iter().map(|(at, value)| (left * degree + at, field.negate(value))));
                    terms.extend(plus.iter().map(|(at, value)| (right * degree + at, value.clone())));
                    if !terms.is_empty() {
                        equations.push(Vector::from_terms(terms, field));
                    }
                }
            }
        }
        let equations = Matrix::new(field, size * degree, equations);
        search.spend(equations.weight() + generators.len() * equations.width())?;
        Ok(Self { search, module, basis: equations.kernel(control)?.basis().clone() })
    }

    /// A submodule with new vectors on top that make it faithful, if that can be done within `degree` rows.
    pub fn extend(&self, submodule: &Subspace<F>, degree: usize) -> Result<Option<Module<F>>> {
        let (search, control) = (self.search, self.search.control);
        let mut kernel = search.kernel_on(self.module, submodule.basis())?;
        let Some(room) = degree.checked_sub(submodule.dimension()) else { return Ok(None) };
        if kernel.dimension() > room.saturating_mul(submodule.dimension()) {
            return Ok(None);
        }
        search.spend(self.basis.weight() + self.module.weight() + self.basis.width())?;
        let (cocycles, mut chosen) = (self.within(submodule)?, Vec::new());
        while !kernel.is_zero() {
            let Some(cocycle) = self.of_high_rank(&cocycles, &kernel)?.filter(|_| chosen.len() < room) else {
                return Ok(None);
            };
            let cocycle = self.as_map(&cocycle);
            kernel = kernel.kernel_of(&cocycle, control)?;
            chosen.push(cocycle.select_columns(submodule.pivots()));
        }
        Ok(Some(with_tops(&self.module.submodule(submodule, control)?, &chosen)))
    }

    /// The module extended by a random cocycle whose last non-zero value is at `position`, if there is one. About one
    /// in `rarity` of a basis of such cocycles takes part.
    pub fn reach(&self, position: usize, rarity: u64, random: &mut Random) -> Result<Option<Module<F>>> {
        let (field, degree, control) = (self.module.field(), self.module.dimension(), self.search.control);
        let (start, end, width) = (position * degree, (position + 1) * degree, self.basis.width());
        let later = self.basis.map_rows(width - end, |row| row.slice(end..width));
        let cocycles = later.left_kernel(control)?.basis().multiply(&self.basis, control)?;
        let reaches = |cocycle: &Vector<F>| !cocycle.slice(start..end).is_zero();
        let useful: Vec<&Vector<F>> = cocycles.rows().iter().filter(|row| reaches(row)).collect();
        let Some(&first) = useful.get(random.index(useful.len())) else { return Ok(None) };
        let mut cocycle = first.clone();
        for row in cocycles.rows() {
            if random.below(rarity) == 0 {
                let sum = cocycle.add_multiple(&field.random(1, random), row, field);
                cocycle = if reaches(&sum) { sum } else { cocycle };
            }
        }
        Ok(Some(with_tops(self.module, &[self.as_map(&cocycle)])))
    }

    fn as_map(&self, cocycle: &Vector<F>) -> Matrix<F> {
        Matrix::unflatten(self.module.field(), self.search.algebra.dimension(), self.module.dimension(), cocycle)
    }

    /// The cocycles that take the generators, and so everything, into a submodule.
    fn within(&self, submodule: &Subspace<F>) -> Result<Matrix<F>> {
        if submodule.is_whole() {
            return Ok(self.basis.clone());
        }
        let (control, outside) = (self.search.control, Subquotient::quotient_by(submodule));
        let values = self.values(&self.basis, &self.search.algebra.generators(control)?, outside.projection())?;
        values.left_kernel(control)?.basis().multiply(&self.basis, control)
    }

    /// For each cocycle, the images under `map` of its values on `elements`, one after another.
    fn values(&self, cocycles: &Matrix<F>, elements: &Matrix<F>, map: &Matrix<F>) -> Result<Matrix<F>> {
        let (field, degree, width) = (map.field(), self.module.dimension(), map.width());
        let entries = elements.entries().flat_map(|(element, position, coefficient)| {
            map.entries().map(move |(row, column, value)| {
                (position * degree + row, element * width + column, field.multiply(coefficient, value))
            })
        });
        let evaluation = Matrix::from_entries(field, cocycles.width(), elements.height() * width, entries);
        cocycles.multiply(&evaluation, self.search.control)
    }

    /// A combination of `cocycles` with a small kernel on `kernel`, unless they all vanish there. It is a sum of a few
    /// of them, if that does as well as a random combination.
    fn of_high_rank(&self, cocycles: &Matrix<F>, kernel: &Subspace<F>) -> Result<Option<Vector<F>>> {
        let (field, degree, control) = (self.module.field(), self.module.dimension(), self.search.control);
        let values = self.values(cocycles, kernel.basis(), &Matrix::identity(field, degree))?;
        let mut useful = values.independent_rows(control)?;
        let rank = |coefficients: &Vector<F>| {
            Matrix::unflatten(field, kernel.dimension(), degree, &values.apply(coefficients)).rank(control)
        };
        let mut random = Random::new(0);
        let mut generic = (0, Vector::zero());
        for size in [1, 2, 4, 16] {
            if generic.0 < kernel.dimension() {
                let trial = useful.iter().map(|&row| (row, field.random(size, &mut random))).collect();
                generic = std::cmp::max_by_key((rank(&trial)?, trial), generic, |(rank, _)| *rank);
            }
        }
        useful.sort_by_cached_key(|&row| cocycles.rows()[row].bits());
        let mut sparse = (0, Vector::zero());
        for row in useful {
            let trial = sparse.1.add(&Vector::unit(row), field);
            sparse = std::cmp::max_by_key((rank(&trial)?, trial), sparse, |(rank, _)| *rank);
            if sparse.0 >= generic.0 {
                return Ok(Some(cocycles.apply(&sparse.1)));
            }
        }
        Ok((generic.0 > 0).then(|| cocycles.apply(&generic.1)))
    }
}

/// The module with a new first basis vector for each cocycle.
fn with_tops<F: Field>(module: &Module<F>, cocycles: &[Matrix<F>]) -> Module<F> {
    let (field, degree) = (module.field(), cocycles.len() + module.dimension());
    let action = |(element, matrix): (usize, &Matrix<F>)| {
        let rows = cocycles.iter().map(|cocycle| &cocycle.rows()[element]).chain(matrix.rows());
        Matrix::new(field, degree, rows.map(|row| Vector::zero().join(cocycles.len(), row)))
    };
    Module::new(field, degree, module.generators().iter().enumerate().map(action).collect())
}
