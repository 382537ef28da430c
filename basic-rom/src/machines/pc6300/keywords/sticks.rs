//! The joysticks, and the light pen that the machine does not have.

use serde::{Deserialize, Serialize};

use super::Keyword;
use crate::basic::microsoft::{Error, Handler, Outcome, Parenthesized, Switch, Trap, Within};
use crate::machines::pc6300::Rom;
use crate::machines::pc6300::events::{FIRST_BUTTON_TRAP, PEN_TRAP};
use crate::os::pc::bios::joystick;

/// The bit at the game port of each of BASIC's buttons: A1, B1, A2 and B2.
const BUTTONS: [u8; 4] = [0b0001, 0b0100, 0b0010, 0b1000];

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::function("STICK(axis)", "Where a joystick is, from 1 through 128 to 255: 0 and 1 are A's x and y, 2 and 3 are B's. STICK(0) samples all four.", stick),
        Keyword::function("STRIG(button)", "-1 if a button is down (1, 3, 5, 7 for A1, B1, A2, B2), or was pressed since last asked (0, 2, 4, 6).", trigger),
        Keyword::statement("STRIG {ON|OFF}", "Starts or stops watching the buttons between calls of STRIG.", watch),
        Keyword::statement("STRIG(button) {ON|OFF|STOP}", "Turns the trap of button 0, 2, 4 or 6 on or off, or holds its events back.", switch_trigger).only_if(|text| text.sees("(")),
        Keyword::statement("ON STRIG(button) GOSUB line", "Names the subroutine to call when button 0, 2, 4 or 6 is pressed.", on_trigger),
        Keyword::function("PEN(what)", "Reads the light pen. The machine has none, so it is 0.", |_: &mut Rom, _: Within<0, 9>| Ok(0_u8)),
        Keyword::statement("PEN {ON|OFF|STOP}", "Turns the light pen's trap on or off.", switch_pen),
        Keyword::statement("ON PEN {GOSUB line}", "Names the subroutine for the light pen.", on_pen),
    ]
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::machines::pc6300) struct Sticks {
    positions: [u8; 4],
    /// Whether each tick looks at the buttons.
    is_watching: bool,
    down: u8,
    pressed: u8,
}

pub(in crate::machines::pc6300) fn tick(rom: &mut Rom) {
    if rom.dialect.sticks.is_watching && rom.is_running_program() {
        sample_buttons(rom);
    }
}

fn sample_buttons(rom: &mut Rom) {
    let (sticks, down) = (&mut rom.dialect.sticks, joystick::buttons(rom.bus));
    let newly = down & !std::mem::replace(&mut sticks.down, down);
    sticks.pressed |= newly;
    for (button, _) in (0..).zip(BUTTONS).filter(|(_, bit)| newly & bit != 0) {
        rom.basic.traps.raise(Trap(FIRST_BUTTON_TRAP + button));
    }
}

fn stick(rom: &mut Rom, Within(axis): Within<0, 3>) -> Outcome<u8> {
    // A program that never asks for axis 0 still gets one true reading.
    if axis == 0 || rom.dialect.sticks.positions == [0; 4] {
        rom.dialect.sticks.positions = joystick::positions(rom.bus);
    }
    Ok(rom.dialect.sticks.positions[axis as usize])
}

fn trigger(rom: &mut Rom, Within(number): Within<0, 7>) -> Outcome<bool> {
    sample_buttons(rom);
    let (sticks, bit) = (&mut rom.dialect.sticks, BUTTONS[number as usize / 2]);
    sticks.is_watching = true;
    if number % 2 == 1 {
        return Ok(sticks.down & bit != 0);
    }
    let was_pressed = sticks.pressed & bit != 0;
    sticks.pressed &= !bit;
    Ok(was_pressed)
}

fn watch(rom: &mut Rom, switch: Switch) -> Outcome {
    if switch == Switch::Stop {
        return Error::SYNTAX.into();
    }
    let mut traps = (0..)
        .zip(BUTTONS)
        .map(|(button, _)| Trap(FIRST_BUTTON_TRAP + button));
    rom.dialect.sticks.is_watching =
        switch == Switch::On || traps.any(|trap| rom.basic.traps.is_on(trap));
    Ok(())
}

fn trap_of(button: u8) -> Option<Trap> {
    matches!(button, 0 | 2 | 4 | 6).then(|| Trap(FIRST_BUTTON_TRAP + button / 2))
}

/// The original takes an odd number, which names no button. Here it does nothing.
fn switch_trigger(
    rom: &mut Rom,
    Parenthesized(button): Parenthesized<u8>,
    switch: Switch,
) -> Outcome {
    if let Some(trap) = trap_of(button) {
        rom.basic.traps.switch(trap, switch);
        rom.dialect.sticks.is_watching |= switch == Switch::On;
    } else if button % 2 == 0 {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    Ok(())
}

fn on_trigger(
    rom: &mut Rom,
    Parenthesized(button): Parenthesized<u8>,
    Handler(line): Handler,
) -> Outcome {
    rom.basic
        .traps
        .set_handler(trap_of(button).ok_or(Error::ILLEGAL_FUNCTION_CALL)?, line);
    Ok(())
}

fn switch_pen(rom: &mut Rom, switch: Switch) -> Outcome {
    rom.basic.traps.switch(PEN_TRAP, switch);
    Ok(())
}

fn on_pen(rom: &mut Rom, Handler(line): Handler) -> Outcome {
    rom.basic.traps.set_handler(PEN_TRAP, line);
    Ok(())
}
