//! A diskette's file on the host.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::whole_file::{self, IN_USE, hold_room, stage};
use crate::{Access, Floppy, UnknownImage};

/// The file that a [`Floppy`] came from. While it may be written, it is locked against others.
#[derive(Debug)]
pub struct ImageFile {
    path: PathBuf,
    /// None if the file is only read.
    lock: Option<Handle>,
    /// Room on the host for the next version, in case its disk fills meanwhile.
    room: Option<File>,
    saved_changes: u64,
    obstacle: Option<io::Error>,
}

/// Why an image could not be used.
#[derive(Debug, thiserror::Error)]
#[expect(missing_docs, reason = "each message says it")]
pub enum ImageError {
    #[error(transparent)]
    Host(#[from] io::Error),
    #[error(transparent)]
    Unknown(#[from] UnknownImage),
    #[error("larger than any diskette image: the limit is {} MB", ImageFile::LARGEST >> 20)]
    TooLarge,
    #[error("{IN_USE}")]
    InUse,
    #[error("another program has replaced the image since it was read")]
    Replaced,
    #[error("the image is read-only")]
    ReadOnly,
}

impl ImageFile {
    /// The most bytes that an image may have: well above the largest diskette, with any padding.
    pub const LARGEST: u64 = 8 << 20;

    /// Reads an image. The floppy is write-protected if `access` or the host forbids writing.
    pub fn open(path: impl AsRef<Path>, access: Access) -> Result<(Self, Floppy), ImageError> {
        let path = path.as_ref().canonicalize()?;
        let metadata = fs::metadata(&path)?;
        if !metadata.is_file() {
            return Err(UnknownImage.into());
        }
        if metadata.len() > Self::LARGEST {
            return Err(ImageError::TooLarge);
        }
        let wants_to_write = access == Access::ReadWrite && !metadata.permissions().readonly();
        // A machine cannot be told afterwards that what it wrote had no room on the host.
        let trial = || {
            File::options().write(true).open(&path)?;
            hold_room(&path, metadata.len() as usize)
        };
        let (room, obstacle) = match wants_to_write.then(trial).transpose() {
            Ok(room) => (room, None),
            Err(obstacle) => (None, Some(obstacle)),
        };
        let writable = room.is_some();
        let file = File::open(&path)?;
        if writable {
            lock(&file)?;
        }
        let mut bytes = Vec::new();
        (&file).take(Self::LARGEST).read_to_end(&mut bytes)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let mut floppy = Floppy::from_file(bytes, &extension)?;
        floppy.set_write_protected(!writable || floppy.is_write_protected());
        let lock = writable.then(|| Handle::from_file(file)).transpose()?;
        let image = Self {
            path,
            lock,
            room,
            obstacle,
            saved_changes: floppy.changes(),
        };
        // A writer that saved between our opening and locking holds a newer file under this name.
        if image.was_replaced() {
            return Err(ImageError::InUse);
        }
        Ok((image, floppy))
    }

    /// Writes a new image, where there is no file yet.
    pub fn create(path: impl AsRef<Path>, floppy: &Floppy) -> Result<Self, ImageError> {
        let path = std::path::absolute(path)?;
        let staged = stage(&path, &floppy.file())?;
        lock(staged.as_file())?;
        let file = staged.persist_noclobber(&path).map_err(io::Error::from)?;
        Ok(Self {
            path,
            lock: Some(Handle::from_file(file)?),
            room: None,
            obstacle: None,
            saved_changes: floppy.changes(),
        })
    }

    /// Where the file is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Why the host could not take a new version, if it is write-protected for that reason.
    pub fn obstacle(&self) -> Option<&io::Error> {
        self.obstacle.as_ref()
    }

    /// Whether the floppy was written since it was read or saved.
    pub fn is_behind(&self, floppy: &Floppy) -> bool {
        floppy.changes() != self.saved_changes
    }

    /// Writes the floppy back if it has changed. The file is at all times the old one or the new.
    pub fn save(&mut self, floppy: &Floppy) -> Result<(), ImageError> {
        if !self.is_behind(floppy) {
            return Ok(());
        }
        if self.lock.is_none() {
            return Err(ImageError::ReadOnly);
        }
        if self.was_replaced() {
            return Err(ImageError::Replaced);
        }
        let bytes = floppy.file();
        self.room = None;
        let staged = stage(&self.path, &bytes)?;
        lock(staged.as_file())?;
        let file = staged.persist(&self.path).map_err(io::Error::from)?;
        self.lock = Some(Handle::from_file(file)?);
        self.saved_changes = floppy.changes();
        self.room = hold_room(&self.path, bytes.len()).ok();
        Ok(())
    }

    fn was_replaced(&self) -> bool {
        let now_there = Handle::from_path(&self.path).ok();
        matches!((&self.lock, now_there), (Some(ours), Some(theirs)) if *ours != theirs)
    }
}

fn lock(file: &File) -> Result<(), ImageError> {
    whole_file::lock(file).map_err(|_| ImageError::InUse)
}
