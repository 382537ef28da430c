//! Listing and changing the program.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::basic::microsoft::memory::{Line, Lines};
use crate::basic::microsoft::shell::OpenFiles;
use crate::basic::microsoft::{
    Arguments, Channel, Compiler, Dialect, End, Error, Flow, Form, Keyword, LineNumber, Outcome,
    Parameter, Parsed, Rom, Text, Wait,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::statement("LIST [first][-[last]] [, name]", "Shows lines of the program, or writes them to a file. A full stop is the current line.", list),
        Keyword::statement("LLIST [first][-[last]]", "Prints lines of the program.", |rom: &mut Rom<D>, lines: Range, _: End| list_to(rom, lines, Channel::Printer)),
        Keyword::compiled_statement("EDIT line", "Shows a line with the cursor on it.", edit),
        Keyword::compiled_statement("AUTO [first] [, [step]]", "Numbers the lines as they are typed, until a break.", auto),
        Keyword::statement("DELETE [first][-[last]]", "Removes lines.", delete),
        Keyword::compiled_statement("RENUM [new] [, [old] [, step]]", "Renumbers the lines from old on, and all that refers to them.", renumber),
        Keyword::statement("NEW", "Forgets the program and its variables.", |rom: &mut Rom<D>, _: End| rom.new_program().map(|()| Flow::Ready)),
    ]
}

/// A line number that may be left out, or be a full stop.
#[derive(Clone, Copy, PartialEq)]
enum Given {
    Nothing,
    Current,
    Line(LineNumber),
}

impl Given {
    const NOTHING: i32 = -1;
    const CURRENT: i32 = -2;

    fn or<D: Dialect>(self, rom: &Rom<D>, default: u16) -> LineNumber {
        match self {
            Self::Nothing => LineNumber(default),
            Self::Current => rom.basic.last_line,
            Self::Line(line) => line,
        }
    }
}

impl Parameter for Given {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        let given = match c.line_number() {
            Some(line) => line.0.into(),
            None if c.take(".") => Self::CURRENT,
            None => Self::NOTHING,
        };
        c.mark(given)
    }

    fn take(arguments: &mut Arguments) -> Self {
        match arguments.whole() {
            Self::NOTHING => Self::Nothing,
            Self::CURRENT => Self::Current,
            line => Self::Line(LineNumber(line as u16)),
        }
    }
}

/// `[first][-[last]]`.
#[derive(Clone, Copy)]
pub(super) struct Range(Given, Given);

impl Range {
    fn resolve<D: Dialect>(self, rom: &Rom<D>) -> RangeInclusive<LineNumber> {
        self.0.or(rom, 0)..=self.1.or(rom, u16::MAX)
    }

    pub(super) fn has_last(self) -> bool {
        self.1 != Given::Nothing
    }

    /// The lines to delete: there must be some, and a last one that is named must exist.
    pub(super) fn to_delete<D: Dialect>(
        self,
        rom: &mut Rom<D>,
    ) -> Outcome<RangeInclusive<LineNumber>> {
        let range = self.resolve(rom);
        let has_some = rom
            .ram()
            .line_from(*range.start())
            .is_some_and(|line| range.contains(&line.number));
        let has_last = !self.has_last() || rom.ram().find_line(*range.end()).is_ok();
        Ok((has_some && has_last)
            .then_some(range)
            .ok_or(Error::ILLEGAL_FUNCTION_CALL)?)
    }
}

impl Parameter for Range {
    fn parse<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
        c.parameter::<Given>()?;
        if c.take("-") {
            c.parameter::<Given>()
        } else {
            c.borrow(c.depth() - 1)
        }
    }

    fn take(arguments: &mut Arguments) -> Self {
        Self(arguments.take(), arguments.take())
    }
}

fn list<D: Dialect>(rom: &mut Rom<D>, lines: Range, name: Option<Text>, _: End) -> Outcome<Flow> {
    let Some(name) = name else {
        return list_to(rom, lines, Channel::Screen);
    };
    let range = lines.resolve(rom);
    super::programs::save_as(rom, &name, Form::Text, |ram| {
        let lines = ram.lines().skip_while(|line| line.number < *range.start());
        ram.listing(lines.take_while(|line| line.number <= *range.end()))
    })
}

/// Lists a line at a time, so that the user can pause it or break in.
fn list_to<D: Dialect>(rom: &mut Rom<D>, lines: Range, channel: Channel) -> Outcome<Flow> {
    rom.require_unprotected()?;
    rom.ready_to_write(channel)?;
    let range = lines.resolve(rom);
    let next = match rom.basic.listed.take() {
        Some(last) => rom.ram().lines_from(last).nth(1),
        None => rom.ram().line_from(*range.start()),
    };
    let Some(line) = next.filter(|line| line.number <= *range.end()) else {
        return Ok(Flow::Ready);
    };
    let text = rom.ram().listed(line);
    if channel == Channel::Screen {
        D::list(rom, &text)?;
    } else {
        rom.write(channel, &text)?;
        rom.end_line(channel)?;
    }
    rom.spend(D::COSTS.digits);
    // The range may name the current line, which must not move until the end.
    if lines.1 != Given::Current {
        rom.basic.last_line = line.number;
    }
    rom.basic.listed = Some(line.address);
    Wait::Until(rom.bus.now()).into()
}

fn edit<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Given>()?;
    c.end().map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
    c.call(0, |rom: &mut Rom<D>, line: Given| {
        rom.require_unprotected()?;
        let number = line.or(rom, 0);
        let line = rom.ram().find_line(number)?;
        rom.offer(line, None);
        Ok(Flow::Leave)
    })
}

fn auto<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Given>()?;
    let has_comma = c.take(",");
    c.parameter::<Given>()?;
    c.end()?;
    c.call(0, move |rom: &mut Rom<D>, first: Given, step: Given| {
        rom.require_unprotected()?;
        let (default_first, default_step) = if has_comma {
            (0, rom.basic.auto_step)
        } else {
            (10, 10)
        };
        rom.basic.auto_step = match step.or(rom, default_step).0 {
            0 => return Error::ILLEGAL_FUNCTION_CALL.into(),
            step => step,
        };
        rom.prompt(Some(first.or(rom, default_first).0));
        Ok(Flow::Leave)
    })
}

fn delete<D: Dialect>(rom: &mut Rom<D>, lines: Range, _: End) -> Outcome<Flow> {
    let range = lines.to_delete(rom)?;
    let image = rom.ram().edited_program(Some(range), &Lines::new());
    rom.replace_program(&image, OpenFiles::Close)?;
    rom.basic.program_changed = true;
    Ok(Flow::Ready)
}

fn renumber<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Given>()?;
    if c.take(",") {
        c.parameter::<Given>()
    } else {
        c.mark(Given::NOTHING)
    }?;
    let step = if c.take(",") {
        c.line_number().map_or(0, |step| step.0)
    } else {
        10
    };
    c.end()?;
    c.call(0, move |rom: &mut Rom<D>, new: Given, old: Given| {
        let (new, old) = (new.or(rom, 10), old.or(rom, 0));
        let lines: Vec<Line> = rom.ram().lines().collect();
        let (kept, moved) =
            lines.split_at(lines.iter().take_while(|line| line.number < old).count());
        let numbers = (new.0..=LineNumber::LAST.0)
            .step_by(usize::from(step).max(1))
            .map(LineNumber);
        if step == 0
            || numbers.len() < moved.len()
            || kept.last().is_some_and(|line| line.number >= new)
        {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        apply_numbers(rom, &moved.iter().copied().zip(numbers).collect::<Vec<_>>());
        Ok(Flow::Ready)
    })
}

/// Gives lines new numbers. Their addresses stay, so a stopped program can go on.
fn apply_numbers<D: Dialect>(rom: &mut Rom<D>, changes: &[(Line, LineNumber)]) {
    let numbers: HashMap<_, _> = changes
        .iter()
        .map(|(line, new)| (line.number, *new))
        .collect();
    let renumber = |line: &mut LineNumber| *line = numbers.get(line).copied().unwrap_or(*line);
    for (line, token, mut target) in rom.ram().references() {
        if target == LineNumber(0) && is_after_error(rom, line, token) {
            continue;
        }
        if rom.ram().find_line(target).is_err() {
            D::warn(rom, &format!("Undefined line {target} in {}", line.number));
        }
        renumber(&mut target);
        rom.ram().set_reference(token, target);
    }
    for (line, new) in changes {
        rom.ram().set_word(line.address.saturating_add(2), new.0);
    }
    let basic = &mut *rom.basic;
    let positions = basic
        .frames
        .positions_mut()
        .chain(&mut basic.stopped_at)
        .chain(&mut basic.failed_statement);
    let handlers = basic.traps.handlers_mut().chain(&mut basic.error_handler);
    positions
        .map(|position| &mut position.line)
        .chain(handlers)
        .for_each(renumber);
    basic.index.outdate_all();
    basic.program_changed = true;
}

/// Whether the number at `token` is that of an ON ERROR GOTO or a RESUME, where 0 names no line.
fn is_after_error<D: Dialect>(rom: &mut Rom<D>, line: Line, token: u16) -> bool {
    let ram = rom.ram();
    (line.tokens()..token).any(|at| {
        let mut text = ram.cursor(at);
        let is_word = text.take("RESUME") || text.take("ERROR") && text.take("GOTO");
        text.skip_blanks();
        is_word && text.at() == token
    })
}
