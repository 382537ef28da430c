//! What the calls of GEMDOS, the BIOS and the XBIOS take and give.

use super::access::Bomb;

/// What a call waits for. It is made again, from its start, when that may have come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waiting {
    Key,
    Interrupt,
}

/// Why a call that follows a program's pointers has no result yet, or never will.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setback {
    Waiting(Waiting),
    Bomb(Bomb),
}

impl From<Waiting> for Setback {
    fn from(waiting: Waiting) -> Self {
        Self::Waiting(waiting)
    }
}

impl From<Bomb> for Setback {
    fn from(bomb: Bomb) -> Self {
        Self::Bomb(bomb)
    }
}

pub(crate) type Answer = Result<i32, Waiting>;

/// The arguments of a call as a 68000 would have pushed them, from the call's number on.
pub(crate) struct Stack<'a>(pub(crate) &'a [u8]);

impl Stack<'_> {
    /// What lies beyond the arguments reads as zeros.
    pub(super) fn word(&mut self) -> u16 {
        let mut next = || self.0.split_off_first().copied().unwrap_or(0);
        u16::from_be_bytes([next(), next()])
    }

    pub(super) fn long(&mut self) -> u32 {
        u32::from(self.word()) << 16 | u32::from(self.word())
    }

    /// A word that is negative if nothing is to change.
    pub(super) fn new_word(&mut self) -> Option<u16> {
        Some(self.word()).filter(|word| *word as i16 >= 0)
    }

    pub(super) fn new_long(&mut self) -> Option<u32> {
        Some(self.long()).filter(|long| *long as i32 >= 0)
    }
}
