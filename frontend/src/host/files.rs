//! Reading and writing the host's files, with errors that name them.

use std::fs::{File, Metadata, TryLockError};
use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Result, bail, ensure};

use crate::host::terminal;

/// The most that is read of one kind of file.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    what: &'static str,
    megabytes: u64,
}

impl Limit {
    /// All the memory of the largest machine.
    pub(crate) const PROGRAM: Self = Self::new("a program", 4);
    /// Well above any file that fits a disk.
    pub(crate) const FILE: Self = Self::new("a file", 16);
    pub(crate) const STATE: Self = Self::new("a saved state", 64);

    const fn new(what: &'static str, megabytes: u64) -> Self {
        Self { what, megabytes }
    }

    pub(crate) fn check(self, size: u64) -> Result<()> {
        let Self { what, megabytes } = self;
        ensure!(
            size <= megabytes << 20,
            "larger than the limit of {megabytes} MB for {what}"
        );
        Ok(())
    }
}

/// Puts a file's name before the cause of an error.
pub(crate) trait Concerning<T> {
    fn concerning(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<anyhow::Error>> Concerning<T> for Result<T, E> {
    fn concerning(self, path: &Path) -> Result<T> {
        self.map_err(|error| error.into().context(path.display().to_string()))
    }
}

/// A whole file, or all that a pipe brings.
pub(crate) fn read(path: &Path, limit: Limit) -> Result<Vec<u8>> {
    let read = || {
        let metadata = path.metadata()?;
        ensure!(!metadata.is_dir(), "is a folder, not {}", limit.what);
        ensure!(
            metadata.is_file() || system::is_pipe(&metadata),
            "is a device, not {}",
            limit.what
        );
        limit.check(metadata.len())?;
        let mut bytes = Vec::new();
        let file = system::open_without_waiting(path)?;
        let size = file
            .take((limit.megabytes << 20) + 1)
            .read_to_end(&mut bytes)?;
        limit.check(size as u64)?;
        ensure!(
            metadata.is_file() || size > 0,
            "is a pipe that nothing writes to"
        );
        Ok(bytes)
    };
    read().concerning(path)
}

/// Writes a whole file or none of it. One that exists is an error unless `overwrite` is set.
pub(crate) fn write(path: &Path, bytes: &[u8], overwrite: bool) -> Result<()> {
    match path.metadata() {
        Ok(old) if (old.is_file() || system::is_host_disk(&old)) && !overwrite => {
            bail!("{}: the file exists; --force overwrites it", path.display())
        }
        Ok(old) if !old.is_file() => File::create(path)
            .and_then(|mut stream| stream.write_all(&terminal::fit_for(&stream, bytes))),
        _ => disks::write_whole(path, bytes, overwrite),
    }
    .concerning(path)
}

/// Whether [`write`] could put a file there. It leaves nothing behind.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "{}: is a folder", path.display());
    let whole = std::path::absolute(path).concerning(path)?;
    let trial = tempfile::tempfile_in(whole.parent().unwrap_or(&whole));
    trial.map(drop).concerning(path)
}

/// Refuses to write over the image or the archive that a file is taken from.
pub(crate) fn check_is_not(output: &Path, container: &Path) -> Result<()> {
    let is_same = output.is_file() && same_file::is_same_file(output, container).unwrap_or(false);
    ensure!(
        !is_same,
        "{}: that file is being read, and would be lost",
        output.display()
    );
    Ok(())
}

/// Refuses an image that is in a drive of any process of Beige's.
pub(crate) fn check_in_no_drive(path: &Path) -> Result<()> {
    let file = path.is_file().then(|| File::open(path).ok()).flatten();
    if let Some(Err(TryLockError::WouldBlock)) = file.map(|file| file.try_lock_shared()) {
        bail!(
            "{}: that file is in a drive, and would be lost",
            path.display()
        );
    }
    Ok(())
}

/// Makes a write beyond the process's limit on files fail, as on a full disk. It would else kill.
pub(crate) fn survive_size_limit() -> io::Result<()> {
    #[cfg(unix)]
    {
        let unread = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, unread)?;
    }
    Ok(())
}

#[cfg(unix)]
mod system {
    use std::os::unix::fs::FileTypeExt;

    use rustix::fs::{Mode, OFlags, fcntl_setfl, open};

    use super::{File, Metadata, Path, io};

    pub(super) fn is_pipe(metadata: &Metadata) -> bool {
        metadata.file_type().is_fifo()
    }

    pub(super) fn is_host_disk(metadata: &Metadata) -> bool {
        metadata.file_type().is_block_device()
    }

    /// Opening a named pipe would wait for a writer.
    pub(super) fn open_without_waiting(path: &Path) -> io::Result<File> {
        let file = open(
            path,
            OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC,
            Mode::empty(),
        )?;
        fcntl_setfl(&file, OFlags::empty())?;
        Ok(file.into())
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Metadata, Path, io};

    pub(super) fn is_pipe(_: &Metadata) -> bool {
        false
    }

    pub(super) fn is_host_disk(_: &Metadata) -> bool {
        false
    }

    pub(super) fn open_without_waiting(path: &Path) -> io::Result<File> {
        File::open(path)
    }
}
