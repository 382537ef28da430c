//! The standard formats of diskettes.

use std::fmt;
use std::str::FromStr;

use crate::{Container, Geometry, trs};

/// A way in which a diskette is formatted and kept in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    name: &'static str,
    pub(crate) container: Container,
    pub(crate) geometry: Geometry,
    pub(crate) system: System,
}

/// The file system that formatting lays down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Fat(Parameters),
    Cpm,
    Trsdos,
}

/// The sizes of the parts of a FAT12 disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parameters {
    /// The first byte of the file allocation table, and DOS 1's only clue to the format.
    pub(crate) media: u8,
    pub(crate) cluster_sectors: u8,
    pub(crate) table_sectors: u16,
    pub(crate) root_entries: u16,
}

impl Format {
    /// The PC 6300's own: 5¼ inches, two sides.
    pub const DEFAULT: Self = Self::PC[3];

    /// The PC's formats, from the smallest.
    pub const PC: [Self; 7] = [
        Self::fat("160K", [40, 1, 8], 0xFE, 1, 1, 64),
        Self::fat("180K", [40, 1, 9], 0xFC, 1, 2, 64),
        Self::fat("320K", [40, 2, 8], 0xFF, 2, 1, 112),
        Self::fat("360K", [40, 2, 9], 0xFD, 2, 2, 112),
        Self::fat("720K", [80, 2, 9], 0xF9, 2, 3, 112),
        Self::fat("1.2M", [80, 2, 15], 0xF9, 1, 7, 224),
        Self::fat("1.44M", [80, 2, 18], 0xF0, 1, 9, 224),
    ];

    /// Apple CP/M, in each order of sectors.
    pub const APPLE: [Self; 2] = [
        Self::apple("apple-do", Container::AppleDos),
        Self::apple("apple-po", Container::AppleProDos),
    ];

    /// TRSDOS on 35 tracks, in each kind of image.
    pub const TRS: [Self; 3] = [
        Self::trs("jv1", Container::Jv1),
        Self::trs("jv3", Container::Jv3),
        Self::trs("dmk", Container::Dmk),
    ];

    /// The ST's double-sided diskette, plain and packed. TOS gives it longer tables than DOS does.
    pub const ST: [Self; 2] = [
        Self::st("st", Container::Raw),
        Self::st("msa", Container::Msa),
    ];

    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        let others = Self::APPLE.into_iter().chain(Self::TRS).chain(Self::ST);
        Self::PC.into_iter().chain(others)
    }

    /// The format that a file's extension stands for, in either case.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "dsk" | "do" => Some(Self::APPLE[0]),
            "po" => Some(Self::APPLE[1]),
            "img" | "ima" => Some(Self::DEFAULT),
            other => (Self::TRS.into_iter().chain(Self::ST)).find(|format| format.name == other),
        }
    }

    /// The kind of image that it is kept in.
    pub fn container(self) -> Container {
        self.container
    }

    /// The usual extension of an image of it.
    pub fn extension(self) -> &'static str {
        match self.container {
            _ if Self::ST.contains(&self) => self.name,
            Container::Raw | Container::Msa => "img",
            Container::AppleDos | Container::Jv1 | Container::Jv3 | Container::Dmk => "dsk",
            Container::AppleProDos => "po",
        }
    }

    const fn st(name: &'static str, container: Container) -> Self {
        Self {
            container,
            ..Self::fat(name, [80, 2, 9], 0xF9, 2, 5, 112)
        }
    }

    const fn trs(name: &'static str, container: Container) -> Self {
        Self {
            name,
            container,
            geometry: trs::geometry(35),
            system: System::Trsdos,
        }
    }

    const fn apple(name: &'static str, container: Container) -> Self {
        let geometry = Geometry {
            cylinders: 35,
            heads: 1,
            sectors: 16,
        };
        Self {
            name,
            container,
            geometry,
            system: System::Cpm,
        }
    }

    const fn fat(
        name: &'static str,
        [cylinders, heads, sectors]: [u8; 3],
        media: u8,
        cluster_sectors: u8,
        table_sectors: u16,
        root_entries: u16,
    ) -> Self {
        let geometry = Geometry {
            cylinders,
            heads,
            sectors,
        };
        Self {
            name,
            container: Container::Raw,
            geometry,
            system: System::Fat(Parameters {
                media,
                cluster_sectors,
                table_sectors,
                root_entries,
            }),
        }
    }

    /// The length of an image of it, in bytes.
    pub fn size(self) -> usize {
        if self.container.is_trs() {
            return trs::blank_size(self.container, self.geometry.cylinders);
        }
        self.geometry.total_sectors() as usize * self.container.sector_size()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

/// Takes `1.44M`, `1440K` or `1440`, in either case.
impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let kilobytes = text.trim_end_matches(['k', 'K']).parse().ok();
        let is_meant = |format: &Self| {
            format.name.eq_ignore_ascii_case(text) || kilobytes == Some(format.size() / 1024)
        };
        Self::all().find(is_meant).ok_or_else(|| {
            let names: Vec<_> = Self::all().map(|format| format.name).collect();
            format!("the formats are {}", names.join(", "))
        })
    }
}
