//! Jumps, calls, returns and interrupts.

use super::Flag::{Carry, Overflow, Parity, Sign, Zero};
use super::Word::{Cx, Sp};
use super::{Execution, Pointer, Wiring};
use crate::Interrupt;

pub(super) const DIVIDE_ERROR: Interrupt = Interrupt(0);
pub(super) const BREAKPOINT: Interrupt = Interrupt(3);
pub(super) const OVERFLOW: Interrupt = Interrupt(4);

/// What refilling the queue adds to a jump that is taken.
const JUMP_CYCLES: u64 = 12;
const INTERRUPT_CYCLES: u64 = 51;

impl<W: Wiring + ?Sized> Execution<'_, W> {
    /// The condition in the low four bits of a conditional jump.
    pub(super) fn condition(&self, opcode: u8) -> bool {
        let flag = |flag| self.cpu.flag(flag);
        let holds = match opcode >> 1 & 7 {
            0 => flag(Overflow),
            1 => flag(Carry),
            2 => flag(Zero),
            3 => flag(Carry) || flag(Zero),
            4 => flag(Sign),
            5 => flag(Parity),
            6 => flag(Sign) != flag(Overflow),
            _ => flag(Sign) != flag(Overflow) || flag(Zero),
        };
        holds != (opcode & 1 != 0)
    }

    pub(super) fn jump_short_if(&mut self, taken: bool) {
        let distance = self.fetch_short();
        if taken {
            self.cpu.ip = self.cpu.ip.wrapping_add(distance);
            self.cycles += JUMP_CYCLES;
        }
    }

    /// Counts CX down, and jumps if `also` holds and it is not yet zero.
    pub(super) fn loop_if(&mut self, also: bool) {
        self.cpu[Cx] = self.cpu[Cx].wrapping_sub(1);
        self.jump_short_if(also && self.cpu[Cx] != 0);
    }

    pub(super) fn near_target(&mut self) -> u16 {
        let distance = self.fetch_word();
        self.cpu.ip.wrapping_add(distance)
    }

    pub(super) fn far_target(&mut self) -> Pointer {
        let offset = self.fetch_word();
        Pointer::new(self.fetch_word(), offset)
    }

    pub(super) fn call_near(&mut self, target: u16) {
        self.push(self.cpu.ip);
        self.cpu.ip = target;
    }

    /// RET. Bit 3 of the opcode makes it far; without bit 0 it also drops some bytes of arguments.
    pub(super) fn return_from_call(&mut self, opcode: u8) {
        let dropped = if opcode & 1 == 0 {
            self.fetch_word()
        } else {
            0
        };
        if opcode & 8 == 0 {
            self.cpu.ip = self.pop();
        } else {
            self.cpu.return_far(self.wiring.memory());
            self.cycles += 10;
        }
        self.cpu[Sp] = self.cpu[Sp].wrapping_add(dropped);
    }

    pub(super) fn interrupt_if(&mut self, taken: bool, interrupt: Interrupt) {
        if taken {
            self.cpu.interrupt(self.wiring.memory(), interrupt);
            self.cycles += INTERRUPT_CYCLES;
        }
    }
}
