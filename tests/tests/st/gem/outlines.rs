//! Boxes that follow the mouse or fly, and the pointer.

use emu_core::Time;

use super::{Desk, TREE, machine, start};

const PRESS: &str = "~EVNT_BUTTON(1,1,1)";
const AWAY: [usize; 4] = [0, 40, 640, 360];

#[test]
fn a_rubber_box_follows_the_mouse_and_leaves_no_trace() {
    let stretching = || {
        start(&format!(
            "{PRESS} : ~GRAF_RUBBERBOX(100,100,16,16,w&,h&) : PRINT w&'h&"
        ))
    };
    let st = stretching()
        .mouse((100, 100), 1)
        .mouse((199, 149), 1)
        .saved_and_restored();
    assert_eq!(st.ink(AWAY), 100 + 48);
    let st = st.point((199, 149));
    assert_eq!((st.ink(AWAY), st.printed().as_str()), (0, "100 50"));
    assert_eq!(stretching().drag((100, 100), (50, 300)).printed(), "16 201");
}

#[test]
fn a_dragged_box_stays_within_its_bounds() {
    let st = start(&format!(
        "{PRESS} : ~GRAF_DRAGBOX(20,20,60,60,50,50,100,100,x&,y&) : PRINT x&'y&"
    ));
    assert_eq!(st.drag((65, 65), (600, 85)).printed(), "130 80");
}

#[test]
fn a_slider_is_dragged_in_its_parent_and_a_box_is_watched() {
    let tree = format!("{TREE}\nDATA 2,0,20,0,100,100,20,120,0,0,20,0,0,0,20,20,0\n{PRESS}");
    let st = start(&format!("{tree} : PRINT GRAF_SLIDEBOX(t%,0,1,1)"));
    assert_eq!(st.drag((110, 110), (300, 135)).printed(), "250");
    let watching = || {
        start(&format!(
            "{tree} : PRINT GRAF_WATCHBOX(t%,1,1,4)'OB_STATE(t%,1)"
        ))
    };
    assert_eq!(watching().click((110, 110)).printed(), "1 1");
    assert_eq!(watching().drag((110, 110), (110, 130)).printed(), "0 4");
}

#[test]
fn boxes_fly_for_a_moment_and_leave_no_trace() {
    for call in [
        "GRAF_MOVEBOX(20,20,50,50,300,300)",
        "GRAF_GROWBOX(50,50,9,9,100,100,300,200)",
        "GRAF_SHRINKBOX(50,50,9,9,100,100,300,200)",
        "FORM_DIAL(1,0,0,0,0,100,100,300,200)",
    ] {
        let st = start(&format!("{PRESS} : PRINT {call}")).mouse((0, 0), 1);
        assert!(st.ink(AWAY) > 0, "{call}");
        let st = st.wait(Time::from_millis(300));
        assert_eq!((st.ink(AWAY), st.printed().as_str()), (0, "1"), "{call}");
    }
}

#[test]
fn the_sizes_and_the_mouse_are_told() {
    let st = start(&format!(
        "PRINT GRAF_HANDLE(a&,b&,c&,d&)'a&'b&'c&'d& : {PRESS} : ~GRAF_MKSTATE(a&,b&,c&,d&) : PRINT a&'b&'c&'d&"
    ));
    assert_eq!(st.mouse((7, 88), 3).printed(), "1 8 16 19 19\n7 88 3 0");
}

#[test]
fn the_pointer_changes_its_shape_and_hides() {
    let ink = |calls: &str| {
        machine()
            .run(&format!("{calls}\n~INP(2)"))
            .point((200, 200))
            .ink(AWAY)
    };
    let own =
        "a$=MKL$(0)+MKL$(&H10000)+MKI$(1)+STRING$(32,0)+STRING$(32,255)\n~GRAF_MOUSE(255,V:a$)";
    assert_eq!([ink("~GRAF_MOUSE(256,0)"), ink(own)], [0, 256]);
    assert_eq!(
        ink("~GRAF_MOUSE(256,0)\n~GRAF_MOUSE(2,0)\n~GRAF_MOUSE(257,0)"),
        ink("DEFMOUSE 2")
    );
}
