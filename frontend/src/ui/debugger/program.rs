//! The BASIC pane: the listing, and under it one of the tables about the program.

use std::time::Duration;

use egui::{Grid, Panel, ProgressBar, ScrollArea, Ui};
use emu_core::Machine;

use super::breakpoints::Entry;
use super::listing::Listing;
use super::variables::Variables;
use super::{field, mono};
use crate::runtime::models::AnyMachine;
use crate::ui::{Command, theme};

#[derive(Clone, Copy, Default, PartialEq)]
enum Table {
    #[default]
    Variables,
    Watches,
    Stack,
    Breakpoints,
    Files,
    Profile,
}

const TABLES: [(Table, &str); 6] = [
    (Table::Variables, "Variables"),
    (Table::Watches, "Watches"),
    (Table::Stack, "Stack"),
    (Table::Breakpoints, "Breakpoints"),
    (Table::Files, "Files"),
    (Table::Profile, "Profile"),
];

#[derive(Default)]
pub(super) struct Program {
    listing: Listing,
    table: Table,
    variables: Variables,
    watches: Vec<String>,
    new_watch: String,
    new_breakpoint: Entry,
}

impl Program {
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        is_paused: bool,
        commands: &mut Vec<Command>,
    ) {
        let panel = Panel::bottom("tables")
            .frame(egui::Frame::NONE)
            .resizable(true);
        panel.default_size(260.0).min_size(140.0).show(ui, |ui| {
            ui.add_space(6.0);
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (table, name) in TABLES {
                    ui.selectable_value(&mut self.table, table, name);
                }
            });
            let area = ScrollArea::both()
                .id_salt(self.table as u8)
                .auto_shrink(false);
            area.show(ui, |ui| match self.table {
                Table::Variables => self.variables.show(ui, machine, commands),
                Table::Watches => self.watches(ui, machine),
                Table::Stack => self.stack(ui, machine),
                Table::Breakpoints => self.new_breakpoint.show(ui, machine, commands),
                Table::Files => files(ui, machine),
                Table::Profile => self.profile(ui, machine),
            });
        });
        self.listing.show(ui, machine, is_paused);
    }

    fn watches(&mut self, ui: &mut Ui, machine: &AnyMachine) {
        let hint = "an expression, then Enter";
        let entered = ui.horizontal(|ui| field(ui, "Watch", &mut self.new_watch, hint, 300.0));
        if entered.inner && !self.new_watch.trim().is_empty() {
            self.watches.push(std::mem::take(&mut self.new_watch));
        }
        Grid::new("watches").min_col_width(0.0).show(ui, |ui| {
            self.watches.retain(|expression| {
                let is_kept = !ui.button("×").on_hover_text("Remove").clicked();
                ui.label(mono(expression));
                match machine.evaluate(expression) {
                    Ok(value) => ui.label(mono(value).color(theme::BEIGE)),
                    Err(error) => ui.colored_label(theme::RED, error),
                };
                ui.end_row();
                is_kept
            });
        });
    }

    fn stack(&mut self, ui: &mut Ui, machine: &mut AnyMachine) {
        let stack = machine.inspect().stack();
        if stack.is_empty() {
            ui.weak("No subroutine or loop is under way.");
        }
        Grid::new("stack").show(ui, |ui| {
            for entry in stack {
                ui.label(mono(entry.text));
                if let Some(line) = entry.line {
                    self.line_link(ui, format!("back to line {line}"), line);
                }
                ui.end_row();
            }
        });
    }

    fn profile(&mut self, ui: &mut Ui, machine: &mut AnyMachine) {
        let mut on = machine.profile().is_some();
        if ui
            .checkbox(&mut on, "Measure where the machine's time goes")
            .changed()
        {
            machine.set_profiling(on);
        }
        let mut lines: Vec<_> = machine.profile().into_iter().flatten().collect();
        lines.sort_by_key(|(_, cost)| std::cmp::Reverse(cost.time));
        let seconds = |time| Duration::from(time).as_secs_f32();
        let total: f32 = lines.iter().map(|(_, cost)| seconds(cost.time)).sum();
        Grid::new("profile").show(ui, |ui| {
            for (&line, cost) in lines.into_iter().take(100) {
                self.line_link(ui, format!("line {line}"), line);
                ui.label(mono(format!("{:>9} runs", cost.runs)));
                ui.label(mono(format!("{:>9.3} s", seconds(cost.time))));
                let share = ProgressBar::new(seconds(cost.time) / total);
                ui.add(share.desired_width(200.0).show_percentage());
                ui.end_row();
            }
        });
    }

    fn line_link(&mut self, ui: &mut Ui, text: String, line: u32) {
        if ui.link(text).clicked() {
            self.listing.wanted = Some(line);
        }
    }
}

fn files(ui: &mut Ui, machine: &mut AnyMachine) {
    let files = machine.inspect().files();
    if files.is_empty() {
        ui.weak("No file is open.");
    }
    for file in files {
        ui.label(mono(file));
    }
}
