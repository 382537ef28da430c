//! Open files. Each number has a block in the data segment. Its first byte is the mode, or 0 while
//! it is closed. Further on, where the dialect's layout says, come 128 bytes of a sequential file,
//! and the record of a random file, which FIELD shares out.

mod channel;
mod device;
mod reading;
mod records;
mod sequential;
mod text_form;

use serde::{Deserialize, Serialize};

pub(crate) use channel::{Channel, Pen};
pub(crate) use device::Device;
pub(crate) use reading::Item;
pub(crate) use records::Transfer;

use super::{Described, Dialect, Error, Halt, Outcome, Rom, Settings};
use crate::basic::data_file::ByteOrderMark;
use sequential::Buffer;

/// What a file is opened for, numbered as in its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mode {
    Input = 1,
    Output = 2,
    Random = 4,
    Append = 8,
}

/// What a name turned out to be.
pub(crate) enum Opened<D: Dialect> {
    Disk(D::File),
    Device(D::Device),
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
enum Stream<D: Dialect> {
    Sequential(D::File, Buffer),
    /// With the number of the record that was read or written last.
    Random(D::File, u32),
    Device(D::Device),
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct File<D: Dialect> {
    stream: Stream<D>,
    mode: Mode,
    block: u16,
    record_length: u16,
    /// How much of the record PRINT# or INPUT# has passed over.
    in_record: u16,
    pen: Pen,
    /// Bytes that were read and put back, the next one last.
    unread: Vec<u8>,
    /// A device's last item ended in CR, so an LF that follows is no part of the next.
    after_return: bool,
    /// Whether an LF alone ends a line. That is found out at the first such LF, or before appending.
    #[serde(default)]
    is_host_text: Option<bool>,
    /// The mark at the file's start, once text has been read from there or is to be appended.
    #[serde(default)]
    mark: Option<ByteOrderMark>,
    /// The name that it was opened by, for notes.
    #[serde(default)]
    name: String,
    /// What the ACCESS clause of its OPEN rules out.
    #[serde(default)]
    forbidden: Option<Transfer>,
}

/// The open files, by number.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Files<D: Dialect>(Vec<Option<Box<File<D>>>>);

impl<D: Dialect> Default for Files<D> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<D: Described> Files<D> {
    /// A line about each, for the debugger.
    pub(super) fn describe(&self) -> Vec<String> {
        let describe = |(number, file): (usize, &Option<Box<File<D>>>)| {
            let file = file.as_ref()?;
            let (name, place) = match &file.stream {
                Stream::Sequential(handle, _) => (D::file_name(handle), String::new()),
                Stream::Random(handle, record) => {
                    let place = format!(", at record {record} of {} bytes", file.record_length);
                    (D::file_name(handle), place)
                }
                Stream::Device(device) => (D::device_name(device), String::new()),
            };
            let mode = format!("{:?}", file.mode).to_uppercase();
            Some(format!("#{number} {name} for {mode}{place}"))
        };
        self.0.iter().enumerate().filter_map(describe).collect()
    }
}

fn block_size<D: Dialect>(settings: &Settings) -> u16 {
    (D::LAYOUT.block_header + D::LAYOUT.block_record).saturating_add(settings.record_length)
}

/// Where the program starts: after the blocks and a zero byte.
pub(super) fn end_of_blocks<D: Dialect>(settings: &Settings) -> Option<u16> {
    let blocks = block_size::<D>(settings).checked_mul(settings.files.into())?;
    blocks.checked_add(D::LAYOUT.file_blocks - D::LAYOUT.block_header + 1)
}

impl<D: Dialect> Rom<'_, D> {
    /// The address of a file's block. File 0 is the one that LOAD and SAVE use.
    pub(crate) fn file_block(&self, number: u8) -> Result<u16, Error> {
        if number > self.basic.settings.files {
            return Err(Error::BAD_FILE_NUMBER);
        }
        let size = block_size::<D>(&self.basic.settings);
        let offset = size.wrapping_mul(u16::from(number).wrapping_sub(1));
        Ok(D::LAYOUT.file_blocks.wrapping_add(offset))
    }

    /// `VARPTR(#n)`.
    pub(super) fn file_pointer(&self, number: u8) -> Result<u16, Error> {
        let offset = match self.file_mode(number) {
            _ if !D::TRAITS.points_at_buffer => 0,
            Ok(Mode::Random) => D::LAYOUT.block_record,
            _ => D::LAYOUT.block_buffer,
        };
        Ok(self.file_block(number)?.wrapping_add(offset))
    }

    /// How many bytes of a disk file lie before the next one to be read or written.
    pub(crate) fn file_offset(&self, number: u8) -> Result<u32, Error> {
        let file = self.file(number)?;
        Ok(match &file.stream {
            Stream::Sequential(_, buffer) => buffer.position(),
            Stream::Random(_, record) => record.saturating_mul(file.record_length.into()),
            Stream::Device(_) => 0,
        })
    }

    fn file(&self, number: u8) -> Result<&File<D>, Error> {
        let file = self.basic.files.0.get(usize::from(number));
        file.and_then(Option::as_deref)
            .ok_or(Error::BAD_FILE_NUMBER)
    }

    /// To GET, PUT and WIDTH #, a file that is not open has the wrong mode.
    fn require_open(&self, number: u8) -> Result<(), Error> {
        let exists = number <= self.basic.settings.files || D::LANGUAGE.takes_any_file_as_closed;
        match self.file(number) {
            Err(_) if number > 0 && exists => Err(Error::BAD_FILE_MODE),
            file => file.map(drop),
        }
    }

    pub(crate) fn file_mode(&self, number: u8) -> Result<Mode, Error> {
        Ok(self.file(number)?.mode)
    }

    /// The device that is open as a file, or `None` for a file on a disk.
    pub(crate) fn file_device(&self, number: u8) -> Result<Option<&D::Device>, Error> {
        Ok(match &self.file(number)?.stream {
            Stream::Device(device) => Some(device),
            _ => None,
        })
    }

    /// Lends out an open file, so that the work can use the rest of the machine.
    fn with_file<T>(
        &mut self,
        number: u8,
        work: impl FnOnce(&mut Self, &mut File<D>) -> Outcome<T>,
    ) -> Outcome<T> {
        let entry = self.basic.files.0.get_mut(usize::from(number));
        let mut file = entry.and_then(Option::take).ok_or(Error::BAD_FILE_NUMBER)?;
        let outcome = work(self, &mut file);
        self.basic.files.0[usize::from(number)] = Some(file);
        outcome
    }

    /// The disk files that are open, and what for.
    pub(crate) fn open_disk_files(&self) -> Vec<(D::File, Mode)> {
        let files = self.basic.files.0.iter().flatten();
        let on_disk = files.filter_map(|file| match &file.stream {
            Stream::Sequential(handle, _) | Stream::Random(handle, _) => {
                Some((handle.clone(), file.mode))
            }
            Stream::Device(_) => None,
        });
        on_disk.collect()
    }

    /// A file that is being written from its start or its end cannot be opened twice.
    pub(crate) fn require_available(&mut self, name: &[u8], mode: Mode) -> Outcome {
        let writes = |mode| matches!(mode, Mode::Output | Mode::Append);
        for (file, open_for) in self.open_disk_files() {
            if (writes(mode) || writes(open_for) && mode == Mode::Random)
                && D::is_same_file(self, name, &file)
            {
                return Error::FILE_ALREADY_OPEN.into();
            }
        }
        Ok(())
    }

    pub(crate) fn open_file(
        &mut self,
        number: u8,
        name: &[u8],
        mode: Mode,
        length: Option<u16>,
        forbidden: Option<Transfer>,
    ) -> Outcome {
        let block = self.file_block(number)?;
        let longest = self.basic.settings.record_length;
        let record_length = length.unwrap_or(longest.min(D::LANGUAGE.usual_record));
        match number {
            0 => return Error::BAD_FILE_NUMBER.into(),
            _ if self.file(number).is_ok() => return Error::FILE_ALREADY_OPEN.into(),
            _ if record_length == 0 || record_length > longest && mode == Mode::Random => {
                return Error::ILLEGAL_FUNCTION_CALL.into();
            }
            _ => self.require_available(name, mode)?,
        }
        let opened = match D::open(self, name, mode) {
            // A write-protected disk lets a file be opened whose records are only to be read.
            Err(Halt::Error(Error::PERMISSION_DENIED)) if forbidden == Some(Transfer::Put) => {
                D::open(self, name, Mode::Input)
            }
            opened => opened,
        };
        let stream = match opened? {
            Opened::Device(device) => Stream::Device(device),
            Opened::Disk(file) if mode == Mode::Random => Stream::Random(file, 0),
            Opened::Disk(file) => {
                let buffer = Buffer::open(self, &file, block + D::LAYOUT.block_buffer, mode)?;
                Stream::Sequential(file, buffer)
            }
        };
        let mut file = File {
            stream,
            mode,
            block,
            record_length: record_length.min(longest),
            in_record: 0,
            pen: Pen::ENDLESS,
            unread: Vec::new(),
            after_return: false,
            is_host_text: None,
            mark: None,
            name: String::from_utf8_lossy(name).into(),
            forbidden,
        };
        if mode == Mode::Append {
            file.adopt_form(self)?;
        }
        let mut ram = self.ram();
        ram.slice_mut(block + D::LAYOUT.block_record, longest)
            .fill(0);
        ram.set_byte(
            block,
            if mode == Mode::Append {
                Mode::Output
            } else {
                mode
            } as u8,
        );
        let files = &mut self.basic.files.0;
        files.resize_with(files.len().max(usize::from(number) + 1), || None);
        files[usize::from(number)] = Some(Box::new(file));
        Ok(())
    }

    /// Closes a file, if it is open. It is closed even if its last bytes cannot be written.
    pub(crate) fn close_file(&mut self, number: u8) -> Outcome {
        let entry = self.basic.files.0.get_mut(usize::from(number));
        let Some(file) = entry.and_then(Option::take) else {
            return Ok(());
        };
        self.ram().set_byte(file.block, 0);
        let end_mark = file.end_mark();
        match file.stream {
            Stream::Sequential(handle, mut buffer) if file.mode != Mode::Input => {
                buffer.write(self, &handle, end_mark.as_slice())?;
                buffer.flush(self, &handle)
            }
            Stream::Device(mut device) => device.close(self),
            _ => Ok(()),
        }
    }

    /// Closes every file, and gives the first failure.
    pub(crate) fn close_files(&mut self) -> Outcome {
        let numbers = 1..=self.basic.settings.files;
        numbers
            .map(|number| self.close_file(number))
            .fold(Ok(()), Result::and)
    }

    /// EOF.
    pub(crate) fn file_is_at_end(&mut self, number: u8) -> Outcome<bool> {
        self.with_file(number, |rom, file| match (&mut file.stream, file.mode) {
            _ if !file.unread.is_empty() => Ok(false),
            (Stream::Device(device), _) => device.is_at_end(rom),
            (Stream::Sequential(handle, buffer), Mode::Input) => {
                Ok(buffer.peek(rom, handle)?.is_none() || buffer.holds_only_a_mark(rom))
            }
            (Stream::Sequential(..), _) => Error::BAD_FILE_MODE.into(),
            (Stream::Random(handle, record), _) => {
                let start = u64::from(record.saturating_sub(1)) * u64::from(file.record_length);
                Ok(*record > 0 && start >= D::length(rom, handle)?.into())
            }
        })
    }

    /// LOC.
    pub(super) fn file_location(&mut self, number: u8) -> Outcome<u32> {
        self.with_file(number, |rom, file| match &mut file.stream {
            Stream::Device(device) => Ok(device.waiting(rom)? + file.unread.len() as u32),
            Stream::Sequential(_, buffer) => Ok(buffer.blocks_passed(file.mode)),
            Stream::Random(_, record) => Ok(*record),
        })
    }

    /// LOF.
    pub(crate) fn file_length(&mut self, number: u8) -> Outcome<u32> {
        self.with_file(number, |rom, file| match &mut file.stream {
            Stream::Device(device) => device.room(rom),
            Stream::Sequential(_, buffer) if file.mode != Mode::Input => Ok(buffer.position()),
            Stream::Sequential(handle, _) | Stream::Random(handle, _) => D::length(rom, handle),
        })
    }
}
