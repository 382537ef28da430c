//! Telling GFA BASIC's files from others.

use emu_core::atari;

use super::{GfaBasic, compiler, tokenized};
use crate::ProgramError;
use crate::listing::{Basic, LineFeed, Source, foreign_format};

/// The text of a listing.
pub(super) fn source(file: &[u8]) -> Source {
    Source::read(file, atari::encode, LineFeed::EndsLine)
}

impl GfaBasic {
    pub(crate) fn has_saved(file: &[u8]) -> bool {
        tokenized::is_tokenized(file)
    }

    /// Whether a file was saved by this BASIC, or is a listing that only it could run.
    pub fn recognizes(file: &[u8]) -> bool {
        let is_listing =
            || Source::read(file, |it| u8::try_from(it).ok(), LineFeed::EndsLine).is_gfa();
        Self::has_saved(file) || is_listing()
    }

    /// Refuses what is no whole program of this BASIC's. Else gives what a user should know of it.
    pub fn examine(file: &[u8]) -> Result<Vec<String>, ProgramError> {
        ProgramError::refuse_container(file)?;
        if Self::has_saved(file) {
            let lines = tokenized::read(file, tokenized::Style::Original);
            return (lines.map(|_| Vec::new())).map_err(|error| ProgramError::new(error.message()));
        }
        let source = source(file);
        if source.is_binary || foreign_format(file).is_some() && !file.is_ascii() {
            return Err(ProgramError::foreign(Basic::Gfa, file));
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
            Some((first, "is no statement, and as a title needs a ' before it"))
        };
        let cause = quick.or_else(numbered).or_else(title).map(|(row, cause)| {
            format!("line {} of the file {cause}: {}", row.number, row.quoted())
        });
        Ok(source.notes.into_iter().chain(cause).collect())
    }
}
