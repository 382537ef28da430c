//! Containers that Beige cannot read. They are told by their content, so that a user learns what a
//! file is, and so that no such file is ever written as if it were a plain image.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The length of a NIB image: 35 tracks of 6,656 nibbles.
const NIB_SIZE: u64 = 35 * 6656;
/// An Apple drive records no byte below this one.
const LEAST_NIBBLE: u8 = 0x96;
const ADDRESS_PROLOGUE: [u8; 3] = [0xD5, 0xAA, 0x96];
const END_OF_COMMENT: u8 = 0x1A;
/// An IMD track starts with its recording mode, of which this is the highest.
const LAST_IMD_MODE: u8 = 5;

const CONVERT: &str = "convert it to a plain image of its sectors first";

/// A kind of file that Beige knows but cannot read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it is {kind}, which Beige cannot read; {advice}")]
pub struct Foreign {
    kind: &'static str,
    advice: &'static str,
}

impl Foreign {
    /// So many bytes at the start of a file are enough to tell.
    pub const START: usize = 4096;

    /// Refuses a foreign file, given its start (or all of it) and its whole size.
    pub fn check(start: &[u8], size: u64) -> Result<(), Self> {
        let start = &start[..start.len().min(Self::START)];
        let has = |at: usize, text: &[u8]| start.get(at..at + text.len()) == Some(text);
        // Where a listing could start with the signature, a byte that is no text is needed too.
        let (kind, advice) = match start {
            _ if has(0, b"HXCPICFE") || has(0, b"HXCHFEV3") => ("an HFE disk image", CONVERT),
            _ if is_imd(start) => ("an IMD (ImageDisk) disk image", CONVERT),
            _ if has(0, b"TD\0") || has(0, b"td\0") => ("a TD0 (Teledisk) disk image", CONVERT),
            _ if has(0, b"WOZ") && has(4, b"\xFF") => ("a WOZ disk image", CONVERT),
            _ if has(0, b"2IMG") && has(9, b"\0") => ("a 2MG disk image", CONVERT),
            _ if has(0, b"RSY\0") => ("an STX (Pasti) disk image", CONVERT),
            // The two flags say whether unused sectors are left out, and whether there are two sides.
            [b'B', b'B', _, 0 | 1, _, _, 0 | 1, ..] => ("a DIM (FastCopy) disk image", CONVERT),
            _ if has(0, b"MV - CPC") || has(0, b"EXTENDED CPC DSK") => {
                ("an Amstrad CPC's DSK disk image", CONVERT)
            }
            _ if has(0, b"\x1F\x8B\x08") => ("a gzip file", "unpack it first"),
            _ if has(0, b"RIFF") && has(8, b"WAVE") => (
                "a WAV recording",
                "if it is of a TRS-80's tape, convert it to a CAS file first",
            ),
            _ if is_nib(start, size) => ("a NIB disk image", CONVERT),
            _ => return Ok(()),
        };
        Err(Self { kind, advice })
    }

    /// Refuses a foreign file of the host's. A pipe, or a file that cannot be read, passes.
    pub fn check_file(path: &Path) -> Result<(), Self> {
        let Some(metadata) = path.metadata().ok().filter(|it| it.is_file()) else {
            return Ok(());
        };
        let mut start = Vec::new();
        let read = |file: File| file.take(Self::START as u64).read_to_end(&mut start);
        match File::open(path).and_then(read) {
            Ok(_) => Self::check(&start, metadata.len()),
            Err(_) => Ok(()),
        }
    }
}

/// ImageDisk's header is a line of text such as `IMD 1.18: ...`, and a comment of any length.
fn is_imd(start: &[u8]) -> bool {
    let starts_tracks = |pair: &[u8]| pair[0] == END_OF_COMMENT && pair[1] <= LAST_IMD_MODE;
    start.strip_prefix(b"IMD ").is_some_and(|rest| {
        matches!(rest, [b'0'..=b'9', b'.', _, _, b':', ..]) || rest.windows(2).any(starts_tracks)
    })
}

/// A NIB has no header. It holds the bytes that the drive records, with a few stray ones.
fn is_nib(start: &[u8], size: u64) -> bool {
    let nibbles = start.iter().filter(|byte| **byte >= LEAST_NIBBLE).count();
    let has_address = start.windows(3).any(|bytes| bytes == ADDRESS_PROLOGUE);
    nibbles > Foreign::START * 9 / 10 && (has_address || size == NIB_SIZE)
}
