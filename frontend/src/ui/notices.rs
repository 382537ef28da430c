//! Messages over the monitor. News goes by itself; an error stays until it is dismissed.

use anyhow::Result;
use egui::{Align2, Area, Frame, Id, Label, Stroke, Ui, vec2};

use super::theme;
use crate::runtime::FileId;

const NEWS_SECONDS: f64 = 5.0;
const MOST_SHOWN: usize = 4;

struct Notice {
    text: String,
    is_news: bool,
    /// When it was first shown, in egui's seconds.
    shown_at: Option<f64>,
}

#[derive(Default)]
pub(super) struct Notices(Vec<Notice>);

impl Notices {
    pub(super) fn report(&mut self, result: Result<()>) {
        if let Err(error) = result {
            self.add(format!("{error:#}"), false);
        }
    }

    pub(super) fn inform(&mut self, text: String) {
        self.add(text, true);
    }

    pub(super) fn saved(&mut self, file: &FileId) {
        self.inform(format!("Saved {file}"));
    }

    fn add(&mut self, text: String, is_news: bool) {
        self.0.retain(|notice| notice.text != text);
        self.0.push(Notice {
            text,
            is_news,
            shown_at: None,
        });
        self.0.drain(..self.0.len().saturating_sub(MOST_SHOWN));
    }

    pub(super) fn show(&mut self, ui: &Ui) {
        let now = ui.input(|input| input.time);
        self.0
            .retain_mut(|notice| !notice.is_news || notice.seconds_left(now) > 0.0);
        if self.0.is_empty() {
            return;
        }
        let room = ui.max_rect();
        let area = Area::new(Id::new("notices")).pivot(Align2::CENTER_BOTTOM);
        area.fixed_pos(room.center_bottom() - vec2(0.0, 12.0))
            .show(ui.ctx(), |ui| {
                ui.set_width((room.width() - 40.0).clamp(160.0, 560.0));
                self.0.retain_mut(|notice| notice.show(ui, now));
            });
    }
}

impl Notice {
    fn seconds_left(&mut self, now: f64) -> f64 {
        *self.shown_at.get_or_insert(now) + NEWS_SECONDS - now
    }

    /// Gives false once it is dismissed.
    fn show(&mut self, ui: &mut Ui, now: f64) -> bool {
        let edge = if self.is_news {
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
            if self.is_news {
                ui.ctx()
                    .request_repaint_after_secs(self.seconds_left(now) as f32);
            }
            self.is_news || !ui.button("Dismiss").clicked()
        });
        shown.inner
    }
}
