//! Building a station from the options, and switching it on.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono::Local;
use emu_core::{Machine, Speed};

use super::drives::Drives;
use super::files::{self, Concerning, Limit};
use super::options::{self, Options};
use super::outputs::OutputGuard;
use super::serial::Line;
use super::terminal;
use crate::runtime::keys;
use crate::runtime::models::{Boot, Model, Place};
use crate::runtime::station::{State, Station};

/// A saved state, with the file that it came from.
pub(crate) struct StateFile {
    pub(crate) state: State,
    pub(super) path: PathBuf,
}

impl StateFile {
    /// Reads a state, which must be of the machine that is named, if any is.
    pub(crate) fn open(path: &Path, named: Option<&Model>) -> Result<Self> {
        let file = files::read(path, Limit::STATE)?;
        Ok(Self {
            state: State::unpack(&file, named).concerning(path)?,
            path: path.into(),
        })
    }
}

/// What a machine starts with, besides its options.
pub(crate) struct Start {
    pub(crate) drives: Drives,
    pub(crate) program: Option<Place>,
    pub(crate) current_drive: usize,
    /// Unless the options name another.
    pub(crate) speed: Speed,
    /// What to resume, instead of switching on.
    pub(crate) state: Option<StateFile>,
}

/// Builds the machine and loads its drives. Then switches it on. `guard` gets its folders.
pub(crate) fn launch(options: &Options, start: Start, guard: &OutputGuard) -> Result<Station> {
    let model = start.drives.model;
    let speed = options.speed.as_deref();
    let speed = speed
        .map(|text| options::speed(text, model.speeds))
        .transpose()?;
    let is_either = start.program.is_none() || start.state.is_none();
    ensure!(
        is_either,
        "a saved state has its own program: name one or the other"
    );
    let script = keys::script(options.keys.as_deref().unwrap_or_default(), model);
    let script = script.context("--keys")?;
    start.check_outputs(options)?;

    let machine = (model.build)(&Boot {
        switches: &options.switches,
        program: start.program.as_ref().map(model.spell),
        current_drive: start.current_drive,
        date: options.clock.unwrap_or_else(|| Local::now().naive_local()),
    });
    let mut station = Station::new(model, machine);
    for (drive, medium) in start.drives.media.into_iter().enumerate() {
        station.load(drive, medium.map(|medium| guard.watch(medium)));
    }
    station.machine.set_speed(start.speed);
    let is_resumed = start.state.is_some();
    if let Some(file) = start.state {
        station.resume(file.state, |drive| start.drives.named.contains(&drive))?;
    }
    if let Some(speed) = speed {
        station.machine.set_speed(speed);
    }
    station.machine.listen(options.wav.is_some());
    if let Some(spec) = &options.serial {
        let line = station.line.insert(Box::new(Line::open(spec)?));
        line.plug_into(&mut station.machine);
        if let Some(whereabouts) = line.whereabouts() {
            terminal::warn(&format!("the serial port {whereabouts}"));
        }
    }
    if !is_resumed {
        station.machine.reset();
    }
    station.machine.type_keys(&script);
    for stick in &options.joysticks {
        station.machine.input(stick);
    }
    Ok(station)
}
