//! Points, lines, shapes and text.

use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::numerals::{DIGITS, spell};
use crate::basic::gfa::{Error, Outcome, Rom};
use crate::os::tos::vdi::curves::{self, FULL_TURN};
use crate::os::tos::vdi::{Area, CALL_COST, Canvas, Colour, Mode, Point};

const MOST_POINTS: usize = 128;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    vec![
        Keyword::new("PLOT x,y", "Draws a point.", |rom, a| path(rom, a, None)),
        Keyword::new("LINE x1,y1,x2,y2", "Draws a line.", |rom, a| path(rom, a, None)),
        Keyword::new("DRAW TO x,y [TO x,y]...", "Draws lines on from the last point.", |rom, a| path(rom, a, Some(rom.basic.drawing.last))),
        Keyword::new("DRAW x,y [TO x,y]...", "Draws a point, or lines through several.", |rom, a| path(rom, a, None)),
        Keyword::new("CURVE x0,y0,x1,y1,x2,y2,x3,y3", "Draws a Bézier curve from the first point to the last.", |rom, a| {
            let points = [rom.at(a, 0)?, rom.at(a, 2)?, rom.at(a, 4)?, rom.at(a, 6)?];
            rom.stroke(&curves::bezier(points))
        }),
        Keyword::new("BOX x1,y1,x2,y2", "Draws a rectangle.", |rom, a| rom.stroke(&rom.corners(a)?.outline())),
        Keyword::new("PBOX x1,y1,x2,y2", "Fills one.", |rom, a| {
            let area = rom.corners(a)?;
            rom.tos.vdi.canvas(rom.bus).fill_box(area, &rom.tos.vdi.brush);
            Ok(())
        }),
        Keyword::new("RBOX x1,y1,x2,y2", "Draws a rectangle with round corners.", |rom, a| rom.stroke(&curves::rounded_box(rom.corners(a)?, rom.resolution()))),
        Keyword::new("PRBOX x1,y1,x2,y2", "Fills one.", |rom, a| rom.fill(&curves::rounded_box(rom.corners(a)?, rom.resolution()))),
        Keyword::new("CIRCLE x,y,radius[,from,to]", "Draws a circle, or an arc. Angles are tenths of a degree, anticlockwise from the right.", |rom, a| {
            rom.stroke(&arc(rom, a, round(rom, a)?, 3)?)
        }),
        Keyword::new("PCIRCLE x,y,radius[,from,to]", "Fills a circle, or a slice.", |rom, a| slice(rom, a, round(rom, a)?, 3)),
        Keyword::new("ELLIPSE x,y,across,down[,from,to]", "Draws an ellipse with two radii, or an arc.", |rom, a| rom.stroke(&arc(rom, a, a.point(2)?, 4)?)),
        Keyword::new("PELLIPSE x,y,across,down[,from,to]", "Fills an ellipse, or a slice.", |rom, a| slice(rom, a, a.point(2)?, 4)),
        Keyword::new("POLYLINE count,x(),y() [OFFSET x0,y0]", "Draws lines through at most 128 points.", |rom, a| {
            let points = listed(rom, a)?;
            rom.stroke(&points)
        }),
        Keyword::new("POLYFILL count,x(),y() [OFFSET x0,y0]", "Fills the polygon that they make.", |rom, a| {
            let points = listed(rom, a)?;
            rom.fill(&points)
        }),
        Keyword::new("POLYMARK count,x(),y() [OFFSET x0,y0]", "Marks each of them.", |rom, a| {
            let points = listed(rom, a)?;
            let mut canvas = rom.tos.vdi.canvas(rom.bus);
            points.into_iter().for_each(|point| canvas.mark(point, &rom.tos.vdi.marker));
            Ok(())
        }),
        Keyword::new("FILL x,y[,border]", "Fills what has the colour of a point, or everything up to a border's colour.", |rom, a| {
            let (seed, border) = (rom.at(a, 0)?, a.optional_word(2)?.filter(|colour| *colour >= 0));
            rom.tos.vdi.canvas(rom.bus).flood(seed, border.map(Colour), &rom.tos.vdi.brush);
            Ok(())
        }),
        Keyword::new("POINT(x,y)", "The colour of a point, or -1 off the screen.", |rom, a| {
            let (at, resolution) = (rom.at(a, 0)?, rom.resolution());
            rom.bus.clock.spend(CALL_COST);
            let ink = Canvas::new(rom.bus, Mode::Replace, None).read(at);
            Ok(ink.map_or(-1, |ink| Colour::of_register(ink.0, resolution).0))
        }),
        Keyword::new("TEXT x,y,text$", "Writes a text, from the left end of its base line.", |rom, a| text(rom, a, 0, a.text(2))),
        Keyword::new("TEXT x,y,length,text$", "The same in so many pixels, by moving the characters apart, or if it is negative the words.", |rom, a| text(rom, a, a.word(2)?, a.text(3))),
        Keyword::new("TEXT x,y,number", "Writes a number.", |rom, a| text(rom, a, 0, spell(a.number(2), DIGITS).as_bytes())),
        Keyword::new("TEXT x,y,length,number", "The same in so many pixels.", |rom, a| text(rom, a, a.word(2)?, spell(a.number(3), DIGITS).as_bytes())),
    ]
}

impl Rom<'_> {
    /// Where two arguments are on the screen.
    fn at(&self, a: &Arguments, index: usize) -> Result<Point, Error> {
        Ok(a.point(index)? + self.origin())
    }

    fn corners(&self, a: &Arguments) -> Result<Area, Error> {
        Ok(Area::between(self.at(a, 0)?, self.at(a, 2)?))
    }

    pub(super) fn stroke(&mut self, points: &[Point]) -> Outcome {
        self.tos
            .vdi
            .canvas(self.bus)
            .polyline(points, &self.tos.vdi.pen);
        Ok(())
    }

    fn fill(&mut self, corners: &[Point]) -> Outcome {
        self.tos
            .vdi
            .canvas(self.bus)
            .fill_polygon(corners, &self.tos.vdi.brush);
        Ok(())
    }
}

/// Lines through all the arguments. A point is a line of no length.
fn path(rom: &mut Rom, a: &Arguments, start: Option<Point>) -> Outcome {
    let given = (0..a.count()).step_by(2).map(|index| rom.at(a, index));
    let mut points = start
        .map(Ok)
        .into_iter()
        .chain(given)
        .collect::<Result<Vec<_>, _>>()?;
    if let [only] = points[..] {
        points.push(only);
    }
    rom.basic.drawing.last = points.last().copied().unwrap_or_default();
    rom.stroke(&points)
}

/// The radii of what looks like a circle.
fn round(rom: &Rom, a: &Arguments) -> Result<Point, Error> {
    Ok(Point::new(
        a.word(2)?,
        curves::upright(a.word(2)?, rom.resolution()),
    ))
}

fn arc(rom: &Rom, a: &Arguments, radii: Point, angles: usize) -> Result<Vec<Point>, Error> {
    let to = a.optional_word(angles + 1)?.unwrap_or(FULL_TURN);
    Ok(curves::arc(rom.at(a, 0)?, radii, a.word(angles)?, to))
}

fn slice(rom: &mut Rom, a: &Arguments, radii: Point, angles: usize) -> Outcome {
    let mut corners = arc(rom, a, radii, angles)?;
    if a.has(angles) {
        corners.push(rom.at(a, 0)?);
    }
    rom.fill(&corners)
}

fn listed(rom: &mut Rom, a: &Arguments) -> Result<Vec<Point>, Error> {
    let (count, offset) = (a.address(0)? as usize, rom.at(a, 3)?);
    if count > MOST_POINTS {
        return Err(Error::TOO_MANY_POINTS);
    }
    let pairs = rom
        .elements(a, 1, count)?
        .into_iter()
        .zip(rom.elements(a, 2, count)?);
    Ok(pairs.map(|(x, y)| Point::cut(x, y) + offset).collect())
}

fn text(rom: &mut Rom, a: &Arguments, length: i32, text: &[u8]) -> Outcome {
    let start = rom.at(a, 0)?;
    rom.tos.vdi.text(rom.bus, start, text, length);
    Ok(())
}
