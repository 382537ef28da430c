//! A call of a keyword's routine, and how one that waits is saved.

use serde::{Deserialize, Serialize};

use super::{Code, Op, Pc, Place};
use crate::basic::microsoft::{Dialect, Flow, Kind, LineNumber, Outcome, Ram, Rom};
use crate::basic::numbers::{Double, Single};

/// An operand of a call.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Argument {
    pub(crate) kind: Kind,
    pub(crate) place: Place,
    /// A string that the call must leave for a later one.
    pub(crate) borrowed: bool,
}

type Routine<D> = dyn Fn(&mut Rom<D>, &Call<D>) -> Outcome<Flow> + Send;

pub(crate) struct Call<D: Dialect> {
    pub(crate) routine: Box<Routine<D>>,
    /// The whole operand stack. The arguments are on top, and the result takes their place.
    pub(crate) operands: Box<[Argument]>,
    pub(crate) first_argument: usize,
    pub(crate) line: LineNumber,
    /// How far the text had been read.
    pub(crate) text: u16,
}

/// An operand that a waiting call, or the expression around it, still needs.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Saved {
    Whole(i32),
    Single(Single),
    Double(Double),
}

/// A statement that waits half-way, in terms that do not depend on how it was compiled.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Suspension {
    /// How far the text had been read.
    text: u16,
    /// How many calls of the statement at that same text are done: a user function's text is read
    /// once for each use.
    done: usize,
    /// The values worked out so far, from left to right.
    operands: Vec<Saved>,
}

impl<D: Dialect> Code<D> {
    /// The calls of the statement that starts at `start`.
    fn calls_of(&self, start: Pc) -> impl Iterator<Item = (Pc, &Call<D>)> {
        let steps = (start.0..).zip(&self.steps[start.0 as usize..]);
        let steps = steps.take_while(move |(pc, step)| *pc == start.0 || step.cost == 0);
        steps.filter_map(|(pc, step)| match step.op {
            Op::Call(index) => Some((Pc(pc), &self.calls[index as usize])),
            _ => None,
        })
    }

    pub(super) fn suspend(&self, ram: &Ram<D>, pc: Pc, call: &Call<D>) -> Suspension {
        let start = self.entry(self.position_of(pc)).unwrap_or(pc);
        let earlier = self.calls_of(start).take_while(|(at, _)| *at != pc);
        let save = |operand: &Argument| match operand.kind {
            Kind::Integer | Kind::String => Saved::Whole(ram.whole(operand.place)),
            Kind::Single => Saved::Single(ram.single(operand.place)),
            Kind::Double => Saved::Double(ram.double(operand.place)),
        };
        Suspension {
            text: call.text,
            done: earlier.filter(|(_, other)| other.text == call.text).count(),
            operands: call.operands.iter().map(save).collect(),
        }
    }

    /// Finds the waiting call in fresh code for its statement, and puts its operands back.
    pub(super) fn restore(&self, ram: &mut Ram<D>, start: Pc, saved: &Suspension) -> Option<Pc> {
        let mut calls = self
            .calls_of(start)
            .filter(|(_, call)| call.text == saved.text);
        let (pc, call) = calls.nth(saved.done)?;
        let operands = call.operands.iter().map(|operand| operand.place);
        for (slot, value) in operands
            .zip(&saved.operands)
            .filter(|(place, _)| place.is_slot())
        {
            match *value {
                Saved::Whole(value) => ram.set_whole(slot, value),
                Saved::Single(value) => ram.set_single(slot, value),
                Saved::Double(value) => ram.set_double(slot, value),
            }
        }
        Some(pc)
    }
}
