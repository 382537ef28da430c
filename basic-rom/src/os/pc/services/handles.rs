//! INT 21h: the files that machine code has open, and the functions on them.

use std::collections::BTreeMap;

use emu_core::i8086::Byte::Al;
use emu_core::i8086::Segment::Ds;
use emu_core::i8086::Word::{Ax, Bx, Cx, Dx};
use serde::{Deserialize, Serialize};

use super::row::{Failure, Function, attempt};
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

pub(super) const FUNCTIONS: &[Function] = &[
    attempt(0x3E, "Close handle", close),
    attempt(0x3F, "Read handle", read),
    attempt(0x40, "Write handle", write),
    attempt(0x42, "Move file pointer", move_file_pointer),
    attempt(
        0x44,
        "Get device information (AL=0)",
        get_device_information,
    ),
    attempt(0x57, "Get file date and time (AL=0)", get_date_and_time),
];

fn close(call: &mut Call) -> Result<(), Failure> {
    let closed = call.kept.handles.0.remove(&call.cpu[Bx]);
    Ok(closed.map(drop).ok_or(DosError::InvalidHandle)?)
}

fn read(call: &mut Call) -> Result<(), Failure> {
    let length = call.cpu[Cx];
    let bytes = match call.handle()? {
        Handle::File(file) => {
            let bytes = call
                .dos
                .read(call.bus, &file.path, file.position, length.into())?;
            let end = file.position.saturating_add(bytes.len() as u32);
            call.move_to(file, end);
            bytes
        }
        Handle::Device(Device::Console) => call.read_console(length.into())?,
        Handle::Device(Device::Serial(number)) if length > 0 => {
            Vec::from_iter(call.receive_serial(number)?.map(|[_, byte]| byte))
        }
        Handle::Device(_) => Vec::new(),
    };
    call.store(call.cpu.pointer(Ds, Dx), &bytes);
    call.cpu[Ax] = bytes.len() as u16;
    Ok(())
}

fn write(call: &mut Call) -> Result<(), Failure> {
    match call.handle()? {
        Handle::Device(device) => call.cpu[Ax] = call.write_device(device)?,
        Handle::File(file) if !file.is_writable => return Err(DosError::AccessDenied.into()),
        Handle::File(file) => {
            let bytes = call.bytes_to_write();
            let written = match bytes.len() {
                0 => call.dos.resize(call.bus, &file.path, file.position),
                _ => call.dos.write(call.bus, &file.path, file.position, &bytes),
            };
            // A full disk is no error: only the count shows it.
            call.cpu[Ax] = match written {
                Err(DosError::DiskFull) => 0,
                written => written.map(|()| call.cpu[Cx])?,
            };
            let end = file.position.saturating_add(call.cpu[Ax].into());
            call.move_to(file, end);
        }
    }
    Ok(())
}

fn move_file_pointer(call: &mut Call) -> Result<(), Failure> {
    let position = match (call.handle()?, call.cpu.byte(Al)) {
        (Handle::Device(_), _) => 0,
        (Handle::File(file), origin @ 0..=2) => {
            let length = call.dos.length(call.bus, &file.path)?;
            let distance = u32::from(call.cpu[Cx]) << 16 | u32::from(call.cpu[Dx]);
            let position = [0, file.position, length][usize::from(origin)].wrapping_add(distance);
            call.move_to(file, position);
            position
        }
        _ => return Err(Unfinished::UnknownFunction.into()),
    };
    (call.cpu[Dx], call.cpu[Ax]) = ((position >> 16) as u16, position as u16);
    Ok(())
}

fn get_device_information(call: &mut Call) -> Result<(), Failure> {
    let handle = call.handle()?;
    call.expect_inquiry()?;
    call.cpu[Dx] = match handle {
        Handle::File(file) => file.path.drive.0.into(),
        Handle::Device(Device::Console) => IS_DEVICE | IS_CONSOLE,
        Handle::Device(_) => IS_DEVICE,
    };
    Ok(())
}

fn get_date_and_time(call: &mut Call) -> Result<(), Failure> {
    let Handle::File(file) = call.handle()? else {
        return Err(Unfinished::UnknownFunction.into());
    };
    call.expect_inquiry()?;
    let written = call.dos.entry(call.bus, &file.path)?.written;
    (call.cpu[Cx], call.cpu[Dx]) = (written.time, written.date);
    Ok(())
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

    /// What the handle in BX leads to.
    fn handle(&self) -> Result<Handle, DosError> {
        let handle = self.kept.handles.0.get(&self.cpu[Bx]);
        handle.cloned().ok_or(DosError::InvalidHandle)
    }

    /// Keeps a new position for the file whose handle is in BX.
    fn move_to(&mut self, file: File, position: u32) {
        let moved = Handle::File(File { position, ..file });
        self.kept.handles.0.insert(self.cpu[Bx], moved);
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
}
