//! `FN`. A function's variable points at its text, which is compiled into each caller. DEF FN drops
//! the code when it changes that pointer.

use super::operands::Operand;
use super::{Compiler, Parsed};
use crate::basic::microsoft::engine::{Op, Place};
use crate::basic::microsoft::memory::Name;
use crate::basic::microsoft::{Dialect, Error, Kind, Ram};

/// Functions that call others many times over could fill the host's memory with one statement.
const LONGEST_STATEMENT: usize = 4096;

impl<D: Dialect> Compiler<'_, D> {
    pub(in crate::basic::microsoft) fn user_function(&mut self) -> Parsed {
        let name = self.name()?.of_function();
        let variable = self.ram.find_scalar(&name);
        let text = variable
            .map(|at| self.ram.word(at))
            .filter(|text| *text != 0);
        let mut definition = text.ok_or(Error::UNDEFINED_USER_FUNCTION)?;
        self.spend(D::COSTS.call);
        self.expansions += 1;
        if self.expansions.max(self.code.steps_since(self.start)) > LONGEST_STATEMENT {
            return Err(Error::OUT_OF_MEMORY);
        }

        let (depth, first_string) = (self.depth(), self.string_parameters);
        let bindings = self.bind_arguments(&mut definition)?;
        let outer = std::mem::replace(&mut self.bindings, bindings);
        self.within(&mut definition, |body| {
            body.expect("=")?;
            body.expression()?;
            body.end()
        })?;
        self.bindings = outer;

        self.convert(name.kind())?;
        if name.kind() == Kind::String {
            let from = self.pop()?.place;
            self.compute(Kind::String, |to| Op::Detach { from, to })?;
        }
        self.collapse(depth)?;
        self.empty_string_parameters(first_string)
    }

    /// Parses at another place in the text, and moves that place on.
    pub(crate) fn within<T>(&mut self, at: &mut u16, parse: impl FnOnce(&mut Self) -> T) -> T {
        std::mem::swap(&mut self.at, at);
        let result = parse(self);
        std::mem::swap(&mut self.at, at);
        result
    }

    /// Reads the parameters and the arguments side by side, and leaves the arguments on the stack.
    fn bind_arguments(&mut self, definition: &mut u16) -> Parsed<Vec<(Name, usize)>> {
        let mut bindings = Vec::new();
        if !self.within(definition, |list| list.take("(")) {
            return Ok(bindings);
        }
        self.expect("(")?;
        loop {
            let name = self.within(definition, Self::name)?;
            let depth = self.depth();
            if name.kind() == Kind::String {
                self.string_argument()?;
            } else {
                self.expression()?;
                self.convert(name.kind())?;
            }
            bindings.push((name, depth));
            let separator = if self.sees(")") { ")" } else { "," };
            self.expect(separator)?;
            self.within(definition, |list| list.expect(separator))?;
            if separator == ")" {
                return Ok(bindings);
            }
        }
    }

    /// A string may be used many times, so it is assigned to a descriptor that the collector knows.
    fn string_argument(&mut self) -> Parsed {
        if self.string_parameters == Ram::<D>::PARAMETERS {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.mark(Ram::<D>::parameter(self.string_parameters).0)?;
        self.string_parameters += 1;
        let address = *self.top()?;
        self.expression()?;
        self.store(Kind::String)?;
        self.push(Operand {
            kind: Kind::String,
            ..address
        })
    }

    fn empty_string_parameters(&mut self, first: u16) -> Parsed {
        for number in first..std::mem::replace(&mut self.string_parameters, first) {
            self.mark(0)?;
            let (from, to) = (
                self.pop()?.place,
                Place::variable(Ram::<D>::parameter(number).0),
            );
            self.emit(Op::StoreInteger { from, to });
        }
        Ok(())
    }
}
