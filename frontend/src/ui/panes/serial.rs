//! The settings of the serial port.

use std::thread::{self, JoinHandle};
use std::time::Duration;

use anyhow::{Result, anyhow};
use egui::{Context, TextEdit, Ui};

use crate::host::serial::{Line, Spec};
use crate::ui::{App, theme};

const POLL: Duration = Duration::from_millis(50);

/// What can be on the port, and how `--serial` spells an example of it.
const EXAMPLES: [(&str, &str); 5] = [
    ("Call a host", "tcp:localhost:2323"),
    ("Take calls", "listen:2323"),
    ("Terminal", "pty"),
    ("Loopback", "loopback"),
    (
        "Real port",
        if cfg!(windows) {
            "COM1"
        } else {
            "/dev/ttyUSB0"
        },
    ),
];

#[derive(Default)]
pub(in crate::ui) struct Port {
    pub(in crate::ui) spec: String,
    /// A host may be slow to answer, so the call is made on a thread.
    calling: Option<JoinHandle<Result<Line>>>,
}

impl Port {
    pub(in crate::ui) fn connect(&mut self) {
        let spec = self.spec.trim().to_owned();
        self.calling = Some(thread::spawn(move || Line::open(&spec.parse::<Spec>()?)));
    }
}

impl App {
    pub(super) fn serial_settings(&mut self, ui: &mut Ui) {
        let engine = self.engine.lock();
        let connected = engine
            .station
            .line
            .as_ref()
            .map(|line| line.whereabouts.clone());
        drop(engine);
        let port = &mut self.panes.serial;
        if port.calling.is_some() {
            ui.label(format!("Connecting to {}…", port.spec));
        } else if let Some(whereabouts) = connected {
            let whereabouts = whereabouts.unwrap_or_else(|| format!("is on {}", port.spec));
            ui.colored_label(theme::GREEN, format!("The port {whereabouts}"));
            if ui.button("Disconnect").clicked() {
                self.settings.serial = None;
                // Its last bytes may take a moment to leave, and the machine need not wait.
                let line = self.engine.lock().station.connect(None);
                drop(line);
            }
        } else {
            ui.horizontal_wrapped(|ui| {
                for (name, example) in EXAMPLES {
                    if ui.radio(port.spec == example, name).clicked() {
                        port.spec = example.into();
                    }
                }
            });
            ui.horizontal(|ui| {
                ui.add(TextEdit::singleline(&mut port.spec).hint_text("Nothing is connected"));
                let button = egui::Button::new("Connect");
                if ui
                    .add_enabled(!port.spec.trim().is_empty(), button)
                    .clicked()
                {
                    port.connect();
                    ui.ctx().request_repaint();
                }
            });
            ui.weak("Programs set the rate and the parity.");
        }
    }

    /// Plugs in the line once its call has been answered.
    pub(in crate::ui) fn follow_call(&mut self, context: &Context) {
        let port = &mut self.panes.serial;
        if port.calling.is_some() {
            context.request_repaint_after(POLL);
        }
        if let Some(call) = port.calling.take_if(|call| call.is_finished()) {
            let line = call
                .join()
                .unwrap_or_else(|_| Err(anyhow!("the call failed")));
            self.settings.serial = line.is_ok().then(|| port.spec.clone());
            let plugged = line.map(|line| self.engine.lock().station.connect(Some(line)));
            self.notices.report(plugged.map(drop));
        }
    }
}
