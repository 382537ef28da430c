//! GW-BASIC, the firmware of the AT&T PC 6300.

mod com;
mod console;
mod devices;
mod dialect;
mod events;
mod firmware;
mod graphics;
mod inspect;
mod keywords;
mod machine_code;
mod messages;
mod music;
mod printers;
mod redirection;
mod script;
mod storage;
mod terminal;
mod tools;

use serde::{Deserialize, Serialize};

pub use firmware::{GwBasic, GwOptions};

use crate::os::pc::dos::Dos;

/// Where the interpreter keeps the program and its variables.
const DATA_SEGMENT: u16 = 0x1000;

/// What every keyword's function gets.
type Rom<'a> = crate::basic::microsoft::Rom<'a, Pc>;

/// The state of GW-BASIC beyond what it shares with the other Microsoft BASICs.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Pc {
    options: GwOptions,
    console: console::Console,
    graphics: graphics::Graphics,
    /// The DRAW that is under way.
    drawing: Option<keywords::Drawing>,
    music: music::Music,
    interval: keywords::clock::Interval,
    sticks: keywords::sticks::Sticks,
    com: com::Lines,
    printers: printers::Printers,
    machine_code: machine_code::MachineCode,
    dos: Dos,
    redirection: redirection::Redirection,
    /// What DEF SEG has set.
    segment: u16,
    /// The editor has the keyboard, and sees to a break itself.
    is_editing: bool,
}
