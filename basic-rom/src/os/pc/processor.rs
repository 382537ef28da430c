//! The 8086 at work: in a routine that BASIC called, or in a handler that a program hooked.
//!
//! It runs in short bursts, and stops wherever the firmware has a part to play.

use std::fmt;

use emu_core::i8086::{Byte, Flag, I8086, Pointer, Segment, Step, Word};
use emu_core::{Bus, Interrupt, Time};
use serde::{Deserialize, Serialize};

use super::bios::{keyboard, setup, timer, vectors};
use super::dos::Dos;
use super::services::{Call, Services, Unfinished};

/// Where the firmware's own entries lie: first the one to which all machine code returns in the end.
const RETURN: Pointer = Pointer::new(0xF000, 0xE110);
const ROUTINES: u32 = 8;
const RESET: Pointer = Pointer::new(0xFFFF, 0);

const BURST: Time = Time::from_micros(200);
/// Whatever the speed, an instruction takes this long. A host can keep up with that, so that an
/// endless loop does not stop the machine's clock.
const SHORTEST_STEP: Time = Time::from_nanos(50);
/// How long a key may wait behind CLI or a mask before the firmware looks whether it is Ctrl-Break.
const PATIENCE: Time = Time::from_millis(250);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Processor {
    pub(crate) cpu: I8086,
    services: Services,
    is_running: bool,
    /// Until when it does nothing but take interrupts.
    sleeps_until: Time,
    /// When the burst ends that the host has paused.
    burst_end: Option<Time>,
    /// Since when a key has been kept waiting.
    deaf_since: Option<Time>,
    last_scan_code: u8,
}

/// Why a burst ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// There is more to do from this moment, or from the next interrupt.
    Busy(Time),
    WantsKey,
    /// The firmware is to serve a chip's interrupt, and end it.
    Chip(Interrupt),
    /// The timer has ticked.
    Tick,
    /// These codes went to the screen as to a teletype.
    Shown(Vec<u8>),
    /// It has called [`Processor::routine`] with this number, and returned from there.
    Routine(u8),
    Returned,
    Reset,
    Failed(Fault),
}

/// What machine code did that cannot be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fault {
    Opcode { opcode: u8, at: Pointer },
    Interrupt(Interrupt),
    Function { interrupt: Interrupt, function: u8 },
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Opcode { opcode, at } => write!(formatter, "opcode {opcode:02X}h at {at}"),
            Self::Interrupt(Interrupt(number)) => write!(formatter, "INT {number:02X}h"),
            Self::Function {
                interrupt,
                function,
            } => {
                write!(
                    formatter,
                    "{} function {function:02X}h",
                    Self::Interrupt(*interrupt)
                )
            }
        }
    }
}

impl Processor {
    /// Where machine code can make a far call to the firmware, with a number of the firmware's own.
    pub(crate) fn routine(number: u8) -> Pointer {
        RETURN + 1 + number.into()
    }

    #[inline]
    pub(crate) fn is_running(&self) -> bool {
        self.is_running
    }

    #[inline]
    pub(crate) fn is_in_burst(&self) -> bool {
        self.burst_end.is_some()
    }

    /// Makes ready to push arguments and then to call or interrupt. DS and ES are the stack's segment.
    pub(crate) fn start(&mut self, stack: Pointer) -> &mut I8086 {
        (self.is_running, self.sleeps_until, self.deaf_since) = (true, Time::ZERO, None);
        self.cpu = I8086::default();
        for segment in [Segment::Ds, Segment::Es, Segment::Ss] {
            self.cpu[segment] = stack.segment;
        }
        self.cpu[Word::Sp] = stack.offset;
        self.cpu.set_flag(Flag::Interrupt, true);
        self.cpu.jump_far(RETURN);
        &mut self.cpu
    }

    /// Takes a chip's interrupt through its vector.
    pub(crate) fn interrupt(&mut self, bus: &mut Bus, interrupt: Interrupt) {
        // Ctrl-Break must get out even of a program whose handler keeps the keys to itself.
        if interrupt == vectors::KEYBOARD && vectors::is_hooked(&bus.memory, interrupt) {
            self.last_scan_code = keyboard::watch_for_break(bus, self.last_scan_code);
        }
        self.sleeps_until = Time::ZERO;
        self.cpu.interrupt(&mut bus.memory, interrupt);
    }

    /// Drops what is running, and gives the interrupts back to the firmware.
    pub(crate) fn abort(&mut self, bus: &mut Bus) {
        self.burst_end = None;
        if std::mem::take(&mut self.is_running) {
            self.services.abandon_call();
            vectors::unhook_chips(&mut bus.memory);
            setup::revive_interrupts(bus);
        }
    }

    /// Runs a burst, or as much of it as lies before `horizon`.
    pub(crate) fn run(&mut self, bus: &mut Bus, dos: &mut Dos, horizon: Time) -> Event {
        let paused = self.burst_end.take();
        if paused.is_none()
            && let Some(event) = self.overhear_keyboard(bus)
        {
            return event;
        }
        let end = paused.unwrap_or(bus.now() + BURST);
        while bus.now() < end {
            let (place, now) = (self.cpu.next_instruction(), bus.now());
            if now >= horizon {
                self.burst_end = Some(end);
                break;
            }
            let entry = place.address().0.wrapping_sub(RETURN.address().0);
            if entry == 0 {
                self.is_running = false;
                return Event::Returned;
            }
            if self.cpu.accepts_interrupts()
                && bus.next_interrupt() <= now
                && let Some(interrupt) = bus.take_interrupt()
            {
                self.interrupt(bus, interrupt);
            } else if now < self.sleeps_until {
                if self.cpu.accepts_interrupts() {
                    return Event::Busy(self.sleeps_until);
                }
                bus.clock.wait_until(end);
            } else if let Some(interrupt) = vectors::entered_at(place) {
                return self.trap(bus, dos, interrupt);
            } else if entry <= ROUTINES {
                self.cpu.return_far(&bus.memory);
                bus.clock.wait_until(now + SHORTEST_STEP);
                return Event::Routine(entry as u8 - 1);
            } else if place.address() == RESET.address() {
                return Event::Reset;
            } else {
                match self.cpu.step(bus) {
                    Step::Undefined(opcode) => {
                        return Event::Failed(Fault::Opcode { opcode, at: place });
                    }
                    Step::Halted => self.sleeps_until = Time::NEVER,
                    Step::Done | Step::Repeating => {}
                }
                bus.clock.wait_until(now + SHORTEST_STEP);
            }
        }
        Event::Busy(bus.now())
    }

    fn trap(&mut self, bus: &mut Bus, dos: &mut Dos, interrupt: Interrupt) -> Event {
        let soonest = bus.now() + SHORTEST_STEP;
        let before = self.cpu.clone();
        let event = if interrupt == vectors::TIMER {
            timer::count_tick(bus);
            self.cpu.jump_far(vectors::TIMER_TAIL);
            Event::Tick
        } else if vectors::is_from_chip(interrupt) {
            self.cpu.return_from_interrupt(&bus.memory);
            Event::Chip(interrupt)
        } else {
            self.cpu.return_from_interrupt(&bus.memory);
            let mut call = Call {
                cpu: &mut self.cpu,
                bus,
                dos,
                kept: &mut self.services,
                shown: Vec::new(),
            };
            let (outcome, shown) = (call.serve(interrupt), call.shown);
            if let Err(unfinished) = outcome {
                self.cpu = before;
                self.cpu.set_flag(Flag::Interrupt, true);
                let event = self.unfinished(unfinished, interrupt);
                return if shown.is_empty() {
                    event
                } else {
                    Event::Shown(shown)
                };
            }
            Event::Shown(shown)
        };
        bus.clock.wait_until(soonest);
        event
    }

    fn unfinished(&mut self, unfinished: Unfinished, interrupt: Interrupt) -> Event {
        let function = self.cpu.byte(Byte::Ah);
        match unfinished {
            Unfinished::WantsKey => Event::WantsKey,
            Unfinished::Until(moment) => {
                self.sleeps_until = moment;
                Event::Busy(moment)
            }
            Unfinished::UnknownInterrupt => Event::Failed(Fault::Interrupt(interrupt)),
            Unfinished::UnknownFunction => Event::Failed(Fault::Function {
                interrupt,
                function,
            }),
        }
    }

    /// Takes the keyboard's interrupt by force from code that has long ignored it.
    fn overhear_keyboard(&mut self, bus: &mut Bus) -> Option<Event> {
        let now = bus.now();
        self.deaf_since = setup::is_key_waiting(bus).then(|| self.deaf_since.unwrap_or(now));
        let is_deaf = self.deaf_since? + PATIENCE <= now;
        (is_deaf && setup::force_keyboard_interrupt(bus)).then(|| {
            self.last_scan_code = keyboard::watch_for_break(bus, self.last_scan_code);
            Event::Chip(vectors::KEYBOARD)
        })
    }
}
