//! The desktop as the [`Host`] of the menus and panes.

use std::path::Path;
use std::thread;

use anyhow::{Result, anyhow};
use chrono::{DateTime, Local, NaiveDateTime};
use disks::{Floppy, ImageFile};
use emu_core::{Frame, Speed, Time};

use super::file_dialog::DesktopDialog;
use super::home::{self, Home};
use super::recovery::{self, Recovery};
use crate::host::capture::{self, Gif, Wav};
use crate::host::files::{self, Concerning, Limit};
use crate::host::launch::StateFile;
use crate::host::medium::Mounter;
use crate::host::options::Options;
use crate::host::outputs::OutputGuard;
use crate::host::owners::owners;
use crate::host::serial::{Line, Spec};
use crate::runtime::engine::{Engine, Recording, Track};
use crate::runtime::models::Model;
use crate::runtime::plugs::{Medium, SerialLine};
use crate::runtime::station::{State, Station};
use crate::runtime::{FileId, Kind};
use crate::ui::command::Purpose;
use crate::ui::host::{FileDialog, Host, LeftBehind, Mount, SerialCall};
use crate::ui::settings::Settings;

pub(super) struct Desktop {
    pub(super) home: Home,
    pub(super) recovery: Recovery,
    pub(super) guard: OutputGuard,
    /// The options that go on to another machine.
    pub(super) lasting: Options,
}

impl Desktop {
    fn mounter(&self, model: &'static Model) -> Mounter {
        Mounter {
            model: Some(model),
            access: self.lasting.access(),
        }
    }
}

impl Host for Desktop {
    fn kind(&self, file: &FileId) -> Kind {
        Kind::of(Path::new(file))
    }

    fn written(&self, file: &FileId) -> Option<NaiveDateTime> {
        let metadata = Path::new(file).metadata().ok().filter(|it| it.is_file())?;
        Some(DateTime::<Local>::from(metadata.modified().ok()?).naive_local())
    }

    fn canonical(&self, file: &FileId) -> Option<FileId> {
        Path::new(file).canonicalize().ok().map(FileId::new)
    }

    fn owners(&self, file: &FileId) -> Vec<&'static Model> {
        owners(Path::new(file))
    }

    fn read(&self, file: &FileId) -> Result<Vec<u8>> {
        files::read(Path::new(file), Limit::FILE)
    }

    fn read_state(&self, file: &FileId) -> Result<State> {
        Ok(StateFile::open(Path::new(file), None)?.state)
    }

    fn write(&self, file: &FileId, bytes: &[u8]) -> Result<()> {
        let path = Path::new(file);
        if self.home.holds(path) {
            home::make_parent(path)?;
        }
        files::write(path, bytes, true)
    }

    fn create_image(&self, file: &FileId, floppy: &Floppy) -> Result<()> {
        let path = Path::new(file);
        ImageFile::create(path, floppy).map(drop).concerning(path)
    }

    fn ask_for_file(
        &self,
        purpose: &Purpose,
        model: &Model,
        settings: &Settings,
    ) -> Box<dyn FileDialog> {
        Box::new(DesktopDialog::open(purpose, model, settings))
    }

    fn station(
        &self,
        model: &'static Model,
        speed: Speed,
        warnings: &mut Vec<anyhow::Error>,
    ) -> Result<Station> {
        self.launch(model, (&[], &self.lasting), None, speed, warnings)
    }

    fn mount(&self, model: &'static Model, file: &FileId, how: Mount) -> Result<Medium> {
        let (mounter, path) = (self.mounter(model), Path::new(file));
        Ok(self.guard.watch(match how {
            Mount::Disk => mounter.file(path)?,
            Mount::Folder => mounter.folder(path)?,
            Mount::ToRun(kind) => mounter.opened(path, kind)?,
        }))
    }

    fn bundled_disk_file(&self, model: &Model) -> FileId {
        FileId::new(self.home.bundled_disk_path(model))
    }

    fn bundled_disk(&self, model: &'static Model) -> Result<Medium> {
        Ok(self.home.bundled_disk(model, self.mounter(model))?.into())
    }

    /// A peer may be slow to answer, so the call is made on a thread.
    fn call(&self, spec: &str) -> SerialCall {
        let spec = spec.to_owned();
        let mut call = Some(thread::spawn(move || Line::open(&spec.parse::<Spec>()?)));
        Box::new(move || {
            let answer = call.take_if(|call| call.is_finished())?.join();
            let line = answer.unwrap_or_else(|_| Err(anyhow!("the call failed")));
            Some(line.map(|line| Box::new(line) as Box<dyn SerialLine>))
        })
    }

    fn write_settings(&self, settings: &Settings) -> Result<()> {
        self.home.write_settings(settings)
    }

    fn slot(&self, number: u8) -> FileId {
        FileId::new(self.home.slot(number))
    }

    fn save_screenshot(&self, frame: &Frame) -> Result<FileId> {
        let path = self.home.capture("png");
        capture::write_png(&path, frame).map(|()| FileId::new(path))
    }

    fn start_recording(&self, what: Recording, first: &Frame) -> Result<(Box<dyn Track>, FileId)> {
        let path = self.home.capture(match what {
            Recording::Picture => "gif",
            Recording::Sound => "wav",
        });
        let track: Box<dyn Track> = match what {
            Recording::Picture => Box::new(Gif::create(&path, first)?),
            Recording::Sound => Box::new(Wav::create(&path)?),
        };
        Ok((track, FileId::new(path)))
    }

    fn keep_unsaved(&self, engine: &mut Engine) -> Result<()> {
        self.recovery.update(engine)
    }

    fn give_up_unsaved(&self) -> Result<()> {
        self.recovery.give_up()
    }

    fn left_behind(&self) -> Option<LeftBehind> {
        self.recovery.left_behind()
    }

    fn discard(&self, left: LeftBehind) -> Result<()> {
        recovery::remove(Path::new(&left.file))
    }
}

impl Track for Gif {
    fn add(&mut self, frame: &Frame, _: &[i16], passed: Time) -> Result<()> {
        Gif::add(self, frame, passed)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Gif::finish(*self)
    }
}

impl Track for Wav {
    fn add(&mut self, _: &Frame, samples: &[i16], _: Time) -> Result<()> {
        Wav::add(self, samples)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Wav::finish(*self)
    }
}
