//! This BASIC's vocabulary: its tokens, the keywords that it shares, and its own.

mod calls;
mod disks;
mod games;
mod graphics;
mod screen;

use std::sync::LazyLock;

use super::Apple;
use crate::basic::microsoft::{Habits, Spellings, Table, Vocabulary, keywords as shared};

type Keyword = crate::basic::microsoft::Keyword<Apple>;

/// The reserved words in the order of their tokens, from the first token of each run.
const TOKENS: [(u16, &str); 4] = [
    (
        0x81,
        "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP PRINT CLEAR
         LIST NEW ON DEF POKE CONT _ _ LPRINT LLIST WIDTH ELSE TRACE NOTRACE SWAP ERASE EDIT ERROR
         RESUME DELETE AUTO RENUM DEFSTR DEFINT DEFSNG DEFDBL LINE POP WHILE WEND CALL WRITE COMMON
         CHAIN OPTION RANDOMIZE SYSTEM OPEN FIELD GET PUT CLOSE LOAD MERGE FILES NAME KILL LSET RSET
         SAVE RESET TEXT HOME VTAB HTAB INVERSE NORMAL GR COLOR HLIN VLIN PLOT HGR HPLOT HCOLOR BEEP
         WAIT",
    ),
    (
        0xDD,
        r"TO THEN TAB( STEP USR FN SPC( NOT ERL ERR STRING$ USING INSTR ' VARPTR SCRN HSCRN INKEY$
          > = < + - * / ^ AND OR XOR EQV IMP MOD \",
    ),
    (
        0xFF81,
        "LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE POS LEN STR$ VAL ASC CHR$
         PEEK SPACE$ OCT$ HEX$ LPOS CINT CSNG CDBL FIX",
    ),
    (0xFFAA, "CVI CVS CVD _ EOF LOC LOF MKI$ MKS$ MKD$ VPOS PDL BUTTON"),
];

pub(super) static VOCABULARY: LazyLock<Vocabulary<Apple>> = LazyLock::new(|| {
    let subjects = vec![
        ("Editing the program", editing()),
        ("Running, loading and saving", shared::programs::table()),
        ("Running, loading and saving", shared::chain::table()),
        ("Control", flow()),
        ("Control", shared::loops::table()),
        ("Errors", shared::errors::table()),
        ("Variables", shared::variables::table()),
        ("Variables", shared::data::table()),
        ("Numbers", shared::math::table()),
        ("Strings", shared::strings::table()),
        ("Input and output", input()),
        (
            "Input and output",
            shared::print::table().without(&["WIDTH #"]),
        ),
        ("The text screen", screen::table()),
        ("Graphics", graphics::table()),
        ("Sound and paddles", games::table()),
        ("Files", disks::table()),
        ("Memory and machine code", calls::table()),
    ];
    let habits = Habits {
        synonyms: &[("DEL", "DELETE")],
        ..Habits::default()
    };
    Vocabulary::new(Spellings::new(&TOKENS, habits), subjects)
});

#[rustfmt::skip]
fn editing() -> Vec<Keyword> {
    let mut table = shared::editing::table()
        .reworded("EDIT", "EDIT line", "Changes a line with subcommands: Space moves, I inserts, D deletes, L shows it, Return ends.");
    table.push(Keyword::word("DEL", "DEL [first][-[last]]", "Is DELETE."));
    table
}

#[rustfmt::skip]
fn flow() -> Vec<Keyword> {
    let mut table = shared::flow::table()
        .reworded("RETURN", "RETURN", "Leaves a subroutine, for the statement after its GOSUB.")
        .reworded("STEP", "FOR ... STEP step", "Comes before the step of a FOR.")
        .reworded("TRON", "TRACE", "Prints the number of each line as it starts.")
        .reworded("TROFF", "NOTRACE", "Stops printing line numbers.");
    table.push(Keyword::statement("POP", "Forgets the last GOSUB, and goes on.", shared::flow::leave_subroutine));
    table
}

#[rustfmt::skip]
fn input() -> Vec<Keyword> {
    shared::input::table().reworded("INKEY$", "INKEY$", "The key that was pressed, or an empty string.")
}
