//! Dialogs that are trees, and the two that the AES has ready.

use beige_tests::St;
use emu_core::Key;

use super::{Desk, TREE, start};

/// Two fields, two radio buttons, a switch, an object that ends at a touch, Cancel and OK.
const FORM: &str = "DATA 9,0,20,0,100,100,300,200,$21100
DATA 0,29,8,10,10,160,16,File ________.___,FFFFFFFFFFF,0,29,8,10,30,80,16,Age __,99
DATA 0,26,17,10,60,40,16,a,0,26,17,60,60,40,16,b,0,26,1,110,60,40,16,c,0,27,64,160,60,16,16,$41FF1100
DATA 0,26,5,10,160,80,16,Cancel,0,26,7,110,160,80,16,OK";
const STATES: &str = "FOR i&=3 TO 8 : PRINT OB_STATE(t%,i&); : NEXT i&";
const TEXTS: &str = r#"PRINT CHAR{{OB_SPEC(t%,1)}};"/";CHAR{{OB_SPEC(t%,2)}}"#;
const CANCEL: (u16, u16) = (120, 265);

fn with_form(program: &str) -> St {
    start(&format!(
        "{TREE}\n{FORM}\n~OBJC_DRAW(t%,0,8,0,0,640,400)\n{program}"
    ))
}

fn typed(keys: impl Fn(St) -> St) -> String {
    keys(with_form(&format!("~FORM_DO(t%,0) : {TEXTS}")))
        .keys("\n")
        .printed()
}

fn clicked(clicks: impl Fn(St) -> St) -> String {
    clicks(with_form(&format!("PRINT FORM_DO(t%,0)'; : {STATES}"))).printed()
}

#[test]
fn fields_take_what_their_rules_allow() {
    assert_eq!(typed(|st| st.keys("a b.txt\tx123")), "AB      TXT/13");
}

#[test]
fn fields_are_edited_with_the_keys_and_entered_with_the_mouse() {
    assert_eq!(
        typed(|st| st
            .keys("old\x1Bacdx\x08")
            .press(Key::Left)
            .press(Key::Left)
            .keys("b")
            .press(Key::Delete)),
        "ABD/"
    );
    assert_eq!(
        typed(|st| st
            .click((150, 135))
            .keys("7")
            .saved_and_restored()
            .press(Key::Up)
            .keys("z")),
        "Z/7"
    );
}

#[test]
fn what_is_typed_shows_and_no_cursor_is_left() {
    let field = [110, 108, 170, 20];
    let typed = with_form("~FORM_DO(t%,1) : ~INP(2)").keys("abx\x08\n");
    let drawn =
        with_form(r#"CHAR{{OB_SPEC(t%,1)}}="AB" : ~OBJC_DRAW(t%,0,8,0,0,640,400) : ~INP(2)"#);
    assert_eq!(typed.ink(field), drawn.ink(field));
    assert_ne!(typed.ink(field), with_form("~INP(2)").ink(field));
}

#[test]
fn buttons_select_exclude_each_other_and_end_the_form() {
    assert_eq!(
        clicked(|st| st
            .click((120, 165))
            .click((170, 165))
            .click((220, 165))
            .click(CANCEL)),
        "7 011010"
    );
    assert_eq!(
        clicked(|st| st
            .click((220, 165))
            .click((220, 165))
            .click((5, 5))
            .keys("\n")),
        "8 000001"
    );
    assert_eq!(clicked(|st| st.drag(CANCEL, (300, 265))), "");
}

#[test]
fn a_touch_ends_the_form_and_a_double_click_says_so() {
    assert_eq!(clicked(|st| st.mouse((265, 165), 1)), "6 000000");
    assert_eq!(
        clicked(|st| st.click((265, 165)).click((265, 165))),
        "-32762 000000"
    );
}

#[test]
fn a_program_can_run_a_form_step_by_step() {
    let program = format!(
        "~OBJC_EDIT(t%,2,0,0,1,p&) : ~OBJC_EDIT(t%,2,52,p&,2,p&) : ~OBJC_EDIT(t%,2,0,p&,3,p&) : PRINT p& : {TEXTS}
        PRINT FORM_KEYBD(t%,1,0,&HF09,n&,k&)'n&'k&'FORM_KEYBD(t%,1,0,65,n&,k&)'n&'k&'FORM_KEYBD(t%,1,0,13,n&)'n&
        PRINT FORM_BUTTON(t%,2,1,n&)'n&'FORM_BUTTON(t%,6,1,n&)'n&"
    );
    assert_eq!(
        with_form(&program).printed(),
        "1\n/4\n1 2 0 1 0 65 0 8\n1 2 0 6"
    );
}

#[test]
fn a_form_is_centred_below_the_menu_bar() {
    let program = "OB_STATE(t%,0)=16 : ~FORM_CENTER(t%,x&,y&,w&,h&) : PRINT OB_X(t%,0)'OB_Y(t%,0)'x&'y&'w&'h&";
    assert_eq!(with_form(program).printed(), "170 109 167 106 306 206");
}

#[test]
fn the_desktop_is_drawn_where_a_form_was() {
    let st = with_form("~FORM_DIAL(3,0,0,0,0,100,100,300,200) : ~INP(2)");
    assert_eq!(st.ink([0, 0, 640, 400]), 300 * 200 / 2);
}

#[test]
fn alerts_give_their_button() {
    let st = start(
        r#"PRINT FORM_ALERT(2,"[2][Sure?|Quite?][Yes|No|Maybe]")'FORM_ALERT(0,"[0][][a|b|c]")'FORM_ERROR(15)"#,
    );
    assert!(st.row(12).contains("Sure?") || st.row(11).contains("Sure?"));
    let st = st.keys("\n3");
    assert!((1..=25).any(|row| st.row(row).contains("no such drive")));
    assert_eq!(st.keys("\n").printed(), "2 3 1");
}

#[test]
fn the_selector_gives_a_directory_and_a_name() {
    let selecting = || {
        start(r#"MKDIR "SUB" : p$="C:\*.TXT" : n$="OLD" : ~FSEL_INPUT(p$,n$,b&) : PRINT p$'n$'b&"#)
    };
    assert_eq!(
        selecting().keys("\x1Bsub\nnew\n").printed(),
        "C:\\SUB\\*.TXT NEW 1"
    );
    assert_eq!(selecting().keys("\x1B\x1B").printed(), "C:\\*.TXT OLD 0");
}
