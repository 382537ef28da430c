//! The string instructions. A repeated one does a round a step, so that it can be interrupted.

use super::Word::{Cx, Di, Si};
use super::arithmetic::Binary;
use super::operand::{ACCUMULATOR, Operand, Width};
use super::{Execution, Flag, Segment, Step, Wiring, Word};

const MOVS: u8 = 0xA4;
const CMPS: u8 = 0xA6;
const STOS: u8 = 0xAA;
const LODS: u8 = 0xAC;
const SCAS: u8 = 0xAE;

impl<W: Wiring + ?Sized> Execution<'_, W> {
    pub(super) fn string(&mut self, opcode: u8) -> Step {
        self.cycles += 4;
        if self.repeat_prefix.is_some() && self.cpu[Cx] == 0 {
            return Step::Done;
        }
        let (kind, width) = (opcode & !1, Width::of(opcode));
        let source = match kind {
            MOVS | CMPS | LODS => {
                let offset = self.advance(Si, width);
                self.at(Segment::Ds, offset)
            }
            _ => ACCUMULATOR,
        };
        let destination = match kind {
            MOVS | CMPS | STOS | SCAS => {
                let place = self.cpu.pointer(Segment::Es, Di);
                self.advance(Di, width);
                Operand::Memory(place)
            }
            _ => ACCUMULATOR,
        };
        let compares = matches!(kind, CMPS | SCAS);
        if compares {
            self.combine(Binary::Compare, source, destination, width);
        } else {
            self.copy(destination, source, width);
        }
        let Some(while_zero) = self.repeat_prefix else {
            return Step::Done;
        };
        self.cpu[Cx] -= 1;
        let stops = self.cpu[Cx] == 0 || compares && self.cpu.flag(Flag::Zero) != while_zero;
        if stops { Step::Done } else { Step::Repeating }
    }

    /// Moves an index on by an element, and gives what it was.
    fn advance(&mut self, index: Word, width: Width) -> u16 {
        let (before, size) = (self.cpu[index], width.bits() as i16 / 8);
        let stride = if self.cpu.flag(Flag::Direction) {
            -size
        } else {
            size
        };
        self.cpu[index] = before.wrapping_add_signed(stride);
        before
    }
}
