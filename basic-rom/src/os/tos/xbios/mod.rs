//! The XBIOS's table, and its calls for the disks, the sound and the clock.
//!
//! | Module    | Calls for                                                        |
//! |-----------|------------------------------------------------------------------|
//! | `devices` | the keyboard, the mouse, MIDI, the serial port and the timers    |
//! | `display` | the screen, its cursor and its copy on paper                     |
//!
//! Supexec is the processor's.

mod devices;
mod display;

use disks::Stamp;
use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::access::BigEndian;
use super::call::{Function, Reply, Work, action, function, status, stub};
use super::sectors::{self, Operation};
use super::sound::{self, PORT_A};
use super::variables::TICKS;
use super::{Error, Stack, Tos, mfp, processor};
use crate::os::calls::CallTable;

/// In Giaccess's register: write the value.
const WRITES: u8 = 0x80;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "XBIOS",
    groups: &[
        display::FUNCTIONS,
        FUNCTIONS,
        devices::FUNCTIONS,
        processor::SUPERVISOR_CALLS,
    ],
};

const FUNCTIONS: &[Function] = &[
    stub(
        1,
        "Ssbrk",
        "sets no memory aside, and gives 0",
        |_, _, _| Ok(0),
    ),
    function(8, "Floprd", |_, bus, stack| {
        status(sectors::on_track(bus, Operation::Read, stack))
    }),
    function(9, "Flopwr", |_, bus, stack| {
        status(sectors::on_track(bus, Operation::Write, stack))
    }),
    stub(
        10,
        "Flopfmt",
        "fills the sectors that the image has, and makes no new ones",
        flopfmt,
    ),
    stub(11, "Dbmsg", "does nothing", |_, _, _| Ok(0)),
    function(17, "Random", |tos, bus, _| Ok(random(tos, bus) as i32)),
    action(18, "Protobt", protobt),
    function(19, "Flopver", |_, bus, stack| {
        status(sectors::on_track(bus, Operation::Verify, stack))
    }),
    action(22, "Settime", settime),
    function(23, "Gettime", gettime),
    function(28, "Giaccess", giaccess),
    action(29, "Offgibit", |_, bus, mut stack| {
        sound::change(bus, PORT_A, !stack.word() as u8, 0)
    }),
    action(30, "Ongibit", |_, bus, mut stack| {
        sound::change(bus, PORT_A, stack.word() as u8, u8::MAX)
    }),
    function(32, "Dosound", dosound),
    stub(39, "Puntaes", "does nothing", |_, _, _| Ok(0)),
    stub(41, "Floprate", "only keeps the seek rate", floprate),
];

/// What programs can set and read back, though the host or the image decides.
#[derive(Serialize, Deserialize)]
pub(super) struct Settings {
    serial_rate: u16,
    /// In fiftieths of a second: before a key repeats, and between the repeats.
    key_times: [u8; 2],
    seek_rates: [u16; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            serial_rate: mfp::FIRST_RATE,
            key_times: [15, 2],
            seek_rates: [3, 3],
        }
    }
}

/// One step of the generator that TOS and GFA BASIC share; it gives the top 24 bits.
pub(crate) fn next_random(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(3_141_592_621).wrapping_add(1);
    *seed >> 8
}

/// Takes the next argument unless it is negative, and gives what there was before.
fn exchange(place: &mut u16, stack: &mut Stack) -> i32 {
    std::mem::replace(place, stack.new_word().unwrap_or(*place)).into()
}

fn flopfmt(_: &mut Tos, bus: &mut Bus, stack: Stack) -> Reply {
    status(sectors::on_track(bus, Operation::Format, stack))
}

fn random(tos: &mut Tos, bus: &Bus) -> u32 {
    if tos.random == 0 {
        tos.random = bus.memory.long(TICKS);
    }
    next_random(&mut tos.random)
}

fn protobt(tos: &mut Tos, bus: &mut Bus, stack: Stack) {
    let random = random(tos, bus);
    sectors::make_boot_sector(bus, stack, random);
}

fn settime(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) {
    let (date, time) = (stack.word(), stack.word());
    tos.calendar.set(bus, Stamp { date, time });
}

fn gettime(tos: &mut Tos, bus: &mut Bus, _: Stack) -> Reply {
    let Stamp { date, time } = tos.calendar.now(bus);
    Ok(i32::from(date) << 16 | i32::from(time))
}

fn giaccess(_: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (value, register) = (stack.word() as u8, stack.word() as u8);
    if register & WRITES != 0 {
        sound::write(bus, register & 15, value);
    }
    Ok(sound::read(bus, register & 15).into())
}

fn dosound(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let old = tos.sound.next;
    if let Some(list) = stack.new_long() {
        tos.sound.play(list);
    }
    Ok(old as i32)
}

fn floprate(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    let rate = tos.settings.seek_rates.get_mut(usize::from(stack.word()));
    Ok(exchange(rate.ok_or(Error::NO_SUCH_DEVICE)?, &mut stack))
}
