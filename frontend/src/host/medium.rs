//! What goes into a drive: a disk, a folder of the host's, or an archive's files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use disks::{
    Access, ArchiveFolder, Floppy, Foreign, HostFolder, ImageError, ImageFile, Name, Naming,
    UsedName, Volume,
};
use emu_core::HostLink;

use crate::host::files::{Concerning, Limit};
use crate::host::unpacked::{Content, Unpacked};
use crate::runtime::models::Model;
use crate::runtime::plugs::{self, Storage};
use crate::runtime::{FileId, Kind};

/// So many of a disk's bad sectors are named in a note.
const MOST_NAMED: usize = 4;

/// Where the contents of a drive are kept.
pub(crate) struct Source {
    pub(super) path: PathBuf,
    store: Store,
}

enum Store {
    Image(ImageFile),
    Folder(Folder),
    /// In the binary, an archive or a saved state, so that it cannot be written.
    Fixed,
}

#[derive(Clone)]
enum Folder {
    Host(HostFolder),
    Archived(ArchiveFolder),
}

impl HostLink for Folder {
    fn exchange(&mut self, request: &[u8]) -> Vec<u8> {
        match self {
            Self::Host(folder) => folder.exchange(request),
            Self::Archived(folder) => folder.exchange(request),
        }
    }

    fn describe(&self, request: &[u8]) -> Option<String> {
        Some(format!("folder: {}", HostFolder::describe(request)?))
    }
}

impl Source {
    pub(super) fn host_folder(&self) -> Option<&HostFolder> {
        match &self.store {
            Store::Folder(Folder::Host(folder)) => Some(folder),
            _ => None,
        }
    }
}

impl plugs::Source for Source {
    fn file(&self) -> FileId {
        FileId::new(&self.path)
    }

    fn storage(&self) -> Storage {
        match self.store {
            Store::Image(_) => Storage::Image,
            Store::Folder(_) => Storage::Folder,
            Store::Fixed => Storage::Fixed,
        }
    }

    fn link(&self) -> Option<Box<dyn HostLink>> {
        let Store::Folder(folder) = &self.store else {
            return None;
        };
        Some(Box::new(folder.clone()))
    }

    fn folder(&mut self) -> Option<&mut dyn Volume> {
        match &mut self.store {
            Store::Folder(Folder::Host(folder)) => Some(folder),
            Store::Folder(Folder::Archived(folder)) => Some(folder),
            _ => None,
        }
    }

    fn used_names(&self) -> Vec<UsedName> {
        (self.host_folder().map(HostFolder::used_names)).unwrap_or_default()
    }

    fn restore_names(&self, used: &[UsedName]) {
        self.host_folder().inspect(|it| it.restore_names(used));
    }

    fn take_fault(&self) -> Option<anyhow::Error> {
        let Store::Folder(Folder::Archived(folder)) = &self.store else {
            return None;
        };
        folder.take_fault().map(Into::into)
    }

    /// If both have changed, both are kept and the disk goes on in a new image.
    fn keep_in_step(&mut self, floppy: &Floppy, notes: &mut Vec<String>) -> Result<Option<Floppy>> {
        let Store::Image(file) = &mut self.store else {
            return Ok(None);
        };
        let shown = self.path.display().to_string();
        let mut note = |text| notes.push(format!("{shown}: another program has changed it{text}"));
        match file.save(floppy) {
            Err(ImageError::Replaced) => file.save_beside(floppy).map(|()| {
                self.path = file.path().into();
                note(format!(
                    ", and so has the machine. Both versions are kept: the machine's is now {}",
                    self.path.display()
                ));
            }),
            saved => saved,
        }
        .with_context(|| format!("cannot write {shown}"))?;
        let newer = file.take_up(floppy).unwrap_or_else(|cause| {
            note(format!(", and the drive keeps the old disk: {cause}"));
            None
        });
        for flaw in newer.iter().flat_map(flaws) {
            note(format!(": {flaw}"));
        }
        Ok(newer)
    }
}

/// What a user should know to be wrong with a disk.
fn flaws(floppy: &Floppy) -> Vec<String> {
    let mut flaws = Vec::new();
    if floppy.is_cut_short() {
        flaws.push(
            "the image is cut short, so it is write-protected and some of it cannot be read".into(),
        );
    }
    flaws.extend((floppy.doubt()).map(|doubt| format!("write-protected, since {doubt}")));
    let bad = floppy.bad_sectors();
    if !bad.is_empty() {
        let named = bad.iter().take(MOST_NAMED);
        let named = named.map(|it| {
            format!(
                "track {} side {} sector {}",
                it.cylinder, it.head, it.sector
            )
        });
        let more = (bad.len() > MOST_NAMED).then(|| format!("and {} more", bad.len() - MOST_NAMED));
        let list = named.chain(more).collect::<Vec<_>>().join(", ");
        flaws.push(format!("bad sectors, whose checksum is wrong: {list}"));
    }
    flaws
}

pub(crate) type Medium = plugs::Medium<Source>;

impl From<Medium> for plugs::Medium {
    fn from(medium: Medium) -> Self {
        Self {
            source: medium.source,
            floppy: medium.floppy,
            program: medium.program,
            notes: medium.notes,
        }
    }
}

impl Medium {
    pub(crate) fn bundled(floppy: Floppy) -> Self {
        Self::fixed(PathBuf::new(), floppy)
    }

    /// A disk that has a name, but no file to be written back to.
    fn fixed(name: PathBuf, mut floppy: Floppy) -> Self {
        floppy.set_write_protected(true);
        Self::of(name, Store::Fixed, Some(floppy))
    }

    fn of(path: PathBuf, store: Store, floppy: Option<Floppy>) -> Self {
        Self::new(Box::new(Source { path, store }), floppy)
    }

    fn note(&mut self, shown: &Path, note: &str) {
        self.notes.push(format!("{}: {note}", shown.display()));
    }

    pub(crate) fn with_files<T>(
        &mut self,
        action: impl FnOnce(&mut dyn Volume) -> Result<T>,
    ) -> Result<T> {
        let source: &mut dyn plugs::Source = &mut *self.source;
        let result = source.with_files(self.floppy.as_mut(), action);
        result.map_err(|error| source.take_fault().unwrap_or(error))
    }

    /// Writes its disk back to the image, if it has one and the disk has changed.
    pub(crate) fn save(&mut self) -> Result<()> {
        let (Store::Image(file), Some(floppy)) = (&mut self.source.store, &self.floppy) else {
            return Ok(());
        };
        let saved = file.save(floppy);
        saved.with_context(|| format!("cannot write {}", self.source.path.display()))
    }

    /// Refuses a file on it that the machine could only fail on, or would run wrongly.
    pub(super) fn check_program(&mut self, model: &Model, path: &[Name]) -> Result<()> {
        self.with_files(|files| {
            let entry = files.entry(path)?;
            ensure!(!entry.is_directory, "a folder is not a program");
            let start = files.read(path, 0, Foreign::START as u32)?;
            Foreign::check(&start, entry.size.into())?;
            Limit::PROGRAM.check(entry.size.into())?;
            // The machine gives the notes itself, when it loads the program.
            model.check_program(&files.read_all(path)?).map(drop)
        })
    }
}

/// Opens what goes into drives.
#[derive(Clone, Copy)]
pub(crate) struct Mounter {
    /// None, if it is for no machine.
    pub(crate) model: Option<&'static Model>,
    pub(crate) access: Access,
}

impl Mounter {
    /// A folder, an image or an archive.
    pub(crate) fn any(self, path: &Path) -> Result<Medium> {
        match path.is_dir() {
            true => self.folder(path),
            false => self.file(path),
        }
    }

    /// An image or an archive.
    pub(crate) fn file(self, path: &Path) -> Result<Medium> {
        let mut medium = match Unpacked::open(path)? {
            Some(unpacked) => self.archive(unpacked, path)?,
            None => self.image(path)?,
        };
        if let Some((model, floppy)) = self.model.zip(medium.floppy.as_ref()) {
            model.check_disk(floppy).concerning(path)?;
        }
        for flaw in medium.floppy.as_ref().map(flaws).unwrap_or_default() {
            medium.note(path, &flaw);
        }
        Ok(medium)
    }

    fn image(self, path: &Path) -> Result<Medium> {
        let (file, floppy) = ImageFile::open(path, self.access).concerning(path)?;
        let obstacle = file.obstacle().map(ToString::to_string);
        let mut medium = Medium::of(file.path().into(), Store::Image(file), Some(floppy));
        if let Some(cause) = obstacle {
            medium.note(
                path,
                &format!("write-protected, since the host could not save it: {cause}"),
            );
        }
        Ok(medium)
    }

    fn archive(self, unpacked: Unpacked, shown: &Path) -> Result<Medium> {
        let mut medium = match unpacked.content {
            Content::Disk(floppy) => Medium::fixed(unpacked.path, floppy),
            Content::Files {
                archive,
                directory,
                program,
            } => {
                let folder = archive.folder(&directory, self.naming());
                let program = program.and_then(|member| folder.dos_name(member.name()));
                let store = Store::Folder(Folder::Archived(folder));
                Medium {
                    program,
                    ..Medium::of(unpacked.path, store, None)
                }
            }
        };
        if self.access == Access::ReadWrite {
            medium.note(shown, "write-protected, since an archive is never changed");
        }
        if let Some(cause) = unpacked.passed_over {
            medium.note(shown, &cause);
        }
        if let Some(choice) = unpacked
            .choice
            .filter(|_| self.model.is_some() || medium.floppy.is_some())
        {
            medium.note(shown, &choice);
        }
        Ok(medium)
    }

    pub(crate) fn folder(self, path: &Path) -> Result<Medium> {
        let folder = HostFolder::open(path, self.access).concerning(path)?;
        let store = Store::Folder(Folder::Host(folder.with_naming(self.naming())));
        Ok(Medium::of(path.canonicalize()?, store, None))
    }

    /// What a user opens: a folder, an image, an archive, or else a program with its folder.
    pub(crate) fn opened(self, path: &Path, kind: Kind) -> Result<Medium> {
        let mut medium = match kind {
            Kind::Program | Kind::State => self.beside(path)?,
            _ => self.any(path)?,
        };
        if let Some((model, name)) = self.model.zip(medium.program) {
            medium.check_program(model, &[name]).concerning(path)?;
        }
        Ok(medium)
    }

    fn beside(self, program: &Path) -> Result<Medium> {
        // A guest does not follow links out of its folder.
        let real = program.canonicalize().concerning(program)?;
        ensure!(
            real.is_file(),
            "{}: is a device or a pipe, not a program",
            program.display()
        );
        let mut medium = self.folder(real.parent().unwrap_or(&real))?;
        let name = medium.source.host_folder().zip(real.file_name());
        let name = name.and_then(|(folder, name)| folder.dos_name(name));
        let name = name.context("the machine has no name for this file");
        medium.program = Some(name.concerning(program)?);
        Ok(medium)
    }

    fn naming(self) -> Naming {
        self.model
            .map(|model| Naming::new(model.decode))
            .unwrap_or_default()
    }
}
