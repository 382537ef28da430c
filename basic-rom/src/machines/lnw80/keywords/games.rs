//! Sound through the cassette port, and the joysticks.

use emu_core::{Port, Time};
use serde::{Deserialize, Serialize};

use super::Keyword;
use crate::basic::microsoft::values::set_number_at;
use crate::basic::microsoft::{Error, Kind, Outcome, Variable, Wait, Within};
use crate::basic::numbers::Number;
use crate::machines::lnw80::events::{self, Task};
use crate::machines::lnw80::{Rom, map};

type Count = Within<1, 255>;

/// Half a cycle, for each count of a tone. The manual gives no pitch: this makes its tune's 34 a C.
const TONE_UNIT: Time = Time::from_nanos(28_100);
/// A tone lasts this long for each count of its duration times each count of SOUND SET.
const DURATION_UNIT: Time = Time::from_micros(10);
const LEVEL_BITS: u8 = 0x03;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("SOUND first [, last] [, step] [, duration] [, times]", "Plays a tone, or sweeps through tones. Each number is from 1 to 255, and a greater tone is lower.", sound),
        Keyword::statement("SOUND SET tempo", "Scales the durations of SOUND; it starts as 128.", |rom: &mut Rom, Within(tempo): Count| { rom.dialect.tempo = tempo as u8; Ok(()) }),
        Keyword::statement("JOY axis, variable", "Reads a stick, from 0 to 510, or -1 if there is none. Axes 0 and 3 are x and y of stick 0; 1 and 2 of stick 1.", joy),
    ]
}

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::machines::lnw80) struct Sweep {
    tones: Vec<u8>,
    duration: Time,
    /// How many tones have begun, and how many there are with all the repeats.
    begun: usize,
    total: usize,
    half_cycles_left: u64,
    next_edge: Time,
}

impl Sweep {
    pub(in crate::machines::lnw80) fn go_on(&mut self, rom: &mut Rom, gives_up: bool) -> Outcome {
        if rom.bus.now() < self.next_edge && !gives_up {
            return Wait::Until(self.next_edge).into();
        }
        if gives_up || self.half_cycles_left == 0 && self.begun >= self.total {
            set_sound_level(rom, 0);
            return Ok(());
        }
        self.begun += usize::from(self.half_cycles_left == 0);
        let tone = self
            .tones
            .get(self.begun.saturating_sub(1) % self.tones.len().max(1));
        let half_cycle = TONE_UNIT * tone.map_or(1, |tone| (*tone).max(1).into());
        if self.half_cycles_left == 0 {
            self.half_cycles_left =
                2 * (self.duration.as_nanos() / half_cycle.as_nanos() / 2).max(1);
        }
        self.half_cycles_left -= 1;
        set_sound_level(rom, 2 - (self.half_cycles_left % 2) as u8);
        self.next_edge += half_cycle;
        Wait::Until(self.next_edge).into()
    }
}

pub(in crate::machines::lnw80) fn set_sound_level(rom: &mut Rom, level: u8) {
    let others = rom.ram().byte(map::TAPE_PORT_COPY) & !LEVEL_BITS;
    rom.bus.output(map::TAPE, others | level);
}

fn sound(
    rom: &mut Rom,
    Within(first): Count,
    last: Option<Count>,
    step: Option<Count>,
    duration: Option<Count>,
    times: Option<Count>,
) -> Outcome {
    events::work_on(rom, |rom| {
        let or = |count: Option<Count>, default| count.map_or(default, |count| count.0);
        let distance = or(last, first) - first;
        let offsets = (0..=distance.abs()).step_by(or(step, 1) as usize);
        let tones: Vec<u8> = offsets
            .map(|offset| (first + offset * distance.signum()) as u8)
            .collect();
        Ok(Task::Sounding(Sweep {
            total: tones.len() * or(times, 1) as usize,
            tones,
            duration: DURATION_UNIT * or(duration, 255) as u64 * rom.dialect.tempo.into(),
            begun: 0,
            half_cycles_left: 0,
            next_edge: rom.bus.now(),
        }))
    })
}

fn joy(rom: &mut Rom, Within(axis): Within<0, 3>, variable: Variable) -> Outcome {
    if matches!(variable.kind, Kind::String | Kind::Double) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let stick = u8::from(axis == 1 || axis == 2);
    let position = match rom.bus.read(map::BUTTONS) >> stick & 1 {
        0 => -1,
        _ => 2 * i16::from(rom.bus.input(Port(map::FIRST_STICK.0 + axis as u16))),
    };
    let number = rom.convert(Number::Integer(position), variable.kind)?;
    set_number_at(rom, variable.address, number);
    Ok(())
}
