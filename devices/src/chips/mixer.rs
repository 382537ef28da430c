//! Turns the levels that sound chips step through into samples for the host.
//!
//! The chips run at their own high rate. A low-pass filter takes out what would alias, the result
//! is sampled, and a coupling capacitor takes out the steady part.

use emu_core::{SAMPLE_RATE, Time};
use serde::{Deserialize, Serialize};

use crate::chips::ym2149::STEP_HERTZ;

/// tan(pi x 13 kHz / the step rate): the corner of a sixth-order Butterworth filter.
const CORNER: f32 = 0.164_83;
/// The damping of each of its three sections.
const DAMPING: [f32; 3] = [1.931_852, std::f32::consts::SQRT_2, 0.517_638];
/// What the capacitor keeps from one sample to the next: a corner near 15 Hz.
const RETENTION: f32 = 0.998;
/// Far too faint to hear. It keeps the filters from subnormal numbers, which are slow.
const FLOOR: f32 = 1e-9;
/// What a level of 1 becomes. Four such sources, with the filter's overshoot, still fit.
const FULL_LEVEL: f32 = 6000.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Mixer {
    /// The next step to take, if anyone listens.
    step: Option<u64>,
    sections: [[f32; 2]; 3],
    filtered: f32,
    charge: f32,
    #[serde(skip)]
    samples: Vec<i16>,
}

impl Mixer {
    pub(crate) fn listen(&mut self, on: bool, now: Time) {
        self.step = on.then(|| self.step.unwrap_or(now.ticks(STEP_HERTZ)));
    }

    /// Catches up with `now`. `level` gives the sum of the sources during a step.
    pub(crate) fn run(&mut self, now: Time, mut level: impl FnMut(u64) -> f32) {
        let Some(first) = self.step else { return };
        let (rate, step_rate) = (u64::from(SAMPLE_RATE), u64::from(STEP_HERTZ));
        let steps = first..now.ticks(STEP_HERTZ).max(first);
        let mut phase = first % step_rate * rate % step_rate;
        self.step = Some(steps.end);
        for step in steps {
            let before = self.filtered;
            self.filtered = self.low_pass(level(step) + FLOOR);
            phase += rate;
            if phase >= step_rate {
                phase -= step_rate;
                let overshot = phase as f32 / rate as f32;
                self.sample(self.filtered + (before - self.filtered) * overshot);
            }
        }
    }

    pub(crate) fn take(&mut self, samples: &mut Vec<i16>) {
        samples.append(&mut self.samples);
    }

    fn low_pass(&mut self, mut signal: f32) -> f32 {
        for (delayed, damping) in self.sections.iter_mut().zip(DAMPING) {
            let scale = 1.0 / (1.0 + CORNER * damping + CORNER * CORNER);
            let fed = signal * (CORNER * CORNER * scale);
            signal = fed + delayed[0];
            *delayed = [
                2.0 * fed + delayed[1] - signal * (2.0 * (CORNER * CORNER - 1.0) * scale),
                fed - signal * ((1.0 - CORNER * damping + CORNER * CORNER) * scale),
            ];
        }
        signal
    }

    fn sample(&mut self, signal: f32) {
        let passed = signal - self.charge;
        self.charge += passed * (1.0 - RETENTION);
        self.samples.push((passed * FULL_LEVEL) as i16);
    }
}
