//! The LNW80's firmware: Level II BASIC, Disk BASIC and LNWBASIC, with the drivers under them.
//!
//! | Module         | Its job                                                    |
//! |----------------|------------------------------------------------------------|
//! | `map`          | the addresses and ports that it uses                       |
//! | `screen`, `keyboard`, `printer` | the three drivers                         |
//! | `console`      | BASIC's lines and messages, by way of the drivers' vectors |
//! | `events`       | the heartbeat, and what goes on between statements         |
//! | `dos`          | BASIC's files, which TRSDOS keeps, and tapes               |
//! | `machine_code` | the Z80, and the ROM's entry points                        |
//! | `graphics`     | points, lines and areas in the four modes                  |
//! | `keywords`     | its own keywords, and its choice of the shared ones        |

mod console;
mod dialect;
mod dos;
mod errors;
mod events;
mod firmware;
mod graphics;
mod inspect;
mod keyboard;
mod keywords;
mod machine_code;
mod map;
mod printer;
mod screen;
mod shortcuts;
mod tools;

use serde::{Deserialize, Serialize};

pub use firmware::{LnwBasic, LnwOptions};

type Rom<'a> = crate::basic::microsoft::Rom<'a, Lnw>;
type Compiler<'a> = crate::basic::microsoft::Compiler<'a, Lnw>;

/// The firmware's state outside guest RAM.
#[derive(Default, Serialize, Deserialize)]
struct Lnw {
    options: LnwOptions,
    console: console::Console,
    keyboard: keyboard::Keyboard,
    printer: printer::Routes,
    tape: dos::tape::Deck,
    machine_code: machine_code::MachineCode,
    graphics: graphics::Graphics,
    task: Option<events::Task>,
    /// The heartbeats of this second, and those that came during machine code.
    beats: u64,
    missed_beats: u64,
    clock_is_stopped: bool,
    /// What SOUND SET has set.
    tempo: u8,
    control: keywords::Control,
    search: keywords::Search,
    /// The answers to the questions of RS232 so far.
    serial_answers: Vec<u8>,
}
