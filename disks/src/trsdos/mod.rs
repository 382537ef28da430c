//! The file system of TRSDOS on the Model I, which NEWDOS and LDOS share in single density.
//!
//! The third byte of the first sector names the directory's track. Room is given out in granules
//! of five sectors. There are no subdirectories and no dates, and passwords are not asked for.
//! On a two-sided disk of LDOS, side 1 continues each track of side 0, the directory's too.

mod directory;

use crate::trs::{DIRECTORY_TRACK, TRACK_SECTORS};
use crate::volume::{name_in, new_name_in, pieces};
use crate::{
    Entry, FileError, Name, NameRules, Place, Sectors, Space, Stamp, TRS_SECTOR_SIZE, Volume,
};
use directory::{Code, Directory, OWN_FILES};

const GRANULE_SECTORS: usize = 5;
const GRANULE_SIZE: usize = GRANULE_SECTORS * TRS_SECTOR_SIZE;
const TRACK_GRANULES: usize = 2;
/// NOP; CP with the directory's track; DI; and a jump to itself, for there is no system to load.
const BOOT_CODE: [u8; 6] = [0x00, 0xFE, DIRECTORY_TRACK, 0xF3, 0x18, 0xFE];

/// Counted from the start of the disk.
type Granule = usize;

/// A TRSDOS file system on some sectors.
pub struct Trsdos<S> {
    sectors: S,
    track: u8,
    /// As it is on the disk.
    directory: Directory,
}

impl<S: Sectors<TRS_SECTOR_SIZE>> Trsdos<S> {
    /// Reads the directory.
    pub fn mount(mut sectors: S) -> Result<Self, FileError> {
        let track = sectors.read_sector(place(0, 0))?[2] & 0x7F;
        let mut directory = Directory {
            bytes: read_track(&mut sectors, track, 0).map_err(|error| {
                let is_formatted = (0..TRACK_SECTORS)
                    .any(|sector| sectors.read_sector(place(track, sector)).is_ok());
                match error {
                    FileError::SectorNotFound if !is_formatted => FileError::NotTrsdos,
                    other => other,
                }
            })?,
        };
        // A denser disk has larger granules.
        let denser = Place {
            sector: TRACK_SECTORS,
            ..place(track, 0)
        };
        if sectors.read_sector(denser).is_ok() || !directory.is_sound() {
            return Err(FileError::NotTrsdos);
        }
        if directory.says_two_sides() {
            directory.bytes.extend(read_track(&mut sectors, track, 1)?);
        }
        Ok(Self {
            sectors,
            track,
            directory,
        })
    }

    /// Lays down an empty file system.
    pub(crate) fn format(mut sectors: S, tracks: u8) -> Result<(), FileError> {
        let mut boot = [0; TRS_SECTOR_SIZE];
        boot[..BOOT_CODE.len()].copy_from_slice(&BOOT_CODE);
        sectors.write_sector(place(0, 0), &boot)?;
        let directory = Directory::blank(tracks);
        let mut parts = (0..).zip(directory.bytes.as_chunks().0);
        parts.try_for_each(|(at, bytes)| sectors.write_sector(place(DIRECTORY_TRACK, at), bytes))
    }

    /// Writes those sectors of the directory that have changed.
    fn commit(&mut self, directory: Directory) -> Result<(), FileError> {
        let [new, old] = [&directory, &self.directory].map(|it| it.bytes.as_chunks().0);
        for (sector, (new, _)) in (0..).zip(new.iter().zip(old)).filter(|(_, (a, b))| a != b) {
            self.sectors.write_sector(place(self.track, sector), new)?;
        }
        self.directory = directory;
        Ok(())
    }

    fn writable(&self, path: &[Name]) -> Result<Code, FileError> {
        let code = self.directory.find(name_in(path)?)?;
        let is_read_only = self.directory.entry(code).is_read_only;
        (!is_read_only)
            .then_some(code)
            .ok_or(FileError::AccessDenied)
    }

    /// Gives a file a size, and then writes into it. If it does not fit, nothing changes.
    fn store(
        &mut self,
        (mut directory, code): (Directory, Code),
        size: usize,
        offset: usize,
        bytes: &[u8],
    ) -> Result<(), FileError> {
        let (wanted, mut granules) = (size.div_ceil(GRANULE_SIZE), directory.chain(code)?.1);
        granules.extend(directory.free_granules());
        let granules = granules.get(..wanted).ok_or(FileError::DiskFull)?;
        let old_size = directory.entry(code).size as usize;
        directory.set_granules(code, granules)?;
        directory.set_size(code, size);

        let start = old_size.min(offset);
        let bytes = [&vec![0; offset - start], bytes].concat();
        for part in pieces(start..start + bytes.len(), TRS_SECTOR_SIZE) {
            let place = place_in(&directory, granules, part.start)?;
            let is_whole = part.len() == (size - part.start).min(TRS_SECTOR_SIZE)
                && part.start.is_multiple_of(TRS_SECTOR_SIZE);
            let mut sector = match self.sectors.read_sector(place) {
                // A bad sector can be written if nothing of it is to be kept.
                Err(FileError::SectorNotFound) if is_whole => [0; TRS_SECTOR_SIZE],
                read => read?,
            };
            sector[part.start % TRS_SECTOR_SIZE..][..part.len()]
                .copy_from_slice(&bytes[part.start - start..part.end - start]);
            self.sectors.write_sector(place, &sector)?;
        }
        self.commit(directory)
    }
}

impl<S: Sectors<TRS_SECTOR_SIZE>> Volume for Trsdos<S> {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        if !directory.is_empty() {
            return Err(FileError::PathNotFound);
        }
        let entries = self
            .directory
            .files()
            .map(|code| self.directory.entry(code));
        Ok(entries
            .filter(|entry| !OWN_FILES.contains(&&entry.name.0))
            .collect())
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        Ok(self.directory.entry(self.directory.find(name_in(path)?)?))
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let code = self.directory.find(name_in(path)?)?;
        let (size, (_, granules)) = (self.directory.entry(code).size, self.directory.chain(code)?);
        let wanted = offset as usize..offset.saturating_add(length).min(size) as usize;
        let mut bytes = Vec::new();
        for part in pieces(wanted, TRS_SECTOR_SIZE) {
            let place = place_in(&self.directory, &granules, part.start)?;
            let sector = self.sectors.read_sector(place)?;
            bytes.extend(&sector[part.start % TRS_SECTOR_SIZE..][..part.len()]);
        }
        Ok(bytes)
    }

    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        _: Stamp,
    ) -> Result<(), FileError> {
        let (code, offset) = (self.writable(path)?, offset as usize);
        let size = (self.directory.entry(code).size as usize).max(offset + bytes.len());
        self.store((self.directory.clone(), code), size, offset, bytes)
    }

    fn resize(&mut self, path: &[Name], size: u32, _: Stamp) -> Result<(), FileError> {
        let file = (self.directory.clone(), self.writable(path)?);
        self.store(file, size as usize, size as usize, &[])
    }

    fn replace(&mut self, path: &[Name], bytes: &[u8], _: Stamp) -> Result<(), FileError> {
        let mut directory = self.directory.clone();
        let code = match self.writable(path) {
            Err(FileError::FileNotFound) => directory.create(new_name_in(path, NameRules::Dos)?)?,
            old => old?,
        };
        self.store((directory, code), bytes.len(), 0, bytes)
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        let mut directory = self.directory.clone();
        directory.remove(self.writable(path)?)?;
        self.commit(directory)
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        let (code, name) = (self.writable(from)?, new_name_in(to, NameRules::Dos)?);
        let mut directory = self.directory.clone();
        if directory.find(name).is_ok() {
            return Err(FileError::AlreadyExists);
        }
        directory.rename(code, name)?;
        self.commit(directory)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        Ok(Space {
            total: (self.directory.capacity() * GRANULE_SIZE) as u32,
            free: (self.directory.free_granules().count() * GRANULE_SIZE) as u32,
        })
    }
}

/// A cylinder's sectors are counted on from side 0 to side 1.
fn place(cylinder: u8, sector: u8) -> Place {
    Place {
        cylinder,
        head: sector / TRACK_SECTORS,
        sector: sector % TRACK_SECTORS,
    }
}

fn read_track(
    sectors: &mut impl Sectors<TRS_SECTOR_SIZE>,
    cylinder: u8,
    head: u8,
) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    for sector in 0..TRACK_SECTORS {
        bytes.extend(sectors.read_sector(place(cylinder, head * TRACK_SECTORS + sector))?);
    }
    Ok(bytes)
}

/// The sector that holds an offset of a file.
fn place_in(
    directory: &Directory,
    granules: &[Granule],
    offset: usize,
) -> Result<Place, FileError> {
    let granule = granules.get(offset / GRANULE_SIZE);
    let (cylinder, within) = directory.locate(*granule.ok_or(FileError::BadBlock)?);
    let sector = within * GRANULE_SECTORS + offset % GRANULE_SIZE / TRS_SECTOR_SIZE;
    Ok(place(cylinder as u8, sector as u8))
}
