//! The three resolutions, the two screens and the palette.

use emu_core::{Address, Bus, Memory, Port};
use serde::{Deserialize, Serialize};

use super::access::BigEndian;
use super::line_a::variables::describe_screen;
use super::variables::{
    BLANKS, FIRST_SCREEN, FRAMES, LOGICAL_SCREEN, NEXT_PALETTE, NEXT_SCREEN, RESOLUTION,
};

pub(crate) const SIZE: usize = 32_000;
const BASE: [Port; 3] = [Port(0x8201), Port(0x8203), Port(0x820D)];
const SYNC: Port = Port(0x820A);
const FIFTY_HERTZ: u8 = 2;
const PALETTE: u16 = 0x8240;
const MODE: Port = Port(0x8260);
const FIRST_COLOURS: [u16; 16] = [
    0x777, 0x700, 0x070, 0x770, 0x007, 0x707, 0x077, 0x555, 0x333, 0x733, 0x373, 0x773, 0x337,
    0x737, 0x377, 0x000,
];

/// What the ST's screen shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Resolution {
    /// 320 by 200, in 16 colours.
    #[default]
    Low,
    /// 640 by 200, in 4 colours.
    Medium,
    /// 640 by 400, in black and white.
    High,
}

impl Resolution {
    pub(crate) fn numbered(number: u8) -> Self {
        [Self::Low, Self::Medium, Self::High][usize::from(number & 3).min(2)]
    }

    /// The one that the system draws for.
    pub(crate) fn of(memory: &Memory) -> Self {
        Self::numbered(memory.byte(RESOLUTION))
    }

    pub(crate) fn planes(self) -> usize {
        4 >> self as usize
    }

    pub(crate) fn width(self) -> usize {
        if self == Self::Low { 320 } else { 640 }
    }

    pub(crate) fn height(self) -> usize {
        if self == Self::High { 400 } else { 200 }
    }

    /// Bytes in a line.
    pub(crate) fn stride(self) -> usize {
        SIZE / self.height()
    }
}

/// The screen that is drawn on. It is short if a program has put it at the very end of memory.
pub(crate) fn logical(memory: &mut Memory) -> &mut [u8] {
    memory.slice_mut(Address(memory.long(LOGICAL_SCREEN)), SIZE)
}

pub(super) fn power_on(bus: &mut Bus, resolution: Resolution) {
    bus.memory.set_long(LOGICAL_SCREEN, FIRST_SCREEN);
    bus.output(SYNC, FIFTY_HERTZ);
    show(bus, FIRST_SCREEN);
    (0..)
        .zip(FIRST_COLOURS)
        .for_each(|(number, colour)| set_colour(bus, number, colour));
    // The last colour that a resolution has is its ink.
    set_colour(bus, (1 << resolution.planes()) - 1, 0);
    set_resolution(bus, resolution);
}

pub(crate) fn set_resolution(bus: &mut Bus, resolution: Resolution) {
    bus.output(MODE, resolution as u8);
    bus.memory.set_byte(RESOLUTION, resolution as u8);
    describe_screen(&mut bus.memory);
}

pub(super) fn shown_resolution(bus: &mut Bus) -> u8 {
    bus.input(MODE) & 3
}

pub(super) fn shown(bus: &mut Bus) -> u32 {
    (BASE.into_iter()).fold(0, |address, port| address << 8 | u32::from(bus.input(port)))
}

pub(crate) fn show(bus: &mut Bus, address: u32) {
    for (port, byte) in BASE.into_iter().zip(&address.to_be_bytes()[1..]) {
        bus.output(port, *byte);
    }
}

pub(crate) fn colour(bus: &mut Bus, number: u16) -> u16 {
    u16::from_be_bytes([0, 1].map(|half| bus.input(Port(PALETTE + number % 16 * 2 + half))))
}

pub(crate) fn set_colour(bus: &mut Bus, number: u16, colour: u16) {
    for (half, byte) in (0..).zip(colour.to_be_bytes()) {
        bus.output(Port(PALETTE + number % 16 * 2 + half), byte);
    }
}

/// The work of the vertical blank.
pub(super) fn blank(bus: &mut Bus) {
    bus.memory.count(FRAMES);
    bus.memory.count(BLANKS);
    let [palette, screen] = [NEXT_PALETTE, NEXT_SCREEN].map(|at| bus.memory.long(at));
    if palette != 0 {
        for number in 0..16 {
            let colour = bus.memory.word(palette.wrapping_add(2 * u32::from(number)));
            set_colour(bus, number, colour);
        }
        bus.memory.set_long(NEXT_PALETTE, 0);
    }
    if screen != 0 {
        bus.memory.set_long(LOGICAL_SCREEN, screen);
        show(bus, screen);
    }
}
