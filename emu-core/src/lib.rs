//! The bus, the clock and the machine that joins a board to a firmware.
//!
//! A [`Board`] is hardware: chips wired to ports. A [`Firmware`] is the software in its ROM, and
//! sees the board only through the [`Bus`]. A [`Computer`] joins the two, and every front end
//! drives it through the one facade, [`Machine`].

pub mod atari;
mod board;
mod bus;
mod clock;
pub mod cp437;
pub mod debug;
mod firmware;
mod frame;
mod host;
pub mod i8086;
mod input;
pub mod m68000;
mod machine;
mod memory;
mod serial;
mod state;
pub mod trs80;
mod typist;
pub mod z80;

pub use board::{Board, DriveLights, Hardware, Interrupt, Output, Port, SAMPLE_RATE};
pub use bus::Bus;
pub use clock::{Clock, Cycles, Speed, Time};
pub use firmware::{Firmware, Status};
pub use frame::{Frame, Rgb, TextScreen};
pub use host::HostLink;
pub use input::{Input, Key, Stick};
pub use machine::{BoxedMachine, Computer, Machine};
pub use memory::{Address, Memory};
pub use serial::{Framing, ModemLines, Parity, SerialInput, SerialOutput};
pub use state::{Label, SavedState, StateError};
pub use typist::Stroke;
