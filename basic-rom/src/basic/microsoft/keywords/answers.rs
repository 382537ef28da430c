//! INPUT in the early BASICs, which assign each item as they come to it.
//!
//! What is left of the answer starts with a comma if it has another item.

use super::data::Item;
use crate::basic::microsoft::engine::Position;
use crate::basic::microsoft::{
    Compiler, Dialect, Error, Flow, LineKind, Outcome, Parsed, Rom, Text, Variable,
};

const ENDS: &[u8] = b",:";

/// `INPUT ["prompt";] variable [, variable]...`
pub(crate) fn input<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.sees("\"") {
        c.literal()?;
        c.expect(";")?;
    } else {
        c.mark(D::LAYOUT.zeros)?;
    }
    c.call(0, |rom: &mut Rom<D>, prompt: Text| {
        if rom.is_direct() {
            return Error::ILLEGAL_DIRECT.into();
        }
        rom.basic.answer.clear();
        D::print(rom, &prompt)
    })?;
    let (again, after, mut question) = (c.position, c.after_statement(), "? ");
    c.list(|c| {
        let question = std::mem::replace(&mut question, "?? ");
        c.call(0, move |rom: &mut Rom<D>| ask(rom, question))?;
        c.call(0, move |rom: &mut Rom<D>| await_items(rom, after))?;
        c.statement_of(move |rom: &mut Rom<D>, variable: Variable| {
            if assign(rom, variable)? {
                return Ok(Flow::Next);
            }
            D::warn(rom, "?REDO");
            Ok(Flow::Jump(again))
        })
    })?;
    c.call(0, finish)
}

/// The variables of an INPUT whose one line comes from `read`, and cannot be asked for again.
pub(crate) fn input_from<D: Dialect>(
    c: &mut Compiler<D>,
    read: fn(&mut Rom<D>) -> Outcome<Text>,
    bad_data: Error,
) -> Parsed {
    c.call(0, move |rom: &mut Rom<D>| {
        rom.basic.answer = [b",", read(rom)?.as_slice()].concat();
        Ok(())
    })?;
    c.list(|c| {
        c.statement_of(move |rom: &mut Rom<D>, variable: Variable| {
            if !has_item(rom) {
                return Error::OUT_OF_DATA.into();
            }
            Ok(assign(rom, variable)?.then_some(()).ok_or(bad_data)?)
        })
    })?;
    c.call(0, finish)
}

fn has_item<D: Dialect>(rom: &Rom<D>) -> bool {
    rom.basic.answer.starts_with(b",")
}

fn ask<D: Dialect>(rom: &mut Rom<D>, question: &str) -> Outcome {
    if !has_item(rom) {
        D::print(rom, question.as_bytes())?;
        D::begin_line(rom, LineKind::Answer { ends_line: true });
    }
    Ok(())
}

/// An empty answer leaves the rest of the variables as they are.
fn await_items<D: Dialect>(rom: &mut Rom<D>, after: Position) -> Outcome<Flow> {
    if !has_item(rom) {
        let line = D::read_line(rom)?;
        if line.is_empty() {
            return Ok(Flow::Jump(after));
        }
        rom.basic.answer = [b",", line.as_slice()].concat();
    }
    Ok(Flow::Next)
}

/// Says whether the item suited the variable.
fn assign<D: Dialect>(rom: &mut Rom<D>, variable: Variable) -> Outcome<bool> {
    let answer = std::mem::take(&mut rom.basic.answer);
    let items = answer.get(1..).unwrap_or_default();
    let item = Item::scan::<D>(items, variable.kind, ENDS);
    rom.assign_item(variable, &items[item.characters])?;
    rom.basic.answer = item.end.map(|end| items[end..].into()).unwrap_or_default();
    Ok(item.end.is_some())
}

fn finish<D: Dialect>(rom: &mut Rom<D>) -> Outcome {
    if !std::mem::take(&mut rom.basic.answer).is_empty() {
        D::warn(rom, "?Extra ignored");
    }
    Ok(())
}
