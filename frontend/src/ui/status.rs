//! The bar under the monitor, and the line for newcomers.

use egui::{Align, Button, Frame, Layout, Panel, RichText, Ui};
use emu_core::Machine;

use super::panes::Pane;
use super::{App, Command, menu, theme};
use crate::runtime::engine::Recording;

pub(super) const BUNDLED_DISK: &str = "Bundled disk";
const LONGEST_NAME: usize = 22;

impl App {
    pub(super) fn status_bar(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            for (drive, name) in self.model.drives.iter().enumerate() {
                let label = self.drive_label(drive);
                if label.is_none() && drive >= self.model.disk_drives {
                    continue;
                }
                let label = format!("{name} {}", label.as_deref().unwrap_or("empty"));
                let button = ui.add(Button::new(label).frame_when_inactive(false));
                button.context_menu(|ui| self.drive_menu(ui, commands, drive));
                if button
                    .on_hover_text("Click to see the files, right-click for more")
                    .clicked()
                {
                    commands.push(Command::Browse(drive));
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.states(ui, commands)
            });
        });
    }

    /// A short name for what is in a drive.
    pub(super) fn drive_label(&self, drive: usize) -> Option<String> {
        let file = self.engine.lock().station.contents(drive)?.file;
        let name = file
            .name()
            .filter(|_| file != self.host.bundled_disk_file(self.model));
        let Some(name) = name else {
            return Some(BUNDLED_DISK.into());
        };
        Some(match name.char_indices().nth(LONGEST_NAME) {
            Some((end, _)) => format!("{}…", &name[..end]),
            None => name,
        })
    }

    fn states(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let engine = self.engine.lock();
        let factor = engine.station.machine.clock().speed().factor();
        let recording = |what| (engine.recorder.is_on(what), Command::Record(what));
        let states = [
            ("Paused", theme::AMBER, (engine.paused, Command::Pause)),
            ("Muted", theme::BEIGE, (self.settings.muted, Command::Mute)),
            ("Recording GIF", theme::RED, recording(Recording::Picture)),
            ("Recording WAV", theme::RED, recording(Recording::Sound)),
        ];
        let unread = engine.paper.len() != self.panes.printer.seen;
        let winding = [
            ("Fast-forward", engine.fast_forward),
            ("Rewind", engine.is_rewinding()),
        ];
        drop(engine);

        let named = menu::speeds(self.model)
            .into_iter()
            .find(|speed| speed.1 == factor);
        let speed = named.map_or_else(|| format!("{factor} times"), |(title, _)| title);
        ui.menu_button(format!("Speed: {speed}"), |ui| {
            self.speed_menu(ui, commands)
        });
        let printed = (
            "New print",
            theme::BEIGE,
            (unread, Command::Toggle(Pane::Printer)),
        );
        for (label, colour, (on, command)) in states.into_iter().chain([printed]) {
            if on && ui.button(RichText::new(label).color(colour)).clicked() {
                commands.push(command);
            }
        }
        for (label, _) in winding.into_iter().filter(|(_, on)| *on) {
            ui.colored_label(theme::AMBER, label);
        }
    }

    pub(super) fn welcome(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        if !self.welcoming {
            return;
        }
        self.settings.welcomed = true;
        let frame = Frame::side_top_panel(ui.style())
            .fill(theme::WELCOME)
            .inner_margin(8);
        Panel::top("welcome").frame(frame).show(ui, |ui| {
            ui.horizontal(|ui| {
                let command = self.model.first_command;
                ui.label(format!(
                    "New here? Type  {command}  and Enter for games and demos."
                ));
                if ui.button("Type it for me").clicked() {
                    commands.push(Command::Type(format!("{command}\n")));
                    self.welcoming = false;
                }
                self.welcoming &= !ui.button("Hide").clicked();
            });
        });
    }
}
