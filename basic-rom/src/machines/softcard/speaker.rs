//! Tones. The speaker only clicks, so a processor that makes a tone has time for nothing else.

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

use super::hardware::SPEAKER;

/// The original's loop on the 6502 takes this long for each step of pitch, and this much more.
const PITCH_STEP: Time = Time::from_nanos(21_500);
const CLICK: Time = Time::from_micros(9);
/// The manual has a duration of 255 last about a second.
const DURATION_STEP: Time = Time::from_millis(4);
/// The Apple's bell: a tenth of a second at 1 kHz.
const BELL_HALF_PERIOD: Time = Time::from_micros(500);
const BELL_CLICKS: u32 = 200;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Tone {
    clicks_left: u32,
    half_period: Time,
    next_click: Time,
}

impl Tone {
    pub(super) fn beep(&mut self, pitch: u8, duration: u8) {
        self.half_period = PITCH_STEP * (u64::from(pitch) + 1) + CLICK;
        let length = DURATION_STEP * (u64::from(duration) + 1);
        self.clicks_left = length.as_nanos().div_ceil(self.half_period.as_nanos()) as u32;
    }

    pub(super) fn ring(&mut self) {
        self.half_period = BELL_HALF_PERIOD;
        self.clicks_left = self.clicks_left.saturating_add(BELL_CLICKS);
    }

    pub(super) fn is_sounding(&self) -> bool {
        self.clicks_left > 0
    }

    #[inline]
    pub(super) fn next_click(&self) -> Time {
        match self.clicks_left {
            0 => Time::NEVER,
            _ => self.next_click,
        }
    }

    pub(super) fn serve(&mut self, bus: &mut Bus) {
        if self.next_click() <= bus.now() {
            bus.read(SPEAKER);
            self.clicks_left -= 1;
            self.next_click = bus.now() + self.half_period;
        }
    }
}
