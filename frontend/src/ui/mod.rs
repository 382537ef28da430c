//! The menus, the monitor and the panes. They draw, and ask for [`Command`]s.
//!
//! [`App`] knows no window and no host. It reaches files and cables through a [`Host`].

mod actions;
pub(crate) mod command;
mod debugger;
pub(crate) mod dialog;
mod drives;
pub(crate) mod host;
pub(crate) mod keyboard;
mod menu;
mod monitor;
mod notices;
mod panes;
mod recovery;
pub(crate) mod settings;
mod status;
#[cfg(test)]
mod tests;
pub(crate) mod theme;
mod typing;

use anyhow::Result;
use egui::{CentralPanel, Panel, Popup, Ui};

use crate::runtime::FileId;
use crate::runtime::engine::Shared;
use crate::runtime::models::Model;
use dialog::Dialog;
use host::Host;
use keyboard::HeldKeys;
use monitor::Monitor;
use notices::Notices;
use panes::{Pane, Panes};
use settings::Settings;

pub(crate) use command::Command;
pub(crate) use typing::Taker;

/// What only a real window can do.
#[derive(Debug, PartialEq)]
pub(crate) enum Request {
    Copy(String),
    Paste,
    ToggleFullScreen,
    Close,
}

pub(crate) struct App {
    pub(crate) engine: Shared,
    pub(crate) settings: Settings,
    pub(crate) monitor: Monitor,
    pub(crate) requests: Vec<Request>,
    pub(crate) full_screen: bool,
    model: &'static Model,
    host: Box<dyn Host>,
    /// The settings as they are in their file.
    saved_settings: Settings,
    notices: Notices,
    panes: Panes,
    dialog: Option<Dialog>,
    held_keys: HeldKeys,
    /// A text field or a menu has the keyboard, and the machine does not.
    widgets_have_keys: bool,
    /// The line for newcomers is showing.
    welcoming: bool,
    styled: bool,
    stops_seen: u64,
}

impl App {
    /// `files` and `serial` are what the machine was started with, if anything.
    pub(crate) fn new(
        host: Box<dyn Host>,
        engine: Shared,
        settings: Settings,
        files: &[FileId],
        serial: Option<String>,
    ) -> Self {
        let model = engine.lock().station.model;
        let mut app = Self {
            engine,
            saved_settings: settings.clone(),
            settings,
            monitor: Monitor::default(),
            requests: Vec::new(),
            full_screen: false,
            model,
            host,
            notices: Notices::default(),
            panes: Panes::default(),
            dialog: None,
            held_keys: HeldKeys::default(),
            widgets_have_keys: false,
            welcoming: false,
            styled: false,
            stops_seen: 0,
        };
        files.iter().for_each(|file| app.remember(file));
        if let Some(spec) = serial {
            app.panes.serial.spec = spec;
        } else if let Some(spec) = &app.settings.serial {
            app.panes.serial.spec.clone_from(spec);
            app.panes.serial.connect(&*app.host);
        }
        let has_bundled_disk = app.drive_label(0).as_deref() == Some(status::BUNDLED_DISK);
        app.welcoming = !app.settings.welcomed && files.is_empty() && has_bundled_disk;
        app.offer_recovery();
        app.apply_settings();
        app
    }

    pub(crate) fn title(&self) -> String {
        format!("Beige: {}", self.model.title)
    }

    /// Lays out one frame, and does what was clicked.
    pub(crate) fn show(&mut self, ui: &mut Ui) {
        if !std::mem::replace(&mut self.styled, true) {
            theme::apply(ui.ctx());
            ui.ctx().request_discard("the style is new");
        }
        self.notice_errors();
        self.notice_stop();
        self.follow_call(ui.ctx());
        let mut commands = Vec::new();
        // In full screen, the bars come out when the pointer touches the top.
        let at_top = ui.input(|input| input.pointer.hover_pos().is_some_and(|at| at.y < 32.0));
        if !self.full_screen || at_top || Popup::is_any_open(ui.ctx()) {
            Panel::top("menu").show(ui, |ui| self.menu_bar(ui, &mut commands));
        }
        if !self.full_screen {
            Panel::bottom("status").show(ui, |ui| self.status_bar(ui, &mut commands));
        }
        self.welcome(ui, &mut commands);
        self.side_pane(ui, &mut commands);
        CentralPanel::no_frame().show(ui, |ui| {
            self.notices.show(ui);
            self.show_monitor(ui, &mut commands);
        });
        self.show_dialog(ui.ctx(), &mut commands);
        let dropped = ui.input(|input| input.raw.dropped_files.clone());
        commands.extend(
            dropped
                .into_iter()
                .filter_map(|file| file.path)
                .map(|path| Command::Open(FileId::new(path))),
        );

        for command in commands {
            self.execute(command);
            ui.ctx().request_repaint();
        }
        self.widgets_have_keys =
            ui.ctx().egui_wants_keyboard_input() || Popup::is_any_open(ui.ctx());
        self.apply_settings();
        if !ui.input(|input| input.pointer.any_down()) {
            let saved = self.save_settings();
            self.notices.report(saved);
        }
    }

    /// Whether BASIC was left, or the time given on the command line is over.
    pub(crate) fn is_finished(&self) -> bool {
        self.engine.lock().signs().finished
    }

    /// Puts a file at the top of the recent ones.
    fn remember(&mut self, file: &FileId) {
        if let Some(file) = self.host.canonical(file) {
            self.settings.remember(file);
        }
    }

    /// Passes the settings on to the parts that run without the window.
    pub(crate) fn apply_settings(&mut self) {
        let mut engine = self.engine.lock();
        engine.sticks.settings.clone_from(&self.settings.joysticks);
        engine.report_sticks();
        if let Some(speaker) = &engine.speaker {
            speaker.set_volume(if self.settings.muted {
                0.0
            } else {
                self.settings.volume
            });
        }
    }

    fn notice_errors(&mut self) {
        for error in std::mem::take(&mut self.engine.lock().errors) {
            self.notices.report(Err(error));
        }
    }

    /// Opens the debugger when that has stopped the machine.
    fn notice_stop(&mut self) {
        let stops = self.engine.lock().signs().stops;
        let is_open = Pane::DEBUGGING
            .iter()
            .any(|(pane, _)| self.panes.open == Some(*pane));
        if std::mem::replace(&mut self.stops_seen, stops) != stops && !is_open {
            self.panes.open = Some(Pane::Program);
        }
    }

    /// Writes the settings if they have changed. A failure is not tried again until the next change.
    pub(crate) fn save_settings(&mut self) -> Result<()> {
        if self.settings == self.saved_settings {
            return Ok(());
        }
        self.saved_settings.clone_from(&self.settings);
        self.host.write_settings(&self.settings)
    }
}
