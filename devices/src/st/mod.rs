//! The Atari STE, with 4 MB.
//!
//! Its chips lie from FF8000h on, far above the RAM. They are the bus's ports, by the low word of
//! their address; the firmware sends each access to one or the other, or raises a bus error.
//!
//! | From  | Chip            | From  | Chip                                                   |
//! |-------|-----------------|-------|--------------------------------------------------------|
//! | 8200h | the shifter     | 9200h | the pads: their buttons, then a row to pick and to read |
//! | 8600h | the disk DMA    | FA00h | the 68901                                              |
//! | 8800h | the YM2149      | FC00h | the keyboard's ACIA                                    |
//! | 8900h | the DMA sound   | FC04h | the MIDI ACIA, whose cable is the second serial one    |
//!
//! The YM2149's port A has the side (bit 0), the two drives, RTS, DTR and the printer's strobe, all
//! low when on. Its port B has the printer's byte.

mod disk_dma;
mod dma_sound;
mod ikbd;
mod mfp;
mod shifter;
mod usart;

use disks::Floppy;
use emu_core::debug::{Bits, Chip, Circuits, Region, Register};
use emu_core::{
    Address, Board, DriveLights, Frame, Hardware, Input, Interrupt, Memory, Output, Port, Stroke,
    TextScreen, Time,
};
use serde::{Deserialize, Serialize};

use crate::chips::mixer::Mixer;
use crate::chips::parallel_port::ParallelPort;
use crate::chips::uart::{self, Uart};
use crate::chips::ym2149::{STEP_HERTZ, Ym2149};
use disk_dma::DiskDma;
use dma_sound::DmaSound;
use ikbd::Ikbd;
use mfp::{Mfp, Request, TIMER_D};
use shifter::{PICTURE_SIZE, Shifter};
use usart::Usart;

const ADDRESS_BITS: u32 = 22;
const RAM_END: Address = Address(1 << ADDRESS_BITS);
const DRIVES: usize = 2;

const MEMORY_CONTROLLER: u8 = 0x80;
const SHIFTER: u8 = 0x82;
const DISK: u8 = 0x86;
const PSG: u8 = 0x88;
const DMA_SOUND: u8 = 0x89;
const PADS: u8 = 0x92;
const MFP: u8 = 0xFA;
const ACIAS: u8 = 0xFC;
const FIRST_OF_USART: u8 = 0x27;
const OPEN_BUS: u8 = 0xFF;
/// Two banks of 2 MB.
const BANKS: u8 = 0x0A;

const VERTICAL_BLANK: Interrupt = Interrupt(28);
const ACIA_CHANNEL: u8 = 6;
const PORT_A: usize = 14;
const PORT_B: usize = 15;
/// The 8250 that stands for the MIDI ACIA comes this near to 31,250 baud, with eight bits.
const MIDI_SETUP: [(u16, u8); 3] = [
    (uart::LINE_CONTROL, uart::LATCH),
    (uart::DATA, 4),
    (uart::LINE_CONTROL, 3),
];

/// The Atari STE's hardware.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct AtariSt {
    shifter: Shifter,
    next_blank: Time,
    disk: DiskDma,
    psg: Ym2149,
    dma_sound: DmaSound,
    /// The rows of the pads that are picked, low when on.
    pad_rows: u8,
    mfp: Mfp,
    usart: Usart,
    ikbd: Ikbd,
    midi: Uart,
    printer: ParallelPort,
    mixer: Mixer,
}

impl AtariSt {
    fn requests(&self) -> [Request; 1] {
        let when = if self.ikbd.is_interrupting() {
            Time::ZERO
        } else {
            Time::NEVER
        };
        [(ACIA_CHANNEL, when)]
    }

    fn mix(&mut self, now: Time) {
        self.mixer.run(now, |step| {
            let samples = self.dma_sound.level(|| Time::of_ticks(step, STEP_HERTZ));
            self.psg.step().iter().sum::<f32>() + samples
        });
    }

    fn write_psg(&mut self, value: u8, now: Time) {
        self.mix(now);
        let before = self.psg.register(PORT_A);
        self.psg.write(value);
        let on = !self.psg.register(PORT_A);
        if on == !before {
            return;
        }
        let is_on = |bit: usize| on >> bit & 1 != 0;
        let drive = (0..DRIVES).find(|drive| is_on(1 + drive));
        self.disk.controller.select(drive, on & 1);
        self.usart.set_lines(is_on(4), is_on(3), now);
        self.printer.output(0, self.psg.register(PORT_B));
        self.printer.output(2, u8::from(is_on(5)));
    }

    fn input_lines(&mut self, now: Time) -> u8 {
        let is_high = [
            (4, !self.ikbd.is_interrupting()),
            (5, !self.disk.is_interrupting),
            (7, !self.shifter.is_monochrome()),
        ];
        let lines = is_high.map(|(line, is_high)| u8::from(is_high) << line);
        self.usart.lines(now) | lines.iter().sum::<u8>()
    }

    /// Each pad has its directions and its first button in row 0, and its second button in row 1.
    fn read_pads(&self, register: u8) -> u8 {
        let pad = |(number, (directions, buttons)): (usize, (u8, u8))| {
            let rows = !self.pad_rows >> (4 * number);
            match register {
                1 => u8::from(rows & buttons & 3 != 0) << (2 * number + 1),
                2 => (directions * (rows & 1)) << (4 * number),
                _ => 0,
            }
        };
        !self
            .ikbd
            .sticks
            .into_iter()
            .enumerate()
            .map(pad)
            .sum::<u8>()
    }

    fn read_acias(&mut self, register: u8, now: Time) -> u8 {
        match register {
            0 => self.ikbd.status(),
            2 => self.ikbd.read(),
            4 => {
                let status = self.midi.input(uart::LINE_STATUS, now);
                status & 1 | status >> 4 & 2
            }
            6 => self.midi.input(uart::DATA, now),
            _ => OPEN_BUS,
        }
    }
}

impl Hardware for AtariSt {
    fn input(&mut self, port: Port, _: &mut Memory, now: Time) -> u8 {
        match port.0.to_be_bytes() {
            [MEMORY_CONTROLLER, 1] => BANKS,
            [SHIFTER, register] => self.shifter.input(register, now),
            [DISK, register] => self.disk.input(register, now),
            [PSG, register] if register % 4 == 0 => self.psg.read(),
            [DMA_SOUND, register] => self.dma_sound.input(register, now),
            [PADS, register] => self.read_pads(register),
            [MFP, 1] => self.input_lines(now),
            [MFP, register] if register % 2 == 0 => OPEN_BUS,
            [MFP, register @ (FIRST_OF_USART..)] => self.usart.input(register, now),
            [MFP, register] => self.mfp.input(register, &self.requests(), now),
            [ACIAS, register] => self.read_acias(register, now),
            _ => OPEN_BUS,
        }
    }

    fn output(&mut self, port: Port, value: u8, memory: &mut Memory, now: Time) {
        match port.0.to_be_bytes() {
            [SHIFTER, register] => self.shifter.output(register, value),
            [DISK, register] => self.disk.output(register, value, memory, now),
            [PSG, register] if register % 4 == 0 => self.psg.select(value),
            [PSG, register] if register % 4 == 2 => self.write_psg(value, now),
            [DMA_SOUND, register] => {
                self.mix(now);
                self.dma_sound.output(register, value, memory, now);
            }
            [PADS, 3] => self.pad_rows = value,
            [MFP, register] if register % 2 == 0 => {}
            [MFP, register @ (FIRST_OF_USART..)] => self.usart.output(register, value, now),
            [MFP, register] => {
                let before = self.mfp.timers[TIMER_D].period();
                self.mfp.output(register, value, now);
                let period = self.mfp.timers[TIMER_D].period();
                if period != before && period != 0 {
                    self.usart.set_period(period, now);
                }
            }
            [ACIAS, 2] => self.ikbd.command(value),
            [ACIAS, 6] => self.midi.output(uart::DATA, value, now),
            _ => {}
        }
    }

    fn next_interrupt(&self) -> Time {
        self.next_blank
            .min(self.mfp.next_interrupt(&self.requests()))
    }

    fn take_interrupt(&mut self, now: Time) -> Option<Interrupt> {
        if let Some((_, interrupt)) = self.mfp.take_interrupt(&self.requests(), now) {
            return Some(interrupt);
        }
        (self.next_blank <= now).then(|| {
            let oldest = now - Time::from_millis(20) * crate::MOST_OWED;
            self.next_blank = self.shifter.blank_after(self.next_blank.max(oldest));
            VERTICAL_BLANK
        })
    }

    fn strike(&mut self, stroke: Stroke, _: Time) {
        self.ikbd.strike(stroke);
    }

    fn circuits(&self) -> &dyn Circuits {
        self
    }
}

impl Board for AtariSt {
    type Disk = Floppy;

    const PROCESSOR_HERTZ: u32 = 8_000_000;

    fn memory(&self) -> Memory {
        Memory::new(ADDRESS_BITS, &[Address(0)..RAM_END])
    }

    fn reset(&mut self, now: Time) {
        self.mix(now);
        (self.shifter, self.psg, self.dma_sound) = Default::default();
        (self.mfp, self.ikbd, self.pad_rows) = Default::default();
        self.next_blank = self.shifter.blank_after(now);
        self.disk.controller.reset();
        self.usart.uart.reset();
        self.midi.reset();
        for (register, value) in MIDI_SETUP {
            self.midi.output(register, value, now);
        }
    }

    fn apply(&mut self, input: &Input, now: Time) {
        match input {
            Input::Serial { number: 0, event } => self.usart.uart.apply(event, now),
            Input::Serial { number: 1, event } => self.midi.apply(event, now),
            _ => self.ikbd.apply(input),
        }
    }

    fn draw(&self, memory: &Memory, _: Time, frame: &mut Frame) {
        self.shifter.draw(memory, frame);
    }

    fn text(&self, memory: &Memory) -> TextScreen {
        self.shifter.text(memory)
    }

    fn listen(&mut self, on: bool, now: Time) {
        self.mixer.listen(on, now);
    }

    fn take_sound(&mut self, now: Time, samples: &mut Vec<i16>) {
        self.mix(now);
        self.mixer.take(samples);
    }

    fn take_output(&mut self, _: Time) -> Vec<Output> {
        let bytes = self.printer.take_printed();
        let printed = (!bytes.is_empty()).then_some(Output::Printer { number: 0, bytes });
        let cables = (0..).zip([self.usart.uart.take_events(), self.midi.take_events()]);
        let sent = cables.flat_map(|(number, events)| {
            (events.into_iter()).map(move |event| Output::Serial { number, event })
        });
        printed.into_iter().chain(sent).collect()
    }

    fn swap_disk(&mut self, drive: usize, disk: Option<Floppy>) -> Option<Floppy> {
        match self.disk.controller.drives[..DRIVES].get_mut(drive) {
            Some(drive) => std::mem::replace(&mut drive.disk, disk),
            None => disk,
        }
    }

    fn disk(&self, drive: usize) -> Option<&Floppy> {
        self.disk.controller.drives.get(drive)?.disk.as_ref()
    }

    fn drive_lights(&self, now: Time) -> DriveLights {
        (self.disk.controller.drives.each_ref()).map(|drive| drive.is_lit(now))
    }
}

impl Circuits for AtariSt {
    fn regions(&self) -> Vec<Region> {
        let screen = self.shifter.base();
        vec![
            Region::new("free RAM", Address(0), RAM_END),
            Region::new("screen", screen, screen + PICTURE_SIZE),
        ]
    }

    fn describe(&self, address: Address) -> Option<String> {
        self.shifter.describe(address)
    }

    fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        self.shifter.bits_of_pixel(x, y)
    }

    fn chips(&self, now: Time) -> Vec<Chip> {
        let keyboard = vec![
            Register::byte("status", self.ikbd.status()),
            Register::byte("last byte", self.ikbd.last()),
        ];
        vec![
            Chip::new("YM2149 sound (8800)", self.psg.inspect()),
            Chip::new("Shifter (8200)", self.shifter.inspect()),
            Chip::new("68901 timers and interrupts (FA00)", self.mfp.inspect(now)),
            Chip::new("68901 serial (FA27)", self.usart.uart.inspect()),
            Chip::new("Keyboard ACIA (FC00)", keyboard),
            Chip::new("WD1772 and its DMA (8604)", self.disk.inspect(now)),
            Chip::new("DMA sound (8900)", self.dma_sound.inspect(now)),
        ]
    }

    fn voices(&self) -> Vec<Vec<f32>> {
        self.psg.waves()
    }
}
