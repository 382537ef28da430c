//! A machine with all that the host has plugged into it.

mod states;
#[cfg(feature = "desktop")]
mod swapping;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono::Local;
use disks::HostFolder;
use emu_core::{Machine, Output, Speed, Time};

use crate::cli::options::{self, MachineOptions};
use crate::host::medium::{Folder, Source, Store};
use crate::host::serial::Line;
use crate::host::terminal;
use crate::runtime::keys;
use crate::runtime::models::{AnyMachine, Boot, Model, Place};

pub(crate) use crate::host::drives::Drives;
pub(crate) use crate::host::medium::{Medium, Mounter};
pub(crate) use states::State;

pub(crate) struct Station {
    pub(crate) model: &'static Model,
    pub(crate) machine: AnyMachine,
    /// The host's side of each drive, by number.
    pub(crate) sources: Vec<Option<Source>>,
    #[cfg(feature = "desktop")]
    pub(crate) mounter: Mounter,
    /// What the user has not yet been told of the drives.
    notes: Vec<String>,
    /// The files that the output options replace, if they hold anything.
    pub(crate) replaced_files: Vec<PathBuf>,
    pub(crate) line: Option<Line>,
    /// The machine's clock when it was switched on or resumed, from which `--seconds` counts.
    pub(crate) started: Time,
}

/// What a machine starts with, besides its options.
pub(crate) struct Start {
    pub(crate) drives: Drives,
    pub(crate) program: Option<Place>,
    pub(crate) current_drive: usize,
    /// Unless the options name another.
    pub(crate) speed: Speed,
    /// What to resume, instead of switching on.
    pub(crate) state: Option<State>,
}

impl Station {
    /// Builds the machine and loads its drives. Then switches it on.
    pub(crate) fn new(options: &MachineOptions, mut start: Start) -> Result<Self> {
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

        let machine = (model.build)(&Boot {
            switches: &options.switches,
            program: start.program.as_ref().map(model.spell),
            current_drive: start.current_drive,
            date: options.clock.unwrap_or_else(|| Local::now().naive_local()),
        });
        let sources = model.drives.iter().map(|_| None).collect();
        let mut station = Self {
            model,
            machine: AnyMachine::new(machine),
            sources,
            #[cfg(feature = "desktop")]
            mounter: start.drives.mounter,
            notes: Vec::new(),
            replaced_files: Vec::new(),
            line: None,
            started: Time::ZERO,
        };
        for (drive, medium) in start.drives.media.drain(..).enumerate() {
            station.load(drive, medium);
        }
        station.check_outputs(options, &start)?;
        station.machine.set_speed(start.speed);
        let is_resumed = start.state.is_some();
        if let Some(state) = start.state {
            station.resume(state, |drive| start.drives.named.contains(&drive))?;
        }
        if let Some(speed) = speed {
            station.machine.set_speed(speed);
        }
        station.machine.listen(options.wav.is_some());
        if let Some(spec) = &options.serial {
            let line = station.line.insert(Line::open(spec)?);
            line.plug_into(&mut station.machine);
            if let Some(whereabouts) = &line.whereabouts {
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

    /// Puts something, or nothing, into a drive. What was there is dropped as it is.
    pub(crate) fn load(&mut self, drive: usize, mut medium: Option<Medium>) {
        self.notes
            .extend(medium.iter_mut().flat_map(|it| it.notes.drain(..)));
        let (source, floppy) = medium.map(|medium| (medium.source, medium.floppy)).unzip();
        self.machine.swap_disk(drive, floppy.flatten());
        let link = source.as_ref().and_then(Source::link);
        self.machine.mount_folder(drive, link);
        self.sources[drive] = source;
        self.reserve_outputs(drive);
    }

    pub(crate) fn host_folder(&self, drive: usize) -> Option<&HostFolder> {
        match &self.sources.get(drive)?.as_ref()?.store {
            Store::Folder(Folder::Host(folder)) => Some(folder),
            _ => None,
        }
    }

    /// Takes what the user should be told of the drives, and of the programs that were loaded.
    pub(crate) fn take_notes(&mut self) -> Vec<String> {
        for source in self.sources.iter().flatten() {
            let note = |fault| format!("{}: {fault}", source.path.display());
            self.notes.extend(source.take_fault().map(note));
        }
        [std::mem::take(&mut self.notes), self.machine.take_notes()].concat()
    }

    /// Whether something of the host's is on the serial port, and expects the host's pace.
    pub(crate) fn has_cable(&self) -> bool {
        self.line.as_ref().is_some_and(Line::reaches_the_host)
    }

    /// Serves the serial cable, and gives what the machine has sent to its printers.
    pub(crate) fn serve_cables(&mut self) -> Vec<u8> {
        let outputs = self.machine.take_output();
        if let Some(line) = &mut self.line {
            line.exchange(&outputs, &mut self.machine);
        }
        let printed = |output| match output {
            Output::Printer { bytes, .. } => bytes,
            Output::Serial { .. } => Vec::new(),
        };
        outputs.into_iter().flat_map(printed).collect()
    }

    /// Writes a drive's disk back to its image if it has changed, or takes up another program's change.
    pub(crate) fn save(&mut self, drive: usize) -> Result<()> {
        if let Some(source) = &mut self.sources[drive]
            && let Some(newer) = source.keep_in_step(self.machine.disk(drive), &mut self.notes)?
        {
            self.machine.swap_disk(drive, Some(newer));
        }
        Ok(())
    }

    /// Saves every disk, even after one has failed.
    pub(crate) fn save_all(&mut self) -> Result<()> {
        let results: Vec<_> = (0..self.sources.len())
            .map(|drive| self.save(drive))
            .collect();
        results.into_iter().collect()
    }

    /// Saves the state if that is wanted, closes the open files, and saves the disks.
    pub(crate) fn shut_down(&mut self, state: Option<&Path>) -> Result<()> {
        let saved = state.map_or(Ok(()), |path| self.save_state(path));
        let closed = self.close_files();
        let saved = self.save_all().and(saved).and(closed);
        // A window is past showing where a disk was saved.
        self.notes.drain(..).for_each(|note| terminal::warn(&note));
        saved
    }

    /// Closes the guest's open files and switches it off. The firmware's notes say what failed.
    pub(crate) fn close_files(&mut self) -> Result<()> {
        self.notes.extend(self.machine.take_notes());
        self.machine.shut_down();
        let failures = self.machine.take_notes();
        ensure!(failures.is_empty(), "{}", failures.join("; "));
        Ok(())
    }
}
