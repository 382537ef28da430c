//! GEMDOS's calls for characters. They go by the standard handles, so Fforce redirects them.

use emu_core::{Address, Bus};

use super::text;
use crate::os::tos::access::BigEndian;
use crate::os::tos::call::{Function, Reply, action, function, stub, truth};
use crate::os::tos::streams::{AUXILIARY, INPUT, OUTPUT, PRINTER};
use crate::os::tos::{Device, Stack, Tos};

/// For Crawio: read a character, and write none.
const READ: u8 = 0xFF;

pub(super) const FUNCTIONS: &[Function] = &[
    function(1, "Cconin", cconin),
    action(2, "Cconout", |tos, bus, mut stack| {
        tos.write_stream(bus, OUTPUT, &[stack.word() as u8]);
    }),
    function(3, "Cauxin", |tos, bus, _| {
        Ok(tos.read_character(bus, AUXILIARY)?)
    }),
    action(4, "Cauxout", |tos, bus, mut stack| {
        tos.write_stream(bus, AUXILIARY, &[stack.word() as u8]);
    }),
    function(5, "Cprnout", cprnout),
    function(6, "Crawio", crawio),
    function(7, "Crawcin", crawcin),
    function(8, "Cnecin", crawcin),
    function(9, "Cconws", cconws),
    function(10, "Cconrs", cconrs),
    function(11, "Cconis", |tos, bus, _| {
        Ok(truth(tos.can_read(bus, INPUT)))
    }),
    function(16, "Cconos", |_, _, _| Ok(truth(true))),
    stub(
        17,
        "Cprnos",
        "always says that the printer is ready",
        |_, _, _| Ok(truth(true)),
    ),
    function(18, "Cauxis", |tos, bus, _| {
        Ok(truth(tos.can_read(bus, AUXILIARY)))
    }),
    function(19, "Cauxos", |_, bus, _| {
        Ok(truth(Device::Serial.can_send(bus)))
    }),
];

fn cconin(tos: &mut Tos, bus: &mut Bus, _: Stack) -> Reply {
    let key = tos.read_character(bus, INPUT)?;
    if tos.streams.is_console(INPUT) {
        tos.console.write(bus, &[key as u8]);
    }
    Ok(key)
}

fn cprnout(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    tos.write_stream(bus, PRINTER, &[stack.word() as u8]);
    Ok(truth(true))
}

fn crawio(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    Ok(match stack.word() as u8 {
        READ => tos.read_character(bus, INPUT).unwrap_or(0),
        code => tos.write_stream(bus, OUTPUT, &[code]),
    })
}

fn crawcin(tos: &mut Tos, bus: &mut Bus, _: Stack) -> Reply {
    Ok(tos.read_character(bus, INPUT)?)
}

fn cconws(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let text = text(bus, &mut stack);
    Ok(tos.write_stream(bus, OUTPUT, &text))
}

fn cconrs(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let at = stack.long();
    let room = bus.memory.byte(at).into();
    let line = tos.read_line(bus, INPUT, room)?;
    (bus.memory).write_all(Address(at) + 1, &[&[line.len() as u8], &line[..]].concat());
    Ok(0)
}
