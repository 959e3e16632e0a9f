//! Polynomials in one variable: what `charpoly` gives, and the modulus of an extension.

use super::number::{check_size, common_field, inverse};
use super::{Object, Operator, Value, json, operate, power};
use crate::control::Control;
use crate::field::{Element, Field, GroundField, Polynomial};
use crate::lang::error::{Error, Result};
use crate::lang::limits;

#[derive(Clone)]
pub struct PolynomialValue {
    pub field: GroundField,
    pub polynomial: Polynomial,
}

impl PolynomialValue {
    /// The variable in which a polynomial prints. The name means it unless it is bound.
    pub const VARIABLE: &'static str = "t";

    pub fn variable(field: GroundField) -> Value {
        Value::object(PolynomialValue { field, polynomial: Polynomial::variable() })
    }

    pub fn in_field(&self, field: &GroundField) -> Result<Polynomial> {
        let coefficients = self.polynomial.coefficients().iter().map(|value| Ok(field.convert(value, &self.field)?));
        Ok(Polynomial::new(coefficients.collect::<Result<_>>()?))
    }

    /// A polynomial, or a scalar as a constant.
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Scalar(number) => Some(PolynomialValue {
                field: number.field.clone(),
                polynomial: Polynomial::constant(number.value.clone()),
            }),
            _ => value.downcast().cloned(),
        }
    }

    /// Both values as polynomials over one field.
    fn meet(left: &Value, right: &Value) -> Result<Option<(GroundField, Polynomial, Polynomial)>> {
        let (Some(left), Some(right)) = (Self::from_value(left), Self::from_value(right)) else { return Ok(None) };
        let field = common_field(&left.field, &right.field);
        Ok(Some((field.clone(), left.in_field(field)?, right.in_field(field)?)))
    }
}

impl Object for PolynomialValue {
    fn type_name(&self) -> &'static str {
        "polynomial"
    }

    fn description(&self) -> String {
        format!("a polynomial in `{}`", Self::VARIABLE)
    }

    fn show(&self, _: &Control) -> Result<String> {
        Ok(self.polynomial.show(Self::VARIABLE, &self.field))
    }

    /// The coefficients, the constant first.
    fn json(&self, _: &Control) -> Result<Option<serde_json::Value>> {
        Ok(Some(self.polynomial.coefficients().iter().map(|value| json::scalar(&self.field, value)).collect()))
    }

    fn operate(&self, operator: Operator, left: &Value, right: &Value, control: &Control) -> Result<Option<Value>> {
        if operator == Operator::Power {
            return power::by_squaring(left, right, Some(1_i64.into()), control).map(Some);
        }
        let Some((field, first, second)) = Self::meet(left, right)? else { return Ok(None) };
        let polynomial = match (operator, right) {
            (Operator::Add, _) => first.add(&second, &field),
            (Operator::Subtract, _) => first.subtract(&second, &field),
            (Operator::Multiply, _) if first.degree() + second.degree() > limits::DEGREE => {
                return Err(limits::exceeded("the degree of this polynomial is too large", limits::DEGREE));
            }
            (Operator::Multiply, _) => first.multiply(&second, &field),
            (Operator::Divide, Value::Scalar(divisor)) => first.scale(&inverse(divisor, &field)?, &field),
            _ => return Ok(None),
        };
        check_size(polynomial.coefficients().iter().map(Element::bits).max().unwrap_or(0))?;
        Ok(Some(Value::object(PolynomialValue { field, polynomial })))
    }

    fn equals(&self, other: &Value, _: &Control) -> Result<Option<bool>> {
        Ok(Self::meet(&Value::object(self.clone()), other)?.map(|(_, left, right)| left == right))
    }

    fn is_callable(&self) -> bool {
        true
    }

    /// The value at a scalar or at a square matrix.
    fn call(&self, point: &Value, control: &Control) -> Result<Value> {
        match point {
            Value::Matrix(matrix) if matrix.is_square() => {
                let field = common_field(&self.field, matrix.field());
                Ok(matrix.over(field)?.substitute_into(&self.in_field(field)?, control)?.into())
            }
            Value::Scalar(_) => {
                self.polynomial.coefficients().iter().rev().try_fold(Value::from(0_i64), |sum, coefficient| {
                    let product = operate(Operator::Multiply, &sum, point, control)?;
                    operate(Operator::Add, &product, &Value::scalar(&self.field, coefficient.clone()), control)
                })
            }
            _ => Err(Error::new(format!(
                "{} takes a scalar or a square matrix, not {}",
                self.description(),
                point.description()
            ))
            .hint(format!("if `{0}` is meant as a number, give it a value first: `{0} = 1`", Self::VARIABLE))),
        }
    }

    fn over(&self, field: &GroundField, _: &Control) -> Result<Option<Value>> {
        Ok(Some(Value::object(PolynomialValue { field: field.ground(), polynomial: self.in_field(field)? })))
    }
}
