//! All that the user can ask for, and the keys that ask for it.
//!
//! The machine has a use for Tab, Esc, F1 to F10, and Ctrl or Alt with any letter. That leaves
//! F11, F12 and Ctrl+Shift.

use std::ops::Range;

use disks::Format;
use emu_core::Address;
use emu_core::debug::Stride;

use super::debugger::Debug;
use super::panes::Pane;
use crate::runtime::FileId;
use crate::runtime::engine::Recording;
use crate::runtime::models::Place;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    /// Asks for a file, and goes on with `Chosen`.
    Choose(Purpose),
    Chosen(Purpose, FileId),
    /// A program runs, an image goes into the first drive, a folder is mounted, a state resumes.
    Open(FileId),
    Run(Place),
    Eject(usize),
    Protect(usize, bool),
    /// Puts the bundled disk into the first drive, with its programs as new if this is set.
    BundledDisk {
        restore: bool,
    },
    Screenshot,
    Record(Recording),
    Quit,
    Copy,
    Paste,
    Type(String),
    Break,
    Pause,
    Reset,
    Speed(f64),
    Mute,
    Machine(&'static str),
    FullScreen,
    Toggle(Pane),
    Browse(usize),
    SaveSlot(u8),
    LoadSlot(u8),
    Debug(Debug),
}

/// What a file is wanted for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Purpose {
    Open,
    Insert(usize),
    NewDisk(usize, Format),
    SaveDisk(usize),
    Mount(usize),
    /// Into this directory.
    CopyIn(Place),
    CopyOut(Place),
    SavePaper,
    SaveState,
    SaveRange(Range<Address>),
    LoadRange(Address),
}

pub(crate) const FULL_SCREEN_KEY: &str = "F11";
pub(crate) const FAST_FORWARD_KEY: &str = "F12";
pub(crate) const REWIND_KEY: &str = "Shift+F12";

/// The letter that goes with Ctrl+Shift.
const SHORTCUTS: [(char, Command); 25] = [
    ('O', Command::Choose(Purpose::Open)),
    ('I', Command::Choose(Purpose::Insert(0))),
    ('S', Command::Screenshot),
    ('G', Command::Record(Recording::Picture)),
    ('Q', Command::Quit),
    ('C', Command::Copy),
    ('V', Command::Paste),
    ('B', Command::Break),
    ('P', Command::Pause),
    ('R', Command::Reset),
    ('M', Command::Mute),
    ('D', Command::Toggle(Pane::Disks)),
    ('J', Command::Toggle(Pane::Joysticks)),
    ('L', Command::Toggle(Pane::Printer)),
    ('T', Command::Toggle(Pane::Settings)),
    ('H', Command::Toggle(Pane::Help)),
    ('K', Command::SaveSlot(1)),
    ('A', Command::LoadSlot(1)),
    ('E', Command::Toggle(Pane::Program)),
    ('Y', Command::Toggle(Pane::Memory)),
    ('W', Command::Toggle(Pane::Hardware)),
    ('N', Command::Debug(Debug::Step(Stride::Into))),
    ('X', Command::Debug(Debug::Step(Stride::Over))),
    ('F', Command::Debug(Debug::Step(Stride::Out))),
    ('Z', Command::Debug(Debug::StepBack)),
];

impl Command {
    pub(crate) fn for_letter(letter: char) -> Option<Self> {
        let shortcut = SHORTCUTS.into_iter().find(|(own, _)| *own == letter);
        shortcut.map(|(_, command)| command)
    }

    /// Its keys as a menu shows them, or nothing.
    pub(crate) fn shortcut(&self) -> String {
        match SHORTCUTS.iter().find(|(_, command)| command == self) {
            Some((letter, _)) => format!("Ctrl+Shift+{letter}"),
            None if *self == Self::FullScreen => FULL_SCREEN_KEY.into(),
            None => String::new(),
        }
    }
}
