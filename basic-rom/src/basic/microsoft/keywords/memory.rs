//! Memory and ports.

use emu_core::{Address, Port, Time};

use crate::basic::microsoft::{
    Compiler, Dialect, Existing, FileNumber, Keyword, Outcome, Parsed, Rom, Text, Value, Wait,
    text_of,
};

/// How often WAIT looks at its port: well within the shortest retrace of a screen's frame.
pub(crate) const POLLING: Time = Time::from_micros(20);

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::function("PEEK(offset)", "The byte at an address.", peek),
        Keyword::statement("POKE offset, byte", "Writes a byte at an address.", poke),
        Keyword::function("INP(port)", "Reads a port.", |rom: &mut Rom<D>, port: u16| Ok(rom.bus.input(Port(port)))),
        Keyword::statement("OUT port, byte", "Writes a port.", out),
        Keyword::statement("WAIT port, mask [, flip]", "Waits until (INP(port) XOR flip) AND mask is not zero.", wait),
        Keyword::compiled_function("VARPTR({variable|#file})", "The offset of a variable's value, or of a file's block, in BASIC's data segment.", pointer),
        Keyword::function("VARPTR$(variable)", "A variable's type and address in three bytes, for DRAW and PLAY.", pointer_string),
        Keyword::function("FRE({x|string})", "The bytes that are free. With a string, dead strings are collected first.", free),
    ]
}

impl<D: Dialect> Rom<'_, D> {
    /// A protected program cannot be got at from the prompt.
    pub(crate) fn require_open_memory(&mut self) -> Outcome {
        if self.is_direct() {
            self.require_unprotected()
        } else {
            Ok(())
        }
    }
}

fn address<D: Dialect>(rom: &mut Rom<D>, offset: u16) -> Outcome<Address> {
    rom.require_open_memory()?;
    Ok(D::address(rom, offset))
}

fn peek<D: Dialect>(rom: &mut Rom<D>, offset: u16) -> Outcome<u8> {
    let address = address(rom, offset)?;
    Ok(rom.bus.read(address))
}

pub(crate) fn poke<D: Dialect>(rom: &mut Rom<D>, offset: u16, value: u8) -> Outcome {
    let address = address(rom, offset)?;
    rom.bus.write(address, value);
    Ok(())
}

fn out<D: Dialect>(rom: &mut Rom<D>, port: u16, value: u8) -> Outcome {
    rom.bus.output(Port(port), value);
    Ok(())
}

fn wait<D: Dialect>(rom: &mut Rom<D>, port: u16, mask: u8, flip: Option<u8>) -> Outcome {
    if (rom.bus.input(Port(port)) ^ flip.unwrap_or(0)) & mask == 0 {
        return Wait::Until(rom.bus.now() + POLLING).into();
    }
    Ok(())
}

fn pointer<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    if c.sees("#") {
        c.statement_of(|rom: &mut Rom<D>, FileNumber(file): FileNumber| {
            Ok(rom.file_pointer(file)? as i16)
        })?;
    } else {
        c.parameter::<Existing>()?;
        c.call(depth, |_: &mut Rom<D>, Existing(variable): Existing| {
            Ok(variable.address as i16)
        })?;
    }
    c.expect(")")
}

fn pointer_string<D: Dialect>(_: &mut Rom<D>, Existing(variable): Existing) -> Outcome<Text> {
    let [low, high] = variable.address.to_le_bytes();
    Ok(text_of([variable.kind as u8, low, high]))
}

fn free<D: Dialect>(rom: &mut Rom<D>, argument: Value) -> Outcome<u16> {
    if let Value::Text(_) = argument {
        rom.ram().collect_garbage();
    }
    Ok(rom.ram().free_bytes())
}
