//! Lists of square matrices, each flattened into a row, so that one operation serves them all.

use rustc_hash::FxHashMap;

use super::{Matrix, Vector};
use crate::control::{Control, Result};
use crate::field::{Element, Field};

impl<F: Field> Matrix<F> {
    /// Multiplies each flattened matrix by `factor` on the right.
    pub fn multiply_each(&self, factor: &Self, control: &Control) -> Result<Self> {
        let (depth, width) = (factor.height(), factor.width());
        let cut = self
            .rows()
            .iter()
            .enumerate()
            .flat_map(|(index, flat)| flat.blocks(depth).map(move |(row, block)| ((index, row), block)));
        let (owners, blocks): (Vec<(usize, usize)>, Vec<Vector<F>>) = cut.unzip();
        let products = Self::new(self.field(), depth, blocks).multiply(factor, control)?;
        let mut rows = vec![Vec::new(); self.height()];
        for ((index, row), product) in owners.into_iter().zip(products.into_rows()) {
            rows[index].extend(product.into_entries().into_iter().map(|(column, value)| (row * width + column, value)));
        }
        Ok(Self::new(self.field(), self.width() / depth.max(1) * width, rows.into_iter().map(Vector::from_sorted)))
    }

    /// Transposes each flattened matrix, which has `width` columns.
    pub fn transpose_each(&self, width: usize) -> Self {
        let height = self.width() / width.max(1);
        let mirror = |place: usize| place % width * height + place / width;
        self.map_rows(self.width(), |flat| {
            if flat.weight() * 8 < self.width() {
                return flat.reindex(|place| Some(mirror(place)));
            }
            let mut values = vec![F::Element::ZERO; self.width()];
            flat.entries().iter().for_each(|(place, value)| values[mirror(*place)] = value.clone());
            Vector::from_dense(values)
        })
    }

    /// For the pairs of these flattened matrices of the given size, the entries of the product at `places`, as a vector
    /// of that length. Pairs with only zeros there are left out. It is far cheaper than the whole products.
    pub fn products_at(
        &self,
        size: usize,
        places: &[usize],
        control: &Control,
    ) -> Result<FxHashMap<(usize, usize), Vector<F>>> {
        let stage = control.stage("multiplying matrices", places.len());
        let (rows, columns) = (self.gather_rows(size), self.transpose_each(size).gather_rows(size));
        let columns: Vec<_> = columns.into_iter().map(|(owners, matrix)| (owners, matrix.transpose())).collect();
        let mut products: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, place) in places.iter().enumerate() {
            stage.advance()?;
            let ((lefts, rows), (rights, columns)) = (&rows[place / size], &columns[place % size]);
            for (left, right, value) in rows.multiply(columns, control)?.entries() {
                products.entry((lefts[left], rights[right])).or_default().push((index, value.clone()));
            }
        }
        Ok(products.into_iter().map(|(pair, entries)| (pair, Vector::from_sorted(entries))).collect())
    }

    /// For each row number, the matrices in which that row is not zero, and those rows.
    fn gather_rows(&self, size: usize) -> Vec<(Vec<usize>, Self)> {
        let mut gathered = vec![(Vec::new(), Vec::new()); size];
        for (index, flat) in self.rows().iter().enumerate() {
            for (row, block) in flat.blocks(size) {
                gathered[row].0.push(index);
                gathered[row].1.push(block);
            }
        }
        gathered.into_iter().map(|(owners, rows)| (owners, Self::new(self.field(), size, rows))).collect()
    }
}
