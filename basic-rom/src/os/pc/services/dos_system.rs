//! INT 21h: drives, the clock, vectors and other small functions.

use emu_core::Interrupt;
use emu_core::i8086::Byte::{Al, Ch, Cl, Dh, Dl};
use emu_core::i8086::Pointer;
use emu_core::i8086::Segment::{Ds, Es};
use emu_core::i8086::Word::{Ax, Bx, Cx, Dx};

use super::Call;
use super::row::{Function, action, stub};
use crate::os::pc::bios::timer::{self, TimeOfDay};
use crate::os::pc::dos::{Date, Drive};

/// 3.30.
const VERSION: [u8; 2] = [3, 30];
const REFUSED: u8 = 0xFF;
/// The drives of a DOS with no LASTDRIVE setting.
const DRIVES: u8 = 5;
/// Space is told in clusters of 1K, whatever the disk has.
const CLUSTER: [u16; 2] = [2, 512];

pub(super) const FUNCTIONS: &[Function] = &[
    stub(0x0D, "Disk reset", "does nothing", |_| {}),
    action(0x0E, "Select disk", select_disk),
    action(0x19, "Get current disk", |call| {
        call.cpu.set_byte(Al, call.dos.current_drive().0)
    }),
    action(0x1A, "Set disk transfer address", |call| {
        call.kept.search.buffer = call.cpu.pointer(Ds, Dx)
    }),
    action(0x25, "Set interrupt vector", set_vector),
    action(0x2A, "Get date", get_date),
    action(0x2B, "Set date", set_date),
    action(0x2C, "Get time", get_time),
    action(0x2D, "Set time", set_time),
    stub(0x2E, "Set verify flag", "does nothing", |_| {}),
    action(0x2F, "Get disk transfer address", |call| {
        call.answer_pointer(call.kept.search.buffer)
    }),
    action(0x30, "Get version", get_version),
    stub(
        0x33,
        "Ctrl-Break check",
        "sets nothing, and says that checking is off",
        |call| call.cpu.set_byte(Dl, 0),
    ),
    action(0x35, "Get interrupt vector", get_vector),
    action(0x36, "Get free space", get_free_space),
    stub(
        0x54,
        "Get verify flag",
        "says that verifying is off",
        |call| call.cpu.set_byte(Al, 0),
    ),
    action(0x59, "Get extended error", get_extended_error),
];

fn select_disk(call: &mut Call) {
    // DOS does not say when there is no such drive.
    let _ = call.dos.select_drive(call.bus, Drive(call.cpu.byte(Dl)));
    call.cpu.set_byte(Al, DRIVES);
}

fn set_vector(call: &mut Call) {
    let vector = Pointer::vector(Interrupt(call.cpu.byte(Al)));
    vector.write_pointer(&mut call.bus.memory, call.cpu.pointer(Ds, Dx));
}

fn get_vector(call: &mut Call) {
    let vector = Pointer::vector(Interrupt(call.cpu.byte(Al)));
    call.answer_pointer(vector.read_pointer(&call.bus.memory));
}

fn get_date(call: &mut Call) {
    let date = call.dos.date(call.bus);
    (call.cpu[Cx], call.cpu[Dx]) = (date.year, u16::from_be_bytes([date.month, date.day]));
    call.cpu.set_byte(Al, date.weekday());
}

fn set_date(call: &mut Call) {
    let date = Date::new(call.cpu[Cx], call.cpu.byte(Dh), call.cpu.byte(Dl));
    let set = date.map(|date| call.dos.set_date(call.bus, date));
    call.cpu.set_byte(Al, set.map_or(REFUSED, |()| 0));
}

fn get_time(call: &mut Call) {
    let [hour, minute, second, hundredth] = timer::time_of_day(call.bus).parts();
    call.cpu[Cx] = u16::from_be_bytes([hour, minute]);
    call.cpu[Dx] = u16::from_be_bytes([second, hundredth]);
}

fn set_time(call: &mut Call) {
    let time = TimeOfDay::new([Ch, Cl, Dh, Dl].map(|register| call.cpu.byte(register)));
    let set = time.map(|time| timer::set_time_of_day(call.bus, time));
    call.cpu.set_byte(Al, set.map_or(REFUSED, |()| 0));
}

fn get_version(call: &mut Call) {
    (call.cpu[Ax], call.cpu[Bx], call.cpu[Cx]) = (u16::from_le_bytes(VERSION), 0, 0);
}

fn get_free_space(call: &mut Call) {
    let drive = call.named_drive();
    let Ok(space) = call.dos.space(call.bus, drive) else {
        return call.cpu[Ax] = u16::MAX;
    };
    let clusters = |bytes: u32| u16::try_from(bytes / 1024).unwrap_or(u16::MAX);
    [call.cpu[Ax], call.cpu[Cx]] = CLUSTER;
    (call.cpu[Bx], call.cpu[Dx]) = (clusters(space.free), clusters(space.total));
}

fn get_extended_error(call: &mut Call) {
    let [code, class, action, locus] = call.dos.extended_error();
    (call.cpu[Ax], call.cpu[Bx]) = (code.into(), u16::from_be_bytes([class, action]));
    call.cpu.set_byte(Ch, locus);
}

impl Call<'_> {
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
}
