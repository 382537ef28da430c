//! The BIOS's table. A call that names no device gives 0.

use emu_core::Bus;

use super::Device;
use crate::os::calls::CallTable;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::call::{Function, Reply, Work, action, function, status, stub, truth};
use crate::os::tos::variables::{MEMORY_DESCRIPTOR, SHIFT_KEYS, TIMER_MILLISECONDS};
use crate::os::tos::{Stack, Tos, sectors};

pub(in crate::os::tos) const CALLS: CallTable<Work> = CallTable {
    system: "BIOS",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0, "Getmpb", getmpb),
    function(1, "Bconstat", bconstat),
    function(2, "Bconin", bconin),
    function(3, "Bconout", bconout),
    function(4, "Rwabs", |_, bus, stack| {
        status(sectors::by_number(bus, stack))
    }),
    function(5, "Setexc", setexc),
    function(6, "Tickcal", |_, bus, _| {
        Ok(bus.memory.word(TIMER_MILLISECONDS).into())
    }),
    function(7, "Getbpb", |_, bus, mut stack| {
        Ok(sectors::parameters(bus, stack.word()).unwrap_or(0) as i32)
    }),
    function(8, "Bcostat", bcostat),
    // Every call reads the disk anew, so no change can have been missed.
    stub(
        9,
        "Mediach",
        "always says that the disk is unchanged",
        |_, _, _| Ok(0),
    ),
    function(10, "Drvmap", |_, bus, _| Ok(Tos::drives(bus))),
    function(11, "Kbshift", kbshift),
];

/// The device that the next argument names.
fn device(stack: &mut Stack) -> Option<Device> {
    Device::numbered(stack.word().into())
}

fn getmpb(_: &mut Tos, bus: &mut Bus, mut stack: Stack) {
    let lists = [MEMORY_DESCRIPTOR, 0, MEMORY_DESCRIPTOR];
    access::set_longs(&mut bus.memory, stack.long(), lists);
}

fn bconstat(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let has_input = device(&mut stack).is_some_and(|it| tos.has_input(bus, it));
    Ok(truth(has_input))
}

fn bconin(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    Ok(device(&mut stack).map_or(Ok(0), |it| tos.input(bus, it))?)
}

fn bconout(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let sent = device(&mut stack).map(|it| tos.output(bus, it, &[stack.word() as u8]));
    Ok(truth(sent.is_some()))
}

fn setexc(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let vector = 4 * u32::from(stack.word());
    let old = bus.memory.long(vector);
    bus.memory.set_long(vector, stack.new_long().unwrap_or(old));
    Ok(old as i32)
}

fn bcostat(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    Ok(truth(device(&mut stack).is_some_and(|it| it.can_send(bus))))
}

fn kbshift(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let old = bus.memory.byte(SHIFT_KEYS);
    let new = stack.new_word().map_or(old, |keys| keys as u8);
    bus.memory.set_byte(SHIFT_KEYS, new);
    Ok(old.into())
}
