//! Keeping the output options away from the files that a run reads.
//!
//! The program, the images, the archives and standard input are known from the start. A data file
//! shows that it is an input only when the guest asks for it. So the guest is kept from any file
//! that an output is replacing, and if it asks for one, that output is given up.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, ensure};
use disks::{HostFolder, Name, Volume};
use same_file::Handle;

use super::launch::Start;
use super::medium::Medium;
use super::options::Options;
use super::unpacked::archive_in;
use crate::runtime::models::Place;
use crate::runtime::plugs;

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

/// Keeps the guest from the files that the outputs replace. Its clones share their folders.
#[derive(Clone)]
pub(crate) struct OutputGuard {
    /// The files that the output options name, if they held anything at the start.
    replaced: Vec<PathBuf>,
    folders: Arc<Mutex<Vec<HostFolder>>>,
}

impl OutputGuard {
    pub(crate) fn new(options: &Options) -> Self {
        let paths = options.outputs().map(|(_, path)| path);
        let has_contents = |path: &&Path| path.metadata().is_ok_and(|it| it.len() > 0);
        Self {
            replaced: paths.filter(has_contents).map(Into::into).collect(),
            folders: Arc::default(),
        }
    }

    /// Makes a medium ready for a drive. If it is a folder, the outputs are reserved in it.
    pub(crate) fn watch(&self, medium: Medium) -> plugs::Medium {
        if let Some(folder) = medium.source.host_folder()
            && !self.replaced.is_empty()
        {
            self.replaced.iter().for_each(|path| folder.reserve(path));
            let folders = self.folders.lock();
            folders
                .unwrap_or_else(PoisonError::into_inner)
                .push(folder.clone());
        }
        medium.into()
    }

    /// Takes the paths of the outputs that the guest has asked for since the last call.
    pub(super) fn take_wanted(&self) -> Vec<PathBuf> {
        let folders = self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        folders.iter().flat_map(HostFolder::take_refused).collect()
    }
}

impl Start {
    /// Refuses an output option that names an input.
    pub(super) fn check_outputs(&self, options: &Options) -> Result<()> {
        let inputs = self.inputs(options);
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
        let redirected = options.switches.output.as_deref();
        redirected.map_or(Ok(()), |name| {
            let output = self.named_by_guest(name.trim_start_matches('>'));
            check("--output", name.as_ref(), output)
        })
    }

    fn host_folder(&self, drive: usize) -> Option<&HostFolder> {
        self.drives.media[drive].as_ref()?.source.host_folder()
    }

    /// The files that the run is known to read, each with what it is.
    fn inputs(&self, options: &Options) -> Vec<(&'static str, Identity)> {
        let stdin = Identity {
            handle: Handle::stdin().ok(),
            place: None,
        };
        let mut inputs = vec![("standard input", stdin)];
        for Medium { source, .. } in self.drives.media.iter().flatten() {
            // The path of an archive's root ends with a separator.
            let path: PathBuf = source.path.components().collect();
            let path = archive_in(&path).unwrap_or(&path);
            inputs.push(("in a drive", Identity::of_path(path)));
        }
        if let Some(place) = &self.program {
            inputs.push(("the program", self.at(place.clone())));
        }
        if let Some(state) = &self.state {
            inputs.push((SAVED_STATE, Identity::of_path(&state.path)));
        }
        if let Some(name) = &options.switches.input {
            let input = self.named_by_guest(name);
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
    fn named_by_guest(&self, text: &str) -> Identity {
        let place = || {
            let (drive, text) = match text.trim().split_once(':') {
                Some((drive, rest)) => (self.drives.model.drive(drive).ok()?, rest),
                None => (self.current_drive, text.trim()),
            };
            let (mut path, mut folder) = (Vec::new(), self.host_folder(drive).cloned());
            for part in text.split(['\\', '/']) {
                let codes: Vec<u8> = part.chars().filter_map(self.drives.model.encode).collect();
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
