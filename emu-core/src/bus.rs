//! The bus: all that a firmware can reach.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;
use serde::{Deserialize, Serialize};

use crate::debug::Probe;
use crate::typist::Typist;
use crate::{Address, Board, Clock, Hardware, HostLink, Interrupt, Memory, Port, Time};

/// How many notes are kept for a host that does not take them.
const MOST_NOTES: usize = 16;

/// Memory, the clock and the chips. A `&mut Bus<B>` coerces to the plain `&mut Bus` that firmware
/// takes, so firmware never knows which board it is on.
#[derive(Serialize, Deserialize)]
pub struct Bus<H: ?Sized = dyn Hardware> {
    /// The address space.
    pub memory: Memory,
    /// The machine's time.
    pub clock: Clock,
    /// What the debugger is told.
    #[serde(skip)]
    pub probe: Probe,
    pub(crate) typist: Typist,
    #[serde(skip)]
    pub(crate) notes: Vec<String>,
    #[serde(skip)]
    pub(crate) folders: BTreeMap<usize, Box<dyn HostLink>>,
    pub(crate) board: H,
}

impl<B: Board> Bus<B> {
    /// Wires up a board that is switched on at the given date.
    pub fn new(board: B, switched_on: NaiveDateTime) -> Self {
        Self {
            memory: board.memory(),
            clock: Clock::new(B::PROCESSOR_HERTZ, switched_on),
            probe: Probe::default(),
            typist: Typist::default(),
            notes: Vec::new(),
            folders: BTreeMap::new(),
            board,
        }
    }
}

impl<B: Clone> Bus<B> {
    /// A copy that reaches no folder and has no keys to type.
    pub(crate) fn isolated(&self) -> Self {
        Self {
            memory: self.memory.copy(),
            clock: self.clock.clone(),
            probe: Probe::default(),
            typist: Typist::default(),
            notes: Vec::new(),
            folders: BTreeMap::new(),
            board: self.board.clone(),
        }
    }
}

impl<H: Hardware + ?Sized> Bus<H> {
    /// The time since the machine was switched on.
    #[inline]
    pub fn now(&self) -> Time {
        self.clock.now()
    }

    /// Tells the user something that the original did not, and so has no place on its screen.
    pub fn note(&mut self, note: String) {
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Tells the user that a file could not be finished as the machine was switched off.
    pub fn note_failed_close(&mut self, cause: &str) {
        self.note(format!(
            "the end of an open file could not be written: {cause}"
        ));
    }

    /// Reads a byte as the processor does: from RAM, or from a chip that is mapped there.
    #[inline]
    pub fn read(&mut self, address: Address) -> u8 {
        if self.memory.is_ram(address) {
            return self.memory.read(address);
        }
        let now = self.clock.now();
        self.board.read_mapped(address, &mut self.memory, now)
    }

    /// Writes a byte as the processor does.
    #[inline]
    pub fn write(&mut self, address: Address, value: u8) {
        if self.memory.is_ram(address) {
            return self.memory.write(address, value);
        }
        let now = self.clock.now();
        self.board
            .write_mapped(address, value, &mut self.memory, now);
    }

    /// What [`Self::read`] would give, with no side effect.
    pub fn peek(&self, address: Address) -> u8 {
        if self.memory.is_ram(address) {
            return self.memory.read(address);
        }
        self.board.peek_mapped(address, &self.memory, self.now())
    }

    /// Reads a port.
    pub fn input(&mut self, port: Port) -> u8 {
        self.probe.note_port(port, None);
        self.board.input(port, &mut self.memory, self.clock.now())
    }

    /// Writes a port.
    pub fn output(&mut self, port: Port, value: u8) {
        self.probe.note_port(port, Some(value));
        self.board
            .output(port, value, &mut self.memory, self.clock.now());
    }

    /// The earliest moment at which a chip may interrupt. Using a port can change it.
    #[inline]
    pub fn next_interrupt(&self) -> Time {
        self.board.next_interrupt()
    }

    /// Acknowledges the most urgent interrupt that is due.
    pub fn take_interrupt(&mut self) -> Option<Interrupt> {
        self.board.take_interrupt(self.clock.now())
    }

    /// Says that a key is wanted and none is buffered. If a scripted key is ready, it is struck on
    /// the keyboard, and the answer is `true`.
    pub fn ask_for_key(&mut self) -> bool {
        let now = self.clock.now();
        let stroke = self.typist.next(now);
        stroke.is_some_and(|stroke| {
            self.board.strike(stroke, now);
            true
        })
    }

    /// When [`Self::ask_for_key`] is next worth calling; `None` when the script is over.
    pub fn next_scripted_key(&self) -> Option<Time> {
        self.typist.ready_at(self.clock.now())
    }

    /// Whether a host folder is mounted as this drive.
    pub fn has_folder(&self, drive: usize) -> bool {
        self.folders.contains_key(&drive)
    }

    /// Sends a request to the host folder that is mounted as this drive, if there is one.
    pub fn ask_folder(&mut self, drive: usize, request: &[u8]) -> Option<Vec<u8>> {
        Some(self.folders.get_mut(&drive)?.exchange(request))
    }
}
