//! INT 10h.

use emu_core::i8086::Byte::{Ah, Al, Bh, Bl, Ch, Cl, Dh, Dl};
use emu_core::i8086::Segment::Es;
use emu_core::i8086::Word::{Ax, Bp, Cx, Dx};

use super::{Call, Served, Unfinished};
use crate::os::pc::bios::video::{self, CursorShape, Mode, Page, Position, Window};

const MOVES_CURSOR: u8 = 1;
const HAS_ATTRIBUTES: u8 = 2;

impl Call<'_> {
    pub(super) fn video(&mut self, function: u8) -> Served {
        let [al, bh, bl, ch, cl] = [Al, Bh, Bl, Ch, Cl].map(|register| self.cpu.byte(register));
        let [cx, dx] = [self.cpu[Cx], self.cpu[Dx]];
        let (page, cursor) = (
            bh,
            Position {
                row: self.cpu.byte(Dh),
                column: self.cpu.byte(Dl),
            },
        );
        match function {
            0x00 => video::set_mode(self.bus, Mode(al)),
            0x01 => video::set_cursor_shape(
                self.bus,
                CursorShape {
                    first: ch,
                    last: cl,
                },
            ),
            0x02 => video::set_cursor(self.bus, page, cursor),
            0x03 => {
                let (at, shape) = (
                    video::cursor(&self.bus.memory, page),
                    video::cursor_shape(&self.bus.memory),
                );
                self.cpu[Dx] = u16::from_be_bytes([at.row, at.column]);
                self.cpu[Cx] = u16::from_be_bytes([shape.first, shape.last]);
            }
            // There is no light pen.
            0x04 => self.cpu.set_byte(Ah, 0),
            0x05 => video::show_page(self.bus, al),
            0x06 | 0x07 => {
                let window = Window {
                    top: ch,
                    left: cl,
                    bottom: cursor.row,
                    right: cursor.column,
                };
                let visible =
                    Page::numbered(&self.bus.memory, video::visible_page(&self.bus.memory));
                let scroll = if function == 0x06 {
                    Page::scroll_up
                } else {
                    Page::scroll_down
                };
                scroll(visible, self.bus, window, al, bh);
            }
            0x08 => {
                let cell = video::read_character(&self.bus.memory, page);
                self.cpu[Ax] = u16::from_le_bytes([cell.code, cell.attribute]);
            }
            0x09 => video::write_character(self.bus, page, al, Some(bl), cx),
            0x0A => {
                let colour = video::mode(&self.bus.memory).raster().map(|_| bl);
                video::write_character(self.bus, page, al, colour, cx);
            }
            0x0B if bh == 0 => video::set_background(self.bus, bl),
            0x0B => video::set_palette(self.bus, bl),
            0x0C => video::write_pixel(&mut self.bus.memory, cx, dx, al),
            0x0D => self
                .cpu
                .set_byte(Al, video::read_pixel(&self.bus.memory, cx, dx)),
            0x0E => self.teletype(al, bl),
            0x0F => {
                let memory = &self.bus.memory;
                self.cpu[Ax] = u16::from_le_bytes([video::mode(memory).0, video::columns(memory)]);
                self.cpu.set_byte(Bh, video::visible_page(memory));
            }
            0x13 => self.write_string(page, cursor, al, bl),
            // Programs look for an EGA or a VGA by whether these change any register.
            0x12 | 0x1A => {}
            _ => return Err(Unfinished::UnknownFunction),
        }
        Ok(())
    }

    fn write_string(&mut self, page: u8, start: Position, how: u8, attribute: u8) {
        let each = if how & HAS_ATTRIBUTES != 0 { 2 } else { 1 };
        let length = usize::from(self.cpu[Cx]) * each;
        let bytes: Vec<u8> = self
            .bytes_at(self.cpu.pointer(Es, Bp))
            .take(length)
            .collect();
        let before = video::cursor(&self.bus.memory, page);
        video::set_cursor(self.bus, page, start);
        for cell in bytes.chunks(each) {
            let (code, attribute) = (cell[0], cell.get(1).copied().unwrap_or(attribute));
            if !matches!(code, 7 | 8 | b'\n' | b'\r') {
                video::write_character(self.bus, page, code, Some(attribute), 1);
            }
            self.teletype(code, attribute);
        }
        if how & MOVES_CURSOR == 0 {
            video::set_cursor(self.bus, page, before);
        }
    }
}
