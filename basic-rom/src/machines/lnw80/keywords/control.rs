//! LNWBASIC's loops, labels and computed jumps, and statements in strings.

use serde::{Deserialize, Serialize};

use super::Keyword;
use crate::basic::microsoft::keywords::math::whole_of;
use crate::basic::microsoft::values::real;
use crate::basic::microsoft::{
    Cursor, Dialect, Error, Flow, Kind, Line, LineNumber, Outcome, Parenthesized, Parsed, Position,
    Text,
};
use crate::basic::numbers::{Number, Single};
use crate::machines::lnw80::{Compiler, Lnw, Rom, errors, map};

const DEEPEST_LOOP: usize = 10;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::compiled_statement("DO", "Starts a loop that UNTIL ends. Ten can be nested.", start_loop),
        Keyword::statement("UNTIL (condition)", "Goes back to the last DO while the condition is zero.", until),
        Keyword::compiled_statement("#\"label\"", "Names the line that it starts.", |c| c.read(label).map(drop).ok_or(Error::SYNTAX)),
        Keyword::compiled_statement("GTO {line|#\"label\"}", "Goes on at a line, whose number may be an expression.", go_to),
        Keyword::compiled_statement("GSUB {line|#\"label\"}", "Calls the subroutine at such a line.", go_sub),
        Keyword::compiled_statement("REST {line|#\"label\"}", "Sends READ to the DATA in such a line.", |c| target(c).and_then(|()| c.call(0, restore))),
        Keyword::compiled_statement("XSTR$(string)", "Runs the statements in a string, which must not lead to another XSTR$.", execute),
    ]
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::machines::lnw80) struct Control {
    /// Where the body of each DO starts.
    loops: Vec<Position>,
    /// The statement after the last XSTR$.
    after_string: Option<Position>,
}

fn start_loop(c: &mut Compiler) -> Parsed {
    let body = c.start_clause();
    c.call(0, move |rom: &mut Rom| {
        let loops = &mut rom.dialect.control.loops;
        if loops.len() >= DEEPEST_LOOP {
            return Error::OVERFLOW.into();
        }
        loops.push(body);
        Ok(())
    })
}

fn until(rom: &mut Rom, Parenthesized(condition): Parenthesized<Number>) -> Outcome<Flow> {
    let loops = &mut rom.dialect.control.loops;
    let Some(&body) = loops.last() else {
        // LNWBASIC's own errors cannot be trapped.
        rom.basic.error_handler = None;
        return errors::UNTIL_WITHOUT_DO.into();
    };
    if real(condition) == 0.0 {
        return Ok(Flow::Jump(body));
    }
    loops.pop();
    Ok(Flow::Next)
}

/// Reads a label after its `#`.
fn label(text: &mut Cursor) -> Option<Vec<u8>> {
    let rest = text.take("\"").then(|| text.rest())?;
    Some(rest[..text.rest_of_string().1].into())
}

/// Leaves a line's number on the stack, as a single.
fn target(c: &mut Compiler) -> Parsed {
    c.spend(Lnw::COSTS.jump);
    if !c.take("#") {
        return c.parameter::<Single>();
    }
    let (wanted, ram) = (c.read(label).ok_or(Error::SYNTAX)?, c.ram());
    let line = ram.lines().find(|line| {
        let mut text = ram.cursor(line.tokens());
        text.take("#") && label(&mut text).as_ref() == Some(&wanted)
    });
    c.mark(line.ok_or(Error::UNDEFINED_LINE_NUMBER)?.number.0)?;
    c.convert(Kind::Single)
}

pub(super) fn line_number(number: Single) -> Result<LineNumber, Error> {
    let whole = whole_of::<Lnw>(Number::Single(number)).and_then(|it| it.try_into().ok());
    whole.map(LineNumber).ok_or(Error::ILLEGAL_FUNCTION_CALL)
}

fn find(rom: &mut Rom, number: Single) -> Result<Line, Error> {
    rom.ram().find_line(line_number(number)?)
}

fn jump(line: Line) -> Outcome<Flow> {
    Ok(Flow::Jump(Position::of_line(line.entrance())))
}

fn go_to(c: &mut Compiler) -> Parsed {
    target(c)?;
    c.call(0, |rom: &mut Rom, number: Single| jump(find(rom, number)?))
}

fn go_sub(c: &mut Compiler) -> Parsed {
    target(c)?;
    let back = c.after_statement();
    c.call(0, move |rom: &mut Rom, number: Single| {
        let line = find(rom, number)?;
        rom.basic.frames.push_call(back)?;
        jump(line)
    })
}

fn restore(rom: &mut Rom, number: Single) -> Outcome {
    let (line, mut ram) = (find(rom, number)?, rom.ram());
    let items = ram.data_after(line.entrance());
    if items.and_then(|items| ram.line_at(items)) != Some(line) {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    ram.set_word(Lnw::LAYOUT.next_data, line.entrance());
    Ok(())
}

/// The string is laid out as a line, and after it a line with a bare `XSTR$` that leads back. So
/// an IF or a REM can skip the rest of it.
fn execute(c: &mut Compiler) -> Parsed {
    if map::EXECUTED.contains(&c.text().at()) {
        if !c.at_end() {
            return Err(Error::OVERFLOW);
        }
        return c.call(0, |rom: &mut Rom| {
            Ok(Flow::Jump(
                rom.dialect.control.after_string.ok_or(Error::SYNTAX)?,
            ))
        });
    }
    c.parameter::<Parenthesized<Text>>()?;
    let after = c.end()?;
    c.call(0, move |rom: &mut Rom, text: Text| {
        let mut frames = rom.basic.frames.iter();
        if frames.any(|frame| frame.is_call() && map::EXECUTED.contains(&frame.resume.statement)) {
            return Error::OVERFLOW.into();
        }
        let spellings = &Lnw::vocabulary().spellings;
        let (tokens, way_back) = (spellings.crunch(&text), spellings.crunch(b"XSTR$"));
        let number = after.line.0.to_le_bytes();
        let lines = [b":", &tokens[..], &[0, 1, 1], &number, &way_back, &[0; 3]].concat();
        if lines.len() > map::EXECUTED.len() {
            return Error::STRING_TOO_LONG.into();
        }
        rom.spend(Lnw::COSTS.call * text.len() as u32);
        rom.ram().set_text(map::EXECUTED.start, &lines);
        rom.dialect.control.after_string = Some(after);
        Ok(Flow::Jump(Position::new(after.line, map::EXECUTED.start)))
    })
}
