//! A `.zip` archive, unpacked into memory. No name in it ever reaches the host's file system.

mod folder;

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::sync::Arc;

use zip::{CompressionMethod, ZipArchive};

pub use folder::ArchiveFolder;

use crate::Stamp;

/// Of the archive, and of all that it unpacks to.
const LARGEST: u64 = 64 << 20;
const MOST_MEMBERS: usize = 10_000;
const DEEPEST: usize = 16;

/// The files in an archive.
pub struct Archive {
    members: Vec<Member>,
}

/// One of them.
#[derive(Clone)]
#[non_exhaustive]
pub struct Member {
    /// The names of its directories, and its own. None of them leads upwards.
    pub path: Vec<String>,
    /// What it holds.
    pub bytes: Arc<[u8]>,
    written: Stamp,
}

/// Why an archive could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum ArchiveError {
    #[error(transparent)]
    Host(#[from] io::Error),
    #[error("the archive is, or unpacks to, more than the limit of {} MB", LARGEST >> 20)]
    TooLarge,
    #[error("the archive has more than the limit of {MOST_MEMBERS} files")]
    TooMany,
    #[error("the archive's folders nest deeper than the limit of {DEEPEST}")]
    TooDeep,
    #[error("{0} is encrypted, or packed by another method than deflate: unpack it first")]
    Unsupported(String),
    #[error("the archive is cut short or damaged ({0})")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> ArchiveError {
    ArchiveError::Damaged(cause.to_string())
}

impl Archive {
    /// Whether a file is named or starts as an archive does.
    pub fn is_one(path: &Path) -> bool {
        let is_named_so = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("zip"));
        let mut start = [0; 4];
        let mut read = || File::open(path)?.read_exact(&mut start);
        path.is_file() && (is_named_so || read().is_ok() && start == *b"PK\x03\x04")
    }

    /// Unpacks an archive. Links, and files that hosts hide, are left out.
    pub fn open(path: &Path) -> Result<Self, ArchiveError> {
        let file = File::open(path)?;
        if file.metadata()?.len() > LARGEST {
            return Err(ArchiveError::TooLarge);
        }
        let mut zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        if zip.len() > MOST_MEMBERS {
            return Err(ArchiveError::TooMany);
        }
        if zip.decompressed_size() > Some(LARGEST.into()) {
            return Err(ArchiveError::TooLarge);
        }
        let (mut members, mut room) = (Vec::new(), LARGEST);
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            // Many archivers write UTF-8 without saying so.
            let name = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => entry.name().map_err(damaged)?.into(),
            };
            let written = entry.last_modified().map_or(Stamp::default(), |it| Stamp {
                date: it.datepart(),
                time: it.timepart(),
            });
            let is_file = !entry.is_dir() && !entry.is_symlink();
            let methods = [CompressionMethod::Stored, CompressionMethod::Deflated];
            let is_readable = methods.contains(&entry.compression()) && !entry.encrypted();
            drop(entry);
            let Some(path) = parts_of(&name).filter(|_| is_file) else {
                continue;
            };
            if !is_readable {
                return Err(ArchiveError::Unsupported(name));
            }
            if path.len() > DEEPEST {
                return Err(ArchiveError::TooDeep);
            }
            let bytes = unpack(&mut zip, index, &name, room)?;
            room -= bytes.len() as u64;
            let bytes = bytes.into();
            members.push(Member {
                path,
                bytes,
                written,
            });
        }
        members.sort_by_cached_key(|member| member.path.join("/").to_lowercase());
        Ok(Self { members })
    }

    /// Its files, in the order of their paths.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The directory that all of its files lie in, which may be the top.
    pub fn common_directory(&self) -> &[String] {
        let mut directories = self.members.iter().map(Member::directory);
        let first = directories.next().unwrap_or_default();
        directories.fold(first, |common, other| {
            let pairs = common.iter().zip(other);
            &common[..pairs.take_while(|(one, other)| one == other).count()]
        })
    }
}

impl Member {
    /// Its own name.
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    /// The names of its directories.
    pub fn directory(&self) -> &[String] {
        self.path.split_last().map_or(&[], |(_, parents)| parents)
    }
}

/// The sizes that an archive states may be false, so only `room` is trusted.
fn unpack(
    zip: &mut ZipArchive<BufReader<File>>,
    index: usize,
    name: &str,
    room: u64,
) -> Result<Vec<u8>, ArchiveError> {
    let entry = zip.by_index(index).map_err(damaged)?;
    let mut bytes = Vec::new();
    let read = entry.take(room + 1).read_to_end(&mut bytes);
    read.map_err(|cause| damaged(format!("{name}: {cause}")))?;
    (bytes.len() as u64 <= room)
        .then_some(bytes)
        .ok_or(ArchiveError::TooLarge)
}

/// The names in a path, without a drive or anything that leads upwards; nothing if it is hidden.
fn parts_of(name: &str) -> Option<Vec<String>> {
    let parts = name.split(['/', '\\']);
    let parts = parts.filter(|part| !matches!(*part, "" | "." | "..") && !part.ends_with(':'));
    let parts: Vec<String> = parts.map(String::from).collect();
    let is_hidden = |part: &String| part.starts_with('.') || part == "__MACOSX";
    (!parts.is_empty() && !parts.iter().any(is_hidden)).then_some(parts)
}
