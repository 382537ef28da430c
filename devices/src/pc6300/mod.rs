//! The AT&T PC 6300, with the Display Enhancement Board and a sound card.

mod circuits;
pub(crate) mod keyboard;
pub(crate) mod video;

use std::ops::Range;

use disks::Floppy;
use emu_core::debug::Circuits;
use emu_core::{
    Address, Board, DriveLights, Frame, Hardware, Input, Interrupt, Memory, Output, Port, Stroke,
    TextScreen, Time,
};
use serde::{Deserialize, Serialize};

use crate::chips::dma::Dma;
use crate::chips::floppy_controller::FloppyController;
use crate::chips::game_port::{GamePort, PC_TIMES};
use crate::chips::mixer::Mixer;
use crate::chips::parallel_port::ParallelPort;
use crate::chips::pic::Pic;
use crate::chips::pit::{self, Counter, Pit};
use crate::chips::uart::Uart;
use crate::chips::ym2149::{STEP_HERTZ, Ym2149};
use keyboard::Keyboard;
use video::Video;

const ADDRESS_BITS: u32 = 20;
const MAIN_RAM: Range<Address> = Address(0x0_0000)..Address(0xA_0000);
const VIDEO_RAM: Range<Address> = Address(0xA_0000)..Address(0xC_0000);

/// The cards decode only ten bits of a port's number.
const DECODED: u16 = 0x3FF;
const DMA_LAST: u16 = 0x00F;
const PIC_COMMAND: u16 = 0x020;
const PIC_DATA: u16 = 0x021;
const PIT_FIRST: u16 = 0x040;
const PIT_LAST: u16 = 0x043;
const KEYBOARD: u16 = 0x060;
const SPEAKER: u16 = 0x061;
const TIMER_OUTPUT: u16 = 0x062;
const FLOPPY_PAGE: u16 = 0x081;
const GAME_PORT: u16 = 0x201;
const PSG_SELECT: u16 = 0x300;
const PSG_DATA: u16 = 0x301;
const FLOPPY_CONTROL: u16 = 0x3F2;
const FLOPPY_STATUS: u16 = 0x3F4;
const FLOPPY_DATA: u16 = 0x3F5;
const PRINTERS: [Range<u16>; 3] = [0x378..0x37B, 0x278..0x27B, 0x3BC..0x3BF];
const SERIAL_PORTS: [Range<u16>; 4] = [0x3F8..0x400, 0x2F8..0x300, 0x3E8..0x3F0, 0x2E8..0x2F0];
const OPEN_BUS: u8 = 0xFF;

/// What can interrupt, the most urgent first, and on which line.
const INTERRUPTS: [(u8, Source); 7] = [
    (CLOCK_LINE, Source::Clock),
    (1, Source::Keyboard),
    (3, Source::Serial(1)),
    (3, Source::Serial(3)),
    (4, Source::Serial(0)),
    (4, Source::Serial(2)),
    (6, Source::Floppy),
];
const CLOCK_LINE: u8 = 0;
const CLOCK_COUNTER: usize = 0;
const SPEAKER_COUNTER: usize = 2;
const FLOPPY_CHANNEL: usize = 2;
const SPEAKER_GATE: u8 = 0x01;
const SPEAKER_ON: u8 = 0x02;

#[derive(Clone, Copy)]
enum Source {
    Clock,
    Keyboard,
    Serial(usize),
    Floppy,
}

/// The AT&T PC 6300's hardware.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Pc6300 {
    dma: Dma,
    pic: Pic,
    pit: Pit,
    keyboard: Keyboard,
    speaker: u8,
    game_port: GamePort,
    psg: Ym2149,
    video: Video,
    floppies: FloppyController,
    printers: [ParallelPort; 3],
    serial_ports: [Uart; 4],
    mixer: Mixer,
}

impl Pc6300 {
    #[inline]
    fn asks_at(&self, source: Source) -> Time {
        let when = |asks| if asks { Time::ZERO } else { Time::NEVER };
        match source {
            Source::Clock => self.pit.counters[CLOCK_COUNTER].next_edge(),
            Source::Keyboard => when(self.keyboard.is_interrupting()),
            Source::Serial(number) => self.serial_ports[number].next_interrupt(),
            Source::Floppy => when(self.floppies.is_interrupting()),
        }
    }

    fn requests(&self, now: Time) -> u8 {
        let asking = INTERRUPTS
            .iter()
            .filter(|&&(_, source)| self.asks_at(source) <= now);
        asking.fold(0, |lines, (line, _)| lines | 1 << line)
    }

    /// Makes the sound up to now. It comes before anything that changes the sound.
    fn mix(&mut self, now: Time) {
        let counter = &self.pit.counters[SPEAKER_COUNTER];
        let speaker_is_on = self.speaker & SPEAKER_ON != 0;
        self.mixer.run(now, |step| {
            let speaker = if speaker_is_on {
                speaker_level(counter, step)
            } else {
                0.0
            };
            self.psg.step().iter().sum::<f32>() + speaker
        });
    }

    fn set_speaker(&mut self, value: u8, now: Time) {
        self.mix(now);
        self.speaker = value;
        self.pit.counters[SPEAKER_COUNTER].set_gate(value & SPEAKER_GATE != 0, now);
    }
}

/// The mean of the timer's output over one step of the mixer, from -1 to 1.
fn speaker_level(counter: &Counter, step: u64) -> f32 {
    let [first, end] =
        [step, step + 1].map(|step| Time::of_ticks(step, STEP_HERTZ).ticks(pit::HERTZ));
    let high = (first..end).filter(|&tick| counter.is_high(tick)).count();
    2.0 * high as f32 / (end - first) as f32 - 1.0
}

/// Which of several like cards has a port, and which of its registers that is.
fn card_at(cards: &[Range<u16>], port: u16) -> Option<(usize, u16)> {
    let number = cards.iter().position(|ports| ports.contains(&port))?;
    Some((number, port - cards[number].start))
}

impl Hardware for Pc6300 {
    fn input(&mut self, port: Port, _: &mut Memory, now: Time) -> u8 {
        match port.0 & DECODED {
            port @ ..=DMA_LAST => self.dma.input(port),
            PIC_COMMAND => self.pic.status(self.requests(now)),
            PIC_DATA => self.pic.mask(),
            port @ PIT_FIRST..=PIT_LAST => self.pit.input(port - PIT_FIRST, now),
            KEYBOARD => self.keyboard.input(),
            SPEAKER => self.speaker,
            TIMER_OUTPUT => {
                u8::from(self.pit.counters[SPEAKER_COUNTER].is_high(now.ticks(pit::HERTZ))) << 5
            }
            GAME_PORT => self.game_port.input(now),
            PSG_SELECT | PSG_DATA => self.psg.read(),
            port @ Video::FIRST_PORT..=Video::LAST_PORT => self.video.input(Port(port), now),
            FLOPPY_STATUS => self.floppies.status(),
            FLOPPY_DATA => self.floppies.read(),
            port => match (card_at(&PRINTERS, port), card_at(&SERIAL_PORTS, port)) {
                (Some((number, register)), _) => self.printers[number].input(register),
                (_, Some((number, register))) => self.serial_ports[number].input(register, now),
                _ => OPEN_BUS,
            },
        }
    }

    fn output(&mut self, port: Port, value: u8, memory: &mut Memory, now: Time) {
        match port.0 & DECODED {
            port @ ..=DMA_LAST => self.dma.output(port, value),
            PIC_COMMAND => self.pic.command(value),
            PIC_DATA => {
                // Ticks that came while the line was masked are lost, but for the one it latches.
                if self.pic.mask() & 1 << CLOCK_LINE != 0 {
                    self.pit.counters[CLOCK_COUNTER].owe_at_most(1, now);
                }
                self.pic.data(value);
            }
            port @ PIT_FIRST..=PIT_LAST => {
                self.mix(now);
                self.pit.output(port - PIT_FIRST, value, now);
            }
            KEYBOARD => self.keyboard.output(value),
            SPEAKER => self.set_speaker(value, now),
            FLOPPY_PAGE => self.dma.channels[FLOPPY_CHANNEL].page = value,
            GAME_PORT => self.game_port.start_timers(now, PC_TIMES),
            PSG_SELECT => self.psg.select(value),
            PSG_DATA => {
                self.mix(now);
                self.psg.write(value);
            }
            port @ Video::FIRST_PORT..=Video::LAST_PORT => self.video.output(Port(port), value),
            FLOPPY_CONTROL => self.floppies.set_control(value),
            FLOPPY_DATA => {
                self.floppies
                    .write(value, &mut self.dma.channels[FLOPPY_CHANNEL], memory, now)
            }
            port => match (card_at(&PRINTERS, port), card_at(&SERIAL_PORTS, port)) {
                (Some((number, register)), _) => self.printers[number].output(register, value),
                (_, Some((number, register))) => {
                    self.serial_ports[number].output(register, value, now)
                }
                _ => {}
            },
        }
    }

    fn next_interrupt(&self) -> Time {
        let admitted = INTERRUPTS
            .iter()
            .filter(|&&(line, _)| self.pic.admits(line));
        admitted.fold(Time::NEVER, |first, &(_, source)| {
            first.min(self.asks_at(source))
        })
    }

    fn take_interrupt(&mut self, now: Time) -> Option<Interrupt> {
        let is_due =
            |&(line, source): &(u8, Source)| self.pic.admits(line) && self.asks_at(source) <= now;
        let (line, source) = INTERRUPTS.into_iter().find(is_due)?;
        match source {
            Source::Clock => self.pit.counters[CLOCK_COUNTER].acknowledge(now),
            Source::Keyboard => self.keyboard.acknowledge(),
            Source::Serial(number) => self.serial_ports[number].acknowledge(),
            Source::Floppy => self.floppies.acknowledge(),
        }
        Some(self.pic.acknowledge(line))
    }

    fn strike(&mut self, stroke: Stroke, _: Time) {
        self.keyboard.strike(stroke);
    }

    fn circuits(&self) -> &dyn Circuits {
        self
    }
}

impl Board for Pc6300 {
    type Disk = Floppy;

    const PROCESSOR_HERTZ: u32 = 8_000_000;

    fn memory(&self) -> Memory {
        Memory::new(ADDRESS_BITS, &[MAIN_RAM, VIDEO_RAM])
    }

    fn reset(&mut self, now: Time) {
        self.mix(now);
        (self.dma, self.pic, self.pit) = Default::default();
        (self.keyboard, self.psg, self.video) = Default::default();
        self.set_speaker(0, now);
        self.floppies.set_control(0);
        self.serial_ports.iter_mut().for_each(Uart::reset);
    }

    fn apply(&mut self, input: &Input, now: Time) {
        match input {
            Input::KeyDown(_) | Input::KeyUp(_) => self.keyboard.apply(input),
            Input::Mouse { .. } => {}
            Input::Stick { number, stick } => self.game_port.hold(*number, *stick),
            Input::Serial { number, event } => {
                if let Some(port) = self.serial_ports.get_mut(usize::from(*number)) {
                    port.apply(event, now);
                }
            }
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
        let printed = (0..)
            .zip(&mut self.printers)
            .filter_map(|(number, printer)| {
                let bytes = printer.take_printed();
                (!bytes.is_empty()).then_some(Output::Printer { number, bytes })
            });
        let sent = (0..)
            .zip(&mut self.serial_ports)
            .flat_map(|(number, port)| {
                let events = port.take_events().into_iter();
                events.map(move |event| Output::Serial { number, event })
            });
        printed.chain(sent).collect()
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

    fn is_reading_sticks(&self, now: Time) -> bool {
        self.game_port.is_in_use(now)
    }

    fn drive_lights(&self, now: Time) -> DriveLights {
        std::array::from_fn(|drive| {
            self.floppies
                .drives
                .get(drive)
                .is_some_and(|drive| drive.is_lit(now))
        })
    }
}
