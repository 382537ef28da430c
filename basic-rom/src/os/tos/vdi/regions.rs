//! Sums and differences of rectangles. A region is a list of them that do not overlap.

use super::{Area, Point};

impl Point {
    /// The lesser of each coordinate.
    pub(crate) fn least(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    pub(crate) fn most(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }
}

impl Area {
    pub(crate) fn moved(self, by: Point) -> Self {
        Self {
            min: self.min + by,
            max: self.max + by,
        }
    }

    /// The least one that holds both.
    pub(crate) fn joined(self, other: Self) -> Self {
        Self {
            min: self.min.least(other.min),
            max: self.max.most(other.max),
        }
    }

    /// What is left of it above a hole, to its left and right, and below it.
    pub(crate) fn without(self, hole: Self) -> impl Iterator<Item = Self> {
        let hole = hole.within(self);
        let piece = |left, top, right, bottom| Self {
            min: Point::new(left, top),
            max: Point::new(right, bottom),
        };
        let Self { min, max } = self;
        let pieces = match hole.is_empty() {
            true => vec![self],
            false => vec![
                piece(min.x, min.y, max.x, hole.min.y - 1),
                piece(min.x, hole.min.y, hole.min.x - 1, hole.max.y),
                piece(hole.max.x + 1, hole.min.y, max.x, hole.max.y),
                piece(min.x, hole.max.y + 1, max.x, max.y),
            ],
        };
        pieces.into_iter().filter(|it| !it.is_empty())
    }

    pub(crate) fn all_without(
        region: Vec<Self>,
        holes: impl IntoIterator<Item = Self>,
    ) -> Vec<Self> {
        let cut =
            |region: Vec<Self>, hole| region.into_iter().flat_map(|it| it.without(hole)).collect();
        holes.into_iter().fold(region, cut)
    }

    pub(crate) fn all_within(region: impl IntoIterator<Item = Self>, bounds: Self) -> Vec<Self> {
        let pieces = region.into_iter().map(|it| it.within(bounds));
        pieces.filter(|it| !it.is_empty()).collect()
    }
}
