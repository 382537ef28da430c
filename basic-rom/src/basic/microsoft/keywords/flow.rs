//! Jumps, decisions, subroutines and stopping.

use crate::basic::microsoft::compiler::Then;
use crate::basic::microsoft::engine::{Destination, Op, Part, Position};
use crate::basic::microsoft::{Compiler, Dialect, End, Error, Flow, Keyword, Outcome, Parsed, Rom};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("GOTO line", "Goes on at a line.", go_to),
        Keyword::compiled_statement("GOSUB line", "Calls the subroutine at a line.", go_sub),
        Keyword::compiled_statement("RETURN [line]", "Leaves a subroutine, for the statement after its GOSUB or for a line.", return_from),
        Keyword::compiled_statement("ON n {GOTO|GOSUB} line [, line]...", "Jumps to, or calls, the nth line of the list; does nothing if there is none.", choose),
        Keyword::compiled_statement("IF condition THEN {statements|line} [ELSE {statements|line}]", "Runs the rest of the line only if the condition is not zero.", condition),
        Keyword::word("THEN", "IF condition THEN {statements|line}", "Starts what IF does when its condition is true."),
        Keyword::compiled_statement("ELSE {statements|line}", "Starts what IF does when its condition is false.", remark),
        Keyword::compiled_statement("REM remark", "Makes the rest of the line a remark. An apostrophe does too.", remark),
        Keyword::compiled_statement("END", "Closes all files and ends the program.", |c| ending(c, end)),
        Keyword::compiled_statement("STOP", "Interrupts the program, so that CONT can go on with it.", |c| ending(c, stop)),
        Keyword::statement("CONT", "Goes on after STOP, END, an error or a break.", go_on),
        Keyword::statement("TRON", "Prints the number of each line as it starts.", |rom: &mut Rom<D>| set_tracing(rom, true)),
        Keyword::statement("TROFF", "Stops printing line numbers.", |rom: &mut Rom<D>| set_tracing(rom, false)),
    ]
}

/// Reads a line number, if one comes next, as a jump's destination.
fn destination<D: Dialect>(c: &mut Compiler<D>) -> Option<Destination> {
    c.read(|text| text.skip_blanks());
    let token = c.at;
    c.line_number().map(|_| Destination::Line(token))
}

/// The same where one must come. No digits at all spell line 0.
fn required_destination<D: Dialect>(c: &mut Compiler<D>) -> Option<Destination> {
    let is_spelled = D::vocabulary().spellings.is_crunched;
    destination(c).or(is_spelled.then_some(Destination::Line(c.at)))
}

pub(super) fn go_to<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let line = required_destination(c).ok_or(Error::SYNTAX)?;
    c.spend(D::COSTS.jump);
    c.jump(line);
    c.then = Then::Nowhere;
    Ok(())
}

fn go_sub<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let line = required_destination(c).ok_or(Error::SYNTAX)?;
    let (back, target) = (c.after_statement(), c.link(line));
    c.spend(D::COSTS.jump);
    c.emit(Op::Gosub {
        target,
        back,
        skip: 0,
    });
    c.then = Then::At(back);
    Ok(())
}

fn return_from<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.at_end() {
        c.emit(Op::Return);
        c.then = Then::Nowhere;
        return Ok(());
    }
    c.call(0, leave_subroutine)?;
    go_to(c)
}

pub(crate) fn leave_subroutine<D: Dialect>(rom: &mut Rom<D>) -> Outcome {
    if let (_, Some(trap)) = rom.basic.frames.leave_subroutine()? {
        rom.basic.traps.handler_returned(trap);
    }
    Ok(())
}

fn choose<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<u8>()?;
    let calls = c.take("GOSUB");
    if !calls {
        c.expect("GOTO")?;
    }
    let mut lines = vec![required_destination(c)];
    while lines.len() < 200 && c.take(",") {
        lines.push(required_destination(c));
    }
    // Rubbish after the list is an error only when no line is chosen.
    let (back, count, text) = (c.after_statement(), lines.len() as u8, c.at);
    let rubbish = (!c.at_end()).then_some(Op::Raise {
        error: Error::SYNTAX,
        text,
    });
    let index = c.pop()?.place;
    c.spend(D::COSTS.jump);
    c.emit(Op::Choose { index, count });
    for (later, line) in (0..count).rev().zip(lines) {
        let skip = later + u8::from(rubbish.is_some());
        let op = match line.map(|line| c.link(line)) {
            Some(target) if calls => Op::Gosub { target, back, skip },
            Some(target) => Op::Jump(target),
            None => Op::Raise {
                error: Error::SYNTAX,
                text,
            },
        };
        c.emit(op);
    }
    rubbish.into_iter().for_each(|op| c.emit(op));
    c.then = Then::At(back);
    Ok(())
}

fn condition<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.expression()?;
    c.take(",");
    if !c.take("GOTO") && !c.take("THEN") && D::LANGUAGE.needs_then {
        return Err(Error::SYNTAX);
    }
    let mut rest = c.text();
    let otherwise = match rest.skip_to_else() {
        true => c.position.at(Part::Clause(rest.at())),
        false => Position::new(c.position.line, rest.at()),
    };
    let then = c.position.at(Part::Clause(c.at));
    c.take("GOTO");
    c.then = match destination(c) {
        Some(line) => {
            c.spend(D::COSTS.jump / 2);
            c.branch(true, line)?;
            Then::At(otherwise)
        }
        None => {
            c.branch(false, Destination::Position(otherwise))?;
            Then::At(then)
        }
    };
    Ok(())
}

/// What follows THEN or ELSE.
pub(in crate::basic::microsoft) fn clause<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    match c.text().line_number() {
        Some(_) => go_to(c),
        None => c.statement(),
    }
}

fn remark<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.pass_over(|text| text.skip_line());
    Ok(())
}

/// Compiles a statement that needs to know where the next one starts.
fn ending<D: Dialect>(
    c: &mut Compiler<D>,
    routine: fn(&mut Rom<D>, u16) -> Outcome<Flow>,
) -> Parsed {
    let next = c.end()?;
    c.mark(next.statement)?;
    c.then = Then::Nowhere;
    c.call(0, routine)
}

fn end<D: Dialect>(rom: &mut Rom<D>, next: u16) -> Outcome<Flow> {
    rom.basic.failed_statement = None;
    rom.close_files()?;
    run_out(rom, next)
}

fn stop<D: Dialect>(rom: &mut Rom<D>, next: u16) -> Outcome<Flow> {
    let line = rom.ram().current_line();
    rom.stop(Position::new(line, next));
    Ok(Flow::Leave)
}

/// What stands where the text runs out.
pub(in crate::basic::microsoft) fn end_of_program<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    ending(c, run_out)
}

fn run_out<D: Dialect>(rom: &mut Rom<D>, next: u16) -> Outcome<Flow> {
    if !rom.is_direct() {
        if rom.basic.failed_statement.is_some() {
            return Error::NO_RESUME.into();
        }
        rom.basic.stopped_at = Some(Position::new(rom.ram().current_line(), next));
    }
    Ok(Flow::Ready)
}

fn go_on<D: Dialect>(rom: &mut Rom<D>, _: End) -> Outcome<Flow> {
    let position = rom.basic.stopped_at.ok_or(Error::CANT_CONTINUE)?;
    rom.basic.program_failed = false;
    Ok(Flow::Jump(position))
}

pub(crate) fn set_tracing<D: Dialect>(rom: &mut Rom<D>, on: bool) -> Outcome {
    if std::mem::replace(&mut rom.basic.tracing, on) || on {
        rom.basic.index.outdate_code();
    }
    Ok(())
}

pub(in crate::basic::microsoft) fn trace<D: Dialect>(rom: &mut Rom<D>) -> Outcome {
    let line = rom.ram().current_line();
    D::print(rom, format!("[{line}]").as_bytes())
}
