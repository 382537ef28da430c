//! Finding the bytes in a tape's stream of bits, which a `/CAS` file holds with the first bit highest.
//!
//! | Speed                    | Leader   | Then | Each byte                                  |
//! |--------------------------|----------|------|--------------------------------------------|
//! | 500 baud                 | zeros    | A5h  | 8 bits                                     |
//! | 1500 baud, a Model III's | 55h, 55h | 7Fh  | a start bit and 8 bits; in some files, 8   |
//!
//! A recording can start at any bit, and noise can come before its leader.

use super::tape::{SYNC, recording_length};

/// The last four bytes of a leader, and the byte that ends it.
const SLOW_LEADER: u64 = SYNC as u64;
const FAST_LEADER: u64 = 0x55_55_55_55_7F;
const LEADER_BITS: usize = 40;
/// A tape's first recording starts within so many bytes of any silence at its start.
const LONGEST_LEAD_IN: usize = 2048;

/// Where a byte starts in the stream, and how many bits it and those after it take.
#[derive(Clone, Copy)]
struct Frame {
    bit: usize,
    width: usize,
}

impl Frame {
    fn bytes(self, tape: &[u8]) -> impl Iterator<Item = u8> {
        let ends = (self.bit + self.width..=tape.len() * 8).step_by(self.width);
        ends.map(|end| {
            let (index, shift) = ((end - 8) / 8, end % 8);
            let pair = [tape[index], tape.get(index + 1).copied().unwrap_or(0)];
            (u16::from_be_bytes(pair) << shift).to_be_bytes()[0]
        })
    }
}

/// The first recording whose leader ends within these bits, and its length in bytes. Bits that only
/// look like a leader are told by what follows them.
fn next_recording(tape: &[u8], bits: std::ops::Range<usize>) -> Option<(Frame, usize)> {
    // No leader starts with so many ones.
    let mut last_bits = u64::MAX;
    bits.into_iter().find_map(|bit| {
        last_bits = last_bits << 1 | u64::from(tape[bit / 8] >> (7 - bit % 8) & 1);
        let widths: &[usize] = match last_bits & ((1 << LEADER_BITS) - 1) {
            SLOW_LEADER => &[8],
            FAST_LEADER => &[9, 8],
            _ => return None,
        };
        widths.iter().find_map(|&width| {
            let frame = Frame {
                bit: bit + 1,
                width,
            };
            Some((frame, recording_length(frame.bytes(tape))?))
        })
    })
}

pub(super) fn starts_with_recording(file: &[u8]) -> bool {
    let silence = file.iter().take_while(|byte| **byte == file[0]).count();
    let lead_in = file.len().min(silence + LONGEST_LEAD_IN);
    next_recording(file, 0..lead_in * 8).is_some()
}

/// The tape as a Model I writes it, with whole bytes after each A5h. Such a tape is not changed.
pub(super) fn tidy(tape: &[u8]) -> Vec<u8> {
    let (mut tidy, mut frame, mut searched) = (Vec::new(), Frame { bit: 0, width: 8 }, 0);
    while let Some((next, length)) = next_recording(tape, searched..tape.len() * 8) {
        // What lies between two recordings may be read by a loader that the first has brought.
        let before_sync = (next.bit - 8 - frame.bit) / frame.width;
        tidy.extend(frame.bytes(tape).take(before_sync));
        tidy.extend((tidy.last() != Some(&0)).then_some(0));
        tidy.push(SYNC);
        (frame, searched) = (next, next.bit + length * next.width);
    }
    tidy.extend(frame.bytes(tape));
    tidy
}
