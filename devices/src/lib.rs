//! Chips, and the boards that wire them to addresses.

mod apple;
mod atari;
mod boards;
mod dma;
mod floppy_controller;
mod game_port;
mod keyboard;
mod lnw;
mod mixer;
mod parallel_port;
mod pic;
mod pit;
mod traffic;
mod uart;
mod video;
mod wd177x;
mod ym2149;

pub use boards::AtariSt;
pub use boards::Lnw80;
pub use boards::Pc6300;
pub use boards::SoftCard;
pub use keyboard::Keyboard;
pub use video::Video;

/// How many interrupts of a timer stay owed while the firmware is busy in one long step.
const MOST_OWED: u64 = 4096;
