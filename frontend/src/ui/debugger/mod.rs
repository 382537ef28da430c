//! The debugger's panes. They draw what the machine's inspector answers, and hold no truth.

mod actions;
mod bitmap;
mod breakpoints;
mod hardware;
mod hex;
mod listing;
mod memory;
mod program;
mod variables;

use std::time::Duration;

use egui::{Button, Key, RichText, TextEdit, TextStyle, Ui};
use emu_core::Machine;
use emu_core::debug::Stride;

use super::panes::Pane;
use super::{App, Command, theme};
use crate::runtime::engine::Engine;

pub(crate) use actions::Debug;

/// How often the panes look at a machine that runs.
const REFRESH: Duration = Duration::from_millis(50);

pub(super) const STEPS: [(&str, &str, Debug); 4] = [
    ("Step", "Run one statement", Debug::Step(Stride::Into)),
    (
        "Over",
        "Run one statement, and any subroutine that it calls",
        Debug::Step(Stride::Over),
    ),
    (
        "Out",
        "Run to the end of this subroutine",
        Debug::Step(Stride::Out),
    ),
    ("Back", "Undo one statement", Debug::StepBack),
];

#[derive(Default)]
pub(super) struct Debugger {
    program: program::Program,
    pub(super) memory: memory::Viewer,
}

impl App {
    pub(super) fn debugger_pane(&mut self, ui: &mut Ui, pane: Pane, commands: &mut Vec<Command>) {
        let engine = &mut *self.engine.lock();
        if !engine.paused {
            ui.ctx().request_repaint_after(REFRESH);
        }
        controls(ui, engine, commands);
        ui.separator();
        let (machine, panes) = (&mut engine.station.machine, &mut self.panes.debugger);
        match pane {
            Pane::Memory => panes.memory.show(ui, machine, self.model, commands),
            Pane::Hardware => hardware::show(ui, machine, commands),
            _ => panes.program.show(ui, machine, engine.paused, commands),
        }
    }
}

fn controls(ui: &mut Ui, engine: &mut Engine, commands: &mut Vec<Command>) {
    let behind = engine.station.machine.time_behind();
    ui.horizontal(|ui| {
        let run = Button::new(if engine.paused { "Run" } else { "Pause" });
        let run = ui.add(run.min_size([64.0, 0.0].into()));
        if run.on_hover_text(Command::Pause.shortcut()).clicked() {
            commands.push(Command::Pause);
        }
        for (label, help, debug) in STEPS {
            action(ui, commands, label, help, debug);
        }
        if let Some(behind) = behind {
            action(ui, commands, "Present", "Leave the past", Debug::Present);
            let seconds = Duration::from(behind).as_secs_f64();
            ui.colored_label(theme::AMBER, format!("{seconds:.3} s ago"));
        }
    });
    let place = match engine
        .station
        .machine
        .inspect()
        .location()
        .map(|at| at.line)
    {
        Some(Some(line)) => format!("in line {line}"),
        Some(None) => "in a direct command".into(),
        None => "at the prompt".into(),
    };
    match &engine.stop {
        _ if !engine.paused => ui.weak(format!("Running {place}")),
        Some(reason) => ui.colored_label(theme::AMBER, format!("{reason}. Paused {place}.")),
        None => ui.label(format!("Paused {place}.")),
    };
}

fn action(ui: &mut Ui, commands: &mut Vec<Command>, label: &str, help: &str, debug: Debug) {
    let command = Command::Debug(debug);
    let help = format!("{help}  {}", command.shortcut());
    if ui.button(label).on_hover_text(help).clicked() {
        commands.push(command);
    }
}

/// A field of one line with its name before it. Gives whether Enter was pressed in it.
fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str, width: f32) -> bool {
    let label = ui.label(name);
    let edit = TextEdit::singleline(text).font(TextStyle::Monospace);
    let edit = ui.add(edit.hint_text(hint).desired_width(width));
    edit.labelled_by(label.id).lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

fn mono(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace()
}
