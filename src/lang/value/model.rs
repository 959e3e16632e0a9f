//! Algebras whose elements are also values of another kind, such as operators.

use std::rc::Rc;

use super::Value;
use crate::control::Control;
use crate::field::GroundField;
use crate::lang::error::Result;
use crate::linalg::{Matrix, Vector};

/// What the elements of an algebra are, beside their coordinates. Matrices need none: the engine keeps those.
pub trait Model {
    /// Whether the value is of the kind that the elements are. It may then be given wherever an element is expected.
    fn accepts(&self, value: &Value) -> bool;

    /// The coordinates of an accepted value, if it lies in the algebra.
    fn vector(&self, value: &Value, control: &Control) -> Result<Option<Vector>>;

    /// How an element prints.
    fn show(&self, vector: &Vector) -> String;

    /// `matrix x`.
    fn matrix(&self, vector: &Vector, control: &Control) -> Result<Matrix>;

    /// The same over another field, if it has a meaning there.
    fn over(&self, field: &GroundField) -> Option<Rc<dyn Model>>;
}
