//! Operands: how an instruction's bytes name them, and how they are read and written.

use super::Word::{Bp, Bx, Di, Si};
use super::{Execution, Pointer, Segment, Wiring};

/// What a trip to memory adds to an instruction, beyond working out the address.
const ACCESS_CYCLES: u64 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    Byte,
    Word,
}

impl Width {
    /// What bit 0 of most opcodes says.
    pub(super) fn of(opcode: u8) -> Self {
        if opcode & 1 == 0 {
            Self::Byte
        } else {
            Self::Word
        }
    }

    pub(super) fn bits(self) -> u32 {
        match self {
            Self::Byte => 8,
            Self::Word => 16,
        }
    }

    pub(super) fn mask(self) -> u16 {
        u16::MAX >> (16 - self.bits())
    }

    pub(super) fn sign(self) -> u16 {
        1 << (self.bits() - 1)
    }

    pub(super) fn signed(self, value: u16) -> i32 {
        match self {
            Self::Byte => (value as i8).into(),
            Self::Word => (value as i16).into(),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Operand {
    /// By its code, which means a byte or a word register as the width says.
    Register(u8),
    Memory(Pointer),
}

/// AL or AX.
pub(super) const ACCUMULATOR: Operand = Operand::Register(0);

impl<W: Wiring + ?Sized> Execution<'_, W> {
    pub(super) fn fetch(&mut self) -> u8 {
        let next = self.cpu.next_instruction();
        self.cpu.ip = next.offset.wrapping_add(1);
        self.wiring.memory().read(next.address())
    }

    pub(super) fn fetch_word(&mut self) -> u16 {
        u16::from_le_bytes([self.fetch(), self.fetch()])
    }

    /// A byte with its sign extended.
    pub(super) fn fetch_short(&mut self) -> u16 {
        self.fetch() as i8 as u16
    }

    pub(super) fn immediate(&mut self, width: Width) -> u16 {
        match width {
            Width::Byte => self.fetch().into(),
            Width::Word => self.fetch_word(),
        }
    }

    /// An offset in its usual segment, or in the one that a prefix named.
    pub(super) fn at(&self, usual: Segment, offset: u16) -> Operand {
        Operand::Memory(Pointer::new(
            self.cpu[self.segment_prefix.unwrap_or(usual)],
            offset,
        ))
    }

    /// Decodes a ModR/M byte: its middle field, and the operand that the rest names.
    pub(super) fn mod_rm(&mut self) -> (u8, Operand) {
        let byte = self.fetch();
        let (mode, middle, form) = (byte >> 6, byte >> 3 & 7, byte & 7);
        let cpu = &*self.cpu;
        let (segment, base, cycles) = match form {
            _ if mode == 3 => return (middle, Operand::Register(form)),
            0 => (Segment::Ds, cpu[Bx].wrapping_add(cpu[Si]), 7),
            1 => (Segment::Ds, cpu[Bx].wrapping_add(cpu[Di]), 8),
            2 => (Segment::Ss, cpu[Bp].wrapping_add(cpu[Si]), 8),
            3 => (Segment::Ss, cpu[Bp].wrapping_add(cpu[Di]), 7),
            4 => (Segment::Ds, cpu[Si], 5),
            5 => (Segment::Ds, cpu[Di], 5),
            6 if mode == 0 => (Segment::Ds, self.fetch_word(), 6),
            6 => (Segment::Ss, cpu[Bp], 5),
            _ => (Segment::Ds, cpu[Bx], 5),
        };
        let displacement = match mode {
            0 => 0,
            1 => self.fetch_short(),
            _ => self.fetch_word(),
        };
        self.cycles += cycles + if mode == 0 { 0 } else { 4 };
        (middle, self.at(segment, base.wrapping_add(displacement)))
    }

    /// The target and the source of a ModR/M byte, in the order that bit 1 of the opcode gives.
    pub(super) fn target_and_source(&mut self, opcode: u8) -> (Operand, Operand) {
        let (register, other) = self.mod_rm();
        let register = Operand::Register(register);
        if opcode & 2 == 0 {
            (other, register)
        } else {
            (register, other)
        }
    }

    pub(super) fn read(&mut self, operand: Operand, width: Width) -> u16 {
        match (operand, width) {
            (Operand::Register(code), Width::Byte) => self.cpu.byte_by_code(code).into(),
            (Operand::Register(code), Width::Word) => self.cpu.words[usize::from(code & 7)],
            (Operand::Memory(at), _) => {
                self.cycles += ACCESS_CYCLES;
                at.read_word(self.wiring.memory()) & width.mask()
            }
        }
    }

    pub(super) fn write(&mut self, operand: Operand, width: Width, value: u16) {
        match (operand, width) {
            (Operand::Register(code), Width::Byte) => self.cpu.set_byte_by_code(code, value as u8),
            (Operand::Register(code), Width::Word) => self.cpu.words[usize::from(code & 7)] = value,
            (Operand::Memory(at), Width::Byte) => {
                self.wiring.memory().write(at.address(), value as u8)
            }
            (Operand::Memory(at), Width::Word) => at.write_word(self.wiring.memory(), value),
        }
        if let Operand::Memory(_) = operand {
            self.cycles += ACCESS_CYCLES;
        }
    }

    pub(super) fn copy(&mut self, target: Operand, source: Operand, width: Width) {
        let value = self.read(source, width);
        self.write(target, width, value);
    }

    pub(super) fn exchange(&mut self, one: Operand, other: Operand, width: Width) {
        let value = self.read(one, width);
        self.copy(one, other, width);
        self.write(other, width, value);
    }

    pub(super) fn push(&mut self, value: u16) {
        self.cpu.push(self.wiring.memory(), value);
    }

    pub(super) fn pop(&mut self) -> u16 {
        self.cpu.pop(self.wiring.memory())
    }
}
