//! Choosing the typed operation for an operator or a mathematical function.

use super::operands::Operand;
use super::{Bounds, Compiler, Parsed};
use crate::basic::microsoft::engine::{
    Destination, EXACT, Logic, Math, Op, Operator, Place, Relation,
};
use crate::basic::microsoft::{Dialect, Error, Kind};
use crate::basic::numbers::Number;

/// Whole numbers that may grow beyond this are computed as singles.
const WIDEST: i64 = (1 << 30) + EXACT;

#[derive(Clone, Copy, Debug)]
pub(super) enum Binary {
    Arithmetic(Operator),
    Quotient,
    Remainder,
    And,
    Or,
    Logic(Logic),
}

/// The bounds of a sum, a difference or a product.
fn combine(operator: Operator, a: Bounds, b: Bounds) -> Option<Bounds> {
    let corners = match operator {
        Operator::Add => [a.low + b.low, a.high + b.high, 0, 0],
        Operator::Subtract => [a.low - b.high, a.high - b.low, 0, 0],
        Operator::Multiply => [
            a.low * b.low,
            a.low * b.high,
            a.high * b.low,
            a.high * b.high,
        ],
        Operator::Divide | Operator::Power => return None,
    };
    let corners = &corners[..if operator == Operator::Multiply { 4 } else { 2 }];
    Some(Bounds {
        low: *corners.iter().min()?,
        high: *corners.iter().max()?,
        or_infinite: a.or_infinite || b.or_infinite,
    })
}

impl<D: Dialect> Compiler<'_, D> {
    fn pair(&self) -> Parsed<(Operand, Operand)> {
        let [a, b] = self.stack.last_chunk().ok_or(Error::INTERNAL)?;
        Ok((*a, *b))
    }

    fn pop_pair(&mut self) -> Parsed<(Place, Place)> {
        let b = self.pop()?.place;
        Ok((self.pop()?.place, b))
    }

    pub(super) fn binary(&mut self, operator: Binary) -> Parsed {
        self.spend(D::COSTS.operator);
        if let Binary::Arithmetic(operator) = operator {
            return self.arithmetic(operator);
        }
        self.convert(Kind::Integer)?;
        let (left, right) = self.pair().map(|(a, b)| (a.bounds, b.bounds))?;
        let (a, b) = self.pop_pair()?;
        let of_division = |magnitude: i64, is_positive: bool| Bounds {
            low: if is_positive { 0 } else { -magnitude },
            high: magnitude,
            or_infinite: (right.low..=right.high).contains(&0),
        };
        match operator {
            Binary::Quotient => {
                let bounds = of_division(left.magnitude(), left.low >= 0 && right.low >= 0);
                self.compute_whole(bounds, |to| Op::Quotient { a, b, to })
            }
            Binary::Remainder => {
                let bounds = of_division((right.magnitude() - 1).max(0), left.low >= 0);
                self.compute_whole(bounds, |to| Op::Remainder { a, b, to })
            }
            Binary::And => {
                let mask = [left, right].into_iter().filter(|bounds| bounds.low >= 0);
                let highest = mask.map(|bounds| bounds.high).min();
                let bounds = highest.map_or(Bounds::INTEGER, |high| Bounds::new(0, high));
                self.compute_whole(bounds, |to| Op::And { a, b, to })
            }
            Binary::Logic(logic) => self.compute(Kind::Integer, |to| Op::Logic { logic, a, b, to }),
            Binary::Or | Binary::Arithmetic(_) => {
                self.compute(Kind::Integer, |to| Op::Or { a, b, to })
            }
        }
    }

    /// The type in which two numbers are combined.
    fn common_kind(&self) -> Parsed<Kind> {
        let (a, b) = self.pair()?;
        if a.kind == Kind::String || b.kind == Kind::String {
            return Err(Error::TYPE_MISMATCH);
        }
        Ok(a.kind.max(b.kind))
    }

    fn arithmetic(&mut self, operator: Operator) -> Parsed {
        let (kind, (left, right)) = (self.common_kind()?, self.pair()?);
        if kind == Kind::Integer
            && let Some(bounds) = combine(operator, left.bounds, right.bounds)
            && bounds.magnitude() <= WIDEST
        {
            let operands = [left.bounds, right.bounds, bounds];
            let is_exact = operands.iter().all(|bounds| bounds.within(-EXACT..=EXACT));
            let (a, b) = self.pop_pair()?;
            return self.compute_whole(bounds, |to| match operator {
                Operator::Add if is_exact => Op::AddWhole { a, b, to },
                Operator::Subtract if is_exact => Op::SubtractWhole { a, b, to },
                Operator::Multiply if is_exact => Op::MultiplyWhole { a, b, to },
                _ => Op::Wide { operator, a, b, to },
            });
        }
        let is_double =
            kind == Kind::Double && (operator != Operator::Power || self.double_functions);
        let kind = if is_double {
            Kind::Double
        } else {
            Kind::Single
        };
        self.spend_on(
            kind,
            match operator {
                Operator::Add | Operator::Subtract => D::COSTS.add,
                Operator::Multiply => D::COSTS.multiply,
                Operator::Divide => D::COSTS.divide,
                Operator::Power => D::COSTS.power,
            },
        );
        if operator == Operator::Power
            && right.kind == Kind::Integer
            && right
                .bounds
                .within(Bounds::INTEGER.low..=Bounds::INTEGER.high)
        {
            let b = self.pop()?.place;
            self.convert(kind)?;
            let a = self.pop()?.place;
            return self.compute(kind, |to| Op::PowerInteger { kind, a, b, to });
        }
        self.convert_both(kind)?;
        let (a, b) = self.pop_pair()?;
        self.compute(kind, |to| match operator {
            _ if is_double => Op::OnDoubles { operator, a, b, to },
            Operator::Add => Op::Add { a, b, to },
            Operator::Subtract => Op::Subtract { a, b, to },
            Operator::Multiply => Op::Multiply { a, b, to },
            Operator::Divide => Op::Divide { a, b, to },
            Operator::Power => Op::Power { a, b, to },
        })
    }

    fn spend_on(&mut self, kind: Kind, cycles: u32) {
        self.spend(
            cycles
                * if kind == Kind::Double {
                    D::COSTS.double_factor
                } else {
                    1
                },
        );
    }

    pub(super) fn join(&mut self) -> Parsed {
        self.spend(D::COSTS.operator + D::COSTS.string);
        self.convert(Kind::String)?;
        let (a, b) = self.pop_pair()?;
        self.compute(Kind::String, |to| Op::Join { a, b, to })
    }

    pub(super) fn compare(&mut self, relation: Relation) -> Parsed {
        let (left, right) = self.pair()?;
        let kind = if left.kind == right.kind {
            left.kind
        } else {
            self.common_kind()?
        };
        self.spend(D::COSTS.operator);
        if kind != Kind::Integer {
            self.spend(D::COSTS.add);
            self.convert_both(kind)?;
        }
        let (a, b) = self.pop_pair()?;
        self.compute_whole(Bounds::new(-1, 0), |to| Op::Compare {
            kind,
            relation,
            a,
            b,
            to,
        })
    }

    /// Jumps if the truth of the number on top is `wanted`.
    pub(in crate::basic::microsoft) fn branch(
        &mut self,
        wanted: bool,
        destination: Destination,
    ) -> Parsed {
        self.require_number()?;
        let condition = self.pop()?;
        let (kind, relation, a, b) = match self.maker(condition).copied() {
            Some(Op::Compare {
                kind: kind @ (Kind::Integer | Kind::Single),
                relation,
                a,
                b,
                to,
            }) if to == condition.place => {
                self.code.retract_last();
                (kind, relation, a, b)
            }
            _ => {
                self.push(condition)?;
                if condition.kind == Kind::Double {
                    self.sign()?;
                }
                self.mark(0)?;
                let kind = self.pair()?.0.kind;
                let (a, b) = self.pop_pair()?;
                (kind, Relation::UNEQUAL, a, b)
            }
        };
        let relation = if wanted {
            relation
        } else {
            relation.opposite()
        };
        let target = self.link(destination);
        self.emit(match kind {
            Kind::Single => Op::BranchSingle {
                relation,
                a,
                b,
                target,
            },
            _ => Op::BranchWhole {
                relation,
                a,
                b,
                target,
            },
        });
        Ok(())
    }

    pub(in crate::basic::microsoft) fn sign(&mut self) -> Parsed {
        self.require_number()?;
        let Operand {
            kind, place: from, ..
        } = self.pop()?;
        self.compute_whole(Bounds::new(-1, 1), |to| Op::Sign { kind, from, to })
    }

    /// Applies a function to the operand on top.
    pub(in crate::basic::microsoft) fn math(&mut self, math: Math) -> Parsed {
        let keeps_type = matches!(math, Math::Negate | Math::Abs | Math::Int | Math::Fix);
        if keeps_type {
            self.spend(D::COSTS.operator);
        } else {
            let is_double = self.kind() == Kind::Double && self.double_functions;
            let kind = if is_double {
                Kind::Double
            } else {
                Kind::Single
            };
            let is_root = math == Math::Sqr;
            self.spend_on(
                kind,
                if is_root {
                    D::COSTS.square_root
                } else {
                    D::COSTS.transcendental
                },
            );
            self.convert(kind)?;
        }
        let operand = self.pop()?;
        let from = operand.place;
        match (operand.kind, math, operand.constant) {
            (Kind::Integer, Math::Negate, _) => self.negate_whole(operand),
            (Kind::Integer, Math::Abs, _) => {
                let bounds = Bounds {
                    low: 0,
                    high: operand.bounds.magnitude(),
                    ..operand.bounds
                };
                self.compute_whole(bounds, |to| Op::AbsWhole { from, to })
            }
            // The original's test of the type lets a string through, unchanged.
            (Kind::Integer | Kind::String, ..) => self.push(operand),
            (_, Math::Negate, Some(Number::Single(x))) => {
                self.push_number(Number::Single(x.negated()))
            }
            (Kind::Single, Math::Int, _) => self.compute(Kind::Single, |to| Op::Floor { from, to }),
            (Kind::Single, ..) => self.compute(Kind::Single, |to| Op::Math { math, from, to }),
            (Kind::Double, ..) => {
                self.compute(Kind::Double, |to| Op::MathDouble { math, from, to })
            }
        }
    }

    fn negate_whole(&mut self, operand: Operand) -> Parsed {
        if let Some(known) = operand.known() {
            return self.mark(-known as i32);
        }
        let Bounds {
            low,
            high,
            or_infinite,
        } = operand.bounds;
        self.mark(0)?;
        let (a, b) = (self.pop()?.place, operand.place);
        let bounds = Bounds {
            low: -high,
            high: -low,
            or_infinite,
        };
        self.compute_whole(bounds, |to| Op::SubtractWhole { a, b, to })
    }
}
