//! What the graphics keywords share: points as parameters, and the picture that they need.

use crate::basic::microsoft::{Arguments, Compiler, Dialect, Error, Outcome, Parameter, Parsed};
use crate::basic::numbers::Single;
use crate::machines::pc6300::graphics::{Pixel, Point, colour_in};
use crate::machines::pc6300::{Pc, Rom};
use crate::os::pc::bios::video::Raster;

/// `(x, y)`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair<P>(pub(super) [P; 2]);

impl<P: Parameter> Parameter for Pair<P> {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        c.expect("(")?;
        c.parameter::<P>()?;
        P::compile_later(c)?;
        c.expect(")")
    }

    #[inline]
    fn take(arguments: &mut Arguments) -> Self {
        Self([arguments.take(), arguments.take()])
    }
}

/// `[STEP] (x, y)`.
impl Parameter for Point {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        let step = c.take("STEP");
        c.mark(step)?;
        Pair::<Single>::parse(c)
    }

    #[inline]
    fn take(arguments: &mut Arguments) -> Self {
        let (step, Pair([x, y])) = (arguments.take(), arguments.take());
        Self { step, x, y }
    }
}

/// Two corners with a minus between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corners<P>(pub(super) [P; 2]);

impl<P: Parameter> Parameter for Corners<P> {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        c.parameter::<P>()?;
        c.expect("-")?;
        c.parameter::<P>()
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self([arguments.take(), arguments.take()])
    }
}

/// Compiles the check that there is a picture, which comes before any argument is looked at.
pub(super) fn require_picture(c: &mut Compiler<Pc>) -> Parsed {
    c.call(c.depth(), |rom: &mut Rom| picture(rom).map(drop))
}

/// The picture to draw on, with no cursor in it.
#[inline]
pub(super) fn picture(rom: &mut Rom) -> Outcome<Raster> {
    let console = &mut rom.dialect.console;
    console.prepare_to_draw(&mut rom.bus.memory);
    Ok(console
        .drawing_raster()
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
}

/// The pixel of a point, which becomes the last one.
#[inline]
pub(super) fn visit(rom: &mut Rom, raster: Raster, point: Point) -> Outcome<Pixel> {
    Ok(rom.dialect.graphics.visit(rom.bus, raster, point)?)
}

/// The colour to draw with, which DRAW will go on in.
#[inline]
pub(super) fn pick(rom: &mut Rom, raster: Raster, number: Option<u8>) -> u8 {
    let pc = &mut *rom.dialect;
    let colour = number.map_or(pc.console.foreground(raster), |it| colour_in(raster, it));
    *pc.graphics.colour.insert(colour)
}
