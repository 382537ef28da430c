//! Setting the app up with the files on the command line, and closing it.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};
use std::time::Instant;

use anyhow::{Result, ensure};
use chrono::Local;
use emu_core::Speed;
use parking_lot::FairMutex;

use super::home::Home;
use super::recovery::Recovery;
use super::services::Desktop;
use crate::host::capture::Captures;
use crate::host::drives::Drives;
use crate::host::launch::{Start, StateFile, launch};
use crate::host::medium::Medium;
use crate::host::options::Options;
use crate::host::outputs::OutputGuard;
use crate::runtime::engine::{Engine, HostClock, Setup};
use crate::runtime::models::{self, MODELS, Model};
use crate::runtime::station::Station;
use crate::runtime::{FileId, Kind};
use crate::ui::App;
use crate::ui::settings::Settings;

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);
const CLOCK: HostClock = HostClock {
    elapsed: || STARTED.elapsed(),
    date: || Local::now().naive_local(),
};

/// Switches a machine on, and gives the app around it with its recovery file.
pub(crate) fn start(files: &[PathBuf], options: Options, home: Home) -> Result<(App, Recovery)> {
    let mut warnings = Vec::new();
    let settings = home.read_settings().unwrap_or_else(|error| {
        warnings.push(error);
        Settings::default()
    });
    let state = state(files, &options)?;
    let model = (state.as_ref().map(|file| file.state.model))
        .or_else(|| options.machine_for(files))
        .or(models::named(&settings.machine))
        .unwrap_or(MODELS[0]);
    let recovery = Recovery::in_folder(home.unsaved_programs());
    let desktop = Desktop {
        home,
        recovery: recovery.clone(),
        guard: OutputGuard::new(&options),
        lasting: Options {
            read_only: options.read_only,
            ..Options::default()
        },
    };
    let station = desktop.launch(
        model,
        (files, &options),
        state,
        settings.speed(),
        &mut warnings,
    )?;
    let setup = Setup {
        clock: CLOCK,
        outputs: Box::new(Captures::open(&options, desktop.guard.clone())?),
        switches: options.switches,
        time_limit: options.seconds,
    };
    let mut engine = Engine::new(station, setup);
    engine.errors = warnings;
    let engine = Arc::new(FairMutex::new(engine));
    let files: Vec<FileId> = files.iter().map(FileId::new).collect();
    let serial = options.serial.map(|spec| spec.to_string());
    let app = App::new(Box::new(desktop), engine, settings, &files, serial);
    Ok((app, recovery))
}

/// Writes all that is still to be written.
pub(crate) fn close(app: &mut App, recovery: &Recovery) -> Result<()> {
    let closed = recovery.shut_down(&mut app.engine.lock());
    closed.and(app.save_settings())
}

/// The state that the command line names, if any.
fn state(files: &[PathBuf], options: &Options) -> Result<Option<StateFile>> {
    let files = files.iter().filter(|path| Kind::of(path) == Kind::State);
    let paths: Vec<_> = files.chain(&options.load_state).collect();
    ensure!(paths.len() <= 1, "only one state can be resumed");
    let open = |path: &&PathBuf| StateFile::open(path, options.machine);
    paths.first().map(open).transpose()
}

impl Desktop {
    /// Builds the machine. Trouble that does not keep it from starting goes to `warnings`.
    pub(super) fn launch(
        &self,
        model: &'static Model,
        (files, options): (&[PathBuf], &Options),
        state: Option<StateFile>,
        speed: Speed,
        warnings: &mut Vec<anyhow::Error>,
    ) -> Result<Station> {
        let mut drives = Drives::new(model, options)?;
        let (mut names, mut programs, mut folder) = (Vec::new(), Vec::new(), None);
        for path in files {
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
            let bundled = self
                .home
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
        launch(options, start, &self.guard)
    }
}
