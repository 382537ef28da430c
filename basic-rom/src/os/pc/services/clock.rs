//! INT 1Ah: the count of ticks, and the battery's clock.

use chrono::{Datelike, Timelike};
use emu_core::i8086::Byte::Al;
use emu_core::i8086::Word::{Cx, Dx};

use super::row::{Function, Work, action};
use super::{Call, Served};
use crate::os::calls::CallTable;
use crate::os::pc::bios::timer;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 1Ah",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0x00, "Read tick count", read_tick_count),
    action(0x01, "Set tick count", set_tick_count),
    action(0x02, "Read clock time", read_clock_time),
    action(0x04, "Read clock date", read_clock_date),
];

/// Every function clears the carry.
pub(super) fn serve(call: &mut Call) -> Served {
    call.dispatch(&CALLS).map(|()| call.set_carry(false))
}

/// The last two digits of each number, in packed decimal.
fn packed(pair: [u32; 2]) -> u16 {
    u16::from_be_bytes(pair.map(|number| (number / 10 % 10 * 16 + number % 10) as u8))
}

fn read_tick_count(call: &mut Call) {
    let ticks = timer::ticks(call.bus);
    (call.cpu[Cx], call.cpu[Dx]) = ((ticks >> 16) as u16, ticks as u16);
    call.cpu.set_byte(Al, timer::take_midnights(call.bus));
}

fn set_tick_count(call: &mut Call) {
    let ticks = u32::from(call.cpu[Cx]) << 16 | u32::from(call.cpu[Dx]);
    timer::set_ticks(call.bus, ticks);
}

fn read_clock_time(call: &mut Call) {
    let calendar = call.bus.clock.calendar();
    call.cpu[Cx] = packed([calendar.hour(), calendar.minute()]);
    call.cpu[Dx] = packed([calendar.second(), 0]);
}

fn read_clock_date(call: &mut Call) {
    let calendar = call.bus.clock.calendar();
    let year = calendar.year().unsigned_abs();
    call.cpu[Cx] = packed([year / 100, year]);
    call.cpu[Dx] = packed([calendar.month(), calendar.day()]);
}
