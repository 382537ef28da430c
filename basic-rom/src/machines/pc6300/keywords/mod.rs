//! GW-BASIC's vocabulary: its tokens, the keywords that it shares, and its own.

mod cables;
mod calls;
pub(super) mod clock;
mod disks;
mod draw;
mod keys;
mod points;
mod screen;
mod segments;
mod shapes;
pub(super) mod sound;
pub(super) mod sticks;
mod viewports;

use std::sync::LazyLock;

pub(super) use draw::Drawing;

use super::Pc;
use crate::basic::microsoft::{Habits, Spellings, Vocabulary, keywords as shared};

type Keyword = crate::basic::microsoft::Keyword<Pc>;

/// The reserved words in the order of their tokens, from the first token of each run.
const TOKENS: [(u16, &str); 5] = [
    (
        0x81,
        "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP PRINT CLEAR
         LIST NEW ON WAIT DEF POKE CONT _ _ OUT LPRINT LLIST _ WIDTH ELSE TRON TROFF SWAP ERASE EDIT
         ERROR RESUME DELETE AUTO RENUM DEFSTR DEFINT DEFSNG DEFDBL LINE WHILE WEND CALL _ _ _ WRITE
         OPTION RANDOMIZE OPEN CLOSE LOAD MERGE SAVE COLOR CLS MOTOR BSAVE BLOAD SOUND BEEP PSET
         PRESET SCREEN KEY LOCATE _ TO THEN TAB( STEP USR FN SPC( NOT ERL ERR STRING$ USING INSTR '
         VARPTR CSRLIN POINT OFF INKEY$",
    ),
    (0xE6, r"> = < + - * / ^ AND OR XOR EQV IMP MOD \"),
    (0xFD81, "CVI CVS CVD MKI$ MKS$ MKD$ _ _ _ _ EXTERR"),
    (
        0xFE81,
        "FILES FIELD SYSTEM NAME LSET RSET KILL PUT GET RESET COMMON CHAIN DATE$ TIME$ PAINT COM
         CIRCLE DRAW PLAY TIMER ERDEV IOCTL CHDIR MKDIR RMDIR SHELL ENVIRON VIEW WINDOW PMAP PALETTE
         LCOPY CALLS _ _ _ PCOPY _ LOCK UNLOCK",
    ),
    (
        0xFF81,
        "LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE INP POS LEN STR$ VAL ASC
         CHR$ PEEK SPACE$ OCT$ HEX$ LPOS CINT CSNG CDBL FIX PEN STICK STRIG EOF LOC LOF",
    ),
];

pub(super) static VOCABULARY: LazyLock<Vocabulary<Pc>> = LazyLock::new(|| {
    let subjects = vec![
        ("Editing the program", shared::editing::table()),
        ("Running, loading and saving", shared::programs::table()),
        ("Running, loading and saving", shared::chain::table()),
        ("Control", shared::flow::table()),
        ("Control", shared::loops::table()),
        ("Errors", shared::errors::table()),
        ("Variables", shared::variables::table()),
        ("Variables", shared::data::table()),
        ("Numbers", shared::math::table()),
        ("Strings", shared::strings::table()),
        ("Input and output", shared::input::table()),
        ("Input and output", shared::print::table()),
        ("Screen and keyboard", screen::table()),
        ("Screen and keyboard", keys::table()),
        ("Graphics", shapes::table()),
        ("Graphics", draw::table()),
        ("Graphics", viewports::table()),
        ("Files", shared::files::table()),
        ("Disks and DOS", disks::table()),
        ("Serial ports and printers", cables::table()),
        ("Sound", sound::table()),
        ("Joysticks", sticks::table()),
        ("Date and time", clock::table()),
        ("Memory and ports", shared::memory::table()),
        ("Memory and ports", segments::table()),
        ("Machine code", calls::table()),
        ("Machine code", shared::calls::table()),
    ];
    let habits = Habits {
        synonyms: &[],
        plus_after_while: true,
        line_after_return: true,
    };
    Vocabulary::new(Spellings::new(&TOKENS, habits), subjects)
});
