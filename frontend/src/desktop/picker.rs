//! The built-in file dialog, for systems that have none.

use std::path::PathBuf;
use std::{fs, io};

use egui::{Align, Button, Frame, Key, Label, Layout, ScrollArea, TextEdit, Ui};

use crate::host::kind::STATE_EXTENSION;
use crate::runtime::models::Model;
use crate::runtime::{FileId, Kind};
use crate::ui::command::Purpose;
use crate::ui::dialog::Answer;
use crate::ui::theme;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    File,
    Folder,
    NewFile,
}

struct Entry {
    path: PathBuf,
    is_folder: bool,
}

pub(super) struct Picker {
    pub(super) title: String,
    pub(super) wanted: Wanted,
    pub(super) only_images: bool,
    pub(super) folder: PathBuf,
    /// A name in the folder, or a whole path.
    pub(super) name: String,
    /// Read when it is first shown.
    entries: Option<io::Result<Vec<Entry>>>,
}

impl Picker {
    pub(super) fn new(purpose: &Purpose, folder: PathBuf, model: &Model) -> Self {
        let with = |words: &str, drive: &usize| format!("{words} {}", model.drives[*drive]);
        let (title, wanted, name) = match purpose {
            Purpose::Open => (
                "Open a program, a disk or a state".into(),
                Wanted::File,
                String::new(),
            ),
            Purpose::Insert(drive) => (
                with("Insert a disk into", drive),
                Wanted::File,
                String::new(),
            ),
            Purpose::Mount(drive) => (
                with("Mount a folder as", drive),
                Wanted::Folder,
                String::new(),
            ),
            Purpose::CopyIn(to) => (
                with("Copy a file to", &to.drive),
                Wanted::File,
                String::new(),
            ),
            Purpose::NewDisk(drive, format) => (
                with("New disk for", drive),
                Wanted::NewFile,
                format!("blank.{}", format.extension()),
            ),
            Purpose::SaveDisk(drive) => (
                with("Save the disk in", drive),
                Wanted::NewFile,
                format!("copy.{}", model.usual_format.extension()),
            ),
            Purpose::SavePaper => ("Save the print".into(), Wanted::NewFile, "print.txt".into()),
            Purpose::SaveState => (
                "Save the state".into(),
                Wanted::NewFile,
                format!("state.{STATE_EXTENSION}"),
            ),
            Purpose::SaveRange(bytes) => (
                "Save the bytes".into(),
                Wanted::NewFile,
                format!("{}.bin", bytes.start),
            ),
            Purpose::LoadRange(start) => (
                format!("Load a file at {start}"),
                Wanted::File,
                String::new(),
            ),
            Purpose::CopyOut(file) => {
                let name = file
                    .path
                    .last()
                    .and_then(disks::Name::for_host)
                    .unwrap_or_default();
                (with("Copy a file from", &file.drive), Wanted::NewFile, name)
            }
        };
        Self {
            only_images: matches!(purpose, Purpose::Insert(_)),
            title,
            wanted,
            folder,
            name,
            entries: None,
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui) -> Answer<FileId> {
        ui.set_width(480.0);
        ui.heading(&self.title);
        ui.horizontal(|ui| {
            if ui
                .add_enabled(self.folder.parent().is_some(), Button::new("Up"))
                .clicked()
            {
                self.enter(self.folder.join(".."));
            }
            ui.add(Label::new(self.folder.to_string_lossy()).truncate());
        });
        let well = Frame::new()
            .fill(theme::WELL)
            .inner_margin(4)
            .corner_radius(4);
        let double_clicked = well.show(ui, |ui| self.listing(ui)).inner;

        let field = TextEdit::singleline(&mut self.name).hint_text("A name, or a whole path");
        let field = ui.add(field.desired_width(f32::INFINITY));
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) && !ui.is_sizing_pass() {
            field.request_focus();
        }
        let path = self.folder.join(&self.name);
        let replaces = self.wanted == Wanted::NewFile && path.is_file();
        let verb = if replaces { "Replace" } else { "Choose" };
        let (chosen, cancelled) = ui
            .horizontal(|ui| (ui.button(verb), ui.button("Cancel")))
            .inner;

        if cancelled.clicked() {
            Answer::Cancelled
        } else if let Some(path) = double_clicked {
            self.take(path, self.wanted == Wanted::File)
        } else if chosen.clicked() || entered && !replaces {
            self.take(path, true)
        } else {
            Answer::None
        }
    }

    /// Goes into a folder, unless it is what is wanted and the choice is `final`.
    fn take(&mut self, path: PathBuf, is_final: bool) -> Answer<FileId> {
        if path.is_dir() && !(is_final && self.wanted == Wanted::Folder) {
            self.enter(path);
        } else if is_final {
            return Answer::Given(FileId::new(path));
        }
        Answer::None
    }

    fn enter(&mut self, folder: PathBuf) {
        if self.wanted != Wanted::NewFile || self.folder.join(&self.name) == folder {
            self.name.clear();
        }
        self.folder = folder.canonicalize().unwrap_or(folder);
        self.entries = None;
    }

    /// Gives what was double-clicked.
    fn listing(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let height = (ui.ctx().content_rect().height() - 260.0).clamp(80.0, 300.0);
        ui.set_min_size(egui::vec2(ui.available_width(), height));
        let entries = self.entries.take().unwrap_or_else(|| self.read());
        let mut opened = None;
        match self.entries.insert(entries) {
            Err(error) => drop(ui.label(format!("This folder cannot be read: {error}"))),
            Ok(entries) => {
                ui.spacing_mut().item_spacing.y = 0.0;
                let area = ScrollArea::vertical()
                    .id_salt(&self.folder)
                    .max_height(height);
                area.auto_shrink(false)
                    .show_rows(ui, 23.0, entries.len(), |ui, rows| {
                        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                            for entry in &entries[rows] {
                                let name =
                                    entry.path.file_name().unwrap_or_default().to_string_lossy();
                                let label =
                                    format!("{name}{}", if entry.is_folder { "/" } else { "" });
                                let row =
                                    ui.add(Button::selectable(self.name == name, label).truncate());
                                if row.double_clicked() {
                                    opened = Some(entry.path.clone());
                                } else if row.clicked()
                                    && !(entry.is_folder && self.wanted == Wanted::NewFile)
                                {
                                    self.name = name.into();
                                }
                            }
                        });
                    });
            }
        }
        opened
    }

    /// Folders first, and nothing hidden.
    fn read(&self) -> io::Result<Vec<Entry>> {
        let found = fs::read_dir(&self.folder)?.flatten();
        let visible = found.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        let entry = |path: PathBuf| {
            let kind = Kind::of(&path);
            let is_folder = kind == Kind::Folder;
            let fits = self.wanted != Wanted::Folder
                && (matches!(kind, Kind::Image | Kind::Archive) || !self.only_images);
            (is_folder || fits).then_some(Entry { path, is_folder })
        };
        let mut entries: Vec<Entry> = visible.filter_map(|found| entry(found.path())).collect();
        entries.sort_by_cached_key(|entry| {
            (
                !entry.is_folder,
                entry.path.as_os_str().to_ascii_lowercase(),
            )
        });
        Ok(entries)
    }
}
