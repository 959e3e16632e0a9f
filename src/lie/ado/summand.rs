//! The abelian direct summand of a Lie algebra, which needs few rows of its own, and often none.
//!
//! Let the rest act on V. A map from V/VL to the part of VL that L kills commutes with L, and two such maps have
//! product zero. So they represent an abelian summand, and more rows on which L is zero make room for more of them.
//! The identity on a block of the matrices commutes with all that too, and is used only where it saves a row.

use crate::algebra::{Algebra, Homomorphism};
use crate::control::{Control, Result};
use crate::field::{Element, Field};
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};
use crate::module::Module;

/// A Lie algebra as the direct sum of an abelian one and a rest, whose centre lies in its derived algebra.
pub struct Summand<F: Field> {
    onto_rest: Homomorphism<F>,
    /// The coordinates of each basis vector in the abelian summand.
    coordinates: Matrix<F>,
}

impl<F: Field> Summand<F> {
    pub fn of(algebra: &Algebra<F>, control: &Control) -> Result<Self> {
        let (center, derived) = (algebra.center(control)?, algebra.derived(control)?);
        let abelian = center.complement_of(&center.intersection(&derived, control)?);
        if abelian.is_zero() {
            let onto_rest = Homomorphism::trusted(algebra.clone(), algebra.clone(), algebra.identity_matrix());
            return Ok(Self { onto_rest, coordinates: Matrix::zero(algebra.field(), algebra.dimension(), 0) });
        }
        control.heading(|| format!("Set aside the abelian direct summand {}.", algebra.show_subspace(&abelian)));
        let modulo_derived = Subquotient::quotient_by(&derived);
        let image = abelian.image(modulo_derived.projection(), control)?;
        let coordinates = modulo_derived.projection().select_columns(image.pivots());
        Ok(Self { onto_rest: algebra.projection_modulo(&abelian, control)?, coordinates })
    }

    pub fn rest(&self) -> &Algebra<F> {
        self.onto_rest.target()
    }

    /// A faithful representation of the whole algebra, from one of the rest.
    pub fn fit_into(&self, module: &Module<F>, control: &Control) -> Result<Vec<Matrix<F>>> {
        if self.coordinates.width() == 0 {
            return Ok(module.generators().to_vec());
        }
        let (padded, central) = Room::new(module, control)?.fit(self.coordinates.width(), control)?;
        let (field, degree) = (module.field(), padded.dimension());
        control
            .heading(|| format!("Represent the abelian summand by matrices that commute with these: degree {degree}."));
        let own = padded.restrict_to(self.onto_rest.matrix().rows());
        let scaled = central.rows().iter().enumerate().map(|(index, flat)| self.cancelling(flat, index, &own));
        let central = Matrix::new(field, central.width(), scaled);
        let matrix = |(own, abelian): (&Matrix<F>, &Vector<F>)| {
            control.check().map(|()| own.add(&Matrix::unflatten(field, degree, degree, &central.apply(abelian))))
        };
        own.generators().iter().zip(self.coordinates.rows()).map(matrix).collect()
    }

    /// The multiple of the matrix for one coordinate that cancels the most entries of `own`. It turns a traceless
    /// module of gl(n) into the usual one.
    fn cancelling(&self, flat: &Vector<F>, index: usize, own: &Module<F>) -> Vector<F> {
        let (field, degree) = (own.field(), own.dimension());
        let mut factors = Vec::new();
        for (matrix, coordinates) in own.generators().iter().zip(self.coordinates.rows()) {
            let Some(coordinate) = coordinates.get(index) else { continue };
            factors.extend(flat.entries().iter().filter_map(|(place, value)| {
                let entry = matrix.rows()[place / degree].get(place % degree)?;
                Some(field.divide(&field.negate(entry), &field.multiply(coordinate, value)))
            }));
        }
        let commonest =
            factors.iter().take(64).max_by_key(|factor| factors.iter().filter(|other| other == factor).count());
        flat.scale(commonest.unwrap_or(&F::Element::ONE), field)
    }
}

/// Where a module has room for an abelian summand.
struct Room<'a, F: Field> {
    module: &'a Module<F>,
    /// The linear forms that vanish on VL.
    tops: Subspace<F>,
    /// The vectors of VL that L kills.
    bottoms: Subspace<F>,
}

impl<'a, F: Field> Room<'a, F> {
    fn new(module: &'a Module<F>, control: &Control) -> Result<Self> {
        let image = module.image(control)?;
        let bottoms = module.invariants(control)?.intersection(&image, control)?;
        Ok(Self { module, tops: image.annihilator(control)?, bottoms })
    }

    /// The module with the fewest rows added, and `count` flattened matrices for the summand.
    fn fit(&self, count: usize, control: &Control) -> Result<(Module<F>, Matrix<F>)> {
        let own_blocks = blocks(self.module.dimension(), self.module.generators().iter().flat_map(places)).len();
        let mut extra = 0;
        loop {
            control.check()?;
            let corner = |above: &usize| (self.tops.dimension() + above) * (self.bottoms.dimension() + extra - above);
            let above = (0..=extra).max_by_key(corner).unwrap_or(0);
            if corner(&above) + own_blocks + extra >= count
                && let Some(found) = self.fit_with(above, extra - above, count, control)?
            {
                return Ok(found);
            }
            extra += 1;
        }
    }

    fn fit_with(
        &self,
        above: usize,
        below: usize,
        count: usize,
        control: &Control,
    ) -> Result<Option<(Module<F>, Matrix<F>)>> {
        let (field, end) = (self.module.field(), above + self.module.dimension());
        let (degree, zero) = (end + below, |size| self.module.trivial_like(size));
        let padded = zero(above).direct_sum(self.module).direct_sum(&zero(below));
        let shifted =
            |space: &Subspace<F>| space.rows().iter().map(|row| Vector::zero().join(above, row)).collect::<Vec<_>>();
        let tops: Vec<Vector<F>> = [(0..above).map(Vector::unit).collect(), shifted(&self.tops)].concat();
        let bottoms: Vec<Vector<F>> = [shifted(&self.bottoms), (end..degree).map(Vector::unit).collect()].concat();
        let maps = tops.iter().flat_map(|top| bottoms.iter().map(|bottom| outer_product(top, bottom, degree, field)));
        let own: Vec<Vector<F>> = padded.generators().iter().map(Matrix::flatten).collect();
        let mut list = Matrix::new(field, degree * degree, own.iter().cloned().chain(maps));
        let mut independent = list.independent_rows(control)?;
        if independent.len() < own.len() + count {
            let links = list.entries().map(|(_, place, _)| (place / degree, place % degree));
            let identity = |block: Vec<usize>| block.iter().map(|row| (row * degree + row, F::Element::ONE)).collect();
            list =
                list.stack(&Matrix::new(field, degree * degree, blocks(degree, links).into_iter().rev().map(identity)));
            independent = list.independent_rows(control)?;
        }
        Ok(independent.get(own.len()..own.len() + count).map(|chosen| (padded, list.select_rows(chosen))))
    }
}

fn places<F: Field>(matrix: &Matrix<F>) -> impl Iterator<Item = (usize, usize)> {
    matrix.entries().map(|(row, column, _)| (row, column))
}

/// The flattened matrix of v -> form(v) image.
fn outer_product<F: Field>(form: &Vector<F>, image: &Vector<F>, degree: usize, field: &F) -> Vector<F> {
    let row = |sum: Vector<F>, (row, factor): &(usize, F::Element)| sum.join(row * degree, &image.scale(factor, field));
    form.entries().iter().fold(Vector::zero(), row)
}

/// The connected components of a graph on `0..size`, each in rising order.
fn blocks(size: usize, links: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut labels: Vec<usize> = (0..size).collect();
    for (first, second) in links {
        let (kept, merged) = (labels[first], labels[second]);
        if kept != merged {
            labels.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
        }
    }
    let mut members = vec![Vec::new(); size];
    labels.iter().enumerate().for_each(|(row, &label)| members[label].push(row));
    members.retain(|block| !block.is_empty());
    members
}
