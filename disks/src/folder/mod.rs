//! A folder of the host as a drive.
//!
//! A path is made of [`Name`]s, which cannot hold `..` or a separator. That leaves links as the
//! only way out, and a link counts only if it leads to somewhere inside. A file in it that is a
//! drive's image, here or in another process, cannot be changed.

mod aliases;

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use chrono::DateTime;

pub use aliases::Naming;

use crate::whole_file::{claim, share, stage};
use crate::{Access, Entry, FileError, Name, Space, Stamp, Volume, remote};

/// The size of DOS 3's largest disk. The folder always claims as much free space, so that a run
/// does not depend on the host's disk, and no file in it grows beyond.
const CAPACITY: u32 = 32 << 20;

/// A host folder, served as a volume.
#[derive(Clone, Debug)]
pub struct HostFolder {
    root: PathBuf,
    access: Access,
    naming: Naming,
}

/// A file or directory inside the folder.
struct Found {
    /// Where its directory has it.
    path: PathBuf,
    /// Where it really is: the same, unless it is a link.
    target: PathBuf,
    metadata: Metadata,
}

impl HostFolder {
    /// Serves the folder at `root`.
    pub fn open(root: impl AsRef<Path>, access: Access) -> io::Result<Self> {
        let root = root.as_ref().canonicalize()?;
        if !root.is_dir() {
            return Err(ErrorKind::NotADirectory.into());
        }
        let naming = Naming::default();
        Ok(Self {
            root,
            access,
            naming,
        })
    }

    /// The same for another machine than the PC.
    pub fn with_naming(self, naming: Naming) -> Self {
        Self { naming, ..self }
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
        let mut names = self.names_in(&self.root).ok()?.into_iter();
        names.find_map(|(name, host)| (host == host_name).then_some(name))
    }

    fn examine(&self, path: PathBuf) -> Option<Found> {
        let mut metadata = fs::symlink_metadata(&path).ok()?;
        let mut target = path.clone();
        if metadata.is_symlink() {
            target = path
                .canonicalize()
                .ok()
                .filter(|target| target.starts_with(&self.root))?;
            metadata = fs::metadata(&target).ok()?;
        }
        (metadata.is_file() || metadata.is_dir()).then_some(Found {
            path,
            target,
            metadata,
        })
    }

    fn find_in(&self, directory: &Path, name: Name) -> Option<Found> {
        name.for_host()?;
        let mut spellings = aliases::plain_spellings(name).into_iter();
        let plain = spellings.find_map(|spelling| self.examine(directory.join(spelling)));
        plain.or_else(|| {
            let names = self.names_in(directory).ok()?;
            self.examine(directory.join(self.naming.host_name(&names, name)?))
        })
    }

    fn directory(&self, path: &[Name]) -> Result<PathBuf, FileError> {
        path.iter().try_fold(self.root.clone(), |parent, &name| {
            let found = self
                .find_in(&parent, name)
                .filter(|found| found.metadata.is_dir());
            Ok(found.ok_or(FileError::PathNotFound)?.target)
        })
    }

    fn find(&self, path: &[Name]) -> Result<Found, FileError> {
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        self.find_in(&self.directory(parents)?, name)
            .ok_or(FileError::FileNotFound)
    }

    /// The host path for something new.
    fn vacancy(&self, path: &[Name]) -> Result<PathBuf, FileError> {
        self.check_writable()?;
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        let host_name = name.for_host().ok_or(FileError::BadName)?;
        let directory = self.directory(parents)?;
        if self.find_in(&directory, name).is_some() {
            return Err(FileError::AlreadyExists);
        }
        // The name may be held by something that the guest cannot see, such as a link that leaves.
        let path = directory.join(host_name);
        match fs::symlink_metadata(&path) {
            Ok(_) => Err(FileError::AccessDenied),
            Err(_) => Ok(path),
        }
    }

    fn check_writable(&self) -> Result<(), FileError> {
        match self.access {
            Access::ReadOnly => Err(FileError::WriteProtected),
            Access::ReadWrite => Ok(()),
        }
    }

    fn writable_file(&self, path: &[Name]) -> Result<Found, FileError> {
        self.check_writable()?;
        let found = self.find(path)?;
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

    fn names_in(&self, directory: &Path) -> io::Result<BTreeMap<Name, OsString>> {
        let hosts = fs::read_dir(directory)?.map(|entry| Ok(entry?.file_name()));
        Ok(self.naming.assign(hosts.collect::<io::Result<_>>()?))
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
        let directory = self.directory(directory)?;
        let entry = |(name, host)| Some(self.examine(directory.join(host))?.entry(name));
        Ok(self
            .names_in(&directory)?
            .into_iter()
            .filter_map(entry)
            .collect())
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        Ok(self.find(path)?.entry(path[path.len() - 1]))
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let found = self.find(path)?;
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
            Err(FileError::FileNotFound) => self.vacancy(path)?,
            found => found?.target,
        };
        let _old = claim(&target)?;
        stage(&target, bytes)?
            .persist(&target)
            .map_err(io::Error::from)?;
        Ok(())
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        let found = self.writable_file(path)?;
        claim(&found.target)?;
        Ok(fs::remove_file(found.path)?)
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        let (found, new_path) = (self.find(from)?, self.vacancy(to)?);
        if found.metadata.is_dir() && found.path.parent() != new_path.parent() {
            return Err(FileError::AccessDenied);
        }
        claim(&found.target)?;
        Ok(fs::rename(found.path, new_path)?)
    }

    fn make_directory(&mut self, path: &[Name], _: Stamp) -> Result<(), FileError> {
        Ok(fs::create_dir(self.vacancy(path)?)?)
    }

    fn remove_directory(&mut self, path: &[Name]) -> Result<(), FileError> {
        self.check_writable()?;
        self.directory(path)?;
        Ok(fs::remove_dir(self.find(path)?.path)?)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        Ok(Space {
            total: CAPACITY,
            free: CAPACITY,
        })
    }

    fn alias(&mut self, directory: &[Name], long_name: &[u8]) -> Option<Name> {
        let names = self.names_in(&self.directory(directory).ok()?).ok()?;
        self.naming.alias(&names, long_name)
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
