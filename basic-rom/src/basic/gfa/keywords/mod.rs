//! The keywords: a table for each subject, and a row for each form of a keyword.

mod bits;
mod conversions;
mod data;
mod devices;
mod directories;
mod events;
mod files;
pub(super) mod flow;
pub(super) mod gem;
pub(super) mod graphics;
mod input;
mod loops;
mod machine_code;
mod math;
mod matrices;
mod memory;
pub(super) mod print;
mod programs;
mod records;
mod sorting;
mod sound;
mod strings;
pub(super) mod system;
mod variables;
mod vdi;

use std::collections::HashMap;
use std::sync::LazyLock;

use super::compiler::{Compiler, Cursor, Parsed, Pattern, cost};
use super::engine::{Arguments, Gives, Op, Returned, Routine};
use super::float::Number;
use super::{Outcome, Rom};
use crate::host::KeywordHelp;

type Table = Vec<Keyword>;
type Subject = (&'static str, fn() -> Table);

const SUBJECTS: &[Subject] = &[
    ("Variables and arrays", variables::table),
    ("Sorting", sorting::table),
    // ON ERROR and ON MENU must be tried before ON with a variable of such a name.
    ("Errors and events", events::table),
    ("Menus and their events", gem::menus::table),
    ("Conditions and procedures", flow::table),
    ("Loops", loops::table),
    ("Programs", programs::table),
    ("Arithmetic", math::table),
    ("Integers and bits", bits::table),
    ("Matrices", matrices::table),
    ("Strings", strings::table),
    ("Conversions", conversions::table),
    ("Data", data::table),
    ("Printing", print::table),
    ("Input", input::table),
    ("Files", files::table),
    ("Records", records::table),
    ("Directories", directories::table),
    ("Devices", devices::table),
    ("Styles of drawing", graphics::settings::table),
    ("Drawing", graphics::shapes::table),
    ("The turtle", graphics::turtle::table),
    ("Pieces of the screen", graphics::blocks::table),
    ("Line-A", graphics::line_a::table),
    ("The VDI", vdi::table),
    ("The pointer and dialogs", graphics::dialogs::table),
    ("Windows", gem::windows::table),
    ("The AES's arrays and objects", gem::arrays::table),
    ("The AES's functions", gem::functions::table),
    ("Sound", sound::table),
    ("Memory", memory::table),
    ("The system", system::table),
    ("Machine code", machine_code::table),
];

enum Meaning {
    /// Its arguments are as the pattern of its syntax says.
    Routine(Pattern, Routine),
    Math(Pattern, fn(f64) -> Number),
    /// It parses what follows its name by itself.
    Own(fn(&mut Compiler) -> Parsed),
    /// It is an operator, or a part of another keyword's syntax.
    Part,
}

pub(super) struct Keyword {
    syntax: &'static str,
    help: &'static str,
    gives: Gives,
    /// Cycles beyond those of its arguments and its call.
    cost: u32,
    meaning: Meaning,
    /// What it is looked up as, if that does not follow from its syntax.
    title: Option<&'static str>,
}

impl Routine {
    fn new<T: Returned>(
        function: impl Fn(&mut Rom, &Arguments) -> Outcome<T> + Send + Sync + 'static,
    ) -> Self {
        Self::among_gaps(move |rom, arguments| {
            rom.ram().close_gaps();
            function(rom, arguments)
        })
    }

    /// For DIM and ERASE, which work while the gaps that ERASE has left are still open.
    fn among_gaps<T: Returned>(
        function: impl Fn(&mut Rom, &Arguments) -> Outcome<T> + Send + Sync + 'static,
    ) -> Self {
        Self::Any(Box::new(move |rom, arguments| {
            function(rom, arguments).map(T::reply)
        }))
    }
}

impl Keyword {
    /// A statement or a function, by what `function` gives.
    fn new<T: Returned>(
        syntax: &'static str,
        help: &'static str,
        function: impl Fn(&mut Rom, &Arguments) -> Outcome<T> + Send + Sync + 'static,
    ) -> Self {
        Self::with(
            syntax,
            help,
            T::GIVES,
            Meaning::Routine(Pattern::new(syntax), Routine::new(function)),
        )
    }

    /// A function of its arguments alone.
    fn pure<T: Returned>(
        syntax: &'static str,
        help: &'static str,
        function: impl Fn(&Arguments) -> Outcome<T> + Send + Sync + 'static,
    ) -> Self {
        let routine = Routine::Pure(Box::new(move |arguments| function(arguments).map(T::reply)));
        Self::with(
            syntax,
            help,
            T::GIVES,
            Meaning::Routine(Pattern::new(syntax), routine),
        )
    }

    /// A function of one number.
    fn math(syntax: &'static str, help: &'static str, function: fn(f64) -> Number) -> Self {
        Self::with(
            syntax,
            help,
            Gives::Number,
            Meaning::Math(Pattern::new(syntax), function),
        )
        .costs(cost::CALL)
    }

    /// A statement that compiles what follows its name by itself.
    fn own(syntax: &'static str, help: &'static str, compile: fn(&mut Compiler) -> Parsed) -> Self {
        Self::with(syntax, help, Gives::Nothing, Meaning::Own(compile))
    }

    /// A word that is parsed elsewhere.
    fn part(syntax: &'static str, help: &'static str) -> Self {
        Self::with(syntax, help, Gives::Nothing, Meaning::Part)
    }

    fn with(syntax: &'static str, help: &'static str, gives: Gives, meaning: Meaning) -> Self {
        Self {
            syntax,
            help,
            gives,
            cost: 0,
            meaning,
            title: None,
        }
    }

    fn costs(self, cost: u32) -> Self {
        Self { cost, ..self }
    }

    fn titled(self, title: &'static str) -> Self {
        let title = Some(title);
        Self { title, ..self }
    }

    /// What it is looked up as: its name, with the signs that tell it from another of that name.
    fn title(&self) -> String {
        let is_statement = |other: &Keyword| {
            other.gives == Gives::Nothing
                && other.name() == self.name()
                && other.after_name().starts_with(' ')
        };
        let signs = match self.after_name().bytes().next() {
            _ if self.name() == "{" => "}",
            Some(b'{') => "{}",
            Some(b':') => ":",
            Some(b'=') => "=",
            Some(b'(') if KEYWORDS.iter().any(|(_, other)| is_statement(other)) => "()",
            _ => "",
        };
        self.title
            .map_or_else(|| [self.name(), signs].concat(), Into::into)
    }

    fn after_name(&self) -> &'static str {
        self.syntax
            .split_once(self.name())
            .map_or("", |(_, rest)| rest)
    }

    /// The words in capitals that it starts with, or else its first sign.
    fn name(&self) -> &'static str {
        let is_in_name =
            |it: char| it.is_ascii_uppercase() || it.is_ascii_digit() || " _$?&|%~".contains(it);
        let start = self
            .syntax
            .find(|it: char| !it.is_ascii_lowercase() && it != ' ')
            .unwrap_or(0);
        let rest = &self.syntax[start..];
        rest[..rest.find(|it| !is_in_name(it)).unwrap_or(rest.len()).max(1)].trim_end()
    }

    pub(super) fn compile(&'static self, compiler: &mut Compiler) -> Parsed<Gives> {
        let mut shapes = Vec::new();
        match &self.meaning {
            Meaning::Routine(pattern, routine) => {
                pattern.compile(compiler, &mut shapes)?;
                compiler.emit_routine(routine, &shapes);
            }
            Meaning::Math(pattern, function) => {
                pattern.compile(compiler, &mut shapes)?;
                compiler.emit(Op::Math(*function));
            }
            Meaning::Own(compile) => {
                self.name()
                    .split(' ')
                    .try_for_each(|word| compiler.expect(word))?;
                compile(compiler)?;
            }
            Meaning::Part => return Err(super::Error::SYNTAX),
        }
        compiler.spend(self.cost);
        Ok(self.gives)
    }
}

static KEYWORDS: LazyLock<Vec<(&str, Keyword)>> = LazyLock::new(|| {
    let rows = |(subject, table): &(&'static str, fn() -> Table)| {
        table()
            .into_iter()
            .map(|it| (*subject, it))
            .collect::<Vec<_>>()
    };
    SUBJECTS.iter().flat_map(rows).collect()
});

/// The first word of a text in capitals and without its suffix, or else its first sign.
fn key(text: Cursor) -> Vec<u8> {
    let first = || text.rest().get(..1).unwrap_or_default();
    Some(text.word())
        .filter(|word| !word.is_empty())
        .unwrap_or_else(first)
        .to_ascii_uppercase()
}

/// The statements, or the functions, that a text may start with, in the order in which to try them.
pub(super) fn starting(text: Cursor, is_statement: bool) -> impl Iterator<Item = &'static Keyword> {
    static INDEX: LazyLock<HashMap<Vec<u8>, Vec<&Keyword>>> = LazyLock::new(|| {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for (_, keyword) in KEYWORDS.iter() {
            index
                .entry(key(Cursor::new(keyword.name().as_bytes())))
                .or_default()
                .push(keyword);
        }
        index
    });
    let found = INDEX.get(&key(text)).into_iter().flatten().copied();
    found.filter(move |keyword| (keyword.gives == Gives::Nothing) == is_statement)
}

pub(super) fn statement_names() -> impl Iterator<Item = &'static str> {
    let keywords = KEYWORDS.iter().map(|(_, keyword)| keyword);
    keywords
        .filter(|it| it.gives == Gives::Nothing)
        .map(Keyword::name)
}

pub(crate) fn help() -> Vec<KeywordHelp> {
    static TITLES: LazyLock<Vec<String>> =
        LazyLock::new(|| KEYWORDS.iter().map(|(_, it)| it.title()).collect());
    let help =
        |((subject, keyword), name): (&(&'static str, Keyword), &'static String)| KeywordHelp {
            subject,
            name,
            syntax: keyword.syntax,
            help: keyword.help,
        };
    KEYWORDS.iter().zip(&*TITLES).map(help).collect()
}

/// Calls a function that is no row of a table, with the arguments that are on the stacks.
macro_rules! call {
    ($compiler:expr, $shapes:expr, $function:expr) => {{
        use std::sync::LazyLock;
        use $crate::basic::gfa::engine::Routine;
        static ROUTINE: LazyLock<Routine> = LazyLock::new(|| Routine::new($function));
        $compiler.emit_routine(&ROUTINE, &$shapes)
    }};
}
use call;
