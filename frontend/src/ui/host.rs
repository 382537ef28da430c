//! All that the menus and panes ask of the computer that they run on.

use std::any::Any;

use anyhow::Result;
use chrono::NaiveDateTime;
use disks::Floppy;
use egui::Context;
use emu_core::{Frame, Speed};

use super::command::Purpose;
use super::dialog::Answer;
use super::settings::Settings;
use crate::runtime::engine::{Engine, Recording, Track};
use crate::runtime::models::Model;
use crate::runtime::plugs::{Medium, SerialLine};
use crate::runtime::station::{State, Station};
use crate::runtime::{FileId, Kind};

/// How a file is to be opened for a drive.
#[derive(Clone, Copy)]
pub(crate) enum Mount {
    /// As an image or an archive.
    Disk,
    Folder,
    /// As a program with its folder, or as an archive with the program in it.
    ToRun(Kind),
}

/// A dialog that asks for a file. It is shown each frame until it has an answer.
pub(crate) trait FileDialog {
    fn show(&mut self, context: &Context) -> Answer<FileId>;
}

/// A call on the serial port. It is asked each frame, and gives the line once it has been answered.
pub(crate) type SerialCall = Box<dyn FnMut() -> Option<Result<Box<dyn SerialLine>>>>;

/// An unsaved program that an earlier window has left behind.
pub(crate) struct LeftBehind {
    pub(crate) model: &'static Model,
    pub(crate) written: NaiveDateTime,
    pub(crate) file: FileId,
    /// Keeps other windows from offering the same program.
    pub(crate) _lock: Box<dyn Any>,
}

/// The host. An error of any of its calls names the file that it concerns.
pub(crate) trait Host {
    // Files.

    fn kind(&self, file: &FileId) -> Kind;

    /// When a file was last written. `None` if there is no such file, or it is a folder.
    fn written(&self, file: &FileId) -> Option<NaiveDateTime>;

    /// The one id that all spellings of an existing file have.
    fn canonical(&self, file: &FileId) -> Option<FileId>;

    /// The machines that can use a file, the likeliest first.
    fn owners(&self, file: &FileId) -> Vec<&'static Model>;

    fn read(&self, file: &FileId) -> Result<Vec<u8>>;

    fn read_state(&self, file: &FileId) -> Result<State>;

    /// Writes a whole file or none of it, in place of any old one.
    fn write(&self, file: &FileId, bytes: &[u8]) -> Result<()>;

    /// Writes a new image, where there is no file yet.
    fn create_image(&self, file: &FileId, floppy: &Floppy) -> Result<()>;

    fn ask_for_file(
        &self,
        purpose: &Purpose,
        model: &Model,
        settings: &Settings,
    ) -> Box<dyn FileDialog>;

    // Machines, drives and cables.

    /// A machine that has been switched on with its usual drives. Trouble that does not keep it
    /// from starting goes to `warnings`.
    fn station(
        &self,
        model: &'static Model,
        speed: Speed,
        warnings: &mut Vec<anyhow::Error>,
    ) -> Result<Station>;

    fn mount(&self, model: &'static Model, file: &FileId, how: Mount) -> Result<Medium>;

    /// Where the user's copy of a machine's bundled disk is kept.
    fn bundled_disk_file(&self, model: &Model) -> FileId;

    /// Opens that copy, and makes it first if there is none.
    fn bundled_disk(&self, model: &'static Model) -> Result<Medium>;

    /// Starts to connect the serial port, to what `--serial` would mean by `spec`.
    fn call(&self, spec: &str) -> SerialCall;

    // What is kept between starts.

    fn write_settings(&self, settings: &Settings) -> Result<()>;

    /// The file of a slot for states.
    fn slot(&self, number: u8) -> FileId;

    fn save_screenshot(&self, frame: &Frame) -> Result<FileId>;

    fn start_recording(&self, what: Recording, first: &Frame) -> Result<(Box<dyn Track>, FileId)>;

    /// Keeps the engine's unsaved program now, in case the window is killed.
    fn keep_unsaved(&self, engine: &mut Engine) -> Result<()>;

    /// Stops keeping it, because the user has chosen to quit without it.
    fn give_up_unsaved(&self) -> Result<()>;

    /// The latest of the programs that other windows have left behind.
    fn left_behind(&self) -> Option<LeftBehind>;

    fn discard(&self, left: LeftBehind) -> Result<()>;
}
