//! The table of breakpoints.

use egui::{TextEdit, TextStyle, Ui};
use emu_core::debug::Breakpoint;
use emu_core::{Machine, Port};

use super::{Debug, field};
use crate::runtime::models::AnyMachine;
use crate::ui::{Command, theme};

/// What is being typed for a new breakpoint.
#[derive(Default)]
pub(super) struct Entry {
    line: String,
    bytes: String,
    port: String,
    complaint: Option<String>,
}

pub(super) fn toggle(machine: &mut AnyMachine, breakpoint: Breakpoint) {
    let breakpoints = machine.breakpoints();
    match breakpoints.iter().position(|old| *old == breakpoint) {
        Some(index) => drop(breakpoints.remove(index)),
        None => breakpoints.push(breakpoint),
    }
}

impl Entry {
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        commands: &mut Vec<Command>,
    ) {
        ui.horizontal(|ui| self.fields(ui, machine, commands));
        if let Some(complaint) = &self.complaint {
            ui.colored_label(theme::RED, complaint);
        }
        let mut on_error = machine.breakpoints().contains(&Breakpoint::Error);
        if ui
            .checkbox(&mut on_error, "Stop before any error")
            .changed()
        {
            toggle(machine, Breakpoint::Error);
        }
        let mut breakpoints = std::mem::take(machine.breakpoints());
        breakpoints.retain_mut(|breakpoint| {
            *breakpoint == Breakpoint::Error
                || ui.horizontal(|ui| row(ui, machine, breakpoint)).inner
        });
        *machine.breakpoints() = breakpoints;
    }

    fn fields(&mut self, ui: &mut Ui, machine: &mut AnyMachine, commands: &mut Vec<Command>) {
        if field(ui, "Line", &mut self.line, "120", 60.0) {
            let lines = machine.inspect().listing();
            let line = |text: &str| {
                let number = text.parse().ok()?;
                let condition = None;
                let exists = lines.iter().any(|line| line.number == number);
                exists.then_some(Breakpoint::Line { number, condition })
            };
            let line = accept(
                &mut self.line,
                &mut self.complaint,
                "line of the program",
                line,
            );
            machine.breakpoints().extend(line);
        }
        if field(ui, "Change of", &mut self.bytes, "A% or B800:0", 130.0) {
            let resolve = |text: &str| machine.inspect().resolve(text);
            let bytes = accept(
                &mut self.bytes,
                &mut self.complaint,
                "variable or address",
                resolve,
            );
            commands.extend(bytes.map(Debug::Watch).map(Command::Debug));
        }
        if field(ui, "Port", &mut self.port, "3D9", 60.0) {
            let port = |text: &str| u16::from_str_radix(text, 16).ok();
            let port = accept(
                &mut self.port,
                &mut self.complaint,
                "port in hexadecimal",
                port,
            );
            machine
                .breakpoints()
                .extend(port.map(Port).map(Breakpoint::Port));
        }
    }
}

/// Reads a field and empties it, or else says that it is no `wanted`.
fn accept<T>(
    text: &mut String,
    complaint: &mut Option<String>,
    wanted: &str,
    read: impl FnOnce(&str) -> Option<T>,
) -> Option<T> {
    let found = read(text.trim());
    *complaint = found
        .is_none()
        .then(|| format!("\"{text}\" is no {wanted}."));
    found.inspect(|_| text.clear())
}

/// Gives whether the breakpoint stays.
fn row(ui: &mut Ui, machine: &mut AnyMachine, breakpoint: &mut Breakpoint) -> bool {
    let stays = !ui.button("×").on_hover_text("Remove").clicked();
    match breakpoint {
        Breakpoint::Line { number, condition } => {
            let label = ui.label(format!("Before line {number}, if"));
            let mut text = condition.take().unwrap_or_default();
            let edit = TextEdit::singleline(&mut text).font(TextStyle::Monospace);
            ui.add(edit.hint_text("always")).labelled_by(label.id);
            *condition = Some(text).filter(|text| !text.trim().is_empty());
        }
        Breakpoint::Write(bytes) => {
            let (start, count) = (bytes.start, bytes.end.0 - bytes.start.0);
            let what = machine.inspect().describe(start);
            ui.label(format!(
                "After a change of {count} bytes from {start} ({what})"
            ));
        }
        Breakpoint::Port(Port(port)) => drop(ui.label(format!("After a use of port {port:X}"))),
        _ => {}
    }
    stays
}
