//! Thin lines with their styles, wide ones, their ends, and markers.

use serde::{Deserialize, Serialize};

use super::{Canvas, Colour, Ink, Mode, Point, pixel_size};

const WIDEST: i32 = 39;
/// The height for which a marker is drawn at its smallest, and its greatest scale.
const MARKER_HEIGHT: i32 = 11;
const MARKER_SCALE: i32 = 8;
/// The strokes of each marker.
const MARKERS: [&[&[(i32, i32)]]; 6] = [
    &[&[(0, 0), (0, 0)]],
    &[&[(0, -3), (0, 3)], &[(-4, 0), (4, 0)]],
    &[&[(0, -3), (0, 3)], &[(3, 2), (-3, -2)], &[(3, -2), (-3, 2)]],
    &[&[(-4, -3), (4, -3), (4, 3), (-4, 3), (-4, -3)]],
    &[&[(-4, -3), (4, 3)], &[(-4, 3), (4, -3)]],
    &[&[(-4, 0), (0, -3), (4, 0), (0, 3), (-4, 0)]],
];
const STAR: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum End {
    #[default]
    Square,
    Arrow,
    Round,
}

impl End {
    pub(crate) fn numbered(number: i32) -> Self {
        match number {
            1 => Self::Arrow,
            2 => Self::Round,
            _ => Self::Square,
        }
    }
}

/// What COLOR and DEFLINE set.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Pen {
    pub(crate) colour: Colour,
    pub(crate) style: u16,
    pub(crate) width: i32,
    pub(crate) ends: [End; 2],
}

impl Default for Pen {
    fn default() -> Self {
        Self {
            colour: Colour::INK,
            style: u16::MAX,
            width: 1,
            ends: [End::Square; 2],
        }
    }
}

impl Pen {
    /// The width that it draws.
    pub(super) fn odd_width(&self) -> i32 {
        (self.width.clamp(1, WIDEST) - 1) | 1
    }
}

/// What DEFMARK sets. Shapes count from 1.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Marker {
    pub(crate) colour: Colour,
    pub(crate) shape: i32,
    pub(crate) height: i32,
}

impl Marker {
    pub(super) fn scale(&self) -> i32 {
        ((self.height + MARKER_HEIGHT / 2) / MARKER_HEIGHT).clamp(1, MARKER_SCALE)
    }
}

impl Canvas<'_> {
    pub(crate) fn polyline(&mut self, points: &[Point], pen: &Pen) {
        let (ink, width) = (self.ink(pen.colour), pen.odd_width());
        let mut points = points.to_vec();
        for end in pen.ends {
            if end == End::Arrow {
                self.arrow(&mut points, ink, width);
            }
            points.reverse();
        }
        match width {
            1 => self.thin_lines(&points, ink, pen.style),
            _ => self.wide_lines(&points, ink, width, pen.ends),
        }
    }

    pub(crate) fn mark(&mut self, at: Point, marker: &Marker) {
        let scale = marker.scale();
        let shape = MARKERS.get((marker.shape as usize).wrapping_sub(1));
        for stroke in *shape.unwrap_or(&MARKERS[STAR]) {
            let points = stroke
                .iter()
                .map(|(x, y)| at + Point::new(x * scale, y * scale));
            self.thin_lines(
                &points.collect::<Vec<_>>(),
                self.ink(marker.colour),
                u16::MAX,
            );
        }
    }

    /// Where lines invert, all but the last leave out a pixel, for the sake of their joints.
    pub(crate) fn thin_lines(&mut self, points: &[Point], ink: Ink, mut style: u16) {
        for (index, pair) in points.windows(2).enumerate() {
            let is_short = self.mode == Mode::Invert && index + 2 < points.len();
            style = self.thin_line(pair[0], pair[1], ink, style, is_short);
        }
    }

    /// Gives the style for the next line. A level line has it fixed to the screen; any other turns
    /// it by a bit for each pixel, from its left end.
    pub(crate) fn thin_line(
        &mut self,
        from: Point,
        to: Point,
        ink: Ink,
        style: u16,
        is_short: bool,
    ) -> u16 {
        let (from, to) = if to.x < from.x {
            (to, from)
        } else {
            (from, to)
        };
        let Point { x: across, y: down } = to - from;
        let length = across.max(down.abs());
        let last = length - i32::from(is_short && length > 0);
        if down == 0 {
            self.span(from, from.x + last, ink, [style; 4]);
            return style;
        }
        let (near, far) = (self.clip.min - from, self.clip.max - from);
        let is_steep = down.abs() > across;
        let (enters, leaves) = match (is_steep, down > 0) {
            (false, _) => (near.x, far.x),
            (true, true) => (near.y, far.y),
            (true, false) => (-far.y, -near.y),
        };
        let (longer, shorter) = (i64::from(length), i64::from(across.min(down.abs())));
        for step in enters.max(0)..=leaves.min(last) {
            let aside = ((2 * shorter * i64::from(step) + longer) / (2 * longer)) as i32;
            let (x, y) = if is_steep {
                (aside, step)
            } else {
                (step, aside)
            };
            let is_one = style << (step % 16) & 0x8000 != 0;
            self.pixel(from + Point::new(x, y * down.signum()), ink, is_one);
        }
        style.rotate_left(last as u32 + 1)
    }

    /// How far a round nib reaches across, on each line from its middle one.
    fn nib(&self, width: i32) -> Vec<i32> {
        let (pixel, radius) = (pixel_size(self.resolution), (width + 1) / 2);
        let reach = |line: i32| f64::from(radius.pow(2) - (line * pixel.y / pixel.x).pow(2)).sqrt();
        (0..=width * pixel.x / pixel.y / 2)
            .map(|line| reach(line).round() as i32)
            .collect()
    }

    fn wide_lines(&mut self, points: &[Point], ink: Ink, width: i32, ends: [End; 2]) {
        let nib = self.nib(width);
        for pair in points.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let side = match to - from {
                Point { x: 0, y: 0 } => Point::default(),
                Point { x: 0, .. } => Point::new(width / 2, 0),
                along => square_to(along, &nib),
            };
            self.solid_polygon(&[from + side, from - side, to - side, to + side], ink);
        }
        for (index, point) in points.iter().enumerate() {
            let end = [0, points.len() - 1].iter().position(|end| *end == index);
            if end.is_none_or(|end| ends[end] == End::Round) {
                for line in 1 - nib.len() as i32..nib.len() as i32 {
                    let reach = nib[line.unsigned_abs() as usize];
                    self.span(
                        *point + Point::new(-reach, line),
                        point.x + reach,
                        ink,
                        [u16::MAX; 4],
                    );
                }
            }
        }
    }

    /// Draws a head at the first point, and takes from the line what the head covers.
    fn arrow(&mut self, points: &mut Vec<Point>, ink: Ink, width: i32) {
        let Some(&tip) = points.first() else { return };
        let length = f64::from((3 * width - 1).max(8));
        let pixel = pixel_size(self.resolution);
        let aspect = f64::from(pixel.y) / f64::from(pixel.x);
        let direction = points.iter().enumerate().find_map(|(index, point)| {
            let (x, y) = (
                f64::from(point.x - tip.x),
                f64::from(point.y - tip.y) * aspect,
            );
            let scale = length / libm::hypot(x, y);
            (scale <= 1.0).then_some((index, x * scale, y * scale))
        });
        if let Some((index, x, y)) = direction {
            let base = tip + Point::nearest(x, y / aspect);
            let side = Point::nearest(-y / 2.0, x / 2.0 / aspect);
            self.solid_polygon(&[base + side, base - side, tip], ink);
            points.splice(..index, [base]);
        }
    }
}

/// The point of a nib's rim that lies most nearly at a right angle to a direction.
fn square_to(along: Point, nib: &[i32]) -> Point {
    let last = nib.len() - 1;
    let flank = (0..).zip(nib).map(|(y, x)| Point::new(*x, y));
    let rim = flank.chain((0..nib[last]).map(|x| Point::new(x, last as i32)));
    let best = rim.min_by_key(|it| (it.x * along.x.abs() - it.y * along.y.abs()).abs());
    let Point { x, y } = best.unwrap_or_default();
    Point::new(
        x,
        if (along.x > 0) == (along.y > 0) {
            -y
        } else {
            y
        },
    )
}
