//! INT 21h, functions 01h to 0Ch: characters to and from the console, AUX and PRN.

use emu_core::i8086::Byte::{Al, Dl};
use emu_core::i8086::{Flag, Segment, Word};
use serde::{Deserialize, Serialize};

use super::row::{Function, action, function};
use super::{Call, Served, Unfinished};
use crate::os::pc::bios::{keyboard, printer};

const BACKSPACE: u8 = 8;
const END_OF_TEXT: u8 = 0x1A;
/// What DOS's own buffer for a line holds.
const LONGEST_LINE: usize = 127;
/// For direct console I/O: read a character, and write none.
const READ: u8 = 0xFF;
/// The functions that 0Ch can go on to.
const READING_FUNCTIONS: [u16; 5] = [0x01, 0x06, 0x07, 0x08, 0x0A];

pub(super) const FUNCTIONS: &[Function] = &[
    function(0x01, "Keyboard input", keyboard_input),
    action(0x02, "Display output", display_output),
    function(0x03, "Auxiliary input", auxiliary_input),
    function(0x04, "Auxiliary output", auxiliary_output),
    action(0x05, "Printer output", printer_output),
    action(0x06, "Direct console I/O", direct_console_io),
    function(0x07, "Direct console input", input_without_echo),
    function(0x08, "Console input without echo", input_without_echo),
    action(0x09, "Print string", print_string),
    function(0x0A, "Buffered keyboard input", buffered_input),
    action(0x0B, "Check input status", check_input_status),
    function(0x0C, "Clear buffer and read", clear_and_read),
];

/// What has been typed and not yet handed over.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Typing {
    /// The second half of a key that has no character.
    scan: Option<u8>,
    line: Vec<u8>,
    /// What is left of a line that was entered for a handle.
    entered: Vec<u8>,
}

fn keyboard_input(call: &mut Call) -> Served {
    let code = call.take_code()?;
    call.show(&[code]);
    call.cpu.set_byte(Al, code);
    Ok(())
}

fn display_output(call: &mut Call) {
    let code = call.cpu.byte(Dl);
    call.show(&[code]);
    call.cpu.set_byte(Al, code);
}

fn auxiliary_input(call: &mut Call) -> Served {
    let code = call
        .receive_serial(0)?
        .map_or(END_OF_TEXT, |[_, byte]| byte);
    call.cpu.set_byte(Al, code);
    Ok(())
}

fn auxiliary_output(call: &mut Call) -> Served {
    let code = call.cpu.byte(Dl);
    call.send_serial(0, code)?;
    call.cpu.set_byte(Al, code);
    Ok(())
}

fn printer_output(call: &mut Call) {
    let code = call.cpu.byte(Dl);
    printer::print(call.bus, 0, &[code]);
    call.cpu.set_byte(Al, code);
}

fn direct_console_io(call: &mut Call) {
    if call.cpu.byte(Dl) != READ {
        return display_output(call);
    }
    let code = call.take_code().ok();
    call.cpu.set_flag(Flag::Zero, code.is_none());
    call.cpu.set_byte(Al, code.unwrap_or(0));
}

fn input_without_echo(call: &mut Call) -> Served {
    let code = call.take_code()?;
    call.cpu.set_byte(Al, code);
    Ok(())
}

fn print_string(call: &mut Call) {
    let bytes = call.bytes_at(call.cpu.pointer(Segment::Ds, Word::Dx));
    let codes: Vec<u8> = bytes.take_while(|&code| code != b'$').collect();
    call.show(&codes);
    call.cpu.set_byte(Al, b'$');
}

fn buffered_input(call: &mut Call) -> Served {
    let text = call.cpu.pointer(Segment::Ds, Word::Dx);
    let room = usize::from(call.bus.memory.read(text.address()));
    if let Some(longest) = room.checked_sub(1) {
        let line = call.read_line(longest)?;
        call.store(
            text + 1,
            &[&[line.len() as u8], line.as_slice(), b"\r"].concat(),
        );
    }
    call.cpu.set_byte(Al, b'\r');
    Ok(())
}

fn check_input_status(call: &mut Call) {
    let has_input = call.kept.typing.scan.is_some() || call.peek_key().is_some();
    call.cpu.set_byte(Al, u8::from(has_input) * 0xFF);
}

fn clear_and_read(call: &mut Call) -> Served {
    // A call that waits is made again and again, and must empty the ring only the first time.
    if std::mem::replace(&mut call.kept.progress, 1) == 0 {
        while keyboard::read(&mut call.bus.memory).is_some() {}
    }
    let number = u16::from(call.cpu.byte(Al));
    let next = FUNCTIONS.iter().find(|it| it.number == number);
    if let Some(next) = next.filter(|_| READING_FUNCTIONS.contains(&number)) {
        call.perform(&next.work)?;
    }
    call.kept.progress = 0;
    Ok(())
}

impl Call<'_> {
    fn take_code(&mut self) -> Result<u8, Unfinished> {
        if let Some(scan) = self.kept.typing.scan.take() {
            return Ok(scan);
        }
        let key = self.take_key()?;
        self.kept.typing.scan = (key.code == 0).then_some(key.scan);
        Ok(key.code)
    }

    /// A line, once it is entered. Backspace is its only editing key.
    fn read_line(&mut self, longest: usize) -> Result<Vec<u8>, Unfinished> {
        let code = self.take_key()?.code;
        let line = &mut self.kept.typing.line;
        match code {
            b'\r' => {
                let line = std::mem::take(line);
                self.show(b"\r");
                return Ok(line);
            }
            BACKSPACE if line.pop().is_some() => self.show(&[BACKSPACE, b' ', BACKSPACE]),
            b' '.. if line.len() < longest => {
                line.push(code);
                self.show(&[code]);
            }
            _ => {}
        }
        Err(Unfinished::Until(self.bus.now()))
    }

    /// What a handle on the console reads: a line and its end, in as many pieces as it takes.
    pub(super) fn read_console(&mut self, length: usize) -> Result<Vec<u8>, Unfinished> {
        if self.kept.typing.entered.is_empty() {
            self.kept.typing.entered = [self.read_line(LONGEST_LINE)?.as_slice(), b"\r\n"].concat();
            self.show(b"\n");
        }
        let entered = &mut self.kept.typing.entered;
        Ok(entered.drain(..length.min(entered.len())).collect())
    }
}
