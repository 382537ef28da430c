//! Where the monitor lies in the window, the lights on it, and the text selected on its screen.
//!
//! The case and the tube are drawn underneath, by `window::crt`.

use std::ops::RangeInclusive;

use egui::{
    Align2, Color32, CursorIcon, FontId, PointerButton, Pos2, Rect, Response, Sense, Ui, Vec2, vec2,
};
use emu_core::{Frame, Input, Machine, TextScreen};

use super::debugger::Debug;
use super::{App, Command, menu, theme};
use crate::ui::settings::{Settings, Tube};

/// Lengths on the monitor, in heights of its picture.
const PICTURE: Vec2 = vec2(4.0 / 3.0, 1.0);
const OVERSCAN: f32 = 0.03;
const RIM: f32 = 0.048;
const CHIN: f32 = 0.046;
const DESK: f32 = 0.012;
/// How far the corners of the picture are drawn in.
const CURVATURE: f32 = 0.016;
const LETTERING: Color32 = Color32::from_rgb(92, 82, 64);

/// The parts of the monitor, in points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Geometry {
    pub(crate) picture: Rect,
    /// The picture and the border around it.
    pub(crate) glass: Rect,
    pub(crate) case: Option<Rect>,
    pub(crate) curvature: f32,
}

impl Geometry {
    /// The largest monitor that fits the room.
    fn fit(room: Rect, settings: &Settings, bezel: bool) -> Self {
        let flat = settings.tube == Tube::Sharp;
        let overscan = if flat && !bezel { 0.0 } else { OVERSCAN };
        let [rim, chin, desk] = [RIM, CHIN, DESK].map(|length| length * f32::from(bezel));
        let whole = PICTURE + Vec2::splat(2.0 * (overscan + rim + desk)) + vec2(0.0, chin);
        let unit = (room.size() / whole).min_elem().max(1.0);
        let centre = room.center() - vec2(0.0, chin * unit / 2.0);
        let picture = Rect::from_center_size(centre, PICTURE * unit);
        let glass = picture.expand(overscan * unit);
        let case = glass.expand(rim * unit);
        Self {
            picture,
            glass,
            case: bezel.then(|| case.with_max_y(case.max.y + chin * unit)),
            curvature: if flat { 0.0 } else { CURVATURE },
        }
    }

    /// The cell nearest to a point, counted in reading order. The shader bends it the same way.
    fn cell_at(&self, point: Pos2, [columns, rows]: [usize; 2]) -> usize {
        let flat = (point - self.picture.center()) / self.picture.size() * 2.0;
        let bent = flat * (Vec2::splat(1.0) + self.curvature * (flat * flat).yx());
        let index = |along: f32, count: usize| {
            (((along + 1.0) / 2.0 * count as f32) as usize).min(count.saturating_sub(1))
        };
        index(bent.y, rows) * columns + index(bent.x, columns)
    }
}

#[derive(Default)]
pub(crate) struct Monitor {
    pub(crate) geometry: Option<Geometry>,
    /// Columns and rows, when the selection was made.
    pub(crate) grid: [usize; 2],
    /// The cells where a drag began and where it is.
    dragged: Option<(usize, usize)>,
    /// Where the context menu was opened.
    pixel: (usize, usize),
    /// Where the machine has been told that its mouse is, and its buttons.
    mouse: (usize, u8),
}

impl Monitor {
    pub(crate) fn selection(&self) -> Option<RangeInclusive<usize>> {
        self.dragged.map(|(from, to)| from.min(to)..=from.max(to))
    }

    /// Gives whether there was a selection.
    pub(super) fn unselect(&mut self) -> bool {
        self.dragged.take().is_some()
    }

    /// The selection, or else the whole screen.
    pub(super) fn selected_text(&self, screen: &TextScreen) -> String {
        let cells = self.selection().unwrap_or(0..=usize::MAX);
        let mut lines = Vec::new();
        for (row, text) in screen.rows.iter().enumerate() {
            let selected = text.chars().zip(row * screen.columns..);
            let selected = selected.filter(|(_, cell)| cells.contains(cell));
            let line: String = selected.map(|(character, _)| character).collect();
            if !line.is_empty() {
                lines.push(line.trim_end().to_owned());
            }
        }
        lines.join("\n")
    }
}

impl App {
    pub(super) fn show_monitor(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let bezel = self.settings.bezel && !self.full_screen;
        let geometry = Geometry::fit(ui.max_rect(), &self.settings, bezel);
        self.monitor.geometry = Some(geometry);
        if let Some(case) = geometry.case {
            self.front_panel(
                ui,
                case.with_min_y(geometry.glass.max.y),
                geometry.picture.height(),
            );
        }

        let screen = ui.allocate_rect(geometry.glass, Sense::CLICK | Sense::DRAG);
        if self.model.has_mouse {
            let is_ours = ui.input(|input| input.modifiers.shift) || screen.context_menu_opened();
            self.move_mouse(ui, &screen, geometry, is_ours);
            if !is_ours {
                return;
            }
        }
        if let Some(at) = screen
            .interact_pointer_pos()
            .filter(|_| screen.secondary_clicked())
        {
            let frame = &self.engine.lock().frame;
            let pixel = geometry.cell_at(at, [frame.width, frame.height]);
            self.monitor.pixel = (pixel % frame.width, pixel / frame.width);
        }
        screen.context_menu(|ui| {
            menu::edit_menu(ui, commands);
            let (x, y) = self.monitor.pixel;
            menu::item(
                ui,
                commands,
                "Who drew this?",
                Command::Debug(Debug::FindPainter(x, y)),
            );
        });
        if screen.clicked() {
            self.monitor.unselect();
        }
        if screen.dragged_by(PointerButton::Primary)
            && let Some(at) = screen.interact_pointer_pos()
            && let Some(from) = ui.input(|input| input.pointer.press_origin())
        {
            let text = self.engine.lock().station.machine.text();
            let grid = [text.columns, text.rows.len()];
            self.monitor.grid = grid;
            self.monitor.dragged = Some((geometry.cell_at(from, grid), geometry.cell_at(at, grid)));
            ui.ctx().set_cursor_icon(CursorIcon::Text);
        }
    }

    /// The tube that shows a picture.
    pub(crate) fn tube(&self, frame: &Frame) -> Tube {
        match self.settings.tube {
            Tube::Colour if self.model.white_lines == Some(frame.scan_lines) => Tube::White,
            chosen => chosen,
        }
    }

    /// Has the machine's mouse follow the host's. While the window keeps the buttons for itself, or
    /// the pointer is elsewhere, the machine's are up.
    fn move_mouse(&mut self, ui: &Ui, screen: &Response, geometry: Geometry, is_ours: bool) {
        let at = screen
            .interact_pointer_pos()
            .or(screen.hover_pos())
            .filter(|_| !is_ours);
        let mut engine = self.engine.lock();
        let size = [engine.frame.width.max(1), engine.frame.height];
        let mut mouse = (self.monitor.mouse.0, 0);
        if let Some(at) = at {
            let is_down = |button| {
                ui.input(|it| it.pointer.button_down(button) || it.pointer.button_pressed(button))
            };
            let [left, right] = [PointerButton::Primary, PointerButton::Secondary].map(is_down);
            mouse = (
                geometry.cell_at(at, size),
                u8::from(left) | u8::from(right) << 1,
            );
            ui.ctx().set_cursor_icon(CursorIcon::None);
        }
        if std::mem::replace(&mut self.monitor.mouse, mouse) != mouse {
            let (pixel, buttons) = mouse;
            let (x, y) = ((pixel % size[0]) as u16, (pixel / size[0]) as u16);
            engine.input(&Input::Mouse { x, y, buttons });
            // A press and its release may have come together.
            ui.ctx().request_repaint();
            if buttons != 0 {
                self.monitor.unselect();
            }
        }
    }

    /// The badge and the lights under the tube.
    fn front_panel(&self, ui: &Ui, chin: Rect, unit: f32) {
        let (painter, y) = (ui.painter(), chin.center().y + 0.008 * unit);
        let write = |x: f32, align, text: &str, size: f32| {
            painter.text(
                Pos2::new(x, y),
                align,
                text,
                FontId::proportional(size * unit),
                LETTERING,
            )
        };
        let badge = write(
            chin.min.x + 0.075 * unit,
            Align2::LEFT_CENTER,
            "BEIGE",
            0.032,
        );
        write(
            badge.max.x + 0.02 * unit,
            Align2::LEFT_CENTER,
            self.model.title,
            0.021,
        );

        let engine = self.engine.lock();
        let power = if engine.paused {
            theme::AMBER
        } else {
            theme::GREEN
        };
        let drives = self.model.drives.iter().zip(engine.signs().lights);
        let drives = drives
            .take(self.model.disk_drives)
            .map(|(name, on)| (*name, theme::RED, on));
        let mut x = chin.max.x - 0.085 * unit;
        for (name, colour, on) in [("POWER", power, true)].into_iter().chain(drives.rev()) {
            let (centre, radius) = (Pos2::new(x, y), 0.0075 * unit);
            painter.circle_filled(centre, radius * 1.3, LETTERING);
            if on {
                painter.circle_filled(centre, radius * 2.0, colour.gamma_multiply(0.25));
            }
            let dark = colour.lerp_to_gamma(Color32::BLACK, 0.72);
            painter.circle_filled(centre, radius, if on { colour } else { dark });
            x = write(x - 0.02 * unit, Align2::RIGHT_CENTER, name, 0.018)
                .min
                .x
                - 0.045 * unit;
        }
    }
}
