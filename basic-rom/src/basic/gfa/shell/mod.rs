//! What goes on around a program: the loop that never blocks, and where a statement leads.

mod errors;
mod events;
mod prompt;

use emu_core::{Bus, Cycles, Status, Time};
use serde::{Deserialize, Serialize};

pub(super) use events::{Event, Events, OnBreak, Timer, Trace};

use super::compiler::{self, cost};
use super::editor::Editor;
use super::engine::{self, Code, Exit, Flow, Purpose, Spot, Stacks};
use super::{Error, Rom, Wait};
use crate::basic::shell_loop::{self, Turns};
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::TICKS;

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

struct AtWork<'a, 'b> {
    shell: &'a mut Shell,
    rom: &'a mut Rom<'b>,
}

impl Turns for AtWork<'_, '_> {
    #[inline]
    fn bus(&mut self) -> &mut Bus {
        self.rom.bus
    }

    #[inline]
    fn status(&self) -> Status {
        self.shell.status(self.rom.bus)
    }

    #[inline]
    fn take_turn(&mut self, horizon: Time, until: Time) {
        let Self { shell, rom } = self;
        let began = rom.bus.now();
        let has_served = shell.serve(rom);
        let wants_key = shell.wait == Some(Wait::Key);
        let has_key = wants_key && rom.bus.next_scripted_key() == Some(began);
        if has_served || has_key || shell.wait.is_none() {
            shell.step(rom, horizon);
        } else {
            let key = rom.bus.next_scripted_key().filter(|_| wants_key);
            let moment = rom.bus.next_interrupt().min(key.unwrap_or(Time::NEVER));
            rom.bus.clock.wait_until(moment.min(until));
        }
    }
}

impl Shell {
    /// Starts nothing from `horizon` on, but may idle up to `until`.
    pub(super) fn work(&mut self, rom: &mut Rom, horizon: Time, until: Time) -> Status {
        shell_loop::work(AtWork { shell: self, rom }, horizon, until)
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
                let is_direct = line > rom.basic.program.count();
                // Past its last line a program has no line to fail in, but it has failed.
                (rom.close_all()).inspect_err(|_| self.program_failed |= !is_direct)?;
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
            rom.bus.note_failed_close(error.message());
            self.program_failed = true;
        }
        self.activity = Activity::Off;
    }
}

impl Rom<'_> {
    /// Forgets everything but the program.
    pub(super) fn start_afresh(&mut self) -> Result<(), Error> {
        self.keep_inlines();
        let (closed, ticks) = (self.close_all(), self.bus.memory.long(TICKS));
        *self.basic = super::State {
            program: std::mem::take(&mut self.basic.program),
            events: Events::since(ticks),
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
