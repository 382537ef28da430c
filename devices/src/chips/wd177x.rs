//! Western Digital's floppy controllers: the WD1771, and those that differ from it by a [`Model`].
//!
//! | Register | Write   | Read                                                                      |
//! |----------|---------|---------------------------------------------------------------------------|
//! | 0        | command | bit 0: busy; 3: wrong checksum; 4: not found; 6: write-protected; 7: see [`Model`] |
//! |          |         | after a move, 1: index hole; 2: on track 0. Else 1: wants the next byte; 5-6: the data mark |
//! | 1, 2, 3  | the track, the sector and the data | the same                                       |
//!
//! | Command  | Does                                  | Command  | Does                                |
//! |----------|---------------------------------------|----------|-------------------------------------|
//! | 0xh      | moves to track 0                      | 8xh, 9xh | reads a sector, or all from it on   |
//! | 1xh      | moves to the track in the data        | Axh, Bxh | writes the same                     |
//! | 2xh, 3xh | steps on; bit 4 counts it in the track | Cxh     | reads the next ID                   |
//! | 4xh-7xh  | steps in (4, 5) or out (6, 7)         | Dxh      | gives up                            |
//!
//! A move is over at once, and a transfer waits for the processor, so no data is ever lost. Whole
//! tracks (Exh, Fxh) are not found. `SIZE` is the length of the sectors that the machine uses.

use std::collections::VecDeque;

use disks::{Floppy, Place, Sectors};
use emu_core::Time;
use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

use crate::chips::floppy_controller::Drive;
use crate::chips::traffic::TrafficLog;

const COMMAND: u16 = 0;
const TRACK: u16 = 1;
const SECTOR: u16 = 2;
const DATA: u16 = 3;

const BUSY: u8 = 0x01;
const INDEX: u8 = 0x02;
const DATA_REQUEST: u8 = 0x02;
const TRACK_ZERO: u8 = 0x04;
const CHECKSUM_ERROR: u8 = 0x08;
const NOT_FOUND: u8 = 0x10;
const PROTECTED: u8 = 0x40;
const TOP_BIT: u8 = 0x80;

const VERIFIES: u8 = 0x04;
const COUNTS_STEP: u8 = 0x10;
const MULTIPLE: u8 = 0x10;
const LAST_CYLINDER: u8 = 95;
const USUAL_MARK: u8 = 0xFB;
/// Five turns a second.
const TURN: Time = Time::from_millis(200);
const INDEX_PULSE: Time = Time::from_millis(4);

/// What differs between the chips.
pub(crate) trait Model {
    /// Bit 7 of the status.
    fn top_bit(has_disk: bool) -> bool;

    /// Bits 5 and 6 of the status after a read.
    fn record_type(mark: u8) -> u8;
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Wd1771;

impl Model for Wd1771 {
    /// Not ready.
    fn top_bit(has_disk: bool) -> bool {
        !has_disk
    }

    fn record_type(mark: u8) -> u8 {
        ((USUAL_MARK - mark) & 3) << 5
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
enum Work {
    /// The last command was a move.
    #[default]
    Moved,
    Done,
    Reading {
        goes_on: bool,
    },
    Writing {
        goes_on: bool,
    },
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Wd177x<M, const SIZE: usize> {
    model: M,
    pub(crate) drives: [Drive; 4],
    selected: Option<usize>,
    head: u8,
    track: u8,
    sector: u8,
    data: u8,
    steps_out: bool,
    work: Work,
    /// The bits of the status that the last command left.
    result: u8,
    buffer: VecDeque<u8>,
    #[serde(skip)]
    pub(crate) traffic: TrafficLog,
}

impl<M: Model, const SIZE: usize> Wd177x<M, SIZE> {
    /// The board picks the drive and the side.
    pub(crate) fn select(&mut self, drive: Option<usize>, head: u8) {
        (self.selected, self.head) = (drive, head);
    }

    pub(crate) fn reset(&mut self) {
        (self.selected, self.work, self.result) = (None, Work::Moved, 0);
    }

    pub(crate) fn peek(&self, register: u16, now: Time) -> u8 {
        match register {
            COMMAND => self.status(now),
            TRACK => self.track,
            SECTOR => self.sector,
            _ if matches!(self.work, Work::Reading { .. }) => *self.buffer.front().unwrap_or(&0),
            _ => self.data,
        }
    }

    pub(crate) fn read(&mut self, register: u16, now: Time) -> u8 {
        let value = self.peek(register, now);
        if let (Work::Reading { goes_on }, DATA) = (self.work, register) {
            self.data = value;
            self.buffer.pop_front();
            if self.buffer.is_empty() {
                self.next_sector(goes_on, now);
            }
        }
        value
    }

    pub(crate) fn write(&mut self, register: u16, value: u8, now: Time) {
        match register {
            COMMAND => self.obey(value, now),
            TRACK => self.track = value,
            SECTOR => self.sector = value,
            _ => {
                self.data = value;
                if let Work::Writing { goes_on } = self.work {
                    self.take_byte(goes_on, now);
                }
            }
        }
    }

    pub(crate) fn inspect(&self, now: Time) -> Vec<Register> {
        let names = (0..).zip(["status", "track", "sector", "data"]);
        names
            .map(|(register, name)| Register::byte(name, self.peek(register, now)))
            .collect()
    }

    fn drive(&self) -> Option<&Drive> {
        self.drives.get(self.selected?)
    }

    fn status(&self, now: Time) -> u8 {
        let bit = |is_set: bool, bit: u8| if is_set { bit } else { 0 };
        let disk = self.drive().and_then(|drive| drive.disk.as_ref());
        let state = match self.work {
            Work::Moved => {
                let is_at_hole = now.as_nanos() % TURN.as_nanos() < INDEX_PULSE.as_nanos();
                bit(disk.is_some() && is_at_hole, INDEX)
                    | bit(
                        self.drive().is_some_and(|drive| drive.cylinder == 0),
                        TRACK_ZERO,
                    )
                    | bit(disk.is_some_and(Floppy::is_write_protected), PROTECTED)
            }
            Work::Done => 0,
            Work::Reading { .. } | Work::Writing { .. } => BUSY | DATA_REQUEST,
        };
        state | self.result | bit(M::top_bit(disk.is_some()), TOP_BIT)
    }

    fn obey(&mut self, command: u8, now: Time) {
        let goes_on = command & MULTIPLE != 0;
        self.result = 0;
        match command >> 4 {
            0x0..=0x7 => self.move_head(command, now),
            0x8 | 0x9 => self.start(Work::Reading { goes_on }, now),
            0xA | 0xB => self.start(Work::Writing { goes_on }, now),
            0xC => self.read_id(now),
            0xD => self.work = Work::Moved,
            _ => self.finish(NOT_FOUND),
        }
    }

    fn move_head(&mut self, command: u8, now: Time) {
        let steps = match command >> 4 {
            0 => {
                self.track = 0;
                -i16::from(u8::MAX)
            }
            1 => i16::from(self.data) - i16::from(std::mem::replace(&mut self.track, self.data)),
            kind => {
                let step = if kind < 4 && self.steps_out || kind >= 6 {
                    -1
                } else {
                    1
                };
                if command & COUNTS_STEP != 0 {
                    self.track = self.track.wrapping_add_signed(step);
                }
                step.into()
            }
        };
        (self.work, self.steps_out) = (Work::Moved, steps < 0);
        if let Some(drive) = self.selected.and_then(|drive| self.drives.get_mut(drive)) {
            let cylinder = i16::from(drive.cylinder) + steps;
            drive.cylinder = cylinder.clamp(0, LAST_CYLINDER.into()) as u8;
        }
        if command & VERIFIES != 0 && self.spin(now).is_none() {
            self.result = NOT_FOUND;
        }
    }

    /// The disk and the place on it, if the head is on the track that the register names.
    fn spin(&mut self, now: Time) -> Option<(&mut Floppy, Place)> {
        let drive = self.drives.get_mut(self.selected?)?;
        let place = Place {
            cylinder: drive.cylinder,
            head: self.head,
            sector: self.sector,
        };
        let disk = drive.spin(now)?;
        let is_there = place.cylinder == self.track && self.track < disk.geometry().cylinders;
        is_there.then_some((disk, place))
    }

    fn finish(&mut self, result: u8) {
        (self.work, self.result) = (Work::Done, result);
    }

    fn start(&mut self, work: Work, now: Time) {
        let found = self.spin(now).and_then(|(disk, place)| {
            let (bytes, is_good) = disk.read_unchecked::<SIZE>(place).ok()?;
            let checksum = if is_good { 0 } else { CHECKSUM_ERROR };
            let result = M::record_type(disk.data_mark(place)) | checksum;
            Some((bytes, result, disk.is_write_protected()))
        });
        if let Some(drive) = self.selected {
            let verb = if matches!(work, Work::Writing { .. }) {
                "write"
            } else {
                "read"
            };
            let fault = if found.is_some() { "" } else { ": not found" };
            let (track, sector) = (self.track, self.sector);
            self.traffic.note(
                now,
                format!("drive {drive}: {verb} track {track}, sector {sector}{fault}"),
            );
        }
        match (found, work) {
            (None, _) => self.finish(NOT_FOUND),
            (Some((.., true)), Work::Writing { .. }) => self.finish(PROTECTED),
            (Some(_), Work::Writing { .. }) => (self.work, self.buffer) = (work, VecDeque::new()),
            (Some((bytes, result, _)), _) => {
                (self.work, self.buffer, self.result) = (work, bytes.into(), result);
            }
        }
    }

    fn next_sector(&mut self, goes_on: bool, now: Time) {
        if !goes_on || self.result & CHECKSUM_ERROR != 0 {
            return self.finish(self.result);
        }
        self.sector = self.sector.wrapping_add(1);
        self.start(self.work, now);
    }

    fn take_byte(&mut self, goes_on: bool, now: Time) {
        self.buffer.push_back(self.data);
        let Some(&bytes) = self.buffer.make_contiguous().first_chunk::<SIZE>() else {
            return;
        };
        match self
            .spin(now)
            .map(|(mut disk, place)| disk.write_sector(place, &bytes))
        {
            Some(Ok(())) => self.next_sector(goes_on, now),
            _ => self.finish(NOT_FOUND),
        }
    }

    /// The track, the side, the sector that is passing, the size and two bytes of checksum.
    fn read_id(&mut self, now: Time) {
        let on_disk = |drive: &Drive| Some((drive.cylinder, drive.disk.as_ref()?.geometry()));
        let Some((cylinder, geometry)) = self.drive().and_then(on_disk) else {
            return self.finish(NOT_FOUND);
        };
        let passed = now.as_nanos() % TURN.as_nanos() * u64::from(geometry.sectors);
        let (sector, size) = (passed / TURN.as_nanos(), (SIZE / 128).ilog2());
        self.buffer = [cylinder, self.head, sector as u8, size as u8, 0, 0].into();
        self.work = Work::Reading { goes_on: false };
    }
}
