//! Drawing on the hi-res page. A colour is a pattern of dots, and drawing copies from the pattern.

use emu_core::{Address, Bus, Cycles, Memory};
use serde::{Deserialize, Serialize};

use super::hardware::row_offset;

pub(super) const WIDTH: i16 = 280;
pub(super) const HEIGHT: i16 = 192;
/// The colour that turns dots over.
pub(super) const REVERSE: u8 = 12;

const PAGE: Address = Address(0x1000);
const PAGE_SIZE: usize = 0x2000;
const BYTE_DOTS: i16 = 7;
/// The bit that makes a byte's violet and green into blue and orange.
const DELAY: u8 = 0x80;
/// For each colour but the last: the even bytes of a row, and the odd ones.
#[rustfmt::skip]
const PATTERNS: [[u8; 2]; REVERSE as usize] = [
    [0x00, 0x00], [0x2A, 0x55], [0x55, 0x2A], [0x7F, 0x7F], [0x80, 0x80], [0xAA, 0xD5],
    [0xD5, 0xAA], [0xFF, 0xFF], [0x00, 0x00], [0x7F, 0x7F], [0x80, 0x80], [0xFF, 0xFF],
];
/// The colours that draw one dot wide. The others draw two.
const FINE: [u8; 5] = [0, 3, 4, 7, REVERSE];

/// What the original's Z80 spends on each dot of a line, and on each byte of a fill.
const DOT_COST: Cycles = Cycles(350);
const FILL_COST: Cycles = Cycles(21);

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Point {
    pub(super) x: i16,
    pub(super) y: i16,
}

impl Point {
    /// The address of its byte, and its bit there.
    fn place(self) -> (Address, u8) {
        let row = self.y as u8;
        let offset = u32::from(row % 8) * 0x400 + row_offset(row / 8);
        (
            PAGE + offset + (self.x / BYTE_DOTS) as u32,
            1 << self.x.rem_euclid(BYTE_DOTS),
        )
    }

    pub(super) fn is_lit(self, memory: &Memory) -> bool {
        let (address, bit) = self.place();
        memory.read(address) & bit != 0
    }
}

/// What HCOLOR has set, and where HPLOT has got to.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Brush {
    pub(super) colour: u8,
    last: Point,
}

impl Brush {
    fn pattern(&self) -> Option<[u8; 2]> {
        PATTERNS.get(usize::from(self.colour)).copied()
    }

    pub(super) fn fill(&self, bus: &mut Bus) {
        let pattern = self.pattern();
        for (index, byte) in bus.memory.slice_mut(PAGE, PAGE_SIZE).iter_mut().enumerate() {
            *byte = pattern.map_or(*byte ^ !DELAY, |pattern| pattern[index % 2]);
        }
        bus.clock.spend(FILL_COST * PAGE_SIZE as u64);
    }

    pub(super) fn plot(&mut self, bus: &mut Bus, point: Point) {
        self.last = self.fitted(point);
        self.mark(&mut bus.memory, self.last);
        bus.clock.spend(DOT_COST);
    }

    /// Draws on from the last point, which it does not mark again.
    pub(super) fn line_to(&mut self, bus: &mut Bus, end: Point) {
        let (mut at, end) = (self.last, self.fitted(end));
        let (across, down) = (end.x - at.x, end.y - at.y);
        let (major, minor) = (across.abs().max(down.abs()), across.abs().min(down.abs()));
        let mut error = major / 2;
        for _ in 0..major {
            error -= minor;
            let is_diagonal = error < 0;
            if is_diagonal {
                error += major;
            }
            at.x += across.signum() * i16::from(is_diagonal || across.abs() == major);
            at.y += down.signum() * i16::from(is_diagonal || down.abs() == major);
            self.mark(&mut bus.memory, at);
        }
        self.last = end;
        bus.clock.spend(DOT_COST * major as u64);
    }

    fn width(&self) -> i16 {
        if FINE.contains(&self.colour) { 1 } else { 2 }
    }

    /// A wide dot at the right edge is drawn one place further left.
    fn fitted(&self, point: Point) -> Point {
        let x = point.x.min(WIDTH - self.width());
        Point { x, ..point }
    }

    fn mark(&self, memory: &mut Memory, point: Point) {
        for x in point.x..(point.x + self.width()).min(WIDTH) {
            let (address, bit) = Point { x, ..point }.place();
            let old = memory.read(address);
            let change = match self.pattern() {
                Some(pattern) => (old ^ pattern[address.0 as usize % 2]) & (bit | DELAY),
                None => bit,
            };
            memory.write(address, old ^ change);
        }
    }
}
