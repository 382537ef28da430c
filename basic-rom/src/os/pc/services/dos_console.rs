//! INT 21h, functions 01h to 0Ch: characters to and from the console, AUX and PRN.

use emu_core::i8086::Byte::{Al, Dl};
use emu_core::i8086::{Flag, Segment, Word};
use serde::{Deserialize, Serialize};

use super::{Call, Served, Unfinished};
use crate::os::pc::bios::{keyboard, printer};

const BACKSPACE: u8 = 8;
const END_OF_TEXT: u8 = 0x1A;
/// What DOS's own buffer for a line holds.
const LONGEST_LINE: usize = 127;

/// What has been typed and not yet handed over.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Typing {
    /// The second half of a key that has no character.
    scan: Option<u8>,
    line: Vec<u8>,
    /// What is left of a line that was entered for a handle.
    entered: Vec<u8>,
}

impl Call<'_> {
    pub(super) fn dos_console(&mut self, function: u8) -> Served {
        let (dl, text) = (self.cpu.byte(Dl), self.cpu.pointer(Segment::Ds, Word::Dx));
        let answer = match function {
            0x01 => {
                let code = self.take_code()?;
                self.show(&[code]);
                code
            }
            0x03 => self
                .receive_serial(0)?
                .map_or(END_OF_TEXT, |[_, byte]| byte),
            0x04 => self.send_serial(0, dl).map(|_| dl)?,
            0x05 => {
                printer::print(self.bus, 0, &[dl]);
                dl
            }
            0x06 if dl == 0xFF => {
                let code = self.take_code().ok();
                self.cpu.set_flag(Flag::Zero, code.is_none());
                code.unwrap_or(0)
            }
            0x02 | 0x06 => {
                self.show(&[dl]);
                dl
            }
            0x07 | 0x08 => self.take_code()?,
            0x09 => {
                let codes: Vec<u8> = self
                    .bytes_at(text)
                    .take_while(|&code| code != b'$')
                    .collect();
                self.show(&codes);
                b'$'
            }
            0x0A => {
                let room = usize::from(self.bus.memory.read(text.address()));
                if let Some(longest) = room.checked_sub(1) {
                    let line = self.read_line(longest)?;
                    self.store(
                        text + 1,
                        &[&[line.len() as u8], line.as_slice(), b"\r"].concat(),
                    );
                }
                b'\r'
            }
            0x0B => u8::from(self.kept.typing.scan.is_some() || self.peek_key().is_some()) * 0xFF,
            _ => return self.flush_and_read(),
        };
        self.cpu.set_byte(Al, answer);
        Ok(())
    }

    fn flush_and_read(&mut self) -> Served {
        // A call that waits is made again and again, and must empty the ring only the first time.
        if std::mem::replace(&mut self.kept.progress, 1) == 0 {
            while keyboard::read(&mut self.bus.memory).is_some() {}
        }
        if let function @ (0x01 | 0x06..=0x08 | 0x0A) = self.cpu.byte(Al) {
            self.dos_console(function)?;
        }
        self.kept.progress = 0;
        Ok(())
    }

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
