use super::*;
use crate::control::{Control, Random};
use crate::field::PrimeField;
use crate::field::integer::primes_below;
use crate::linalg::Echelon;

const ALL: [Instructions; 3] = [Instructions::Portable, Instructions::Avx2, Instructions::Ifma];

/// The least primes, and those on both sides of each size at which a kernel changes.
fn fields() -> impl Iterator<Item = PrimeField> {
    let bits = [12, 13, 26, 27, 28, 29, 50, 52, 53, 54, 55, 60, 61, 63];
    [2, 3].into_iter().chain(bits.map(|bits| primes_below(1 << bits).next().unwrap())).map(PrimeField::new)
}

fn matrix(height: usize, width: usize, entry: impl FnMut(usize) -> u64) -> Words {
    Words { height, width, data: (0..height * width).map(entry).collect() }
}

fn plain_product(left: &Words, right: &Words, field: &PrimeField) -> Words {
    let column = |column: usize| right.data.iter().skip(column).step_by(right.width);
    matrix(left.height, right.width, |place| {
        field.sum_of_products(left.row(place / right.width).iter().zip(column(place % right.width)))
    })
}

#[test]
fn every_kernel_gives_the_plain_product() {
    let (control, mut random) = (Control::new(), Random::new(1));
    let shapes = [(0, 3, 2), (2, 0, 3), (3, 2, 0), (1, 1, 1), (7, 300, 19), (1, 9, 600), (10, 11, 25), (49, 259, 67)];
    for field in fields() {
        for ((height, depth, width), is_extreme) in shapes.into_iter().flat_map(|shape| [(shape, false), (shape, true)])
        {
            let mut entry = |_| if is_extreme { field.prime() - 1 } else { random.below(field.prime()) };
            let (left, right) = (matrix(height, depth, &mut entry), matrix(depth, width, &mut entry));
            let plain = plain_product(&left, &right, &field);
            for instructions in ALL {
                let product = left.multiply_with(instructions, &right, &field, &control).unwrap();
                assert!(product == plain, "{instructions:?} modulo {}: {height} x {depth} x {width}", field.prime());
            }
        }
    }
}

#[test]
fn every_kernel_gives_the_plain_echelon_form() {
    let (control, mut random) = (Control::new(), Random::new(2));
    let shapes = [(0, 0, 4), (3, 2, 0), (1, 1, 5), (9, 9, 9), (40, 7, 12), (13, 30, 70), (70, 50, 75), (90, 60, 50)];
    let wide = [(9, 30, 70), (20, 12, 120), (36, 45, 180)];
    for field in fields() {
        for ((height, rank, width), rarity) in
            shapes.into_iter().chain(wide).flat_map(|shape| [(shape, 1), (shape, 15)])
        {
            // Sparse factors give zero rows and columns, and pivots in every order.
            let mut entry = |_| if random.below(rarity) == 0 { random.below(field.prime()) } else { 0 };
            let rows = plain_product(&matrix(height, rank, &mut entry), &matrix(rank, width, &mut entry), &field);
            let mut plain = Echelon::new(&field, width);
            rows.unpack().iter().for_each(|row| drop(plain.insert(row, &control)));
            let plain = Words::pack(&plain.into_rows(), width);
            for instructions in ALL {
                let echelon = rows.clone().echelon_with(instructions, &field, &control).unwrap();
                assert!(echelon == plain, "{instructions:?} modulo {}: {height} x {width}", field.prime());
            }
        }
    }
}

#[test]
fn threads_change_nothing() {
    let (control, mut random) = (Control::new(), Random::new(3));
    let pools = [1, 3].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    for (prime, size) in [(2, 620), (5, 260), ((1 << 50) - 27, 260)] {
        let field = PrimeField::new(prime);
        let rows = matrix(size, size + 300, |_| random.below(prime));
        let (square, probe) =
            (matrix(size, size, |_| random.below(prime)), matrix(size + 300, 9, |_| random.below(prime)));
        let [alone, shared] = pools.each_ref().map(|pool| {
            pool.install(|| {
                (square.multiply(&rows, &field, &control).unwrap(), rows.clone().echelon(&field, &control).unwrap())
            })
        });
        assert!(alone == shared);
        let (product, echelon) = shared;
        let probed = plain_product(&square, &plain_product(&rows, &probe, &field), &field);
        assert!(plain_product(&product, &probe, &field) == probed);
        let pivots: Vec<usize> = echelon.unpack::<PrimeField>().iter().filter_map(Vector::leading).collect();
        assert!(rows.reduce_by(&echelon, &pivots, &field, &control).unwrap().data.iter().all(|&entry| entry == 0));
    }
}
