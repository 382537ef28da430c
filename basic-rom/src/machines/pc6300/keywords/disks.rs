//! The statements that are DOS's work: directories, names, the environment and its errors.

use ::disks::Entry;
use emu_core::Bus;

use super::Keyword;
use crate::basic::microsoft::keywords::math::integer_of;
use crate::basic::microsoft::{
    Compiler, Dialect, End, Error, FileNumber, Mode, Outcome, Parsed, Text, Value, Within, text_of,
};
use crate::basic::numbers::Single;
use crate::machines::pc6300::{Pc, Rom, storage, terminal};
use crate::os::pc::dos::{Dos, DosError, Path, environment};

/// A name in FILES, with its mark and the blank after it.
const COLUMN_WIDTH: u8 = 18;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("FILES [pattern]", "Lists the files that fit a pattern with ? and *, or all in the current directory.", files),
        Keyword::statement("KILL pattern", "Deletes the files that fit.", kill),
        Keyword::compiled_statement("NAME old AS new", "Renames a file, or moves it to another directory of its drive.", name),
        Keyword::statement("MKDIR path", "Makes a directory.", |rom: &mut Rom, path: Text| on_directory(rom, &path, Dos::make_directory)),
        Keyword::statement("CHDIR path", "Makes a directory the current one of its drive.", |rom: &mut Rom, path: Text| on_directory(rom, &path, Dos::change_directory)),
        Keyword::statement("RMDIR path", "Removes an empty directory.", |rom: &mut Rom, path: Text| on_directory(rom, &path, Dos::remove_directory)),
        Keyword::compiled_statement("LOCK [#]file [, [first] [TO last]]", "Keeps other programs from a file or some records. None shares the machine, so it only checks that the file is open.", lock),
        Keyword::compiled_statement("UNLOCK [#]file [, [first] [TO last]]", "Undoes LOCK.", lock),
        Keyword::statement("SHELL [command]", "Carries out DIR, TYPE, COPY, DEL, REN, CD, MD, RD or CLS on the machine's drives.", shell),
        Keyword::statement("ENVIRON \"name=text\"", "Sets a string of the machine's environment; with no text, removes it.", set_environment),
        Keyword::function("ENVIRON$({name|number})", "The text for a name in the environment, or its whole entry by number.", read_environment),
        Keyword::function("ERDEV", "The code of the last error that was a drive's own.", device_error),
        Keyword::function("ERDEV$", "The drive of that error.", failed_device),
        Keyword::function("EXTERR(what)", "DOS's last error: 0 is its code, 1 its class, 2 the suggested action, 3 its place.", |rom: &mut Rom, Within(what): Within<0, 3>| Ok(rom.dialect.dos.extended_error()[what as usize])),
    ]
}

fn files(rom: &mut Rom, pattern: Option<Text>, _: End) -> Outcome {
    if let Some(pattern) = &pattern {
        storage::require_disk_name(pattern)?;
    }
    let pattern = pattern.unwrap_or_default();
    let dos = &mut rom.dialect.dos;
    let found = dos.find(rom.bus, &pattern).map_err(|error| match error {
        DosError::PathNotFound | DosError::InvalidDrive => DosError::FileNotFound,
        error => error,
    });
    // A drive that can be read gets its heading, even if no file fits.
    let is_read = matches!(found, Ok(_) | Err(DosError::FileNotFound));
    let drive = dos.split_drive(rom.bus, &pattern).filter(|_| is_read);
    let heading = drive.map(|(drive, _)| dos.current_directory(drive).to_bytes());
    let print_line =
        |rom: &mut Rom, line: &[u8]| Pc::print(rom, line).and_then(|()| Pc::end_line(rom));
    let pen = Pc::pen(rom);
    if let Some(heading) = heading {
        if pen.column > 0 {
            Pc::end_line(rom)?;
        }
        print_line(rom, &heading)?;
    }
    let found = found?;
    let free = rom.dialect.dos.space(rom.bus, found.directory.drive)?.free;
    let mut lines = Vec::new();
    let rows = found
        .entries
        .chunks((pen.width.min(80) / COLUMN_WIDTH).max(1).into());
    lines.extend(rows.map(|row| row.iter().map(listed).collect::<Vec<_>>().join(&b' ')));
    lines.extend([format!(" {free} Bytes free").into_bytes(), Vec::new()]);
    lines.iter().try_for_each(|line| print_line(rom, line))
}

fn listed(entry: &Entry) -> Vec<u8> {
    let name = match (entry.name.stem(), entry.name.extension()) {
        (dots @ [b'.', ..], _) => format!("{:8}{:4}", "", ".".repeat(dots.len())).into_bytes(),
        (_, []) => entry.name.padded(b' '),
        _ => entry.name.padded(b'.'),
    };
    [
        name.as_slice(),
        if entry.is_directory {
            b"<DIR>"
        } else {
            b"     "
        },
    ]
    .concat()
}

fn require_closed(rom: &Rom, path: &Path) -> Outcome {
    if rom
        .open_disk_files()
        .iter()
        .any(|(open, _)| open.has_name_of(path) || open.is_within(path))
    {
        return Error::FILE_ALREADY_OPEN.into();
    }
    Ok(())
}

fn kill(rom: &mut Rom, pattern: Text) -> Outcome {
    storage::require_disk_name(&pattern)?;
    let paths = rom.dialect.dos.find_files(rom.bus, &pattern)?;
    paths
        .iter()
        .try_for_each(|path| require_closed(rom, path))?;
    Ok(paths
        .iter()
        .try_for_each(|path| rom.dialect.dos.delete(rom.bus, path))?)
}

fn name(c: &mut Compiler<Pc>) -> Parsed {
    c.parameter::<Text>()?;
    c.borrow(0)?;
    c.call(1, |rom: &mut Rom, old: Text| {
        let path = storage::resolve(rom, &old)?;
        Ok(rom.dialect.dos.entry(rom.bus, &path).map(drop)?)
    })?;
    c.expect("AS")?;
    c.parameter::<Text>()?;
    c.call(0, rename)
}

fn rename(rom: &mut Rom, old: Text, new: Text) -> Outcome {
    storage::require_disk_name(&new)?;
    let old = storage::resolve(rom, &old)?;
    let drive = [old.drive.letter(), b':'];
    let new = storage::resolve(
        rom,
        &[if new.contains(&b':') { &[][..] } else { &drive }, &new].concat(),
    )?;
    require_closed(rom, &old)?;
    Ok(rom.dialect.dos.rename(rom.bus, &old, &new)?)
}

fn on_directory(
    rom: &mut Rom,
    name: &[u8],
    call: fn(&mut Dos, &mut Bus, &Path) -> Result<(), DosError>,
) -> Outcome {
    storage::require_disk_name(name)?;
    let dos = &mut rom.dialect.dos;
    match dos
        .resolve(rom.bus, name)
        .and_then(|path| call(dos, rom.bus, &path))
    {
        Err(DosError::BadName | DosError::FileNotFound) => Error::PATH_NOT_FOUND.into(),
        Err(DosError::FileExists | DosError::DirectoryFull) => Error::PATH_FILE_ACCESS.into(),
        outcome => Ok(outcome?),
    }
}

fn lock(c: &mut Compiler<Pc>) -> Parsed {
    c.parameter::<FileNumber>()?;
    if c.take(",") {
        if !c.sees("TO") {
            c.parameter::<Single>()?;
        }
        if c.take("TO") {
            c.parameter::<Single>()?;
        }
    }
    c.call(0, |rom: &mut Rom, file: u8, records: Vec<Single>| {
        rom.file_mode(file)?;
        if records
            .iter()
            .any(|record| record.round_to_i32().is_none_or(|record| record < 1))
        {
            return Error::BAD_RECORD_NUMBER.into();
        }
        Ok(())
    })
}

fn shell(rom: &mut Rom, command: Option<Text>, _: End) -> Outcome {
    let files = rom.open_disk_files().into_iter();
    let written = files.filter(|(_, mode)| *mode != Mode::Input);
    let open: Vec<Path> = written.map(|(path, _)| path).collect();
    let output = (rom.dialect.dos).command(rom.bus, &command.unwrap_or_default(), &open);
    terminal::print_dos_text(rom, &output)
}

fn set_environment(rom: &mut Rom, entry: Text) -> Outcome {
    let end = entry.iter().position(|code| b"= ".contains(code));
    let end = end.filter(|&end| end > 0 && !entry.contains(&0));
    let (name, rest) = entry.split_at(end.ok_or(Error::ILLEGAL_FUNCTION_CALL)?);
    let text = rest
        .trim_ascii_start()
        .strip_prefix(b"=")
        .unwrap_or(&rest[1..]);
    let text = if text.trim_ascii() == b";" { &[] } else { text };
    Ok(environment::set(
        &mut rom.bus.memory,
        &name.to_ascii_uppercase(),
        text,
    )?)
}

fn read_environment(rom: &mut Rom, which: Value) -> Outcome<Text> {
    let memory = &rom.bus.memory;
    let text = match which {
        Value::Text(name) if name.is_empty() => return Error::ILLEGAL_FUNCTION_CALL.into(),
        Value::Text(name) => environment::get(memory, &name.to_ascii_uppercase()),
        Value::Number(number) => match integer_of(number)? {
            number @ 1..=255 => environment::entries(memory).nth(number as usize - 1),
            _ => return Error::ILLEGAL_FUNCTION_CALL.into(),
        },
    };
    Ok(text_of(text.unwrap_or_default()))
}

fn device_error(rom: &mut Rom) -> Outcome<u8> {
    let error = rom.dialect.dos.last_critical_error();
    Ok(error
        .and_then(|(error, _)| error.critical_code())
        .unwrap_or(0))
}

fn failed_device(rom: &mut Rom) -> Outcome<Text> {
    let error = rom.dialect.dos.last_critical_error();
    Ok(error
        .map(|(_, drive)| text_of([drive.letter(), b':']))
        .unwrap_or_default())
}
