//! Lists the lines of a file.

use emu_core::atari;

use super::spellings::{EXPRESSIONS, FUNCTIONS, STATEMENTS};
use super::{
    CHARACTERS, END_OF_LINE, FLOATS, FUNCTION, INLINE, LAST_LINE, LONG_NAME, LONGS, Names,
    PLAIN_TEXT, SHORT_NAME, STRING, SUFFIXES, VERSION, WRONG_LINE, has_jump, leading_name,
};
use crate::basic::gfa::compiler::{self, Cursor};
use crate::basic::gfa::defaults::DefaultKinds;
use crate::basic::gfa::program::Line;
use crate::basic::gfa::{Error, Kind, float, numerals};

const OFFSETS: usize = 12;
const HEADER_SIZE: usize = OFFSETS + 4 * 38;
/// The tables of floats and of their arrays.
const FLOAT_TABLES: [u8; 2] = [0, 4];

/// How tokens are listed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::basic::gfa) enum Style {
    /// As the original lists them, which can change their meaning: numbers have 13 digits, and a
    /// float has no suffix even after DEFINT.
    Original,
    /// With nothing lost, in the way that DEFLIST has set: bit 0 for `Print Abc`, bit 1 for `abc#`.
    Exact(u8),
}

pub(in crate::basic::gfa) fn read(file: &[u8], style: Style) -> Result<Vec<Line>, Error> {
    if !matches!(file, [_, 3 | VERSION, ..]) {
        return Err(Error::OTHER_VERSION);
    }
    let offset = |index: usize| {
        Some(u32::from_be_bytes(*file.get(OFFSETS + 4 * index..)?.first_chunk()?) as usize)
    };
    let part = |from, to| file.get(HEADER_SIZE..)?.get(offset(from)?..offset(to)?);
    let tables: Option<Vec<_>> = (0..SUFFIXES.len())
        .map(|table| part(table, table + 1).map(names))
        .collect();
    (tables.and_then(|tables| Names::try_from(tables).ok()))
        .zip(part(16, 19))
        .and_then(|(names, lines)| read_lines(lines, &names, style))
        .ok_or(Error::CUT_SHORT)
}

fn names(mut table: &[u8]) -> Vec<Vec<u8>> {
    let next = || {
        table
            .split_off_first()
            .and_then(|length| table.split_off(..usize::from(*length)))
    };
    std::iter::from_fn(next)
        .map(<[u8]>::to_ascii_lowercase)
        .collect()
}

fn read_lines(mut rest: &[u8], names: &Names, style: Style) -> Option<Vec<Line>> {
    let (mut lines, mut depth, mut defaults) = (Vec::new(), 0_usize, DefaultKinds::default());
    while let Some(length) = rest.first_chunk().copied().map(u16::from_be_bytes) {
        let (statement, mut line) =
            line(rest.split_off(..length.into())?, names, &defaults, style)?;
        if statement == LAST_LINE {
            break;
        }
        // Beige takes a few lines that the original has no tokens for.
        if statement == WRONG_LINE && style != Style::Original {
            let unmarked = line.text[STATEMENTS[WRONG_LINE].len()..].trim_ascii_start();
            if !compiler::is_wrong(unmarked, &defaults) {
                line.text = unmarked.into();
            }
        }
        defaults.note(Cursor::new(&line.text));
        let (outwards, inwards) = indentation(statement);
        let own = depth.saturating_sub(outwards.into());
        line.text.splice(..0, b"  ".repeat(own.min(u8::MAX.into())));
        depth = if outwards && inwards {
            depth
        } else {
            own + usize::from(inwards)
        };
        lines.push(line);
    }
    Some(lines)
}

/// The statement's number and the line, from all of its bytes.
pub(super) fn line(
    bytes: &[u8],
    names: &Names,
    defaults: &DefaultKinds,
    style: Style,
) -> Option<(usize, Line)> {
    let mut reader = Reader {
        bytes: bytes.get(2..)?,
        names,
        defaults,
        style,
        text: Vec::new(),
    };
    let statement = usize::from(u16::from_be_bytes(reader.take()?) / 4);
    let inline = match statement {
        LAST_LINE => None,
        _ => reader.line(statement)?,
    };
    let text = reader.text;
    Some((statement, Line { text, inline }))
}

/// Whether a statement stands further out than the line before, and the next further in than it.
/// The original does not indent after a folded FUNCTION.
fn indentation(statement: usize) -> (bool, bool) {
    match statement {
        0 | 2 | 4 | 6 | 8 | 10 | 12 | 19..=30 | 44 | 49 | 50 | 54 => (false, true),
        1 | 3 | 5 | 7 | 9 | 11 | 13 | 31..=42 | 51 | 52 => (true, false),
        14..=16 | 56 | 63 => (true, true),
        _ => (false, false),
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    names: &'a Names,
    defaults: &'a DefaultKinds,
    style: Style,
    text: Vec<u8>,
}

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.bytes.split_off(..N)?.try_into().ok()
    }

    fn write(&mut self, text: &str) {
        self.text.extend(text.chars().filter_map(atari::encode));
    }

    /// Keywords, or a name.
    fn write_words(&mut self, words: &[u8]) {
        let (is_mixed, mut starts_word) = (matches!(self.style, Style::Exact(1 | 3)), true);
        for &code in words {
            self.text.push(match (is_mixed, starts_word) {
                (false, _) => code,
                (true, true) => code.to_ascii_uppercase(),
                (true, false) => code.to_ascii_lowercase(),
            });
            starts_word = code == b' ';
        }
    }

    /// The text up to a carriage return.
    fn raw(&mut self) {
        self.text
            .extend(self.bytes.iter().take_while(|code| **code != b'\r'));
    }

    /// A protected program has lost its names, and gets numbers for them.
    fn name(&mut self, table: u8, index: usize) {
        let name = self.names[usize::from(table)].get(index).cloned();
        let name = name.unwrap_or_else(|| format!("v{table}_{index}").into());
        self.write_words(&name);
        let is_marked = match self.style {
            Style::Original => false,
            Style::Exact(2..) => true,
            Style::Exact(_) => self.defaults.of(&String::from_utf8_lossy(&name)) != Kind::Float,
        };
        if is_marked && FLOAT_TABLES.contains(&table) {
            self.write("#");
        }
        self.write(SUFFIXES[usize::from(table)]);
    }

    /// Gives the bytes of an INLINE.
    fn line(&mut self, statement: usize) -> Option<Option<Vec<u8>>> {
        let spelling = *STATEMENTS.get(statement)?;
        self.write_words(spelling.as_bytes());
        if has_jump(statement) {
            self.take::<4>()?;
        }
        if let Some((table, sign)) = leading_name(statement) {
            let index = u16::from_be_bytes(self.take()?);
            self.name(table, index.into());
            self.write(sign);
        }
        let is_raw = PLAIN_TEXT.contains(&statement);
        if self.bytes.first() != Some(if is_raw { &b'\r' } else { &END_OF_LINE }) {
            let is_word =
                spelling.ends_with(|last: char| last.is_ascii_uppercase() || "'>".contains(last));
            self.write(match statement {
                6 | 54 => "(",
                _ if is_word => " ",
                _ => "",
            });
        }
        if is_raw {
            self.raw();
            return Some(None);
        }
        while let [token] = self.take()?
            && token != END_OF_LINE
        {
            self.token(token)?;
        }
        self.text.truncate(self.text.trim_ascii_end().len());
        // What follows starts at an even offset, and the whole line is of even length.
        self.bytes = &self.bytes[self.bytes.len() % 2..];
        if statement == INLINE {
            return Some(Some(self.bytes.into()));
        } else if let Some([blanks]) = self.take() {
            self.write(&format!("{:1$}!", "", blanks.into()));
            self.raw();
        }
        Some(None)
    }

    fn token(&mut self, token: u8) -> Option<()> {
        if self.starts_constant(token, CHARACTERS)? {
            let codes = self.take::<4>()?.into_iter().skip_while(|code| *code == 0);
            self.string(&codes.collect::<Vec<_>>());
            return Some(());
        }
        for ((radix, long), (_, float)) in LONGS.into_iter().zip(FLOATS) {
            if self.starts_constant(token, long)? {
                return self
                    .take()
                    .map(|it| self.number(i32::from_be_bytes(it).into(), radix));
            } else if self.starts_constant(token, float)? {
                return self
                    .take()
                    .map(|it| self.number(float::from_bytes(it), radix));
            }
        }
        match token {
            STRING => {
                let [length] = self.take()?;
                let codes = self.bytes.split_off(..length.into())?;
                self.string(codes);
            }
            FUNCTION => {
                let [number] = self.take()?;
                self.write_words(FUNCTIONS.get(usize::from(number))?.as_bytes());
            }
            SHORT_NAME..LONG_NAME => {
                let [index] = self.take()?;
                self.name(token % 16, index.into());
            }
            LONG_NAME.. => {
                let index = u16::from_be_bytes(self.take()?);
                self.name(token % 16, index.into());
            }
            _ => self.write_words(EXPRESSIONS.get(usize::from(token))?.as_bytes()),
        }
        Some(())
    }

    fn string(&mut self, codes: &[u8]) {
        let doubled = codes
            .iter()
            .flat_map(|code| std::iter::repeat_n(*code, 1 + usize::from(*code == b'"')));
        self.text
            .extend([b'"'].into_iter().chain(doubled).chain([b'"']));
    }

    /// Whether a token is one of a constant's two. It passes over the padding.
    fn starts_constant(&mut self, token: u8, [plain, padded]: [u8; 2]) -> Option<bool> {
        if token == padded {
            self.take::<1>()?;
        }
        Some(token == plain || token == padded)
    }

    fn number(&mut self, x: f64, radix: u8) {
        let long = x as i64 as i32;
        self.write(&match radix {
            2 => format!("&X{long:b}"),
            8 => format!("&O{long:o}"),
            16 => format!("&H{long:X}"),
            _ if self.style == Style::Original => numerals::spell(x, numerals::DIGITS),
            _ => numerals::spell_exactly(x),
        });
    }
}
