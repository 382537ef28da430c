//! What each byte of the data segment is.

use emu_core::debug::Region;

use super::variables::{self, Array};
use super::{Described, address, offset, spell};
use crate::basic::microsoft::memory::Record;
use crate::basic::microsoft::{Descriptor, Kind, Layout, Ram, Token};

pub(super) fn regions<D: Described>(ram: &Ram<D>) -> Vec<Region> {
    let layout = D::LAYOUT;
    let after = |pointer| ram.word(pointer).saturating_add(1);
    let lowest = fields(&layout).map(|(start, ..)| start).into_iter().min();
    let starts = [
        ("BASIC's own data", lowest.unwrap_or_default()),
        ("file buffers", layout.file_blocks),
        ("program", ram.word(layout.program)),
        ("variables", ram.word(layout.scalars)),
        ("arrays", ram.word(layout.arrays)),
        ("free space", ram.word(layout.free_start)),
        (
            "strings",
            after(D::LANGUAGE.string_floor.unwrap_or(layout.free_end)),
        ),
        ("BASIC's stack", after(layout.strings_end)),
        ("", after(layout.memory_top)),
    ];
    let region = |&[(name, start), (_, end)]: &[_; 2]| {
        Region::new(name, address::<D>(start), address::<D>(end))
    };
    starts.array_windows().map(region).collect()
}

pub(super) fn describe<D: Described>(ram: &Ram<D>, at: u16) -> Option<String> {
    let is_between = |start, end| (ram.word(start)..ram.word(end)).contains(&at);
    let layout = D::LAYOUT;
    let mut fields = fields(&layout).into_iter();
    if is_between(layout.program, layout.scalars) {
        program_byte(ram, at)
    } else if is_between(layout.scalars, layout.free_start) {
        variable_byte(ram, at)
    } else if let Some((.., name)) = fields.find(|(start, size, _)| at.wrapping_sub(*start) < *size)
    {
        Some(name.into())
    } else {
        string_byte(ram, at)
    }
}

/// Where each lies, its size, and what it is.
fn fields(layout: &Layout) -> [(u16, u16, &'static str); 14] {
    [
        (layout.error_code, 1, "ERR"),
        (layout.error_line, 2, "ERL"),
        (layout.current_line, 2, "number of the running line"),
        (layout.memory_top, 2, "pointer to the top of the stack"),
        (layout.program, 2, "pointer to the program"),
        (layout.scalars, 2, "pointer to the variables"),
        (layout.arrays, 2, "pointer to the arrays"),
        (layout.free_start, 2, "pointer to the start of free space"),
        (layout.free_end, 2, "pointer to the end of free space"),
        (layout.strings_end, 2, "pointer to the end of the strings"),
        (layout.next_data, 2, "pointer to where READ goes on"),
        (layout.default_types, 26, "default type of a letter"),
        (layout.option_base, 1, "OPTION BASE"),
        (layout.direct_line, 256, "tokens of the direct command"),
    ]
}

fn program_byte<D: Described>(ram: &Ram<D>, at: u16) -> Option<String> {
    let line = ram.line_at(at).filter(|line| at < ram.word(line.address));
    let Some(line) = line else {
        return Some("end of the program".into());
    };
    let what = match at - line.address {
        0 | 1 => "link to the next line".into(),
        2 | 3 => "line number".into(),
        _ => token_at(ram, line.tokens(), at),
    };
    Some(format!("line {}, {what}", line.number))
}

fn token_at<D: Described>(ram: &Ram<D>, tokens: u16, at: u16) -> String {
    let (mut text, mut is_remark) = (ram.cursor(tokens), false);
    loop {
        text.skip_blanks();
        if at < text.at() {
            return "blank".into();
        }
        let what = match text.next() {
            _ if ram.byte(at) == 0 && is_remark => return "end of the line".into(),
            _ if is_remark => return "remark".into(),
            Token::EndOfLine => return "end of the line".into(),
            Token::Character(b'"') => {
                text.rest_of_string();
                "string constant".into()
            }
            Token::Character(code) => format!("character {}", D::decode(code)),
            Token::Word(word) => {
                is_remark = word == "REM";
                format!("token {word}")
            }
            Token::Number(number) => format!("constant {}", spell::<D>(number)),
            Token::Line(number) => format!("reference to line {number}"),
            Token::LinePointer(to) => format!("pointer to line {}", text.number_of_line_after(to)),
        };
        if at < text.at() {
            return what;
        }
    }
}

fn variable_byte<D: Described>(ram: &Ram<D>, at: u16) -> Option<String> {
    let holds = |record: &Record| (record.start..record.end).contains(&at);
    let scalar = ram.scalars().find(holds);
    let record = scalar.or_else(|| ram.arrays().find(holds))?;
    let name = ram.name_of(record)?;
    if let Some(variable) = variables::holding(ram, at) {
        let part = match (name.kind(), at - offset::<D>(variable.bytes.start)?) {
            (Kind::String, 0) => "length",
            (Kind::String, _) => "address of the characters",
            (Kind::Integer, 0) => "low byte",
            (Kind::Integer, _) => "high byte",
            (Kind::Single, 3) | (Kind::Double, 7) => "exponent",
            (Kind::Single, 2) | (Kind::Double, 6) => "sign and mantissa",
            _ => "mantissa",
        };
        return Some(format!("{}, {part}", variable.name));
    }
    let part = match at.checked_sub(record.body) {
        None if at == record.start => "type",
        None => "name",
        Some(_) if scalar.is_some() => "address of the definition",
        Some(0 | 1) => "size",
        Some(2) => "number of dimensions",
        Some(_) => "extent of a dimension",
    };
    let brackets = if scalar.is_some() { "" } else { "()" };
    Some(format!("{name}{brackets}, {part}"))
}

fn string_byte<D: Described>(ram: &Ram<D>, at: u16) -> Option<String> {
    let scalars = ram.scalars().filter(|record| ram.holds_strings(*record));
    let arrays = ram.arrays().filter(|record| ram.holds_strings(*record));
    let arrays = arrays.filter_map(|record| Array::of(ram, record));
    let elements = arrays.flat_map(|array| array.elements.step_by(Kind::String.size().into()));
    let mut descriptors = scalars.map(|record| record.body).chain(elements);
    descriptors.find_map(|descriptor| {
        let span = ram.span(Descriptor(descriptor));
        let index = at
            .checked_sub(span.address)
            .filter(|it| *it < span.length.into())?;
        let name = variables::holding(ram, descriptor)?.name;
        Some(format!("{name}, character {}", index + 1))
    })
}
