//! What the window or `beige run` is asked to do. `beige --help` describes each field.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use chrono::NaiveDateTime;
use disks::Access;
use emu_core::{Input, Speed, Time};

use super::owners::owners;
use super::serial;
use crate::runtime::models::{Model, Preset, Switches};

#[derive(Clone, Default)]
pub(crate) struct Options {
    pub(crate) machine: Option<&'static Model>,
    pub(crate) drives: Vec<(String, PathBuf)>,
    pub(crate) read_only: bool,
    pub(crate) keys: Option<String>,
    pub(crate) speed: Option<String>,
    pub(crate) seconds: Option<Time>,
    pub(crate) clock: Option<NaiveDateTime>,
    pub(crate) joysticks: Vec<Input>,
    pub(crate) serial: Option<serial::Spec>,
    pub(crate) printer: Option<PathBuf>,
    pub(crate) screenshot: Option<PathBuf>,
    pub(crate) screen_text: Option<PathBuf>,
    pub(crate) wav: Option<PathBuf>,
    pub(crate) load_state: Option<PathBuf>,
    pub(crate) save_state: Option<PathBuf>,
    pub(crate) switches: Switches,
}

impl Options {
    /// What the machine may do to its drives.
    pub(crate) fn access(&self) -> Access {
        match self.read_only {
            true => Access::ReadOnly,
            false => Access::ReadWrite,
        }
    }

    /// The host's files that the run writes, each with its option.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let outputs = [
            ("--printer", &self.printer),
            ("--screenshot", &self.screenshot),
            ("--screen-text", &self.screen_text),
            ("--wav", &self.wav),
            ("--save-state", &self.save_state),
        ];
        (outputs.into_iter()).filter_map(|(option, path)| Some((option, path.as_deref()?)))
    }

    /// The machine that is named, or else the one that the first telling file is for: of these
    /// files, or of those in the drives.
    pub(crate) fn machine_for(&self, files: &[PathBuf]) -> Option<&'static Model> {
        let mut paths = files.iter().chain(self.drives.iter().map(|(_, path)| path));
        (self.machine).or_else(|| paths.find_map(|path| owners(path).first().copied()))
    }
}

/// A speed by one of the names in `presets`, or as a factor.
pub(crate) fn speed(text: &str, presets: &[Preset]) -> Result<Speed> {
    let general = [("authentic", 1.0), ("max", Speed::MAX.factor())];
    let named = general
        .into_iter()
        .chain(presets.iter().map(|own| (own.name, own.factor)));
    let preset = named.clone().find(|(name, _)| *name == text);
    let factor = preset.map(|(_, factor)| factor).or(text.parse().ok());
    factor.and_then(Speed::new).ok_or_else(|| {
        let names: Vec<&str> = named.map(|(name, _)| name).collect();
        let (least, most) = (Speed::MIN.factor(), Speed::MAX.factor());
        let names = names.join(", ");
        anyhow!("--speed {text}: a speed is {names}, or a number from {least} to {most}")
    })
}
