//! The program's lines, with the current statement and the breakpoints marked.

use egui::text::LayoutJob;
use egui::{Color32, Label, ScrollArea, Sense, TextFormat, TextStyle, Ui, vec2};
use emu_core::debug::{Breakpoint, ListedLine};
use emu_core::{Address, Machine};

use crate::runtime::models::AnyMachine;
use crate::ui::panes::well;
use crate::ui::theme;

const MARGIN: f32 = 16.0;
const LEADING: f32 = 3.0;

#[derive(Default)]
pub(super) struct Listing {
    /// A line to bring into view.
    pub(super) wanted: Option<u32>,
    /// The statement that the machine was paused at in the last frame.
    followed: Option<Address>,
    in_view: std::ops::Range<usize>,
}

impl Listing {
    pub(super) fn show(&mut self, ui: &mut Ui, machine: &mut AnyMachine, is_paused: bool) {
        let (lines, location) = (machine.inspect().listing(), machine.inspect().location());
        let statement = location.map(|at| at.address).filter(|_| is_paused);
        if std::mem::replace(&mut self.followed, statement) != statement && is_paused {
            self.wanted = location.and_then(|at| at.line);
        }
        well(ui, theme::WELL, |ui| {
            if lines.is_empty() {
                ui.weak("There is no program. Load or type one; then click a line to stop at it.");
            }
            let height = ui.text_style_height(&TextStyle::Monospace) + LEADING;
            let mut area = ScrollArea::both().id_salt("listing").auto_shrink(false);
            let wanted = self.wanted.take();
            if let Some(row) = lines.iter().position(|line| Some(line.number) == wanted)
                && !(self.in_view.start + 1..self.in_view.end.saturating_sub(2)).contains(&row)
            {
                let offset = row as f32 * height - ui.available_height() / 3.0;
                area = area.vertical_scroll_offset(offset.max(0.0));
            }
            ui.spacing_mut().interact_size.y = height;
            area.show_rows(ui, height, lines.len(), |ui, rows| {
                self.in_view = rows.clone();
                for line in &lines[rows] {
                    row(ui, line, height, machine.breakpoints());
                }
            });
        });
    }
}

fn row(ui: &mut Ui, line: &ListedLine, height: f32, breakpoints: &mut Vec<Breakpoint>) {
    let is_here =
        |it: &Breakpoint| matches!(it, Breakpoint::Line { number, .. } if *number == line.number);
    let stops = breakpoints.iter().any(is_here);
    let shown = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let (margin, dot) = ui.allocate_exact_size(vec2(MARGIN, height), Sense::CLICK);
        let text = ui.add(Label::new(marked(ui, line)).extend().sense(Sense::CLICK));
        let both = dot | text;
        if stops || both.hovered() {
            let colour = theme::RED.gamma_multiply(if stops { 1.0 } else { 0.3 });
            ui.painter().circle_filled(margin.center(), 4.5, colour);
        }
        both.clicked()
    });
    match (shown.inner, stops) {
        (true, true) => breakpoints.retain(|breakpoint| !is_here(breakpoint)),
        (true, false) => breakpoints.push(Breakpoint::Line {
            number: line.number,
            condition: None,
        }),
        _ => {}
    }
}

fn marked(ui: &Ui, line: &ListedLine) -> LayoutJob {
    let plain = TextFormat::simple(
        TextStyle::Monospace.resolve(ui.style()),
        ui.visuals().text_color(),
    );
    let current = TextFormat {
        color: Color32::BLACK,
        background: theme::AMBER,
        ..plain.clone()
    };
    let (text, mark) = (&line.text, line.current.clone().unwrap_or_default());
    let mut job = LayoutJob::default();
    job.append(&text[..mark.start], 0.0, plain.clone());
    job.append(&text[mark.clone()], 0.0, current);
    job.append(&text[mark.end..], 0.0, plain);
    job
}
