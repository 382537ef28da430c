//! The processors that run machine code.
//!
//! | Module   | Processor      | Machines               |
//! |----------|----------------|------------------------|
//! | `i8086`  | Intel 8086     | the PC 6300            |
//! | `z80`    | Zilog Z80      | the SoftCard and LNW80 |
//! | `m68000` | Motorola 68000 | the ST                 |

pub mod i8086;
pub mod m68000;
pub mod z80;
