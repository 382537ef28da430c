//! Pictures in arrays and in files.
//!
//! An array starts with the width and the height, a word each. After PGET the points follow from the
//! top left, the first in the lowest bits: one bit each, or in colour four, of which 8 is not set.
//! After ZGET the bytes follow. In a file, a zero and a count stand for so many zeros.

use super::Keyword;
use crate::basic::microsoft::{Array, Error, Outcome, Parameter, Parsed, Text, Within};
use crate::machines::lnw80::graphics::{Canvas, Dot, Mode, PAGE_SIZE, Point};
use crate::machines::lnw80::{Compiler, Rom, dos};

const HEADER_SIZE: usize = 4;
const NOT_SET: u8 = 8;
const LARGEST_SIDE: i32 = 256;
const LAST_COLUMN: i16 = 63;
const LAST_LINE: i16 = 191;

type Column = Within<0, LAST_COLUMN>;
type Line = Within<0, LAST_LINE>;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("PGET array, {x1, y1, x2, y2 | old TO new}", "Copies the points of a rectangle into an array, or changes one colour in it. DIM it to points/16+2, or points/4+2 in colour.", get),
        Keyword::compiled_statement("PPUT array, x, y [, {MERGE|RESET}]", "Draws what PGET copied. MERGE draws only the points that are set, and RESET erases those.", put),
        Keyword::statement("ZGET array, x1, y1, x2, y2", "Copies a rectangle of bytes into an array; x counts bytes, from 0 to 63. DIM it to bytes/2+2.", get_bytes),
        Keyword::compiled_statement("ZPUT array, x, y", "Draws what ZGET copied, quickly enough for animation.", put_bytes),
        Keyword::statement("PSAVE name", "Saves the graphics page.", save),
        Keyword::compiled_statement("PLOAD name [, MERGE]", "Loads a file into the graphics page, or adds its dots to those there.", load),
    ]
}

/// A size, and what lies after it in an array.
fn picture_in(rom: &mut Rom, array: Array) -> Outcome<(Point, Vec<u8>)> {
    let bytes = rom.array_bytes(array)?;
    let ram = rom.ram();
    let size =
        [0, 2].map(|at| i32::from(ram.word(bytes.start.saturating_add(at))).min(LARGEST_SIDE));
    let body = ram
        .slice(bytes.start, bytes.len() as u16)
        .get(HEADER_SIZE..);
    Ok((size, body.unwrap_or_default().into()))
}

fn store(rom: &mut Rom, array: Array, size: Point, body: &[u8]) -> Outcome {
    let header = size.map(|side| (side as u16).to_le_bytes()).concat();
    let (bytes, picture) = (rom.array_bytes(array), [&header, body].concat());
    let room = bytes.ok().filter(|bytes| bytes.len() >= picture.len());
    let start = room.ok_or(Error::SUBSCRIPT_OUT_OF_RANGE)?.start;
    rom.ram()
        .slice_mut(start, picture.len() as u16)
        .copy_from_slice(&picture);
    Ok(())
}

/// The top left corner and the size.
fn rectangle(xs: [i16; 2], ys: [i16; 2]) -> (Point, Point) {
    let corner = [xs, ys].map(|[a, b]| a.min(b).into());
    (corner, [xs, ys].map(|[a, b]| i32::from(a.abs_diff(b)) + 1))
}

fn points([left, top]: Point, [width, height]: Point) -> impl Iterator<Item = Point> {
    (top..top + height).flat_map(move |y| (left..left + width).map(move |x| [x, y]))
}

fn bits_in_point(mode: Mode) -> usize {
    if mode.has_colour() { 4 } else { 1 }
}

fn pack(values: &[u8], bits: usize) -> Vec<u8> {
    let byte = |values: &[u8]| {
        values
            .iter()
            .rfold(0, |byte: u8, value| byte << bits | value)
    };
    values.chunks(8 / bits).map(byte).collect()
}

fn unpack(bytes: &[u8], bits: usize) -> impl Iterator<Item = u8> {
    let values = move |&byte: &u8| {
        (0..8)
            .step_by(bits)
            .map(move |shift| byte >> shift & ((1 << bits) - 1))
    };
    bytes.iter().flat_map(values)
}

fn get(c: &mut Compiler) -> Parsed {
    c.parameter::<Array>()?;
    i16::compile_later(c)?;
    if !c.sees("TO") {
        (0..3).try_for_each(|_| i16::compile_later(c))?;
        return c.call(0, get_points);
    }
    c.limit(0, 7)?;
    c.expect("TO")?;
    c.parameter::<Within<0, 7>>()?;
    c.call(0, |rom: &mut Rom, array: Array, old: u8, new: u8| {
        let (size @ [width, height], body) = picture_in(rom, array)?;
        let values = unpack(&body, 4).take((width * height) as usize);
        let values: Vec<u8> = values.map(|it| if it == old { new } else { it }).collect();
        store(rom, array, size, &pack(&values, 4))
    })
}

fn get_points(rom: &mut Rom, array: Array, x1: i16, y1: i16, x2: i16, y2: i16) -> Outcome {
    let (corner, size) = rectangle([x1, x2], [y1, y2]);
    if size.iter().any(|side| *side > LARGEST_SIDE) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let mut canvas = Canvas::new(rom);
    let mode = canvas.mode;
    let value = |dot: Dot| {
        if mode.has_colour() {
            dot.unwrap_or(NOT_SET)
        } else {
            dot.is_some().into()
        }
    };
    let values: Vec<u8> = points(corner, size)
        .map(|point| value(canvas.get(point)))
        .collect();
    drop(canvas);
    store(rom, array, size, &pack(&values, bits_in_point(mode)))
}

fn put(c: &mut Compiler) -> Parsed {
    c.parameter::<Array>()?;
    (0..2).try_for_each(|_| i16::compile_later(c))?;
    let only_set = c.take(",");
    let erases = only_set && !c.take("MERGE") && c.expect("RESET").map(|()| true)?;
    c.call(0, move |rom: &mut Rom, array: Array, x: i16, y: i16| {
        let (size, body) = picture_in(rom, array)?;
        let mut canvas = Canvas::new(rom);
        let values = unpack(&body, bits_in_point(canvas.mode));
        for (point, value) in points([x.into(), y.into()], size).zip(values) {
            let is_set = if canvas.mode.has_colour() {
                value < NOT_SET
            } else {
                value != 0
            };
            let dot = is_set.then_some(value);
            if !only_set || is_set && dot != canvas.blank() {
                canvas.set(point, dot.filter(|_| !erases));
            }
        }
        Ok(())
    })
}

fn get_bytes(rom: &mut Rom, array: Array, x1: Column, y1: Line, x2: Column, y2: Line) -> Outcome {
    let (corner, size) = rectangle([x1.0, x2.0], [y1.0, y2.0]);
    let mut canvas = Canvas::new(rom);
    let bytes: Vec<u8> = points(corner, size)
        .map(|[x, y]| canvas.byte(Canvas::offset(x, y)))
        .collect();
    drop(canvas);
    store(rom, array, size, &bytes)
}

fn put_bytes(c: &mut Compiler) -> Parsed {
    if c.sees_string_variable() {
        return Err(Error::ILLEGAL_FUNCTION_CALL);
    }
    c.statement_of(
        |rom: &mut Rom, array: Array, Within(x): Column, Within(y): Line| {
            let (size, body) = picture_in(rom, array)?;
            let mut canvas = Canvas::new(rom);
            for ([x, y], byte) in points([x.into(), y.into()], size).zip(body) {
                if x <= LAST_COLUMN.into() && y <= LAST_LINE.into() {
                    canvas.set_byte(Canvas::offset(x, y), byte);
                }
            }
            Ok(())
        },
    )
}

fn save(rom: &mut Rom, name: Text) -> Outcome {
    let mut canvas = Canvas::new(rom);
    let page: Vec<u8> = (0..PAGE_SIZE).map(|offset| canvas.byte(offset)).collect();
    drop(canvas);
    let mut file = Vec::new();
    for run in page
        .chunk_by(|a, b| a | b == 0)
        .flat_map(|run| run.chunks(u8::MAX.into()))
    {
        file.push(run[0]);
        file.extend((run[0] == 0).then_some(run.len() as u8));
    }
    dos::save(rom, &name, &file).map(drop)
}

fn load(c: &mut Compiler) -> Parsed {
    c.parameter::<Text>()?;
    let merges = c.take(",") && c.expect("MERGE").map(|()| true)?;
    c.call(0, move |rom: &mut Rom, name: Text| {
        let mut file = dos::load(rom, &name)?.into_iter();
        let runs = std::iter::from_fn(|| match file.next()? {
            0 => Some(std::iter::repeat_n(0, file.next()?.into())),
            byte => Some(std::iter::repeat_n(byte, 1)),
        });
        let mut canvas = Canvas::new(rom);
        for (offset, byte) in (0..PAGE_SIZE).zip(runs.flatten()) {
            let kept = if merges { canvas.byte(offset) } else { 0 };
            canvas.set_byte(offset, kept | byte);
        }
        Ok(())
    })
}
