//! Where the printer's output goes, and the serial port.

use super::Keyword;
use crate::basic::microsoft::{Error, Form, LineKind, Outcome, Parsed, Text, Wait};
use crate::machines::lnw80::printer::{self, Despooling};
use crate::machines::lnw80::{Compiler, Lnw, Rom, console, dos, map};

/// Each question, the answers that it takes, and the bits that they set.
const QUESTIONS: [(&str, &[(u8, u8)]); 5] = [
    (
        "BAUD RATE (0=110, 1=134.5, 2=300*)",
        &[(b'0', 0), (b'1', 0), (b'2', 0)],
    ),
    ("PARITY (0=ENABLE*, 1=DISABLE)", &[(b'0', 0), (b'1', 0x08)]),
    ("STOP BITS (1*, 2)", &[(b'1', 0), (b'2', 0x10)]),
    (
        "WORD LENGTH (5, 6, 7*, 8)",
        &[(b'5', 0), (b'6', 0x40), (b'7', 0x20), (b'8', 0x60)],
    ),
    ("PARITY (0=ODD, 1=EVEN*)", &[(b'0', 0), (b'1', 0x80)]),
];
/// The rate generator's numbers for the first question's answers, for sending and for receiving.
const RATES: [u8; 3] = [0x22, 0x33, 0x55];
const SENDS: u8 = 0x04;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("PON", "Copies to the printer what is shown.", |rom: &mut Rom| echo(rom, true)),
        Keyword::statement("POFF", "Stops that.", |rom: &mut Rom| echo(rom, false)),
        Keyword::statement("SPOOLON name", "Sends the printer's output into a file.", spool),
        Keyword::statement("SPOOLOFF", "Closes that file.", printer::close_spool),
        Keyword::compiled_statement("DESPOOL name [, S]", "Prints a text file while BASIC goes on, or sends it by the serial port (S). Ctrl-S holds it, Ctrl-Q goes on and Ctrl-C ends it.", despool),
        Keyword::compiled_statement("RS232", "Asks how the serial port is to be set. Enter keeps 300 baud, seven bits and even parity.", set_up).named("RS232"),
        Keyword::compiled_statement("RSIN [, R]", "Takes keys from the serial port too; R stops that.", |c| switch(c, |lnw| &mut lnw.keyboard.hears_serial)),
        Keyword::compiled_statement("RSOUT [, R]", "Sends the printer's output by the serial port; R stops that.", |c| switch(c, |lnw| &mut lnw.printer.goes_to_serial)),
    ]
}

fn echo(rom: &mut Rom, is_on: bool) -> Outcome {
    rom.dialect.console.echoes_to_printer = is_on;
    Ok(())
}

fn spool(rom: &mut Rom, name: Text) -> Outcome {
    if rom.dialect.printer.spool.is_some() {
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let file = dos::save(rom, &name, &[]).or(Err(Error::ILLEGAL_FUNCTION_CALL))?;
    rom.dialect.printer.spool = Some((file, Vec::new()));
    Ok(())
}

/// Whether `, letter` comes.
fn has_option(c: &mut Compiler, letter: &str) -> Parsed<bool> {
    Ok(c.take(",") && c.expect(letter).map(|()| true)?)
}

fn despool(c: &mut Compiler) -> Parsed {
    c.parameter::<Text>()?;
    let to_serial = has_option(c, "S")?;
    c.call(0, move |rom: &mut Rom, name: Text| {
        let file = dos::load(rom, &name)?;
        if rom.dialect.printer.despooling.is_some() || Form::of(&file) != Form::Text {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        rom.dialect.printer.despooling = Some(Despooling {
            bytes: file.into(),
            to_serial,
            is_held: false,
        });
        Ok(())
    })
}

fn switch(c: &mut Compiler, flag: fn(&mut Lnw) -> &mut bool) -> Parsed {
    let is_on = !has_option(c, "R")?;
    c.call(0, move |rom: &mut Rom| {
        *flag(rom.dialect) = is_on;
        Ok(())
    })
}

fn set_up(c: &mut Compiler) -> Parsed {
    c.call(0, |rom: &mut Rom| {
        rom.dialect.serial_answers.clear();
        console::print_line(rom, b"RS-232-C INITIALIZATION");
        ask(rom);
        Ok(())
    })?;
    c.call(0, take_answer)
}

/// Which of the next question's answers the switches give.
fn switched(rom: &mut Rom) -> (&'static str, &'static [(u8, u8)], usize) {
    let (question, answers) = QUESTIONS[rom.dialect.serial_answers.len() % QUESTIONS.len()];
    let mask = answers.iter().fold(0, |mask, (_, bits)| mask | bits);
    let switches = rom.bus.input(map::SERIAL_RATE) & mask;
    (
        question,
        answers,
        answers
            .iter()
            .rposition(|(_, bits)| *bits == switches)
            .unwrap_or(0),
    )
}

fn ask(rom: &mut Rom) {
    let (question, answers, default) = switched(rom);
    console::print(
        rom,
        format!("{question} |{}|? ", char::from(answers[default].0)).as_bytes(),
    );
    console::begin_line(rom, LineKind::Answer { ends_line: true });
}

/// An answer that is not offered is asked for again.
fn take_answer(rom: &mut Rom) -> Outcome {
    let (line, (_, answers, default)) = (console::read_line(rom)?, switched(rom));
    let chosen = match line.trim_ascii() {
        [] => Some(default),
        typed => answers.iter().position(|(digit, _)| [*digit] == typed),
    };
    rom.dialect
        .serial_answers
        .extend(chosen.map(|index| index as u8));
    if rom.dialect.serial_answers.len() < QUESTIONS.len() {
        ask(rom);
        return Wait::Until(rom.bus.now()).into();
    }
    let chosen = std::mem::take(&mut rom.dialect.serial_answers);
    let picked = QUESTIONS
        .iter()
        .zip(&chosen)
        .filter_map(|((_, answers), index)| answers.get(usize::from(*index)));
    rom.bus.output(
        map::SERIAL_RATE,
        RATES[usize::from(chosen[0]) % RATES.len()],
    );
    rom.bus.output(
        map::SERIAL_CONTROL,
        picked.fold(SENDS, |all, (_, bits)| all | bits),
    );
    Ok(())
}
