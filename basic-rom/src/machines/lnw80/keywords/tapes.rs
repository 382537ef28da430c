//! Programs and data on tape.

use super::Keyword;
use crate::basic::microsoft::keywords::answers;
use crate::basic::microsoft::{
    Cursor, End, Error, Flow, LineKind, Mode, OpenFiles, Outcome, Parsed, Text, Value, Wait,
    Within, text_of,
};
use crate::machines::lnw80::dos::tape::{self, Recording};
use crate::machines::lnw80::{Compiler, Lnw, Rom, console, dos, errors, machine_code, map};

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    let is_deck = |text: &Cursor| text.sees("-");
    vec![
        Keyword::compiled_statement("CLOAD [?] [name]", "Loads the next program on the tape, or the one whose name has that first letter. With ?, only compares it.", load),
        Keyword::compiled_statement("CSAVE name", "Adds the program to the tape NAME/CAS, under the first letter of the name.", |c| deck(c).and_then(|()| c.statement_of(save))),
        Keyword::compiled_statement("PRINT #-1, item [, item]...", "Adds a line of data to the tape.", print).only_if(is_deck),
        Keyword::compiled_statement("INPUT #-1, variable [, variable]...", "Reads the next line of data on the tape.", input).only_if(is_deck),
        Keyword::compiled_statement("SYSTEM", "Asks with *? for the name of machine code to load from tape. A slash starts that, or what lies at the decimal address after it.", system),
    ]
}

/// `-1,` or `-2,`. The two decks hold the same tape.
fn deck_number(c: &mut Compiler) -> Parsed {
    c.statement_of(|_: &mut Rom, _: Within<-2, -1>| Ok(()))?;
    c.expect(",")
}

fn deck(c: &mut Compiler) -> Parsed {
    if c.take("#") { deck_number(c) } else { Ok(()) }
}

fn load(c: &mut Compiler) -> Parsed {
    deck(c)?;
    let compares = c.take("PRINT");
    c.statement_of(move |rom: &mut Rom, name: Option<Text>, _: End| {
        let letter = name.and_then(|name| name.first().copied());
        let is_wanted = |found: &Recording| {
            matches!(found, Recording::Basic { name, .. } if letter.is_none_or(|it| it == *name))
        };
        let Recording::Basic { text, .. } = tape::next_file(rom, is_wanted)? else {
            return Error::INTERNAL.into();
        };
        if !compares {
            rom.load_program(&[&[dos::TOKENIZED], &text[..]].concat(), OpenFiles::Close)?;
        } else if !tape::is_same_program(&text, rom.ram().program_image()) {
            console::print_line(rom, b"BAD");
        }
        Ok(Flow::Ready)
    })
}

fn save(rom: &mut Rom, name: Text) -> Outcome {
    let letter = *name.first().ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
    let stem = name
        .iter()
        .take_while(|code| !b"/.:".contains(code))
        .count();
    let extension: &[u8] = if name.contains(&b'/') { b"" } else { b"/CAS" };
    let file = dos::open(
        rom,
        &[&name[..stem], extension, &name[stem..]].concat(),
        Mode::Append,
    )?;
    let recording = [&tape::BASIC[..], &[letter], rom.ram().program_image()].concat();
    let end = file.length(rom)?;
    rom.dialect.tape.insert_at(file, end);
    tape::write(rom, &tape::with_leader(&recording))?;
    rom.basic.program_changed = false;
    Ok(())
}

fn print(c: &mut Compiler) -> Parsed {
    deck_number(c)?;
    c.call(0, |rom: &mut Rom| {
        rom.dialect.tape.line.clear();
        Ok(())
    })?;
    while !c.at_end() {
        if c.take(",") {
            c.call(0, |rom: &mut Rom| add_item(rom, Value::Text(text_of(","))))?;
        } else if !c.take(";") {
            c.statement_of(add_item)?;
        }
    }
    c.call(0, |rom: &mut Rom| {
        let line = [&std::mem::take(&mut rom.dialect.tape.line)[..], b"\r"].concat();
        tape::write(rom, &tape::with_leader(&line))
    })
}

fn add_item(rom: &mut Rom, item: Value) -> Outcome {
    let text = match item {
        Value::Text(text) => text,
        Value::Number(number) => text_of(rom.digits_of(number) + " "),
    };
    rom.dialect.tape.line.extend(text);
    Ok(())
}

fn input(c: &mut Compiler) -> Parsed {
    deck_number(c)?;
    answers::input_from::<Lnw>(
        c,
        |rom| tape::read_line(rom).map(text_of),
        errors::BAD_FILE_DATA,
    )
}

fn system(c: &mut Compiler) -> Parsed {
    c.call(0, ask)?;
    c.call(0, |rom: &mut Rom| {
        let answer = console::read_line(rom)?.to_ascii_uppercase();
        if let Some(digits) = answer.trim_ascii().strip_prefix(b"/") {
            let entry = match String::from_utf8_lossy(digits).trim() {
                "" => rom.ram().word(map::SYSTEM_ENTRY),
                digits => digits.parse().map_err(|_| Error::SYNTAX)?,
            };
            machine_code::start_program(rom, entry, false);
            return Ok(());
        }
        let is_wanted = |found: &Recording| {
            matches!(found, Recording::System { name, .. } if name.starts_with(answer.trim_ascii()))
        };
        if let Recording::System { module, .. } = tape::next_file(rom, is_wanted)? {
            let entry = module.load(rom.bus);
            rom.ram().set_word(map::SYSTEM_ENTRY, entry);
        }
        ask(rom)?;
        Wait::Until(rom.bus.now()).into()
    })
}

fn ask(rom: &mut Rom) -> Outcome {
    console::print(rom, b"\r*? ");
    console::begin_line(rom, LineKind::Answer { ends_line: true });
    Ok(())
}
