//! A place in a program, by guest address.

use serde::{Deserialize, Serialize};

use crate::basic::microsoft::{Dialect, LineNumber, Ram};

/// Where execution is, between two statements or two parts of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Position {
    pub(crate) line: LineNumber,
    /// The colon before the statement, or the zero that ends the line before.
    pub(crate) statement: u16,
    pub(crate) part: Part,
}

/// A part of a statement. RESUME goes back to the start of the whole, as in the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Part {
    Start,
    /// What follows a THEN or an ELSE, at this address.
    Clause(u16),
    /// The rest of a `NEXT J,I`, from the variable at this address.
    MoreNext(u16),
}

impl Position {
    pub(crate) fn new(line: LineNumber, statement: u16) -> Self {
        Self {
            line,
            statement,
            part: Part::Start,
        }
    }

    /// The start of the line that follows the zero at `entrance`. Its number is read on entering.
    pub(crate) fn of_line(entrance: u16) -> Self {
        Self::new(LineNumber(0), entrance)
    }

    /// The same place; but where a line starts, with the number of that line.
    pub(crate) fn entered<D: Dialect>(self, ram: &Ram<D>) -> Self {
        let mut text = ram.cursor(self.statement);
        let starts_line = self.part == Part::Start && text.byte() == 0;
        let line = starts_line.then(|| text.enter_line()).flatten();
        Self {
            line: line.unwrap_or(self.line),
            ..self
        }
    }

    pub(crate) fn at(self, part: Part) -> Self {
        Self { part, ..self }
    }
}
