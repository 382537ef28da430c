//! The procedures, functions and loops that are under way.

use serde::{Deserialize, Serialize};

use super::{Spot, Stacks};
use crate::basic::gfa::shell::Event;
use crate::basic::gfa::{Error, Rom};

const MOST_FRAMES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::basic::gfa) enum Purpose {
    Call,
    /// A DEFFN.
    Inline,
    /// It comes back to the start of the line that failed.
    Error,
    Event(Event),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Frame {
    pub(in crate::basic::gfa) purpose: Purpose,
    /// The line of the definition.
    pub(in crate::basic::gfa) line: u32,
    pub(in crate::basic::gfa) back: Spot,
    /// How much of everything else there was when it began.
    bindings: usize,
    loops: usize,
    heights: (usize, usize),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Loop {
    pub(in crate::basic::gfa) line: u16,
    pub(in crate::basic::gfa) limit: f64,
    pub(in crate::basic::gfa) step: f64,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Calls {
    pub(in crate::basic::gfa) frames: Vec<Frame>,
    pub(in crate::basic::gfa) loops: Vec<Loop>,
}

impl Calls {
    /// Finds a loop of the running procedure, and drops those that were left inside it.
    #[inline(always)]
    pub(super) fn find_loop(&mut self, line: u16) -> Option<Loop> {
        let index = self.loops.iter().rposition(|it| it.line == line)?;
        if self.frames.last().is_some_and(|frame| index < frame.loops) {
            return None;
        }
        self.loops.truncate(index + 1);
        self.loops.last().copied()
    }

    /// The heights of the stacks between the statements of the running procedure.
    pub(in crate::basic::gfa) fn heights(&self) -> (usize, usize) {
        self.frames.last().map_or((0, 0), |frame| frame.heights)
    }

    /// The loops that were begun in the frame at a depth; 0 is the main program.
    pub(in crate::basic::gfa) fn loops_at(&self, depth: usize) -> &[Loop] {
        let bound = |frame: Option<&Frame>, otherwise| frame.map_or(otherwise, |it| it.loops);
        let start = bound(self.frames.get(depth.wrapping_sub(1)), 0);
        self.loops
            .get(start..bound(self.frames.get(depth), self.loops.len()))
            .unwrap_or_default()
    }
}

impl Rom<'_> {
    /// `bindings` is how many there were before its parameters'.
    #[inline]
    pub(in crate::basic::gfa) fn enter(
        &mut self,
        purpose: Purpose,
        line: u32,
        back: Spot,
        bindings: usize,
        stacks: &Stacks,
    ) -> Result<(), Error> {
        let calls = &mut self.basic.calls;
        if calls.frames.len() == MOST_FRAMES {
            return Err(Error::OUT_OF_MEMORY);
        }
        let (loops, heights) = (calls.loops.len(), stacks.heights());
        calls.frames.push(Frame {
            purpose,
            line,
            back,
            bindings,
            loops,
            heights,
        });
        Ok(())
    }

    #[inline]
    pub(in crate::basic::gfa) fn leave(&mut self) -> Option<Frame> {
        let frame = self.basic.calls.frames.pop()?;
        self.basic.calls.loops.truncate(frame.loops);
        self.ram().unbind(frame.bindings);
        Some(frame)
    }
}
