//! Listings as people have them, turned into lines of a machine's own codes.
//!
//! Every way in for a program's text leads through here. Bytes that are no Unicode stay as they
//! are, and so mean what they meant to the original.

mod encoding;
mod kinds;
mod transcriber;

pub(crate) use encoding::is_utf16;
pub(crate) use kinds::{Basic, foreign_format};
pub use transcriber::Transcriber;

use encoding::Decoded;

/// So many notes about one file are enough to show what is the matter with it.
const MOST_NOTES: usize = 5;
const LONGEST_QUOTATION: usize = 40;
const MIXED_ENDS: &str = "goes on after an LF, since other lines end in CR; if two lines are meant, give all the same end";
const WINDOWS: &str =
    "is read in the machine's own codes, but may be Windows-1252; if so, save it as UTF-8";

/// What an LF means that follows no CR.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LineFeed {
    EndsLine,
    /// As in Microsoft's BASICs, where LF CR does so too. A file with no CR at all comes from a
    /// host whose lines end in LF.
    ContinuesLine,
}

/// A line that is not blank.
pub(crate) struct Row {
    /// Its place in the file, from 1.
    pub(crate) number: usize,
    pub(crate) codes: Vec<u8>,
}

impl Row {
    /// Its start, for a message.
    pub(crate) fn quoted(&self) -> String {
        let codes = self.codes.trim_ascii();
        let shown = codes
            .iter()
            .take(LONGEST_QUOTATION)
            .map(|&code| match code {
                b' '..=b'~' => char::from(code),
                _ => '?',
            });
        let more = if codes.len() > LONGEST_QUOTATION {
            "..."
        } else {
            ""
        };
        format!("`{}{more}`", shown.collect::<String>())
    }
}

/// The text in a file.
pub(crate) struct Source {
    pub(crate) rows: Vec<Row>,
    /// What was not read as its writer may have meant it.
    pub(crate) notes: Vec<String>,
    /// Whether the file holds what no text does.
    pub(crate) is_binary: bool,
}

impl Source {
    pub(crate) fn read(file: &[u8], encode: fn(char) -> Option<u8>, line_feed: LineFeed) -> Self {
        let decoded = Decoded::of(file);
        let text = decoded.bytes();
        let is_all_hidden = text.is_empty() && encoding::has_more_than_padding(file);
        let mut source = Self {
            rows: Vec::new(),
            notes: Vec::new(),
            is_binary: text.contains(&0) || is_all_hidden,
        };
        let continues = line_feed == LineFeed::ContinuesLine && text.contains(&b'\r');
        let (mut number, mut may_warn) = (1, matches!(decoded, Decoded::Own(_)));
        for line in split(text, continues) {
            let next = number + 1 + line.iter().filter(|code| **code == b'\n').count();
            if hides_a_line(&line) {
                source.note(number, MIXED_ENDS);
            }
            if may_warn && encoding::looks_like_windows(&line) {
                source.note(number, WINDOWS);
                may_warn = false;
            }
            let codes = match decoded {
                Decoded::Own(_) => line,
                Decoded::Unicode(_) => source.transcribe(number, &line, encode),
            };
            if !codes.trim_ascii().is_empty() {
                source.rows.push(Row { number, codes });
            }
            number = next;
        }
        source
    }

    fn transcribe(&mut self, row: usize, line: &[u8], encode: fn(char) -> Option<u8>) -> Vec<u8> {
        let mut transcriber = Transcriber::new(encode);
        let codes = transcriber.codes(&String::from_utf8_lossy(line));
        if let Some(change) = transcriber.take_change() {
            self.note(row, &format!("has {change}"));
        }
        codes
    }

    fn note(&mut self, row: usize, what: &str) {
        match self.notes.len() {
            ..MOST_NOTES => self.notes.push(format!("line {row} of the file {what}")),
            MOST_NOTES => self.notes.push("more lines are like these".into()),
            _ => {}
        }
    }
}

/// Whether a line goes on with what looks like a numbered line of its own.
fn hides_a_line(line: &[u8]) -> bool {
    let parts = line.split(|code| *code == b'\n').skip(1);
    parts.map(<[u8]>::trim_ascii_start).any(|part| {
        let digits = part.iter().take_while(|code| code.is_ascii_digit()).count();
        digits > 0 && matches!(part[digits..], [b' ', next, ..] if next.is_ascii_alphabetic())
    })
}

/// The lines, without their ends.
fn split(text: &[u8], line_feed_continues: bool) -> impl Iterator<Item = Vec<u8>> {
    let mut bytes = text.iter().copied().peekable();
    std::iter::from_fn(move || {
        bytes.peek()?;
        let mut line = Vec::new();
        while let Some(byte) = bytes.next() {
            match byte {
                b'\r' => {
                    bytes.next_if_eq(&b'\n');
                    break;
                }
                b'\n' if line_feed_continues => _ = bytes.next_if_eq(&b'\r'),
                b'\n' => break,
                _ => {}
            }
            line.push(byte);
        }
        Some(line)
    })
}

#[cfg(test)]
mod tests {
    use emu_core::cp437;

    use super::*;

    fn read(file: &[u8]) -> (Vec<(usize, Vec<u8>)>, Vec<String>) {
        let source = Source::read(file, cp437::encode, LineFeed::ContinuesLine);
        let rows = source.rows.into_iter().map(|row| (row.number, row.codes));
        (rows.collect(), source.notes)
    }

    #[test]
    fn a_line_feed_continues_a_line_only_where_lines_end_in_cr() {
        let (rows, notes) = read(b"10 A\n\rB\r\n\r\n20 C");
        assert_eq!(rows, [(1, b"10 A\nB".into()), (4, b"20 C".into())]);
        assert!(notes.is_empty());
        let (rows, _) = read(b"10 A\n\n20 C\n");
        assert_eq!(rows, [(1, b"10 A".into()), (3, b"20 C".into())]);
    }

    #[test]
    fn mixed_line_ends_keep_their_meaning_and_are_noted() {
        let (rows, notes) = read(b"10 A\n20 B\r\n");
        assert_eq!(rows, [(1, b"10 A\n20 B".into())]);
        assert!(notes[0].starts_with("line 1 of the file goes on"));
    }

    #[test]
    fn windows_1252_is_noted_once_and_keeps_its_codes() {
        let (rows, notes) = read(b"1 ?\"caf\x82 \xE0\"\n2 ?\x93x\x94\n3 ?\"caf\xE9\"");
        assert!(rows[2].1.contains(&0xE9));
        assert_eq!(notes, [format!("line 2 of the file {WINDOWS}")]);
    }

    #[test]
    fn the_notes_about_a_file_are_few() {
        assert_eq!(read("1 '€\n".repeat(99).as_bytes()).1.len(), MOST_NOTES + 1);
    }
}
