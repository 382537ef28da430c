//! The grammar's patterns, read once.

use std::cmp::Reverse;
use std::sync::LazyLock;

use super::BARE_CALL;
use super::grammar::{self, TERMINALS, Terminal};
use super::spellings::{EXPRESSIONS, FUNCTIONS, STATEMENTS};

pub(super) enum Part {
    Token(u8),
    Terminal(Terminal),
    /// One of [`RULES`].
    Rule(usize),
    Optional(Pattern),
    Repeated(Pattern),
}

/// Its alternatives.
pub(super) type Pattern = Vec<Vec<Part>>;

/// A statement or a function.
pub(super) struct Form {
    pub(super) number: usize,
    pub(super) spelling: &'static str,
    pub(super) pattern: Pattern,
}

pub(super) static RULES: LazyLock<Vec<Pattern>> =
    LazyLock::new(|| grammar::RULES.map(|(_, mut rule)| read(&mut rule)).into());
pub(super) static STATEMENT_FORMS: LazyLock<Vec<Form>> =
    LazyLock::new(|| forms(&STATEMENTS, grammar::statement));
pub(super) static EXPRESSION_FORMS: LazyLock<Vec<Form>> =
    LazyLock::new(|| forms(&EXPRESSIONS, grammar::expression));
pub(super) static FUNCTION_FORMS: LazyLock<Vec<Form>> =
    LazyLock::new(|| forms(&FUNCTIONS, |it| grammar::function(it, FUNCTIONS[it])));

/// The longest spellings come first, so that ON ERROR is tried before ON. A call with no
/// keyword comes last, or `a!=1` would be one with a remark.
fn forms(spellings: &[&'static str], pattern: fn(usize) -> Option<&'static str>) -> Vec<Form> {
    let form = |(number, spelling): (usize, &&'static str)| {
        Some(Form {
            number,
            spelling: spelling.trim(),
            pattern: read(&mut pattern(number)?),
        })
    };
    let mut forms: Vec<_> = spellings.iter().enumerate().filter_map(form).collect();
    forms.sort_by_key(|form| (Reverse(form.spelling.len()), form.number == BARE_CALL));
    forms
}

fn split_off<'a>(text: &mut &'a str, fits: fn(char) -> bool) -> &'a str {
    let (start, rest) = text.split_at(text.find(|it| !fits(it)).unwrap_or(text.len()));
    *text = rest;
    start
}

fn skip(text: &mut &str, start: &str) -> bool {
    text.strip_prefix(start).map(|rest| *text = rest).is_some()
}

/// Reads up to the bracket that closes it.
fn read(text: &mut &str) -> Pattern {
    let digits = |text: &mut &str| split_off(text, |it| it.is_ascii_digit()).parse::<u8>();
    let (mut pattern, mut parts) = (Vec::new(), Vec::new());
    while !text.is_empty() && !skip(text, "]") {
        let name = split_off(text, |it| it.is_ascii_lowercase() || it == '$');
        if !name.is_empty() {
            for _ in 1..digits(text).unwrap_or(1) {
                parts.extend([named(name), literal(&mut ",")]);
            }
            parts.push(named(name));
        } else if skip(text, "|") {
            pattern.push(std::mem::take(&mut parts));
        } else if skip(text, "[") {
            let inner = read(text);
            parts.push(match skip(text, "...") {
                true => Part::Repeated(inner),
                false => Part::Optional(inner),
            });
        } else if skip(text, "@") {
            parts.push(Part::Token(digits(text).expect("a token has a number")));
        } else if !skip(text, " ") {
            parts.push(literal(text));
        }
    }
    pattern.push(parts);
    pattern
}

fn named(name: &str) -> Part {
    let terminal = TERMINALS.iter().find(|(own, _)| *own == name);
    let rule = grammar::RULES.iter().position(|(own, _)| *own == name);
    (terminal.map(|(_, terminal)| Part::Terminal(*terminal)))
        .or(rule.map(Part::Rule))
        .expect("the grammar has every word that it uses")
}

fn literal(text: &mut &str) -> Part {
    let spellings = (0..).zip(EXPRESSIONS.map(str::trim));
    let (token, spelling) = spellings
        .filter(|(_, spelling)| !spelling.is_empty() && text.starts_with(spelling))
        .min_by_key(|(_, spelling)| Reverse(spelling.len()))
        .expect("the grammar spells only tokens");
    skip(text, spelling);
    Part::Token(token)
}
