//! Machine code, the ROM's entry points, and the drivers' vectors.

use beige_tests::Lnw80;
use emu_core::{Machine, Speed, Status, Time};

use crate::{error_of, run};

/// A program that has poked code to F000h, above BASIC's memory.
pub(crate) fn with_code(code: &[u8], rest: &str) -> String {
    let (last, bytes) = (
        code.len() - 1,
        format!("{code:?}").replace(['[', ']', ' '], ""),
    );
    format!("HIMEM &HEFFF: FOR I=0 TO {last}: READ B: POKE &HF000+I,B: NEXT: DATA {bytes}\n{rest}")
}

/// A `/CMD` file that loads at 7000h and starts there.
pub(crate) fn module(code: &[u8]) -> Vec<u8> {
    [
        b"\x05\x02HI\x01",
        &[code.len() as u8 + 2, 0x00, 0x70][..],
        code,
        b"\x02\x02\x00\x70",
    ]
    .concat()
}

/// LD A,'!'; JP 0033h.
pub(crate) const EXCLAIM: [u8; 5] = [0x3E, b'!', 0xC3, 0x33, 0x00];

#[test]
fn call_takes_an_integer_two_bytes_or_a_positive_number() {
    assert_eq!(
        run(&with_code(
            &EXCLAIM,
            "CALL &HF000: CALL 0,240: X=61440: CALL +X: CALL -4096"
        )),
        "!!!!"
    );
    assert_eq!(error_of("X=65436: CALL X"), 6);
}

#[test]
fn conv_shows_five_forms_of_a_word() {
    assert_eq!(run("CONV +50000"), "&HC350 \" P\" -15536 +50000 80,195");
    assert_eq!(
        run("CONV \"bd\": CONV 100,0"),
        "&H6264 \"bd\" 25188 +25188 100,98\n&H0064 \"d\" 100 +100 100,0"
    );
}

#[test]
fn himem_protects_memory_and_clears() {
    assert_eq!(
        run("CLEAR 99: A=1: HIMEM +40000: PRINT A;FRE(\"\");PEEK(16561)+256*PEEK(16562)"),
        " 0  50  40000 "
    );
    assert_eq!(error_of("HIMEM PEEK(16548)+256*PEEK(16549)+199"), 5);
}

#[test]
fn usr_takes_level_iis_poked_address_and_gives_a_number_for_a_string() {
    // LD A,(DE); LD L,A; LD H,0; JP 0A9Ah.
    let length = [0x1A, 0x6F, 0x26, 0x00, 0xC3, 0x9A, 0x0A];
    assert_eq!(
        run(&with_code(
            &length,
            "POKE 16526,0: POKE 16527,240: N=USR(\"FOUR\"): PRINT N"
        )),
        " 4 "
    );
    assert_eq!(error_of("X=USR(0)"), 5);
}

#[test]
fn the_roms_arithmetic_and_printing_can_be_called() {
    // CSNG; BCDE=10; divide; CINT; print HL.
    let code = [
        0xCD, 0xB1, 0x0A, 0x01, 0x20, 0x84, 0x11, 0, 0, 0xCD, 0xA2, 0x08, 0xCD, 0x7F, 0x0A, 0xC3,
        0xAF, 0x0F,
    ];
    assert_eq!(
        run(&with_code(&code, "DEFUSR=&HF000: PRINT USR(3)")),
        "3 3 "
    );
}

#[test]
fn an_entry_point_that_is_not_there_is_named() {
    assert_eq!(
        run("CALL &H1234"),
        "Illegal function call (the ROM has no routine at 1234H) in 10"
    );
}

#[test]
fn a_whole_game_can_run_behind_the_printers_vector_and_be_saved_meanwhile() {
    // Echo keys until Enter: CALL 0049h; CP 13; RET Z; CALL 0033h; JR back.
    let code = [
        0xCD, 0x49, 0x00, 0xFE, 13, 0xC8, 0xCD, 0x33, 0x00, 0x18, 0xF5,
    ];
    let lnw = Lnw80::booted().run(&with_code(
        &code,
        "POKE 16422,0: POKE 16423,240: LPRINT: PRINT \"OVER\"",
    ));
    assert_eq!(
        lnw.saved_and_restored().enter("GAME ").output(),
        "GAME OVER"
    );
}

#[test]
fn a_programs_own_drivers_see_the_screen_and_the_keys() {
    // INC C; JP 0458h. Then CALL 03E3h; CP 'A'; RET NZ; LD A,'7'; RET.
    let code = [
        0x0C, 0xC3, 0x58, 0x04, 0xCD, 0xE3, 0x03, 0xFE, b'A', 0xC0, 0x3E, b'7', 0xC9,
    ];
    let rest = "DIM V%(0): V%(0)=&HF000: GOSUB 30: PRINT \"HAL\";: V%(0)=&H458: GOSUB 30: GOTO 40
        POKE 16414,V%(0) AND 255: POKE 16415,PEEK(VARPTR(V%(0))+1): RETURN
        POKE 16406,4: POKE 16407,240: INPUT N: PRINT N";
    let lnw = Lnw80::booted().start(&with_code(&code, rest));
    assert_eq!(lnw.enter("1A").output(), "IBM? 17\n 17 ");
}

#[test]
fn endless_code_leaves_the_machine_on_time_and_reset_works() {
    let lnw = Lnw80::booted()
        .at_speed(Speed::AUTHENTIC)
        .start(&with_code(&[0x18, 0xFE], "CALL &HF000"));
    let (before, lnw) = (lnw.machine.clock().now(), lnw.wait(Time::from_secs(1)));
    assert!(lnw.machine.clock().now() - before < Time::from_micros(1_000_010));
    assert_eq!(lnw.reset().enter("?1").reply(), " 1 ");
}

#[test]
fn dload_loads_a_module_and_drun_leaves_basic_for_it() {
    let lnw = Lnw80::booted()
        .with_file("HI.CMD", module(&EXCLAIM))
        .with_file("BAD.CMD", "text");
    let lnw = lnw.run("DLOAD \"HI/CMD\": CALL &H7000: DLOAD \"BAD/CMD\"");
    assert_eq!(lnw.output(), "!\nDOS error (it is no load module) in 10");
    let mut lnw = lnw.run("DRUN \"HI/CMD\": PRINT \"NEVER\"");
    assert_eq!(
        (lnw.output(), lnw.machine.run_until(Time::ZERO)),
        ("!".into(), Status::Off)
    );
}

#[test]
fn a_module_can_be_the_program() {
    let mut lnw = Lnw80::booted().with_file(
        "HI.CMD",
        module(&[0xCD, 0x49, 0, 0xCD, 0x33, 0, 0xC3, 0x2D, 0x40]),
    );
    lnw.machine.start_program("HI/CMD");
    let mut lnw = lnw.settle();
    assert_eq!(lnw.machine.run_until(Time::ZERO), Status::WantsKey);
    assert_eq!(lnw.enter("K").output(), "K");
}
