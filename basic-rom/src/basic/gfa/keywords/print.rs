//! PRINT and its kin. The channel lies on the stack for the whole statement.

use serde::{Deserialize, Serialize};

use super::{Keyword, Table, call};
use crate::basic::gfa::channels::{PRINTER, SCREEN};
use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Gives, Op, Shape};
use crate::basic::gfa::using::Format;
use crate::basic::gfa::{Error, Outcome, Rom, numerals};
use crate::os::tos::Console;

const ZONE: usize = 16;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Printing {
    /// How many characters the PRINT under way has written.
    written: usize,
    using: Option<Format>,
    /// What DEFNUM has set.
    digits: Option<usize>,
    /// What MODE has set. Bit 0: American dates; 1: a decimal comma.
    pub(super) mode: u8,
}

impl Printing {
    pub(super) fn spell(&self, x: f64) -> String {
        numerals::spell(x, self.digits.unwrap_or(numerals::DIGITS))
    }

    pub(super) fn is_continental(&self) -> bool {
        self.mode & 2 != 0
    }
}

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("PRINT [#channel,][item][;item]...", "Prints. Between items, ; adds nothing, ' a blank, and a comma blanks up to a multiple of 16.", |it| channel(it).and_then(|()| items(it))),
        Keyword::own("?", "The same as PRINT.", |it| channel(it).and_then(|()| items(it))),
        Keyword::part("PRINT AT(column,row);item", "Prints at a place of the screen, counted from 1."),
        Keyword::part("PRINT USING format$,item,...", "Prints in fields: # . , + - * $ ^ for numbers, and & ! \\..\\ for strings. _ makes a sign plain."),
        Keyword::part("TAB(count)", "In PRINT, adds blanks until the line has so many characters."),
        Keyword::own("LPRINT [item][;item]...", "The same as PRINT, on the printer.", |it| {
            it.emit(Op::Number(PRINTER.into()));
            items(it)
        }),
        Keyword::own("WRITE [#channel,][item][,item]...[;]", "Prints with commas between the items, and strings in quotes.", write),
        Keyword::new("LOCATE column,row", "Moves the cursor.", |rom, a| locate(rom, Some(a.number(0)), Some(a.number(1)))),
        Keyword::new("HTAB column", "Moves the cursor along its row.", |rom, a| locate(rom, Some(a.number(0)), None)),
        Keyword::new("VTAB row", "Moves the cursor along its column.", |rom, a| locate(rom, None, Some(a.number(0)))),
        Keyword::new("CRSCOL", "The cursor's column.", |rom, _| Ok(Console::cursor(&rom.bus.memory).0 + 1)),
        Keyword::new("CRSLIN", "The cursor's row.", |rom, _| Ok(Console::cursor(&rom.bus.memory).1 + 1)),
        Keyword::new("POS(ignored)", "How many characters were printed since the last carriage return.", |rom, _| Ok(usize::from(rom.channel(SCREEN)?.column))),
        Keyword::new("LPOS(ignored)", "The same for the printer.", |rom, _| Ok(usize::from(rom.channel(PRINTER)?.column))),
        Keyword::new("CLS [#channel]", "Clears the screen.", |rom, a| {
            let channel = a.long_or(0, SCREEN)?;
            rom.write(channel, b"\x1BE")?;
            rom.channel(channel)?.column = 0;
            Ok(())
        }),
        Keyword::new("DEFNUM digits", "Has numbers printed with so many digits, from 3 to 13.", |rom, a| {
            rom.basic.printing.digits = Some((a.number(0) as usize).clamp(3, numerals::DIGITS));
            Ok(())
        }),
        Keyword::new("MODE bits", "1 has dates written month first, and 2 exchanges the point and the comma in fields.", |rom, a| {
            rom.basic.printing.mode = a.long(0)? as u8;
            Ok(())
        }),
    ]
}

fn locate(rom: &mut Rom, column: Option<f64>, row: Option<f64>) -> Outcome {
    let (old, from_zero) = (Console::cursor(&rom.bus.memory), |x: f64| {
        (x as usize).saturating_sub(1)
    });
    rom.tos.console.locate(
        &mut rom.bus.memory,
        column.map_or(old.0, from_zero),
        row.map_or(old.1, from_zero),
    );
    Ok(())
}

/// The channel after `#`, or else the screen's.
fn channel(compiler: &mut Compiler) -> Parsed {
    if !compiler.take("#") {
        compiler.emit(Op::Number(SCREEN.into()));
        return Ok(());
    }
    compiler
        .number()
        .map(|()| _ = compiler.take(",") || compiler.take(";"))
}

fn print(rom: &mut Rom, a: &Arguments, text: &[u8]) -> Outcome {
    rom.basic.printing.written += text.len();
    Ok(rom.write(a.long(0)?, text)?)
}

/// Prints a constant on the channel.
fn constant(compiler: &mut Compiler, text: &[u8]) {
    compiler.emit(Op::Duplicate);
    compiler.emit_text(text.into());
    call!(compiler, [Shape::Number, Shape::Text], |rom, a| print(
        rom,
        a,
        a.text(1)
    ));
}

fn items(compiler: &mut Compiler) -> Parsed {
    compiler.emit(Op::Duplicate);
    call!(compiler, [Shape::Number], |rom, a| {
        (rom.basic.printing.written, rom.basic.printing.using) = (0, None);
        Ok(rom.channel(a.long(0)?).map(drop)?)
    });
    let mut ends_line = true;
    while !compiler.text.is_at_end() {
        ends_line = false;
        if compiler.take("'") {
            constant(compiler, b" ");
        } else if compiler.take(",") {
            compiler.emit(Op::Duplicate);
            call!(compiler, [Shape::Number], comma);
        } else if !compiler.take(";") {
            item(compiler)?;
            ends_line = true;
        }
    }
    finish(compiler, ends_line);
    Ok(())
}

fn finish(compiler: &mut Compiler, ends_line: bool) {
    if ends_line {
        constant(compiler, b"\r\n");
    }
    compiler.emit(Op::Discard);
}

fn item(compiler: &mut Compiler) -> Parsed {
    let opens = |it: &mut Compiler, name| {
        it.attempt(|it| it.expect(name).and_then(|()| it.expect("(")))
            .is_ok()
    };
    compiler.emit(Op::Duplicate);
    if opens(compiler, "AT") {
        compiler.number().and_then(|()| compiler.expect(","))?;
        compiler.number().and_then(|()| compiler.expect(")"))?;
        call!(compiler, [Shape::Number; 3], |rom, a| {
            let [column, row] =
                [1, 2].map(|index| (a.number(index) as u8).max(1).saturating_add(b' ' - 1));
            Ok(rom.write(a.long(0)?, &[0x1B, b'Y', row, column])?)
        });
    } else if opens(compiler, "TAB") {
        compiler.number().and_then(|()| compiler.expect(")"))?;
        call!(compiler, [Shape::Number; 2], tab);
    } else if compiler.take("USING") {
        compiler.expression_of(Gives::Text)?;
        let _ = compiler.take(",") || compiler.take(";");
        call!(compiler, [Shape::Number, Shape::Text], |rom, a| {
            let mut format = Format::new(a.text(1), rom.basic.printing.is_continental());
            print(rom, a, &format.text())?;
            rom.basic.printing.using = Some(format);
            Ok(())
        });
    } else {
        let shape = compiler.expression()?.into();
        call!(compiler, [Shape::Number, shape], value);
    }
    Ok(())
}

fn value(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (printing, is_text) = (&mut rom.basic.printing, a.shape(1) == Shape::Text);
    let in_field = printing.using.as_mut().and_then(|format| {
        let field = if is_text {
            format.string(a.text(1))
        } else {
            format.number(a.number(1))
        };
        Some([field?, format.text()].concat())
    });
    match in_field {
        Some(text) => print(rom, a, &text),
        None if is_text => print(rom, a, a.text(1)),
        None => print(rom, a, rom.basic.printing.spell(a.number(1)).as_bytes()),
    }
}

fn comma(rom: &mut Rom, a: &Arguments) -> Outcome {
    let printing = &mut rom.basic.printing;
    if printing
        .using
        .take_if(|format| format.is_used_up())
        .is_some()
    {
        return print(rom, a, b"?");
    }
    let blanks = if printing.using.is_some() {
        0
    } else {
        ZONE - printing.written % ZONE
    };
    print(rom, a, &[b' '; ZONE][..blanks])
}

fn tab(rom: &mut Rom, a: &Arguments) -> Outcome {
    let wanted = a.long(1)? as u8;
    if rom.channel(a.long(0)?)?.column > wanted {
        print(rom, a, b"\r\n")?;
    }
    let blanks = wanted - rom.channel(a.long(0)?)?.column;
    print(rom, a, &vec![b' '; blanks.into()])
}

fn write(compiler: &mut Compiler) -> Parsed {
    channel(compiler)?;
    while !compiler.text.is_at_end() && !compiler.text.sees(";") {
        compiler.emit(Op::Duplicate);
        let shape = compiler.expression()?.into();
        call!(
            compiler,
            [Shape::Number, shape],
            |rom, a| match a.shape(1) {
                Shape::Text => print(rom, a, &[b"\"", a.text(1), b"\""].concat()),
                _ => print(rom, a, rom.basic.printing.spell(a.number(1)).as_bytes()),
            }
        );
        if compiler.take(",") {
            constant(compiler, b",");
        } else if !compiler.text.is_at_end() && !compiler.text.sees(";") {
            return Err(Error::SYNTAX);
        }
    }
    let ends_line = !compiler.take(";");
    finish(compiler, ends_line);
    Ok(())
}
