//! The pane of drives: what is in each, and under them the files of one.

use egui::{Align, Button, Layout, Ui};

use crate::ui::command::Purpose;
use crate::ui::{App, Command};

impl App {
    pub(super) fn disks_pane(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        for drive in 0..self.model.drives.len() {
            ui.horizontal(|ui| {
                let layout = Layout::right_to_left(Align::Center);
                ui.with_layout(layout, |ui| self.drive_row(ui, commands, drive));
            });
        }
        ui.separator();
        self.browser(ui, commands);
    }

    /// From the right.
    fn drive_row(&self, ui: &mut Ui, commands: &mut Vec<Command>, drive: usize) {
        let contents = self.engine.lock().station.contents(drive);
        ui.menu_button("More", |ui| self.drive_menu(ui, commands, drive));
        let (verb, command) = match contents {
            Some(_) => ("Eject", Command::Eject(drive)),
            None if drive < self.model.disk_drives => {
                ("Insert…", Command::Choose(Purpose::Insert(drive)))
            }
            None => ("Mount…", Command::Choose(Purpose::Mount(drive))),
        };
        if ui
            .add(Button::new(verb).min_size(egui::vec2(80.0, 0.0)))
            .clicked()
        {
            commands.push(command);
        }

        let kind = match contents.as_ref().map(|contents| contents.protected) {
            Some(Some(true)) => "protected",
            Some(None) => "folder",
            _ => "",
        };
        let label = self.drive_label(drive).unwrap_or_else(|| "empty".into());
        let label = format!("{}   {label}", self.model.drives[drive]);
        let button = Button::selectable(self.panes.browser.drive() == drive, label);
        let button = button
            .shortcut_text(kind)
            .min_size(egui::vec2(ui.available_width(), 0.0));
        let mut row = ui.add(button.truncate());
        if let Some(contents) = contents {
            row = row.on_hover_text(contents.file.to_string());
        }
        if row.clicked() {
            commands.push(Command::Browse(drive));
        }
    }
}
