//! The types that DEFINT and its kin give to the names with no suffix, in the lines after them.

use super::Kind;
use super::compiler::Cursor;

const STATEMENTS: [(&str, Kind); 8] = [
    ("DEFBIT", Kind::Flag),
    ("DEFBYT", Kind::Byte),
    ("DEFWRD", Kind::Word),
    ("DEFINT", Kind::Long),
    ("DEFSTR", Kind::Text),
    ("DEFFLT", Kind::Float),
    ("DEFSNG", Kind::Float),
    ("DEFDBL", Kind::Float),
];

/// The starts of names that have been given a type, the latest last.
#[derive(Clone, Default)]
pub(super) struct DefaultKinds(Vec<(String, Kind)>);

impl DefaultKinds {
    /// Takes note of a line, if it is such a statement.
    pub(super) fn note(&mut self, mut line: Cursor) {
        let found = STATEMENTS.into_iter().find(|(name, _)| line.take(name));
        let Some(((_, kind), letters)) = found.zip(line.string()) else {
            return;
        };
        for item in letters.to_ascii_lowercase().split(|code| *code == b',') {
            match item.trim_ascii() {
                &[first, b'-', last] => self
                    .0
                    .extend((first..=last).map(|letter| (char::from(letter).into(), kind))),
                start => self.0.push((String::from_utf8_lossy(start).into(), kind)),
            }
        }
    }

    /// `letters` are in lower case.
    pub(super) fn of(&self, letters: &str) -> Kind {
        let found = self.0.iter().rfind(|(start, _)| letters.starts_with(start));
        found.map_or(Kind::Float, |(_, kind)| *kind)
    }
}
