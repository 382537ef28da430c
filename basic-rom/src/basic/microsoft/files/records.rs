//! Random files, whose record lies in guest RAM where FIELD variables point.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Device, File, Mode, Stream};
use crate::basic::microsoft::{Dialect, Error, Outcome, Rom};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Transfer {
    Get,
    Put,
}

impl<D: Dialect> File<D> {
    /// The address of the next byte of the record, for PRINT# and INPUT#.
    pub(super) fn next_in_record(&mut self) -> Result<u16, Error> {
        if self.in_record >= self.record_length {
            return Err(Error::FIELD_OVERFLOW);
        }
        self.in_record += 1;
        Ok(self.record().start.wrapping_add(self.in_record - 1))
    }

    fn record(&self) -> Range<u16> {
        let start = self.block.wrapping_add(D::LAYOUT.block_record);
        start..start.saturating_add(self.record_length)
    }
}

impl<D: Dialect> Rom<'_, D> {
    /// Where a random file's record lies.
    pub(crate) fn file_record(&self, number: u8) -> Result<Range<u16>, Error> {
        let file = self.file(number)?;
        (file.mode == Mode::Random)
            .then(|| file.record())
            .ok_or(Error::BAD_FILE_MODE)
    }

    /// GET or PUT, of the given record or the next. For a device, the number counts bytes.
    pub(in crate::basic::microsoft) fn transfer(
        &mut self,
        number: u8,
        transfer: Transfer,
        record: Option<i32>,
    ) -> Outcome {
        self.require_open(number)?;
        let Range { start, end } = self.file_record(number)?;
        let length = end - start;
        if self.file_device(number)?.is_some() {
            let count = record
                .map_or(Ok(length), u16::try_from)
                .ok()
                .filter(|count| *count <= length);
            return self.transfer_bytes(
                number,
                transfer,
                start,
                count.ok_or(Error::ILLEGAL_FUNCTION_CALL)?,
            );
        }
        self.spend(D::COSTS.skipped_byte * u32::from(length));
        self.with_file(number, |rom, file| {
            let Stream::Random(handle, last) = &mut file.stream else {
                return Error::BAD_FILE_MODE.into();
            };
            let record = record.map_or(last.saturating_add(1), |record| record as u32);
            let offset = (1..=D::TRAITS.last_record)
                .contains(&record)
                .then(|| (record - 1).checked_mul(length.into()));
            let offset = offset.flatten().ok_or(Error::BAD_RECORD_NUMBER)?;
            if file.forbidden == Some(transfer) {
                *last = record;
                return Error::PATH_FILE_ACCESS.into();
            }
            let mut bytes = vec![0; length.into()];
            if transfer == Transfer::Get {
                D::read(rom, handle, offset, &mut bytes)?;
                rom.ram().slice_mut(start, length).copy_from_slice(&bytes);
            } else {
                bytes.copy_from_slice(rom.ram().slice(start, length));
                D::write(rom, handle, offset, &bytes)?;
            }
            (*last, file.in_record, file.pen.column) = (record, 0, 0);
            file.unread.clear();
            Ok(())
        })
    }

    fn transfer_bytes(
        &mut self,
        number: u8,
        transfer: Transfer,
        start: u16,
        count: u16,
    ) -> Outcome {
        if transfer == Transfer::Get {
            let bytes = self.read_bytes(number, count.into())?;
            self.ram().slice_mut(start, count).copy_from_slice(&bytes);
            return Ok(());
        }
        let bytes = self.ram().slice(start, count).to_vec();
        self.with_file(number, |rom, file| match &mut file.stream {
            Stream::Device(device) => device.ready(rom).and_then(|()| device.write(rom, &bytes)),
            _ => Error::BAD_FILE_MODE.into(),
        })
    }
}
