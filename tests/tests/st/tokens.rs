//! The bytes of a .GFA file.

use basic_rom::{Form, GfaBasic};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const HEADER_SIZE: usize = 164;

fn tokenized(program: &str) -> Vec<u8> {
    GfaBasic::convert(program.as_bytes(), Form::Tokenized).unwrap()
}

fn relisted(program: &str) -> String {
    let listing = GfaBasic::listing(&tokenized(program)).unwrap();
    let lines = str::from_utf8(&listing)
        .unwrap()
        .lines()
        .map(str::trim_start);
    lines.collect::<Vec<_>>().join("\n")
}

fn offset(file: &[u8], index: usize) -> usize {
    u32::from_be_bytes(*file[12 + 4 * index..].first_chunk().unwrap()) as usize
}

#[test]
#[rustfmt::skip]
fn a_token_is_picked_by_the_types_and_the_count_of_its_arguments() {
    let lines: [(&str, u16, &[u8]); 9] = [
        ("n%=-2", 78, b"\0\0\xC9\0\xFF\xFF\xFF\xFE\x46\0"),
        ("x=1", 76, b"\0\0\xDD\0\x80\0\0\0\0\0\x03\xFF\x46\0"),
        ("IF a$<b$  !why", 8, b"\0\0\0\0\xE1\0\x19\xE1\x01\x46\x02why\r\0"),
        ("PRINT a;LEFT$(a$)", 147, b"\x37\xE0\0\x22\x3A\xE1\0\x20\x46\0"),
        ("CASE \"ab\"", 56, b"\0\0\0\0\xC7\0\0\0ab\x46\0"),
        ("@p(a$,x,a$)", 62, b"\0\0\x9D\xE1\0\x21\xE0\0\x9C\xE1\0\x20\x46\0"),
        ("FILL x,x", 300, b"\xE0\0\x21\xE0\0\x46"),
        ("FILL x,x,x", 301, b"\xE0\0\x21\xE0\0\x21\xE0\0\x46\0"),
        ("FILL x", 116, b"FILL x\r\0"),
    ];
    for (text, statement, rest) in lines {
        let file = tokenized(text);
        let start = [rest.len() as u16 + 4, 4 * statement].map(u16::to_be_bytes).concat();
        assert_eq!(file[HEADER_SIZE + offset(&file, 16)..], [&start, rest, b"\0\x04\0\xB4"].concat(), "{text}");
    }
}

#[test]
fn the_header_has_room_for_the_names_and_their_values() {
    let program = "ab=c\nDIM s$(1)\nf|=1";
    let file = tokenized(program);
    assert!(file[HEADER_SIZE..].starts_with(b"\x02AB\x01C\0\x01S\x01F"));
    assert_eq!(HEADER_SIZE + offset(&file, 19), file.len());
    assert_eq!(offset(&file, 35) - offset(&file, 19), 4 * 4);
    assert_eq!(offset(&file, 37) - offset(&file, 35), 8 + 8 + 6 + 2);
    let protected = GfaBasic::convert(program.as_bytes(), Form::Protected).unwrap();
    assert_eq!((protected[0], protected.len()), (0xFF, file.len() - 10));
}

#[test]
fn every_kind_of_line_comes_back() {
    let program = r##"REM  two blanks
DATA a, b ,"c!"
.ll 70
$m1000
a!=b!
LET end=1.5E+30
x(1,2)=-y^2 MOD &HFF+&O7*&X10
s$=MAX(s$,"a""b")+CHAR{V:s$}+FN t$("",1)
10:
ON ERROR GOSUB p
ON x GOSUB p,p
p(x(),s$(),1)
PRINT #1,USING "#",1'TAB(2);
DEFFILL ,,2
QSORT s$(-) OFFSET 1 WITH t|(),3,k%()
MAT CPY x(1,1)=y(),2,2
BYTE{*x}=C:r%(L:1,2)
~WIND_GET(0,4,a&,b&,c&,d&)
ON MENU KEY GOSUB p
> PROCEDURE p(a,VAR b(),c$)
RETURN
==> prnt "x""##;
    assert_eq!(relisted(program), program);
}

#[test]
fn other_spellings_become_the_originals() {
    assert_eq!(
        relisted("for I%=1 to 2\n? i% ! odd\nendfor\nswitch 1e3><1\nendswitch"),
        "FOR i%=1 TO 2\nPRINT i% ! odd\nNEXT i%\nSELECT 1000<>1\nENDSELECT"
    );
}

#[test]
fn more_names_than_a_byte_counts_are_kept_apart() {
    let program: Vec<_> = (0..300).map(|n| format!("x=v{n}")).collect();
    assert_eq!(relisted(&program.join("\n")), program.join("\n"));
}

#[test]
fn what_cannot_fit_a_line_is_refused_or_kept_as_text() {
    let cause = GfaBasic::convert(b"INLINE p%,70000", Form::Tokenized).unwrap_err();
    assert!(cause.to_string().contains("too big"));
    let deep = format!("x={}1{}", "STR$(LEN(".repeat(500), "))".repeat(500));
    assert_eq!(relisted(&deep), format!("==> {deep}"));
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "PRINT ", "IF ", "a", "a%", "s$", "b!", "(", ")", ",", ";", "=", "<", "+", "-", "1", "0.5", "&HF",
    "\"x\"", " AND ", "MID$(", "LEN(", "@", " !r", "'", " ", "#", "{", "}", "CASE ", " TO ",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(35), failure_persistence: None, cases: 2000, ..ProptestConfig::default() })]

    #[test]
    fn the_listing_of_any_line_has_the_same_tokens(pieces in prop::collection::vec(select(PIECES), 1..7)) {
        let line = pieces.concat();
        prop_assert_eq!(tokenized(&relisted(&line)), tokenized(&line), "{}", line);
    }
}
