//! Reading and assigning variables.
//!
//! A simple variable never moves, so one that exists is compiled as its address. One that does not
//! exist yet is looked for by number each time, until the code is compiled anew.

use super::operands::Operand;
use super::{Bounds, Compiler, Parsed};
use crate::basic::microsoft::engine::{Op, Place};
use crate::basic::microsoft::memory::{ArrayId, Name, ScalarId};
use crate::basic::microsoft::{Dialect, Error, Kind, Token};

/// What to do about a simple variable that does not exist. An array is always made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Missing {
    Make,
    /// Give this address instead.
    Use(u16),
}

impl<D: Dialect> Compiler<'_, D> {
    pub(crate) fn name(&mut self) -> Parsed<Name> {
        let mut text = self.ram.cursor(self.at);
        let name = self.ram.read_name(&mut text).ok_or(Error::SYNTAX)?;
        self.at = text.at();
        self.spend(D::COSTS.variable);
        Ok(name)
    }

    pub(crate) fn sees_subscripts(&self) -> bool {
        matches!(self.peek(), Token::Character(b'(' | b'['))
    }

    pub(crate) fn array_id(&mut self, name: &Name) -> ArrayId {
        ArrayId(self.ram.index.arrays.number(name))
    }

    /// Pushes each of `(a, b, ...)` as a whole number, and counts them. Brackets do as well.
    pub(in crate::basic::microsoft) fn subscripts(&mut self) -> Parsed<u8> {
        self.read(|text| text.next());
        for count in 1..=u8::MAX {
            self.spend(D::COSTS.subscript);
            self.expression()?;
            self.round_unchecked()?;
            if self.take(")") || self.take("]") {
                return Ok(count);
            }
            self.expect(",")?;
        }
        Err(Error::SUBSCRIPT_OUT_OF_RANGE)
    }

    /// Pushes the address of the variable or element that comes next, and gives its type.
    pub(crate) fn address(&mut self, missing: Missing) -> Parsed<Kind> {
        let name = self.name()?;
        self.address_of(&name, missing)?;
        Ok(name.kind())
    }

    pub(crate) fn address_of(&mut self, name: &Name, missing: Missing) -> Parsed {
        if self.sees_subscripts() {
            self.element(name)
        } else {
            self.scalar(name, missing)
        }
    }

    pub(crate) fn scalar(&mut self, name: &Name, missing: Missing) -> Parsed {
        if let Some(address) = self.ram.find_scalar(name) {
            return self.mark(address);
        }
        let name = ScalarId(self.ram.index.late_scalars.number(name));
        self.compute_whole(Bounds::ADDRESS, |to| match missing {
            Missing::Make => Op::MakeScalar { name, to },
            Missing::Use(otherwise) => Op::FindScalar {
                name,
                otherwise,
                to,
            },
        })
    }

    fn element(&mut self, name: &Name) -> Parsed {
        let (array, depth) = (self.array_id(name), self.depth());
        let count = self.subscripts()?;
        let to = Place::slot(depth);
        let op = match self.stack[depth..] {
            [a] => Op::Element {
                array,
                a: a.place,
                to,
            },
            [a, b] => Op::Element2 {
                array,
                a: a.place,
                b: b.place,
                to,
            },
            _ => {
                (depth..self.depth()).for_each(|depth| self.settle(depth));
                Op::ElementN {
                    array,
                    depth: depth as u16,
                    count,
                }
            }
        };
        self.stack.truncate(depth);
        self.compute_whole(Bounds::ADDRESS, |_| op)
    }

    /// Pushes the value of the variable or element that comes next.
    pub(super) fn variable(&mut self) -> Parsed {
        let name = self.name()?;
        let parameter = self.bindings.iter().find(|binding| binding.0 == name);
        if let Some(&(_, depth)) = parameter.filter(|_| !self.sees_subscripts()) {
            return self.push(self.stack[depth]);
        }
        self.address_of(&name, Missing::Use(D::LAYOUT.zeros))?;
        self.load(name.kind())
    }

    /// Replaces the address on top by the value that lies there.
    pub(in crate::basic::microsoft) fn load(&mut self, kind: Kind) -> Parsed {
        let address = self.pop()?;
        if kind == Kind::String {
            return self.push(Operand { kind, ..address });
        }
        if let Some(known) = address.known() {
            return self.push(Operand::new(kind, Place::variable(known as u16)));
        }
        if let Some(&mut Op::Element { array, a, .. }) = self.maker(address) {
            self.code.retract_last();
            return self.compute(kind, |to| Op::LoadElement { array, kind, a, to });
        }
        self.compute(kind, |to| Op::Load {
            kind,
            address: address.place,
            to,
        })
    }

    /// `variable = expression`.
    pub(in crate::basic::microsoft) fn assignment(&mut self) -> Parsed {
        let kind = self.address(Missing::Make)?;
        self.expect("=")?;
        self.assigned = Some(kind);
        self.expression()?;
        self.store(kind)
    }

    /// Whether the function that has just been read is all that a numeric variable is assigned.
    pub(in crate::basic::microsoft) fn is_assigned_to_number(&self) -> bool {
        let is_alone = self.nesting == 1 && self.depth() == 2 && self.at_end();
        is_alone && self.assigned.is_some_and(|kind| kind != Kind::String)
    }

    /// Stores the value on top at the address under it.
    pub(in crate::basic::microsoft) fn store(&mut self, kind: Kind) -> Parsed {
        self.spend(D::COSTS.assignment);
        match kind {
            Kind::Integer => self.round_unchecked()?,
            _ => self.convert(kind)?,
        }
        let value = self.pop()?;
        let (from, known) = (value.place, self.top()?.known());
        if let (Kind::Single | Kind::Double, Some(variable)) = (kind, known)
            && let Some(to) = self.maker(value).and_then(Op::float_result_mut)
            && *to == from
        {
            *to = Place::variable(variable as u16);
            return self.pop().map(drop);
        }
        let address = self.pop()?.place;
        self.emit(
            match (kind, known.map(|variable| Place::variable(variable as u16))) {
                (Kind::String, _) => Op::AssignString { from, address },
                (Kind::Integer, Some(to)) => Op::StoreInteger { from, to },
                (Kind::Single, Some(to)) => Op::CopySingle { from, to },
                (Kind::Double, Some(to)) => Op::CopyDouble { from, to },
                (_, None) => Op::Store {
                    kind,
                    from,
                    address,
                },
            },
        );
        Ok(())
    }
}
