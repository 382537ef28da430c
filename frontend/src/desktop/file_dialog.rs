//! Asking for a file: with the system's dialog, or with the built-in one where there is none.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use egui::Context;
use rfd::AsyncFileDialog;

use super::picker::{Picker, Wanted};
use crate::host::kind::IMAGE_EXTENSIONS;
use crate::runtime::FileId;
use crate::runtime::models::Model;
use crate::ui::command::Purpose;
use crate::ui::dialog::{Answer, modal};
use crate::ui::host::FileDialog;
use crate::ui::settings::Settings;

/// Where the system has no file dialog, it answers as if cancelled, but faster than a person can.
const TOO_QUICK: Duration = Duration::from_millis(700);
const POLL: Duration = Duration::from_millis(50);

enum SystemAnswer {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

pub(super) struct DesktopDialog {
    picker: Picker,
    /// While the system's dialog is open. The picker is for when there proves to be none.
    system: Option<Receiver<SystemAnswer>>,
}

impl DesktopDialog {
    pub(super) fn open(purpose: &Purpose, model: &Model, settings: &Settings) -> Self {
        let latest = (settings.recent.first()).and_then(|file| Path::new(file).parent());
        let folder = latest.filter(|folder| folder.is_dir()).map(PathBuf::from);
        let folder = folder
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let picker = Picker::new(purpose, folder, model);
        let system = settings.system_dialogs.then(|| ask_system(&picker));
        Self { picker, system }
    }
}

impl FileDialog for DesktopDialog {
    fn show(&mut self, context: &Context) -> Answer<FileId> {
        let Some(system) = &self.system else {
            return modal(context, |ui| self.picker.show(ui));
        };
        context.request_repaint_after(POLL);
        match system.try_recv() {
            Err(TryRecvError::Empty) => {}
            Ok(SystemAnswer::Cancelled) => return Answer::Cancelled,
            Ok(SystemAnswer::Chosen(path)) => return Answer::Given(FileId::new(path)),
            Ok(SystemAnswer::NoDialog) | Err(_) => self.system = None,
        }
        Answer::None
    }
}

/// Opens the system's dialog, and waits for it on a thread so that the picture keeps moving.
fn ask_system(picker: &Picker) -> Receiver<SystemAnswer> {
    let mut dialog = AsyncFileDialog::new()
        .set_title(&picker.title)
        .set_directory(&picker.folder);
    if picker.only_images {
        let extensions = IMAGE_EXTENSIONS.iter().chain(&["zip"]);
        let both: Vec<String> = extensions
            .flat_map(|&it| [it.to_uppercase(), it.into()])
            .collect();
        dialog = dialog
            .add_filter("Disk images", &both)
            .add_filter("All files", &["*"]);
    }
    let (wanted, name) = (picker.wanted, picker.name.clone());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let opened = Instant::now();
        let chosen = match wanted {
            Wanted::File => pollster::block_on(dialog.pick_file()),
            Wanted::Folder => pollster::block_on(dialog.pick_folder()),
            Wanted::NewFile => pollster::block_on(dialog.set_file_name(name).save_file()),
        };
        sender.send(match chosen {
            Some(file) => SystemAnswer::Chosen(file.path().into()),
            None if opened.elapsed() < TOO_QUICK => SystemAnswer::NoDialog,
            None => SystemAnswer::Cancelled,
        })
    });
    receiver
}
