//! The alert box: a sign, a few lines, and up to three buttons.

use emu_core::Bus;

use super::dialog::{Dialog, cells};
use super::shapes::{POINTERS, shape};
use crate::os::tos::Tos;
use crate::os::tos::vdi::{Area, Canvas, Colour, Mode, Point};

const LINES: usize = 5;
const LINE_LENGTH: usize = 30;
const BUTTONS: usize = 3;
const BUTTON_LENGTH: usize = 8;
const SIGN_COLUMNS: i32 = 5;
const MARGIN: i32 = 2;

pub(crate) struct Alert<'a> {
    sign: Option<usize>,
    lines: Vec<&'a [u8]>,
    buttons: Vec<&'a [u8]>,
    default: Option<usize>,
}

fn split(text: &[u8], count: usize, length: usize) -> Vec<&[u8]> {
    let parts = text.split(|code| *code == b'|').take(count);
    parts.map(|part| &part[..part.len().min(length)]).collect()
}

fn longest(texts: &[&[u8]]) -> i32 {
    texts
        .iter()
        .map(|text| text.len() as i32)
        .max()
        .unwrap_or(0)
}

impl<'a> Alert<'a> {
    /// Signs and buttons count from 1, and bars part the lines and the buttons.
    pub(crate) fn new(sign: i32, text: &'a [u8], default: i32, buttons: &'a [u8]) -> Self {
        let buttons = split(buttons, BUTTONS, BUTTON_LENGTH);
        let among =
            |number: i32, count| Some((number as usize).wrapping_sub(1)).filter(|it| *it < count);
        Self {
            sign: among(sign, 3),
            lines: split(text, LINES, LINE_LENGTH),
            default: among(default, buttons.len()),
            buttons,
        }
    }

    fn indent(&self) -> i32 {
        MARGIN + self.sign.map_or(0, |_| SIGN_COLUMNS)
    }

    fn button_pitch(&self) -> i32 {
        longest(&self.buttons) + 4
    }

    fn columns(&self) -> i32 {
        let buttons = self.button_pitch() * self.buttons.len() as i32;
        buttons.max(self.indent() + longest(&self.lines)) + MARGIN
    }

    fn button_row(&self) -> i32 {
        let sign_rows = self.sign.map_or(0, |_| 2);
        (self.lines.len() as i32).max(sign_rows) + 2
    }

    fn button(&self, index: usize) -> Area {
        let column = self.columns() - self.button_pitch() * (self.buttons.len() - index) as i32;
        cells(column, self.button_row(), self.button_pitch() - MARGIN)
    }

    fn draw(&self, bus: &mut Bus, dialog: &Dialog) {
        for (row, line) in (1..).zip(&self.lines) {
            dialog.write(
                bus,
                cells(self.indent(), row, line.len() as i32),
                line,
                false,
            );
        }
        for (index, text) in self.buttons.iter().enumerate() {
            dialog.button(bus, self.button(index), text, self.default == Some(index));
        }
        let Some(sign) = self.sign else { return };
        let corner = dialog.pixels(cells(MARGIN, 1, 1)).min;
        let mut canvas = Canvas::new(bus, Mode::Replace, None);
        let dot = Point::new(canvas.resolution.width() as i32 / 320, dialog.cell.y / 8);
        for (y, bits) in (0..).zip(shape(POINTERS + sign)) {
            for x in (0..16).filter(|x| bits << x >> 15 != 0) {
                let area = Area::sized(corner + Point::new(x * dot.x, y * dot.y), dot);
                canvas.rectangle(area, canvas.ink(Colour::INK), |_| [u16::MAX; 4]);
            }
        }
    }

    /// Return picks the default, or the only button; a digit picks by number.
    fn picked_by(&self, code: u8) -> Option<usize> {
        match code {
            b'\r' => self.default.or((self.buttons.len() == 1).then_some(0)),
            _ => Some(usize::from(code.wrapping_sub(b'1')))
                .filter(|index| *index < self.buttons.len()),
        }
    }
}

impl Tos {
    /// Is called until it gives the button that was picked, from 1.
    pub(crate) fn alert(&mut self, bus: &mut Bus, alert: &Alert) -> Option<usize> {
        let dialog = self.gem.alert.get_or_insert_with(|| {
            let dialog = Dialog::open(
                bus,
                &mut self.gem.pointer,
                alert.columns(),
                alert.button_row() + 2,
            );
            alert.draw(bus, &dialog);
            dialog
        });
        let click = dialog.click(&bus.memory);
        let clicked = click.and_then(|cell| {
            (0..alert.buttons.len()).find(|index| alert.button(*index).contains(cell))
        });
        let mut keys = std::iter::from_fn(|| self.keyboard.take(bus));
        let index = clicked.or_else(|| keys.find_map(|key| alert.picked_by(key as u8)))?;
        self.gem.alert.take()?.close(bus);
        Some(index + 1)
    }
}
