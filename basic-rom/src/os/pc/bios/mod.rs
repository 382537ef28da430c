//! The BIOS: what lies between the chips and everything else. Its state is its data area at 0:400.

pub(crate) mod diskette;
pub(crate) mod joystick;
pub(crate) mod keyboard;
pub(crate) mod map;
pub(crate) mod printer;
pub(crate) mod serial;
pub(crate) mod setup;
pub(crate) mod timer;
pub(crate) mod vectors;
pub(crate) mod video;

pub(crate) use setup::{end_interrupt, power_on};
