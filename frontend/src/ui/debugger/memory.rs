//! The memory viewer: finding a place, and what can be done with the bytes that are selected.

use std::ops::Range;

use egui::{ComboBox, DragValue, Ui};
use emu_core::debug::{Breakpoint, Region};
use emu_core::{Address, Machine};

use super::bitmap::Bitmap;
use super::hex::{self, Hex};
use super::{Debug, action, field, mono};
use crate::runtime::models::{AnyMachine, Model};
use crate::ui::command::Purpose;
use crate::ui::{Command, theme};

#[derive(Default)]
pub(in crate::ui) struct Viewer {
    hex: Hex,
    bitmap: Bitmap,
    shows_bitmap: bool,
    place: String,
    wanted: String,
    complaint: Option<String>,
    /// Whether it has been anywhere. It opens at the program.
    is_placed: bool,
}

impl Viewer {
    pub(super) fn select(&mut self, bytes: Range<Address>) {
        (self.is_placed, self.complaint) = (true, None);
        self.hex.select(bytes);
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        model: &Model,
        commands: &mut Vec<Command>,
    ) {
        let regions = machine.inspect().regions();
        if !self.is_placed {
            let program = regions.iter().find(|region| region.name == "program");
            self.hex
                .start_at(program.map_or(Address(0), |region| region.range.start));
            self.is_placed = true;
        }
        self.hex.keep_within(machine.memory().size());
        ui.horizontal(|ui| self.finders(ui, machine, model, &regions));
        ui.horizontal(|ui| self.buttons(ui, machine, commands));
        let pointed = self.hex.pointed.unwrap_or(self.hex.selection().start);
        let (value, meaning) = (machine.peek(pointed), machine.inspect().describe(pointed));
        match &self.complaint {
            Some(complaint) => ui.label(mono(complaint).color(theme::RED)),
            None => {
                ui.label(mono(format!("{pointed} = {value:<3}  {meaning}")).color(theme::BEIGE))
            }
        };
        if self.shows_bitmap {
            self.bitmap.show(ui, machine, self.hex.selection().start);
        } else if self.hex.show(ui, machine, model, &regions) {
            self.complaint = None;
        }
    }

    fn finders(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        model: &Model,
        regions: &[Region],
    ) {
        if field(ui, "Go to", &mut self.place, "B800:0 or A$", 120.0) {
            match machine.inspect().resolve(&self.place) {
                Some(bytes) => self.select(bytes),
                None => self.complaint = Some(format!("{} is no variable or address", self.place)),
            }
        }
        if field(ui, "Find", &mut self.wanted, "C3 50 or \"text\"", 140.0) {
            let wanted = bytes_in(&self.wanted, model).filter(|bytes| !bytes.is_empty());
            let (wanted, after) = (wanted.unwrap_or_default(), self.hex.selection().start + 1);
            match machine
                .inspect()
                .search(&wanted, after)
                .filter(|_| !wanted.is_empty())
            {
                Some(start) => self.select(start..start + wanted.len() as u32),
                None => self.complaint = Some(format!("{} is nowhere in memory", self.wanted)),
            }
        }
        let here = hex::region_at(regions, self.hex.selection().start);
        let name = here.map_or("no region", |index| regions[index].name);
        let list = ComboBox::from_id_salt("regions").selected_text(name);
        list.width(150.0).height(600.0).show_ui(ui, |ui| {
            let mut sorted: Vec<_> = regions.iter().collect();
            sorted.sort_by_key(|region| region.range.start);
            for Region { name, range } in sorted {
                let text = mono(format!("{}  {name}", range.start)).color(hex::colour_of(name));
                if ui.selectable_label(false, text).clicked() {
                    self.select(range.start..range.start + 1);
                }
            }
        });
    }

    fn buttons(&mut self, ui: &mut Ui, machine: &mut AnyMachine, commands: &mut Vec<Command>) {
        let bytes = self.hex.selection();
        let (mut length, room) = (bytes.end.0 - bytes.start.0, machine.memory().size() as u32);
        let drag = DragValue::new(&mut length).range(1..=room - bytes.start.0);
        if ui
            .add(drag.suffix(" B"))
            .on_hover_text("How many bytes are selected")
            .changed()
        {
            self.hex.resize(length);
        }
        let help = "Go back to the statement that last changed these bytes";
        action(
            ui,
            commands,
            "Who wrote this?",
            help,
            Debug::FindWriter(bytes.clone()),
        );
        let mut is_watched = machine
            .breakpoints()
            .contains(&Breakpoint::Write(bytes.clone()));
        if ui.toggle_value(&mut is_watched, "Stop on change").changed() {
            commands.push(Command::Debug(Debug::Watch(bytes.clone())));
        }
        ui.toggle_value(&mut self.shows_bitmap, "Bitmap");
        if ui.button("Save…").clicked() {
            commands.push(Command::Choose(Purpose::SaveRange(bytes.clone())));
        }
        if ui.button("Load…").clicked() {
            commands.push(Command::Choose(Purpose::LoadRange(bytes.start)));
        }
    }
}

/// Bytes in hexadecimal with blanks between them; anything else, or what is in quotes, is text.
fn bytes_in(text: &str, model: &Model) -> Option<Vec<u8>> {
    let byte = |digits: &str| u8::from_str_radix(digits, 16).ok();
    let bytes: Option<_> = text.split_whitespace().map(byte).collect();
    bytes.or_else(|| text.trim_matches('"').chars().map(model.encode).collect())
}
