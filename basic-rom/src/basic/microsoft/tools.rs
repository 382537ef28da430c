//! What the host's tools ask of a dialect without running it.

use disks::Foreign;
use emu_core::{Address, Bus, Memory};
use thiserror::Error;

use super::memory::Index;
use super::{Dialect, Error, Form, Listing, Ram, Settings, files};
use crate::program_file::{Basic, foreign_format};

/// One form of a keyword, for the help and the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeywordHelp {
    /// The title of the group that it belongs to.
    pub subject: &'static str,
    /// The words that it starts with, such as `LINE INPUT`.
    pub name: &'static str,
    /// How it is written.
    pub syntax: &'static str,
    /// What it does, in a sentence or two.
    pub help: &'static str,
}

/// Why a file cannot be loaded as a program.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{0}")]
pub struct ProgramError(String);

impl ProgramError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// Refuses a container that Beige cannot read, some of which start with text.
    pub(crate) fn refuse_container(file: &[u8]) -> Result<(), Self> {
        Foreign::check(file, file.len() as u64).map_err(|kind| Self(kind.to_string()))
    }

    /// For a file that is no program of this BASIC's.
    pub(crate) fn foreign(basic: Basic, file: &[u8]) -> Self {
        Self(match (basic.other_owner(file), foreign_format(file)) {
            (Some(machine), _) => format!("it is a program for {machine}"),
            (_, Some(format)) => format!("it is {format}, not a program that BASIC can load"),
            _ => "it is neither text nor a BASIC program".into(),
        })
    }
}

/// Tells the host what the examination of a program's file has shown.
pub(crate) fn pass_on(bus: &mut Bus, name: &[u8], found: Result<Vec<String>, ProgramError>) {
    for note in found.unwrap_or_else(|error| vec![error.0]) {
        bus.note(format!("{}: {note}", String::from_utf8_lossy(name)));
    }
}

pub(crate) fn keywords<D: Dialect>() -> Vec<KeywordHelp> {
    let keywords = D::vocabulary().keywords.iter();
    let help = keywords.map(|(subject, keyword)| KeywordHelp {
        subject,
        name: keyword.name,
        syntax: keyword.syntax,
        help: keyword.help,
    });
    help.collect()
}

/// What LIST shows of a program file of any form.
pub(crate) fn list<D: Dialect>(
    file: &[u8],
    settings: &Settings,
    decode: fn(u8) -> char,
) -> Result<String, ProgramError> {
    let decode = |code| match code {
        b'\n' | b'\t' => char::from(code),
        _ => decode(code),
    };
    with_program::<D, _>(file, settings, |ram| {
        let lines = ram.lines();
        let codes = lines.flat_map(|line| ram.listed(line).into_iter().chain([b'\n']));
        codes.map(decode).collect()
    })
}

/// Loads a program file into a memory of its own, and looks at it there.
pub(crate) fn with_program<D: Dialect, T>(
    file: &[u8],
    settings: &Settings,
    look: impl FnOnce(&mut Ram<D>) -> T,
) -> Result<T, ProgramError> {
    let fault = |error| ProgramError::new(D::message(error));
    let image = if Form::of(file) == Form::Text {
        let listing = Listing::read::<D>(file);
        if let Some((error, cause)) = listing.fault.zip(listing.cause) {
            return Err(ProgramError(format!("{} ({cause})", D::message(error))));
        }
        Ram::<D>::image_of(&listing.lines)
    } else {
        Ram::<D>::image_in(file)
    };
    let (mut memory, mut index) = (
        Memory::new(20, &[Address(0)..Address(1 << 20)]),
        Index::default(),
    );
    let mut ram = Ram::<D>::new(&mut memory, &mut index);
    let start = files::end_of_blocks::<D>(settings).ok_or(fault(Error::OUT_OF_MEMORY))?;
    ram.set_word(D::LAYOUT.program, start);
    let ceiling = D::LANGUAGE.string_floor.unwrap_or(D::LAYOUT.strings_end);
    ram.set_word(ceiling, settings.memory_top);
    ram.set_program(&image).map_err(fault)?;
    Ok(look(&mut ram))
}
