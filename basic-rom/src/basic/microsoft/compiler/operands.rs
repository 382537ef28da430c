//! The operand stack, which exists only at compile time. A variable or a constant is pushed as its
//! own place, with no operation; a computed value takes the slot of its depth.

use std::ops::RangeInclusive;

use super::{Compiler, Parsed};
use crate::basic::microsoft::engine::{Op, Place};
use crate::basic::microsoft::{Dialect, Error, Kind};
use crate::basic::numbers::Number;

/// What is known of a whole number, which tells the checks that it needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(super) low: i64,
    pub(super) high: i64,
    /// It may also be the infinity that comes of dividing by zero.
    pub(super) or_infinite: bool,
}

impl Bounds {
    pub(crate) const INTEGER: Self = Self::new(-0x8000, 0x7FFF);
    pub(crate) const BYTE: Self = Self::new(0, 0xFF);
    pub(crate) const ADDRESS: Self = Self::new(0, 0xFFFF);

    pub(crate) const fn new(low: i64, high: i64) -> Self {
        Self {
            low,
            high,
            or_infinite: false,
        }
    }

    pub(super) fn within(self, range: RangeInclusive<i64>) -> bool {
        !self.or_infinite && range.contains(&self.low) && range.contains(&self.high)
    }

    pub(super) fn magnitude(self) -> i64 {
        self.low.abs().max(self.high.abs())
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand {
    pub(crate) kind: Kind,
    pub(crate) place: Place,
    /// For a whole number.
    pub(super) bounds: Bounds,
    pub(super) constant: Option<Number>,
    /// A string that stays in use after the call that it is given to.
    pub(super) borrowed: bool,
}

impl Operand {
    pub(super) fn new(kind: Kind, place: Place) -> Self {
        Self {
            kind,
            place,
            bounds: Bounds::INTEGER,
            constant: None,
            borrowed: false,
        }
    }

    /// The value of a whole number that is known now.
    pub(super) fn known(self) -> Option<i64> {
        let is_constant = !self.place.is_slot() && !self.place.is_variable();
        (is_constant && self.kind != Kind::Single && self.kind != Kind::Double)
            .then_some(self.bounds.low)
    }
}

impl<D: Dialect> Compiler<'_, D> {
    /// How many operands are on the stack.
    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    pub(super) fn push(&mut self, operand: Operand) -> Parsed {
        self.stack.push(operand);
        (self.depth() < Place::SLOTS)
            .then_some(())
            .ok_or(Error::OUT_OF_MEMORY)
    }

    pub(in crate::basic::microsoft) fn pop(&mut self) -> Parsed<Operand> {
        self.stack.pop().ok_or(Error::INTERNAL)
    }

    pub(super) fn top(&mut self) -> Parsed<&mut Operand> {
        self.stack.last_mut().ok_or(Error::INTERNAL)
    }

    /// The type of the operand on top.
    pub(crate) fn kind(&self) -> Kind {
        self.stack.last().map_or(Kind::Integer, |top| top.kind)
    }

    /// Pushes a whole number that is known now. Parameters use it for what the text says.
    pub(crate) fn mark(&mut self, value: impl Into<i32>) -> Parsed {
        let value = value.into();
        let place = self.code.constant(&mut self.ram, (value as u32).into());
        self.push(Operand {
            bounds: Bounds::new(value.into(), value.into()),
            ..Operand::new(Kind::Integer, place)
        })
    }

    pub(in crate::basic::microsoft) fn push_number(&mut self, number: Number) -> Parsed {
        let (kind, bits) = match number {
            Number::Integer(value) => return self.mark(value),
            Number::Single(value) => (Kind::Single, value.to_bits().into()),
            Number::Double(value) => (Kind::Double, value.to_bits()),
        };
        let place = self.code.constant(&mut self.ram, bits);
        self.push(Operand {
            constant: Some(number),
            ..Operand::new(kind, place)
        })
    }

    /// Emits an operation whose result goes on the stack.
    pub(in crate::basic::microsoft) fn compute(
        &mut self,
        kind: Kind,
        op: impl FnOnce(Place) -> Op,
    ) -> Parsed {
        let slot = Place::slot(self.depth());
        self.emit(op(slot));
        self.push(Operand::new(kind, slot))
    }

    pub(in crate::basic::microsoft) fn compute_whole(
        &mut self,
        bounds: Bounds,
        op: impl FnOnce(Place) -> Op,
    ) -> Parsed {
        self.compute(Kind::Integer, op)?;
        self.top()?.bounds = bounds;
        Ok(())
    }

    /// Pushes the operand at `depth` again, and leaves the original for later.
    pub(crate) fn borrow(&mut self, depth: usize) -> Parsed {
        let operand = *self.stack.get(depth).ok_or(Error::INTERNAL)?;
        self.push(Operand {
            borrowed: true,
            ..operand
        })
    }

    /// Keeps the string on top from being released by the call that it is given to.
    pub(crate) fn keep(&mut self) -> Parsed {
        self.top()?.borrowed = true;
        Ok(())
    }

    /// Moves the operand at `depth` into its own slot.
    pub(super) fn settle(&mut self, depth: usize) {
        let (operand, to) = (&mut self.stack[depth], Place::slot(depth));
        let from = std::mem::replace(&mut operand.place, to);
        operand.constant = None;
        let copy = match operand.kind {
            _ if from == to => return,
            Kind::Integer | Kind::String => Op::CopyWhole { from, to },
            Kind::Single => Op::CopySingle { from, to },
            Kind::Double => Op::CopyDouble { from, to },
        };
        self.emit(copy);
    }

    /// Drops the operands from `depth` up, but for the top one, which takes their place.
    pub(in crate::basic::microsoft) fn collapse(&mut self, depth: usize) -> Parsed {
        let result = self.pop()?;
        self.stack.truncate(depth);
        self.push(Operand {
            borrowed: false,
            ..result
        })?;
        if result.place.is_slot() {
            self.settle(depth);
        }
        Ok(())
    }

    /// The operation that has just computed `operand`, to be changed into a better one.
    pub(super) fn maker(&mut self, operand: Operand) -> Option<&mut Op> {
        let is_fresh = operand.place == Place::slot(self.depth());
        self.code.last_since(self.start).filter(|_| is_fresh)
    }
}
