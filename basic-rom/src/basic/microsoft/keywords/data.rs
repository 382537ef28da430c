//! DATA and READ, and the items that they and INPUT are made of.

use std::ops::Range;

use crate::basic::microsoft::engine::Place;
use crate::basic::microsoft::memory::{Descriptor, Span};
use crate::basic::microsoft::text::read_number;
use crate::basic::microsoft::{
    Compiler, Dialect, Error, Keyword, Kind, LineNumber, Outcome, Parsed, Rom, Variable,
};
use crate::basic::numbers::Parsed as Numeral;

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("DATA item [, item]...", "Holds constants for READ.", pass_over),
        Keyword::compiled_statement("READ variable [, variable]...", "Assigns the next DATA items.", |c| c.list(|c| c.statement_of(read))),
        Keyword::compiled_statement("RESTORE [line]", "Sends READ back to the first DATA, or to the first from a line on.", restore),
    ]
}

/// An item of a list that commas separate.
pub(super) struct Item {
    /// Where its characters lie, without quotes and outer blanks.
    pub(super) characters: Range<usize>,
    /// What they spell, if a number was wanted.
    number: Option<Numeral>,
    /// Where its comma or the end of the list is, unless something else follows it.
    pub(super) end: Option<usize>,
}

impl Item {
    /// The item at the start of `text`, which ends at any of `ends` or where the text does.
    pub(super) fn scan<D: Dialect>(text: &[u8], kind: Kind, ends: &[u8]) -> Self {
        let count = |from: usize, test: &dyn Fn(u8) -> bool| {
            from + text[from..].iter().take_while(|byte| test(**byte)).count()
        };
        let is_blank = |byte| matches!(byte, b' ' | b'\t' | b'\n');
        let start = count(0, &is_blank);
        let number =
            (kind != Kind::String).then(|| read_number::<D::Arithmetic>(&text[start..], kind));
        let (characters, after) = if let Some(number) = &number {
            let end = start + number.length;
            (start..end, end)
        } else if text.get(start) == Some(&b'"') {
            let end = count(start + 1, &|byte| byte != b'"' && byte != 0);
            (
                start + 1..end,
                end + usize::from(text.get(end) == Some(&b'"')),
            )
        } else {
            let end = count(start, &|byte| !ends.contains(&byte));
            let blanks = text[start..end]
                .iter()
                .rev()
                .take_while(|byte| **byte == b' ' && D::LANGUAGE.trims_items);
            (start..end - blanks.count(), end)
        };
        let end = count(after, &is_blank);
        Self {
            characters,
            number,
            end: text
                .get(end)
                .is_none_or(|byte| ends.contains(byte))
                .then_some(end),
        }
    }
}

impl<D: Dialect> Rom<'_, D> {
    /// Assigns what was read: a copy of the characters, or the number that they spell.
    pub(crate) fn assign_item(&mut self, variable: Variable, characters: &[u8]) -> Outcome {
        if variable.kind != Kind::String {
            let number = read_number::<D::Arithmetic>(characters, variable.kind);
            return self.assign_number(variable, number);
        }
        self.spend(D::COSTS.string);
        let span = self.ram().store(characters)?;
        self.ram().set_span(Descriptor(variable.address), span);
        Ok(())
    }

    fn assign_number(&mut self, variable: Variable, numeral: Numeral) -> Outcome {
        let number = self.accept(numeral, variable.kind)?;
        self.ram()
            .set_number(Place::variable(variable.address), number);
        Ok(())
    }
}

pub(super) fn pass_over<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.pass_over(|text| _ = text.skip_statement());
    Ok(())
}

fn read<D: Dialect>(rom: &mut Rom<D>, variable: Variable) -> Outcome {
    let mut ram = rom.ram();
    let after_last = ram.word(D::LAYOUT.next_data);
    let start = match ram.byte(after_last) {
        b',' => after_last.saturating_add(1),
        _ => ram.data_after(after_last).ok_or(Error::OUT_OF_DATA)?,
    };
    let rest = ram.slice(start, (u16::MAX - start).min(u8::MAX.into()));
    let Item {
        characters,
        number,
        end,
    } = Item::scan::<D>(rest, variable.kind, b",:\0");
    if let Some(number) = number {
        rom.assign_number(variable, number)?;
    } else {
        let span = Span {
            length: characters.len() as u8,
            address: start + characters.start as u16,
        };
        ram.set_span(Descriptor(variable.address), span);
    }
    let mut ram = rom.ram();
    let Some(end) = end else {
        // The mistake is in the DATA, so that is the line to report.
        let line = ram
            .line_at(start)
            .map_or(ram.current_line(), |line| line.number);
        ram.set_current_line(line);
        return Error::SYNTAX.into();
    };
    ram.set_word(D::LAYOUT.next_data, start + end as u16);
    Ok(())
}

fn restore<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let entrance = if c.at_end() {
        c.ram.before_program()
    } else {
        let line = c.line_number().unwrap_or(LineNumber(0));
        c.ram.find_line(line)?.entrance()
    };
    c.call(0, move |rom: &mut Rom<D>| {
        rom.ram().set_word(D::LAYOUT.next_data, entrance);
        Ok(())
    })
}
