//! The Magic Shadow Archiver's images of an ST's diskettes.
//!
//! Five big-endian words start one: 0E0Fh, the sectors in a track, the sides less one, the first
//! track and the last. Each side of each track follows, as a word of length and its data. Where
//! that is less than a whole track, E5h, a byte and a word stand for so many of that byte.

use crate::{Geometry, SECTOR_SIZE};

pub(crate) const SIGNATURE: [u8; 2] = [0x0E, 0x0F];
const RUN: u8 = 0xE5;
const RUN_SIZE: usize = 4;
const MOST_TRACKS: u8 = 86;
const MOST_SECTORS: u8 = 36;

fn take_word(bytes: &mut &[u8]) -> Option<usize> {
    Some(u16::from_be_bytes(bytes.split_off(..2)?.try_into().ok()?).into())
}

fn track_size(geometry: Geometry) -> usize {
    usize::from(geometry.sectors) * SECTOR_SIZE
}

/// The sectors in order. Those before the first track are zeros, and those that a short file
/// lacks are left out.
pub(crate) fn unpack(file: &[u8]) -> Option<(Geometry, Vec<u8>)> {
    let mut rest = file.strip_prefix(&SIGNATURE)?;
    let mut field = |most| {
        u8::try_from(take_word(&mut rest)?)
            .ok()
            .filter(|it| *it <= most)
    };
    let (sectors, heads, first) = (field(MOST_SECTORS)?, field(1)? + 1, field(MOST_TRACKS)?);
    let geometry = Geometry {
        cylinders: field(MOST_TRACKS)? + 1,
        heads,
        sectors,
    };
    let size = Some(track_size(geometry)).filter(|size| *size > 0)?;
    let mut sectors = vec![0; geometry.total_sectors() as usize * SECTOR_SIZE];
    let skipped = usize::from(first) * usize::from(heads);
    let mut length = skipped * size;
    for track in sectors.chunks_mut(size).skip(skipped) {
        match take_word(&mut rest).and_then(|length| rest.split_off(..length)) {
            Some(plain) if plain.len() == size => track.copy_from_slice(plain),
            Some(packed) => unpack_track(packed, track)?,
            None => break,
        }
        length += size;
    }
    sectors.truncate(length);
    Some((geometry, sectors))
}

fn unpack_track(mut packed: &[u8], mut track: &mut [u8]) -> Option<()> {
    while let Some(&first) = packed.split_off_first() {
        let (byte, count) = match first {
            RUN => (*packed.split_off_first()?, take_word(&mut packed)?),
            _ => (first, 1),
        };
        // Some packers let the last run pass the end of the track.
        track.split_off_mut(..count.min(track.len()))?.fill(byte);
    }
    track.is_empty().then_some(())
}

pub(crate) fn pack(geometry: Geometry, sectors: &[u8]) -> Vec<u8> {
    let last = |count: u8| count.saturating_sub(1);
    let fields = [
        geometry.sectors,
        last(geometry.heads),
        0,
        last(geometry.cylinders),
    ];
    let mut file = SIGNATURE.to_vec();
    file.extend(fields.into_iter().flat_map(|field| [0, field]));
    for track in sectors.chunks(track_size(geometry).max(1)) {
        let mut packed = Vec::new();
        for run in track.chunk_by(u8::eq) {
            if run.len() > RUN_SIZE || run[0] == RUN {
                packed.extend(
                    [RUN, run[0]]
                        .into_iter()
                        .chain((run.len() as u16).to_be_bytes()),
                );
            } else {
                packed.extend(run);
            }
        }
        let data = if packed.len() < track.len() {
            &packed
        } else {
            track
        };
        file.extend((data.len() as u16).to_be_bytes());
        file.extend(data);
    }
    file
}

#[cfg(test)]
mod tests {
    use super::*;

    const TWO_TRACKS: Geometry = Geometry {
        cylinders: 2,
        heads: 1,
        sectors: 1,
    };

    fn sectors() -> Vec<u8> {
        let plain = (0..SECTOR_SIZE).map(|index| index as u8);
        [7, RUN].into_iter().chain([0; 510]).chain(plain).collect()
    }

    #[test]
    fn a_track_is_packed_only_where_that_is_shorter() {
        let file = pack(TWO_TRACKS, &sectors());
        let start = b"\x0E\x0F\0\x01\0\0\0\0\0\x01\0\x09\x07\xE5\xE5\0\x01\xE5\0\x01\xFE\x02\0";
        assert_eq!(&file[..start.len()], start);
        assert_eq!(unpack(&file), Some((TWO_TRACKS, sectors())));
    }

    #[test]
    fn a_short_image_gives_its_whole_tracks_and_a_run_past_a_track_is_cut() {
        let mut file = pack(TWO_TRACKS, &sectors());
        let first_track = Some((TWO_TRACKS, sectors()[..SECTOR_SIZE].into()));
        assert_eq!(unpack(&file[..file.len() - 1]), first_track);
        file[19] = 9;
        assert_eq!(unpack(&file), Some((TWO_TRACKS, sectors())));
        file[19] = 0;
        assert_eq!(unpack(&file), None);
    }
}
