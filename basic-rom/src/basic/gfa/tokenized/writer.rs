//! Lays tokens and names out as a file.

use std::collections::HashMap;

use super::parser::{Context, Name, Statement, Token, take_remark};
use super::{
    CHARACTERS, END_OF_LINE, FLOATS, INLINE, LAST_LINE, LONG_NAME, LONGS, Names, PLAIN_TEXT,
    PROTECTED, SHORT_NAME, SIGNATURE, STRING, VERSION, WRONG_LINE, has_jump,
};
use crate::basic::gfa::program::Line;
use crate::basic::gfa::{Error, float};

/// The bytes that the original sets aside for a name of each table.
const SIZES: [usize; 16] = [8, 6, 4, 1, 6, 6, 6, 6, 2, 1, 0, 0, 6, 6, 0, 0];

/// A line that the original has no tokens for is kept as text, as its editor keeps a wrong one.
/// Text refers to names by their letters, so with such a line even a protected file has them.
pub(in crate::basic::gfa) fn write(lines: &[Line], is_protected: bool) -> Result<Vec<u8>, Error> {
    let (mut writer, mut context, mut code) = (Writer::default(), Context::default(), Vec::new());
    let mut keeps_names = !is_protected;
    for line in lines.iter().filter(|it| !it.text.trim_ascii().is_empty()) {
        let text = line.text.trim_ascii_start();
        let mut statement =
            (context.parse(text)).unwrap_or_else(|| Statement::plain(WRONG_LINE, text));
        context.note(text);
        keeps_names |= statement.number == WRONG_LINE;
        if let Some(remark) = take_remark(&mut statement) {
            code.extend(writer.line(&remark, b"")?);
        }
        let inline = line.inline_bytes().ok_or(Error::SAVED_LINE_TOO_LONG)?;
        code.extend(writer.line(&statement, &inline)?);
    }
    code.extend([4, 4 * LAST_LINE as u16].map(u16::to_be_bytes).concat());
    Ok(writer.file(&code, is_protected, keeps_names))
}

#[derive(Default)]
pub(super) struct Writer {
    pub(super) names: Names,
    indices: HashMap<Name, usize>,
}

fn pad(bytes: &mut Vec<u8>) {
    bytes.resize(bytes.len().next_multiple_of(2), 0);
}

/// A constant starts at an even offset; a second token says that a byte is passed over for that.
fn constant(bytes: &mut Vec<u8>, [plain, padded]: [u8; 2], value: &[u8]) {
    let needs_padding = bytes.len().is_multiple_of(2);
    bytes.push(if needs_padding { padded } else { plain });
    pad(bytes);
    bytes.extend(value);
}

fn tokens_for(radix: u8, table: [(u8, [u8; 2]); 4]) -> [u8; 2] {
    let found = table.into_iter().find(|(own, _)| *own == radix);
    found.unwrap_or(table[0]).1
}

impl Writer {
    fn index(&mut self, name: &Name) -> Result<[u8; 2], Error> {
        let table = &mut self.names[usize::from(name.0)];
        let index = self.indices.entry(name.clone()).or_insert_with(|| {
            table.push(name.1.clone());
            table.len() - 1
        });
        (u16::try_from(*index).map(u16::to_be_bytes)).map_err(|_| Error::PROGRAM_TOO_BIG)
    }

    pub(super) fn line(&mut self, statement: &Statement, inline: &[u8]) -> Result<Vec<u8>, Error> {
        let mut bytes = (4 * statement.number as u32).to_be_bytes().to_vec();
        if has_jump(statement.number) {
            bytes.extend([0; 4]);
        }
        if let Some(name) = &statement.name {
            bytes.extend(self.index(name)?);
        }
        for token in &statement.tokens {
            self.token(&mut bytes, token)?;
        }
        let is_plain = PLAIN_TEXT.contains(&statement.number);
        if !is_plain {
            bytes.push(END_OF_LINE);
            pad(&mut bytes);
        }
        if statement.number == INLINE {
            bytes.extend(inline);
        } else if is_plain || !statement.text.is_empty() {
            bytes.extend(statement.text.iter().chain(b"\r"));
        }
        pad(&mut bytes);
        let length = u16::try_from(bytes.len()).map_err(|_| Error::SAVED_LINE_TOO_LONG)?;
        bytes[..2].copy_from_slice(&length.to_be_bytes());
        Ok(bytes)
    }

    fn token(&mut self, bytes: &mut Vec<u8>, token: &Token) -> Result<(), Error> {
        match token {
            Token::Plain(byte) => bytes.push(*byte),
            Token::Name(name) => match self.index(name)? {
                [0, low] => bytes.extend([SHORT_NAME + name.0, low]),
                [high, low] => bytes.extend([LONG_NAME + name.0, high, low]),
            },
            Token::Long(radix, n) => constant(bytes, tokens_for(*radix, LONGS), &n.to_be_bytes()),
            Token::Float(radix, x) => {
                constant(bytes, tokens_for(*radix, FLOATS), &float::to_bytes(*x))
            }
            Token::Quoted(codes) => bytes.extend([STRING, codes.len() as u8].iter().chain(codes)),
            Token::Characters(codes) => {
                constant(bytes, CHARACTERS, &[&[0; 4][codes.len()..], codes].concat())
            }
        }
        Ok(())
    }

    fn file(&self, code: &[u8], is_protected: bool, keeps_names: bool) -> Vec<u8> {
        let (mut body, mut offsets) = (Vec::new(), vec![0]);
        for table in &self.names {
            for name in table.iter().filter(|_| keeps_names) {
                body.push(name.len() as u8);
                body.extend(name.to_ascii_uppercase());
            }
            pad(&mut body);
            offsets.push(body.len());
        }
        // The editor is at the first line.
        offsets.extend([body.len(); 2]);
        body.extend(code);
        // After loading come a pointer for each name, and then the values.
        let mut end = body.len();
        offsets.push(end);
        for table in &self.names {
            end += 4 * table.len();
            offsets.push(end);
        }
        for (table, size) in self.names.iter().zip(SIZES) {
            end += (size * table.len()).next_multiple_of(2);
        }
        offsets.extend([end; 2]);
        let mut file = vec![if is_protected { PROTECTED } else { 0 }, VERSION];
        file.extend(SIGNATURE.iter().chain(b"3"));
        file.extend(offsets.into_iter().flat_map(|it| (it as u32).to_be_bytes()));
        [file, body].concat()
    }
}
