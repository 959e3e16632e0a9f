//! Structure constants, stored sparsely.

use std::sync::{Arc, OnceLock};

use super::Kind;
use crate::control::{Error, Result};
use crate::field::{Element, Field, GroundField};
use crate::linalg::kernels::Words;
use crate::linalg::{Entries, Vector};

/// The non-zero products of basis vectors. A Lie table holds each bracket once, and lists it under both factors.
#[derive(Debug)]
pub struct Table<F: Field = GroundField> {
    field: F,
    /// Shared with the images of this table modulo primes, where a constant may be zero.
    layout: Arc<Layout>,
    constants: Vec<(usize, F::Element)>,
    packed: OnceLock<Option<Words>>,
}

#[derive(Debug)]
struct Layout {
    kind: Kind,
    /// For each left factor, its products by rising right factor.
    rows: Vec<Vec<Slot>>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    right: u32,
    start: u32,
    end: u32,
    is_negated: bool,
}

/// A product of two basis vectors: `constants`, or their negatives.
#[derive(Clone)]
pub struct Product<'a, F: Field> {
    pub right: usize,
    pub is_negated: bool,
    pub constants: &'a Entries<F>,
}

impl<F: Field> Product<'_, F> {
    /// The factor for `constants` that gives `coefficient` times the product.
    #[inline]
    pub fn signed(&self, coefficient: &F::Element, field: &F) -> F::Element {
        if self.is_negated { field.negate(coefficient) } else { coefficient.clone() }
    }

    pub fn to_vector(&self, field: &F) -> Vector<F> {
        self.constants.iter().map(|(position, value)| (*position, self.signed(value, field))).collect()
    }
}

impl<F: Field> Table<F> {
    /// The most non-zero structure constants in a table.
    pub const WEIGHT_LIMIT: usize = 50_000_000;

    /// From products `(left, right, value)` in any order. Each pair comes at most once: for a Lie table, in just one of
    /// its two orders, and never with `left == right` unless the value is zero.
    pub fn new(
        kind: Kind,
        field: &F,
        dimension: usize,
        products: impl IntoIterator<Item = (usize, usize, Vector<F>)>,
    ) -> Result<Self> {
        let mut rows = vec![Vec::new(); super::check_dimension(dimension as u128)?];
        let mut constants = Vec::new();
        for (left, right, value) in products.into_iter().filter(|(.., value)| !value.is_zero()) {
            let start = constants.len() as u32;
            constants.extend(value.into_entries());
            Self::check_weight(constants.len() as u128)?;
            let slot = Slot { right: right as u32, start, end: constants.len() as u32, is_negated: false };
            rows[left].push(slot);
            if kind == Kind::Lie {
                rows[right].push(Slot { right: left as u32, is_negated: true, ..slot });
            }
        }
        rows.iter_mut().for_each(|row| row.sort_unstable_by_key(|slot| slot.right));
        debug_assert!(rows.iter().all(|row| row.is_sorted_by(|first, second| first.right < second.right)));
        Ok(Self { field: field.clone(), layout: Arc::new(Layout { kind, rows }), constants, packed: OnceLock::new() })
    }

    /// Refuses a number of constants past [`Self::WEIGHT_LIMIT`].
    pub fn check_weight(weight: u128) -> Result<()> {
        if weight > Self::WEIGHT_LIMIT as u128 {
            return Err(Error::limit(format!(
                "the table is past the limit of {} structure constants",
                Self::WEIGHT_LIMIT
            )));
        }
        Ok(())
    }

    /// The same layout over another field, with new values for [`Self::constants`].
    pub(super) fn with_constants<G: Field>(&self, field: &G, values: Vec<G::Element>) -> Table<G> {
        let constants = self.constants.iter().map(|(position, _)| *position).zip(values).collect();
        Table { field: field.clone(), layout: Arc::clone(&self.layout), constants, packed: OnceLock::new() }
    }

    pub fn kind(&self) -> Kind {
        self.layout.kind
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn dimension(&self) -> usize {
        self.layout.rows.len()
    }

    /// The stored constants.
    pub fn constants(&self) -> impl Iterator<Item = &F::Element> {
        self.constants.iter().map(|(_, value)| value)
    }

    /// The number of stored constants.
    pub fn weight(&self) -> usize {
        self.constants.len()
    }

    /// The number of constants in the products with this left factor.
    pub fn row_weight(&self, left: usize) -> usize {
        self.row(left).map(|product| product.constants.len()).sum()
    }

    /// Whether this left factor multiplies each basis vector by a scalar.
    pub fn is_diagonal(&self, left: usize) -> bool {
        self.row(left).all(|product| product.constants.iter().all(|(image, _)| *image == product.right))
    }

    /// Whether so many constants are non-zero that dense arithmetic is faster.
    pub fn is_dense(&self) -> bool {
        let copies = if self.kind() == Kind::Lie { 2 } else { 1 };
        self.dimension() >= 8 && self.weight() * copies * 8 > self.dimension().pow(3)
    }

    #[inline]
    fn read(&self, slot: &Slot) -> Product<'_, F> {
        let constants = &self.constants[slot.start as usize..slot.end as usize];
        Product { right: slot.right as usize, is_negated: slot.is_negated, constants }
    }

    /// The products with this left factor, by rising right factor.
    #[inline]
    pub fn row(&self, left: usize) -> impl ExactSizeIterator<Item = Product<'_, F>> {
        self.row_from(left, 0)
    }

    /// The part of [`Self::row`] whose right factor is at least `first`.
    #[inline]
    pub fn row_from(&self, left: usize, first: usize) -> impl ExactSizeIterator<Item = Product<'_, F>> {
        let row = &self.layout.rows[left];
        let start = if first == 0 { 0 } else { row.partition_point(|slot| (slot.right as usize) < first) };
        row[start..].iter().map(|slot| self.read(slot))
    }

    #[inline]
    pub fn get(&self, left: usize, right: usize) -> Option<Product<'_, F>> {
        let row = &self.layout.rows[left];
        row.binary_search_by_key(&(right as u32), |slot| slot.right).ok().map(|place| self.read(&row[place]))
    }

    /// The product of two basis vectors.
    pub fn product(&self, left: usize, right: usize) -> Vector<F> {
        self.get(left, right).map_or_else(Vector::zero, |product| product.to_vector(&self.field))
    }

    /// The non-zero products `(left, right, value)` in order; of a Lie table, those with `left < right`.
    pub fn products(&self) -> impl Iterator<Item = (usize, usize, Vector<F>)> + '_ {
        let rows = (0..self.dimension()).flat_map(move |left| {
            let first = if self.kind() == Kind::Lie { left } else { 0 };
            self.row_from(left, first).map(move |product| (left, product.right, product.to_vector(&self.field)))
        });
        rows.filter(|(.., value)| !value.is_zero())
    }

    /// A dense table over a prime field as a matrix: row `left` holds its products one after another.
    pub(super) fn packed(&self) -> Option<&Words> {
        let pack = || {
            let (size, field) = (self.dimension(), self.field.as_prime().filter(|_| self.is_dense())?);
            let mut words = Words::zero(size, size * size);
            for left in 0..size {
                for product in self.row(left) {
                    let target = &mut words.row_mut(left)[product.right * size..];
                    for (position, value) in product.constants {
                        target[*position] =
                            if product.is_negated { field.negate(&value.to_word()) } else { value.to_word() };
                    }
                }
            }
            Some(words)
        };
        self.packed.get_or_init(pack).as_ref()
    }
}

impl<F: Field> PartialEq for Table<F> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), &self.field, self.dimension()) == (other.kind(), &other.field, other.dimension())
            && self.products().eq(other.products())
    }
}
