//! The Zilog Z80, for the machine code that BASIC programs call.
//!
//! The instructions and their cycles are the `iz80` crate's. This joins it to the bus, and makes its
//! state plain data. Nothing interrupts it.
//!
//! A firmware has no code at its entry points. It looks at [`Z80::pc`] before each step, does the
//! work of an entry point itself, and leaves by [`Z80::ret`].

mod disassembly;
mod inspect;
mod saved;
#[cfg(test)]
mod tests;

use iz80::{Cpu, Reg8, Reg16};

pub use disassembly::disassemble;

use crate::{Address, Bus, Cycles, Hardware, Memory, Port, Time};

const HALT: u8 = 0x76;
const PREFIX_IX: u8 = 0xDD;
const PREFIX_IY: u8 = 0xFD;
const PREFIX_EXTENDED: u8 = 0xED;
const OPCODE_FETCH: Cycles = Cycles(4);
/// At any speed: the host must keep up with the clock, and the debugger tell instructions apart.
const SHORTEST_STEP: Time = Time::from_nanos(50);
/// The bits of R that count fetches.
const REFRESH_BITS: u8 = 0x7F;

/// A register of eight bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are named as in the data sheet")]
pub enum Byte {
    A,
    F,
    B,
    C,
    D,
    E,
    H,
    L,
    I,
    R,
}

/// A register of sixteen bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are named as in the data sheet")]
pub enum Pair {
    Af,
    Bc,
    De,
    Hl,
    Ix,
    Iy,
    Sp,
}

impl Byte {
    fn register(self) -> Reg8 {
        use Reg8::{A, B, C, D, E, F, H, I, L, R};
        [A, F, B, C, D, E, H, L, I, R][self as usize]
    }
}

impl Pair {
    fn register(self) -> Reg16 {
        use Reg16::{AF, BC, DE, HL, IX, IY, SP};
        [AF, BC, DE, HL, IX, IY, SP][self as usize]
    }
}

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// An instruction is done, or one round of a repeated one.
    Done,
    /// HALT is done: the processor would now wait for an interrupt.
    Halted,
}

/// The processor.
#[derive(Default)]
pub struct Z80(Cpu);

impl Z80 {
    /// Runs one instruction, and spends its time.
    pub fn step<H: Hardware + ?Sized>(&mut self, bus: &mut Bus<H>) -> Step {
        let (pc, refresh) = (self.pc(), self.byte(Byte::R));
        let counted = refresh.wrapping_add(1) & REFRESH_BITS;
        self.set_byte(Byte::R, refresh & !REFRESH_BITS | counted);
        let code = [pc, pc.wrapping_add(1)].map(|at| bus.memory.read(address(at)));
        if code[0] == HALT || is_idle_prefix(code) {
            self.set_pc(pc.wrapping_add(1));
            spend(bus, OPCODE_FETCH);
            return if code[0] == HALT {
                Step::Halted
            } else {
                Step::Done
            };
        }
        let before = self.0.cycle_count();
        self.0.execute_instruction(&mut Wiring(bus));
        // The crate counts nothing for the undefined opcodes.
        let cycles = Cycles(self.0.cycle_count().wrapping_sub(before));
        spend(bus, cycles.max(OPCODE_FETCH));
        Step::Done
    }

    /// The address of the next instruction.
    #[inline]
    pub fn pc(&self) -> u16 {
        self.0.immutable_registers().pc()
    }

    /// Does what JP does.
    pub fn set_pc(&mut self, pc: u16) {
        self.0.registers().set_pc(pc);
    }

    /// Reads a register.
    pub fn byte(&self, byte: Byte) -> u8 {
        self.0.immutable_registers().get8(byte.register())
    }

    /// Writes a register.
    pub fn set_byte(&mut self, byte: Byte, value: u8) {
        self.0.registers().set8(byte.register(), value);
    }

    /// Reads a pair of registers.
    pub fn pair(&self, pair: Pair) -> u16 {
        self.0.immutable_registers().get16(pair.register())
    }

    /// Writes a pair of registers.
    pub fn set_pair(&mut self, pair: Pair, value: u16) {
        self.0.registers().set16(pair.register(), value);
    }

    /// Does what PUSH does.
    pub fn push(&mut self, memory: &mut Memory, value: u16) {
        for byte in value.to_be_bytes() {
            let top = self.pair(Pair::Sp).wrapping_sub(1);
            self.set_pair(Pair::Sp, top);
            memory.write(address(top), byte);
        }
    }

    /// Does what POP does.
    pub fn pop(&mut self, memory: &Memory) -> u16 {
        let top = self.pair(Pair::Sp);
        self.set_pair(Pair::Sp, top.wrapping_add(2));
        u16::from_le_bytes([top, top.wrapping_add(1)].map(|at| memory.read(address(at))))
    }

    /// Does what RET does.
    pub fn ret(&mut self, memory: &Memory) {
        let caller = self.pop(memory);
        self.set_pc(caller);
    }
}

fn address(at: u16) -> Address {
    Address(at.into())
}

#[inline]
fn spend<H: ?Sized>(bus: &mut Bus<H>, cycles: Cycles) {
    let earliest = bus.clock.now() + SHORTEST_STEP;
    bus.clock.spend(cycles);
    bus.clock.wait_until(earliest);
}

/// An index prefix does nothing before another prefix, or HALT. Taken as a step of its own, a memory
/// full of them cannot make one step endless.
fn is_idle_prefix(code: [u8; 2]) -> bool {
    matches!(
        code,
        [
            PREFIX_IX | PREFIX_IY,
            PREFIX_IX | PREFIX_IY | PREFIX_EXTENDED | HALT
        ]
    )
}

struct Wiring<'a, H: ?Sized>(&'a mut Bus<H>);

impl<H: Hardware + ?Sized> iz80::Machine for Wiring<'_, H> {
    fn peek(&mut self, at: u16) -> u8 {
        self.0.read(address(at))
    }

    fn poke(&mut self, at: u16, value: u8) {
        self.0.write(address(at), value);
    }

    // The machines of the time decode only the low byte of a port's address.
    fn port_in(&mut self, port: u16) -> u8 {
        self.0.input(Port(port & 0xFF))
    }

    fn port_out(&mut self, port: u16, value: u8) {
        self.0.output(Port(port & 0xFF), value);
    }
}
