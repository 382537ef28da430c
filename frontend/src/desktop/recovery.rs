//! The recovery file, which holds the unsaved program in case the window is killed or crashes.
//!
//! Each window has a file of its own, as `SAVE` would write it, named for its machine. It holds a
//! lock on a second file beside that one. So a recovery file whose lock is free has been left behind.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, sleep};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use chrono::{DateTime, Local};
use emu_core::Machine;
use parking_lot::Mutex;

use super::home;
use crate::host::files::{self, Concerning};
use crate::host::terminal;
use crate::runtime::FileId;
use crate::runtime::engine::{Engine, Shared};
use crate::runtime::models::{self, Model};
use crate::ui::host::LeftBehind;

const LOCK_EXTENSION: &str = "lock";
const CHECK_EVERY: Duration = Duration::from_secs(1);
/// A long program is looked at less often, so that this takes a fiftieth of the time at most.
const REST_FACTOR: u32 = 50;

/// The recovery file of one window. Its clones stand for the same file.
#[derive(Clone)]
pub(crate) struct Recovery(Arc<Mutex<Keeper>>);

struct Keeper {
    folder: PathBuf,
    /// The file, and what it holds.
    kept: Option<(Locked, Vec<u8>)>,
    /// The window is closing, so the file stays as it is now.
    is_final: bool,
}

/// A recovery file that no other window may write or offer.
struct Locked {
    path: PathBuf,
    _lock: File,
}

/// A program that has not been saved, with its machine.
type Unsaved = Option<(&'static Model, Vec<u8>)>;

fn unsaved_program(engine: &mut Engine) -> Unsaved {
    let machine = &mut engine.station.machine;
    let file = machine
        .has_unsaved_program()
        .then(|| machine.program_file());
    Some((engine.station.model, file??))
}

impl Recovery {
    pub(super) fn in_folder(folder: PathBuf) -> Self {
        Self(Arc::new(Mutex::new(Keeper {
            folder,
            kept: None,
            is_final: false,
        })))
    }

    /// Starts a thread that keeps the file up to date. It calls `on_failure` after it has given
    /// the engine an error, which it does only for the first failure in a row.
    pub(super) fn watch(
        &self,
        engine: Shared,
        on_failure: impl Fn() + Send + 'static,
    ) -> Result<()> {
        let (recovery, mut is_failing) = (self.clone(), false);
        let work = move || loop {
            let began = Instant::now();
            let program = unsaved_program(&mut engine.lock());
            let rest = CHECK_EVERY.max(began.elapsed() * REST_FACTOR);
            let failure = recovery.0.lock().keep(program).err();
            if !std::mem::replace(&mut is_failing, failure.is_some()) && is_failing {
                engine.lock().errors.extend(failure);
                on_failure();
            }
            sleep(rest);
        };
        thread::Builder::new().name("recovery".into()).spawn(work)?;
        Ok(())
    }

    /// Brings the file up to date now.
    pub(crate) fn update(&self, engine: &mut Engine) -> Result<()> {
        let program = unsaved_program(engine);
        self.0.lock().keep(program)
    }

    /// Brings the file up to date for the last time, and shuts the machine down.
    pub(super) fn shut_down(&self, engine: &mut Engine) -> Result<()> {
        let kept = self.update(engine);
        self.0.lock().is_final = true;
        let shown = engine.errors.len();
        let closed = engine.shut_down();
        // The window is past showing what came of that, such as where a disk was saved.
        for note in engine.errors.drain(shown..) {
            terminal::warn(&format!("{note:#}"));
        }
        closed.and(kept)
    }

    /// Removes the file for good, because the user has chosen to quit without the program.
    pub(super) fn give_up(&self) -> Result<()> {
        let mut keeper = self.0.lock();
        let removed = keeper.keep(None);
        keeper.is_final = true;
        removed
    }

    /// The latest of the files that other windows have left behind.
    pub(super) fn left_behind(&self) -> Option<LeftBehind> {
        let entries = fs::read_dir(&self.0.lock().folder).ok()?;
        let found = entries.filter_map(|entry| left_at(entry.ok()?.path()));
        found.max_by_key(|left| left.written)
    }
}

impl Keeper {
    fn keep(&mut self, program: Unsaved) -> Result<()> {
        if self.is_final {
            return Ok(());
        }
        let machine = program.as_ref().map(|(model, _)| model.name);
        let is_outdated = |(file, _): &mut (Locked, _)| machine_of(&file.path) != machine;
        if let Some((file, _)) = self.kept.take_if(is_outdated) {
            remove(&file.path)?;
        }
        let written = program.map_or(Ok(()), |(model, bytes)| self.write(model, bytes));
        written.context("The unsaved program cannot be kept for recovery")
    }

    fn write(&mut self, model: &Model, bytes: Vec<u8>) -> Result<()> {
        let (file, old) = match &mut self.kept {
            Some(kept) => kept,
            None => {
                let moment = Local::now().format("%Y%m%d-%H%M%S%.3f");
                let name = format!("{}-{moment}-{}", model.name, std::process::id());
                let path = self.folder.join(format!("{name}.{}", model.extensions[0]));
                home::make_parent(&path)?;
                self.kept.insert((Locked::new(path)?, Vec::new()))
            }
        };
        if *old != bytes {
            files::write(&file.path, &bytes, true)?;
            *old = bytes;
        }
        Ok(())
    }
}

impl Locked {
    fn new(path: PathBuf) -> Result<Self> {
        let lock_path = path.with_extension(LOCK_EXTENSION);
        let lock = File::create(&lock_path).concerning(&lock_path)?;
        match lock.try_lock() {
            Err(busy @ TryLockError::WouldBlock) => Err(busy).concerning(&lock_path),
            // A file system with no locks is used without.
            _ => Ok(Self { path, _lock: lock }),
        }
    }
}

/// Deletes a recovery file and its lock.
pub(super) fn remove(path: &Path) -> Result<()> {
    for path in [path, &path.with_extension(LOCK_EXTENSION)] {
        if path.exists() {
            fs::remove_file(path).concerning(path)?;
        }
    }
    Ok(())
}

/// The recovery file at a path, if no window holds it.
fn left_at(path: PathBuf) -> Option<LeftBehind> {
    let model = models::named(machine_of(&path)?)?;
    (path.extension()? == model.extensions[0]).then_some(())?;
    let written = DateTime::<Local>::from(path.metadata().ok()?.modified().ok()?);
    Some(LeftBehind {
        model,
        written: written.naive_local(),
        file: FileId::new(&path),
        _lock: Box::new(Locked::new(path).ok()?),
    })
}

/// The name of the machine that a recovery file is for.
fn machine_of(path: &Path) -> Option<&str> {
    path.file_name()?.to_str()?.split('-').next()
}
