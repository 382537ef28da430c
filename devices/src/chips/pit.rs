//! The 8253 timer: three 16-bit counters that count down at 1,193,182 Hz.
//!
//! | Port     | Write                                                       | Read            |
//! |----------|-------------------------------------------------------------|-----------------|
//! | +0 to +2 | the count to start from; 0 means 65,536                     | the count now   |
//! | +3       | bits 6-7: counter; 4-5: latch, low byte, high byte or both; |                 |
//! |          | 1-3: mode                                                   |                 |
//!
//! | Mode | Output                                          | Started by           |
//! |------|-------------------------------------------------|----------------------|
//! | 0, 1 | low until the count runs out                    | the count; the gate  |
//! | 2    | low for one tick of each period                 | the count            |
//! | 3    | a square wave                                   | the count            |
//! | 4, 5 | low for one tick when the count runs out        | the count; the gate  |
//!
//! A counter keeps only the tick at which it started. Counting in decimal is left out.

use emu_core::Time;
use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

pub(crate) const HERTZ: u32 = 1_193_182;
const FULL_COUNT: u64 = 0x1_0000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Pit {
    pub(crate) counters: [Counter; 3],
}

impl Pit {
    pub(crate) fn input(&mut self, register: u16, now: Time) -> u8 {
        let counter = self.counters.get_mut(usize::from(register));
        counter.map_or(0xFF, |counter| counter.read(now.ticks(HERTZ)))
    }

    pub(crate) fn output(&mut self, register: u16, value: u8, now: Time) {
        let tick = now.ticks(HERTZ);
        if let Some(counter) = self.counters.get_mut(usize::from(register)) {
            counter.write(value, tick);
        } else if let Some(counter) = self.counters.get_mut(usize::from(value >> 6)) {
            counter.control(value, tick);
        }
    }

    pub(crate) fn inspect(&self, now: Time) -> Vec<Register> {
        let registers = |(number, counter): (usize, &Counter)| {
            [
                Register::new(format!("counter {number} mode"), counter.mode),
                Register::word(format!("counter {number} count"), counter.count),
                Register::word(
                    format!("counter {number} now"),
                    counter.value(now.ticks(HERTZ)),
                ),
            ]
        };
        self.counters
            .iter()
            .enumerate()
            .flat_map(registers)
            .collect()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Bytes {
    Low,
    High,
    #[default]
    Both,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Counter {
    mode: u8,
    bytes: Bytes,
    count: u16,
    low_written: Option<u8>,
    low_was_read: bool,
    latched: Option<u16>,
    loaded: bool,
    gate_is_low: bool,
    /// The tick from which it counts, if it does.
    started: Option<u64>,
    /// When the output next rises, or rose with nobody told yet.
    edge: Option<Time>,
}

impl Counter {
    fn period(&self) -> u64 {
        if self.count == 0 {
            FULL_COUNT
        } else {
            self.count.into()
        }
    }

    fn repeats(&self) -> bool {
        matches!(self.mode, 2 | 3)
    }

    fn waits_for_gate(&self) -> bool {
        matches!(self.mode, 1 | 5)
    }

    fn start(&mut self, tick: Option<u64>) {
        self.started = tick;
        self.edge = tick.map(|tick| Time::of_ticks(tick.saturating_add(self.period()), HERTZ));
    }

    fn control(&mut self, value: u8, tick: u64) {
        let bytes = match value >> 4 & 3 {
            0 => return self.latched = self.latched.or(Some(self.value(tick))),
            1 => Bytes::Low,
            2 => Bytes::High,
            _ => Bytes::Both,
        };
        // Modes 6 and 7 are other names for 2 and 3.
        let mode = value >> 1 & if value & 4 != 0 { 3 } else { 7 };
        *self = Self {
            mode,
            bytes,
            gate_is_low: self.gate_is_low,
            ..Self::default()
        };
    }

    fn write(&mut self, value: u8, tick: u64) {
        let count = match (self.bytes, self.low_written.take()) {
            (Bytes::Low, _) => [value, 0],
            (Bytes::High, _) => [0, value],
            (Bytes::Both, Some(low)) => [low, value],
            (Bytes::Both, None) => return self.low_written = Some(value),
        };
        let old_period = self.period();
        let phase = self.elapsed(tick).filter(|_| self.repeats()).unwrap_or(0) % old_period;
        self.count = u16::from_le_bytes(count);
        self.loaded = true;
        if !self.gate_is_low && !self.waits_for_gate() {
            // A wave goes on from where it is, so that a sweep of pitch does not crackle.
            self.start(Some(
                tick.saturating_sub(phase * self.period() / old_period),
            ));
        }
    }

    fn read(&mut self, tick: u64) -> u8 {
        let [low, high] = self.latched.unwrap_or(self.value(tick)).to_le_bytes();
        self.low_was_read = self.bytes == Bytes::Both && !self.low_was_read;
        if !self.low_was_read {
            self.latched = None;
        }
        if self.low_was_read || self.bytes == Bytes::Low {
            low
        } else {
            high
        }
    }

    pub(crate) fn set_gate(&mut self, high: bool, now: Time) {
        if high && self.gate_is_low && self.loaded {
            self.start(Some(now.ticks(HERTZ)));
        } else if !high && !self.waits_for_gate() {
            self.start(None);
        }
        self.gate_is_low = !high;
    }

    fn elapsed(&self, tick: u64) -> Option<u64> {
        Some(tick.saturating_sub(self.started?))
    }

    fn value(&self, tick: u64) -> u16 {
        let (elapsed, period) = (self.elapsed(tick).unwrap_or(0), self.period());
        let counted = match self.mode {
            2 => elapsed % period,
            3 => elapsed % period.div_ceil(2) * 2,
            _ => elapsed,
        };
        period.wrapping_sub(counted) as u16
    }

    /// The output during a tick.
    pub(crate) fn is_high(&self, tick: u64) -> bool {
        let Some(elapsed) = self.elapsed(tick) else {
            return self.mode != 0;
        };
        let period = self.period();
        match self.mode {
            0 | 1 => elapsed >= period,
            2 => elapsed % period != period - 1,
            3 => elapsed % period < period.div_ceil(2),
            _ => elapsed != period,
        }
    }

    /// When the output next asks for an interrupt.
    #[inline]
    pub(crate) fn next_edge(&self) -> Time {
        self.edge.unwrap_or(Time::NEVER)
    }

    /// Takes one rising edge. Later ones that have passed stay owed, so the time of day is kept.
    pub(crate) fn acknowledge(&mut self, now: Time) {
        let edge = self.edge.filter(|_| self.repeats());
        self.edge = edge.map(|edge| Time::of_ticks(edge.ticks(HERTZ) + self.period(), HERTZ));
        self.owe_at_most(crate::MOST_OWED, now);
    }

    /// Forgets all but the last `edges` of the rising edges that have passed.
    pub(crate) fn owe_at_most(&mut self, edges: u64, now: Time) {
        if let Some(edge) = self.edge.filter(|&edge| edge <= now && self.repeats()) {
            let (tick, period) = (edge.ticks(HERTZ), self.period());
            let owed = (now.ticks(HERTZ) - tick) / period + 1;
            self.edge = Some(Time::of_ticks(
                tick + owed.saturating_sub(edges) * period,
                HERTZ,
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counting(control: u8, count: u16) -> Pit {
        let mut pit = Pit::default();
        pit.output(3, control, Time::ZERO);
        count
            .to_le_bytes()
            .into_iter()
            .for_each(|byte| pit.output(0, byte, Time::ZERO));
        pit
    }

    fn edges_by(pit: &mut Pit, now: Time) -> usize {
        let counter = &mut pit.counters[0];
        std::iter::from_fn(|| (counter.next_edge() <= now).then(|| counter.acknowledge(now)))
            .count()
    }

    #[test]
    fn a_square_wave_owes_every_edge_and_a_one_shot_just_one() {
        assert_eq!(edges_by(&mut counting(0x36, 0), Time::from_secs(10)), 182);
        assert_eq!(edges_by(&mut counting(0x30, 0), Time::from_secs(10)), 1);
    }

    #[test]
    fn a_latched_count_stays_until_both_bytes_are_read() {
        let mut pit = counting(0x34, 1000);
        pit.output(3, 0x00, Time::of_ticks(100, HERTZ));
        let mut word =
            |tick| u16::from_le_bytes([0, 0].map(|_| pit.input(0, Time::of_ticks(tick, HERTZ))));
        assert_eq!([word(500), word(1250)], [900, 750]);
    }
}
