//! Expressions and assignments from the debugger. They are compiled and run as any statement is.

use emu_core::Bus;

use super::{Described, look, variables};
use crate::basic::microsoft::engine::{Exit, Position};
use crate::basic::microsoft::text::tokenize;
use crate::basic::microsoft::{Error, Interpreter, LineNumber, Ram};

impl<D: Described> Interpreter<D> {
    /// It overwrites `A$`.
    pub(super) fn value_of(&mut self, bus: &mut Bus, expression: &str) -> Result<String, String> {
        let as_number = self.perform_aside(bus, &format!("A$=STR$({expression})"));
        if as_number == Err(Error::TYPE_MISMATCH) {
            self.perform_aside(bus, &format!("A$={expression}"))
        } else {
            as_number
        }
        .map_err(D::message)?;
        let found = look::<D, _>(bus, |ram| variables::find(ram, "A$"));
        let quoted = found.unwrap_or_default().value;
        Ok(match as_number {
            Ok(()) => quoted.trim_matches(['"', ' ']).into(),
            Err(_) => quoted,
        })
    }

    /// Runs one statement, and leaves the program and the command under way as they were.
    pub(super) fn perform_aside(&mut self, bus: &mut Bus, statement: &str) -> Result<(), Error> {
        let text: Option<Vec<u8>> = statement.chars().map(D::encode).collect();
        let text = text.ok_or(Error::SYNTAX)?;
        let tokens = tokenize::<D::Arithmetic>(&D::vocabulary().spellings, &text)?;
        if tokens.overflowed {
            return Err(Error::OVERFLOW);
        }
        let (layout, (mut rom, code)) = (D::LAYOUT, self.split(bus));
        let borrowed = [
            (layout.direct_line, Ram::<D>::DIRECT_LINE_SIZE),
            (layout.current_line, 2),
            (layout.next_temporary, 2),
        ];
        let kept = borrowed.map(|(start, size)| (start, rom.ram().slice(start, size).to_vec()));
        let start = rom.ram().set_direct_line(&tokens.tokens)?;
        // With a handler, an overflow is an error and not a warning on the screen.
        let handler = rom.basic.error_handler.replace(LineNumber::DIRECT);
        let (error_text, now) = (rom.basic.error_text, rom.bus.now());

        let exit = code.run(
            &mut rom,
            Position::new(LineNumber::DIRECT, start),
            None,
            now,
        );

        (rom.basic.error_handler, rom.basic.error_text) = (handler, error_text);
        for (start, bytes) in kept {
            let mut ram = rom.ram();
            ram.slice_mut(start, bytes.len() as u16)
                .copy_from_slice(&bytes);
        }
        rom.basic.index.outdate_code();
        code.waiting = None;
        match exit {
            Exit::Failed(_, error) => Err(error),
            Exit::Waiting(..) => Err(Error::ILLEGAL_FUNCTION_CALL),
            _ => Ok(()),
        }
    }
}
