//! The dense product modulo a prime, cut into strips of the right factor that stay in the cache.

use super::{Words, portable};
use crate::control::{Control, Result};
use crate::field::{Field, PrimeField};

/// The number of columns in a strip.
pub const STRIP: usize = 16;

/// The most rows in a strip. A kernel adds up this many products before it reduces.
pub const DEPTH: usize = 256;

/// Writes the product of each row of `left` (from column `start` on) with a strip into the next slot of `products`.
pub type Kernel =
    fn(field: &PrimeField, left: &Words, start: usize, strip: &[[u64; STRIP]], products: &mut [[u64; STRIP]]);

fn fastest_kernel(field: &PrimeField) -> Kernel {
    #[cfg(target_arch = "x86_64")]
    if let Some(kernel) = super::ifma::kernel(field) {
        return kernel;
    }
    portable::kernel(field)
}

impl Words {
    pub fn multiply(&self, other: &Self, field: &PrimeField, control: &Control) -> Result<Self> {
        self.multiply_with(fastest_kernel(field), other, field, control)
    }

    fn multiply_with(&self, kernel: Kernel, other: &Self, field: &PrimeField, control: &Control) -> Result<Self> {
        debug_assert_eq!(self.width, other.height);
        let mut result = Self::zero(self.height, other.width);
        let mut products = vec![[0; STRIP]; self.height];
        let mut buffer = vec![[0; STRIP]; DEPTH.min(other.height)];
        for start in (0..other.height).step_by(DEPTH) {
            let strip = &mut buffer[..DEPTH.min(other.height - start)];
            for column in (0..other.width).step_by(STRIP) {
                control.check()?;
                for (offset, slot) in strip.iter_mut().enumerate() {
                    copy_strip(&other.row(start + offset)[column..], slot);
                }
                kernel(field, self, start, strip, &mut products);
                for (row, product) in products.iter().enumerate() {
                    let target = &mut result.row_mut(row)[column..];
                    match start {
                        0 => copy_strip(product, target),
                        _ => target.iter_mut().zip(product).for_each(|(sum, term)| *sum = field.add(sum, term)),
                    }
                }
            }
        }
        Ok(result)
    }
}

/// Copies as much of a strip as both sides have. A whole one is a few vector moves, with no call.
#[inline]
fn copy_strip(source: &[u64], target: &mut [u64]) {
    match (source.first_chunk::<STRIP>(), target.first_chunk_mut::<STRIP>()) {
        (Some(source), Some(target)) => *target = *source,
        _ => {
            let length = source.len().min(target.len());
            target[..length].copy_from_slice(&source[..length]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn every_kernel_gives_the_plain_product() {
        let (control, mut random) = (Control::new(), Random::new(1));
        for prime in [2, 3, 65521, (1 << 26) - 5, (1 << 31) - 1, (1 << 50) - 27, (1 << 63) - 25] {
            let field = PrimeField::new(prime);
            for (height, depth, width, is_extreme) in [(1, 1, 1, false), (7, 300, 19, false), (5, 600, 33, true)] {
                let mut draw = |height: usize, width: usize| {
                    let entry = |_| if is_extreme { prime - 1 } else { random.below(prime) };
                    Words { height, width, data: (0..height * width).map(entry).collect() }
                };
                let (left, right) = (draw(height, depth), draw(depth, width));
                let entry = |place: usize| {
                    field.sum_of_products(
                        left.row(place / width).iter().zip(right.data[place % width..].iter().step_by(width)),
                    )
                };
                let plain: Vec<u64> = (0..height * width).map(entry).collect();
                for kernel in [fastest_kernel(&field), portable::kernel(&field)] {
                    assert_eq!(left.multiply_with(kernel, &right, &field, &control).unwrap().data, plain, "{prime}");
                }
            }
        }
    }
}
