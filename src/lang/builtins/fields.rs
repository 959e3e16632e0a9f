//! Ground fields. `Q`, `Q(i)` and `F[a]/(...)` are notation, which the interpreter reads.

use num_bigint::BigInt;

use super::{Builtin, Topic};
use crate::field::{Field, GroundField, Rational};
use crate::lang::value::Value;

pub static TOPIC: Topic = Topic {
    title: "Fields",
    builtins: &[
        Builtin {
            signature: "GF(q)",
            summary: "The field with q elements, for a power of a prime below 2^63. Unless q is prime, its generator is `a`.",
            example: "GF(9)\ndim center sl 3 over GF(3)",
            run: |call| {
                let order = call.get::<BigInt>(0)?.to_biguint().ok_or_else(|| call.wrong_type(0, "a prime power"))?;
                Ok(Value::Field(GroundField::finite(&order, call.control)?))
            },
        },
        Builtin {
            signature: "field(x)",
            summary: "The ground field of an algebra, a subspace, an element, a matrix or a scalar.",
            example: "field(sl 2 over GF(5))",
            run: |call| {
                let field = call.value(0).resolved(call.control)?.field();
                field.map(Value::Field).ok_or_else(|| call.wrong_type(0, "a value that lies over a field"))
            },
        },
        Builtin {
            signature: "characteristic(F)",
            summary: "The characteristic of a field, or of the ground field of a value.",
            example: "characteristic GF(8)",
            run: |call| {
                let field =
                    call.value(0).resolved(call.control)?.field().ok_or_else(|| call.wrong_type(0, "a field"))?;
                Ok(Rational::from(BigInt::from(field.characteristic())).into())
            },
        },
    ],
};
