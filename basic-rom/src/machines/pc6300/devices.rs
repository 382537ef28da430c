//! The devices that can be opened as files.

use serde::{Deserialize, Serialize};

use super::com::Port;
use super::printers::Printer;
use super::{Pc, Rom, terminal};
use crate::basic::microsoft::{Device, Error, Mode, Outcome, Pen, Wait};
use crate::os::pc::dos;

const END_OF_FILE: u8 = 0x1A;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Attachment {
    Null,
    /// With a width of its own, once it has been given one.
    Screen {
        width: Option<u8>,
    },
    /// With the byte that EOF has looked at, or the second byte of an extended key.
    Keyboard {
        next: Option<u8>,
    },
    Printer(Printer),
    Serial(Port),
}

impl Attachment {
    /// Opens one of BASIC's own devices, by its name without the colon.
    pub(super) fn open(rom: &mut Rom, name: &[u8], settings: &[u8], mode: Mode) -> Outcome<Self> {
        match (name, mode) {
            (b"KYBD", Mode::Input | Mode::Random) => Ok(Self::Keyboard { next: None }),
            (b"SCRN" | b"CONS", Mode::Output) | (b"CONS", Mode::Random) => {
                Ok(Self::Screen { width: None })
            }
            (b"KYBD" | b"SCRN" | b"CONS", _)
            | (b"LPT1" | b"LPT2" | b"LPT3", Mode::Input | Mode::Append) => {
                Error::BAD_FILE_MODE.into()
            }
            (b"LPT1" | b"LPT2" | b"LPT3", _) => Printer::numbered(name[3] - b'1')
                .open(rom)
                .map(Self::Printer),
            (b"COM1" | b"COM2" | b"COM3" | b"COM4", _) => {
                Port(name[3] - b'1').open(rom, settings).map(Self::Serial)
            }
            _ => Error::BAD_FILE_NUMBER.into(),
        }
    }

    /// Opens a device that DOS knows in every directory.
    pub(super) fn open_for_dos(rom: &mut Rom, device: dos::Device, mode: Mode) -> Outcome<Self> {
        let name = match (device, mode) {
            (dos::Device::Null, _) => return Ok(Self::Null),
            (dos::Device::Console, Mode::Input) => "KYBD".into(),
            (dos::Device::Console, _) => "SCRN".into(),
            (dos::Device::Printer(number), _) => format!("LPT{}", number + 1),
            (dos::Device::Serial(number), _) => format!("COM{}", number + 1),
        };
        // DOS takes any writing mode, where BASIC's own devices refuse some.
        let mode = match (device, mode) {
            (dos::Device::Console, Mode::Random) | (_, Mode::Append) => Mode::Output,
            _ => mode,
        };
        Self::open(rom, name.as_bytes(), b"", mode)
    }

    /// Sets the width that a device has when it is next opened.
    pub(super) fn set_usual_width(rom: &mut Rom, name: &[u8], width: u8) -> Outcome {
        match name {
            b"LPT1" | b"LPT2" | b"LPT3" => Printer::numbered(name[3] - b'1').set_width(rom, width),
            b"COM1" | b"COM2" | b"COM3" | b"COM4" => {
                Port(name[3] - b'1').set_usual_width(rom, width);
                Ok(())
            }
            _ if Self::is_known(name) => Ok(()),
            _ => Error::BAD_FILE_NAME.into(),
        }
    }

    /// Whether BASIC has a device of this name.
    pub(super) fn is_known(name: &[u8]) -> bool {
        matches!(
            name,
            b"KYBD"
                | b"SCRN"
                | b"CONS"
                | [b'L', b'P', b'T', b'1'..=b'3']
                | [b'C', b'O', b'M', b'1'..=b'4']
        )
    }

    fn port(&mut self) -> Option<&mut Port> {
        match self {
            Self::Serial(port) => Some(port),
            _ => None,
        }
    }
}

impl Device<Pc> for Attachment {
    fn ready(&mut self, rom: &mut Rom) -> Outcome {
        self.port().map_or(Ok(()), |port| port.ready(rom))
    }

    fn write(&mut self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        match self {
            Self::Null => {}
            Self::Printer(printer) => printer.write(rom, bytes)?,
            Self::Serial(port) => port.write(rom, bytes)?,
            Self::Screen { width: None } => terminal::show(rom, bytes),
            Self::Screen { width: Some(width) } => {
                rom.dialect.console.write_within(rom.bus, bytes, *width)
            }
            Self::Keyboard { .. } => return Error::BAD_FILE_MODE.into(),
        }
        Ok(())
    }

    fn end_line(&mut self, rom: &mut Rom) -> Outcome {
        match self {
            Self::Printer(printer) => printer.end_line(rom),
            _ => self.write(rom, b"\r"),
        }
    }

    fn pen(&self, rom: &mut Rom) -> Pen {
        let console = &rom.dialect.console;
        match self {
            Self::Screen { width } => Pen {
                column: console.column(),
                width: width.unwrap_or(console.width()),
            },
            Self::Printer(printer) => printer.pen(rom),
            Self::Serial(port) => port.pen(rom),
            Self::Null | Self::Keyboard { .. } => Pen::ENDLESS,
        }
    }

    fn set_width(&mut self, rom: &mut Rom, new: u8) -> Outcome {
        match self {
            Self::Screen { width } => *width = Some(new),
            Self::Printer(printer) => printer.set_width(rom, new)?,
            Self::Serial(port) => port.set_width(rom, new)?,
            Self::Null | Self::Keyboard { .. } => {}
        }
        Ok(())
    }

    fn read(&mut self, rom: &mut Rom) -> Outcome<Option<u8>> {
        match self {
            Self::Null => Ok(None),
            Self::Serial(port) => port.read(rom),
            Self::Screen { .. } | Self::Printer(_) => Error::BAD_FILE_MODE.into(),
            Self::Keyboard {
                next: next @ Some(_),
            } => Ok(next.take().filter(|byte| *byte != END_OF_FILE)),
            Self::Keyboard { next } => {
                let Some(key) = rom.dialect.console.read_key(rom.bus) else {
                    return Wait::Key.into();
                };
                *next = (key.code == 0).then_some(key.scan);
                Ok((key.code != END_OF_FILE).then_some(key.code))
            }
        }
    }

    fn is_at_end(&mut self, rom: &mut Rom) -> Outcome<bool> {
        if let Some(port) = self.port() {
            return port.is_at_end(rom);
        }
        let byte = self.read(rom)?;
        if let Self::Keyboard { next } = self {
            *next = byte.or(Some(END_OF_FILE));
        }
        Ok(byte.is_none())
    }

    fn waiting(&mut self, rom: &mut Rom) -> Outcome<u32> {
        match self {
            Self::Serial(port) => port.waiting(rom),
            Self::Screen { .. } | Self::Printer(_) => Error::BAD_FILE_MODE.into(),
            Self::Null | Self::Keyboard { .. } => Ok(0),
        }
    }

    fn room(&mut self, rom: &mut Rom) -> Outcome<u32> {
        match self {
            Self::Serial(port) => port.room(rom),
            Self::Screen { .. } | Self::Printer(_) => Error::BAD_FILE_MODE.into(),
            Self::Null | Self::Keyboard { .. } => Ok(1),
        }
    }

    fn close(&mut self, rom: &mut Rom) -> Outcome {
        self.port().map_or(Ok(()), |port| port.close(rom))
    }
}
