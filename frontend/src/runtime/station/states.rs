//! Saving a machine to a file, and resuming one without harm to what is in the drives.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono::NaiveDateTime;
use disks::{Floppy, UsedName};
use emu_core::{BoxedMachine, Label, Machine, SavedState, Time};
use serde::{Deserialize, Serialize};

use super::Station;
use crate::host::files::{self, Concerning, Limit};
use crate::host::medium::{Medium, Source, Store};
use crate::runtime::models::{self, Boot, Choice, Model, Switches};

/// A saved machine that is known to be whole.
pub(crate) struct State {
    pub(crate) model: &'static Model,
    pub(crate) path: PathBuf,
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
    pub(crate) fn open(path: &Path, choice: Choice) -> Result<Self> {
        let file = files::read(path, Limit::STATE)?;
        Self::unpack(path, &file, choice).concerning(path)
    }

    fn unpack(path: &Path, file: &[u8], choice: Choice) -> Result<Self> {
        let saved = SavedState::read(file)?;
        let name = &saved.label.machine;
        let unknown = || format!("the state is of a machine that this Beige lacks: {name:?}");
        let model = models::named(name).with_context(unknown)?;
        let fits = choice.named.is_none_or(|named| named.name == name);
        ensure!(fits, "the state is of another machine: {name}");
        let blank = (model.build)(&Boot {
            switches: &Switches::default(),
            program: None,
            current_drive: 0,
            date: NaiveDateTime::default(),
        });
        Ok(Self {
            model,
            path: path.into(),
            machine: saved.resume(&*blank)?,
            host: saved.host_data()?,
            images: saved.label.images,
        })
    }
}

fn image_name(source: &Option<Source>) -> Option<String> {
    let source = source.as_ref();
    let image = source.filter(|source| !matches!(source.store, Store::Folder(_)))?;
    Some(image.path.file_name()?.to_string_lossy().into())
}

impl Station {
    pub(crate) fn save_state(&self, path: &Path) -> Result<()> {
        let label = Label {
            machine: self.model.name.into(),
            images: self.sources.iter().map(image_name).collect(),
        };
        let used = |drive| Some((drive, self.host_folder(drive)?.used_names()));
        let used_names = (0..self.sources.len()).filter_map(used).collect();
        let file = SavedState::write_with(&label, &HostData { used_names }, &self.machine);
        files::write(path, &file, true)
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
            if let Some(folder) = self.host_folder(*drive) {
                folder.restore_names(used);
            }
        }
        self.started = self.machine.clock().now();
        for (drive, copy) in copies.into_iter().enumerate().take(self.sources.len()) {
            let name = state.images.get(drive).cloned().flatten();
            let is_kept = match self.sources[drive].as_ref().map(|source| &source.store) {
                None => false,
                Some(Store::Folder(_)) => true,
                Some(Store::Image(_)) if name == image_name(&self.sources[drive]) => true,
                Some(_) => name.is_none() || is_named(drive),
            };
            if let Some(copy) = copy.filter(|_| !is_kept) {
                self.save(drive)?;
                self.load(
                    drive,
                    Some(Medium::copy(name.unwrap_or_default().into(), copy)),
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
