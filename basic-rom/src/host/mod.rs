//! What the host asks of any firmware without running it.

use disks::Foreign;
use emu_core::Bus;
use thiserror::Error;

use crate::program_file::{Form, foreign_format};

/// What can be done with one BASIC's keywords and program files. Each firmware has one, as `TOOLS`.
pub trait ProgramTools: Sync {
    /// The machine, as a message names it: "the PC 6300".
    fn machine(&self) -> &'static str;

    /// Every form of every keyword, by subject.
    fn keywords(&self) -> Vec<KeywordHelp>;

    /// Whether a file is in one of the forms that only this BASIC saves.
    fn has_saved(&self, file: &[u8]) -> bool;

    /// Whether a file shows that it is for this BASIC and no other.
    fn recognizes(&self, file: &[u8]) -> bool {
        self.has_saved(file)
    }

    /// Refuses what is no whole program of this BASIC's. Else gives what a user should know of it.
    fn examine(&self, file: &[u8]) -> Result<Vec<String>, ProgramError>;

    /// What LIST shows of a program file of any form.
    fn list(&self, file: &[u8]) -> Result<String, ProgramError>;

    /// What SAVE writes of a program file of any form.
    fn convert(&self, file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError>;

    /// What to tell the user if the listing of a program file leaves something out.
    fn loss_in_listing(&self, _file: &[u8]) -> Option<&'static str> {
        None
    }
}

/// Names the machine that a file is plainly for, unless that is the one that asks. Only the list of
/// all machines can tell, so each machine hands this function to its BASIC.
pub(crate) type OtherOwner = fn(file: &[u8]) -> Option<&'static str>;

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

    /// For a file that is no program of this BASIC's. `owner` is the machine that it is for, if any.
    pub(crate) fn foreign(owner: Option<&str>, file: &[u8]) -> Self {
        Self(match (owner, foreign_format(file)) {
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
