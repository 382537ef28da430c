//! DMK: each track as the controller sees it, gaps and checksums included.
//!
//! | Bytes of the header | Hold                                                                |
//! |---------------------|---------------------------------------------------------------------|
//! | 0                   | FFh if the disk is write-protected                                  |
//! | 1, 2-3              | the number of tracks, and the length of each                        |
//! | 4                   | bit 4: one side; 6 or 7: bytes of single density are not doubled    |
//!
//! A track opens with 64 words that point at its ID fields; bit 15 means double density. An ID is
//! FEh, track, side, sector, size and a checksum. After a gap come the data mark, the data and
//! their checksum.

use super::{Check, FILLER, Slot, TRACK_SECTORS, TRS_SECTOR_SIZE, mark_on};
use crate::Place;

const HEADER_SIZE: usize = 16;
const TABLE_SIZE: usize = 128;
const PROTECTED: u8 = 0xFF;
const ONE_SIDE: u8 = 0x10;
const NOT_DOUBLED: u8 = 0xC0;
const DOUBLE_DENSITY: u16 = 0x8000;
const OFFSET: u16 = 0x3FFF;
const ID_MARK: u8 = 0xFE;
const ID_SIZE: usize = 7;
/// The controller gives up on a data mark after so many bytes.
const LONGEST_GAP: usize = 43;
/// In double density these come before a mark, and count in its checksum.
const SYNC: [u8; 3] = [0xA1; 3];
const USUAL_TRACK_LENGTH: u16 = 0x1900;

/// CRC-CCITT. Over a field together with its right checksum it gives 0.
pub(super) fn checksum(before: u16, bytes: &[u8]) -> u16 {
    bytes.iter().fold(before, |sum, &byte| {
        (0..8).fold(sum ^ u16::from(byte) << 8, |sum, _| {
            sum << 1 ^ if sum & 0x8000 == 0 { 0 } else { 0x1021 }
        })
    })
}

struct Header {
    tracks: u8,
    sides: u8,
    track_length: usize,
    doubles_bytes: bool,
}

impl Header {
    fn read(image: &[u8]) -> Option<Self> {
        let &[0 | PROTECTED, tracks, low, high, flags, .., 0, 0, 0, 0] =
            image.first_chunk::<HEADER_SIZE>()?
        else {
            return None;
        };
        Some(Self {
            tracks,
            sides: if flags & ONE_SIDE == 0 { 2 } else { 1 },
            track_length: u16::from_le_bytes([low, high]).into(),
            doubles_bytes: flags & NOT_DOUBLED == 0,
        })
    }
}

pub(super) fn is_one(image: &[u8]) -> bool {
    slots(image, 0, 0).next().is_some()
}

pub(super) fn whole_length(image: &[u8]) -> usize {
    let tracks = |it: Header| usize::from(it.tracks) * usize::from(it.sides) * it.track_length;
    HEADER_SIZE + Header::read(image).map_or(0, tracks)
}

pub(super) fn is_protected(image: &[u8]) -> bool {
    image.first() == Some(&PROTECTED)
}

pub(super) fn all_slots(image: &[u8]) -> impl Iterator<Item = Slot> {
    let sides = |cylinder| [0, 1].map(|head| slots(image, cylinder, head));
    (0..u8::MAX).flat_map(sides).flatten()
}

/// The sectors of one track.
pub(super) fn slots(image: &[u8], cylinder: u8, head: u8) -> impl Iterator<Item = Slot> {
    let header = Header::read(image).filter(|it| cylinder < it.tracks && head < it.sides);
    header.into_iter().flat_map(move |header| {
        let number = usize::from(cylinder) * usize::from(header.sides) + usize::from(head);
        let start = HEADER_SIZE + number * header.track_length;
        let track = image.get(start..start + header.track_length);
        let track = track.unwrap_or_default();
        let pointers = track.get(..TABLE_SIZE).unwrap_or_default().as_chunks().0;
        let pointers = pointers.iter().map(|&word| u16::from_le_bytes(word));
        let pointers = pointers.take_while(|pointer| *pointer != 0);
        pointers.filter_map(move |pointer| {
            let mut slot = slot_at(track, pointer, header.doubles_bytes)?;
            (slot.place.cylinder, slot.place.head) = (cylinder, head);
            slot.start += start;
            Some(slot)
        })
    })
}

fn slot_at(track: &[u8], pointer: u16, doubles_bytes: bool) -> Option<Slot> {
    let is_dense = pointer & DOUBLE_DENSITY != 0;
    let stride = if doubles_bytes && !is_dense { 2 } else { 1 };
    let offset = |index: usize| usize::from(pointer & OFFSET) + index * stride;
    let byte = |index| track.get(offset(index)).copied();
    byte(0).filter(|mark| *mark == ID_MARK)?;
    let mut gap = ID_SIZE..ID_SIZE + LONGEST_GAP;
    let at = gap.find(|&index| matches!(byte(index), Some(0xF8..=0xFB)))?;
    let (mark, length) = (byte(at)?, 128 << (byte(4)? & 3));
    let sync: &[u8] = if is_dense { &SYNC } else { &[] };
    // The checksum too must lie in the track.
    byte(at + length + 2)?;
    let id: Vec<u8> = (0..ID_SIZE).filter_map(byte).collect();
    Some(Slot {
        place: Place {
            cylinder: byte(1)?,
            head: byte(2)?,
            sector: byte(3)?,
        },
        start: offset(at + 1),
        length,
        stride,
        mark,
        check: Check::Sum(checksum(checksum(!0, sync), &[mark])),
        has_bad_id: checksum(checksum(!0, sync), &id) != 0,
    })
}

pub(super) fn blank_size(tracks: u8) -> usize {
    HEADER_SIZE + usize::from(tracks) * usize::from(USUAL_TRACK_LENGTH)
}

pub(super) fn blank(tracks: u8) -> Vec<u8> {
    let [low, high] = USUAL_TRACK_LENGTH.to_le_bytes();
    let mut image = vec![0, tracks, low, high, ONE_SIDE];
    image.resize(HEADER_SIZE, 0);
    image.extend((0..tracks).flat_map(blank_track));
    image
}

fn blank_track(number: u8) -> Vec<u8> {
    let mut track = vec![0; TABLE_SIZE];
    // Gives where the field starts.
    let add_field = |track: &mut Vec<u8>, field: &[u8]| {
        let doubled = |bytes: &[u8]| bytes.iter().flat_map(|&byte| [byte; 2]).collect::<Vec<_>>();
        track.extend(doubled(&[&[0xFF; 11][..], &[0; 6]].concat()));
        let start = track.len() as u16;
        track.extend(doubled(field));
        track.extend(doubled(&checksum(!0, field).to_be_bytes()));
        start
    };
    let data = [&[mark_on(number)][..], &[FILLER; TRS_SECTOR_SIZE]].concat();
    for sector in 0..TRACK_SECTORS {
        let id = add_field(&mut track, &[ID_MARK, number, 0, sector, 1]);
        track[2 * usize::from(sector)..][..2].copy_from_slice(&id.to_le_bytes());
        add_field(&mut track, &data);
    }
    track.resize(USUAL_TRACK_LENGTH.into(), 0xFF);
    track
}
