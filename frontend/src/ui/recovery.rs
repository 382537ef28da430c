//! Offering the program that an earlier window has left unsaved.

use anyhow::{Result, anyhow};
use egui::Ui;
use emu_core::Machine;

use super::App;
use super::dialog::{Answer, Dialog};
use super::host::LeftBehind;

/// What the user may do with the program, besides leaving it for the next start.
pub(super) enum Choice {
    Recover,
    Discard,
}

pub(super) fn ask(ui: &mut Ui, left: &LeftBehind) -> Answer<Choice> {
    ui.set_width(400.0);
    ui.heading("Recover your program?");
    ui.label(format!(
        "Beige ended before a program for the {} was saved. It was last changed on {}.",
        left.model.title,
        left.written.format("%-d %B at %H:%M")
    ));
    ui.add_space(8.0);
    let labels = ["Recover", "Later", "Discard"];
    let [recover, later, discard] = ui.horizontal(|ui| labels.map(|it| ui.button(it))).inner;
    if ui.memory(|memory| memory.focused().is_none()) {
        recover.request_focus();
    }
    match [recover, later, discard].map(|button| button.clicked()) {
        [true, ..] => Answer::Given(Choice::Recover),
        [_, true, _] => Answer::Cancelled,
        [.., true] => Answer::Given(Choice::Discard),
        _ => Answer::None,
    }
}

impl App {
    pub(super) fn offer_recovery(&mut self) {
        self.dialog = self.host.left_behind().map(Dialog::Recover);
    }

    /// The old file goes only once the program is safe in this window's own.
    pub(super) fn recover(&mut self, left: LeftBehind) -> Result<()> {
        let file = self.host.read(&left.file)?;
        if left.model.name != self.model.name {
            self.change_machine(left.model.name)?;
        }
        self.restart(None);
        self.welcoming = false;
        let mut engine = self.engine.lock();
        let restored = engine.station.machine.restore_program(&file);
        restored.map_err(|cause| anyhow!("{}: {cause}", left.file))?;
        self.host.keep_unsaved(&mut engine)?;
        (self.notices).inform("The program is in memory again, and has still to be saved".into());
        self.host.discard(left)
    }
}
