//! The menus, the monitor and the panes. They draw, and ask for [`Command`]s.

mod actions;
pub(crate) mod command;
mod debugger;
pub(crate) mod dialog;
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

use std::sync::Arc;

use anyhow::Result;
use egui::{CentralPanel, Panel, Popup, Ui};
use parking_lot::FairMutex;

use crate::cli::Window;
use crate::desktop::home::Home;
use crate::desktop::opening;
use crate::desktop::recovery::Recovery;
use crate::runtime::engine::{Engine, Shared};
use crate::runtime::models::{self, Model};
use crate::ui::keyboard::HeldKeys;
use crate::ui::settings::Settings;
use dialog::Dialog;
use monitor::Monitor;
use notices::Notices;
use panes::{Pane, Panes};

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
    pub(crate) recovery: Recovery,
    pub(crate) settings: Settings,
    pub(crate) monitor: Monitor,
    pub(crate) requests: Vec<Request>,
    pub(crate) full_screen: bool,
    model: &'static Model,
    home: Home,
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
    pub(crate) fn new(arguments: &Window, home: Home) -> Result<Self> {
        let mut warnings = Vec::new();
        let settings = home.read_settings().unwrap_or_else(|error| {
            warnings.push(error);
            Settings::default()
        });
        let choice = arguments.options.choice(&arguments.files);
        let state = opening::state(arguments)?;
        let model = (state.as_ref().map(|state| state.model))
            .or(choice.named)
            .or(models::named(&settings.machine))
            .unwrap_or(choice.model());
        let station = opening::station(
            model,
            (arguments, state),
            (&home, settings.speed()),
            &mut warnings,
        )?;
        let mut engine = Engine::new(station, &arguments.options)?;
        engine.errors = warnings;
        let mut app = Self {
            engine: Arc::new(FairMutex::new(engine)),
            recovery: Recovery::in_folder(home.unsaved_programs()),
            saved_settings: settings.clone(),
            settings,
            monitor: Monitor::default(),
            requests: Vec::new(),
            full_screen: false,
            model,
            home,
            notices: Notices::default(),
            panes: Panes::default(),
            dialog: None,
            held_keys: HeldKeys::default(),
            widgets_have_keys: false,
            welcoming: false,
            styled: false,
            stops_seen: 0,
        };
        for file in &arguments.files {
            app.settings.remember(file);
        }
        if let Some(spec) = &arguments.options.serial {
            app.panes.serial.spec = spec.to_string();
        } else if let Some(spec) = &app.settings.serial {
            app.panes.serial.spec.clone_from(spec);
            app.panes.serial.connect();
        }
        let has_bundled_disk = app.drive_label(0).as_deref() == Some(status::BUNDLED_DISK);
        app.welcoming = !app.settings.welcomed && arguments.files.is_empty() && has_bundled_disk;
        app.offer_recovery();
        app.apply_settings();
        Ok(app)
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
                .map(Command::Open),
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

    /// Writes all that is still to be written.
    pub(crate) fn close(&mut self) -> Result<()> {
        let closed = self.recovery.shut_down(&mut self.engine.lock());
        closed.and(self.save_settings())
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

    /// One that fails is not tried again until the next change.
    fn save_settings(&mut self) -> Result<()> {
        if self.settings == self.saved_settings {
            return Ok(());
        }
        self.saved_settings.clone_from(&self.settings);
        self.home.write_settings(&self.settings)
    }
}
