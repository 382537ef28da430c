//! Changing what is in the drives.

use anyhow::{Context, Result, ensure};
use disks::FileError;
use emu_core::Machine;

use super::App;
use super::host::Mount;
use crate::runtime::FileId;
use crate::runtime::models::Place;
use crate::runtime::plugs::{Medium, Storage};

impl App {
    /// Puts an image into a drive, taking it out of any other.
    pub(super) fn insert(&self, drive: usize, image: &FileId) -> Result<()> {
        let station = &mut self.engine.lock().station;
        let canonical = self.host.canonical(image);
        if let Some(other) = canonical.and_then(|image| station.drive_with(&image)) {
            station.change(other, None)?;
        }
        station.change(
            drive,
            Some(self.host.mount(self.model, image, Mount::Disk)?),
        )
    }

    /// Writes a drive's disk to a new image, which takes the old one's place in the drive.
    pub(super) fn save_disk_as(&self, drive: usize, image: &FileId) -> Result<()> {
        let station = &mut self.engine.lock().station;
        let floppy = station.machine.disk(drive).ok_or(FileError::NotReady)?;
        self.host.create_image(image, floppy)?;
        station.load(
            drive,
            Some(self.host.mount(self.model, image, Mount::Disk)?),
        );
        Ok(())
    }

    pub(super) fn protect(&self, drive: usize, protected: bool) -> Result<()> {
        if protected {
            self.engine.lock().station.protect(drive);
            return Ok(());
        }
        // Only opening the image again shows whether it may be written.
        let contents = || self.engine.lock().station.contents(drive);
        let image = contents().filter(|contents| contents.storage == Storage::Image);
        let image = image.context("this disk cannot be written")?.file;
        self.insert(drive, &image)?;
        let is_writable = contents().is_some_and(|it| it.protected == Some(false));
        ensure!(is_writable, "{image} is read-only");
        Ok(())
    }

    /// Puts it into the usual drive for such, and runs its program or shows its files.
    pub(super) fn take_in(&mut self, medium: Medium) -> Result<()> {
        let drive = medium
            .floppy
            .as_ref()
            .map_or(self.model.folder_drive, |_| 0);
        let program = medium.program.map(|name| Place {
            drive,
            path: vec![name],
        });
        let mut engine = self.engine.lock();
        if program.is_some() {
            // The files that are open belong to the folder that is about to go.
            self.notices.report(engine.station.close_files());
        }
        engine.station.change(drive, Some(medium))?;
        drop(engine);
        match program {
            Some(program) => self.restart(Some(&program)),
            None => self.panes.browse(drive),
        }
        Ok(())
    }

    pub(super) fn insert_bundled_disk(&mut self, restore: bool) -> Result<()> {
        let file = self.host.bundled_disk_file(self.model);
        if self.host.written(&file).is_some() {
            self.insert(0, &file)?;
        } else {
            let disk = self.host.bundled_disk(self.model)?;
            self.engine.lock().station.change(0, Some(disk))?;
        }
        if restore {
            let station = &mut self.engine.lock().station;
            let mut original = (self.model.bundled_disk)();
            let mut original = original.files()?;
            station.with_files(0, |files| {
                original.list(&[])?.iter().try_for_each(|entry| {
                    files.replace(
                        &[entry.name],
                        &original.read_all(&[entry.name])?,
                        entry.written,
                    )
                })
            })?;
        }
        self.panes.browse(0);
        Ok(())
    }
}
