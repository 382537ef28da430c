//! Machine code in a `/CMD` file: records of a type, a length and data.
//!
//! | Type | Holds                                                                      |
//! |------|----------------------------------------------------------------------------|
//! | 1    | an address, and bytes to load there. Lengths of 0 to 2 mean 256 more       |
//! | 2    | the address to start at, which ends the file                               |
//! | to 31 | names and remarks                                                         |

use emu_core::Address;

use crate::basic::microsoft::{Error, Outcome};
use crate::machines::lnw80::Rom;

const LOAD: u8 = 1;
const ENTRY: u8 = 2;
const LAST_TYPE: u8 = 31;

#[derive(Debug, Default)]
pub(crate) struct Module {
    pub(crate) blocks: Vec<(u16, Vec<u8>)>,
    pub(crate) entry: u16,
}

impl Module {
    fn parse(mut rest: &[u8]) -> Option<Self> {
        let mut blocks = Vec::new();
        loop {
            let (&[kind, length], after) = rest.split_first_chunk()?;
            let is_long = length == 0 || kind == LOAD && length <= 2;
            let (data, after) =
                after.split_at_checked(usize::from(length) + 256 * usize::from(is_long))?;
            match (
                kind,
                data.split_first_chunk()
                    .map(|(at, bytes)| (u16::from_le_bytes(*at), bytes)),
            ) {
                (LOAD, Some((address, bytes))) => blocks.push((address, bytes.to_vec())),
                (ENTRY, Some((entry, _))) => return Some(Self { blocks, entry }),
                (..=LAST_TYPE, _) => {}
                _ => return None,
            }
            rest = after;
        }
    }

    /// Puts it into memory, and gives the address to start at.
    pub(crate) fn load(&self, rom: &mut Rom) -> u16 {
        for (start, bytes) in &self.blocks {
            for (offset, &byte) in (0..).zip(bytes) {
                rom.bus
                    .write(Address(start.wrapping_add(offset).into()), byte);
            }
        }
        self.entry
    }
}

pub(crate) fn is_one(file: &[u8]) -> bool {
    Module::parse(file).is_some_and(|module| !module.blocks.is_empty())
}

pub(crate) fn of_file(rom: &mut Rom, file: &[u8]) -> Outcome<Module> {
    let refusal = || {
        rom.explain(Error::DEVICE_IO, "it is no load module".into())
            .into()
    };
    Module::parse(file).ok_or_else(refusal)
}
