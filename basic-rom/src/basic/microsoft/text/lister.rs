//! Turns tokens back into text, with the original's spacing.

use super::{Cursor, LineNumber, Token, is_name_character, mark};
use crate::basic::numbers::Arithmetic;

/// The original lists into a buffer of this size, and drops the rest.
const LONGEST: usize = 255;

/// What was listed last, which decides whether a blank must follow.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Word,
    NameOrNumber,
    Other,
}

/// A line as LIST shows it.
pub(crate) struct Listed {
    pub(crate) text: Vec<u8>,
    /// Where in the text the byte that was asked about came out.
    pub(crate) column: Option<usize>,
}

/// Lists the line whose tokens start at `cursor`, and finds the column of the address `marked`.
pub(crate) fn list_line<A: Arithmetic>(
    number: LineNumber,
    mut cursor: Cursor,
    marked: Option<u16>,
) -> Listed {
    let mut text = number.to_string().into_bytes();
    if !(cursor.byte() == b'\t' || cursor.byte() == b' ' && number.0 == 0) {
        text.push(b' ');
    }
    let start = text.len();
    if cursor.spellings.is_crunched {
        let tokens = cursor.rest().split(|byte| *byte == 0).next();
        let expanded = cursor.spellings.expand(tokens.unwrap_or_default());
        let index = marked.and_then(|marked| marked.checked_sub(cursor.at()));
        let column =
            index.map(|index| start + expanded.partition_point(|(_, at)| *at < index.into()));
        text.extend(expanded.iter().map(|(byte, _)| byte));
        return Listed { text, column };
    }
    let (mut last, mut column) = (Last::Other, None);
    let (mut quoted, mut remark, mut data) = (false, false, false);
    while cursor.byte() != 0 && text.len() - start.min(text.len()) < LONGEST {
        if marked.is_some_and(|marked| cursor.at() <= marked) {
            column = Some(text.len());
        }
        let byte = cursor.byte();
        let is_literal = quoted || remark || data;
        if is_literal || byte.is_ascii_graphic() || super::is_blank(byte) {
            if is_name_character(byte) && last == Last::Word && !is_literal {
                text.push(b' ');
            }
            text.push(byte);
            cursor.skip(1);
            quoted ^= byte == b'"';
            data &= quoted || byte != b':';
            last = if is_name_character(byte) {
                Last::NameOrNumber
            } else {
                Last::Other
            };
            continue;
        }
        match cursor.next() {
            Token::Word(mut word) => {
                if word == "REM" && cursor.sees_at_once("'") {
                    cursor.next();
                    word = "'";
                }
                // These two are stored after a colon, which the original takes back unseen.
                if word == "ELSE" || word == "'" {
                    text.pop();
                    last = Last::Other;
                }
                if word == "WHILE" && cursor.sees_at_once("+") {
                    cursor.next();
                }
                last = put_word(&mut text, word, last);
                remark = word == "REM" || word == "'";
                data = word == "DATA";
            }
            Token::Character(byte) => {
                text.push(byte);
                last = Last::Other;
            }
            constant => {
                if last == Last::Word {
                    text.push(b' ');
                }
                text.extend(spell::<A>(byte, constant, &cursor).bytes());
                last = Last::NameOrNumber;
            }
        }
    }
    // An ELSE with no colon before it has eaten the blank and its own first letter.
    if text.get(start - 1) == Some(&b'E') {
        text[start - 1] = b' ';
    }
    text.truncate(start + LONGEST);
    Listed { text, column }
}

fn put_word(text: &mut Vec<u8>, word: &str, last: Last) -> Last {
    let is_operator = !word.starts_with(char::is_alphabetic);
    if !is_operator && last != Last::Other {
        text.push(b' ');
    }
    text.extend(word.bytes());
    if is_operator || word.ends_with('(') || word == "FN" || word == "USR" {
        Last::Other
    } else {
        Last::Word
    }
}

fn spell<A: Arithmetic>(mark: u8, constant: Token, cursor: &Cursor) -> String {
    use crate::basic::numbers::Number::Integer;
    match (mark, constant) {
        (mark::HEX, Token::Number(Integer(word))) => format!("&H{word:X}"),
        (mark::OCTAL, Token::Number(Integer(word))) => format!("&O{word:o}"),
        (_, Token::Number(number)) => A::list(number),
        (_, Token::Line(number)) => number.to_string(),
        (_, Token::LinePointer(address)) => cursor.number_of_line_after(address).to_string(),
        _ => String::new(),
    }
}
