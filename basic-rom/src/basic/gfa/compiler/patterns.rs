//! A keyword's syntax, as its help shows it, is also how it is parsed.
//!
//! | In a syntax          | Stands for                                              |
//! |----------------------|---------------------------------------------------------|
//! | capitals and signs   | themselves                                              |
//! | `[ ]`, `[ ]...`      | what may be left out; what may also be repeated         |
//! | `x`, `x$`            | a number, a string: any word in lower case but these:   |
//! | `var`, `var$`, `any` | a variable or an element: numeric, a string, or either  |
//! | `x()`                | an array                                                |
//! | `label`, `procedure` | such a name                                             |
//! | `pointer`            | a number with no operator outside brackets              |
//! | `argument`           | a number that may follow `W:` or `L:`                   |
//! | `routine`            | a numeric variable, which is no array if a bracket follows |
//! | `passed`             | a string variable, or else a string or a number         |
//!
//! Each word in lower case is an argument of the keyword's function, even if it is left out.

use super::{Compiler, Defined, Parsed};
use crate::basic::gfa::engine::{Gives, Shape};
use crate::basic::gfa::{Error, Kind};

#[derive(Debug)]
enum Part {
    Literal(&'static str),
    Parameter(&'static str),
    Optional(Pattern),
    Repeated(Pattern),
}

#[derive(Debug)]
pub(in crate::basic::gfa) struct Pattern(Vec<Part>);

impl Pattern {
    pub(in crate::basic::gfa) fn new(mut syntax: &'static str) -> Self {
        Self::read(&mut syntax)
    }

    /// Reads up to the bracket that closes it.
    fn read(syntax: &mut &'static str) -> Self {
        let mut parts = Vec::new();
        while let Some(first) = syntax.chars().next() {
            let run = |fits: fn(char) -> bool| syntax.find(|it| !fits(it)).unwrap_or(syntax.len());
            let length = match first {
                'a'..='z' => {
                    let length =
                        run(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || it == '$');
                    length
                        + if syntax[length..].starts_with("()") {
                            2
                        } else {
                            0
                        }
                }
                'A'..='Z' | '_' => run(|it| {
                    it.is_ascii_uppercase() || it.is_ascii_digit() || "_$?&|%~".contains(it)
                }),
                _ => 1,
            };
            let (part, rest) = syntax.split_at(length);
            *syntax = rest;
            match first {
                ' ' => {}
                ']' => break,
                '[' => {
                    let inner = Self::read(syntax);
                    let repeats = syntax.strip_prefix("...").inspect(|rest| *syntax = rest);
                    parts.push(if repeats.is_some() {
                        Part::Repeated(inner)
                    } else {
                        Part::Optional(inner)
                    });
                }
                'a'..='z' => parts.push(Part::Parameter(part)),
                _ => parts.push(Part::Literal(part)),
            }
        }
        Self(parts)
    }

    fn parameters(&self) -> usize {
        let count = |part: &Part| match part {
            Part::Parameter(_) => 1,
            Part::Optional(inner) => inner.parameters(),
            Part::Literal(_) | Part::Repeated(_) => 0,
        };
        self.0.iter().map(count).sum()
    }

    /// Compiles the arguments, and adds their shapes.
    pub(in crate::basic::gfa) fn compile(
        &self,
        compiler: &mut Compiler,
        shapes: &mut Vec<Shape>,
    ) -> Parsed {
        for part in &self.0 {
            match part {
                Part::Literal(text) => compiler.expect(text)?,
                Part::Parameter(name) => shapes.push(compiler.parameter(name)?),
                Part::Optional(inner) if inner.is_there(compiler, shapes)? => {}
                Part::Optional(inner) => {
                    shapes.resize(shapes.len() + inner.parameters(), Shape::Missing)
                }
                Part::Repeated(inner) => while inner.is_there(compiler, shapes)? {},
            }
        }
        Ok(())
    }

    fn is_there(&self, compiler: &mut Compiler, shapes: &mut Vec<Shape>) -> Parsed<bool> {
        let before = shapes.len();
        match compiler.attempt(|it| self.compile(it, shapes)) {
            Err(Error::SYNTAX) => shapes.truncate(before),
            outcome => return outcome.map(|()| true),
        }
        Ok(false)
    }
}

impl Compiler<'_> {
    /// A string variable that is all of an argument.
    fn lone_string(&mut self) -> Parsed {
        let is_lone =
            self.reference()? == Kind::Text && (self.text.sees(",") || self.text.sees(")"));
        is_lone.then_some(()).ok_or(Error::SYNTAX)
    }

    fn parameter(&mut self, name: &str) -> Parsed<Shape> {
        let wanted = if name.contains('$') {
            Gives::Text
        } else {
            Gives::Number
        };
        let fits = |kind: Kind| {
            (name == "any" || kind.gives() == wanted)
                .then_some(kind)
                .ok_or(Error::SYNTAX)
        };
        Ok(match name {
            "var" | "var$" | "any" => Shape::Variable(fits(self.reference()?)?),
            "label" => Shape::Line(self.line_of(Defined::Label)?),
            "procedure" => Shape::Line(self.line_of(Defined::Procedure)?),
            "pointer" => self
                .operand()
                .and_then(|it| (it == wanted).then_some(Shape::Number).ok_or(Error::SYNTAX))?,
            "routine" => self.simple_number().map(|()| Shape::Number)?,
            "passed" => match self.attempt(Self::lone_string) {
                Ok(()) => Shape::Variable(Kind::Text),
                Err(_) => self.expression()?.into(),
            },
            "argument" => {
                let is_long = !self.take("W:") && self.take("L:");
                self.number()
                    .map(|()| if is_long { Shape::Long } else { Shape::Number })?
            }
            _ if name.ends_with("()") => {
                let (kind, descends) = self.whole_array()?;
                Shape::Array(
                    if wanted == Gives::Text {
                        fits(kind)?
                    } else {
                        kind
                    },
                    descends,
                )
            }
            _ => self.expression_of(wanted).map(|()| wanted.into())?,
        })
    }
}
