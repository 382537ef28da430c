//! Trapping errors.

use super::flow::go_to;
use crate::basic::microsoft::engine::Position;
use crate::basic::microsoft::{
    Compiler, Dialect, End, Error, Flow, Handler, Keyword, LineNumber, Outcome, Parsed, Rom, Within,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("ON ERROR GOTO line", "Sends errors to a line instead of stopping; line 0 stops that.", on_error),
        Keyword::compiled_statement("RESUME [line]", "Ends an error handler, and tries the statement again or goes to a line.", resume),
        Keyword::statement("RESUME NEXT", "Ends an error handler, and goes on after the statement that failed.", resume_next),
        Keyword::statement("ERROR code", "Raises an error.", raise),
        Keyword::function("ERR", "The code of the last error.", code),
        Keyword::function("ERL", "The line of the last error, or 65535 for a direct command.", line),
    ]
}

fn on_error<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.handler_line()?;
    c.call(0, set_handler)
}

fn set_handler<D: Dialect>(rom: &mut Rom<D>, Handler(handler): Handler) -> Outcome {
    rom.basic.error_handler = handler;
    if handler.is_none() && rom.basic.failed_statement.is_some() {
        // The handler gives up, and its error is reported after all.
        let failed = LineNumber(line(rom)?);
        rom.ram().set_current_line(failed);
        let code = code(rom)?;
        let error = (0..=u8::MAX)
            .map(Error)
            .find(|error| D::error_code(*error) == code);
        return error.unwrap_or(Error(code)).into();
    }
    Ok(())
}

fn resume<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.text().line_number() == Some(LineNumber(0)) {
        c.line_number();
    }
    if c.at_end() {
        return c.call(0, |rom: &mut Rom<D>| leave_handler(rom).map(Flow::Jump));
    }
    c.call(0, |rom: &mut Rom<D>| leave_handler(rom).map(drop))?;
    go_to(c)
}

fn resume_next<D: Dialect>(rom: &mut Rom<D>, _: End) -> Outcome<Flow> {
    let failed = leave_handler(rom)?;
    let ram = rom.ram();
    let mut text = ram.cursor(failed.statement);
    let line = if text.take(":") {
        None
    } else {
        text.enter_line()
    };
    text.skip_statement();
    Ok(Flow::Jump(Position::new(
        line.unwrap_or(failed.line),
        text.at(),
    )))
}

/// Gives the statement that failed.
fn leave_handler<D: Dialect>(rom: &mut Rom<D>) -> Outcome<Position> {
    let Some(failed) = rom.basic.failed_statement.take() else {
        // Trapping this may lead straight back here.
        if !D::LANGUAGE.traps_stray_resume {
            rom.basic.error_handler = None;
        }
        return Error::RESUME_WITHOUT_ERROR.into();
    };
    rom.ram().set_byte(D::LAYOUT.error_code, 0);
    Ok(failed)
}

fn raise<D: Dialect>(_: &mut Rom<D>, Within(code): Within<1, 255>, _: End) -> Outcome {
    Error(code as u8).into()
}

fn code<D: Dialect>(rom: &mut Rom<D>) -> Outcome<u8> {
    Ok(rom.ram().byte(D::LAYOUT.error_code))
}

fn line<D: Dialect>(rom: &mut Rom<D>) -> Outcome<u16> {
    Ok(rom.ram().word(D::LAYOUT.error_line))
}
