//! Writing a host's file so that it is at all times the old one or the new, and has one writer.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::Duration;

use same_file::Handle;
use tempfile::NamedTempFile;

pub(crate) const IN_USE: &str = "the image is in another drive, or another program is writing it";

/// A file that is being written is named by this prefix, some random characters and this suffix.
const STAGED_PREFIX: &str = ".beige-";
const STAGED_SUFFIX: &str = ".unfinished";
const RANDOM_CHARACTERS: usize = 6;
const LONG_AGO: Duration = Duration::from_secs(24 * 60 * 60);

/// Writes a whole file or none of it. It never replaces an image that is in a drive, and replaces
/// another file only if `overwrite` is set.
pub fn write_whole(path: &Path, bytes: &[u8], overwrite: bool) -> io::Result<()> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let _old = claim(&path)?;
    let staged = stage(&path, bytes)?;
    match overwrite {
        true => staged.persist(&path)?,
        false => staged.persist_noclobber(&path)?,
    };
    Ok(())
}

/// Keeps others from putting a file into a drive, for as long as what this gives is held.
pub(crate) fn claim(path: &Path) -> io::Result<Option<Handle>> {
    let Some(Ok(file)) = path.is_file().then(|| Handle::from_path(path)) else {
        return Ok(None);
    };
    share(file.as_file())?;
    // A drive that saved in the meantime holds a newer file under this name.
    match Handle::from_path(path) {
        Ok(newer) if newer != file => Err(in_use()),
        _ => Ok(Some(file)),
    }
}

fn in_use() -> io::Error {
    io::Error::new(ErrorKind::ResourceBusy, IN_USE)
}

/// Locks a file against all other writers. NFS grants that only if the file is open for writing.
pub(crate) fn lock(file: &File) -> io::Result<()> {
    locked(file.try_lock())?;
    // On Windows an exclusive lock bars readers too, and a shared one bars only writers.
    if cfg!(windows) && file.unlock().is_ok() {
        return locked(file.try_lock_shared());
    }
    Ok(())
}

/// Locks a file against those who would [`lock`] it.
pub(crate) fn share(file: &File) -> io::Result<()> {
    // On Windows a shared lock would forbid the holder's own writes.
    locked(if cfg!(windows) {
        file.try_lock()
    } else {
        file.try_lock_shared()
    })
}

/// A file system with no locks is used without.
fn locked(attempt: Result<(), TryLockError>) -> io::Result<()> {
    match attempt {
        Err(TryLockError::WouldBlock) => Err(in_use()),
        _ => Ok(()),
    }
}

/// Writes the bytes to a hidden file beside `target`, ready to take its place and permissions.
pub(crate) fn stage(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let directory = target.parent().ok_or(ErrorKind::InvalidInput)?;
    let create = |path: &Path| File::create_new(path);
    let mut staged = tempfile::Builder::new()
        .prefix(STAGED_PREFIX)
        .rand_bytes(RANDOM_CHARACTERS)
        .suffix(STAGED_SUFFIX)
        .make_in(directory, create)?;
    // The lock tells `clear_leftovers` that the writer lives. On Windows it would bar the writing.
    if !cfg!(windows) {
        share(staged.as_file())?;
    }
    if let Ok(old) = fs::metadata(target) {
        staged.as_file().set_permissions(old.permissions())?;
    }
    if !bytes.is_empty() {
        // The temporary file's own errors would name it, and it is gone when they are read.
        staged.as_file_mut().write_all(bytes)?;
        staged.as_file().sync_data()?;
    }
    Ok(staged)
}

/// Deletes the hidden files that killed processes left unfinished in a folder over a day ago.
/// A file that a process still holds stays, and so does one that cannot be deleted.
pub fn clear_leftovers(directory: &Path) {
    for entry in fs::read_dir(directory).into_iter().flatten().flatten() {
        let is_old_file = || {
            let metadata = entry.metadata().ok().filter(fs::Metadata::is_file)?;
            Some(metadata.modified().ok()?.elapsed().ok()? > LONG_AGO)
        };
        if entry.file_name().to_str().is_some_and(is_staged_name) && is_old_file() == Some(true) {
            let file = File::options().write(true).open(entry.path());
            if file.and_then(|file| lock(&file)).is_ok() {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

/// Version 0.1 gave these files no suffix. Such a name counts only if it is no plain word, since
/// `.beige-backup` could be a user's.
fn is_staged_name(name: &str) -> bool {
    let Some(rest) = name.strip_prefix(STAGED_PREFIX) else {
        return false;
    };
    let random = rest.strip_suffix(STAGED_SUFFIX).unwrap_or(rest).as_bytes();
    let is_word = random.iter().skip(1).all(u8::is_ascii_lowercase);
    random.len() == RANDOM_CHARACTERS
        && random.iter().all(u8::is_ascii_alphanumeric)
        && (rest.ends_with(STAGED_SUFFIX) || !is_word)
}

/// Holds room for so many bytes beside `target`, in a file with no name, until that is dropped.
pub(crate) fn hold_room(target: &Path, size: usize) -> io::Result<File> {
    let directory = target.parent().ok_or(ErrorKind::InvalidInput)?;
    let mut file = tempfile::tempfile_in(directory)?;
    file.write_all(&vec![0; size]).map(|()| file)
}
