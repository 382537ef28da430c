//! The turtle of DRAW, and its language of two letters and numbers.

use serde::{Deserialize, Serialize};

use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Gives, Shape};
use crate::basic::gfa::float::{round, truth};
use crate::basic::gfa::keywords::{Keyword, Table, call};
use crate::basic::gfa::{Error, Outcome, Rom, numerals};
use crate::os::tos::vdi::{Area, Colour, Point};

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Turtle {
    place: [f64; 2],
    /// In degrees, clockwise from straight up.
    heading: f64,
    /// Zero leaves steps as they are.
    scale: [f64; 2],
    is_lifted: bool,
}

enum Token {
    Command([u8; 2]),
    Number(f64),
}

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::own("DRAW commands$[,item]...", "Moves the turtle: FD, BK, LT, RT, TT, MA, DA, MR, DR, SX, SY, CO, PU, PD. Their numbers may be items.", compile),
        Keyword::new("SETDRAW x,y,heading", "Puts the turtle somewhere. Headings are degrees, clockwise from straight up.", |rom, a| {
            let turtle = rom.turtle();
            (turtle.place, turtle.heading) = ([a.number(0), a.number(1)], a.number(2));
            Ok(())
        }),
        Keyword::new("DRAW(index)", "The turtle's x (0), y, heading, two scales, and whether its pen is down (5).", |rom, a| {
            let Turtle { place: [x, y], heading, scale: [across, down], is_lifted } = *rom.turtle();
            let values = [x, y, heading, across, down, truth(!is_lifted)];
            Ok(*values.get(a.address(0)? as usize).ok_or(Error::BAD_INDEX)?)
        }),
    ]
}

fn compile(compiler: &mut Compiler) -> Parsed {
    compiler.expression_of(Gives::Text)?;
    let mut shapes = vec![Shape::Text];
    while [",", ";", "'"].into_iter().any(|sign| compiler.take(sign)) {
        shapes.push(compiler.expression()?.into());
    }
    call!(compiler, shapes, draw);
    Ok(())
}

fn tokens(a: &Arguments) -> Result<Vec<Token>, Error> {
    let mut tokens = Vec::new();
    for index in 0..a.count() {
        if a.shape(index) != Shape::Text {
            tokens.push(Token::Number(a.number(index)));
        }
        let mut text = a.text(index);
        while !text.is_empty() {
            let length = match text {
                [first, second, ..] if first.is_ascii_alphabetic() => {
                    tokens.push(Token::Command([first, second].map(u8::to_ascii_uppercase)));
                    2
                }
                [b'0'..=b'9' | b'.' | b'-' | b'+', ..] => {
                    let (number, length) = numerals::read(text).ok_or(Error::SYNTAX)?;
                    tokens.push(Token::Number(number?));
                    length
                }
                _ => 1,
            };
            text = &text[length..];
        }
    }
    Ok(tokens)
}

/// A number that is left out is zero.
fn draw(rom: &mut Rom, a: &Arguments) -> Outcome {
    let tokens = tokens(a)?;
    for (index, token) in tokens.iter().enumerate() {
        if let Token::Command(command) = token {
            let numbers = match tokens[index + 1..] {
                [Token::Number(x), Token::Number(y), ..] => [x, y],
                [Token::Number(x), ..] => [x, 0.0],
                _ => [0.0; 2],
            };
            rom.obey(command, numbers)?;
        }
    }
    Ok(())
}

impl Turtle {
    fn step(&self, length: f64) -> [f64; 2] {
        let (sine, cosine) = libm::sincos((self.heading % 360.0).to_radians());
        let [across, down] = self
            .scale
            .map(|scale| if scale == 0.0 { length } else { scale * length });
        [across * sine, -down * cosine]
    }

    fn moved(&self, [x, y]: [f64; 2]) -> Result<[f64; 2], Error> {
        Ok([round(self.place[0] + x)?, round(self.place[1] + y)?])
    }
}

impl Rom<'_> {
    /// It starts in the middle of the screen.
    fn turtle(&mut self) -> &mut Turtle {
        let size = Area::screen(self.resolution()).size();
        let place = [size.x, size.y].map(|length| f64::from(length / 2));
        self.basic.drawing.turtle.get_or_insert(Turtle {
            place,
            ..Turtle::default()
        })
    }

    fn obey(&mut self, command: &[u8; 2], numbers @ [number, _]: [f64; 2]) -> Outcome {
        let turtle = self.turtle();
        let from = turtle.place;
        match command {
            b"FD" => turtle.place = turtle.moved(turtle.step(number))?,
            b"BK" => turtle.place = turtle.moved(turtle.step(-number))?,
            b"MA" | b"DA" => turtle.place = numbers,
            b"MR" | b"DR" => turtle.place = turtle.moved(numbers)?,
            b"LT" => turtle.heading = round(turtle.heading - number)?,
            b"RT" => turtle.heading = round(turtle.heading + number)?,
            b"TT" => turtle.heading = number,
            b"SX" => turtle.scale[0] = number,
            b"SY" => turtle.scale[1] = number,
            b"PU" | b"PD" => turtle.is_lifted = command == b"PU",
            b"CO" => self.tos.vdi.pen.colour = Colour(number as i32),
            _ => return Err(Error::SYNTAX.into()),
        }
        let Turtle {
            place, is_lifted, ..
        } = *self.turtle();
        if matches!(
            (command, is_lifted),
            (b"DA" | b"DR", _) | (b"FD" | b"BK", false)
        ) {
            let origin = self.origin();
            self.stroke(&[from, place].map(|[x, y]| Point::nearest(x, y) + origin))?;
        }
        Ok(())
    }
}
