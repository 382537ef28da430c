//! FOR and WHILE. Each is paired with its NEXT or WEND by counting, before the loop starts,
//! unless the dialect is too early for that.

use crate::basic::microsoft::compiler::{Missing, Then};
use crate::basic::microsoft::engine::{Destination, Loop, Op, Part, Position};
use crate::basic::microsoft::text::Landing;
use crate::basic::microsoft::{
    Compiler, Dialect, Error, Keyword, Kind, LineNumber, Outcome, Parsed, Rom,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("FOR variable = first TO last [STEP step]", "Repeats up to NEXT while counting; not at all if first is past last.", count),
        Keyword::word("TO", "FOR variable = first TO last", "Comes before the last value of a FOR."),
        Keyword::word("STEP", "FOR ... STEP step", "Comes before the step of a FOR, or makes a point relative to the last."),
        Keyword::compiled_statement("NEXT [variable [, variable]...]", "Ends the body of a FOR.", next),
        Keyword::compiled_statement("WHILE condition", "Repeats up to WEND for as long as the condition is not zero.", repeat),
        Keyword::compiled_statement("WEND", "Ends the body of a WHILE.", wend),
    ]
}

fn count<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let name = c.name()?;
    let kind = name.kind();
    c.scalar(&name, Missing::Make)?;
    c.expect("=")?;
    if D::LANGUAGE.pairs_loops {
        c.expression()?;
    } else {
        // The variable is set before the limit is worked out.
        c.borrow(0)?;
        c.expression()?;
        c.store(kind)?;
        c.borrow(0)?;
        c.load(kind)?;
    }
    if kind == Kind::Double || kind == Kind::String {
        return Err(Error::TYPE_MISMATCH);
    }
    c.convert(kind)?;
    c.expect("TO")?;
    c.expression()?;
    c.convert(kind)?;
    if c.take("STEP") {
        c.expression()
    } else {
        c.mark(1)
    }?;
    c.convert(kind)?;
    c.spend(D::COSTS.start_loop);

    if !D::LANGUAGE.pairs_loops {
        return start(c, kind, 0);
    }
    let found = c.text().find_closing(c.position.line, "FOR", "NEXT");
    let Landing { line, at: key } = found.ok_or(Error::FOR_WITHOUT_NEXT)?;
    let mut after = c.ram.cursor(key);
    if c.ram
        .read_name(&mut after)
        .is_some_and(|named| named != name)
    {
        c.mark(line.0)?;
        c.then = Then::Nowhere;
        return c.call(4, wrong_variable);
    }
    let skipped = if after.take(",") {
        Position { line, ..c.position }.at(Part::MoreNext(after.at()))
    } else {
        after.skip_statement();
        Position::new(line, after.at())
    };
    start(c, kind, key)?;
    c.jump(Destination::Position(skipped));
    Ok(())
}

/// Starts the loop whose operands are on the stack.
fn start<D: Dialect>(c: &mut Compiler<D>, kind: Kind, key: u16) -> Parsed {
    let body = c.end()?;
    let [step, limit, start, variable] =
        [c.pop()?, c.pop()?, c.pop()?, c.pop()?].map(|it| it.place);
    c.code.emit_loop(Loop {
        kind,
        key,
        variable,
        start,
        limit,
        step,
        body,
    });
    Ok(())
}

/// The original finds this at the FOR, and blames the NEXT.
fn wrong_variable<D: Dialect>(rom: &mut Rom<D>, line: LineNumber) -> Outcome {
    rom.ram().set_current_line(line);
    Error::NEXT_WITHOUT_FOR.into()
}

pub(in crate::basic::microsoft) fn next<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let key = c.at;
    let follows_comma = matches!(c.position.part, Part::MoreNext(_));
    if c.at_end() && !follows_comma {
        c.mark(0)?;
    } else {
        let name = c.name()?;
        c.scalar(&name, Missing::Make)?;
    }
    let variable = c.pop()?.place;
    c.spend(D::COSTS.next);
    c.emit(Op::Next { key, variable });
    if c.take(",") {
        c.then = Then::At(c.position.at(Part::MoreNext(c.at)));
    }
    Ok(())
}

fn repeat<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let found = c.text().find_closing(c.position.line, "WHILE", "WEND");
    let Landing { line, at: key } = found.ok_or(Error::WHILE_WITHOUT_WEND)?;
    let mut after = c.ram.cursor(key);
    after.skip_statement();
    let after = Position::new(line, after.at());
    c.expression()?;
    c.branch(false, Destination::Position(after))?;
    let (test, pc) = (c.position, c.start);
    c.emit(Op::While { key, test, pc });
    Ok(())
}

fn wend<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let key = c.at;
    c.end()?;
    c.spend(D::COSTS.jump);
    c.emit(Op::Wend { key });
    c.then = Then::Nowhere;
    Ok(())
}
