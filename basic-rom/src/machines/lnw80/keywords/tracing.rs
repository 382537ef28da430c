//! Tracing lines as they run, and finding text in them.

use serde::{Deserialize, Serialize};

use super::{Keyword, control};
use crate::basic::microsoft::keywords::{flow, print};
use crate::basic::microsoft::{
    Channel, Dialect, Error, Flow, Halt, LineNumber, Outcome, Parsed, Value, Wait,
};
use crate::basic::numbers::Single;
use crate::machines::lnw80::{Compiler, Lnw, Rom, console, keyboard, map};

const LONGEST_SOUGHT: usize = 20;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("NTRON [([first]:[last]),] [expression [, expression]...]", "Before each line in the range runs, shows these values and the line.", start_listing),
        Keyword::statement("NTROFF", "Stops that.", |rom: &mut Rom| set_range(rom, None)),
        Keyword::compiled_statement("LOC. [{tokens|\"text\"}]", "Lists the first line that holds this; alone, the next. Then Enter finds the next, E edits it and Break stops.", locate).named("LOC."),
    ]
}

/// TRON.
pub(super) fn set_numbering(rom: &mut Rom, is_on: bool) -> Outcome {
    rom.ram().set_byte(map::TRACE_FLAG, is_on.into());
    let lists = rom.ram().byte(map::LISTING_FLAG) != 0;
    flow::set_tracing(rom, is_on || lists)
}

fn set_range(rom: &mut Rom, lines: Option<[LineNumber; 2]>) -> Outcome {
    let mut ram = rom.ram();
    ram.set_byte(map::LISTING_FLAG, lines.is_some().into());
    for (at, line) in (map::TRACED_LINES..)
        .step_by(2)
        .zip(lines.into_iter().flatten())
    {
        ram.set_word(at, line.0);
    }
    let numbers = ram.byte(map::TRACE_FLAG) != 0;
    set_numbering(rom, numbers)
}

/// Passes over the rest of the statement, and gives where its tokens start and their length.
fn rest_of_statement(c: &mut Compiler) -> (u16, u16) {
    c.read(|text| {
        text.skip_blanks();
        let start = text.at();
        text.skip_statement();
        (start, text.at() - start)
    })
}

fn start_listing(c: &mut Compiler) -> Parsed {
    let has_range = c.take("(");
    c.optional::<Single>(has_range && !c.sees(":"))?;
    let is_one_line = has_range && !c.take(":");
    c.optional::<Single>(has_range && !c.sees(")"))?;
    if has_range {
        c.expect(")")?;
        c.take(",");
    }
    let (start, length) = rest_of_statement(c);
    if usize::from(length) >= map::WATCHED.len() {
        return Err(Error::OUT_OF_STRING_SPACE);
    }
    c.call(
        0,
        move |rom: &mut Rom, first: Option<Single>, last: Option<Single>| {
            let bound =
                |number: Option<Single>, default| number.map_or(Ok(default), control::line_number);
            let first = bound(first, LineNumber(0))?;
            let last = if is_one_line {
                rom.ram().find_line(first)?.number
            } else {
                bound(last, LineNumber::LAST)?
            };
            let mut ram = rom.ram();
            let numbers = || {
                ram.lines()
                    .map(|line| line.number)
                    .filter(|it| (first..=last).contains(it))
            };
            let (first, last) = numbers()
                .min()
                .zip(numbers().max())
                .ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
            let watched = [ram.slice(start, length), &[0]].concat();
            ram.set_text(map::WATCHED.start, &watched);
            set_range(rom, Some([first, last]))
        },
    )
}

/// Compiles what TRON and NTRON show at the start of a line.
pub(in crate::machines::lnw80) fn compile_trace(c: &mut Compiler) -> Parsed {
    let at = c.text().at();
    let ram = c.ram();
    let Some(line) = ram.line_at(at) else {
        return Ok(());
    };
    let range = ram.word(map::TRACED_LINES)..=ram.word(map::TRACED_LINES + 2);
    let lists = ram.byte(map::LISTING_FLAG) != 0 && range.contains(&line.number.0);
    if ram.byte(map::TRACE_FLAG) != 0 {
        c.call(0, move |rom: &mut Rom| {
            Lnw::print(rom, format!("<{}>", line.number).as_bytes())
        })?;
    }
    if !lists {
        return Ok(());
    }
    c.within(&mut { map::WATCHED.start }, |c| {
        if c.at_end() { Ok(()) } else { c.list(watch) }
    })?;
    c.call(0, move |rom: &mut Rom| {
        console::fresh_line(rom);
        let text = rom.ram().listed(line);
        Lnw::list(rom, &text)
    })
}

fn watch(c: &mut Compiler) -> Parsed {
    let start = c.text().at();
    c.expression()?;
    let length = c.text().at().saturating_sub(start);
    c.call(0, move |rom: &mut Rom, value: Value| {
        let text = Lnw::vocabulary()
            .spellings
            .expand(rom.ram().slice(start, length));
        let text: Vec<u8> = text.into_iter().map(|(code, _)| code).collect();
        console::fresh_line(rom);
        console::print(rom, &[text.trim_ascii(), b"="].concat());
        print::item(rom, Channel::Screen, value)
    })
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::machines::lnw80) struct Search {
    sought: Vec<u8>,
    /// The line that was found last.
    found: Option<LineNumber>,
    /// It has been listed, and a key is awaited.
    pub(in crate::machines::lnw80) is_asking: bool,
}

fn locate(c: &mut Compiler) -> Parsed {
    let (start, length) = rest_of_statement(c);
    if length > 0 {
        c.call(0, move |rom: &mut Rom| {
            let sought = match rom.ram().slice(start, length).trim_ascii() {
                [b'"', text @ .., b'"'] | [b'"', text @ ..] | text => text.to_vec(),
            };
            if sought.len() > LONGEST_SOUGHT {
                return Error::STRING_TOO_LONG.into();
            }
            rom.dialect.search = Search {
                sought,
                ..Search::default()
            };
            Ok(())
        })?;
    }
    c.call(0, find_next)
}

fn find_next(rom: &mut Rom) -> Outcome<Flow> {
    if rom.dialect.search.is_asking {
        let key = keyboard::take(rom)
            .ok_or(Halt::Wait(Wait::Key))?
            .to_ascii_uppercase();
        rom.dialect.search.is_asking = !matches!(key, keyboard::BREAK | b'E' | b'\r');
        match key {
            keyboard::BREAK => return Ok(Flow::Next),
            b'E' => {
                let number = rom.basic.last_line;
                let line = rom.ram().find_line(number)?;
                rom.offer(line, None);
                return Ok(Flow::Leave);
            }
            b'\r' => {}
            _ => return Wait::Until(rom.bus.now()).into(),
        }
    }
    let (sought, after) = (rom.dialect.search.sought.clone(), rom.dialect.search.found);
    let ram = rom.ram();
    let line = ram
        .lines()
        .filter(|line| Some(line.number) > after)
        .find(|line| {
            let tokens = ram
                .cursor(line.tokens())
                .rest()
                .split(|code| *code == 0)
                .next();
            tokens
                .unwrap_or_default()
                .windows(sought.len().max(1))
                .any(|part| part == sought)
        });
    let Some(line) = line else {
        rom.basic.last_line = LineNumber(0);
        return Ok(Flow::Next);
    };
    let text = ram.listed(line);
    console::print_line(rom, &text);
    rom.basic.last_line = line.number;
    (rom.dialect.search.found, rom.dialect.search.is_asking) = (Some(line.number), true);
    Wait::Until(rom.bus.now()).into()
}
