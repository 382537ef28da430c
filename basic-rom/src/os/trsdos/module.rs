//! Machine code in a `/CMD` file: records of a type, a length and data.
//!
//! | Type | Holds                                                                      |
//! |------|----------------------------------------------------------------------------|
//! | 1    | an address, and bytes to load there. Lengths of 0 to 2 mean 256 more       |
//! | 2    | the address to start at, which ends the file                               |
//! | to 31 | names and remarks                                                         |

use std::fmt;

use emu_core::{Address, Bus};

const LOAD: u8 = 1;
const ENTRY: u8 = 2;
const LAST_TYPE: u8 = 31;

/// The error for a file whose records are not those of a load module.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoModule;

impl fmt::Display for NoModule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("it is no load module")
    }
}

#[derive(Debug, Default)]
pub(crate) struct Module {
    pub(crate) blocks: Vec<(u16, Vec<u8>)>,
    pub(crate) entry: u16,
}

impl Module {
    pub(crate) fn of_file(file: &[u8]) -> Result<Self, NoModule> {
        Self::parse(file).ok_or(NoModule)
    }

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
    pub(crate) fn load(&self, bus: &mut Bus) -> u16 {
        for (start, bytes) in &self.blocks {
            for (offset, &byte) in (0..).zip(bytes) {
                bus.write(Address(start.wrapping_add(offset).into()), byte);
            }
        }
        self.entry
    }
}

pub(crate) fn is_one(file: &[u8]) -> bool {
    Module::parse(file).is_some_and(|module| !module.blocks.is_empty())
}
