//! Questions that must be answered before anything else: whether to go on, which file, and whether
//! to recover a program.

use egui::{Context, Id, Modal, Ui};

use super::App;
use super::command::{Command, Purpose};
use super::host::{FileDialog, LeftBehind};
use super::recovery::{self, Choice};

pub(super) enum Dialog {
    /// What would be lost, and the command that would lose it.
    Confirm(String, Command),
    File(Purpose, Box<dyn FileDialog>),
    Recover(LeftBehind),
}

/// How a dialog stands after a frame.
pub(crate) enum Answer<T> {
    None,
    Cancelled,
    Given(T),
}

impl App {
    pub(super) fn choose(&mut self, purpose: Purpose) {
        self.lose_focus();
        let dialog = self.host.ask_for_file(&purpose, self.model, &self.settings);
        self.dialog = Some(Dialog::File(purpose, dialog));
    }

    pub(super) fn show_dialog(&mut self, context: &Context, commands: &mut Vec<Command>) {
        self.dialog = match self.dialog.take() {
            None => None,
            Some(Dialog::Confirm(loss, command)) => match modal(context, |ui| confirm(ui, &loss)) {
                Answer::None => Some(Dialog::Confirm(loss, command)),
                Answer::Cancelled => None,
                Answer::Given(()) => {
                    self.execute_anyway(command);
                    None
                }
            },
            Some(Dialog::Recover(left)) => match modal(context, |ui| recovery::ask(ui, &left)) {
                Answer::None => Some(Dialog::Recover(left)),
                Answer::Cancelled => None,
                Answer::Given(Choice::Recover) => {
                    let recovered = self.recover(left);
                    self.notices.report(recovered);
                    None
                }
                Answer::Given(Choice::Discard) => {
                    self.notices.report(self.host.discard(left));
                    self.host.left_behind().map(Dialog::Recover)
                }
            },
            Some(Dialog::File(purpose, mut dialog)) => match dialog.show(context) {
                Answer::None => Some(Dialog::File(purpose, dialog)),
                Answer::Cancelled => None,
                Answer::Given(file) => {
                    commands.push(Command::Chosen(purpose, file));
                    None
                }
            },
        };
    }
}

/// Shows a dialog over everything else. Esc, or a click beside it, cancels it.
pub(crate) fn modal<T>(
    context: &Context,
    contents: impl FnOnce(&mut Ui) -> Answer<T>,
) -> Answer<T> {
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(16);
    let shown = Modal::new(Id::new("dialog"))
        .frame(frame)
        .show(context, contents);
    let answer = match shown.should_close() {
        true => Answer::Cancelled,
        false => shown.inner,
    };
    if !matches!(answer, Answer::None) {
        context.request_repaint();
    }
    answer
}

fn confirm(ui: &mut Ui, loss: &str) -> Answer<()> {
    ui.set_width(360.0);
    ui.heading("Are you sure?");
    ui.label(loss);
    ui.add_space(8.0);
    let buttons = ui.horizontal(|ui| (ui.button("Cancel"), ui.button("Go on anyway")));
    let (cancel, go_on) = buttons.inner;
    if ui.memory(|memory| memory.focused().is_none()) {
        cancel.request_focus();
    }
    match (cancel.clicked(), go_on.clicked()) {
        (true, _) => Answer::Cancelled,
        (_, true) => Answer::Given(()),
        _ => Answer::None,
    }
}
