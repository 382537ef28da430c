//! Circles, ellipses and arcs.
//!
//! One octant is stepped out and mirrored. Its points are counted round the circle, and an arc is
//! those between two counts.

use emu_core::Cycles;

use super::{Canvas, Pixel, SOLID, aspect_of, checked, whole};
use crate::basic::microsoft::Error;
use crate::basic::numbers::{Arithmetic, Gw, Single};

const HALF_ROOT_OF_TWO: Single = Single::from_bits(0x8035_04F3);
const QUARTER_TURN: Single = Single::from_bits(0x8149_0FDB);
/// Twice 3.141593, which is a little more than a whole turn.
const WIDEST_ANGLE: Single = Single::from_bits(0x8349_0FDC);
/// An aspect of 1.
const WHOLE: i32 = 256;

/// The arithmetic that comes before the first point.
const SETUP_COST: Cycles = Cycles(8000);

/// The parameters of CIRCLE after its colour, and the radius in pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    pub(crate) radius: u16,
    /// A negative angle is joined to the centre.
    pub(crate) start: Option<Single>,
    pub(crate) end: Option<Single>,
    pub(crate) aspect: Option<Single>,
}

/// One end of an arc.
#[derive(Clone, Copy)]
struct End {
    count: i32,
    has_spoke: bool,
}

impl End {
    fn new(angle: Option<Single>, default: i32, radius: i32, steps: i32) -> Result<Self, Error> {
        let has_spoke = angle.is_some_and(Single::is_negative);
        let Some(angle) = angle else {
            return Ok(Self {
                count: default,
                has_spoke,
            });
        };
        if angle.abs().compare(WIDEST_ANGLE).is_gt() {
            // The original counts eighths of a turn first, and that can overflow.
            let quarters = checked(Gw::divide(angle.abs(), QUARTER_TURN))?;
            whole(checked(Gw::add(quarters, quarters))?)?;
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        // Each step takes the point one pixel further from the nearest axis.
        let axis = whole(checked(Gw::divide(angle.abs(), QUARTER_TURN))?)?;
        let of_axis = checked(Gw::multiply(Single::from_i32(axis.into()), QUARTER_TURN))?;
        let sine = checked(Gw::sin(checked(Gw::subtract(angle.abs(), of_axis))?))?;
        let beyond = whole(checked(Gw::multiply(sine, Single::from_i32(radius)))?)?;
        let count = 2 * steps * i32::from(axis) + i32::from(beyond);
        Ok(Self { count, has_spoke })
    }
}

/// How much one of the axes is shortened, in 256ths.
#[derive(Clone, Copy)]
struct Squeeze {
    factor: i32,
    is_across: bool,
}

impl Squeeze {
    fn new(aspect: Single) -> Result<Self, Error> {
        let is_across = aspect.compare(Single::ONE).is_gt();
        let ratio = if is_across {
            checked(Gw::divide(Single::ONE, aspect))?
        } else {
            aspect
        };
        let factor = whole(checked(Gw::multiply(ratio, Single::from_i32(WHOLE)))?)?;
        // Only the low byte counts, which shows when the aspect is negative.
        let factor = match i32::from(factor).rem_euclid(WHOLE) {
            0 if factor != 0 => WHOLE,
            low_byte => low_byte,
        };
        Ok(Self { factor, is_across })
    }

    fn apply(self, across: i32, up: i32) -> (i32, i32) {
        let short =
            |length: i32| (length.abs() * self.factor + WHOLE / 2) / WHOLE * length.signum();
        if self.is_across {
            (short(across), up)
        } else {
            (across, short(up))
        }
    }
}

/// The points of the first octant, from the x axis up. They are stepped out in half pixels.
fn octant(radius: i32) -> impl Iterator<Item = (i32, i32)> {
    let (mut x, mut y, mut sum, mut done) = (2 * radius, 0, 0, false);
    std::iter::from_fn(move || {
        let point = (!done).then_some(((x + 1) / 2, y / 2));
        done |= y >= x;
        for _ in 0..2 {
            sum += 2 * y + 1;
            if sum >= 0 {
                sum -= 2 * x - 1;
                x -= 1;
            }
            y += 1;
        }
        point
    })
}

impl Canvas<'_> {
    /// `CIRCLE`.
    pub(crate) fn ellipse(
        &mut self,
        centre: Pixel,
        ellipse: Ellipse,
        colour: u8,
    ) -> Result<(), Error> {
        self.bus.clock.spend(SETUP_COST);
        let radius = i32::from(ellipse.radius);
        let steps = Gw::multiply(Single::from_i32(radius), HALF_ROOT_OF_TWO);
        let steps = i32::from(whole(checked(steps)?)?);
        let start = End::new(ellipse.start, 0, radius, steps)?;
        let end = End::new(ellipse.end, i32::MAX, radius, steps)?;
        let passes_zero = end.count < start.count;
        let (low, high) = if passes_zero {
            (end, start)
        } else {
            (start, end)
        };
        let round = Squeeze {
            factor: aspect_of(self.raster),
            is_across: false,
        };
        let squeeze = ellipse.aspect.map_or(Ok(round), Squeeze::new)?;

        for (x, y) in octant(radius) {
            let rising = [(x, y), (-y, x), (-x, -y), (y, -x)].map(|point| (point, y));
            let falling = [(y, x), (-x, y), (-y, -x), (x, -y)].map(|point| (point, 2 * steps - y));
            let points = (0..4).zip(rising).chain((0..4).zip(falling));
            for (quadrant, ((across, up), count)) in points {
                let count = 2 * steps * quadrant + count;
                let (right, up) = squeeze.apply(across, up);
                let at = centre.moved(right, -up);
                let is_between = low.count < count && count < high.count;
                match [low, high].into_iter().find(|end| end.count == count) {
                    Some(End {
                        has_spoke: true, ..
                    }) => _ = self.line(at, centre, colour, SOLID),
                    None if is_between == passes_zero => {}
                    _ => self.plot(at, colour),
                }
            }
        }
        Ok(())
    }
}
