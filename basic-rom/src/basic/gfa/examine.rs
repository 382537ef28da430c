//! Telling GFA BASIC's files from others.

use std::collections::BTreeSet;

use emu_core::atari;

use super::compiler::{self, Cursor};
use super::defaults::DefaultKinds;
use super::tokenized;
use crate::host::OtherOwner;
use crate::host::ProgramError;
use crate::program_file::NativeText;
use crate::program_file::is_saved_by_gfa;
use crate::program_file::{Dialogue, Row, Source, foreign_format};

pub(super) const NATIVE_TEXT: NativeText = NativeText {
    decode: atari::decode,
    ends_lines_with_return: false,
};

/// The program in a listing.
pub(super) fn source(file: &[u8]) -> Source {
    let is_code = |row: &Row| !compiler::is_wrong(&row.codes, &DefaultKinds::default());
    let mut source = Source::read(file, NATIVE_TEXT, atari::encode, is_code);
    source.drop_blank_rows();
    if !source.is_binary && !source.is_numbered() && source.quick_basic().is_none() {
        pass_over_surroundings(&mut source);
    }
    source
}

/// Passes over a title, prompts, and a RUN with its output. A wrong line within the program
/// stays, and so does one at either end that looks like a mistyped statement.
fn pass_over_surroundings(source: &mut Source) {
    let rows = &source.rows;
    let (mut defaults, mut procedures) = (DefaultKinds::default(), BTreeSet::new());
    for row in rows {
        defaults.note(Cursor::new(&row.codes));
        let mut words = words(row).skip_while(|word| word == b">");
        if words.next().is_some_and(|word| word == b"PROCEDURE") {
            procedures.extend(words.next());
        }
    }
    let is_call = |row: &Row| {
        words(row)
            .next()
            .is_some_and(|word| procedures.contains(&word))
    };
    let dialogue = |row: &Row| {
        row.dialogue()
            .filter(|_| !is_call(row) && !row.codes.contains(&b'"'))
    };
    let is_prompt = |row: &Row| dialogue(row) == Some(Dialogue::Prompt);
    let is_wrong =
        |row: &Row| is_prompt(row) || !is_call(row) && compiler::is_wrong(&row.codes, &defaults);
    let is_foreign = |row: &Row| is_prompt(row) || !looks_like_statement(row) && is_wrong(row);
    let Some(start) = rows
        .iter()
        .position(|row| dialogue(row).is_none() && !is_foreign(row))
    else {
        return;
    };
    let is_run = |row: &Row| dialogue(row) == Some(Dialogue::Run);
    let is_followed_by_output = |run: &usize| match &rows[run + 1..] {
        [] => is_foreign(&rows[run - 1]),
        rest => {
            rest.iter().take(2).any(is_wrong)
                && rest.iter().filter(|row| is_wrong(row)).count() * 2 >= rest.len()
        }
    };
    let run = rows.iter().rposition(is_run).filter(|run| *run > start);
    let end = run.filter(is_followed_by_output).unwrap_or(rows.len());
    let end = rows[..end]
        .iter()
        .rposition(|row| !is_foreign(row))
        .unwrap_or(start);
    let kept_run = run.filter(|run| *run == end).map(|run| rows[run].number);
    source.pass_over(|index, _| !(start..=end).contains(&index));
    if let Some(row) = kept_run {
        source.note(
            row,
            "is a RUN, which here is a statement and starts the program again",
        );
    }
}

/// Whether a row has a string or an assignment, or is one name in small letters, as the call of a
/// procedure in another file is. GFA BASIC itself lists a line that it could not read after `==>`.
fn looks_like_statement(row: &Row) -> bool {
    let text = row.codes.trim_ascii();
    let has_signs = text.iter().any(|code| b"\"=".contains(code));
    let is_one_name = !text.contains(&b' ');
    text.starts_with(b"==>")
        || (text.first()).is_some_and(|it| {
            it.is_ascii_alphabetic() && has_signs || it.is_ascii_lowercase() && is_one_name
        })
}

/// The words of a row in capitals, up to any list of parameters.
fn words(row: &Row) -> impl Iterator<Item = Vec<u8>> {
    let words = row.codes.split(|code| b" \t(!".contains(code));
    (words.filter(|word| !word.is_empty())).map(<[u8]>::to_ascii_uppercase)
}

/// Whether a file was saved by this BASIC, or is a listing that only it could run.
pub(crate) fn recognizes(file: &[u8]) -> bool {
    is_saved_by_gfa(file) || source(file).is_gfa()
}

/// Refuses what is no whole program of this BASIC's. Else gives what a user should know of it.
pub(crate) fn examine(file: &[u8], other_owner: OtherOwner) -> Result<Vec<String>, ProgramError> {
    ProgramError::refuse_container(file)?;
    if is_saved_by_gfa(file) {
        let lines = tokenized::read(file, tokenized::Style::Original);
        return (lines.map(|_| Vec::new())).map_err(|error| ProgramError::new(error.message()));
    }
    let source = source(file);
    if source.is_binary || foreign_format(file).is_some() && !file.is_ascii() {
        return Err(ProgramError::foreign(other_owner(file), file));
    }
    let numbered = || {
        let first = source.rows.iter().find(|row| row.is_numbered());
        let first = first.filter(|_| source.is_numbered())?;
        Some((first, "has a line number, which GFA BASIC does not take"))
    };
    let quick = source.quick_basic().map(|row| (row, "is QuickBASIC"));
    let title = || {
        let first = source.rows.first();
        let first = first.filter(|row| compiler::is_wrong(&row.codes, &Default::default()))?;
        Some((first, "is no statement; a title needs a ' before it"))
    };
    let cause = quick
        .or_else(numbered)
        .or_else(title)
        .map(|(row, cause)| format!("line {} of the file {cause}: {}", row.number, row.quoted()));
    Ok(source.notes().into_iter().chain(cause).collect())
}
