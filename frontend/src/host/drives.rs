//! Deciding what goes into which drive, before the machine is built.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use disks::{FileError, NameRules};

use super::medium::{Medium, Mounter};
use crate::host::files::Concerning;
use crate::host::options::Options;
use crate::runtime::Kind;
use crate::runtime::models::{Model, Place};

pub(crate) struct Drives {
    pub(super) model: &'static Model,
    pub(crate) mounter: Mounter,
    pub(super) media: Vec<Option<Medium>>,
    /// Those that `--drive` has filled.
    pub(super) named: Vec<usize>,
}

impl Drives {
    /// Opens what the options `--drive` name.
    pub(crate) fn new(model: &'static Model, options: &Options) -> Result<Self> {
        let mut drives = Self {
            model,
            mounter: Mounter {
                model: Some(model),
                access: options.access(),
            },
            media: model.drives.iter().map(|_| None).collect(),
            named: Vec::new(),
        };
        for (name, path) in &options.drives {
            drives.open(name, path).context(format!("--drive {name}"))?;
        }
        Ok(drives)
    }

    fn open(&mut self, name: &str, path: &Path) -> Result<()> {
        let drive = self.model.drive(name)?;
        ensure!(self.media[drive].is_none(), "the drive is named twice");
        self.named.push(drive);
        let takes_disks = drive < self.model.disk_drives;
        let refusal = format!(
            "this drive takes only a folder, and {} is none",
            path.display()
        );
        ensure!(
            takes_disks || !path.is_file() || Kind::of(path) == Kind::Archive,
            refusal
        );
        let medium = self.mounter.any(path)?;
        ensure!(takes_disks || medium.floppy.is_none(), refusal);
        self.media[drive] = Some(medium);
        Ok(())
    }

    /// Fills a drive, unless it is taken.
    pub(crate) fn offer(
        &mut self,
        drive: usize,
        medium: impl FnOnce() -> Result<Medium>,
    ) -> Result<()> {
        if self.media[drive].is_none() {
            self.media[drive] = Some(medium()?);
        }
        Ok(())
    }

    /// Mounts the working directory, unless its drive is taken.
    pub(crate) fn offer_working_directory(&mut self) -> Result<()> {
        let mounter = self.mounter;
        self.offer(self.model.folder_drive, || mounter.folder(Path::new(".")))
    }

    /// The first empty drive that takes a disk.
    pub(crate) fn free_disk_drive(&self) -> Option<usize> {
        (0..self.model.disk_drives).find(|&drive| self.media[drive].is_none())
    }

    /// Puts what a user opens into the first drive that is free for it. Gives that drive, and the
    /// program that was meant, if one was.
    pub(crate) fn add(&mut self, path: &Path, kind: Kind) -> Result<(usize, Option<Place>)> {
        let medium = self.mounter.opened(path, kind)?;
        let mut for_folders = self.model.folder_drive..self.media.len();
        let free = match medium.floppy {
            Some(_) => self.free_disk_drive(),
            None => for_folders.find(|&drive| self.media[drive].is_none()),
        };
        let drive = free.context("no drive is free for it").concerning(path)?;
        let program = medium.program.map(|name| Place {
            drive,
            path: vec![name],
        });
        self.media[drive] = Some(medium);
        Ok((drive, program))
    }

    /// Finds a program by its host path, or else by the machine's name for it.
    pub(crate) fn find_program(&mut self, path: &Path) -> Result<Place> {
        if path.exists() && !path.is_dir() {
            return self.add(path, Kind::Program)?.1.context("it is no program");
        }
        self.offer_working_directory()?;
        let text = path.to_string_lossy();
        let place = (self.find_as_spelled(&text))
            .or_else(|| (self.model.locate)(&text, self.model.folder_drive));
        let found = place.ok_or(FileError::FileNotFound).concerning(path);
        let found = found.and_then(|place| self.check_program(&place, path).map(|()| place));
        ensure!(
            found.is_ok() || !path.is_dir(),
            "{}: a folder is not a program",
            path.display()
        );
        found
    }

    /// Finds a file on a disk whose name DOS would not have made, such as `A+B.BAS` or `game.BAS`.
    fn find_as_spelled(&mut self, text: &str) -> Option<Place> {
        let (directory, last) = text.split_at(text.rfind([':', '\\']).map_or(0, |at| at + 1));
        let mut place = (self.model.locate)(&format!("{directory}X"), self.model.folder_drive)?;
        place.path.pop();
        let floppy = self.media[place.drive].as_mut()?.floppy.as_mut()?;
        let entries = floppy.files().ok()?.list(&place.path).ok()?;
        let find = |text: &str| {
            let name = NameRules::Dos.name_from_host(text, &entries).ok();
            name.filter(|name| {
                entries
                    .iter()
                    .any(|it| it.name == *name && !it.is_directory)
            })
        };
        place.path.push(match last.contains('.') {
            true => find(last)?,
            false => find(&format!("{last}.BAS"))?,
        });
        Some(place)
    }

    fn check_program(&mut self, place: &Place, shown: &Path) -> Result<()> {
        let medium = self.media[place.drive].as_mut();
        let medium = medium.ok_or(FileError::NotReady).concerning(shown)?;
        let checked = medium
            .check_program(self.model, &place.path)
            .concerning(shown);
        match medium
            .source
            .path
            .file_name()
            .filter(|_| medium.floppy.is_some())
        {
            Some(image) => checked.concerning(image.as_ref()),
            None => checked,
        }
    }
}
