//! The loop around the inner loop: it keeps the time, links jumps and calls routines.

use emu_core::{Cycles, Time};

use super::execute::{Stop, execute};
use super::whole::infinity;
use super::{Code, Destination, Op, Pc, Place, Position, Suspension};
use crate::basic::microsoft::dialect::next_event;
use crate::basic::microsoft::{Dialect, Error, Flow, Halt, Kind, Ram, Rom, Wait};
use crate::basic::numbers::{Double, Fault, Single};

/// Why the engine stopped. Each position is that of the statement concerned.
#[derive(Debug)]
pub(crate) enum Exit {
    /// The time is up, or something wants attention before this statement.
    Paused(Position),
    Waiting(Position, Suspension, Wait),
    Failed(Position, Error),
    Broken(Position),
    Ready,
    /// The statement has told the shell what to do.
    Left,
}

impl<D: Dialect> Code<D> {
    /// Runs at least one statement, or tries the waiting one again, and goes on until `until` or
    /// the machine's next event.
    pub(crate) fn run(
        &mut self,
        rom: &mut Rom<D>,
        position: Position,
        suspension: Option<&Suspension>,
        until: Time,
    ) -> Exit {
        rom.note_writes();
        let mut pc = match (suspension, self.waiting.take()) {
            // The statement ends in the code that it began in, whatever was written since.
            (Some(_), Some(pc)) if !self.is_disabled => pc,
            _ => {
                let start = self.go_to(rom, position);
                let restore = |saved| self.restore(&mut rom.ram(), start, saved);
                suspension.and_then(restore).unwrap_or(start)
            }
        };
        // A waiting statement has been paid for, and its call must not pass for its start.
        let mut least = 1;
        if let (Some(_), Op::Call(index)) = (suspension, self.steps[pc.0 as usize].op) {
            let attended = self.attend(rom, pc, Stop::Call(index));
            if !matches!(attended, Err(Exit::Waiting(..))) {
                // The next statement must begin at a moment of its own, where a step can stop.
                rom.bus.clock.wait_until(rom.bus.now() + Time::INSTANT);
            }
            (pc, least) = match attended {
                Ok(next) => (next, 0),
                Err(exit) => return exit,
            };
        }
        loop {
            let granted = self.budget(rom, until).max(std::mem::take(&mut least));
            let mut left = granted;
            let ram = Ram::new(&mut rom.bus.memory, &mut rom.basic.index);
            let (reached, stop) = execute(self, ram, &mut rom.basic.frames, pc, &mut left);
            rom.bus.clock.spend(Cycles((granted - left) as u64));
            match self.attend(rom, reached, stop) {
                Ok(next) => pc = next,
                Err(exit) => return exit,
            }
        }
    }

    /// The cycles for which statements may start without a look at anything else.
    #[inline]
    fn budget(&self, rom: &Rom<D>, until: Time) -> i64 {
        if rom.basic.index.code_is_stale || rom.basic.traps.any_due() || self.is_disabled {
            return 0;
        }
        let horizon = until.min(next_event(rom.bus, rom.dialect));
        i64::try_from(rom.bus.clock.cycles_until(horizon).0).unwrap_or(i64::MAX)
    }

    /// Does what the inner loop stopped for, and says where it goes on.
    #[inline(always)]
    fn attend(&mut self, rom: &mut Rom<D>, pc: Pc, stop: Stop) -> Result<Pc, Exit> {
        let next = Pc(pc.0.wrapping_add(1));
        match stop {
            Stop::Boundary => Err(Exit::Paused(self.locate(rom, pc))),
            Stop::Unlinked => self.follow_link(rom, pc),
            Stop::Call(index) => {
                let call = &self.calls[index as usize];
                rom.ram().set_current_line(call.line);
                let outcome = (call.routine)(rom, call);
                rom.note_writes();
                match outcome {
                    Ok(Flow::Next) => Ok(next),
                    Ok(Flow::Jump(position)) => Ok(self.go_to(rom, position)),
                    Ok(Flow::Ready) => Err(Exit::Ready),
                    Ok(Flow::Leave) | Err(Halt::Quit) => Err(Exit::Left),
                    Err(Halt::Error(error)) => Err(Exit::Failed(self.position_of(pc), error)),
                    Err(Halt::Break) => Err(Exit::Broken(self.position_of(pc))),
                    Err(Halt::Wait(wait)) => {
                        let suspension = self.suspend(&rom.ram(), pc, call);
                        self.waiting = Some(pc);
                        Err(Exit::Waiting(self.position_of(pc), suspension, wait))
                    }
                }
            }
            Stop::Resume(position) => {
                let pc = self.go_to(rom, position);
                if let Some(frame) = rom.basic.frames.top().filter(|top| top.resume == position) {
                    frame.pc = pc;
                }
                Ok(pc)
            }
            Stop::Returned(position, trap) => {
                rom.basic.traps.handler_returned(trap);
                Ok(self.go_to(rom, position))
            }
            Stop::Error(error) => {
                if let Op::Raise { text, .. } = self.steps[pc.0 as usize].op {
                    rom.basic.error_text = text;
                }
                Err(Exit::Failed(self.locate(rom, pc), error))
            }
            Stop::Fault(fault, kind, place) => {
                let position = self.locate(rom, pc);
                let recovered = recover(rom, fault, kind, place);
                recovered.map_err(|error| Exit::Failed(position, error))?;
                Ok(next)
            }
        }
    }

    /// The statement at `pc`, whose line becomes the current one.
    fn locate(&self, rom: &mut Rom<D>, pc: Pc) -> Position {
        let position = self.position_of(pc);
        rom.ram().set_current_line(position.line);
        position
    }

    fn go_to(&mut self, rom: &mut Rom<D>, position: Position) -> Pc {
        self.refresh(rom);
        self.enter(rom, position)
    }

    /// Takes a jump for the first time.
    fn follow_link(&mut self, rom: &mut Rom<D>, target: Pc) -> Result<Pc, Exit> {
        let (jump, destination) = self.links[target.link().unwrap_or_default()];
        let source = self.locate(rom, jump);
        let position = match destination {
            Destination::Position(position) => position,
            Destination::Line(token) => match rom.ram().follow_jump(token) {
                Ok(entrance) => Position::of_line(entrance),
                Err(error) => {
                    if matches!(self.steps[jump.0 as usize].op, Op::Gosub { .. }) {
                        rom.basic.frames.pop();
                    }
                    return Err(Exit::Failed(source, error));
                }
            },
        };
        if rom.basic.index.code_is_stale {
            return Ok(self.go_to(rom, position));
        }
        let pc = self.enter(rom, position);
        // If the new code took the jump's place, there is nothing to link.
        if let Some(old) = self.steps[jump.0 as usize].op.target_mut()
            && *old == target
        {
            *old = pc;
        }
        Ok(pc)
    }
}

/// Puts the largest number in the place of a result that could not be had.
fn recover<D: Dialect>(rom: &mut Rom<D>, fault: Fault, kind: Kind, to: Place) -> Result<(), Error> {
    let negative = rom.warn(fault)?;
    let (single, double) = match fault {
        Fault::DivisorOverflow { .. } => (
            Single::inverse_of_largest(negative),
            Double::inverse_of_largest(negative),
        ),
        _ => (Single::largest(negative), Double::largest(negative)),
    };
    match kind {
        Kind::Single => rom.ram().set_single(to, single),
        Kind::Double => rom.ram().set_double(to, double),
        _ => rom.ram().set_whole(to, infinity(negative)),
    }
    Ok(())
}

impl<D: Dialect> Rom<'_, D> {
    /// Overflow and division by zero only print a warning, unless ON ERROR wants them. Says
    /// whether the number that stands in for the result is negative.
    pub(crate) fn warn(&mut self, fault: Fault) -> Result<bool, Error> {
        let (error, negative) = match fault {
            Fault::Overflow { negative } | Fault::DivisorOverflow { negative } => {
                (Error::OVERFLOW, negative)
            }
            Fault::DivisionByZero { negative } => (Error::DIVISION_BY_ZERO, negative),
            Fault::Domain => return Err(Error::ILLEGAL_FUNCTION_CALL),
        };
        if self.basic.error_handler.is_some() || !D::LANGUAGE.survives_faults {
            return Err(error);
        }
        D::warn(self, D::message(error));
        Ok(negative)
    }

    /// Learns of the writes to the data segment that went through the bus.
    #[inline]
    fn note_writes(&mut self) {
        if let Some(written) = self.bus.memory.take_written() {
            let offset = |address: emu_core::Address| (address.0 - D::LAYOUT.segment.0) as usize;
            self.ram()
                .note_write(offset(written.start)..offset(written.end));
        }
    }
}
