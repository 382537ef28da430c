//! Keeping the output options away from the files that a run reads.
//!
//! The program, the images, the archives and standard input are known from the start. A data file
//! shows that it is an input only when the guest asks for it. So the guest is kept from any file
//! that an output is replacing, and if it asks for one, that output is given up.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use disks::{Name, Volume};
use same_file::Handle;

use crate::cli::options::MachineOptions;
use crate::host::unpacked::archive_in;
use crate::runtime::models::Place;
use crate::runtime::station::{Start, Station};

const SAVED_STATE: &str = "the saved state";

/// A file that a run reads or writes, as the guest or the host knows it.
#[derive(Default)]
struct Identity {
    place: Option<Place>,
    /// The same for every link to the file.
    handle: Option<Handle>,
}

impl Identity {
    /// Only a regular file has anything to lose.
    fn of_path(path: &Path) -> Self {
        let handle = path.is_file().then(|| Handle::from_path(path).ok());
        Self {
            place: None,
            handle: handle.flatten(),
        }
    }

    fn is(&self, other: &Self) -> bool {
        self.place.is_some() && self.place == other.place
            || self.handle.is_some() && self.handle == other.handle
    }
}

impl Station {
    /// Refuses an output option that names an input, and keeps the guest from the other outputs.
    pub(crate) fn check_outputs(&mut self, options: &MachineOptions, start: &Start) -> Result<()> {
        let inputs = self.inputs(options, start);
        let check = |option: &str, shown: &Path, output: Identity| {
            let mut same = inputs.iter().filter(|(_, input)| input.is(&output));
            // A state that is saved over the one that it went on from replaces an earlier output.
            let input = same.find(|(what, _)| (option, *what) != ("--save-state", SAVED_STATE));
            let (what, shown) = (input.map(|(what, _)| *what), shown.display());
            ensure!(
                what.is_none(),
                "{option} {shown}: that file is {}, and would be lost",
                what.unwrap_or_default()
            );
            Ok(())
        };
        for (option, path) in options.outputs() {
            check(option, path, Identity::of_path(path))?;
        }
        if let [_, Some(name)] = options.switches.redirections() {
            let output = self.named_by_guest(name, start.current_drive);
            check("--output", name.as_ref(), output)?;
        }
        let paths = options.outputs().map(|(_, path)| path);
        let has_contents = |path: &&Path| path.metadata().is_ok_and(|it| it.len() > 0);
        self.replaced_files = paths.filter(has_contents).map(Into::into).collect();
        (0..self.sources.len()).for_each(|drive| self.reserve_outputs(drive));
        Ok(())
    }

    /// Keeps the guest from the files that outputs replace, if a drive is a folder of the host's.
    pub(crate) fn reserve_outputs(&self, drive: usize) {
        if let Some(folder) = self.host_folder(drive) {
            (self.replaced_files.iter()).for_each(|path| folder.reserve(path));
        }
    }

    /// Takes the paths of the outputs that the guest has asked for since the last call.
    pub(crate) fn take_wanted_outputs(&self) -> Vec<PathBuf> {
        let folders = (0..self.sources.len()).filter_map(|drive| self.host_folder(drive));
        folders.flat_map(|folder| folder.take_refused()).collect()
    }

    /// The files that the run is known to read, each with what it is.
    fn inputs(&self, options: &MachineOptions, start: &Start) -> Vec<(&'static str, Identity)> {
        let stdin = Identity {
            handle: Handle::stdin().ok(),
            place: None,
        };
        let mut inputs = vec![("standard input", stdin)];
        for source in self.sources.iter().flatten() {
            // The path of an archive's root ends with a separator.
            let path: PathBuf = source.path.components().collect();
            let path = archive_in(&path).unwrap_or(&path);
            inputs.push(("in a drive", Identity::of_path(path)));
        }
        if let Some(place) = &start.program {
            inputs.push(("the program", self.at(place.clone())));
        }
        if let Some(state) = &start.state {
            inputs.push((SAVED_STATE, Identity::of_path(&state.path)));
        }
        if let [Some(name), _] = options.switches.redirections() {
            let input = self.named_by_guest(name, start.current_drive);
            inputs.push(("what --input reads", input));
        }
        inputs
    }

    fn at(&self, place: Place) -> Identity {
        let folder = self.host_folder(place.drive);
        let path = folder.and_then(|folder| folder.host_path(&place.path));
        let on_host = path.as_deref().map(Identity::of_path).unwrap_or_default();
        Identity {
            place: Some(place),
            ..on_host
        }
    }

    /// The file that DOS finds under a name, when its drives have just been mounted.
    fn named_by_guest(&self, text: &str, current_drive: usize) -> Identity {
        let place = || {
            let (drive, text) = match text.trim().split_once(':') {
                Some((drive, rest)) => (self.model.drive(drive).ok()?, rest),
                None => (current_drive, text.trim()),
            };
            let (mut path, mut folder) = (Vec::new(), self.host_folder(drive).cloned());
            for part in text.split(['\\', '/']) {
                let codes: Vec<u8> = part.chars().filter_map(self.model.encode).collect();
                match part {
                    "" | "." => {}
                    ".." => drop(path.pop()),
                    _ => {
                        let long = || folder.as_mut()?.alias(&path, &codes);
                        let name = Name::exactly(&codes).or_else(long);
                        path.push(name.or_else(|| Name::parse(&codes))?);
                    }
                }
            }
            Some(Place { drive, path })
        };
        place().map(|place| self.at(place)).unwrap_or_default()
    }
}
