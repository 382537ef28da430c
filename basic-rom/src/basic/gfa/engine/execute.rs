//! The loop that runs operations.

use emu_core::{Cycles, Time};

use super::calls::Loop;
use super::{Arguments, Code, Definition, Flow, Op, Piece, Purpose, Reply, Routine, Spot, Stacks};
use crate::basic::gfa::compiler::cost;
use crate::basic::gfa::float::{self, to_long, truth};
use crate::basic::gfa::memory::{LONGEST_STRING, Variable};
use crate::basic::gfa::{Error, Halt, Kind, Place, Rom, Wait};

/// In cycles: a minute.
const LONGEST_STATEMENT: i64 = 480_000_000;

/// Why the engine stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::basic::gfa) enum Exit {
    /// The time is up, or something wants attention before this statement.
    Paused,
    Waiting(Wait),
    Failed(Error),
    /// The statement has something for the shell to do.
    Flow(Flow),
    /// It has come back to this line from a procedure that the shell called.
    Returned(Purpose, u32),
}

impl From<Error> for Exit {
    #[inline(always)]
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

struct Engine<'a, 'b> {
    rom: &'a mut Rom<'b>,
    code: &'a Code,
    stacks: &'a mut Stacks,
    horizon: Time,
    /// The cycles for which statements could start at the last look, and how many are left.
    granted: i64,
    left: i64,
    selected: f64,
    is_resumed: bool,
}

/// Runs at least one statement, or tries the waiting one again, and goes on until `horizon` or the
/// next interrupt. Says where it stopped, and why.
pub(in crate::basic::gfa) fn run(
    rom: &mut Rom,
    code: &Code,
    stacks: &mut Stacks,
    spot: Spot,
    horizon: Time,
) -> (Spot, Exit) {
    let is_resumed = spot.call > 0;
    let mut engine = Engine {
        rom,
        code,
        stacks,
        horizon,
        granted: 0,
        left: 0,
        selected: 0.0,
        is_resumed,
    };
    engine.grant(i64::from(!is_resumed));
    let mut at = code.find(spot);
    let exit = loop {
        let Some(op) = code.ops.get(at) else {
            break Exit::Flow(Flow::End);
        };
        match engine.perform(op, at + 1) {
            Ok(next) => at = next,
            Err(exit) => break exit,
        }
    };
    engine.settle();
    (code.spot_of(at), exit)
}

impl Engine<'_, '_> {
    fn grant(&mut self, least: i64) {
        let bus = &self.rom.bus;
        let cycles = match self.rom.basic.events.wants_attention() {
            true => 0,
            false => {
                bus.clock
                    .cycles_until(self.horizon.min(bus.next_interrupt()))
                    .0
            }
        };
        self.granted = i64::try_from(cycles).unwrap_or(i64::MAX).max(least);
        self.left = self.granted;
    }

    /// Lets the time pass that the statements have cost.
    fn settle(&mut self) {
        self.rom
            .bus
            .clock
            .spend(Cycles((self.granted - self.left) as u64));
        self.granted = self.left;
    }

    #[inline(always)]
    fn place(&self, kind: Kind, variable: Variable) -> Place {
        let at = self.rom.basic.store.address(variable);
        Place { kind, at }
    }

    #[inline(always)]
    fn load(&mut self, kind: Kind, variable: Variable) -> f64 {
        let place = self.place(kind, variable);
        self.rom.ram().number(place)
    }

    #[inline(always)]
    fn pop_place(&mut self, kind: Kind) -> Place {
        let at = self.stacks.pop() as u32;
        Place { kind, at }
    }

    #[inline(always)]
    fn change_top(&mut self, change: impl FnOnce(f64) -> float::Number) -> Result<(), Error> {
        if let Some(top) = self.stacks.numbers.last_mut() {
            *top = change(*top)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn element(&mut self, kind: Kind, array: Variable, count: u8) -> Result<Place, Error> {
        let (descriptor, bottom) = (
            self.place(kind, array).at,
            self.stacks.under(count.into(), 0).0,
        );
        let place = self
            .rom
            .ram()
            .element(descriptor, kind, &self.stacks.numbers[bottom..]);
        self.stacks.numbers.truncate(bottom);
        place
    }

    /// Carries out one operation, and says which comes next.
    #[inline(always)]
    fn perform(&mut self, op: &Op, next: usize) -> Result<usize, Exit> {
        match *op {
            Op::Statement(_) if self.left <= 0 => return Err(Exit::Paused),
            Op::Statement(cost) => self.left -= i64::from(cost),
            Op::Raise(error) => return Err(error.into()),
            Op::Number(x) => self.stacks.numbers.push(x),
            Op::Text(index) => self.stacks.push_text(&self.code.texts[index as usize])?,
            Op::Load(kind, variable) => {
                let x = self.load(kind, variable);
                self.stacks.numbers.push(x);
            }
            Op::Store(kind, variable) => {
                let (place, x) = (self.place(kind, variable), self.stacks.pop());
                self.rom.ram().set_number(place, x)?;
            }
            Op::LoadText(variable) => {
                let descriptor = self.place(Kind::Text, variable).at;
                self.stacks.push_text(self.rom.ram().text(descriptor))?;
            }
            Op::Address(variable) => self
                .stacks
                .numbers
                .push(self.rom.basic.store.address(variable).into()),
            Op::Element(kind, array, count) => {
                self.rom.ram().close_gaps();
                let place = self.element(kind, array, count)?;
                self.stacks.numbers.push(place.at.into());
            }
            Op::LoadElement(kind, array, count) => {
                let place = self.element(kind, array, count)?;
                self.stacks.numbers.push(self.rom.ram().number(place));
            }
            Op::LoadTextAt => {
                let descriptor = self.pop_place(Kind::Text).at;
                self.stacks.push_text(self.rom.ram().text(descriptor))?;
            }
            Op::StoreAt(kind) => {
                let (x, place) = (self.stacks.pop(), self.pop_place(kind));
                self.rom.ram().set_number(place, x)?;
            }
            Op::StoreTextAt => {
                let descriptor = self.pop_place(Kind::Text).at;
                self.store_text(descriptor)?;
            }
            Op::ChangeAt(kind, operator) => {
                let (x, place) = (self.stacks.pop(), self.pop_place(kind));
                let mut ram = self.rom.ram();
                match ram.number(place) {
                    old if kind == Kind::Float => ram.set_number(place, operator.apply(old, x)?)?,
                    old => ram.set_wrapping(place, operator.wrapping(old as i32, to_long(x)?)?),
                }
            }
            Op::Apply(operator) => {
                let right = self.stacks.pop();
                self.change_top(|left| operator.apply(left, right))?;
            }
            Op::ApplyNumber(operator, right) => {
                self.change_top(|left| operator.apply(left, right))?
            }
            Op::ApplyVariable(operator, kind, variable) => {
                let right = self.load(kind, variable);
                self.change_top(|left| operator.apply(left, right))?;
            }
            Op::FloatAndNumber(left, operator, right) => {
                let x = operator.apply(self.load(Kind::Float, left), right)?;
                self.stacks.numbers.push(x);
            }
            Op::TwoFloats(left, operator, right) => {
                let x =
                    operator.apply(self.load(Kind::Float, left), self.load(Kind::Float, right))?;
                self.stacks.numbers.push(x);
            }
            Op::LoadFloat(variable) => {
                let x = self.load(Kind::Float, variable);
                self.stacks.numbers.push(x);
            }
            Op::StoreFloat(variable) => {
                let (place, x) = (self.place(Kind::Float, variable), self.stacks.pop());
                self.rom.ram().set_number(place, x)?;
            }
            Op::Negate => self.change_top(|x| Ok(0.0 - x))?,
            Op::Math(function) => self.change_top(function)?,
            Op::Join => {
                self.stacks.starts.pop();
                if self.stacks.top_text().len() > LONGEST_STRING {
                    return Err(Error::STRING_TOO_LONG.into());
                }
            }
            Op::CompareTexts(relation) => {
                let under = self.stacks.under(0, 2);
                let (left, right) = (self.stacks.text(under.1), self.stacks.top_text());
                // Most are told apart by their first characters, with no call.
                let ordering = left
                    .first()
                    .cmp(&right.first())
                    .then_with(|| left.cmp(right));
                self.stacks.truncate(under);
                self.stacks.numbers.push(truth(relation.holds(ordering)));
            }
            Op::Duplicate => self
                .stacks
                .numbers
                .push(self.stacks.numbers.last().copied().unwrap_or(0.0)),
            Op::Discard => drop(self.stacks.numbers.pop()),
            Op::Jump(target) => return Ok(target as usize),
            Op::JumpIf(wanted, target) if (self.stacks.pop() != 0.0) == wanted => {
                return Ok(target as usize);
            }
            Op::JumpIf(..) => {}
            Op::Select => self.selected = to_long(self.stacks.pop())?.into(),
            Op::Selected => self.stacks.numbers.push(self.selected),
            Op::For {
                kind,
                variable,
                line,
                exit,
            } => {
                let runs = self.start_loop(self.place(kind, variable), line)?;
                return Ok(if runs { next } else { exit as usize });
            }
            Op::Next {
                kind,
                variable,
                line,
                body,
            } => {
                // Each of these is compiled for its own type.
                let runs = match kind {
                    Kind::Float => self.step_loop(self.place(Kind::Float, variable), line),
                    Kind::Long => self.step_loop(self.place(Kind::Long, variable), line),
                    _ => self.step_loop(self.place(kind, variable), line),
                }?;
                return Ok(if runs { body as usize } else { next });
            }
            Op::Goto(line) => return Ok(self.code.find(Spot::start_of(line))),
            Op::Local(variable) => drop(self.rom.ram().bind(variable, None)?),
            Op::Routine(index) => self.routine(index)?,
            Op::Call(index, back) => {
                return Ok(self.call(&self.code.definitions[index as usize], back)?);
            }
            Op::Return => {
                let frame = self.rom.leave().ok_or(Error::STACK)?;
                return match frame.purpose {
                    Purpose::Call | Purpose::Inline => Ok(self.code.find(frame.back)),
                    purpose => Err(Exit::Returned(purpose, frame.back.line)),
                };
            }
        }
        Ok(next)
    }

    fn store_text(&mut self, descriptor: u32) -> Result<(), Error> {
        self.rom
            .ram()
            .set_text(descriptor, self.stacks.top_text())?;
        self.stacks.truncate(self.stacks.under(0, 1));
        Ok(())
    }

    fn start_loop(&mut self, counter: Place, line: u16) -> Result<bool, Error> {
        let mut pop = || {
            let x = self.stacks.pop();
            if counter.kind == Kind::Float {
                x
            } else {
                x.trunc()
            }
        };
        let (step, limit, start) = (pop(), pop(), pop());
        self.rom.ram().set_number(counter, start)?;
        let calls = &mut self.rom.basic.calls;
        if calls.find_loop(line).is_some() {
            calls.loops.pop();
        }
        let runs = if step < 0.0 {
            start >= limit
        } else {
            start <= limit
        };
        calls
            .loops
            .extend(runs.then_some(Loop { line, limit, step }));
        Ok(runs)
    }

    #[inline(always)]
    fn step_loop(&mut self, counter: Place, line: u16) -> Result<bool, Error> {
        let Loop { limit, step, .. } =
            self.rom.basic.calls.find_loop(line).ok_or(Error::BAD_FOR)?;
        let mut ram = self.rom.ram();
        let value = float::add(ram.number(counter), step)?;
        match counter.kind {
            Kind::Float => ram.set_number(counter, value)?,
            _ => ram.set_wrapping(counter, value as i64 as i32),
        }
        let runs = if step < 0.0 {
            value >= limit
        } else {
            value <= limit
        };
        if !runs {
            self.rom.basic.calls.loops.pop();
        }
        Ok(runs)
    }

    #[inline(never)]
    fn routine(&mut self, index: u32) -> Result<(), Exit> {
        let call = &self.code.calls[index as usize];
        let bottom = self.stacks.under(call.numbers, call.texts);
        if matches!(call.routine, Routine::Any(_)) {
            self.settle();
            if self.rom.tos.vdi.shared.is_some() {
                self.rom.tos.vdi.share_record(&mut self.rom.bus.memory);
            }
        }
        let arguments = Arguments {
            shapes: &call.shapes,
            stacks: self.stacks,
            bottom,
        };
        let outcome = match call.routine {
            Routine::Pure(routine) => routine(&arguments),
            Routine::Any(routine) => {
                let outcome = routine(self.rom, &arguments);
                if let Err(Halt::Wait(wait)) = outcome {
                    return Err(Exit::Waiting(wait));
                }
                if std::mem::take(&mut self.is_resumed) {
                    // The next statement must begin at a moment of its own, where a step can stop.
                    self.rom
                        .bus
                        .clock
                        .wait_until(self.rom.bus.now() + Time::INSTANT);
                }
                self.grant(0);
                outcome
            }
        };
        let keeps_text = matches!(outcome, Ok(Reply::Piece(Piece::Part { .. })));
        self.stacks
            .truncate((bottom.0, bottom.1 + usize::from(keeps_text)));
        match outcome {
            Ok(Reply::Piece(Piece::Part { start, count })) => self.stacks.keep_part(start, count),
            Ok(Reply::Piece(Piece::Character(code))) => self.stacks.push_text(&[code])?,
            Ok(Reply::Flow(Flow::Next)) => {}
            Ok(Reply::Flow(flow)) => return Err(Exit::Flow(flow)),
            Ok(Reply::Number(x)) => self.stacks.numbers.push(x),
            Ok(Reply::Text(text)) => self.stacks.push_text(&text)?,
            Err(Halt::Error(error)) => return Err(error.into()),
            Err(Halt::Wait(wait)) => return Err(Exit::Waiting(wait)),
        }
        Ok(())
    }

    #[inline(never)]
    fn call(&mut self, definition: &Definition, back: Spot) -> Result<usize, Error> {
        // No statement starts in a DEFFN, so there is no place to pause one that never ends.
        self.left -= i64::from(cost::CALL);
        if self.left < -LONGEST_STATEMENT {
            return Err(Error::TOO_DEEP);
        }
        let bindings = self.rom.basic.store.depth();
        let purpose = if definition.is_inline {
            Purpose::Inline
        } else {
            Purpose::Call
        };
        let bound = self.bind_parameters(definition);
        let entered = bound.and_then(|()| {
            self.rom
                .enter(purpose, definition.line, back, bindings, self.stacks)
        });
        entered.inspect_err(|_| self.rom.ram().unbind(bindings))?;
        Ok(definition.entry as usize)
    }

    #[inline]
    fn bind_parameters(&mut self, definition: &Definition) -> Result<(), Error> {
        for parameter in definition.parameters.iter().rev() {
            let (kind, shared) = (
                parameter.kind,
                parameter.is_shared.then(|| self.stacks.pop() as u32),
            );
            let at = self.rom.ram().bind(parameter.variable, shared)?;
            match kind {
                _ if parameter.is_shared => {}
                Kind::Text => self.store_text(at)?,
                _ => self
                    .rom
                    .ram()
                    .set_number(Place { kind, at }, self.stacks.pop())?,
            }
        }
        Ok(())
    }
}
