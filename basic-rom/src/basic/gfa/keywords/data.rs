//! DATA, which is read from the program's text.

use super::programs::remark;
use super::{Keyword, Table, call};
use crate::basic::gfa::compiler::{Compiler, Cursor, Parsed};
use crate::basic::gfa::engine::Shape;
use crate::basic::gfa::{Error, Kind, Place, Rom, numerals};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("DATA item,...", "Holds what READ reads. An item in quotes may have commas.", remark),
        Keyword::own("READ variable,...", "Assigns the next items of DATA.", |it| it.list(read)),
        Keyword::new("RESTORE [label]", "Has READ go on from the start, or from a label.", |rom, a| {
            rom.basic.next_data = (a.line(0).unwrap_or(0), 0);
            Ok(())
        }),
        Keyword::new("_DATA", "Where READ goes on; 0 if no item is left.", |rom, _| {
            Ok(rom.next_item().map_or(0, |(_, (line, offset), _)| line << 16 | offset))
        }),
        Keyword::new("_DATA=place", "Has READ go on from such a place.", |rom, a| {
            rom.basic.next_data = (a.address(0)? >> 16, a.address(0)? & 0xFFFF);
            Ok(())
        }),
    ]
}

fn read(compiler: &mut Compiler) -> Parsed {
    let kind = compiler.reference()?;
    call!(compiler, [Shape::Variable(kind)], |rom, a| Ok(
        rom.read_data(a.place(0))?
    ));
    Ok(())
}

/// The first item of a list, and its length with any quotes.
pub(super) fn first_item(list: &[u8]) -> (Vec<u8>, usize) {
    let mut text = Cursor::new(list);
    let quoted = text.string();
    let start = if quoted.is_some() {
        list.len() - text.rest().len()
    } else {
        0
    };
    let length = start
        + list[start..]
            .iter()
            .take_while(|code| **code != b',')
            .count();
    (quoted.unwrap_or_else(|| list[..length].to_vec()), length)
}

/// A line, and an offset in it; 0 before its DATA has been passed.
type DataPlace = (u32, u32);

impl Rom<'_> {
    /// The next item, its place, and the place after it.
    fn next_item(&self) -> Option<(Vec<u8>, DataPlace, DataPlace)> {
        let ((first, offset), program) = (self.basic.next_data, &self.basic.program);
        let line =
            (first..program.count()).find(|line| Cursor::new(program.line(*line)).sees("DATA"))?;
        let text = program.line(line);
        let start = if line == first { offset as usize } else { 0 }
            .max("DATA ".len())
            .min(text.len());
        let (item, length) = first_item(&text[start..]);
        let after = if start + length < text.len() {
            (line, (start + length + 1) as u32)
        } else {
            (line + 1, 0)
        };
        Some((item, (line, start as u32), after))
    }

    pub(super) fn read_data(&mut self, place: Place) -> Result<(), Error> {
        let (item, _, after) = self.next_item().ok_or(Error::OUT_OF_DATA)?;
        self.assign_item(place, &item)?;
        self.basic.next_data = after;
        Ok(())
    }

    /// Assigns a text to a string, or the number that it spells to any other variable.
    pub(super) fn assign_item(&mut self, place: Place, item: &[u8]) -> Result<(), Error> {
        match place.kind {
            Kind::Text => self.ram().set_text(place.at, item),
            _ => self.ram().set_number(
                place,
                numerals::read_whole(item).ok_or(Error::NOT_A_NUMBER)?,
            ),
        }
    }
}
