//! The .GFA files that the original saves. All is big-endian.
//!
//! Two bytes and `GFA-BASIC3` are followed by 38 offsets from their own end. The first 17 bound
//! sixteen tables of names, each a length and capitals; the lines lie from the 17th to the 20th. A
//! line is a word with its length, a word with four times its statement's number, perhaps a stale
//! address and a name, and then tokens.
//!
//! A line is also spelled as the original's editor spells it by going through its tokens.

mod grammar;
mod parser;
mod patterns;
mod reader;
mod spellings;
mod writer;

pub(super) use parser::Context;
pub(super) use reader::{Style, read};
use spellings::{FUNCTIONS, STATEMENTS};
pub(super) use writer::write;

use crate::program_file::{GFA_SIGNATURE as SIGNATURE, is_saved_by_gfa};

const PROTECTED: u8 = 0xFF;
const VERSION: u8 = 4;
/// What the names in each table are listed with.
const SUFFIXES: [&str; 16] = [
    "", "$", "%", "!", "(", "$(", "%(", "!(", "&", "|", "", "", "&(", "|(", "", "$",
];
const PROCEDURES: u8 = 11;

// Statements.
const LAST_LINE: usize = 45;
const BARE_CALL: usize = 60;
const LABEL: usize = 63;
const REMARK: usize = 115;
const WRONG_LINE: usize = 116;
const INLINE: usize = 417;
/// Those that are followed by text and not by tokens.
const PLAIN_TEXT: [usize; 6] = [114, REMARK, WRONG_LINE, 117, 254, 411];

// Tokens. A constant has two, of which the second is followed by a byte of padding.
const END_OF_LINE: u8 = 70;
const CHARACTERS: [u8; 2] = [198, 199];
/// These are by their radix.
const LONGS: [(u8, [u8; 2]); 4] = [
    (10, [200, 201]),
    (16, [202, 203]),
    (8, [204, 205]),
    (2, [206, 207]),
];
const FLOATS: [(u8, [u8; 2]); 4] = [
    (10, [223, 221]),
    (16, [220, 219]),
    (8, [216, 215]),
    (2, [218, 217]),
];
const FUNCTION: u8 = 208;
const STRING: u8 = 222;
/// The first of sixteen, one for each table, with an index of a byte and of a word.
const SHORT_NAME: u8 = 224;
const LONG_NAME: u8 = 240;

/// The tables of names, in lower case.
type Names = [Vec<Vec<u8>>; 16];

/// Whether PSAVE wrote it.
pub(super) fn is_protected(file: &[u8]) -> bool {
    is_saved_by_gfa(file) && file[0] == PROTECTED
}

/// Whether the original has a statement or a function that starts with just this.
pub(super) fn is_reserved(start: &str, is_statement: bool) -> bool {
    let mut spellings = if is_statement {
        STATEMENTS.iter()
    } else {
        FUNCTIONS.iter()
    };
    spellings.any(|it| {
        it.trim_end_matches([' ', '#', ')'])
            .eq_ignore_ascii_case(start)
    })
}

/// A line as the original lists it, with no indentation, if that has such a statement.
pub(super) fn respell(line: &[u8], context: &Context, style: Style) -> Option<Vec<u8>> {
    let statement = context.parse(line)?;
    if statement.number == INLINE && !statement.text.is_empty() {
        return None;
    }
    let mut writer = writer::Writer::default();
    let bytes = writer.line(&statement, b"").ok()?;
    reader::line(&bytes, &writer.names, &context.defaults, style).map(|(_, line)| line.text)
}

/// Whether a statement has room for the address that it jumps to.
fn has_jump(statement: usize) -> bool {
    matches!(statement, 1 | 3..=5 | 8 | 12 | 14..=16 | 31..=44 | 49..=52 | 55 | 56)
}

/// The table of the name that follows a statement's number, and the sign that is listed after it.
fn leading_name(statement: usize) -> Option<(u8, &'static str)> {
    const COUNTERS: [u8; 4] = [0, 2, 8, 9];
    const ASSIGNED: [u8; 12] = [0, 1, 2, 3, 8, 9, 4, 5, 6, 7, 12, 13];
    const CHANGED: [u8; 8] = [0, 2, 8, 9, 4, 6, 12, 13];
    let unless_array = |table: u8, sign| {
        (
            table,
            if SUFFIXES[usize::from(table)].ends_with('(') {
                ""
            } else {
                sign
            },
        )
    };
    Some(match statement {
        6 | 54 | 60..=62 => (PROCEDURES, ""),
        19..=30 => (COUNTERS[(statement - 19) / 3], "="),
        31..=42 => (COUNTERS[(statement - 31) / 3], ""),
        64..=87 => unless_array(ASSIGNED[(statement - 64) % 12], "="),
        160..=175 => (CHANGED[statement % 8], ""),
        176..=207 => unless_array(CHANGED[statement % 8], ","),
        _ => return None,
    })
}
