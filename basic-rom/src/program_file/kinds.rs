//! What else a file may be than a program of the BASIC that is to load it.

use super::{Dialogue, Row, Source};

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"\xFC", "a QuickBASIC program in its binary form"),
    (b"\xFD", "a memory image for BLOAD"),
    (b"MZ", "a program for DOS or Windows"),
    (b"PK\x03\x04", "a .zip archive"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF\xE0\0\x10JFIF", "a picture"),
    (b"%PDF", "a PDF document"),
];

/// How lines start that only QuickBASIC has, and that only GFA BASIC has.
const QUICK_STARTS: &str = "DECLARE SUB,DECLARE FUNCTION,SUB,END SUB,END FUNCTION,END SELECT,\
    END TYPE,SELECT CASE,DIM SHARED,COMMON SHARED,CONST,REDIM,SCREEN,'$DYNAMIC,'$INCLUDE";
const GFA_STARTS: &str = "PROCEDURE,> PROCEDURE,> FUNCTION,ENDFUNC,ENDIF,ENDSELECT,REPEAT,UNTIL,\
    EXIT IF,DEFFN,DEFFILL,DEFLINE,DEFTEXT,DEFMOUSE,SETCOLOR,PBOX,PCIRCLE,ARRAYFILL,ALERT,INC,@,~";

/// What a file is, by its first bytes. Some of those could also start a text.
pub(crate) fn foreign_format(file: &[u8]) -> Option<&'static str> {
    let mut known = SIGNATURES.into_iter();
    known.find_map(|(start, format)| file.starts_with(start).then_some(format))
}

impl Row {
    pub(crate) fn is_numbered(&self) -> bool {
        let first = self.codes.trim_ascii_start().first();
        first.is_some_and(u8::is_ascii_digit)
    }

    /// Whether it starts with one of these statements, and not with a variable of that name.
    fn starts_with_one_of(&self, starts: &str) -> bool {
        let codes = self.codes.trim_ascii_start();
        starts.split(',').any(|start| {
            let Some((first, rest)) = codes.split_at_checked(start.len()) else {
                return false;
            };
            let stands_alone =
                matches!(rest, [] | [b' ', ..]) && !rest.trim_ascii().starts_with(b"=");
            first.eq_ignore_ascii_case(start.as_bytes()) && (stands_alone || start.len() == 1)
        })
    }
}

impl Source {
    /// Whether most of its lines have numbers, not counting what a last RUN printed.
    pub(crate) fn is_numbered(&self) -> bool {
        let is_run = |row: &Row| row.dialogue() == Some(Dialogue::Run);
        let run = self.rows.iter().rposition(is_run).filter(|run| *run > 0);
        let rows = &self.rows[..run.unwrap_or(self.rows.len())];
        let numbered = rows.iter().filter(|row| row.is_numbered()).count();
        numbered > 0 && numbered * 2 >= rows.len()
    }

    /// Whether it has procedures as QuickBASIC declares them.
    pub(super) fn has_quick_procedures(&self) -> bool {
        let starts = "DECLARE SUB,DECLARE FUNCTION,END SUB,END FUNCTION";
        self.rows.iter().any(|row| row.starts_with_one_of(starts))
    }

    /// The first line that shows it to be a QuickBASIC program.
    pub(crate) fn quick_basic(&self) -> Option<&Row> {
        // GFA BASIC has a SUB too, which subtracts.
        let ends_a_sub = self
            .rows
            .iter()
            .any(|row| row.starts_with_one_of("END SUB"));
        let is_telling = |row: &&Row| {
            row.starts_with_one_of(QUICK_STARTS) && (ends_a_sub || !row.starts_with_one_of("SUB"))
        };
        self.rows.iter().find(is_telling)
    }

    /// Whether it has no line numbers, and statements that only GFA BASIC has.
    pub(crate) fn is_gfa(&self) -> bool {
        let count = |test: fn(&&Row) -> bool| self.rows.iter().filter(test).count();
        let telling = count(|row| row.starts_with_one_of(GFA_STARTS));
        // The prose around a numbered listing may outweigh it, and have a `Repeat` in it.
        let numbered =
            count(|row| row.is_numbered() && row.codes.iter().any(u8::is_ascii_alphabetic));
        let is_other = self.is_binary || self.is_numbered() || self.quick_basic().is_some();
        !is_other && telling > 0 && (numbered < 2 || telling > numbered)
    }
}
