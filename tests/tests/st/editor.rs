//! The editor.

use basic_rom::{GfaOptions, Resolution};
use beige_tests::{St, strokes};
use emu_core::{Input, Key, Machine, Speed, Time};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::dialogs::{click, colour, mouse};
use crate::saving::printed;

const LOAD: Key = Key::Function(1);
const MERGE: Key = Key::Function(2);
const BLOCK: Key = Key::Function(4);
const FIND: Key = Key::Function(6);
const TEST: Key = Key::Function(10);
const HELP: Key = Key::PageUp;
const UNDO: Key = Key::PageDown;

trait Editing: Sized {
    fn write(self, text: &str) -> Self;
    fn with(self, modifier: Key, key: Key) -> Self;

    fn control(self, letter: char) -> Self {
        self.with(Key::Control, Key::Character(letter))
    }

    fn upper_menu(self, number: u8) -> Self {
        self.with(Key::LeftShift, Key::Function(number))
    }
}

impl Editing for St {
    fn write(self, text: &str) -> Self {
        self.type_keys(&strokes(text))
    }

    fn with(self, modifier: Key, key: Key) -> Self {
        let held = self.input(Input::KeyDown(modifier)).press(key);
        held.input(Input::KeyUp(modifier))
            .wait(Time::from_millis(200))
    }
}

/// The editor, with a program loaded.
fn editing(program: &str) -> St {
    let st = St::booted().with_file("P.LST", program);
    st.write("ed\n").press(LOAD).write("P\n")
}

fn saved(st: St) -> String {
    let file = st.upper_menu(2).write("OUT\n").file("OUT.LST");
    String::from_utf8(file).unwrap().replace("\r\n", "\n")
}

#[test]
fn a_line_is_spelled_out_spaced_and_indented_as_it_is_left() {
    let typed = "f I%=1 to 3\ni i% mod 2 = 1\n? left$(\"a b\" , 1);I% ! Odd\ne\nplo 1,2\nen\nn i%\nrem As  typed\n";
    assert_eq!(
        saved(editing("").write(typed)),
        "FOR i%=1 TO 3\n  IF i% MOD 2=1\n    PRINT LEFT$(\"a b\",1);i% ! Odd\n  ELSE\n    PLOT 1,2\n  ENDIF\nNEXT i%\nREM As  typed\n"
    );
}

#[test]
fn a_line_that_is_spelled_well_stays_as_it_is() {
    let lines = "SWAP *p%,z()\n~XBIOS(5,L:-1,V:a,&HFF)\nb=a AND (DIM?(z()) OR c&)   !why\nline=1\nPRINT \"a\" \"B\"\n";
    assert_eq!(saved(editing("").write(lines)), lines);
}

#[test]
fn a_wrong_line_cannot_be_left_but_undo_takes_it_back() {
    let st = editing("a=1\nb=2").write("((\n");
    assert_eq!(st.row(2).trim(), "Syntax error");
    assert!(st.machine.has_unsaved_program());
    assert_eq!(saved(st.press(UNDO)), "a=1\nb=2\n");
}

#[test]
fn a_program_that_is_run_comes_back_to_the_line_that_failed() {
    let st = editing("PRINT 42\nPRINT 1/a").upper_menu(10).settle();
    assert_eq!(st.row(1).trim(), "42");
    let st = st.write(" ");
    assert!(st.row(2).starts_with("Error 0 in line 2"), "{}", st.row(2));
    assert_eq!(saved(st.control('y')), "PRINT 42\n");
}

#[test]
fn direct_mode_keeps_its_screen_and_variables_until_the_program_changes() {
    let st = St::booted().write("a=7\nEDIT\n");
    assert!(st.row(1).contains("Direct"));
    let st = st.press(Key::Escape).write("PRINT a\n");
    assert!(st.row(1).starts_with("GFA BASIC") && st.output().contains('7'));
    let st = st.write("ed\nb=1\n").press(Key::Escape).write("PRINT a\n");
    assert!(st.output().contains('0'), "{}", st.output());
}

#[test]
fn a_block_is_copied_moved_and_deleted() {
    for (letter, expected) in [
        ("c", "a=1\nb=2\na=1\n"),
        ("m", "b=2\na=1\n"),
        ("d", "b=2\n"),
    ] {
        let st = editing("a=1\nb=2")
            .control('b')
            .press(Key::Down)
            .control('k');
        assert_eq!(saved(st.control('z').press(BLOCK).write(letter)), expected);
    }
}

#[test]
fn text_is_found_and_replaced() {
    let st = editing("x=1\nold=2\nPRINT old")
        .upper_menu(6)
        .write("OLD\nfresh\n");
    let st = st.control('e').control('e').press(FIND).write("old\n");
    assert_eq!(st.row(2).trim(), "Not found");
    assert_eq!(saved(st), "x=1\nfresh=2\nPRINT fresh\n");
}

#[test]
fn help_folds_a_procedure_and_unfolds_it() {
    let st = editing("PROCEDURE p\na=1\nRETURN\nb=2")
        .press(HELP)
        .settle();
    assert_eq!(
        [st.row(3).trim(), st.row(4).trim()],
        ["> PROCEDURE p", "b=2"]
    );
    assert_eq!(saved(st.press(HELP)), "PROCEDURE p\n  a=1\nRETURN\nb=2\n");
}

#[test]
fn test_finds_a_loop_that_is_not_closed() {
    let st = editing("a=1\nDO\nb=2").press(TEST).settle();
    assert_eq!(saved(st.control('y')), "a=1\nb=2\n");
}

#[test]
fn changes_are_not_lost_without_a_question() {
    let st = editing("a=1").write("b").press(LOAD).write("n");
    assert!(st.machine.has_unsaved_program());
    let st = st.saved_and_restored().upper_menu(2).write("P\n");
    assert_eq!(st.file("P.LST"), b"ba=1\r\n");
    assert_eq!(st.file("P.BAK"), b"a=1");
    assert!(!st.machine.has_unsaved_program());
}

#[test]
fn the_file_selector_shows_what_there_is_to_merge() {
    let st = editing("a=1").with_file("X.INL", "").press(MERGE).settle();
    let screen: String = (1..=25).map(|row| st.row(row)).collect();
    assert!(screen.contains("P.LST"), "{screen}");
    assert!(!screen.contains("INL"));
    assert_eq!(saved(st.write("\n")), "a=1\n");
}

#[test]
fn the_menu_takes_clicks() {
    let st = click(editing("PRINT 6*7"), 260, 4);
    assert_eq!(st.row(1).trim(), "42");
}

#[test]
fn a_program_that_is_typed_in_draws_with_the_mouse() {
    let typed = "rep\ni mousek=1\npbox mousex,mousey,mousex+9,mousey+9\nen\nu mousek=2\n";
    let st = editing("").write(typed).at_speed(Speed::AUTHENTIC);
    let st = click(st.upper_menu(10), 100, 60);
    let st = mouse(st, 200, 150, 0);
    assert_eq!(colour(&st, 105, 65), [0; 3]);
    assert_ne!(colour(&st, 115, 65), [0; 3]);
    assert!(mouse(st, 200, 150, 2).row(1).starts_with("Any key"));
}

#[test]
fn names_get_the_suffix_that_defint_and_its_kin_have_given() {
    let typed = "defstr \"s\"\ndefint \"i-k\"\nf i=1 to k#\ns=\"x\"\nn\n";
    assert_eq!(
        saved(editing("").write(typed)),
        "DEFSTR \"s\"\nDEFINT \"i-k\"\nFOR i%=1 TO k#\n  s$=\"x\"\nNEXT i%\n"
    );
}

#[test]
fn merging_marks_the_wrong_lines() {
    let st = editing("b=2").with_file("M.LST", "print 1\nprnt \"x\"");
    assert_eq!(
        saved(st.press(MERGE).write("M\n")),
        "PRINT 1\n==> prnt \"x\"\nb=2\n"
    );
}

#[test]
fn the_bytes_of_an_inline_are_loaded_saved_dumped_and_cleared() {
    let st = editing("INLINE p%,3")
        .with_file("A.INL", "ab")
        .with_file("B.INL", "abcd");
    let st = st.press(HELP).write("lA\n").press(HELP).write("lB\n");
    assert_eq!(
        st.row(2).trim(),
        "The file has 4 bytes, and the INLINE only 3"
    );
    let st = st.upper_menu(2).write("T\n");
    assert!(st.row(2).contains("lacks the bytes") && st.machine.has_unsaved_program());
    let st = st.upper_menu(1).write("T\n").upper_menu(4).write("y");
    let mut st = st.press(LOAD).write("T\n").press(HELP).write("d");
    assert_eq!(printed(&mut st), "0000: 61 62 00\n");
    let st = st.press(HELP).write("c").press(HELP).write("sZ\n");
    assert_eq!(st.file("Z.INL"), [0; 3]);
}

#[test]
fn a_mark_follows_its_line() {
    let to_mark = |st: St, digit| st.with(Key::Alt, Key::Character(digit));
    let st = editing("a=1\nb=2\nc=3").press(Key::Down).press(Key::Down);
    let st = st.control('3').with(Key::Control, Key::Home).control('y');
    let st = to_mark(st, '3').write("x").control('z');
    assert_eq!(saved(to_mark(st, '0').write("y")), "b=2\nxyc=3\n");
}

#[test]
fn the_keypad_can_move_the_cursor() {
    let st = editing("a=1\nb=2\nc=3").with(Key::Control, Key::Keypad('2'));
    let st = st
        .with(Key::Control, Key::Keypad('-'))
        .press(Key::Keypad('2'));
    assert_eq!(saved(st.control('y')), "a=1\nb=2\n");
}

#[test]
fn the_clock_runs_and_is_set_with_a_click() {
    let st = mouse(click(editing(""), 310, 4), 0, 199, 0).write("9:30\n");
    assert!(st.row(1).contains("09:30:0"), "{}", st.row(1));
    let st = st.wait(Time::from_secs(60));
    assert!(st.row(1).contains("09:31:0"), "{}", st.row(1));
}

#[test]
fn ataris_menu_sets_the_spelling_and_asks_about_new_names() {
    let menu = |st| click(st, 1, 4);
    let st = menu(editing("count=1"))
        .write("n")
        .control('z')
        .write("cuont=2\n");
    assert!(st.row(2).contains("new variable"), "{}", st.row(2));
    let st = st.write("n").press(UNDO).write("p count\nother=3\ny");
    // The first letter of "Deflist".
    let st = click(menu(st), 50, 12).write("3");
    assert_eq!(saved(st), "Count#=1\nPrint Count#\nOther#=3\n");
}

#[test]
fn small_text_doubles_the_rows_in_high_resolution() {
    let program: String = (1..=60).map(|line| format!("a={line}\n")).collect();
    let st = St::with_options(GfaOptions {
        resolution: Resolution::High,
        ..GfaOptions::default()
    });
    let st = st
        .with_file("P.LST", program)
        .write("ed\n")
        .press(LOAD)
        .write("P\n");
    let st = click(st.upper_menu(8), 100, 198).control('y');
    let text = saved(st);
    assert!(text.contains("a=47\na=49\n"), "{text}");
}

#[test]
fn direct_mode_recalls_its_commands() {
    let st = St::booted().write("PRINT 6*7\na=1\n");
    let st = st.press(Key::Up).press(Key::Up).write("0\n");
    assert!(st.output().contains("420"), "{}", st.output());
}

fn any_key() -> impl Strategy<Value = (Key, Key)> {
    use Key::{Backspace, Delete, Down, Enter, Home, Insert, Left, Right, Tab, Up};
    let moves = [
        Backspace, Delete, Down, Enter, Enter, Home, Insert, Left, Right, Tab, Up, HELP, UNDO,
    ];
    let characters: Vec<_> = "abcdefkmnopquwyz1 \"'!>=&$("
        .chars()
        .map(Key::Character)
        .collect();
    let key = prop_oneof![
        select(moves.to_vec()),
        select(characters),
        (2..=10_u8).prop_map(Key::Function)
    ];
    (select(vec![Key::Control, Key::NumLock, Key::NumLock]), key)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_keys_keep_the_editor_from_taking_more(keys in prop::collection::vec(any_key(), 60)) {
        let st = editing("PROCEDURE p\nIF a\nPRINT \"a\"\nENDIF\nRETURN\np");
        let st = keys.into_iter().fold(st, |st, (modifier, key)| st.with(modifier, key));
        // Each of these ends a question, brings the editor back or drops a wrong line.
        let st = st.write("\n\n\n").press(UNDO).press(Key::Escape).write("PRINT 6*7\n");
        prop_assert!(st.output().contains("42"), "{}", st.output());
    }
}
