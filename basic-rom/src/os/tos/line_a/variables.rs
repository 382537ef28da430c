//! The variables of Line-A. Those below its address are the VDI's and the console's.

use emu_core::Memory;

use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::variables::{FONT_LIST, LINE_A, VDI_BLOCK, WORKSTATION};
use crate::os::tos::vdi::{self, Area, Point, font};
use crate::os::tos::{Resolution, console};

const CURRENT_FONT: u32 = LINE_A - 906;
/// The pointer's hot spot, its format, two registers, and 16 pairs of mask and shape.
pub(super) const POINTER: u32 = LINE_A - 856;
const MORE_ABILITIES: u32 = LINE_A - 782;
const ABILITIES: u32 = LINE_A - 692;
/// How many times the pointer has been hidden.
pub(crate) const HIDINGS: u32 = LINE_A - 598;
/// Three levels for each colour, as vs_color was given them.
pub(crate) const WANTED_COLOURS: u32 = LINE_A - 594;
const SIZES: u32 = LINE_A - 498;
const CURRENT_WORKSTATION: u32 = LINE_A - 464;
const USUAL_FONT: u32 = LINE_A - 460;
pub(crate) const FONT_RING: u32 = LINE_A - 456;
const FONT_COUNT: u32 = LINE_A - 440;
/// Routines that a program may have the timer and the mouse call.
pub(crate) const ON_TICK: u32 = LINE_A - 66;
pub(crate) const ON_BUTTON: u32 = LINE_A - 58;
pub(crate) const ON_DRAWING: u32 = LINE_A - 54;
pub(crate) const ON_MOTION: u32 = LINE_A - 50;
/// The height of a cell, the last column and row, and the bytes in a row of cells.
const CELLS: u32 = LINE_A - 46;
pub(crate) const PAPER: u32 = LINE_A - 38;
pub(crate) const INK: u32 = LINE_A - 36;
pub(crate) const CURSOR_ADDRESS: u32 = LINE_A - 34;
pub(crate) const BLINK_PERIOD: u32 = LINE_A - 24;
/// The picture of the console's font, which is 256 bytes across.
pub(crate) const CONSOLE_FONT: u32 = LINE_A - 22;
/// Its last code, its first, and its bytes across.
const CONSOLE_CODES: u32 = LINE_A - 18;
const WIDTH: u32 = LINE_A - 12;
const CONSOLE_STARTS: u32 = LINE_A - 10;
const HEIGHT: u32 = LINE_A - 4;

/// The addresses of the five arrays of the latest call of the VDI.
pub(crate) const ARRAYS: u32 = LINE_A + 4;
/// A word for each plane, which is its bit of the colour.
pub(crate) const COLOUR_BITS: u32 = LINE_A + 24;
/// Zero if a line that inverts leaves out its last pixel.
pub(crate) const HAS_LAST_PIXEL: u32 = LINE_A + 32;
pub(crate) const LINE_STYLE: u32 = LINE_A + 34;
pub(crate) const MODE: u32 = LINE_A + 36;
/// Two points.
pub(crate) const ENDS: u32 = LINE_A + 38;
pub(crate) const PATTERN: u32 = LINE_A + 46;
pub(crate) const PATTERN_MASK: u32 = LINE_A + 50;
pub(crate) const PATTERN_HAS_PLANES: u32 = LINE_A + 52;
/// A flag, and two corners.
const CLIP: u32 = LINE_A + 54;
/// A character's place in its picture, and on the screen, and its size.
pub(super) const TEXT_SOURCE: u32 = LINE_A + 72;
pub(super) const TEXT_TARGET: u32 = LINE_A + 76;
pub(super) const TEXT_SIZE: u32 = LINE_A + 80;
pub(super) const TEXT_PICTURE: u32 = LINE_A + 84;
pub(super) const TEXT_STRIDE: u32 = LINE_A + 88;
pub(crate) const TEXT_EFFECTS: u32 = LINE_A + 90;
pub(super) const TEXT_IS_SCALED: u32 = LINE_A + 102;
pub(crate) const TEXT_ANGLE: u32 = LINE_A + 104;
pub(crate) const TEXT_INK: u32 = LINE_A + 106;
/// Whether a copy of a raster is that of vrt_cpyfm.
pub(super) const COPIES_IN_COLOUR: u32 = LINE_A + 116;

pub(super) fn point(memory: &Memory, at: u32) -> Point {
    Point::cut(memory.word(at).into(), memory.word(at + 2).into())
}

pub(crate) fn set_points(memory: &mut Memory, at: u32, points: &[Point]) {
    let words = points.iter().flat_map(|it| [it.x as u16, it.y as u16]);
    access::set_words(memory, at, words);
}

pub(super) fn clip(memory: &Memory) -> Option<Area> {
    let [min, max] = [CLIP + 2, CLIP + 6].map(|at| point(memory, at));
    (memory.word(CLIP) != 0).then_some(Area { min, max })
}

pub(crate) fn set_clip(memory: &mut Memory, clip: Option<Area>) {
    memory.set_word(CLIP, clip.is_some().into());
    if let Some(Area { min, max }) = clip {
        set_points(memory, CLIP + 2, &[min, max]);
    }
}

/// Puts the fonts and the variables as they are before any program has run.
pub(in crate::os::tos) fn lay(memory: &mut Memory) {
    font::lay(memory);
    access::set_longs(memory, FONT_LIST, (0..3).map(font::header).chain([0]));
    let arrays: [u8; 20] = memory.bytes(VDI_BLOCK);
    memory.set_bytes(ARRAYS, arrays);
    memory.set_bytes(COLOUR_BITS, [0; 98]);
    memory.set_long(CURRENT_WORKSTATION, WORKSTATION);
    memory.set_bytes(BLINK_PERIOD, [30, 30]);
    for (at, value) in [(HIDINGS, 0), (FONT_COUNT, 1), (HAS_LAST_PIXEL, u16::MAX)] {
        memory.set_word(at, value);
    }
    describe_screen(memory);
}

/// Writes all that depends on the resolution.
pub(in crate::os::tos) fn describe_screen(memory: &mut Memory) {
    let resolution = Resolution::of(memory);
    let (stride, cell) = (resolution.stride(), resolution.height() / console::ROWS);
    let last_cell = [resolution.width() / 8 - 1, console::ROWS - 1];
    let lists: [(u32, &[usize]); 4] = [
        (
            HEIGHT,
            &[resolution.height(), stride, resolution.planes(), stride],
        ),
        (WIDTH, &[resolution.width()]),
        (CELLS, &[cell, last_cell[0], last_cell[1], cell * stride]),
        (CONSOLE_CODES, &[255, 0, 256]),
    ];
    for (at, values) in lists {
        access::set_words(memory, at, values.iter().map(|it| *it as u16));
    }
    let (abilities, more) = (
        vdi::abilities(resolution),
        vdi::more_abilities(resolution, false),
    );
    let (abilities, sizes) = abilities.split_at(more.len());
    for (at, values) in [
        (ABILITIES, abilities),
        (SIZES, sizes),
        (MORE_ABILITIES, &more),
    ] {
        access::set_words(memory, at, values.iter().map(|it| *it as u16));
    }
    let header = font::header(cell / 8);
    for (at, value) in [
        (CURRENT_FONT, header),
        (USUAL_FONT, header),
        (CONSOLE_STARTS, memory.long(header + 72)),
        (CONSOLE_FONT, memory.long(header + 76)),
    ] {
        memory.set_long(at, value);
    }
}
