//! The debugger, and that neither it nor a saved state changes a run.

use beige_tests::Lnw80;
use emu_core::{Address, Machine, Speed, Time};

use crate::machine_code::with_code;

#[test]
fn it_stops_at_a_line_and_shows_variables_and_what_bytes_mean() {
    let mut lnw = Lnw80::booted()
        .start("DIM A%(2): FOR SUM=1 TO 3\nA%(1)=SUM*2\nNEXT")
        .debugged();
    lnw.run_to_line(30);
    let mut inspector = lnw.inspect();
    let variables = inspector.variables();
    assert_eq!((&*variables[0].name, &*variables[0].value), ("SU!", "1"));
    assert_eq!(inspector.stack()[0].text, "FOR SU! TO 3 STEP 1");
    for (address, meaning) in [
        (16422, "printer's driver"),
        (15425, "row 1, column 1"),
        (0x1_0401, "line 1, byte 1"),
    ] {
        assert!(
            format!("{:?}", inspector.describe(Address(address))).contains(meaning),
            "{address}"
        );
    }
}

#[test]
fn calls_to_the_rom_and_to_dos_show_by_name_in_the_traffic() {
    // CALL 01C9h; LD HL,F009h; JP 4467h; and the end of a text.
    let code = [0xCD, 0xC9, 0x01, 0x21, 0x09, 0xF0, 0xC3, 0x67, 0x44, b'\r'];
    let program = with_code(&code, "CALL &HF000\nEND");
    let mut lnw = Lnw80::booted().start(&program).debugged();
    lnw.run_to_line(30);
    let traffic: Vec<_> = lnw.traffic().into_iter().map(|it| it.text).collect();
    assert_eq!(traffic, ["ROM: VDCLS", "TRSDOS: @DSPLY"]);
}

#[test]
fn slices_and_saved_states_change_nothing() {
    let program = "FOR I=0 TO 7: READ B: POKE -256+I,B: NEXT: DATA 6,0,16,254,121,195,51,0
        POKE 16422,0: POKE 16423,255: DEFUSR=-256: MODE 1
        DO: LPRINT RND(9);: X=USR(0): SOUND 20,30,5,2: CIRCLE RND(400),RND(190),5: LINE 0,0,9,9,SET,B: PAINT 1,1: UNTIL (0)";
    let memory = |slice: u64| {
        let mut lnw = Lnw80::booted().at_speed(Speed::AUTHENTIC).start(program);
        let end = lnw.machine.clock().now() + Time::from_secs(1);
        for count in 1.. {
            let until = end.min(lnw.machine.clock().now() + Time::from_micros(slice));
            lnw.machine.run_until(until);
            if lnw.machine.clock().now() >= end {
                break;
            }
            lnw = if count % 97 == 0 {
                lnw.saved_and_restored()
            } else {
                lnw
            };
        }
        lnw.memory(Address(0), 1 << 17).to_vec()
    };
    assert!(memory(1_000_000) == memory(173));
}
