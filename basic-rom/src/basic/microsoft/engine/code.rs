//! The cache of compiled code.
//!
//! Code is laid down in the order in which it first runs, so the usual path has no jumps. It is
//! dropped all at once, and never in part.

use std::collections::HashMap;

use super::{Call, Op, Pc, Place, Position};
use crate::basic::microsoft::{Compiler, Dialect, Kind, Ram, Rom};

/// More operations than any real program has. User functions are compiled into their callers, so
/// a contrived one can make this many.
const MOST_STEPS: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// What the statement that starts here costs. It is zero inside a statement.
    pub(super) cost: u32,
    pub(super) op: Op,
}

/// Where a jump goes that has not been taken yet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Destination {
    Position(Position),
    /// The line that the token at this address names.
    Line(u16),
}

/// The operands of a FOR.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loop {
    pub(crate) kind: Kind,
    /// The address of its NEXT.
    pub(crate) key: u16,
    pub(crate) variable: Place,
    pub(crate) start: Place,
    pub(crate) limit: Place,
    pub(crate) step: Place,
    pub(crate) body: Position,
}

pub(crate) struct Code<D: Dialect> {
    pub(super) steps: Vec<Step>,
    pub(super) calls: Vec<Call<D>>,
    pub(super) loops: Vec<Loop>,
    /// Each unlinked jump, and where it goes.
    pub(super) links: Vec<(Pc, Destination)>,
    /// Where each statement's code starts, in the order of the code.
    statements: Vec<(Pc, Position)>,
    entries: HashMap<Position, Pc>,
    constants: HashMap<u64, Place>,
    /// The call that waits, if this is the code that made it.
    pub(crate) waiting: Option<Pc>,
    /// Drop the code after every statement. Tests use it to show that it is only a cache.
    pub(crate) is_disabled: bool,
}

impl<D: Dialect> Default for Code<D> {
    fn default() -> Self {
        Self {
            steps: Vec::new(),
            calls: Vec::new(),
            loops: Vec::new(),
            links: Vec::new(),
            statements: Vec::new(),
            entries: HashMap::new(),
            constants: HashMap::new(),
            waiting: None,
            is_disabled: false,
        }
    }
}

impl<D: Dialect> Code<D> {
    /// Drops the code if it is outdated, or if it has long been looking up variables whose
    /// addresses it could now hold. The work of compiling again is then paid for already.
    pub(super) fn refresh(&mut self, rom: &mut Rom<D>) {
        let index = &mut rom.basic.index;
        let is_slow = index.late_hits > 16 * self.steps.len();
        let is_full =
            self.steps.len() > MOST_STEPS || self.constants.len() > Place::MOST_CONSTANTS / 2;
        if index.code_is_stale || is_slow || is_full || self.is_disabled {
            *self = Self {
                is_disabled: self.is_disabled,
                ..Self::default()
            };
            index.code_was_dropped();
            rom.basic.frames.forget_code();
        }
    }

    /// The code for a position, compiled now if need be.
    pub(super) fn enter(&mut self, rom: &mut Rom<D>, position: Position) -> Pc {
        let position = position.entered(&rom.ram());
        if let Some(pc) = self.entry(position) {
            return pc;
        }
        // The last code ends in a jump to here: run straight on instead.
        if let Some(Step {
            cost: 0,
            op: Op::Jump(target),
        }) = self.steps.last()
            && let Some((_, Destination::Position(next))) = target.link().map(|n| self.links[n])
            && next == position
        {
            self.steps.pop();
        }
        let pc = self.end();
        Compiler::new(self, rom, position).compile();
        pc
    }

    pub(crate) fn entry(&self, position: Position) -> Option<Pc> {
        self.entries.get(&position).copied()
    }

    /// The statement that an operation belongs to.
    pub(super) fn position_of(&self, pc: Pc) -> Position {
        let after = self
            .statements
            .partition_point(|(start, _)| start.0 <= pc.0);
        self.statements[after.saturating_sub(1)].1
    }

    /// Where the next operation will go.
    pub(crate) fn end(&self) -> Pc {
        Pc(self.steps.len() as u32)
    }

    pub(crate) fn steps_since(&self, start: Pc) -> usize {
        self.steps.len() - start.0 as usize
    }

    /// Makes the operations from `start` on the code of a statement.
    pub(crate) fn finish_statement(&mut self, start: Pc, position: Position, cost: u32) {
        if self.steps_since(start) == 0 {
            self.emit(Op::Nothing);
        }
        self.steps[start.0 as usize].cost = cost.max(1);
        self.statements.push((start, position));
        self.entries.insert(position, start);
    }

    pub(crate) fn emit(&mut self, op: Op) {
        self.steps.push(Step { cost: 0, op });
    }

    /// The last operation, if there is one since `start`.
    pub(crate) fn last_since(&mut self, start: Pc) -> Option<&mut Op> {
        let steps = self.steps.get_mut(start.0 as usize..)?;
        steps.last_mut().map(|step| &mut step.op)
    }

    /// Takes back the operations from `start` on.
    pub(crate) fn truncate(&mut self, start: Pc) {
        self.steps.truncate(start.0 as usize);
    }

    pub(crate) fn retract_last(&mut self) {
        self.steps.pop();
    }

    /// The target for the jump that is emitted next.
    pub(crate) fn link(&mut self, destination: Destination) -> Pc {
        if let Destination::Position(position) = destination
            && let Some(pc) = self.entry(position)
        {
            return pc;
        }
        self.links.push((self.end(), destination));
        Pc::unlinked(self.links.len() - 1)
    }

    pub(crate) fn emit_call(&mut self, call: Call<D>) {
        self.emit(Op::Call(self.calls.len() as u32));
        self.calls.push(call);
    }

    pub(crate) fn emit_loop(&mut self, operands: Loop) {
        self.emit(Op::For(self.loops.len() as u32));
        self.loops.push(operands);
    }

    /// The place of a constant with these bits.
    pub(crate) fn constant(&mut self, ram: &mut Ram<D>, bits: u64) -> Place {
        let next = Place::constant(self.constants.len());
        *self.constants.entry(bits).or_insert_with(|| {
            ram.write(next, bits.to_le_bytes());
            next
        })
    }
}
