//! What the handles of GEMDOS lead to, and reading and writing through them.

use std::collections::{BTreeMap, BTreeSet};

use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::{Answer, Device, Error, Handle, Stack, Tos, Waiting};

pub(super) const INPUT: Handle = Handle(0);
pub(super) const OUTPUT: Handle = Handle(1);
pub(super) const AUXILIARY: Handle = Handle(2);
pub(super) const PRINTER: Handle = Handle(3);
/// The handles below this are the standard ones, which Fforce can lead elsewhere.
const STANDARD: u16 = 6;
/// Those of Fdup lie above those of files.
const DUPLICATES: std::ops::Range<u16> = 128..192;
/// In the order of their handles, from -1 down.
const DEVICES: [(&[u8], Device); 3] = [
    (b"CON:", Device::Console),
    (b"AUX:", Device::Serial),
    (b"PRN:", Device::Printer),
];
/// What a character is read as at the end of a file.
const END_OF_FILE: i32 = 0xFF1A;
/// A device takes no more at once.
const LONGEST_WRITE: usize = 32_767;
const BACKSPACE: u8 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Stream {
    Device(Device),
    File(Handle),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Streams {
    /// What Fforce and Fdup have made.
    aliases: BTreeMap<Handle, Stream>,
    /// Files that have been closed, but to which an alias still leads.
    lingering: BTreeSet<Handle>,
    /// What a read that waits has got so far.
    pub(super) typed: Vec<u8>,
}

impl Streams {
    fn stream(&self, handle: Handle) -> Stream {
        let usual = match handle {
            INPUT | OUTPUT => DEVICES.first(),
            AUXILIARY | PRINTER => DEVICES.get(usize::from(handle.0 - 1)),
            _ => DEVICES.get(usize::from(!handle.0)),
        };
        let usual = usual.map_or(Stream::File(handle), |(_, device)| Stream::Device(*device));
        self.aliases.get(&handle).copied().unwrap_or(usual)
    }

    pub(super) fn is_console(&self, handle: Handle) -> bool {
        self.stream(handle) == Stream::Device(Device::Console)
    }

    /// The handle of the file that a handle leads to. A device has none.
    pub(super) fn file(&self, handle: u16) -> Result<Handle, Error> {
        match self.stream(Handle(handle)) {
            Stream::File(handle) => Ok(handle),
            Stream::Device(_) => Err(Error::BAD_HANDLE),
        }
    }
}

/// The handle that opening a name gives, if it is a device's.
pub(super) fn device_handle(name: &[u8]) -> Option<i32> {
    let index = DEVICES
        .iter()
        .position(|(own, _)| own.eq_ignore_ascii_case(name))?;
    Some((!index as u16).into())
}

impl Tos {
    /// Whether a character has come from a handle's device, or is left in its file.
    pub(super) fn can_read(&mut self, bus: &mut Bus, handle: Handle) -> bool {
        match self.streams.stream(handle) {
            Stream::Device(device) => self.has_input(bus, device),
            Stream::File(handle) => self
                .files
                .file(handle)
                .is_ok_and(|it| it.position < it.size),
        }
    }

    pub(super) fn read_character(&mut self, bus: &mut Bus, handle: Handle) -> Answer {
        match self.streams.stream(handle) {
            Stream::Device(device) => self.input(bus, device),
            Stream::File(handle) => {
                let bytes = self.files.file(handle).and_then(|file| file.read(bus, 1));
                Ok(bytes
                    .unwrap_or_default()
                    .first()
                    .map_or(END_OF_FILE, |byte| (*byte).into()))
            }
        }
    }

    /// Up to Return, which is left out. The keyboard's line is shown, and Backspace mends it.
    pub(super) fn read_line(
        &mut self,
        bus: &mut Bus,
        handle: Handle,
        room: usize,
    ) -> Result<Vec<u8>, Waiting> {
        let echoes = self.streams.is_console(handle);
        let mut turns = 0..super::MOST_KEYS_AT_ONCE;
        while self.streams.typed.len() < room {
            if echoes && turns.next().is_none() {
                return Err(Waiting::Key);
            }
            let (key, typed) = (self.read_character(bus, handle)?, &mut self.streams.typed);
            let echo: &[u8] = match key as u8 {
                _ if key == END_OF_FILE => break,
                b'\n' if !echoes && typed.is_empty() => continue,
                b'\r' | b'\n' => break,
                BACKSPACE if echoes => typed.pop().map_or(b"", |_| b"\x08 \x08"),
                code => {
                    typed.push(code);
                    &[code]
                }
            };
            self.console.write(bus, if echoes { echo } else { b"" });
        }
        self.console.write(bus, if echoes { b"\r" } else { b"" });
        Ok(std::mem::take(&mut self.streams.typed))
    }

    /// Fread.
    pub(super) fn read_stream(&mut self, bus: &mut Bus, mut stack: Stack) -> Answer {
        let (handle, length, at) = (Handle(stack.word()), stack.long() as usize, stack.long());
        let bytes = match self.streams.stream(handle) {
            Stream::File(handle) => self.files.file(handle).and_then(|it| it.read(bus, length)),
            Stream::Device(Device::Console) if length > 1 => {
                Ok(self.read_line(bus, handle, length)?)
            }
            Stream::Device(device) => {
                while self.streams.typed.len() < length.min(LONGEST_WRITE) {
                    let byte = self.input(bus, device)?;
                    self.streams.typed.push(byte as u8);
                }
                Ok(std::mem::take(&mut self.streams.typed))
            }
        };
        let bytes = bytes.inspect(|bytes| bus.memory.write_all(Address(at), bytes));
        Ok(bytes.map_or_else(Error::code, |bytes| bytes.len() as i32))
    }

    /// Gives how many bytes were taken, or an error.
    pub(super) fn write_stream(&mut self, bus: &mut Bus, handle: Handle, bytes: &[u8]) -> i32 {
        match self.streams.stream(handle) {
            Stream::Device(device) => {
                let bytes = &bytes[..bytes.len().min(LONGEST_WRITE)];
                self.output(bus, device, bytes);
                bytes.len() as i32
            }
            Stream::File(handle) => {
                let (now, file) = (self.calendar.now(bus), self.files.file(handle));
                let written =
                    file.and_then(|it| it.write(bus, bytes, now).and_then(|()| it.flush(bus)));
                written.map_or_else(Error::code, |()| bytes.len() as i32)
            }
        }
    }

    fn open_stream(&mut self, handle: u16) -> Result<Stream, Error> {
        match self.streams.stream(Handle(handle)) {
            Stream::File(handle) => self.files.file(handle).map(|_| Stream::File(handle)),
            device => Ok(device),
        }
    }

    /// Fdup.
    pub(super) fn duplicate(&mut self, standard: u16) -> Result<i32, Error> {
        let stream = self
            .open_stream(standard)
            .ok()
            .filter(|_| standard < STANDARD);
        let (stream, aliases) = (stream.ok_or(Error::BAD_HANDLE)?, &mut self.streams.aliases);
        let handle = DUPLICATES.map(Handle).find(|it| !aliases.contains_key(it));
        let handle = handle.ok_or(Error::NO_HANDLES)?;
        aliases.insert(handle, stream);
        Ok(handle.0.into())
    }

    /// Fforce.
    pub(super) fn force(&mut self, bus: &mut Bus, standard: u16, other: u16) -> Result<(), Error> {
        let stream = self.open_stream(other).ok().filter(|_| standard < STANDARD);
        (self.streams.aliases).insert(Handle(standard), stream.ok_or(Error::BAD_HANDLE)?);
        self.close_lingering(bus)
    }

    /// Fclose. A standard handle goes back to its device.
    pub(super) fn close_stream(&mut self, bus: &mut Bus, handle: u16) -> Result<(), Error> {
        if self.streams.aliases.remove(&Handle(handle)).is_none()
            && let Stream::File(handle) = self.open_stream(handle)?
        {
            self.streams.lingering.insert(handle);
        }
        self.close_lingering(bus)
    }

    fn close_lingering(&mut self, bus: &mut Bus) -> Result<(), Error> {
        let Streams {
            aliases, lingering, ..
        } = &mut self.streams;
        let is_free = |handle: &Handle| !aliases.values().any(|it| *it == Stream::File(*handle));
        let closed = lingering
            .extract_if(.., is_free)
            .map(|it| self.files.close(bus, it));
        closed.fold(Ok(()), Result::and)
    }
}
