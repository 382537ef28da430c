//! Carrying out commands.

use anyhow::{Context, Result, bail, ensure};
use disks::{Floppy, Name, Volume};
use emu_core::{Input, Key, Machine};

use super::command::{Command, FULL_SCREEN_KEY, Purpose};
use super::dialog::Dialog;
use super::host::Mount;
use super::{App, Request};
use crate::runtime::engine::Recording;
use crate::runtime::keys::TextKeys;
use crate::runtime::models::{self, Model, Place};
use crate::runtime::{FileId, Kind};

const END_OF_TEXT: char = '\x1A';

impl App {
    /// Does it, or first asks if something would be lost.
    pub(crate) fn execute(&mut self, command: Command) {
        match self.loss(&command) {
            Some(question) => self.dialog = Some(Dialog::Confirm(question, command)),
            None => self.execute_anyway(command),
        }
    }

    pub(super) fn execute_anyway(&mut self, command: Command) {
        let result = self.carry_out(command);
        self.notices.report(result);
        self.panes.browser.refresh();
    }

    /// What the command would lose, in words.
    fn loss(&self, command: &Command) -> Option<String> {
        let station = &mut self.engine.lock().station;
        let (restarts, drops_disks) = match command {
            Command::Quit | Command::Machine(_) => (true, true),
            Command::Reset | Command::Run(_) | Command::LoadSlot(_) => (true, false),
            Command::Eject(_) => (false, true),
            Command::Open(path) | Command::Chosen(Purpose::Open, path) => {
                let restarts = matches!(
                    self.host.kind(path),
                    Kind::Program | Kind::Archive | Kind::State
                );
                let changes_machine = self.other_machine_for(path).is_some();
                (
                    self.host.written(path).is_some() && restarts || changes_machine,
                    changes_machine,
                )
            }
            Command::Chosen(Purpose::CopyIn(directory), file) => {
                let path = [directory.path.clone(), vec![self.name_for(file).ok()?]].concat();
                let entry = station.with_files(directory.drive, |files| files.entry(&path));
                return Some(format!(
                    "{} is there already, and will be replaced.",
                    entry.ok()?.name
                ));
            }
            Command::BundledDisk { restore: true } => {
                return Some(
                    "Changes to the bundled programs will be lost. Other files stay.".into(),
                );
            }
            _ => (false, false),
        };
        let program = restarts && station.machine.has_unsaved_program();
        let program = program.then(|| "The program in memory has not been saved.".to_owned());
        let disk = drops_disks.then(|| station.save_all().err()).flatten();
        let disk = disk.map(|error| format!("A disk has not been saved: {error:#}."));
        program
            .into_iter()
            .chain(disk)
            .reduce(|first, second| first + "\n" + &second)
    }

    fn carry_out(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Choose(purpose) => self.choose(purpose),
            Command::Chosen(purpose, path) => self.use_file(purpose, &path)?,
            Command::Open(path) => self.open(&path)?,
            Command::Run(program) => self.restart(Some(&program)),
            Command::Reset => self.restart(None),
            Command::Eject(drive) => self.engine.lock().station.load(drive, None),
            Command::Protect(drive, on) => self.protect(drive, on)?,
            Command::BundledDisk { restore } => self.insert_bundled_disk(restore)?,
            Command::Screenshot => {
                let frame = self.engine.lock().frame.clone();
                let path = self.host.save_screenshot(&frame)?;
                self.notices.saved(&path);
            }
            Command::Record(recording) => self.toggle_recording(recording)?,
            Command::Quit => {
                self.requests.push(Request::Close);
                self.host.give_up_unsaved()?;
            }
            Command::Copy => {
                let screen = self.engine.lock().station.machine.text();
                self.requests
                    .push(Request::Copy(self.monitor.selected_text(&screen)));
            }
            Command::Paste => self.requests.push(Request::Paste),
            Command::Type(text) => {
                let mut keys = TextKeys::new(self.model);
                let text = text.split(END_OF_TEXT).next().unwrap_or_default();
                let strokes = keys.strokes(text.as_bytes());
                self.engine.lock().station.machine.type_keys(&strokes);
                if let Some(change) = keys.take_change() {
                    bail!("The text has {change}");
                }
            }
            Command::Break => {
                let mut engine = self.engine.lock();
                engine.paused = false;
                engine.input(&Input::KeyDown(Key::Break));
                engine.input(&Input::KeyUp(Key::Break));
            }
            Command::Pause => self.engine.lock().paused ^= true,
            Command::Speed(factor) => {
                self.settings.speed = factor;
                self.engine
                    .lock()
                    .station
                    .machine
                    .set_speed(self.settings.speed());
            }
            Command::Mute => self.settings.muted ^= true,
            Command::Machine(name) => self.change_machine(name)?,
            Command::FullScreen => {
                self.requests.push(Request::ToggleFullScreen);
                if !self.full_screen {
                    self.notices
                        .inform(format!("{FULL_SCREEN_KEY} leaves the full screen"));
                }
            }
            Command::Toggle(pane) => self.panes.toggle(pane),
            Command::Browse(drive) => self.panes.browse(drive),
            Command::SaveSlot(number) => self.save_state(&self.host.slot(number))?,
            Command::LoadSlot(number) => {
                let path = self.host.slot(number);
                ensure!(self.host.written(&path).is_some(), "Slot {number} is empty");
                self.load_state(&path)?;
            }
            Command::Debug(debug) => self.debug(debug)?,
        }
        Ok(())
    }

    pub(super) fn restart(&mut self, program: Option<&Place>) {
        self.monitor.unselect();
        self.welcoming &= program.is_none();
        self.engine.lock().restart(program);
    }

    /// The machine that a file needs, if that is not this one.
    fn other_machine_for(&self, path: &FileId) -> Option<&'static Model> {
        let owners = self.host.owners(path);
        let is_own = owners.iter().any(|owner| owner.name == self.model.name);
        owners.first().copied().filter(|_| !is_own)
    }

    fn open(&mut self, path: &FileId) -> Result<()> {
        if let Some(model) = self.other_machine_for(path) {
            self.change_machine(model.name)?;
        }
        let drive = self.model.folder_drive;
        match self.host.kind(path) {
            Kind::Image => self
                .use_file(Purpose::Insert(0), path)
                .map(|()| self.panes.browse(0)),
            Kind::Folder => self
                .use_file(Purpose::Mount(drive), path)
                .map(|()| self.panes.browse(drive)),
            Kind::State => {
                self.load_state(path)?;
                self.remember(path);
                Ok(())
            }
            kind @ (Kind::Program | Kind::Archive) => {
                let medium = self.host.mount(self.model, path, Mount::ToRun(kind))?;
                self.remember(path);
                self.take_in(medium)
            }
        }
    }

    fn use_file(&mut self, purpose: Purpose, path: &FileId) -> Result<()> {
        let engine = self.engine.clone();
        let drives = self.model.drives;
        let say = |drive: usize| format!("{path} is in drive {}", drives[drive]);
        match purpose {
            Purpose::Open => return self.open(path),
            Purpose::Insert(drive) => {
                self.insert(drive, path)?;
                self.notices.inform(say(drive));
                self.remember(path);
            }
            Purpose::NewDisk(drive, format) => {
                self.host.create_image(path, &Floppy::blank(format))?;
                return self.use_file(Purpose::Insert(drive), path);
            }
            Purpose::Mount(drive) => {
                let folder = self.host.mount(self.model, path, Mount::Folder)?;
                engine.lock().station.change(drive, Some(folder))?;
                self.notices.inform(say(drive));
                self.remember(path);
            }
            Purpose::SaveDisk(drive) => {
                self.save_disk_as(drive, path)?;
                self.notices.saved(path);
            }
            Purpose::CopyIn(mut place) => {
                let (bytes, now) = (self.host.read(path)?, engine.lock().date().into());
                place.path.push(self.name_for(path)?);
                let copy = |files: &mut dyn Volume| files.replace(&place.path, &bytes, now);
                engine
                    .lock()
                    .station
                    .with_files(place.drive, copy)
                    .context(path.clone())?;
                self.notices
                    .inform(format!("Copied to {}", (self.model.spell)(&place)));
            }
            Purpose::CopyOut(place) => {
                let read = |files: &mut dyn Volume| files.read_all(&place.path);
                let bytes = engine.lock().station.with_files(place.drive, read);
                self.host
                    .write(path, &bytes.context((self.model.spell)(&place))?)?;
                self.notices.saved(path);
            }
            Purpose::SaveState => self.save_state(path)?,
            Purpose::SaveRange(bytes) => self.save_range(bytes, path)?,
            Purpose::LoadRange(start) => self.load_range(start, path)?,
            Purpose::SavePaper => {
                let paper = engine.lock().paper.clone();
                self.host.write(path, &paper)?;
                self.notices.saved(path);
            }
        }
        Ok(())
    }

    /// A host file's name, cut to fit the machine.
    fn name_for(&self, file: &FileId) -> Result<Name> {
        let name = file.name().unwrap_or_default().replace(' ', "_");
        let codes: Vec<u8> = name.chars().filter_map(self.model.encode).collect();
        Name::parse(&codes)
            .ok_or(disks::FileError::BadName)
            .context(file.clone())
    }

    fn toggle_recording(&mut self, recording: Recording) -> Result<()> {
        let engine = &mut *self.engine.lock();
        if let Some(path) = engine.recorder.stop(recording)? {
            self.notices.saved(&path);
            return Ok(());
        }
        let (track, file) = self.host.start_recording(recording, &engine.frame)?;
        engine.recorder.start(recording, track, file);
        Ok(())
    }

    pub(super) fn change_machine(&mut self, name: &str) -> Result<()> {
        let model = models::named(name).context("there is no such machine")?;
        let mut engine = self.engine.lock();
        let mut warnings: Vec<_> = engine.station.shut_down().err().into_iter().collect();
        // The images are locked until they are out of their drives.
        (0..self.model.drives.len()).for_each(|drive| engine.station.load(drive, None));
        engine.replace(
            self.host
                .station(model, self.settings.speed(), &mut warnings)?,
        );
        engine.errors.extend(warnings);
        (self.model, self.settings.machine) = (model, name.into());
        self.panes.browse(0);
        Ok(())
    }
}
