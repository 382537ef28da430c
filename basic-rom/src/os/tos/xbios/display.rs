//! The XBIOS's calls for the screen, its cursor and its copy on paper.

use emu_core::Bus;

use super::exchange;
use crate::os::tos::access::BigEndian;
use crate::os::tos::call::{Function, Reply, action, function, stub};
use crate::os::tos::line_a::variables::BLINK_PERIOD;
use crate::os::tos::variables::{LOGICAL_SCREEN, NEXT_PALETTE};
use crate::os::tos::{Resolution, Stack, Tos, screen};

// What Cursconf is asked to do.
const HIDE: u16 = 0;
const SHOW: u16 = 1;
const SET_RATE: u16 = 4;
const GET_RATE: u16 = 5;

pub(super) const FUNCTIONS: &[Function] = &[
    function(2, "Physbase", |_, bus, _| Ok(screen::shown(bus) as i32)),
    function(3, "Logbase", |_, bus, _| {
        Ok(bus.memory.long(LOGICAL_SCREEN) as i32)
    }),
    function(4, "Getrez", |_, bus, _| {
        Ok(screen::shown_resolution(bus).into())
    }),
    action(5, "Setscreen", setscreen),
    action(6, "Setpalette", |_, bus, mut stack| {
        bus.memory.set_long(NEXT_PALETTE, stack.long())
    }),
    function(7, "Setcolor", setcolor),
    action(20, "Scrdmp", |tos, bus, _| tos.hard_copy(bus)),
    stub(
        21,
        "Cursconf",
        "shows and hides the cursor, which never blinks",
        cursconf,
    ),
    stub(
        33,
        "Setprt",
        "only keeps the settings",
        |tos, _, mut stack| Ok(exchange(&mut tos.printer_options, &mut stack)),
    ),
    stub(
        36,
        "Prtblk",
        "prints a whole screen from the block's address, and ignores its other fields",
        prtblk,
    ),
    function(37, "Vsync", |tos, bus, _| Ok(tos.vsync(bus).map(|()| 0)?)),
    stub(
        64,
        "Blitmode",
        "says that there is no blitter",
        |_, _, _| Ok(0),
    ),
];

fn setscreen(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) {
    if let Some(logical) = stack.new_long() {
        bus.memory.set_long(LOGICAL_SCREEN, logical);
    }
    if let Some(physical) = stack.new_long() {
        screen::show(bus, physical);
    }
    if let Some(number) = stack.new_word() {
        screen::set_resolution(bus, Resolution::numbered(number as u8));
        tos.console.reset(bus);
    }
}

fn setcolor(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (number, new) = (stack.word(), stack.new_word());
    let old = screen::colour(bus, number);
    screen::set_colour(bus, number, new.unwrap_or(old));
    Ok(old.into())
}

fn cursconf(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    match stack.word() {
        HIDE => tos.console.write(bus, b"\x1Bf"),
        SHOW => tos.console.write(bus, b"\x1Be"),
        SET_RATE => bus.memory.set_byte(BLINK_PERIOD, stack.word() as u8),
        GET_RATE => return Ok(bus.memory.byte(BLINK_PERIOD).into()),
        _ => {}
    }
    Ok(0)
}

fn prtblk(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (screen, picture) = (
        bus.memory.long(LOGICAL_SCREEN),
        bus.memory.long(stack.long()),
    );
    bus.memory.set_long(LOGICAL_SCREEN, picture);
    tos.hard_copy(bus);
    bus.memory.set_long(LOGICAL_SCREEN, screen);
    Ok(0)
}
