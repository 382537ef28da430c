//! Drawing, in low resolution unless a program changes it.

use beige_tests::St;
use emu_core::{Machine, Output, Speed};

use crate::{assert_prints, run};

/// The top left corner of the screen after some statements: `.`, or a register in hexadecimal.
#[track_caller]
pub(crate) fn assert_draws(statements: &str, picture: &str) {
    let rows: Vec<&str> = picture.split_whitespace().collect();
    let (right, bottom) = (rows[0].len() - 1, rows.len() - 1);
    let program = format!(
        "{statements} : FOR v%=0 TO {bottom} : FOR u%=0 TO {right} : dots$=dots$+HEX$(PTST(u%,v%)) : \
         NEXT u% : dots$=dots$+\" \" : NEXT v% : PRINT dots$"
    );
    let drawn = run(&program.replace(" : ", "\n")).replace('0', ".");
    assert_eq!(drawn.trim_end(), rows.join(" "), "{statements}");
}

const CORNERS: &str = "DIM x%(2),y%(2) : x%(1)=3 : y%(2)=3";

#[test]
fn lines_have_both_ends_and_go_on_from_the_last_point() {
    assert_draws("COLOR 2 : LINE 4,2,0,0", "1.... .11.. ...11");
    assert_draws("PLOT 0,0 : DRAW TO 2,0 TO 2,2", "FFF ..F ..F");
    assert_draws("DRAW 0,1 : DRAW 1,0 TO 2,0", ".FF F..");
    assert_draws("CURVE 0,0,0,4,2,4,2,0", "F.F F.F F.F FFF ...");
    assert_draws(
        &format!("{CORNERS} : POLYLINE 3,x%(),y%() OFFSET 1,0"),
        ".FFFF ...F. ..F.. .F...",
    );
}

#[test]
fn lines_have_styles_widths_and_ends() {
    assert_draws("DEFLINE 3 : LINE 0,0,11,0", "FF......FF..");
    assert_draws("DEFLINE -&HA000 : LINE 0,0,0,3", "F . F .");
    assert_draws("DEFLINE ,3 : LINE 1,1,3,1", ".FFF. .FFF. .FFF. .....");
    assert_draws("DEFLINE ,3,2,0 : LINE 3,1,4,1", ".FFFFF. .FFFFF.");
    assert_draws("DEFLINE ,,1,0 : LINE 0,1,30,1", ".FFFFFFFF.. FFFFFFFFFFF");
}

#[test]
fn shapes_are_outlined_or_filled() {
    assert_draws("BOX 2,2,0,0", "FFF. F.F. FFF. ....");
    assert_draws("DEFFILL 3,2,4 : PBOX 0,0,4,3", "22222 22.22 2.2.2 22222");
    assert_draws(
        "DEFFILL 3,3,4 : BOUNDARY 0 : PBOX 0,0,9,1",
        "2.......2. 2.......2.",
    );
    assert_draws(
        "DEFFILL 2,STRING$(32,&HC0) : BOUNDARY 0 : PBOX 1,0,9,0",
        ".1......11",
    );
    assert_draws("RBOX 0,0,40,40", "....FF ..FF.. .F.... F.....");
    assert_draws("PRBOX 0,0,40,40", "....FF ..FFFF .FFFFF FFFFFF");
    assert_draws("ELLIPSE 1,1,1,1", "FFF F.F FFF");
    assert_draws("PELLIPSE 3,0,3,3", "FFFFFFF FFFFFFF .FFFFF. ..FFF..");
    assert_draws(
        &format!("{CORNERS} : POLYFILL 3,x%(),y%()"),
        "FFFF FFF. FF.. F...",
    );
    assert_draws(
        &format!("{CORNERS} : DEFMARK 2,2 : POLYMARK 1,x%(),y%()"),
        "11111. 1..... 1..... 1..... ......",
    );
}

#[test]
fn a_circle_looks_round_and_a_slice_turns_anticlockwise() {
    assert_prints(&[
        (
            "CIRCLE 100,100,50 : PRINT POINT(150,100);POINT(100,55);POINT(100,50);POINT(100,100)",
            "1100",
        ),
        (
            "PCIRCLE 100,100,50,0,900 : PRINT POINT(110,90);POINT(110,110);POINT(90,90)",
            "100",
        ),
    ]);
}

#[test]
fn each_mode_treats_ones_and_zeros_in_its_own_way() {
    for (mode, picture) in [(1, "2.2."), (2, "2121"), (3, "E1E1"), (4, "1212")] {
        let ground = "DEFFILL 2 : PBOX 0,0,9,0 : BOUNDARY 0";
        assert_draws(
            &format!("{ground} : GRAPHMODE {mode} : DEFFILL 3,2,4 : PBOX 0,0,9,0"),
            picture,
        );
    }
}

#[test]
fn a_fill_stops_at_another_colour_or_at_its_border() {
    let walls = "BOX 0,0,5,3 : COLOR 2 : PLOT 2,2 : DEFFILL 3";
    assert_draws(&format!("{walls} : FILL 1,1"), "FFFFFF. F2222F. F2122F.");
    assert_draws(&format!("{walls} : FILL 1,1,1"), "FFFFFF. F2222F. F2222F.");
    assert_draws("DEFFILL 2,2,4 : FILL 0,0", "1.1. .1.1");
}

#[test]
fn clipping_holds_until_it_is_off() {
    assert_draws(
        "CLIP 1,0,2,1 : PBOX 0,0,9,9 : CLIP OFF : PLOT 0,1",
        ".FF. F...",
    );
    assert_draws(
        "CLIP 1,1 TO 2,2 OFFSET 2,0 : LINE -2,0,7,9",
        "... .F. ..F ...",
    );
    assert_draws("CLIP OFFSET 1,1 : PLOT 1,0", "... ..F");
}

#[test]
fn run_starts_with_the_usual_styles() {
    let st = St::booted().run("COLOR 2\nCLIP 9,9,1,1\nCLIP OFFSET 5,5");
    assert_eq!(st.run("PLOT 0,0\nPRINT PTST(0,0)").output(), "15");
}

#[test]
fn colours_are_numbered_unlike_their_registers() {
    assert_prints(&[
        ("PSET 0,0,1 : PRINT POINT(0,0)'POINT(-1,0)", "2 -1"),
        ("VSETCOLOR 2,14,8,0 : PRINT HEX$(XBIOS(7,1,-1))", "740"),
        ("VSETCOLOR 1,&H2E : PRINT HEX$(XBIOS(7,15,-1))", "710"),
        (
            "~XBIOS(5,L:-1,L:-1,1) : PLOT 639,0 : PRINT PTST(639,0)'WORK_OUT(0)'WORK_OUT(13)",
            "3 639 4",
        ),
        (
            "~XBIOS(5,L:-1,L:-1,2) : PLOT 0,399 : PRINT POINT(0,399)'INT{L~A-4}",
            "1 400",
        ),
    ]);
}

#[test]
fn text_in_a_cell_reads_as_the_consoles_does() {
    let st = St::booted().run("TEXT 8,86,\"Hello\"\nTEXT 0,94,1/4\nTEXT 0,102,40,\"abc\"\nTEXT 0,110,-40,\"ab c\"\nATEXT 16,112,1,\"quick\"\nACHAR 65,0,112,1,0,0");
    assert_eq!(
        [11, 12, 13, 14, 15].map(|row| st.row(row)),
        [" Hello", "0.25", "a b c", "ab  c", "A quick"]
    );
}

#[test]
fn text_has_effects_sizes_and_angles() {
    assert_draws(
        "DEFTEXT 2,8,0,4 : TEXT 0,4,\"T\"",
        "11111. ..1... ..1... ..1... ..1... 111111",
    );
    assert_draws("DEFTEXT 2,1,0,4 : TEXT 0,4,\"T\"", "111111 ..11..");
    assert_draws("DEFTEXT 2,2,0,4 : TEXT 0,4,\"T\"", "1.1.1. ......");
    assert_draws(
        "DEFTEXT 2,4,0,4 : TEXT 0,4,\"T\"",
        "..11111 ...1... ...1... ..1....",
    );
    assert_draws(
        "DEFTEXT 2,16,0,4 : TEXT 0,5,\"T\"",
        "1111111 1.....1 111.111",
    );
    assert_draws(
        "DEFTEXT 2,0,900,4 : TEXT 4,4,\"T\"",
        "1.... 1.... 11111 1.... 1....",
    );
}

#[test]
fn the_turtle_walks_turns_and_tells_where_it_is() {
    assert_draws(
        "SETDRAW 0,2,0 : DRAW \"co 2 fd\",2,\"rt90 pu fd 2 pd fd 1\"",
        "1.11 1... 1...",
    );
    assert_prints(&[(
        "DRAW \"ma 10,20 tt 90 sx 2 bk 3 lt\";450 : PRINT DRAW(0)'DRAW(1)'DRAW(2)'DRAW(3)'DRAW(5)",
        "4 20 -360 2 -1",
    )]);
}

#[test]
fn pieces_of_the_screen_are_copied_by_a_rule() {
    let dots = "PSET 0,0,1 : PSET 1,0,3";
    assert_draws(
        &format!("{dots} : GET 0,0,1,0,a$ : PUT 1,0,a$,6 : PUT -1,1,a$"),
        "123 3..",
    );
    assert_draws(&format!("{dots} : SGET a$ : CLS : SPUT a$"), "13.");
    assert_draws(
        &format!("{dots} : RC_COPY XBIOS(3),0,0,2,1 TO XBIOS(3),15,0"),
        "13.............13.",
    );
    assert_draws(
        &format!(
            "{dots} : DIM s%(8),p%(8) : p%(2)=1 : p%(4)=1 : p%(6)=2 : p%(8)=12 : BITBLT s%(),s%(),p%()"
        ),
        "1EC.",
    );
    let table = "DIM b%(22) : FOR i%=0 TO 17 : READ b%(i%) : NEXT i% : b%(8)=XBIOS(3) : b%(14)=b%(8) : \
                 DATA 2,1,4,0,0,&H3030303,0,0,0,8,160,2,2,0,0,8,160,2";
    assert_draws(&format!("{dots} : {table} : BITBLT b%()"), "1313.");
    let form = "MKL$(XBIOS(3))+MKI$(8)+MKI$(160)+MKI$(2)";
    let table = format!(
        "t$=MKI$(2)+MKI$(1)+MKI$(4)+MKL$(0)+MKL$(&H3030303)+MKL$(0)+{form}+MKI$(3)+MKI$(0)+{form}+STRING$(34,0)"
    );
    assert_draws(&format!("{dots} : {table} : BITBLT V:t$"), "13.13.");
    assert_prints(&[(
        "x=5 : y=6 : w=9 : h=9 : PRINT RC_INTERSECT(0,0,8,8,x,y,w,h)'x'y'w'h",
        "-1 5 6 3 2",
    )]);
}

#[test]
fn a_sprite_gives_back_what_it_covered() {
    let sprite =
        "PBOX 0,0,9,0 : s$=MKL$(0)+MKI$(0)+MKI$(1)+MKI$(2)+MKI$(&HC000)+MKI$(&H4000)+STRING$(60,0)";
    assert_draws(
        &format!("{sprite} : SPRITE s$,0,0 : SPRITE s$,2,0"),
        "FF12F",
    );
    assert_draws(&format!("{sprite} : SPRITE s$,-1,0 : SPRITE s$"), "FFFFF");
}

#[test]
fn line_a_is_told_its_colour_pattern_and_mode() {
    assert_draws("ALINE 0,0,2,2,5,&HA000,0", "5.. ... ..5");
    assert_draws("p%=&HA0005000 : HLINE 0,1,3,6,0,V:p%,1", ".... .6.6");
    assert_draws(
        "p&=-1 : ACLIP 1,1,0,2,0 : ARECT 0,0,9,9,7,0,V:p&,0",
        ".77. ....",
    );
    assert_draws(
        "p&=-1 : c$=MKL$(0)+MKL$(&H30000)+MKL$(3) : APOLY V:c$,3,1 TO 2,7,0,V:p&,0",
        ".... 777. 77.. ....",
    );
}

#[test]
fn hardcopy_prints_columns_of_eight_dots() {
    let mut st = St::booted().run("PLOT 1,0\nPLOT 1,7\nHARDCOPY");
    let printed = |output| {
        if let Output::Printer { bytes, .. } = output {
            bytes
        } else {
            Vec::new()
        }
    };
    let paper: Vec<u8> = st
        .machine
        .take_output()
        .into_iter()
        .flat_map(printed)
        .collect();
    assert!(paper.starts_with(b"\x1BA\x08\x1BL\x40\x01\x00\x81\x00"));
    assert_eq!(paper.len(), 3 + 25 * (4 + 320 + 2) + 2);
}

#[test]
fn what_cannot_be_drawn_is_an_error() {
    for (program, error) in [
        ("DIM x(200)\nPOLYLINE 129,x(),x()", 27),
        ("DIM x(2,2)\nPOLYFILL 3,x(),x()", 28),
        ("DIM x(2)\nPOLYMARK 4,x(),x()", 29),
        ("SPRITE a$,0,0", 60),
        ("RC_COPY &H500000,0,0,9,9 TO XBIOS(3),0,0", 102),
    ] {
        let printed = run(program);
        assert!(
            printed.starts_with(&format!("Error {error} ")),
            "{program}: {printed}"
        );
    }
}

#[test]
fn coordinates_may_be_anything() {
    let program = "DIM n%(3),x%(3)
        n%(0)=-32768
        n%(1)=32767
        n%(2)=-2147483648
        n%(3)=77
        FOR i%=0 TO 63
        a%=n%(i% AND 3)
        b%=n%(i%\\4 AND 3)
        c%=n%(i%\\16)
        x%(i% AND 3)=b%
        CLIP OFFSET c%,a%
        DEFLINE a%,c%,1,2
        DEFTEXT a%,b%,c%,a%
        DEFMARK a%,b%,c%
        DEFFILL a%,2,b%
        LINE a%,b%,c%,a%
        PRBOX a%,b%,b%,c%
        PELLIPSE a%,b%,c%,a%,b%,c%
        POLYFILL 4,x%(),n%()
        POLYMARK 4,x%(),n%()
        TEXT a%,b%,c%,\"a b\"
        FILL a%,b%
        GET a%,b%,c%,c%,g$
        PUT b%,c%,g$
        PUT a%,b%,MKL$(c%)+MKL$(a%)
        RC_COPY XBIOS(3),a%,b%,c%,c% TO XBIOS(3),b%,a%
        DRAW \"rt\",a%,\"fd\",b%
        NEXT i%
        PRINT \"done\"";
    assert_eq!(run(program), "done");
}

#[test]
fn drawing_takes_about_the_time_that_was_measured() {
    for (statement, measured) in [
        ("PLOT 9,9", 835.0),
        ("PUT 8,8,a$", 1135.0),
        ("LINE 0,0,100,50", 2045.0),
    ] {
        let program = format!(
            "~XBIOS(5,L:-1,L:-1,2)\nGET 0,0,15,15,a$\nt%=TIMER\nFOR i%=1 TO 500\n{statement}\nNEXT i%\nPRINT (TIMER-t%)*10"
        );
        let micros: f64 = St::booted()
            .at_speed(Speed::AUTHENTIC)
            .run(&program)
            .output()
            .parse()
            .unwrap();
        assert!(
            (micros / measured - 1.0).abs() < 0.15,
            "{statement} took {micros}"
        );
    }
}
