//! The driver of the YM2149. It leaves alone whatever a program has set for the other voices.

use emu_core::{Bus, Port};

const SELECT: Port = Port(0x300);
const DATA: Port = Port(0x301);
const MIXER: u8 = 7;
const FIRST_LEVEL: u8 = 8;
const TONE_OFF: u8 = 0x01;
const NOISE_OFF: u8 = 0x08;

/// The pitch of a tone with a period of 1: the 2 MHz clock over 16.
const HIGHEST_HERTZ: f32 = 125_000.0;
/// Programs rest on pitches that nobody hears, such as 32767.
const AUDIBLE: std::ops::Range<f32> = 31.0..20_000.0;

pub(super) fn play(bus: &mut Bus, voice: u8, hertz: f32, volume: u8) {
    if !AUDIBLE.contains(&hertz) {
        return silence(bus, voice);
    }
    let [low, high] = ((HIGHEST_HERTZ / hertz).round() as u16).to_le_bytes();
    bus.output(SELECT, MIXER);
    let mixer = bus.input(DATA) & !(TONE_OFF << voice) | NOISE_OFF << voice;
    write(bus, MIXER, mixer);
    write(bus, 2 * voice, low);
    write(bus, 2 * voice + 1, high);
    write(bus, FIRST_LEVEL + voice, volume);
}

pub(super) fn silence(bus: &mut Bus, voice: u8) {
    write(bus, FIRST_LEVEL + voice, 0);
}

fn write(bus: &mut Bus, register: u8, value: u8) {
    bus.output(SELECT, register);
    bus.output(DATA, value);
}
