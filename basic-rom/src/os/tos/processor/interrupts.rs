//! Interrupts. One whose vector still leads to the firmware is served in no time, and without the
//! processor unless a program has hung a routine on it.

use emu_core::m68000::BusError;
use emu_core::{Bus, Cycles, Interrupt, Memory, Time};
use serde::{Deserialize, Serialize};

use super::entries::{self, Entry};
use super::{Processor, Space};
use crate::os::tos::access::BigEndian;
use crate::os::tos::aes::objects::own;
use crate::os::tos::line_a::variables::ON_TICK;
use crate::os::tos::variables::{
    BLANK_COUNT, BLANK_QUEUE, BLANK_SEMAPHORE, KEYBOARD_ROUTINE, ON_TIMER, TICKS,
    TIMER_MILLISECONDS,
};
use crate::os::tos::{Tos, keyboard, mfp, screen};

const VERTICAL_BLANK: Interrupt = Interrupt(28);
const TIMER_C: Interrupt = mfp::interrupt(mfp::TIMER_C);
const KEYBOARD: Interrupt = mfp::interrupt(mfp::KEYBOARD);
const BLANK_LEVEL: u8 = 4;
const MFP_LEVEL: u8 = 6;
/// What the processor takes to acknowledge one.
const INTERRUPT_COST: Cycles = Cycles(56);
const LONGEST_QUEUE: u16 = 64;
/// How often the keyboard is looked at while machine code runs.
const LOOK: Time = Time::from_millis(20);

/// A subroutine of the program's that an interrupt calls.
#[derive(Clone, Copy, Debug)]
pub(in crate::os::tos) struct Hook {
    routine: u32,
    /// For D0, D1 and A0. The last also lies on the stack.
    arguments: [u32; 3],
}

impl Hook {
    /// The one in a vector that does nothing at first.
    pub(in crate::os::tos) fn at(
        memory: &Memory,
        vector: u32,
        arguments: [u32; 3],
    ) -> Option<Self> {
        let routine = Entry::Nothing.replacement(memory, vector)?;
        Some(Self { routine, arguments })
    }
}

/// What keeps the break keys working when machine code masks the keyboard or takes it over.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Watch {
    next_look: Time,
    /// A byte was waiting at the last look, and nothing has read one since.
    is_neglected: bool,
    /// The last three bytes that the program has read for itself.
    overheard: [u8; 3],
    /// A vertical blank has come while it was masked.
    owes_blank: bool,
}

impl Processor {
    fn mask(&self) -> u8 {
        if self.is_running { self.chip.mask() } else { 0 }
    }

    /// When the running code may next be interrupted, unless it changes the mask or a chip.
    pub(super) fn next_attention(&self, bus: &Bus) -> Time {
        match self.mask() {
            MFP_LEVEL.. => self.watch.next_look,
            _ => self.watch.next_look.min(bus.next_interrupt()),
        }
    }

    fn take_interrupt(&mut self, bus: &mut Bus) -> Option<Interrupt> {
        while self.mask() < MFP_LEVEL && !(self.watch.owes_blank && self.mask() < BLANK_LEVEL) {
            let is_due = bus.next_interrupt() <= bus.now();
            match is_due.then(|| bus.take_interrupt())?? {
                VERTICAL_BLANK => self.watch.owes_blank = true,
                interrupt => return Some(interrupt),
            }
        }
        let admits_blank = self.mask() < BLANK_LEVEL;
        (admits_blank && std::mem::take(&mut self.watch.owes_blank)).then_some(VERTICAL_BLANK)
    }

    /// Takes an interrupt through its vector, or straight to the routines that hang on it.
    fn interrupt(&mut self, bus: &mut Bus, interrupt: Interrupt, hooks: Option<&[Hook]>) {
        if !self.is_running {
            self.begin(Entry::Resume, false);
        }
        bus.clock.spend(INTERRUPT_COST);
        let outcome = match hooks {
            None => self.chip.raise(&mut Space::new(bus), interrupt.0),
            Some(hooks) => (self.chip.enter_exception(&mut Space::new(bus)))
                .and_then(|()| self.call_hooks(bus, hooks)),
        };
        let is_blank = interrupt == VERTICAL_BLANK;
        (self.chip).set_mask(if is_blank { BLANK_LEVEL } else { MFP_LEVEL });
        self.survive(outcome);
    }

    /// Calls routines one after the other, and then leaves the exception with the registers as they
    /// were. What is still to be done lies on the stack, so interrupts can nest.
    pub(super) fn call_hooks(&mut self, bus: &mut Bus, hooks: &[Hook]) -> Result<(), BusError> {
        let space = &mut Space::new(bus);
        if hooks.is_empty() {
            return self.chip.leave_exception(space);
        }
        let calls = hooks
            .iter()
            .flat_map(|it| [it.routine].into_iter().chain(it.arguments));
        let kept = self.chip.registers()[..15].iter().copied();
        let longs = [0].into_iter().chain(calls).chain([0]).chain(kept);
        let bytes: Vec<u8> = longs.flat_map(u32::to_be_bytes).collect();
        self.chip.jump(Entry::NextHook.address());
        self.chip.push(space, &bytes)
    }

    pub(super) fn next_hook(&mut self, bus: &mut Bus) -> Result<(), BusError> {
        let (chip, space) = (&mut self.chip, &mut Space::new(bus));
        let (_argument, routine) = (chip.pop(space)?, chip.pop(space)?);
        if routine == 0 {
            for register in 0..15 {
                chip.registers_mut()[register] = chip.pop(space)?;
            }
            return chip.leave_exception(space);
        }
        for register in [0, 1, 8] {
            chip.registers_mut()[register] = chip.pop(space)?;
        }
        // TOS reaches its variables through a5, and leaves it so.
        chip.registers_mut()[13] = 0;
        chip.jump(routine);
        let frame = [Entry::NextHook.address(), chip.registers()[8]];
        chip.push(space, frame.map(u32::to_be_bytes).as_flattened())
    }
}

impl Tos {
    /// Serves the interrupts that are due, or starts the machine code that does. Says whether
    /// there is anything new.
    pub(crate) fn serve(&mut self, bus: &mut Bus) -> bool {
        if !self.has_tables {
            self.lay_tables(bus);
        }
        if self.processor.is_running && bus.now() >= self.processor.watch.next_look {
            self.look_at_keyboard(bus);
        }
        let mut has_served = self.keyboard.wants_break;
        if own::any_wait(&bus.memory) {
            has_served = true;
            let hooks = own::take(&mut bus.memory);
            self.processor.interrupt(bus, VERTICAL_BLANK, Some(&hooks));
        }
        while let Some(interrupt) = self.processor.take_interrupt(bus) {
            has_served = true;
            self.processor.chip.wake();
            // One that the system does not know goes through its vector too, and ends in bombs.
            let is_ours = !entries::is_hooked(&bus.memory, interrupt.0);
            let hooks = is_ours.then(|| self.handle(bus, interrupt)).flatten();
            if hooks.as_ref().is_none_or(|it| !it.is_empty()) {
                self.processor.interrupt(bus, interrupt, hooks.as_deref());
            }
        }
        has_served
    }

    /// Does the system's own work for an interrupt, if that is one, and gives what else is to run.
    pub(super) fn handle(&mut self, bus: &mut Bus, interrupt: Interrupt) -> Option<Vec<Hook>> {
        let channel = mfp::channel(interrupt);
        channel.inspect(|channel| mfp::end_service(bus, *channel));
        Some(match interrupt {
            VERTICAL_BLANK => {
                screen::blank(bus);
                queue(&bus.memory)
            }
            KEYBOARD => {
                self.processor.watch.is_neglected = false;
                match Entry::Keyboard.replacement(&bus.memory, KEYBOARD_ROUTINE) {
                    Some(routine) => vec![Hook {
                        routine,
                        arguments: [0; 3],
                    }],
                    None => self.keyboard.serve(bus),
                }
            }
            TIMER_C if bus.memory.count(TICKS).is_multiple_of(4) => {
                self.sound.tick(bus);
                let period = u32::from(bus.memory.word(TIMER_MILLISECONDS)) << 16;
                let hook = |vector| Hook::at(&bus.memory, vector, [0, 0, period]);
                [ON_TIMER, ON_TICK].into_iter().filter_map(hook).collect()
            }
            _ => channel.map(|_| Vec::new())?,
        })
    }

    /// Serves the bytes that nobody has read since the last look. A real ST would lose them.
    fn look_at_keyboard(&mut self, bus: &mut Bus) {
        let watch = &mut self.processor.watch;
        if watch.is_neglected {
            self.keyboard.drain(bus);
        }
        (watch.next_look, watch.is_neglected) = (bus.now() + LOOK, keyboard::has_byte(bus));
    }

    /// Notes a byte that the program has read from the keyboard.
    pub(super) fn overhear(&mut self, byte: u8) {
        let watch = &mut self.processor.watch;
        watch.is_neglected = false;
        if let [_, before, last] = watch.overheard
            && last != byte
        {
            watch.overheard = [before, last, byte];
            self.keyboard.wants_break |= keyboard::is_break(watch.overheard);
        }
    }

    pub(in crate::os::tos) fn take_back_hooks(&mut self, bus: &mut Bus) {
        entries::lay(&mut bus.memory);
        mfp::set_up(bus);
    }
}

/// The routines of the vertical blank.
fn queue(memory: &Memory) -> Vec<Hook> {
    let is_open = memory.word(BLANK_SEMAPHORE) as i16 > 0;
    let (first, length) = (memory.long(BLANK_QUEUE), memory.word(BLANK_COUNT));
    let slots = 0..u32::from(length.min(LONGEST_QUEUE)) * u32::from(is_open);
    let hook = |slot| Hook::at(memory, first.wrapping_add(4 * slot), [0; 3]);
    slots.filter_map(hook).collect()
}
