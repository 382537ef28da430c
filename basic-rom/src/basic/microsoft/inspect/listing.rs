//! The program as text, with the current statement marked.

use emu_core::debug::ListedLine;

use super::{Described, address, decode};
use crate::basic::microsoft::engine::{Part, Position};
use crate::basic::microsoft::memory::Line;
use crate::basic::microsoft::text::list_line;
use crate::basic::microsoft::{Dialect, Ram, Token};

/// Where a statement's text starts, and whether a line starts there too.
pub(super) fn start_of<D: Dialect>(ram: &Ram<D>, position: Position) -> (u16, bool) {
    let (mut text, mut starts_line) = (ram.cursor(position.statement), false);
    match position.part {
        Part::Start if text.byte() == 0 => starts_line = text.enter_line().is_some(),
        Part::Start => text.skip(1),
        Part::Clause(at) | Part::MoreNext(at) => text = ram.cursor(at),
    }
    text.skip_blanks();
    (text.at(), starts_line)
}

/// Where the statement that starts at `start` ends, unless that is where its line does. An IF ends
/// with its THEN.
fn end_of<D: Dialect>(ram: &Ram<D>, start: u16) -> Option<u16> {
    let mut text = ram.cursor(start);
    while !text.at_end() {
        match text.next() {
            Token::Character(b'"') => _ = text.rest_of_string(),
            Token::Word("REM") => return None,
            Token::Word("THEN")
                if !matches!(text.peek(), Token::Line(_) | Token::LinePointer(_)) =>
            {
                break;
            }
            _ => {}
        }
    }
    (text.peek() != Token::EndOfLine).then(|| text.at())
}

pub(super) fn listing<D: Described>(ram: &Ram<D>, position: Option<Position>) -> Vec<ListedLine> {
    let start = position.map(|position| start_of(ram, position).0);
    let current_line = start.and_then(|start| ram.line_at(start));
    let listed = |line: Line| {
        let list =
            |marked| list_line::<D::Arithmetic>(line.number, ram.cursor(line.tokens()), marked);
        let codes = list(None).text;
        let column = |at: Option<u16>| {
            let column = list(at).column.unwrap_or(codes.len());
            decode::<D>(&codes[..column.min(codes.len())]).len()
        };
        let start = start.filter(|&start| current_line == Some(line) && ram.byte(start) != 0);
        ListedLine {
            number: line.number.0.into(),
            text: decode::<D>(&codes),
            address: address::<D>(line.address),
            current: start.map(|start| {
                // These two are listed in the place of the colon before them.
                let mut text = ram.cursor(start);
                let hides_colon = text.sees("ELSE") || text.take("REM") && text.sees("'");
                let first = column(Some(start.saturating_sub(hides_colon.into())));
                first..column(end_of(ram, start)).max(first)
            }),
        }
    };
    ram.lines().map(listed).collect()
}
