//! CHAIN and COMMON.

use super::editing::Range;
use super::programs::listing_named;
use crate::basic::microsoft::engine::Position;
use crate::basic::microsoft::memory::{Name, Record};
use crate::basic::microsoft::shell::OpenFiles;
use crate::basic::microsoft::text::Token;
use crate::basic::microsoft::{
    Compiler, Cursor, Dialect, Error, Flow, Form, Keyword, LineNumber, Outcome, Parsed, Ram, Rom,
    Text,
};

#[rustfmt::skip]
pub(crate) fn table<D: Dialect>() -> Vec<Keyword<D>> {
    vec![
        Keyword::compiled_statement("CHAIN [MERGE] name [, [line] [, ALL] [, DELETE first-last]]", "Runs another program, passing the COMMON variables or ALL. MERGE keeps the present lines. Files stay open.", compile),
        Keyword::compiled_statement("COMMON variable [, array()]...", "Names the variables that CHAIN passes on.", super::data::pass_over),
    ]
}

#[derive(Clone, Copy)]
struct Chain {
    merges: bool,
    passes_all: bool,
}

fn compile<D: Dialect>(c: &mut Compiler<D>) -> Parsed {
    let merges = c.take("MERGE");
    c.parameter::<Text>()?;
    let has_line = c.take(",") && !c.sees(",");
    c.optional::<u16>(has_line)?;
    let mut is_more = c.take(",");
    let passes_all = is_more && c.take("ALL");
    is_more = if passes_all { c.take(",") } else { is_more };
    if is_more {
        c.expect("DELETE")?;
    }
    c.optional::<Range>(is_more)?;
    c.end()?;
    let chain = Chain { merges, passes_all };
    c.call(
        0,
        move |rom: &mut Rom<D>, name: Text, line: Option<LineNumber>, deleted: Option<Range>| {
            chain.run(rom, &name, line, deleted)
        },
    )
}

impl Chain {
    fn run<D: Dialect>(
        self,
        rom: &mut Rom<D>,
        name: &[u8],
        line: Option<LineNumber>,
        deleted: Option<Range>,
    ) -> Outcome<Flow> {
        if deleted.is_some_and(|range| !range.has_last()) {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        let deleted = deleted.map(|range| range.to_delete(rom)).transpose()?;
        let file = match self.merges {
            true => listing_named(rom, name)?,
            false => rom.fetch_program(name)?,
        };
        let declared = if self.passes_all {
            None
        } else {
            Some(Declared::in_program(&mut rom.ram())?)
        };
        let (image, fault) = if self.merges {
            let listing = rom.read_listing(&file);
            (
                rom.ram().edited_program(deleted, &listing.lines),
                listing.fault,
            )
        } else {
            rom.image_of_file(&file)
        };

        let mut ram = rom.ram();
        let is_among = |ram: &Ram<D>, record: Record, names: &[Name]| {
            ram.name_of(record)
                .is_some_and(|name| names.contains(&name))
        };
        let common = ram.lift_common(
            |ram, scalar| match &declared {
                Some(declared) => is_among(ram, scalar, &declared.scalars),
                // A function is a pointer into the program, and goes with it.
                None => self.merges || !ram.is_function(scalar),
            },
            |ram, array| {
                declared
                    .as_ref()
                    .is_none_or(|declared| is_among(ram, array, &declared.arrays))
            },
        )?;
        if !ram.fits_with(image.len(), &common) {
            rom.clear(OpenFiles::Keep)?;
            return rom.fail_loading(Error::OUT_OF_MEMORY);
        }
        let base = ram.byte(D::LAYOUT.option_base);
        let types: Vec<_> = (b'A'..=b'Z')
            .map(|letter| (letter, ram.default_type(letter)))
            .collect();

        rom.replace_program(&image, OpenFiles::Keep)?;
        let mut ram = rom.ram();
        ram.lay_common(&common)?;
        ram.set_byte(D::LAYOUT.option_base, base);
        ram.set_protected(Form::of(&file));
        if self.merges {
            types
                .into_iter()
                .for_each(|(letter, kind)| ram.set_default_type(letter, kind));
        }
        let start = match (fault, line) {
            (Some(error), _) => Err(error),
            (None, Some(line)) => ram.find_line(line).map(|line| line.entrance()),
            (None, None) => Ok(ram.before_program()),
        };
        match start {
            Ok(entrance) => Ok(Flow::Jump(Position::of_line(entrance))),
            Err(error) => rom.fail_loading(error),
        }
    }
}

/// What the COMMON statements name, wherever they stand and whether or not they have run.
#[derive(Default)]
struct Declared {
    scalars: Vec<Name>,
    arrays: Vec<Name>,
}

impl Declared {
    fn in_program<D: Dialect>(ram: &mut Ram<D>) -> Result<Self, Error> {
        let mut declared = Self::default();
        let mut text = ram.cursor(ram.before_program());
        while text.find_statement("COMMON") {
            if !text.at_end() && declared.add_list(ram, &mut text).is_none() {
                let line = ram
                    .line_at(text.at())
                    .map_or(ram.current_line(), |line| line.number);
                ram.set_current_line(line);
                return Err(Error::SYNTAX);
            }
        }
        Ok(declared)
    }

    fn add_list<D: Dialect>(&mut self, ram: &Ram<D>, text: &mut Cursor) -> Option<()> {
        let skip_number =
            |text: &mut Cursor| matches!(text.peek(), Token::Number(_)).then(|| text.next());
        loop {
            let name = ram.read_name(text)?;
            if text.take("(") {
                // Compilers want the number of dimensions here.
                skip_number(text);
                text.take(")").then(|| self.arrays.push(name))?;
            } else if text.take("[") {
                // The original takes this for an element, which it cannot pass.
                skip_number(text).filter(|_| text.take("]"))?;
            } else {
                self.scalars.push(name);
            }
            if !text.take(",") {
                return text.at_end().then_some(());
            }
        }
    }
}
