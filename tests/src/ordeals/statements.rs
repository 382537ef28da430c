//! Programs that are made from the syntax in the tables of keywords, with any arguments.

use std::ops::Range;

use basic_rom::KeywordHelp;

use super::Dialect;
use super::dice::Dice;

const NUMBERS: &[&str] = &[
    "1",
    "0",
    "-1",
    "2",
    "3",
    "7",
    "40",
    "255",
    "256",
    "300",
    "32767",
    "-32768",
    "65535",
    "66000",
    "2147483647",
    "-2147483648",
    "1E38",
    ".5",
    "X",
    "A(1,1)",
    "VARPTR(S$)",
    "VARPTR(B%(0))",
    "900",
];
const STRINGS: &[&str] = &[
    "S$",
    "C$(1)",
    "\"\"",
    "\"F\"",
    "\"A:MENU\"",
    "\"O\"",
    "\"I\"",
    "\"*.*\"",
    "\"..\\X\"",
    "\"#.#^^^^\"",
    "STRING$(255,\"9\")",
    "CHR$(27)+\"Y~\"",
    "\"U9XS$;\"",
    "\"O6L1C#.>\"",
    "\"COM1:9,N\"",
];
const VARIABLES: &[&str] = &["X", "S$", "B%(1)", "A(1,1)", "C$(1)"];
const NAMES_OF_STRINGS: &[&str] = &[
    "string", "name", "sought", "text", "path", "format", "pattern",
];

pub(super) struct Writer<'a, 'b> {
    pub(super) dice: &'a mut Dice<'b>,
    pub(super) keywords: Vec<KeywordHelp>,
    /// The parts of memory that are worth writing to.
    pub(super) regions: Vec<Range<u32>>,
}

impl Writer<'_, '_> {
    pub(super) fn program<M: Dialect>(&mut self) -> Vec<u8> {
        let mut lines: Vec<String> = M::FRAME[0].lines().map(String::from).collect();
        for _ in 0..=self.dice.below(10) {
            match self.dice.below(8) {
                6 => lines.push(M::poke(
                    self.within(&self.regions.clone()),
                    self.dice.byte(),
                )),
                7 => lines.push(M::out(self.within(M::PORTS), self.dice.byte())),
                _ => {
                    // The syntax does not say whether it is of a statement or of a function.
                    let words = self.usage::<M>();
                    lines.extend([format!("PRINT {words}"), words]);
                }
            }
        }
        lines.extend(M::FRAME[1].lines().map(String::from));
        let numbered =
            |(line, number): (&String, u32)| match M::NUMBERS_LINES && !line.starts_with("900") {
                true => format!("{number} {line}\r\n"),
                false => format!("{line}\r\n"),
            };
        lines
            .iter()
            .zip(1..)
            .map(numbered)
            .collect::<String>()
            .into()
    }

    /// An address in one of the ranges, most often near its start.
    fn within(&mut self, ranges: &[Range<u32>]) -> u32 {
        let range = self.dice.pick(ranges);
        let reach = if self.dice.one_in(3) {
            range.len()
        } else {
            range.len().min(256)
        };
        range.start + self.dice.below(reach) as u32
    }

    pub(super) fn usage<M: Dialect>(&mut self) -> String {
        let mut syntax = self.dice.pick(&self.keywords).syntax;
        self.expand::<M>(&mut syntax).remove(0)
    }

    /// Fills in a syntax up to the bracket that closes it, and gives each of its alternatives.
    fn expand<M: Dialect>(&mut self, syntax: &mut &str) -> Vec<String> {
        // Where lines have no numbers, braces and bars are BASIC's own signs.
        let has_choices = M::NUMBERS_LINES;
        let (mut choices, mut text) = (Vec::new(), String::new());
        while let Some(first) = syntax.chars().next() {
            let is_in_name = |it: char| it.is_ascii_lowercase() || it.is_ascii_digit() || it == '$';
            let length = match first {
                'a'..='z' => syntax.find(|it| !is_in_name(it)).unwrap_or(syntax.len()),
                _ => first.len_utf8(),
            };
            let (word, rest) = syntax.split_at(length);
            *syntax = rest;
            match first {
                ']' => break,
                '}' if has_choices => break,
                '|' if has_choices => choices.push(std::mem::take(&mut text)),
                '[' | '{' if first == '[' || has_choices => {
                    let inner = self.expand::<M>(syntax);
                    let repeats = syntax
                        .strip_prefix("...")
                        .inspect(|rest| *syntax = rest)
                        .is_some();
                    let count = if first == '{' {
                        1
                    } else {
                        self.dice.below(if repeats { 6 } else { 2 })
                    };
                    text += &self.dice.pick(&inner).repeat(count);
                }
                'a'..='z' => text += &self.filling(word, syntax.starts_with("()")),
                _ => text.push(first),
            }
        }
        choices.push(text);
        choices
    }

    fn filling(&mut self, name: &str, is_array: bool) -> String {
        let fillings = match name {
            _ if is_array || name == "array" => &["A", "B%", "C$"],
            "var" | "any" | "variable" | "element" => VARIABLES,
            "var$" => &["S$", "C$(1)"],
            "procedure" => &["h"],
            "label" => &["l"],
            "argument" if self.dice.one_in(3) => return format!("L:{}", self.dice.pick(NUMBERS)),
            _ if name.ends_with('$')
                || NAMES_OF_STRINGS.contains(&name)
                || self.dice.one_in(12) =>
            {
                STRINGS
            }
            _ if self.dice.one_in(3) => return self.dice.below(140).to_string(),
            _ => NUMBERS,
        };
        self.dice.pick(fillings).to_string()
    }
}
