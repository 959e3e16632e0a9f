//! Splitting an idempotent e, over a finite field or in a commutative algebra.
//!
//! If the minimal polynomial of an x in e A e has coprime factors, the Chinese remainder theorem gives orthogonal
//! idempotents, polynomials in x, whose sum is e. If it is a power of one irreducible f, then x generates a field of
//! the degree of f modulo the radical. Where that is all of e A e modulo the radical, e is proved primitive. A random
//! x does one or the other with a fair chance, since no division algebra here fails to be a field.

use crate::algebra::Algebra;
use crate::control::{Control, Error, Random, Result};
use crate::field::{Field, Polynomial};
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};

/// An algebra with its radical, and a source of elements.
pub(super) struct Splitter<'a, F: Field> {
    algebra: &'a Algebra<F>,
    quotient: Subquotient<F>,
    random: Random,
    control: &'a Control,
}

pub(super) enum Split<F: Field> {
    /// Two or more orthogonal idempotents, those of the factors of least degree first.
    Parts(Vec<Vector<F>>),
    Primitive(Primitive<F>),
}

/// The proof that an idempotent e is primitive.
pub(super) struct Primitive<F: Field> {
    pub idempotent: Vector<F>,
    /// The matrix of y -> x y, for an x that generates e A e modulo the radical.
    pub generator: Matrix<F>,
    /// The minimal polynomial of x, a power of an irreducible one of this `degree`.
    pub order: Polynomial<F>,
    pub degree: usize,
    /// A basis of A e modulo the radical.
    pub columns: Matrix<F>,
}

impl<'a, F: Field> Splitter<'a, F> {
    pub fn new(algebra: &'a Algebra<F>, radical: &Subspace<F>, control: &'a Control) -> Self {
        Self { algebra, quotient: Subquotient::quotient_by(radical), random: Random::new(0), control }
    }

    /// Splits an idempotent that is not zero, or proves that it does not split.
    pub fn split(&mut self, idempotent: &Vector<F>) -> Result<Split<F>> {
        let (algebra, control) = (self.algebra, self.control);
        let stage = control.stage("splitting an idempotent", None);
        let left = algebra.left_action(idempotent, control)?;
        let right = algebra.right_action(idempotent, control)?;
        let mut corner = None;
        for attempt in 0.. {
            stage.advance()?;
            let element = right.apply(&left.apply(&self.draw(&left, attempt)));
            let generator = algebra.left_action(&element, control)?;
            let order = self.order(&generator, idempotent)?;
            let factors = order.factors(algebra.field(), control)?;
            if factors.len() > 1 {
                return Ok(Split::Parts(self.parts(idempotent, &generator, &order, &factors)?));
            }
            let (columns, residue_degree) = match &corner {
                Some(known) => known,
                None => corner.insert(self.corner(&left, &right)?),
            };
            if factors[0].0.degree() == *residue_degree {
                let (idempotent, degree, columns) = (idempotent.clone(), *residue_degree, columns.clone());
                return Ok(Split::Primitive(Primitive { idempotent, generator, order, degree, columns }));
            }
        }
        unreachable!("the attempts have no end")
    }

    /// A basis modulo the radical of the image of a multiplication.
    pub fn image_modulo_radical(&self, multiplication: &Matrix<F>) -> Result<Matrix<F>> {
        let images = multiplication.select_rows(self.quotient.representatives().pivots());
        Ok(images.select_rows(&self.modulo_radical(&images)?.independent_rows(self.control)?))
    }

    pub fn modulo_radical(&self, elements: &Matrix<F>) -> Result<Matrix<F>> {
        elements.multiply(self.quotient.projection(), self.control)
    }

    /// From the two multiplications by e: a basis of A e, and the dimension of e A e, both modulo the radical.
    fn corner(&self, left: &Matrix<F>, right: &Matrix<F>) -> Result<(Matrix<F>, usize)> {
        let columns = self.image_modulo_radical(right)?;
        let dimension = self.modulo_radical(&columns.multiply(left, self.control)?)?.rank(self.control)?;
        Ok((columns, dimension))
    }

    /// A random combination of the basis modulo the radical. In characteristic 0 the first attempts have few terms,
    /// none that `left` kills, since those have the shortest minimal polynomials.
    fn draw(&mut self, left: &Matrix<F>, attempt: u32) -> Vector<F> {
        let (field, positions) = (self.algebra.field(), self.quotient.representatives().pivots().iter().copied());
        let mut positions: Vec<usize> = positions.filter(|&position| !left.rows()[position].is_zero()).collect();
        if field.characteristic() == 0 {
            self.random.shuffle(&mut positions);
            positions.truncate(1 << attempt.min(20));
            positions.sort_unstable();
        }
        let size = 1 + i64::from(attempt).pow(2);
        positions.into_iter().map(|position| (position, field.random(size, &mut self.random))).collect()
    }

    /// The minimal polynomial in e A e of the x with this multiplication.
    fn order(&self, multiplication: &Matrix<F>, idempotent: &Vector<F>) -> Result<Polynomial<F>> {
        let (field, control) = (self.algebra.field(), self.control);
        if field.characteristic() != 0 {
            return multiplication.order_of(idempotent, control);
        }
        // This goes by primes. It has the further factor t if x is a unit of e A e and e is not the one.
        let on_all = multiplication.minimal_polynomial(control)?;
        let (lower, constant) = on_all.divide(&Polynomial::variable(), field);
        let is_enough = constant.is_zero() && multiplication.apply_polynomial(&lower, idempotent, control)?.is_zero();
        Ok(if is_enough { lower } else { on_all })
    }

    /// For each factor f, the value at x of the polynomial that is 1 modulo the power of f and 0 modulo the rest.
    fn parts(
        &self,
        idempotent: &Vector<F>,
        multiplication: &Matrix<F>,
        order: &Polynomial<F>,
        factors: &[(Polynomial<F>, usize)],
    ) -> Result<Vec<Vector<F>>> {
        let field = self.algebra.field();
        let coefficients = |(factor, multiplicity): &(Polynomial<F>, usize)| {
            self.control.check()?;
            let power = (0..*multiplicity).fold(Polynomial::one(), |power, _| power.multiply(factor, field));
            let rest = order.quotient(&power, field);
            let inverse =
                rest.inverse_modulo(&power, field).ok_or_else(|| Error::abandoned("factors were not coprime"))?;
            Ok(Vector::from_dense(rest.multiply(&inverse, field).coefficients().iter().cloned()))
        };
        let polynomials =
            Matrix::new(field, order.degree(), factors.iter().map(coefficients).collect::<Result<Vec<_>>>()?);
        let mut powers = vec![idempotent.clone()];
        while powers.len() < order.degree() {
            self.control.check()?;
            powers.push(multiplication.apply(&powers[powers.len() - 1]));
        }
        Ok(polynomials.multiply(&self.algebra.rows(powers), self.control)?.into_rows())
    }
}
