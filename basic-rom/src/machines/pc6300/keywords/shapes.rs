//! Points, lines, circles, floods and sprites.

use emu_core::Address;

use super::Keyword;
use super::points::{Corners, pick, picture, require_picture, visit};
use crate::basic::microsoft::keywords::math::integer_of;
use crate::basic::microsoft::{
    Arguments, Array, Compiler, Cursor, Dialect, End, Error, Outcome, Parameter, Parsed, Routine,
    Text, Value, Wait,
};
use crate::basic::numbers::Single;
use crate::machines::pc6300::graphics::{Area, Blend, Ellipse, Paint, Point, SOLID, colour_in};
use crate::machines::pc6300::{DATA_SEGMENT, Pc, Rom};
use crate::os::pc::bios::video::Raster;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        drawing("PSET [STEP] (x, y) [, colour]", "Sets a pixel.", set_pixel),
        drawing("PRESET [STEP] (x, y) [, colour]", "Sets a pixel, by default to the background.", |rom: &mut Rom, point, colour: Option<u8>| set_pixel(rom, point, colour.or(Some(0)))),
        drawing("LINE [[STEP] (x, y)] - [STEP] (x, y) [, [colour] [, [B|BF] [, style]]]", "Draws a line, a box or a filled box; a style is 16 bits that repeat along it.", line),
        drawing("CIRCLE [STEP] (x, y), radius [, [colour] [, [start] [, [end] [, aspect]]]]", "Draws a circle, an ellipse or an arc; a negative angle is joined to the centre.", circle),
        drawing("PAINT [STEP] (x, y) [, [colour|tile] [, [border] [, background]]]", "Floods an area up to the border colour, with a colour or a tile of one byte a row.", paint),
        drawing("GET [STEP] (x, y) - [STEP] (x, y), array", "Copies a rectangle of the picture into an array.", get).only_if(begins_with_point),
        drawing("PUT [STEP] (x, y), array [, PSET|PRESET|AND|OR|XOR]", "Draws what GET copied; XOR, the default, undoes itself the second time.", put).only_if(begins_with_point),
    ]
}

/// A statement that is an Illegal function call in text mode.
pub(super) fn drawing<A>(
    syntax: &'static str,
    help: &'static str,
    routine: impl Routine<Pc, A>,
) -> Keyword {
    Keyword::compiled_statement(syntax, help, move |c| {
        require_picture(c)?;
        c.statement_of(routine)
    })
}

fn begins_with_point(text: &Cursor) -> bool {
    text.sees("(") || text.sees("STEP")
}

fn set_pixel(rom: &mut Rom, point: Point, colour: Option<u8>) -> Outcome {
    let raster = picture(rom)?;
    let (at, colour) = (visit(rom, raster, point)?, pick(rom, raster, colour));
    rom.dialect
        .graphics
        .canvas(rom.bus, raster)
        .plot(at, colour);
    Ok(())
}

/// `[point] - point`.
struct Ends(Option<Point>, Point);

impl Parameter for Ends {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        c.optional::<Point>(!c.sees("-"))?;
        c.expect("-")?;
        c.parameter::<Point>()
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take(), arguments.take())
    }
}

#[derive(Clone, Copy)]
enum Figure {
    Line,
    Box,
    FilledBox,
}

impl Parameter for Figure {
    fn compile_later<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        let figure = match c.take(",") && !c.sees(",") {
            false => Self::Line,
            true if c.take("BF") => Self::FilledBox,
            true => c.expect("B").map(|()| Self::Box)?,
        };
        c.mark(figure as u8)
    }

    fn take(arguments: &mut Arguments) -> Self {
        match arguments.whole() {
            0 => Self::Line,
            1 => Self::Box,
            _ => Self::FilledBox,
        }
    }
}

fn line(
    rom: &mut Rom,
    Ends(from, to): Ends,
    colour: Option<u8>,
    figure: Figure,
    style: Option<i16>,
) -> Outcome {
    let raster = picture(rom)?;
    let from = match from {
        Some(point) => visit(rom, raster, point)?,
        None => rom.dialect.graphics.last(raster),
    };
    let (to, colour) = (visit(rom, raster, to)?, pick(rom, raster, colour));
    let style = style.map_or(SOLID, i16::cast_unsigned);
    let mut canvas = rom.dialect.graphics.canvas(rom.bus, raster);
    match figure {
        Figure::Line => _ = canvas.line(from, to, colour, style),
        Figure::Box => canvas.outline(from, to, colour, style),
        Figure::FilledBox => canvas.fill_box(Area::between(from, to), colour),
    }
    Ok(())
}

fn circle(
    rom: &mut Rom,
    centre: Point,
    radius: Single,
    colour: Option<u8>,
    start: Option<Single>,
    end: Option<Single>,
    aspect: Option<Single>,
) -> Outcome {
    let raster = picture(rom)?;
    let (centre, colour) = (visit(rom, raster, centre)?, pick(rom, raster, colour));
    let graphics = &rom.dialect.graphics;
    let radius = graphics.radius_in_pixels(radius)?;
    let ellipse = Ellipse {
        radius,
        start,
        end,
        aspect,
    };
    Ok(graphics
        .canvas(rom.bus, raster)
        .ellipse(centre, ellipse, colour)?)
}

fn paint(
    rom: &mut Rom,
    seed: Point,
    with: Option<Value>,
    border: Option<u8>,
    background: Option<Text>,
) -> Outcome {
    let raster = picture(rom)?;
    if !rom.dialect.graphics.is_painting() {
        let seed = visit(rom, raster, seed)?;
        let number = match &with {
            Some(Value::Number(number)) => Some(byte_of(integer_of(*number)?)?),
            _ => None,
        };
        let colour = pick(rom, raster, number);
        let paint = match with {
            Some(Value::Text(tile)) => Paint::tiled(raster, &tile, background.as_deref())?,
            _ => Paint::solid(raster, colour),
        };
        let border = border.map_or(colour, |border| colour_in(raster, border));
        rom.dialect
            .graphics
            .start_painting(rom.bus, raster, seed, paint, border);
    }
    go_on_painting(rom)
}

/// Works on the flood that is under way, if one is. It pauses after each row, so that the flood can
/// be watched, and broken off.
pub(super) fn go_on_painting(rom: &mut Rom) -> Outcome {
    let raster = picture(rom)?;
    match rom.dialect.graphics.go_on_painting(rom.bus, raster)? {
        true => Wait::Until(rom.bus.now()).into(),
        false => Ok(()),
    }
}

fn byte_of(integer: i16) -> Result<u8, Error> {
    u8::try_from(integer).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)
}

/// The picture of the active page, and where an array lies with how many bytes.
fn sprite_places(rom: &mut Rom, array: Array) -> Outcome<(Raster, Address, usize)> {
    let raster = rom.dialect.console.active_raster();
    let raster = raster.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    let bytes = rom.array_bytes(array)?;
    Ok((
        raster,
        Address::segmented(DATA_SEGMENT, bytes.start),
        bytes.len(),
    ))
}

fn get(rom: &mut Rom, Corners([corner, opposite]): Corners<Point>, array: Array) -> Outcome {
    let (raster, array, size) = sprite_places(rom, array)?;
    let area = Area::between(visit(rom, raster, corner)?, visit(rom, raster, opposite)?);
    let graphics = &rom.dialect.graphics;
    let mut canvas = graphics.canvas(rom.bus, raster);
    Ok(canvas.get_sprite(area, graphics.is_cartesian(), array, size)?)
}

const BLENDS: [(&str, Blend); 5] = [
    ("XOR", Blend::Xor),
    ("PSET", Blend::Pset),
    ("PRESET", Blend::Preset),
    ("AND", Blend::And),
    ("OR", Blend::Or),
];

impl Parameter for Blend {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        let index = BLENDS.iter().position(|(word, _)| c.take(word));
        c.mark(index.ok_or(Error::SYNTAX)? as u8)
    }

    fn take(arguments: &mut Arguments) -> Self {
        let blend = BLENDS.get(arguments.whole() as usize);
        blend.map_or(Self::Xor, |&(_, blend)| blend)
    }
}

fn put(rom: &mut Rom, corner: Point, array: Array, blend: Option<Blend>, _: End) -> Outcome {
    let (raster, array, _) = sprite_places(rom, array)?;
    let corner = visit(rom, raster, corner)?;
    let graphics = &rom.dialect.graphics;
    let mut canvas = graphics.canvas(rom.bus, raster);
    Ok(canvas.put_sprite(
        corner,
        graphics.is_cartesian(),
        array,
        blend.unwrap_or(Blend::Xor),
    )?)
}
