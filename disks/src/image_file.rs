//! A diskette's file on the host.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use same_file::Handle;

use crate::whole_file::{self, IN_USE, clear_leftovers, hold_room, stage};
use crate::{Access, Floppy, Foreign, UnknownImage};

/// The file that a [`Floppy`] came from. While it may be written, it is locked against other drives.
/// Other programs heed no lock, so the file is also watched for their changes.
pub struct ImageFile {
    path: PathBuf,
    /// None if the file is only read.
    lock: Option<Handle>,
    /// Room on the host for the next version, in case its disk fills meanwhile.
    room: Option<File>,
    saved_changes: u64,
    obstacle: Option<io::Error>,
    /// What the file held when it was last read or written.
    contents: Vec<u8>,
    /// How the file looked when [`Self::take_up`] last read it.
    seen: Option<Fingerprint>,
    /// Whether the floppy was write-protected as it was read, and so not by the user.
    came_protected: bool,
}

/// What the host tells of a file without reading it. A write to the file changes this.
#[derive(PartialEq)]
struct Fingerprint {
    length: u64,
    modified: Option<SystemTime>,
    /// The inode and the time of its last change, which `cp -p` cannot set back.
    #[cfg(unix)]
    inode: (u64, i64, i64),
}

impl Fingerprint {
    fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        let metadata = fs::metadata(path).ok()?;
        Some(Self {
            length: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()),
        })
    }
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
    #[error("another program has changed or replaced the image since it was read")]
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
        let metadata = examine(&path)?;
        let wants_to_write = access == Access::ReadWrite && !metadata.permissions().readonly();
        // A machine cannot be told afterwards that what it wrote had no room on the host.
        let trial = || {
            let file = open_to_lock(&path)?;
            clear_leftovers(path.parent().unwrap_or(&path));
            Ok((file, hold_room(&path, metadata.len() as usize)?))
        };
        let ((file, room), obstacle) = match wants_to_write.then(trial).transpose() {
            Ok(held) => (held.unzip(), None),
            Err(obstacle) => ((None, None), Some(obstacle)),
        };
        let mut image = Self::new(path, file.map(hold).transpose()?);
        (image.room, image.obstacle) = (room, obstacle);
        let floppy = image.adopt(read(&image.path)?)?;
        // A writer that saved between our opening and locking holds a newer file under this name.
        if image.was_replaced() {
            return Err(ImageError::InUse);
        }
        Ok((image, floppy))
    }

    /// Writes a new image, where there is no file yet.
    pub fn create(path: impl AsRef<Path>, floppy: &Floppy) -> Result<Self, ImageError> {
        let (path, bytes) = (std::path::absolute(path)?, floppy.file());
        let staged = stage(&path, &bytes)?;
        lock(staged.as_file())?;
        let file = staged.persist_noclobber(&path).map_err(io::Error::from)?;
        let mut image = Self::new(path, Some(Handle::from_file(file)?));
        (image.saved_changes, image.contents) = (floppy.changes(), bytes.into());
        Ok(image)
    }

    fn new(path: PathBuf, lock: Option<Handle>) -> Self {
        Self {
            path,
            lock,
            room: None,
            saved_changes: 0,
            obstacle: None,
            contents: Vec::new(),
            seen: None,
            came_protected: false,
        }
    }

    /// Makes a floppy of what the file holds.
    fn adopt(&mut self, contents: Vec<u8>) -> Result<Floppy, ImageError> {
        let extension = self.path.extension().unwrap_or_default().to_string_lossy();
        let mut floppy = Floppy::from_file(contents.clone(), &extension)?;
        self.came_protected = self.lock.is_none() || floppy.is_write_protected();
        floppy.set_write_protected(self.came_protected);
        (self.saved_changes, self.contents) = (floppy.changes(), contents);
        Ok(floppy)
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

    /// Gives the disk that should take the floppy's place, if another program has changed the file
    /// and the floppy has nothing unsaved. A file that has become no image is an error only once.
    pub fn take_up(&mut self, floppy: &Floppy) -> Result<Option<Floppy>, ImageError> {
        let now = Fingerprint::of(&self.path);
        if self.is_behind(floppy) || now.is_none() || now == self.seen {
            return Ok(None);
        }
        self.seen = now;
        examine(&self.path)?;
        let contents = read(&self.path)?;
        let user_protected = floppy.is_write_protected() && !self.came_protected;
        let mut has_lost_lock = false;
        if self.was_replaced() {
            let relocked = open_to_lock(&self.path).map_err(Into::into).and_then(hold);
            has_lost_lock = relocked.is_err();
            self.lock = relocked.ok();
        }
        if contents == self.contents && !has_lost_lock {
            return Ok(None);
        }
        let mut newer = self.adopt(contents)?;
        newer.set_write_protected(self.came_protected || user_protected);
        Ok(Some(newer))
    }

    /// Writes the floppy back if it has changed. The file is at all times the old one or the new.
    /// If another program has changed the file, it stays, and the error is [`ImageError::Replaced`].
    pub fn save(&mut self, floppy: &Floppy) -> Result<(), ImageError> {
        if !self.is_behind(floppy) {
            return Ok(());
        }
        if self.lock.is_none() {
            return Err(ImageError::ReadOnly);
        }
        let bytes = floppy.file();
        self.room = None;
        let staged = stage(&self.path, &bytes)?;
        lock(staged.as_file())?;
        // Staging is slow, so the comparison comes last. It does not trust the file's times.
        let is_changed = || {
            examine(&self.path).is_err() || !read(&self.path).is_ok_and(|it| it == self.contents)
        };
        if self.was_replaced() || self.path.exists() && is_changed() {
            return Err(ImageError::Replaced);
        }
        let file = staged.persist(&self.path).map_err(io::Error::from)?;
        self.lock = Some(Handle::from_file(file)?);
        self.room = hold_room(&self.path, bytes.len()).ok();
        (self.saved_changes, self.contents) = (floppy.changes(), bytes.into());
        Ok(())
    }

    /// Writes the floppy to a new file beside this one, such as `games-beige-1.img` for `games.img`.
    /// From then on that is its file.
    pub fn save_beside(&mut self, floppy: &Floppy) -> Result<(), ImageError> {
        let numbered = |number: u32| {
            let mut name = self.path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-beige-{number}"));
            let path = self.path.with_file_name(name);
            path.with_added_extension(self.path.extension().unwrap_or_default())
        };
        let mut paths = (1..u32::MAX).map(numbered);
        let free = paths.find(|path| path.symlink_metadata().is_err());
        let free = free.ok_or_else(|| io::Error::from(ErrorKind::AlreadyExists))?;
        *self = Self::create(free, floppy)?;
        self.room = hold_room(&self.path, self.contents.len()).ok();
        Ok(())
    }

    fn was_replaced(&self) -> bool {
        let now_there = Handle::from_path(&self.path).ok();
        matches!((&self.lock, now_there), (Some(ours), Some(theirs)) if *ours != theirs)
    }
}

impl fmt::Debug for ImageFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ImageFile")
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}

/// Refuses what cannot be an image, without reading all of it.
fn examine(path: &Path) -> Result<fs::Metadata, ImageError> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(UnknownImage.into());
    }
    Foreign::check_file(path).map_err(|kind| io::Error::new(ErrorKind::InvalidData, kind))?;
    if metadata.len() > ImageFile::LARGEST {
        return Err(ImageError::TooLarge);
    }
    Ok(metadata)
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    file.take(ImageFile::LARGEST).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn open_to_lock(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).open(path)
}

/// Locks a file for as long as the handle is kept.
fn hold(file: File) -> Result<Handle, ImageError> {
    lock(&file)?;
    Ok(Handle::from_file(file)?)
}

fn lock(file: &File) -> Result<(), ImageError> {
    whole_file::lock(file).map_err(|_| ImageError::InUse)
}
