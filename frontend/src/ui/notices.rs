//! Messages over the monitor. News goes by itself; an error stays until it is dismissed.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;
use egui::{Align2, Area, Frame, Id, Label, Stroke, Ui, vec2};

use super::theme;

const NEWS_LASTS: Duration = Duration::from_secs(5);
const MOST_SHOWN: usize = 4;

struct Notice {
    text: String,
    /// None for an error.
    until: Option<Instant>,
}

#[derive(Default)]
pub(super) struct Notices(Vec<Notice>);

impl Notices {
    pub(super) fn report(&mut self, result: Result<()>) {
        if let Err(error) = result {
            self.add(format!("{error:#}"), None);
        }
    }

    pub(super) fn inform(&mut self, text: String) {
        self.add(text, Some(Instant::now() + NEWS_LASTS));
    }

    pub(super) fn saved(&mut self, path: &Path) {
        self.inform(format!("Saved {}", path.display()));
    }

    fn add(&mut self, text: String, until: Option<Instant>) {
        self.0.retain(|notice| notice.text != text);
        self.0.push(Notice { text, until });
        self.0.drain(..self.0.len().saturating_sub(MOST_SHOWN));
    }

    pub(super) fn show(&mut self, ui: &Ui) {
        let now = Instant::now();
        self.0
            .retain(|notice| notice.until.is_none_or(|until| until > now));
        if self.0.is_empty() {
            return;
        }
        let room = ui.max_rect();
        let area = Area::new(Id::new("notices")).pivot(Align2::CENTER_BOTTOM);
        area.fixed_pos(room.center_bottom() - vec2(0.0, 12.0))
            .show(ui.ctx(), |ui| {
                ui.set_width((room.width() - 40.0).clamp(160.0, 560.0));
                self.0.retain(|notice| notice.show(ui, now));
            });
    }
}

impl Notice {
    /// Gives false once it is dismissed.
    fn show(&self, ui: &mut Ui, now: Instant) -> bool {
        let edge = if self.until.is_some() {
            theme::BEIGE
        } else {
            theme::RED
        };
        let frame = Frame::popup(ui.style())
            .stroke(Stroke::new(1.5, edge))
            .inner_margin(10);
        let shown = frame.show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.add(Label::new(&self.text).wrap());
            if let Some(until) = self.until {
                ui.ctx().request_repaint_after(until - now);
            }
            self.until.is_some() || !ui.button("Dismiss").clicked()
        });
        shown.inner
    }
}
