//! JV3: a table of 2901 sectors, a byte that is FFh if the disk may be written, and the sectors'
//! data in the order of the table. A second table and its data may follow.
//!
//! | Byte of an entry | Holds                                                                 |
//! |------------------|-----------------------------------------------------------------------|
//! | 0, 1             | the track and the sector; FFh if the entry is unused                  |
//! | 2                | bit 7: double density; 5-6: the data mark; 4: the side; 3: a wrong checksum; 0-1: the size |

use super::{Check, FILLER, Slot, TRACK_SECTORS, TRACK_SIZE, USUAL_MARK, mark_on};
use crate::Place;

const ENTRY_SIZE: usize = 3;
const FLAGS: usize = 2;
const TABLE_SIZE: usize = 2901 * ENTRY_SIZE;
pub(super) const FIRST_DATA: usize = TABLE_SIZE + 1;
const UNUSED: u8 = 0xFF;
const WRITABLE: u8 = 0xFF;
const DOUBLE_DENSITY: u8 = 0x80;
const MARK_SHIFT: u8 = 5;
const SIDE: u8 = 0x10;
pub(super) const CHECKSUM_ERROR: u8 = 0x08;
const DELETED_MARK: u8 = 0xF8;

/// An entry that is unused keeps its room, and counts the size in another way.
fn length([track, _, flags]: [u8; 3]) -> usize {
    let sizes = match track {
        UNUSED => [512, 1024, 128, 256],
        _ => [256, 128, 1024, 512],
    };
    sizes[usize::from(flags & 3)]
}

fn table_at(image: &[u8], start: usize) -> &[[u8; ENTRY_SIZE]] {
    let table = image.get(start..start + TABLE_SIZE);
    table.unwrap_or_default().as_chunks().0
}

pub(super) fn slots(image: &[u8]) -> impl Iterator<Item = Slot> {
    let second = || FIRST_DATA + (table_at(image, 0).iter().map(|it| length(*it))).sum::<usize>();
    let tables = std::iter::once(0).chain(std::iter::once_with(second));
    tables.flat_map(|start| slots_of_table(image, start))
}

fn slots_of_table(image: &[u8], start: usize) -> impl Iterator<Item = Slot> {
    let entries = table_at(image, start).iter().enumerate();
    let slots = entries.scan(start + FIRST_DATA, move |next, (index, &entry)| {
        let ([cylinder, sector, flags], length) = (entry, length(entry));
        let head = u8::from(flags & SIDE != 0);
        Some(Slot {
            place: Place {
                cylinder,
                head,
                sector,
            },
            start: std::mem::replace(next, *next + length),
            length,
            stride: 1,
            mark: match flags >> MARK_SHIFT & 3 {
                1.. if flags & DOUBLE_DENSITY != 0 => DELETED_MARK,
                below => USUAL_MARK - below,
            },
            check: Check::Flag(start + index * ENTRY_SIZE + FLAGS),
            has_bad_id: false,
        })
    });
    slots.filter(|slot| slot.place.cylinder != UNUSED)
}

/// There is no signature. But no sector is there twice, and all of them are in the file.
pub(super) fn is_one(image: &[u8]) -> bool {
    let mut places = Vec::new();
    let fit = slots(image).all(
        |Slot {
             place,
             start,
             length,
             ..
         }| {
            places.push([place.cylinder, place.head, place.sector]);
            start + length <= image.len() && place.cylinder < 100
        },
    );
    let count = places.len();
    places.sort_unstable();
    places.dedup();
    fit && count >= TRACK_SECTORS.into() && places.len() > count * 9 / 10
}

pub(super) fn is_protected(image: &[u8]) -> bool {
    image.get(TABLE_SIZE) != Some(&WRITABLE)
}

pub(super) fn blank(tracks: u8) -> Vec<u8> {
    let entries = |track| {
        let flags = (USUAL_MARK - mark_on(track)) << MARK_SHIFT;
        (0..TRACK_SECTORS).flat_map(move |sector| [track, sector, flags])
    };
    let mut image: Vec<u8> = (0..tracks).flat_map(entries).collect();
    image.resize(TABLE_SIZE, UNUSED);
    image.push(WRITABLE);
    image.resize(FIRST_DATA + usize::from(tracks) * TRACK_SIZE, FILLER);
    image
}
