//! LNWBASIC's modes, colours and figures.

use super::Keyword;
use crate::basic::microsoft::keywords::math::cint;
use crate::basic::microsoft::{Error, Outcome, Parameter, Parsed, Text, Value, Within};
use crate::machines::lnw80::events::{self, Task};
use crate::machines::lnw80::graphics::{
    Canvas, Ellipse, Flood, Mode, PAGE_SIZE, Pattern, Point, turtle,
};
use crate::machines::lnw80::{Compiler, Lnw, Rom, map, screen};

type Colour = Within<0, 7>;
type Angle = Option<Within<0, 360>>;
type Radius = Within<0, { i16::MAX }>;

/// A circle's height over its width.
const ASPECT: f64 = 0.65;
/// The manual names no other for mode 2's wide points, but its examples of PGET need about this.
const COLOUR_ASPECT: f64 = 1.7;
const FULL_BLOCK: u8 = 191;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("MODE mode", "0: the text screen's 128x48 blocks. 1: 480x192 dots. 2: 160x192 in colour, where the text is lit. 3: 384x192, coloured by the text.", mode),
        Keyword::statement("PAGE shown [, used]", "Picks which of the graphics pages 0 to 3 is shown, and which is drawn on.", page),
        Keyword::statement("COLOR [colour] [, backdrop]", "Sets what is drawn with, and mode 2's backdrop: 0 white, 1 green, 2 yellow, 3 red, 4 magenta, 5 blue, 6 blue-green, 7 black.", colour),
        Keyword::statement("PCLS [colour]", "Fills the graphics page: 0 clears it and 7 sets every dot. In mode 2 this is the background.", clear),
        Keyword::statement("FLS [{code|string}]", "Fills the text screen with a character; by default a full block, which lets mode 2 show.", fill_text),
        Keyword::statement("PSET x, y", "Sets a point.", |rom: &mut Rom, x, y| point(rom, x, y, true)),
        Keyword::statement("PRESET x, y", "Resets a point; in mode 2, to the background.", |rom: &mut Rom, x, y| point(rom, x, y, false)),
        Keyword::compiled_statement("LINE [x1], [y1], x2, y2, {SET|RESET} [, {B|BF}]", "Draws or erases a line, a box or a filled box. It starts by default where the last figure ended.", line),
        Keyword::statement("CIRCLE [x], [y], width [, height] [, start] [, end] [, rotation]", "Draws a circle, an ellipse of these radii, or an arc. Angles are degrees, clockwise from the right.", circle),
        Keyword::statement("DRAW string", "U D L R E F G H move, and M goes to x,y. B, N and Z make the next move blank, return or erase. A, C and S set angle, colour and scale; X runs a string.", |rom: &mut Rom, commands: Text| turtle::draw(rom, &commands)),
        Keyword::compiled_statement("PAINT x, y [, {RESET | [colour] [, border]}]", "Fills an area up to the points that are set, or erases one; in modes 2 and 3, fills it up to a colour.", paint),
        Keyword::statement("PLOT [set [, reset]]", "Makes figures dashed: so many points are set, and then so many reset. Alone, it makes them solid.", plot),
    ]
}

fn mode(rom: &mut Rom, Within(number): Within<0, 3>) -> Outcome {
    Mode::choose(rom.bus, number as u8);
    Ok(())
}

fn page(rom: &mut Rom, Within(shown): Within<0, 3>, used: Option<Within<0, 3>>) -> Outcome {
    let used = used.map_or(rom.bus.input(map::PAGES) >> 2, |page| page.0 as u8);
    rom.bus.output(map::PAGES, used << 2 | shown as u8);
    Ok(())
}

fn colour(rom: &mut Rom, colour: Option<Colour>, backdrop: Option<Colour>) -> Outcome {
    if let Some(Within(colour)) = colour {
        rom.dialect.graphics.colour = colour as u8;
    }
    if let Some(Within(backdrop)) = backdrop {
        rom.bus.output(map::BACKDROP, backdrop as u8);
    }
    Ok(())
}

fn clear(rom: &mut Rom, colour: Option<Colour>) -> Outcome {
    let (mut canvas, colour) = (Canvas::new(rom), colour.map_or(0, |colour| colour.0 as u8));
    canvas.state.background = colour;
    (0..PAGE_SIZE).for_each(|offset| canvas.set_byte(offset, colour << 3 | colour));
    Ok(())
}

fn fill_text(rom: &mut Rom, character: Option<Value>) -> Outcome {
    let code = match character {
        None => Some(FULL_BLOCK),
        Some(Value::Number(code)) => cint::<Lnw>(code)?.try_into().ok(),
        Some(Value::Text(text)) => text.first().copied(),
    };
    screen::fill(rom, code.ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
    Ok(())
}

fn point(rom: &mut Rom, x: i16, y: i16, is_set: bool) -> Outcome {
    let mut canvas = Canvas::new(rom);
    canvas.plot([x.into(), y.into()], is_set.then_some(canvas.state.colour));
    Ok(())
}

/// A point whose coordinates default to those of the current one.
fn or_current(canvas: &Canvas, given: [Option<i16>; 2]) -> Point {
    [0, 1].map(|axis| given[axis].map_or(canvas.state.position[axis], i32::from))
}

fn line(c: &mut Compiler) -> Parsed {
    c.parameter::<Option<i16>>()?;
    Option::<i16>::compile_later(c)?;
    i16::compile_later(c)?;
    i16::compile_later(c)?;
    c.expect(",")?;
    let is_set = c.take("SET");
    if !is_set {
        c.expect("RESET")?;
    }
    let is_box = c.take(",");
    let is_filled = is_box && c.expect("B").map(|()| c.take("F"))?;
    c.call(
        0,
        move |rom: &mut Rom, x1: Option<i16>, y1: Option<i16>, x2: i16, y2: i16| {
            let mut canvas = Canvas::new(rom);
            let (from, to) = (or_current(&canvas, [x1, y1]), [x2.into(), y2.into()]);
            let dot = is_set.then_some(canvas.state.colour);
            match (is_box, is_filled) {
                (false, _) => canvas.line(from, to, dot),
                (true, false) => canvas.outline(from, to, dot),
                (true, true) => canvas.fill(from, to, dot),
            }
            canvas.state.position = to;
            Ok(())
        },
    )
}

#[expect(clippy::too_many_arguments, reason = "they are the statement's")]
fn circle(
    rom: &mut Rom,
    x: Option<i16>,
    y: Option<i16>,
    Within(width): Radius,
    height: Option<Radius>,
    start: Angle,
    end: Angle,
    rotation: Angle,
) -> Outcome {
    let mut canvas = Canvas::new(rom);
    let is_plain = height.is_none() && [start, end, rotation].iter().all(Option::is_none);
    let aspect = if canvas.mode == Mode::Colour {
        COLOUR_ASPECT
    } else {
        ASPECT
    };
    let degrees = |angle: Angle, default| angle.map_or(default, |angle| angle.0);
    let ellipse = Ellipse {
        centre: or_current(&canvas, [x, y]),
        radii: [
            width.into(),
            height.map_or(aspect * f64::from(width), |it| it.0.into()),
        ],
        angles: [degrees(start, 0), degrees(end, 360)],
        rotation: degrees(rotation, 0),
    };
    let last = canvas.ellipse(&ellipse, Some(canvas.state.colour));
    canvas.state.position = if is_plain { ellipse.centre } else { last };
    Ok(())
}

fn paint(c: &mut Compiler) -> Parsed {
    c.parameter::<i16>()?;
    i16::compile_later(c)?;
    let erases = c.read(|text| {
        let mut ahead = *text;
        let erases = ahead.take(",") && ahead.take("RESET");
        *text = if erases { ahead } else { *text };
        erases
    });
    Option::<Colour>::compile_later(c)?;
    Option::<Colour>::compile_later(c)?;
    c.call(
        0,
        move |rom: &mut Rom, x: i16, y: i16, paint: Option<u8>, border: Option<u8>| {
            events::work_on(rom, |rom| {
                let (mut canvas, start) = (Canvas::new(rom), [x.into(), y.into()]);
                if !canvas.mode.holds(start) {
                    return Error::ILLEGAL_FUNCTION_CALL.into();
                }
                let [paint, border] = [paint, border].map(|it| it.or(Some(canvas.state.colour)));
                let blank = canvas.blank();
                let flood = match (erases, canvas.mode.has_colour()) {
                    (true, _) => Flood::new(&mut canvas, start, None, |dot| dot == blank),
                    (false, true) => Flood::new(&mut canvas, start, paint, |dot| dot == border),
                    (false, false) => Flood::new(&mut canvas, start, paint, |dot| dot.is_some()),
                };
                Ok(Task::Painting(flood))
            })
        },
    )
}

fn plot(rom: &mut Rom, set: Option<u8>, reset: Option<u8>) -> Outcome {
    let pattern = set.map(|set| Pattern::new(set, reset.unwrap_or(set)));
    rom.dialect.graphics.pattern = pattern.unwrap_or_default();
    Ok(())
}
