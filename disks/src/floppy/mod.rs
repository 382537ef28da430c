//! A diskette in memory.

mod doubt;
mod recognize;

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

pub use doubt::Doubt;

use crate::fat;
use crate::format::System;
use crate::{Container, Cpm, Fat, FileError, Format, Trsdos, Volume, cpm, msa, trs};

/// The bytes in a sector of a PC's diskette.
pub const SECTOR_SIZE: usize = 512;

/// What such a sector holds.
pub type Sector = [u8; SECTOR_SIZE];

/// Where a sector lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// From 0, at the rim.
    pub cylinder: u8,
    /// The side, from 0.
    pub head: u8,
    /// The number in its header: from 1 on a PC, else from 0.
    pub sector: u8,
}

/// How many of each a diskette has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Geometry {
    /// Tracks on a side.
    pub cylinders: u8,
    /// Sides.
    pub heads: u8,
    /// Sectors in a track.
    pub sectors: u8,
}

impl Geometry {
    pub(crate) fn total_sectors(self) -> u32 {
        u32::from(self.cylinders) * u32::from(self.heads) * u32::from(self.sectors)
    }

    /// Where the sector lies that DOS counts as `number`.
    pub(crate) fn place(self, number: u32) -> Place {
        let track = number / u32::from(self.sectors);
        Place {
            cylinder: (track / u32::from(self.heads)) as u8,
            head: (track % u32::from(self.heads)) as u8,
            sector: (number % u32::from(self.sectors)) as u8 + 1,
        }
    }
}

/// Something that reads and writes sectors of `SIZE` bytes.
pub trait Sectors<const SIZE: usize = SECTOR_SIZE> {
    /// Reads one.
    fn read_sector(&mut self, place: Place) -> Result<[u8; SIZE], FileError>;

    /// Writes one.
    fn write_sector(&mut self, place: Place, bytes: &[u8; SIZE]) -> Result<(), FileError>;
}

/// A diskette: the bytes of its image.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Floppy {
    container: Container,
    geometry: Geometry,
    /// Any padding of the image stays at the end, so that writing it back loses nothing.
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    write_protected: bool,
    changes: u64,
    /// The length of an image that lacks sectors which are in use.
    #[serde(default)]
    cut_at: Option<usize>,
    #[serde(default)]
    doubt: Option<Doubt>,
}

/// The bytes are no image of a diskette.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "not a diskette image: it is no MSA, JV3 or DMK image, has no FAT12 file system, and not the size of a diskette"
)]
pub struct UnknownImage;

impl Floppy {
    /// A newly formatted diskette.
    pub fn blank(format: Format) -> Self {
        let bytes = match format.system {
            System::Fat(parameters) => fat::blank_image(format.geometry, parameters),
            System::Cpm => vec![cpm::FREE; format.size()],
            System::Trsdos => trs::blank(format.container, format.geometry.cylinders),
        };
        let mut floppy = Self::new(format.container, format.geometry, bytes);
        if format.system == System::Trsdos {
            Trsdos::format(&mut floppy, format.geometry.cylinders).expect("every sector is there");
            floppy.changes = 0;
        }
        floppy
    }

    fn new(container: Container, geometry: Geometry, bytes: Vec<u8>) -> Self {
        Self {
            container,
            geometry,
            write_protected: trs::is_protected(container, &bytes),
            bytes,
            changes: 0,
            cut_at: None,
            doubt: None,
        }
    }

    /// Its files, in the file system that its kind of diskette has.
    pub fn files(&mut self) -> Result<Box<dyn Volume + '_>, FileError> {
        Ok(match self.container {
            Container::Raw | Container::Msa => Box::new(Fat::mount(self)?),
            Container::AppleDos | Container::AppleProDos => Box::new(Cpm::mount(self)?),
            Container::Jv1 | Container::Jv3 | Container::Dmk => Box::new(Trsdos::mount(self)?),
        })
    }

    /// The kind of image that it is kept in.
    pub fn container(&self) -> Container {
        self.container
    }

    /// The image as its file holds it.
    pub fn file(&self) -> Cow<'_, [u8]> {
        match self.container {
            Container::Msa => msa::pack(self.geometry, &self.bytes).into(),
            _ => self.image().into(),
        }
    }

    /// The image, not packed.
    pub fn image(&self) -> &[u8] {
        &self.bytes
    }

    /// Its tracks, sides and sectors.
    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// Whether the notch is covered.
    pub fn is_write_protected(&self) -> bool {
        self.write_protected
    }

    /// Covers or uncovers the notch.
    pub fn set_write_protected(&mut self, protected: bool) {
        self.write_protected = protected || self.is_cut_short() || self.doubt.is_some();
    }

    /// How many writes have changed a sector.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// The byte that announces a sector's data: FBh, or less for one that is marked as special.
    pub fn data_mark(&self, place: Place) -> u8 {
        let slot = self
            .container
            .is_trs()
            .then(|| trs::slot(self.container, &self.bytes, place));
        slot.flatten().map_or(trs::USUAL_MARK, |slot| slot.mark)
    }

    /// The sectors that have a wrong checksum. Only a JV3 or a DMK can record that.
    pub fn bad_sectors(&self) -> Vec<Place> {
        let slots = trs::described_slots(self.container, &self.bytes).into_iter();
        let bad = slots.filter(|slot| slot.has_bad_id || slot.has_bad_data(&self.bytes));
        bad.map(|slot| slot.place).collect()
    }

    /// A sector as a controller reads it: its bytes, and whether their checksum is right.
    /// [`Sectors::read_sector`] refuses a sector whose checksum is wrong.
    pub fn read_unchecked<const SIZE: usize>(
        &mut self,
        place: Place,
    ) -> Result<([u8; SIZE], bool), FileError> {
        if !self.container.is_trs() {
            return Ok((*self.sector_mut(place)?, true));
        }
        let slot = self.slot(place, SIZE)?;
        let mut bytes = slot.read(&self.bytes);
        let bytes = std::array::from_fn(|_| bytes.next().unwrap_or(0));
        Ok((bytes, !slot.has_bad_data(&self.bytes)))
    }

    fn slot(&self, place: Place, size: usize) -> Result<trs::Slot, FileError> {
        let slot = trs::slot(self.container, &self.bytes, place);
        slot.filter(|slot| slot.length == size && !slot.has_bad_id && self.has(slot.start))
            .ok_or(FileError::SectorNotFound)
    }

    /// Whether the sector that starts here in the image was not cut off.
    fn has(&self, start: usize) -> bool {
        self.cut_at.is_none_or(|length| start < length)
    }

    /// A controller finds no sector of another size than its own.
    fn sector_mut<const SIZE: usize>(
        &mut self,
        place: Place,
    ) -> Result<&mut [u8; SIZE], FileError> {
        let span = self.container.span(self.geometry, place);
        let span = span.filter(|span| self.has(span.start));
        let bytes = span.and_then(|span| self.bytes.get_mut(span)?.try_into().ok());
        bytes.ok_or(FileError::SectorNotFound)
    }
}

impl<const SIZE: usize> Sectors<SIZE> for &mut Floppy {
    fn read_sector(&mut self, place: Place) -> Result<[u8; SIZE], FileError> {
        let (bytes, is_good) = self.read_unchecked(place)?;
        is_good.then_some(bytes).ok_or(FileError::SectorNotFound)
    }

    fn write_sector(&mut self, place: Place, bytes: &[u8; SIZE]) -> Result<(), FileError> {
        if self.write_protected {
            return Err(FileError::WriteProtected);
        }
        if self.read_unchecked(place)? == (*bytes, true) {
            return Ok(());
        }
        match self.container.is_trs() {
            true => self.slot(place, SIZE)?.write(&mut self.bytes, bytes),
            false => *self.sector_mut(place)? = *bytes,
        }
        self.changes = self.changes.wrapping_add(1);
        Ok(())
    }
}

impl fmt::Debug for Floppy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Floppy")
            .field("geometry", &self.geometry)
            .field("changes", &self.changes)
            .finish_non_exhaustive()
    }
}
