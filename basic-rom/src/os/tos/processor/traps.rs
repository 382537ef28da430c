//! The calls of the system, as machine code makes them.

use emu_core::m68000::{self, BUS_ERROR, SUPERVISOR, TRAP};
use emu_core::{Bus, Interrupt};

use super::entries::{self, Entry};
use super::{Space, Start, Stop, USUAL_MASK};
use crate::os::tos::access::{BigEndian, Bomb};
use crate::os::tos::{Answer, Setback, Stack, Tos};

/// The status and the address that an exception stacks.
const FRAME_SIZE: u32 = 6;
/// More than any call has.
const ARGUMENT_BYTES: usize = 32;
/// What D0 holds for TRAP #2.
const VDI: u16 = 115;
const AES: u16 = 200;

// The calls that change where the processor is.
const PTERM0: u16 = 0;
const SUPER: u16 = 32;
const PTERMRES: u16 = 49;
const PEXEC: u16 = 75;
const PTERM: u16 = 76;
const SUPEXEC: u16 = 38;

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
        let needs_processor = matches!(
            (trap, Stack(arguments).word()),
            (Trap::Gemdos, PTERM0 | PTERMRES | PEXEC | PTERM) | (Trap::Xbios, SUPEXEC)
        );
        if needs_processor || entries::is_hooked(&bus.memory, trap as u8) {
            return Err(self.start_code(bus, Start::Exception(trap as u8), &[], arguments));
        }
        self.answer(bus, trap, Stack(arguments))
    }

    fn answer(&mut self, bus: &mut Bus, trap: Trap, stack: Stack) -> Answer {
        match trap {
            Trap::Gemdos => self.gemdos(bus, stack),
            Trap::Bios => self.bios(bus, stack),
            _ => self.xbios(bus, stack),
        }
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

    fn leave(&mut self, bus: &mut Bus) -> Result<(), Stop> {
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
            PTERM0 => return self.terminate(bus, 0, None),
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
        let result = match (trap, stack.word()) {
            (Trap::Gemdos, PTERM0) => return self.terminate(bus, 0, None),
            (Trap::Gemdos, PTERM) => return self.terminate(bus, stack.word(), None),
            (Trap::Gemdos, PTERMRES) => {
                let kept = stack.long();
                return self.terminate(bus, stack.word(), Some(kept));
            }
            (Trap::Gemdos, PEXEC) => return self.leave(bus).map(|()| self.execute(bus, stack)),
            (Trap::Gemdos, SUPER) => {
                return self.leave(bus).map(|()| self.change_mode(stack.long()));
            }
            (Trap::Xbios, SUPEXEC) => {
                let (chip, back) = (&mut self.processor.chip, Entry::Leave.address());
                chip.jump(stack.long());
                return Ok(chip.push(&mut Space::new(bus), &back.to_be_bytes())?);
            }
            _ => self.answer(bus, trap, Stack(&arguments))?,
        };
        self.processor.chip.registers_mut()[0] = result as u32;
        self.leave(bus)
    }

    /// Super: the caller keeps its stack in either mode, unless it names another.
    fn change_mode(&mut self, stack: u32) {
        let chip = &mut self.processor.chip;
        let ([users, supervisors], was_supervisor) = (chip.stacks(), chip.is_supervisor());
        if stack == 1 {
            chip.registers_mut()[0] = u32::from(was_supervisor).wrapping_neg();
            return;
        }
        let own = if was_supervisor { supervisors } else { users };
        chip.set_stacks([own, if stack == 0 { own } else { stack }]);
        chip.set_status(chip.status() ^ SUPERVISOR);
        chip.registers_mut()[0] = supervisors;
    }
}
