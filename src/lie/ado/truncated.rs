//! The module that proves Ado's theorem.
//!
//! Give an element of the k-th term of the lower central series of the nilshadow M the weight k. The PBW monomials of
//! weight above the class of M span an ideal of U(M), which every derivation keeps and which meets M in 0. So L acts
//! on the quotient: its part in M by multiplication, the rest by derivations. An element z of the nilradical takes 1
//! to z. Of this large module only what the coordinates of the centre of the nilradical can tell apart is kept. With no
//! simple direct summand that centre meets every ideal but 0, so the result is faithful.

use rustc_hash::FxHashMap;

use super::layers::Layered;
use super::search::Search;
use crate::algebra::Algebra;
use crate::control::{Control, Error, Random, Result};
use crate::field::Field;
use crate::lie::enveloping::{Pbw, Word};
use crate::linalg::{Echelon, Matrix, Vector};
use crate::module::Module;

/// The most monomials in a truncated enveloping algebra.
const MONOMIAL_LIMIT: usize = 200_000;

impl<F: Field> Search<'_, F> {
    /// A faithful module, unless that takes more monomials than `limit`. Each attempt has another PBW basis.
    pub fn truncated_module(&self, attempt: u64, limit: Option<usize>) -> Result<Option<Module<F>>> {
        let (control, field) = (self.control, self.algebra.field());
        let own_weights: Vec<usize> = self.layered.weights.iter().copied().filter(|&weight| weight > 0).collect();
        let is_out_of_reach = |limit| count_monomials(&own_weights, self.layered.class()) > limit;
        if limit.is_some_and(is_out_of_reach) || (field.characteristic() != 0 && !self.nilradical.is_whole()) {
            return Ok(None);
        }
        let shadow = self.nilshadow()?;
        let layered = Layered::new(&shadow.algebra, &shadow.algebra.whole(), control)?;
        match (count_monomials(&layered.weights, layered.class()), limit) {
            (count, Some(limit)) if count > limit => return Ok(None),
            (count, None) if count > MONOMIAL_LIMIT => {
                return Err(Error::limit(format!(
                    "no derivation is faithful on the centre, and the truncated enveloping algebra is past the \
                     limit of {MONOMIAL_LIMIT} monomials"
                )));
            }
            _ => {}
        }
        let (basis, weights) = layered.pbw_basis(attempt, control)?;
        let basis = basis.multiply(&layered.basis, control)?;
        let inverse = basis.inverse(control)?.expect("it is a basis");
        let envelope = Envelope::new(&shadow.algebra.change_basis(&basis, control)?, &weights, control)?;
        let parts = shadow.parts.multiply(&inverse, control)?;
        let action = |(part, derivation): (&Vector<F>, &Matrix<F>)| {
            envelope.action(part, &basis.multiply(derivation, control)?.multiply(&inverse, control)?, control)
        };
        let actions = parts.rows().iter().zip(&shadow.derivations).map(action).collect::<Result<_>>()?;
        let forms = Module::new(field, envelope.monomials.len(), actions).transpose();
        self.spend(forms.weight())?;
        let center = self.detector.image(&parts, control)?;
        let coordinates = center.pivots().iter().map(|&letter| Vector::unit(envelope.positions[&Word::letter(letter)]));
        let kept = forms.generated_by(&Matrix::new(field, forms.dimension(), coordinates), control)?;
        Ok(Some(forms.submodule(&kept, control)?.transpose()))
    }
}

impl<F: Field> Layered<F> {
    /// A basis of a nilpotent algebra along the same layers, with its weights.
    ///
    /// The fewer monomials have the centre in their straightening, the smaller the module. So the basis ends with a
    /// large abelian ideal, and before that come the elements that centralize most. Attempts after the first are
    /// shuffled.
    fn pbw_basis(&self, attempt: u64, control: &Control) -> Result<(Matrix<F>, Vec<usize>)> {
        let (algebra, field) = (&self.algebra, self.algebra.field());
        let mut spaces = vec![self.abelian_ideal(control)?];
        for weight in 2..=self.class() {
            spaces.push(algebra.centralizer(self.term(weight).basis(), control)?);
        }
        let (mut tops, mut chosen) = (Echelon::new(field, algebra.dimension()), Vec::new());
        for (rank, space) in spaces.iter().enumerate() {
            for (row, &pivot) in space.rows().iter().zip(space.pivots()).rev() {
                let weight = self.weights[pivot];
                if tops.insert(&row.reindex(|at| (self.weights[at] == weight).then_some(at)), control)? {
                    chosen.push((rank == 0, weight, row.clone()));
                }
            }
        }
        chosen.reverse();
        chosen.sort_by_key(|(is_abelian, weight, _)| (*is_abelian, *weight));
        if attempt > 0 {
            Random::new(attempt).shuffle(&mut chosen);
        }
        let weights = chosen.iter().map(|(_, weight, _)| *weight).collect();
        Ok((algebra.rows(chosen.into_iter().map(|(_, _, row)| row)), weights))
    }
}

/// The number of monomials of weight at most `class`.
fn count_monomials(weights: &[usize], class: usize) -> usize {
    let mut counts = vec![1_usize; class + 1];
    for &weight in weights {
        (weight..=class).for_each(|total| counts[total] = counts[total].saturating_add(counts[total - weight]));
    }
    counts[class]
}

/// U(M) modulo the monomials of weight above the class.
struct Envelope<F: Field> {
    field: F,
    /// By rising weight, so that the matrices are triangular.
    monomials: Vec<Word>,
    positions: FxHashMap<Word, usize>,
    /// Right multiplication by each basis vector of M.
    multiplications: Vec<Matrix<F>>,
}

impl<F: Field> Envelope<F> {
    fn new(algebra: &Algebra<F>, weights: &[usize], control: &Control) -> Result<Self> {
        let (field, class) = (algebra.field(), weights.iter().copied().max().unwrap_or(0));
        let weight = |word: &Word| word.letters().map(|letter| weights[letter]).sum::<usize>();
        let mut monomials = Word::all(weights.len(), |word| Ok(weight(word) <= class))?;
        monomials.sort_by_cached_key(weight);
        let positions: FxHashMap<Word, usize> = monomials.iter().cloned().zip(0..).collect();
        let (mut pbw, mut multiplications) = (Pbw::new(algebra, control).truncated(weights, class), Vec::new());
        for letter in 0..weights.len() {
            let image = |word: &Word| {
                let terms = pbw.straighten(word, letter)?;
                Ok(Vector::from_terms(
                    terms.iter().map(|(word, value)| (positions[word], value.clone())).collect(),
                    field,
                ))
            };
            let rows = monomials.iter().map(image).collect::<Result<Vec<_>>>()?;
            multiplications.push(Matrix::new(field, monomials.len(), rows));
        }
        Ok(Self { field: field.clone(), monomials, positions, multiplications })
    }

    /// The multiplication by `part` plus a derivation D of M, which extends by (u x) D = (u D) x + u (x D).
    fn action(&self, part: &Vector<F>, derivation: &Matrix<F>, control: &Control) -> Result<Matrix<F>> {
        let (field, size) = (&self.field, self.monomials.len());
        let multiplication = Matrix::combination(field, size, part, &self.multiplications);
        if derivation.is_zero() {
            return Ok(multiplication);
        }
        let mut rows = vec![Vector::zero()];
        for (start, last) in self.monomials.iter().filter_map(Word::split_last) {
            control.check()?;
            let start = self.positions[&start];
            let add = |sum: Vector<F>, (letter, value): &(usize, F::Element)| {
                sum.add_multiple(value, &self.multiplications[*letter].rows()[start], field)
            };
            rows.push(
                derivation.rows()[last].entries().iter().fold(self.multiplications[last].apply(&rows[start]), add),
            );
        }
        Ok(multiplication.add(&Matrix::new(field, size, rows)))
    }
}
