//! Chips, and the boards that wire them to addresses.
//!
//! `chips` is the list of parts. Each other folder is one machine: its `mod.rs` is the board, and
//! its other files are the circuits that only this machine has.

mod chips;
mod lnw80;
mod pc6300;
mod softcard;
mod st;

pub use lnw80::Lnw80;
pub use pc6300::Pc6300;
pub use pc6300::keyboard::Keyboard;
pub use pc6300::video::Video;
pub use softcard::SoftCard;
pub use st::AtariSt;

/// How many interrupts of a timer stay owed while the firmware is busy in one long step.
const MOST_OWED: u64 = 4096;
