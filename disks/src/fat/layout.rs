//! Where the parts of a FAT12 disk lie: boot sector, allocation tables, root directory, clusters.

use std::ops::Range;

use super::directory::RECORD_SIZE;
use super::table::Cluster;
use crate::format::{Parameters, System};
use crate::{FileError, Format, Geometry, SECTOR_SIZE, Sector};

// The fields of the boot sector's parameter block.
const SECTOR_BYTES: usize = 11;
const CLUSTER_SECTORS: usize = 13;
const RESERVED_SECTORS: usize = 14;
const TABLES: usize = 16;
const ROOT_ENTRIES: usize = 17;
const TOTAL_SECTORS: usize = 19;
const MEDIA: usize = 21;
const TABLE_SECTORS: usize = 22;
const TRACK_SECTORS: usize = 24;
const HEADS: usize = 26;
/// What DOS 4 added: a mark, a serial number, a label and the file system's name.
const EXTENSION: usize = 38;
const BOOT_CODE: usize = 62;
const SIGNATURE: usize = 510;

/// A table starts with so many bytes that stand for no cluster: the media byte, FFh and FFh.
const TABLE_MARK: usize = 3;

/// With more clusters than this, a table has 16-bit entries.
const MOST_CLUSTERS: u32 = 4084;

/// What a layout is known from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    ParameterBlock,
    /// A parameter block that has 0 reserved sectors or 0 tables, which TOS takes as 1 and 2.
    LooseParameterBlock,
    /// The first byte of the allocation table, as on a disk of DOS 1.
    MediaByte,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) geometry: Geometry,
    pub(crate) basis: Basis,
    pub(super) tables: u32,
    pub(super) table_sectors: u32,
    reserved_sectors: u32,
    root_sectors: u32,
    cluster_sectors: u32,
    total_sectors: u32,
}

impl Layout {
    /// Finds a disk's layout. `read` gives a sector of the first track, counted from 0.
    pub(crate) fn find(
        mut read: impl FnMut(u8) -> Result<Sector, FileError>,
    ) -> Result<Self, FileError> {
        if let Some(layout) = Self::from_boot_sector(&read(0)?) {
            return Ok(layout);
        }
        let table = read(1)?;
        let layouts = Self::from_table(&table);
        // Several formats share F9h, but each has its second table in another place.
        let has_second_table = |layout: &&Self| {
            let second = read(layout.table_start(1) as u8);
            second.is_ok_and(|second| second[..TABLE_MARK] == table[..TABLE_MARK])
        };
        let confirmed = (layouts.iter().filter(|_| layouts.len() > 1)).find(has_second_table);
        (confirmed.or(layouts.first()).copied()).ok_or(FileError::NotDos)
    }

    /// Reads the parameter block, if there is a sound one. Old disks have no boot signature.
    fn from_boot_sector(boot: &Sector) -> Option<Self> {
        let word = |at: usize| u32::from(u16::from_le_bytes([boot[at], boot[at + 1]]));
        let (heads, sectors) = (word(HEADS), word(TRACK_SECTORS));
        if word(SECTOR_BYTES) != SECTOR_SIZE as u32 || !(1..=2).contains(&heads) || sectors == 0 {
            return None;
        }
        let layout = Self {
            geometry: Geometry {
                cylinders: word(TOTAL_SECTORS)
                    .div_ceil(heads * sectors)
                    .try_into()
                    .ok()?,
                heads: heads as u8,
                sectors: sectors.try_into().ok()?,
            },
            basis: match (boot[TABLES], word(RESERVED_SECTORS)) {
                (0, _) | (_, 0) => Basis::LooseParameterBlock,
                _ => Basis::ParameterBlock,
            },
            tables: match boot[TABLES] {
                0 => 2,
                tables => tables.into(),
            },
            table_sectors: word(TABLE_SECTORS),
            reserved_sectors: word(RESERVED_SECTORS).max(1),
            root_sectors: sectors_for_entries(word(ROOT_ENTRIES)),
            cluster_sectors: boot[CLUSTER_SECTORS].into(),
            total_sectors: word(TOTAL_SECTORS),
        };
        layout.is_sound().then_some(layout)
    }

    /// The formats whose allocation table starts so. The largest PC's format comes first, because
    /// DOS takes F9h for 1.2M where it is not told otherwise.
    fn from_table(table: &Sector) -> Vec<Self> {
        let formats = Format::PC.into_iter().rev().chain([Format::ST[0]]);
        let layouts = formats.filter_map(|format| match format.system {
            System::Fat(fat) if table.starts_with(&[fat.media, 0xFF, 0xFF]) => {
                Self::from_boot_sector(&boot_sector(format.geometry, fat))
            }
            _ => None,
        });
        let basis = Basis::MediaByte;
        layouts.map(|layout| Self { basis, ..layout }).collect()
    }

    fn is_sound(&self) -> bool {
        self.cluster_sectors.is_power_of_two()
            && (1..=2).contains(&self.tables)
            && self.root_sectors > 0
            && self.table_sectors > 0
            && (1..=MOST_CLUSTERS).contains(&self.clusters())
    }

    pub(super) fn table_start(&self, copy: u32) -> u32 {
        self.reserved_sectors + copy * self.table_sectors
    }

    pub(super) fn root(&self) -> Range<u32> {
        let start = self.table_start(self.tables);
        start..start + self.root_sectors
    }

    pub(super) fn clusters(&self) -> u32 {
        self.total_sectors.saturating_sub(self.root().end) / self.cluster_sectors
    }

    pub(super) fn cluster_bytes(&self) -> u32 {
        self.cluster_sectors * SECTOR_SIZE as u32
    }

    /// The sectors of a chain of clusters, in order.
    pub(super) fn sectors_of(&self, chain: &[Cluster]) -> Vec<u32> {
        let sectors = chain.iter().flat_map(|cluster| {
            let start = self.root().end + cluster.index() * self.cluster_sectors;
            start..start + self.cluster_sectors
        });
        sectors.collect()
    }
}

fn sectors_for_entries(entries: u32) -> u32 {
    entries.div_ceil((SECTOR_SIZE / RECORD_SIZE) as u32)
}

fn boot_sector(geometry: Geometry, fat: Parameters) -> Sector {
    const JUMP_AND_MAKER: &[u8] = b"\xEB\x3C\x90BEIGE   ";
    /// INT 18h, which tells a real PC that the disk does not boot; then a jump to itself.
    const DECLINE_TO_BOOT: &[u8] = b"\xCD\x18\xEB\xFE";
    let word = u16::to_le_bytes;
    let fields: [(usize, &[u8]); 14] = [
        (0, JUMP_AND_MAKER),
        (SECTOR_BYTES, &word(SECTOR_SIZE as u16)),
        (CLUSTER_SECTORS, &[fat.cluster_sectors]),
        (RESERVED_SECTORS, &word(1)),
        (TABLES, &[2]),
        (ROOT_ENTRIES, &word(fat.root_entries)),
        (TOTAL_SECTORS, &word(geometry.total_sectors() as u16)),
        (MEDIA, &[fat.media]),
        (TABLE_SECTORS, &word(fat.table_sectors)),
        (TRACK_SECTORS, &[geometry.sectors]),
        (HEADS, &[geometry.heads]),
        (EXTENSION, b"\x29\x00\x63\x84\x19NO NAME    FAT12   "),
        (BOOT_CODE, DECLINE_TO_BOOT),
        (SIGNATURE, b"\x55\xAA"),
    ];
    let mut boot = [0; SECTOR_SIZE];
    for (at, bytes) in fields {
        boot[at..at + bytes.len()].copy_from_slice(bytes);
    }
    boot
}

/// The image of a newly formatted disk.
pub(crate) fn blank_image(geometry: Geometry, fat: Parameters) -> Vec<u8> {
    let mut image = boot_sector(geometry, fat).to_vec();
    image.resize(geometry.total_sectors() as usize * SECTOR_SIZE, 0);
    for first_sector in [1, 1 + usize::from(fat.table_sectors)] {
        image[first_sector * SECTOR_SIZE..][..3].copy_from_slice(&[fat.media, 0xFF, 0xFF]);
    }
    image
}
