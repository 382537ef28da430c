//! An Apple IIe with an 80-column card, as the Z80 of a Microsoft SoftCard sees it.
//!
//! | Z80       | Apple     | Holds                                          |
//! |-----------|-----------|------------------------------------------------|
//! | 0000-AFFF | 1000-BFFF | RAM, with the hi-res pages                     |
//! | B000-DFFF | D000-FFFF | the language card's RAM                        |
//! | E000-EFFF | C000-CFFF | the chips; most are worked by any access       |
//! | F000-FFFF | 0000-0FFF | the 6502's own pages, and the text pages       |
//!
//! Nothing interrupts the real Z80: BASIC looks at the keyboard before every statement. Here a key
//! announces itself, so that the firmware need look only then.

mod circuits;
mod disk_card;
mod inspect;
mod keyboard;
mod picture;
mod switches;

use std::ops::Range;

use disks::Floppy;
use emu_core::debug::Circuits;
use emu_core::{
    Address, Board, DriveLights, Frame, Hardware, Input, Interrupt, Memory, Output, Port, Stroke,
    TextScreen, Time,
};
use serde::{Deserialize, Serialize};

use crate::chips::game_port::GamePort;
use crate::chips::mixer::Mixer;
use disk_card::DiskCard;
use keyboard::Keyboard;
use switches::{Switch, Video};

const RAM: [Range<Address>; 2] = [
    Address(0x0000)..Address(0xE000),
    Address(0xF000)..Address(0x1_0000),
];

const KEY: Range<u16> = 0xE000..0xE010;
const CLEAR_STROBE: u16 = 0xE010;
const DRAWING: u16 = 0xE019;
const SPEAKER: Range<u16> = 0xE030..0xE040;
const BUTTONS: Range<u16> = 0xE061..0xE064;
const PADDLES: Range<u16> = 0xE064..0xE068;
const START_PADDLES: Range<u16> = 0xE070..0xE080;
/// Slot 1.
const PRINTER: u16 = 0xE090;
/// Slot 6.
const DISK_CARD: Range<u16> = 0xE0E0..0xE0F0;
/// Slot 4: a write here would stop the Z80 and start the 6502. There is none, so it only sets bit 7
/// of the next read.
const SOFTCARD: Range<u16> = 0xE400..0xE500;

/// Each switch, the address that turns it off, and the address that tells of it.
const SWITCHES: [(Switch, u16, u16); 7] = [
    (Switch::Store80, 0xE000, 0xE018),
    (Switch::Columns80, 0xE00C, 0xE01F),
    (Switch::Alternate, 0xE00E, 0xE01E),
    (Switch::Text, 0xE050, 0xE01A),
    (Switch::Mixed, 0xE052, 0xE01B),
    (Switch::Page2, 0xE054, 0xE01C),
    (Switch::HiRes, 0xE056, 0xE01D),
];

/// A paddle's timer at the least, and what its whole travel adds: 255 rounds of a loop of 11 µs.
const PADDLE_TIMES: [Time; 2] = [Time::ZERO, Time::from_micros(255 * 11)];
const SPEAKER_LEVEL: f32 = 2.0;
const KEY_PRESSED: Interrupt = Interrupt(0);

/// The hardware of an Apple IIe with a SoftCard.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SoftCard {
    keyboard: Keyboard,
    video: Video,
    game_port: GamePort,
    disks: DiskCard,
    speaker_is_out: bool,
    is_handed_over: bool,
    mixer: Mixer,
    #[serde(skip)]
    printed: Vec<u8>,
}

impl SoftCard {
    fn mix(&mut self, now: Time) {
        let level = if self.speaker_is_out {
            SPEAKER_LEVEL
        } else {
            0.0
        };
        self.mixer.run(now, |_| level);
    }

    /// Does what a read and a write both do.
    fn touch(&mut self, at: u16, memory: &mut Memory, now: Time) {
        if at == CLEAR_STROBE {
            self.keyboard.clear_strobe(now);
        } else if SPEAKER.contains(&at) {
            self.mix(now);
            self.speaker_is_out ^= true;
        } else if START_PADDLES.contains(&at) {
            self.game_port.start_timers(now, PADDLE_TIMES);
        } else if let Some((switch, ..)) = SWITCHES.iter().find(|switch| switch.1 == at & !1) {
            self.video.set(*switch, at & 1 != 0, memory);
        }
    }
}

impl Hardware for SoftCard {
    fn input(&mut self, _: Port, _: &mut Memory, _: Time) -> u8 {
        u8::MAX
    }

    fn output(&mut self, _: Port, _: u8, _: &mut Memory, _: Time) {}

    fn read_mapped(&mut self, address: Address, memory: &mut Memory, now: Time) -> u8 {
        let (at, value) = (address.0 as u16, self.peek_mapped(address, memory, now));
        if BUTTONS.contains(&at) {
            self.game_port.note_read(1 << (at - BUTTONS.start));
        } else if SOFTCARD.contains(&at) {
            self.is_handed_over = false;
        } else if !KEY.contains(&at) {
            self.touch(at, memory, now);
        }
        value
    }

    fn write_mapped(&mut self, address: Address, value: u8, memory: &mut Memory, now: Time) {
        match address.0 as u16 {
            PRINTER => self.printed.push(value),
            at if DISK_CARD.contains(&at) => self.disks.write(at, value, memory, now),
            at if SOFTCARD.contains(&at) => self.is_handed_over = true,
            at => self.touch(at, memory, now),
        }
    }

    fn peek_mapped(&self, address: Address, _: &Memory, now: Time) -> u8 {
        let is_set = match address.0 as u16 {
            at if KEY.contains(&at) => return self.keyboard.latch(),
            at if DISK_CARD.contains(&at) => return self.disks.read(at),
            at if BUTTONS.contains(&at) => {
                self.game_port.pressed() >> (at - BUTTONS.start) & 1 != 0
            }
            at if PADDLES.contains(&at) => {
                self.game_port.running(now) >> (at - PADDLES.start) & 1 != 0
            }
            at if SOFTCARD.contains(&at) => self.is_handed_over,
            DRAWING => Video::is_drawing(now),
            at => (SWITCHES.iter())
                .any(|(switch, _, status)| *status == at && self.video.is_on(*switch)),
        };
        u8::from(is_set) << 7
    }

    fn next_interrupt(&self) -> Time {
        match self.keyboard.is_unnoticed() {
            true => Time::ZERO,
            false => Time::NEVER,
        }
    }

    fn take_interrupt(&mut self, _: Time) -> Option<Interrupt> {
        self.keyboard.take_notice().then_some(KEY_PRESSED)
    }

    fn circuits(&self) -> &dyn Circuits {
        self
    }

    fn strike(&mut self, stroke: Stroke, now: Time) {
        if let Stroke::Code(code) = stroke {
            self.keyboard.strike(code, now);
        }
    }
}

impl Board for SoftCard {
    type Disk = Floppy;

    const PROCESSOR_HERTZ: u32 = 2_041_000;

    fn memory(&self) -> Memory {
        Memory::new(u16::BITS, &RAM)
    }

    fn reset(&mut self, _: Time) {
        (self.keyboard, self.video, self.is_handed_over) = Default::default();
    }

    fn apply(&mut self, input: &Input, now: Time) {
        match *input {
            Input::KeyDown(key) => self.keyboard.key(key, true, now),
            Input::KeyUp(key) => self.keyboard.key(key, false, now),
            Input::Stick { number, stick } => self.game_port.hold(number, stick),
            Input::Serial { .. } | Input::Mouse { .. } => {}
        }
    }

    fn draw(&self, memory: &Memory, now: Time, frame: &mut Frame) {
        self.video.draw(memory, now, frame);
    }

    fn text(&self, memory: &Memory) -> TextScreen {
        self.video.text(memory)
    }

    fn listen(&mut self, on: bool, now: Time) {
        self.mixer.listen(on, now);
    }

    fn take_sound(&mut self, now: Time, samples: &mut Vec<i16>) {
        self.mix(now);
        self.mixer.take(samples);
    }

    fn take_output(&mut self, _: Time) -> Vec<Output> {
        let bytes = std::mem::take(&mut self.printed);
        Vec::from_iter((!bytes.is_empty()).then_some(Output::Printer { number: 0, bytes }))
    }

    fn swap_disk(&mut self, drive: usize, disk: Option<Floppy>) -> Option<Floppy> {
        match self.disks.drives.get_mut(drive) {
            Some(drive) => std::mem::replace(drive, disk),
            None => disk,
        }
    }

    fn disk(&self, drive: usize) -> Option<&Floppy> {
        self.disks.drives.get(drive)?.as_ref()
    }

    fn drive_lights(&self, now: Time) -> DriveLights {
        self.disks.lights(now)
    }

    fn is_reading_sticks(&self, now: Time) -> bool {
        self.game_port.is_in_use(now)
    }
}
