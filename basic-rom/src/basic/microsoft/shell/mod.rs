//! What goes on around a program: the prompt, errors, events, and the loop that never blocks.

mod errors;
mod lifecycle;
mod prompt;

use emu_core::{Bus, Status, Time};
use serde::{Deserialize, Serialize};

pub(crate) use lifecycle::{FIRST_STRING_SPACE, Files as OpenFiles, LEAST_STACK};

use super::dialect::next_event;
use super::engine::{Code, Exit, Part, Position, Suspension};
use super::{Attention, Dialect, Interpreter, LineNumber, Rom, Wait};
use crate::basic::shell_loop::{self, Turns};

/// A chip that asks for attention and never gets it must not stop the clock.
const SHORTEST_IDLE: Time = Time::from_micros(1);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Activity {
    Off,
    /// Reading a command; under AUTO, the line of this number.
    Prompt {
        auto: Option<u16>,
    },
    Running {
        position: Position,
        suspension: Option<Suspension>,
    },
}

impl<D: Dialect> Interpreter<D> {
    /// See [`emu_core::Firmware::run`].
    pub(crate) fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.work(bus, until, until)
    }

    /// See [`emu_core::debug::Debuggee::step`].
    pub(super) fn run_one_step(&mut self, bus: &mut Bus, until: Time) -> Status {
        let horizon = until.min(bus.now() + Time::INSTANT);
        self.work(bus, horizon, until)
    }

    /// Starts nothing from `horizon` on, but may idle up to `until`.
    fn work(&mut self, bus: &mut Bus, horizon: Time, until: Time) -> Status {
        bus.memory.watch(D::LAYOUT.segment, 1 << 16);
        let (rom, code) = self.split(bus);
        shell_loop::work(AtWork { rom, code }, horizon, until)
    }

    /// Drops the compiled code after every statement from now on.
    pub(crate) fn disable_cache(&mut self) {
        self.code.is_disabled = true;
    }
}

struct AtWork<'a, D: Dialect> {
    rom: Rom<'a, D>,
    code: &'a mut Code<D>,
}

impl<D: Dialect> Turns for AtWork<'_, D> {
    #[inline]
    fn bus(&mut self) -> &mut Bus {
        self.rom.bus
    }

    #[inline]
    fn status(&self) -> Status {
        self.rom.status()
    }

    #[inline]
    fn take_turn(&mut self, horizon: Time, until: Time) {
        let Self { rom, code } = self;
        rom.basic.horizon = horizon;
        match D::serve(rom) {
            Attention::Reboot => D::boot(rom),
            Attention::Break => rom.break_in(),
            Attention::Busy => {}
            Attention::Hold => rom.idle(until),
            Attention::Served => rom.step(code),
            Attention::WantsKey => {
                rom.basic.wait = Some(Wait::Key);
                rom.idle(until.min(rom.wakes_at()));
            }
            Attention::None => match rom.wakes_at() {
                moment if moment > rom.bus.now() => rom.idle(until.min(moment)),
                _ => rom.step(code),
            },
        }
    }
}

impl<D: Dialect> Rom<'_, D> {
    fn status(&self) -> Status {
        let is_starved = self.basic.wait == Some(Wait::Key)
            && self.bus.next_scripted_key().is_none()
            && self.bus.next_interrupt() > self.bus.now()
            && !self.dialect.is_busy();
        match self.basic.activity {
            Activity::Off => Status::Off,
            Activity::Prompt { .. } if is_starved => Status::AtPrompt,
            Activity::Running { .. } if is_starved => Status::WantsKey,
            _ => Status::Running,
        }
    }

    /// When there is something to do, unless an interrupt comes first.
    fn wakes_at(&self) -> Time {
        match self.basic.wait {
            None => Time::ZERO,
            Some(Wait::Until(moment)) => moment,
            Some(Wait::Key) => self.bus.next_scripted_key().unwrap_or(Time::NEVER),
        }
    }

    fn idle(&mut self, until: Time) {
        let event = next_event(self.bus, self.dialect);
        let event = if event > self.bus.now() {
            event
        } else {
            self.bus.now() + SHORTEST_IDLE
        };
        self.bus.clock.wait_until(until.min(event));
    }

    /// Whether a program is running, rather than the prompt or a command typed at it.
    pub(crate) fn is_running_program(&self) -> bool {
        matches!(self.basic.activity, Activity::Running { position, .. } if position.line != LineNumber::DIRECT)
    }

    pub(super) fn go_to(&mut self, position: Position) {
        self.basic.wait = None;
        self.basic.activity = Activity::Running {
            position,
            suspension: None,
        };
    }

    fn step(&mut self, code: &mut Code<D>) {
        self.basic.wait = None;
        let (position, suspension) = match &mut self.basic.activity {
            Activity::Off => return,
            &mut Activity::Prompt { auto } => return self.read_command(auto),
            Activity::Running {
                position,
                suspension,
            } => (*position, suspension.take()),
        };
        if suspension.is_none() && self.serve_trap(position) {
            return;
        }
        if suspension.is_none() {
            self.bus.probe.note_statement();
        }
        let until = self.basic.horizon;
        match code.run(self, position, suspension.as_ref(), until) {
            Exit::Paused(position) => self.go_to(position),
            Exit::Waiting(position, suspension, wait) => {
                let suspension = Some(suspension);
                self.basic.activity = Activity::Running {
                    position,
                    suspension,
                };
                self.basic.wait = Some(wait);
            }
            Exit::Failed(position, error) => self.fail(position, error),
            Exit::Broken(position) => self.stop_input(position),
            Exit::Ready => self.ready(),
            Exit::Left => {}
        }
    }

    /// Calls the handler of an event, if one is due and this is the place for it.
    fn serve_trap(&mut self, position: Position) -> bool {
        if position.part != Part::Start
            || position.line == LineNumber::DIRECT
            || self.basic.failed_statement.is_some()
        {
            return false;
        }
        let Some((trap, line)) = self.basic.traps.take_due() else {
            return false;
        };
        self.spend(D::COSTS.jump);
        let handler = self.ram().find_line(line);
        match handler.and_then(|line| self.basic.frames.push_trap(trap, position).map(|()| line)) {
            Ok(line) => self.go_to(Position::of_line(line.entrance())),
            Err(error) => self.fail(position, error),
        }
        true
    }
}
