//! The operating systems. They know no BASIC, so machine code can call the same services.
//!
//! | Module       | Its job                                               |
//! |--------------|-------------------------------------------------------|
//! | `calls`      | the table that holds a system's calls                 |
//! | `drives`     | a drive's files, whether it is a folder or a disk     |
//! | `transcript` | what a console has printed, as text for the host      |
//! | `cpm`        | the SoftCard's CP/M: its BDOS, its BIOS and its files |
//! | `pc`         | the PC's BIOS and DOS                                 |
//! | `tos`        | the ST's BIOS, XBIOS, GEMDOS, Line-A, VDI and AES     |
//! | `trsdos`     | the LNW80's drives and load modules                   |

pub(crate) mod calls;
pub(crate) mod cpm;
pub(crate) mod drives;
pub(crate) mod pc;
pub(crate) mod tos;
pub(crate) mod transcript;
pub(crate) mod trsdos;
