//! The XBIOS's calls for the keyboard, the mouse, MIDI, the serial port and the timers.

use emu_core::{Address, Bus};

use crate::os::tos::access::BigEndian;
use crate::os::tos::call::{Function, Reply, action, function, stub};
use crate::os::tos::variables::{
    KEY_RECORD, KEY_TABLES, KEYBOARD_VECTORS, MIDI_RECORD, MOUSE_ROUTINE, SERIAL_RECORD,
};
use crate::os::tos::{Device, Stack, Tos, keyboard, mfp};

/// For Rsconf's rate: only say what it is.
const ASK: u16 = 0xFFFE;
const MOUSE_ON: u8 = 0x08;
const MOUSE_OFF: u8 = 0x12;

pub(super) const FUNCTIONS: &[Function] = &[
    stub(
        0,
        "Initmous",
        "turns the mouse on or off and takes a handler, but ignores the mode and the parameters",
        initmous,
    ),
    action(12, "Midiws", |tos, bus, stack| {
        send(tos, bus, stack, Device::Midi)
    }),
    action(13, "Mfpint", |_, bus, mut stack| {
        mfp::set_handler(bus, stack.word() as u8, stack.long())
    }),
    stub(
        14,
        "Iorec",
        "gives a record, but only the keyboard's is ever filled",
        iorec,
    ),
    stub(
        15,
        "Rsconf",
        "sets the rate and the registers, but ignores flow control",
        rsconf,
    ),
    function(16, "Keytbl", keytbl),
    action(24, "Bioskeys", |_, bus, _| {
        keyboard::restore_tables(&mut bus.memory)
    }),
    action(25, "Ikbdws", |tos, bus, stack| {
        send(tos, bus, stack, Device::Keyboard)
    }),
    action(26, "Jdisint", |_, bus, mut stack| {
        mfp::enable(bus, stack.word() as u8, false)
    }),
    action(27, "Jenabint", |_, bus, mut stack| {
        mfp::enable(bus, stack.word() as u8, true)
    }),
    action(31, "Xbtimer", |_, bus, stack| mfp::start_timer(bus, stack)),
    function(34, "Kbdvbase", |_, _, _| Ok(KEYBOARD_VECTORS as i32)),
    stub(35, "Kbrate", "only keeps the delay and the rate", kbrate),
];

fn initmous(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (is_on, _parameters) = (stack.word() != 0, stack.long());
    let command = if is_on { MOUSE_ON } else { MOUSE_OFF };
    tos.output(bus, Device::Keyboard, &[command]);
    if let Some(routine) = stack.new_long().filter(|it| is_on && *it != 0) {
        bus.memory.set_long(MOUSE_ROUTINE, routine);
    }
    Ok(0)
}

/// Sends the bytes that the arguments name: their count less one, and their address.
fn send(tos: &mut Tos, bus: &mut Bus, mut stack: Stack, device: Device) {
    let (length, start) = (usize::from(stack.word()) + 1, Address(stack.long()));
    let bytes = bus.memory.slice(start, length).to_vec();
    tos.output(bus, device, &bytes);
}

fn iorec(_: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let records = [SERIAL_RECORD, KEY_RECORD, MIDI_RECORD];
    Ok(records.get(usize::from(stack.word())).copied().unwrap_or(0) as i32)
}

fn rsconf(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (rate, _flow_control) = (stack.word(), stack.word());
    if rate == ASK {
        return Ok(tos.settings.serial_rate.into());
    } else if mfp::set_rate(bus, rate) {
        tos.settings.serial_rate = rate;
    }
    Ok(mfp::configure_serial(bus, stack) as i32)
}

fn keytbl(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    for pointer in [KEY_TABLES, KEY_TABLES + 4, KEY_TABLES + 8] {
        let table = stack.new_long().unwrap_or(bus.memory.long(pointer));
        bus.memory.set_long(pointer, table);
    }
    Ok(KEY_TABLES as i32)
}

fn kbrate(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let before = tos.settings.key_times;
    tos.settings.key_times = before.map(|old| stack.new_word().map_or(old, |new| new as u8));
    Ok(u16::from_be_bytes(before).into())
}
