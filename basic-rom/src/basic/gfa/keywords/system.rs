//! The calls of the system, the clock and the palette.

use disks::Stamp;

use super::{Keyword, Table};
use crate::basic::gfa::engine::{Arguments, Shape};
use crate::basic::gfa::{Halt, Outcome, Rom};
use crate::os::tos::access::BigEndian;
use crate::os::tos::processor::Trap;
use crate::os::tos::screen;
use crate::os::tos::variables::TICKS;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        system("GEMDOS(argument[,argument]...)", "Calls GEMDOS. An argument is a word, or after L: a long.", Trap::Gemdos),
        system("BIOS(argument[,argument]...)", "Calls the BIOS.", Trap::Bios),
        system("XBIOS(argument[,argument]...)", "Calls the XBIOS.", Trap::Xbios),
        Keyword::part("L:n", "Passes a long to the system."),
        Keyword::part("W:n", "Passes a word to the system."),
        Keyword::pure("STE?", "Whether this is an STE, which it is.", |_| Ok(true)),
        Keyword::pure("TT?", "Whether this is a TT, which it is not.", |_| Ok(false)),
        Keyword::new("TIMER", "The time since the machine was switched on, in 200ths of a second.", |rom, _| Ok(rom.bus.memory.long(TICKS))),
        Keyword::new("TIME$", "The time of day, to two seconds.", |rom, _| Ok(time(rom.tos.calendar.now(rom.bus)))),
        Keyword::new("DATE$", "The date, as 31.12.1989 or by MODE as 12/31/1989.", |rom, _| Ok(date(rom, rom.tos.calendar.now(rom.bus)))),
        Keyword::new("TIME$=time$", "Sets the time of day.", |rom, a| set_clock(rom, a.text(0), b"")),
        Keyword::new("DATE$=date$", "Sets the date.", |rom, a| set_clock(rom, b"", a.text(0))),
        Keyword::new("SETTIME time$,date$", "Sets both. One that is wrong stays as it was.", |rom, a| set_clock(rom, a.text(0), a.text(1))),
        Keyword::new("VSYNC", "Waits for the next vertical blank.", |rom, _| rom.tos.vsync(rom.bus).map_err(Halt::waiting)),
        Keyword::new("SETCOLOR register,red,green,blue", "Sets a colour register, with levels from 0 to 7.", |rom, a| {
            set_colour(rom, a, (a.long(1)? & 15) << 8 | (a.long(2)? & 15) << 4 | a.long(3)? & 15)
        }),
        Keyword::new("SETCOLOR register,colour", "The same with the three levels as digits in hexadecimal.", |rom, a| set_colour(rom, a, a.long(1)?)),
    ]
}

fn system(syntax: &'static str, help: &'static str, trap: Trap) -> Keyword {
    Keyword::new(syntax, help, move |rom, a| {
        rom.tos
            .call(rom.bus, trap, &pushed(a, 0)?)
            .map_err(Halt::waiting)
    })
}

/// The arguments from one on, as they lie on a stack.
pub(super) fn pushed(a: &Arguments, first: usize) -> Outcome<Vec<u8>> {
    let mut stack = Vec::new();
    for index in (first..a.count()).filter(|index| a.has(*index)) {
        let skipped = if a.shape(index) == Shape::Long { 0 } else { 2 };
        stack.extend(&a.long(index)?.to_be_bytes()[skipped..]);
    }
    Ok(stack)
}

fn set_colour(rom: &mut Rom, a: &Arguments, colour: i32) -> Outcome {
    screen::set_colour(rom.bus, a.long(0)? as u16, colour as u16);
    Ok(())
}

pub(in crate::basic::gfa) fn time(stamp: Stamp) -> String {
    let [hour, minute, second] = stamp.time_of_day();
    format!("{hour:02}:{minute:02}:{second:02}")
}

fn is_american(rom: &Rom) -> bool {
    rom.basic.printing.mode & 1 != 0
}

pub(in crate::basic::gfa) fn date(rom: &Rom, stamp: Stamp) -> String {
    match stamp.day() {
        [year, month, day] if is_american(rom) => format!("{month:02}/{day:02}/{year}"),
        [year, month, day] => format!("{day:02}.{month:02}.{year}"),
    }
}

fn numbers(text: &[u8]) -> Vec<u16> {
    let parts = text.split(|code| !code.is_ascii_digit());
    parts
        .map_while(|digits| str::from_utf8(digits).ok()?.parse().ok())
        .collect()
}

pub(in crate::basic::gfa) fn set_clock(rom: &mut Rom, time: &[u8], date: &[u8]) -> Outcome {
    let time = match numbers(time)[..] {
        [hour @ ..24, minute @ ..60] => Some([hour, minute, 0]),
        [hour @ ..24, minute @ ..60, second @ ..60] => Some([hour, minute, second]),
        _ => None,
    };
    let date = match numbers(date)[..] {
        [month @ ..13, day @ ..32, year] if is_american(rom) => Some([year, month, day]),
        [day @ ..32, month @ ..13, year] if !is_american(rom) => Some([year, month, day]),
        _ => None,
    };
    let in_full = |[year, month, day]: [u16; 3]| {
        [
            if year < 100 {
                1980 + (year + 20) % 100
            } else {
                year
            },
            month,
            day,
        ]
    };
    if time.is_some() || date.is_some() {
        let now = rom.tos.calendar.now(rom.bus);
        let wanted = Stamp::new(
            date.map_or(now.day(), in_full),
            time.unwrap_or(now.time_of_day()),
        );
        rom.tos.calendar.set(rom.bus, wanted);
    }
    Ok(())
}
