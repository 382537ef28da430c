//! Programs that were tokenized by BASIC-80 5.21 on another CP/M machine.
//!
//! It numbers most of its words differently, and nothing in a file says which BASIC saved it. So a
//! file is read with both tables, and the one that makes more sense of it wins.

use std::sync::LazyLock;

use super::Apple;
use crate::basic::microsoft::{Cursor, Dialect, Habits, Spellings, Token};

const TOKENS: [(u16, &str); 5] = [
    (
        0x81,
        "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP PRINT CLEAR
         LIST NEW ON NULL WAIT DEF POKE CONT _ _ OUT LPRINT LLIST _ WIDTH ELSE TRACE NOTRACE SWAP
         ERASE EDIT ERROR RESUME DELETE AUTO RENUM DEFSTR DEFINT DEFSNG DEFDBL LINE _ _ WHILE WEND
         CALL WRITE COMMON CHAIN OPTION RANDOMIZE _ SYSTEM _ OPEN FIELD GET PUT CLOSE LOAD MERGE
         FILES NAME KILL LSET RSET SAVE RESET",
    ),
    (
        0xCE,
        "TO THEN TAB( STEP USR FN SPC( NOT ERL ERR STRING$ USING INSTR ' VARPTR INKEY$",
    ),
    (0xEF, r"> = < + - * / ^ AND OR XOR EQV IMP MOD \"),
    (
        0xFF81,
        "LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE INP POS LEN STR$ VAL ASC
         CHR$ PEEK SPACE$ OCT$ HEX$ LPOS CINT CSNG CDBL FIX",
    ),
    (0xFFAB, "CVI CVS CVD _ EOF LOC LOF MKI$ MKS$ MKD$"),
];

static GENERIC: LazyLock<Spellings> = LazyLock::new(|| Spellings::new(&TOKENS, Habits::default()));

/// The words of statements that can also stand within one.
const INNER_WORDS: [&str; 10] = [
    "GOTO", "GOSUB", "INPUT", "NEXT", "ERROR", "MERGE", "DELETE", "LPRINT", "COLOR", "HCOLOR",
];
/// The words after which a statement must end.
const LONE_WORDS: [&str; 12] = [
    "CONT", "WEND", "POP", "SYSTEM", "RESET", "TEXT", "HOME", "INVERSE", "NORMAL", "TRACE",
    "NOTRACE", "RETURN",
];
/// The functions that take a string, and can be told from their neighbours by that.
const STRING_TAKERS: [&str; 6] = ["LEN", "VAL", "ASC", "CVI", "CVS", "CVD"];
/// Where BASIC-80 has its program: after itself. GBASIC's lies higher, and ours lower.
const GENERIC_START: std::ops::Range<u16> = 0x5000..0x8000;
/// A link and a number.
const LINE_HEADER: usize = 4;

/// The lines of a program, each with its header and its closing zero. What follows them is padding.
fn lines(mut image: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        image
            .get(..LINE_HEADER)
            .filter(|header| header[..2] != [0, 0])?;
        let mut text = Cursor::new(image, &GENERIC, LINE_HEADER as u16);
        text.skip_line();
        let line;
        (line, image) = image.split_at(image.len().min(usize::from(text.at()) + 1));
        Some(line)
    })
}

/// Each token of a line, with its bytes and the blanks before them. Strings, remarks and data go
/// with the token that starts them.
fn tokens<'a>(line: &'a [u8], spellings: &'a Spellings) -> impl Iterator<Item = (Token, &'a [u8])> {
    let mut text = Cursor::new(line, spellings, LINE_HEADER as u16);
    std::iter::from_fn(move || {
        let (rest, token) = (text.rest(), text.next());
        match token {
            Token::EndOfLine => return None,
            Token::Character(b'"') => _ = text.rest_of_string(),
            Token::Word("REM") if text.sees("'") => {}
            Token::Word("REM" | "'") => text.skip_line(),
            Token::Word("DATA") => _ = text.skip_statement(),
            _ => {}
        }
        Some((token, &rest[..rest.len() - text.rest().len()]))
    })
}

/// How many tokens of a line stand where they cannot.
fn oddities(line: &[u8], spellings: &Spellings) -> usize {
    let vocabulary = Apple::vocabulary();
    let tokens: Vec<Token> = tokens(line, spellings).map(|(token, _)| token).collect();
    let is_odd = |(index, token): &(usize, &Token)| {
        let (before, after) = (tokens[..*index].last(), &tokens[index + 1..]);
        let is_first = matches!(
            before,
            None | Some(Token::Character(b':') | Token::Word("THEN" | "ELSE"))
        );
        match **token {
            Token::Character(byte) => byte >= 0x80,
            Token::Word(word) if LONE_WORDS.contains(&word) => {
                !is_first || !matches!(after, [] | [Token::Character(b':'), ..])
            }
            Token::Word(word) if STRING_TAKERS.contains(&word) => {
                matches!(after, [_, Token::Number(_), ..])
            }
            Token::Word("STR$" | "CHR$" | "PEEK") if is_string(after) => true,
            Token::Word(word) if !vocabulary.spellings.contains(word) => false,
            Token::Word(word) if is_first => !vocabulary.starts_statement(word),
            Token::Word(word) => {
                vocabulary.starts_statement(word) && !INNER_WORDS.contains(&word) && word != "MID$"
            }
            _ => false,
        }
    };
    tokens.iter().enumerate().filter(is_odd).count()
}

/// Whether these tokens are a parenthesis around one string variable.
fn is_string(tokens: &[Token]) -> bool {
    let is_in_name =
        |token: &&Token| matches!(token, Token::Character(code) if code.is_ascii_alphanumeric());
    let rest = tokens.iter().skip(1).skip_while(is_in_name).copied();
    rest.take(2).eq(b"$)".map(Token::Character))
}

/// How odd a program is by this BASIC's table, and by the generic one.
fn scores(image: &[u8]) -> [usize; 2] {
    let own = &Apple::vocabulary().spellings;
    [own, &GENERIC].map(|table| lines(image).map(|line| oddities(line, table)).sum())
}

/// The address of the second line, in the memory that the program was saved from.
fn first_link(image: &[u8]) -> u16 {
    u16::from_le_bytes(image.first_chunk().copied().unwrap_or_default())
}

fn is_generic(image: &[u8]) -> bool {
    let [own, generic] = scores(image);
    generic < own || generic == own && GENERIC_START.contains(&first_link(image))
}

/// Whether a BASIC-80 is likely to have saved it. GW-BASIC's programs lie lower.
pub(super) fn is_plausible(image: &[u8]) -> bool {
    const LINES_PER_ODDITY: usize = 20;
    let [own, generic] = scores(image);
    first_link(image) > Apple::LAYOUT.file_blocks
        && own.min(generic) <= lines(image).count() / LINES_PER_ODDITY
}

/// A word that this BASIC lacks stays as its letters, and is an error when it runs.
fn translate(line: &[u8], program: &mut Vec<u8>) {
    let (own, mut last) = (&Apple::vocabulary().spellings, Token::EndOfLine);
    program.extend(&line[..LINE_HEADER]);
    for (token, bytes) in tokens(line, &GENERIC) {
        match (std::mem::replace(&mut last, token), token) {
            (Token::Word("WHILE"), Token::Word("+")) => {}
            (_, Token::Word(word)) => {
                let blanks = bytes.iter().take_while(|byte| byte.is_ascii()).count();
                program.extend(&bytes[..blanks]);
                match own.contains(word) {
                    true => own.put(word, program),
                    false => program.extend(word.bytes()),
                }
                program.extend(&bytes[blanks + 1 + usize::from(bytes[blanks] == 0xFF)..]);
            }
            _ => program.extend(bytes),
        }
    }
    program.push(0);
}

/// The program in a tokenized file, in this BASIC's tokens and without the file's padding.
pub(super) fn adopt(image: &[u8]) -> Vec<u8> {
    let (mut program, is_generic) = (Vec::new(), is_generic(image));
    for line in lines(image) {
        match is_generic {
            true => translate(line, &mut program),
            false => program.extend(line),
        }
    }
    program.extend([0, 0]);
    program
}
