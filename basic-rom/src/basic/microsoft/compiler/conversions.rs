//! Converting the operand on top to the type that is wanted, with only the checks it can fail.

use super::{Bounds, Compiler, Parsed};
use crate::basic::microsoft::engine::Op;
use crate::basic::microsoft::{Dialect, Error, Kind};
use crate::basic::numbers::{Number, Single};

impl<D: Dialect> Compiler<'_, D> {
    /// As an assignment converts.
    pub(crate) fn convert(&mut self, kind: Kind) -> Parsed {
        match (self.kind(), kind) {
            (_, Kind::Integer) => self.round(i16::MAX.into()),
            (from, _) if from == kind => Ok(()),
            (Kind::String, _) | (_, Kind::String) => Err(Error::TYPE_MISMATCH),
            _ => self.convert_to_float(kind),
        }
    }

    fn convert_to_float(&mut self, to_kind: Kind) -> Parsed {
        let operand = self.pop()?;
        let (from_kind, from) = (operand.kind, operand.place);
        let single = match (operand.known(), operand.constant) {
            (Some(whole), _) => Some(Single::from_i32(whole as i32)),
            (_, Some(Number::Single(single))) => Some(single),
            _ => None,
        };
        match (single, from_kind, to_kind) {
            (Some(single), _, Kind::Single) => self.push_number(Number::Single(single)),
            (Some(single), _, _) => self.push_number(Number::Double(single.into())),
            (_, Kind::Integer, Kind::Single) => {
                self.compute(to_kind, |to| Op::WholeToSingle { from, to })
            }
            _ => self.compute(to_kind, |to| Op::Convert {
                from_kind,
                from,
                to_kind,
                to,
            }),
        }
    }

    /// To a whole number from -32768 to `high`, or Overflow.
    pub(crate) fn round(&mut self, high: i32) -> Parsed {
        let low = i16::MIN.into();
        match self.kind() {
            Kind::String => return Err(Error::TYPE_MISMATCH),
            Kind::Integer => {}
            Kind::Single => {
                let from = self.pop()?.place;
                let bounds = Bounds::new(low, high.into());
                self.compute_whole(bounds, |to| Op::Round { from, high, to })?;
            }
            from_kind @ Kind::Double => {
                let (from, to_kind) = (self.pop()?.place, Kind::Integer);
                let bounds = Bounds::new(i32::MIN.into(), i32::MAX.into());
                self.compute_whole(bounds, |to| Op::Convert {
                    from_kind,
                    from,
                    to_kind,
                    to,
                })?;
            }
        }
        self.check(low as i32, high, Error::OVERFLOW)
    }

    /// To a whole number, for an operation that checks its size itself.
    pub(super) fn round_unchecked(&mut self) -> Parsed {
        match self.kind() {
            Kind::Integer => Ok(()),
            _ => self.convert(Kind::Integer),
        }
    }

    /// To an integer from `low` to `high`, or Illegal function call.
    pub(crate) fn limit(&mut self, low: i16, high: i16) -> Parsed {
        self.convert(Kind::Integer)?;
        self.check(low.into(), high.into(), Error::ILLEGAL_FUNCTION_CALL)
    }

    /// Raises `error` unless the whole number on top lies from `low` to `high`.
    pub(crate) fn check(&mut self, low: i32, high: i32, error: Error) -> Parsed {
        let top = self.top()?;
        if top.bounds.within(low.into()..=high.into()) {
            return Ok(());
        }
        if top.known().is_some() {
            return Err(error);
        }
        top.bounds = Bounds::new(low.into(), high.into());
        let a = top.place;
        self.emit(Op::Check {
            a,
            low,
            high,
            error,
        });
        Ok(())
    }

    pub(crate) fn require_number(&self) -> Parsed {
        (self.kind() != Kind::String)
            .then_some(())
            .ok_or(Error::TYPE_MISMATCH)
    }

    /// Converts the two operands on top to one type.
    pub(super) fn convert_both(&mut self, kind: Kind) -> Parsed {
        self.convert(kind)?;
        let right = self.pop()?;
        self.convert(kind)?;
        self.push(right)
    }
}
