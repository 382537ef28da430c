//! The screen on paper.

use emu_core::Bus;

use super::vdi::{Area, Canvas, Ink, Mode, Point};
use super::{Device, Tos};

/// For an Epson printer: lines of eight dots, so many columns of them, and the usual lines again.
const CLOSE_LINES: &[u8] = b"\x1BA\x08";
const COLUMNS: &[u8] = b"\x1BL";
const USUAL_LINES: &[u8] = b"\x1B2";

impl Tos {
    /// Every colour but the paper's is a dot.
    pub(crate) fn hard_copy(&mut self, bus: &mut Bus) {
        let canvas = Canvas::new(bus, Mode::Replace, None);
        let (screen, mut bytes) = (Area::screen(canvas.resolution), CLOSE_LINES.to_vec());
        let is_dot = |x, y| {
            canvas
                .read(Point::new(x, y))
                .is_some_and(|ink| ink != Ink(0))
        };
        for top in screen.rows().step_by(8) {
            let column = |x| (top..top + 8).fold(0, |dots, y| dots << 1 | u8::from(is_dot(x, y)));
            bytes.extend(
                COLUMNS
                    .iter()
                    .chain(&(screen.size().x as u16).to_le_bytes()),
            );
            bytes.extend(screen.columns().map(column).chain(*b"\r\n"));
        }
        self.output(bus, Device::Printer, &[&bytes, USUAL_LINES].concat());
    }
}
