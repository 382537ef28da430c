//! The debugger and saved states, which are the same for all machines, on this one.

use beige_tests::{Debugged, SoftCard};
use disks::{Floppy, Format};
use emu_core::debug::Stride;
use emu_core::{Address, Machine, Speed, Time};

use crate::machine_code::with_code;

#[test]
fn z80_code_is_stepped_forwards_and_back() {
    let program = with_code("3E12 3C C9", "CALL R\nEND");
    let mut apple = SoftCard::booted().start(&program).debugged();
    apple.run_to_line(20);
    let next = |apple: &mut Debugged| apple.inspect().processor().unwrap().code[0].text.clone();
    for instruction in ["LD A,12H", "INC A", "RET"] {
        assert_eq!(apple.step(Stride::Instruction), "CALL R");
        assert_eq!(next(&mut apple), instruction);
    }
    apple.step_back().unwrap();
    assert_eq!(next(&mut apple), "INC A");
    assert_eq!(apple.step(Stride::Into), "END");
}

#[test]
fn calls_to_cpm_show_by_name_in_the_traffic() {
    // ld c,12 / call 5 / ld c,16 / ld de,5Ch / call 5 / ld hl,(1) / ld l,6 / jp (hl)
    let code = "0E0C CD0500 0E10 115C00 CD0500 2A0100 2E06 E9";
    let program = with_code(code, "CALL R\nEND");
    let mut apple = SoftCard::booted().start(&program).debugged();
    apple.run_to_line(30);
    let traffic: Vec<_> = apple.traffic().into_iter().map(|it| it.text).collect();
    assert_eq!(
        traffic,
        [
            "BDOS: Return Version Number",
            "BDOS: Close File",
            "BIOS: CONST"
        ]
    );
}

#[test]
fn stepping_back_undraws() {
    let mut apple = SoftCard::booted()
        .start("GR: COLOR=9\nPLOT 0,0\nEND")
        .debugged();
    apple.run_to_line(30);
    assert_eq!(apple.memory().read(Address(0xF400)), 9);
    apple.step_back().unwrap();
    assert_eq!(apple.memory().read(Address(0xF400)), 0);
}

#[test]
fn a_machine_that_is_saved_at_any_moment_goes_on_the_same() {
    let program = with_code(
        "0600 34 10FD C9",
        r#"HGR: OPEN "O",1,"B:F"
        HCOLOR=3: HPLOT TO RND*279,RND*150: BEEP 9,9: WRITE#1,PDL(0),SPACE$(99)
        CALL R(J%): J%=J%+1: PRINT J%;: GOTO 30"#,
    );
    let end = |between: fn(SoftCard) -> SoftCard| {
        let apple = SoftCard::booted().with_disk(1, Floppy::blank(Format::APPLE[0]));
        let apple = apple.at_speed(Speed::AUTHENTIC).start(&program);
        let apple = (0..40).fold(apple, |apple, _| between(apple.wait(Time::from_millis(37))));
        (apple.output(), apple.memory(Address(0), 0xE000).to_vec())
    };
    let straight = end(|apple| apple);
    assert!(straight.0.starts_with(" 1  2  3 "), "{}", straight.0);
    assert!(straight == end(SoftCard::saved_and_restored));
}
