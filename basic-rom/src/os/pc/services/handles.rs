//! INT 21h: the files that machine code has open, and the functions on them.

use std::collections::BTreeMap;

use emu_core::i8086::Byte::Al;
use emu_core::i8086::Segment::Ds;
use emu_core::i8086::Word::{Ax, Bx, Cx, Dx};
use serde::{Deserialize, Serialize};

use super::dos_files::Failure;
use super::{Call, Unfinished};
use crate::os::pc::bios::printer;
use crate::os::pc::dos::{Device, DosError, Opening, Path};

const MOST_HANDLES: u16 = 20;
/// Standard input, output and error, AUX and PRN.
const STANDARD: [Device; 5] = [
    Device::Console,
    Device::Console,
    Device::Console,
    Device::Serial(0),
    Device::Printer(0),
];
/// What IOCTL says of a device, and of the console.
const IS_DEVICE: u16 = 0x80;
const IS_CONSOLE: u16 = 0x03;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Handles(BTreeMap<u16, Handle>);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Handle {
    Device(Device),
    File(File),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct File {
    path: Path,
    position: u32,
    is_writable: bool,
}

impl Default for Handles {
    fn default() -> Self {
        Self((0..).zip(STANDARD.map(Handle::Device)).collect())
    }
}

impl Call<'_> {
    pub(super) fn open_handle(&mut self, path: Path, opening: Opening) -> Result<(), Failure> {
        let free = (0..MOST_HANDLES).find(|number| !self.kept.handles.0.contains_key(number));
        let number = free.ok_or(DosError::TooManyOpenFiles)?;
        self.dos.open(self.bus, &path, opening)?;
        let handle = match path.device() {
            Some(device) => Handle::Device(device),
            None => Handle::File(File {
                path,
                position: 0,
                is_writable: opening != Opening::Read,
            }),
        };
        self.kept.handles.0.insert(number, handle);
        self.cpu[Ax] = number;
        Ok(())
    }

    /// A function on the handle in BX.
    pub(super) fn use_handle(&mut self, function: u8) -> Result<(), Failure> {
        let number = self.cpu[Bx];
        let handle = self.kept.handles.0.get(&number).cloned();
        match (function, handle.ok_or(DosError::InvalidHandle)?) {
            (0x3E, _) => drop(self.kept.handles.0.remove(&number)),
            (_, Handle::Device(device)) => self.use_device(function, device)?,
            (_, Handle::File(mut file)) => {
                self.use_file(function, &mut file)?;
                self.kept.handles.0.insert(number, Handle::File(file));
            }
        }
        Ok(())
    }

    fn use_file(&mut self, function: u8, file: &mut File) -> Result<(), Failure> {
        match (function, self.cpu.byte(Al)) {
            (0x3F, _) => {
                let bytes =
                    self.dos
                        .read(self.bus, &file.path, file.position, self.cpu[Cx].into())?;
                self.answer_bytes(&bytes);
                file.position = file.position.saturating_add(bytes.len() as u32);
            }
            (0x40, _) if !file.is_writable => return Err(DosError::AccessDenied.into()),
            (0x40, _) => {
                let bytes = self.bytes_to_write();
                let written = match bytes.len() {
                    0 => self.dos.resize(self.bus, &file.path, file.position),
                    _ => self.dos.write(self.bus, &file.path, file.position, &bytes),
                };
                // A full disk is no error: only the count shows it.
                self.cpu[Ax] = match written {
                    Err(DosError::DiskFull) => 0,
                    written => written.map(|()| self.cpu[Cx])?,
                };
                file.position = file.position.saturating_add(self.cpu[Ax].into());
            }
            (0x42, origin @ 0..=2) => {
                let length = self.dos.length(self.bus, &file.path)?;
                let distance = u32::from(self.cpu[Cx]) << 16 | u32::from(self.cpu[Dx]);
                file.position =
                    [0, file.position, length][usize::from(origin)].wrapping_add(distance);
                (self.cpu[Dx], self.cpu[Ax]) = ((file.position >> 16) as u16, file.position as u16);
            }
            (0x44, 0) => self.cpu[Dx] = file.path.drive.0.into(),
            (0x57, 0) => {
                let written = self.dos.entry(self.bus, &file.path)?.written;
                (self.cpu[Cx], self.cpu[Dx]) = (written.time, written.date);
            }
            _ => return Err(Unfinished::UnknownFunction.into()),
        }
        Ok(())
    }

    fn use_device(&mut self, function: u8, device: Device) -> Result<(), Unfinished> {
        match (function, device) {
            (0x3F, Device::Console) => {
                let bytes = self.read_console(self.cpu[Cx].into())?;
                self.answer_bytes(&bytes);
            }
            (0x3F, Device::Serial(number)) if self.cpu[Cx] > 0 => {
                let received = self.receive_serial(number)?;
                self.answer_bytes(received.map(|[_, byte]| byte).as_slice());
            }
            (0x3F, _) => self.answer_bytes(&[]),
            (0x40, _) => self.cpu[Ax] = self.write_device(device)?,
            (0x42, _) => (self.cpu[Dx], self.cpu[Ax]) = (0, 0),
            (0x44, _) if self.cpu.byte(Al) == 0 => {
                self.cpu[Dx] = IS_DEVICE
                    | if device == Device::Console {
                        IS_CONSOLE
                    } else {
                        0
                    };
            }
            _ => return Err(Unfinished::UnknownFunction),
        }
        Ok(())
    }

    fn write_device(&mut self, device: Device) -> Result<u16, Unfinished> {
        let bytes = self.bytes_to_write();
        match device {
            Device::Null => {}
            Device::Console => self.show(&bytes),
            Device::Printer(number) => drop(printer::print(self.bus, number, &bytes)),
            Device::Serial(number) => {
                while let Some(&byte) = bytes.get(usize::from(self.kept.progress))
                    && self.send_serial(number, byte)?.is_some()
                {
                    self.kept.progress += 1;
                }
                return Ok(std::mem::take(&mut self.kept.progress));
            }
        }
        Ok(self.cpu[Cx])
    }

    fn bytes_to_write(&self) -> Vec<u8> {
        self.bytes_at(self.cpu.pointer(Ds, Dx))
            .take(self.cpu[Cx].into())
            .collect()
    }

    fn answer_bytes(&mut self, bytes: &[u8]) {
        self.store(self.cpu.pointer(Ds, Dx), bytes);
        self.cpu[Ax] = bytes.len() as u16;
    }
}
