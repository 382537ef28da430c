//! The pane of settings.

use egui::{ScrollArea, Ui};

use super::heading;
use crate::ui::{App, Command};

impl App {
    pub(super) fn settings_pane(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            heading(ui, "Monitor");
            ui.horizontal_wrapped(|ui| self.tube_choice(ui));
            ui.checkbox(&mut self.settings.bezel, "Bezel");

            heading(ui, "Speed");
            ui.horizontal_wrapped(|ui| self.speed_menu(ui, commands));

            heading(ui, "Sound");
            ui.horizontal(|ui| {
                self.volume_slider(ui);
                ui.checkbox(&mut self.settings.muted, "Mute");
            });
            if self.engine.lock().speaker.is_none() {
                ui.weak("No sound device was found.");
            }

            heading(ui, "Serial port");
            self.serial_settings(ui);

            heading(ui, "Files");
            ui.checkbox(
                &mut self.settings.system_dialogs,
                "Use the system's file dialogs",
            );
            if ui.button("Forget the recent files").clicked() {
                self.settings.recent.clear();
            }
        });
    }
}
