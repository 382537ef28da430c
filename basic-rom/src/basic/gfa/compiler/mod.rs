//! Compiles the whole program. A line that is wrong compiles to an error for when it runs.

mod blocks;
mod definitions;
mod expression;
mod patterns;
mod text;

use std::collections::HashMap;

pub(super) use blocks::{Block, Opener};
pub(super) use definitions::Defined;
pub(super) use patterns::Pattern;
pub(super) use text::Cursor;

use super::defaults::DefaultKinds;
use super::engine::{Call, Code, Gives, Op, Routine, Shape, Spot};
use super::keywords::{self, flow};
use super::memory::{Name, Store, Variable};
use super::program::Program;
use super::{Error, tokenized};

pub(super) type Parsed<T = ()> = Result<T, Error>;

/// How many operands a line may be tried for. Forms that start alike are each tried in full.
const FUEL: u32 = 5000;

/// What the original spends, in cycles: fitted to its measured times for fourteen statements.
pub(super) mod cost {
    pub(in crate::basic::gfa) const STATEMENT: u32 = 80;
    pub(in crate::basic::gfa) const OPERAND: u32 = 200;
    pub(in crate::basic::gfa) const OPERATOR: u32 = 600;
    pub(in crate::basic::gfa) const DIVISION: u32 = 1200;
    pub(in crate::basic::gfa) const ROOT: u32 = 2900;
    pub(in crate::basic::gfa) const TRANSCENDENTAL: u32 = 9500;
    pub(in crate::basic::gfa) const STRING: u32 = 450;
    pub(in crate::basic::gfa) const CALL: u32 = 160;
    pub(in crate::basic::gfa) const COUNT: u32 = 110;
}

pub(super) struct Compiler<'a> {
    pub(super) text: Cursor<'a>,
    pub(super) line: u32,
    pub(super) is_direct: bool,
    code: Code,
    store: &'a mut Store,
    variables: HashMap<Name, Variable>,
    defined: HashMap<(Defined, String), u32>,
    defaults: DefaultKinds,
    pub(super) blocks: Vec<Block>,
    /// Where the line's operations start, and what they cost.
    start: usize,
    cost: u32,
    fuel: u32,
    nesting: u32,
}

/// How far everything had got, to go back to.
#[derive(Clone, Copy)]
struct Checkpoint<'a> {
    text: Cursor<'a>,
    ops: usize,
    spots: usize,
    cost: u32,
}

pub(super) fn compile(program: &Program, store: &mut Store) -> Code {
    compile_after(&DefaultKinds::default(), program, store)
}

/// Whether a line is wrong wherever it stands.
pub(super) fn is_wrong(text: &[u8], defaults: &DefaultKinds) -> bool {
    // A function lets a RETURN with a result be tried.
    let is_wrong_after = |heading: &[u8]| {
        let program = Program::of(&[heading, text]);
        let code = compile_after(defaults, &program, &mut Store::default());
        (code.ops.iter()).any(|op| matches!(op, Op::Raise(Error::SYNTAX)))
    };
    [&b""[..], b"FUNCTION f", b"FUNCTION f$"]
        .into_iter()
        .all(is_wrong_after)
}

fn compile_after(defaults: &DefaultKinds, program: &Program, store: &mut Store) -> Code {
    let mut compiler = Compiler {
        text: Cursor::new(b""),
        line: 0,
        is_direct: false,
        code: Code::default(),
        variables: store
            .variables()
            .map(|(variable, name)| (name.clone(), variable))
            .collect(),
        store,
        defined: HashMap::new(),
        defaults: defaults.clone(),
        blocks: Vec::new(),
        start: 0,
        cost: 0,
        fuel: 0,
        nesting: 0,
    };
    compiler.find_definitions(program);
    compiler.defaults = defaults.clone();
    for line in 0..program.count() {
        compiler.compile_line(line, program.line(line));
    }
    let unclosed = compiler
        .blocks
        .drain(..)
        .next_back()
        .map(|block| block.line);
    compiler.code.fault = compiler.code.fault.or(unclosed);
    compiler.compile_line(program.count(), b"END");
    compiler.is_direct = true;
    compiler.compile_line(program.direct_line(), program.line(program.direct_line()));
    compiler.compile_line(program.direct_line() + 1, b"END");
    compiler.code
}

impl<'a> Compiler<'a> {
    fn begin_line(&mut self, line: u32, text: &'a [u8]) {
        (self.line, self.text, self.fuel, self.nesting) = (line, Cursor::new(text), FUEL, 0);
        self.defaults.note(self.text);
    }

    fn compile_line(&mut self, line: u32, text: &'a [u8]) {
        self.begin_line(line, text);
        self.code.lines.push(self.code.spots.len() as u32);
        self.code.spots.push(self.end());
        (self.start, self.cost) = (self.code.ops.len(), cost::STATEMENT);
        self.emit(Op::Statement(0));
        let beginning = self.checkpoint();
        if let Err(error) = self.statement() {
            if error == Error::BAD_STRUCTURE && !self.is_direct {
                self.code.fault.get_or_insert(line);
            }
            self.go_back(beginning);
            self.emit(Op::Raise(error));
        }
        if let Some(Op::Statement(cost)) = self.code.ops.get_mut(self.start) {
            *cost = self.cost;
        }
    }

    /// Takes back the start of the statement: the line takes no time, and no step stops at it.
    pub(super) fn skip_statement(&mut self) {
        self.code.ops.truncate(self.start);
        self.start = usize::MAX;
    }

    fn statement(&mut self) -> Parsed {
        let is_for_printer = self.text.rest().starts_with(b".");
        if self.text.is_at_end() || self.text.label().is_some() || is_for_printer {
            self.skip_statement();
            return Ok(());
        }
        let mut reason = None;
        for keyword in keywords::starting(self.text, true) {
            match self.attempt(|it| keyword.compile(it).and_then(|_| it.finish())) {
                Ok(()) => return Ok(()),
                Err(Error::SYNTAX) => {}
                Err(error) => reason = reason.or(Some(error)),
            }
        }
        let is_missing = self.sees_missing(true);
        match (reason, self.assignment()) {
            (_, Ok(())) => Ok(()),
            (Some(reason), _) => Err(reason),
            (None, Err(error))
                if error == Error::SYNTAX
                    || error == Error::TOO_MANY_NAMES && self.sees_procedure() =>
            {
                let called = self.call(Defined::Procedure).and_then(|_| self.finish());
                called.map_err(|error| {
                    if is_missing {
                        Error::NOT_IMPLEMENTED
                    } else {
                        error
                    }
                })
            }
            (None, Err(error)) => Err(error),
        }
    }

    /// A line that is no assignment leaves no variables behind, so the name of a procedure does not
    /// count against their limit.
    fn assignment(&mut self) -> Parsed {
        let count = self.store.name_count();
        let outcome = self.attempt(|it| flow::assignment(it).and_then(|()| it.finish()));
        if outcome.is_err() {
            for name in self.store.take_back(count) {
                self.variables.remove(&name);
            }
        }
        outcome
    }

    /// Whether the text starts with a keyword of the original's that is not here.
    fn sees_missing(&self, is_statement: bool) -> bool {
        let mut text = self.text;
        let Some((mut start, None)) = text.name() else {
            return false;
        };
        start.extend((!is_statement && text.take("(")).then_some('('));
        let is_here = keywords::starting(self.text, is_statement).next().is_some();
        !is_here && tokenized::is_reserved(&start, is_statement)
    }

    /// Requires the statement to end here.
    pub(super) fn finish(&mut self) -> Parsed {
        self.text.is_at_end().then_some(()).ok_or(Error::SYNTAX)
    }

    fn checkpoint(&self) -> Checkpoint<'a> {
        Checkpoint {
            text: self.text,
            ops: self.code.ops.len(),
            spots: self.code.spots.len(),
            cost: self.cost,
        }
    }

    fn go_back(&mut self, checkpoint: Checkpoint<'a>) {
        (self.text, self.cost) = (checkpoint.text, checkpoint.cost);
        self.code.ops.truncate(checkpoint.ops);
        self.code.spots.truncate(checkpoint.spots);
    }

    /// Parses something, or else leaves no trace.
    pub(super) fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let checkpoint = self.checkpoint();
        parse(self).inspect_err(|_| self.go_back(checkpoint))
    }

    pub(super) fn take(&mut self, expected: &str) -> bool {
        self.text.take(expected)
    }

    pub(super) fn expect(&mut self, expected: &str) -> Parsed {
        self.take(expected).then_some(()).ok_or(Error::SYNTAX)
    }

    /// Compiles items with commas between them.
    pub(super) fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        loop {
            item(self)?;
            if !self.take(",") {
                return Ok(());
            }
        }
    }

    /// Where the next operation will go.
    pub(super) fn end(&self) -> u32 {
        self.code.ops.len() as u32
    }

    pub(super) fn emit(&mut self, op: Op) {
        self.code.ops.push(op);
    }

    pub(super) fn emit_text(&mut self, text: Vec<u8>) {
        self.emit(Op::Text(self.code.texts.len() as u32));
        self.code.texts.push(text);
    }

    pub(super) fn spend(&mut self, cycles: u32) {
        self.cost = self.cost.saturating_add(cycles);
    }

    /// Makes the operation at an index the line's next spot.
    fn mark(&mut self, op: u32) -> Spot {
        let first = self.code.lines.last().copied().unwrap_or(0);
        let call = self.code.spots.len() as u32 - first;
        self.code.spots.push(op);
        Spot {
            line: self.line,
            call,
        }
    }

    /// Calls a keyword's function with the arguments that are on the stacks.
    pub(super) fn emit_routine(&mut self, routine: &'static Routine, shapes: &[Shape]) {
        let (mut numbers, mut texts) = (0, 0);
        let slot = |&shape: &Shape| {
            let count = match shape {
                Shape::Missing | Shape::Line(_) => return (shape, 0),
                Shape::Text => &mut texts,
                _ => &mut numbers,
            };
            (shape, std::mem::replace(count, *count + 1))
        };
        let shapes = shapes.iter().map(slot).collect();
        self.mark(self.end());
        self.spend(cost::CALL);
        self.emit(Op::Routine(self.code.calls.len() as u32));
        self.code.calls.push(Call {
            routine,
            shapes,
            numbers,
            texts,
        });
    }
}

impl From<Gives> for Shape {
    fn from(gives: Gives) -> Self {
        match gives {
            Gives::Nothing => Self::Missing,
            Gives::Number => Self::Number,
            Gives::Text => Self::Text,
        }
    }
}
