//! GEMDOS's table, and its calls for the clock and for memory.
//!
//! | Module        | Calls for                                        |
//! |---------------|--------------------------------------------------|
//! | `characters`  | the console, the serial port and the printer     |
//! | `directories` | drives, directories and the search for files     |
//! | `files`       | one file, by its name or its handle              |
//!
//! The calls that start and end programs are the processor's.

mod characters;
mod directories;
mod files;

use disks::Stamp;
use emu_core::Bus;

use super::call::{Function, Reply, Work, function, status, truth};
use super::{Stack, Tos, access, processor};
use crate::os::calls::CallTable;

const VERSION: i32 = 0x1700;
/// For Malloc: only say how large the largest block is.
const ASK: u32 = u32::MAX;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "GEMDOS",
    groups: &[
        characters::FUNCTIONS,
        files::FUNCTIONS,
        FUNCTIONS,
        directories::FUNCTIONS,
        processor::PROCESS_CALLS,
    ],
};

const FUNCTIONS: &[Function] = &[
    function(42, "Tgetdate", |tos, bus, _| {
        Ok(tos.calendar.now(bus).date.into())
    }),
    function(43, "Tsetdate", tsetdate),
    function(44, "Tgettime", |tos, bus, _| {
        Ok(tos.calendar.now(bus).time.into())
    }),
    function(45, "Tsettime", tsettime),
    function(48, "Sversion", |_, _, _| Ok(VERSION)),
    function(72, "Malloc", malloc),
    function(73, "Mfree", |tos, _, mut stack| {
        status(tos.heap.free(stack.long()))
    }),
    function(74, "Mshrink", mshrink),
];

/// The string that the next argument points to.
fn text(bus: &Bus, stack: &mut Stack) -> Vec<u8> {
    access::text(&bus.memory, stack.long())
}

fn tsetdate(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (date, time) = (stack.word(), tos.calendar.now(bus).time);
    Ok(truth(!tos.calendar.set(bus, Stamp { date, time })))
}

fn tsettime(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (date, time) = (tos.calendar.now(bus).date, stack.word());
    Ok(truth(!tos.calendar.set(bus, Stamp { date, time })))
}

fn malloc(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    Ok(match stack.long() {
        ASK => tos.heap.largest() as i32,
        size => tos.heap.allocate(size).unwrap_or(0) as i32,
    })
}

fn mshrink(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let (_zero, start, size) = (stack.word(), stack.long(), stack.long());
    status(tos.heap.shrink(start, size))
}
