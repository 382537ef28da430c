//! Reading items and lines from a file, as INPUT# and LINE INPUT# do.

use super::{Device, File, Mode, Stream};
use crate::basic::data_file::ByteOrderMark;
use crate::basic::microsoft::{Dialect, Error, Halt, Outcome, Rom, Text};

/// What is read, which decides where it ends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Item {
    /// Up to a blank, a comma or the end of the line.
    Number,
    /// In quotes, or up to a comma or the end of the line.
    String,
    Line,
}

/// Reads bytes, and remembers them: if a device makes it wait, they are all put back.
struct Reader<'a, 'b, D: Dialect> {
    rom: &'a mut Rom<'b, D>,
    file: &'a mut File<D>,
    taken: Vec<u8>,
    /// The mark of the file, if text is being read from one in UTF-16.
    utf16: Option<ByteOrderMark>,
}

impl<D: Dialect> Reader<'_, '_, D> {
    fn next(&mut self) -> Outcome<Option<u8>> {
        let byte = match (self.file.unread.pop(), &mut self.file.stream) {
            (Some(byte), _) => Some(byte),
            (None, Stream::Sequential(handle, buffer)) => match self.utf16 {
                Some(mark) => {
                    (buffer.read_pair(self.rom, handle)?).map(|it| mark.decode(it, D::encode))
                }
                None => buffer.read(self.rom, handle)?,
            },
            (None, Stream::Device(device)) => device.read(self.rom)?,
            (None, Stream::Random(..)) => Some(self.rom.ram().byte(self.file.next_in_record()?)),
        };
        self.taken.extend(byte);
        Ok(byte)
    }

    fn required(&mut self) -> Outcome<u8> {
        Ok(self.next()?.ok_or(Error::INPUT_PAST_END)?)
    }

    /// Reads on for as long as `skips` holds, and gives the byte that stopped it.
    fn next_after(&mut self, skips: impl Fn(u8) -> bool) -> Outcome<Option<u8>> {
        loop {
            match self.next()? {
                Some(byte) if skips(byte) => {}
                byte => return Ok(byte),
            }
        }
    }

    fn put_back(&mut self) {
        self.file.unread.extend(self.taken.pop());
    }

    /// Takes the LF after a CR. A device is not kept waiting for one.
    fn finish_line(&mut self) -> Outcome {
        match self.file.stream {
            Stream::Device(_) => self.file.after_return = true,
            Stream::Random(..) if self.file.in_record == self.file.record_length => {}
            _ => {
                if self.next()?.is_some_and(|byte| byte != b'\n') {
                    self.put_back();
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, item: Item) -> Outcome<Text> {
        if let Stream::Sequential(handle, buffer) = &mut self.file.stream
            && buffer.position() == 0
        {
            self.file.mark = buffer.pass_mark(self.rom, handle)?;
        }
        self.utf16 = self.file.mark.filter(|mark| mark.is_utf16());
        let mut next = self.required()?;
        if std::mem::take(&mut self.file.after_return) && next == b'\n' {
            self.taken.clear();
            next = self.required()?;
        }
        while next == b' ' && item != Item::Line {
            next = self.required()?;
        }
        let is_quoted = next == b'"' && item == Item::String;
        let mut next = if is_quoted { self.next()? } else { Some(next) };
        let mut text = Text::new();
        while let Some(byte) = next {
            match (byte, item) {
                (0, _) => {}
                (b'"', _) if is_quoted => return self.skip_separator().map(|()| text),
                _ if is_quoted => text.push(byte),
                (b' ', Item::Number) => return self.skip_separator().map(|()| text),
                (b',', Item::Number | Item::String) => break,
                (b'\r', _) if !self.taken.ends_with(b"\n\r") || self.taken.len() < 2 => {
                    self.finish_line()?;
                    break;
                }
                (b'\n', _)
                    if (item != Item::Number || is_printed(&text))
                        && self.file.line_feed_ends_line(self.rom)? =>
                {
                    break;
                }
                // LF, or LF CR, continues a line.
                (b'\n' | b'\r', Item::String) | (b'\r', Item::Number) => {}
                _ => text.push(byte),
            }
            next = if text.is_full() { None } else { self.next()? };
        }
        while !is_quoted && item == Item::String && text.last() == Some(&b' ') {
            text.pop();
        }
        Ok(text)
    }

    /// After a closing quote or a blank: more blanks, and a comma or the end of the line.
    fn skip_separator(&mut self) -> Outcome {
        match self.next_after(|byte| byte == b' ')? {
            Some(b'\r') => self.finish_line()?,
            Some(b',') | None => {}
            Some(b'\n') if self.file.line_feed_ends_line(self.rom)? => {}
            Some(_) => self.put_back(),
        }
        Ok(())
    }
}

/// Whether this could be a number as programs print them: with no mark of its type, and a sign in
/// any exponent. After other numbers the original's meaning of LF is kept, which is none.
fn is_printed(number: &[u8]) -> bool {
    let has_bare_exponent = number
        .windows(2)
        .any(|pair| b"DEde".contains(&pair[0]) && pair[1].is_ascii_digit());
    !has_bare_exponent && !matches!(number.last(), Some(b'%' | b'!' | b'#'))
}

impl<D: Dialect> Rom<'_, D> {
    pub(in crate::basic::microsoft) fn require_readable(&self, number: u8) -> Outcome {
        match self.file_mode(number)? {
            Mode::Input | Mode::Random => Ok(()),
            Mode::Output | Mode::Append => Error::BAD_FILE_MODE.into(),
        }
    }

    fn read_with<T>(
        &mut self,
        number: u8,
        read: impl FnOnce(&mut Reader<D>) -> Outcome<T>,
    ) -> Outcome<T> {
        self.require_readable(number)?;
        self.with_file(number, |rom, file| {
            let mut reader = Reader {
                rom,
                file,
                taken: Vec::new(),
                utf16: None,
            };
            let outcome = read(&mut reader);
            let taken = reader.taken;
            match outcome {
                Err(Halt::Wait(_)) => file.unread.extend(taken.iter().rev()),
                _ => rom.spend(D::COSTS.file_byte.saturating_mul(taken.len() as u32)),
            }
            outcome
        })
    }

    pub(in crate::basic::microsoft) fn read_item(
        &mut self,
        number: u8,
        item: Item,
    ) -> Outcome<Text> {
        self.read_with(number, |reader| reader.item(item))
    }

    pub(in crate::basic::microsoft) fn read_bytes(
        &mut self,
        number: u8,
        count: usize,
    ) -> Outcome<Vec<u8>> {
        self.read_with(number, |reader| {
            (0..count).map(|_| reader.required()).collect()
        })
    }
}
