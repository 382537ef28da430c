//! The bus, the clock and the machine that joins a board to a firmware.
//!
//! A [`Board`] is hardware: chips wired to ports. A [`Firmware`] is the software in its ROM, and
//! sees the board only through the [`Bus`]. A [`Computer`] joins the two, and every front end
//! drives it through the one facade, [`Machine`].

mod board;
mod bus;
mod charset;
mod clock;
mod cpu;
pub mod debug;
mod firmware;
mod frame;
mod host;
mod input;
mod machine;
mod memory;
mod serial;
mod state;
mod typist;

pub use board::{Board, DriveLights, Hardware, Interrupt, Output, Port, SAMPLE_RATE};
pub use bus::Bus;
pub use charset::{atari, cp437, trs80};
pub use clock::{Clock, Cycles, Speed, Time};
pub use cpu::{i8086, m68000, z80};
pub use firmware::{Firmware, Status};
pub use frame::{Frame, Rgb, TextScreen};
pub use host::HostLink;
pub use input::{Input, Key, Stick};
pub use machine::{BoxedMachine, Computer, Machine};
pub use memory::{Address, Memory};
pub use serial::{Framing, ModemLines, Parity, SerialInput, SerialOutput};
pub use state::{Label, SavedState, StateError};
pub use typist::Stroke;
