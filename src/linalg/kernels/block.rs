//! Rectangles within a dense matrix, so that products and elimination work in place.

use std::ops::Range;

use super::Words;

/// Rows that start `stride` words apart in `data`.
#[derive(Clone, Copy)]
pub struct Rectangle<Data> {
    data: Data,
    pub height: usize,
    pub width: usize,
    pub stride: usize,
}

pub type Block<'a> = Rectangle<&'a [u64]>;
pub type BlockMut<'a> = Rectangle<&'a mut [u64]>;

impl Words {
    pub(super) fn block(&self) -> Block<'_> {
        Block::new(&self.data, self.height, self.width)
    }

    pub(super) fn block_mut(&mut self) -> BlockMut<'_> {
        Rectangle { data: &mut self.data, height: self.height, width: self.width, stride: self.width }
    }
}

impl<'a> Block<'a> {
    pub fn new(data: &'a [u64], height: usize, width: usize) -> Self {
        Self { data, height, width, stride: width }
    }

    #[inline]
    pub fn row(&self, index: usize) -> &'a [u64] {
        &self.data[index * self.stride..][..self.width]
    }

    /// The words from the first entry to the last, of a block that is not empty.
    #[inline]
    pub fn words(&self) -> &'a [u64] {
        &self.data[..(self.height - 1) * self.stride + self.width]
    }

    #[inline]
    pub fn part(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let start = self.data.len().min(rows.start * self.stride + columns.start);
        Self { data: &self.data[start..], height: rows.len(), width: columns.len(), stride: self.stride }
    }

    /// The block cut into strips of `COLUMNS` columns, one after another, with each row of a strip converted.
    /// The last strip is padded with zeros.
    #[inline(always)]
    pub fn strips<const COLUMNS: usize, T>(&self, convert: impl Fn([u64; COLUMNS]) -> T) -> Vec<T> {
        let mut strips = Vec::with_capacity(self.height * self.width.div_ceil(COLUMNS));
        for column in (0..self.width).step_by(COLUMNS) {
            for row in 0..self.height {
                strips.push(convert(padded(&self.row(row)[column..])));
            }
        }
        strips
    }
}

impl<'a> BlockMut<'a> {
    #[inline]
    pub fn shared(&self) -> Block<'_> {
        Rectangle { data: self.data, height: self.height, width: self.width, stride: self.stride }
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.data[index * self.stride..][..self.width]
    }

    #[inline]
    pub fn part_mut(&mut self, rows: Range<usize>, columns: Range<usize>) -> BlockMut<'_> {
        let start = self.data.len().min(rows.start * self.stride + columns.start);
        Rectangle { data: &mut self.data[start..], height: rows.len(), width: columns.len(), stride: self.stride }
    }

    /// The first `height` rows, and the others.
    pub fn split(&mut self, height: usize) -> (BlockMut<'_>, BlockMut<'_>) {
        let (width, stride) = (self.width, self.stride);
        let (top, bottom) = self.data.split_at_mut(self.data.len().min(height * stride));
        (
            Rectangle { data: top, height, width, stride },
            Rectangle { data: bottom, height: self.height - height, width, stride },
        )
    }

    pub fn copy_row(&mut self, source: usize, target: usize) {
        self.data.copy_within(source * self.stride..source * self.stride + self.width, target * self.stride);
    }
}

/// The first `LENGTH` words, with zeros for those that are missing.
#[inline(always)]
pub fn padded<const LENGTH: usize>(words: &[u64]) -> [u64; LENGTH] {
    match words.first_chunk() {
        Some(whole) => *whole,
        None => std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)),
    }
}

/// `0..length` cut into ranges of at most `step`.
#[inline]
pub fn ranges(length: usize, step: usize) -> impl Iterator<Item = Range<usize>> {
    let range = move |start: usize| (start < length).then(|| start..length.min(start + step));
    std::iter::successors(range(0), move |last| range(last.end))
}
