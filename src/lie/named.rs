//! The classical Lie algebras and the standard solvable ones. Each is built from its definition, and keeps only that.

use crate::algebra::{Algebra, Kind, Table, check_dimension, numbered_names};
use crate::control::{Control, Error, Result};
use crate::field::{Field, GroundField};
use crate::linalg::Vector;

/// The largest matrices of a named algebra. The table of gl(n) has n^3 constants.
const SIZE_LIMIT: usize = 200;

/// A named matrix, by its entries `(row, column, value)`.
type Named = (String, Vec<(usize, usize, i64)>);

/// gl(n), on the matrix units `e11`, `e12`, ...
pub fn general_linear(size: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    block_triangular(Kind::Lie, &[size], field, control)
}

/// The block upper triangular matrices with these blocks on the diagonal, on the matrix units.
pub fn block_triangular(kind: Kind, blocks: &[usize], field: &GroundField, control: &Control) -> Result<Algebra> {
    let size = check_size(blocks.iter().fold(0, |sum: usize, &block| sum.saturating_add(block)))?;
    let block_of: Vec<usize> = blocks.iter().enumerate().flat_map(|(index, &block)| vec![index; block]).collect();
    from_entries(kind, size, units(size, |row, column| block_of[row] <= block_of[column]), field, control)
}

/// The upper triangular matrices.
pub fn triangular(size: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    from_entries(Kind::Lie, size, units(check_size(size)?, |row, column| row <= column), field, control)
}

/// The upper triangular matrices with a zero diagonal.
pub fn strictly_triangular(size: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    from_entries(Kind::Lie, size, units(check_size(size)?, |row, column| row < column), field, control)
}

/// sl(n): the differences `h1`, `h2`, ... of neighbouring diagonal units, then the other units. sl(2) is on `h, e, f`.
pub fn special_linear(size: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    let diagonal = (1..check_size(size)?).map(|row| (format!("h{row}"), vec![(row - 1, row - 1, 1), (row, row, -1)]));
    let algebra =
        from_entries(Kind::Lie, size, diagonal.chain(units(size, |row, column| row != column)), field, control)?;
    Ok(if size == 2 { algebra.renamed(["h", "e", "f"].map(String::from)) } else { algebra })
}

/// so(p, q), for the diagonal form with p ones and q minus ones, on the rotations and boosts `m12`, `m13`, ...
pub fn orthogonal(positive: usize, negative: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    let size = check_size(positive.saturating_add(negative))?;
    let basis = positions(size).filter(|(row, column)| row < column).map(|(row, column)| {
        let is_boost = row < positive && column >= positive;
        (indexed("m", row, column, size), vec![(row, column, 1), (column, row, if is_boost { 1 } else { -1 })])
    });
    from_entries(Kind::Lie, size, basis, field, control)
}

/// sp(n) for even n: the matrices `[[A, B], [C, -A^T]]` with B and C symmetric, on `a11`, ..., `b11`, ..., `c11`, ...
pub fn symplectic(size: usize, field: &GroundField, control: &Control) -> Result<Algebra> {
    if check_size(size)? % 2 == 1 {
        return Err(Error::invalid(format!("sp takes the size of the matrices, which must be even, not {size}")));
    }
    let half = size / 2;
    let diagonal = positions(half).map(|(i, j)| (indexed("a", i, j, half), vec![(i, j, 1), (half + j, half + i, -1)]));
    let corner = |stem: &'static str, rows: usize, columns: usize| {
        let upper = positions(half).filter(|(i, j)| i <= j);
        upper.map(move |(i, j)| {
            (indexed(stem, i, j, half), symmetric(i, j).map(|(i, j)| (rows + i, columns + j, 1)).collect())
        })
    };
    from_entries(Kind::Lie, size, diagonal.chain(corner("b", 0, half)).chain(corner("c", half, 0)), field, control)
}

/// The real algebra u(n), or su(n) if `is_special`: the imaginary diagonal `h1`, `h2`, ..., then the real
/// antisymmetric `a12`, ... and the imaginary symmetric `s12`, ...
pub fn unitary(size: usize, is_special: bool, field: &GroundField, control: &Control) -> Result<Algebra> {
    check_size(size.saturating_mul(2))?;
    let real = |(i, j, value): (usize, usize, i64)| [(i, j, value), (size + i, size + j, value)];
    let imaginary = |(i, j, value): (usize, usize, i64)| [(size + i, j, value), (i, size + j, -value)];
    let diagonal = (usize::from(is_special)..size).enumerate().map(|(first, last)| {
        let entries = [(first, first, 1), (last, last, -1)].into_iter().take(1 + last - first);
        (format!("h{}", first + 1), entries.flat_map(imaginary).collect())
    });
    let upper = || positions(size).filter(|(i, j)| i < j);
    let rotations = upper().map(|(i, j)| (indexed("a", i, j, size), [(i, j, 1), (j, i, -1)].map(real).concat()));
    let others = upper().map(|(i, j)| (indexed("s", i, j, size), [(i, j, 1), (j, i, 1)].map(imaginary).concat()));
    Ok(from_entries(Kind::Lie, 2 * size, diagonal.chain(rotations).chain(others), field, control)?
        .realized_as_complex())
}

/// The Heisenberg algebra on `p1..pm, q1..qm, z`, with `[pi, qi] = z`.
pub fn heisenberg(pairs: usize, field: &GroundField) -> Result<Algebra> {
    check_dimension(2 * pairs as u128 + 1)?;
    let names = [numbered_names("p", pairs), numbered_names("q", pairs), vec!["z".into()]].concat();
    from_brackets(names, (0..pairs).map(|index| (index, pairs + index, 2 * pairs)), field)
}

/// The abelian algebra on `e1..en`.
pub fn abelian(dimension: usize, field: &GroundField) -> Result<Algebra> {
    from_brackets(numbered_names("e", check_dimension(dimension as u128)?), [], field)
}

/// The standard filiform algebra on `e1..en`, with `[e1, ei] = e(i+1)`.
pub fn filiform(dimension: usize, field: &GroundField) -> Result<Algebra> {
    let names = numbered_names("e", check_dimension(dimension as u128)?);
    from_brackets(names, (2..dimension).map(|image| (0, image - 1, image)), field)
}

fn check_size(size: usize) -> Result<usize> {
    if size > SIZE_LIMIT {
        return Err(Error::limit(format!(
            "matrices of size {size} are past the limit of {SIZE_LIMIT} for a named algebra"
        )));
    }
    Ok(size)
}

fn positions(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |row| (0..size).map(move |column| (row, column)))
}

/// A position and its mirror image, once if they are the same.
fn symmetric(row: usize, column: usize) -> impl Iterator<Item = (usize, usize)> {
    [(row, column), (column, row)].into_iter().take(if row == column { 1 } else { 2 })
}

/// `e12`; from size 10 on, the column has as many digits as the size, as in `e102` and `e1002`.
fn indexed(stem: &str, row: usize, column: usize, size: usize) -> String {
    format!("{stem}{}{:0digits$}", row + 1, column + 1, digits = size.to_string().len())
}

fn units(size: usize, is_kept: impl Fn(usize, usize) -> bool) -> impl Iterator<Item = Named> {
    let kept = positions(size).filter(move |&(row, column)| is_kept(row, column));
    kept.map(move |(row, column)| (indexed("e", row, column, size), vec![(row, column, 1)]))
}

fn from_entries(
    kind: Kind,
    size: usize,
    basis: impl Iterator<Item = Named>,
    field: &GroundField,
    control: &Control,
) -> Result<Algebra> {
    let flatten = |entries: Vec<(usize, usize, i64)>| {
        Vector::from_terms(
            entries.into_iter().map(|(row, column, value)| (row * size + column, field.integer(value))).collect(),
            field,
        )
    };
    let (names, matrices): (Vec<String>, Vec<Vector>) = basis.map(|(name, entries)| (name, flatten(entries))).unzip();
    Algebra::from_flat_matrices(kind, field, names, size, matrices, control)
}

/// From brackets `(left, right, image)` that are basis vectors.
fn from_brackets(
    names: Vec<String>,
    brackets: impl IntoIterator<Item = (usize, usize, usize)>,
    field: &GroundField,
) -> Result<Algebra> {
    let products = brackets.into_iter().map(|(left, right, image)| (left, right, Vector::unit(image)));
    Ok(Algebra::trusted(Table::new(Kind::Lie, field, names.len(), products)?, names))
}
