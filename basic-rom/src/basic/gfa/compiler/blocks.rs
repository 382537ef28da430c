//! The loops, conditions and definitions that are open, and the jumps that wait for their ends.

use super::{Compiler, Parsed};
use crate::basic::gfa::engine::{Gives, Op};
use crate::basic::gfa::memory::Variable;
use crate::basic::gfa::{Error, Kind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::basic::gfa) enum Opener {
    If,
    Select,
    For(Kind, Variable),
    While,
    Repeat,
    Do,
    /// With what it gives.
    Definition(Gives),
}

pub(in crate::basic::gfa) struct Block {
    pub(in crate::basic::gfa) opener: Opener,
    pub(in crate::basic::gfa) line: u32,
    /// Where a loop goes back to.
    pub(in crate::basic::gfa) start: u32,
    /// The jumps to its end.
    pub(in crate::basic::gfa) exits: Vec<u32>,
    /// The jumps to the test of its next branch, and those into that branch.
    pub(in crate::basic::gfa) to_next_test: Vec<u32>,
    pub(in crate::basic::gfa) into_next: Vec<u32>,
}

impl Compiler<'_> {
    pub(in crate::basic::gfa) fn open(&mut self, opener: Opener, start: u32) -> Parsed<&mut Block> {
        if self.is_direct {
            return Err(Error::NOT_IN_DIRECT_MODE);
        }
        Ok(self.blocks.push_mut(Block {
            opener,
            line: self.line,
            start,
            exits: Vec::new(),
            to_next_test: Vec::new(),
            into_next: Vec::new(),
        }))
    }

    /// The innermost block, which must be of a kind.
    pub(in crate::basic::gfa) fn innermost(
        &mut self,
        fits: impl Fn(Opener) -> bool,
    ) -> Parsed<&mut Block> {
        self.blocks
            .last_mut()
            .filter(|block| fits(block.opener))
            .ok_or(Error::BAD_STRUCTURE)
    }

    pub(in crate::basic::gfa) fn close(&mut self, fits: impl Fn(Opener) -> bool) -> Parsed<Block> {
        self.blocks
            .pop_if(|block| fits(block.opener))
            .ok_or(Error::BAD_STRUCTURE)
    }

    /// Emits a jump whose target is not known yet, and gives its index.
    pub(in crate::basic::gfa) fn jump(&mut self, op: impl FnOnce(u32) -> Op) -> u32 {
        self.emit(op(u32::MAX));
        self.end() - 1
    }

    /// Has jumps go to an operation.
    pub(in crate::basic::gfa) fn land(&mut self, jumps: &[u32], target: u32) {
        for &jump in jumps {
            if let Some(Op::Jump(to) | Op::JumpIf(_, to) | Op::For { exit: to, .. }) =
                self.code.ops.get_mut(jump as usize)
            {
                *to = target;
            }
        }
    }

    /// The rest of a line that opens or closes a block. If that is wrong, it compiles to the error
    /// alone, so that the blocks still fit together.
    pub(in crate::basic::gfa) fn rest_of_line(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) {
        if let Err(error) = self.attempt(|it| parse(it).and_then(|()| it.finish())) {
            self.emit(Op::Raise(error));
            self.text.skip(usize::MAX);
        }
    }

    /// The index of the line's first operation.
    pub(in crate::basic::gfa) fn line_start(&self) -> u32 {
        self.code.spots[self.code.lines[self.line as usize] as usize]
    }
}
