//! The timer's interrupt, and the time of day that it counts.

use chrono::Timelike;
use emu_core::{Address, Bus, Port};

/// Ticks since midnight, 18.2 a second.
const TICKS: Address = Address(0x46C);
/// Midnights since anyone asked.
const MIDNIGHTS: Address = Address(0x470);
const TICKS_PER_DAY: u64 = 0x18_00B0;
const HUNDREDTHS_PER_DAY: u64 = 24 * 60 * 60 * 100;

/// Counter 0 makes a square wave of the longest period; counter 2 is ready for a beep.
const PIT_SET_UP: [(Port, u8); 6] = [
    (Port(0x43), 0x36),
    (Port(0x40), 0x00),
    (Port(0x40), 0x00),
    (Port(0x43), 0xB6),
    (Port(0x42), 0x33),
    (Port(0x42), 0x05),
];

/// A time of day, in hundredths of a second since midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TimeOfDay(pub(crate) u32);

impl TimeOfDay {
    pub(crate) fn new([hour, minute, second, hundredth]: [u8; 4]) -> Option<Self> {
        let seconds = (u32::from(hour) * 60 + u32::from(minute)) * 60 + u32::from(second);
        let exists = hour < 24 && minute < 60 && second < 60 && hundredth < 100;
        exists.then_some(Self(seconds * 100 + u32::from(hundredth)))
    }

    /// The hour, minute, second and hundredth.
    pub(crate) fn parts(self) -> [u8; 4] {
        [
            self.0 / 360_000,
            self.0 / 6000 % 60,
            self.0 / 100 % 60,
            self.0 % 100,
        ]
        .map(|part| part as u8)
    }
}

pub(super) fn power_on(bus: &mut Bus) {
    for (port, value) in PIT_SET_UP {
        bus.output(port, value);
    }
    let seconds = bus.clock.calendar().num_seconds_from_midnight();
    set_time_of_day(bus, TimeOfDay(seconds * 100));
}

/// Serves INT 8, and ends the interrupt. It costs no time, so that even the fastest timer cannot
/// starve the firmware.
pub(crate) fn interrupt(bus: &mut Bus) {
    count_tick(bus);
    super::end_interrupt(bus);
}

pub(crate) fn count_tick(bus: &mut Bus) {
    let next = ticks(bus).saturating_add(1);
    if u64::from(next) < TICKS_PER_DAY {
        return set_ticks(bus, next);
    }
    set_ticks(bus, 0);
    let midnights = bus.memory.read(MIDNIGHTS);
    bus.memory.write(MIDNIGHTS, midnights.saturating_add(1));
}

pub(crate) fn ticks(bus: &Bus) -> u32 {
    u32::from(bus.memory.read_word(TICKS)) | u32::from(bus.memory.read_word(TICKS + 2)) << 16
}

pub(crate) fn set_ticks(bus: &mut Bus, ticks: u32) {
    bus.memory.write_all(TICKS, &ticks.to_le_bytes());
}

pub(crate) fn take_midnights(bus: &mut Bus) -> u8 {
    let midnights = bus.memory.read(MIDNIGHTS);
    bus.memory.write(MIDNIGHTS, 0);
    midnights
}

pub(crate) fn time_of_day(bus: &Bus) -> TimeOfDay {
    TimeOfDay((u64::from(ticks(bus)) % TICKS_PER_DAY * HUNDREDTHS_PER_DAY / TICKS_PER_DAY) as u32)
}

/// Rounds up to a tick, so that the second that was set is the second that is read.
pub(crate) fn set_time_of_day(bus: &mut Bus, time: TimeOfDay) {
    let ticks = (u64::from(time.0) * TICKS_PER_DAY).div_ceil(HUNDREDTHS_PER_DAY);
    set_ticks(bus, ticks.min(TICKS_PER_DAY - 1) as u32);
}
