//! Labels, procedures and functions: finding them, and calling them.

use super::{Compiler, Parsed, cost};
use crate::basic::gfa::engine::{Definition, Gives, Op, Parameter};
use crate::basic::gfa::program::Program;
use crate::basic::gfa::{Error, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::basic::gfa) enum Defined {
    Label,
    Procedure,
    Function,
}

impl<'a> Compiler<'a> {
    /// The first pass. What is wrong with a line is found again in the second.
    pub(super) fn find_definitions(&mut self, program: &'a Program) {
        for line in 0..program.count() {
            self.begin_line(line, program.line(line));
            self.take(">");
            let is_inline = self.take("DEFFN");
            let what = if let Some(label) = self.text.label() {
                self.defined.entry((Defined::Label, label)).or_insert(line);
                continue;
            } else if is_inline || self.take("FUNCTION") {
                Defined::Function
            } else if self.take("PROCEDURE") {
                Defined::Procedure
            } else {
                continue;
            };
            if let Ok((name, _, parameters)) = self.heading(what) {
                let index = self.code.definitions.len() as u32;
                self.defined.entry((what, name)).or_insert(index);
                let entry = u32::MAX;
                self.code.definitions.push(Definition {
                    line,
                    parameters,
                    entry,
                    is_inline,
                });
            }
        }
    }

    /// A definition's name, what it gives, and its parameters.
    pub(in crate::basic::gfa) fn heading(
        &mut self,
        what: Defined,
    ) -> Parsed<(String, Gives, Vec<Parameter>)> {
        let ((name, gives), mut parameters) = (self.defined_name(what)?, Vec::new());
        let mut is_shared = false;
        if self.take("(") && !self.take(")") {
            self.list(|it| {
                is_shared |= it.take("VAR");
                let (variable, kind, is_array) = it.name()?;
                if is_array && !(is_shared && it.take(")")) {
                    return Err(Error::SYNTAX);
                }
                parameters.push(Parameter {
                    variable,
                    kind,
                    is_shared,
                    is_array,
                });
                Ok(())
            })?;
            self.expect(")")?;
        }
        Ok((name, gives, parameters))
    }

    /// Has the definition of this line start at the next operation.
    pub(in crate::basic::gfa) fn set_entry(&mut self) {
        let (line, entry) = (self.line, self.end());
        let definitions = &mut self.code.definitions;
        if let Ok(own) = definitions.binary_search_by_key(&line, |it| it.line) {
            definitions[own].entry = entry;
        }
    }

    fn defined_name(&mut self, what: Defined) -> Parsed<(String, Gives)> {
        if what != Defined::Function {
            return Ok((self.text.any_name().ok_or(Error::SYNTAX)?, Gives::Nothing));
        }
        Ok(match self.text.name().ok_or(Error::SYNTAX)? {
            (name, Some(Kind::Text)) => (name + "$", Gives::Text),
            (name, _) => (name, Gives::Number),
        })
    }

    /// Whether the text starts with the name of a procedure.
    pub(super) fn sees_procedure(&self) -> bool {
        let mut text = self.text;
        (text.any_name()).is_some_and(|name| self.defined.contains_key(&(Defined::Procedure, name)))
    }

    /// The line of a label, or of a procedure that takes nothing.
    pub(in crate::basic::gfa) fn line_of(&mut self, what: Defined) -> Parsed<u32> {
        let name = self.defined_name(what)?.0;
        let found = self.defined.get(&(what, name)).copied();
        if what == Defined::Label {
            return found.ok_or(Error::NO_LABEL);
        }
        let definition = &self.code.definitions[found.ok_or(Error::NO_PROCEDURE)? as usize];
        definition
            .parameters
            .is_empty()
            .then_some(definition.line)
            .ok_or(Error::TOO_FEW_ARGUMENTS)
    }

    pub(in crate::basic::gfa) fn call(&mut self, what: Defined) -> Parsed<Gives> {
        let (name, gives) = self.defined_name(what)?;
        let Some(&index) = self.defined.get(&(what, name)) else {
            let is_a_call =
                what == Defined::Function || self.text.is_at_end() || self.text.sees("(");
            return Err(if is_a_call {
                Error::NO_PROCEDURE
            } else {
                Error::SYNTAX
            });
        };
        let mut parameters = self.code.definitions[index as usize]
            .parameters
            .clone()
            .into_iter();
        if self.take("(") && !self.take(")") {
            self.list(|it| it.argument(parameters.next().ok_or(Error::TOO_MANY_ARGUMENTS)?))?;
            self.expect(")")?;
        }
        if parameters.next().is_some() {
            return Err(Error::TOO_FEW_ARGUMENTS);
        }
        self.spend(cost::CALL);
        let back = self.mark(self.end() + 1);
        self.emit(Op::Call(index, back));
        // The spot that it comes back to must not be that of a call, or of the next line.
        self.emit(Op::Jump(self.end() + 1));
        Ok(gives)
    }

    fn argument(&mut self, parameter: Parameter) -> Parsed {
        if parameter.is_shared {
            let kind = if parameter.is_array {
                self.whole_array()?.0
            } else {
                self.reference()?
            };
            return (kind == parameter.kind)
                .then_some(())
                .ok_or(Error::OTHER_TYPE);
        }
        match (parameter.kind.gives(), self.expression()?) {
            (Gives::Text, Gives::Number) => Err(Error::NEEDS_STRING),
            (Gives::Number, Gives::Text) => Err(Error::NEEDS_NUMBER),
            _ => Ok(()),
        }
    }
}
