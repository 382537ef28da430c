//! Fonts as GEM keeps them: a header, a table of where each character starts, and one wide picture
//! of them all.
//!
//! | In a header | Is                                    | In a header | Is                          |
//! |-------------|---------------------------------------|-------------|-----------------------------|
//! | 0, 2, 4     | the number, the points, the name      | 54-66       | effects and flags           |
//! | 36, 38      | the first code and the last           | 72, 76      | the table, the picture      |
//! | 40-48       | top, ascent, half, descent, bottom    | 80, 82      | the picture's bytes across, its rows |
//! | 50, 52      | the widest character and cell         | 84          | the next header, or 0       |

use std::sync::LazyLock;

use emu_core::{Address, Memory, atari, cp437};

use super::Point;
use super::blit::words;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::line_a::variables::FONT_RING;
use crate::os::tos::variables::{FONT_HEADERS, FONT_SHAPES};

/// The number of the three built-in fonts.
pub(crate) const SYSTEM: i32 = 1;
pub(super) const NAME_LENGTH: usize = 32;
const HEADER_SIZE: u32 = 88;
/// A larger character loses its right side or its bottom.
const LARGEST: Point = Point::new(56, 128);
/// A chain that a program has made may be a loop.
const LONGEST_CHAIN: usize = 64;
/// The slant to the left and to the right, bold, the underline, the masks of light and italic, and
/// the flags: big-endian and of one width.
const EFFECTS: [u16; 7] = [0, 3, 1, 1, 0x5555, 0x5555, 0x000C];
/// The rows of the narrow font that make up the smallest one.
const SMALL_ROWS: [usize; 6] = [0, 2, 3, 4, 6, 7];

#[derive(Clone, Debug, Default)]
pub(crate) struct Font {
    pub(super) points: i32,
    pub(super) codes: [u16; 2],
    /// How far the top, the capitals and the small letters lie above the base line, and how far
    /// the descenders and the bottom lie below it.
    pub(super) lines: [i32; 5],
    pub(super) cell: Point,
    starts: Vec<u16>,
    stride: usize,
    picture: Vec<u8>,
}

/// From the smallest.
pub(super) static BUILT_IN: LazyLock<[Font; 3]> = LazyLock::new(|| {
    let row = |font: &'static cp437::Font| move |code, y: usize| atari::glyph(font, code)[y];
    let small = |code, y: usize| row(cp437::Font::narrow())(code, SMALL_ROWS[y]) << 3;
    [
        Font::drawn(8, 6, [4, 4, 3, 1, 1], &small),
        Font::drawn(9, 8, [6, 6, 4, 1, 1], &row(cp437::Font::short())),
        Font::drawn(10, 8, [13, 11, 8, 2, 2], &row(cp437::Font::tall())),
    ]
});

impl Font {
    fn drawn(points: i32, width: usize, lines: [i32; 5], row: &dyn Fn(u8, usize) -> u8) -> Self {
        let (stride, height) = (32 * width, lines[0] + 1 + lines[4]);
        let byte = |index: usize| {
            let bit = |x: usize| row((x / width) as u8, index / stride) << (x % width) >> 7;
            (0..8).fold(0, |bits, x| bits << 1 | bit(index % stride * 8 + x))
        };
        Self {
            points,
            codes: [0, 255],
            lines,
            cell: Point::new(width as i32, height),
            starts: (0..=256).map(|code| code * width as u16).collect(),
            stride,
            picture: (0..stride * height as usize).map(byte).collect(),
        }
    }

    /// The font whose header lies at an address.
    pub(crate) fn at(memory: &Memory, header: u32) -> Self {
        let word = |offset| memory.word(header.wrapping_add(offset));
        let table = |offset, length| {
            memory.slice(Address(memory.long(header.wrapping_add(offset))), length)
        };
        let (stride, height) = (usize::from(word(80)), i32::from(word(82)).min(LARGEST.y));
        let count = usize::from(word(38).saturating_sub(word(36)).min(255)) + 2;
        Self {
            points: word(2).into(),
            codes: [36, 38].map(word),
            lines: [40, 42, 44, 46, 48].map(|at| i32::from(word(at)).min(LARGEST.y)),
            cell: Point::new(i32::from(word(52)).min(LARGEST.x), height),
            starts: words(table(72, 2 * count)),
            stride,
            picture: table(76, stride * height as usize).to_vec(),
        }
    }

    /// A font whose one character, of code 0, is a piece of some picture.
    pub(crate) fn cut_out(memory: &Memory, picture: u32, stride: u16, piece: [u16; 4]) -> Self {
        let [x, y, width, height] = piece;
        let first = picture.wrapping_add(u32::from(y) * u32::from(stride));
        let cell = Point::new(width.into(), i32::from(height).min(LARGEST.y));
        let length = usize::from(stride) * cell.y as usize;
        Self {
            lines: [(cell.y - 1).max(0), 0, 0, 0, 0],
            cell,
            starts: vec![x, x.saturating_add(width)],
            stride: stride.into(),
            picture: memory.slice(Address(first), length).to_vec(),
            ..Self::default()
        }
    }

    /// By this the VDI knows its size.
    pub(super) fn height(&self) -> i32 {
        self.lines[0].max(1)
    }

    /// A character's first column in the picture, and its width. One that is missing has none.
    pub(super) fn columns(&self, code: u8) -> (usize, i32) {
        let index = usize::from(u16::from(code).wrapping_sub(self.codes[0]));
        match self.starts.get(index..index + 2) {
            Some(&[start, end]) => (
                start.into(),
                i32::from(end.saturating_sub(start)).min(LARGEST.x),
            ),
            _ => (0, 0),
        }
    }

    pub(super) fn is_set(&self, column: usize, row: usize) -> bool {
        let byte = self.picture.get(row * self.stride + column / 8);
        byte.is_some_and(|byte| byte << (column % 8) & 0x80 != 0)
    }
}

/// Where the header of a built-in font lies, from 0 for the smallest.
pub(crate) fn header(size: usize) -> u32 {
    FONT_HEADERS + HEADER_SIZE * size as u32
}

/// Puts the built-in fonts into memory, and makes them the only ones of the ring.
pub(crate) fn lay(memory: &mut Memory) {
    let mut free = FONT_SHAPES;
    for (size, font) in BUILT_IN.iter().enumerate() {
        let (at, Point { x, y }) = (header(size), font.cell);
        let picture = free + 2 * font.starts.len() as u32;
        access::set_words(memory, free, font.starts.iter().copied());
        memory.write_all(Address(picture), &font.picture);
        access::set_words(memory, at, [SYSTEM, font.points].map(|it| it as u16));
        access::set_text(memory, at + 4, format!("{x}x{y} system font").as_bytes());
        let sizes = font.lines.into_iter().chain([x - 1, x]).map(|it| it as u16);
        let middle = font.codes.into_iter().chain(sizes).chain(EFFECTS);
        access::set_words(memory, at + 36, middle);
        access::set_words(memory, at + 80, [font.stride as u16, y as u16]);
        let next = if size == 1 { header(2) } else { 0 };
        for (offset, value) in [(72, free), (76, picture), (84, next)] {
            memory.set_long(at + offset, value);
        }
        free = picture + font.picture.len() as u32;
    }
    access::set_longs(memory, FONT_RING, [header(0), header(1), 0, 0]);
}

/// The number and the header of each font in the three chains of the ring. A program adds a font
/// by linking it to one of them.
pub(super) fn ring(memory: &Memory) -> impl Iterator<Item = (i32, u32)> {
    let link = |at: u32| Some(memory.long(at)).filter(|header| *header != 0);
    let chain = move |index: u32| {
        let next = move |header: &u32| link(header.wrapping_add(84));
        std::iter::successors(link(FONT_RING + 4 * index), next).take(LONGEST_CHAIN)
    };
    let headers = (0..3).flat_map(chain);
    headers.map(|header| (i32::from(memory.word(header) as i16), header))
}
