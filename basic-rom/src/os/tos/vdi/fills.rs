//! Filled boxes, polygons and regions. Their patterns are fixed to the screen.

use emu_core::Cycles;
use serde::{Deserialize, Serialize};

use super::{Area, Canvas, Colour, Ink, Point, patterns};

const OWN_STYLE: i32 = 4;
/// Estimates: looking at one edge for one line, and at one pixel of a region.
const EDGE_COST: u64 = 40;
const SEARCH_COST: u64 = 20;

/// What DEFFILL and BOUNDARY set.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Brush {
    pub(crate) colour: Colour,
    pub(crate) style: i32,
    pub(crate) index: i32,
    pub(crate) has_outline: bool,
    /// Sixteen rows for each plane, or for all of them.
    own: Vec<u16>,
}

impl Default for Brush {
    fn default() -> Self {
        Self::solid(Colour::INK)
    }
}

impl Brush {
    pub(crate) fn solid(colour: Colour) -> Self {
        Self {
            colour,
            style: 1,
            index: 1,
            has_outline: true,
            own: patterns::EMBLEM.into(),
        }
    }

    /// Less than one plane changes nothing but the style.
    pub(crate) fn set_own(&mut self, words: Vec<u16>) {
        self.style = OWN_STYLE;
        if words.len() >= 16 {
            self.own = words;
        }
    }

    /// The program's own pattern, if that is the one in use.
    pub(crate) fn own(&self) -> Option<&[u16]> {
        (self.style == OWN_STYLE).then_some(&self.own)
    }

    /// A line's pattern, for each plane.
    pub(super) fn row(&self, y: i32, planes: usize) -> [u16; 4] {
        let y = y as usize % 16;
        match self.own() {
            Some(own) if own.len() >= 16 * planes => {
                [0, 1, 2, 3].map(|plane| own[plane % planes * 16 + y])
            }
            Some(own) => [own[y]; 4],
            None => {
                let rows = patterns::fill(self.style, self.index);
                [rows[y % rows.len()]; 4]
            }
        }
    }
}

impl Canvas<'_> {
    pub(crate) fn fill_box(&mut self, area: Area, brush: &Brush) {
        self.paint(area, brush);
        if brush.has_outline {
            self.thin_lines(&area.outline(), self.ink(brush.colour), u16::MAX);
        }
    }

    /// The same, never with an outline.
    pub(crate) fn paint(&mut self, area: Area, brush: &Brush) {
        let (ink, planes) = (self.ink(brush.colour), self.resolution.planes());
        self.rectangle(area, ink, |y| brush.row(y, planes));
    }

    pub(crate) fn fill_polygon(&mut self, corners: &[Point], brush: &Brush) {
        let (ink, planes) = (self.ink(brush.colour), self.resolution.planes());
        self.polygon(corners, ink, |y| brush.row(y, planes));
        if brush.has_outline {
            self.close(corners, ink);
        }
    }

    pub(super) fn solid_polygon(&mut self, corners: &[Point], ink: Ink) {
        self.polygon(corners, ink, |_| [u16::MAX; 4]);
        self.close(corners, ink);
    }

    fn close(&mut self, corners: &[Point], ink: Ink) {
        let closed: Vec<Point> = corners.iter().chain(corners.first()).copied().collect();
        self.thin_lines(&closed, ink, u16::MAX);
    }

    pub(crate) fn rectangle(&mut self, area: Area, ink: Ink, pattern: impl Fn(i32) -> [u16; 4]) {
        for y in area.within(self.clip).rows() {
            self.span(Point::new(area.min.x, y), area.max.x, ink, pattern(y));
        }
    }

    /// Fills between pairs of edges. An edge has its top line, but not its bottom one.
    pub(crate) fn polygon(
        &mut self,
        corners: &[Point],
        ink: Ink,
        pattern: impl Fn(i32) -> [u16; 4],
    ) {
        let heights = || corners.iter().map(|corner| corner.y);
        let top = heights().min().unwrap_or(0).max(self.clip.min.y);
        let bottom = heights().max().unwrap_or(0).min(self.clip.max.y);
        let mut crossings = Vec::new();
        for y in top..=bottom {
            self.clock.spend(Cycles(EDGE_COST * corners.len() as u64));
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            crossings.clear();
            crossings.extend(edges.filter_map(|(from, to)| crossing(*from, *to, y)));
            crossings.sort_unstable();
            for [first, last] in crossings.as_chunks().0 {
                self.span(Point::new(*first, y), *last, ink, pattern(y));
            }
        }
    }

    /// Fills as far as a border's colour, or else whatever has the colour of the seed. It takes a
    /// run of one colour at a time and goes on only up and down, so some gaps do not leak.
    pub(crate) fn flood(&mut self, seed: Point, border: Option<Colour>, brush: &Brush) {
        let (ink, planes) = (self.ink(brush.colour), self.resolution.planes());
        let (border, start) = (border.map(|colour| self.ink(colour)), self.read(seed));
        let width = self.resolution.width();
        let index = |at: Point| at.y as usize * width + at.x as usize;
        // A pattern may leave pixels as they were, so the screen cannot tell what has been done.
        let mut is_done = vec![false; width * self.resolution.height()];
        let mut seeds = vec![seed];
        while let Some(Point { x, y }) = seeds.pop() {
            let open = |x, y| {
                let at = Point::new(x, y);
                let fits =
                    |found: &Ink| border.map_or(Some(*found) == start, |border| *found != border);
                self.read(at)
                    .filter(|found| fits(found) && !is_done[index(at)])
            };
            let found @ Some(_) = open(x, y) else {
                continue;
            };
            let is_in_run = |x: &i32| open(*x, y) == found;
            let first = (0..x).rev().take_while(is_in_run).last().unwrap_or(x);
            let last = (x..).take_while(is_in_run).last().unwrap_or(x);
            for y in [y - 1, y + 1] {
                let mut run = None;
                for x in first..=last {
                    if std::mem::replace(&mut run, open(x, y)) != run && run.is_some() {
                        seeds.push(Point::new(x, y));
                    }
                }
            }
            is_done[index(Point::new(first, y))..=index(Point::new(last, y))].fill(true);
            self.clock
                .spend(Cycles(SEARCH_COST * (last - first + 1) as u64));
            self.span(Point::new(first, y), last, ink, brush.row(y, planes));
        }
    }
}

/// The pixel nearest to where an edge crosses a line.
fn crossing(from: Point, to: Point, y: i32) -> Option<i32> {
    ((from.y <= y) != (to.y <= y)).then(|| {
        let (left, right) = if from.x < to.x {
            (from, to)
        } else {
            (to, from)
        };
        let twice = 2 * i64::from(right.x - left.x) * i64::from(y - left.y);
        left.x + ((twice / i64::from(right.y - left.y) + 1) / 2) as i32
    })
}
