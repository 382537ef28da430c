//! The table of variables and arrays. A value can be changed, and a name leads to its bytes.

use egui::{Button, Grid, Key, TextEdit, TextStyle, Ui};
use emu_core::debug::Variable;
use emu_core::{Address, Machine};

use super::{Debug, mono};
use crate::runtime::models::AnyMachine;
use crate::ui::menu::item;
use crate::ui::{Command, theme};

/// How many elements of an array are shown at a time.
const PAGE: usize = 50;

#[derive(Default)]
pub(super) struct Variables {
    /// The array that is unfolded, and the first of its elements that is shown.
    open: Option<(String, usize)>,
    /// Where the value lies that is being changed, and what has been typed for it.
    editing: Option<(Address, String)>,
}

impl Variables {
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        commands: &mut Vec<Command>,
    ) {
        let variables = machine.inspect().variables();
        if variables.is_empty() {
            ui.weak("There are no variables yet.");
        }
        ui.spacing_mut().interact_size.y = 18.0;
        ui.spacing_mut().button_padding.y = 0.0;
        Grid::new("variables")
            .min_col_width(110.0)
            .spacing([8.0, 2.0])
            .show(ui, |ui| {
                for variable in &variables {
                    name(ui, variable, "", commands);
                    let Some(count) = variable.elements else {
                        self.value(ui, variable, commands);
                        continue;
                    };
                    let Some(first) = self.pages(ui, variable, count) else {
                        continue;
                    };
                    for element in machine.inspect().elements(variable, first..first + PAGE) {
                        name(ui, &element, "  ", commands);
                        self.value(ui, &element, commands);
                    }
                }
            });
    }

    /// The buttons of an array. Gives the first element to show, if it is unfolded.
    fn pages(&mut self, ui: &mut Ui, array: &Variable, count: usize) -> Option<usize> {
        let open = self.open.as_ref().filter(|(name, _)| *name == array.name);
        let first = open.map(|(_, first)| *first);
        let mut show = |first: Option<usize>| self.open = first.map(|at| (array.name.clone(), at));
        ui.horizontal(|ui| {
            let label = format!("{count} elements");
            if ui.selectable_label(first.is_some(), label).clicked() {
                show(first.xor(Some(0)));
            }
            if let Some(first) = first.filter(|_| count > PAGE) {
                if ui.add_enabled(first > 0, Button::new("Earlier")).clicked() {
                    show(Some(first - PAGE));
                }
                if ui
                    .add_enabled(first + PAGE < count, Button::new("Later"))
                    .clicked()
                {
                    show(Some(first + PAGE));
                }
            }
        });
        ui.end_row();
        first
    }

    fn value(&mut self, ui: &mut Ui, variable: &Variable, commands: &mut Vec<Command>) {
        let place = variable.bytes.start;
        if let Some((_, typed)) = self.editing.as_mut().filter(|(at, _)| *at == place) {
            let edit = TextEdit::singleline(typed).font(TextStyle::Monospace);
            let edit = ui.add_sized([300.0, 18.0], edit);
            if !edit.lost_focus() {
                edit.request_focus();
            } else if let Some((_, value)) = self.editing.take()
                && ui.input(|input| input.key_pressed(Key::Enter))
            {
                let variable = variable.name.clone();
                commands.push(Command::Debug(Debug::Assign { variable, value }));
            }
        } else {
            let value = Button::new(mono(&variable.value).color(theme::BEIGE));
            let value = ui.add(value.frame_when_inactive(false));
            if value.on_hover_text("Click to change").clicked() {
                self.editing = Some((place, variable.value.clone()));
            }
        }
        ui.end_row();
    }
}

fn name(ui: &mut Ui, variable: &Variable, indent: &str, commands: &mut Vec<Command>) {
    let bytes = || variable.bytes.clone();
    let link = ui.link(mono(format!("{indent}{}", variable.name)));
    link.context_menu(|ui| {
        item(
            ui,
            commands,
            "Stop when it changes",
            Command::Debug(Debug::Watch(bytes())),
        );
        item(
            ui,
            commands,
            "Who wrote this?",
            Command::Debug(Debug::FindWriter(bytes())),
        );
    });
    let help = format!(
        "At {}. Click for its bytes, right-click for more",
        bytes().start
    );
    if link.on_hover_text(help).clicked() {
        commands.push(Command::Debug(Debug::ShowBytes(bytes())));
    }
}
