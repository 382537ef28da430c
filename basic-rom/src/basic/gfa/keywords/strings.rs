//! The functions of strings.

use emu_core::atari;

use super::{Keyword, Table};
use crate::basic::gfa::engine::{Arguments, Piece};
use crate::basic::gfa::memory::LONGEST_STRING;
use crate::basic::gfa::{Error, Outcome, Rom};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::pure("LEN(text$)", "How many characters it has.", |a| Ok(a.text(0).len())),
        Keyword::pure("LEFT$(text$[,count])", "Its first character, or so many.", |a| Ok(part(0, count(a, 1, 1)?))),
        Keyword::pure("RIGHT$(text$[,count])", "Its last character, or so many.", |a| Ok(part(a.text(0).len().saturating_sub(count(a, 1, 1)?), usize::MAX))),
        Keyword::pure("MID$(text$,start[,count])", "Its characters from the one at start, which counts from 1.", |a| Ok(part(index(a, 1)?, count(a, 2, i32::MAX)?))),
        Keyword::new("MID$(var$,start[,count])=text$", "Writes over characters of a string, which keeps its length.", overwrite).titled("MID$="),
        Keyword::new("LSET var$=text$", "Fills a string from the left, and the rest with blanks.", |rom, a| justify(rom, a, false)),
        Keyword::new("RSET var$=text$", "The same from the right.", |rom, a| justify(rom, a, true)),
        Keyword::pure("TRIM$(text$)", "Without the blanks at its ends.", |a| Ok(trim(a.text(0)).to_vec())),
        Keyword::pure("UPPER$(text$)", "In capitals.", |a| Ok(a.text(0).iter().copied().map(capital).collect::<Vec<_>>())),
        Keyword::pure("INSTR([start,]text$,wanted$[,start])", "Where a string first lies in a text, from start on; or 0.", first),
        Keyword::pure("RINSTR([end,]text$,wanted$[,end])", "Where it last lies, wholly before end; or 0.", last),
        Keyword::pure("STRING$(count,text$)", "A string, so many times.", |a| repeat(a, a.text(1))),
        Keyword::pure("STRING$(count,code)", "A character, so many times.", |a| repeat(a, &[a.long(1)? as u8])),
        Keyword::pure("SPACE$(count)", "So many blanks.", |a| repeat(a, b" ")),
        Keyword::pure("SPC(count)", "So many blanks, in PRINT.", |a| repeat(a, b" ")),
        Keyword::pure("SUCC(text$)", "The character after its first one.", |a| Ok(vec![code(a).wrapping_add(1)])),
        Keyword::pure("PRED(text$)", "The character before its first one.", |a| Ok(vec![code(a).wrapping_sub(1)])),
        Keyword::pure("ASC(text$)", "The code of its first character, or 0.", |a| Ok(i32::from(code(a)))),
        Keyword::pure("CHR$(code)", "The character with this code.", |a| Ok(Piece::Character(a.long(0)? as u8))),
    ]
}

fn code(a: &Arguments) -> u8 {
    a.text(0).first().copied().unwrap_or(0)
}

pub(super) fn count(a: &Arguments, index: usize, otherwise: i32) -> Result<usize, Error> {
    usize::try_from(a.long_or(index, otherwise)?).map_err(|_| Error::STRING_TOO_LONG)
}

/// A position, counted from 0. Position 0 stands for 1.
fn index(a: &Arguments, index: usize) -> Result<usize, Error> {
    Ok(count(a, index, 1)?.saturating_sub(1))
}

fn part(start: usize, count: usize) -> Piece {
    Piece::Part { start, count }
}

fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] | [rest @ .., b' '] = text {
        text = rest;
    }
    text
}

fn capital(code: u8) -> u8 {
    let mut capital = atari::decode(code).to_uppercase();
    match code {
        ..0x80 => code.to_ascii_uppercase(),
        0x80..0xC2 if capital.len() == 1 => capital.next().and_then(atari::encode).unwrap_or(code),
        _ => code,
    }
}

fn repeat(a: &Arguments, text: &[u8]) -> Outcome<Vec<u8>> {
    let count =
        Some(count(a, 0, 0)?).filter(|count| count.saturating_mul(text.len()) <= LONGEST_STRING);
    Ok(text.repeat(count.ok_or(Error::STRING_TOO_LONG)?))
}

fn overwrite(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (start, new) = (index(a, 1)?, a.text(3).iter().take(count(a, 2, i32::MAX)?));
    let mut ram = rom.ram();
    ram.text_mut(a.place(0).at)
        .iter_mut()
        .skip(start)
        .zip(new)
        .for_each(|(old, new)| *old = *new);
    Ok(())
}

fn justify(rom: &mut Rom, a: &Arguments, to_the_right: bool) -> Outcome {
    let mut ram = rom.ram();
    let old = ram.text_mut(a.place(0).at);
    let new = &a.text(1)[..a.text(1).len().min(old.len())];
    let start = if to_the_right {
        old.len() - new.len()
    } else {
        0
    };
    old.fill(b' ');
    old[start..][..new.len()].copy_from_slice(new);
    Ok(())
}

/// The position that stands before or after the two strings.
fn position(a: &Arguments, otherwise: i32) -> Result<usize, Error> {
    Ok(a.long_or(if a.has(0) { 0 } else { 3 }, otherwise)?.max(1) as usize - 1)
}

fn first(a: &Arguments) -> Outcome<usize> {
    let (text, wanted, start) = (a.text(1), a.text(2), position(a, 1)?);
    if wanted.is_empty() {
        return Ok(text.is_empty().into());
    }
    let found = text
        .windows(wanted.len())
        .skip(start)
        .position(|it| it == wanted);
    Ok(found.map_or(0, |index| start + index + 1))
}

fn last(a: &Arguments) -> Outcome<usize> {
    let (text, wanted) = (
        &a.text(1)[..position(a, i32::MAX)?.min(a.text(1).len())],
        a.text(2),
    );
    if wanted.is_empty() {
        return Ok(text.is_empty().into());
    }
    Ok(text
        .windows(wanted.len())
        .rposition(|it| it == wanted)
        .map_or(0, |index| index + 1))
}
