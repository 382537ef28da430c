//! Viewports, world coordinates, and the functions that ask about them.

use super::Keyword;
use super::points::{Corners, Pair, pick, picture, require_picture};
use super::shapes::drawing;
use crate::basic::microsoft::keywords::math::integer_of;
use crate::basic::microsoft::{Compiler, End, Error, Outcome, Parameter, Parsed, Within};
use crate::basic::numbers::{Number, Single};
use crate::machines::pc6300::graphics::{Axis, Pixel, Point};
use crate::machines::pc6300::{Pc, Rom};

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        drawing("VIEW [(x, y) - (x, y) [, [fill] [, border]]]", "Keeps drawing to a rectangle, and counts coordinates from its corner; alone, frees the screen.", |rom: &mut Rom, corners, fill, border, _: End| view(rom, corners, fill, border, false)),
        drawing("VIEW SCREEN (x, y) - (x, y) [, [fill] [, border]]", "Keeps drawing to a rectangle, and leaves the coordinates as they are.", |rom: &mut Rom, corners, fill, border, _: End| view(rom, Some(corners), fill, border, true)),
        drawing("WINDOW [(x, y) - (x, y)]", "Spreads these coordinates over the viewport, with y upwards; alone, goes back to pixels.", |rom: &mut Rom, corners| window(rom, corners, true)),
        drawing("WINDOW SCREEN (x, y) - (x, y)", "Spreads these coordinates over the viewport, with y downwards.", |rom: &mut Rom, corners| window(rom, Some(corners), false)),
        Keyword::compiled_function("POINT({x, y | n})", "A pixel's colour, or -1; or the last point: 0 and 1 in pixels, 2 and 3 in WINDOW's coordinates.", point),
        Keyword::function("PMAP(value, n)", "With 0 and 1, turns an x or a y of WINDOW into pixels; with 2 and 3, back.", map),
    ]
}

fn view(
    rom: &mut Rom,
    corners: Option<Corners<Pair<i16>>>,
    fill: Option<u8>,
    border: Option<u8>,
    absolute: bool,
) -> Outcome {
    let raster = picture(rom)?;
    let Some(Corners(corners)) = corners else {
        return Ok(rom.dialect.graphics.remove_viewport(raster)?);
    };
    let corners = corners.map(|Pair([x, y])| Pixel { x, y });
    // Other statements take a colour that is too high for the highest.
    if raster.planes() == 1 && !raster.is_tall() && fill.max(border) > Some(raster.last_colour()) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    rom.dialect
        .graphics
        .set_viewport(raster, corners, absolute)?;
    if fill.is_some() {
        let colour = pick(rom, raster, fill);
        rom.dialect.graphics.canvas(rom.bus, raster).clear(colour);
    }
    if border.is_some() {
        let colour = pick(rom, raster, border);
        rom.dialect.graphics.frame_viewport(rom.bus, raster, colour);
    }
    Ok(())
}

fn window(rom: &mut Rom, corners: Option<Corners<Pair<Single>>>, cartesian: bool) -> Outcome {
    let raster = picture(rom)?;
    let ends = corners.map(|Corners([Pair([x1, y1]), Pair([x2, y2])])| [[x1, x2], [y1, y2]]);
    Ok(rom.dialect.graphics.set_world(raster, ends, cartesian)?)
}

fn point(c: &mut Compiler<Pc>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    c.expression()?;
    if c.take(")") {
        Question::convert(c)?;
        return c.call(depth, last_point);
    }
    require_picture(c)?;
    Single::convert(c)?;
    Single::compile_later(c)?;
    c.expect(")")?;
    c.call(depth, colour_at)
}

fn colour_at(rom: &mut Rom, x: Single, y: Single) -> Outcome<i16> {
    let raster = picture(rom)?;
    let graphics = &rom.dialect.graphics;
    let at = graphics.pixel_of(rom.bus, raster, Point { step: false, x, y })?;
    Ok(graphics
        .canvas(rom.bus, raster)
        .read(at)
        .map_or(-1, i16::from))
}

/// The `n` of POINT and PMAP.
type Question = Within<0, 3>;

/// Which axis is asked about, and whether the answer is in world coordinates.
fn meaning(Within(number): Question) -> (Axis, bool) {
    (if number % 2 == 0 { Axis::X } else { Axis::Y }, number >= 2)
}

fn last_point(rom: &mut Rom, question: Question) -> Outcome<Single> {
    let Pc {
        console, graphics, ..
    } = &*rom.dialect;
    Ok(match (console.drawing_raster(), meaning(question)) {
        (None, _) => Single::ZERO,
        (Some(raster), (axis, true)) => graphics.last_coordinate(raster, axis)?,
        (Some(raster), (axis, false)) => {
            Single::from_i32(graphics.last_pixels(raster, axis).into())
        }
    })
}

fn map(rom: &mut Rom, value: Single, question: Question) -> Outcome<Single> {
    let Pc {
        console, graphics, ..
    } = &*rom.dialect;
    let (axis, to_world) = meaning(question);
    let pixels = to_world
        .then(|| integer_of(Number::Single(value)))
        .transpose()?;
    Ok(match (console.drawing_raster(), pixels) {
        (None, _) => Single::ZERO,
        (Some(raster), Some(pixels)) => graphics.to_world(raster, axis, pixels)?,
        (Some(raster), None) => Single::from_i32(graphics.to_pixels(raster, axis, value)?.into()),
    })
}
