//! Changing a machine's disks, and starting it afresh, while it runs.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono::Local;
use disks::{FileError, Floppy, Volume};
use emu_core::{Machine, Time};

use super::Station;
use crate::host::medium::{Medium, Source, Store};
use crate::host::serial::Line;
use crate::runtime::models::{Boot, Place, Switches};

/// What a person can see of a drive's contents.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Contents {
    /// Empty for a disk that lies in the binary.
    pub(crate) path: PathBuf,
    /// Whether the disk is write-protected; `None` for a folder.
    pub(crate) protected: Option<bool>,
}

impl Station {
    pub(crate) fn contents(&self, drive: usize) -> Option<Contents> {
        Some(Contents {
            path: self.sources[drive].as_ref()?.path.clone(),
            protected: self.machine.disk(drive).map(Floppy::is_write_protected),
        })
    }

    /// The drive that holds this image or folder.
    pub(crate) fn drive_with(&self, path: &Path) -> Option<usize> {
        let path = path.canonicalize().ok()?;
        let holds = |source: &Option<Source>| source.as_ref().is_some_and(|s| s.path == path);
        self.sources.iter().position(holds)
    }

    /// Changes what is in a drive. A disk that cannot be saved stays in.
    pub(crate) fn change(&mut self, drive: usize, medium: Option<Medium>) -> Result<()> {
        self.save(drive)?;
        self.load(drive, medium);
        Ok(())
    }

    /// Puts an image into a drive, taking it out of any other.
    pub(crate) fn insert(&mut self, drive: usize, image: &Path) -> Result<()> {
        if let Some(other) = self.drive_with(image) {
            self.change(other, None)?;
        }
        self.change(drive, Some(self.mounter.file(image)?))
    }

    /// Writes a drive's disk to a new image, which takes the old one's place in the drive.
    pub(crate) fn save_as(&mut self, drive: usize, image: &Path) -> Result<()> {
        let floppy = self.machine.disk(drive).ok_or(FileError::NotReady)?;
        crate::host::files::write(image, &floppy.file(), false)?;
        self.load(drive, Some(self.mounter.file(image)?));
        Ok(())
    }

    pub(crate) fn protect(&mut self, drive: usize, protected: bool) -> Result<()> {
        if protected {
            if let Some(mut floppy) = self.machine.swap_disk(drive, None) {
                floppy.set_write_protected(true);
                self.machine.swap_disk(drive, Some(floppy));
            }
            return Ok(());
        }
        // Only opening the image again shows whether it may be written.
        let source = self.sources[drive].as_ref();
        let image = source.filter(|source| matches!(source.store, Store::Image(_)));
        let path = image.context("this disk cannot be written")?.path.clone();
        self.insert(drive, &path)?;
        let is_writable = !self
            .machine
            .disk(drive)
            .is_some_and(Floppy::is_write_protected);
        ensure!(is_writable, "{} is read-only", path.display());
        Ok(())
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
    pub(crate) fn connect(&mut self, mut line: Option<Line>) -> Option<Line> {
        if let Some(old) = &self.line {
            old.unplug_from(&mut self.machine);
        }
        if let Some(new) = &mut line {
            new.plug_into(&mut self.machine);
        }
        std::mem::replace(&mut self.line, line)
    }

    /// Switches off and on again. A program's own drive is the current one, for its other files.
    pub(crate) fn restart(&mut self, switches: &Switches, program: Option<&Place>) {
        self.machine.shut_down();
        let first_loaded = || self.sources.iter().position(Option::is_some);
        let drive = program.map(|place| place.drive).or_else(first_loaded);
        let machine = (self.model.build)(&Boot {
            switches,
            program: program.map(self.model.spell),
            current_drive: drive.unwrap_or_default(),
            date: Local::now().naive_local(),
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
