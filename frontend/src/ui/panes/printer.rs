//! The pane of what the machine has printed.

use egui::{Button, Color32, Ui};

use super::text_box;
use crate::runtime::models::Model;
use crate::ui::command::Purpose;
use crate::ui::{App, Command, Request};

const PAPER: Color32 = Color32::from_rgb(244, 240, 228);
const INK: Color32 = Color32::from_rgb(28, 28, 40);
const TAB_STOPS: usize = 8;
/// A wide carriage, in condensed print.
const LONGEST_LINE: usize = 255;
const FORM_FEED: u8 = 0x0C;
const ESCAPE: u8 = 0x1B;
const PERFORATION: &str = "- - - - - - - - - - - - - - - - - - - - - - - - -";

#[derive(Default)]
pub(in crate::ui) struct Paper {
    /// How many bytes had been printed when the lines were made.
    pub(in crate::ui) seen: usize,
    lines: Vec<String>,
}

impl App {
    pub(super) fn printer_pane(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let paper = &mut self.panes.printer;
        let news = Some(self.engine.lock()).filter(|engine| engine.paper.len() != paper.seen);
        if let Some(bytes) = news.map(|engine| engine.paper.clone()) {
            (paper.seen, paper.lines) = (bytes.len(), lines(&bytes, self.model));
        }
        ui.horizontal(|ui| {
            let mut clicked = |label| ui.add_enabled(paper.seen > 0, Button::new(label)).clicked();
            if clicked("Save…") {
                commands.push(Command::Choose(Purpose::SavePaper));
            }
            if clicked("Copy") {
                self.requests.push(Request::Copy(paper.lines.join("\n")));
            }
            if clicked("Tear off") {
                self.engine.lock().paper.clear();
            }
        });
        if paper.seen == 0 {
            ui.weak("What LPRINT and LLIST print comes out here.");
        }
        text_box(ui, &paper.lines, (PAPER, INK), true);
    }
}

/// The text in a printer's bytes. Of an escape sequence, only the command's letter is dropped.
pub(super) fn lines(bytes: &[u8], model: &Model) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let mut codes = bytes.iter().copied();
    while let Some(code) = codes.next() {
        match code {
            ESCAPE => drop(codes.next()),
            b'\t' => line.resize((line.len() + 1).next_multiple_of(TAB_STOPS), ' '),
            b' '.. => line.push((model.decode)(code)),
            _ => {}
        }
        if code == b'\n' || code == FORM_FEED || line.len() >= LONGEST_LINE {
            lines.push(line.drain(..).collect());
        }
        if code == FORM_FEED {
            lines.push(PERFORATION.into());
        }
    }
    lines.extend((!line.is_empty()).then(|| line.into_iter().collect()));
    lines
}
