//! The settings of the serial port.

use std::time::Duration;

use egui::{Context, TextEdit, Ui};

use crate::ui::host::{Host, SerialCall};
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
    calling: Option<SerialCall>,
}

impl Port {
    pub(in crate::ui) fn connect(&mut self, host: &dyn Host) {
        self.calling = Some(host.call(self.spec.trim()));
    }
}

impl App {
    pub(super) fn serial_settings(&mut self, ui: &mut Ui) {
        let engine = self.engine.lock();
        let connected = engine
            .station
            .line
            .as_ref()
            .map(|line| line.whereabouts().map(String::from));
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
                    port.connect(&*self.host);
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
        if let Some(line) = port.calling.as_mut().and_then(|call| call()) {
            port.calling = None;
            self.settings.serial = line.is_ok().then(|| port.spec.clone());
            let plugged = line.map(|line| self.engine.lock().station.connect(Some(line)));
            self.notices.report(plugged.map(drop));
        }
    }
}
