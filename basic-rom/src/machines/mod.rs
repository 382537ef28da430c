//! Each machine's firmware, which joins a BASIC to an operating system. None knows another.
//!
//! | Module     | BASIC                              | Operating system     |
//! |------------|------------------------------------|----------------------|
//! | `pc6300`   | GW-BASIC                           | the BIOS and DOS     |
//! | `softcard` | Microsoft BASIC 5.27 with GBASIC   | CP/M                 |
//! | `lnw80`    | Level II Disk BASIC with LNWBASIC  | TRSDOS               |
//! | `st`       | GFA BASIC 3.5                      | TOS                  |

pub(crate) mod lnw80;
pub(crate) mod pc6300;
pub(crate) mod softcard;
pub(crate) mod st;

use crate::host::ProgramTools;

/// Every machine's tools, in the order in which they get to claim a file.
const TOOLS: [&dyn ProgramTools; 4] = [
    pc6300::GwBasic::TOOLS,
    lnw80::LnwBasic::TOOLS,
    softcard::SoftCardBasic::TOOLS,
    st::GfaBasic::TOOLS,
];

/// The machine that a file is for, if that is plainly another than `own`.
fn other_owner(own: &dyn ProgramTools, file: &[u8]) -> Option<&'static str> {
    let first = TOOLS.into_iter().find(|tools| tools.has_saved(file))?;
    (!own.has_saved(file)).then(|| first.machine())
}
