//! The channels that PRINT and INPUT go by: files, devices, and the screen.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Error, Halt, Outcome, Place, Rom};
use crate::basic::data_file::ByteOrderMark;
use crate::os::tos::{Device, File, Handle};

/// The numbers that PRINT and LPRINT give their channels, which no program can.
pub(super) const SCREEN: i32 = -1;
pub(super) const PRINTER: i32 = -2;
const LAST: i32 = 99;
const DEVICES: [(&str, Device); 7] = [
    ("CON:", Device::Console),
    ("PRN:", Device::Printer),
    ("LST:", Device::Printer),
    ("AUX:", Device::Serial),
    ("MID:", Device::Midi),
    ("IKB:", Device::Keyboard),
    ("VID:", Device::Screen),
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Stream {
    File(Handle),
    Device(Device),
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Channel {
    pub(super) stream: Stream,
    /// How many characters there have been since the last carriage return.
    pub(super) column: u8,
    /// Of a random file: its records' length, and the strings or the memory that make one.
    pub(super) record_length: Option<u32>,
    pub(super) fields: Vec<(Place, u32)>,
    /// The mark at the file's start, once text has been read from there or is to be appended.
    #[serde(default)]
    pub(super) mark: Option<ByteOrderMark>,
    /// Whether a CR alone ends a line. That is found out at the first such CR, or before appending.
    #[serde(default)]
    pub(super) is_host_text: Option<bool>,
    /// Whether lines are appended to a file whose last line ends in CR alone, and so end in that.
    #[serde(default)]
    pub(super) appends_returns: bool,
    /// The name that it was opened by, for notes.
    #[serde(default)]
    pub(super) name: String,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Channels(pub(super) BTreeMap<i32, Channel>);

impl Channel {
    fn new(stream: Stream) -> Self {
        Self {
            stream,
            column: 0,
            record_length: None,
            fields: Vec::new(),
            mark: None,
            is_host_text: None,
            appends_returns: false,
            name: String::new(),
        }
    }

    fn advance(&mut self, bytes: &[u8]) {
        self.column = bytes.iter().fold(self.column, |column, code| match code {
            b'\r' => 0,
            b'\n' => column,
            8 => column.wrapping_sub(1),
            _ => column.wrapping_add(1),
        });
    }
}

impl Rom<'_> {
    pub(super) fn channel(&mut self, number: i32) -> Result<&mut Channel, Error> {
        let channels = &mut self.basic.channels.0;
        let standard = |device| Channel::new(Stream::Device(device));
        match number {
            SCREEN => Ok(channels.entry(number).or_insert(standard(Device::Console))),
            PRINTER => Ok(channels.entry(number).or_insert(standard(Device::Printer))),
            0..=LAST => channels.get_mut(&number).ok_or(Error::CHANNEL_CLOSED),
            _ => Err(Error::BAD_CHANNEL),
        }
    }

    /// The file that a channel is, if it is no device.
    pub(super) fn file(&mut self, number: i32) -> Result<Option<&mut File>, Error> {
        match self.channel(number)?.stream {
            Stream::File(handle) => Ok(Some(self.tos.files.file(handle)?)),
            Stream::Device(_) => Ok(None),
        }
    }

    /// Opens a device or a file, in one of the modes of OPEN.
    pub(super) fn open_stream(&mut self, mode: u8, name: &[u8]) -> Result<Stream, Error> {
        if let Some((_, device)) = DEVICES
            .iter()
            .find(|(own, _)| name.eq_ignore_ascii_case(own.as_bytes()))
        {
            return Ok(Stream::Device(*device));
        }
        let (now, files) = (self.tos.calendar.now(self.bus), &mut self.tos.files);
        let handle = match files.open(self.bus, name, mode != b'I', (mode == b'O').then_some(now)) {
            Err(crate::os::tos::Error::NO_SUCH_FILE) if b"AR".contains(&mode) => {
                files.open(self.bus, name, true, Some(now))?
            }
            opened => opened?,
        };
        if mode == b'A' {
            let file = files.file(handle)?;
            file.position = file.size;
        }
        Ok(Stream::File(handle))
    }

    pub(super) fn open(
        &mut self,
        mode: u8,
        number: i32,
        name: &[u8],
    ) -> Result<&mut Channel, Error> {
        if !(0..=LAST).contains(&number) {
            return Err(Error::BAD_CHANNEL);
        } else if self.basic.channels.0.contains_key(&number) {
            return Err(Error::CHANNEL_IN_USE);
        }
        let mut channel = Channel::new(self.open_stream(mode, name)?);
        channel.name = String::from_utf8_lossy(name).into();
        self.basic.channels.0.insert(number, channel);
        if mode == b'A' {
            self.adopt_form(number)?;
        }
        self.channel(number)
    }

    fn close_stream(&mut self, stream: Stream) -> Result<(), Error> {
        match stream {
            Stream::File(handle) => Ok(self.tos.files.close(self.bus, handle)?),
            Stream::Device(_) => Ok(()),
        }
    }

    pub(super) fn close(&mut self, number: i32) -> Result<(), Error> {
        let channel = self.basic.channels.0.remove(&number);
        channel.map_or(Ok(()), |channel| self.close_stream(channel.stream))
    }

    /// Closes every channel, even after one has failed.
    pub(super) fn close_all(&mut self) -> Result<(), Error> {
        (0..=LAST)
            .map(|number| self.close(number))
            .fold(Ok(()), Result::and)
    }

    fn write_stream(&mut self, stream: Stream, bytes: &[u8]) -> Result<(), Error> {
        match stream {
            Stream::Device(device) => self.tos.output(self.bus, device, bytes),
            Stream::File(handle) => {
                let now = self.tos.calendar.now(self.bus);
                self.tos.files.file(handle)?.write(self.bus, bytes, now)?;
            }
        }
        Ok(())
    }

    /// Writes text. What is appended to a host's file takes that file's form.
    pub(super) fn write(&mut self, number: i32, text: &[u8]) -> Result<(), Error> {
        let channel = self.channel(number)?;
        let appended = channel.in_own_form(text);
        channel.advance(text);
        let stream = channel.stream;
        self.write_stream(stream, &appended)
    }

    /// Writes bytes as they are.
    pub(super) fn write_bytes(&mut self, number: i32, bytes: &[u8]) -> Result<(), Error> {
        let channel = self.channel(number)?;
        channel.advance(bytes);
        let stream = channel.stream;
        self.write_stream(stream, bytes)
    }

    /// Writes a whole file, or to a device. If that fails, an old file stays as it was.
    pub(super) fn save(&mut self, name: &[u8], bytes: &[u8]) -> Result<(), Error> {
        if name.ends_with(b":") {
            let stream = self.open_stream(b'O', name)?;
            return self
                .write_stream(stream, bytes)
                .and(self.close_stream(stream));
        }
        let (now, path) = (
            self.tos.calendar.now(self.bus),
            self.tos.files.resolve(self.bus, name)?,
        );
        Ok(path.with(self.bus, |files, path| files.replace(path, bytes, now))?)
    }

    pub(super) fn load(&mut self, name: &[u8]) -> Result<Vec<u8>, Error> {
        let path = self.tos.files.resolve(self.bus, name)?;
        Ok(path.with(self.bus, |files, path| {
            files.read(path, 0, crate::os::tos::access::RAM_END)
        })?)
    }

    /// So many bytes. From a device they are gathered while the statement waits.
    pub(super) fn read(&mut self, number: i32, count: usize) -> Outcome<Vec<u8>> {
        let device = match self.channel(number)?.stream {
            Stream::Device(device) => device,
            Stream::File(handle) => {
                let bytes = self.tos.files.file(handle)?.read(self.bus, count)?;
                return Ok(Some(bytes)
                    .filter(|it| it.len() == count)
                    .ok_or(Error::END_OF_FILE)?);
            }
        };
        while self.basic.answer.get_or_insert_default().len() < count {
            let code = self.tos.input(self.bus, device).map_err(Halt::waiting)?;
            self.basic.answer.get_or_insert_default().push(code as u8);
        }
        Ok(self.basic.answer.take().unwrap_or_default())
    }

    /// The bytes up to the end of the line, or to a comma outside quotes if `is_item`. It also says
    /// whether they were ended so, and not by the end of the file.
    pub(super) fn read_text(&mut self, number: i32, is_item: bool) -> Outcome<(Vec<u8>, bool)> {
        let stream = self.channel(number)?.stream;
        self.pass_mark(number)?;
        let mut text = self.basic.answer.take().unwrap_or_default();
        let mut is_quoted = text.iter().filter(|code| **code == b'"').count() % 2 == 1;
        while text.len() < super::memory::LONGEST_STRING {
            let code = match stream {
                Stream::File(_) => self.next_character(number)?,
                Stream::Device(device) => match self.tos.input(self.bus, device) {
                    Ok(code) => Some(if code as u8 == b'\r' {
                        b'\n'
                    } else {
                        code as u8
                    }),
                    Err(waiting) => {
                        self.basic.answer = Some(text);
                        return Err(Halt::waiting(waiting));
                    }
                },
            };
            is_quoted ^= code == Some(b'"');
            match code {
                None if text.is_empty() => return Err(Error::END_OF_FILE.into()),
                None => return Ok((text, false)),
                Some(b'\n') => break,
                Some(b'\r') if !(is_item && is_quoted) && self.return_ends_line(number)? => break,
                Some(b',') if is_item && !is_quoted => break,
                Some(code) => text.push(code),
            }
        }
        text.pop_if(|last| *last == b'\r');
        Ok((text, true))
    }
}
