//! A machine with all that the host has plugged into it.

mod states;
#[cfg(feature = "desktop")]
mod swapping;

use anyhow::{Result, ensure};
use disks::Floppy;
use emu_core::{BoxedMachine, Machine, Output, Time};

use super::models::{AnyMachine, Model};
use super::plugs::{Medium, SerialLine, Source};

pub(crate) use states::State;

pub(crate) struct Station {
    pub(crate) model: &'static Model,
    pub(crate) machine: AnyMachine,
    /// The host's side of each drive, by number.
    sources: Vec<Option<Box<dyn Source>>>,
    /// What the user has not yet been told of the drives.
    notes: Vec<String>,
    pub(crate) line: Option<Box<dyn SerialLine>>,
    /// The machine's clock when it was switched on or resumed, from which `--seconds` counts.
    pub(crate) started: Time,
}

impl Station {
    /// A machine with empty drives, which has not been switched on.
    pub(crate) fn new(model: &'static Model, machine: BoxedMachine<Floppy>) -> Self {
        Self {
            model,
            machine: AnyMachine::new(machine),
            sources: model.drives.iter().map(|_| None).collect(),
            notes: Vec::new(),
            line: None,
            started: Time::ZERO,
        }
    }

    /// Puts something, or nothing, into a drive. What was there is dropped as it is.
    pub(crate) fn load(&mut self, drive: usize, mut medium: Option<Medium>) {
        self.notes
            .extend(medium.iter_mut().flat_map(|it| it.notes.drain(..)));
        let (source, floppy) = medium.map(|medium| (medium.source, medium.floppy)).unzip();
        self.machine.swap_disk(drive, floppy.flatten());
        let link = source.as_ref().and_then(|source| source.link());
        self.machine.mount_folder(drive, link);
        self.sources[drive] = source;
    }

    /// Takes what the user should be told of the drives, and of the programs that were loaded.
    pub(crate) fn take_notes(&mut self) -> Vec<String> {
        for source in self.sources.iter().flatten() {
            let note = |fault| format!("{}: {fault}", source.file());
            self.notes.extend(source.take_fault().map(note));
        }
        [std::mem::take(&mut self.notes), self.machine.take_notes()].concat()
    }

    /// Whether something of the host's is on the serial port, and expects the host's pace.
    pub(crate) fn has_cable(&self) -> bool {
        self.line
            .as_ref()
            .is_some_and(|line| line.reaches_the_host())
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
            && let Some(floppy) = self.machine.disk(drive)
            && let Some(newer) = source.keep_in_step(floppy, &mut self.notes)?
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

    /// Closes the open files, and saves the disks.
    pub(crate) fn shut_down(&mut self) -> Result<()> {
        let closed = self.close_files();
        self.save_all().and(closed)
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
