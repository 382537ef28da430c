//! Opening and closing files, and the records of random ones.

use super::math::whole_of;
use crate::basic::microsoft::files::Transfer;
use crate::basic::microsoft::memory::Span;
use crate::basic::microsoft::{
    Compiler, Dialect, End, Error, FileNumber, Keyword, Mode, Outcome, Parsed, Rom, StringVariable,
    Text, Within,
};
use crate::basic::numbers::{Number, Single};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement(
            "OPEN name [FOR {INPUT|OUTPUT|APPEND|RANDOM}] [ACCESS {READ|WRITE|READ WRITE} | SHARED | LOCK ...] AS [#]file [LEN=length]",
            "Opens a file or a device. The older form is OPEN \"I\", #file, name [, length], with I, O, A or R.", open),
        Keyword::compiled_statement("CLOSE [[#]file [, [#]file]...]", "Closes files; all, if none is named.", close),
        Keyword::statement("RESET", "Closes all files.", |rom: &mut Rom<D>, _: End| rom.close_files()),
        Keyword::compiled_statement("FIELD [#]file, width AS variable [, width AS variable]...", "Makes strings stand for the parts of a random file's record.", field),
        Keyword::statement("GET [#]file [, record]", "Reads a record, or the next; from a serial line, so many bytes.", get),
        Keyword::statement("PUT [#]file [, record]", "Writes a record, or the next; to a serial line, so many bytes.", |rom: &mut Rom<D>, file, record| transfer(rom, Transfer::Put, file, record)),
        Keyword::function("EOF(file)", "-1 if there is nothing more to read, else 0.", is_at_end),
        Keyword::function("LOC(file)", "The last record of a random file, the blocks of 128 bytes passed in a sequential one, or the bytes that wait on a serial line.", |rom: &mut Rom<D>, file: u8| rom.file_location(file).map(count)),
        Keyword::function("LOF(file)", "The length of a file, or the room in a serial line's buffer.", |rom: &mut Rom<D>, file: u8| rom.file_length(file).map(count)),
    ]
}

fn open<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Text>()?;
    if c.sees(",") {
        return rest_after_letter(c);
    }
    let mode = if c.take("FOR") {
        let modes = [
            ("INPUT", Mode::Input),
            ("OUTPUT", Mode::Output),
            ("APPEND", Mode::Append),
            ("RANDOM", Mode::Random),
        ];
        modes
            .into_iter()
            .find(|(word, _)| c.take(word))
            .ok_or(Error::SYNTAX)?
            .1
    } else {
        Mode::Random
    };
    let forbidden = sharing(c, mode)?;
    c.expect("AS")?;
    c.parameter::<FileNumber>()?;
    let has_length = c.take("LEN");
    if has_length {
        c.expect("=")?;
    }
    c.optional::<Within<1, { i16::MAX }>>(has_length)?;
    c.end()?;
    if mode == Mode::Append && forbidden == Some(Transfer::Get) {
        return Err(Error::PATH_FILE_ACCESS);
    }
    c.call(
        0,
        move |rom: &mut Rom<D>, name: Text, file: u8, length: Option<u16>| {
            rom.open_file(file, &name, mode, length, forbidden)
        },
    )
}

/// `OPEN "I", #file, name [, length]`, for the dialects that have no other form.
pub(crate) fn open_by_letter<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Text>()?;
    rest_after_letter(c)
}

fn rest_after_letter<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.borrow(0)?;
    c.call(1, |_: &mut Rom<D>, letter: Text| {
        mode_of::<D>(&letter).map(drop)
    })?;
    c.expect(",")?;
    c.parameter::<FileNumber>()?;
    c.expect(",")?;
    c.parameter::<Text>()?;
    let has_length = c.take(",");
    c.optional::<Within<1, { i16::MAX }>>(has_length)?;
    c.end()?;
    c.call(
        0,
        |rom: &mut Rom<D>, letter: Text, file: u8, name: Text, length: Option<u16>| {
            rom.open_file(file, &name, mode_of::<D>(&letter)?, length, None)
        },
    )
}

/// Reads the clauses for networks, and gives the transfer that ACCESS rules out. There is no other
/// process to share a file with, so SHARED and LOCK have no effect.
fn sharing<D: Dialect>(c: &mut Compiler<D>, mode: Mode) -> Parsed<Option<Transfer>> {
    let read_or_write = |c: &mut Compiler<D>| match (c.take("READ"), c.take("WRITE")) {
        (false, false) => Err(Error::SYNTAX),
        access => Ok(access),
    };
    let access = c.take("ACCESS").then(|| read_or_write(c)).transpose()?;
    let forbidden = match (mode, access) {
        (Mode::Input, Some((_, true)))
        | (Mode::Output, Some((true, _)))
        | (Mode::Append, Some((_, false))) => {
            return Err(Error::SYNTAX);
        }
        (_, Some((true, false))) => Some(Transfer::Put),
        (_, Some((false, true))) => Some(Transfer::Get),
        _ => None,
    };
    if !c.take("SHARED") && c.take("LOCK") {
        read_or_write(c)?;
    }
    Ok(forbidden)
}

fn mode_of<D: Dialect>(letter: &[u8]) -> Outcome<Mode> {
    let letter = letter.first().map(u8::to_ascii_uppercase);
    match letter.filter(|letter| D::TRAITS.open_letters.contains(letter)) {
        Some(b'I') => Ok(Mode::Input),
        Some(b'O') => Ok(Mode::Output),
        Some(b'A' | b'E') => Ok(Mode::Append),
        Some(b'R') => Ok(Mode::Random),
        _ => Error::BAD_FILE_MODE.into(),
    }
}

fn close<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.at_end() {
        return c.call(0, |rom: &mut Rom<D>| rom.close_files());
    }
    c.list(|c| {
        c.statement_of(|rom: &mut Rom<D>, FileNumber(file): FileNumber| rom.close_file(file))
    })
}

/// The operand stack holds the file's number, and how much of the record is shared out.
fn field<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<FileNumber>()?;
    c.borrow(0)?;
    c.call(1, |rom: &mut Rom<D>, file: u8| {
        Ok(rom.file_record(file).map(|_| 0_u16)?)
    })?;
    while c.take(",") {
        c.borrow(0)?;
        c.parameter::<u8>()?;
        c.expect("AS")?;
        c.parameter::<StringVariable>()?;
        c.call(1, share_out)?;
    }
    Ok(())
}

fn share_out<D: Dialect>(
    rom: &mut Rom<D>,
    offset: u16,
    file: u8,
    length: u8,
    StringVariable(variable): StringVariable,
) -> Outcome<u16> {
    let record = rom.file_record(file)?;
    let end = offset.saturating_add(length.into());
    if usize::from(end) > record.len() {
        return Error::FIELD_OVERFLOW.into();
    }
    let address = record.start + offset;
    rom.ram().set_span(variable, Span { length, address });
    Ok(end)
}

pub(crate) fn get<D: Dialect>(
    rom: &mut Rom<D>,
    file: FileNumber,
    record: Option<Single>,
) -> Outcome {
    transfer(rom, Transfer::Get, file, record)
}

fn transfer<D: Dialect>(
    rom: &mut Rom<D>,
    transfer: Transfer,
    FileNumber(file): FileNumber,
    record: Option<Single>,
) -> Outcome {
    rom.transfer(
        file,
        transfer,
        record.map(|record| whole_of::<D>(Number::Single(record)).unwrap_or(-1)),
    )
}

fn is_at_end<D: Dialect>(rom: &mut Rom<D>, file: u8) -> Outcome<bool> {
    match file {
        0 => Ok(D::input_is_at_end(rom)),
        _ => rom.file_is_at_end(file),
    }
}

fn count(count: u32) -> Single {
    Single::from_i32(count.try_into().unwrap_or(i32::MAX))
}
