//! The interpreter's state outside guest RAM, and the view of everything that a keyword gets.

use emu_core::{Bus, Cycles, Time};
use serde::{Deserialize, Serialize};

use super::engine::{Code, Frames, Position};
use super::files::Files;
use super::memory::Index;
use super::shell::Activity;
use super::traps::Traps;
use super::{Dialect, LineNumber, Ram, Wait};
use crate::basic::numbers::Arithmetic;

/// What BASIC is told when it starts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Settings {
    /// How many files can be open.
    pub(crate) files: u8,
    /// The longest record of a random file.
    pub(crate) record_length: u16,
    pub(crate) memory_top: u16,
    /// Whether functions and powers of doubles are computed in double precision.
    pub(crate) double_functions: bool,
}

/// What the original kept on its processor's stack, or where no program is known to look.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct State<D: Dialect> {
    pub(crate) settings: Settings,
    pub(super) activity: Activity,
    pub(super) wait: Option<Wait>,
    pub(crate) frames: Frames,
    pub(crate) traps: Traps,
    pub(super) files: Files<D>,
    /// Where ON ERROR GOTO goes.
    pub(crate) error_handler: Option<LineNumber>,
    /// The statement whose error is being handled.
    pub(super) failed_statement: Option<Position>,
    /// How far the text had been read at the last error, for the editor's cursor.
    pub(super) error_text: u16,
    /// Where CONT goes on.
    pub(super) stopped_at: Option<Position>,
    /// The line that a full stop stands for.
    pub(crate) last_line: LineNumber,
    pub(super) auto_step: u16,
    pub(super) option_base_is_set: bool,
    pub(super) tracing: bool,
    pub(super) random: <D::Arithmetic as Arithmetic>::Random,
    /// What INPUT has not yet assigned, or INPUT$ has got so far.
    pub(super) answer: Vec<u8>,
    /// The address of the last line that the LIST under way has shown.
    pub(super) listed: Option<u16>,
    /// What there is to add to the message of the error that is being raised.
    #[serde(skip)]
    pub(super) explanation: Option<String>,
    /// When the host wants the machine back. Machine code pauses there.
    #[serde(skip)]
    pub(crate) horizon: Time,
    pub(crate) program_failed: bool,
    pub(crate) program_changed: bool,
    #[serde(skip)]
    pub(super) index: Index,
}

impl<D: Dialect> State<D> {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            settings,
            activity: Activity::Off,
            wait: None,
            frames: Frames::default(),
            traps: Traps::default(),
            files: Files::default(),
            error_handler: None,
            failed_statement: None,
            error_text: 0,
            stopped_at: None,
            last_line: LineNumber(0),
            auto_step: 10,
            option_base_is_set: false,
            tracing: false,
            random: Default::default(),
            answer: Vec::new(),
            listed: None,
            explanation: None,
            horizon: Time::ZERO,
            program_failed: false,
            program_changed: false,
            index: Index::default(),
        }
    }
}

/// A whole Microsoft BASIC.
#[derive(Serialize, Deserialize)]
#[serde(bound(serialize = "D: Serialize", deserialize = "D: Deserialize<'de>"))]
pub(crate) struct Interpreter<D: Dialect> {
    pub(crate) dialect: D,
    pub(super) basic: State<D>,
    #[serde(skip)]
    pub(super) code: Code<D>,
}

impl<D: Dialect> Interpreter<D> {
    /// An interpreter that is off until [`Rom::start`].
    pub(crate) fn new(dialect: D, settings: Settings) -> Self {
        Self {
            dialect,
            basic: State::new(settings),
            code: Code::default(),
        }
    }

    pub(crate) fn rom<'a>(&'a mut self, bus: &'a mut Bus) -> Rom<'a, D> {
        self.split(bus).0
    }

    pub(super) fn split<'a>(&'a mut self, bus: &'a mut Bus) -> (Rom<'a, D>, &'a mut Code<D>) {
        let rom = Rom {
            bus,
            dialect: &mut self.dialect,
            basic: &mut self.basic,
        };
        (rom, &mut self.code)
    }

    pub(crate) fn program_failed(&self) -> bool {
        self.basic.program_failed
    }

    pub(crate) fn program_changed(&self) -> bool {
        self.basic.program_changed
    }
}

/// Everything that a keyword's function can reach.
pub(crate) struct Rom<'a, D: Dialect> {
    pub(crate) bus: &'a mut Bus,
    pub(crate) dialect: &'a mut D,
    pub(crate) basic: &'a mut State<D>,
}

impl<D: Dialect> Rom<'_, D> {
    /// BASIC's data segment.
    #[inline]
    pub(crate) fn ram(&mut self) -> Ram<'_, D> {
        Ram::new(&mut self.bus.memory, &mut self.basic.index)
    }

    pub(crate) fn spend(&mut self, cycles: u32) {
        self.bus.clock.spend(Cycles(cycles.into()));
    }

    /// Whether the running statement was typed at the prompt.
    pub(crate) fn is_direct(&mut self) -> bool {
        self.ram().current_line() == LineNumber::DIRECT
    }
}
