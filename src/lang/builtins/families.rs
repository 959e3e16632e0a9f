//! Families of subspaces. `dim F` and `S in F` are answered by the value itself.

use super::{Builtin, Topic};
use crate::lang::value::FamilyValue;

pub static TOPIC: Topic = Topic {
    title: "Families",
    builtins: &[Builtin {
        signature: "member(F)",
        summary: "One subspace of a family. `S in F` tests a subspace, and `dim F` is the dimension of the family as a \
                  variety, or -1 if it is empty.",
        example: "L = parabolic(2, 1)\nF = levi_family L\ndim F\nmember F",
        run: |call| {
            let FamilyValue { algebra, family } = call.object(0, "a family")?;
            algebra.outer_subspace(&family.member(call.control)?, call.control)
        },
    }],
};
