//! DRAW's language. Commas separate commands, and a number may be a variable.

use serde::{Deserialize, Serialize};

use super::{Canvas, Point};
use crate::basic::microsoft::keywords::math::cint;
use crate::basic::microsoft::{Error, Outcome, Value};
use crate::basic::numbers::{Arithmetic, Level2};
use crate::machines::lnw80::{Lnw, Rom};

/// Clockwise from straight up, an eighth of a turn apart.
const LETTERS: &[u8; 8] = b"UERFDGLH";
const DIRECTIONS: [Point; 8] = [
    [0, -1],
    [1, -1],
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
];
const FULL_SCALE: i32 = 4;
/// Strings that run each other could go on for ever. The original ran out of stack.
const MOST_STRINGS: usize = 100;
const COMMAND_COST: u32 = 1500;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Turtle {
    quarter_turns: i32,
    colour: Option<u8>,
    scale: Option<i32>,
    /// What B, N and Z say of the next move.
    is_blank: bool,
    stays: bool,
    erases: bool,
}

pub(in crate::machines::lnw80) fn draw(rom: &mut Rom, commands: &[u8]) -> Outcome {
    Script { rom, strings: 0 }.run(commands)
}

struct Script<'a, 'b> {
    rom: &'a mut Rom<'b>,
    strings: usize,
}

impl Script<'_, '_> {
    fn turtle(&mut self) -> &mut Turtle {
        &mut self.rom.dialect.graphics.turtle
    }

    fn run(&mut self, commands: &[u8]) -> Outcome {
        self.strings += 1;
        match commands {
            [] => return Error::ILLEGAL_FUNCTION_CALL.into(),
            _ if self.strings > MOST_STRINGS => return Error::OUT_OF_MEMORY.into(),
            _ => {}
        }
        let mut rest = commands;
        while let Some(letter) = rest.split_off_first() {
            self.obey(letter.to_ascii_uppercase(), &mut rest)?;
        }
        Ok(())
    }

    fn obey(&mut self, letter: u8, rest: &mut &[u8]) -> Outcome {
        match letter {
            b' ' | b',' | b';' => return Ok(()),
            b'B' => self.turtle().is_blank = true,
            b'N' => self.turtle().stays = true,
            b'Z' => self.turtle().erases = true,
            b'A' => self.turtle().quarter_turns = self.within(rest, 0, 3)?.unwrap_or(0),
            b'C' => self.turtle().colour = self.within(rest, 0, 7)?.map(|colour| colour as u8),
            b'S' => self.turtle().scale = self.within(rest, 1, 255)?,
            b'X' => match self.value(rest)? {
                Some(Value::Text(commands)) => self.run(&commands)?,
                _ => return Error::ILLEGAL_FUNCTION_CALL.into(),
            },
            b'M' => {
                let x = self.number(rest)?;
                *rest = rest
                    .trim_ascii_start()
                    .strip_prefix(b",")
                    .unwrap_or_default();
                let (x, y) = x
                    .zip(self.number(rest)?)
                    .ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
                self.go([x, y])?;
            }
            _ => {
                let eighths = LETTERS.iter().position(|own| *own == letter);
                let eighths = eighths.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
                let quarters =
                    self.number(rest)?.unwrap_or(1) * self.turtle().scale.unwrap_or(FULL_SCALE);
                let length = (quarters + FULL_SCALE / 2).div_euclid(FULL_SCALE);
                let direction =
                    DIRECTIONS[(eighths + 2 * self.turtle().quarter_turns as usize) % 8];
                let from = self.rom.dialect.graphics.position;
                self.go([0, 1].map(|axis| from[axis] + length * direction[axis]))?;
            }
        }
        self.rom.spend(COMMAND_COST);
        Ok(())
    }

    fn go(&mut self, to: Point) -> Outcome {
        if to
            .iter()
            .any(|coordinate| i16::try_from(*coordinate).is_err())
        {
            return Error::OVERFLOW.into();
        }
        let mut canvas = Canvas::new(self.rom);
        let (from, turtle) = (canvas.state.position, &mut canvas.state.turtle);
        let [is_blank, stays, erases] =
            [&mut turtle.is_blank, &mut turtle.stays, &mut turtle.erases].map(std::mem::take);
        let colour = turtle.colour.unwrap_or(canvas.state.colour);
        if !is_blank {
            canvas.line(from, to, Some(colour).filter(|_| !erases));
        }
        canvas.state.position = if stays { from } else { to };
        Ok(())
    }

    fn value(&mut self, rest: &mut &[u8]) -> Outcome<Option<Value>> {
        *rest = rest.trim_ascii_start();
        let (value, length) = match rest.first() {
            Some(first) if first.is_ascii_alphabetic() => self.rom.value_named(rest)?,
            Some(b'0'..=b'9' | b'+' | b'-') => {
                let length = 1 + rest[1..]
                    .iter()
                    .take_while(|code| code.is_ascii_digit())
                    .count();
                (Value::Number(Level2::parse(&rest[..length]).number), length)
            }
            _ => return Ok(None),
        };
        *rest = rest.get(length..).unwrap_or_default();
        Ok(Some(value))
    }

    fn number(&mut self, rest: &mut &[u8]) -> Outcome<Option<i32>> {
        match self.value(rest)? {
            Some(Value::Number(number)) => Ok(Some(cint::<Lnw>(number)?.into())),
            Some(Value::Text(_)) => Error::TYPE_MISMATCH.into(),
            None => Ok(None),
        }
    }

    fn within(&mut self, rest: &mut &[u8], low: i32, high: i32) -> Outcome<Option<i32>> {
        match self.number(rest)? {
            Some(number) if !(low..=high).contains(&number) => Error::ILLEGAL_FUNCTION_CALL.into(),
            number => Ok(number),
        }
    }
}
