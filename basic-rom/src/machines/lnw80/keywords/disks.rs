//! Disk BASIC's files, and its commands to DOS.

use super::Keyword;
use crate::basic::microsoft::keywords::files;
use crate::basic::microsoft::{Error, Flow, Mode, Outcome, Text};
use crate::machines::lnw80::{Rom, console, dos};
use crate::os::trsdos;

const SECTOR_SIZE: u32 = 256;
const NAMES_IN_ROW: usize = 4;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("OPEN mode, [#]file, name [, length]", "Opens NAME/EXT.PASSWORD:DRIVE for input (\"I\"), output (\"O\"), adding to its end (\"E\") or records (\"R\").", files::open_by_letter),
        Keyword::function("EOF(file)", "-1 if there is nothing more to read, else 0.", is_at_end),
        Keyword::function("LOC(file)", "The last record that was read or written.", |rom: &mut Rom, file: u8| { let offset = rom.file_offset(file)?; records(rom, file, offset) }),
        Keyword::function("LOF(file)", "The number of records in a file.", |rom: &mut Rom, file: u8| { let length = rom.file_length(file)?; records(rom, file, length) }),
        Keyword::statement("KILL name", "Deletes a file that is not open.", kill),
        Keyword::statement("CMD [command]", "\"S\", or nothing, leaves BASIC. \"DIR [:drive]\" lists files. \"TAPE name\" puts a tape in. \"T\" stops the clock, and \"R\" starts it.", command),
    ]
}

/// A random file is at its end as soon as its last record has been read.
fn is_at_end(rom: &mut Rom, file: u8) -> Outcome<bool> {
    match rom.file_mode(file)? {
        Mode::Random => Ok(rom.file_offset(file)? >= rom.file_length(file)?),
        _ => rom.file_is_at_end(file),
    }
}

fn records(rom: &mut Rom, file: u8, bytes: u32) -> Outcome<u16> {
    let length = rom
        .file_record(file)
        .map_or(SECTOR_SIZE, |record| record.len() as u32);
    Ok(bytes.div_ceil(length.max(1)).try_into().unwrap_or(u16::MAX))
}

fn kill(rom: &mut Rom, name: Text) -> Outcome {
    rom.require_available(&name, Mode::Output)?;
    dos::find(rom, &name)?.with(rom, |files, path| files.remove(path))
}

fn command(rom: &mut Rom, text: Option<Text>) -> Outcome<Flow> {
    let text = text.unwrap_or_default().to_ascii_uppercase();
    match text.trim_ascii() {
        b"" | b"S" => {
            rom.quit();
            return Ok(Flow::Leave);
        }
        [switch @ (b'T' | b'R')] => rom.dialect.clock_is_stopped = *switch == b'T',
        [b'D', b'I', b'R', drive @ ..] => directory(rom, drive.trim_ascii())?,
        [b'T', b'A', b'P', b'E', b' ', name @ ..] => {
            let tape = dos::find(rom, name).or_else(|_| dos::save(rom, name, &[]))?;
            rom.dialect.tape.insert(tape);
        }
        _ => {
            let explanation = "the commands are S, T, R, DIR and TAPE".into();
            return rom
                .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
                .into();
        }
    }
    Ok(Flow::Next)
}

/// With no drive named, it shows each that has files to show.
fn directory(rom: &mut Rom, drive: &[u8]) -> Outcome {
    let drives = match drive {
        [] => 0..trsdos::DRIVES,
        [b':', digit @ b'0'..=b'3'] | [digit @ b'0'..=b'3'] => digit - b'0'..digit - b'0' + 1,
        _ => return Error::BAD_FILE_NAME.into(),
    };
    for drive in drives.clone() {
        let files = match dos::list(rom, drive) {
            Ok(files) => files,
            Err(cause) if drives.len() == 1 => return Err(dos::failure(rom, cause)),
            Err(_) => continue,
        };
        console::print_line(rom, format!("Drive {drive}").as_bytes());
        for row in files.chunks(NAMES_IN_ROW) {
            let names = row
                .iter()
                .map(|file| format!("{:15}", dos::spell(file.name)));
            console::print_line(rom, names.collect::<String>().trim_end().as_bytes());
        }
    }
    Ok(())
}
