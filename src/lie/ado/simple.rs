//! The smallest module of a simple Lie algebra of characteristic 0 that splits: n rows for sl(n), 7 for G2.
//!
//! It is irreducible, and its highest weight is the fundamental weight of an end of the Dynkin diagram. Such a module
//! is built level by level. The f(i) v for the v of one level span the next, and since nothing there is killed by every
//! e(j), they have the same relations as their images e(j) f(i) v = f(i) e(j) v + [e(j), f(i)] v, which are known.

use rustc_hash::FxHashSet;

use super::search::adjoint;
use super::shrink::dual;
use crate::algebra::Algebra;
use crate::control::{Control, ErrorKind, Result};
use crate::field::{Element, Field, Rational};
use crate::lie::{self, Root};
use crate::linalg::{Echelon, Matrix, Vector};
use crate::module::Module;

/// The adjoint module serves if no split Cartan subalgebra is found, or only one with much longer fractions.
pub fn smallest_module<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Module<F>> {
    let (quiet, adjoint) = (&control.unexplained(), adjoint(algebra).transpose_negated());
    let bits = |module: &Module<F>| module.generators().iter().map(Matrix::bits).max().unwrap_or(0);
    let found = match lie::roots(algebra, quiet) {
        Ok(roots) => Generators::new(algebra, &roots).smallest_module(algebra, quiet)?,
        Err(error) if matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Limit) => None,
        Err(error) => return Err(error),
    };
    let found = found.filter(|module| bits(module) <= 3 * bits(&adjoint) + 8);
    control.heading(|| {
        let size = algebra.dimension();
        match found.as_ref().map(Module::dimension) {
            Some(degree) => {
                format!("A simple summand of dimension {size} has a fundamental module of dimension {degree}.")
            }
            None => format!("A simple summand of dimension {size} acts on itself."),
        }
    });
    Ok(found.map_or(adjoint, upright))
}

/// Reverses the basis if the first entry off a diagonal lies below it, so that e12 in sl(n) stays above.
fn upright<F: Field>(module: Module<F>) -> Module<F> {
    let first = module.generators().iter().flat_map(Matrix::entries).find(|(row, column, _)| row != column);
    if first.is_some_and(|(row, column, _)| row > column) { dual(&module).transpose_negated() } else { module }
}

/// Root vectors e(i) and f(i) for the simple roots and their negatives, with h(i) = [e(i), f(i)] a coroot.
struct Generators<F: Field> {
    raising: Vec<Vector<F>>,
    lowering: Vec<Vector<F>>,
    /// Row i holds the values of simple root i on the coroots.
    cartan_matrix: Vec<Vector<F>>,
}

impl<F: Field> Generators<F> {
    fn new(algebra: &Algebra<F>, roots: &[Root<F>]) -> Self {
        let (field, ground) = (algebra.field(), algebra.field().ground());
        let is_positive = |root: &&Root<F>| {
            let parts = ground.coefficients(&root.values.entries()[0].1.to_scalar());
            !parts.iter().find(|part| !part.is_zero()).is_some_and(Rational::is_negative)
        };
        let positive: Vec<&Root<F>> = roots.iter().filter(is_positive).collect();
        let known: FxHashSet<&Vector<F>> = positive.iter().map(|root| &root.values).collect();
        let is_sum = |root: &Root<F>| known.iter().any(|other| known.contains(&root.values.subtract(other, field)));
        let value = |element: &Vector<F>, root_vector: &Vector<F>| {
            algebra.product(element, root_vector).at(root_vector.leading().expect("it is a basis vector"))
        };
        let (mut raising, mut lowering, mut coroots) = (Vec::new(), Vec::new(), Vec::new());
        for root in positive.iter().filter(|root| !is_sum(root)) {
            let values = root.values.negate(field);
            let negative = roots.iter().find(|other| other.values == values).expect("the algebra is semisimple");
            let (up, down) = (&root.space.rows()[0], &negative.space.rows()[0]);
            let down = down.scale(&field.divide(&field.integer(2), &value(&algebra.product(up, down), up)), field);
            coroots.push(algebra.product(up, &down));
            raising.push(up.clone());
            lowering.push(down);
        }
        let row = |up| Vector::from_dense(coroots.iter().map(|coroot| value(coroot, up)));
        Self { cartan_matrix: raising.iter().map(row).collect(), raising, lowering }
    }

    /// Nothing if none is smaller than the algebra.
    fn smallest_module(&self, algebra: &Algebra<F>, control: &Control) -> Result<Option<Module<F>>> {
        let mut best: Option<Module<F>> = None;
        for end in (0..self.raising.len()).filter(|&node| self.cartan_matrix[node].weight() <= 2) {
            let bound = best.as_ref().map_or(algebra.dimension(), Module::dimension);
            best = self.fundamental_module(algebra.field(), end, bound, control)?.or(best);
        }
        best.map(|images| self.extend(algebra, &images.transpose(), control)).transpose()
    }

    /// The images of a basis under each e(i), and then each f(i), if there are fewer than `bound` basis vectors.
    fn fundamental_module(&self, field: &F, node: usize, bound: usize, control: &Control) -> Result<Option<Module<F>>> {
        let rank = self.raising.len();
        let mut weights = vec![Vector::<F>::unit(node)];
        let mut up = vec![Matrix::zero(field, 1, bound); rank];
        let mut down = vec![Matrix::zero(field, 0, bound); rank];
        while down[0].height() < weights.len() {
            let (level, next) = (down[0].height()..weights.len(), weights.len());
            let candidates: Vec<_> = (0..rank).flat_map(|node| level.clone().map(move |above| (node, above))).collect();
            let images = |&(node, above): &(usize, usize)| {
                let own = Vector::unit(node * bound + above).scale(&weights[above].at(node), field);
                let lower =
                    |all: Vector<F>, other: usize| all.join(other * bound, &down[node].apply(&up[other].rows()[above]));
                (0..rank).fold(Vector::zero(), lower).add(&own, field)
            };
            let images = Matrix::new(field, rank * bound, candidates.iter().map(images));
            // Each column of the echelon form expresses its candidate in those at the pivots.
            let echelon = images.without_zero_columns().transpose().row_space(control)?;
            if next + echelon.dimension() >= bound {
                return Ok(None);
            }
            let lowered = echelon.basis().transpose().into_rows();
            for (node, rows) in lowered.chunks(level.len()).enumerate() {
                let rows = rows.iter().map(|row| Vector::zero().join(next, row));
                down[node] = down[node].stack(&Matrix::new(field, bound, rows));
                let raised = |row: &Vector<F>| row.slice(node * bound..(node + 1) * bound);
                up[node] = up[node].stack(&images.select_rows(echelon.pivots()).map_rows(bound, raised));
            }
            for (node, above) in echelon.pivots().iter().map(|&pivot| candidates[pivot]) {
                weights.push(weights[above].subtract(&self.cartan_matrix[node], field));
            }
        }
        let square = |images: &Matrix<F>| images.map_rows(weights.len(), Vector::clone);
        Ok(Some(Module::new(field, weights.len(), up.iter().chain(&down).map(square).collect())))
    }

    /// The matrices of the basis, from those of the generators, by taking brackets until they span.
    fn extend(&self, algebra: &Algebra<F>, matrices: &Module<F>, control: &Control) -> Result<Module<F>> {
        let generators = [&self.raising[..], &self.lowering].concat();
        let (mut elements, mut actions) = (generators.clone(), matrices.generators().to_vec());
        let mut span = Echelon::new(algebra.field(), algebra.dimension());
        span.extend(&elements, control)?;
        let mut next = 0;
        while !span.is_full() {
            for (generator, action) in generators.iter().zip(matrices.generators()) {
                let bracket = algebra.product(generator, &elements[next]);
                if span.insert(&bracket, control)? {
                    elements.push(bracket);
                    actions.push(action.commutator(&actions[next], control)?);
                }
            }
            next += 1;
        }
        let inverse = algebra.rows(elements).inverse(control)?.expect("they are independent");
        Ok(Module::new(algebra.field(), matrices.dimension(), actions).restrict_to(inverse.rows()))
    }
}
