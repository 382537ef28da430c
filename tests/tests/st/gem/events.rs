//! Waiting for keys, clicks, places, messages and time.

use emu_core::{Input, Key, Time};

use super::{Desk, start};

#[test]
fn a_key_comes_with_its_scan_code() {
    assert_eq!(
        start("PRINT HEX$(EVNT_KEYBD())").keys("a").printed(),
        "1E61"
    );
}

#[test]
fn clicks_are_counted_while_the_mouse_stays_and_the_time_lasts() {
    let counting = || start("PRINT EVNT_BUTTON(2,1,1,x&,y&,b&)'x&'y&'b&");
    assert_eq!(counting().printed(), "");
    assert_eq!(counting().click((30, 40)).printed(), "1 30 40 1");
    assert_eq!(
        counting()
            .click((30, 40))
            .saved_and_restored()
            .click((31, 40))
            .printed(),
        "2 30 40 1"
    );
    assert_eq!(
        counting().click((30, 40)).click((90, 40)).printed(),
        "1 30 40 1"
    );
    let twice = start("PRINT EVNT_BUTTON(2,1,1) : PRINT EVNT_BUTTON(2,1,1)");
    assert_eq!(twice.click((30, 40)).click((30, 40)).printed(), "2");
    assert_eq!(
        start("PRINT EVNT_DCLICK(0,0)'EVNT_DCLICK(1,1)'EVNT_DCLICK(4,0)").printed(),
        "3 1 1"
    );
}

#[test]
fn either_button_can_be_awaited() {
    let st = start("~EVNT_BUTTON(&H101,3,0,x&,y&,b&) : PRINT b&");
    assert_eq!(st.mouse((9, 99), 2).printed(), "2");
}

#[test]
fn the_mouse_is_awaited_in_a_rectangle_and_outside_it() {
    let st = start(
        "~EVNT_MOUSE(0,50,50,10,10,x&) : PRINT x& : ~EVNT_MOUSE(1,50,50,10,10,x&) : PRINT x&",
    );
    assert_eq!(
        st.point((60, 55))
            .point((59, 55))
            .point((50, 55))
            .point((49, 55))
            .printed(),
        "59\n49"
    );
}

#[test]
fn a_timer_ends_a_wait_unless_something_else_does() {
    let program = "t%=TIMER : ~EVNT_TIMER(100) : PRINT (TIMER-t%)\\2
        PRINT EVNT_MULTI(33,0,0,0,0,0,0,0,0,0,0,0,0,0,0,70000,x&,y&,b&,s&,k&)'BYTE(k&)'(TIMER-t%)\\200";
    assert_eq!(start(program).keys("z").printed(), "10\n1 122 0");
    assert_eq!(
        start(program).wait(Time::from_secs(70)).printed(),
        "10\n32 0 70"
    );
}

#[test]
fn an_application_can_write_to_itself() {
    let program = r#"a$=MKI$(77)+STRING$(14,1)+"more" : b$=SPACE$(4) : n&=APPL_INIT()
        PRINT APPL_WRITE(n&,20,V:a$)'APPL_WRITE(5,20,V:a$)'EVNT_MESAG(0)'MENU(1)'APPL_READ(n&,4,V:b$)'b$
        PRINT APPL_FIND("SCRENMGR")'APPL_FIND("CONTROL ")'APPL_EXIT()"#;
    assert_eq!(start(program).printed(), "1 0 1 77 1 more\n1 -1 1");
}

#[test]
fn what_the_user_did_is_played_back() {
    let program = "b%=MALLOC(99) : PRINT APPL_TRECORD(b%,4) : SETMOUSE 0,0 : t%=TIMER
        ~APPL_TPLAY(b%,4,200) : PRINT MOUSEX'MOUSEY'INKEY$'TIMER-t%>30";
    assert_eq!(
        start(program).point((12, 34)).keys("q").printed(),
        "4\n12 34 q -1"
    );
}

#[test]
fn on_menu_calls_a_procedure_for_each_event() {
    let program = r#"ON MENU KEY GOSUB k : ON MENU BUTTON 1,2,2 GOSUB b
        ON MENU IBOX 1,100,100,50,50 GOSUB i : ON MENU OBOX 2,0,0,300,300 GOSUB o
        DO : ON MENU 1000 : LOOP
        PROCEDURE k : PRINT CHR$(MENU(14))'MENU(13)'MENU(9) : RETURN
        PROCEDURE b : PRINT "button"'MENU(10)'MENU(12) : SETMOUSE 0,0,0 : RETURN
        PROCEDURE i : PRINT "in" : SETMOUSE 0,0 : RETURN
        PROCEDURE o : PRINT "out" : END : RETURN"#;
    let st = start(program)
        .keys("A")
        .mouse((110, 110), 2)
        .saved_and_restored();
    assert_eq!(
        st.point((200, 200)).point((300, 9)).printed(),
        "A 2 1\nbutton 110 2\nin\nout"
    );
}

#[test]
fn on_menu_leaves_the_keys_alone_unless_it_has_a_procedure_for_them() {
    let st = start("REPEAT : ON MENU : k$=INKEY$ : UNTIL LEN(k$) : PRINT k$");
    assert_eq!(st.keys("x").printed(), "x");
}

#[test]
fn the_break_keys_end_a_wait_and_take_its_picture_away() {
    for call in [
        "~EVNT_BUTTON(1,1,1) : ~GRAF_RUBBERBOX(200,200,9,9)",
        r#"~FORM_ALERT(1,"[1][?][OK]")"#,
    ] {
        let st = start(call).mouse((300, 300), 1);
        assert!(st.ink([100, 100, 400, 250]) > 0);
        let keys = [Key::Control, Key::LeftShift, Key::Alt];
        let st = keys
            .into_iter()
            .fold(st, |st, key| st.input(Input::KeyDown(key)))
            .wait(Time::from_millis(200));
        assert_eq!(
            (st.row(1).as_str(), st.ink([100, 100, 400, 250])),
            ("Stopped. CONT goes on.", 0)
        );
    }
}
