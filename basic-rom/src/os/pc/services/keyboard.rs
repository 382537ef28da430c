//! INT 16h: the keyboard. Functions 10h to 12h are the first three for a larger keyboard.

use emu_core::i8086::Byte::Al;
use emu_core::i8086::Flag;
use emu_core::i8086::Word::Ax;

use super::row::{Function, Work, action, function, stub};
use super::{Call, Served};
use crate::os::calls::CallTable;
use crate::os::pc::bios::keyboard;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 16h",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    function(0x00, "Read key", read_key),
    action(0x01, "Key status", key_status),
    action(0x02, "Shift status", shift_status),
    function(0x10, "Extended read key", read_key),
    action(0x11, "Extended key status", key_status),
    stub(
        0x12,
        "Extended shift status",
        "gives AL as function 02h does, and nothing in AH",
        shift_status,
    ),
];

fn read_key(call: &mut Call) -> Served {
    let key = call.take_key()?;
    call.cpu[Ax] = u16::from_le_bytes([key.code, key.scan]);
    Ok(())
}

fn key_status(call: &mut Call) {
    let key = call.peek_key();
    call.cpu.set_flag(Flag::Zero, key.is_none());
    if let Some(key) = key {
        call.cpu[Ax] = u16::from_le_bytes([key.code, key.scan]);
    }
}

fn shift_status(call: &mut Call) {
    let flags = keyboard::shift_flags(&call.bus.memory);
    call.cpu.set_byte(Al, flags);
}
