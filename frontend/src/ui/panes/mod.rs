//! The panes beside the monitor. One is open at a time.

mod browser;
mod disks;
mod help;
mod joysticks;
mod printer;
mod serial;
mod settings;

use egui::{Align, Color32, Frame, Layout, Panel, RichText, Ui};

use super::debugger::Debugger;
use super::{App, Command, theme};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pane {
    Disks,
    Joysticks,
    Printer,
    Settings,
    Help,
    Program,
    Memory,
    Hardware,
}

impl Pane {
    pub(super) const ALL: [(Self, &str); 5] = [
        (Self::Disks, "Disks"),
        (Self::Joysticks, "Joysticks"),
        (Self::Printer, "Printer"),
        (Self::Settings, "Settings"),
        (Self::Help, "Keywords"),
    ];
    pub(super) const DEBUGGING: [(Self, &str); 3] = [
        (Self::Program, "Program"),
        (Self::Memory, "Memory"),
        (Self::Hardware, "Hardware"),
    ];
}

#[derive(Default)]
pub(super) struct Panes {
    pub(super) open: Option<Pane>,
    pub(super) browser: browser::Browser,
    pub(super) joysticks: joysticks::Remapping,
    pub(super) printer: printer::Paper,
    pub(super) serial: serial::Port,
    pub(super) debugger: Debugger,
    help: help::Search,
}

impl Panes {
    pub(super) fn toggle(&mut self, pane: Pane) {
        self.open = (self.open != Some(pane)).then_some(pane);
        self.joysticks = joysticks::Remapping::default();
        self.help.wants_focus = true;
    }

    pub(super) fn browse(&mut self, drive: usize) {
        self.open = Some(Pane::Disks);
        self.browser = browser::Browser::at(drive);
    }
}

impl App {
    pub(super) fn side_pane(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        self.engine.lock().sticks_are_shown = self.panes.open == Some(Pane::Joysticks);
        let Some(open) = self.panes.open else { return };
        let frame = Frame::side_top_panel(ui.style()).inner_margin(10);
        let (name, group, width): (_, &[_], _) = match open {
            Pane::Program | Pane::Memory | Pane::Hardware => ("debugger", &Pane::DEBUGGING, 620.0),
            _ => ("pane", &Pane::ALL, 420.0),
        };
        let panel = Panel::right(name).frame(frame);
        panel.default_size(width).min_size(width).show(ui, |ui| {
            tabs(ui, group, open, commands);
            ui.separator();
            match open {
                Pane::Disks => self.disks_pane(ui, commands),
                Pane::Joysticks => self.joysticks_pane(ui),
                Pane::Printer => self.printer_pane(ui, commands),
                Pane::Settings => self.settings_pane(ui, commands),
                Pane::Help => self.panes.help.show(ui, self.model),
                Pane::Program | Pane::Memory | Pane::Hardware => {
                    self.debugger_pane(ui, open, commands)
                }
            }
        });
    }
}

fn tabs(ui: &mut Ui, group: &[(Pane, &str)], open: Pane, commands: &mut Vec<Command>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for &(pane, name) in group {
            if ui.selectable_label(pane == open, name).clicked() && pane != open {
                commands.push(Command::Toggle(pane));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("×").on_hover_text("Close the pane").clicked() {
                commands.push(Command::Toggle(open));
            }
        });
    });
}

pub(super) fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(6.0);
    ui.label(RichText::new(text).size(16.0).color(theme::BEIGE));
}

/// A sunken box as wide as the pane.
pub(super) fn well<T>(ui: &mut Ui, fill: Color32, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let frame = Frame::new().fill(fill).inner_margin(6).corner_radius(4);
    let shown = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 0.0;
        contents(ui)
    });
    shown.inner
}

/// Lines of text in a box that fills the pane. Only those in view are laid out.
pub(super) fn text_box(
    ui: &mut Ui,
    lines: &[String],
    (paper, ink): (Color32, Color32),
    follow: bool,
) {
    well(ui, paper, |ui| {
        let height = ui.text_style_height(&egui::TextStyle::Monospace);
        let area = egui::ScrollArea::both().id_salt("text").auto_shrink(false);
        area.stick_to_bottom(follow)
            .show_rows(ui, height, lines.len(), |ui, rows| {
                for line in &lines[rows] {
                    ui.add(egui::Label::new(RichText::new(line).monospace().color(ink)).extend());
                }
            });
    });
}
