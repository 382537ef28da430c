//! Saving a machine to a file, and resuming one without harm to what is in the drives.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use chrono::NaiveDateTime;
use disks::{Floppy, UsedName};
use emu_core::{BoxedMachine, Label, Machine, SavedState, Time};
use serde::{Deserialize, Serialize};

use super::Station;
use crate::runtime::FileId;
use crate::runtime::models::{self, Boot, Model, Switches};
use crate::runtime::plugs::{Medium, Source, Storage};

/// A saved machine that is known to be whole.
pub(crate) struct State {
    pub(crate) model: &'static Model,
    machine: BoxedMachine<Floppy>,
    images: Vec<Option<String>>,
    host: HostData,
}

/// What a state holds of the host's side of the drives.
#[derive(Default, Serialize, Deserialize)]
struct HostData {
    /// The short names that the guest has used in each folder, by the number of its drive.
    used_names: BTreeMap<usize, Vec<UsedName>>,
}

impl State {
    /// Reads a state, which must be of the machine that was asked for, if any was.
    pub(crate) fn unpack(file: &[u8], named: Option<&Model>) -> Result<Self> {
        let saved = SavedState::read(file)?;
        let name = &saved.label.machine;
        let unknown = || format!("the state is of a machine that this Beige lacks: {name:?}");
        let model = models::named(name).with_context(unknown)?;
        let fits = named.is_none_or(|named| named.name == name);
        ensure!(fits, "the state is of another machine: {name}");
        let blank = (model.build)(&Boot {
            switches: &Switches::default(),
            program: None,
            current_drive: 0,
            date: NaiveDateTime::default(),
        });
        Ok(Self {
            model,
            machine: saved.resume(&*blank)?,
            host: saved.host_data()?,
            images: saved.label.images,
        })
    }
}

fn image_name(source: &Option<Box<dyn Source>>) -> Option<String> {
    let image = source
        .as_ref()
        .filter(|source| source.storage() != Storage::Folder)?;
    image.file().name()
}

impl Station {
    /// The file of a saved state of the machine as it is now.
    pub(crate) fn state_file(&self) -> Vec<u8> {
        let label = Label {
            machine: self.model.name.into(),
            images: self.sources.iter().map(image_name).collect(),
        };
        let used = |drive: usize| Some((drive, self.sources[drive].as_ref()?.used_names()));
        let used_names = (0..self.sources.len()).filter_map(used).collect();
        SavedState::write_with(&label, &HostData { used_names }, &self.machine)
    }

    /// Goes on from a state of this model. A state holds copies of its disks, but they may be older
    /// than the images. So a drive keeps its folder, the image that the state had, or whatever
    /// `is_named` by the user; the others get the copies, write-protected. Gives those drives.
    pub(crate) fn resume(
        &mut self,
        state: State,
        is_named: impl Fn(usize) -> bool,
    ) -> Result<Vec<usize>> {
        self.save_all()?;
        if self.machine.clock().now() > Time::ZERO {
            self.close_files()?;
        }
        let (copies, mut copied) = (self.machine.replace(state.machine), Vec::new());
        for (drive, used) in &state.host.used_names {
            if let Some(Some(source)) = self.sources.get(*drive) {
                source.restore_names(used);
            }
        }
        self.started = self.machine.clock().now();
        for (drive, copy) in copies.into_iter().enumerate().take(self.sources.len()) {
            let name = state.images.get(drive).cloned().flatten();
            let is_kept = match self.sources[drive].as_ref().map(|source| source.storage()) {
                None => false,
                Some(Storage::Folder) => true,
                Some(Storage::Image) if name == image_name(&self.sources[drive]) => true,
                Some(_) => name.is_none() || is_named(drive),
            };
            if let Some(copy) = copy.filter(|_| !is_kept) {
                self.save(drive)?;
                self.load(
                    drive,
                    Some(Medium::copy(FileId::new(name.unwrap_or_default()), copy)),
                );
                copied.push(drive);
            }
        }
        if let Some(line) = &mut self.line {
            line.plug_into(&mut self.machine);
        }
        Ok(copied)
    }
}
