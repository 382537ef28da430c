//! What the serial ports and the printers have beyond being files.

use super::Keyword;
use crate::basic::microsoft::{
    Compiler, End, Error, FileNumber, Handler, Outcome, Parenthesized, Parsed, Switch, Text, Within,
};
use crate::machines::pc6300::com::Port;
use crate::machines::pc6300::printers::Printer;
use crate::machines::pc6300::{Pc, Rom};
use crate::os::pc::bios::printer;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("ON COM(port) GOSUB line", "Names the subroutine to call while bytes wait on serial port 1 or 2.", on_com),
        Keyword::statement("COM(port) {ON|OFF|STOP}", "Turns a serial port's trap on or off, or holds its events back.", switch_com),
        Keyword::function("LPOS(printer)", "The column of a printer's head, from 1. Printers 0 and 1 are both LPT1.", head_position),
        Keyword::statement("LCOPY [kind]", "Prints the characters on the screen.", copy_screen),
        Keyword::statement("IOCTL [#]file, text", "Sends a command to a DOS device driver. None of this machine's takes any.", |rom: &mut Rom, FileNumber(file): FileNumber, _: Text| control(rom, file).map(drop)),
        Keyword::compiled_function("IOCTL$([#]file)", "Asks a DOS device driver for its answer. None of this machine's gives any.", control_answer),
    ]
}

fn on_com(
    rom: &mut Rom,
    Parenthesized(Within(port)): Parenthesized<Within<1, 2>>,
    Handler(line): Handler,
) -> Outcome {
    rom.basic
        .traps
        .set_handler(Port(port as u8 - 1).trap(), line);
    Ok(())
}

/// The original takes port 0, and does nothing.
fn switch_com(
    rom: &mut Rom,
    Parenthesized(Within(port)): Parenthesized<Within<0, 2>>,
    switch: Switch,
) -> Outcome {
    if let Some(port) = (port as u8).checked_sub(1) {
        rom.basic.traps.switch(Port(port).trap(), switch);
    }
    Ok(())
}

fn head_position(rom: &mut Rom, Within(number): Within<0, 3>) -> Outcome<u8> {
    Ok(Printer::numbered((number as u8).saturating_sub(1)).position(rom))
}

fn copy_screen(rom: &mut Rom, _: Option<u8>, _: End) -> Outcome {
    printer::print_screen(rom.bus);
    Ok(())
}

fn control(rom: &mut Rom, file: u8) -> Outcome<Text> {
    rom.file_mode(file)?;
    Error::ILLEGAL_FUNCTION_CALL.into()
}

/// The file is checked before the closing parenthesis.
fn control_answer(c: &mut Compiler<Pc>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    c.parameter::<FileNumber>()?;
    c.borrow(depth)?;
    c.call(depth + 1, |rom: &mut Rom, file: u8| {
        Ok(rom.file_mode(file).map(drop)?)
    })?;
    c.expect(")")?;
    c.call(depth, control)
}
