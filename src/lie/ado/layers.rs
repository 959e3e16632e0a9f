//! A basis along the lower central series of a nilpotent ideal, in which the table is triangular and sparse.

use crate::algebra::Algebra;
use crate::control::{Control, Result};
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};
use crate::module::Module;

/// A Lie algebra in a basis that ends with one of each term of the lower central series of a nilpotent ideal N.
pub struct Layered<F: Field> {
    pub algebra: Algebra<F>,
    /// The new basis, in the old one.
    pub basis: Matrix<F>,
    /// For each basis vector, the last k such that N^k holds it; 0 if it is outside N.
    pub weights: Vec<usize>,
}

impl<F: Field> Layered<F> {
    /// The vectors are old basis vectors and their brackets where possible, which keeps the fractions short.
    pub fn new(algebra: &Algebra<F>, ideal: &Subspace<F>, control: &Control) -> Result<Self> {
        let series = match ideal.is_whole() {
            true => algebra.lower_central_series(control)?,
            false => algebra.lower_central_series_of(ideal, control)?,
        };
        let mut layers: Vec<Vec<Vector<F>>> = vec![ideal.free_columns().into_iter().map(Vector::unit).collect()];
        for terms in series.windows(2) {
            control.check()?;
            let mut pool = terms[0].rows().to_vec();
            if terms[0].basis().weight() > terms[0].dimension() {
                pool.extend(brackets(algebra, &layers, ideal, control)?);
            }
            pool.sort_by_cached_key(|vector| (vector.bits(), vector.weight()));
            let (pool, layer) = (algebra.rows(pool), Subquotient::new(&terms[0], &terms[1]));
            let chosen = pool.multiply(layer.projection(), control)?.independent_rows(control)?;
            layers.push(pool.select_rows(&chosen).into_rows());
        }
        let weights = layers.iter().enumerate().flat_map(|(weight, layer)| vec![weight; layer.len()]).collect();
        let basis = algebra.rows(layers.concat());
        let is_unchanged = basis == algebra.identity_matrix();
        let algebra = if is_unchanged { algebra.clone() } else { algebra.change_basis(&basis, control)? };
        Ok(Self { algebra, basis, weights })
    }

    /// The nilpotency class of N.
    pub fn class(&self) -> usize {
        self.weights.last().copied().unwrap_or(0)
    }

    /// The term N^k, in the new basis.
    pub fn term(&self, weight: usize) -> Subspace<F> {
        let size = self.weights.len();
        Subspace::of_units(self.algebra.field(), size, self.weights.partition_point(|&own| own < weight)..size)
    }

    /// The matrices of the old basis, from those of the new one.
    pub fn pull_back(&self, module: &Module<F>, control: &Control) -> Result<Module<F>> {
        Ok(module.restrict_to(self.basis.inverse(control)?.expect("it is a basis").rows()))
    }
}

/// Brackets that lie in the next term of the series.
fn brackets<F: Field>(
    algebra: &Algebra<F>,
    layers: &[Vec<Vector<F>>],
    ideal: &Subspace<F>,
    control: &Control,
) -> Result<Vec<Vector<F>>> {
    let [_, generators, ..] = layers else {
        let products = algebra.table().products().map(|(_, _, product)| product);
        return Ok(products.take(4 * algebra.dimension()).filter(|product| ideal.contains(product)).collect());
    };
    let [left, right] = [generators, &layers[layers.len() - 1]].map(|layer| algebra.rows(layer.iter().cloned()));
    let table = algebra.product_table(&left, &right, &algebra.identity_matrix(), control)?;
    Ok(table.rows().iter().flat_map(|row| row.blocks(algebra.dimension())).map(|(_, product)| product).collect())
}
