//! Where PRINT's output goes.

use serde::{Deserialize, Serialize};

use super::{Device, File, Mode, Stream};
use crate::basic::microsoft::{Arguments, Dialect, Error, Outcome, Parameter, Rom};

/// How far along its line some output is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Pen {
    /// From 0.
    pub(crate) column: u8,
    /// 255 is no limit.
    pub(crate) width: u8,
}

impl Pen {
    pub(crate) const ENDLESS: Self = Self {
        column: 0,
        width: u8::MAX,
    };

    pub(crate) fn limit(self) -> Option<u8> {
        (self.width != u8::MAX).then_some(self.width.max(1))
    }

    /// What a printer is sent for some bytes: they, and a new line wherever the width is reached.
    pub(crate) fn wrap(&mut self, bytes: &[u8]) -> Vec<u8> {
        const BACKSPACE: u8 = 8;
        let mut printed = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            if byte >= b' ' && self.limit().is_some_and(|width| self.column >= width) {
                printed.extend(b"\r\n");
                self.column = 0;
            }
            printed.push(byte);
            self.advance(byte);
            self.column = self.column.saturating_sub((byte == BACKSPACE).into());
        }
        printed
    }

    /// Counts a byte as a file does: control characters take no room.
    pub(crate) fn advance(&mut self, byte: u8) {
        match byte {
            b'\r' => self.column = 0,
            b' '.. => self.column = self.column.wrapping_add(1),
            _ => {}
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    Screen,
    Printer,
    File(u8),
}

impl Channel {
    /// What stands for these two among the file numbers, on the operand stack.
    pub(crate) const SCREEN: i32 = -1;
    pub(crate) const PRINTER: i32 = -2;
}

impl Parameter for Channel {
    fn take(arguments: &mut Arguments) -> Self {
        match arguments.whole() {
            Self::SCREEN => Self::Screen,
            Self::PRINTER => Self::Printer,
            number => Self::File(number as u8),
        }
    }
}

impl<D: Dialect> File<D> {
    fn write(&mut self, rom: &mut Rom<D>, bytes: &[u8]) -> Outcome {
        match &mut self.stream {
            Stream::Device(device) => return device.write(rom, bytes),
            Stream::Sequential(handle, buffer) => {
                let encoded = self.mark.map(|mark| mark.encode(bytes, D::NATIVE_TEXT));
                buffer.write(rom, handle, encoded.as_deref().unwrap_or(bytes))?;
            }
            Stream::Random(..) => {
                for &byte in bytes {
                    rom.ram().set_byte(self.next_in_record()?, byte);
                }
            }
        }
        rom.spend(D::COSTS.file_byte * bytes.len() as u32);
        bytes.iter().for_each(|byte| self.pen.advance(*byte));
        Ok(())
    }
}

impl<D: Dialect> Rom<'_, D> {
    /// Waits until the channel takes more, and says where it is in its line. A routine calls this
    /// before it writes anything, since it starts over after a wait.
    pub(crate) fn ready_to_write(&mut self, channel: Channel) -> Outcome<Pen> {
        let ready =
            |rom: &mut Self, device: &mut D::Device| device.ready(rom).map(|()| device.pen(rom));
        match channel {
            Channel::Screen => Ok(D::pen(self)),
            Channel::Printer => ready(self, &mut D::printer()),
            Channel::File(number) => self.with_file(number, |rom, file| match &mut file.stream {
                _ if file.mode == Mode::Input => Error::BAD_FILE_MODE.into(),
                Stream::Device(device) => ready(rom, device),
                _ => Ok(file.pen),
            }),
        }
    }

    pub(crate) fn write(&mut self, channel: Channel, bytes: &[u8]) -> Outcome {
        match channel {
            Channel::Screen => D::print(self, bytes),
            Channel::Printer => D::printer().write(self, bytes),
            Channel::File(number) => self.with_file(number, |rom, file| file.write(rom, bytes)),
        }
    }

    pub(crate) fn end_line(&mut self, channel: Channel) -> Outcome {
        match channel {
            Channel::Screen => D::end_line(self),
            Channel::Printer => D::printer().end_line(self),
            Channel::File(number) => self.with_file(number, |rom, file| match &mut file.stream {
                Stream::Device(device) => device.end_line(rom),
                _ => {
                    file.write(rom, file.line_end())?;
                    file.pen.column = 0;
                    Ok(())
                }
            }),
        }
    }

    /// How many bytes WRITE# must pad a random file's record with, so that its line ends last.
    pub(in crate::basic::microsoft) fn padding(&self, channel: Channel) -> u16 {
        let Channel::File(number) = channel else {
            return 0;
        };
        match self.file(number) {
            Ok(
                file @ File {
                    stream: Stream::Random(..),
                    ..
                },
            ) => file.record_length.saturating_sub(file.in_record + 2),
            _ => 0,
        }
    }

    pub(in crate::basic::microsoft) fn set_file_width(&mut self, number: u8, width: u8) -> Outcome {
        self.require_open(number)?;
        self.with_file(number, |rom, file| match &mut file.stream {
            Stream::Device(device) => device.set_width(rom, width),
            _ => {
                file.pen.width = width;
                Ok(())
            }
        })
    }
}
