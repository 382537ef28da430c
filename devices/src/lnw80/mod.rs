//! The LNW80 Model II: a TRS-80 Model I with its expansion interface, and more graphics.
//!
//! | Address     | What                                     | Port    | What                      |
//! |-------------|------------------------------------------|---------|---------------------------|
//! | 0000h-2FFFh | ROM                                      | E8h-EBh | RS-232                    |
//! | 37E0h       | reads the heartbeat; selects a drive     | F4h-F7h | the sticks                |
//! | 37E4h       | the sticks' buttons                      | FCh-FEh | the picture               |
//! | 37E8h       | the printer                              | FFh     | bits 0-1: the tape's level, which is the sound; 3: 32 columns |
//! | 37ECh-37EFh | the floppy controller                    |         |                           |
//! | 3800h-3BFFh | the keyboard                             |         |                           |
//! | 3C00h-3FFFh | the text                                 |         |                           |
//! | 4000h-FFFFh | RAM                                      |         |                           |

mod circuits;
mod keyboard;
mod serial;
mod sticks;
mod video;

use std::ops::Range;

use disks::{Floppy, TRS_SECTOR_SIZE};
use emu_core::debug::Circuits;
use emu_core::{
    Address, Board, DriveLights, Frame, Hardware, Input, Interrupt, Memory, Output, Port, Stroke,
    TextScreen, Time,
};
use serde::{Deserialize, Serialize};

use crate::chips::mixer::Mixer;
use crate::chips::wd177x::{Wd177x, Wd1771};
use keyboard::Keyboard;
use serial::Rs232;
use sticks::Sticks;
use video::Video;

const ADDRESS_BITS: u32 = 17;
const MAIN_RAM: Range<Address> = Address(0x4000)..video::GRAPHICS;
const GRAPHICS_RAM: Range<Address> = video::GRAPHICS..Address(1 << ADDRESS_BITS);

const LATCH: u32 = 0x37E0;
const BUTTONS: u32 = 0x37E4;
const PRINTER: u32 = 0x37E8;
const FLOPPY: u32 = 0x37EC;
const FLOPPY_LAST: u32 = 0x37EF;
const KEYBOARD: u32 = 0x3800;
const TEXT: u32 = video::TEXT.0;

const SERIAL: u16 = 0xE8;
const SERIAL_LAST: u16 = 0xEB;
const STICKS: u16 = 0xF4;
const STICKS_LAST: u16 = 0xF7;
const PAGES: u16 = 0xFC;
const BACKDROP: u16 = 0xFD;
const VIDEO_CONTROL: u16 = 0xFE;
const TAPE: u16 = 0xFF;

const WIDE: u8 = 0x08;
/// What port FFh reads with a silent tape; bit 6 is clear in 32 columns.
const TAPE_SILENT: u8 = 0x3F;
const NARROW: u8 = 0x40;
const SIDE_1: u8 = 0x08;
/// Not busy, with paper, selected and without fault.
const PRINTER_READY: u8 = 0x3F;
const OPEN_BUS: u8 = 0xFF;
const HEARTBEAT: Time = Time::from_millis(25);
const HAS_BEATEN: u8 = 0x80;
/// The Z80's mode 1 has one vector.
const RESTART_38: Interrupt = Interrupt(0x38);

/// The LNW80's hardware.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lnw80 {
    keyboard: Keyboard,
    video: Video,
    floppies: Wd177x<Wd1771, TRS_SECTOR_SIZE>,
    serial: Rs232,
    sticks: Sticks,
    tape_level: u8,
    next_beat: Time,
    latch_read_at: Time,
    mixer: Mixer,
    #[serde(skip)]
    printed: Vec<u8>,
}

impl Lnw80 {
    /// Makes the sound up to now. It comes before anything that changes the sound.
    fn mix(&mut self, now: Time) {
        let level = [0.0, 1.0, -1.0, 0.0][usize::from(self.tape_level & 3)];
        self.mixer.run(now, |_| level);
    }
}

impl Hardware for Lnw80 {
    fn input(&mut self, port: Port, _: &mut Memory, now: Time) -> u8 {
        match port.0 & 0xFF {
            port @ SERIAL..=SERIAL_LAST => self.serial.input(port - SERIAL, now),
            port @ STICKS..=STICKS_LAST => {
                self.sticks.note_use(now);
                self.sticks.position(port - STICKS)
            }
            PAGES => self.video.pages,
            BACKDROP => self.video.backdrop,
            VIDEO_CONTROL => self.video.control,
            TAPE if self.video.is_wide => TAPE_SILENT,
            TAPE => TAPE_SILENT | NARROW,
            _ => OPEN_BUS,
        }
    }

    fn output(&mut self, port: Port, value: u8, _: &mut Memory, now: Time) {
        match port.0 & 0xFF {
            port @ SERIAL..=SERIAL_LAST => self.serial.output(port - SERIAL, value, now),
            PAGES => self.video.pages = value,
            BACKDROP => self.video.backdrop = value,
            VIDEO_CONTROL => self.video.control = value,
            TAPE => {
                self.mix(now);
                (self.tape_level, self.video.is_wide) = (value, value & WIDE != 0);
            }
            _ => {}
        }
    }

    fn read_mapped(&mut self, address: Address, memory: &mut Memory, now: Time) -> u8 {
        let value = self.peek_mapped(address, memory, now);
        match address.0 {
            _ if self.video.banked(address).is_some() => {}
            LATCH..BUTTONS => self.latch_read_at = now,
            BUTTONS..PRINTER => self.sticks.note_use(now),
            at @ FLOPPY..=FLOPPY_LAST => return self.floppies.read((at - FLOPPY) as u16, now),
            at @ KEYBOARD..TEXT => return self.keyboard.read(at as u8, now),
            _ => {}
        }
        value
    }

    fn peek_mapped(&self, address: Address, memory: &Memory, now: Time) -> u8 {
        if let Some(graphics) = self.video.banked(address) {
            return memory.read(graphics);
        }
        let beats = |time: Time| time.as_nanos() / HEARTBEAT.as_nanos();
        match address.0 {
            LATCH..BUTTONS if beats(now) > beats(self.latch_read_at) => HAS_BEATEN,
            LATCH..BUTTONS => 0,
            BUTTONS..PRINTER => self.sticks.buttons(),
            PRINTER..FLOPPY => PRINTER_READY,
            at @ FLOPPY..=FLOPPY_LAST => self.floppies.peek((at - FLOPPY) as u16, now),
            at @ KEYBOARD..TEXT => self.keyboard.peek(at as u8),
            _ => memory.read(address),
        }
    }

    fn write_mapped(&mut self, address: Address, value: u8, memory: &mut Memory, now: Time) {
        if let Some(graphics) = self.video.banked(address) {
            return memory.write(graphics, value);
        }
        match address.0 {
            LATCH..BUTTONS => {
                let drive = (0..4).find(|drive| value >> drive & 1 != 0);
                // The line of drive 3, together with another's, picks side 1 of that one.
                let is_side_1 = drive != Some(3) && value & SIDE_1 != 0;
                self.floppies.select(drive, is_side_1.into());
            }
            PRINTER..FLOPPY => self.printed.push(value),
            at @ FLOPPY..=FLOPPY_LAST => self.floppies.write((at - FLOPPY) as u16, value, now),
            TEXT.. => memory.slice_mut(address, 1)[0] = value,
            _ => {}
        }
    }

    fn next_interrupt(&self) -> Time {
        self.next_beat
    }

    fn take_interrupt(&mut self, now: Time) -> Option<Interrupt> {
        (now >= self.next_beat).then(|| {
            self.next_beat = self.next_beat.max(now - HEARTBEAT * crate::MOST_OWED) + HEARTBEAT;
            RESTART_38
        })
    }

    fn circuits(&self) -> &dyn Circuits {
        self
    }

    fn strike(&mut self, stroke: Stroke, _: Time) {
        self.keyboard.strike(stroke);
    }
}

impl Board for Lnw80 {
    type Disk = Floppy;

    const PROCESSOR_HERTZ: u32 = 4_000_000;

    fn memory(&self) -> Memory {
        Memory::new(ADDRESS_BITS, &[MAIN_RAM, GRAPHICS_RAM])
    }

    fn reset(&mut self, now: Time) {
        self.mix(now);
        (self.keyboard, self.video, self.tape_level) = Default::default();
        self.next_beat = now + HEARTBEAT;
        self.floppies.reset();
        self.serial.reset(now);
    }

    fn apply(&mut self, input: &Input, now: Time) {
        match *input {
            Input::KeyDown(key) => self.keyboard.set_key(key, true),
            Input::KeyUp(key) => self.keyboard.set_key(key, false),
            Input::Stick { number, stick } => self.sticks.hold(number, stick),
            Input::Serial {
                number: 0,
                ref event,
            } => self.serial.uart.apply(event, now),
            Input::Serial { .. } | Input::Mouse { .. } => {}
        }
    }

    fn draw(&self, memory: &Memory, _: Time, frame: &mut Frame) {
        self.video.draw(memory, frame);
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
        let (number, bytes) = (0, std::mem::take(&mut self.printed));
        let printed = (!bytes.is_empty()).then_some(Output::Printer { number, bytes });
        let sent = self.serial.uart.take_events().into_iter();
        let sent = sent.map(|event| Output::Serial { number, event });
        printed.into_iter().chain(sent).collect()
    }

    fn swap_disk(&mut self, drive: usize, disk: Option<Floppy>) -> Option<Floppy> {
        match self.floppies.drives.get_mut(drive) {
            Some(drive) => std::mem::replace(&mut drive.disk, disk),
            None => disk,
        }
    }

    fn disk(&self, drive: usize) -> Option<&Floppy> {
        self.floppies.drives.get(drive)?.disk.as_ref()
    }

    fn drive_lights(&self, now: Time) -> DriveLights {
        self.floppies
            .drives
            .each_ref()
            .map(|drive| drive.is_lit(now))
    }

    fn is_reading_sticks(&self, now: Time) -> bool {
        self.sticks.is_in_use(now)
    }
}
