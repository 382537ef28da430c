//! Turns a line into the original's tokens.

use emu_core::atari;

use super::grammar::{self, NUMBERS, Terminal};
use super::patterns::{
    EXPRESSION_FORMS, FUNCTION_FORMS, Form, Part, Pattern, RULES, STATEMENT_FORMS,
};
use super::spellings::{EXPRESSIONS, STATEMENTS};
use super::{
    BARE_CALL, FUNCTION, INLINE, LABEL, PLAIN_TEXT, REMARK, SUFFIXES, is_reserved, leading_name,
};
use crate::basic::gfa::Kind;
use crate::basic::gfa::compiler::Cursor;
use crate::basic::gfa::defaults::DefaultKinds;

/// How many rules a line may be tried for, and how deep they go.
const FUEL: u32 = 100_000;
const DEEPEST: u32 = 300;
const ZERO: u8 = 184;

/// The words that have no token, and those that the original's editor puts in their place.
#[rustfmt::skip]
const ALIASES: [(&str, &str); 15] = [
    ("?", "PRINT"), ("!", "'"), ("SWITCH", "SELECT"), ("ENDSWITCH", "ENDSELECT"), ("OTHERWISE", "DEFAULT"),
    ("ENDFOR", "NEXT"), ("ENDWHILE", "WEND"), ("ENDREPEAT", "UNTIL"), ("ENDDO", "LOOP"), ("ENDLOOP", "LOOP"),
    ("ENDSUB", "RETURN"), ("ENDPROC", "RETURN"), ("DEFSNG", "DEFFLT"), ("DEFDBL", "DEFFLT"), ("MWOUT", "MW_OUT"),
];

/// A table, and the letters in lower case.
pub(super) type Name = (u8, Vec<u8>);

/// A number is with its radix.
#[derive(Debug)]
pub(super) enum Token {
    Plain(u8),
    Name(Name),
    Long(u8, i32),
    Float(u8, f64),
    Quoted(Vec<u8>),
    Characters(Vec<u8>),
}

#[derive(Debug, Default)]
pub(super) struct Statement {
    pub(super) number: usize,
    pub(super) name: Option<Name>,
    pub(super) tokens: Vec<Token>,
    /// The text of REM, DATA and the like, or else a remark after the count of blanks before it.
    pub(super) text: Vec<u8>,
}

impl Statement {
    /// One of the statements of plain text, from what follows its spelling.
    pub(super) fn plain(number: usize, text: &[u8]) -> Self {
        let lists_blank = !matches!(STATEMENTS[number], "." | "$");
        let without_blank = text.strip_prefix(b" ").filter(|_| lists_blank);
        Self {
            number,
            text: without_blank.unwrap_or(text).into(),
            ..Self::default()
        }
    }
}

/// What the lines before mean to a line.
#[derive(Default)]
pub(in crate::basic::gfa) struct Context {
    pub(in crate::basic::gfa) defaults: DefaultKinds,
    /// The variables of the FOR loops that are open, for a NEXT that names none.
    counters: Vec<Vec<u8>>,
}

impl Context {
    pub(in crate::basic::gfa) fn note(&mut self, line: &[u8]) {
        let mut text = Cursor::new(line);
        self.defaults.note(text);
        if text.take("FOR") && !text.sees("=") {
            let counter = text.rest().split(|code| *code == b'=').next();
            self.counters.extend(counter.map(Vec::from));
        } else if (text.take("NEXT") || text.take("ENDFOR")) && !text.sees("=") {
            self.counters.pop();
        }
    }

    /// `None` if the original has no such statement.
    pub(super) fn parse(&self, line: &[u8]) -> Option<Statement> {
        let (mut text, line) = (Cursor::new(line), line.trim_ascii_start());
        if text.label().is_some() {
            return self.parse_among(line, |number| number == LABEL);
        }
        let alias = ALIASES.into_iter().find(|(alias, _)| text.take(alias));
        let line = match alias.filter(|_| !text.sees("=") || line.starts_with(b"!")) {
            Some((alias, word)) => [word.as_bytes(), &line[alias.len()..]].concat(),
            None => line.into(),
        };
        let mut text = Cursor::new(&line);
        let starts_with = |number: &usize| match STATEMENTS[*number] {
            "." => line.starts_with(b"."),
            spelling => text.sees(spelling),
        };
        if let Some(number) = PLAIN_TEXT.into_iter().find(starts_with) {
            return Some(Statement::plain(number, &line[STATEMENTS[number].len()..]));
        }
        let line = match self.counters.last() {
            Some(counter) if text.take("NEXT") && text.is_at_end() => {
                [b"NEXT ", &counter[..], b" ", text.rest()].concat()
            }
            _ => line.clone(),
        };
        // What starts with a keyword and fits none of its forms is no call of a procedure.
        let is_keyword = Cursor::new(&line)
            .any_name()
            .is_some_and(|it| is_reserved(&it, true));
        self.parse_among(&line, |number| {
            number != LABEL && !(number == BARE_CALL && is_keyword)
        })
    }

    fn parse_among(&self, line: &[u8], is_wanted: impl Fn(usize) -> bool) -> Option<Statement> {
        let mut parser = Parser {
            text: Cursor::new(line),
            defaults: &self.defaults,
            tokens: Vec::new(),
            fuel: FUEL,
            depth: 0,
        };
        let mut forms = STATEMENT_FORMS.iter().filter(|form| is_wanted(form.number));
        let mut statement = forms.find_map(|form| parser.attempt(|it| it.statement(form)))?;
        if let (code, [b'!', remark @ ..]) = line.split_at(line.len() - parser.text.rest().len()) {
            // With its # gone, a float would take the sign for its suffix.
            let blanks =
                code.len() - code.trim_ascii_end().len() + usize::from(code.ends_with(b"#"));
            statement.text = [&[u8::try_from(blanks).unwrap_or(u8::MAX)], remark].concat();
        }
        Some(statement)
    }
}

/// The remark of an INLINE, whose bytes lie where that would be, as a line of its own.
pub(super) fn take_remark(statement: &mut Statement) -> Option<Statement> {
    let remark = (statement.number == INLINE).then(|| std::mem::take(&mut statement.text))?;
    Some(Statement::plain(REMARK, remark.get(1..)?))
}

struct Parser<'a> {
    text: Cursor<'a>,
    defaults: &'a DefaultKinds,
    tokens: Vec<Token>,
    fuel: u32,
    depth: u32,
}

impl Parser<'_> {
    /// Parses something, or else leaves no trace.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (text, count) = (self.text, self.tokens.len());
        let parsed = parse(self);
        if parsed.is_none() {
            self.text = text;
            self.tokens.truncate(count);
        }
        parsed
    }

    fn expect(&mut self, expected: &str) -> Option<()> {
        self.text.take(expected).then_some(())
    }

    /// Blanks may stand between its words, and before its brackets and signs.
    fn spelling(&mut self, mut spelling: &str) -> Option<()> {
        while !spelling.is_empty() {
            let end = spelling
                .bytes()
                .skip(1)
                .position(|it| b" (){#=".contains(&it));
            let (piece, rest) = spelling.split_at(end.map_or(spelling.len(), |end| end + 1));
            self.expect(piece.trim())?;
            spelling = rest.trim_start();
        }
        Some(())
    }

    fn statement(&mut self, form: &Form) -> Option<Statement> {
        self.spelling(form.spelling)?;
        let mut name = None;
        if let Some((table, sign)) = leading_name(form.number) {
            name = Some(self.name(&[table])?);
            self.spelling(sign)?;
        }
        let whole = |it: &mut Self, parts| it.sequence(parts).filter(|()| it.text.is_at_end());
        (form.pattern.iter()).find_map(|parts| self.attempt(|it| whole(it, parts)))?;
        Some(Statement {
            number: form.number,
            name,
            tokens: std::mem::take(&mut self.tokens),
            text: Vec::new(),
        })
    }

    fn pattern(&mut self, pattern: &Pattern) -> Option<()> {
        (pattern.iter()).find_map(|parts| self.attempt(|it| it.sequence(parts)))
    }

    fn sequence(&mut self, parts: &[Part]) -> Option<()> {
        for part in parts {
            match part {
                Part::Token(token) => {
                    match EXPRESSIONS[usize::from(*token)].trim() {
                        "<>" if self.text.take("><") => {}
                        spelling => self.spelling(spelling)?,
                    }
                    self.tokens.push(Token::Plain(*token));
                }
                Part::Terminal(terminal) => self.terminal(*terminal)?,
                Part::Rule(rule) => {
                    self.fuel = self.fuel.checked_sub(1).filter(|_| self.depth < DEEPEST)?;
                    self.depth += 1;
                    let parsed = self.pattern(&RULES[*rule]);
                    self.depth -= 1;
                    parsed?;
                }
                Part::Optional(inner) => _ = self.pattern(inner),
                Part::Repeated(inner) => while self.pattern(inner).is_some() {},
            }
        }
        Some(())
    }

    fn terminal(&mut self, terminal: Terminal) -> Option<()> {
        let token = match terminal {
            Terminal::Long => {
                let sign = if self.text.take("-") { -1.0 } else { 1.0 };
                let (radix, x) = self.number()?;
                let long = (sign * x) as i32;
                let fits = f64::from(long) == sign * x && (radix == 10 || sign > 0.0);
                (fits && self.ends_argument()).then_some(Token::Long(radix, long))?
            }
            Terminal::Float => match self.number()? {
                (10, 0.0) => Token::Plain(ZERO),
                (radix, x) => Token::Float(radix, x),
            },
            Terminal::Quoted => Token::Quoted(self.text.string().filter(|it| it.len() < 256)?),
            Terminal::Characters => {
                let codes = self.text.string()?;
                let fits = codes.len() <= 4 && !codes.contains(&0) && self.ends_argument();
                fits.then_some(Token::Characters(codes))?
            }
            Terminal::Name(NUMBERS) if self.text.sees("FN") => return None,
            Terminal::Name(tables) => {
                let name = self.name(tables)?;
                let is_simple = tables == NUMBERS || tables == [1];
                let goes_on = self.text.sees("(") || self.text.sees("{");
                (!is_simple || !goes_on).then_some(Token::Name(name))?
            }
            Terminal::Routine => Token::Name(self.name(NUMBERS)?),
            Terminal::Function { gives_text } => return self.function(gives_text),
            Terminal::Bracket => return self.expect("("),
        };
        self.tokens.push(token);
        Some(())
    }

    fn ends_argument(&self) -> bool {
        self.text.is_at_end() || [",", ")", "}", "TO"].iter().any(|it| self.text.sees(it))
    }

    fn number(&mut self) -> Option<(u8, f64)> {
        let radix = match self.text.rest() {
            [b'+' | b'-', ..] => return None,
            [b'&', b'O' | b'o', ..] => 8,
            [b'&', b'X' | b'x', ..] | [b'%', ..] => 2,
            [b'&' | b'$', ..] => 16,
            _ => 10,
        };
        Some((radix, self.text.number()?.ok()?))
    }

    fn function(&mut self, gives_text: bool) -> Option<()> {
        let first = self.text.rest().first()?.to_ascii_uppercase();
        let short = (EXPRESSION_FORMS.iter().map(|form| (None, form)))
            .filter(|(_, form)| grammar::gives_text(form.number, form.spelling) == gives_text);
        let long = FUNCTION_FORMS.iter().map(|form| (Some(FUNCTION), form));
        let mut forms = (short.chain(long.take_while(|_| !gives_text)))
            .filter(|(_, form)| form.spelling.as_bytes()[0] == first);
        forms.find_map(|(prefix, form)| {
            self.attempt(|it| {
                it.spelling(form.spelling)?;
                let bytes = prefix.into_iter().chain([form.number as u8]);
                it.tokens.extend(bytes.map(Token::Plain));
                it.pattern(&form.pattern)
            })
        })
    }

    fn name(&mut self, tables: &[u8]) -> Option<Name> {
        let (table, letters) = match *tables {
            [table @ (10 | 11)] => (table, self.text.any_name()?),
            [table @ (14 | 15)] => {
                let (letters, kind) = self.text.name()?;
                (kind == (table == 15).then_some(Kind::Text)).then_some((table, letters))?
            }
            _ => {
                let (letters, kind) = self.text.name()?;
                let kind = kind.unwrap_or_else(|| self.defaults.of(&letters));
                let fits = |table: &u8| {
                    let suffix = SUFFIXES[usize::from(*table)].bytes().next();
                    suffix.and_then(Kind::of_suffix).unwrap_or(Kind::Float) == kind
                };
                let table = tables.iter().copied().find(fits)?;
                if SUFFIXES[usize::from(table)].ends_with('(') {
                    self.expect("(")?;
                }
                (table, letters)
            }
        };
        let letters: Vec<_> = letters.chars().filter_map(atari::encode).collect();
        (letters.len() < 256).then_some((table, letters))
    }
}
