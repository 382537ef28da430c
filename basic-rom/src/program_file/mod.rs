//! A program's file: its saved forms, and listings as people have them.
//!
//! Every way in for a program's text leads through here. The text is decoded, cut into rows and
//! taken out of any markup; then each BASIC picks its program from the rows. Whatever is passed
//! over or read otherwise than the original would gets a note.
//!
//! | Module                   | Its job                                                     |
//! |--------------------------|-------------------------------------------------------------|
//! | `form`, `kinds`          | tell the saved forms apart, and those from other files      |
//! | `encoding`, `code_pages` | tell a host's encodings from a machine's own codes          |
//! | `transcriber`            | turns Unicode into a machine's codes                        |
//! | `lines`, `markup`        | cut the text into rows, and find its blocks of code         |
//! | `session`                | knows prompts and commands that were copied with a listing  |
//! | `numbered`, `line_number` | find the lines of a Microsoft BASIC's program              |

mod code_pages;
mod encoding;
mod form;
mod kinds;
mod line_number;
mod lines;
mod markup;
mod numbered;
mod session;
mod transcriber;

use std::collections::BTreeMap;

pub(crate) use encoding::{NativeText, is_utf16};
pub use form::Form;
pub(crate) use form::{GFA_SIGNATURE, PROTECTED, TOKENIZED, is_saved_by_gfa};
pub(crate) use kinds::foreign_format;
pub(crate) use line_number::{LAST_LINE_NUMBER, is_blank, read_line_number};
pub(crate) use numbered::{Grammar, LONGEST_LINE};
pub(crate) use session::Dialogue;
pub use transcriber::Transcriber;

use encoding::Decoded;
use lines::LineEnd;
use markup::{Place, Unwrapper, Wrapping};

/// So many notes about one file are enough to show what is the matter with it.
const MOST_NOTES: usize = 5;
const LONGEST_QUOTATION: usize = 40;

/// A line of the text, in the machine's codes.
#[derive(Clone)]
pub(crate) struct Row {
    /// Its place in the file, from 1.
    pub(crate) number: usize,
    pub(crate) codes: Vec<u8>,
    end: LineEnd,
    place: Place,
    /// In words, the first character in it that the machine lacks.
    change: Option<String>,
}

impl Row {
    fn is_blank(&self) -> bool {
        self.codes.trim_ascii().is_empty()
    }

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
    /// Whether the file holds what no text does.
    pub(crate) is_binary: bool,
    /// Whether any line ends in CR or CR LF.
    has_returns: bool,
    /// The name of the host's character set that the file was taken to be in.
    code_page: Option<&'static str>,
    /// The starts of the rows that are no part of the program, by their numbers.
    passed: BTreeMap<usize, String>,
    /// What was not read as its writer may have meant it, with the number of its row.
    notes: Vec<(usize, String)>,
}

impl Source {
    /// Reads a file for a BASIC. `is_code` tells its lines from the text of a page around them.
    pub(crate) fn read(
        file: &[u8],
        native: NativeText,
        encode: fn(char) -> Option<u8>,
        is_code: impl Fn(&Row) -> bool,
    ) -> Self {
        let (decoded, code_page) = Decoded::of(file, native);
        let text = decoded.bytes();
        let is_all_hidden = text.is_empty() && encoding::has_more_than_padding(file);
        let mut source = Self {
            rows: Vec::new(),
            is_binary: text.contains(&0) || is_all_hidden,
            has_returns: false,
            code_page,
            passed: BTreeMap::new(),
            notes: Vec::new(),
        };
        let (mut unwrapper, is_escaped) = (Unwrapper::default(), markup::is_escaped(text));
        for (number, (line, end)) in (1..).zip(lines::split(text)) {
            let is_last = line.as_ptr_range().end == text.as_ptr_range().end;
            source.has_returns |= end == LineEnd::Return && !is_last;
            let row = |text: &[u8], place| {
                let has_entities = match place {
                    Place::Inside(_, Wrapping::BbCode | Wrapping::Html) => true,
                    _ => is_escaped,
                };
                let mut transcriber = Transcriber::new(encode);
                let codes = decoded.transcribe(text, has_entities, &mut transcriber);
                let change = transcriber.take_change();
                Row {
                    number,
                    codes,
                    end,
                    place,
                    change,
                }
            };
            let pieces = unwrapper.pieces(line, |text| is_code(&row(text, Place::Outside)));
            let rows = pieces.iter().map(|piece| row(&piece.text, piece.place));
            (source.rows).extend(rows.filter(|row| pieces.len() == 1 || !row.is_blank()));
        }
        if is_escaped {
            source.note(
                1,
                "and the rest are taken for HTML, whose entities stand for characters",
            );
        }
        source.keep_blocks_of_code(is_code);
        source
    }

    /// Passes over the markers of blocks. If the code lies within blocks, that goes for the text
    /// between them too, and for blocks that hold something else, such as a run's output.
    fn keep_blocks_of_code(&mut self, is_code: impl Fn(&Row) -> bool) {
        if self.is_binary || self.rows.iter().all(|row| row.place == Place::Outside) {
            return;
        }
        let block_of = |row: &Row| match row.place {
            Place::Inside(block, _) => Some(block),
            _ => None,
        };
        // For each block, and for the text outside them: its rows of code, and all its rows.
        let mut counts = BTreeMap::<_, (usize, usize)>::new();
        for row in (self.rows.iter()).filter(|row| row.place != Place::Marker && !row.is_blank()) {
            let (code, all) = counts.entry(block_of(row)).or_default();
            (*code, *all) = (*code + usize::from(is_code(row)), *all + 1);
        }
        let (outside, _) = counts.remove(&None).unwrap_or_default();
        let most = counts.values().map(|(code, _)| *code).max().unwrap_or(0);
        counts.retain(|_, (code, all)| *code > 0 && (*code == most || *code * 2 > *all));
        let is_in_blocks = counts.values().map(|(code, _)| code).sum::<usize>() >= outside.max(1);
        self.pass_over(|_, row| {
            row.place == Place::Marker || is_in_blocks && !counts.contains_key(&block_of(row))
        });
    }

    pub(crate) fn drop_blank_rows(&mut self) {
        self.rows.retain(|row| !row.is_blank());
    }

    /// Takes out the rows that are no part of the program. The test is given each with its index.
    pub(crate) fn pass_over(&mut self, mut is_foreign: impl FnMut(usize, &Row) -> bool) {
        for (index, row) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            if !is_foreign(index, &row) {
                self.rows.push(row);
            } else if !row.is_blank() {
                (self.passed.entry(row.number)).or_insert_with(|| row.quoted());
            }
        }
    }

    pub(crate) fn note(&mut self, row: usize, what: &str) {
        self.notes
            .push((row, format!("line {row} of the file {what}")));
    }

    /// What a user should know of how the file was read.
    pub(crate) fn notes(&self) -> Vec<String> {
        let changes = self.rows.iter().filter_map(|Row { number, change, .. }| {
            Some((
                *number,
                format!("line {number} of the file has {}", change.as_ref()?),
            ))
        });
        let mut notes: Vec<_> = self.notes.iter().cloned().chain(changes).collect();
        notes.sort_by_key(|(row, _)| *row);
        let mut notes: Vec<_> = notes.into_iter().map(|(_, note)| note).collect();
        if notes.len() > MOST_NOTES {
            notes.splice(MOST_NOTES.., ["more lines are like these".into()]);
        }
        let code_page = (self.code_page)
            .map(|name| format!("the file is read as {name}, not as the machine's own codes"));
        (code_page.into_iter().chain(self.passed_note()).chain(notes)).collect()
    }

    fn passed_note(&self) -> Option<String> {
        let shown = self.passed.iter().take(MOST_NOTES);
        let mut shown: Vec<_> = shown
            .map(|(row, text)| format!("line {row} {text}"))
            .collect();
        let more = self.passed.len() - shown.len();
        shown.extend((more > 0).then(|| format!("and {more} more")));
        (!shown.is_empty()).then(|| {
            format!(
                "passed over as no part of the program: {}",
                shown.join(", ")
            )
        })
    }
}

#[cfg(test)]
mod tests;
