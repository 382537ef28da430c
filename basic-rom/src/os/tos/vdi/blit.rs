//! Rectangles of pixels, out of memory and into it. All of one is read before any is written, so
//! the two places may overlap.

use emu_core::{Address, Cycles, Memory};
use serde::{Deserialize, Serialize};

use super::{Area, Point};
use crate::os::tos::Resolution;
use crate::os::tos::access::{BigEndian, Bomb, RAM_END, even};
use crate::os::tos::variables::LOGICAL_SCREEN;

/// The rule that takes the source as it is.
pub(crate) const COPY: u8 = 3;
const ADDRESS_MASK: i64 = 0xFF_FFFF;
/// These make up the 1135 µs measured for PUT with 16 by 16 pixels in one plane.
const ROW_COST: u64 = 110;
const WORD_COST: u64 = 40;

/// The big-endian words of some bytes.
pub(crate) fn words(bytes: &[u8]) -> Vec<u16> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|pair| u16::from_be_bytes(*pair))
        .collect()
}

/// How a picture lies in memory: where, and the bytes to its next word, line and plane.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Form {
    pub(crate) address: u32,
    pub(crate) steps: [i32; 3],
    pub(crate) planes: usize,
}

impl Form {
    /// With its planes interleaved, as a screen's are.
    pub(crate) fn new(address: u32, words_across: i32, planes: u8) -> Self {
        let word = 2 * i32::from(planes);
        Self {
            address,
            steps: [word, word * words_across, 2],
            planes: planes.into(),
        }
    }

    pub(crate) fn screen(memory: &Memory) -> Self {
        let resolution = Resolution::of(memory);
        Self::new(
            memory.long(LOGICAL_SCREEN),
            resolution.width() as i32 / 16,
            resolution.planes() as u8,
        )
    }

    fn locate(&self, word: i32, y: i32, plane: usize) -> Result<u32, Bomb> {
        let [across, down, deep] = self.steps.map(i64::from);
        let offset = across * i64::from(word) + down * i64::from(y) + deep * plane as i64;
        let at = ((i64::from(self.address) + offset) & ADDRESS_MASK) as u32;
        if at < RAM_END {
            even(at)
        } else {
            Err(Bomb::Bus)
        }
    }
}

/// Rows of whole words, with their planes interleaved.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Image {
    size: Point,
    planes: usize,
    words: Vec<u16>,
}

impl Image {
    pub(crate) fn grab(memory: &Memory, form: Form, area: Area) -> Result<Self, Bomb> {
        if area.is_empty() || form.planes == 0 {
            return Ok(Self::default());
        }
        let mut image = Self {
            size: area.size(),
            planes: form.planes,
            words: Vec::new(),
        };
        if image.length() > u64::from(RAM_END / 2) {
            return Err(Bomb::Bus);
        }
        image.words.reserve(image.length() as usize);
        let (first, last, shift) = (area.min.x >> 4, area.max.x >> 4, area.min.x & 15);
        for y in area.rows() {
            for (word, mask) in Area::sized(Point::default(), image.size).words() {
                for plane in 0..form.planes {
                    let read = |word: i32| {
                        form.locate(word.min(last), y, plane)
                            .map(|at| memory.word(at))
                    };
                    image
                        .words
                        .push(join(read(first + word)?, read(first + word + 1)?, shift) & mask);
                }
            }
        }
        Ok(image)
    }

    /// Reads what [`Self::to_bytes`] gives, if all of it is there.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut words = words(bytes);
        let [right, bottom, planes] = *words.first_chunk()?;
        words.drain(..3);
        let size = Point::new(i32::from(right) + 1, i32::from(bottom) + 1);
        let image = Self {
            size,
            planes: planes.into(),
            words,
        };
        (planes > 0 && image.length() <= image.words.len() as u64).then_some(image)
    }

    /// The width and the height less one, the planes, and then the rows.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let header = [
            (self.size.x - 1) as u16,
            (self.size.y - 1) as u16,
            self.planes as u16,
        ];
        header
            .iter()
            .chain(&self.words)
            .flat_map(|word| word.to_be_bytes())
            .collect()
    }

    fn words_across(&self) -> i32 {
        (self.size.x + 15) / 16
    }

    fn length(&self) -> u64 {
        self.words_across() as u64 * self.size.y as u64 * self.planes as u64
    }

    /// What it takes to move it.
    pub(crate) fn cost(&self) -> Cycles {
        Cycles(ROW_COST * self.size.y as u64 + WORD_COST * self.length())
    }

    /// Sixteen pixels, from one that may lie a little outside.
    fn sixteen(&self, from: Point, plane: usize) -> u16 {
        let across = self.words_across();
        let read = |word: i32| match (0..across).contains(&word) {
            true => self.words[(from.y * across + word) as usize * self.planes + plane],
            false => 0,
        };
        join(read(from.x >> 4), read((from.x >> 4) + 1), from.x & 15)
    }

    /// Puts it down. For a line and a plane, `rule` gives one of the sixteen ways to combine two
    /// bits, and a pattern that masks the source.
    pub(crate) fn put(
        &self,
        memory: &mut Memory,
        form: Form,
        corner: Point,
        clip: Option<Area>,
        rule: impl Fn(&Memory, i32, usize) -> (u8, u16),
    ) -> Result<(), Bomb> {
        let whole = Area::sized(corner, self.size);
        let area = whole.within(clip.unwrap_or(whole));
        for y in area.rows().filter(|_| !area.is_empty()) {
            for plane in 0..self.planes.min(form.planes) {
                let (rule, pattern) = rule(memory, y, plane);
                for (word, mask) in area.words() {
                    let source = self.sixteen(Point::new(16 * word, y) - corner, plane) & pattern;
                    let at = form.locate(word, y, plane)?;
                    let old = memory.word(at);
                    let new = old & !mask | combine(rule, source, old) & mask;
                    memory
                        .slice_mut(Address(at), 2)
                        .copy_from_slice(&new.to_be_bytes());
                }
            }
        }
        Ok(())
    }
}

fn join(left: u16, right: u16, shift: i32) -> u16 {
    ((u32::from(left) << 16 | u32::from(right)) << shift >> 16) as u16
}

/// A rule's four bits are its truth table.
fn combine(rule: u8, source: u16, old: u16) -> u16 {
    let when = |bit: u8| u16::from(rule >> bit & 1).wrapping_neg();
    source & (old & when(0) | !old & when(1)) | !source & (old & when(2) | !old & when(3))
}
