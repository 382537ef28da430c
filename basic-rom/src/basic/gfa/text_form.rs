//! Reading and appending in the form that a host's text file has.

use std::borrow::Cow;

use emu_core::atari;

use super::channels::{Channel, Stream};
use super::examine::NATIVE_TEXT;
use super::{Error, Rom};
use crate::basic::data_file::{ByteOrderMark, SAMPLE, Sample};

const KEPT_RETURN: &str = "a CR alone does not end a line here, since the file looks as if BASIC wrote it; \
    if it should, give all lines the same end";
/// The first bytes of the byte-order marks.
const MARK_STARTS: [u8; 3] = [0xEF, 0xFE, 0xFF];
const LONGEST_MARK: u32 = 3;

impl Channel {
    /// The bytes for a text that is written to it.
    pub(super) fn in_own_form<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        let mut text = Cow::from(text);
        if self.appends_returns && text.ends_with(b"\r\n") {
            text.to_mut().pop();
        }
        match self.mark {
            Some(mark) => mark.encode(&text, NATIVE_TEXT).into(),
            None => text,
        }
    }
}

impl Rom<'_> {
    /// The start and the end of the file that a channel is, if it is no device.
    fn sample(&mut self, number: i32) -> Result<Option<Sample>, Error> {
        let Stream::File(handle) = self.channel(number)?.stream else {
            return Ok(None);
        };
        let file = self.tos.files.file(handle)?;
        file.flush(self.bus)?;
        let read =
            |offset| (file.path).with(self.bus, |files, path| files.read(path, offset, SAMPLE));
        Ok(Some(Sample::take(file.size, read)?))
    }

    /// Finds out how to append. CR LF at the end would make a text whose lines end in CR look as
    /// if BASIC had written it, and its lines would then be read as one.
    pub(super) fn adopt_form(&mut self, number: i32) -> Result<(), Error> {
        if let Some(sample) = self.sample(number)? {
            let has_returns = sample.tail.ends_with(b"\r")
                || sample.head.contains(&b'\r') && !sample.head.contains(&b'\n');
            let channel = self.channel(number)?;
            channel.mark = sample.mark();
            channel.appends_returns = has_returns && sample.return_ends_line();
        }
        Ok(())
    }

    /// The next character of a file's text.
    pub(super) fn next_character(&mut self, number: i32) -> Result<Option<u8>, Error> {
        let Channel {
            stream: Stream::File(handle),
            mark,
            ..
        } = *self.channel(number)?
        else {
            return Ok(None);
        };
        let file = self.tos.files.file(handle)?;
        Ok(match mark.filter(|mark| mark.is_utf16()) {
            Some(mark) => (file.read(self.bus, 2)?.first_chunk())
                .map(|pair| mark.decode(*pair, atari::encode)),
            None => file.read(self.bus, 1)?.pop(),
        })
    }

    /// The same, which stays the next.
    fn peek_character(&mut self, number: i32) -> Result<Option<u8>, Error> {
        let position = self.file(number)?.map(|file| file.position);
        let character = self.next_character(number)?;
        if let Some((file, position)) = self.file(number)?.zip(position) {
            file.position = position;
        }
        Ok(character)
    }

    /// The byte-order mark that is next to be read, if there is one.
    fn mark_ahead(&mut self, number: i32) -> Result<Option<ByteOrderMark>, Error> {
        let is_at_start = self.file(number)?.is_some_and(|file| file.position == 0);
        let may_be_marked = is_at_start
            && (self.channel(number)?.mark.is_some()
                || (self.peek_character(number)?).is_some_and(|it| MARK_STARTS.contains(&it)));
        let sample = if may_be_marked {
            self.sample(number)?
        } else {
            None
        };
        Ok(sample.and_then(|sample| sample.mark()))
    }

    /// Passes a byte-order mark, if reading is at the start of a file that has one.
    pub(super) fn pass_mark(&mut self, number: i32) -> Result<(), Error> {
        if let Some((mark, file)) = self.mark_ahead(number)?.zip(self.file(number)?) {
            file.position = mark.length().into();
            self.channel(number)?.mark = Some(mark);
        }
        Ok(())
    }

    /// EOF. A file that holds only a byte-order mark is empty.
    pub(super) fn is_at_end(&mut self, number: i32) -> Result<bool, Error> {
        Ok(
            match self.file(number)?.map(|file| (file.position, file.size)) {
                Some((0, size @ 1..=LONGEST_MARK)) => {
                    (self.mark_ahead(number)?).is_some_and(|mark| size == mark.length().into())
                }
                Some((position, size)) => position >= size,
                None => false,
            },
        )
    }

    /// Whether the CR that has just been read from a file ends a line with no LF after it.
    pub(super) fn return_ends_line(&mut self, number: i32) -> Result<bool, Error> {
        if self.peek_character(number)? == Some(b'\n') {
            return Ok(false);
        }
        if let Some(known) = self.channel(number)?.is_host_text {
            return Ok(known);
        }
        let ends_line = self.sample(number)?.is_some_and(|it| it.return_ends_line());
        let channel = self.channel(number)?;
        channel.is_host_text = Some(ends_line);
        if !ends_line {
            let note = format!("{}: {KEPT_RETURN}", channel.name);
            self.bus.note(note);
        }
        Ok(ends_line)
    }
}
