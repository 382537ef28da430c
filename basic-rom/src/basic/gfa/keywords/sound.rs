//! The sound chip, and the STE's samples.

use emu_core::{Port, Time};

use super::{Keyword, Table};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Outcome, Rom};
use crate::os::tos::sound::{MIXER, PORTS_OUT, change, write};

/// The periods of the notes from C in octave 1. Each octave up halves them.
const PERIODS: [u16; 12] = [
    3822, 3608, 3405, 3214, 3034, 2863, 2703, 2551, 2408, 2273, 2145, 2025,
];
const NOISE: u8 = 6;
const LEVELS: u8 = 8;
const ENVELOPE_PERIOD: u8 = 11;
const SHAPE: u8 = 13;
const FOLLOWS_ENVELOPE: u8 = 0x10;

const DMA_CONTROL: Port = Port(0x8901);
const DMA_START: u16 = 0x8903;
const DMA_END: u16 = 0x890F;
const DMA_MODE: Port = Port(0x8921);
const MICROWIRE: u16 = 0x8922;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("SOUND voice,level,#period[,fiftieths]", "Sounds voice 1, 2 or 3 alone at 125000/period hertz, and waits.", |rom, a| sound(rom, a, Some(a.long(2)? as u16), 3)),
        Keyword::new("SOUND voice,level[,note,octave[,fiftieths]]", "The same with a note from 1 (C) to 12, in an octave from 1 to 8.", |rom, a| {
            let note = (i64::from(a.long(2)?) + 12 * i64::from(a.long(3)?) - 13).max(0);
            let period = PERIODS[(note % 12) as usize] >> (note / 12).min(15);
            sound(rom, a, a.has(2).then_some(period), 4)
        }),
        Keyword::new("WAVE voices[,enveloped[,shape[,period[,fiftieths]]]]", "Turns tones (bits 0-2) and noise (3-5) on, with the noise's period from bit 8; sets the envelope; and waits.", wave),
        Keyword::new("DMASOUND start,end,rate[,control]", "Plays signed bytes from memory, in pairs unless 128 is added to the rate: 0 is 6258 a second, and 3 eight times that.", |rom, a| -> Outcome {
            rom.bus.output(DMA_CONTROL, 0);
            for (first, address) in [(DMA_START, a.address(0)?), (DMA_END, a.address(1)?)] {
                (first..).step_by(2).zip(&address.to_be_bytes()[1..]).for_each(|(port, byte)| rom.bus.output(Port(port), *byte));
            }
            rom.bus.output(DMA_MODE, a.long(2)? as u8);
            rom.bus.output(DMA_CONTROL, a.long_or(3, 1)? as u8);
            Ok(())
        }),
        Keyword::new("DMACONTROL control", "Stops the samples (0), plays them once (1) or over and over (3).", |rom, a| {
            rom.bus.output(DMA_CONTROL, a.long(0)? as u8);
            Ok(())
        }),
        Keyword::new("MW_OUT mask,data", "Writes to the Microwire port, on which nothing listens here.", microwire),
        Keyword::new("MWOUT mask,data", "The same as MW_OUT. The original's manual spells it so.", microwire),
    ]
}

/// Sets registers once, and then waits for as long as an argument says.
fn play(rom: &mut Rom, length: f64, set: impl FnOnce(&mut Rom) -> Outcome) -> Outcome {
    if rom.basic.pause_end.is_none() {
        set(rom)?;
    }
    rom.pause(Time::from_millis(20) * length as u64)
}

fn write_word(rom: &mut Rom, low: u8, value: u16) {
    (low..)
        .zip(value.to_le_bytes())
        .for_each(|(register, byte)| write(rom.bus, register, byte));
}

fn sound(rom: &mut Rom, a: &Arguments, period: Option<u16>, length: usize) -> Outcome {
    play(rom, a.number(length), |rom| {
        let voice = (a.long(0)?.clamp(1, 3) - 1) as u8;
        period
            .into_iter()
            .for_each(|period| write_word(rom, 2 * voice, period));
        change(rom.bus, MIXER, !PORTS_OUT, !(1 << voice));
        write(rom.bus, LEVELS + voice, a.long(1)? as u8 & 15);
        Ok(())
    })
}

fn wave(rom: &mut Rom, a: &Arguments) -> Outcome {
    play(rom, a.number(4), |rom| {
        let [.., noise, voices] = a.long(0)?.to_be_bytes();
        change(rom.bus, MIXER, !PORTS_OUT, !voices);
        write(rom.bus, NOISE, noise);
        for voice in (0..3).filter(|_| a.has(1)) {
            change(
                rom.bus,
                LEVELS + voice,
                FOLLOWS_ENVELOPE,
                ((a.long(1)? >> voice) as u8) << 4,
            );
        }
        if a.has(3) {
            write_word(rom, ENVELOPE_PERIOD, a.long(3)? as u16);
        }
        if a.has(2) {
            write(rom.bus, SHAPE, a.long(2)? as u8);
        }
        Ok(())
    })
}

fn microwire(rom: &mut Rom, a: &Arguments) -> Outcome {
    let bytes = [a.long(1)? as u16, a.long(0)? as u16].map(u16::to_be_bytes);
    (MICROWIRE..)
        .zip(bytes.as_flattened())
        .for_each(|(port, byte)| rom.bus.output(Port(port), *byte));
    Ok(())
}
