//! Windows: the AES's, and BASIC's four.

use beige_tests::St;
use emu_core::Time;

use super::{Desk, TREE, start};

/// Its title bar is at y 100 to 118, and its work area is 101,137 to 380,280.
const OPEN: &str =
    "a&=WIND_CREATE(&HFFF,0,19,640,381) : ~WIND_OPEN(a&,100,100,300,200) : ~EVNT_MESAG(0)";
const SECOND: &str =
    "b&=WIND_CREATE(0,0,19,640,381) : ~WIND_OPEN(b&,300,200,200,150) : ~EVNT_MESAG(0)";
const TELL: &str =
    "DO : ~EVNT_MESAG(0) : PRINT MENU(1)'MENU(4)'MENU(5)'MENU(6)'MENU(7)'MENU(8) : LOOP";

fn told(setting: &str, gesture: impl Fn(St) -> St) -> String {
    gesture(start(&format!("{OPEN}\n{setting}\n{TELL}"))).printed()
}

fn got(setting: &str, subjects: &[i32]) -> String {
    let get = |subject| format!("~WIND_GET(a&,{subject},x&,y&,w&,h&) : PRINT x&'y&'w&'h&");
    let gets: Vec<_> = subjects.iter().map(get).collect();
    start(&format!("{OPEN}\n{setting}\n{}", gets.join("\n"))).printed()
}

#[test]
fn a_window_tells_its_areas_and_sliders() {
    let setting =
        "~WIND_SET(a&,5,10,20,200,100) : ~WIND_SET(a&,9,2000,0,0,0) : ~WIND_SET(a&,15,300,0,0,0)";
    assert_eq!(
        got(setting, &[4, 5, 6, 7]),
        "11 57 180 44\n10 20 200 100\n100 100 300 200\n0 19 640 381"
    );
    assert_eq!(
        got(setting, &[9, 15, 16]),
        "1000 0 0 0\n300 0 0 0\n-1 0 0 0"
    );
    let program = "~WIND_CALC(0,1,50,50,100,100,x&,y&,w&,h&) : PRINT x&'y&'w&'h& : ~WIND_CALC(1,1,x&,y&,w&,h&,x&,y&,w&,h&) : PRINT x&'y&'w&'h&";
    assert_eq!(start(program).printed(), "49 31 102 120\n50 50 100 100");
}

#[test]
fn the_rectangles_of_a_window_leave_out_what_covers_it() {
    assert_eq!(
        got(SECOND, &[11, 12, 12, 10]),
        "101 137 280 63\n101 200 199 81\n0 0 0 0\n2 0 0 0"
    );
    let finds = "PRINT WIND_FIND(310,210)'WIND_FIND(110,110)'WIND_FIND(5,50)";
    assert_eq!(
        start(&format!("{OPEN} : {SECOND} : {finds}")).printed(),
        "2 1 0"
    );
}

#[test]
fn there_are_seven_handles_and_a_deleted_one_is_free() {
    let program = "FOR i&=1 TO 8 : PRINT WIND_CREATE(0,0,0,9,9); : NEXT i& : PRINT 'WIND_DELETE(3)'WIND_CLOSE(3)'WIND_CREATE(0,0,0,9,9)";
    assert_eq!(start(program).printed(), "1234567-1 1 0 3");
}

#[test]
fn what_comes_to_light_is_asked_for() {
    let idle = |st| st;
    assert_eq!(
        told(&format!("{SECOND} : ~WIND_CLOSE(b&)"), idle),
        "20 1 300 200 81 81"
    );
    assert_eq!(
        told(&format!("{SECOND} : ~WIND_SET(a&,10,0,0,0,0)"), idle),
        "20 1 300 200 81 81"
    );
    assert_eq!(
        told(
            "~FORM_DIAL(3,0,0,0,0,110,140,5,5) : ~FORM_DIAL(3,0,0,0,0,120,150,5,5)",
            idle
        ),
        "20 1 110 140 15 15"
    );
    assert_eq!(
        told("~WIND_SET(a&,5,100,100,310,200)", idle),
        "20 1 101 137 290 144"
    );
    assert_eq!(told("~WIND_SET(a&,5,150,120,200,100)", idle), "");
}

#[test]
fn a_moved_window_takes_its_content_and_uncovers_the_desktop() {
    let st = start(&format!(
        "{OPEN} : PBOX 110,140,119,149 : ~WIND_SET(a&,5,303,100,300,200) : ~INP(2)"
    ));
    assert_eq!(
        [st.ink([313, 140, 10, 10]), st.ink([304, 137, 280, 144])],
        [100, 100]
    );
    assert_eq!(st.ink([100, 100, 200, 200]), 200 * 200 / 2);
    let own = format!(
        "{TREE}\nDATA 1,0,20,0,0,19,640,381,$1171\n~WIND_SET(0,14,SHR(t%,16),CARD(t%),0,0)"
    );
    assert_eq!(
        start(&format!("{own} : {OPEN} : ~WIND_CLOSE(a&) : ~INP(2)")).ink([0, 0, 640, 400]),
        302 * 202
    );
}

#[test]
fn the_boxes_of_a_frame_send_their_messages() {
    assert_eq!(
        told("", |st| st.click((105, 105)).click((390, 105))),
        "22 1 0 0 0 0\n23 1 0 0 0 0"
    );
    assert_eq!(
        told("", |st| st.drag((105, 105), (200, 200)).click((200, 200))),
        ""
    );
    assert_eq!(told(SECOND, |st| st.click((105, 105))), "21 1 0 0 0 0");
    assert_eq!(
        told("", |st| st.drag((200, 105), (250, 0))),
        "28 1 150 19 300 200"
    );
    assert_eq!(
        told("", |st| st
            .mouse((390, 290), 1)
            .saved_and_restored()
            .point((0, 0))
            .drag((390, 290), (400, 0))),
        "27 1 100 100 95 95\n27 1 100 100 310 95"
    );
}

#[test]
fn the_bars_send_arrows_pages_and_places() {
    let ways = |st: St| {
        st.click((390, 145))
            .click((390, 270))
            .click((390, 220))
            .click((110, 290))
            .click((300, 290))
    };
    let firsts = |text: String| {
        text.lines()
            .map(|line| &line[..6])
            .collect::<Vec<_>>()
            .join(",")
    };
    assert_eq!(firsts(told("", ways)), "24 1 2,24 1 3,24 1 1,24 1 6,24 1 5");
    assert_eq!(
        told("", |st| st
            .drag((390, 160), (390, 399))
            .drag((125, 290), (125, 290))),
        "26 1 1000 0 0 0\n25 1 0 0 0 0"
    );
    let held = told("", |st| {
        st.mouse((390, 145), 1)
            .wait(Time::from_millis(500))
            .point((390, 145))
    });
    assert!((3..6).contains(&held.lines().count()), "{held}");
}

#[test]
fn the_frame_keeps_its_clicks_from_the_application() {
    let st = start(&format!("{OPEN} : ~EVNT_BUTTON(1,1,1,x&,y&) : PRINT x&'y&"));
    assert_eq!(
        st.click((105, 105))
            .click((390, 145))
            .click((200, 200))
            .printed(),
        "200 200"
    );
}

#[test]
fn printing_and_drawing_keep_to_the_open_window() {
    let window = "OPENW #1,98,99,54,36,0";
    let st = start(&format!(
        "{window} : PBOX -9,-9,9,9 : ~INP(2) : PRINT \"first\" : PRINT \"second..\"; : ~INP(2) : CLEARW 1 : ~INP(2)"
    ));
    let (work, frame) = ([99, 100, 52, 34], 56 * 38 - 52 * 34);
    assert_eq!([st.ink(work), st.ink([0, 0, 640, 400])], [100, 100 + frame]);
    let st = st.keys(" ");
    let plain = start("PRINT \"second\" : PRINT \"..\" : ~INP(2)");
    assert_eq!(
        [st.ink([99, 100, 52, 16]), st.ink([99, 116, 52, 18])],
        [plain.ink([0, 0, 640, 16]), plain.ink([0, 16, 640, 16])]
    );
    assert_eq!(st.ink([0, 0, 640, 400]) - st.ink(work), frame);
    assert_eq!(st.keys(" ").ink(work), 0);
}

#[test]
fn the_origin_follows_the_window_on_top() {
    let origin = "PRINT WORD{WINDTAB+64}'WORD{WINDTAB+66}'MOUSEX";
    let program = format!(
        "OPENW 1,300,200 : OPENW 4 : {origin} : TOPW #1 : {origin} : CLOSEW 1 : {origin} : FULLW #4 : {origin}
        CLOSEW #4 : {origin} : OPENW 0 : {origin}"
    );
    assert_eq!(
        start(&program).printed(),
        "301 237 -301\n1 56 -1\n301 237 -301\n1 56 -1\n0 0 0\n0 19 0"
    );
    let st = start(
        "OPENW #2,100,100,52,52,0 : CLIP OFF : CLIP #2 OFFSET 0,0 : DPOKE WINDTAB+64,140 : PBOX 0,0,999,999 : ~INP(2)",
    );
    assert_eq!(st.ink([101, 101, 50, 50]), 11 * 50);
}

#[test]
fn the_table_of_windows_says_where_one_opens() {
    let program = "~WIND_CREATE(0,0,0,9,9) : WINDTAB(3,1)=1 : WINDTAB(3,2)=40 : DPOKE WINDTAB+30,50 : OPENW 3
        ~WIND_GET(W_HAND(#3),4,x&,y&) : PRINT x&'y&'W_HAND(#3)'W_INDEX(#2)'WINDTAB(3,0)'W_HAND(#1)'W_INDEX(#1) : OPENW 5";
    assert_eq!(
        start(program).printed(),
        "41 69 2 3 2 -1 -1Error 16 in line 9: Index out of range"
    );
}

#[test]
fn a_title_and_a_line_of_information_show_at_once() {
    let st = start(
        "TITLEW #1,\"One\" : OPENW #1,100,100,300,200,17 : ~INP(2) : TITLEW #1,\"Another\" : INFOW #1,\"Some\" : ~INP(2)",
    );
    let (title, info) = ([101, 101, 298, 17], [101, 119, 298, 17]);
    let before = st.ink(title);
    assert_eq!(st.ink(info), 0);
    let st = st.keys(" ");
    assert!(st.ink(title) != before && st.ink(info) > 0);
}
