//! Trees of objects, the AES's arrays, and what programs leave for each other.

use super::{Desk, TREE, start};
use crate::assert_prints;

const NEST: &str = "DATA 4,0,20,0,100,50,300,200,$11100,0,20,0,10,10,90,80,$11171,0,20,0,60,40,99,99,0,2,20,0,5,5,20,20,0";

fn nested(program: &str) -> String {
    start(&format!("{TREE}\n{NEST}\n{program}")).printed()
}

#[test]
fn objects_are_linked_ordered_and_deleted() {
    let links = "PRINT OB_HEAD(t%,0)'OB_TAIL(t%,0)'OB_NEXT(t%,1)'OB_NEXT(t%,2)";
    let program = format!(
        "{links} : ~OBJC_ORDER(t%,2,0) : {links} : ~OBJC_DELETE(t%,1) : {links} : PRINT OBJC_DELETE(t%,0)"
    );
    assert_eq!(nested(&program), "1 2 2 0\n2 1 0 1\n2 2 0 0\n0");
}

#[test]
fn the_last_and_deepest_object_at_a_point_is_found() {
    let program = "~OBJC_OFFSET(t%,3,x&,y&) : PRINT x&'y&'OBJC_FIND(t%,0,8,x&,y&)'OBJC_FIND(t%,0,1,x&,y&)'OBJC_FIND(t%,0,8,0,0)
        OB_FLAGS(t%,2)=128 : PRINT OBJC_FIND(t%,0,8,x&,y&)";
    assert_eq!(nested(program), "165 95 3 2 -1\n1");
}

#[test]
fn a_tree_is_drawn_to_a_depth_and_within_a_rectangle() {
    let drawn = |call: &str| start(&format!("{TREE}\n{NEST}\n{call} : ~INP(2)"));
    assert_eq!(
        drawn("~OBJC_DRAW(t%,0,0,0,0,640,400)").ink([0, 0, 640, 400]),
        2 * 300 + 2 * 198
    );
    assert_eq!(
        drawn("~OBJC_DRAW(t%,0,1,120,70,10,5)").ink([0, 0, 640, 400]),
        50
    );
    let selected =
        drawn("~OBJC_CHANGE(t%,3,0,0,0,640,400,1,1) : ~OBJC_CHANGE(t%,1,0,0,0,640,400,1,0)");
    assert_eq!(selected.ink([0, 0, 640, 400]), 400);
}

#[test]
fn each_state_shows() {
    let ink = |state| {
        let program = format!(
            "{TREE}\nDATA 1,0,20,0,20,20,40,20,$11171\nOB_STATE(t%,0)={state} : ~OBJC_DRAW(t%,0,0,0,0,0,0) : ~INP(2)"
        );
        start(&program).ink([0, 0, 100, 100])
    };
    let (whole, interior) = (40 * 20, 38 * 18);
    assert_eq!(
        [0, 1, 8].map(ink),
        [whole, whole - interior, whole - interior / 2]
    );
    assert_eq!(
        [2, 16, 32].map(ink),
        [whole - 2 * 38, whole + 2 * 46 + 2 * 24, 42 * 22]
    );
}

#[test]
fn a_tree_whose_links_go_round_in_circles_does_no_harm() {
    let program = "OB_NEXT(t%,2)=1 : OB_HEAD(t%,3)=0 : OB_HEAD(t%,1)=2
        ~OBJC_DRAW(t%,0,99,0,0,1,1) : ~OBJC_FIND(t%,0,99,170,100) : ~OBJC_OFFSET(t%,3) : ~OBJC_ORDER(t%,1,0) : PRINT \"alive\"";
    assert_eq!(
        start(&format!("{TREE}\n{NEST}\n{program}"))
            .settle()
            .output(),
        "alive"
    );
}

#[test]
fn the_arrays_lie_where_the_parameter_block_says() {
    assert_prints(&[
        (
            "PRINT {GB}=GCONTRL'{GB+8}=GINTIN'{GB+12}=GINTOUT'{GB+16}=ADDRIN'{GB+20}=ADDROUT'HEX$(WORD{{GB+4}})",
            "-1 -1 -1 -1 -1 140",
        ),
        (
            "GINTIN(2)=-2 : ADDRIN(1)=70000 : PRINT DPEEK(GINTIN+4)'GINTIN(2)'{ADDRIN+4}'ADDRIN(1)",
            "65534 -2 70000 70000",
        ),
        (
            "GINTOUT(1)=5 : ADDROUT(0)=6 : PRINT GINTOUT(1)'ADDROUT(0)",
            "5 6",
        ),
        (
            "GCONTRL(0)=77 : GEMSYS : PRINT GINTOUT(0)'GINTOUT(3)'GINTOUT(4) : GEMSYS 999 : PRINT GINTOUT(0)'GCONTRL(0)",
            "1 12 11\n0 999",
        ),
        (
            "t%=MALLOC(48) : OB_SPEC(t%,1)=-9 : OB_H(t%,1)=7 : PRINT OB_ADR(t%,1)-t%'{t%+36}'WORD{t%+46}'OB_SPEC(t%,1)",
            "24 -9 7 -9",
        ),
        (
            "ON ERROR GOSUB e : PRINT OB_X(70001,0) : PROCEDURE e : PRINT ERR : END : RETURN",
            "103",
        ),
    ]);
}

#[test]
fn the_scrap_and_the_shell_keep_what_they_are_given() {
    assert_prints(&[
        (
            r#"PRINT SCRP_READ(a$) : ~SCRP_WRITE("C:\CLIP\") : PRINT SCRP_READ(a$)'a$"#,
            "0\n1 C:\\CLIP\\",
        ),
        (
            r#"~SHEL_WRITE(1,1,1,"-x","NEXT.PRG") : ~SHEL_READ(a$,b$) : PRINT a$'b$"#,
            "NEXT.PRG -x",
        ),
        (
            r#"~SHEL_PUT(3,"abcd") : ~SHEL_GET(5,a$) : PRINT a$="abc"+MKI$(0)"#,
            "-1",
        ),
        (
            r#"~SHEL_ENVRN(a%,"PATH=") : ~SHEL_ENVRN(b%,"HOME=") : PRINT CHAR{a%}'b%"#,
            ";A:\\ 0",
        ),
        (
            r#"BSAVE "X.RSC",GB,1 : MKDIR "D" : CHDIR "D" : a$="X.RSC" : b$="Y" : PRINT SHEL_FIND(a$)'a$'SHEL_FIND(b$)'b$"#,
            "1 \\X.RSC 0 Y",
        ),
    ]);
}

#[test]
fn an_objects_own_routine_gets_its_block_before_the_call_is_over() {
    // move.l 4(sp),a0 / move.l 26(a0),a1 / move.l 6(a0),(a1)+ / move.l 10(a0),(a1) / rts
    let program =
        "c$=MKL$(&H206F0004)+MKL$(&H2268001A)+MKL$(&H22E80006)+MKL$(&H22A8000A)+MKI$(&H4E75)
        u%=MALLOC(16) : {u%}=V:c$ : {u%+4}=u%+8 : OB_TYPE(t%,3)=24 : OB_SPEC(t%,3)=u%
        ~OBJC_DRAW(t%,0,8,0,0,640,400) : PRINT WORD{u%+12}'WORD{u%+14}
        PRINT OBJC_CHANGE(t%,3,0,0,0,640,400,5,1)'WORD{u%+8}'WORD{u%+10}";
    assert_eq!(nested(program), "165 95\n1 0 5");
}
