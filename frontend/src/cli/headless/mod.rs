//! `beige run`: the machine with no window, as fast as the host allows.

mod stdin;

use std::path::PathBuf;
use std::process::ExitCode;
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use basic_rom::Resolution;
use clap::Args;
use emu_core::{Machine, Speed, Status, Time};

use super::options::MachineOptions;
use crate::host::capture::Captures;
use crate::host::drives::Drives;
use crate::host::launch::{Start, StateFile, launch};
use crate::host::medium::Medium;
use crate::host::options::Options;
use crate::host::outputs::OutputGuard;
use crate::host::terminal;
use crate::runtime::Kind;
use crate::runtime::models::MODELS;
use crate::runtime::plugs::Outputs;
use crate::runtime::station::Station;
use stdin::Keyboard;

/// How much of the machine's time passes between looks at the host.
const SLICE: Time = Time::from_millis(20);
const SAVE_EVERY: Duration = Duration::from_secs(1);
/// Music goes on after its program has ended. A silence this long is taken as its end.
const END_OF_MUSIC: Time = Time::from_secs(2);
/// A tone that was left on never ends.
const LONGEST_ENCORE: Time = Time::from_secs(60);

#[derive(Args)]
pub(crate) struct Run {
    /// A file of the host's, a .zip, or a file on a drive, as A:GAME.BAS [default: start at the prompt]
    program: Option<PathBuf>,
    #[command(flatten)]
    options: MachineOptions,
}

/// How a run ended, as its exit status.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Ended = 0,
    Failed = 1,
    StillRunning = 3,
    /// What shells report for Ctrl-C.
    Interrupted = 130,
}

struct Session {
    station: Station,
    captures: Captures,
    samples: Vec<i16>,
    /// When `--seconds` is over.
    deadline: Time,
}

pub(crate) fn run(run: Run) -> Result<ExitCode> {
    let mut options = Options::from(run.options);
    options.switches.resolution.get_or_insert(Resolution::High);
    let state = options.load_state.as_deref();
    let state = state
        .map(|path| StateFile::open(path, options.machine))
        .transpose()?;
    let model = (state.as_ref().map(|file| file.state.model))
        .or_else(|| options.machine_for(run.program.as_slice()))
        .unwrap_or(MODELS[0]);
    let mut drives = Drives::new(model, &options)?;
    // A disk or an archive comes before the bundled disk, and becomes the current drive.
    let named = run.program.as_deref().map(|path| (path, Kind::of(path)));
    let (current_drive, mut program, name) = match named {
        Some((path, kind @ (Kind::Image | Kind::Archive))) => {
            let (drive, program) = drives.add(path, kind)?;
            (drive, program, None)
        }
        Some((path, Kind::State)) => bail!("{}: a saved state needs --load-state", path.display()),
        _ => (model.folder_drive, None, run.program.as_deref()),
    };
    drives.offer(model.bundled_drive, || {
        Ok(Medium::bundled((model.bundled_disk)()))
    })?;
    if let Some(name) = name {
        program = Some(drives.find_program(name)?);
    }
    drives.offer_working_directory()?;
    let start = Start {
        drives,
        program,
        current_drive,
        speed: Speed::MAX,
        state,
    };
    let guard = OutputGuard::new(&options);
    let station = launch(&options, start, &guard)?;
    let mut session = Session {
        captures: Captures::open(&options, guard)?,
        samples: Vec::new(),
        deadline: station.started + options.seconds.unwrap_or(Time::NEVER),
        station,
    };

    let mut ending = session.work();
    if matches!(ending, Ok(Ending::Ended | Ending::Failed)) && options.wav.is_some() {
        ending = session.play_out().and(ending);
    }
    // Each of these is done whatever became of the others.
    let state_saved = session.captures.save_state(&session.station);
    let saved = session.station.shut_down().and(state_saved);
    let collected = session.collect();
    let captured = session.captures.finish(&session.station.machine);
    let ending = saved.and(ending)?;
    collected.and(captured)?;
    Ok(ExitCode::from(ending as u8))
}

impl Session {
    fn work(&mut self) -> Result<Ending> {
        let mut keyboard = Keyboard::connect(self.station.model)?;
        let mut saved_at = Instant::now();
        keyboard.type_ahead(&mut self.station.machine);
        loop {
            let (began, since) = (Instant::now(), self.now());
            let status = self.slice();
            if self.station.has_cable() {
                sleep(Duration::from(self.now() - since).saturating_sub(began.elapsed()));
            }
            let has_reader = self.collect()?;
            let out_of_time = self.now() >= self.deadline;
            let goes_on = match status {
                Status::Off => false,
                _ if out_of_time || !has_reader => false,
                Status::Running => {
                    if saved_at.elapsed() > SAVE_EVERY {
                        self.station.save_all()?;
                        saved_at = Instant::now();
                    }
                    keyboard.top_up(&mut self.station.machine);
                    true
                }
                Status::WantsKey | Status::AtPrompt => {
                    self.station.save_all()?;
                    self.collect()?;
                    let has_keys = keyboard.wait(&mut self.station.machine);
                    // Another program may have changed an image during the wait.
                    self.station.save_all()?;
                    has_keys
                }
            };
            if keyboard.was_interrupted() {
                return Ok(Ending::Interrupted);
            }
            if !goes_on {
                return Ok(match status {
                    Status::Running | Status::WantsKey => Ending::StillRunning,
                    _ if self.station.machine.program_failed() => Ending::Failed,
                    _ => Ending::Ended,
                });
            }
        }
    }

    fn now(&self) -> Time {
        self.station.machine.clock().now()
    }

    fn slice(&mut self) -> Status {
        let until = (self.now() + SLICE).min(self.deadline);
        self.station.machine.run_until(until)
    }

    /// Passes on what the machine has put out. Gives false if standard output has no reader.
    fn collect(&mut self) -> Result<bool> {
        let printed = self.station.serve_cables();
        let machine = &mut self.station.machine;
        machine.take_sound(&mut self.samples);
        self.captures.add(&self.samples, &printed)?;
        self.samples.clear();
        let text = machine.take_transcript();
        let has_reader = text.is_empty() || terminal::print(&text)?;
        terminal::alert(&machine.take_alerts());
        self.station
            .take_notes()
            .iter()
            .for_each(|note| terminal::warn(note));
        Ok(has_reader)
    }

    /// Records the notes that are still queued, but not the silence after them.
    fn play_out(&mut self) -> Result<()> {
        let limit = (self.now() + LONGEST_ENCORE).min(self.deadline);
        let mut heard_at = self.now();
        let mut held_back = Vec::new();
        while self.now() < limit.min(heard_at + END_OF_MUSIC) && self.slice() != Status::Off {
            self.station.machine.take_sound(&mut held_back);
            if held_back
                .windows(2)
                .any(|pair| pair[0].abs_diff(pair[1]) > 1)
            {
                heard_at = self.now();
                self.captures.add(&std::mem::take(&mut held_back), &[])?;
            }
        }
        Ok(())
    }
}
