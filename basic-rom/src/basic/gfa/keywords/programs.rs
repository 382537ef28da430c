//! Remarks, and starting, stopping, loading and listing programs.

use emu_core::atari;

use super::{Keyword, Table};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Flow};
use crate::basic::gfa::program::Program;
use crate::basic::gfa::{Kind, Outcome, Place, Rom, numerals, tokenized};
use crate::program_file::Form;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("REM text", "A remark.", remark),
        Keyword::own("'text", "A remark.", remark),
        Keyword::part("!text", "A remark after a statement."),
        Keyword::own("$text", "An option for the compiler, which is passed over.", remark),
        Keyword::pure("END", "Ends the program, and closes its files.", |_| Ok(Flow::End)),
        Keyword::pure("EDIT", "Ends the program, and goes to the editor.", |_| Ok(Flow::Edit)),
        Keyword::pure("STOP", "Goes to direct mode, from which CONT goes on.", |_| Ok(Flow::Stop)),
        Keyword::pure("SYSTEM [code]", "Leaves BASIC.", |_| Ok(Flow::Quit)),
        Keyword::pure("QUIT [code]", "The same as SYSTEM.", |_| Ok(Flow::Quit)),
        Keyword::new("RUN [name$]", "Starts the program afresh, or loads and starts another.", run),
        Keyword::new("CHAIN name$", "Loads and starts another program.", run),
        Keyword::new("LOAD name$", "Loads a program, and starts it if PSAVE wrote it.", load),
        Keyword::new("SAVE name$", "Saves the program as tokens, with the bytes of INLINE. The extension is .GFA unless one is given.", |rom, a| save(rom, a, Form::Tokenized)),
        Keyword::new("PSAVE name$", "The same without the names of its variables, labels and procedures.", |rom, a| save(rom, a, Form::Protected)),
        Keyword::new("NEW", "Forgets the program.", |rom, _| replace(rom, Program::default())),
        Keyword::new("LIST [name$]", "Shows the program, or writes it as text. The extension is .LST unless one is given.", |rom, a| match a.text(0) {
            b"" => Ok(rom.write(SCREEN, &rom.basic.program.listing())?),
            _ => save(rom, a, Form::Text),
        }),
        Keyword::new("LLIST [ignored$]", "Prints the program, as its dot commands say.", |rom, _| Ok(rom.print_lines(0..rom.basic.program.lines.len())?)),
        Keyword::part(".command", "For LLIST: .ll and .pl set the length of lines and pages, .lr the margin, .he and .fo the head and foot, .n1 to .n9 line numbers."),
        Keyword::new("DEFLIST style", "Has the program spelled as 0 PRINT abc, 1 Print Abc, 2 PRINT abc# or 3 Print Abc#.", |rom, a| {
            rom.spend_on_lines();
            rom.basic.program.set_style(a.long(0)? as u8 % 4);
            Ok(())
        }),
        Keyword::new("DUMP [start$ [TO name$]]", "Lists the variables, or those whose names start so, with their values.", dump),
    ]
}

/// It takes no time, and no step stops at it.
pub(super) fn remark(compiler: &mut Compiler) -> Parsed {
    compiler.text.skip(usize::MAX);
    compiler.skip_statement();
    Ok(())
}

fn run(rom: &mut Rom, a: &Arguments) -> Outcome<Flow> {
    if a.has(0) {
        rom.load_program(a.text(0))?;
    }
    Ok(Flow::Run)
}

fn replace(rom: &mut Rom, program: Program) -> Outcome<Flow> {
    rom.set_program(program);
    rom.start_afresh()?;
    Ok(Flow::End)
}

fn load(rom: &mut Rom, a: &Arguments) -> Outcome<Flow> {
    let file = rom.program_file(a.text(0))?;
    let end = replace(rom, Program::read(&file)?)?;
    Ok(if tokenized::is_protected(&file) {
        Flow::Run
    } else {
        end
    })
}

fn save(rom: &mut Rom, a: &Arguments, form: Form) -> Outcome {
    if let Some(loss) = rom.save_program(a.text(0), form)? {
        rom.bus
            .note(format!("{}: {loss}", String::from_utf8_lossy(a.text(0))));
    }
    Ok(())
}

fn dump(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (start, ram, mut text) = (a.text(0).to_ascii_lowercase(), rom.ram(), Vec::new());
    for (variable, name) in ram
        .store
        .variables()
        .filter(|(_, name)| name.letters.as_bytes().starts_with(&start))
    {
        let (kind, at) = (name.kind, ram.store.address(variable));
        text.extend(name.to_string().chars().filter_map(atari::encode));
        text.extend(match kind {
            _ if name.is_array => {
                let extents = ram
                    .array(at, kind)
                    .map(|array| array.extents)
                    .unwrap_or_default();
                let highest: Vec<_> = extents
                    .iter()
                    .map(|it| (i64::from(*it) + i64::from(ram.store.base) - 1).to_string())
                    .collect();
                format!("({})", highest.join(",")).into()
            }
            Kind::Text => [b"=\"", ram.text(at), b"\""].concat(),
            _ => format!(
                "={}",
                numerals::spell(ram.number(Place { kind, at }), numerals::DIGITS)
            )
            .into(),
        });
        text.extend(b"\r\n");
    }
    Ok(if a.has(1) {
        rom.save(a.text(1), &text)
    } else {
        rom.write(SCREEN, &text)
    }?)
}
