//! The way in for `benches/kernels.rs`. It is no part of the interface.

pub use super::Instructions;
use super::Words;
use crate::control::{Control, Random};
use crate::field::PrimeField;
use crate::field::integer::primes_below;

/// Two random matrices that can be multiplied.
pub struct Factors {
    field: PrimeField,
    control: Control,
    left: Words,
    right: Words,
}

impl Factors {
    /// Modulo the largest prime below `bound`.
    pub fn new(bound: u64, [height, depth, width]: [usize; 3]) -> Self {
        let (prime, mut random) = (primes_below(bound).next().unwrap_or(2), Random::new(1));
        let mut matrix =
            |height, width| Words { height, width, data: (0..height * width).map(|_| random.below(prime)).collect() };
        Self {
            field: PrimeField::new(prime),
            control: Control::new(),
            left: matrix(height, depth),
            right: matrix(depth, width),
        }
    }

    /// Multiplies them, and gives the number of rows.
    pub fn product(&self, instructions: Instructions) -> usize {
        self.left
            .multiply_with(instructions, &self.right, &self.field, &self.control)
            .map_or(0, |product| product.height)
    }

    /// Brings a copy of the right one to reduced echelon form, and gives its rank.
    pub fn echelon(&self, instructions: Instructions) -> usize {
        self.right.clone().echelon_with(instructions, &self.field, &self.control).map_or(0, |echelon| echelon.height)
    }
}
