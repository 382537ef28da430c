//! What calls a procedure between two statements: the break keys, timers and the trace.

use serde::{Deserialize, Serialize};

use super::{Activity, Shell};
use crate::basic::gfa::engine::Purpose;
use crate::basic::gfa::{Error, Rom};
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::TICKS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::basic::gfa) enum Event {
    Break,
    Every,
    After,
    Trace,
}

/// EVERY or AFTER.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Timer {
    pub(in crate::basic::gfa) procedure: u32,
    pub(in crate::basic::gfa) period: u32,
    pub(in crate::basic::gfa) left: u32,
    pub(in crate::basic::gfa) is_stopped: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(in crate::basic::gfa) enum OnBreak {
    #[default]
    Stop,
    Ignore,
    Call(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(in crate::basic::gfa) enum Trace {
    Channel(i32),
    Call(u32),
}

/// A procedure is known by the line of its definition.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Events {
    pub(in crate::basic::gfa) on_error: Option<u32>,
    pub(in crate::basic::gfa) on_break: OnBreak,
    pub(in crate::basic::gfa) every: Option<Timer>,
    pub(in crate::basic::gfa) after: Option<Timer>,
    pub(in crate::basic::gfa) trace: Option<Trace>,
    /// The line that the trace has been told of, and that may now run.
    pub(in crate::basic::gfa) traced: Option<u32>,
    /// The timer's count when it was last looked at.
    pub(in crate::basic::gfa) ticks: u32,
    pub(super) wants_break: bool,
    /// The events whose procedures are running.
    pub(super) busy: Vec<Event>,
}

impl Events {
    /// None, with the timer at some count.
    pub(super) fn since(ticks: u32) -> Self {
        Self {
            ticks,
            ..Self::default()
        }
    }

    fn due(&self) -> Option<(Event, u32)> {
        let timer = |timer: Option<Timer>| {
            Some(timer.filter(|it| it.left == 0 && !it.is_stopped)?.procedure)
        };
        let on_break = match self.on_break {
            OnBreak::Call(procedure) if self.wants_break => Some(procedure),
            _ => None,
        };
        let events = [
            (Event::Break, on_break),
            (Event::Every, timer(self.every)),
            (Event::After, timer(self.after)),
        ];
        let mut free = events
            .into_iter()
            .filter(|(event, _)| !self.busy.contains(event));
        free.find_map(|(event, procedure)| Some((event, procedure?)))
    }

    /// Whether the shell must look before the next statement.
    #[inline]
    pub(in crate::basic::gfa) fn wants_attention(&self) -> bool {
        self.trace.is_some() || self.due().is_some()
    }
}

impl Shell {
    pub(super) fn serve(&mut self, rom: &mut Rom) -> bool {
        if !rom.tos.serve(rom.bus) {
            return false;
        }
        let (events, ticks) = (&mut rom.basic.events, rom.bus.memory.long(TICKS));
        let passed = ticks.wrapping_sub(std::mem::replace(&mut events.ticks, ticks));
        for timer in events
            .every
            .iter_mut()
            .chain(&mut events.after)
            .filter(|it| !it.is_stopped)
        {
            timer.left = timer.left.saturating_sub(passed);
        }
        let wants_break = std::mem::take(&mut rom.tos.keyboard.wants_break);
        if wants_break && let Activity::Running(spot) = self.activity {
            events.wants_break = events.on_break != OnBreak::Ignore;
            if events.on_break == OnBreak::Stop {
                self.abandon_statement(rom);
                self.stop(rom, spot.line);
            }
        } else if wants_break {
            rom.tos.abandon_code(rom.bus);
        }
        true
    }

    /// Calls the procedure of an event before a line runs, and says whether there was one.
    pub(super) fn interrupt(&mut self, rom: &mut Rom, line: u32) -> Result<bool, Error> {
        let events = &mut rom.basic.events;
        if line >= rom.basic.program.count() || events.busy.contains(&Event::Trace) {
            return Ok(false);
        }
        let (event, procedure) = match (events.due(), events.trace) {
            (Some(due), _) => due,
            (None, Some(Trace::Call(procedure))) if events.traced.take() != Some(line) => {
                (Event::Trace, procedure)
            }
            (None, Some(Trace::Channel(channel))) => {
                return rom
                    .write(channel, &[rom.basic.program.line(line), b"\r\n"].concat())
                    .map(|()| false);
            }
            _ => return Ok(false),
        };
        match event {
            Event::Break => events.wants_break = false,
            Event::Every => events
                .every
                .iter_mut()
                .for_each(|timer| timer.left = timer.period),
            Event::After => events.after = None,
            Event::Trace => events.traced = Some(line),
        }
        self.call(rom, Purpose::Event(event), procedure, line)
            .map(|()| true)
    }
}
