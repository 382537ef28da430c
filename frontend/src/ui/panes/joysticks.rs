//! The pane that shows the sticks as the machine sees them, and says what works them.

use egui::{Button, Grid, ScrollArea, Sense, Slider, Stroke, StrokeKind, Ui, Vec2, vec2};
use emu_core::Stick;
use winit::keyboard::KeyCode;

use super::heading;
use crate::runtime::engine::sticks::{ACTIONS, Control, Slot, StickSettings};
use crate::ui::keyboard::KeyPress;
use crate::ui::{App, theme};

const GATE: f32 = 96.0;

#[derive(Clone, Copy, PartialEq)]
enum Device {
    Keyboard,
    Pad,
}

/// The entry that waits for a key or a pad's control.
#[derive(Default)]
pub(in crate::ui) struct Remapping(Option<(Device, Slot)>);

impl Remapping {
    /// Takes the key if an entry waits. Esc leaves the entry as it was.
    pub(in crate::ui) fn assign_key(
        &mut self,
        press: &KeyPress,
        settings: &mut StickSettings,
    ) -> bool {
        let waiting = self.0.take();
        let key = press.code().filter(|&key| key != KeyCode::Escape);
        if let (Some((Device::Keyboard, (stick, action))), Some(key)) = (waiting, key) {
            settings.mappings[stick].keys[action] = key;
        }
        waiting.is_some()
    }

    fn assign_control(&mut self, control: Control, settings: &mut StickSettings) {
        if let Some((_, (stick, action))) = self.0.take_if(|(device, _)| *device == Device::Pad) {
            settings.mappings[stick].pad[action] = control;
        }
    }

    fn table(&mut self, ui: &mut Ui, stick: usize, settings: &StickSettings) {
        let mapping = &settings.mappings[stick];
        Grid::new(stick).spacing([6.0, 3.0]).show(ui, |ui| {
            for (action, name) in ACTIONS.into_iter().enumerate() {
                ui.label(name);
                let key = format!("{:?}", mapping.keys[action]);
                let key = key
                    .trim_start_matches("Key")
                    .trim_start_matches("Digit")
                    .to_owned();
                let control = mapping.pad[action].to_string();
                for (device, label) in [(Device::Keyboard, key), (Device::Pad, control)] {
                    let entry = Some((device, (stick, action)));
                    let waits = self.0 == entry;
                    let button = Button::new(if waits { "Press it…" } else { &label });
                    if ui
                        .add(button.selected(waits).min_size(vec2(104.0, 0.0)))
                        .clicked()
                    {
                        self.0 = entry.filter(|_| !waits);
                    }
                }
                ui.end_row();
            }
        });
    }
}

impl App {
    pub(super) fn joysticks_pane(&mut self, ui: &mut Ui) {
        let (remapping, settings) = (&mut self.panes.joysticks, &mut self.settings.joysticks);
        let mut engine = self.engine.lock();
        if let Some(control) = engine.sticks.last_pressed.take() {
            remapping.assign_control(control, settings);
        }
        let held = engine.sticks.reported;
        let pads = [0, 1].map(|stick| engine.sticks.pad_name(stick).map(String::from));
        drop(engine);

        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (stick, pad) in pads.iter().enumerate() {
                heading(ui, ["Stick A", "Stick B"][stick]);
                ui.weak(
                    pad.as_deref()
                        .unwrap_or("No gamepad: plug one in at any time."),
                );
                ui.horizontal_top(|ui| {
                    ui.vertical(|ui| gate(ui, held[stick]));
                    remapping.table(ui, stick, settings);
                });
            }
            ui.weak("Click a key or a control to change it.");
            ui.separator();
            let zone = Slider::new(
                &mut settings.dead_zone,
                0.0..=StickSettings::WIDEST_DEAD_ZONE,
            );
            ui.add(zone.text("Dead zone").max_decimals(2));
            ui.checkbox(&mut settings.use_keys, "Keys work the sticks")
                .on_hover_text("They type as usual, except while a program reads the sticks.");
            ui.checkbox(&mut settings.swap_pads, "Swap the two gamepads");
            if ui.button("Back to the defaults").clicked() {
                *settings = StickSettings::default();
            }
        });
    }
}

/// A stick from above, with its buttons under it.
fn gate(ui: &mut Ui, stick: Stick) {
    let (area, _) = ui.allocate_exact_size(vec2(GATE, GATE + 26.0), Sense::hover());
    let (gate, painter) = (area.with_max_y(area.min.y + GATE), ui.painter());
    let line = Stroke::new(1.0, theme::RAISED);
    painter.rect(gate, 6, theme::WELL, line, StrokeKind::Inside);
    painter.hline(gate.x_range(), gate.center().y, line);
    painter.vline(gate.center().x, gate.y_range(), line);
    let knob = gate.center() + Vec2::new(stick.x, stick.y) * (GATE / 2.0 - 12.0);
    painter.line_segment([gate.center(), knob], Stroke::new(4.0, theme::BEIGE));
    painter.circle_filled(knob, 9.0, theme::AMBER);
    for (button, x) in [(0, -16.0), (1, 16.0)] {
        let fill = if stick.buttons >> button & 1 != 0 {
            theme::RED
        } else {
            theme::WELL
        };
        painter.circle(
            gate.center_bottom() + vec2(x, 16.0),
            8.0,
            fill,
            Stroke::new(1.0, theme::BEIGE),
        );
    }
    ui.small(format!("x {:+.2}  y {:+.2}", stick.x, stick.y));
}
