//! What GFA BASIC tells the debugger. It counts lines from 1.

use std::ops::Range;

use emu_core::debug::{
    Debuggee, ListedLine, Location, Phase, Processor, Region, StackEntry, Variable,
};
use emu_core::{Address, Bus, Status, Time, atari};

use super::channels::Stream;
use super::compiler::Cursor;
use super::engine::{self, Exit, Spot};
use super::memory::{Array, BASEPAGE, Name, Store};
use super::shell::Activity;
use super::{Error, Interpreter, Kind, Options, Place, Ram, numerals};
use crate::os::tos::variables::{FONT_SHAPES, STACKS, USER_STACK};

/// How much of the machine's time the functions in an expression may take.
const PATIENCE: Time = Time::from_millis(100);
const RESULT: &str = "debugger.result$";

fn decode(codes: &[u8]) -> String {
    codes.iter().copied().map(atari::decode).collect()
}

fn variable(ram: &Ram, name: String, place: Place) -> Variable {
    let start = Address(if place.kind == Kind::Bit {
        place.at / 8
    } else {
        place.at
    });
    Variable {
        name,
        value: match place.kind {
            Kind::Text => format!("\"{}\"", decode(ram.text(place.at)).replace('"', "\"\"")),
            _ => numerals::spell(ram.number(place), numerals::DIGITS),
        },
        bytes: start..start + place.kind.size(),
        elements: None,
    }
}

fn indexed(ram: &Ram, name: &Name, indices: impl Iterator<Item = u32>) -> String {
    let indices: Vec<_> = indices
        .map(|it| it.wrapping_add(ram.store.base).to_string())
        .collect();
    format!("{name}({})", indices.join(","))
}

fn element(ram: &Ram, name: &Name, array: &Array, index: u32) -> Variable {
    let indices = array.extents.iter().scan(index, |rest, &extent| {
        Some(std::mem::replace(rest, *rest / extent) % extent)
    });
    variable(ram, indexed(ram, name, indices), array.place(index))
}

/// Each variable, and each array that has been dimensioned.
fn all<'a>(ram: &'a Ram) -> impl Iterator<Item = (Variable, &'a Name, Option<Array>)> {
    ram.store.variables().filter_map(|(id, name)| {
        let (kind, at) = (name.kind, ram.store.address(id));
        if !name.is_array {
            return Some((
                variable(ram, name.to_string(), Place { kind, at }),
                name,
                None,
            ));
        }
        let array = ram.array(at, kind).ok()?;
        let whole = Variable {
            name: indexed(
                ram,
                name,
                array.extents.iter().map(|extent| extent.wrapping_sub(1)),
            ),
            value: String::new(),
            bytes: Address(array.start)..Address(array.start + array.size()),
            elements: Some(array.count as usize),
        };
        Some((whole, name, Some(array)))
    })
}

fn find(ram: &Ram, text: &str) -> Option<Variable> {
    let mut text = Cursor::new(text.as_bytes());
    let ((letters, kind), is_array) = (text.name()?, text.take("("));
    let wanted = Name {
        letters,
        kind: kind.unwrap_or(Kind::Float),
        is_array,
    };
    let (variable, name, array) = all(ram).find(|(_, name, _)| **name == wanted)?;
    let Some(array) = array.filter(|_| !text.take(")")) else {
        return text.is_at_end().then_some(variable);
    };
    let indices = str::from_utf8(text.rest())
        .ok()?
        .strip_suffix(')')?
        .split(',');
    let indices: Vec<u32> = indices
        .map(|it| it.trim().parse().ok())
        .collect::<Option<_>>()?;
    let index =
        indices
            .iter()
            .zip(&array.extents)
            .rev()
            .try_fold(0, |outer, (index, extent)| {
                Some(outer * extent + index.checked_sub(ram.store.base).filter(|it| it < extent)?)
            })?;
    (indices.len() == array.extents.len()).then(|| element(ram, name, &array, index))
}

fn describe(ram: &Ram, address: Address) -> Option<String> {
    all(ram).find_map(|(variable, name, array)| {
        let Some(array) = array else {
            let (start, length) = ram.span(variable.bytes.start.0);
            let index = address
                .0
                .checked_sub(start)
                .filter(|it| name.kind == Kind::Text && (*it as usize) < length);
            let character = index.map(|index| format!("{name}, character {}", index + 1));
            return character.or_else(|| part(&variable, name.kind, address));
        };
        let offset = variable
            .bytes
            .contains(&address)
            .then(|| address.0 - array.start)?;
        let index = if array.kind == Kind::Bit {
            offset * 8
        } else {
            offset / array.kind.size()
        };
        (index < array.count)
            .then(|| part(&element(ram, name, &array, index), array.kind, address))?
    })
}

fn part(variable: &Variable, kind: Kind, address: Address) -> Option<String> {
    let part = match (
        kind,
        variable
            .bytes
            .contains(&address)
            .then(|| address.0 - variable.bytes.start.0)?,
    ) {
        (Kind::Text, ..4) => "address of the characters".into(),
        (Kind::Text, _) => "length".into(),
        (Kind::Float, ..6) => "mantissa".into(),
        (Kind::Float, _) => "exponent".into(),
        (_, offset) => format!("byte {} of {}", offset + 1, kind.size()),
    };
    Some(format!("{}, {part}", variable.name))
}

impl<O: Options> Interpreter<O> {
    fn look<T>(&self, bus: &mut Bus, look: impl FnOnce(&Ram) -> T) -> T {
        look(&Ram {
            memory: &mut bus.memory,
            store: &mut Store::clone(&self.basic.store),
        })
    }

    fn number_of(&self, line: u32) -> Option<u32> {
        (line < self.basic.program.count()).then_some(line + 1)
    }

    /// Runs one statement, and leaves the program and the command under way as they were.
    fn perform_aside(&mut self, bus: &mut Bus, statement: &str) -> Result<(), Error> {
        let statement = statement.chars().map(atari::encode).collect::<Option<_>>();
        let (mut rom, shell) = self.split(bus);
        let command = rom
            .basic
            .program
            .set_direct(statement.ok_or(Error::SYNTAX)?);
        let (events, depth) = (
            std::mem::take(&mut rom.basic.events),
            rom.basic.calls.frames.len(),
        );
        let processor = std::mem::take(&mut rom.tos.processor);
        shell.compile(&mut rom);
        let (mut spot, mut stacks) = (
            Spot::start_of(rom.basic.program.direct_line()),
            Default::default(),
        );
        let (end, mut exit) = (rom.bus.now() + PATIENCE, Exit::Paused);
        while exit == Exit::Paused && rom.bus.now() < end {
            rom.tos.serve(rom.bus);
            (spot, exit) = engine::run(&mut rom, &shell.code, &mut stacks, spot, end);
        }
        while rom.basic.calls.frames.len() > depth {
            rom.leave();
        }
        (rom.basic.events, rom.tos.processor) = (events, processor);
        rom.basic.program.set_direct(command);
        match exit {
            Exit::Flow(_) => Ok(()),
            Exit::Failed(error) => Err(error),
            _ => Err(Error::TOO_DEEP),
        }
    }
}

impl<O: Options> Debuggee for Interpreter<O> {
    fn step(&mut self, bus: &mut Bus, until: Time) -> Status {
        let horizon = until.min(bus.now() + Time::INSTANT);
        let (mut rom, shell) = self.split(bus);
        shell.work(&mut rom, horizon, until)
    }

    fn location(&self, _: &mut Bus) -> Option<Location> {
        let Activity::Running(spot) = self.shell.activity else {
            return None;
        };
        Some(Location {
            line: self.number_of(spot.line),
            address: Address(spot.line),
            starts_line: true,
            depth: self.basic.calls.frames.len(),
            phase: if self.tos.processor.is_running() {
                Phase::MachineCode
            } else if spot.call == 0 {
                Phase::Before
            } else {
                Phase::Within
            },
        })
    }

    fn listing(&self, bus: &mut Bus) -> Vec<ListedLine> {
        let current = self.location(bus).and_then(|at| at.line);
        let listed = |(number, line): (u32, &[u8])| {
            let text = format!("{number:4} {}", decode(line));
            let start = text.len() - decode(line.trim_ascii_start()).len();
            let current = (current == Some(number)).then_some(start..text.len());
            ListedLine {
                number,
                text,
                address: Address(number - 1),
                current,
            }
        };
        (1..).zip(self.basic.program.lines()).map(listed).collect()
    }

    fn variables(&self, bus: &mut Bus) -> Vec<Variable> {
        self.look(bus, |ram| all(ram).map(|(variable, ..)| variable).collect())
    }

    fn elements(&self, bus: &mut Bus, wanted: &Variable, which: Range<usize>) -> Vec<Variable> {
        self.look(bus, |ram| {
            let Some((_, name, Some(array))) = all(ram).find(|(whole, ..)| whole == wanted) else {
                return Vec::new();
            };
            let indices = which.start as u32..array.count.min(which.end as u32);
            indices
                .map(|index| element(ram, name, &array, index))
                .collect()
        })
    }

    fn find_variable(&self, bus: &mut Bus, name: &str) -> Option<Variable> {
        self.look(bus, |ram| find(ram, name))
    }

    fn stack(&self, _: &mut Bus) -> Vec<StackEntry> {
        let (calls, mut entries) = (&self.basic.calls, Vec::new());
        let entry = |line, back| StackEntry {
            text: decode(self.basic.program.line(line)),
            line: self.number_of(back),
        };
        for depth in 0..=calls.frames.len() {
            entries.extend(
                calls
                    .loops_at(depth)
                    .iter()
                    .map(|it| entry(it.line.into(), it.line.into())),
            );
            entries.extend(
                calls
                    .frames
                    .get(depth)
                    .map(|frame| entry(frame.line, frame.back.line)),
            );
        }
        entries.reverse();
        entries
    }

    fn files(&self, _: &mut Bus) -> Vec<String> {
        let describe = |stream| match stream {
            Stream::Device(device) => Some(format!("{device:?}").to_lowercase()),
            Stream::File(handle) => {
                let (_, file) = self.tos.files.all().find(|(own, _)| **own == handle)?;
                let (drive, path) = (
                    char::from(b'A' + file.path.drive),
                    decode(&file.path.spelled()),
                );
                Some(format!(
                    "{drive}:{path}, at byte {} of {}",
                    file.position, file.size
                ))
            }
        };
        let channels = self.basic.channels.0.range(0..);
        channels
            .filter_map(|(number, it)| Some(format!("#{number} {}", describe(it.stream)?)))
            .collect()
    }

    fn regions(&self, _: &mut Bus) -> Vec<Region> {
        let names = [
            "variables",
            "local variables",
            "arrays",
            "free space",
            "strings",
        ];
        let bounds = self.basic.store.bounds().map(Address);
        let own = names
            .into_iter()
            .zip(bounds.array_windows())
            .map(|(name, &[start, end])| Region::new(name, start, end));
        let system = [
            ("the system", 0, BASEPAGE),
            ("the system's fonts", FONT_SHAPES, STACKS),
            ("the stacks of machine code", STACKS, USER_STACK),
        ];
        (system.into_iter())
            .map(|(name, start, end)| Region::new(name, Address(start), Address(end)))
            .chain(own)
            .collect()
    }

    fn describe(&self, bus: &mut Bus, address: Address) -> Option<String> {
        self.look(bus, |ram| describe(ram, address))
    }

    fn processor(&self, bus: &mut Bus) -> Option<Processor> {
        self.tos.processor.inspect(bus)
    }

    fn evaluate(&mut self, bus: &mut Bus, expression: &str) -> Result<String, String> {
        let as_number = self.perform_aside(bus, &format!("{RESULT}=STR$(({expression}))"));
        match as_number {
            Err(Error::SYNTAX) => self.perform_aside(bus, &format!("{RESULT}={expression}")),
            other => other,
        }
        .map_err(Error::message)?;
        let quoted = self.find_variable(bus, RESULT).unwrap_or_default().value;
        Ok(if as_number.is_ok() {
            quoted.trim_matches('"').into()
        } else {
            quoted
        })
    }

    fn assign(&mut self, bus: &mut Bus, variable: &str, expression: &str) -> Result<(), String> {
        let outcome = self.perform_aside(bus, &format!("LET {variable}={expression}"));
        outcome.map_err(|error| error.message().into())
    }
}
