//! INT 17h: the printers.

use emu_core::i8086::Byte::{Ah, Al, Dl};

use super::Call;
use super::row::{Function, Work, action, stub};
use crate::os::calls::CallTable;
use crate::os::pc::bios::printer;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 17h",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0x00, "Print character", print_character),
    stub(0x01, "Initialize printer", "only gives the status", status),
    action(0x02, "Printer status", status),
];

fn print_character(call: &mut Call) {
    let status = printer::print(call.bus, call.cpu.byte(Dl), &[call.cpu.byte(Al)]);
    call.cpu.set_byte(Ah, status);
}

fn status(call: &mut Call) {
    let status = printer::status(call.bus, call.cpu.byte(Dl));
    call.cpu.set_byte(Ah, status);
}
