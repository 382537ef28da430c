//! Changing a machine's disks, and starting it afresh, while it runs.

use anyhow::Result;
use chrono::NaiveDateTime;
use disks::{FileError, Floppy, Volume};
use emu_core::{Input, Machine, ModemLines, SerialInput, Time};

use super::Station;
use crate::runtime::FileId;
use crate::runtime::models::{Boot, Place, Switches};
use crate::runtime::plugs::{Medium, SerialLine, Storage};

/// What a person can see of a drive's contents.
pub(crate) struct Contents {
    /// Empty for a disk that lies in the binary.
    pub(crate) file: FileId,
    pub(crate) storage: Storage,
    /// Whether the disk is write-protected; `None` for a folder.
    pub(crate) protected: Option<bool>,
}

impl Station {
    pub(crate) fn contents(&self, drive: usize) -> Option<Contents> {
        let source = self.sources[drive].as_ref()?;
        Some(Contents {
            file: source.file(),
            storage: source.storage(),
            protected: self.machine.disk(drive).map(Floppy::is_write_protected),
        })
    }

    /// The drive that holds this image or folder.
    pub(crate) fn drive_with(&self, file: &FileId) -> Option<usize> {
        let mut sources = self.sources.iter();
        sources.position(|source| source.as_ref().is_some_and(|it| it.file() == *file))
    }

    /// Changes what is in a drive. A disk that cannot be saved stays in.
    pub(crate) fn change(&mut self, drive: usize, medium: Option<Medium>) -> Result<()> {
        self.save(drive)?;
        self.load(drive, medium);
        Ok(())
    }

    /// Write-protects the disk in a drive. Only opening its image again takes that back.
    pub(crate) fn protect(&mut self, drive: usize) {
        if let Some(mut floppy) = self.machine.swap_disk(drive, None) {
            floppy.set_write_protected(true);
            self.machine.swap_disk(drive, Some(floppy));
        }
    }

    /// Does something with the files in a drive, unseen by the machine unless it changes them.
    pub(crate) fn with_files<T>(
        &mut self,
        drive: usize,
        action: impl FnOnce(&mut dyn Volume) -> Result<T, FileError>,
    ) -> Result<T, FileError> {
        let source = self.sources[drive].as_mut().ok_or(FileError::NotReady)?;
        let mut floppy = self.machine.disk(drive).cloned();
        let result = source.with_files(floppy.as_mut(), action)?;
        if floppy.as_ref().map(Floppy::changes) != self.machine.disk(drive).map(Floppy::changes) {
            self.machine.swap_disk(drive, floppy);
        }
        Ok(result)
    }

    /// Changes what is on the serial port, and gives back what was there.
    pub(crate) fn connect(
        &mut self,
        mut line: Option<Box<dyn SerialLine>>,
    ) -> Option<Box<dyn SerialLine>> {
        if self.line.is_some() {
            let event = SerialInput::Lines(ModemLines::default());
            self.machine.input(&Input::Serial { number: 0, event });
        }
        if let Some(new) = &mut line {
            new.plug_into(&mut self.machine);
        }
        std::mem::replace(&mut self.line, line)
    }

    /// Switches off and on again. A program's own drive is the current one, for its other files.
    pub(crate) fn restart(
        &mut self,
        switches: &Switches,
        program: Option<&Place>,
        date: NaiveDateTime,
    ) {
        self.machine.shut_down();
        let first_loaded = || self.sources.iter().position(Option::is_some);
        let drive = program.map(|place| place.drive).or_else(first_loaded);
        let machine = (self.model.build)(&Boot {
            switches,
            program: program.map(self.model.spell),
            current_drive: drive.unwrap_or_default(),
            date,
        });
        let speed = self.machine.clock().speed();
        self.machine.replace(machine);
        self.machine.set_speed(speed);
        if let Some(line) = &mut self.line {
            line.plug_into(&mut self.machine);
        }
        self.machine.reset();
        self.started = Time::ZERO;
    }
}
