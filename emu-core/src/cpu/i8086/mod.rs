//! The Intel 8086, for the machine code that BASIC programs call.
//!
//! It has every documented instruction. The costs are the data sheet's, roughly: the prefetch queue
//! and the dependence of multiplication on its operands are left out. An undocumented opcode, which
//! usually means code for a later processor or no code at all, stops it.

mod arithmetic;
mod decode;
mod flow;
mod inspect;
mod operand;
mod registers;
mod strings;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use registers::{Byte, Flag, Pointer, Segment, Word};

use crate::{Bus, Cycles, Hardware, Interrupt, Memory, Port};

const SINGLE_STEP: Interrupt = Interrupt(1);

/// What a processor is wired to.
pub trait Wiring {
    /// The address space.
    fn memory(&mut self) -> &mut Memory;

    /// Reads a port.
    fn input(&mut self, port: Port) -> u8;

    /// Writes a port.
    fn output(&mut self, port: Port, value: u8);

    /// Lets the time of some work pass.
    fn spend(&mut self, work: Cycles);
}

impl<H: Hardware + ?Sized> Wiring for Bus<H> {
    #[inline]
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn input(&mut self, port: Port) -> u8 {
        Bus::input(self, port)
    }

    fn output(&mut self, port: Port, value: u8) {
        Bus::output(self, port, value);
    }

    #[inline]
    fn spend(&mut self, work: Cycles) {
        self.clock.spend(work);
    }
}

/// The processor's registers. Index it with a [`Word`] or a [`Segment`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct I8086 {
    words: [u16; 8],
    segments: [u16; 4],
    /// The instruction pointer.
    pub ip: u16,
    flags: u16,
    /// Interrupts wait one instruction after STI or a load of a segment register.
    shielded: bool,
}

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// An instruction is done.
    Done,
    /// A string instruction has more rounds to go, and is still the next.
    Repeating,
    /// HLT is done: the processor now waits for an interrupt.
    Halted,
    /// The next instruction, with this opcode, is none that Intel documents.
    Undefined(u8),
}

/// One instruction under way.
struct Execution<'a, W: ?Sized> {
    cpu: &'a mut I8086,
    wiring: &'a mut W,
    /// Where its first prefix lies.
    start: u16,
    segment_prefix: Option<Segment>,
    /// The zero flag on which a repeated comparison goes on.
    repeat_prefix: Option<bool>,
    cycles: u64,
}

impl I8086 {
    /// Runs one instruction, or one round of a repeated one.
    pub fn step(&mut self, wiring: &mut (impl Wiring + ?Sized)) -> Step {
        let is_traced = self.flag(Flag::Trap);
        self.shielded = false;
        let mut execution = Execution {
            start: self.ip,
            cpu: self,
            wiring,
            segment_prefix: None,
            repeat_prefix: None,
            cycles: 0,
        };
        let step = execution.run();
        let Execution { start, cycles, .. } = execution;
        wiring.spend(Cycles(cycles));
        if matches!(step, Step::Repeating | Step::Undefined(_)) {
            self.ip = start;
        }
        if is_traced && !self.shielded && matches!(step, Step::Done | Step::Repeating) {
            self.interrupt(wiring.memory(), SINGLE_STEP);
        }
        step
    }

    /// Whether a chip's interrupt would be taken now.
    #[inline]
    pub fn accepts_interrupts(&self) -> bool {
        self.flag(Flag::Interrupt) && !self.shielded
    }

    /// Enters the handler that a vector names.
    pub fn interrupt(&mut self, memory: &mut Memory, interrupt: Interrupt) {
        self.push(memory, self.flags());
        self.set_flag(Flag::Interrupt, false);
        self.set_flag(Flag::Trap, false);
        self.call_far(memory, Pointer::vector(interrupt).read_pointer(memory));
    }

    /// Does what IRET does.
    pub fn return_from_interrupt(&mut self, memory: &Memory) {
        self.return_far(memory);
        let flags = self.pop(memory);
        self.set_flags(flags);
    }

    /// Does what a far CALL does.
    pub fn call_far(&mut self, memory: &mut Memory, target: Pointer) {
        self.push(memory, self[Segment::Cs]);
        self.push(memory, self.ip);
        self.jump_far(target);
    }

    /// Does what a far RET does.
    pub fn return_far(&mut self, memory: &Memory) {
        self.ip = self.pop(memory);
        self[Segment::Cs] = self.pop(memory);
    }

    /// Does what a far JMP does.
    pub fn jump_far(&mut self, target: Pointer) {
        (self[Segment::Cs], self.ip) = (target.segment, target.offset);
    }

    /// Does what PUSH does.
    pub fn push(&mut self, memory: &mut Memory, value: u16) {
        self[Word::Sp] = self[Word::Sp].wrapping_sub(2);
        self.pointer(Segment::Ss, Word::Sp)
            .write_word(memory, value);
    }

    /// Does what POP does.
    pub fn pop(&mut self, memory: &Memory) -> u16 {
        let top = self.pointer(Segment::Ss, Word::Sp);
        self[Word::Sp] = top.offset.wrapping_add(2);
        top.read_word(memory)
    }
}
