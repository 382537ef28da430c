//! One view of a machine, made of what its firmware and its board tell.

use std::ops::Range;

use super::probe::Notes;
use super::{Bits, Chip, Debuggee, ListedLine, Location, Processor, Region, StackEntry, Variable};
use crate::{Address, Bus, Status, Time};

/// Answers questions about a machine. None of its public methods has any effect on it.
pub struct Inspector<'a> {
    pub(crate) bus: &'a mut Bus,
    pub(crate) firmware: &'a mut dyn Debuggee,
}

/// What happened in a [`Debuggee::step`].
pub(super) struct Step {
    pub(super) time: Range<Time>,
    pub(super) before: Option<Location>,
    pub(super) after: Option<Location>,
    pub(super) notes: Notes,
    pub(super) status: Status,
}

impl Inspector<'_> {
    /// See [`Debuggee::location`].
    pub fn location(&mut self) -> Option<Location> {
        self.firmware.location(self.bus)
    }

    /// See [`Debuggee::listing`].
    pub fn listing(&mut self) -> Vec<ListedLine> {
        self.firmware.listing(self.bus)
    }

    /// See [`Debuggee::variables`].
    pub fn variables(&mut self) -> Vec<Variable> {
        self.firmware.variables(self.bus)
    }

    /// See [`Debuggee::elements`].
    pub fn elements(&mut self, array: &Variable, which: Range<usize>) -> Vec<Variable> {
        self.firmware.elements(self.bus, array, which)
    }

    /// See [`Debuggee::stack`].
    pub fn stack(&mut self) -> Vec<StackEntry> {
        self.firmware.stack(self.bus)
    }

    /// See [`Debuggee::files`].
    pub fn files(&mut self) -> Vec<String> {
        self.firmware.files(self.bus)
    }

    /// See [`Debuggee::processor`].
    pub fn processor(&mut self) -> Option<Processor> {
        self.firmware.processor(self.bus)
    }

    /// See [`super::Circuits::chips`].
    pub fn chips(&self) -> Vec<Chip> {
        self.bus.board.circuits().chips(self.bus.now())
    }

    /// See [`super::Circuits::voices`].
    pub fn voices(&self) -> Vec<Vec<f32>> {
        self.bus.board.circuits().voices()
    }

    /// See [`super::Circuits::bits_of_pixel`].
    pub fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        self.bus.board.circuits().bits_of_pixel(x, y)
    }

    /// The board's regions and then the firmware's. Where they overlap, the later one counts.
    pub fn regions(&mut self) -> Vec<Region> {
        let mut regions = self.bus.board.circuits().regions();
        regions.extend(self.firmware.regions(self.bus));
        regions.retain(|region| !region.range.is_empty());
        regions
    }

    /// What a byte is, such as `line 120, token PRINT`.
    pub fn describe(&mut self, address: Address) -> String {
        let detail = self.firmware.describe(self.bus, address);
        let detail = detail.or_else(|| self.bus.board.circuits().describe(address));
        detail.unwrap_or_else(|| {
            let mut regions = self.regions().into_iter();
            let region = regions.rfind(|region| region.range.contains(&address));
            region.map_or("nothing", |region| region.name).into()
        })
    }

    /// The bytes that a person means: by `B800:0`, by a variable's name, or by a flat address in
    /// hexadecimal. `&H` or `0x` tells an address from a variable such as `A0`.
    pub fn resolve(&mut self, text: &str) -> Option<Range<Address>> {
        let text = text.trim().to_uppercase();
        let number = |digits: &str| {
            let digits = digits.trim();
            let bare = digits.strip_prefix("&H").or(digits.strip_prefix("0X"));
            u32::from_str_radix(bare.unwrap_or(digits), 16).ok()
        };
        if let Some(variable) = self.firmware.find_variable(self.bus, &text) {
            return Some(variable.bytes);
        }
        let word = |digits| u16::try_from(number(digits)?).ok();
        let address = match text.split_once(':') {
            Some((segment, offset)) => Address::segmented(word(segment)?, word(offset)?),
            None => Address(number(&text)?),
        };
        ((address.0 as usize) < self.bus.memory.size()).then(|| address..address + 1)
    }

    /// Changes bytes of memory, as a POKE would.
    pub fn poke(&mut self, start: Address, bytes: &[u8]) {
        self.bus.memory.write_all(start, bytes);
    }

    /// The first place from `start` on where these bytes lie, going on from the end at the start.
    pub fn search(&self, wanted: &[u8], start: Address) -> Option<Address> {
        let all = self.bus.memory.slice(Address(0), usize::MAX);
        let start = (start.0 as usize).min(all.len());
        let mut places = (start..all.len()).chain(0..start);
        let found = places.find(|&at| all[at..].starts_with(wanted));
        found.map(|at| Address(at as u32))
    }

    /// Runs one statement or instruction, or else waits for the next, at most up to a time.
    pub fn advance(&mut self, until: Time) -> Status {
        self.step(until).status
    }

    pub(super) fn step(&mut self, until: Time) -> Step {
        let (began, before) = (self.bus.now(), self.location());
        self.bus.probe.start();
        let status = self.firmware.step(self.bus, until);
        Step {
            time: began..self.bus.now(),
            before,
            after: self.location(),
            notes: self.bus.probe.finish(),
            status,
        }
    }
}
