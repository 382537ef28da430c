//! INT 13h: the sectors of diskettes.

use disks::Place;
use emu_core::i8086::Byte::{Al, Ch, Cl, Dh, Dl};
use emu_core::i8086::Segment::Es;
use emu_core::i8086::Word::{Ax, Bx};

use super::row::{Function, Work, action};
use super::{Call, Served};
use crate::os::calls::CallTable;
use crate::os::pc::bios::diskette::{self, Fault, LAST_STATUS, Operation, Transfer};

const SUCCESS: u8 = 0;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 13h",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0x00, "Reset", reset),
    action(0x01, "Read status", read_status),
    action(0x02, "Read sectors", |call| perform(call, Operation::Read)),
    action(0x03, "Write sectors", |call| {
        perform(call, Operation::Write)
    }),
    action(0x04, "Verify sectors", |call| {
        perform(call, Operation::Verify)
    }),
    action(0x05, "Format track", |call| {
        perform(call, Operation::Format)
    }),
];

/// This interrupt has a status of its own for a function that it lacks.
pub(super) fn serve(call: &mut Call) -> Served {
    if call.dispatch(&CALLS).is_err() {
        report(call, Fault::BadCommand as u8);
    }
    Ok(())
}

/// Gives the status in AH and the carry. AL keeps its count of sectors unless the call failed.
fn report(call: &mut Call, status: u8) {
    call.bus.memory.write(LAST_STATUS, status);
    let done = if status == SUCCESS {
        call.cpu.byte(Al)
    } else {
        0
    };
    call.cpu[Ax] = u16::from_be_bytes([status, done]);
    call.set_carry(status != SUCCESS);
}

fn reset(call: &mut Call) {
    diskette::reset(call.bus);
    report(call, SUCCESS);
}

fn read_status(call: &mut Call) {
    let status = call.bus.memory.read(LAST_STATUS);
    report(call, status);
    call.cpu.set_byte(Al, status);
}

fn perform(call: &mut Call, operation: Operation) {
    let [sectors, cylinder, sector, head, drive] =
        [Al, Ch, Cl, Dh, Dl].map(|register| call.cpu.byte(register));
    let buffer = call.cpu.pointer(Es, Bx).address();
    let transfer = Transfer {
        drive,
        first: Place {
            cylinder,
            head,
            sector,
        },
        sectors,
        buffer,
    };
    let outcome = diskette::perform(call.bus, operation, transfer);
    report(call, outcome.map_or_else(|fault| fault as u8, |()| SUCCESS));
}
