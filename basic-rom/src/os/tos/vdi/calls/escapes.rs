//! The escapes, by their second opcodes: the VDI's way to the console.

use emu_core::Bus;

use super::row::{Function, action, function};
use super::{Reply, Request};
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_X, MOUSE_Y};
use crate::os::tos::{Console, Tos, console};

pub(super) const FUNCTIONS: &[Function] = &[
    function(1, "vq_chcells", vq_chcells),
    action(2, "v_exit_cur", |tos, bus, _| {
        tos.console.write(bus, b"\x1Bf\x1BE")
    }),
    action(3, "v_enter_cur", |tos, bus, _| {
        tos.console.write(bus, b"\x1BE\x1Be")
    }),
    action(4, "v_curup", |tos, bus, _| tos.console.write(bus, b"\x1BA")),
    action(5, "v_curdown", |tos, bus, _| {
        tos.console.write(bus, b"\x1BB")
    }),
    action(6, "v_curright", |tos, bus, _| {
        tos.console.write(bus, b"\x1BC")
    }),
    action(7, "v_curleft", |tos, bus, _| {
        tos.console.write(bus, b"\x1BD")
    }),
    action(8, "v_curhome", |tos, bus, _| {
        tos.console.write(bus, b"\x1BH")
    }),
    action(9, "v_eeos", |tos, bus, _| tos.console.write(bus, b"\x1BJ")),
    action(10, "v_eeol", |tos, bus, _| tos.console.write(bus, b"\x1BK")),
    action(11, "vs_curaddress", vs_curaddress),
    action(12, "v_curtext", |tos, bus, it| {
        tos.console.write(bus, &it.text(0))
    }),
    action(13, "v_rvon", |tos, bus, _| tos.console.write(bus, b"\x1Bp")),
    action(14, "v_rvoff", |tos, bus, _| {
        tos.console.write(bus, b"\x1Bq")
    }),
    function(15, "vq_curaddress", vq_curaddress),
    // There is a mouse.
    function(16, "vq_tabstatus", |_, _, _| Reply::integers(&[1])),
    action(17, "v_hardcopy", |tos, bus, _| tos.hard_copy(bus)),
    action(18, "v_dspcur", v_dspcur),
    action(19, "v_rmcur", |tos, bus, _| {
        tos.hide_pointer(&mut bus.memory)
    }),
    action(102, "v_fontinit", v_fontinit),
];

fn vq_chcells(_: &mut Tos, bus: &mut Bus, _: &Request) -> Reply {
    Reply::integers(&[console::ROWS as i32, Console::columns(&bus.memory) as i32])
}

fn vs_curaddress(tos: &mut Tos, bus: &mut Bus, it: &Request) {
    let [row, column] = [0, 1].map(|index| (it.integer(index) - 1).max(0) as usize);
    tos.console.locate(&mut bus.memory, column, row);
}

fn vq_curaddress(_: &mut Tos, bus: &mut Bus, _: &Request) -> Reply {
    let (column, row) = Console::cursor(&bus.memory);
    Reply::integers(&[row as i32 + 1, column as i32 + 1])
}

fn v_dspcur(tos: &mut Tos, bus: &mut Bus, it: &Request) {
    bus.memory.set_word(MOUSE_X, it.point(0).x as u16);
    bus.memory.set_word(MOUSE_Y, it.point(0).y as u16);
    tos.show_pointer(&mut bus.memory, true);
}

fn v_fontinit(_: &mut Tos, bus: &mut Bus, it: &Request) {
    let header = (it.integer(0) << 16 | it.integer(1) & 0xFFFF) as u32;
    Console::take_font(&mut bus.memory, header);
}
