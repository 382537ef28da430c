//! What statements compile to.

use std::cmp::Ordering;

use super::{Place, Position};
use crate::basic::microsoft::memory::{ArrayId, ScalarId};
use crate::basic::microsoft::{Error, Kind};
use crate::basic::numbers::{Arithmetic, Double, Fault, Single};

/// The index of an operation. One past all code stands for a jump that is not linked yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pc(pub(super) u32);

impl Pc {
    const FIRST_LINK: u32 = 1 << 31;
    pub(super) const UNKNOWN: Self = Self(u32::MAX);

    pub(super) fn unlinked(link: usize) -> Self {
        Self(Self::FIRST_LINK + link as u32)
    }

    pub(super) fn link(self) -> Option<usize> {
        self.0
            .checked_sub(Self::FIRST_LINK)
            .map(|link| link as usize)
    }
}

impl Default for Pc {
    fn default() -> Self {
        Self::UNKNOWN
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Operator {
    #[inline(never)]
    pub(super) fn on_singles<A: Arithmetic>(self, a: Single, b: Single) -> Result<Single, Fault> {
        match self {
            Self::Add => A::add(a, b),
            Self::Subtract => A::subtract(a, b),
            Self::Multiply => A::multiply(a, b),
            Self::Divide => A::divide(a, b),
            Self::Power => A::power(a, b),
        }
    }

    #[inline(never)]
    pub(super) fn on_doubles<A: Arithmetic>(self, a: Double, b: Double) -> Result<Double, Fault> {
        match self {
            Self::Add => A::add_double(a, b),
            Self::Subtract => A::subtract_double(a, b),
            Self::Multiply => A::multiply_double(a, b),
            Self::Divide => A::divide_double(a, b),
            Self::Power => A::power_double(a, b),
        }
    }
}

/// The operators on bits, but for the two common ones, which have operations of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logic {
    Xor,
    Eqv,
    Imp,
}

/// Functions of one number that give a number of the same type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Math {
    Negate,
    Abs,
    Int,
    Fix,
    Sqr,
    Sin,
    Cos,
    Tan,
    Atn,
    Log,
    Exp,
}

impl Math {
    #[inline(never)]
    pub(crate) fn of_single<A: Arithmetic>(self, x: Single) -> Result<Single, Fault> {
        match self {
            Self::Negate => Ok(x.negated()),
            Self::Abs => Ok(x.abs()),
            Self::Int => Ok(x.floor()),
            Self::Fix => Ok(x.truncate()),
            Self::Sqr => A::sqr(x),
            Self::Sin => A::sin(x),
            Self::Cos => A::cos(x),
            Self::Tan => A::tan(x),
            Self::Atn => A::atn(x),
            Self::Log => A::log(x),
            Self::Exp => A::exp(x),
        }
    }

    #[inline(never)]
    pub(super) fn of_double<A: Arithmetic>(self, x: Double) -> Result<Double, Fault> {
        match self {
            Self::Negate => Ok(x.negated()),
            Self::Abs => Ok(x.abs()),
            Self::Int => Ok(x.floor()),
            Self::Fix => Ok(x.truncate()),
            Self::Sqr => A::sqr_double(x),
            Self::Sin => A::sin_double(x),
            Self::Cos => A::cos_double(x),
            Self::Tan => A::tan_double(x),
            Self::Atn => A::atn_double(x),
            Self::Log => A::log_double(x),
            Self::Exp => A::exp_double(x),
        }
    }
}

/// The set of orderings for which a comparison is true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Relation(u8);

impl Relation {
    pub(crate) const UNEQUAL: Self = Self(0b101);

    #[inline(always)]
    pub(crate) fn holds(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 != 0
    }

    pub(crate) fn or(self, ordering: Ordering) -> Self {
        Self(self.0 | 1 << (ordering as i8 + 1))
    }

    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 0b111)
    }
}

/// One operation. `a`, `b` and `from` are read, and `to` is written; see [`Place`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub(crate) enum Op {
    Nothing,
    /// `text` is how far the statement had been read.
    Raise { error: Error, text: u16 },
    /// A keyword's routine, by its index among the calls.
    Call(u32),

    // Control.
    Jump(Pc),
    BranchWhole { relation: Relation, a: Place, b: Place, target: Pc },
    BranchSingle { relation: Relation, a: Place, b: Place, target: Pc },
    /// Goes to one of the `count` operations that follow, or past them.
    Choose { index: Place, count: u8 },
    /// `back` is where RETURN goes, and its code lies `skip` operations on.
    Gosub { target: Pc, back: Position, skip: u8 },
    Return,
    /// Starts the loop with this index, and skips the next operation, unless it is over at once.
    For(u32),
    /// `key` is the address of this NEXT, by which its FOR knows it. A `variable` of 0 is any.
    Next { key: u16, variable: Place },
    /// Enters the body of the WHILE at `test`, whose code is at `pc` and whose WEND is at `key`.
    While { key: u16, test: Position, pc: Pc },
    Wend { key: u16 },

    // Variables.
    CopyWhole { from: Place, to: Place },
    CopySingle { from: Place, to: Place },
    CopyDouble { from: Place, to: Place },
    /// To an integer variable, or Overflow.
    StoreInteger { from: Place, to: Place },
    Load { kind: Kind, address: Place, to: Place },
    Store { kind: Kind, from: Place, address: Place },
    /// Exchanges the values at two addresses.
    Swap { kind: Kind, a: Place, b: Place },
    /// The address of a variable that did not exist at compile time, or else `otherwise`.
    FindScalar { name: ScalarId, otherwise: u16, to: Place },
    MakeScalar { name: ScalarId, to: Place },
    Element { array: ArrayId, a: Place, to: Place },
    Element2 { array: ArrayId, a: Place, b: Place, to: Place },
    /// The subscripts are in `count` slots, from the one at `depth`, which takes the address.
    ElementN { array: ArrayId, depth: u16, count: u8 },
    /// `Element` and `Load` in one.
    LoadElement { array: ArrayId, kind: Kind, a: Place, to: Place },

    // Conversions.
    WholeToSingle { from: Place, to: Place },
    /// A single to a whole number from -32768 to `high`, or Overflow.
    Round { from: Place, high: i32, to: Place },
    Convert { from_kind: Kind, from: Place, to_kind: Kind, to: Place },
    Check { a: Place, low: i32, high: i32, error: Error },

    // Whole numbers. The compiler has made sure that the first three are exact.
    AddWhole { a: Place, b: Place, to: Place },
    SubtractWhole { a: Place, b: Place, to: Place },
    MultiplyWhole { a: Place, b: Place, to: Place },
    Wide { operator: Operator, a: Place, b: Place, to: Place },
    Quotient { a: Place, b: Place, to: Place },
    Remainder { a: Place, b: Place, to: Place },
    And { a: Place, b: Place, to: Place },
    Or { a: Place, b: Place, to: Place },
    Logic { logic: Logic, a: Place, b: Place, to: Place },
    AbsWhole { from: Place, to: Place },

    // Floating point.
    Add { a: Place, b: Place, to: Place },
    Subtract { a: Place, b: Place, to: Place },
    Multiply { a: Place, b: Place, to: Place },
    Divide { a: Place, b: Place, to: Place },
    Power { a: Place, b: Place, to: Place },
    /// A single or a double to the power of an integer.
    PowerInteger { kind: Kind, a: Place, b: Place, to: Place },
    OnDoubles { operator: Operator, a: Place, b: Place, to: Place },
    Floor { from: Place, to: Place },
    Math { math: Math, from: Place, to: Place },
    MathDouble { math: Math, from: Place, to: Place },
    Sign { kind: Kind, from: Place, to: Place },
    Compare { kind: Kind, relation: Relation, a: Place, b: Place, to: Place },

    // Strings.
    Literal { address: u16, length: u8, to: Place },
    AssignString { from: Place, address: Place },
    Detach { from: Place, to: Place },
    Join { a: Place, b: Place, to: Place },
    /// MID$, with `start` counted from 1. The result takes the slot at `depth`.
    Middle { from: Place, start: Place, length: Place, depth: u16 },
    Right { from: Place, length: Place, to: Place },
    Length { from: Place, to: Place },
    Code { from: Place, to: Place },
    Character { from: Place, to: Place },
}

impl Op {
    pub(super) fn target_mut(&mut self) -> Option<&mut Pc> {
        match self {
            Self::Jump(target)
            | Self::BranchWhole { target, .. }
            | Self::BranchSingle { target, .. }
            | Self::Gosub { target, .. } => Some(target),
            _ => None,
        }
    }

    /// Where a floating-point result goes, if that may as well be a variable.
    pub(crate) fn float_result_mut(&mut self) -> Option<&mut Place> {
        match self {
            Self::Add { to, .. }
            | Self::Subtract { to, .. }
            | Self::Multiply { to, .. }
            | Self::Divide { to, .. }
            | Self::Power { to, .. }
            | Self::PowerInteger { to, .. }
            | Self::OnDoubles { to, .. }
            | Self::Floor { to, .. }
            | Self::Math { to, .. }
            | Self::MathDouble { to, .. }
            | Self::WholeToSingle { to, .. }
            | Self::Load { to, .. }
            | Self::LoadElement { to, .. } => Some(to),
            _ => None,
        }
    }
}
