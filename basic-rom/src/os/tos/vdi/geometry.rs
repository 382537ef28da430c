//! Points and rectangles. Programs give them as words, so sums of a few cannot overflow.

use std::ops::{Add, RangeInclusive, Sub};

use serde::{Deserialize, Serialize};

use crate::os::tos::Resolution;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Point {
    pub(crate) x: i32,
    pub(crate) y: i32,
}

impl Point {
    pub(crate) const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// With only the low word of each coordinate.
    pub(crate) fn cut(x: i32, y: i32) -> Self {
        Self::new((x as i16).into(), (y as i16).into())
    }

    /// The nearest point whose coordinates are words.
    pub(crate) fn nearest(x: f64, y: f64) -> Self {
        Self::new((x.round() as i16).into(), (y.round() as i16).into())
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

/// A rectangle with both of its corners. It is empty if they are the wrong way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Area {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Area {
    pub(crate) fn between(a: Point, b: Point) -> Self {
        let min = Point::new(a.x.min(b.x), a.y.min(b.y));
        Self {
            min,
            max: a + b - min,
        }
    }

    pub(crate) fn sized(min: Point, size: Point) -> Self {
        Self {
            min,
            max: min + size - Point::new(1, 1),
        }
    }

    pub(crate) fn screen(resolution: Resolution) -> Self {
        let size = Point::new(resolution.width() as i32, resolution.height() as i32);
        Self::sized(Point::default(), size)
    }

    pub(crate) fn size(self) -> Point {
        self.max - self.min + Point::new(1, 1)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.columns().is_empty() || self.rows().is_empty()
    }

    pub(crate) fn columns(self) -> RangeInclusive<i32> {
        self.min.x..=self.max.x
    }

    pub(crate) fn rows(self) -> RangeInclusive<i32> {
        self.min.y..=self.max.y
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        self.columns().contains(&point.x) && self.rows().contains(&point.y)
    }

    pub(crate) fn within(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y)),
            max: Point::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)),
        }
    }

    pub(crate) fn grown(self, by: i32) -> Self {
        let by = Point::new(by, by);
        Self {
            min: self.min - by,
            max: self.max + by,
        }
    }

    /// Its corners clockwise, and the first one again.
    pub(crate) fn outline(self) -> [Point; 5] {
        let Self { min, max } = self;
        [
            min,
            Point::new(max.x, min.y),
            max,
            Point::new(min.x, max.y),
            min,
        ]
    }

    /// Each word of a line that it touches, and which bits of it.
    pub(super) fn words(self) -> impl Iterator<Item = (i32, u16)> {
        let (first, last) = (self.min.x >> 4, self.max.x >> 4);
        (first..=last).map(move |word| {
            let left = if word == first {
                u16::MAX >> (self.min.x & 15)
            } else {
                u16::MAX
            };
            let right = if word == last {
                u16::MAX << (!self.max.x & 15)
            } else {
                u16::MAX
            };
            (word, left & right)
        })
    }
}

/// A pixel's width and height in micrometres, as the VDI reports them.
pub(crate) fn pixel_size(resolution: Resolution) -> Point {
    Point::new([338, 169, 372][resolution as usize], 372)
}
