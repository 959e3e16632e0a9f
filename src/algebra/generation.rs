//! The subalgebra that some elements generate in an algebra too large to have a table, such as that of all matrices.
//!
//! In a Lie or an associative algebra, over any field, it is the least subspace that holds the generators and is stable
//! under multiplying by them on the left. So only products with a generator are formed, never those of all pairs.

use super::{DIMENSION_LIMIT, Table};
use crate::control::{Control, Error, Result};
use crate::field::{Field, PrimeField};
use crate::linalg::modular::{self, Place, Reducible, ReducibleMatrix};
use crate::linalg::{Echelon, Matrix, Subspace, Vector};

/// The most rows that are multiplied at once, and the most entries in them.
const BATCH_ROWS: usize = 512;
const BATCH_WEIGHT: usize = 1 << 20;

/// An algebra that multiplies without a table.
pub trait Ambient<F: Field> {
    /// The length of its vectors so far. It may grow as products bring in new basis vectors.
    fn width(&self) -> usize;

    /// The products of `left` with each of `rights`. Those that are zero may be left out.
    fn products(&mut self, left: &Vector<F>, rights: &[Vector<F>], control: &Control) -> Result<Vec<Vector<F>>>;

    /// Whether a subspace of this dimension is known to be everything.
    fn is_filled_by(&self, dimension: usize) -> bool;
}

/// The subalgebra that the rows of `generators` generate, computed in the field itself.
///
/// A row of the span may change after it was multiplied, but only by rows that came later and have their own turn.
pub fn generate<F: Field>(
    ambient: &mut impl Ambient<F>,
    generators: &Matrix<F>,
    control: &Control,
) -> Result<Subspace<F>> {
    let stage = control.stage("closing: dimension", None);
    let mut span = Echelon::new(generators.field(), ambient.width());
    // The generators that those before them do not generate, each with the number of rows that it has multiplied.
    let mut factors: Vec<(&Vector<F>, usize)> = Vec::new();
    for generator in generators.rows() {
        if span.insert(generator, control)? {
            stage.advance()?;
            factors.push((generator, 0));
        }
        while !ambient.is_filled_by(span.rank())
            && let Some((factor, done)) = factors.iter_mut().min_by_key(|(_, done)| *done)
            && *done < span.rank()
        {
            let (rank, batch) = (span.rank(), first_batch(&span.rows()[*done..]));
            *done += batch.len();
            let products = ambient.products(factor, batch, control)?;
            span.widen(ambient.width());
            span.extend(&products, control)?;
            (rank..span.rank()).try_for_each(|_| stage.advance())?;
            if span.rank() / BATCH_ROWS > rank / BATCH_ROWS {
                check_size(&span)?;
            }
        }
    }
    check_size(&span).map(|()| span.into_subspace())
}

fn first_batch<F: Field>(rows: &[Vector<F>]) -> &[Vector<F>] {
    let mut weight = 0;
    let has_room = |row: &&Vector<F>| {
        weight += row.weight();
        weight - row.weight() < BATCH_WEIGHT
    };
    &rows[..rows.iter().take(BATCH_ROWS).take_while(has_room).count()]
}

fn check_size<F: Field>(span: &Echelon<F>) -> Result<()> {
    let limit = match span.rows().iter().map(Vector::weight).sum::<usize>() {
        _ if span.rank() > DIMENSION_LIMIT => format!("the limit of {DIMENSION_LIMIT}"),
        weight if weight > Table::<F>::WEIGHT_LIMIT => {
            format!("the limit of {} coefficients", Table::<F>::WEIGHT_LIMIT)
        }
        _ => return Ok(()),
    };
    Err(Error::limit(format!("the closure has dimension at least {}, and is past {limit}", span.rank())))
}

/// [`generate`] in characteristic 0 by way of primes, where `generate_at` gives it for the reduced generators.
///
/// The dimension modulo a prime is a lower bound. That the answer holds the generators, and their products with it,
/// are identities with one factor from the generators and two from the answer, which make it an upper bound. The
/// constants of the ambient algebra must be at most 2 in size.
pub fn generate_modulo_primes<F: Field>(
    generators: &Matrix<F>,
    control: &Control,
    generate_at: impl Fn(&Matrix<PrimeField>, &Control) -> Result<Subspace<PrimeField>> + Sync,
) -> Result<Option<Subspace<F>>> {
    let (field, width, reducible) = (generators.field(), generators.width(), ReducibleMatrix::new(generators));
    let input_bits = reducible.row_height() + 2 * modular::bits_of_count(2 * width);
    let proof = |answer: &Reducible| input_bits + 2 * answer.height();
    let solve = |place: &Place, control: &Control| Ok(generate_at(&reducible.reduce(place)?, control)?.rows().to_vec());
    let rows = modular::lift(field, control, proof, solve)?;
    Ok(rows.map(|rows| Subspace::from_echelon(Matrix::new(field, width, rows))))
}
