//! Times the dense product and echelon form modulo a prime. `kernels_flint.py` prints FLINT's times in the same form.
//!
//! `cargo bench --bench kernels -- [SHAPE...] [bits=2,8,50] [threads=2] [avx2 | portable] [cpu]`
//!
//! A shape is a size, or `1x40x1600` for a product of 1 x 40 by 40 x 1600 and the echelon form of the second. With `cpu`
//! the times are those of the processor, over all threads, and not those of the clock.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;
use malcev::benchmark::kernels::{Factors, Instructions};

const BITS: [usize; 20] = [2, 3, 7, 8, 12, 15, 16, 20, 23, 26, 27, 31, 32, 40, 50, 51, 52, 56, 60, 63];

/// The least time of the runs that fit in a fifth of a second, or of two.
fn least_milliseconds(is_cpu: bool, work: impl Fn() -> usize) -> f64 {
    let (start, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    while runs < 2 || start.elapsed() < Duration::from_millis(200) {
        let (clock, cpu) = (Instant::now(), ProcessTime::now());
        black_box(work());
        (least, runs) = (least.min(if is_cpu { cpu.elapsed() } else { clock.elapsed() }), runs + 1);
    }
    1000.0 * least.as_secs_f64()
}

fn numbers(text: &str, separator: char) -> Vec<usize> {
    text.split(separator)
        .map(|number| number.parse().unwrap_or_else(|_| panic!("`{text}` is not understood")))
        .collect()
}

fn main() {
    let (mut shapes, mut sizes, mut threads, mut instructions) = (Vec::new(), BITS.to_vec(), 1, Instructions::best());
    let mut is_cpu = false;
    for argument in std::env::args().skip(1) {
        match (argument.split_once('='), argument.as_str()) {
            (Some(("bits", list)), _) => sizes = numbers(list, ','),
            (Some(("threads", count)), _) => threads = numbers(count, ',')[0],
            (_, "avx2") => instructions = Instructions::Avx2,
            (_, "portable") => instructions = Instructions::Portable,
            (_, "cpu") => is_cpu = true,
            (_, "--bench") => {}
            _ => shapes.push(argument),
        }
    }
    if shapes.is_empty() {
        shapes = ["100", "500", "2000"].map(String::from).into();
    }
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global().unwrap();
    println!("{:>12} {:>4} {:>12} {:>12}", "shape", "bits", "product ms", "echelon ms");
    for (shape, &bits) in shapes.iter().flat_map(|shape| sizes.iter().map(move |bits| (shape, bits))) {
        let lengths = numbers(shape, 'x');
        // The largest prime with this many bits, except that 2 stands for GF(2).
        let factors =
            Factors::new(if bits == 2 { 3 } else { 1 << bits }, [0, 1, 2].map(|at| lengths[at % lengths.len()]));
        let product = least_milliseconds(is_cpu, || factors.product(instructions));
        let echelon = least_milliseconds(is_cpu, || factors.echelon(instructions));
        println!("{shape:>12} {bits:4} {product:12.4} {echelon:12.4}");
    }
}
