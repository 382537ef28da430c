//! INT 21h: drives, the clock, vectors and other small functions.

use emu_core::Interrupt;
use emu_core::i8086::Byte::{Al, Ch, Cl, Dh, Dl};
use emu_core::i8086::Pointer;
use emu_core::i8086::Segment::{Ds, Es};
use emu_core::i8086::Word::{Ax, Bx, Cx, Dx};

use super::{Call, Served, Unfinished};
use crate::os::pc::bios::timer::{self, TimeOfDay};
use crate::os::pc::dos::{Date, Drive};

/// 3.30.
const VERSION: [u8; 2] = [3, 30];
const REFUSED: u8 = 0xFF;
/// The drives of a DOS with no LASTDRIVE setting.
const DRIVES: u8 = 5;
/// Space is told in clusters of 1K, whatever the disk has.
const CLUSTER: [u16; 2] = [2, 512];

impl Call<'_> {
    pub(super) fn dos_system(&mut self, function: u8) -> Served {
        let [al, ch, cl, dh, dl] = [Al, Ch, Cl, Dh, Dl].map(|register| self.cpu.byte(register));
        let (vector, argument) = (Pointer::vector(Interrupt(al)), self.cpu.pointer(Ds, Dx));
        match function {
            // Flushing buffers, and the switches for verifying and for Ctrl-C: all as good as off.
            0x0D | 0x2E => {}
            0x33 => self.cpu.set_byte(Dl, 0),
            0x54 => self.cpu.set_byte(Al, 0),
            0x0E => {
                // DOS does not say when there is no such drive.
                let _ = self.dos.select_drive(self.bus, Drive(dl));
                self.cpu.set_byte(Al, DRIVES);
            }
            0x19 => self.cpu.set_byte(Al, self.dos.current_drive().0),
            0x1A => self.kept.search.buffer = argument,
            0x25 => vector.write_pointer(&mut self.bus.memory, argument),
            0x2A => {
                let date = self.dos.date(self.bus);
                (self.cpu[Cx], self.cpu[Dx]) =
                    (date.year, u16::from_be_bytes([date.month, date.day]));
                self.cpu.set_byte(Al, date.weekday());
            }
            0x2B => {
                let set =
                    Date::new(self.cpu[Cx], dh, dl).map(|date| self.dos.set_date(self.bus, date));
                self.cpu.set_byte(Al, set.map_or(REFUSED, |()| 0));
            }
            0x2C => {
                let [hour, minute, second, hundredth] = timer::time_of_day(self.bus).parts();
                self.cpu[Cx] = u16::from_be_bytes([hour, minute]);
                self.cpu[Dx] = u16::from_be_bytes([second, hundredth]);
            }
            0x2D => {
                let set = TimeOfDay::new([ch, cl, dh, dl])
                    .map(|time| timer::set_time_of_day(self.bus, time));
                self.cpu.set_byte(Al, set.map_or(REFUSED, |()| 0));
            }
            0x2F => self.answer_pointer(self.kept.search.buffer),
            0x30 => {
                (self.cpu[Ax], self.cpu[Bx], self.cpu[Cx]) = (u16::from_le_bytes(VERSION), 0, 0)
            }
            0x35 => self.answer_pointer(vector.read_pointer(&self.bus.memory)),
            0x36 => self.free_space(),
            0x59 => {
                let [code, class, action, locus] = self.dos.extended_error();
                (self.cpu[Ax], self.cpu[Bx]) = (code.into(), u16::from_be_bytes([class, action]));
                self.cpu.set_byte(Ch, locus);
            }
            _ => return Err(Unfinished::UnknownFunction),
        }
        Ok(())
    }

    /// The drive in DL, where 0 is the current one and 1 is A.
    pub(super) fn named_drive(&self) -> Drive {
        self.cpu
            .byte(Dl)
            .checked_sub(1)
            .map_or(self.dos.current_drive(), Drive)
    }

    fn answer_pointer(&mut self, pointer: Pointer) {
        (self.cpu[Es], self.cpu[Bx]) = (pointer.segment, pointer.offset);
    }

    fn free_space(&mut self) {
        let drive = self.named_drive();
        let Ok(space) = self.dos.space(self.bus, drive) else {
            return self.cpu[Ax] = u16::MAX;
        };
        let clusters = |bytes: u32| u16::try_from(bytes / 1024).unwrap_or(u16::MAX);
        [self.cpu[Ax], self.cpu[Cx]] = CLUSTER;
        (self.cpu[Bx], self.cpu[Dx]) = (clusters(space.free), clusters(space.total));
    }
}
