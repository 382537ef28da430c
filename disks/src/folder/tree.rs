//! From a guest's path to the host's file: the directories of one mounted folder.
//!
//! A path is made of [`Name`]s, which cannot hold `..` or a separator. That leaves links as the
//! only way out, and a link counts only if it leads to somewhere inside.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, Metadata};
use std::io;
use std::path::{Component, Path, PathBuf};

use same_file::is_same_file;
use serde::{Deserialize, Serialize};

use super::aliases::Naming;
use super::directory::Directory;
use crate::{FileError, Name};

/// A file or directory inside the folder.
pub(super) struct Found {
    /// Where its directory has it.
    pub(super) path: PathBuf,
    /// Where it really is: the same, unless it is a link.
    pub(super) target: PathBuf,
    pub(super) metadata: Metadata,
}

/// What a short name that the guest has used stands for. A saved state keeps these, so that a file
/// that was open is the same file when the state resumes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct UsedName {
    name: Name,
    /// The host names that lead from the folder's root to the file.
    host_path: Vec<String>,
}

#[derive(Debug)]
pub(super) struct Tree {
    pub(super) root: PathBuf,
    naming: Naming,
    /// The directories that the guest has looked into, by their real paths.
    directories: BTreeMap<PathBuf, Directory>,
    /// The host's files that the guest may not use.
    pub(super) reserved: Vec<PathBuf>,
    /// The reserved files that the guest has asked for since the host last looked.
    pub(super) refused: BTreeSet<PathBuf>,
}

impl Tree {
    pub(super) fn new(root: PathBuf, naming: Naming) -> Self {
        Self {
            root,
            naming,
            directories: BTreeMap::new(),
            reserved: Vec::new(),
            refused: BTreeSet::new(),
        }
    }

    /// The directory that really lies at a path of the host's.
    pub(super) fn at(&mut self, path: &Path) -> &mut Directory {
        let entry = self.directories.entry(path.into());
        entry.or_insert_with(|| Directory::new(path.into(), self.naming))
    }

    pub(super) fn examine(&self, path: PathBuf) -> Option<Found> {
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

    fn find_in(&mut self, directory: &Path, name: Name) -> Option<Found> {
        name.for_host()?;
        let look_up = |tree: &mut Self| {
            let path = tree.at(directory).path_of(name)?;
            tree.examine(path)
        };
        let found = look_up(self).or_else(|| {
            self.at(directory).search(name);
            look_up(self)
        })?;
        self.at(directory).used.insert(name);
        Some(found)
    }

    /// The real path of a guest's directory.
    pub(super) fn directory(&mut self, path: &[Name]) -> Result<PathBuf, FileError> {
        path.iter().try_fold(self.root.clone(), |parent, &name| {
            let found = self
                .find_in(&parent, name)
                .filter(|found| found.metadata.is_dir());
            Ok(found.ok_or(FileError::PathNotFound)?.target)
        })
    }

    pub(super) fn find(&mut self, path: &[Name]) -> Result<Found, FileError> {
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        let directory = self.directory(parents)?;
        let found = self.find_in(&directory, name);
        let found = found.ok_or(FileError::FileNotFound)?;
        let is_it = |file: &&PathBuf| is_same_file(file, &found.target).unwrap_or(false);
        let Some(reserved) = self.reserved.iter().find(is_it) else {
            return Ok(found);
        };
        self.refused.insert(reserved.clone());
        Err(FileError::AccessDenied)
    }

    /// The host path for something new.
    pub(super) fn vacancy(&mut self, path: &[Name]) -> Result<PathBuf, FileError> {
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        name.for_host().ok_or(FileError::BadName)?;
        let directory = self.directory(parents)?;
        if self.find_in(&directory, name).is_some() {
            return Err(FileError::AlreadyExists);
        }
        // The name may be held by something that the guest cannot see, such as a link that leaves.
        let is_held = |path: &PathBuf| path.symlink_metadata().is_ok();
        let directory = self.at(&directory);
        if directory.path_of(name).as_ref().is_some_and(is_held) {
            return Err(FileError::AccessDenied);
        }
        directory.used.insert(name);
        let host = directory.aliases.host_for_new_file(name);
        let path = host.map(|host| directory.path.join(host));
        path.filter(|path| !is_held(path))
            .ok_or(FileError::AccessDenied)
    }

    /// Carries out a change that adds, replaces or removes what lies at some paths.
    pub(super) fn change(
        &mut self,
        paths: &[&Path],
        change: impl FnOnce() -> io::Result<()>,
    ) -> Result<(), FileError> {
        let mut parents: Vec<&Path> = paths.iter().filter_map(|path| path.parent()).collect();
        parents.retain(|parent| self.at(parent).is_unchanged());
        change()?;
        for parent in parents {
            self.at(parent).note_own_change();
        }
        Ok(())
    }

    /// Lets the names in a directory, and in those below it, follow it to its new path.
    pub(super) fn follow_move(&mut self, from: &Path, to: &Path) {
        let moved = (self.directories).extract_if(.., |path, _| path.starts_with(from));
        for (path, mut directory) in moved.collect::<Vec<_>>() {
            let within = path.iter().skip(from.iter().count());
            directory.path = to.iter().chain(within).collect();
            self.directories.insert(directory.path.clone(), directory);
        }
    }

    pub(super) fn used_names(&self) -> Vec<UsedName> {
        let paths = self.directories.values().flat_map(|directory| {
            let used = directory.used.iter();
            used.filter_map(|&name| Some((name, directory.path_of(name)?)))
        });
        let used = paths.filter_map(|(name, path)| {
            let parts = path.strip_prefix(&self.root).ok()?.iter();
            let host_path = parts.map(|part| part.to_string_lossy().into()).collect();
            Some(UsedName { name, host_path })
        });
        used.collect()
    }

    /// Makes names stand for what they did. A directory that has given them other meanings since
    /// forgets all of its names first.
    pub(super) fn restore(&mut self, used: &[UsedName]) {
        let places: Vec<_> = used.iter().filter_map(|it| it.place(&self.root)).collect();
        for &(ref directory, name, host) in &places {
            if self.at(directory).aliases.name(host.as_ref()) != Some(name) {
                self.directories.remove(directory);
            }
        }
        for (directory, name, host) in places {
            let directory = self.at(&directory);
            directory.aliases.bind(name, host.as_ref());
            directory.used.insert(name);
        }
    }
}

impl UsedName {
    /// Its directory, DOS name and host name. A state may come from anywhere, so a path that
    /// could lead out of the folder, or to a hidden file, has no place.
    fn place(&self, root: &Path) -> Option<(PathBuf, Name, &str)> {
        let is_plain = |part: &String| {
            let whole = [Component::Normal(part.as_ref())];
            Path::new(part).components().eq(whole) && !part.starts_with('.')
        };
        let (host, parents) = self.host_path.split_last()?;
        let directory = root.iter().chain(parents.iter().map(AsRef::as_ref));
        (self.host_path.iter().all(is_plain)).then(|| (directory.collect(), self.name, &**host))
    }
}
