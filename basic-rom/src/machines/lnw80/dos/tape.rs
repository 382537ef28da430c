//! The cassette deck. A tape is a `/CAS` file on a drive: its bytes, with a leader of zeros and A5h
//! before each recording.
//!
//! | Recording    | Bytes                                                                       |
//! |--------------|-----------------------------------------------------------------------------|
//! | BASIC        | D3h three times, a letter for a name, and the program as it lies in memory  |
//! | machine code | 55h, a name of six, blocks, 78h and the address to start at                 |
//! | a block      | 3Ch, a length (0 is 256), an address, the bytes, and the sum of those two   |
//! | data         | what PRINT #-1 printed, and 0Dh                                             |
//!
//! Other tapes are first brought into this form: see [`super::framing`].
//! Reading goes on from where it stopped. Writing adds to the end, so nothing is recorded over.

use disks::Foreign;
use serde::{Deserialize, Serialize};

use super::File;
use super::framing;
use crate::basic::microsoft::{Error, Mode, Outcome};
use crate::machines::lnw80::{Rom, errors};
use crate::os::trsdos::{DRIVES, module::Module};

const LEADER: usize = 255;
pub(super) const SYNC: u8 = 0xA5;
pub(in crate::machines::lnw80) const BASIC: [u8; 3] = [0xD3; 3];
const SYSTEM: u8 = 0x55;
const BLOCK: u8 = 0x3C;
const ENTRY: u8 = 0x78;
/// So many bytes tell a WAV or a gzip file.
const SIGNATURE_SIZE: u32 = 16;
const NAME_LENGTH: usize = 6;
const LONGEST_LINE: usize = 256;
/// No recording is longer than this, since the machine has at most 48K of RAM.
const LONGEST_PROGRAM: usize = 1 << 16;
/// What is written when no tape has been named.
const BLANK_TAPE: &[u8] = b"TAPE/CAS";

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::machines::lnw80) struct Deck {
    tape: Option<File>,
    position: u32,
    /// The line that PRINT #-1 is making.
    pub(in crate::machines::lnw80) line: Vec<u8>,
}

impl Deck {
    pub(in crate::machines::lnw80) fn insert(&mut self, tape: File) {
        self.insert_at(tape, 0);
    }

    pub(in crate::machines::lnw80) fn insert_at(&mut self, tape: File, position: u32) {
        (self.tape, self.position) = (Some(tape), position);
    }
}

pub(in crate::machines::lnw80) enum Recording {
    Basic { name: u8, text: Vec<u8> },
    System { name: Vec<u8>, module: Module },
}

pub(in crate::machines::lnw80) fn is_one(file: &[u8]) -> bool {
    file.starts_with(&[0]) && file.iter().find(|byte| **byte != 0) == Some(&SYNC)
        || framing::starts_with_recording(file)
}

/// How many of the bytes after a leader make a program, or a line of data, if they are either.
pub(super) fn recording_length(mut bytes: impl Iterator<Item = u8>) -> Option<usize> {
    let mut start: Vec<u8> = bytes.by_ref().take(LONGEST_LINE).collect();
    let printed = start.iter().position(|byte| !matches!(byte, b' '..=b'~'));
    if let Some(length @ 1..) = printed.filter(|end| start[*end] == b'\r') {
        let is_machine_code = start[0] == SYSTEM && start.get(1 + NAME_LENGTH) == Some(&BLOCK);
        if !is_machine_code {
            return Some(length + 1);
        }
    }
    (start.starts_with(&BASIC) || start.starts_with(&[SYSTEM])).then_some(())?;
    start.extend(bytes.take(LONGEST_PROGRAM));
    let mut rest = &start[..];
    recording(&mut rest).map(|_| start.len() - rest.len())
}

/// The lines at the start of program text, each with its link and its zero.
pub(super) fn lines_in(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let tokens = rest.get(4..).filter(|_| !rest.starts_with(&[0, 0]))?;
        rest.split_off(..5 + tokens.iter().position(|byte| *byte == 0)?)
    })
}

/// Program text without what follows its zero link.
pub(in crate::machines::lnw80) fn program_in(text: &[u8]) -> &[u8] {
    let end = lines_in(text).map(<[u8]>::len).sum::<usize>() + 2;
    text.get(..end)
        .filter(|text| text.ends_with(&[0, 0]))
        .unwrap_or(text)
}

/// Whether two programs differ at most in where they lay.
pub(in crate::machines::lnw80) fn is_same_program(a: &[u8], b: &[u8]) -> bool {
    let [a, b] = [a, b].map(|text| lines_in(text).map(|line| &line[2..]));
    a.eq(b)
}

/// Passes the next leader.
fn find_sync(rest: &mut &[u8]) -> Option<()> {
    *rest = &rest[rest.windows(2).position(|pair| pair == [0, SYNC])? + 2..];
    Some(())
}

/// Reads what follows a leader, if it is a whole program.
fn recording(rest: &mut &[u8]) -> Option<Recording> {
    if let Some([name, text @ ..]) = rest.strip_prefix(&BASIC) {
        let program = program_in(text);
        *rest = &text[program.len()..];
        return Some(Recording::Basic {
            name: *name,
            text: program.into(),
        });
    }
    *rest = rest.strip_prefix(&[SYSTEM])?;
    let (name, mut module) = (
        rest.split_off(..NAME_LENGTH)?.trim_ascii_end().into(),
        Module::default(),
    );
    loop {
        match **rest {
            [BLOCK, length, low, high, ..] => {
                let block = rest.split_off(..6 + usize::from(length.wrapping_sub(1)))?;
                let (sum, summed) = block[2..].split_last()?;
                (summed
                    .iter()
                    .fold(0, |sum: u8, byte| sum.wrapping_add(*byte))
                    == *sum)
                    .then_some(())?;
                module
                    .blocks
                    .push((u16::from_le_bytes([low, high]), summed[2..].into()));
            }
            [ENTRY, low, high, ..] => {
                module.entry = u16::from_le_bytes([low, high]);
                return Some(Recording::System { name, module });
            }
            _ => *rest = rest.get(1..)?,
        }
    }
}

fn search(rest: &mut &[u8], is_wanted: impl Fn(&Recording) -> bool) -> Option<Recording> {
    loop {
        find_sync(rest)?;
        if let Some(found) = recording(rest).filter(&is_wanted) {
            return Some(found);
        }
    }
}

pub(super) fn first_program(tape: &[u8]) -> Option<Vec<u8>> {
    match search(&mut &framing::tidy(tape)[..], |it| {
        matches!(it, Recording::Basic { .. })
    })? {
        Recording::Basic { text, .. } => Some(text),
        Recording::System { .. } => None,
    }
}

/// A recording of sound is no tape of bytes, and adding to it would damage it.
fn refuse_foreign(rom: &mut Rom, tape: File) -> Outcome {
    let start = tape.with(rom, |files, path| files.read(path, 0, SIGNATURE_SIZE))?;
    match Foreign::check(&start, start.len() as u64) {
        Ok(()) => Ok(()),
        Err(kind) => rom
            .explain(errors::BAD_FILE_DATA, format!("{tape}: {kind}"))
            .into(),
    }
}

/// Reads on in the tape. It moves only if something is found.
fn play<T>(rom: &mut Rom, read: impl FnOnce(&mut &[u8]) -> Option<T>) -> Outcome<Option<T>> {
    let Some(tape) = rom.dialect.tape.tape else {
        return Ok(None);
    };
    refuse_foreign(rom, tape)?;
    let bytes = framing::tidy(&tape.read_all(rom)?);
    let mut rest = bytes
        .get(rom.dialect.tape.position as usize..)
        .unwrap_or_default();
    let found = read(&mut rest);
    Ok(found.inspect(|_| rom.dialect.tape.position = (bytes.len() - rest.len()) as u32))
}

/// The next such program on the tape; or else on that tape rewound, or on any other on the drives.
pub(in crate::machines::lnw80) fn next_file(
    rom: &mut Rom,
    is_wanted: impl Fn(&Recording) -> bool,
) -> Outcome<Recording> {
    let before = (rom.dialect.tape.tape, rom.dialect.tape.position);
    if let Some(found) = play(rom, |rest| search(rest, &is_wanted))? {
        return Ok(found);
    }
    let files: Vec<_> = (0..DRIVES)
        .flat_map(|drive| super::list(rom, drive).unwrap_or_default())
        .collect();
    for tape in before.0.into_iter().chain(
        files
            .into_iter()
            .filter(|file| file.name.extension() == b"CAS"),
    ) {
        rom.dialect.tape.insert(tape);
        if let Ok(Some(found)) = play(rom, |rest| search(rest, &is_wanted)) {
            return Ok(found);
        }
    }
    (rom.dialect.tape.tape, rom.dialect.tape.position) = before;
    rom.explain(Error::FILE_NOT_FOUND, "no tape has it whole".into())
        .into()
}

/// Reads from the tape in the deck, or from the one that is written when there is none.
fn read<T>(rom: &mut Rom, read: impl FnOnce(&mut &[u8]) -> Option<T>) -> Outcome<T> {
    if rom.dialect.tape.tape.is_none() {
        rom.dialect.tape.tape = super::find(rom, BLANK_TAPE).ok();
    }
    let found = play(rom, read)?;
    found.ok_or_else(|| {
        rom.explain(errors::BAD_FILE_DATA, "the tape has run out".into())
            .into()
    })
}

pub(in crate::machines::lnw80) fn pass_leader(rom: &mut Rom) -> Outcome {
    read(rom, find_sync)
}

pub(in crate::machines::lnw80) fn read_byte(rom: &mut Rom) -> Outcome<u8> {
    read(rom, |rest| rest.split_off_first().copied())
}

/// The next line of data. Programs are passed over.
pub(in crate::machines::lnw80) fn read_line(rom: &mut Rom) -> Outcome<Vec<u8>> {
    read(rom, |rest| {
        loop {
            find_sync(rest)?;
            let mut ahead = *rest;
            if recording(&mut ahead).is_none() {
                return Some(
                    rest.split_off(..rest.iter().position(|byte| *byte == b'\r')?)?
                        .into(),
                );
            }
            *rest = ahead;
        }
    })
}

pub(in crate::machines::lnw80) fn with_leader(bytes: &[u8]) -> Vec<u8> {
    [&[0; LEADER][..], &[SYNC], bytes].concat()
}

pub(in crate::machines::lnw80) fn write(rom: &mut Rom, bytes: &[u8]) -> Outcome {
    let tape = match rom.dialect.tape.tape {
        Some(tape) => tape,
        None => super::open(rom, BLANK_TAPE, Mode::Append)?,
    };
    rom.dialect.tape.tape = Some(tape);
    refuse_foreign(rom, tape)?;
    tape.append(rom, bytes)
}
