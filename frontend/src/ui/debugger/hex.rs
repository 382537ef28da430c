//! Rows of bytes and their characters, which can be selected and typed over.
//!
//! It scrolls by itself: an address space has more rows than a scroll area can place exactly.

use std::collections::HashMap;
use std::ops::Range;

use egui::ecolor::Hsva;
use egui::{
    Align2, Color32, Event, EventFilter, Key, Pos2, Rect, Response, Sense, Stroke, StrokeKind,
    TextStyle, Ui, Vec2, vec2,
};
use emu_core::debug::Region;
use emu_core::{Address, Machine};

use crate::runtime::models::{AnyMachine, Model};
use crate::ui::theme;

const ROW: u32 = 16;
/// The columns of text at which the bytes and the characters start.
const BYTES_COLUMN: f32 = 7.0;
const CHARACTERS_COLUMN: f32 = BYTES_COLUMN + 3.0 * ROW as f32 + 1.0;
const GLOW_SECONDS: f64 = 1.5;
const BAR_WIDTH: f32 = 10.0;

#[derive(Default)]
pub(super) struct Hex {
    /// The row at the top, and how far it has been scrolled towards the next.
    top: f64,
    /// The ends of the selection. Typing goes to the cursor.
    anchor: u32,
    cursor: u32,
    types_characters: bool,
    /// The cursor's first digit has been typed.
    is_half_typed: bool,
    must_reveal: bool,
    wants_keys: bool,
    pub(super) pointed: Option<Address>,
    /// Each byte that was in view, and when it last changed.
    seen: HashMap<u32, (u8, f64)>,
}

/// Where the rows lie.
struct Sheet {
    origin: Pos2,
    letter: Vec2,
    addresses: Range<u32>,
}

impl Sheet {
    fn place(&self, address: u32, column: f32, width: f32) -> Rect {
        let row = (address - self.addresses.start) / ROW;
        let corner = self.origin + vec2(column, row as f32) * self.letter;
        Rect::from_min_size(corner, vec2(width, 1.0) * self.letter)
    }

    /// The address at a point, and whether the point is among the characters.
    fn address_at(&self, point: Pos2) -> (u32, bool) {
        let Vec2 { x, y } = (point - self.origin) / self.letter;
        let is_character = x >= CHARACTERS_COLUMN - 0.5;
        let column = match is_character {
            true => x - CHARACTERS_COLUMN,
            false => (x - BYTES_COLUMN + 0.5) / 3.0,
        };
        let address = self.addresses.start + y as u32 * ROW + (column as u32).min(ROW - 1);
        (address.min(self.addresses.end - 1), is_character)
    }
}

pub(super) fn region_at(regions: &[Region], address: Address) -> Option<usize> {
    regions.iter().rposition(|it| it.range.contains(&address))
}

/// A region keeps its colour as others come and go.
pub(super) fn colour_of(name: &str) -> Color32 {
    let hue = name
        .bytes()
        .fold(0_u32, |hue, code| (hue * 7 + u32::from(code)) % 29);
    let saturation = if name.starts_with("free") { 0.0 } else { 0.62 };
    Hsva::new(hue as f32 / 29.0, saturation, 0.85, 1.0).into()
}

impl Hex {
    pub(super) fn selection(&self) -> Range<Address> {
        Address(self.anchor.min(self.cursor))..Address(self.anchor.max(self.cursor) + 1)
    }

    pub(super) fn start_at(&mut self, address: Address) {
        (self.cursor, self.anchor, self.must_reveal) = (address.0, address.0, true);
    }

    pub(super) fn select(&mut self, bytes: Range<Address>) {
        self.start_at(bytes.start);
        self.resize(bytes.end.0 - bytes.start.0);
        (self.wants_keys, self.types_characters, self.is_half_typed) = (true, false, false);
    }

    pub(super) fn resize(&mut self, length: u32) {
        self.cursor = self.selection().start.0;
        self.anchor = self.cursor + length.saturating_sub(1);
    }

    pub(super) fn keep_within(&mut self, size: usize) {
        let last = size as u32 - 1;
        (self.cursor, self.anchor) = (self.cursor.min(last), self.anchor.min(last));
    }

    /// Gives whether the user has done something in it.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        machine: &mut AnyMachine,
        model: &Model,
        regions: &[Region],
    ) -> bool {
        let (room, font) = (
            ui.available_rect_before_wrap(),
            TextStyle::Monospace.resolve(ui.style()),
        );
        let letter =
            ui.fonts_mut(|it| vec2(it.glyph_width(&font, '0'), it.row_height(&font) + 2.0));
        let (inner, bar) = room
            .shrink(6.0)
            .split_left_right_at_x(room.max.x - 6.0 - BAR_WIDTH);
        let size = machine.memory().size() as u32;
        let rows = ((inner.height() / letter.y) as u32).clamp(1, size / ROW);
        ui.painter().rect_filled(room, 4, theme::WELL);

        let grid = ui.allocate_rect(inner, Sense::click_and_drag());
        self.take_keys(ui, &grid, machine, model, rows);
        self.keep_within(size as usize);
        self.scroll(ui, &grid, bar, rows, size / ROW - rows);
        let first = self.top as u32 * ROW;
        let sheet = Sheet {
            origin: inner.min,
            letter,
            addresses: first..first + rows * ROW,
        };
        self.point(ui, &grid, &sheet);
        self.paint(ui, &sheet, machine, model, regions, grid.has_focus());
        grid.is_pointer_button_down_on()
    }

    fn scroll(&mut self, ui: &mut Ui, grid: &Response, bar: Rect, rows: u32, last_top: u32) {
        let (row, last_top) = (f64::from(self.cursor / ROW), f64::from(last_top));
        let is_in_view = (self.top.floor()..self.top.floor() + f64::from(rows)).contains(&row);
        if std::mem::take(&mut self.must_reveal) && !is_in_view {
            self.top = row - f64::from(rows / 4);
        }
        if grid.hovered() {
            self.top -= f64::from(ui.input(|input| input.smooth_scroll_delta.y)) / 14.0;
        }
        let track = bar.y_range().shrink(12.0);
        if let Some(at) = ui.allocate_rect(bar, Sense::DRAG).interact_pointer_pos() {
            self.top = f64::from((at.y - track.min) / track.span()) * last_top;
        }
        self.top = self.top.max(0.0).min(last_top);
        let y = track.min + (self.top / last_top.max(1.0)) as f32 * track.span();
        let thumb =
            Rect::from_center_size(Pos2::new(bar.center().x, y), vec2(BAR_WIDTH - 2.0, 24.0));
        ui.painter().rect_filled(thumb, 4, Color32::GRAY);
    }

    fn point(&mut self, ui: &Ui, grid: &Response, sheet: &Sheet) {
        self.pointed = grid.hover_pos().map(|at| Address(sheet.address_at(at).0));
        if let Some(at) = grid.interact_pointer_pos() {
            (self.cursor, self.types_characters) = sheet.address_at(at);
            if ui.input(|input| input.pointer.any_pressed() && !input.modifiers.shift) {
                self.anchor = self.cursor;
            }
            self.is_half_typed = false;
            grid.request_focus();
        }
    }

    fn take_keys(
        &mut self,
        ui: &Ui,
        grid: &Response,
        machine: &mut AnyMachine,
        model: &Model,
        rows: u32,
    ) {
        if std::mem::take(&mut self.wants_keys) {
            return grid.request_focus();
        } else if !grid.has_focus() {
            return;
        }
        let arrows = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(grid.id, arrows));
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::Text(text) | Event::Paste(text) => {
                    text.chars()
                        .for_each(|typed| self.overtype(typed, machine, model));
                }
                Event::Key {
                    key, pressed: true, ..
                } => {
                    let (row, page) = (ROW as i32, (rows * ROW) as i32);
                    self.move_by(match key {
                        Key::ArrowLeft => -1,
                        Key::ArrowRight => 1,
                        Key::ArrowUp => -row,
                        Key::ArrowDown => row,
                        Key::PageUp => -page,
                        Key::PageDown => page,
                        _ => continue,
                    });
                }
                _ => {}
            }
        }
    }

    fn move_by(&mut self, distance: i32) {
        self.start_at(Address(self.cursor.saturating_add_signed(distance)));
        self.is_half_typed = false;
    }

    fn overtype(&mut self, typed: char, machine: &mut AnyMachine, model: &Model) {
        let at = Address(self.cursor);
        let (old, digit) = (machine.peek(at), typed.to_digit(16).map(|it| it as u8));
        let byte = match self.is_half_typed {
            _ if self.types_characters => (model.encode)(typed),
            false => digit.map(|digit| digit << 4 | old & 0x0F),
            true => digit.map(|digit| old & 0xF0 | digit),
        };
        let Some(byte) = byte else { return };
        machine.poke(at, &[byte]);
        match self.types_characters || self.is_half_typed {
            true => self.move_by(1),
            false => self.is_half_typed = true,
        }
    }

    fn paint(
        &mut self,
        ui: &Ui,
        sheet: &Sheet,
        machine: &AnyMachine,
        model: &Model,
        regions: &[Region],
        has_keys: bool,
    ) {
        let (painter, font) = (ui.painter(), TextStyle::Monospace.resolve(ui.style()));
        let write = |place: Rect, text: String, colour| {
            painter.text(
                place.left_center(),
                Align2::LEFT_CENTER,
                text,
                font.clone(),
                colour,
            );
        };
        let (now, before) = (ui.input(|input| input.time), std::mem::take(&mut self.seen));
        for address in sheet.addresses.clone() {
            let (byte, column) = (machine.peek(Address(address)), (address % ROW) as f32);
            if column == 0.0 {
                write(
                    sheet.place(address, 0.0, 6.0),
                    Address(address).to_string(),
                    Color32::GRAY,
                );
            }
            let changed = match before.get(&address) {
                Some(&(old, _)) if old != byte => now,
                Some(&(_, changed)) => changed,
                None => f64::NEG_INFINITY,
            };
            self.seen.insert(address, (byte, changed));
            let glow = (1.0 - (now - changed) / GLOW_SECONDS).max(0.0) as f32;
            let region = region_at(regions, Address(address)).map(|index| regions[index].name);
            let ink = region.map_or(Color32::DARK_GRAY, colour_of);
            let ink = ink.gamma_multiply(if byte == 0 { 0.55 } else { 1.0 });
            let character = if byte < b' ' {
                '.'
            } else {
                (model.decode)(byte)
            };
            let cells = [
                (
                    false,
                    BYTES_COLUMN + 3.0 * column,
                    2.0,
                    format!("{byte:02X}"),
                ),
                (true, CHARACTERS_COLUMN + column, 1.0, character.into()),
            ];
            for (is_character, column, width, text) in cells {
                let place = sheet.place(address, column, width);
                let around = place.expand2(vec2((width - 1.0) * sheet.letter.x / 2.0, 0.0));
                if self.selection().contains(&Address(address)) {
                    painter.rect_filled(around, 0, ui.visuals().selection.bg_fill);
                }
                if glow > 0.0 {
                    painter.rect_filled(around, 2, theme::RED.gamma_multiply(glow * 0.7));
                    ui.ctx().request_repaint_after(super::REFRESH);
                }
                if has_keys && address == self.cursor && is_character == self.types_characters {
                    painter.rect_stroke(
                        around,
                        2,
                        Stroke::new(1.0, Color32::WHITE),
                        StrokeKind::Inside,
                    );
                }
                write(place, text, ink.lerp_to_gamma(Color32::WHITE, glow));
            }
        }
    }
}
