//! DRAW, which obeys a string of moves.

use std::mem::take;
use std::ops::RangeInclusive;

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::Keyword;
use super::points::{pick, picture};
use super::shapes::{drawing, go_on_painting};
use crate::basic::microsoft::{Error, Halt, Outcome, Text, Wait};
use crate::machines::pc6300::Rom;
use crate::machines::pc6300::graphics::{Move, Paint, colour_in};
use crate::machines::pc6300::script::Script;
use crate::os::pc::bios::video::Raster;

/// An estimate for an IBM PC: half a millisecond to read a command and its number.
const COMMAND_COST: u32 = 2000;
/// A long drawing pauses this often, so that it can be watched, and broken off.
const SPELL: Time = Time::from_millis(5);

/// The most digits in the first number of M and P.
const FIRST_DIGITS: usize = 4;

/// The commands that move, with the steps right and down that each makes.
const DIRECTIONS: [(u8, i16, i16); 8] = [
    (b'U', 0, -1),
    (b'D', 0, 1),
    (b'L', -1, 0),
    (b'R', 1, 0),
    (b'E', 1, -1),
    (b'F', 1, 1),
    (b'G', -1, 1),
    (b'H', -1, -1),
];

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        drawing("DRAW commands", "Draws by a string: U D L R E F G H and M move, B and N modify a move, C colour, S scale, A and TA turn, P paints, X obeys a string.", draw),
    ]
}

/// A DRAW under way.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Drawing {
    script: Script,
    /// The prefixes that wait for their move.
    is_blind: bool,
    returns: bool,
}

fn draw(rom: &mut Rom, commands: Text) -> Outcome {
    let mut drawing = rom.dialect.drawing.take().unwrap_or_else(|| Drawing {
        script: Script::new(&commands),
        is_blind: false,
        returns: false,
    });
    let outcome = drawing.go_on(rom);
    if let Err(Halt::Wait(_)) = outcome {
        rom.dialect.drawing = Some(drawing);
    }
    outcome
}

fn within(number: i16, allowed: RangeInclusive<i16>) -> Result<i16, Error> {
    allowed
        .contains(&number)
        .then_some(number)
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)
}

impl Drawing {
    fn go_on(&mut self, rom: &mut Rom) -> Outcome {
        let (raster, pause) = (picture(rom)?, rom.bus.now() + SPELL);
        while rom.bus.now() < pause {
            go_on_painting(rom)?;
            let Some(letter) = self.script.command() else {
                return Ok(());
            };
            rom.spend(COMMAND_COST);
            self.obey(rom, raster, letter)?;
        }
        Wait::Until(pause).into()
    }

    fn obey(&mut self, rom: &mut Rom, raster: Raster, letter: u8) -> Outcome {
        match letter {
            b'B' => self.is_blind = true,
            b'N' => self.returns = true,
            b'X' => self.script.enter(rom)?,
            b'M' => {
                let is_relative = matches!(self.script.peek(), Some(b'+' | b'-'));
                let pair = self.pair(rom)?;
                self.walk(rom, raster, pair, is_relative)?;
            }
            b'C' => {
                let number = self.number(rom)? as u8;
                pick(rom, raster, Some(number));
            }
            b'S' => rom.dialect.graphics.turtle.scale = within(self.number(rom)?, 1..=255)? as u8,
            b'A' => {
                let degrees = 90 * within(self.number(rom)?, 0..=3)?;
                rom.dialect.graphics.turtle.turn_to(rom.bus, degrees)?;
            }
            b'T' if self.script.take(b'A') => {
                let degrees = within(self.script.required_number(rom, usize::MAX)?, -360..=360)?;
                rom.dialect.graphics.turtle.turn_to(rom.bus, degrees)?;
            }
            b'P' => {
                let [paint, border] = self.pair(rom)?;
                let paint = Paint::solid(raster, pick(rom, raster, Some(paint as u8)));
                let graphics = &mut rom.dialect.graphics;
                let (seed, border) = (graphics.last(raster), colour_in(raster, border as u8));
                graphics.start_painting(rom.bus, raster, seed, paint, border);
            }
            _ => {
                let direction = DIRECTIONS.iter().find(|direction| direction.0 == letter);
                let &(_, right, down) = direction.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
                let steps = self.script.number(rom)?.unwrap_or(1);
                self.walk(
                    rom,
                    raster,
                    [right, down].map(|it| it.wrapping_mul(steps)),
                    true,
                )?;
            }
        }
        Ok(())
    }

    fn number(&mut self, rom: &mut Rom) -> Outcome<i16> {
        Ok(self
            .script
            .number(rom)?
            .ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
    }

    fn pair(&mut self, rom: &mut Rom) -> Outcome<[i16; 2]> {
        let first = self.script.required_number(rom, FIRST_DIGITS)?;
        if !self.script.take(b',') {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        Ok([first, self.script.required_number(rom, usize::MAX)?])
    }

    fn walk(
        &mut self,
        rom: &mut Rom,
        raster: Raster,
        [x, y]: [i16; 2],
        is_relative: bool,
    ) -> Outcome {
        let (is_blind, returns) = (take(&mut self.is_blind), take(&mut self.returns));
        let colour = pick(rom, raster, rom.dialect.graphics.colour);
        let step = Move {
            x,
            y,
            is_relative,
            is_blind,
            returns,
        };
        Ok(rom.dialect.graphics.walk(rom.bus, raster, step, colour)?)
    }
}
