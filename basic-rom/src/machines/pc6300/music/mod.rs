//! The music queue: a row of sounds for each of the sound generator's three voices.
//!
//! As in the original, a note that is not legato takes two places, one for the silence after it;
//! and a sound leaves the queue when it starts, not when it ends.

mod generator;
mod notation;

use std::collections::VecDeque;

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

pub(crate) use notation::{Articulation, Style};

pub(crate) const VOICES: usize = 3;
pub(crate) const LOUDEST: u8 = 15;
/// The places in the background queue.
const PLACES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sound {
    /// 0 is silence.
    hertz: f32,
    volume: u8,
    /// `None` goes on until the next sound.
    length: Option<Time>,
    /// Whether it only parts two notes.
    is_gap: bool,
}

impl Sound {
    pub(crate) const BEEP: Self = Self::tone(800.0, Some(Time::from_millis(250)));

    pub(crate) const fn tone(hertz: f32, length: Option<Time>) -> Self {
        Self {
            hertz,
            volume: LOUDEST,
            length,
            is_gap: false,
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Voice {
    style: Style,
    /// A whole statement's sounds come in at once; the statement then waits until they would fit.
    queue: VecDeque<Sound>,
    /// When the sound that is playing ends.
    ends: Option<Time>,
    is_sounding: bool,
    was_used: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Music {
    voices: [Voice; VOICES],
    pub(crate) in_background: bool,
    /// ON PLAY fires when the first voice has fewer notes left than this.
    pub(crate) low_water: u8,
    /// Whether the running statement has queued its sounds, and is only waiting.
    pub(crate) statement_waits: bool,
}

impl Music {
    pub(crate) fn style(&mut self, voice: usize) -> &mut Style {
        &mut self.voices[voice].style
    }

    /// Queues sounds. A voice that was idle starts on them at the next [`Self::advance`].
    pub(crate) fn add(&mut self, voice: usize, sounds: impl IntoIterator<Item = Sound>, now: Time) {
        let voice = &mut self.voices[voice];
        voice.queue.extend(sounds);
        voice.was_used = true;
        voice.ends = voice.ends.or(voice.queue.front().map(|_| now));
    }

    /// The bell, which nobody waits for. It is not heard over other sound.
    pub(crate) fn ring(&mut self, now: Time) {
        if self.voices[0].queue.is_empty() {
            self.add(0, [Sound::BEEP], now);
        }
    }

    /// Whether the statement that queued the last sounds may end.
    pub(crate) fn has_room(&self) -> bool {
        let places = if self.in_background { PLACES } else { 0 };
        self.voices.iter().all(|voice| voice.queue.len() <= places)
    }

    pub(crate) fn has_used(&self, voice: usize) -> bool {
        self.voices[voice].was_used
    }

    /// The notes and rests that wait in the background for a voice.
    pub(crate) fn notes_waiting(&self, voice: usize) -> u8 {
        let queue = self.voices[voice].queue.iter().take(PLACES);
        queue
            .filter(|sound| self.in_background && !sound.is_gap)
            .count() as u8
    }

    /// When [`Self::advance`] next has something to do.
    #[inline]
    pub(crate) fn next_change(&self) -> Time {
        let ends = self.voices.iter().filter_map(|voice| voice.ends);
        ends.min().unwrap_or(Time::NEVER)
    }

    /// Starts the sounds that are due. Each is timed from the end of the last, so none drifts.
    /// Says whether that took the notes below [`Self::low_water`].
    pub(crate) fn advance(&mut self, bus: &mut Bus) -> bool {
        let had_enough = self.notes_waiting(0) >= self.low_water;
        for (number, voice) in (0..).zip(&mut self.voices) {
            while let Some(start) = voice.ends.filter(|&ends| ends <= bus.now()) {
                let next = voice.queue.pop_front();
                voice.is_sounding = next.is_some();
                match next {
                    Some(sound) => generator::play(bus, number, sound.hertz, sound.volume),
                    None => generator::silence(bus, number),
                }
                let endless = voice.queue.front().map(|_| Time::ZERO);
                voice.ends = next
                    .and_then(|sound| sound.length.or(endless))
                    .map(|length| start + length);
            }
        }
        had_enough && self.notes_waiting(0) < self.low_water
    }

    /// Silences the voices that BASIC is using, and empties their queues.
    pub(crate) fn stop(&mut self, bus: &mut Bus) {
        self.statement_waits = false;
        for (number, voice) in (0..).zip(&mut self.voices) {
            if voice.is_sounding {
                generator::silence(bus, number);
            }
            *voice = Voice {
                style: voice.style,
                ..Voice::default()
            };
        }
    }
}
