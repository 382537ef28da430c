//! Questions that must be answered before anything else: whether to go on, which file, and whether
//! to recover a program.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use egui::{Context, Id, Modal, Ui};
use rfd::AsyncFileDialog;

use super::App;
use super::command::{Command, Purpose};
use super::recovery::{self, Choice};
use crate::desktop::picker::{Picker, Wanted};
use crate::desktop::recovery::LeftBehind;
use crate::host::kind::IMAGE_EXTENSIONS;

/// Where the system has no file dialog, it answers as if cancelled, but faster than a person can.
const TOO_QUICK: Duration = Duration::from_millis(700);
const POLL: Duration = Duration::from_millis(50);

pub(crate) enum Dialog {
    /// What would be lost, and the command that would lose it.
    Confirm(String, Command),
    /// The system's file dialog is open. The picker is for when there proves to be none.
    System(Picker, Receiver<SystemAnswer>),
    BuiltIn(Picker),
    Recover(LeftBehind),
}

pub(crate) enum SystemAnswer {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

/// How a dialog stands after a frame.
pub(crate) enum Answer<T> {
    None,
    Cancelled,
    Given(T),
}

impl App {
    pub(crate) fn choose(&mut self, purpose: Purpose) {
        let latest = self.settings.recent.first().and_then(|path| path.parent());
        let folder = latest.filter(|folder| folder.is_dir()).map(PathBuf::from);
        let folder = folder
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let picker = Picker::new(purpose, folder, self.model);
        self.lose_focus();
        self.dialog = Some(match self.settings.system_dialogs {
            true => {
                let answer = ask_system(&picker);
                Dialog::System(picker, answer)
            }
            false => Dialog::BuiltIn(picker),
        });
    }

    pub(crate) fn show_dialog(&mut self, context: &Context, commands: &mut Vec<Command>) {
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
                    self.notices.report(left.remove());
                    self.recovery.left_behind().map(Dialog::Recover)
                }
            },
            Some(Dialog::System(picker, answer)) => {
                context.request_repaint_after(POLL);
                match answer.try_recv() {
                    Err(TryRecvError::Empty) => Some(Dialog::System(picker, answer)),
                    Ok(SystemAnswer::Cancelled) => None,
                    Ok(SystemAnswer::Chosen(path)) => {
                        commands.push(Command::Chosen(picker.purpose, path));
                        None
                    }
                    Ok(SystemAnswer::NoDialog) | Err(_) => Some(Dialog::BuiltIn(picker)),
                }
            }
            Some(Dialog::BuiltIn(mut picker)) => match modal(context, |ui| picker.show(ui)) {
                Answer::None => Some(Dialog::BuiltIn(picker)),
                Answer::Cancelled => None,
                Answer::Given(path) => {
                    commands.push(Command::Chosen(picker.purpose, path));
                    None
                }
            },
        };
    }
}

fn modal<T>(context: &Context, contents: impl FnOnce(&mut Ui) -> Answer<T>) -> Answer<T> {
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

/// Opens the system's dialog, and waits for it on a thread so that the picture keeps moving.
fn ask_system(picker: &Picker) -> Receiver<SystemAnswer> {
    let mut dialog = AsyncFileDialog::new()
        .set_title(&picker.title)
        .set_directory(&picker.folder);
    if picker.only_images {
        let extensions = IMAGE_EXTENSIONS.iter().chain(&["zip"]);
        let both: Vec<String> = extensions
            .flat_map(|&it| [it.to_uppercase(), it.into()])
            .collect();
        dialog = dialog
            .add_filter("Disk images", &both)
            .add_filter("All files", &["*"]);
    }
    let (wanted, name) = (picker.wanted, picker.name.clone());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let opened = Instant::now();
        let chosen = match wanted {
            Wanted::File => pollster::block_on(dialog.pick_file()),
            Wanted::Folder => pollster::block_on(dialog.pick_folder()),
            Wanted::NewFile => pollster::block_on(dialog.set_file_name(name).save_file()),
        };
        sender.send(match chosen {
            Some(file) => SystemAnswer::Chosen(file.path().into()),
            None if opened.elapsed() < TOO_QUICK => SystemAnswer::NoDialog,
            None => SystemAnswer::Cancelled,
        })
    });
    receiver
}
