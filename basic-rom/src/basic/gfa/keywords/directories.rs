//! Drives, directories, and files by their names.

use disks::{Entry, FileError, Name, Volume};

use super::system::{date, time};
use super::{Keyword, Table};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Outcome, Rom};
use crate::os::tos::Error;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("CHDRIVE drive", "Makes a drive the current one: 1 is A.", |rom, a| select(rom, a.long(0)? as u8)),
        Keyword::new("CHDRIVE letter$", "The same by its letter.", |rom, a| select(rom, a.text(0).first().map_or(0, |letter| letter & 0x1F))),
        Keyword::new("CHDIR path$", "Makes a directory the current one of its drive.", |rom, a| Ok(rom.tos.files.change_directory(rom.bus, a.text(0))?)),
        Keyword::new("DIR$(drive)", "The current directory of a drive; 0 is the current drive.", |rom, a| Ok(rom.tos.files.directory(a.long(0)? as u8).spelled())),
        Keyword::new("DFREE(drive)", "How many more bytes fit on a drive.", |rom, a| {
            let drive = rom.tos.files.directory(a.long(0)? as u8);
            Ok(drive.with(rom.bus, |files, _| files.space())?.free.min(i32::MAX as u32))
        }),
        Keyword::new("MKDIR path$", "Makes a directory.", |rom, a| {
            let now = rom.tos.calendar.now(rom.bus);
            on_path(rom, a, |files, path| files.make_directory(path, now))
        }),
        Keyword::new("RMDIR path$", "Removes an empty directory.", |rom, a| on_path(rom, a, |files, path| files.remove_directory(path))),
        Keyword::new("KILL name$", "Deletes a file.", |rom, a| Ok(rom.tos.files.remove(rom.bus, a.text(0))?)),
        Keyword::new("NAME old$ AS new$", "Gives a file another name or directory.", rename),
        Keyword::new("RENAME old$ AS new$", "The same as NAME.", rename),
        Keyword::new("EXIST(name$)", "Whether there is such a file. ? stands for any character, and * for any rest.", exists),
        Keyword::new("DIR [pattern$] [TO name$]", "Lists the names of files.", |rom, a| list(rom, a, |_, entry| (!entry.is_directory).then(|| entry.name.to_bytes()))),
        Keyword::new("FILES [pattern$] [TO name$]", "Lists files and directories, with their sizes and dates.", |rom, a| list(rom, a, details)),
        Keyword::new("FGETDTA()", "Where FSFIRST describes a file: attributes at 21, time and date at 22, size at 26, name at 30.", |rom, _| Ok(rom.tos.transfer_area())),
        Keyword::new("FSETDTA(address)", "Moves that place.", |rom, a| {
            rom.tos.set_transfer_area(a.address(0)?);
            Ok(0)
        }),
        Keyword::new("FSFIRST(pattern$,attributes)", "Finds the first such file, and gives 0 or an error. 16 finds directories too.", |rom, a| {
            Ok(code(rom.tos.find_first(rom.bus, a.text(0), a.long(1)? as u8)))
        }),
        Keyword::new("FSNEXT()", "Finds the next one.", |rom, _| Ok(code(rom.tos.find_next(rom.bus)))),
    ]
}

pub(super) fn code(outcome: Result<(), Error>) -> i32 {
    outcome.map_or_else(|error| error.0.into(), |()| 0)
}

fn select(rom: &mut Rom, drive: u8) -> Outcome {
    let exists = drive == 0 || rom.tos.files.select(rom.bus, drive - 1);
    Ok(exists.then_some(()).ok_or(Error::NO_SUCH_DRIVE)?)
}

fn on_path(
    rom: &mut Rom,
    a: &Arguments,
    work: impl FnOnce(&mut dyn Volume, &[Name]) -> Result<(), FileError>,
) -> Outcome {
    Ok(rom
        .tos
        .files
        .resolve(rom.bus, a.text(0))?
        .with(rom.bus, work)?)
}

fn rename(rom: &mut Rom, a: &Arguments) -> Outcome {
    Ok(rom.tos.files.rename(rom.bus, a.text(0), a.text(1))?)
}

fn exists(rom: &mut Rom, a: &Arguments) -> Outcome<bool> {
    let named = |rom: &mut Rom| {
        rom.tos
            .files
            .resolve(rom.bus, a.text(0))?
            .with(rom.bus, |files, path| files.entry(path))
    };
    let entries = match a.text(0).iter().any(|code| b"*?".contains(code)) {
        true => rom.tos.files.find(rom.bus, a.text(0)),
        false => named(rom).map(|entry| vec![entry]),
    };
    Ok(entries.is_ok_and(|entries| entries.iter().any(|entry| !entry.is_directory)))
}

fn details(rom: &Rom, entry: &Entry) -> Option<Vec<u8>> {
    let mut line = [
        vec![if entry.is_directory { b'*' } else { b' ' }],
        entry.name.to_bytes(),
    ]
    .concat();
    line.resize(13, b' ');
    line.extend(
        format!(
            "{:8} {} {}",
            entry.size,
            time(entry.written),
            date(rom, entry.written)
        )
        .bytes(),
    );
    Some(line)
}

fn list(rom: &mut Rom, a: &Arguments, line: fn(&Rom, &Entry) -> Option<Vec<u8>>) -> Outcome {
    let is_directory = a.text(0).last().is_none_or(|last| b":\\".contains(last));
    let pattern = [a.text(0), if is_directory { b"*.*" } else { b"" }].concat();
    let entries = rom.tos.files.find(rom.bus, &pattern)?;
    let lines = entries.iter().filter_map(|entry| line(rom, entry));
    let text: Vec<u8> = lines
        .flat_map(|line| [&line[..], b"\r\n"].concat())
        .collect();
    Ok(if a.has(1) {
        rom.save(a.text(1), &text)
    } else {
        rom.write(SCREEN, &text)
    }?)
}
