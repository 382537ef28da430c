//! Machine code: what the 68000 runs for BASIC, and what the system does for it.
//!
//! | Module       | Its job                                                            |
//! |--------------|--------------------------------------------------------------------|
//! | `entries`    | the addresses in ROM at which the firmware takes over, and the vectors |
//! | `space`      | what the processor can address                                     |
//! | `traps`      | the calls of the system                                            |
//! | `interrupts` | who serves an interrupt, and the routines that are hung on one     |
//! | `processes`  | programs that have been started, and their parents                 |
//!
//! While BASIC runs, the processor holds nothing. A call from BASIC or an interrupt sets it going,
//! with an entry to come back to. Until it has, it runs in BASIC's place.

mod calls;
pub(super) mod entries;
mod interrupts;
mod processes;
mod space;
mod traps;

use emu_core::m68000::{self, BusError, M68000, SUPERVISOR};
use emu_core::{Bus, Cycles, Time, debug};
use serde::{Deserialize, Serialize};

pub(super) use calls::{PROCESS_CALLS, SUPERVISOR_CALLS};
pub(super) use interrupts::Hook;
pub(crate) use traps::Trap;

use super::access::{BigEndian, RAM_END};
use super::variables::{SUPERVISOR_STACK, USER_STACK};
use super::{Tos, Waiting};
use entries::Entry;
use space::Space;

/// Programs run with only the interrupt of each line masked.
const USUAL_MASK: u8 = 3;
/// The processor shares memory with the screen, and gets every fourth cycle to start an access.
const BUS_ROUND: u64 = 4;
/// At any speed: the host must keep up with the clock, and the debugger tell instructions apart.
const SHORTEST_STEP: Time = Time::from_nanos(100);
/// How long it rests at a time after STOP.
const NAP: Time = Time::from_micros(20);
/// An estimate of what it takes to get into the system and out again.
const ENTRY_COST: Cycles = Cycles(200);

/// D0 to D7, and then A0 to A7.
pub(crate) type Registers = [u32; 16];

/// Why machine code does not go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Waiting(Waiting),
    /// An exception that nothing handles, by its vector.
    Exception(u8),
    /// BASIC itself has been terminated.
    Terminated,
}

impl From<BusError> for Stop {
    fn from(_: BusError) -> Self {
        Self::Exception(m68000::BUS_ERROR)
    }
}

impl From<Waiting> for Stop {
    fn from(waiting: Waiting) -> Self {
        Self::Waiting(waiting)
    }
}

/// How BASIC starts machine code.
pub(crate) enum Start {
    Subroutine(u32),
    Exception(u8),
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Processor {
    chip: M68000,
    is_running: bool,
    /// What the code that BASIC called has come back with.
    outcome: Option<Registers>,
    parents: Vec<processes::Parent>,
    watch: interrupts::Watch,
}

impl Processor {
    #[inline]
    pub(crate) fn is_running(&self) -> bool {
        self.is_running
    }

    /// The registers, once the call from BASIC is over.
    pub(crate) fn take_outcome(&mut self) -> Option<Registers> {
        self.outcome.take()
    }

    pub(crate) fn inspect(&self, bus: &Bus) -> Option<debug::Processor> {
        let peek = |at| if at < RAM_END { bus.memory.byte(at) } else { 0 };
        let name = |at| Entry::at(at).map(Entry::name);
        self.is_running.then(|| self.chip.inspect(peek, name))
    }

    /// Has it stand where BASIC is.
    fn begin(&mut self, back: Entry, is_supervisor: bool) {
        self.is_running = true;
        self.chip.set_status(u16::from(is_supervisor) * SUPERVISOR);
        self.chip.set_mask(USUAL_MASK);
        self.chip.set_stacks([USER_STACK, SUPERVISOR_STACK]);
        self.chip.jump(back.address());
    }

    /// After a stack has failed, the next step reports that.
    fn survive(&mut self, outcome: Result<(), BusError>) {
        if outcome.is_err() {
            self.chip.set_mask(7);
            self.chip.jump(Entry::Vector(m68000::BUS_ERROR).address());
        }
    }
}

impl Tos {
    /// Sets machine code going for BASIC, with the first registers and with arguments on its stack.
    /// BASIC must then wait for [`Processor::take_outcome`].
    pub(crate) fn start_code(
        &mut self,
        bus: &mut Bus,
        start: Start,
        registers: &[u32],
        arguments: &[u8],
    ) -> Waiting {
        self.update_line_a(&mut bus.memory);
        let (processor, space) = (&mut self.processor, &mut Space::new(bus));
        processor.begin(Entry::Return, self.is_supervisor);
        let chip = &mut processor.chip;
        for (index, register) in chip.registers_mut()[..15].iter_mut().enumerate() {
            *register = registers.get(index).copied().unwrap_or(0);
        }
        let outcome = chip.push(space, arguments).and_then(|()| match start {
            Start::Exception(vector) => chip.raise(space, vector),
            Start::Subroutine(address) => {
                chip.jump(address);
                chip.push(space, &Entry::Return.address().to_be_bytes())
            }
        });
        processor.survive(outcome);
        Waiting::Interrupt
    }

    /// Runs one instruction or entry, and more instructions until `horizon` or until an interrupt
    /// may be due.
    pub(crate) fn run_code(&mut self, bus: &mut Bus, horizon: Time) -> Result<(), Stop> {
        if let Some(entry) = Entry::at(self.processor.chip.pc()) {
            spend(bus, ENTRY_COST);
            return self.enter(bus, entry);
        }
        let limit = horizon.min(self.processor.next_attention(bus));
        let (chip, mut space) = (&mut self.processor.chip, Space::new(bus));
        if chip.is_stopped() && chip.is_supervisor() {
            bus.clock.wait_until(bus.now() + NAP);
            return Ok(());
        }
        let mask = chip.mask();
        loop {
            let Cycles(cycles) = chip.step(&mut space)?;
            spend(space.bus, Cycles(cycles.next_multiple_of(BUS_ROUND)));
            let is_disturbed = space.has_used_chips || chip.mask() != mask || chip.is_stopped();
            if is_disturbed || space.bus.now() >= limit || Entry::at(chip.pc()).is_some() {
                break;
            }
        }
        if let Some(byte) = space.from_keyboard {
            self.overhear(byte);
        }
        Ok(())
    }

    fn enter(&mut self, bus: &mut Bus, entry: Entry) -> Result<(), Stop> {
        let processor = &mut self.processor;
        processor.chip.wake();
        match entry {
            Entry::Return => {
                (processor.is_running, processor.outcome) =
                    (false, Some(*processor.chip.registers()));
                self.is_supervisor = processor.chip.is_supervisor();
            }
            Entry::Resume => processor.is_running = false,
            Entry::Leave => processor.chip.leave_exception(&mut Space::new(bus))?,
            Entry::NextHook => processor.next_hook(bus)?,
            Entry::Nothing | Entry::Keyboard => {
                let back = processor.chip.pop(&mut Space::new(bus))?;
                processor.chip.jump(back);
                if entry == Entry::Keyboard {
                    processor.chip.enter_exception(&mut Space::new(bus))?;
                    let hooks = self.keyboard.serve(bus);
                    self.processor.call_hooks(bus, &hooks)?;
                }
            }
            Entry::Vector(vector) => return self.take_exception(bus, vector),
        }
        Ok(())
    }

    /// Drops the machine code that is running, with the programs that it belongs to. What it has
    /// hooked is taken back, since nothing is left to do that.
    pub(crate) fn abandon_code(&mut self, bus: &mut Bus) {
        self.processor.outcome = None;
        if self.processor.is_running {
            while self.end_process(bus, None) {}
            self.processor = Processor::default();
            self.take_back_hooks(bus);
        }
    }
}

#[inline]
fn spend(bus: &mut Bus, cycles: Cycles) {
    let earliest = bus.now() + SHORTEST_STEP;
    bus.clock.spend(cycles);
    bus.clock.wait_until(earliest);
}
