//! LNWBASIC's comforts at the keyboard.

use super::Keyword;
use crate::basic::microsoft::{Error, Outcome, Parsed, Text};
use crate::machines::lnw80::{Compiler, Rom, console, dos, screen};

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("BLINK", "Switches between a blinking block and the usual cursor.", |rom: &mut Rom| toggle(&mut rom.dialect.console.blinks)),
        Keyword::statement("LCASE", "The first time, allows lower case; the next, turns it into capitals; and so on.", |rom: &mut Rom| toggle(rom.dialect.console.lower_case.get_or_insert(false))),
        Keyword::statement("REPEAT", "Switches the keys' repeating and beeping on or off.", |rom: &mut Rom| toggle(&mut rom.dialect.keyboard.repeats)),
        Keyword::statement("QUICKEY", "Switches on or off the keywords that Control and a key type.", |rom: &mut Rom| toggle(&mut rom.dialect.keyboard.has_quick_keys)),
        Keyword::compiled_statement("DEFKEY [old, [new], text]", "Makes a key type a text, in the place of one of the ten defined keys. Alone, or Ctrl-D, switches them on or off.", define),
        Keyword::statement("DISKEY", "Shows the defined keys.", show),
        Keyword::statement("SAVEKEY name", "Saves the defined keys.", save),
        Keyword::statement("LOADKEY name", "Loads what SAVEKEY saved.", load),
    ]
}

fn toggle(switch: &mut bool) -> Outcome {
    *switch ^= true;
    Ok(())
}

fn define(c: &mut Compiler) -> Parsed {
    if c.at_end() {
        return c.call(0, |rom: &mut Rom| {
            toggle(&mut rom.dialect.keyboard.defined.is_on)
        });
    }
    c.statement_of(|rom: &mut Rom, old: Text, new: Option<Text>, text: Text| {
        let old = *old.first().ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let new = new.and_then(|new| new.first().copied()).unwrap_or(old);
        Ok(rom.dialect.keyboard.defined.define(old, new, &text)?)
    })
}

fn show(rom: &mut Rom) -> Outcome {
    console::print(rom, &screen::CLEAR);
    for (code, text) in rom.dialect.keyboard.defined.keys.clone() {
        let line: Vec<u8> = [code, b' ']
            .iter()
            .chain(&text)
            .map(|code| b' '.max(*code))
            .collect();
        console::print_line(rom, &line);
    }
    Ok(())
}

fn save(rom: &mut Rom, name: Text) -> Outcome {
    let file = rom.dialect.keyboard.defined.to_file();
    dos::save(rom, &name, &file).map(drop)
}

fn load(rom: &mut Rom, name: Text) -> Outcome {
    let file = dos::load(rom, &name)?;
    Ok(rom
        .dialect
        .keyboard
        .defined
        .load(&file)
        .ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
}
