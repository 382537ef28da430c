//! What goes on around a program: direct mode, errors, events, and the loop that never blocks.

use emu_core::{Bus, Cycles, Status, Time};
use serde::{Deserialize, Serialize};

use super::channels::SCREEN;
use super::compiler::{self, cost};
use super::editor::{Editor, Leave};
use super::engine::{self, Code, Exit, Flow, Purpose, Spot, Stacks};
use super::{Error, Halt, Rom, Wait};
use crate::tos::Console;
use crate::tos::access::BigEndian;
use crate::tos::variables::TICKS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Event {
    Break,
    Every,
    After,
    Trace,
}

/// EVERY or AFTER.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Timer {
    pub(super) procedure: u32,
    pub(super) period: u32,
    pub(super) left: u32,
    pub(super) is_stopped: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum OnBreak {
    #[default]
    Stop,
    Ignore,
    Call(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Trace {
    Channel(i32),
    Call(u32),
}

/// A procedure is known by the line of its definition.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Events {
    pub(super) on_error: Option<u32>,
    pub(super) on_break: OnBreak,
    pub(super) every: Option<Timer>,
    pub(super) after: Option<Timer>,
    pub(super) trace: Option<Trace>,
    /// The line that the trace has been told of, and that may now run.
    pub(super) traced: Option<u32>,
    /// The timer's count when it was last looked at.
    pub(super) ticks: u32,
    wants_break: bool,
    /// The events whose procedures are running.
    busy: Vec<Event>,
}

impl Events {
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
    pub(super) fn wants_attention(&self) -> bool {
        self.trace.is_some() || self.due().is_some()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Activity {
    #[default]
    Off,
    Prompt,
    Editing,
    Running(Spot),
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Shell {
    pub(super) activity: Activity,
    pub(super) wait: Option<Wait>,
    pub(super) stacks: Stacks,
    pub(super) editor: Editor,
    /// The last direct commands.
    #[serde(default)]
    history: Vec<Vec<u8>>,
    /// The line at which CONT goes on.
    stopped_at: Option<u32>,
    pub(super) program_failed: bool,
    /// Whether the prompt is left out of the transcript, as it is after a program that was named.
    pub(super) is_quiet: bool,
    /// The errors that nobody trapped.
    #[serde(skip)]
    pub(super) alerts: String,
    #[serde(skip)]
    pub(super) code: Code,
}

impl Shell {
    /// Starts nothing from `horizon` on, but may idle up to `until`.
    pub(super) fn work(&mut self, rom: &mut Rom, horizon: Time, until: Time) -> Status {
        if self.activity == Activity::Off {
            rom.bus.clock.wait_until(until);
        }
        while rom.bus.now() < horizon {
            let (before, began) = (self.status(rom.bus), rom.bus.now());
            let has_served = self.serve(rom);
            let has_key =
                self.wait == Some(Wait::Key) && rom.bus.next_scripted_key() == Some(began);
            if has_served || has_key || self.wait.is_none() {
                self.step(rom, horizon);
            } else {
                let key = rom
                    .bus
                    .next_scripted_key()
                    .filter(|_| self.wait == Some(Wait::Key));
                let moment = rom.bus.next_interrupt().min(key.unwrap_or(Time::NEVER));
                rom.bus.clock.wait_until(moment.min(until));
            }
            let status = self.status(rom.bus);
            if status != before && status != Status::Running {
                rom.bus.clock.wait_until(began + Time::INSTANT);
                break;
            }
        }
        self.status(rom.bus)
    }

    fn status(&self, bus: &Bus) -> Status {
        let is_starved = self.wait == Some(Wait::Key)
            && bus.next_scripted_key().is_none()
            && bus.next_interrupt() > bus.now();
        match self.activity {
            Activity::Off => Status::Off,
            Activity::Prompt | Activity::Editing if is_starved => Status::AtPrompt,
            Activity::Running(_) if is_starved => Status::WantsKey,
            _ => Status::Running,
        }
    }

    fn serve(&mut self, rom: &mut Rom) -> bool {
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

    pub(super) fn compile(&mut self, rom: &mut Rom) {
        if !std::mem::replace(&mut rom.basic.program.is_compiled, true) {
            self.code = compiler::compile(&rom.basic.program, &mut rom.basic.store);
        }
    }

    fn step(&mut self, rom: &mut Rom, horizon: Time) {
        self.wait = None;
        let spot = match self.activity {
            Activity::Off => return,
            _ if rom.tos.processor.is_running() => return self.run_machine_code(rom, horizon),
            Activity::Prompt => return self.read_command(rom),
            Activity::Editing => return self.edit(rom),
            Activity::Running(spot) => spot,
        };
        self.compile(rom);
        if spot.call == 0 {
            match self.interrupt(rom, spot.line) {
                Ok(false) => rom.bus.probe.note_statement(),
                Ok(true) => return,
                Err(error) => return self.fail(rom, spot.line, error),
            }
        }
        let (spot, exit) = engine::run(rom, &self.code, &mut self.stacks, spot, horizon);
        self.activity = Activity::Running(spot);
        let outcome = match exit {
            Exit::Paused => Ok(()),
            Exit::Waiting(_) if rom.tos.processor.is_running() => Ok(()),
            Exit::Waiting(wait) => return self.wait = Some(wait),
            Exit::Failed(error) => Err(error),
            Exit::Flow(flow) => self.follow(rom, spot.line, flow),
            Exit::Returned(purpose, line) => {
                rom.basic
                    .events
                    .busy
                    .retain(|event| purpose != Purpose::Event(*event));
                return self.go_to(rom, line + u32::from(purpose == Purpose::Error));
            }
        };
        if let Err(error) = outcome {
            self.fail(rom, spot.line, error);
        }
    }

    fn go_to(&mut self, rom: &mut Rom, line: u32) {
        self.compile(rom);
        self.activity = Activity::Running(Spot::start_of(self.code.statement_from(line)));
    }

    fn call(
        &mut self,
        rom: &mut Rom,
        purpose: Purpose,
        procedure: u32,
        back: u32,
    ) -> Result<(), Error> {
        rom.bus.clock.spend(Cycles(cost::CALL.into()));
        rom.enter(
            purpose,
            procedure,
            Spot::start_of(back),
            rom.basic.store.depth(),
            &self.stacks,
        )?;
        if let Purpose::Event(event) = purpose {
            rom.basic.events.busy.push(event);
        }
        self.go_to(rom, procedure + 1);
        Ok(())
    }

    /// Calls the procedure of an event before a line runs, and says whether there was one.
    fn interrupt(&mut self, rom: &mut Rom, line: u32) -> Result<bool, Error> {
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

    fn follow(&mut self, rom: &mut Rom, line: u32, flow: Flow) -> Result<(), Error> {
        match flow {
            Flow::Next => self.go_to(rom, line + 1),
            Flow::Gosub(procedure) => self.call(rom, Purpose::Call, procedure, line + 1)?,
            Flow::Resume | Flow::ResumeNext | Flow::ResumeAt(_) => self.resume(rom, flow)?,
            Flow::Run => self.run_program(rom),
            Flow::Stop => self.stop(rom, line + 1),
            Flow::Continue => {
                let line = self.stopped_at.take().ok_or(Error::CANNOT_CONTINUE)?;
                self.go_to(rom, line);
            }
            Flow::End if line > rom.basic.program.count() && rom.basic.program.is_compiled => {
                self.prompt(rom)
            }
            Flow::End | Flow::Edit => {
                self.unwind(rom, 0);
                self.stopped_at = None;
                rom.close_all()?;
                let is_direct = line > rom.basic.program.count();
                if flow == Flow::End {
                    self.hand_back(rom);
                } else {
                    rom.tos.console.keep_to(&mut rom.bus.memory, None);
                    self.activity = Activity::Editing;
                    if is_direct || self.editor.awaits_program {
                        self.editor.show(rom);
                    }
                }
            }
            Flow::Quit => self.quit(rom),
        }
        Ok(())
    }

    fn resume(&mut self, rom: &mut Rom, flow: Flow) -> Result<(), Error> {
        let frames = &rom.basic.calls.frames;
        let handler = frames
            .iter()
            .rposition(|frame| frame.purpose == Purpose::Error);
        let failed = handler.map(|depth| (depth, frames[depth].back.line));
        let (depth, line) = match (flow, failed) {
            (Flow::ResumeAt(label), _) => {
                let owner = self
                    .code
                    .definitions
                    .iter()
                    .rfind(|it| it.line < label && !it.is_inline);
                let frame = frames
                    .iter()
                    .rposition(|frame| Some(frame.line) == owner.map(|it| it.line));
                (frame.map_or(0, |depth| depth + 1), label)
            }
            (_, Some((depth, line))) => (depth, line + u32::from(flow == Flow::ResumeNext)),
            (_, None) => return Err(Error::CANNOT_RESUME),
        };
        if flow != Flow::Resume {
            rom.basic.last_error = 0;
        }
        self.unwind(rom, depth);
        self.go_to(rom, line);
        Ok(())
    }

    /// Leaves procedures until so many are left, and drops the operands of the statement.
    fn unwind(&mut self, rom: &mut Rom, depth: usize) {
        while rom.basic.calls.frames.len() > depth
            && let Some(frame) = rom.leave()
        {
            rom.basic
                .events
                .busy
                .retain(|event| frame.purpose != Purpose::Event(*event));
        }
        self.stacks.truncate(rom.basic.calls.heights());
    }

    /// Gives the line of the statement, if it was in a DEFFN.
    fn abandon_statement(&mut self, rom: &mut Rom) -> Option<u32> {
        let frames = &rom.basic.calls.frames;
        let depth = frames.len()
            - frames
                .iter()
                .rev()
                .take_while(|it| it.purpose == Purpose::Inline)
                .count();
        let line = frames.get(depth).map(|frame| frame.back.line);
        self.unwind(rom, depth);
        if rom.basic.typing.take().is_some() {
            rom.tos.console.write(rom.bus, b"\x1Bf");
        }
        (rom.basic.answer, rom.basic.pause_end, self.wait) = (None, None, None);
        rom.tos.abandon_call(rom.bus);
        line
    }

    pub(super) fn fail(&mut self, rom: &mut Rom, line: u32, error: Error) {
        let line = self.abandon_statement(rom).unwrap_or(line);
        let is_in_program = line < rom.basic.program.count();
        rom.basic.last_error = error.0;
        rom.bus.probe.note_error(error.message());
        let handler = rom.basic.events.on_error.take().filter(|_| is_in_program);
        if handler.is_none_or(|handler| self.call(rom, Purpose::Error, handler, line).is_err()) {
            self.report(rom, is_in_program.then_some(line), error);
        }
    }

    /// Shows an error that ends the program.
    pub(super) fn report(&mut self, rom: &mut Rom, line: Option<u32>, error: Error) {
        let place = line
            .map(|line| format!(" in line {}", line + 1))
            .unwrap_or_default();
        let message = format!("Error {}{place}: {}", error.0, error.message());
        self.program_failed |= line.is_some();
        self.announce(rom, &message);
        self.alerts += &format!("{message}\n");
        let Some(line) = line else {
            return self.prompt(rom);
        };
        self.editor.point_at(line, message);
        self.hand_back(rom);
    }

    /// After a program, the machine goes back to where that was started from.
    fn hand_back(&mut self, rom: &mut Rom) {
        if !self.editor.awaits_program {
            return self.prompt(rom);
        }
        self.unwind(rom, 0);
        self.announce(rom, "Any key goes back to the editor.");
        (self.activity, self.wait, self.stopped_at) = (Activity::Editing, None, None);
    }

    fn edit(&mut self, rom: &mut Rom) {
        match self.editor.work(rom) {
            None if rom.tos.keyboard.look(rom.bus).is_none() => self.wait = Some(Wait::Key),
            None => {}
            Some(Leave::Run) => self.run_program(rom),
            Some(Leave::Quit) => self.quit(rom),
            Some(Leave::Direct { is_changed: false }) => self.prompt(rom),
            Some(Leave::Direct { is_changed: true }) => match rom.start_afresh() {
                Ok(()) => self.prompt(rom),
                Err(error) => self.report(rom, None, error),
            },
        }
    }

    fn stop(&mut self, rom: &mut Rom, line: u32) {
        self.stopped_at = Some(line).filter(|line| *line <= rom.basic.program.count());
        self.announce(rom, "Stopped. CONT goes on.");
        self.prompt(rom);
    }

    /// Shows a line of the interpreter's own, which is no part of the transcript.
    pub(super) fn announce(&mut self, rom: &mut Rom, message: &str) {
        rom.tos.console.is_private = true;
        start_row(rom);
        rom.tos
            .console
            .write(rom.bus, format!("{message}\r\n").as_bytes());
        rom.tos.console.is_private = false;
    }

    pub(super) fn prompt(&mut self, rom: &mut Rom) {
        (self.activity, self.wait) = (Activity::Prompt, None);
        rom.tos.console.is_private = self.is_quiet;
        start_row(rom);
        rom.tos.console.write(rom.bus, b"OK >");
        rom.tos.console.is_private = false;
    }

    fn read_command(&mut self, rom: &mut Rom) {
        match rom.type_command(&mut self.history) {
            Ok(command) => {
                rom.bus.clock.spend(Cycles(cost::CALL.into()));
                let is_short = command.trim_ascii().eq_ignore_ascii_case(b"ED");
                rom.basic
                    .program
                    .set_direct(if is_short { b"EDIT".into() } else { command });
                self.go_to(rom, rom.basic.program.direct_line());
            }
            Err(Halt::Wait(wait)) => self.wait = Some(wait),
            Err(Halt::Error(error)) => self.report(rom, None, error),
        }
    }

    pub(super) fn run_program(&mut self, rom: &mut Rom) {
        self.abandon_statement(rom);
        self.unwind(rom, 0);
        (self.stopped_at, self.program_failed) = (None, false);
        let closed = rom.start_afresh();
        rom.tos.console.reset(rom.bus);
        self.go_to(rom, 0);
        if let Some(line) = self.code.fault {
            self.report(rom, Some(line), Error::BAD_STRUCTURE);
        } else if let Err(error) = closed {
            self.report(rom, None, error);
        }
    }

    /// Closes the files, and switches off.
    pub(super) fn quit(&mut self, rom: &mut Rom) {
        if let Err(error) = rom
            .close_all()
            .and(rom.tos.files.close_all(rom.bus).map_err(Error::from))
        {
            self.report(rom, None, error);
            self.program_failed = true;
        }
        self.activity = Activity::Off;
    }
}

/// The interpreter's own lines are never kept to a window.
fn start_row(rom: &mut Rom) {
    rom.tos.console.keep_to(&mut rom.bus.memory, None);
    if Console::cursor(&rom.bus.memory).0 > 0 {
        // The screen is always there to write to.
        let _ = rom.write(SCREEN, b"\r\n");
    }
}

impl Rom<'_> {
    /// Forgets everything but the program.
    pub(super) fn start_afresh(&mut self) -> Result<(), Error> {
        self.keep_inlines();
        let (closed, ticks) = (self.close_all(), self.bus.memory.long(TICKS));
        *self.basic = super::State {
            program: std::mem::take(&mut self.basic.program),
            events: Events {
                ticks,
                ..Events::default()
            },
            random: self.basic.random,
            ..super::State::default()
        };
        self.basic.program.is_compiled = false;
        self.tos.start_afresh(self.bus);
        self.tos.gem.pointer.reset();
        self.start_gem();
        self.reserve_at_first();
        closed
    }
}
