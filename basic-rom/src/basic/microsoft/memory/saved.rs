//! Programs as files. The first byte tells the form:
//!
//! | Form      | Bytes                                                       |
//! |-----------|-------------------------------------------------------------|
//! | tokenized | FF, the program as it lies in memory, 1A                    |
//! | protected | FE, the same bytes enciphered, 1A                           |
//! | text      | the listing, with CR LF after each line, 1A                 |

use super::{Line, Lines, Ram};
use crate::basic::microsoft::text::{list_line, split_line_number, tokenize};
use crate::basic::microsoft::{Dialect, Error};
use crate::program_file::{Form, PROTECTED, TOKENIZED};
use crate::program_file::{Grammar, LONGEST_LINE, Row, Source, foreign_format};

/// For each byte: what is taken off it, what it is then XORed with, and what is then added.
fn key_stream<D: Dialect>() -> impl Iterator<Item = (u8, u8, u8)> {
    let countdown = |key: &'static [u8]| (1..=key.len() as u8).rev().zip(key).cycle();
    let [long, short] = D::TRAITS.cipher.map(countdown);
    long.zip(short)
        .map(|((long, a), (short, b))| (long, a ^ b, short))
}

fn encipher<D: Dialect>(plain: &[u8]) -> impl Iterator<Item = u8> {
    let bytes = plain.iter().zip(key_stream::<D>());
    bytes.map(|(byte, (less, key, more))| (byte.wrapping_sub(less) ^ key).wrapping_add(more))
}

fn decipher<D: Dialect>(secret: &[u8]) -> Vec<u8> {
    let bytes = secret.iter().zip(key_stream::<D>());
    let plain =
        bytes.map(|(byte, (less, key, more))| (byte.wrapping_sub(more) ^ key).wrapping_add(less));
    plain.collect()
}

/// The lines of a listing, up to the first that is wrong.
pub(crate) struct Listing {
    pub(crate) lines: Lines,
    pub(crate) overflows: usize,
    pub(crate) fault: Option<Error>,
    /// Which line the fault is in, and why.
    pub(crate) cause: Option<String>,
    pub(crate) notes: Vec<String>,
    is_binary: bool,
}

impl Listing {
    pub(crate) fn read<D: Dialect>(file: &[u8]) -> Self {
        let grammar = Grammar(|text| D::vocabulary().spellings.starting(text).next());
        let mut source = Source::read(file, D::NATIVE_TEXT, D::encode, |row| grammar.is_line(row));
        source.keep_numbered_program(grammar);
        let mut listing = Self {
            lines: Lines::new(),
            overflows: 0,
            fault: None,
            cause: None,
            notes: source.notes(),
            is_binary: source.is_binary,
        };
        for row in &source.rows {
            if let Err(error) = listing.add::<D>(&row.codes) {
                listing.fault = Some(error);
                listing.cause = Some(cause(error, row, &source));
                break;
            }
        }
        listing
    }

    /// Whether the file that it was read from is no text at all.
    pub(crate) fn is_foreign(&self, file: &[u8]) -> bool {
        let has_failed = self.fault.is_some() || self.lines.is_empty();
        has_failed && (self.is_binary || foreign_format(file).is_some() && !file.is_ascii())
    }

    fn add<D: Dialect>(&mut self, line: &[u8]) -> Result<(), Error> {
        if line.len() > LONGEST_LINE {
            return Err(Error::LINE_BUFFER_OVERFLOW);
        }
        let (number, text) = split_line_number(line);
        let tokenized = tokenize::<D::Arithmetic>(&D::vocabulary().spellings, text)?;
        let mut tokens = tokenized.tokens;
        if tokens.trim_ascii().is_empty() {
            tokens.clear();
        }
        self.overflows += usize::from(tokenized.overflowed);
        match number {
            Some(number) => _ = self.lines.insert(number, tokens),
            None if tokens.is_empty() => {}
            None => return Err(Error::DIRECT_STATEMENT_IN_FILE),
        }
        Ok(())
    }
}

/// Why a line could not be taken, in words.
fn cause(error: Error, row: &Row, source: &Source) -> String {
    let fault = match error {
        Error::LINE_BUFFER_OVERFLOW => format!("is longer than {LONGEST_LINE} characters"),
        Error::DIRECT_STATEMENT_IN_FILE => "has no line number".into(),
        _ => "has a constant that is too large".into(),
    };
    let is_above_the_first = (source.rows.iter().find(|row| row.is_numbered()))
        .is_some_and(|first| first.number > row.number);
    let guess = match source.quick_basic() {
        _ if row.is_numbered() => "",
        Some(_) => "; this is a QuickBASIC program, which no machine here runs",
        None if source.is_gfa() => "; this is GFA BASIC, for the Atari ST",
        None if is_above_the_first => "; a statement needs one, and a title REM as well",
        None if source.is_numbered() => "; if it is the rest of the line before, join the two",
        None => "; a program without them is QuickBASIC, or GFA BASIC for the Atari ST",
    };
    format!(
        "line {} of the file {fault}: {}{guess}",
        row.number,
        row.quoted()
    )
}

impl<D: Dialect> Ram<'_, D> {
    pub(crate) fn is_protected(&self) -> bool {
        self.byte(D::LAYOUT.protected) != 0
    }

    /// The image of a program in a tokenized or protected file.
    pub(crate) fn image_in(file: &[u8]) -> Vec<u8> {
        D::adopt(Self::tokens_in(file))
    }

    /// The same as the file has it.
    pub(crate) fn tokens_in(file: &[u8]) -> Vec<u8> {
        let body = file.get(1..).unwrap_or_default();
        match Form::of(file) {
            Form::Protected => decipher::<D>(body),
            _ => body.to_vec(),
        }
    }

    pub(crate) fn set_protected(&mut self, form: Form) {
        let flag = if form == Form::Protected {
            PROTECTED
        } else {
            0
        };
        self.set_byte(D::LAYOUT.protected, flag);
    }

    /// A line as LIST shows it.
    pub(crate) fn listed(&self, line: Line) -> Vec<u8> {
        list_line::<D::Arithmetic>(line.number, self.cursor(line.tokens()), None).text
    }

    /// Lines as a text file.
    pub(crate) fn listing(&self, lines: impl Iterator<Item = Line>) -> Vec<u8> {
        let mut file = Vec::new();
        for line in lines {
            for byte in self.listed(line) {
                file.push(byte);
                if byte == b'\n' && D::LANGUAGE.line_end.contains(&byte) {
                    file.push(b'\r');
                }
            }
            file.extend(D::LANGUAGE.line_end);
        }
        file.extend(D::LANGUAGE.end_mark);
        file
    }

    /// What SAVE writes.
    pub(crate) fn saved(&mut self, form: Form) -> Vec<u8> {
        let mut file = match form {
            Form::Text => return self.listing(self.lines()),
            Form::Tokenized => [&[TOKENIZED], self.program_image()].concat(),
            Form::Protected => {
                let secret = encipher::<D>(self.program_image());
                std::iter::once(PROTECTED).chain(secret).collect()
            }
        };
        file.extend(D::LANGUAGE.end_mark);
        file
    }
}
