//! The escapes: the VDI's way to the console.

use emu_core::Bus;

use super::{Reply, Request};
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_X, MOUSE_Y};
use crate::os::tos::{Console, Tos, console};

impl Tos {
    pub(super) fn escape(&mut self, bus: &mut Bus, it: &Request) -> Reply {
        let memory = &mut bus.memory;
        match it.control[5] {
            1 => return Reply::integers(&[console::ROWS as i32, Console::columns(memory) as i32]),
            2 => self.console.write(bus, b"\x1Bf\x1BE"),
            3 => self.console.write(bus, b"\x1BE\x1Be"),
            // Up, down, right, left, home, and clearing the rest of the screen or of the row.
            number @ 4..=10 => self
                .console
                .write(bus, &[0x1B, b"ABCDHJK"[usize::from(number - 4)]]),
            11 => {
                let [row, column] = [0, 1].map(|index| (it.integer(index) - 1).max(0) as usize);
                self.console.locate(memory, column, row);
            }
            12 => self.console.write(bus, &it.text(0)),
            13 => self.console.write(bus, b"\x1Bp"),
            14 => self.console.write(bus, b"\x1Bq"),
            15 => {
                let (column, row) = Console::cursor(memory);
                return Reply::integers(&[row as i32 + 1, column as i32 + 1]);
            }
            // There is a mouse.
            16 => return Reply::integers(&[1]),
            17 => self.hard_copy(bus),
            18 => {
                memory.set_word(MOUSE_X, it.point(0).x as u16);
                memory.set_word(MOUSE_Y, it.point(0).y as u16);
                self.show_pointer(memory, true);
            }
            19 => self.hide_pointer(memory),
            102 => Console::take_font(
                memory,
                (it.integer(0) << 16 | it.integer(1) & 0xFFFF) as u32,
            ),
            _ => {}
        }
        Reply::default()
    }
}
