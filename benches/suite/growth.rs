//! How time and memory grow as the dimension doubles.

use crate::measure::{Measurement, START, measure};
use crate::plot;

/// An algebra `L` for each size `n`, and the operations to time on it.
struct Series {
    title: &'static str,
    algebra: &'static str,
    /// Each size with its dimension.
    sizes: [(usize, usize); 4],
    operations: &'static [&'static str],
}

const LIE: &[&str] = &["radical L", "nilradical L", "levi L", "center L", "derived_series L"];
const ASSOCIATIVE: &[&str] = &["radical L", "wedderburn L"];
const SMALL: [(usize, usize); 4] = [(3, 27), (4, 48), (5, 75), (6, 108)];
const MEDIUM: [(usize, usize); 4] = [(3, 27), (4, 48), (6, 108), (8, 192)];

const SERIES: [Series; 4] = [
    Series {
        title: "Lie, sparse, over Q",
        algebra: "scramble(parabolic(n, n), seed = 1, sparse = true)",
        sizes: [(6, 108), (9, 243), (13, 507), (18, 972)],
        operations: LIE,
    },
    Series {
        title: "Lie, dense, over Q",
        algebra: "scramble(parabolic(n, n), seed = 1)",
        sizes: SMALL,
        operations: LIE,
    },
    Series {
        title: "Lie, dense, over GF(65521)",
        algebra: "scramble(parabolic(n, n) over GF(65521), seed = 1)",
        sizes: MEDIUM,
        operations: &["radical L", "nilradical L", "center L"],
    },
    Series {
        title: "Associative, dense, over GF(3)",
        algebra: "scramble(algebra_closure(matrices) over GF(3), seed = 1)",
        sizes: MEDIUM,
        operations: ASSOCIATIVE,
    },
];

/// The block triangular matrix units, which generate the associative algebra.
const MATRICES: &str = "matrices = []; for x in basis parabolic(n, n) { matrices = append(matrices, matrix x) }";

/// The measurements of one operation, each with its dimension.
pub struct Curve {
    pub operation: &'static str,
    pub points: Vec<(usize, Measurement)>,
}

/// Prints a table for each series, and draws `docs/growth.svg`.
pub fn run() {
    let panels: Vec<(&str, Vec<Curve>)> = SERIES.iter().map(|series| (series.title, series.run())).collect();
    one_prime();
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/growth.svg"), plot::draw(&panels))
        .expect("the plot is written");
}

/// The work that the dense route over Q repeats for each prime.
fn one_prime() {
    let time =
        |block: usize| malcev::benchmark::dense_levi_modulo_a_prime(block).expect("the prime is lucky").as_secs_f64();
    let points = [3, 4, 6, 8].map(|block| (3 * block * block, time(block).min(time(block))));
    let (heading, cells): (String, String) = points
        .iter()
        .map(|(dimension, seconds)| (format!(" {dimension} |"), format!(" {:.1} ms |", 1e3 * seconds)))
        .unzip();
    println!("| Lie, dense, modulo one prime |{heading} Exponent |\n|---|---|---|---|---|---|");
    println!("| Radical, series and lifting |{cells} {:.1} |\n", exponent(&points));
}

impl Series {
    fn run(&self) -> Vec<Curve> {
        let dimensions: String = self.sizes.iter().map(|(_, dimension)| format!(" {dimension} |")).collect();
        println!("| {} |{dimensions} Exponent |\n|---|---|---|---|---|---|", self.title);
        let curves = self.operations.iter().map(|operation| self.measure(operation)).collect();
        println!();
        curves
    }

    fn measure(&self, operation: &'static str) -> Curve {
        let point = |(size, dimension): (usize, usize)| {
            let set_up = format!("n = {size}; {MATRICES}; L = {}; assert dim L == {dimension}", self.algebra);
            (dimension, measure(&["-e", &format!("{set_up}; print {START:?}; answer = {operation}")]))
        };
        let curve = Curve { operation, points: self.sizes.map(point).into() };
        let cells: String = curve.points.iter().map(|(_, measurement)| format!(" {measurement} |")).collect();
        let times: Vec<(usize, f64)> =
            curve.points.iter().map(|(dimension, measured)| (*dimension, measured.seconds)).collect();
        println!("| `{operation}` |{cells} {:.1} |", exponent(&times));
        curve
    }
}

/// The least-squares slope of log time against log dimension. The smallest size is mostly overhead, and is left out.
fn exponent(times: &[(usize, f64)]) -> f64 {
    let points = times[1..].iter().map(|(dimension, seconds)| ((*dimension as f64).ln(), seconds.ln()));
    let mean = |term: fn(f64, f64) -> f64| points.clone().map(|(x, y)| term(x, y)).sum::<f64>() / points.len() as f64;
    (mean(|x, y| x * y) - mean(|x, _| x) * mean(|_, y| y)) / (mean(|x, _| x * x) - mean(|x, _| x).powi(2))
}
