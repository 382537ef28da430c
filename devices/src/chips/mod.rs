//! The chips that any board may use. A chip that only one machine has lies in that machine's folder.
//!
//! | Module              | Part                                                   |
//! |---------------------|--------------------------------------------------------|
//! | `dma`               | the 8237 controller of direct memory access            |
//! | `floppy_controller` | the uPD765, and the drive that every controller works  |
//! | `game_port`         | the timers that measure a joystick                     |
//! | `key_layout`        | the scan codes of a US keyboard                        |
//! | `mixer`             | joins a board's sound sources into samples             |
//! | `parallel_port`     | the printer's port                                     |
//! | `pic`               | the 8259 interrupt controller                          |
//! | `pit`               | the 8253 timer                                         |
//! | `traffic`           | a disk controller's log for the debugger               |
//! | `uart`              | the 8250 serial port                                   |
//! | `wd177x`            | the WD1771 and WD1772 floppy controllers               |
//! | `ym2149`            | the YM2149 sound chip                                  |

pub(crate) mod dma;
pub(crate) mod floppy_controller;
pub(crate) mod game_port;
pub(crate) mod key_layout;
pub(crate) mod mixer;
pub(crate) mod parallel_port;
pub(crate) mod pic;
pub(crate) mod pit;
pub(crate) mod traffic;
pub(crate) mod uart;
pub(crate) mod wd177x;
pub(crate) mod ym2149;
