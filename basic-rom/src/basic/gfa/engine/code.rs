//! Compiled code: operations on a stack of numbers and a stack of strings.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::{Arguments, Reply, Shape};
use crate::basic::gfa::float::{self, Number, to_long, truth};
use crate::basic::gfa::memory::Variable;
use crate::basic::gfa::{Error, Kind, Outcome, Rom};

/// A place in a program at which it can wait: the start of a line, or the nth call in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Spot {
    pub(in crate::basic::gfa) line: u32,
    pub(in crate::basic::gfa) call: u32,
}

impl Spot {
    pub(in crate::basic::gfa) fn start_of(line: u32) -> Self {
        Self { line, call: 0 }
    }
}

/// A bit each for less, equal and greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::basic::gfa) struct Relation(pub(in crate::basic::gfa) u8);

impl Relation {
    pub(in crate::basic::gfa) const LESS: u8 = 1;
    pub(in crate::basic::gfa) const EQUAL: u8 = 2;
    pub(in crate::basic::gfa) const GREATER: u8 = 4;

    #[inline(always)]
    pub(super) fn holds(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn holds_for(self, a: f64, b: f64) -> bool {
        self.0 >> (u8::from(a >= b) + u8::from(a > b)) & 1 != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::basic::gfa) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Power,
    Compare(Relation),
    /// `==`: equal in the first 28 bits.
    Nearly,
    And,
    Or,
    Xor,
    Imp,
    Eqv,
}

impl Operator {
    #[inline(always)]
    pub(in crate::basic::gfa) fn apply(self, a: f64, b: f64) -> Number {
        match self {
            Self::Add => float::add(a, b),
            Self::Subtract => float::add(a, -b),
            Self::Multiply => float::multiply(a, b),
            Self::Divide => float::divide(a, b),
            Self::Compare(relation) => Ok(truth(relation.holds_for(a, b))),
            Self::And => Ok((to_long(a)? & to_long(b)?).into()),
            _ => self.apply_rare(a, b),
        }
    }

    fn apply_rare(self, a: f64, b: f64) -> Number {
        let is_whole = |x: f64| f64::from(x as i32) == x;
        match self {
            Self::Quotient | Self::Remainder if b != 0.0 && is_whole(a) && is_whole(b) => {
                let (a, b) = (a as i64, b as i64);
                Ok(if self == Self::Quotient { a / b } else { a % b } as f64)
            }
            Self::Quotient => Ok(float::divide(a, b)?.trunc() + 0.0),
            Self::Remainder => float::divide(a, b).and_then(|_| float::round(a % b)),
            Self::Power => float::power(a, b),
            Self::Nearly => Ok(truth(
                (a - b).abs() <= a.abs().max(b.abs()) / f64::from(1 << 28),
            )),
            _ => Ok(self.wrapping(to_long(a)?, to_long(b)?)?.into()),
        }
    }

    /// On longs, as ADD and its kin work.
    #[inline(always)]
    pub(in crate::basic::gfa) fn wrapping(self, a: i32, b: i32) -> Result<i32, Error> {
        Ok(match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::Imp => !a | b,
            Self::Eqv => !(a ^ b),
            _ if b == 0 => return Err(Error::DIVISION_BY_ZERO),
            Self::Remainder => a.wrapping_rem(b),
            _ => a.wrapping_div(b),
        })
    }
}

/// An address is on the stack as a number. A target is the index of an operation.
#[derive(Clone, Copy, Debug)]
pub(in crate::basic::gfa) enum Op {
    /// A statement starts, which costs so many cycles.
    Statement(u32),
    Raise(Error),
    Number(f64),
    /// One of [`Code::texts`].
    Text(u32),
    Load(Kind, Variable),
    Store(Kind, Variable),
    LoadText(Variable),
    Address(Variable),
    /// Turns so many indices into the address of an element.
    Element(Kind, Variable, u8),
    /// The same, and on to its number.
    LoadElement(Kind, Variable, u8),
    LoadTextAt,
    /// The address lies under the value.
    StoreAt(Kind),
    StoreTextAt,
    ChangeAt(Kind, Operator),
    Apply(Operator),
    /// The same with a constant, or a variable, on the right.
    ApplyNumber(Operator, f64),
    ApplyVariable(Operator, Kind, Variable),
    /// A float, and then an operator with a constant or another float, in one step.
    FloatAndNumber(Variable, Operator, f64),
    TwoFloats(Variable, Operator, Variable),
    /// The same as `Load` and `Store`, with no type to look at.
    LoadFloat(Variable),
    StoreFloat(Variable),
    Negate,
    Math(fn(f64) -> Number),
    Join,
    CompareTexts(Relation),
    Duplicate,
    Discard,
    Jump(u32),
    /// Jumps if the truth of the number is this.
    JumpIf(bool, u32),
    /// Takes the number that SELECT goes by, and gives it to each CASE.
    Select,
    Selected,
    /// Takes the start, the limit and the step; jumps if the loop is not to run.
    For {
        kind: Kind,
        variable: Variable,
        line: u16,
        exit: u32,
    },
    Next {
        kind: Kind,
        variable: Variable,
        line: u16,
        body: u32,
    },
    Goto(u32),
    Local(Variable),
    /// One of [`Code::calls`].
    Routine(u32),
    /// One of [`Code::definitions`], and where it comes back to.
    Call(u32, Spot),
    Return,
}

type PureRoutine = dyn Fn(&Arguments) -> Outcome<Reply> + Send + Sync;
type AnyRoutine = dyn Fn(&mut Rom, &Arguments) -> Outcome<Reply> + Send + Sync;

pub(in crate::basic::gfa) enum Routine {
    /// It reaches nothing but its arguments.
    Pure(Box<PureRoutine>),
    Any(Box<AnyRoutine>),
}

/// A call of a keyword's function.
pub(in crate::basic::gfa) struct Call {
    pub(in crate::basic::gfa) routine: &'static Routine,
    /// Each argument, and which of those on its stack it is.
    pub(in crate::basic::gfa) shapes: Vec<(Shape, usize)>,
    pub(in crate::basic::gfa) numbers: usize,
    pub(in crate::basic::gfa) texts: usize,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::basic::gfa) struct Parameter {
    pub(in crate::basic::gfa) variable: Variable,
    pub(in crate::basic::gfa) kind: Kind,
    pub(in crate::basic::gfa) is_shared: bool,
    pub(in crate::basic::gfa) is_array: bool,
}

/// A PROCEDURE, a FUNCTION or a DEFFN.
#[derive(Clone, Debug)]
pub(in crate::basic::gfa) struct Definition {
    pub(in crate::basic::gfa) line: u32,
    pub(in crate::basic::gfa) parameters: Vec<Parameter>,
    pub(in crate::basic::gfa) entry: u32,
    /// A DEFFN is a part of the statement that uses it.
    pub(in crate::basic::gfa) is_inline: bool,
}

#[derive(Default)]
pub(in crate::basic::gfa) struct Code {
    pub(in crate::basic::gfa) ops: Vec<Op>,
    pub(in crate::basic::gfa) texts: Vec<Vec<u8>>,
    pub(in crate::basic::gfa) calls: Vec<Call>,
    pub(in crate::basic::gfa) definitions: Vec<Definition>,
    /// The operation of each spot, in order.
    pub(in crate::basic::gfa) spots: Vec<u32>,
    /// For each line, the index of its first spot.
    pub(in crate::basic::gfa) lines: Vec<u32>,
    /// A line at which the program's blocks do not fit together.
    pub(in crate::basic::gfa) fault: Option<u32>,
}

impl Code {
    /// A spot that is not there is at the end.
    #[inline]
    pub(super) fn find(&self, spot: Spot) -> usize {
        let first = self.lines.get(spot.line as usize);
        let op = first.and_then(|first| self.spots.get(*first as usize + spot.call as usize));
        op.map_or(self.ops.len(), |op| *op as usize)
    }

    /// The last spot at or before an operation.
    pub(super) fn spot_of(&self, op: usize) -> Spot {
        let index = self
            .spots
            .partition_point(|it| *it as usize <= op)
            .saturating_sub(1) as u32;
        let line = self
            .lines
            .partition_point(|first| *first <= index)
            .saturating_sub(1);
        let call = index - self.lines[line];
        Spot {
            line: line as u32,
            call,
        }
    }

    /// The line that runs first from a line on, which passes over labels and remarks.
    pub(in crate::basic::gfa) fn statement_from(&self, line: u32) -> u32 {
        self.spot_of(self.find(Spot::start_of(line))).line
    }
}
