//! The files in one drive, with a preview of the one that is selected.

use disks::{Entry, FileError, Name};
use egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui};

use super::{text_box, well};
use crate::runtime::models::{Model, Place};
use crate::ui::command::Purpose;
use crate::ui::{App, Command, theme};

/// How many seconds old a listing may get, since the machine and the host change files too.
const FRESH_FOR: f64 = 1.0;
const ROW_HEIGHT: f32 = 23.0;
/// No program is longer.
const LONGEST_PREVIEW: u32 = 256 << 10;

struct Listing {
    /// With the free space.
    entries: Result<(Vec<Entry>, u32), FileError>,
    /// In egui's seconds.
    read_at: f64,
}

#[derive(Default)]
pub(in crate::ui) struct Browser {
    drive: usize,
    directory: Vec<Name>,
    listing: Option<Listing>,
    selected: Option<Name>,
    /// The file as it was when its lines were made.
    preview: Option<(Entry, Vec<String>)>,
}

impl Browser {
    pub(super) fn at(drive: usize) -> Self {
        Self {
            drive,
            ..Self::default()
        }
    }

    pub(super) fn drive(&self) -> usize {
        self.drive
    }

    pub(in crate::ui) fn refresh(&mut self) {
        self.listing = None;
    }

    fn place(&self, name: Option<Name>) -> Place {
        Place {
            drive: self.drive,
            path: self.directory.iter().copied().chain(name).collect(),
        }
    }

    fn go(&mut self, directory: Vec<Name>) {
        *self = Self {
            directory,
            ..Self::at(self.drive)
        };
    }

    /// Gives the entry that was double-clicked.
    fn rows(&mut self, ui: &mut Ui, entries: &[Entry]) -> Option<Entry> {
        let mut opened = None;
        let height = (ui.available_height() * 0.45).max(3.0 * ROW_HEIGHT);
        let area = ScrollArea::vertical()
            .id_salt("files")
            .max_height(height)
            .auto_shrink(false);
        area.show_rows(ui, ROW_HEIGHT, entries.len(), |ui, rows| {
            for entry in &entries[rows] {
                let size = if entry.is_directory {
                    "<DIR>".into()
                } else {
                    entry.size.to_string()
                };
                let details = RichText::new(format!("{size}  {}", entry.written)).monospace();
                let name = RichText::new(entry.name.to_string()).monospace();
                let row = Button::selectable(self.selected == Some(entry.name), name);
                let size = egui::vec2(ui.available_width(), ROW_HEIGHT);
                let row = ui.add(row.shortcut_text(details).min_size(size));
                if row.double_clicked() {
                    opened = Some(*entry);
                } else if row.clicked() {
                    self.selected = Some(entry.name);
                }
            }
        });
        opened
    }
}

impl App {
    pub(super) fn browser(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let now = ui.input(|input| input.time);
        let fresh = self.panes.browser.listing.take();
        let fresh = fresh.filter(|listing| now - listing.read_at < FRESH_FOR);
        let listing = fresh.unwrap_or_else(|| self.list(now));
        let mut moved = None;
        match &listing.entries {
            Ok((entries, free)) => moved = self.files(ui, commands, entries, *free),
            Err(FileError::NotReady) => {
                ui.weak(
                    "The drive is empty. A disk image or a folder can be dropped on the window.",
                );
            }
            Err(_) if !self.panes.browser.directory.is_empty() => moved = Some(Vec::new()),
            Err(error) => drop(ui.label(format!("The files cannot be listed: {error}."))),
        }
        match moved {
            Some(directory) => {
                self.panes.browser.go(directory);
                ui.ctx().request_repaint();
            }
            None => self.panes.browser.listing = Some(listing),
        }
    }

    fn list(&self, read_at: f64) -> Listing {
        let browser = &self.panes.browser;
        let entries = self
            .engine
            .lock()
            .station
            .with_files(browser.drive, |files| {
                let mut entries = files.list(&browser.directory)?;
                entries.sort_by_key(|entry| (!entry.is_directory, entry.name));
                Ok((entries, files.space()?.free))
            });
        Listing { entries, read_at }
    }

    /// Gives the directory to go to, if another.
    fn files(
        &mut self,
        ui: &mut Ui,
        commands: &mut Vec<Command>,
        entries: &[Entry],
        free: u32,
    ) -> Option<Vec<Name>> {
        let browser = &mut self.panes.browser;
        let mut moved = None;
        ui.horizontal(|ui| {
            if let [parent @ .., _] = &browser.directory[..]
                && ui.button("Up").clicked()
            {
                moved = Some(parent.to_vec());
            }
            let path = (self.model.spell)(&browser.place(None));
            ui.add(Label::new(RichText::new(path.trim_end_matches('.')).monospace()).truncate());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.weak(format!("{}K free", free / 1024));
            });
        });
        match well(ui, theme::WELL, |ui| browser.rows(ui, entries)) {
            Some(entry) if entry.is_directory => moved = Some(browser.place(Some(entry.name)).path),
            Some(entry) => commands.push(Command::Run(browser.place(Some(entry.name)))),
            None => {}
        }

        let file = entries
            .iter()
            .find(|entry| Some(entry.name) == browser.selected);
        let file = file.filter(|entry| !entry.is_directory);
        let place = browser.place(file.map(|entry| entry.name));
        ui.horizontal(|ui| {
            for (label, enabled, command) in [
                ("Run", file.is_some(), Command::Run(place.clone())),
                (
                    "Copy out…",
                    file.is_some(),
                    Command::Choose(Purpose::CopyOut(place.clone())),
                ),
                (
                    "Copy in…",
                    true,
                    Command::Choose(Purpose::CopyIn(browser.place(None))),
                ),
            ] {
                if ui.add_enabled(enabled, Button::new(label)).clicked() {
                    commands.push(command);
                }
            }
        });
        match file {
            Some(entry) => self.preview(ui, entry, &place),
            None => drop(ui.weak("Click a program to read it, and double-click to run it.")),
        }
        moved
    }

    fn preview(&mut self, ui: &mut Ui, entry: &Entry, place: &Place) {
        let preview = &mut self.panes.browser.preview;
        preview.take_if(|(shown, _)| shown != entry);
        let (_, lines) = preview.get_or_insert_with(|| {
            let station = &mut self.engine.lock().station;
            let bytes = station.with_files(place.drive, |files| {
                files.read(&place.path, 0, LONGEST_PREVIEW)
            });
            let text = bytes.map_or_else(
                |error| error.to_string(),
                |bytes| as_text(&bytes, self.model),
            );
            (
                *entry,
                text.lines()
                    .map(|line| line.chars().take(255).collect())
                    .collect(),
            )
        });
        text_box(ui, lines, (theme::WELL, theme::BEIGE), false);
    }
}

/// A program's listing, or else the file as the machine would type it out.
fn as_text(bytes: &[u8], model: &Model) -> String {
    model
        .tools
        .list(bytes)
        .unwrap_or_else(|_| match bytes.contains(&0) {
            true => "This is neither a program nor text.".into(),
            false => super::printer::lines(bytes, model).join("\n"),
        })
}
