//! Running, loading and saving programs.

use super::flow::go_to;
use crate::basic::microsoft::shell::OpenFiles;
use crate::basic::microsoft::{
    Compiler, Dialect, End, Error, Flow, Form, Keyword, Mode, Outcome, Parsed, Ram, Rom, Text,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("RUN [line | name [, R]]", "Starts the program afresh, or loads one and starts it. R keeps files open.", run),
        Keyword::compiled_statement("LOAD name [, R]", "Loads a program of any form. R runs it, and keeps files open.", |c| load(c, false)),
        Keyword::statement("MERGE name", "Adds the lines of a program that was saved as text.", merge),
        Keyword::compiled_statement("SAVE name [, {A|P}]", "Saves the program: tokenized, as text (A), or protected (P).", save),
        Keyword::statement("SYSTEM", "Closes all files and leaves BASIC.", system),
    ]
}

fn run<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    if c.text().line_number().is_some() {
        c.call(0, |rom: &mut Rom<D>| restart(rom).map(drop))?;
        go_to(c)
    } else if c.at_end() {
        c.call(0, restart)
    } else {
        load(c, true)
    }
}

fn restart<D: Dialect>(rom: &mut Rom<D>) -> Outcome<Flow> {
    rom.clear(OpenFiles::Close)?;
    Ok(Flow::Jump(rom.program_start()))
}

fn load<D: Dialect>(c: &mut Compiler<D>, runs: bool) -> Parsed {
    c.parameter::<Text>()?;
    let keeps_files = c.take(",");
    if keeps_files {
        c.expect("R")?;
    }
    c.end()?;
    c.call(0, move |rom: &mut Rom<D>, name: Text| {
        let file = rom.fetch_program(&name)?;
        rom.load_program(
            &file,
            if keeps_files {
                OpenFiles::Keep
            } else {
                OpenFiles::Close
            },
        )?;
        Ok(if runs || keeps_files {
            Flow::Jump(rom.program_start())
        } else {
            Flow::Ready
        })
    })
}

/// A file that can be merged.
pub(super) fn listing_named<D: Dialect>(rom: &mut Rom<D>, name: &[u8]) -> Outcome<Vec<u8>> {
    rom.require_unprotected()?;
    let file = rom.fetch_program(name)?;
    Ok((Form::of(&file) == Form::Text)
        .then_some(file)
        .ok_or(Error::BAD_FILE_MODE)?)
}

fn merge<D: Dialect>(rom: &mut Rom<D>, name: Text, _: End) -> Outcome<Flow> {
    let file = listing_named(rom, &name)?;
    let listing = rom.read_listing(&file);
    let image = rom.ram().edited_program(None, &listing.lines);
    rom.replace_program(&image, OpenFiles::Close)?;
    rom.basic.program_changed = true;
    listing
        .fault
        .map_or(Ok(Flow::Ready), |error| rom.fail_loading(error))
}

fn save<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<Text>()?;
    let form = match c.take(",") {
        false => Form::Tokenized,
        true if c.take("A") => Form::Text,
        true if D::TRAITS.cipher[0].is_empty() => return Err(Error::SYNTAX),
        true => c.expect("P").map(|()| Form::Protected)?,
    };
    c.end()?;
    c.call(0, move |rom: &mut Rom<D>, name: Text| {
        let flow = save_as(rom, &name, form, |ram| ram.saved(form))?;
        rom.basic.program_changed = false;
        Ok(flow)
    })
}

/// Writes a program file. As text it is a listing, after which the prompt comes back.
pub(super) fn save_as<D: Dialect>(
    rom: &mut Rom<D>,
    name: &[u8],
    form: Form,
    contents: impl FnOnce(&mut Ram<D>) -> Vec<u8>,
) -> Outcome<Flow> {
    let name = D::program_name(name);
    rom.require_available(&name, Mode::Output)?;
    if rom.ram().is_protected() && form != Form::Protected {
        // The original has emptied the file by the time it refuses. An old one is spared that.
        if D::load(rom, &name) == Error::FILE_NOT_FOUND.into() {
            let empty = rom.ram().listing(std::iter::empty());
            D::save(rom, &name, &empty)?;
        }
        return Error::ILLEGAL_FUNCTION_CALL.into();
    }
    let bytes = contents(&mut rom.ram());
    D::save(rom, &name, &bytes)?;
    Ok(if form == Form::Text {
        Flow::Ready
    } else {
        Flow::Next
    })
}

fn system<D: Dialect>(rom: &mut Rom<D>, _: End) -> Outcome<Flow> {
    rom.quit();
    Ok(Flow::Leave)
}
