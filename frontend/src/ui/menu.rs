//! The menu bar.

use egui::{Button, MenuBar, Slider, Ui};
use emu_core::{Machine, Speed};

use super::App;
use super::command::{Command, FAST_FORWARD_KEY, Purpose, REWIND_KEY};
use super::debugger::STEPS;
use super::panes::Pane;
use crate::runtime::engine::Recording;
use crate::runtime::models::{MODELS, Model};
use crate::ui::settings::Tube;

const SLOTS: u8 = 5;

/// An entry of a menu, with its shortcut.
pub(super) fn item(ui: &mut Ui, commands: &mut Vec<Command>, label: &str, command: Command) {
    tick(ui, commands, label, command, false);
}

/// An entry that is marked while it is `on`.
fn tick(ui: &mut Ui, commands: &mut Vec<Command>, label: &str, command: Command, on: bool) {
    if ui
        .add(
            Button::new(label)
                .shortcut_text(command.shortcut())
                .selected(on),
        )
        .clicked()
    {
        commands.push(command);
    }
}

/// The speeds on offer, from the slowest.
pub(super) fn speeds(model: &Model) -> Vec<(String, f64)> {
    let presets = model
        .speeds
        .iter()
        .map(|preset| (preset.title.to_owned(), preset.factor));
    let multiples = [2.0, 4.0, 16.0].map(|factor| (format!("{factor} times"), factor));
    let ends = [
        ("Authentic".into(), 1.0),
        ("Maximum".into(), Speed::MAX.factor()),
    ];
    let mut speeds: Vec<_> = presets.chain(multiples).chain(ends).collect();
    speeds.sort_by(|a, b| a.1.total_cmp(&b.1));
    speeds
}

impl App {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 6.0;
            ui.menu_button("File", |ui| self.file_menu(ui, commands));
            ui.menu_button("Edit", |ui| edit_menu(ui, commands));
            ui.menu_button("Machine", |ui| self.machine_menu(ui, commands));
            ui.menu_button("View", |ui| self.view_menu(ui, commands));
            ui.menu_button("Debug", |ui| self.debug_menu(ui, commands));
            ui.menu_button("Help", |ui| {
                item(ui, commands, "BASIC keywords", Command::Toggle(Pane::Help));
                ui.separator();
                ui.weak(concat!("Beige ", env!("CARGO_PKG_VERSION")));
            });
        });
    }

    fn file_menu(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        item(ui, commands, "Open…", Command::Choose(Purpose::Open));
        ui.add_enabled_ui(!self.settings.recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| {
                for file in &self.settings.recent {
                    let button = ui.button(file.name().unwrap_or_default());
                    if button.on_hover_text(file.to_string()).clicked() {
                        commands.push(Command::Open(file.clone()));
                    }
                }
            });
        });
        ui.separator();
        item(
            ui,
            commands,
            "Insert disk…",
            Command::Choose(Purpose::Insert(0)),
        );
        for (drive, name) in self.model.drives.iter().enumerate() {
            ui.menu_button(format!("Drive {name}"), |ui| {
                self.drive_menu(ui, commands, drive)
            });
        }
        item(
            ui,
            commands,
            "Insert the bundled disk",
            Command::BundledDisk { restore: false },
        );
        item(
            ui,
            commands,
            "Restore the bundled programs",
            Command::BundledDisk { restore: true },
        );
        ui.separator();
        ui.menu_button("Save the state", |ui| {
            self.slots(ui, commands, Command::SaveSlot);
            item(
                ui,
                commands,
                "To a file…",
                Command::Choose(Purpose::SaveState),
            );
        });
        ui.menu_button("Resume a state", |ui| {
            self.slots(ui, commands, Command::LoadSlot);
            item(ui, commands, "From a file…", Command::Choose(Purpose::Open));
        });
        ui.separator();
        item(ui, commands, "Save a screenshot", Command::Screenshot);
        for (recording, what) in [(Recording::Picture, "GIF"), (Recording::Sound, "WAV")] {
            let label = match self.engine.lock().recorder.is_on(recording) {
                true => format!("Stop recording the {what}"),
                false => format!("Record a {what}"),
            };
            item(ui, commands, &label, Command::Record(recording));
        }
        ui.separator();
        item(ui, commands, "Quit", Command::Quit);
    }

    fn slots(&self, ui: &mut Ui, commands: &mut Vec<Command>, command: fn(u8) -> Command) {
        for number in 1..=SLOTS {
            let saved = self.host.written(&self.host.slot(number));
            let when = saved.map(|time| time.format("%-d %b %H:%M").to_string());
            let label = format!("Slot {number} ({})", when.as_deref().unwrap_or("empty"));
            item(ui, commands, &label, command(number));
        }
    }

    fn debug_menu(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        self.pane_items(ui, commands, &Pane::DEBUGGING);
        ui.separator();
        for (_, label, debug) in STEPS {
            item(ui, commands, label, Command::Debug(debug));
        }
    }

    fn pane_items(&self, ui: &mut Ui, commands: &mut Vec<Command>, panes: &[(Pane, &str)]) {
        for &(pane, name) in panes {
            tick(
                ui,
                commands,
                name,
                Command::Toggle(pane),
                self.panes.open == Some(pane),
            );
        }
    }

    /// All that can be done with one drive.
    pub(super) fn drive_menu(&self, ui: &mut Ui, commands: &mut Vec<Command>, drive: usize) {
        let contents = self.engine.lock().station.contents(drive);
        if drive < self.model.disk_drives {
            item(
                ui,
                commands,
                "Insert a disk…",
                Command::Choose(Purpose::Insert(drive)),
            );
            ui.menu_button("New blank disk", |ui| {
                for &format in self.model.formats {
                    let command = Command::Choose(Purpose::NewDisk(drive, format));
                    tick(
                        ui,
                        commands,
                        &format!("{format}…"),
                        command,
                        format == self.model.usual_format,
                    );
                }
            });
        }
        item(
            ui,
            commands,
            "Mount a folder…",
            Command::Choose(Purpose::Mount(drive)),
        );
        let Some(contents) = contents else { return };
        ui.separator();
        if let Some(mut protected) = contents.protected {
            if ui.checkbox(&mut protected, "Write-protect").changed() {
                commands.push(Command::Protect(drive, protected));
            }
            item(
                ui,
                commands,
                "Save the disk as…",
                Command::Choose(Purpose::SaveDisk(drive)),
            );
        }
        item(ui, commands, "Eject", Command::Eject(drive));
    }

    fn machine_menu(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        for model in MODELS {
            if ui
                .radio(model.name == self.model.name, model.title)
                .clicked()
                && model.name != self.model.name
            {
                commands.push(Command::Machine(model.name));
            }
        }
        ui.separator();
        item(ui, commands, "Break", Command::Break);
        tick(
            ui,
            commands,
            "Pause",
            Command::Pause,
            self.engine.lock().paused,
        );
        item(ui, commands, "Reset", Command::Reset);
        ui.separator();
        ui.menu_button("Speed", |ui| self.speed_menu(ui, commands));
        for (name, key) in [("Fast-forward", FAST_FORWARD_KEY), ("Rewind", REWIND_KEY)] {
            let hint = Button::new(name).shortcut_text(format!("hold {key}"));
            ui.add_enabled(false, hint);
        }
        ui.separator();
        tick(ui, commands, "Mute", Command::Mute, self.settings.muted);
        self.volume_slider(ui);
    }

    pub(super) fn speed_menu(&self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let now = self.engine.lock().station.machine.clock().speed().factor();
        for (title, factor) in speeds(self.model) {
            if ui.radio(factor == now, title).clicked() {
                commands.push(Command::Speed(factor));
            }
        }
    }

    pub(super) fn volume_slider(&mut self, ui: &mut Ui) {
        ui.add(
            Slider::new(&mut self.settings.volume, 0.0..=1.0)
                .show_value(false)
                .text("Volume"),
        );
    }

    pub(super) fn tube_choice(&mut self, ui: &mut Ui) {
        for (tube, name) in Tube::ALL {
            ui.radio_value(&mut self.settings.tube, tube, name);
        }
    }

    fn view_menu(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        self.tube_choice(ui);
        ui.separator();
        ui.checkbox(&mut self.settings.bezel, "Bezel");
        tick(
            ui,
            commands,
            "Full screen",
            Command::FullScreen,
            self.full_screen,
        );
        ui.separator();
        self.pane_items(ui, commands, &Pane::ALL);
        ui.separator();
        self.pane_items(ui, commands, &Pane::DEBUGGING);
    }
}

pub(super) fn edit_menu(ui: &mut Ui, commands: &mut Vec<Command>) {
    item(ui, commands, "Copy", Command::Copy);
    item(ui, commands, "Paste", Command::Paste);
}
