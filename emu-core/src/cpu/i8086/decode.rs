//! The opcode map. Each arm does its instruction and gives its cycles with operands in registers.

use super::Byte::{Ah, Al, Cl};
use super::Word::{Ax, Bx, Cx, Dx, Sp};
use super::arithmetic::{Binary, Shift};
use super::flow::{BREAKPOINT, DIVIDE_ERROR, OVERFLOW};
use super::operand::{ACCUMULATOR, Operand, Width};
use super::{Execution, Flag, Pointer, Segment, Step, Wiring};
use crate::{Interrupt, Port};

/// More than any program has use for. The real chip would read prefixes for ever.
const MOST_PREFIXES: usize = 15;

impl<W: Wiring + ?Sized> Execution<'_, W> {
    pub(super) fn run(&mut self) -> Step {
        let mut opcode = 0;
        for _ in 0..=MOST_PREFIXES {
            opcode = self.fetch();
            match opcode {
                0x26 | 0x2E | 0x36 | 0x3E => {
                    self.segment_prefix = Some(Segment::from_code(opcode >> 3))
                }
                0xF2 | 0xF3 => self.repeat_prefix = Some(opcode == 0xF3),
                // LOCK
                0xF0 => {}
                0xA4..=0xA7 | 0xAA..=0xAF => return self.string(opcode),
                0xF4 => {
                    self.cycles += 2;
                    return Step::Halted;
                }
                _ => {
                    let Some(cycles) = self.execute(opcode) else {
                        break;
                    };
                    self.cycles += cycles;
                    return Step::Done;
                }
            }
            self.cycles += 1;
        }
        Step::Undefined(opcode)
    }

    fn execute(&mut self, opcode: u8) -> Option<u64> {
        match opcode {
            0x00..=0x3F if opcode & 7 < 6 => Some(self.two_operands(opcode)),
            0x27 | 0x2F | 0x37 | 0x3F | 0x40..=0x4F | 0x80..=0x85 | 0x98 | 0x99 | 0xA8 | 0xA9 => {
                Some(self.calculate(opcode))
            }
            0xD0..=0xD3 => self.shift(opcode),
            0xD4 | 0xD5 => Some(self.calculate(opcode)),
            0xF6 | 0xF7 => self.one_operand(Width::of(opcode)),
            0xFE | 0xFF => self.indirect(Width::of(opcode)),
            0x70..=0x7F | 0x9A | 0xC2 | 0xC3 | 0xCA..=0xCF | 0xE0..=0xE3 | 0xE8..=0xEB => {
                Some(self.go(opcode))
            }
            0xE4..=0xE7 | 0xEC..=0xEF => Some(self.port(opcode)),
            0x9B..=0x9F | 0xD8..=0xDF | 0xF5 | 0xF8..=0xFD => Some(self.control(opcode)),
            _ => self.transfer(opcode),
        }
    }

    pub(super) fn combine(
        &mut self,
        operation: Binary,
        target: Operand,
        source: Operand,
        width: Width,
    ) {
        let value = self.read(source, width);
        self.combine_with(operation, target, value, width);
    }

    fn combine_with(&mut self, operation: Binary, target: Operand, value: u16, width: Width) {
        let before = self.read(target, width);
        let result = self
            .cpu
            .binary(operation, before, value & width.mask(), width);
        if operation.keeps_result() {
            self.write(target, width, result);
        }
    }

    fn combine_with_immediate(&mut self, operation: Binary, target: Operand, width: Width) {
        let value = self.immediate(width);
        self.combine_with(operation, target, value, width);
    }

    fn count(&mut self, operand: Operand, down: bool, width: Width) {
        let before = self.read(operand, width);
        let after = self.cpu.count(before, down, width);
        self.write(operand, width, after);
    }

    /// ADD, OR, ADC, SBB, AND, SUB, XOR and CMP.
    fn two_operands(&mut self, opcode: u8) -> u64 {
        let (operation, width) = (Binary::from_code(opcode >> 3), Width::of(opcode));
        if opcode & 4 != 0 {
            self.combine_with_immediate(operation, ACCUMULATOR, width);
            return 4;
        }
        let (target, source) = self.target_and_source(opcode);
        self.combine(operation, target, source, width);
        3
    }

    fn calculate(&mut self, opcode: u8) -> u64 {
        let width = Width::of(opcode);
        match opcode {
            0x27 => self.cpu.adjust_packed(Binary::Add),
            0x2F => self.cpu.adjust_packed(Binary::Subtract),
            0x37 => self.cpu.adjust_unpacked(1),
            0x3F => self.cpu.adjust_unpacked(-1),
            0x40..=0x4F => {
                self.count(Operand::Register(opcode & 7), opcode & 8 != 0, Width::Word);
                return 2;
            }
            0x80..=0x83 => {
                let (code, target) = self.mod_rm();
                let value = if opcode == 0x83 {
                    self.fetch_short()
                } else {
                    self.immediate(width)
                };
                self.combine_with(Binary::from_code(code), target, value, width);
            }
            0x84 | 0x85 => {
                let (target, source) = self.target_and_source(opcode);
                self.combine(Binary::Test, target, source, width);
            }
            0xA8 | 0xA9 => self.combine_with_immediate(Binary::Test, ACCUMULATOR, width),
            // CBW and CWD
            0x98 => self.cpu[Ax] = self.cpu.byte(Al) as i8 as u16,
            0x99 => self.cpu[Dx] = (self.cpu[Ax] as i16 >> 15) as u16,
            0xD4 => {
                let base = self.fetch();
                let fails = self.cpu.split_digits(base).is_none();
                self.interrupt_if(fails, DIVIDE_ERROR);
                return 83;
            }
            _ => {
                let base = self.fetch();
                self.cpu.join_digits(base);
                return 60;
            }
        }
        4
    }

    fn shift(&mut self, opcode: u8) -> Option<u64> {
        let ((code, operand), width) = (self.mod_rm(), Width::of(opcode));
        let by_cl = opcode & 2 != 0;
        let count = if by_cl { self.cpu.byte(Cl) } else { 1 };
        let before = self.read(operand, width);
        let after = self
            .cpu
            .shift(Shift::from_code(code)?, before, count, width);
        self.write(operand, width, after);
        Some(if by_cl { 8 + 4 * u64::from(count) } else { 2 })
    }

    /// TEST, NOT, NEG, MUL, IMUL, DIV and IDIV.
    fn one_operand(&mut self, width: Width) -> Option<u64> {
        let (code, operand) = self.mod_rm();
        let (value, signed, bits) = (
            self.read(operand, width),
            code & 1 != 0,
            u64::from(width.bits()),
        );
        match code {
            0 => self.combine_with_immediate(Binary::Test, operand, width),
            1 => return None,
            2 => self.write(operand, width, !value),
            3 => {
                let negated = self.cpu.binary(Binary::Subtract, 0, value, width);
                self.write(operand, width, negated);
            }
            4 | 5 => {
                self.cpu.multiply(value, signed, width);
                return Some(22 + bits * 13 / 2 + 15 * u64::from(signed));
            }
            _ => {
                let fails = self.cpu.divide(value, signed, width).is_none();
                self.interrupt_if(fails, DIVIDE_ERROR);
                return Some(17 + bits * 17 / 2 + 21 * u64::from(signed));
            }
        }
        Some(3)
    }

    /// INC, DEC, CALL, JMP and PUSH of any operand.
    fn indirect(&mut self, width: Width) -> Option<u64> {
        let (code, operand) = self.mod_rm();
        match (code, width) {
            (0 | 1, _) => {
                self.count(operand, code == 1, width);
                return Some(3);
            }
            (2, Width::Word) => {
                let target = self.read(operand, width);
                self.call_near(target);
            }
            (3, Width::Word) => {
                let target = self.far_pointer(operand)?;
                self.cpu.call_far(self.wiring.memory(), target);
                return Some(37);
            }
            (4, Width::Word) => self.cpu.ip = self.read(operand, width),
            (5, Width::Word) => {
                let target = self.far_pointer(operand)?;
                self.cpu.jump_far(target);
                return Some(24);
            }
            (6, Width::Word) => self.push_operand(operand),
            _ => return None,
        }
        Some(12)
    }

    fn far_pointer(&mut self, operand: Operand) -> Option<Pointer> {
        Some(place_of(operand)?.read_pointer(self.wiring.memory()))
    }

    /// PUSH SP stores what SP is after the push.
    fn push_operand(&mut self, operand: Operand) {
        self.cpu[Sp] = self.cpu[Sp].wrapping_sub(2);
        let (value, top) = (
            self.read(operand, Width::Word),
            self.cpu.pointer(Segment::Ss, Sp),
        );
        top.write_word(self.wiring.memory(), value);
    }

    fn go(&mut self, opcode: u8) -> u64 {
        match opcode {
            0x70..=0x7F => self.jump_short_if(self.condition(opcode)),
            0xE0 => self.loop_if(!self.cpu.flag(Flag::Zero)),
            0xE1 => self.loop_if(self.cpu.flag(Flag::Zero)),
            0xE2 => self.loop_if(true),
            0xE3 => self.jump_short_if(self.cpu[Cx] == 0),
            0xEB => self.jump_short_if(true),
            0xCC => self.interrupt_if(true, BREAKPOINT),
            0xCD => {
                let number = self.fetch();
                self.interrupt_if(true, Interrupt(number));
            }
            0xCE => self.interrupt_if(self.cpu.flag(Flag::Overflow), OVERFLOW),
            _ => return self.go_always(opcode),
        }
        4
    }

    fn go_always(&mut self, opcode: u8) -> u64 {
        match opcode {
            0x9A => {
                let target = self.far_target();
                self.cpu.call_far(self.wiring.memory(), target);
                return 28;
            }
            0xCF => {
                self.cpu.return_from_interrupt(self.wiring.memory());
                return 32;
            }
            0xE8 => {
                let target = self.near_target();
                self.call_near(target);
            }
            0xE9 => self.cpu.ip = self.near_target(),
            0xEA => {
                let target = self.far_target();
                self.cpu.jump_far(target);
            }
            _ => self.return_from_call(opcode),
        }
        16
    }

    /// IN and OUT. A word goes as two bytes, to two ports.
    fn port(&mut self, opcode: u8) -> u64 {
        let first = if opcode & 8 == 0 {
            self.fetch().into()
        } else {
            self.cpu[Dx]
        };
        let registers = [Al, Ah]
            .into_iter()
            .take(Width::of(opcode).bits() as usize / 8);
        for (offset, register) in (0..).zip(registers) {
            let port = Port(first.wrapping_add(offset));
            match opcode & 2 {
                0 => self.cpu.set_byte(register, self.wiring.input(port)),
                _ => self.wiring.output(port, self.cpu.byte(register)),
            }
        }
        10
    }

    /// The flags, and the coprocessor that is not there.
    fn control(&mut self, opcode: u8) -> u64 {
        let on = opcode & 1 != 0;
        match opcode {
            0x9C => {
                self.push(self.cpu.flags());
                return 10;
            }
            0x9D => {
                let flags = self.pop();
                self.cpu.set_flags(flags);
                return 8;
            }
            0x9E => self
                .cpu
                .set_flags(self.cpu.flags() & 0xFF00 | u16::from(self.cpu.byte(Ah))),
            0x9F => self.cpu.set_byte(Ah, self.cpu.flags() as u8),
            0xF5 => self.cpu.set_flag(Flag::Carry, !self.cpu.flag(Flag::Carry)),
            0xF8 | 0xF9 => self.cpu.set_flag(Flag::Carry, on),
            0xFA | 0xFB => {
                self.cpu.shielded = !self.cpu.flag(Flag::Interrupt);
                self.cpu.set_flag(Flag::Interrupt, on);
            }
            0xFC | 0xFD => self.cpu.set_flag(Flag::Direction, on),
            // ESC and WAIT
            0xD8..=0xDF => drop(self.mod_rm()),
            _ => {}
        }
        2
    }

    /// MOV, XCHG, XLAT, LEA, LES and LDS.
    fn transfer(&mut self, opcode: u8) -> Option<u64> {
        let width = Width::of(opcode);
        match opcode {
            0x86 | 0x87 => {
                let (one, other) = self.target_and_source(opcode);
                self.exchange(one, other, width);
            }
            0x88..=0x8B => {
                let (target, source) = self.target_and_source(opcode);
                self.copy(target, source, width);
                return Some(2);
            }
            0x8C => {
                let (code, target) = self.mod_rm();
                self.write(target, Width::Word, self.cpu[Segment::from_code(code)]);
            }
            0x8D => {
                let (code, source) = self.mod_rm();
                self.write(
                    Operand::Register(code),
                    Width::Word,
                    place_of(source)?.offset,
                );
            }
            0x8E => {
                let (code, source) = self.mod_rm();
                self.cpu[Segment::from_code(code)] = self.read(source, Width::Word);
                self.cpu.shielded = true;
            }
            0x90..=0x97 => self.exchange(ACCUMULATOR, Operand::Register(opcode & 7), Width::Word),
            0xA0..=0xA3 => {
                let offset = self.fetch_word();
                let place = self.at(Segment::Ds, offset);
                match opcode & 2 {
                    0 => self.copy(ACCUMULATOR, place, width),
                    _ => self.copy(place, ACCUMULATOR, width),
                }
            }
            0xB0..=0xBF => {
                self.load_immediate(Operand::Register(opcode & 7), Width::of(opcode >> 3))
            }
            0xC4 | 0xC5 => {
                let (code, source) = self.mod_rm();
                let pointer = self.far_pointer(source)?;
                self.write(Operand::Register(code), Width::Word, pointer.offset);
                self.cpu[if opcode == 0xC4 {
                    Segment::Es
                } else {
                    Segment::Ds
                }] = pointer.segment;
                return Some(16);
            }
            0xC6 | 0xC7 => {
                let (_, target) = self.mod_rm();
                self.load_immediate(target, width);
            }
            0xD7 => {
                let entry = self.at(
                    Segment::Ds,
                    self.cpu[Bx].wrapping_add(self.cpu.byte(Al).into()),
                );
                self.copy(ACCUMULATOR, entry, Width::Byte);
            }
            _ => return self.stack(opcode),
        }
        Some(4)
    }

    fn load_immediate(&mut self, target: Operand, width: Width) {
        let value = self.immediate(width);
        self.write(target, width, value);
    }

    /// PUSH and POP.
    fn stack(&mut self, opcode: u8) -> Option<u64> {
        let segment = Segment::from_code(opcode >> 3);
        match opcode {
            0x06 | 0x0E | 0x16 | 0x1E => self.push(self.cpu[segment]),
            0x07 | 0x17 | 0x1F => (self.cpu[segment], self.cpu.shielded) = (self.pop(), true),
            0x50..=0x57 => self.push_operand(Operand::Register(opcode & 7)),
            0x58..=0x5F | 0x8F => {
                let target = if opcode == 0x8F {
                    self.mod_rm().1
                } else {
                    Operand::Register(opcode & 7)
                };
                let value = self.pop();
                self.write(target, Width::Word, value);
            }
            _ => return None,
        }
        Some(10)
    }
}

fn place_of(operand: Operand) -> Option<Pointer> {
    match operand {
        Operand::Memory(place) => Some(place),
        Operand::Register(_) => None,
    }
}
