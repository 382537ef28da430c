//! The calls of the system, as machine code makes them.

use emu_core::m68000::{self, BUS_ERROR, SUPERVISOR, TRAP};
use emu_core::{Bus, Interrupt};

use super::entries;
use super::{Space, Start, Stop, USUAL_MASK};
use crate::os::calls::CallTable;
use crate::os::tos::access::{BigEndian, Bomb};
use crate::os::tos::call::{Failure, Work};
use crate::os::tos::{Answer, Error, Setback, Stack, Tos, bios, gemdos, xbios};

/// The status and the address that an exception stacks.
const FRAME_SIZE: u32 = 6;
/// More than any call has.
const ARGUMENT_BYTES: usize = 32;
/// What D0 holds for TRAP #2.
const TERMINATE: u16 = 0;
const VDI: u16 = 115;
const AES: u16 = 200;

/// A part of the system, by its vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Trap {
    LineA = m68000::LINE_A,
    Gemdos = TRAP + 1,
    Gem = TRAP + 2,
    Bios = TRAP + 13,
    Xbios = TRAP + 14,
}

impl Trap {
    pub(super) fn of_vector(vector: u8) -> Option<Self> {
        let all = [
            Self::LineA,
            Self::Gemdos,
            Self::Gem,
            Self::Bios,
            Self::Xbios,
        ];
        all.into_iter().find(|it| *it as u8 == vector)
    }

    /// The table of a trap that takes its arguments on the stack.
    fn calls(self) -> &'static CallTable<Work> {
        match self {
            Self::Gemdos => &gemdos::CALLS,
            Self::Bios => &bios::CALLS,
            _ => &xbios::CALLS,
        }
    }

    /// The answer to a number that is not in the table. The BIOS and the XBIOS give it back.
    fn refusal(self, number: u16) -> i32 {
        match self {
            Self::Gemdos => Error::NO_SUCH_CALL.code(),
            _ => number.into(),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::LineA => "Line-A",
            Self::Gemdos => "GEMDOS",
            Self::Gem => "the VDI and the AES",
            Self::Bios => "the BIOS",
            Self::Xbios => "the XBIOS",
        }
    }
}

impl From<Setback> for Stop {
    fn from(setback: Setback) -> Self {
        match setback {
            Setback::Waiting(waiting) => Self::Waiting(waiting),
            Setback::Bomb(Bomb::Bus) => Self::Exception(BUS_ERROR),
            Setback::Bomb(Bomb::OddAddress) => Self::Exception(BUS_ERROR + 1),
        }
    }
}

impl Tos {
    /// A call of GEMDOS, the BIOS or the XBIOS from BASIC. The processor makes it if it is needed
    /// for that, or if a program has its own handler there.
    pub(crate) fn call(&mut self, bus: &mut Bus, trap: Trap, arguments: &[u8]) -> Answer {
        if let Some([result, ..]) = self.processor.take_outcome() {
            return Ok(result as i32);
        }
        let mut stack = Stack(arguments);
        let number = stack.word();
        let call = trap.calls().find(number);
        let work = call.map(|call| &call.work);
        if matches!(work, Some(Work::Jumps(_))) || entries::is_hooked(&bus.memory, trap as u8) {
            return Err(self.start_code(bus, Start::Exception(trap as u8), &[], arguments));
        }
        if let Some(call) = call {
            trap.calls().note(bus, call);
        }
        self.answer(bus, work, stack)
            .unwrap_or(Ok(trap.refusal(number)))
    }

    /// Makes a call that does not need the processor. Gives `None` if there is no such call.
    fn answer(&mut self, bus: &mut Bus, work: Option<&Work>, stack: Stack) -> Option<Answer> {
        let reply = match work? {
            Work::Replies(work) | Work::ByCaller { basic: work, .. } => work(self, bus, stack),
            Work::Succeeds(work) => {
                work(self, bus, stack);
                Ok(0)
            }
            Work::Jumps(_) => return None,
        };
        Some(reply.or_else(|failure| match failure {
            Failure::Error(error) => Ok(error.code()),
            Failure::Waiting(waiting) => Err(waiting),
        }))
    }

    /// The processor has come to what a vector leads to at first.
    pub(super) fn take_exception(&mut self, bus: &mut Bus, vector: u8) -> Result<(), Stop> {
        let Some(trap) = Trap::of_vector(vector) else {
            let hooks = self
                .handle(bus, Interrupt(vector))
                .ok_or(Stop::Exception(vector))?;
            return Ok(self.processor.call_hooks(bus, &hooks)?);
        };
        let outcome = match trap {
            Trap::LineA => self.line_a_trap(bus),
            Trap::Gem => self.gem_trap(bus),
            _ => self.system_trap(bus, trap),
        };
        if matches!(outcome, Err(Stop::Waiting(_))) {
            // Only an interrupt can end the wait. The caller gets its own mask back.
            self.processor.chip.set_mask(USUAL_MASK);
        }
        outcome
    }

    pub(super) fn leave(&mut self, bus: &mut Bus) -> Result<(), Stop> {
        Ok(self.processor.chip.leave_exception(&mut Space::new(bus))?)
    }

    fn line_a_trap(&mut self, bus: &mut Bus) -> Result<(), Stop> {
        self.leave(bus)?;
        let (at, mut registers) = (self.processor.chip.pc(), *self.processor.chip.registers());
        let opcode = bus.memory.word(at);
        self.line_a(bus, opcode, &mut registers)
            .map_err(Setback::Bomb)?;
        *self.processor.chip.registers_mut() = registers;
        self.processor.chip.jump(at.wrapping_add(2));
        Ok(())
    }

    /// D0 stays as it is, which for -2 says that there is no GDOS.
    fn gem_trap(&mut self, bus: &mut Bus) -> Result<(), Stop> {
        let [kind, block, ..] = *self.processor.chip.registers();
        match kind as u16 {
            TERMINATE => return self.terminate(bus, 0, None),
            AES => self.aes(bus, block)?,
            VDI => self.vdi_call(bus, block)?,
            _ => {}
        }
        self.leave(bus)
    }

    fn system_trap(&mut self, bus: &mut Bus, trap: Trap) -> Result<(), Stop> {
        let [users, frame] = self.processor.chip.stacks();
        let is_supervisor = bus.memory.word(frame) & SUPERVISOR != 0;
        let first = if is_supervisor {
            frame.wrapping_add(FRAME_SIZE)
        } else {
            users
        };
        let arguments: [u8; ARGUMENT_BYTES] = bus.memory.bytes(first);
        let mut stack = Stack(&arguments);
        let number = stack.word();
        let result = match trap.calls().dispatch(bus, number) {
            Some(
                Work::Jumps(work)
                | Work::ByCaller {
                    machine_code: work, ..
                },
            ) => return work(self, bus, stack),
            work => self
                .answer(bus, work, stack)
                .unwrap_or(Ok(trap.refusal(number)))?,
        };
        self.processor.chip.registers_mut()[0] = result as u32;
        self.leave(bus)
    }
}
