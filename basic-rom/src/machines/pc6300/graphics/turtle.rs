//! The moves of DRAW, with its scale and its angle. They are in pixels, whatever WINDOW says.

use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use super::coordinates::{Visit, single};
use super::{Graphics, Pixel, SOLID, aspect_of, checked, whole};
use crate::basic::microsoft::Error;
use crate::basic::numbers::{Arithmetic, Gw, Single};
use crate::os::pc::bios::video::Raster;

const RADIANS_A_DEGREE: Single = Single::from_bits(0x7B0E_FA35);
/// The scale at which a step is a pixel.
const NATURAL_SCALE: i16 = 4;

/// Six multiplications and divisions for a move, and a sine and a cosine for an angle.
const TURNED_MOVE_COST: Cycles = Cycles(12_000);
const TURN_COST: Cycles = Cycles(40_000);

/// The settings that last from one DRAW to the next.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Turtle {
    /// In quarters of a pixel; 0 stands for 4, until DRAW sets one.
    pub(crate) scale: u8,
    /// The sine and the cosine of the angle, unless that is 0.
    turn: Option<(Single, Single)>,
}

/// One move of DRAW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) x: i16,
    pub(crate) y: i16,
    pub(crate) is_relative: bool,
    /// The prefix `B`.
    pub(crate) is_blind: bool,
    /// The prefix `N`.
    pub(crate) returns: bool,
}

impl Turtle {
    /// Sets the angle, anticlockwise.
    pub(crate) fn turn_to(&mut self, bus: &mut Bus, degrees: i16) -> Result<(), Error> {
        self.turn = None;
        if degrees != 0 {
            bus.clock.spend(TURN_COST);
            let angle = checked(Gw::multiply(single(degrees), RADIANS_A_DEGREE))?;
            self.turn = Some((checked(Gw::sin(angle))?, checked(Gw::cos(angle))?));
        }
        Ok(())
    }

    /// Where a relative move ends. It is turned as it looks on the tube, whose pixels are not square.
    fn destination(
        &self,
        bus: &mut Bus,
        raster: Raster,
        from: Visit,
        steps: [i16; 2],
    ) -> Result<Visit, Error> {
        let [x, y] = steps.map(|steps| match self.scale {
            0 => steps,
            scale => steps.wrapping_mul(scale.into()) / NATURAL_SCALE,
        });
        let Some((sine, cosine)) = self.turn else {
            return Ok(Visit {
                pixel: from.pixel.moved(x.into(), y.into()),
                in_world: None,
                ..from
            });
        };
        bus.clock.spend(TURNED_MOVE_COST);
        let times = |left, right| checked(Gw::multiply(left, right));
        let plus = |left, right| checked(Gw::add(left, right));
        let (x, y) = (single(x), single(y));
        let aspect = Single::from_f64(f64::from(aspect_of(raster)) / 256.0);
        let right = plus(
            times(x, cosine)?,
            checked(Gw::divide(times(y, sine)?, aspect))?,
        )?;
        let down = plus(times(y, cosine)?, times(times(x, sine)?, aspect)?.negated())?;
        let advance = |pixels, remainder, distance| -> Result<_, Error> {
            let exact = plus(plus(single(pixels), remainder)?, distance)?;
            let pixels = whole(exact)?;
            Ok((pixels, checked(Gw::subtract(exact, single(pixels)))?))
        };
        let (x, left_of_x) = advance(from.pixel.x, from.remainder[0], right)?;
        let (y, left_of_y) = advance(from.pixel.y, from.remainder[1], down)?;
        Ok(Visit {
            remainder: [left_of_x, left_of_y],
            ..Visit::to(Pixel { x, y })
        })
    }
}

impl Graphics {
    /// Makes a move from the last point. An absolute one counts from the screen's corner, even in a
    /// viewport.
    pub(crate) fn walk(
        &mut self,
        bus: &mut Bus,
        raster: Raster,
        step: Move,
        colour: u8,
    ) -> Result<(), Error> {
        let from = self.last.unwrap_or(Visit::to(self.last(raster)));
        let to = match step.is_relative {
            true => self
                .turtle
                .destination(bus, raster, from, [step.x, step.y])?,
            false => Visit::to(Pixel {
                x: step.x,
                y: step.y,
            }),
        };
        if !step.is_blind {
            self.canvas(bus, raster)
                .line(to.pixel, from.pixel, colour, SOLID);
        }
        if !step.returns {
            self.last = Some(to);
        }
        Ok(())
    }
}
