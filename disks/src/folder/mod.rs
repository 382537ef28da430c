//! A folder of the host as a drive.
//!
//! A short name keeps its meaning for as long as the folder is mounted, whatever is added or
//! removed. A file in the folder that is a drive's image, here or in another process, cannot be
//! changed.

mod aliases;
mod directory;
mod tree;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::UNIX_EPOCH;

use chrono::DateTime;

pub(crate) use aliases::Aliases;
pub use aliases::Naming;
pub use tree::UsedName;

use crate::whole_file::{claim, clear_leftovers, share, stage};
use crate::{Access, Entry, FileError, Name, Space, Stamp, Volume, remote};
use tree::{Found, Tree};

/// The size of DOS 3's largest disk. The folder always claims as much free space, so that a run
/// does not depend on the host's disk, and no file in it grows beyond.
const CAPACITY: u32 = 32 << 20;

/// A host folder, served as a volume. Its clones share its short names.
#[derive(Clone, Debug)]
pub struct HostFolder {
    tree: Arc<Mutex<Tree>>,
    access: Access,
}

impl HostFolder {
    /// Serves the folder at `root`. If it may be written, what killed runs left in it is cleared away.
    pub fn open(root: impl AsRef<Path>, access: Access) -> io::Result<Self> {
        let root = root.as_ref().canonicalize()?;
        if !root.is_dir() {
            return Err(ErrorKind::NotADirectory.into());
        }
        if access == Access::ReadWrite {
            clear_leftovers(&root);
        }
        let tree = Arc::new(Mutex::new(Tree::new(root, Naming::default())));
        Ok(Self { tree, access })
    }

    /// The same for another machine than the PC.
    pub fn with_naming(self, naming: Naming) -> Self {
        let root = self.tree().root.clone();
        let tree = Arc::new(Mutex::new(Tree::new(root, naming)));
        Self { tree, ..self }
    }

    /// Answers a request of a [`crate::Remote`].
    pub fn exchange(&mut self, request: &[u8]) -> Vec<u8> {
        remote::serve(self, request)
    }

    /// Such a request in words.
    pub fn describe(request: &[u8]) -> Option<String> {
        crate::remote::describe(request)
    }

    /// The name under which the guest sees a file that lies directly in the folder.
    pub fn dos_name(&self, host_name: &OsStr) -> Option<Name> {
        let mut tree = self.tree();
        let root = tree.root.clone();
        let directory = tree.at(&root);
        let is_there = directory.read().ok()?.contains(host_name);
        directory.aliases.name(host_name).filter(|_| is_there)
    }

    /// Where the file at a guest's path really lies, if there is one.
    pub fn host_path(&self, path: &[Name]) -> Option<PathBuf> {
        Some(self.tree().find(path).ok()?.target)
    }

    /// Keeps the guest from a file that the host is going to write, under any of its names.
    pub fn reserve(&self, file: &Path) {
        self.tree().reserved.push(file.into());
    }

    /// Takes the reserved files that the guest has asked for since the last call.
    pub fn take_refused(&self) -> Vec<PathBuf> {
        Vec::from_iter(std::mem::take(&mut self.tree().refused))
    }

    /// The short names by which the guest has reached files, with their meanings.
    pub fn used_names(&self) -> Vec<UsedName> {
        self.tree().used_names()
    }

    /// Gives short names the meanings that they had when [`Self::used_names`] was called.
    pub fn restore_names(&self, used: &[UsedName]) {
        self.tree().restore(used);
    }

    fn tree(&self) -> MutexGuard<'_, Tree> {
        self.tree.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check_writable(&self) -> Result<(), FileError> {
        match self.access {
            Access::ReadOnly => Err(FileError::WriteProtected),
            Access::ReadWrite => Ok(()),
        }
    }

    fn writable_file(&self, path: &[Name]) -> Result<Found, FileError> {
        self.check_writable()?;
        let found = self.tree().find(path)?;
        if found.metadata.is_dir() || found.metadata.permissions().readonly() {
            return Err(FileError::AccessDenied);
        }
        Ok(found)
    }

    /// Opens a file that is about to be written as far as `end`.
    fn open_to_write(&self, path: &[Name], end: u64) -> Result<File, FileError> {
        let found = self.writable_file(path)?;
        if end > found.metadata.len().max(CAPACITY.into()) {
            return Err(FileError::DiskFull);
        }
        let file = File::options().write(true).open(found.target)?;
        share(&file)?;
        Ok(file)
    }
}

impl Found {
    fn entry(&self, name: Name) -> Entry {
        let modified = self.metadata.modified().ok().and_then(|time| {
            let seconds = time.duration_since(UNIX_EPOCH).ok()?.as_secs();
            DateTime::from_timestamp(seconds.try_into().ok()?, 0)
        });
        let is_directory = self.metadata.is_dir();
        let size = if is_directory { 0 } else { self.metadata.len() };
        Entry {
            name,
            size: size.try_into().unwrap_or(u32::MAX),
            written: modified
                .map(|time| time.naive_utc().into())
                .unwrap_or_default(),
            is_directory,
            is_read_only: self.metadata.permissions().readonly(),
            is_hidden: false,
        }
    }
}

/// The host stamps its own files, so the guest's time is not used.
impl Volume for HostFolder {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        let mut tree = self.tree();
        let path = tree.directory(directory)?;
        let directory = tree.at(&path);
        let hosts = directory.read()?.into_iter();
        let named = hosts.filter_map(|host| Some((directory.aliases.name(&host)?, host)));
        let mut named: Vec<_> = named.collect();
        named.sort_unstable();
        let entry = |(name, host)| Some(tree.examine(path.join(host))?.entry(name));
        Ok(named.into_iter().filter_map(entry).collect())
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        Ok(self.tree().find(path)?.entry(path[path.len() - 1]))
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let found = self.tree().find(path)?;
        let length = found
            .metadata
            .len()
            .saturating_sub(offset.into())
            .min(length.into());
        if found.metadata.is_dir() || length > CAPACITY.into() {
            return Err(FileError::AccessDenied);
        }
        let mut file = File::open(found.target)?;
        file.seek(SeekFrom::Start(offset.into()))?;
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(length).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        _: Stamp,
    ) -> Result<(), FileError> {
        let mut file = self.open_to_write(path, u64::from(offset) + bytes.len() as u64)?;
        file.seek(SeekFrom::Start(offset.into()))?;
        Ok(file.write_all(bytes)?)
    }

    fn resize(&mut self, path: &[Name], size: u32, _: Stamp) -> Result<(), FileError> {
        Ok(self
            .open_to_write(path, size.into())?
            .set_len(size.into())?)
    }

    fn replace(&mut self, path: &[Name], bytes: &[u8], _: Stamp) -> Result<(), FileError> {
        let target = match self.writable_file(path) {
            Err(FileError::FileNotFound) => self.tree().vacancy(path)?,
            found => found?.target,
        };
        let _old = claim(&target)?;
        self.tree().change(&[&target], || {
            stage(&target, bytes)?.persist(&target)?;
            Ok(())
        })
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        let Found { path, target, .. } = self.writable_file(path)?;
        claim(&target)?;
        self.tree().change(&[&path], || fs::remove_file(&path))
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        let mut tree = self.tree();
        let found = tree.find(from)?;
        self.check_writable()?;
        let (from, to) = (&found.path, &tree.vacancy(to)?);
        if found.metadata.is_dir() && from.parent() != to.parent() {
            return Err(FileError::AccessDenied);
        }
        claim(&found.target)?;
        tree.change(&[from, to], || fs::rename(from, to))?;
        if found.metadata.is_dir() {
            tree.follow_move(from, to);
        }
        Ok(())
    }

    fn make_directory(&mut self, path: &[Name], _: Stamp) -> Result<(), FileError> {
        self.check_writable()?;
        let mut tree = self.tree();
        let path = tree.vacancy(path)?;
        tree.change(&[&path], || fs::create_dir(&path))
    }

    fn remove_directory(&mut self, path: &[Name]) -> Result<(), FileError> {
        self.check_writable()?;
        let mut tree = self.tree();
        tree.directory(path)?;
        let path = tree.find(path)?.path;
        tree.change(&[&path], || fs::remove_dir(&path))
    }

    fn space(&mut self) -> Result<Space, FileError> {
        Ok(Space {
            total: CAPACITY,
            free: CAPACITY,
        })
    }

    fn alias(&mut self, directory: &[Name], long_name: &[u8]) -> Option<Name> {
        let mut tree = self.tree();
        let path = tree.directory(directory).ok()?;
        let directory = tree.at(&path);
        directory.refresh();
        directory.aliases.alias(long_name)
    }
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Self::FileNotFound,
            ErrorKind::AlreadyExists => Self::AlreadyExists,
            ErrorKind::PermissionDenied
            | ErrorKind::ResourceBusy
            | ErrorKind::DirectoryNotEmpty
            | ErrorKind::IsADirectory
            | ErrorKind::NotADirectory => Self::AccessDenied,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                Self::DiskFull
            }
            ErrorKind::ReadOnlyFilesystem => Self::WriteProtected,
            _ => Self::Host,
        }
    }
}
