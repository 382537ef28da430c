use beige_tests::{St, strokes};
use emu_core::debug::Breakpoint;
use emu_core::{Input, Machine, Output, Port, SerialInput, Stick, Time};

use crate::assert_prints;

fn answered(program: &str, keys: &str) -> String {
    St::booted().run(program).type_keys(&strokes(keys)).output()
}

#[test]
fn typed_lines_can_be_mended_and_wrong_numbers_are_asked_again() {
    let program = "INPUT \"n\";n,a$\nLINE INPUT \"\",b$\nFORM INPUT 4 AS b$\nPRINT n;a$;b$";
    let printed = answered(program, "x\n19\x082,é\np,q\nrs\n");
    assert_eq!(printed.lines().last(), Some("12ép,qr"));
}

#[test]
fn keys_are_read_with_their_scan_codes() {
    let program = "KEYGET k%\nKEYLOOK l|\nKEYTEST t|\nPRINT HEX$(k%)'l|'t|'INP?(2)'INKEY$'INP(2)";
    assert_eq!(answered(program, "Abcd"), "21E0041 98 98 -1 c 100");
    let phrase = "KEYPAD 16 : KEYDEF 1,\"hi\" : KEYPRESS &H3B0000 : PRINT INPUT$(2)";
    assert_prints(&[(phrase, "hi")]);
}

#[test]
fn the_mouse_and_the_sticks_are_where_they_are_held() {
    let (number, buttons) = (0, 1);
    let stick = Stick {
        x: 1.0,
        y: -1.0,
        buttons,
    };
    let st = St::booted().input(Input::Stick { number, stick });
    let st = st
        .input(Input::Mouse {
            x: 200,
            y: 100,
            buttons,
        })
        .wait(Time::from_millis(9));
    let program = "STICK 1\nMOUSE x,y,k\nPRINT x'y'k'STICK(1)'STRIG(1)'STRIG(0)
        SETMOUSE 3,4,0\nSPOKE &HFF9203,&HFE\nPRINT MOUSEX'MOUSEY'MOUSEK'PADT(0)'PADX(0)'PADY(1)'LPENX'LPENY";
    assert_eq!(
        st.run(program).output(),
        "100 50 1 9 -1 0\n3 4 0 2 255 255 1023 1023"
    );
}

#[test]
fn the_serial_port_midi_and_the_printer_carry_bytes() {
    let plug = |number| Input::Serial {
        number,
        event: SerialInput::Plug,
    };
    let program =
        "OUT 1,65\nOUT 3,66\nPAUSE 2\nLPRINT INPAUX$;INPMID$;OUT?(1);\nPRINT LPOS(0)\nLLIST";
    let mut st = St::booted().input(plug(0)).input(plug(1)).run(program);
    assert_eq!(st.output(), "4");
    let is_printed = |output: &Output| matches!(output, Output::Printer { bytes, .. } if bytes.starts_with(b"AB-1OUT 1,65"));
    assert!(st.machine.take_output().iter().any(is_printed));
}

/// How often the sound rises through zero in its second second.
fn hertz(program: &str) -> usize {
    let (mut st, mut samples) = (St::booted().start(program), Vec::new());
    st.machine.listen(true);
    st.wait(Time::from_secs(2)).machine.take_sound(&mut samples);
    samples[48_000..]
        .windows(2)
        .filter(|pair| pair[0] < 0 && pair[1] >= 0)
        .count()
}

#[test]
fn notes_and_samples_have_their_pitch() {
    assert!((439..=441).contains(&hertz("SOUND 1,15,10,4\nWAVE 1,0,0,0,200")));
    let square = "a$=STRING$(10,100)+STRING$(10,156)\nMW_OUT &H7FF,0\nDMASOUND V:a$,V:a$+20,128\nDMACONTROL 3";
    assert!((312..=314).contains(&hertz(square)));
    assert_eq!(hertz(&format!("{square}\nDMACONTROL 0")), 0);
}

#[test]
fn the_microwire_port_is_written_under_either_spelling() {
    let program = "MW_OUT &H7FF,&H4E8\nMWOUT &H7FF,&H4C0";
    assert_eq!(crate::run(program), "");
    let mut st = St::booted().start(program).debugged();
    *st.breakpoints() = vec![Breakpoint::Port(Port(0x8923))];
    assert_eq!(st.run_to_stop(), "Line 1 wrote E8 to port 8923");
    assert_eq!(st.run_to_stop(), "Line 2 wrote C0 to port 8923");
}

#[test]
#[rustfmt::skip]
fn the_clock_is_read_and_set() {
    assert_prints(&[
        ("PRINT DATE$'TIME$'STE?'TT?'BIOS(6)", "01.06.1985 12:00:00 -1 0 20"),
        (r#"SETTIME "20:15:30","27.2.88" : MODE 1 : PRINT DATE$'TIME$ : DATE$="13/13/90" : TIME$="1:02" : PRINT DATE$'TIME$"#, "02/27/1988 20:15:30\n02/27/1988 01:02:00"),
    ]);
}
