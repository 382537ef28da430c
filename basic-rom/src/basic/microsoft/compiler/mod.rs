//! Compiles tokenized text to operations.
//!
//! The original executes as it parses, so whatever stands before a mistake has happened by the
//! time that it is found. Here too: operations are emitted in the order of the text, and a mistake
//! compiles to one that raises the error at that point.

mod conversions;
mod expression;
mod operands;
mod operators;
pub(super) mod parameters;
mod routines;
mod user_functions;
mod variables;

pub(crate) use operands::Bounds;
use operands::Operand;
pub(crate) use routines::{Arguments, Routine};
pub(crate) use variables::Missing;

use super::engine::{Code, Destination, Op, Part, Pc, Position};
use super::keywords::{flow, loops};
use super::memory::Name;
use super::text::Token;
use super::{Cursor, Dialect, Error, Kind, Ram, Rom};

/// `Err` is the error that the statement raises when it gets this far.
pub(crate) type Parsed<T = ()> = Result<T, Error>;

/// A line has no more statements than this, unless it was poked.
const LONGEST_RUN: usize = 256;

/// Where control goes after the statement being compiled.
#[derive(Clone, Copy)]
pub(crate) enum Then {
    /// To the statement that follows in the text.
    Following,
    At(Position),
    /// The statement's own operations see to it.
    Nowhere,
}

pub(crate) struct Compiler<'a, D: Dialect> {
    pub(super) code: &'a mut Code<D>,
    pub(super) ram: Ram<'a, D>,
    pub(super) double_functions: bool,
    tracing: bool,
    /// The statement being compiled, and its first operation.
    pub(super) position: Position,
    pub(super) start: Pc,
    /// How far the text has been read.
    pub(super) at: u16,
    cost: u32,
    pub(super) then: Then,
    stack: Vec<Operand>,
    /// The type of the variable that the statement assigns.
    assigned: Option<Kind>,
    /// How deep expressions are nested here.
    nesting: usize,
    /// The parameters of the user function being compiled, and their depths on the stack.
    bindings: Vec<(Name, usize)>,
    string_parameters: u16,
    /// How many user functions have been compiled into this statement.
    expansions: usize,
}

impl<'a, D: Dialect> Compiler<'a, D> {
    pub(super) fn new(code: &'a mut Code<D>, rom: &'a mut Rom<D>, position: Position) -> Self {
        Self {
            start: code.end(),
            code,
            double_functions: rom.basic.settings.double_functions,
            tracing: rom.basic.tracing,
            ram: rom.ram(),
            position,
            at: position.statement,
            cost: 0,
            then: Then::Following,
            stack: Vec::new(),
            assigned: None,
            nesting: 0,
            bindings: Vec::new(),
            string_parameters: 0,
            expansions: 0,
        }
    }

    /// Compiles statements up to the end of the line, or to one that is compiled already.
    pub(super) fn compile(mut self) {
        for count in 1.. {
            let Some(next) = self.compile_one() else {
                break;
            };
            let next = next.entered(&self.ram);
            let ends_line = next.part == Part::Start && self.ram.byte(next.statement) == 0;
            if ends_line || count == LONGEST_RUN || self.code.entry(next).is_some() {
                self.jump(Destination::Position(next));
                break;
            }
            self.position = next;
        }
    }

    /// Compiles the statement at `self.position`, and says which follows it.
    fn compile_one(&mut self) -> Option<Position> {
        (self.start, self.cost, self.then) = (self.code.end(), D::COSTS.statement, Then::Following);
        let parsed = self.part().and_then(|()| match self.then {
            Then::Following => self.end().map(Some),
            Then::At(next) => Ok(Some(next)),
            Then::Nowhere => Ok(None),
        });
        let next = parsed.unwrap_or_else(|error| {
            self.read(|text| text.skip_blanks());
            let text = self.at;
            self.emit(Op::Raise { error, text });
            None
        });
        self.stack.clear();
        (self.expansions, self.assigned) = (0, None);
        (self.code).finish_statement(self.start, self.position, self.cost);
        next
    }

    fn part(&mut self) -> Parsed {
        match self.position.part {
            Part::Start => {
                self.at = self.position.statement;
                if self.ram.byte(self.at) != 0 {
                    self.at = self.at.saturating_add(1);
                } else if self.read(|text| text.enter_line()).is_some() {
                    if self.tracing {
                        D::compile_trace(self)?;
                    }
                } else {
                    return flow::end_of_program(self);
                }
                self.statement()
            }
            Part::Clause(at) => {
                self.at = at;
                flow::clause(self)
            }
            Part::MoreNext(at) => {
                self.at = at;
                loops::next(self)
            }
        }
    }

    pub(super) fn statement(&mut self) -> Parsed {
        if let Some(keyword) = self.read(|text| D::vocabulary().unreserved_statement(text)) {
            return keyword(self);
        }
        match self.peek() {
            _ if self.at_end() => Ok(()),
            Token::Word(_) => {
                let keyword = self.read(|text| D::vocabulary().statement(text));
                keyword.ok_or(Error::SYNTAX)?(self)
            }
            _ => self.assignment(),
        }
    }

    /// Requires the statement to end here, and gives the position of the next.
    pub(crate) fn end(&mut self) -> Parsed<Position> {
        self.read(|text| text.skip_blanks());
        let next = Position::new(self.position.line, self.at);
        self.at_end().then_some(next).ok_or(Error::SYNTAX)
    }

    /// Where the statement after this one starts, whatever else this one holds.
    pub(crate) fn after_statement(&self) -> Position {
        let mut text = self.text();
        text.skip_statement();
        Position::new(self.position.line, text.at())
    }

    /// Makes the rest of the text a statement of its own, as what follows THEN is, and says where.
    pub(crate) fn start_clause(&mut self) -> Position {
        let clause = self.position.at(Part::Clause(self.at));
        self.then = Then::At(clause);
        clause
    }

    /// The data segment as it is now.
    pub(crate) fn ram(&mut self) -> &mut Ram<'a, D> {
        &mut self.ram
    }

    /// Reads on in the text.
    pub(crate) fn read<T>(&mut self, read: impl FnOnce(&mut Cursor) -> T) -> T {
        let mut text = self.ram.cursor(self.at);
        let result = read(&mut text);
        self.at = text.at();
        result
    }

    /// The text from here on, to look ahead in.
    pub(crate) fn text(&self) -> Cursor<'_> {
        self.ram.cursor(self.at)
    }

    pub(crate) fn peek(&self) -> Token {
        self.text().peek()
    }

    /// See [`Cursor::take`].
    pub(crate) fn take(&mut self, expected: &str) -> bool {
        self.read(|text| text.take(expected))
    }

    pub(crate) fn expect(&mut self, expected: &str) -> Parsed {
        self.take(expected).then_some(()).ok_or(Error::SYNTAX)
    }

    pub(crate) fn sees(&self, expected: &str) -> bool {
        self.text().sees(expected)
    }

    pub(crate) fn at_end(&self) -> bool {
        self.text().at_end()
    }

    /// Compiles items with commas between them.
    pub(crate) fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        loop {
            item(self)?;
            if !self.take(",") {
                return Ok(());
            }
        }
    }

    /// Skips text that the original would spend time passing over.
    pub(super) fn pass_over(&mut self, skip: impl FnOnce(&mut Cursor)) {
        let start = self.at;
        self.read(skip);
        self.spend(D::COSTS.skipped_byte * u32::from(self.at - start));
    }

    /// Adds to what the statement costs each time it runs.
    pub(crate) fn spend(&mut self, cycles: u32) {
        self.cost = self.cost.saturating_add(cycles);
    }

    pub(super) fn emit(&mut self, op: Op) {
        self.code.emit(op);
    }

    pub(super) fn jump(&mut self, destination: Destination) {
        let target = self.link(destination);
        self.emit(Op::Jump(target));
    }

    /// The target for the jump that is emitted next.
    pub(super) fn link(&mut self, destination: Destination) -> Pc {
        self.code.link(match destination {
            Destination::Position(position) => Destination::Position(position.entered(&self.ram)),
            line => line,
        })
    }

    /// Parses on to learn what comes, and leaves no trace.
    pub(super) fn look_ahead<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let (at, cost, end, stack) = (self.at, self.cost, self.code.end(), self.stack.clone());
        let scope = (self.nesting, self.bindings.clone(), self.string_parameters);
        let result = parse(self);
        self.code.truncate(end);
        (self.at, self.cost, self.stack) = (at, cost, stack);
        (self.nesting, self.bindings, self.string_parameters) = scope;
        result
    }
}
