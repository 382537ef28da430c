//! Modes, colours, the cursor and the text window.

use beige_tests::{Pc6300, run};
use emu_core::{Address, Machine, Rgb, Speed, Time};

const TEXT: Address = Address(0xB8000);
const BLACK: Rgb = [0, 0, 0];
const GREY: Rgb = [0xAA; 3];
const REFUSED: &str = "Illegal function call in 10";

fn after(program: &str) -> Pc6300 {
    Pc6300::booted().run(&format!("{program}: A$=INPUT$(1)"))
}

#[test]
fn a_poke_shows_in_the_frame_in_every_mode() {
    for (mode, bytes, ink) in [
        (0, "POKE 0,219", GREY),
        (1, "POKE 0,255", [0xFF; 3]),
        (2, "POKE 0,255", GREY),
        (100, "POKE 0,255", GREY),
    ] {
        let frame = after(&format!("SCREEN {mode}: CLS: DEF SEG=&HB800: {bytes}")).frame();
        assert_eq!(frame.pixel(7, 0), Some(ink), "SCREEN {mode}");
        assert_eq!(frame.pixel(8, 0), Some(BLACK), "SCREEN {mode}");
    }
}

#[test]
fn a_saved_screen_comes_back() {
    for mode in [0, 1, 2, 100] {
        let pc = after(&format!(
            r#"SCREEN {mode}: LOCATE 20,5: PRINT "kept": DEF SEG=&HB800: BSAVE "S",0,&H8000"#
        ));
        let saved = pc.frame();
        let pc = pc.run("CLS: A$=INPUT$(1)");
        assert_ne!(pc.frame(), saved);
        assert_eq!(pc.run(r#"BLOAD "S": A$=INPUT$(1)"#).frame(), saved);
    }
}

#[test]
fn text_can_be_printed_and_read_back_in_every_mode() {
    for mode in [0, 1, 2, 3, 100, 101, 102, 103, 106] {
        let pc = after(&format!(
            r#"SCREEN {mode}: CLS: PRINT "Aé": PRINT SCREEN(1,1);SCREEN(1,2)"#
        ));
        assert_eq!([pc.row(1), pc.row(2)], ["Aé", " 65  130"], "SCREEN {mode}");
    }
}

#[test]
fn a_program_can_bring_its_own_upper_characters() {
    let font =
        "DEF SEG=&H3000: POKE 0,&HC0: DEF SEG=0: POKE 124,0: POKE 125,0: POKE 126,0: POKE 127,&H30";
    let show = "PRINT CHR$(128): PRINT POINT(1,0);POINT(2,0);POINT(1,1);SCREEN(1,1)";
    assert_eq!(
        run(&format!("SCREEN 1: {font}: {show}")),
        "Ç\n 3  0  0  128 "
    );
    assert_eq!(
        run(&format!("SCREEN 100: {font}: {show}")),
        "Ç\n 1  0  1  128 "
    );
}

#[test]
fn screen_refuses_what_the_machine_lacks() {
    for statement in [
        "SCREEN 9",
        "SCREEN 0,,4",
        "SCREEN 1,,1",
        "SCREEN 102,,128",
        "SCREEN 0,0,0,0,0",
    ] {
        assert_eq!(run(statement), REFUSED, "{statement}");
    }
}

#[test]
fn screen_clears_only_when_the_mode_changes() {
    assert_eq!(
        after(r#"SCREEN 1: PRINT "stays": SCREEN 1"#).row(1),
        "stays"
    );
    assert_eq!(after(r#"SCREEN 1: PRINT "goes": SCREEN 2"#).row(1), "");
}

#[test]
fn a_hidden_page_shows_when_it_is_picked_or_copied() {
    let hidden = r#"CLS: SCREEN ,,1,0: PRINT "behind""#;
    assert_eq!(after(hidden).row(1), "");
    assert_eq!(after(&format!("{hidden}: SCREEN ,,1,1")).row(1), "behind");
    assert_eq!(after(&format!("{hidden}: PCOPY 1,0")).row(1), "behind");
}

#[test]
fn width_sets_the_columns_and_in_a_picture_the_mode() {
    assert_eq!(after("WIDTH 40").machine.text().columns, 40);
    assert_eq!(
        after(r#"WIDTH 40: WIDTH "SCRN:",80"#)
            .machine
            .text()
            .columns,
        80
    );
    assert_eq!(run("SCREEN 1: WIDTH 80: PRINT POINT(639,0)"), " 0 ");
    assert_eq!(
        after(r#"SCREEN 100: WIDTH 40: PRINT STRING$(41,"x")"#).row(2),
        "x"
    );
    assert_eq!(run("WIDTH 50"), REFUSED);
}

#[test]
fn width_255_lets_an_item_run_over_the_edge() {
    let items = r#"CLS: PRINT STRING$(78,"-");"abcd""#;
    assert_eq!(after(items).row(2), "abcd");
    assert_eq!(after(&format!("WIDTH 255: {items}")).row(2), "cd");
}

#[test]
fn colour_sets_the_attribute_and_the_border() {
    let pc = after(r#"COLOR 30,1,4: CLS: PRINT "x";: COLOR ,2: PRINT "y""#);
    assert_eq!(pc.memory(TEXT, 6), [b'x', 0x9E, b'y', 0xAE, b' ', 0x17]);
    assert_eq!(pc.frame().border, [0xAA, 0, 0]);
    assert_eq!(run("COLOR 32"), REFUSED);
}

#[test]
fn colour_in_a_picture_changes_what_is_drawn_already() {
    let frame = after("SCREEN 1: PSET (0,0),2: COLOR 1,0").frame();
    assert_eq!(frame.pixel(0, 0), Some([0xAA, 0, 0]));
    assert_eq!(frame.pixel(2, 0), Some([0, 0, 0xAA]));
    let frame = after("SCREEN 100: PSET (0,0): COLOR 14").frame();
    assert_eq!(frame.pixel(0, 0), Some([0xFF, 0xFF, 0x55]));
}

#[test]
fn the_byte_at_78_is_the_colour_of_text_in_a_picture() {
    assert_eq!(
        run("SCREEN 1: POKE 78,2: PRINT CHR$(219);POINT(0,0)"),
        "█ 2 "
    );
}

#[test]
fn locate_moves_the_cursor_that_pos_and_csrlin_report() {
    assert_eq!(
        run("LOCATE 7,9: LOCATE ,11: R=CSRLIN: C=POS(0): PRINT R;C"),
        " 7  11 "
    );
    assert_eq!(run("KEY ON: LOCATE 25,1"), REFUSED);
    assert_eq!(run("LOCATE 1,81"), REFUSED);
}

#[test]
fn the_corner_can_be_filled_without_a_scroll() {
    let corner = r#"CLS: PRINT "top": LOCATE 24,80: PRINT "x";"#;
    assert_eq!(after(corner).row(1), "top");
    assert_eq!(after(&format!(r#"{corner}"y";"#)).row(24), "y");
}

#[test]
fn control_characters_move_the_cursor() {
    let pc = after(r#"CLS: PRINT "a";CHR$(9);"b";CHR$(31);CHR$(29);"c";CHR$(11);CHR$(28);"d""#);
    assert_eq!([pc.row(1), pc.row(2)], ["ad      b", "        c"]);
    assert_eq!(after(r#"PRINT "old";CHR$(12);"n""#).row(1), "n");
}

#[test]
fn view_print_scrolls_and_clears_only_its_rows() {
    let window = r#"CLS: PRINT "title": VIEW PRINT 2 TO 4: FOR I=1 TO 9: PRINT I: NEXT"#;
    let pc = after(window);
    assert_eq!(
        [1, 2, 3, 4].map(|row| pc.row(row)),
        ["title", " 8", " 9", ""]
    );
    let pc = after(&format!("{window}: CLS"));
    assert_eq!([pc.row(1), pc.row(2)], ["title", ""]);
    assert_eq!(after(&format!("{window}: CLS 0")).row(1), "");
    assert_eq!(run("VIEW PRINT 2 TO 4: LOCATE 5"), REFUSED);
}

/// Whether a pixel is lit at some moments of a second, and whether it is dark at some.
fn lit_and_dark(mut pc: Pc6300, x: usize, y: usize) -> (bool, bool) {
    let mut seen = Vec::new();
    for _ in 0..10 {
        pc = pc.wait(Time::from_millis(100));
        seen.push(pc.frame().pixel(x, y) != Some(BLACK));
    }
    (seen.contains(&true), seen.contains(&false))
}

#[test]
fn the_editor_has_a_blinking_cursor_in_text_and_in_a_picture() {
    for mode in [0, 1, 2, 100] {
        let waiting = || Pc6300::booted().run(&format!(r#"SCREEN {mode}: CLS: INPUT "",A$"#));
        assert_eq!(
            lit_and_dark(waiting(), 0, 15),
            (true, true),
            "SCREEN {mode}"
        );
        assert_eq!(
            lit_and_dark(waiting(), 0, 9),
            (false, true),
            "SCREEN {mode}"
        );
        let inserting = waiting().press(emu_core::Key::Insert);
        assert_eq!(lit_and_dark(inserting, 0, 9), (true, true), "SCREEN {mode}");
    }
}

#[test]
fn the_users_cursor_shows_only_when_it_is_asked_for() {
    assert_eq!(lit_and_dark(after("CLS"), 0, 15), (false, true));
    assert_eq!(
        lit_and_dark(after("CLS: LOCATE ,,1,32,7"), 0, 0),
        (true, true)
    );
    let steady = "SCREEN 2: LOCATE ,,1,32,7";
    assert_eq!(lit_and_dark(after(steady), 0, 0), (true, false));
    assert_eq!(
        lit_and_dark(after(&format!("{steady}: LOCATE ,,,100,1")), 0, 0),
        (false, true)
    );
    assert_eq!(
        lit_and_dark(after(&format!("{steady}: PSET (99,99)")), 0, 0),
        (false, true)
    );
}

#[test]
fn scrolling_takes_period_time() {
    let pc = Pc6300::booted().at_speed(Speed::AUTHENTIC);
    let start = pc.machine.clock().now();
    let spent = pc.run("FOR I=1 TO 500: PRINT: NEXT").machine.clock().now() - start;
    assert!(
        (Time::from_secs(2)..Time::from_secs(8)).contains(&spent),
        "{spent:?}"
    );
}
