//! The images of TRS-80 diskettes. All are named `.DSK`, so only their bytes tell them apart.
//!
//! JV1 is bare: tracks of ten sectors, numbered from 0. [`jv3`] and [`dmk`] describe each sector.

mod dmk;
mod jv3;

use std::ops::RangeInclusive;

use crate::{Container, Geometry, Place};

/// The bytes in a sector of a TRS-80's diskette.
pub const TRS_SECTOR_SIZE: usize = 256;
pub(crate) const TRACK_SECTORS: u8 = 10;
const TRACK_SIZE: usize = TRACK_SECTORS as usize * TRS_SECTOR_SIZE;
const JV1_TRACKS: RangeInclusive<usize> = 35..=96;
/// Where DOS puts the directory, whose sectors have a data mark of their own.
pub(crate) const DIRECTORY_TRACK: u8 = 17;
pub(crate) const USUAL_MARK: u8 = 0xFB;
const DIRECTORY_MARK: u8 = 0xFA;
/// What formatting leaves in a sector.
const FILLER: u8 = 0xE5;

/// Where an image keeps one sector.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) place: Place,
    pub(crate) start: usize,
    pub(crate) length: usize,
    /// How many times each byte is stored.
    stride: usize,
    pub(crate) mark: u8,
    check: Check,
    /// A controller does not find a sector whose ID has a wrong checksum.
    pub(crate) has_bad_id: bool,
}

/// How an image records whether a sector's data is good.
#[derive(Clone, Copy, Debug)]
enum Check {
    None,
    /// By a bit in the byte at this offset.
    Flag(usize),
    /// By a checksum after the data, which has this value before the data.
    Sum(u16),
}

impl Slot {
    pub(crate) fn read(self, image: &[u8]) -> impl Iterator<Item = u8> {
        let bytes = image.iter().skip(self.start).step_by(self.stride);
        bytes.take(self.length).copied()
    }

    pub(crate) fn has_bad_data(self, image: &[u8]) -> bool {
        match self.check {
            Check::None => false,
            Check::Flag(at) => image[at] & jv3::CHECKSUM_ERROR != 0,
            Check::Sum(before) => {
                let length = self.length + size_of::<u16>();
                let with_sum: Vec<u8> = Self { length, ..self }.read(image).collect();
                dmk::checksum(before, &with_sum) != 0
            }
        }
    }

    /// Writing makes a bad sector good, as it does on a disk whose surface is sound.
    pub(crate) fn write(self, image: &mut [u8], data: &[u8]) {
        let checksum = match self.check {
            Check::None => None,
            Check::Flag(at) => {
                image[at] &= !jv3::CHECKSUM_ERROR;
                None
            }
            Check::Sum(before) => Some(dmk::checksum(before, data)),
        };
        let bytes = data.iter().copied();
        let bytes = bytes.chain(checksum.into_iter().flat_map(u16::to_be_bytes));
        let stored = bytes.flat_map(|byte| std::iter::repeat_n(byte, self.stride));
        for (place, byte) in image.iter_mut().skip(self.start).zip(stored) {
            *place = byte;
        }
    }
}

/// What kind of image this is, if its bytes say so.
pub(crate) fn recognize(image: &[u8]) -> Option<(Container, Geometry)> {
    let container = if dmk::is_one(image) {
        Container::Dmk
    } else if jv3::is_one(image) {
        Container::Jv3
    } else {
        // A boot sector starts with NOP and CP, whose operand names the directory's track.
        return as_jv1(image).filter(|_| image.starts_with(&[0x00, 0xFE]));
    };
    Some((container, geometry_of(&described_slots(container, image))))
}

/// All sectors of a JV3 or a DMK, and none of another image.
pub(crate) fn described_slots(container: Container, image: &[u8]) -> Vec<Slot> {
    match container {
        Container::Jv3 => jv3::slots(image).collect(),
        Container::Dmk => dmk::all_slots(image).collect(),
        _ => Vec::new(),
    }
}

fn geometry_of(slots: &[Slot]) -> Geometry {
    let count = |part: fn(Place) -> u8| {
        let highest = slots.iter().map(|slot| part(slot.place)).max();
        highest.map_or(0, |highest| highest.saturating_add(1))
    };
    Geometry {
        cylinders: count(|place| place.cylinder),
        heads: count(|place| place.head),
        sectors: count(|place| place.sector),
    }
}

/// What an image that is too short or too long could be. Only a directory can confirm it.
pub(crate) fn candidates(image: &[u8]) -> [(Container, Geometry); 2] {
    let tracks = (image.len() / TRACK_SIZE).clamp(*JV1_TRACKS.start(), *JV1_TRACKS.end());
    let slots: Vec<_> = jv3::slots(image).collect();
    [
        (Container::Jv3, geometry_of(&slots)),
        (Container::Jv1, geometry(tracks as u8)),
    ]
}

/// How long a JV3 or DMK says that it is.
pub(crate) fn whole_length(container: Container, image: &[u8]) -> usize {
    match container {
        Container::Dmk => dmk::whole_length(image),
        _ => jv3::slots(image)
            .last()
            .map_or(0, |slot| slot.start + slot.length),
    }
}

/// The image as a JV1, if it is as long as one.
pub(crate) fn as_jv1(image: &[u8]) -> Option<(Container, Geometry)> {
    let tracks = image.len() / TRACK_SIZE;
    (image.len().is_multiple_of(TRACK_SIZE) && JV1_TRACKS.contains(&tracks))
        .then(|| (Container::Jv1, geometry(tracks as u8)))
}

pub(crate) const fn geometry(cylinders: u8) -> Geometry {
    Geometry {
        cylinders,
        heads: 1,
        sectors: TRACK_SECTORS,
    }
}

/// Whether the image says of itself that it must not be written.
pub(crate) fn is_protected(container: Container, image: &[u8]) -> bool {
    match container {
        Container::Jv3 => jv3::is_protected(image),
        Container::Dmk => dmk::is_protected(image),
        _ => false,
    }
}

/// Finds a sector.
pub(crate) fn slot(container: Container, image: &[u8], place: Place) -> Option<Slot> {
    let slot = match container {
        Container::Jv3 => jv3::slots(image).find(|slot| slot.place == place)?,
        Container::Dmk => dmk::slots(image, place.cylinder, place.head)
            .find(|slot| slot.place.sector == place.sector)?,
        _ if place.head > 0 || place.sector >= TRACK_SECTORS => return None,
        _ => Slot {
            place,
            start: usize::from(place.cylinder) * TRACK_SIZE
                + usize::from(place.sector) * TRS_SECTOR_SIZE,
            length: TRS_SECTOR_SIZE,
            stride: 1,
            mark: mark_on(place.cylinder),
            check: Check::None,
            has_bad_id: false,
        },
    };
    (slot.start + slot.length * slot.stride <= image.len()).then_some(slot)
}

fn mark_on(track: u8) -> u8 {
    match track {
        DIRECTORY_TRACK => DIRECTORY_MARK,
        _ => USUAL_MARK,
    }
}

/// The length of what [`blank`] gives.
pub(crate) fn blank_size(container: Container, tracks: u8) -> usize {
    let data = usize::from(tracks) * TRACK_SIZE;
    match container {
        Container::Jv3 => jv3::FIRST_DATA + data,
        Container::Dmk => dmk::blank_size(tracks),
        _ => data,
    }
}

/// An image whose sectors have only been laid out.
pub(crate) fn blank(container: Container, tracks: u8) -> Vec<u8> {
    match container {
        Container::Jv3 => jv3::blank(tracks),
        Container::Dmk => dmk::blank(tracks),
        _ => vec![FILLER; usize::from(tracks) * TRACK_SIZE],
    }
}
