//! The stack of GOSUB, FOR and WHILE.

use serde::{Deserialize, Serialize};

use super::{Pc, Position};
use crate::basic::microsoft::{Error, Trap};
use crate::basic::numbers::Single;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Counting {
    Integer { limit: i16, step: i16 },
    Single { limit: Single, step: Single },
}

/// A loop is known by its `key`: the address of its NEXT or WEND, or else of its variable.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Purpose {
    Gosub {
        trap: Option<Trap>,
    },
    While {
        key: u16,
    },
    For {
        key: u16,
        variable: u16,
        /// The loop is over when the variable compares so with the limit.
        direction: i8,
        counting: Counting,
    },
}

impl Purpose {
    /// What the frame takes of the original's stack.
    #[inline(always)]
    fn size(self) -> u16 {
        match self {
            Self::Gosub { .. } | Self::While { .. } => 7,
            Self::For { .. } => 19,
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Frame {
    pub(crate) purpose: Purpose,
    /// Where RETURN, NEXT or WEND goes.
    pub(crate) resume: Position,
    /// The code for `resume`, if it is known.
    #[serde(skip)]
    pub(super) pc: Pc,
    /// The bytes of stack that this frame and those under it take.
    used: u16,
}

impl Frame {
    pub(crate) fn is_call(&self) -> bool {
        matches!(self.purpose, Purpose::Gosub { .. })
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Frames {
    frames: Vec<Frame>,
    /// The size of the stack, in bytes.
    size: u16,
}

impl Frames {
    /// Empties the stack, and gives it a new size.
    pub(crate) fn reset(&mut self, size: u16) {
        self.frames.clear();
        self.size = size;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, purpose: Purpose, resume: Position, pc: Pc) -> Result<(), Error> {
        let used = self.used().saturating_add(purpose.size());
        if used >= self.size {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.frames.push(Frame {
            purpose,
            resume,
            pc,
            used,
        });
        Ok(())
    }

    /// Calls a subroutine from a keyword's routine.
    pub(crate) fn push_call(&mut self, resume: Position) -> Result<(), Error> {
        self.push(Purpose::Gosub { trap: None }, resume, Pc::UNKNOWN)
    }

    /// The bytes of stack that are taken.
    #[inline(always)]
    pub(crate) fn used(&self) -> u16 {
        self.frames.last().map_or(0, |frame| frame.used)
    }

    /// Calls the handler of an event.
    pub(crate) fn push_trap(&mut self, trap: Trap, resume: Position) -> Result<(), Error> {
        self.push(Purpose::Gosub { trap: Some(trap) }, resume, Pc::UNKNOWN)
    }

    #[inline(always)]
    pub(super) fn top(&mut self) -> Option<&mut Frame> {
        self.frames.last_mut()
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) {
        self.frames.pop();
    }

    /// Finds a loop of the running subroutine, and drops the frames above it.
    #[inline(always)]
    pub(super) fn unwind_to_loop(&mut self, wanted: u16) -> Option<&Frame> {
        let mut count = self.frames.len();
        loop {
            match self.frames.get(count.wrapping_sub(1))?.purpose {
                Purpose::Gosub { .. } => return None,
                Purpose::While { key } | Purpose::For { key, .. } if key == wanted => break,
                _ => count -= 1,
            }
        }
        self.frames.truncate(count);
        self.frames.last()
    }

    /// Drops a loop that was left by a jump and is now entered again.
    #[inline(always)]
    pub(super) fn abandon_loop(&mut self, key: u16) {
        if self.unwind_to_loop(key).is_some() {
            self.pop();
        }
    }

    /// Leaves the running subroutine and its loops; gives its frame and the trap that called it.
    #[inline(always)]
    pub(crate) fn leave_subroutine(&mut self) -> Result<(Frame, Option<Trap>), Error> {
        let mut frames = self.frames.iter().enumerate().rev();
        let found = frames.find_map(|(index, frame)| match frame.purpose {
            Purpose::Gosub { trap } => Some((index, *frame, trap)),
            _ => None,
        });
        let (index, frame, trap) = found.ok_or(Error::RETURN_WITHOUT_GOSUB)?;
        self.frames.truncate(index);
        Ok((frame, trap))
    }

    pub(super) fn forget_code(&mut self) {
        for frame in &mut self.frames {
            frame.pc = Pc::UNKNOWN;
        }
    }

    /// From the outermost.
    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Frame> {
        self.frames.iter()
    }

    pub(crate) fn positions_mut(&mut self) -> impl Iterator<Item = &mut Position> {
        self.frames.iter_mut().map(|frame| &mut frame.resume)
    }
}
