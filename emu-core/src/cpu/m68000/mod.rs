//! The Motorola 68000, for the machine code that BASIC programs call.
//!
//! The instructions and their cycles are the `m68k` crate's. This joins it to a [`Space`], and makes
//! its state plain data. Every exception goes through its vector in memory:
//!
//! | Vector | For                 | Vector | For                | Vector | For                    |
//! |--------|---------------------|--------|--------------------|--------|------------------------|
//! | 2      | a bus error         | 5-7    | zero, CHK, TRAPV   | 10, 11 | opcodes Axxxh, Fxxxh   |
//! | 3      | an odd address      | 8      | a privilege        | 25-31  | interrupts, by level   |
//! | 4      | an illegal opcode   | 9      | the trace          | 32-47  | TRAP                   |
//!
//! A firmware has no code at its entry points. It looks at [`M68000::pc`] before each step, does the
//! work of an entry point itself, and leaves by [`M68000::leave_exception`].

mod disassembly;
mod inspect;
mod saved;
#[cfg(test)]
mod tests;
mod wiring;

use m68k::{CpuCore, CpuType, StepResult};

pub use disassembly::disassemble;

use crate::Cycles;
use wiring::Wiring;

/// The vector of a bus error.
pub const BUS_ERROR: u8 = 2;
/// The vector of an illegal instruction.
pub const ILLEGAL: u8 = 4;
/// The vector of the opcodes that start with A.
pub const LINE_A: u8 = 10;
const LINE_F: u8 = 11;
/// The vector of TRAP #0.
pub const TRAP: u8 = 32;

/// The status register's bit for the supervisor.
pub const SUPERVISOR: u16 = 0x2000;
const TRACE: u16 = 0x8000;
const MASK: u16 = 0x0700;
const ADDRESS_BITS: u32 = 0xFF_FFFF;
/// What TRAP takes, as does an illegal instruction.
const EXCEPTION_COST: Cycles = Cycles(34);
/// The crate counts nothing for some instructions that fail.
const LEAST_COST: i32 = 4;

/// Nothing answers at an address, or only to the supervisor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BusError;

/// What the processor can address.
pub trait Space {
    /// Reads one, two or four bytes.
    fn read(&mut self, at: u32, bytes: &mut [u8], is_supervisor: bool) -> Result<(), BusError>;

    /// Writes them.
    fn write(&mut self, at: u32, bytes: &[u8], is_supervisor: bool) -> Result<(), BusError>;
}

/// The processor.
pub struct M68000(Box<CpuCore>);

/// A supervisor with zeros in every register.
impl Default for M68000 {
    fn default() -> Self {
        let mut core = Box::new(CpuCore::new());
        core.set_cpu_type(CpuType::M68000);
        core.set_sr(SUPERVISOR);
        Self(core)
    }
}

impl M68000 {
    /// Runs one instruction, and says how long it took. It fails where the chip would halt: on a
    /// bus error in the middle of an exception. Only a new processor is of use after that.
    pub fn step(&mut self, space: &mut dyn Space) -> Result<Cycles, BusError> {
        let mut wiring = Wiring::new(space, self.is_supervisor());
        let result = self.0.step(&mut wiring);
        if let Some(at) = wiring.vector_read.filter(|_| !self.is_supervisor()) {
            (self.0).exception_bus_error(&mut wiring, at, false, false, 2, None);
        }
        if self.0.is_halted() {
            return Err(BusError);
        } else if wiring.has_stacked_fault {
            self.turn_fault_frame(space)?;
        }
        let (vector, back) = match result {
            StepResult::Ok { cycles } => return Ok(Cycles(cycles.max(LEAST_COST) as u64)),
            StepResult::Stopped => return Ok(Cycles(LEAST_COST as u64)),
            StepResult::TrapInstruction { trap_num } => (TRAP + trap_num, self.0.pc),
            StepResult::AlineTrap { .. } => (LINE_A, self.0.ppc),
            StepResult::FlineTrap { .. } => (LINE_F, self.0.ppc),
            _ => (ILLEGAL, self.0.ppc),
        };
        self.jump(back);
        self.raise(space, vector).map(|()| EXCEPTION_COST)
    }

    /// The crate stacks the five fields of a bus or address error in the opposite order.
    fn turn_fault_frame(&mut self, space: &mut dyn Space) -> Result<(), BusError> {
        let mut fields = Vec::new();
        for size in [4, 2, 2, 4, 2] {
            let mut bytes = vec![0; size];
            self.pop_into(space, &mut bytes)?;
            fields.push(bytes);
        }
        fields.iter().try_for_each(|bytes| self.push(space, bytes))
    }

    /// The address of the next instruction.
    #[inline]
    pub fn pc(&self) -> u32 {
        self.0.pc & ADDRESS_BITS
    }

    /// Does what JMP does.
    pub fn jump(&mut self, address: u32) {
        self.0.pc = address;
        self.0.invalidate_prefetch();
    }

    /// D0 to D7, and then A0 to A7.
    pub fn registers(&self) -> &[u32; 16] {
        &self.0.dar
    }

    /// The same to change.
    pub fn registers_mut(&mut self) -> &mut [u32; 16] {
        &mut self.0.dar
    }

    /// The stack pointers of the user and of the supervisor. One of them is A7.
    pub fn stacks(&self) -> [u32; 2] {
        let supervisors = if self.is_supervisor() {
            self.0.sp()
        } else {
            self.0.sp[saved::SUPERVISORS_BANK]
        };
        [self.0.get_usp(), supervisors]
    }

    /// Sets both.
    pub fn set_stacks(&mut self, [users, supervisors]: [u32; 2]) {
        let status = self.status();
        self.set_status(status | SUPERVISOR);
        self.0.set_sp(supervisors);
        self.0.set_usp(users);
        self.set_status(status);
    }

    /// The status register.
    pub fn status(&self) -> u16 {
        self.0.get_sr()
    }

    /// Sets it, which may change the stack.
    pub fn set_status(&mut self, status: u16) {
        self.0.set_sr(status);
    }

    /// Whether it is the supervisor.
    #[inline]
    pub fn is_supervisor(&self) -> bool {
        self.0.is_supervisor()
    }

    /// The highest level of interrupt that it does not take.
    #[inline]
    pub fn mask(&self) -> u8 {
        (self.0.int_mask >> 8) as u8
    }

    /// Sets that.
    pub fn set_mask(&mut self, level: u8) {
        self.set_status(self.status() & !MASK | u16::from(level) << 8 & MASK);
    }

    /// Whether STOP has it wait for an interrupt.
    #[inline]
    pub fn is_stopped(&self) -> bool {
        self.0.is_stopped()
    }

    /// Has it go on after STOP.
    pub fn wake(&mut self) {
        self.0.stopped = 0;
    }

    /// Pushes an even number of bytes.
    pub fn push(&mut self, space: &mut dyn Space, bytes: &[u8]) -> Result<(), BusError> {
        bytes.rchunks(2).try_for_each(|word| {
            self.0.set_sp(self.0.sp().wrapping_sub(2));
            space.write(self.0.sp(), word, self.is_supervisor())
        })
    }

    fn pop_into(&mut self, space: &mut dyn Space, bytes: &mut [u8]) -> Result<(), BusError> {
        space.read(self.0.sp(), bytes, self.is_supervisor())?;
        self.0.set_sp(self.0.sp().wrapping_add(bytes.len() as u32));
        Ok(())
    }

    /// Pops a long.
    pub fn pop(&mut self, space: &mut dyn Space) -> Result<u32, BusError> {
        let mut bytes = [0; 4];
        (self.pop_into(space, &mut bytes)).map(|()| u32::from_be_bytes(bytes))
    }

    /// Becomes the supervisor, and stacks where it was and its status. It stays at that address.
    pub fn enter_exception(&mut self, space: &mut dyn Space) -> Result<(), BusError> {
        let status = self.status();
        self.set_status(status & !TRACE | SUPERVISOR);
        self.push(space, &self.0.pc.to_be_bytes())?;
        self.push(space, &status.to_be_bytes())
    }

    /// Takes an exception through its vector.
    pub fn raise(&mut self, space: &mut dyn Space, vector: u8) -> Result<(), BusError> {
        let mut handler = [0; 4];
        self.enter_exception(space)?;
        space.read(4 * u32::from(vector), &mut handler, true)?;
        self.jump(u32::from_be_bytes(handler));
        Ok(())
    }

    /// Does what RTE does.
    pub fn leave_exception(&mut self, space: &mut dyn Space) -> Result<(), BusError> {
        let mut status = [0; 2];
        self.pop_into(space, &mut status)?;
        let back = self.pop(space)?;
        self.set_status(u16::from_be_bytes(status));
        self.jump(back);
        Ok(())
    }
}
