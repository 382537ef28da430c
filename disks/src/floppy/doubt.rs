//! Settling, by its file system, a layout that an image's file leaves open. Where that cannot be
//! done with certainty, the disk is read in the likeliest way and is never written.

use serde::{Deserialize, Serialize};

use super::Floppy;
use crate::fat::{Basis, Layout};
use crate::{APPLE_SECTOR_SIZE, Container, Fat, Format, Geometry, SECTOR_SIZE, cpm};

/// A drive reaches so many tracks beyond a disk's usual last one.
const SPARE_CYLINDERS: usize = 6;
/// The most sectors that fit on a track of double density.
const MOST_SECTORS: u8 = 11;

/// Why a disk's layout is not certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum Doubt {
    #[error("its boot sector, its size and its directory do not agree on its layout")]
    Geometry,
    #[error("its two allocation tables differ, and the first is read")]
    Tables,
    #[error("its first allocation table is damaged, and the second is read")]
    FirstTable,
    #[error("its sectors could be in DOS or in ProDOS order; the extension .do or .po says which")]
    SectorOrder,
}

impl Floppy {
    /// Why the disk cannot be written, if that is because its layout is not certain.
    pub fn doubt(&self) -> Option<Doubt> {
        self.doubt
    }

    /// Finds the sides and sectors of a raw image, which may have been made with more of them than
    /// the disk's file system uses.
    pub(super) fn settle_geometry(&mut self, layout: Layout) {
        let (stated, length) = (layout.geometry, self.bytes.len());
        let surplus = length.abs_diff(stated.total_sectors() as usize * SECTOR_SIZE);
        let has_stated_size = surplus < usize::from(stated.sectors) * SECTOR_SIZE;
        if has_stated_size && layout.basis == Basis::ParameterBlock {
            return;
        }
        let rank = |geometry: Geometry| {
            self.geometry = geometry;
            let (faults, tables_differ) =
                Fat::mount(&mut *self).map_or((usize::MAX, true), |mut fat| {
                    let [first, last] = fat.faults();
                    (first.min(last), fat.tables_differ())
                });
            (
                (faults, tables_differ, self.has_data_outside(stated)),
                geometry,
            )
        };
        let mut ranked: Vec<_> = (wider(stated, length).chain([stated]).map(rank)).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        let (best @ (faults, ..), geometry) = ranked[0];
        self.geometry = geometry;
        let is_tied = ranked.get(1).is_some_and(|(next, _)| *next == best);
        // Only on the 40-track disks of DOS 1 does the media byte stand for one format.
        let is_guess = layout.basis == Basis::MediaByte
            && stated.cylinders > Format::DEFAULT.geometry.cylinders
            && !has_stated_size;
        if faults > 0 || is_tied || is_guess {
            self.doubt = Some(Doubt::Geometry);
        }
    }

    /// Whether a sector that a file system of this geometry cannot reach holds more than filler.
    fn has_data_outside(&self, used: Geometry) -> bool {
        let per_track = usize::from(self.geometry.sectors);
        let heads = usize::from(self.geometry.heads);
        let mut sectors = self.bytes.chunks(SECTOR_SIZE).enumerate();
        sectors.any(|(number, bytes)| {
            let is_used = number % per_track < used.sectors.into()
                && number / per_track % heads < used.heads.into()
                && number / per_track / heads < used.cylinders.into();
            // Formatting fills a sector with one byte, or with one word.
            !is_used && bytes.windows(3).any(|three| three[0] != three[2])
        })
    }

    /// DOS reads the first allocation table and TOS the last. The last is taken if it fits the files
    /// better, and the disk is known to be an ST's or its first table was not kept up. It then takes
    /// the place of the first in memory, and the guest reads it there.
    pub(super) fn settle_tables(&mut self, is_sts: bool) {
        let Ok(mut fat) = Fat::mount(&mut *self) else {
            return;
        };
        if !fat.tables_differ() {
            return;
        }
        let may_take_last = is_sts || fat.first_table_lags();
        let doubt = match fat.faults() {
            [0, last] if last > 0 => None,
            [first, last] if last < first && may_take_last && fat.restore_first_table().is_ok() => {
                Some(Doubt::FirstTable)
            }
            _ => Some(Doubt::Tables),
        };
        (self.doubt, self.changes) = (self.doubt.or(doubt), 0);
    }

    /// Finds the order of an Apple's sectors. `is_stated` tells that the extension names the order.
    pub(super) fn settle_order(&mut self, is_stated: bool) {
        let (named, as_named) = (self.container, self.whole_files());
        self.container = match named {
            Container::AppleDos => Container::AppleProDos,
            _ => Container::AppleDos,
        };
        // In the wrong order, files take in sectors that have not been written since formatting.
        let unwritten = |files: &[Vec<u8>]| {
            let sectors = files.iter().flat_map(|file| file.chunks(APPLE_SECTOR_SIZE));
            (sectors.filter(|sector| sector.iter().all(|byte| *byte == cpm::FREE))).count()
        };
        match (as_named, self.whole_files()) {
            (None, Some(_)) => return,
            (Some(one), Some(other)) if one != other => {
                let (one, other) = (unwritten(&one), unwritten(&other));
                if one > 0 && other == 0 {
                    return;
                }
                self.doubt = (other <= one && !is_stated).then_some(Doubt::SectorOrder);
            }
            _ => {}
        }
        self.container = named;
    }

    /// What each file holds, if there is a file system. A file that cannot be read counts as empty.
    fn whole_files(&mut self) -> Option<Vec<Vec<u8>>> {
        let (most, mut files) = (self.bytes.len() as u32, self.files().ok()?);
        let mut names: Vec<_> = (files.list(&[]).ok()?.iter().map(|it| it.name)).collect();
        names.sort();
        let read = |name| files.read(&[name], 0, most).unwrap_or_default();
        Some(names.into_iter().map(read).collect())
    }
}

/// The geometries with more sides or sectors than are stated that an image of this length can have.
fn wider(stated: Geometry, length: usize) -> impl Iterator<Item = Geometry> {
    let tracks = stated.sectors..=stated.sectors.max(MOST_SECTORS);
    let shapes =
        (stated.heads..=2).flat_map(move |heads| tracks.clone().map(move |it| (heads, it)));
    shapes.skip(1).filter_map(move |(heads, sectors)| {
        let cylinders = length / (usize::from(heads) * usize::from(sectors) * SECTOR_SIZE);
        let fits = cylinders.checked_sub(stated.cylinders.into())? <= SPARE_CYLINDERS;
        fits.then_some(Geometry {
            cylinders: cylinders.try_into().ok()?,
            heads,
            sectors,
        })
    })
}
