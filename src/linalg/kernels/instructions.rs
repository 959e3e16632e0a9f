//! The choice of a kernel, by the processor, the prime and the shape.

use super::portable;
use super::product::Kernel;
use crate::field::PrimeField;

/// The most that kernels may use. One that the processor lacks is passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Instructions {
    Portable,
    Avx2,
    /// AVX-512 with 52-bit multiply-add.
    Ifma,
}

impl Instructions {
    /// Whatever the processor has.
    pub const fn best() -> Self {
        Self::Ifma
    }

    /// The fastest kernel for a left factor of this shape.
    pub(super) fn kernel(self, field: &PrimeField, height: usize, depth: usize) -> Kernel {
        self.vector_kernel(field, height, depth).unwrap_or_else(|| portable::kernel(field, depth))
    }

    #[cfg(target_arch = "x86_64")]
    fn vector_kernel(self, field: &PrimeField, height: usize, depth: usize) -> Option<Kernel> {
        use super::{avx2, ifma};
        let ifma = || ifma::kernel(field).filter(|_| self >= Self::Ifma);
        let avx2 = || avx2::kernel(field, height, depth).filter(|_| self >= Self::Avx2);
        // Narrow lanes hold more than the widest vectors do, once there are enough products to pay for packing them.
        match field.prime() < avx2::PAIRED_PRIMES && height.min(depth) >= 48 {
            true => avx2().or_else(ifma),
            false => ifma().or_else(avx2),
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn vector_kernel(self, _field: &PrimeField, _height: usize, _depth: usize) -> Option<Kernel> {
        None
    }
}
