use beige_tests::{St, strokes};
use emu_core::debug::{Bits, Stride};
use emu_core::{Machine, Time};

use crate::machine_code::load;

const PROGRAM: &str = "DIM a%(2,3)\nFOR i=1 TO 3\na%(1,i)=@twice(i)\nNEXT i\nPRINT 1+@asked\nEND
    FUNCTION twice(n)\nRETURN 2*n\nENDFUNC\nFUNCTION asked\nINPUT n\nRETURN n+a%(1,2)\nENDFUNC";

#[test]
fn a_program_is_stepped_inspected_and_run_backwards() {
    let mut st = St::booted().start(PROGRAM).debugged();
    st.run_to_line(3);
    assert_eq!(st.step(Stride::Into), "RETURN 2*n");
    let stack: Vec<_> = st.inspect().stack().into_iter().map(|it| it.text).collect();
    assert_eq!(stack, ["FUNCTION twice(n)", "FOR i=1 TO 3"]);
    assert_eq!(
        [st.value("n+@twice(5)"), st.value("CHR$(65)")],
        ["11", "\"A\""]
    );
    assert_eq!(st.step(Stride::Out), "NEXT i");
    st.step_back().unwrap();
    assert_eq!(st.statement(), "RETURN 2*n");

    st.run_for(Time::from_secs(1));
    let element = st.inspect().resolve("a%(1,2)").unwrap().start + 3;
    assert_eq!(st.inspect().describe(element), "a%(1,2), byte 4 of 4");
    st.find_writer(&[Bits::all(element)]).unwrap();
    assert_eq!(st.value("i"), "2");
    st.return_to_present();
    st.assign("a%(1,2)", "100").unwrap();
    st.type_keys(&strokes("20\n"));
    st.run_for(Time::from_secs(1));
    assert!(st.take_transcript().contains("121"));
}

#[test]
fn a_state_resumes_inside_a_function_inside_an_expression() {
    let st = St::booted().run(PROGRAM).saved_and_restored();
    assert_eq!(st.enter("20").reply(), "25");
}

/// The debugger's traffic after a program's first second. Its statements are joined by ` : `.
fn traffic(program: &str) -> Vec<String> {
    let mut st = St::booted().start(&program.replace(" : ", "\n")).debugged();
    st.run_for(Time::from_secs(1));
    st.traffic().into_iter().map(|entry| entry.text).collect()
}

#[test]
fn system_calls_show_by_name_in_the_traffic() {
    // dc.w $A00A / move.w #25,-(sp) / trap #1 / addq.l #2,sp / rts
    let code = load("A00A 3F3C 0019 4E41 548F 4E75");
    let program = format!(
        "{code} : ~GEMDOS(42) : ~BIOS(11,-1) : ~BIOS(11,-1) : ~XBIOS(38,L:c%) : \
         VDISYS 124 : VDISYS 5,0,0,8 : VDISYS 11,0,2,1 : ~APPL_INIT()"
    );
    let expected = [
        "GEMDOS: Tgetdate",
        "BIOS: Kbshift, 2 times",
        "XBIOS: Supexec",
        "Line-A: Hide mouse",
        "GEMDOS: Dgetdrv",
        "VDI: vq_mouse",
        "VDI 5, escapes: v_curhome",
        "VDI 11, drawing primitives: v_bar",
        "AES: APPL_INIT",
    ];
    assert_eq!(traffic(&program), expected);
}

#[test]
fn basics_own_polling_stays_out_of_the_traffic() {
    let program = "~GEMDOS(48) : DO : PRINT INKEY$;MOUSEK;INP?(2);TIME$ : PLOT 1,1 : VSYNC : LOOP";
    assert_eq!(traffic(program), ["GEMDOS: Sversion"]);
}
