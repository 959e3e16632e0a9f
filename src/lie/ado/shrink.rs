//! Making a faithful module smaller. Each step is also taken on the dual module.

use super::cocycles::Cocycles;
use super::search::Search;
use crate::control::Result;
use crate::field::Field;
use crate::linalg::{Matrix, Subquotient, Subspace, Vector};
use crate::module::Module;

impl<F: Field> Search<'_, F> {
    pub fn shrink(&self, mut module: Module<F>) -> Result<Module<F>> {
        while module.dimension() > self.lower_bound() {
            let mut smaller = self.on_either_side(&module, Self::faithful_quotient)?;
            if smaller.is_none() && self.has_budget() {
                smaller = self.on_either_side(&module, Self::regrow)?;
            }
            let Some(smaller) = smaller else { break };
            module = smaller;
        }
        Ok(module)
    }

    fn on_either_side(
        &self,
        module: &Module<F>,
        step: impl Fn(&Self, &Module<F>) -> Result<Option<Module<F>>>,
    ) -> Result<Option<Module<F>>> {
        match step(self, module)? {
            None => Ok(step(self, &dual(module))?.as_ref().map(dual)),
            smaller => Ok(smaller),
        }
    }

    /// A proper quotient that is still faithful (after Burde, Eick and de Graaf). Each minimal submodule lies in the
    /// part that N kills, so the vectors to divide by are looked for there.
    fn faithful_quotient(&self, module: &Module<F>) -> Result<Option<Module<F>>> {
        let (field, control) = (module.field(), self.control);
        let detector = module.restrict_to(self.detector.rows());
        let socle = module.restrict_to(self.nilradical.rows()).invariants(control)?;
        let needed = socle.intersection(&detector.image(control)?, control)?;
        let mut candidates = [socle.complement_of(&needed).rows(), needed.rows()].concat();
        if !self.nilradical.is_whole() {
            let weight_vectors = self.weight_vectors(&module.submodule(&socle, control)?)?;
            candidates.extend(weight_vectors.iter().map(|vector| socle.basis().apply(vector)));
            candidates.extend_from_slice(module.invariants(control)?.rows());
        }
        let mut divisor = Subspace::zero(field, module.dimension());
        for candidate in candidates {
            self.spend(detector.weight() + module.dimension())?;
            if divisor.contains(&candidate) {
                continue;
            }
            let submodule = module.generated_by(&Matrix::new(field, module.dimension(), [candidate]), control)?;
            let larger = divisor.sum(&submodule, control)?;
            let layer = Subquotient::quotient_by(&larger);
            let actions = detector.generators().iter().map(|action| action.multiply(layer.projection(), control));
            if super::relations(field, &actions.collect::<Result<Vec<_>>>()?, control)?.is_zero() {
                divisor = larger;
            }
        }
        (!divisor.is_zero()).then(|| module.quotient(&divisor, control)).transpose()
    }

    /// Takes off the top of the module, and one more vector from the top or the bottom of what is left, and then looks
    /// for other cocycles that make it faithful again.
    fn regrow(&self, module: &Module<F>) -> Result<Option<Module<F>>> {
        let (field, control, degree) = (module.field(), self.control, module.dimension() - 1);
        let body = module.submodule(&module.image(control)?, control)?;
        if body.dimension() == module.dimension() {
            return Ok(None);
        }
        let (cocycles, inner) = (Cocycles::new(self, &body)?, body.image(control)?);
        let tops = inner.free_columns();
        for dropped in (0..tops.len()).map(Some).chain([None]).take_while(|_| self.has_budget()) {
            let kept = (0..tops.len()).filter(|&top| Some(top) != dropped).map(|top| tops[top]);
            let submodule = inner.sum(&Subspace::of_units(field, body.dimension(), kept), control)?;
            if let Some(smaller) = cocycles.extend(&submodule, degree)? {
                return Ok(Some(smaller));
            }
        }
        for bottom in body.invariants(control)?.rows().iter().take_while(|_| self.has_budget()) {
            let rest = body.quotient(&Subspace::span(field, body.dimension(), [bottom.clone()], control)?, control)?;
            if let Some(smaller) = Cocycles::new(self, &rest)?.extend(&rest.whole(), degree)? {
                return Ok(Some(smaller));
            }
        }
        Ok(None)
    }

    /// Eigenvectors of the separator, or for an irrational eigenvalue the nearest thing over the ground field. They
    /// generate small submodules, whatever the basis.
    pub fn weight_vectors(&self, module: &Module<F>) -> Result<Vec<Vector<F>>> {
        let (field, degree, control) = (module.field(), module.dimension(), self.control);
        let Some(separator) = self.separator.as_ref().filter(|_| (2..=WEIGHT_DEGREE).contains(&degree)) else {
            return Ok(Vec::new());
        };
        let (action, mut vectors) = (Matrix::combination(field, degree, separator, module.generators()), Vec::new());
        for (factor, _) in action.minimal_polynomial(control)?.factors(field, control)? {
            vectors.extend_from_slice(action.substitute_into(&factor, control)?.left_kernel(control)?.rows());
        }
        Ok(vectors)
    }
}

/// The largest module in which eigenvectors are looked for.
const WEIGHT_DEGREE: usize = 80;

/// The dual module, with its basis reversed so that triangular matrices stay so.
pub fn dual<F: Field>(module: &Module<F>) -> Module<F> {
    let (field, degree) = (module.field(), module.dimension());
    let mirror = |matrix: &Matrix<F>| {
        let entries =
            matrix.entries().map(|(row, column, value)| (degree - 1 - column, degree - 1 - row, field.negate(value)));
        Matrix::from_entries(field, degree, degree, entries)
    };
    Module::new(field, degree, module.generators().iter().map(mirror).collect())
}
