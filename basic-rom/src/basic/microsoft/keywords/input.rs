//! Reading from the keyboard and from files.

use super::data::Item;
use crate::basic::microsoft::compiler::Missing;
use crate::basic::microsoft::files;
use crate::basic::microsoft::{
    Compiler, Dialect, Error, FileNumber, Keyword, Kind, LineKind, Outcome, Parsed, Rom,
    StringVariable, Text, Variable, Wait, Within, text_of,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("INPUT [;] [\"prompt\"{;|,}] variable [, variable]...", "Asks for values. A comma after the prompt leaves out the question mark; a semicolon before it keeps the line open.", input),
        Keyword::compiled_statement("INPUT #file, variable [, variable]...", "Reads items from a file.", input_from_file),
        Keyword::compiled_statement("LINE INPUT [;] [\"prompt\";] variable", "Asks for a whole line, commas and quotes included.", line_input),
        Keyword::compiled_statement("LINE INPUT #file, variable", "Reads a whole line from a file.", line_from_file),
        Keyword::compiled_function("INPUT$(count [, #file])", "Waits for so many keys, unseen, or reads so many bytes from a file.", characters),
        Keyword::function("INKEY$", "The next key, or an empty string. A key with no character gives CHR$(0) and its code.", next_key),
    ]
}

/// How a question is put.
#[derive(Clone, Copy)]
struct Question {
    has_mark: bool,
    ends_line: bool,
}

impl Question {
    /// Reads up to the first variable, and leaves the prompt on the stack.
    fn compile<D: Dialect>(c: &mut Compiler<D>, may_have_mark: bool) -> Parsed<Self> {
        let ends_line = !c.take(";");
        let mut has_mark = may_have_mark;
        if c.sees("\"") {
            c.literal()?;
            if c.take(",") {
                has_mark = false;
            } else {
                c.expect(";")?;
            }
        } else {
            c.mark(D::LAYOUT.zeros)?;
        }
        Ok(Self {
            has_mark,
            ends_line,
        })
    }

    fn ask<D: Dialect>(self, rom: &mut Rom<D>, prompt: &[u8]) -> Outcome {
        D::print(rom, prompt)?;
        if self.has_mark {
            D::print(rom, b"? ")?;
        }
        let ends_line = self.ends_line;
        D::begin_line(rom, LineKind::Answer { ends_line });
        Ok(())
    }
}

fn input<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let question = Question::compile(c, true)?;
    c.borrow(0)?;
    c.call(1, move |rom: &mut Rom<D>, prompt: Text| {
        question.ask(rom, &prompt)
    })?;
    // Nothing is assigned until the whole answer suits the variables.
    let mut kinds = Vec::new();
    let listed = c.look_ahead(|c| {
        c.list(|c| c.address(Missing::Make).map(|kind| kinds.push(kind)))?;
        c.end()
    });
    if let Err(error) = listed {
        c.call(0, |rom: &mut Rom<D>, _: Text| D::read_line(rom).map(drop))?;
        return Err(error);
    }
    kinds.into_iter().try_for_each(|kind| c.mark(kind as u8))?;
    c.call(0, move |rom: &mut Rom<D>, prompt: Text, sizes: Vec<u8>| {
        loop {
            let answer = D::read_line(rom)?;
            if suits::<D>(&answer, &sizes) {
                rom.basic.answer = answer.to_vec();
                return Ok(());
            }
            D::warn(rom, "?Redo from start");
            question.ask(rom, &prompt)?;
        }
    })?;
    c.list(|c| c.statement_of(assign_answer))
}

/// Whether an answer has just one item for each variable, given by the size of its type.
fn suits<D: Dialect>(answer: &[u8], sizes: &[u8]) -> bool {
    let mut kinds = sizes.iter().filter_map(|size| Kind::of_size(*size));
    let after = kinds.try_fold(0, |start, kind| {
        Some(start + Item::scan::<D>(answer.get(start..)?, kind, b",").end? + 1)
    });
    after == Some(answer.len() + 1)
}

fn assign_answer<D: Dialect>(rom: &mut Rom<D>, variable: Variable) -> Outcome {
    let answer = std::mem::take(&mut rom.basic.answer);
    let Item {
        characters, end, ..
    } = Item::scan::<D>(&answer, variable.kind, b",");
    let rest = end.and_then(|end| answer.get(end + 1..));
    rom.basic.answer = rest.unwrap_or_default().to_vec();
    rom.assign_item(variable, &answer[characters])
}

fn line_input<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let question = Question::compile(c, false)?;
    c.parameter::<StringVariable>()?;
    c.borrow(0)?;
    c.call(2, move |rom: &mut Rom<D>, prompt: Text| {
        question.ask(rom, &prompt)
    })?;
    c.call(0, |rom: &mut Rom<D>, _: Text, variable: StringVariable| {
        let line = D::read_line(rom)?;
        rom.assign_item(variable.into(), &line)
    })
}

/// Reads `file,` and leaves the number on the stack.
fn readable_file<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    c.parameter::<u8>()?;
    c.borrow(0)?;
    c.call(1, |rom: &mut Rom<D>, file: u8| rom.require_readable(file))?;
    c.expect(",")
}

fn input_from_file<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    readable_file(c)?;
    c.list(|c| {
        c.borrow(0)?;
        c.parameter::<Variable>()?;
        c.call(1, |rom: &mut Rom<D>, file: u8, variable: Variable| {
            let is_string = variable.kind == Kind::String;
            let item = rom.read_item(
                file,
                if is_string {
                    files::Item::String
                } else {
                    files::Item::Number
                },
            )?;
            rom.assign_item(variable, &item)
        })
    })
}

fn line_from_file<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    readable_file(c)?;
    c.parameter::<StringVariable>()?;
    c.call(0, |rom: &mut Rom<D>, file: u8, variable: StringVariable| {
        let line = rom.read_item(file, files::Item::Line)?;
        rom.assign_item(variable.into(), &line)
    })
}

fn characters<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let depth = c.depth();
    c.expect("(")?;
    c.parameter::<Within<1, 255>>()?;
    if !c.take(",") {
        c.expect(")")?;
        return c.call(depth, keys);
    }
    c.parameter::<FileNumber>()?;
    c.borrow(depth + 1)?;
    c.call(depth + 2, |rom: &mut Rom<D>, file: u8| {
        // Here alone, a file that is not open is in the wrong mode.
        if file != 0 && rom.file_mode(file).is_err() {
            return Error::BAD_FILE_MODE.into();
        }
        rom.require_readable(file)
    })?;
    c.expect(")")?;
    c.call(depth, |rom: &mut Rom<D>, count: u8, file: u8| {
        rom.read_bytes(file, count.into()).map(text_of)
    })
}

impl<D: Dialect> Compiler<'_, D> {
    /// Whether the name of a string variable comes next.
    pub(crate) fn sees_string_variable(&self) -> bool {
        let name = self.ram.read_name(&mut self.text());
        name.is_some_and(|name| name.kind() == Kind::String)
    }
}

/// Waits for a key, and assigns it.
pub(crate) fn assign_key<D: Dialect>(rom: &mut Rom<D>, variable: StringVariable) -> Outcome {
    let key = keys(rom, 1)?;
    rom.assign_item(variable.into(), &key)
}

fn keys<D: Dialect>(rom: &mut Rom<D>, count: u8) -> Outcome<Text> {
    while rom.basic.answer.len() < count.into() {
        match D::read_key(rom)? {
            Some(key) => rom.basic.answer.extend(key.first()),
            None => return Wait::Key.into(),
        }
    }
    Ok(text_of(std::mem::take(&mut rom.basic.answer)))
}

fn next_key<D: Dialect>(rom: &mut Rom<D>) -> Outcome<Text> {
    Ok(D::read_key(rom)?.unwrap_or_default())
}

impl From<StringVariable> for Variable {
    fn from(StringVariable(descriptor): StringVariable) -> Self {
        Self {
            kind: Kind::String,
            address: descriptor.0,
        }
    }
}
