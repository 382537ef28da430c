//! The function keys, and trapping keys.

use super::Keyword;
use crate::basic::microsoft::{
    End, Error, Handler, Outcome, Parenthesized, Switch, Text, Trap, Within,
};
use crate::machines::pc6300::Rom;
use crate::machines::pc6300::console::Console;
use crate::machines::pc6300::events::FIRST_KEY_TRAP;

const LAST_KEY: i16 = Console::TRAPPED_KEYS as i16;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("KEY n, text", "Gives function key 1 to 10 a text to type, or makes key 15 to 20 CHR$(shifts)+CHR$(scan code).", define),
        Keyword::statement("KEY ON", "Shows the function keys in the last row.", |rom: &mut Rom| show(rom, true)),
        Keyword::statement("KEY OFF", "Hides the function keys, and frees the last row.", |rom: &mut Rom| show(rom, false)),
        Keyword::statement("KEY LIST", "Prints the texts of the function keys.", list),
        Keyword::statement("KEY(n) {ON|OFF|STOP}", "Traps a key, stops trapping it, or holds its event back: 1-10 F1 to F10, 11-14 arrows, 15-20 your own.", switch).only_if(|text| text.sees("(")),
        Keyword::statement("ON KEY(n) GOSUB line", "Says which subroutine a trapped key calls.", set_handler),
    ]
}

fn trap_of(key: u8) -> Trap {
    Trap(FIRST_KEY_TRAP + key)
}

fn define(rom: &mut Rom, number: u8, text: Text) -> Outcome {
    let console = &mut rom.dialect.console;
    match (number, text.as_slice()) {
        (1..=Console::FUNCTION_KEYS, text) => console.set_soft_key(rom.bus, number, text),
        (_, &[shifts, scan_code]) => console.define_key(number, shifts, scan_code),
        _ => return Error::ILLEGAL_FUNCTION_CALL.into(),
    }
    Ok(())
}

fn show(rom: &mut Rom, on: bool) -> Outcome {
    rom.dialect.console.show_keys(rom.bus, on);
    Ok(())
}

fn list(rom: &mut Rom, _: End) -> Outcome {
    rom.dialect.console.list_keys(rom.bus);
    Ok(())
}

fn switch(rom: &mut Rom, key: Parenthesized<Within<0, LAST_KEY>>, switch: Switch) -> Outcome {
    let traps = &mut rom.basic.traps;
    traps.switch(trap_of(key.0.0 as u8), switch);
    let armed = (1..=Console::TRAPPED_KEYS).filter(|&key| traps.is_on(trap_of(key)));
    rom.dialect.console.trap_keys(armed);
    Ok(())
}

fn set_handler(
    rom: &mut Rom,
    key: Parenthesized<Within<1, LAST_KEY>>,
    handler: Handler,
) -> Outcome {
    rom.basic
        .traps
        .set_handler(trap_of(key.0.0 as u8), handler.0);
    Ok(())
}
