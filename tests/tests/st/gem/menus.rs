//! The menu bar. Its titles start at x 16, and its items at y 19, 16 apart.

use beige_tests::St;

use super::{Desk, start};

const BAR: &str = r#"DIM m$(20) : FOR i%=0 TO 15 : READ m$(i%) : NEXT i%
    DATA " Desk "," About",-,1,2,3,4,5,6,""," File ","  Open",------,"  Quit","",""
    MENU m$() : t%=MENU(-1)"#;
const LOOP: &str =
    "OPENW 0 : ON MENU GOSUB chosen : ON MENU MESSAGE GOSUB told : DO : ON MENU : LOOP
    PROCEDURE chosen : PRINT AT(40,9);MENU(0)'MENU(4)'MENU(5) : MENU OFF : RETURN
    PROCEDURE told : PRINT AT(40,9);MENU(1)'MENU(5) : RETURN";
const DESK: (u16, u16) = (30, 8);
const FILE: (u16, u16) = (80, 8);
const BELOW: [usize; 4] = [0, 19, 200, 200];

fn bar(setting: &str) -> St {
    start(&format!("{BAR}\n{setting}\n{LOOP}"))
}

fn choose(st: St, title: (u16, u16), row: u16) -> St {
    st.point(title).click((title.0, 27 + 16 * row))
}

#[test]
fn a_menu_drops_under_the_mouse_and_tells_what_was_chosen() {
    let st = bar("");
    let at_rest = st.ink([0, 0, 200, 200]);
    assert_eq!((st.ink([0, 18, 640, 1]), st.ink(BELOW)), (640, 0));
    let st = st.point(FILE).point((80, 59)).saved_and_restored();
    assert!(st.is_black(65, 1) && st.is_black(65, 52) && !st.is_black(65, 20));
    let st = st.click((80, 59));
    assert_eq!(st.ink([0, 0, 200, 200]), at_rest);
    assert_eq!(st.printed(), "13 4 18");
}

#[test]
fn a_line_or_a_click_elsewhere_chooses_nothing() {
    let st = choose(choose(bar(""), FILE, 1), FILE, 9);
    assert_eq!(st.ink(BELOW), 0);
    assert_eq!(st.point(FILE).point((400, 8)).click((80, 27)).printed(), "");
}

#[test]
fn items_are_ticked_disabled_and_renamed() {
    let ink = |setting| bar(setting).point(FILE).ink([64, 19, 48, 16]);
    let plain = ink("");
    for ticked in [
        "MENU 11,1",
        "~MENU_ICHECK(t%,16,1)",
        r#"~MENU_TEXT(t%,16," #Open")"#,
    ] {
        assert!(ink(ticked) > plain, "{ticked}");
    }
    assert_eq!(ink("MENU 11,1 : MENU 11,0 : MENU 11,2 : MENU 11,3"), plain);
    for disabled in ["MENU 11,2", "~MENU_IENABLE(t%,16,0)"] {
        assert!(ink(disabled) < plain, "{disabled}");
        assert_eq!(choose(bar(disabled), FILE, 0).printed(), "");
    }
}

#[test]
fn the_first_menu_shows_only_the_accessories_that_have_names() {
    assert_eq!(choose(choose(bar(""), DESK, 2), DESK, 0).printed(), "1 3 7");
    let named = bar(r#"~MENU_REGISTER(0," One") : ~MENU_REGISTER(0," Two")"#);
    assert_eq!(choose(named, DESK, 3).printed(), "40 1");
}

#[test]
fn no_menu_drops_from_a_bar_that_is_out_of_use_or_locked() {
    for (setting, drops) in [
        ("MENU KILL", false),
        ("~MENU_BAR(t%,0)", false),
        ("~WIND_UPDATE(1)", false),
        (
            "~WIND_UPDATE(3) : ~WIND_UPDATE(2) : MENU KILL : ~MENU_BAR(t%,1)",
            true,
        ),
    ] {
        assert_eq!(bar(setting).point(FILE).ink(BELOW) > 0, drops, "{setting}");
    }
}

#[test]
fn a_title_stays_lit_until_the_application_puts_it_out() {
    let st = choose(
        start(&format!(
            "{BAR} : ~EVNT_MESAG(0) : ~INP(2) : ~MENU_TNORMAL(t%,MENU(4),1) : ~INP(2)"
        )),
        FILE,
        0,
    );
    assert!(st.is_black(65, 1));
    assert!(!st.keys(" ").is_black(65, 1));
}

#[test]
fn a_bar_with_no_titles_or_too_much_text_is_an_error() {
    for texts in [r#"m$(1)="x""#, "m$(0)=SPACE$(30000)"] {
        let printed = start(&format!("DIM m$(3)\n{texts}\nMENU m$()")).printed();
        assert_eq!(printed, "Error 62 in line 4: MENU has failed");
    }
}
