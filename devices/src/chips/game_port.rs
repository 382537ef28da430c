//! The game port: two sticks, read by timing.
//!
//! | Port | Write              | Read                                         |
//! |------|--------------------|----------------------------------------------|
//! | 201h | starts four timers | bits 0-3: timer running; 4-7: button, 0=down |
//!
//! The timers belong to A's x and y and then B's, and run longer the further right or down. An
//! Apple has the same timers, and shows each at an address of its own.

use emu_core::debug::Register;
use emu_core::{Stick, Time};
use serde::{Deserialize, Serialize};

/// On a PC: a timer's run with the stick fully left or up, and what the 100 kilohms of its whole
/// travel add.
pub(crate) const PC_TIMES: [Time; 2] = [Time::from_nanos(24_200), Time::from_micros(1100)];
/// Even a slow game reads its sticks more often than this.
const IN_USE_FOR: Time = Time::from_millis(500);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct GamePort {
    sticks: [Stick; 2],
    ends: [Time; 4],
    /// Buttons pressed since the last read, so that the shortest tap is seen once.
    unseen: u8,
}

impl GamePort {
    pub(crate) fn hold(&mut self, number: u8, stick: Stick) {
        let before = self.buttons();
        if let Some(held) = self.sticks.get_mut(usize::from(number)) {
            *held = stick;
        }
        self.unseen |= self.buttons() & !before;
    }

    pub(crate) fn start_timers(&mut self, now: Time, [shortest, whole]: [Time; 2]) {
        let [a, b] = self.sticks;
        self.ends = [a.x, a.y, b.x, b.y].map(|axis| {
            let travel = (axis.clamp(-1.0, 1.0) + 1.0) / 2.0;
            now + shortest + Time::from_nanos((travel * whole.as_nanos() as f32) as u64)
        });
    }

    pub(crate) fn input(&mut self, now: Time) -> u8 {
        let down = self.pressed();
        self.note_read(down);
        !down << 4 | self.running(now)
    }

    /// A bit for each timer that runs.
    pub(crate) fn running(&self, now: Time) -> u8 {
        (self.ends.iter()).rfold(0, |bits, &end| bits << 1 | u8::from(now < end))
    }

    /// A bit for each button that is down, or was since it was last read.
    pub(crate) fn pressed(&self) -> u8 {
        self.buttons() | self.unseen
    }

    pub(crate) fn note_read(&mut self, buttons: u8) {
        self.unseen &= !buttons;
    }

    pub(crate) fn is_in_use(&self, now: Time) -> bool {
        self.ends[0] != Time::ZERO && now < self.ends[0] + IN_USE_FOR
    }

    fn buttons(&self) -> u8 {
        self.sticks[0].buttons & 3 | (self.sticks[1].buttons & 3) << 2
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        let register = |(name, stick): (&str, Stick)| {
            let Stick { x, y, buttons } = stick;
            Register::new(name, format!("x {x:+.2}, y {y:+.2}, buttons {buttons:02b}"))
        };
        let named = ["stick A", "stick B"].into_iter().zip(self.sticks);
        named.map(register).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_timer_runs_as_long_as_its_axis_says() {
        let mut port = GamePort::default();
        port.hold(
            0,
            Stick {
                x: -1.0,
                y: 1.0,
                buttons: 0,
            },
        );
        port.start_timers(Time::ZERO, PC_TIMES);
        let reads = [10, 100, 700, 1200].map(|micros| port.input(Time::from_micros(micros)));
        assert_eq!(reads, [0xFF, 0xFE, 0xF2, 0xF0]);
    }

    #[test]
    fn a_tap_between_two_reads_is_seen_once() {
        let mut port = GamePort::default();
        port.hold(
            1,
            Stick {
                buttons: 2,
                ..Stick::default()
            },
        );
        port.hold(1, Stick::default());
        assert_eq!(
            [port.input(Time::ZERO), port.input(Time::ZERO)],
            [0x70, 0xF0]
        );
    }
}
