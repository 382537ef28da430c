//! Disk images, file systems, host folders and the bundled disks.
//!
//! A [`Volume`] is a tree of files with DOS names. [`Fat`], [`Cpm`] and [`Trsdos`] are volumes on
//! anything that has [`Sectors`]: a [`Floppy`] in memory, or a drive behind its controller. [`HostFolder`] is one
//! on the host, which a firmware reaches as a [`Remote`]. An [`ImageFile`] keeps a floppy on the host,
//! and an [`Archive`] holds images or a folder that can only be read.

mod archive;
mod container;
mod cpm;
mod fat;
mod floppy;
mod folder;
mod foreign;
mod format;
mod image_file;
pub mod library;
mod msa;
mod name;
mod remote;
mod spelling;
mod trs;
mod trsdos;
mod volume;
mod whole_file;

pub use archive::{Archive, ArchiveError, ArchiveFolder, Member};
pub use container::{APPLE_SECTOR_SIZE, Container};
pub use cpm::Cpm;
pub use fat::Fat;
pub use floppy::{Doubt, Floppy, Geometry, Place, SECTOR_SIZE, Sector, Sectors, UnknownImage};
pub use folder::{HostFolder, Naming, UsedName};
pub use foreign::Foreign;
pub use format::Format;
pub use image_file::{ImageError, ImageFile};
pub use name::{Name, Pattern};
pub use remote::{Remote, is_flushed};
pub use spelling::{NameRules, capitals};
pub use trs::TRS_SECTOR_SIZE;
pub use trsdos::Trsdos;
pub use volume::{Access, Entry, FileError, Space, Stamp, Volume};
pub use whole_file::{clear_leftovers, write_whole};
