//! New algebras from old.

use super::{Builtin, Topic};
use crate::algebra::Algebra;
use crate::lang::value::AlgebraView;
use crate::lie;

pub static TOPIC: Topic = Topic {
    title: "Constructions",
    builtins: &[
        Builtin {
            signature: "direct_sum(algebras...)",
            summary: "The direct sum. The basis keeps its names if they all differ, and is otherwise x1, x2, ...",
            example: "basis direct_sum(sl 2, heisenberg 1)",
            run: |call| {
                let summands: Vec<Algebra> = call.many::<AlgebraView>(0)?.iter().map(|view| (**view).clone()).collect();
                Ok(Algebra::direct_sum(&summands)?.into())
            },
        },
        Builtin {
            signature: "semidirect(L, matrices...)",
            summary: "L with an abelian ideal of columns v1, v2, ..., on which each basis element acts by its matrix.",
            example: "semidirect(abelian 1, [[0, -1], [1, 0]])",
            run: |call| {
                let algebra = call.algebra(0)?;
                Ok(lie::semidirect(&algebra, &call.matrices(1, algebra.field())?, call.control)?.into())
            },
        },
        Builtin {
            signature: "change_basis(L, vectors...)",
            summary: "The algebra on a new basis, named x1, x2, ... Give elements, or a matrix whose rows are their \
                      coordinates.",
            example: "L = sl 2\nchange_basis(L, h, e + f, e - f)",
            run: |call| {
                let algebra = call.algebra(0)?;
                Ok(algebra.change_basis(&call.rows_in(&algebra, 1)?, call.control)?.into())
            },
        },
        Builtin {
            signature: "scramble(L, seed = 1, sparse = false)",
            summary: "The algebra on a random basis with coordinates from -2 to 2. A sparse one comes from dim L row \
                      additions and a shuffle.",
            example: "scramble(heisenberg 1, seed = 2)",
            run: |call| {
                let (seed, is_sparse) =
                    (call.option::<usize>("seed")?.unwrap_or(1), call.option("sparse")?.unwrap_or(false));
                call.property_of_algebra(|algebra, control| algebra.scramble(seed as u64, is_sparse, control))
            },
        },
    ],
};
