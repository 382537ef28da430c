//! What is remembered of one directory of the host, and when that is read again.
//!
//! Reading a directory for every name that is not found would make the cost of new files grow with
//! the square of their number. So a directory is read again when its time of change shows that
//! another program has changed it. That time is coarse, and may hide a change that came just
//! after one of the guest's, so the directory is also read now and then whatever its time says.

use std::collections::{BTreeSet, HashSet};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::aliases::{Aliases, Naming, plain_spellings};
use crate::Name;

/// Each search pays for reading this many entries, so a small directory is read for every search.
const ENTRIES_PER_SEARCH: usize = 32;
/// No reading of a directory is trusted for longer than this.
const LONGEST_TRUST: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub(super) struct Directory {
    pub(super) path: PathBuf,
    pub(super) aliases: Aliases,
    /// The names by which the guest has reached a file. Any open file is among them.
    pub(super) used: BTreeSet<Name>,
    last_reading: Option<Reading>,
}

#[derive(Debug)]
struct Reading {
    at: Instant,
    /// The directory's time of change, after the reading or the guest's latest change.
    changed: Option<SystemTime>,
    /// How many more searches may go by before the directory is read again.
    searches_left: usize,
}

impl Directory {
    pub(super) fn new(path: PathBuf, naming: Naming) -> Self {
        Self {
            path,
            aliases: Aliases::new(naming),
            used: BTreeSet::new(),
            last_reading: None,
        }
    }

    /// Reads the directory, names its new files, and gives the host names that it holds now.
    pub(super) fn read(&mut self) -> io::Result<HashSet<OsString>> {
        let changed = time_of_change(&self.path);
        let hosts = fs::read_dir(&self.path)?.map(|entry| Ok(entry?.file_name()));
        let hosts: HashSet<OsString> = hosts.collect::<io::Result<_>>()?;
        self.aliases.assign(&hosts, |host| !hosts.contains(host));
        self.last_reading = Some(Reading {
            at: Instant::now(),
            changed,
            searches_left: hosts.len() / ENTRIES_PER_SEARCH,
        });
        Ok(hosts)
    }

    /// The path that a name stands for. Nothing may be there.
    pub(super) fn path_of(&self, name: Name) -> Option<PathBuf> {
        Some(self.path.join(self.aliases.host(name)?))
    }

    /// Looks for files that have come since the last reading, before a name is called unknown.
    pub(super) fn search(&mut self, name: Name) {
        self.refresh();
        let is_unknown = |host: &OsStr| {
            self.aliases.name(host).is_none() && self.path.join(host).symlink_metadata().is_ok()
        };
        let spellings = plain_spellings(name).map(OsString::from);
        let unknown = spellings.into_iter().find(|host| is_unknown(host));
        // A directory that may not be listed can still serve a file that is asked for by name.
        if unknown.is_some() && self.read().is_err() {
            self.aliases.assign(&unknown, |_| false);
        }
    }

    /// Reads the directory again if it may have changed.
    pub(super) fn refresh(&mut self) {
        let is_unchanged = self.is_unchanged();
        match &mut self.last_reading {
            Some(reading) if is_unchanged && reading.searches_left > 0 => {
                reading.searches_left -= 1;
            }
            // If it cannot be read, the names that are known go on serving.
            _ => drop(self.read()),
        }
    }

    /// Whether no other program seems to have changed the directory since it was read.
    pub(super) fn is_unchanged(&self) -> bool {
        self.last_reading.as_ref().is_some_and(|reading| {
            reading.at.elapsed() < LONGEST_TRUST
                && reading.changed.is_some()
                && reading.changed == time_of_change(&self.path)
        })
    }

    /// Notes that the latest change was the guest's own, which calls for no new reading.
    pub(super) fn note_own_change(&mut self) {
        if let Some(reading) = &mut self.last_reading {
            reading.changed = time_of_change(&self.path);
        }
    }
}

fn time_of_change(directory: &Path) -> Option<SystemTime> {
    fs::metadata(directory).ok()?.modified().ok()
}
