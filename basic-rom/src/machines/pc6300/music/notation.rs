//! From PLAY's notes to sounds.

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::{LOUDEST, Sound};

/// C to B of octave 0, in equal temperament with the A of octave 2 at 440 Hz.
const LOWEST_OCTAVE: [f32; 12] = [
    65.406, 69.296, 73.416, 77.782, 82.407, 87.307, 92.499, 97.999, 103.826, 110.0, 116.541,
    123.471,
];
/// Four beats, at one beat a minute.
const WHOLE_NOTE: Time = Time::from_secs(4 * 60);
/// No note is longer, however many dots it has.
const LONGEST: Time = Time::from_secs(60 * 60);

/// How many eighths of its time a note sounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Articulation {
    Staccato = 6,
    Normal = 7,
    Legato = 8,
}

/// The settings of a voice that last from one PLAY to the next.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Style {
    pub(crate) octave: u8,
    /// 4 is a quarter note.
    pub(crate) length: u8,
    /// Quarter notes a minute.
    pub(crate) tempo: u8,
    pub(crate) articulation: Articulation,
    pub(crate) volume: u8,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            octave: 4,
            length: 4,
            tempo: 120,
            articulation: Articulation::Normal,
            volume: LOUDEST,
        }
    }
}

impl Style {
    pub(crate) const HIGHEST_OCTAVE: u8 = 6;

    /// The sounds of a note, by its semitones above the lowest C, or of a rest.
    pub(crate) fn note(
        self,
        pitch: Option<u8>,
        length: u8,
        dots: usize,
    ) -> impl Iterator<Item = Sound> {
        let plain = WHOLE_NOTE.as_nanos() / (u64::from(self.tempo) * u64::from(length)).max(1);
        let nanos = (0..dots).fold(plain, |nanos, _| (nanos * 3 / 2).min(LONGEST.as_nanos()));
        let hertz = pitch.map_or(0.0, |pitch| {
            LOWEST_OCTAVE[usize::from(pitch % 12)] * f32::from(1_u8 << (pitch / 12))
        });
        let eighths = pitch.map_or(Articulation::Legato, |_| self.articulation) as u64;
        let sounding = nanos * eighths / 8;
        let part = |hertz, nanos| Sound {
            volume: self.volume,
            ..Sound::tone(hertz, Some(Time::from_nanos(nanos)))
        };
        let gap = Sound {
            is_gap: true,
            ..part(0.0, nanos - sounding)
        };
        std::iter::once(part(hertz, sounding)).chain((sounding < nanos).then_some(gap))
    }
}
