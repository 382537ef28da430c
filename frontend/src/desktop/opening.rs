//! Setting the machine up with the files on the command line.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use emu_core::Speed;

use super::home::Home;
use crate::cli::Window;
use crate::host::kind::Kind;
use crate::runtime::models::Model;
use crate::runtime::station::{Drives, Medium, Start, State, Station};

/// The state that the command line names, if any.
pub(crate) fn state(arguments: &Window) -> Result<Option<State>> {
    let files = arguments
        .files
        .iter()
        .filter(|path| Kind::of(path) == Kind::State);
    let paths: Vec<_> = files.chain(&arguments.options.load_state).collect();
    ensure!(paths.len() <= 1, "only one state can be resumed");
    let open = |path: &&PathBuf| State::open(path, arguments.options.machine);
    paths.first().map(open).transpose()
}

/// Builds the machine. Trouble that does not keep it from starting goes to `warnings`.
pub(crate) fn station(
    model: &'static Model,
    (arguments, state): (&Window, Option<State>),
    (home, speed): (&Home, Speed),
    warnings: &mut Vec<anyhow::Error>,
) -> Result<Station> {
    let mut drives = Drives::new(model, &arguments.options)?;
    let (mut names, mut programs, mut folder) = (Vec::new(), Vec::new(), None);
    for path in &arguments.files {
        match Kind::of(path) {
            Kind::State => {}
            Kind::Program => names.push(path),
            kind => {
                let (drive, program) = drives.add(path, kind)?;
                folder = folder.or(Some(drive).filter(|_| kind != Kind::Image));
                programs.extend(program);
            }
        }
    }
    if let Some(drive) = drives.free_disk_drive() {
        let bundled = home
            .bundled_disk(model, drives.mounter)
            .unwrap_or_else(|error| {
                warnings.push(error);
                Medium::bundled((model.bundled_disk)())
            });
        drives.offer(drive, || Ok(bundled))?;
    }
    ensure!(names.len() <= 1, "only one program can run at a time");
    let named = names.first().map(|path| drives.find_program(path));
    let program = named.transpose()?.or(programs.into_iter().next());
    warnings.extend(drives.offer_working_directory().err());
    let current_drive = program.as_ref().map(|place| place.drive).or(folder);
    let start = Start {
        drives,
        program,
        current_drive: current_drive.unwrap_or_default(),
        speed,
        state,
    };
    Station::new(&arguments.options, start)
}
