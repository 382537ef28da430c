//! TRSDOS: its drives, and the files that hold machine code.
//!
//! | Module   | Its job                                                        |
//! |----------|----------------------------------------------------------------|
//! | `drive`  | a drive: a folder of the host's, or a diskette behind a WD1771 |
//! | `module` | load modules, the form of a `/CMD` file                        |

pub(crate) mod drive;
pub(crate) mod module;

pub(crate) const DRIVES: u8 = 4;
