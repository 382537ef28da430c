//! The VDI by its opcodes, for the screen. A call names five arrays of words in a block of pointers.
//!
//! | Array          | Holds                                                                        |
//! |----------------|------------------------------------------------------------------------------|
//! | CONTRL         | 0: the opcode; 1, 3: how many points and integers come; 2, 4: how many go back; 5: a second opcode; 6: the handle; 7-10: addresses |
//! | INTIN, PTSIN   | the integers and the points that come                                        |
//! | INTOUT, PTSOUT | those that go back                                                           |

mod attributes;
mod dispatch;
mod escapes;
mod input;
mod lettering;
mod output;
pub(in crate::os::tos) mod raster;
mod row;
mod shapes;
mod workstations;

use emu_core::Memory;

pub(in crate::os::tos) use dispatch::help;
pub(crate) use workstations::{Workstations, abilities, more_abilities};

use super::{Area, Point};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::line_a::variables::ARRAYS;

/// The place of the handle in CONTRL.
pub(crate) const HANDLE: u32 = 6;
/// A call reads so many of its integers and points whatever CONTRL says, and at most so many.
const FEWEST: u16 = 40;
const MOST: u16 = 1024;

/// The arguments of a call, as they were when it began.
pub(in crate::os::tos) struct Request {
    control: [u16; 12],
    integers: Vec<i32>,
    points: Vec<Point>,
}

impl Request {
    /// Reads the arrays that Line-A's variables point to.
    pub(in crate::os::tos) fn read(memory: &Memory) -> Self {
        let word = |array: u32, index: u16| {
            memory.word((memory.long(ARRAYS + 4 * array)).wrapping_add(2 * u32::from(index)))
        };
        let control: [u16; 12] = std::array::from_fn(|index| word(0, index as u16));
        let signed = |array, index| i32::from(word(array, index) as i16);
        let point = |index| Point::new(signed(2, 2 * index), signed(2, 2 * index + 1));
        let [points, integers] = [1, 3].map(|index| 0..control[index].clamp(FEWEST, MOST));
        Self {
            control,
            integers: integers.map(|index| signed(1, index)).collect(),
            points: points.map(point).collect(),
        }
    }

    pub(in crate::os::tos) fn integer(&self, index: usize) -> i32 {
        self.integers[index]
    }

    pub(in crate::os::tos) fn point(&self, index: usize) -> Point {
        self.points[index]
    }

    fn area(&self, index: usize) -> Area {
        Area::between(self.point(index), self.point(index + 1))
    }

    /// As many as CONTRL says that there are.
    pub(in crate::os::tos) fn all_points(&self) -> &[Point] {
        &self.points[..self.control[1].min(MOST).into()]
    }

    /// The integers from one on, as characters.
    fn text(&self, first: usize) -> Vec<u8> {
        let codes = self.integers[..self.control[3].min(MOST).into()].iter();
        codes.skip(first).map(|code| *code as u8).collect()
    }

    pub(in crate::os::tos) fn words(&self) -> Vec<u16> {
        self.integers.iter().map(|it| *it as u16).collect()
    }

    fn address(&self, index: usize) -> u32 {
        u32::from(self.control[index]) << 16 | u32::from(self.control[index + 1])
    }
}

/// What goes back in INTOUT, and in PTSOUT.
#[derive(Default)]
struct Reply(Vec<i32>, Vec<i32>);

impl Reply {
    fn integers(integers: &[i32]) -> Self {
        Self(integers.into(), Vec::new())
    }

    fn points(coordinates: &[i32]) -> Self {
        Self(Vec::new(), coordinates.into())
    }

    fn write(self, memory: &mut Memory) {
        set_control(memory, 2, &[self.1.len() as u16 / 2]);
        set_control(memory, 4, &[self.0.len() as u16]);
        for (array, values) in [(3, self.0), (4, self.1)] {
            let words = values.into_iter().map(|value| value as u16);
            access::set_words(memory, memory.long(ARRAYS + 4 * array), words);
        }
    }
}

fn set_control(memory: &mut Memory, index: u32, words: &[u16]) {
    let at = memory.long(ARRAYS).wrapping_add(2 * index);
    access::set_words(memory, at, words.iter().copied());
}
