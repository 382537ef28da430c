//! Opening files, moving in them, and their bytes.

use super::strings::count;
use super::{Keyword, Table};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Error, Kind, Outcome, Rom};
use crate::os::tos::{File, access};

const USUAL_RECORD: i32 = 128;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("OPEN mode$,[#]channel,name$[,length]", "Opens a file for Input, Output, Append, Update, or Random records of a length. CON:, PRN:, AUX:, MID:, IKB: and VID: are devices.", open),
        Keyword::new("CLOSE [[#]channel]", "Closes a channel, or all.", |rom, a| Ok(if a.has(0) { rom.close(a.long(0)?) } else { rom.close_all() }?)),
        Keyword::new("LOF([#]channel)", "The file's length.", |rom, a| Ok(rom.file(a.long(0)?)?.map_or(0, |file| file.size))),
        Keyword::new("LOC([#]channel)", "How many bytes lie before the next one.", |rom, a| Ok(rom.file(a.long(0)?)?.map_or(0, |file| file.position))),
        Keyword::new("EOF([#]channel)", "Whether none is left.", |rom, a| Ok(rom.is_at_end(a.long(0)?)?)),
        Keyword::new("SEEK [#]channel,position", "Goes to a byte; below zero, it counts from the end.", |rom, a| {
            seek(rom, a, |file| if a.number(1) < 0.0 { file.size } else { 0 })
        }),
        Keyword::new("RELSEEK [#]channel,distance", "Goes on, or back, by so many bytes.", |rom, a| seek(rom, a, |file| file.position)),
        Keyword::new("TOUCH [#]channel", "Gives the file the present date and time.", |rom, a| {
            let (now, path) = (rom.tos.calendar.now(rom.bus), rom.file(a.long(0)?)?.map(|file| file.path.clone()));
            let touch = |files: &mut dyn disks::Volume, path: &[_]| files.entry(path).and_then(|entry| files.resize(path, entry.size, now));
            Ok(path.map_or(Ok(()), |path| path.with(rom.bus, touch))?)
        }),
        Keyword::part("PRINT #channel,item;...", "Prints into a file, whose lines end in CR LF.").titled("PRINT#"),
        Keyword::part("WRITE #channel,item,...", "Writes items into a file so that INPUT reads them back.").titled("WRITE#"),
        Keyword::part("INPUT #channel,variable,...", "Reads items from a file, up to commas and the ends of lines.").titled("INPUT#"),
        Keyword::part("LINE INPUT #channel,string,...", "Reads whole lines from a file.").titled("LINE INPUT#"),
        Keyword::new("INP(#channel)", "The next byte.", |rom, a| Ok(i32::from(next::<1>(rom, a)?[0]))).titled("INP#"),
        Keyword::new("INP&(#channel)", "The next word.", |rom, a| Ok(i32::from(i16::from_be_bytes(next(rom, a)?)))),
        Keyword::new("INP%(#channel)", "The next long.", |rom, a| Ok(i32::from_be_bytes(next(rom, a)?))),
        Keyword::new("OUT #channel,n[,n]...", "Writes bytes.", |rom, a| Ok(rom.write_bytes(a.long(0)?, &low_bytes(a, 1)?)?)).titled("OUT#"),
        Keyword::new("OUT& #channel,n[,n]...", "Writes words.", |rom, a| Ok(rom.write_bytes(a.long(0)?, &low_bytes(a, 2)?)?)),
        Keyword::new("OUT% #channel,n[,n]...", "Writes longs.", |rom, a| Ok(rom.write_bytes(a.long(0)?, &low_bytes(a, 4)?)?)),
        Keyword::new("BGET [#]channel,address,count", "Reads bytes into memory.", |rom, a| {
            let bytes = rom.read(a.long(0)?, count(a, 2, 0)?)?;
            Ok(access::write(rom.bus, a.address(1)?, &bytes, true)?)
        }),
        Keyword::new("BPUT [#]channel,address,count", "Writes bytes from memory.", |rom, a| {
            let bytes = access::read_block(rom.bus, a.address(1)?, count(a, 2, 0)?)?;
            Ok(rom.write_bytes(a.long(0)?, &bytes)?)
        }),
        Keyword::new("BLOAD name$[,address]", "Reads a whole file into memory: by default, to where the last BSAVE was from.", |rom, a| {
            let (bytes, at) = (rom.load(a.text(0))?, a.long_or(1, rom.basic.saved_from)?);
            Ok(access::write(rom.bus, at as u32, &bytes, true)?)
        }),
        Keyword::new("BSAVE name$,address,count", "Writes bytes from memory as a whole file.", |rom, a| {
            let bytes = access::read_block(rom.bus, a.address(1)?, count(a, 2, 0)?)?;
            rom.basic.saved_from = a.long(1)?;
            Ok(rom.save(a.text(0), &bytes)?)
        }),
        Keyword::new("STORE [#]channel,array$()[,count [TO last]]", "Writes an array of strings as lines: all, the first few, or those of a range.", store),
        Keyword::new("RECALL [#]channel,array$(),count [TO last],var", "Reads lines into such an array, and counts them. -1 is as many as fit.", recall),
    ]
}

fn open(rom: &mut Rom, a: &Arguments) -> Outcome {
    let mode = a
        .text(0)
        .first()
        .map(u8::to_ascii_uppercase)
        .filter(|mode| b"IOAUR".contains(mode));
    let is_device = a.text(2).ends_with(b":");
    let mode = mode.or(is_device.then_some(b'U')).ok_or(Error::BAD_MODE)?;
    let length = u16::try_from(a.long_or(3, USUAL_RECORD)?)
        .ok()
        .filter(|length| (1..=32767).contains(length));
    let length = length.ok_or(Error::BAD_RECORD_LENGTH)?;
    rom.open(mode, a.long(1)?, a.text(2))?.record_length = (mode == b'R').then_some(length.into());
    Ok(())
}

fn seek(rom: &mut Rom, a: &Arguments, origin: impl Fn(&File) -> u32) -> Outcome {
    if let Some(file) = rom.file(a.long(0)?)? {
        file.seek(i64::from(origin(file)) + i64::from(a.long(1)?))?;
    }
    Ok(())
}

fn next<const N: usize>(rom: &mut Rom, a: &Arguments) -> Outcome<[u8; N]> {
    Ok(rom
        .read(a.long(0)?, N)?
        .first_chunk()
        .copied()
        .unwrap_or([0; N]))
}

/// So many bytes of each argument after the first.
pub(super) fn low_bytes(a: &Arguments, size: usize) -> Result<Vec<u8>, Error> {
    let longs = (1..a.count()).map(|index| Ok(a.long(index)?.to_be_bytes()[4 - size..].to_vec()));
    Ok(longs.collect::<Result<Vec<_>, Error>>()?.concat())
}

/// The descriptors of the elements that STORE or RECALL means.
fn elements(rom: &mut Rom, a: &Arguments) -> Result<Vec<u32>, Error> {
    let (array, base) = (rom.array(a, 1)?, i64::from(rom.basic.store.base));
    let (first, count) = match (i64::from(a.long_or(2, -1)?), i64::from(a.long(3)?)) {
        (first, last) if a.has(3) => (first - base, last - first + 1),
        (..0, _) => (0, i64::MAX),
        (count, _) => (0, count),
    };
    let first = usize::try_from(first).map_err(|_| Error::BAD_INDEX)?;
    let places = array
        .places()
        .filter(|place| place.kind == Kind::Text)
        .skip(first);
    Ok(places
        .take(count.max(0) as usize)
        .map(|place| place.at)
        .collect())
}

fn store(rom: &mut Rom, a: &Arguments) -> Outcome {
    for descriptor in elements(rom, a)? {
        let line = [rom.ram().text(descriptor), b"\r\n"].concat();
        rom.write(a.long(0)?, &line)?;
    }
    Ok(())
}

/// A last line with no end is read, but not counted.
fn recall(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (channel, mut count) = (a.long(0)?, 0);
    for descriptor in elements(rom, a)? {
        if rom.file(channel)?.is_none() || rom.is_at_end(channel)? {
            break;
        }
        let (line, is_whole) = rom.read_text(channel, false)?;
        rom.ram().set_text(descriptor, &line)?;
        count += i32::from(is_whole);
    }
    Ok(rom.ram().set_number(a.place(4), count.into())?)
}
