//! Each machine's firmware, which joins a BASIC to an operating system. None knows another.
//!
//! | Module     | BASIC                              | Operating system     |
//! |------------|------------------------------------|----------------------|
//! | `pc6300`   | GW-BASIC                           | the BIOS and DOS     |
//! | `softcard` | Microsoft BASIC 5.27 with GBASIC   | CP/M                 |
//! | `lnw80`    | Level II Disk BASIC with LNWBASIC  | TRSDOS               |

pub(crate) mod lnw80;
pub(crate) mod pc6300;
pub(crate) mod softcard;
