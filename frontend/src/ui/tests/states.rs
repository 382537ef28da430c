//! Saved states and rewinding.

use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey};

use super::{Command, Desk, KeyPress, press};
use crate::runtime::FileId;

const COUNTS: &str = "10 PRINT \"ready\"\n20 N=N+VAL(INPUT$(1)): CLS: PRINT \"sum\";N: GOTO 20";

#[test]
fn a_slot_outlasts_the_app() {
    let mut desk = Desk::new();
    desk.shortcut("a");
    assert!(desk.shows("Slot 1 is empty"));
    desk.start(COUNTS);
    desk.answer("5");
    desk.shortcut("k");
    desk.answer("3");
    let mut desk = desk.reopened();
    desk.shortcut("a");
    desk.answer("1");
    desk.wait_for("sum 6");
}

#[test]
fn a_damaged_state_leaves_the_machine_running() {
    let mut desk = Desk::new();
    desk.start(COUNTS);
    desk.answer("5");
    let path = desk.path("cut.beige");
    std::fs::write(&path, b"BEIGE STATE\x1A\x01\0\x1F").unwrap();
    desk.app().execute_anyway(Command::Open(FileId::new(path)));
    desk.answer("1");
    assert!(desk.shows("the state is damaged"));
    desk.wait_for("sum 6");
}

#[test]
fn holding_the_key_rewinds_and_the_game_goes_on_from_there() {
    let mut desk = Desk::new();
    desk.start(COUNTS);
    desk.answer("5");
    desk.answer("3");
    let rewind = KeyPress {
        modifiers: ModifiersState::SHIFT,
        ..press(KeyCode::F12, Key::Named(NamedKey::F12))
    };
    desk.app().key(&rewind);
    desk.pass(35);
    desk.app().key(&KeyPress {
        down: false,
        ..rewind
    });
    desk.pass(100);
    assert!(desk.screen().contains("sum 5"), "{}", desk.screen());
    desk.answer("1");
    desk.wait_for("sum 6");
}
