//! What a host plugs into a machine: the media in its drives, its serial cable and its outputs.

use anyhow::Result;
use disks::{FileError, Floppy, Name, UsedName, Volume};
use emu_core::{HostLink, Output};

use super::FileId;
use super::models::AnyMachine;
use super::station::Station;

/// How the contents of a drive are kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Storage {
    /// In an image that the disk is written back to.
    Image,
    Folder,
    /// In the binary, an archive or a saved state, so that the disk cannot be written.
    Fixed,
}

/// The host's side of a drive.
pub(crate) trait Source: Send {
    /// Where the contents came from. It is empty for a disk that lies in the binary.
    fn file(&self) -> FileId;

    fn storage(&self) -> Storage;

    /// The cable by which the machine reaches a folder.
    fn link(&self) -> Option<Box<dyn HostLink>> {
        None
    }

    /// A folder's files.
    fn folder(&mut self) -> Option<&mut dyn Volume> {
        None
    }

    /// The short names that the guest has used in a folder, for a saved state.
    fn used_names(&self) -> Vec<UsedName> {
        Vec::new()
    }

    /// Gives those names their meanings again.
    fn restore_names(&self, _used: &[UsedName]) {}

    /// Takes the reason why a file could not be read, if the guest's error cannot say it.
    fn take_fault(&self) -> Option<anyhow::Error> {
        None
    }

    /// Keeps an image and its disk in step, whichever has changed. Gives the disk that should take
    /// this one's place, if any.
    fn keep_in_step(&mut self, _: &Floppy, _notes: &mut Vec<String>) -> Result<Option<Floppy>> {
        Ok(None)
    }
}

impl dyn Source {
    /// Does something with its files, given the disk that goes with it.
    pub(crate) fn with_files<T, E: From<FileError>>(
        &mut self,
        floppy: Option<&mut Floppy>,
        action: impl FnOnce(&mut dyn Volume) -> Result<T, E>,
    ) -> Result<T, E> {
        match self.folder() {
            Some(folder) => action(folder),
            None => action(&mut *floppy.ok_or(FileError::NotReady)?.files()?),
        }
    }
}

/// The source of a disk that has a name, but no file to be written back to.
struct Fixed(FileId);

impl Source for Fixed {
    fn file(&self) -> FileId {
        self.0.clone()
    }

    fn storage(&self) -> Storage {
        Storage::Fixed
    }
}

/// What goes into a drive.
pub(crate) struct Medium<S: ?Sized = dyn Source> {
    pub(crate) source: Box<S>,
    pub(crate) floppy: Option<Floppy>,
    /// The program in its root that it was opened for.
    pub(crate) program: Option<Name>,
    /// What a user should know of it.
    pub(crate) notes: Vec<String>,
}

impl<S: ?Sized> Medium<S> {
    pub(crate) fn new(source: Box<S>, floppy: Option<Floppy>) -> Self {
        Self {
            source,
            floppy,
            program: None,
            notes: Vec::new(),
        }
    }
}

impl Medium {
    /// A write-protected copy of a disk.
    pub(super) fn copy(name: FileId, mut floppy: Floppy) -> Self {
        floppy.set_write_protected(true);
        Self::new(Box::new(Fixed(name)), Some(floppy))
    }
}

/// Whatever is on the serial port. It outlasts the machine, which a reset replaces.
pub(crate) trait SerialLine: Send {
    /// Plugs it into a machine that has not had it before.
    fn plug_into(&mut self, machine: &mut AnyMachine);

    /// Passes on what the machine put out, and gives it what has come.
    fn exchange(&mut self, outputs: &[Output], machine: &mut AnyMachine);

    /// Whether something of the host's is at its far end, and expects the host's pace.
    fn reaches_the_host(&self) -> bool;

    /// Where a peer finds the port, if the host chose that: "is at /dev/pts/3".
    fn whereabouts(&self) -> Option<&str>;
}

/// What the host keeps of a run.
pub(crate) trait Outputs: Send {
    /// Takes the latest sound and print.
    fn add(&mut self, samples: &[i16], printed: &[u8]) -> Result<()>;

    /// Is called at the end, while the machine's files are still open.
    fn save_state(&mut self, station: &Station) -> Result<()>;

    /// Is called last of all.
    fn finish(&mut self, machine: &AnyMachine) -> Result<()>;
}
