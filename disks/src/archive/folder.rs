//! An archive's files as a write-protected drive.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::{Arc, Mutex};

use super::{Archive, ArchiveError, Member};
use crate::folder::{Aliases, Naming};
use crate::{Entry, FileError, Name, Space, Stamp, Volume, remote};

/// A directory of an archive, served as a volume. Its names are those that a host folder's get.
#[derive(Clone)]
pub struct ArchiveFolder {
    root: Arc<Directory>,
    /// Why the last read failed. The clones of a folder share this.
    fault: Arc<Mutex<Option<ArchiveError>>>,
}

struct Directory {
    names: Aliases,
    contents: BTreeMap<OsString, Node>,
}

enum Node {
    File(Member),
    Directory(Directory),
}

impl Archive {
    /// One of its directories as a drive.
    pub fn folder(&self, directory: &[String], naming: Naming) -> ArchiveFolder {
        let members = self.members.iter();
        let within = members.filter(|member| member.directory().starts_with(directory));
        let root = Arc::new(Directory::of(within.collect(), directory.len(), naming));
        ArchiveFolder {
            root,
            fault: Arc::default(),
        }
    }
}

impl Directory {
    /// Of members whose first `depth` names lead to it.
    fn of(members: Vec<&Member>, depth: usize, naming: Naming) -> Self {
        let mut groups = BTreeMap::<OsString, Vec<&Member>>::new();
        for member in members {
            groups
                .entry((&member.path[depth]).into())
                .or_default()
                .push(member);
        }
        let node = |group: Vec<&Member>| match group.iter().find(|it| it.path.len() == depth + 1) {
            Some(&file) => Node::File(file.clone()),
            None => Node::Directory(Self::of(group, depth + 1, naming)),
        };
        let mut names = Aliases::new(naming);
        names.assign(groups.keys(), |_| false);
        Self {
            names,
            contents: (groups.into_iter().map(|(name, group)| (name, node(group)))).collect(),
        }
    }

    fn find(&self, name: Name) -> Option<&Node> {
        self.contents.get(self.names.host(name)?)
    }
}

impl Node {
    fn entry(&self, name: Name) -> Entry {
        let (size, written) = match self {
            Self::File(file) => (file.size, file.written),
            Self::Directory(_) => (0, Stamp::default()),
        };
        Entry {
            name,
            size,
            written,
            is_directory: matches!(self, Self::Directory(_)),
            is_read_only: false,
            is_hidden: false,
        }
    }
}

impl ArchiveFolder {
    /// Answers a request of a [`crate::Remote`].
    pub fn exchange(&mut self, request: &[u8]) -> Vec<u8> {
        remote::serve(self, request)
    }

    /// Takes the reason why a member could not be read, if one was asked for that cannot be unpacked.
    pub fn take_fault(&self) -> Option<ArchiveError> {
        self.fault.lock().ok()?.take()
    }

    /// The name under which the guest sees a file that lies directly in the folder.
    pub fn dos_name(&self, own_name: &str) -> Option<Name> {
        self.root.names.name(own_name.as_ref())
    }

    fn directory(&self, path: &[Name]) -> Result<&Directory, FileError> {
        (path.iter()).try_fold(&*self.root, |parent, &name| match parent.find(name) {
            Some(Node::Directory(directory)) => Ok(directory),
            _ => Err(FileError::PathNotFound),
        })
    }

    fn find(&self, path: &[Name]) -> Result<(Name, &Node), FileError> {
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        let node = self.directory(parents)?.find(name);
        Ok((name, node.ok_or(FileError::FileNotFound)?))
    }
}

impl Volume for ArchiveFolder {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        let Directory { names, contents } = self.directory(directory)?;
        Ok(names
            .iter()
            .map(|(name, own)| contents[own].entry(name))
            .collect())
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        self.find(path).map(|(name, node)| node.entry(name))
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let (_, Node::File(file)) = self.find(path)? else {
            return Err(FileError::AccessDenied);
        };
        let bytes = file.contents().map_err(|cause| {
            if let Ok(mut fault) = self.fault.lock() {
                *fault = Some(cause);
            }
            FileError::Host
        })?;
        let rest = bytes.get(offset as usize..).unwrap_or_default();
        Ok(rest[..rest.len().min(length as usize)].into())
    }

    fn write(&mut self, _: &[Name], _: u32, _: &[u8], _: Stamp) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn resize(&mut self, _: &[Name], _: u32, _: Stamp) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn replace(&mut self, _: &[Name], _: &[u8], _: Stamp) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn remove(&mut self, _: &[Name]) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn rename(&mut self, _: &[Name], _: &[Name]) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn make_directory(&mut self, _: &[Name], _: Stamp) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn remove_directory(&mut self, _: &[Name]) -> Result<(), FileError> {
        Err(FileError::WriteProtected)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        Ok(Space {
            total: super::LARGEST as u32,
            free: 0,
        })
    }

    fn alias(&mut self, directory: &[Name], long_name: &[u8]) -> Option<Name> {
        self.directory(directory).ok()?.names.alias(long_name)
    }
}
