//! A `.zip` archive, unpacked into memory. No name in it ever reaches the host's file system.

mod folder;

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;

use zip::CompressionMethod::{Deflated, Implode, Reduce, Shrink, Stored};
use zip::ZipArchive;

pub use folder::ArchiveFolder;

use crate::{Foreign, Stamp};

/// Of the archive, and of all that it unpacks to.
const LARGEST: u64 = 64 << 20;
const MOST_MEMBERS: usize = 10_000;
const DEEPEST: usize = 16;
/// The record that ends an archive. Its last two bytes are the length of the comment after it.
const END_SIGNATURE: &[u8] = b"PK\x05\x06";
const END_SIZE: usize = 22;

type Zip = ZipArchive<Cursor<Vec<u8>>>;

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
    /// What it holds. This is empty if it could not be unpacked: see [`Self::contents`].
    pub bytes: Arc<[u8]>,
    written: Stamp,
    /// Its size, or the size that the archive states if it could not be unpacked.
    size: u32,
    fault: Option<Fault>,
}

/// Why one member could not be unpacked.
#[derive(Clone)]
enum Fault {
    Encrypted,
    Method,
    Damaged(String),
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
    #[error(
        "{0} is packed by another method than deflate, shrink, reduce or implode: unpack it first"
    )]
    Unsupported(String),
    #[error("{0} is encrypted: unpack it first")]
    Encrypted(String),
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

    /// Unpacks an archive. Links, and files that hosts hide, are left out. A member that cannot be
    /// unpacked is an error only when its [`Member::contents`] are asked for.
    pub fn open(path: &Path) -> Result<Self, ArchiveError> {
        Foreign::check_file(path).map_err(|kind| io::Error::new(ErrorKind::InvalidData, kind))?;
        let file = File::open(path)?;
        if file.metadata()?.len() > LARGEST {
            return Err(ArchiveError::TooLarge);
        }
        let mut packed = Vec::new();
        file.take(LARGEST).read_to_end(&mut packed)?;
        mend_comment(&mut packed);
        let mut zip = ZipArchive::new(Cursor::new(packed)).map_err(damaged)?;
        if zip.len() > MOST_MEMBERS {
            return Err(ArchiveError::TooMany);
        }
        if zip.decompressed_size() > Some(LARGEST.into()) {
            return Err(ArchiveError::TooLarge);
        }
        let (mut members, mut room) = (Vec::new(), LARGEST);
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(damaged)?;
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
            let stated_size = entry.size();
            let Some(path) = parts_of(&name).filter(|_| is_file) else {
                continue;
            };
            if path.len() > DEEPEST {
                return Err(ArchiveError::TooDeep);
            }
            let mut bytes = Vec::new();
            let fault = match entry.compression() {
                _ if entry.encrypted() => Some(Fault::Encrypted),
                Stored | Deflated | Shrink | Reduce(_) | Implode => {
                    let unpacked = unpack(&mut zip, index, room, &mut bytes);
                    unpacked.err().map(|it| Fault::Damaged(it.to_string()))
                }
                _ => Some(Fault::Method),
            };
            // A damaged member uses up room too, or many of them could take without end.
            room = (room.checked_sub(bytes.len() as u64)).ok_or(ArchiveError::TooLarge)?;
            let (size, bytes) = match fault {
                Some(_) => (stated_size as u32, Arc::default()),
                None => (bytes.len() as u32, bytes.into()),
            };
            members.push(Member {
                path,
                bytes,
                written,
                size,
                fault,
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
    /// What it holds, or why that could not be unpacked.
    pub fn contents(&self) -> Result<&[u8], ArchiveError> {
        let name = || self.path.join("/");
        match &self.fault {
            None => Ok(&self.bytes),
            Some(Fault::Encrypted) => Err(ArchiveError::Encrypted(name())),
            Some(Fault::Method) => Err(ArchiveError::Unsupported(name())),
            Some(Fault::Damaged(cause)) => Err(damaged(format!("{}: {cause}", name()))),
        }
    }

    /// Its own name.
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    /// The names of its directories.
    pub fn directory(&self) -> &[String] {
        self.path.split_last().map_or(&[], |(_, parents)| parents)
    }
}

/// Shortens the stated length of the archive's comment to what there is of it.
fn mend_comment(packed: &mut [u8]) {
    let mut records = packed.windows(END_SIZE).rev().take(u16::MAX.into());
    let Some(present) = records.position(|record| record.starts_with(END_SIGNATURE)) else {
        return;
    };
    let end = packed.len() - present;
    if let Some(stated) = packed[..end].last_chunk_mut() {
        *stated = (u16::from_le_bytes(*stated).min(present as u16)).to_le_bytes();
    }
}

/// The sizes that an archive states may be false, so at most one byte more than `room` is unpacked.
fn unpack(zip: &mut Zip, index: usize, room: u64, bytes: &mut Vec<u8>) -> io::Result<usize> {
    zip.by_index(index)?.take(room + 1).read_to_end(bytes)
}

/// The names in a path, without a drive or anything that leads upwards; nothing if it is hidden.
fn parts_of(name: &str) -> Option<Vec<String>> {
    let parts = name.split(['/', '\\']);
    let parts = parts.filter(|part| !matches!(*part, "" | "." | "..") && !part.ends_with(':'));
    let parts: Vec<String> = parts.map(String::from).collect();
    let is_hidden = |part: &String| part.starts_with('.') || part == "__MACOSX";
    (!parts.is_empty() && !parts.iter().any(is_hidden)).then_some(parts)
}
