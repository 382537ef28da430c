//! The vocabulary: Level II's tokens, its choice of the shared keywords, and its own.
//!
//! LNWBASIC's words are not reserved. They are stored as Level II would store any such text, and
//! known at the start of a statement, so `MODE=1` still assigns a variable.

mod control;
mod disks;
mod drawing;
mod games;
mod keys;
mod level2;
mod memory;
mod pictures;
mod printing;
mod tapes;
mod tracing;

use std::sync::LazyLock;

pub(super) use control::Control;
pub(super) use games::{Sweep, set_sound_level};
pub(super) use level2::{compile_print_item, reseed};
pub(super) use tracing::{Search, compile_trace};

use super::{Lnw, Rom, map};
use crate::basic::microsoft::{Habits, Spellings, Table, Vocabulary, keywords as shared};

type Keyword = crate::basic::microsoft::Keyword<Lnw>;

const TOKENS: [(u16, &str); 1] = [(
    0x80,
    "END FOR RESET SET CLS CMD RANDOM NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN
    REM STOP ELSE TRON TROFF DEFSTR DEFINT DEFSNG DEFDBL LINE EDIT ERROR RESUME OUT ON OPEN FIELD
    GET PUT CLOSE LOAD MERGE NAME KILL LSET RSET SAVE SYSTEM LPRINT DEF POKE PRINT CONT LIST LLIST
    DELETE AUTO CLEAR CLOAD CSAVE NEW TAB( TO FN USING VARPTR USR ERL ERR STRING$ INSTR POINT TIME$
    MEM INKEY$ THEN NOT STEP + - * / [ AND OR > = < SGN INT ABS FRE INP POS SQR RND LOG EXP COS SIN
    TAN ATN PEEK CVI CVS CVD EOF LOC LOF MKI$ MKS$ MKD$ CINT CSNG CDBL FIX LEN STR$ VAL ASC CHR$
    LEFT$ RIGHT$ MID$ '",
)];

/// What CREATOR offers. Those in one string come together.
#[rustfmt::skip]
pub(super) const COMMANDS: [&str; 46] = [
    "BLINK", "CALL", "CIRCLE", "COLOR", "CONV", "DEFKEY", "DESPOOL", "DISKEY", "DLOAD", "DO UNTIL",
    "DRAW", "DRUN", "FLS", "GSUB", "GTO", "HIMEM", "JOY", "LCASE", "LINE", "LOADKEY", "LOC.", "MODE",
    "MOVE", "NTRON NTROFF", "PAGE", "PAINT", "PCLS", "PGET", "PLOAD", "PLOT", "PON POFF", "PPUT",
    "PSET PRESET", "PSAVE", "QUICKEY", "REPEAT", "REST", "RS232", "RSIN", "RSOUT", "SAVEKEY", "SOUND",
    "SPOOLON SPOOLOFF", "XSTR$", "ZGET", "ZPUT",
];

pub(super) fn install_commands(rom: &mut Rom) {
    for (at, group) in (map::COMMANDS..).zip(COMMANDS) {
        let is_in_group =
            |name: &String| group.split(' ').any(|own| own.eq_ignore_ascii_case(name));
        let chosen = rom.dialect.options.commands.as_ref();
        let is_chosen = chosen.is_none_or(|names| names.iter().any(is_in_group));
        rom.ram().set_byte(at, is_chosen.into());
    }
}

/// Makes each of LNWBASIC's commands depend on its having been chosen.
fn optional(table: Vec<Keyword>) -> Vec<Keyword> {
    let each = table.into_iter().map(|keyword| {
        let name = keyword.name.split(' ').next();
        let has_it = |group: &str| group.split(' ').any(|own| Some(own) == name);
        match (map::COMMANDS..)
            .zip(COMMANDS)
            .find(|(_, group)| has_it(group))
        {
            Some((at, _)) => keyword.provided(move |ram| ram.byte(at) != 0),
            None => keyword,
        }
    });
    each.collect()
}

#[rustfmt::skip]
pub(super) static VOCABULARY: LazyLock<Vocabulary<Lnw>> = LazyLock::new(|| {
    let subjects = vec![
        ("Editing the program", shared::editing::table().without(&["RENUM"])
            .reworded("LIST", "LIST [first][-[last]]", "Shows lines of the program. A full stop is the current line.")
            .reworded("EDIT", "EDIT line", "Changes a line with the one-key commands of the line editor.")),
        ("Running, loading and saving", shared::programs::table().without(&["SYSTEM"])
            .reworded("LOAD", "LOAD name [, R]", "Loads a program: text, tokens or the first on a tape. R runs it, and keeps files open.")
            .reworded("SAVE", "SAVE name [, A]", "Saves the program: tokenized, or as text (A).")),
        ("Control", shared::flow::table().without(&["TRON", "TROFF"])
            .reworded("RETURN", "RETURN", "Leaves a subroutine, for the statement after its GOSUB.")
            .reworded("IF", "IF condition [THEN] {statements|line} [ELSE {statements|line}]", "Runs the rest of the line only if the condition is not zero.")),
        ("Control", shared::loops::table().without(&["WHILE", "WEND"])
            .reworded("FOR", "FOR variable = first TO last [STEP step]", "Repeats up to NEXT while counting, and always at least once.")
            .reworded("STEP", "STEP step", "Comes before the step of a FOR.")),
        ("Errors", shared::errors::table().without(&["ERROR"])
            .reworded("ERR", "ERR", "Twice one less than the number of the last error: ERR/2+1 is the number.")),
        ("Errors", level2::errors()),
        ("Variables", shared::variables::table().without(&["SWAP", "ERASE", "OPTION BASE", "CLEAR"])),
        ("Variables", shared::data::table().without(&["RESTORE"])),
        ("Variables", level2::variables()),
        ("Numbers", shared::math::table().without(&["XOR", "EQV", "IMP", "MOD", "RND", "RANDOMIZE"])
            .reworded("CINT", "CINT(x)", "The greatest integer that is not above x.")),
        ("Numbers", level2::numbers()),
        ("Strings", shared::strings::table().without(&["SPACE$", "HEX$", "OCT$"])),
        ("Input and output", shared::input::table().without(&["INPUT", "INPUT$"])
            .reworded("LINE INPUT", "LINE INPUT [\"prompt\";] variable", "Asks for a whole line, commas and quotes included.")
            .reworded("INKEY$", "INKEY$", "The key that was pressed last, or an empty string.")),
        ("Input and output", shared::print::table().without(&["SPC", "WRITE", "WRITE #", "WIDTH #", "WIDTH LPRINT"])
            .reworded("PRINT", "PRINT [@cell,] [item {;|,}]...", "Shows values, from a cell (0 to 1023) if one is named. A comma moves to the next zone of 16 columns.")
            .reworded("USING", "USING format; item [; item]...", "In PRINT: lays values out by a format: ! and % % for strings; # . , + - ** $$ [[[[ for numbers.")
            .reworded("TAB", "TAB(column)", "In PRINT: moves on to a column, counted from 0.")),
        ("Input and output", level2::input_and_output()),
        ("Files", shared::files::table().without(&["OPEN", "RESET", "EOF", "LOC", "LOF"])
            .reworded("GET", "GET [#]file [, record]", "Reads a record of 256 bytes, or the next.")
            .reworded("PUT", "PUT [#]file [, record]", "Writes a record of 256 bytes, or the next.")),
        ("Files", disks::table()),
        ("Tapes", tapes::table()),
        ("Memory and machine code", shared::memory::table().without(&["WAIT", "VARPTR$", "FRE"])
            .reworded("PEEK", "PEEK(address)", "The byte at an address. Take 65536 from one above 32767.")
            .reworded("POKE", "POKE address, byte", "Writes a byte at an address.")
            .reworded("VARPTR", "VARPTR({variable|#file})", "The address of a variable's value, or of a file's block.")),
        ("Memory and machine code", shared::calls::table()
            .reworded("DEF USR", "DEF USR[digit] = address", "Says where the machine code of a USR function starts. For USR0 its address can be poked into 16526.")),
        ("LNWBASIC: drawing", optional(drawing::table())),
        ("LNWBASIC: pictures", optional(pictures::table())),
        ("LNWBASIC: sound and sticks", optional(games::table())),
        ("LNWBASIC: control", optional(control::table())),
        ("LNWBASIC: finding and tracing", optional(tracing::table())),
        ("LNWBASIC: memory and machine code", optional(memory::table())),
        ("LNWBASIC: the keyboard", optional(keys::table())),
        ("LNWBASIC: the printer and the serial port", optional(printing::table())),
    ];
    Vocabulary::new(Spellings::new(&TOKENS, Habits::default()).crunched(), subjects)
});
