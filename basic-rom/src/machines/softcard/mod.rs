//! Microsoft BASIC 5.27 with the graphics of GBASIC, the firmware of an Apple IIe with a SoftCard.
//!
//! | Addresses | Hold                                                   |
//! |-----------|--------------------------------------------------------|
//! | 0000-00FF | CP/M's page zero                                       |
//! | 0100-0FFF | the interpreter's entry points and its own data        |
//! | 1000-2FFF | the hi-res picture                                     |
//! | 3000-CC05 | file blocks, the program, variables, strings and stack |
//! | CC06-DFFF | CP/M's entry points                                    |

mod console;
mod dialect;
mod firmware;
mod generic;
mod hardware;
mod hires;
mod inspect;
mod keyboard;
mod keywords;
mod machine_code;
mod printer;
mod screen;
mod speaker;
mod storage;
mod system;
mod tools;

use serde::{Deserialize, Serialize};

pub use firmware::{SoftCardBasic, SoftCardOptions};

/// What every keyword's function gets.
type Rom<'a> = crate::basic::microsoft::Rom<'a, Apple>;

/// The state of this BASIC beyond what it shares with the other Microsoft BASICs.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Apple {
    options: SoftCardOptions,
    console: console::Console,
    keyboard: keyboard::Keyboard,
    tone: speaker::Tone,
    brush: hires::Brush,
    /// GR has filled the text page with blocks, which TEXT must clear.
    has_blocks: bool,
    printer: printer::Head,
    machine_code: machine_code::MachineCode,
}
