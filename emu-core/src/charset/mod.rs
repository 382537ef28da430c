//! The machines' character sets, which map their codes to Unicode.
//!
//! | Module  | Character set                           |
//! |---------|-----------------------------------------|
//! | `cp437` | the PC's code page 437, with its fonts  |
//! | `atari` | the ST's, with its fonts                |
//! | `trs80` | the TRS-80's, with its block graphics   |

pub mod atari;
pub mod cp437;
pub mod trs80;
