//! Lines and boxes.

use super::{Area, Canvas, LINE_COST, LINE_PIXEL_COST, Pixel};

/// The style with every pixel set.
pub(crate) const SOLID: u16 = 0xFFFF;

impl Canvas<'_> {
    /// Draws a line. A pixel is set for each 1 of `style`, from its highest bit round and round; the
    /// answer is the style as it would go on.
    pub(crate) fn line(&mut self, from: Pixel, to: Pixel, colour: u8, mut style: u16) -> u16 {
        self.bus.clock.spend(LINE_COST);
        let Some([from, to]) = clipped([from, to], self.clip) else {
            return style;
        };
        // It is drawn downwards, and a level one from its far end.
        let (mut at, end) = if from.y < to.y {
            (from, to)
        } else {
            (to, from)
        };
        let (across, down) = ((end.x - at.x).abs(), end.y - at.y);
        let sideways = (end.x - at.x).signum().into();
        let (major, minor) = (across.max(down), across.min(down));
        let straight = if across > down { (sideways, 0) } else { (0, 1) };
        let mut sum = major / 2;
        for _ in 0..=major {
            style = style.rotate_left(1);
            if style & 1 != 0 {
                self.set(at, colour);
            }
            sum += minor;
            let (right, down) = if sum >= major {
                (sideways, 1)
            } else {
                straight
            };
            sum -= if sum >= major { major } else { 0 };
            at = at.moved(right, down);
        }
        let pixels = major as u64 + 1;
        (self.bus.clock).spend(LINE_PIXEL_COST * pixels * self.raster.planes() as u64);
        style
    }

    /// Draws a box. The style runs on from side to side.
    pub(crate) fn outline(&mut self, first: Pixel, second: Pixel, colour: u8, style: u16) {
        let beside_first = Pixel {
            x: second.x,
            ..first
        };
        let beside_second = Pixel {
            x: first.x,
            ..second
        };
        let sides = [
            (beside_second, second),
            (first, beside_first),
            (beside_first, second),
            (first, beside_second),
        ];
        (sides.into_iter()).fold(style, |style, (from, to)| {
            self.line(from, to, colour, style)
        });
    }
}

/// An edge that a point lies beyond, as a coordinate of x or of y.
#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Upright(i16),
    Level(i16),
}

fn edges_passed(at: Pixel, area: Area) -> [Option<Edge>; 2] {
    let (x, y) = (
        at.x.max(area.left).min(area.right),
        at.y.max(area.top).min(area.bottom),
    );
    [
        (x != at.x).then_some(Edge::Upright(x)),
        (y != at.y).then_some(Edge::Level(y)),
    ]
}

/// The part of a line within an area. The ends are cut back one edge at a time, each time to a whole
/// pixel, so the part can lie a little beside the whole line.
fn clipped(mut ends: [Pixel; 2], area: Area) -> Option<[Pixel; 2]> {
    // Two cuts for each end would do, if rounding could not push an end out again.
    for _ in 0..8 {
        let [first, second] = ends.map(|end| edges_passed(end, area));
        if first
            .iter()
            .zip(second)
            .any(|(edge, other)| edge.is_some() && *edge == other)
        {
            return None;
        }
        let (index, edge) = match (first[0].or(first[1]), second[0].or(second[1])) {
            (Some(edge), _) => (0, edge),
            (None, Some(edge)) => (1, edge),
            (None, None) => return Some(ends),
        };
        let [from, to] = ends;
        ends[index] = match edge {
            Edge::Upright(x) => Pixel {
                x,
                y: crossing(x, [from.x, to.x], [from.y, to.y]),
            },
            Edge::Level(y) => Pixel {
                x: crossing(y, [from.y, to.y], [from.x, to.x]),
                y,
            },
        };
    }
    None
}

/// Where one coordinate of a line is when the other, `known`, is at `edge`.
fn crossing(edge: i16, known: [i16; 2], sought: [i16; 2]) -> i16 {
    let ([from, to], [start, end]) = (known.map(f64::from), sought.map(f64::from));
    (start + (end - start) * (f64::from(edge) - from) / (to - from)).round() as i16
}
