//! What a Microsoft BASIC tells the debugger. All of it is read from guest RAM when it is asked for.

mod evaluate;
mod listing;
mod meaning;
mod variables;

use std::ops::Range;

use emu_core::debug::{
    Debuggee, ListedLine, Location, Phase, Processor, Region, StackEntry, Variable,
};
use emu_core::{Address, Bus, Status, Time};

use super::engine::{Counting, Position, Purpose};
use super::memory::Index;
use super::shell::Activity;
use super::{Dialect, Interpreter, LineNumber, Ram};
use crate::basic::numbers::{Arithmetic, Number};

/// What a dialect adds for the debugger.
pub(crate) trait Described: Dialect {
    fn decode(code: u8) -> char;

    fn file_name(file: &Self::File) -> String;

    fn device_name(device: &Self::Device) -> String;

    /// What the firmware keeps outside BASIC's own data.
    fn regions() -> Vec<Region>;

    /// What a byte in those regions is.
    fn describe(address: Address) -> Option<String>;

    fn is_in_machine_code(&self) -> bool;

    /// The processor, as it is in machine code.
    fn processor(&self, bus: &Bus) -> Processor;
}

/// Looks at the data segment through an index of its own, so that the engine's is not touched.
fn look<D: Dialect, T>(bus: &mut Bus, look: impl FnOnce(&Ram<D>) -> T) -> T {
    look(&Ram::new(&mut bus.memory, &mut Index::default()))
}

fn address<D: Dialect>(offset: u16) -> Address {
    D::LAYOUT.segment + offset.into()
}

fn offset<D: Dialect>(address: Address) -> Option<u16> {
    u16::try_from(address.0.checked_sub(D::LAYOUT.segment.0)?).ok()
}

fn decode<D: Described>(codes: &[u8]) -> String {
    codes.iter().copied().map(D::decode).collect()
}

fn spell<D: Dialect>(number: Number) -> String {
    D::Arithmetic::format(number).trim().into()
}

fn line_of<D: Dialect>(ram: &Ram<D>, position: Position) -> Option<u32> {
    let line = position.entered(ram).line;
    (line != LineNumber::DIRECT).then_some(line.0.into())
}

impl<D: Dialect> Interpreter<D> {
    /// The statement that it is at, and whether that has begun.
    fn position(&self) -> Option<(Position, bool)> {
        match &self.basic.activity {
            Activity::Running {
                position,
                suspension,
            } => Some((*position, suspension.is_some())),
            _ => None,
        }
    }
}

impl<D: Described> Debuggee for Interpreter<D> {
    fn step(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.run_one_step(bus, until)
    }

    fn location(&self, bus: &mut Bus) -> Option<Location> {
        let (position, has_begun) = self.position()?;
        let calls = self.basic.frames.iter().filter(|frame| frame.is_call());
        let (line, (start, starts_line)) = look::<D, _>(bus, |ram| {
            (line_of(ram, position), listing::start_of(ram, position))
        });
        Some(Location {
            line,
            address: address::<D>(start),
            starts_line,
            depth: calls.count(),
            phase: match has_begun {
                _ if self.dialect.is_in_machine_code() => Phase::MachineCode,
                true => Phase::Within,
                false => Phase::Before,
            },
        })
    }

    fn listing(&self, bus: &mut Bus) -> Vec<ListedLine> {
        let position = self.position().map(|(position, _)| position);
        look::<D, _>(bus, |ram| listing::listing(ram, position))
    }

    fn variables(&self, bus: &mut Bus) -> Vec<Variable> {
        look::<D, _>(bus, variables::all)
    }

    fn elements(&self, bus: &mut Bus, array: &Variable, which: Range<usize>) -> Vec<Variable> {
        look::<D, _>(bus, |ram| variables::elements(ram, array, which))
    }

    fn find_variable(&self, bus: &mut Bus, name: &str) -> Option<Variable> {
        look::<D, _>(bus, |ram| variables::find(ram, name))
    }

    fn stack(&self, bus: &mut Bus) -> Vec<StackEntry> {
        look::<D, _>(bus, |ram| {
            let entries = self.basic.frames.iter().rev().map(|frame| StackEntry {
                text: describe_frame(ram, frame.purpose),
                line: line_of(ram, frame.resume),
            });
            entries.collect()
        })
    }

    fn files(&self, _: &mut Bus) -> Vec<String> {
        self.basic.files.describe()
    }

    fn regions(&self, bus: &mut Bus) -> Vec<Region> {
        [D::regions(), look::<D, _>(bus, meaning::regions)].concat()
    }

    fn describe(&self, bus: &mut Bus, address: Address) -> Option<String> {
        let own = |offset| look::<D, _>(bus, |ram| meaning::describe(ram, offset));
        D::describe(address).or_else(|| offset::<D>(address).and_then(own))
    }

    fn processor(&self, bus: &mut Bus) -> Option<Processor> {
        let dialect = &self.dialect;
        dialect.is_in_machine_code().then(|| dialect.processor(bus))
    }

    fn evaluate(&mut self, bus: &mut Bus, expression: &str) -> Result<String, String> {
        self.value_of(bus, expression)
    }

    fn assign(&mut self, bus: &mut Bus, variable: &str, expression: &str) -> Result<(), String> {
        let assignment = format!("LET {variable}={expression}");
        let outcome = self.perform_aside(bus, &assignment);
        outcome.map_err(|error| D::message(error).into())
    }
}

fn describe_frame<D: Described>(ram: &Ram<D>, purpose: Purpose) -> String {
    match purpose {
        Purpose::Gosub { trap: None } => "GOSUB".into(),
        Purpose::Gosub { trap: Some(_) } => "GOSUB by an event".into(),
        Purpose::While { .. } => "WHILE".into(),
        Purpose::For {
            variable, counting, ..
        } => {
            let [limit, step] = match counting {
                Counting::Integer { limit, step } => [limit, step].map(Number::Integer),
                Counting::Single { limit, step } => [limit, step].map(Number::Single),
            };
            let counter = variables::holding(ram, variable).unwrap_or_default();
            let (limit, step) = (spell::<D>(limit), spell::<D>(step));
            format!("FOR {} TO {limit} STEP {step}", counter.name)
        }
    }
}
