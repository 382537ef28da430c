//! The speaker, the paddles and their buttons.

use emu_core::Time;

use super::Keyword;
use crate::basic::microsoft::{Outcome, Within};
use crate::machines::softcard::Rom;
use crate::machines::softcard::hardware::{self, BUTTONS, PADDLES, START_PADDLES};

/// A round of the 6502's loop that times a paddle.
const PADDLE_STEP: Time = Time::from_micros(11);
/// The Apple has no fourth button.
const LAST_BUTTON: i16 = 2;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("BEEP pitch, duration", "Makes a tone. Pitch 0 is the highest and 255 the lowest; a duration of 255 is a second.", beep),
        Keyword::function("PDL(paddle)", "Where a paddle from 0 to 3 is turned to, from 0 to 255. Paddles 0 and 1 are the first joystick.", paddle),
        Keyword::function("BUTTON(button)", "-1 if a button from 0 to 2 is down, else 0.", button),
    ]
}

fn beep(rom: &mut Rom, pitch: u8, duration: u8) -> Outcome {
    rom.dialect.tone.beep(pitch, duration);
    Ok(())
}

fn paddle(rom: &mut Rom, Within(paddle): Within<0, 3>) -> Outcome<u8> {
    rom.bus.read(START_PADDLES);
    let mut count = 0;
    while count < u8::MAX && hardware::is_set(rom.bus, PADDLES + paddle as u32) {
        rom.bus.clock.wait_until(rom.bus.now() + PADDLE_STEP);
        count += 1;
    }
    Ok(count)
}

fn button(rom: &mut Rom, Within(button): Within<0, 3>) -> Outcome<bool> {
    Ok(button <= LAST_BUTTON && hardware::is_set(rom.bus, BUTTONS + button as u32))
}
