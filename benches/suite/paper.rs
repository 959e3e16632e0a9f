//! The family L_n of de Graaf, Ivanyos, Küronya and Rónyai, section 4, by each method of `levi`.

use crate::measure::{measure, output};

pub const FAMILY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/suite/toeplitz.lie");
const TABLE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/toeplitz.lie");

/// Times the whole process on a file that holds the bare table.
pub fn run() {
    println!("| Algebra | Dimension | Basis | `auto` | `lower_central` | `derived` |\n|---|---|---|---|---|---|");
    let own = [20, 34, 110].map(|size| (size, "the paper's", "L"));
    let random = [10, 16, 24].map(|size| (size, "random", "scramble(L, seed = 1)"));
    for (size, basis, algebra) in own.into_iter().chain(random) {
        let script = format!("n = {size}; include {FAMILY:?}; lie L = {algebra}; L");
        std::fs::write(TABLE, output(&["-e", &script])).expect("the table is written");
        let [auto, central, derived] = ["auto", "lower_central", "derived"]
            .map(|method| measure(&[TABLE, "-e", &format!("assert dim levi(L, method = {method:?}) == 3")]));
        println!("| L_{size} | {} | {basis} | {auto} | {central} | {derived} |", 2 * size - 1);
    }
    println!();
}
