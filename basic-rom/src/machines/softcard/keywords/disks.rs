//! Files, as far as CP/M makes them differ, and the statements that are its work.

use ::disks::Name;

use super::Keyword;
use crate::basic::microsoft::keywords::{files, input};
use crate::basic::microsoft::{Compiler, End, Error, Outcome, Parsed, Table, Text};
use crate::machines::softcard::{Apple, Rom, console, storage};
use crate::os::cpm::{Drive, EXTENT_RECORDS, Path, RECORD_SIZE};

/// A name in FILES, with the blanks before it and one after.
const COLUMN_WIDTH: u8 = 15;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    let mut table = vec![
        Keyword::compiled_statement("OPEN mode, [#]file, name [, length]", "Opens a file for \"I\" input, \"O\" output, or \"R\" records of a length.", files::open_by_letter),
        Keyword::compiled_statement("GET {[#]file [, record] | variable$}", "Reads a record, or the next. With a string variable, waits for a key and does not show it.", get),
        Keyword::function("LOF(file)", "The records of 128 bytes in the 16K of a file that was used last; so for a small file, its length.", records_in_extent),
        Keyword::statement("FILES [pattern]", "Lists the files that fit a pattern with ? and *, or all on the current drive.", list_files),
        Keyword::statement("KILL pattern", "Deletes the files that fit.", kill),
        Keyword::compiled_statement("NAME old AS new", "Renames a file.", name),
    ];
    table.splice(1..1, files::table()
        .without(&["OPEN", "GET", "LOF"])
        .reworded("PUT", "PUT [#]file [, record]", "Writes a record, or the next.")
        .reworded("LOC", "LOC(file)", "The last record of a random file, or the blocks of 128 bytes passed in a sequential one."));
    table
}

fn get(c: &mut Compiler<Apple>) -> Parsed {
    match c.sees_string_variable() {
        true => c.statement_of(input::assign_key),
        false => c.statement_of(files::get),
    }
}

fn records_in_extent(rom: &mut Rom, file: u8) -> Outcome<u8> {
    let records = rom.file_length(file)?.div_ceil(RECORD_SIZE);
    let extent = rom.file_offset(file)?.saturating_sub(1) / RECORD_SIZE / EXTENT_RECORDS;
    Ok(records
        .saturating_sub(extent * EXTENT_RECORDS)
        .min(EXTENT_RECORDS) as u8)
}

/// The files that fit a pattern, of which there must be some.
fn find(rom: &mut Rom, text: &[u8]) -> Outcome<(Drive, Vec<Name>)> {
    if let Some(path) = storage::by_long_name(rom, text) {
        let length = path.length(rom.bus);
        return storage::checked(rom, length).map(|_| (path.drive, vec![path.name]));
    }
    let (drive, pattern) = storage::split(rom, text)?;
    let names = drive.names(rom.bus, &pattern);
    let names = Some(storage::checked(rom, names)?).filter(|names| !names.is_empty());
    Ok((drive, names.ok_or(Error::FILE_NOT_FOUND)?))
}

fn list_files(rom: &mut Rom, pattern: Option<Text>, _: End) -> Outcome {
    let pattern = match pattern.as_deref().unwrap_or_default() {
        drive @ ([] | [_, b':']) => [drive, b"*.*"].concat(),
        pattern => pattern.into(),
    };
    for name in find(rom, &pattern)?.1 {
        console::print(
            rom,
            &name.padded(if name.extension().is_empty() {
                b' '
            } else {
                b'.'
            }),
        );
        let pen = rom.dialect.console.pen;
        let fits = pen.column.saturating_add(COLUMN_WIDTH) <= pen.width.min(80);
        console::print(rom, if fits { b"  " } else { b"\r\n" });
    }
    Ok(())
}

fn require_closed(rom: &Rom, path: Path) -> Outcome {
    if rom
        .open_disk_files()
        .iter()
        .any(|(open, _)| open.path == path)
    {
        return Error::FILE_ALREADY_OPEN.into();
    }
    Ok(())
}

fn kill(rom: &mut Rom, pattern: Text) -> Outcome {
    let (drive, names) = find(rom, &pattern)?;
    let mut paths = names.into_iter().map(|name| Path { drive, name });
    paths
        .clone()
        .try_for_each(|path| require_closed(rom, path))?;
    let removed = paths.try_for_each(|path| path.remove(rom.bus));
    storage::checked(rom, removed)
}

fn name(c: &mut Compiler<Apple>) -> Parsed {
    c.parameter::<Text>()?;
    c.expect("AS")?;
    c.parameter::<Text>()?;
    c.call(0, rename)
}

fn rename(rom: &mut Rom, old: Text, new: Text) -> Outcome {
    let (from, to) = (storage::resolve(rom, &old)?, storage::resolve(rom, &new)?);
    if new.contains(&b':') && to.drive != from.drive {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    require_closed(rom, from)?;
    let renamed = from.rename(rom.bus, to.name);
    storage::checked(rom, renamed)
}
