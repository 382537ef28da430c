//! The VDI by its opcodes and its named calls, and the variables of Line-A.

use beige_tests::{St, strokes};
use emu_core::{Input, Machine, Output, Time};

use crate::graphics::assert_draws;
use crate::{assert_prints, run};

/// The statements for a call, whose opcode may have a second one after a comma.
fn call(opcodes: &str, integers: &[i32], coordinates: &[i32]) -> String {
    let (opcode, second) = opcodes.split_once(',').unwrap_or((opcodes, "0"));
    let fill = |name, values: &[i32]| -> String {
        let each = |(index, value)| format!("{name}({index})={value} : ");
        values.iter().enumerate().map(each).collect()
    };
    let (arrays, counts) = (
        fill("INTIN", integers) + &fill("PTSIN", coordinates),
        format!("{},{}", integers.len(), coordinates.len() / 2),
    );
    format!("{arrays}VDISYS {opcode},{counts},{second}")
}

/// Prints the integers that the last call gave, a bar, and its points.
const REPLY: &str = "FOR i%=1 TO CONTRL(4) : PRINT INTOUT(i%-1)' : NEXT i% : PRINT \"|\"; : \
    FOR i%=1 TO 2*CONTRL(2) : PRINT 'PTSOUT(i%-1); : NEXT i% : PRINT";

#[track_caller]
fn assert_replies(statements: &str, expected: &str) {
    assert_prints(&[(&format!("{statements} : {REPLY}"), expected)]);
}

/// Checks that two programs draw the same, and that this is something.
#[track_caller]
fn assert_same(calls: &str, keywords: &str) {
    let program =
        format!("SGET e$ : {calls} : SGET a$ : CLS : {keywords} : SGET b$ : PRINT a$=b$'a$=e$");
    assert_prints(&[(&program, "-1 0")]);
}

#[test]
#[rustfmt::skip]
fn the_arrays_are_words_in_memory() {
    assert_prints(&[
        ("CONTRL(2)=-2 : INTIN(1)=65535 : PTSIN(3)=7 : PRINT DPEEK(CONTRL+4)'INTIN(1)'INT{PTSIN+6}", "65534 -1 7"),
        ("DPOKE INTOUT+2,5 : PTSOUT(0)=6 : INTOUT(0)=4 : PRINT INTOUT(1)'PTSOUT(0)'INT{PTSOUT}'INT{INTOUT}", "5 6 6 4"),
        ("CONTRL(0)=15 : INTIN(0)=3 : VDISYS : PRINT INTOUT(0) : INTIN(0)=9 : VDISYS 15 : PRINT INTOUT(0)", "3\n1"),
        ("VDISYS 4,5,6,7 : PRINT CONTRL(0)'CONTRL(3)'CONTRL(1)'CONTRL(5)'CONTRL(6)'{L~A+4}=CONTRL", "4 5 6 7 2 -1"),
        ("INTIN(4000000)=1", "Error 102 in line 1: Two bombs: bus error"),
    ]);
}

#[test]
fn opcodes_draw_what_the_keywords_do() {
    let listed = "DIM x%(2),y%(2) : x%(1)=30 : y%(2)=20";
    let (corners, arc) = ([0, 0, 30, 0, 0, 20], [50, 50, 0, 0, 0, 0, 30, 0]);
    let (ellipse, area, angles) = ([50, 50, 30, 10], [9, 9, 60, 40], [300, 2000]);
    for (calls, keywords) in [
        (
            call("6", &[], &corners),
            &*format!("{listed} : POLYLINE 3,x%(),y%()"),
        ),
        (
            call("7", &[], &corners),
            &format!("{listed} : POLYMARK 3,x%(),y%()"),
        ),
        (
            call("9", &[], &corners),
            &format!("{listed} : POLYFILL 3,x%(),y%()"),
        ),
        (call("8", &[72, 105], &[9, 20]), "TEXT 9,20,\"Hi\""),
        (call("11,1", &[], &area), "PBOX 9,9,60,40"),
        (call("11,2", &angles, &arc), "CIRCLE 50,50,30,300,2000"),
        (call("11,3", &angles, &arc), "PCIRCLE 50,50,30,300,2000"),
        (
            call("11,4", &[], &[50, 50, 0, 0, 30, 0]),
            "PCIRCLE 50,50,30",
        ),
        (call("11,5", &[], &ellipse), "PELLIPSE 50,50,30,10"),
        (
            call("11,6", &angles, &ellipse),
            "ELLIPSE 50,50,30,10,300,2000",
        ),
        (
            call("11,7", &angles, &ellipse),
            "PELLIPSE 50,50,30,10,300,2000",
        ),
        (call("11,8", &[], &area), "RBOX 9,9,60,40"),
        (call("11,9", &[], &area), "PRBOX 9,9,60,40"),
        (
            call("11,10", &[0, 1, 72, 105], &[9, 20, 50, 0]),
            "TEXT 9,20,50,\"Hi\"",
        ),
        (call("103", &[-1], &[1, 1]), "FILL 1,1"),
        (
            format!("DEFFILL 1,2,2 : {}", call("114", &[], &area)),
            "BOUNDARY 0 : PBOX 9,9,60,40",
        ),
    ] {
        assert_same(&calls, keywords);
    }
}

#[test]
#[rustfmt::skip]
fn attributes_are_shared_with_the_keywords() {
    assert_replies(&format!("COLOR 3 : DEFLINE 4,6,1,2 : GRAPHMODE 2 : {}", call("35", &[], &[])), "4 3 2 1 2 | 5 0");
    assert_replies(&format!("DEFMARK 2,5,22 : {}", call("36", &[], &[])), "5 2 1 | 30 22");
    let brush = [("23", 3), ("24", 13), ("25", 16), ("104", 0), ("32", 3)].map(|(opcode, value)| call(opcode, &[value], &[]));
    assert_replies(&format!("{} : VDISYS 37", brush.join(" : ")), "3 1 1 3 0 |");
    assert_draws(&format!("{} : {} : LINE 0,0,4,0", call("15", &[7], &[]), call("113", &[0xA800], &[])), "F.F.F");
    assert_draws(&format!("{} : {} : PBOX 0,0,3,0", call("112", &[0x5000; 16], &[]), "DEFFILL 2,4 : BOUNDARY 0"), ".1.1");
    assert_draws(&format!("{} : {} : LINE 1,1,3,1", call("16", &[], &[3, 0]), call("17", &[2], &[])), ".111. .111. .111.");
    assert_draws(&format!("{} : PBOX 0,0,9,9", call("129", &[1], &[2, 1, 1, 1])), ".... .FF. ....");
    assert_replies(&format!("{} : PRINT HEX$(XBIOS(7,1,-1)) : {}", call("14", &[2, 1000, 500, 0], &[]), call("26", &[2, 0], &[])), "F40\n2 1000 500 0 |");
    assert_replies(&call("26", &[2, 1], &[]), "2 933 0 0 |");
    assert_replies(&call("26", &[16, 1], &[]), "-1 |");
}

#[test]
#[rustfmt::skip]
fn text_is_sized_aligned_and_measured() {
    assert_replies(&call("12", &[], &[0, 13]), "| 7 13 8 16");
    assert_replies(&call("107", &[17], &[]), "16 | 10 8 12 12");
    assert_replies(&format!("{} : {} : VDISYS 38", call("13", &[1000], &[]), call("39", &[1, 9], &[])), "1 1 900 1 0 1 | 7 6 8 8");
    assert_replies("VDISYS 131", "0 255 | 8 1 0 1 0 4 0 6 0 6");
    assert_replies(&call("117", &[65], &[]), "65 | 8 0 0 0 0 0");
    assert_replies(&format!("DEFTEXT ,,900 : {}", call("116", &[65, 66, 67], &[])), "| 8 0 8 24 0 24 0 0");
    let aligned = format!("{} : TEXT 50,20,\"ab\" : {}", call("39", &[2, 5], &[]), call("39", &[0, 0], &[]));
    assert_same(&aligned, "TEXT 34,26,\"ab\"");
    assert_prints(&[
        ("~VQT_EXTENT(\"abc\",a,b,c,d,e,f,g,h) : PRINT a'b'c'd'e'f'g'h : ~VQT_EXTENT(\"a\") : PRINT PTSOUT(2)", "0 0 24 0 24 8 0 8\n8"),
        ("PRINT VQT_NAME(1,n$)'n$'GDOS?'VST_LOAD_FONTS(0)'VST_UNLOAD_FONTS(0)'CONTRL(0)", "1 6x6 system font 0 0 0 120"),
    ]);
}

/// Font 77, whose A is a bar of three by two pixels and whose B is a dot, at `f%`.
const FONT: &str = "f%=MALLOC(100) : INT{f%}=77 : CHAR{f%+4}=\"Bars\" : {f%+36}=&H410042 : \
    INT{f%+40}=1 : INT{f%+52}=3 : {f%+72}=f%+88 : {f%+76}=f%+94 : {f%+80}=&H20002 : \
    {f%+88}=3 : INT{f%+92}=5 : {f%+94}=&HE800E000";

#[test]
fn a_font_in_memory_is_used_by_its_address_or_its_number() {
    assert_draws(
        &format!("{FONT} : ATEXT 0,0,f%,\"ABA\""),
        "FFF.FFFF. FFF..FFF.",
    );
    let linked = format!("{FONT} : {{L~A-448}}=f% : DEFTEXT 2,0,0,1,77");
    assert_draws(&format!("{linked} : TEXT 0,1,\"BA\""), ".1111. ..111.");
    assert_prints(&[(&format!("{linked} : PRINT VQT_NAME(2,n$)'n$"), "77 Bars")]);
    assert_same(
        "DEFTEXT ,,,,5 : TEXT 0,9,\"A\"",
        "DEFTEXT ,,,,1 : TEXT 0,9,\"A\"",
    );
    let console = "f$=STRING$(2048,&HA0) : {L~A-22}=V:f$ : INT{L~A-36}=3 : PRINT \"x\";";
    let st = St::booted()
        .run(&console.replace(" : ", "\n"))
        .enter("PRINT PTST(0,0)'PTST(1,0)");
    assert_eq!(st.reply(), "3 0");
}

#[test]
#[rustfmt::skip]
fn each_workstation_has_its_own_attributes() {
    assert_draws("COLOR 2 : h%=V_OPNVWK(1,1,3) : PLOT 0,0 : V~H=h% : PLOT 1,0 : V~H=-1 : PLOT 2,0", "121");
    assert_draws(&format!("CONTRL(6)=1 : {} : PLOT 0,0 : {}", call("17", &[2], &[]), call("6", &[], &[1, 0, 1, 0])), "F1");
    assert_draws("PBOX 0,0,5,5 : ~V_CLRWK() : PLOT 1,0 : ~V_UPDWK()", ".F.");
    assert_draws("PBOX 0,0,5,5 : V~H=V_OPNWK(1) : PLOT 1,0", ".F.");
    assert_prints(&[
        ("PRINT V~H'V_OPNVWK(1)'INTOUT(0)'PTSOUT(3)'V_OPNVWK(1)'V_OPNWK(21)'V~H", "2 3 319 13 4 0 2"),
        ("V~H=V_OPNVWK(1) : PRINT V~H'V_CLSVWK()'V~H : V~H=3 : PRINT V~H : V~H=V_OPNWK(1) : PRINT V~H'V_CLSWK()'V~H", "3 0 2\n2\n3 0 2"),
        ("INTIN(0)=1 : VDISYS 102 : PRINT INTOUT(4)'WORK_OUT(1)'WORK_OUT(13)'INT{L~A-692}", "4 199 16 319"),
    ]);
}

#[test]
fn vdibase_shows_the_attributes_and_takes_changes() {
    assert_prints(&[(
        "b%=VDIBASE : DEFLINE 3,5 : PRINT INT{b%+48}'INT{b%+50}",
        "2 5",
    )]);
    assert_draws(
        "DEFFILL 1,0 : DPOKE VDIBASE+34,0 : PBOX 0,0,1,1 : DPOKE VDIBASE+44,6 : PLOT 0,0",
        "6. ..",
    );
}

#[test]
fn rasters_are_copied_coloured_and_transformed() {
    let forms = |planes| {
        format!(
            "m%=MALLOC(80) : {{m%}}=m%+40 : {{m%+4}}=&H100002 : {{m%+8}}=&H10000 : \
             INT{{m%+12}}={planes} : {{CONTRL+14}}=m% : {{CONTRL+18}}=m%+20"
        )
    };
    let (corners, shape) = ([0, 0, 3, 0, 1, 0, 4, 0], "{m%+40}=&HA000C000");
    let copied = |planes, opcode, integers: &[i32]| {
        let call = call(opcode, integers, &corners);
        format!(
            "COLOR 4 : LINE 0,0,5,0 : {} : {shape} : {call}",
            forms(planes)
        )
    };
    assert_draws(&copied(4, "109", &[3]), "4321.4");
    assert_draws(&copied(1, "121", &[1, 2, 3]), "412124");
    assert_draws(&copied(1, "121", &[2, 2, 3]), "414144");
    assert_draws(&copied(1, "121", &[3, 2, 3]), "4B4B44");
    assert_draws(&copied(1, "121", &[4, 2, 3]), "442424");
    let apart = "{m%+20}=m%+60 : {m%+40}=&H10002 : {m%+44}=&H30004 : VDISYS 110";
    let program = format!(
        "{} : {apart} : PRINT HEX$({{m%+60}})'HEX$({{m%+64}})'INT{{m%+30}}",
        forms(2)
    );
    assert_prints(&[(&program, "10003 20004 1")]);
    assert_replies(
        &format!("PSET 3,3,2 : {}", call("105", &[], &[3, 3])),
        "2 3 |",
    );
}

#[test]
fn keys_and_the_mouse_are_awaited_or_sampled() {
    let asked = |calls: &str| St::booted().run(&format!("{calls} : {REPLY}").replace(" : ", "\n"));
    let typed = asked(&call("31", &[5], &[])).type_keys(&strokes("a"));
    assert_eq!(typed.saved_and_restored().enter("b").output(), "97 98 |");
    let (x, y, buttons) = (20, 40, 2);
    let clicked = asked("VDISYS 28").input(Input::Mouse { x, y, buttons });
    assert_eq!(clicked.wait(Time::from_millis(50)).output(), "33 | 10 20");
    assert_replies("KEYPRESS &H3D0000 : VDISYS 30", "3 |");
    assert_replies(&format!("{} : VDISYS 31", call("33", &[4, 2], &[])), "|");
    assert_replies(&format!("{} : VDISYS 115", call("33", &[4, 2], &[])), "2 |");
    assert_replies("SETMOUSE 5,6,1 : VDISYS 124", "1 | 5 6");
    assert_replies("~BIOS(11,20) : VDISYS 128", "4 |");
    let hidden = "VDISYS 123 : VDISYS 123 : INTIN(0)=1 : VDISYS 122 : PRINT INT{L~A-598}";
    let shaped = format!(
        "{} : PRINT INT{{L~A-856}}'INT{{L~A-848}}",
        call("111", &[3, 4, 1, 0, 2], &[])
    );
    assert_prints(&[(hidden, "1"), (&shaped, "3 1")]);
}

#[test]
fn escapes_reach_the_console() {
    assert_replies("VDISYS 5,0,0,1", "25 40 |");
    let moved = format!(
        "{} : VDISYS 5,0,0,4 : VDISYS 5,0,0,6",
        call("5,11", &[5, 9], &[])
    );
    assert_replies(&format!("{moved} : VDISYS 5,0,0,15"), "4 10 |");
    assert_eq!(
        run(&call("5,12", &[72, 105], &[]).replace(" : ", "\n")),
        "Hi"
    );
    assert_prints(&[(
        "VDISYS 5,0,0,13 : PRINT \" \"; : VDISYS 5,0,0,14 : PRINT PTST(0,0)",
        " 15",
    )]);
    let printed = St::booted().run("VDISYS 5,0,0,17").machine.take_output();
    let is_picture =
        |it: &Output| matches!(it, Output::Printer { bytes, .. } if bytes.len() > 8000);
    assert!(printed.iter().any(is_picture));
}

#[test]
#[rustfmt::skip]
fn the_variables_of_line_a_are_kept_and_obeyed() {
    assert_prints(&[
        ("PRINT INT{L~A-46}'INT{L~A-44}'INT{L~A-42}'INT{L~A-40}'INT{L~A-36}'INT{L~A-18}'INT{L~A-440}", "8 39 24 1280 15 255 1"),
        ("PRINT CHAR{{L~A-460}+4}'INT{{L~A-456}+82}'{L~A-444}'{L~A-22}={{L~A-906}+76}", "8x8 system font 6 0 -1"),
        ("LOCATE 4,2 : a%={L~A-34} : PRINT a%-XBIOS(3)", "1289"),
        ("ALINE 1,2,3,2,5,77,1 : PRINT INT{L~A+24}'INT{L~A+26}'INT{L~A+34}'INT{L~A+36}'INT{L~A+42}", "1 0 77 0 3"),
        ("ACLIP 1,1,2,3,4 : PRINT INT{L~A+54}'INT{L~A+62} : PLOT 0,0 : PRINT INT{L~A+54}", "1 4\n0"),
    ]);
    assert_draws("p&=-1 : INT{L~A+54}=1 : {L~A+56}=&H10000 : {L~A+60}=&H20000 : ARECT 0,0,5,5,3,0,V:p&,0", ".33. ....");
    assert_draws(&format!("{FONT} : INT{{L~A+106}}=5 : ATEXT 0,0,f%,\"A\""), "555.");
}
