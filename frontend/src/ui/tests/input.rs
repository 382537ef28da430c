use egui_kittest::kittest::Queryable;
use gilrs::{Axis, Button, EventType};
use winit::keyboard::{Key, KeyCode, NamedKey};

use super::{Command, Desk, KeyPress, press};
use crate::ui::Request;

/// Prints which way stick A points and whether its first button is down, whenever that changes.
const WATCHER: &str = "10 STRIG ON
20 X=STICK(0):Y=STICK(1):S$=\"at\"+STR$((X<40)-(X>160))+STR$((Y<40)-(Y>160))+STR$(STRIG(1))
30 IF S$<>L$ THEN CLS:PRINT S$:L$=S$
40 K$=INKEY$:IF K$=\"\" THEN 20 ELSE PRINT\"typed\"
RUN\n";

impl Desk {
    fn watching_the_stick() -> Self {
        let mut desk = Self::new();
        desk.app().execute(Command::Type(WATCHER.into()));
        desk.wait_for("at 0 0 0");
        desk
    }

    fn pad(&mut self, id: usize, event: EventType) {
        self.app()
            .engine
            .lock()
            .pad_event(id, &format!("Pad {id}"), event);
        self.ui.run_steps(2);
    }
}

fn moved(axis: Axis, value: f32) -> EventType {
    EventType::AxisChanged(axis, value, Button::South.to_nec().unwrap())
}

fn pressed(button: Button) -> EventType {
    EventType::ButtonPressed(button, button.to_nec().unwrap())
}

#[test]
fn a_gamepad_changes_stick_and_strig_until_it_is_unplugged() {
    let mut desk = Desk::watching_the_stick();
    desk.pad(7, EventType::Connected);
    desk.pad(7, moved(Axis::LeftStickX, 1.0));
    desk.wait_for("at 1 0 0");
    desk.pad(7, moved(Axis::LeftStickY, 1.0));
    desk.pad(7, pressed(Button::South));
    desk.wait_for("at 1-1-1");
    desk.pad(7, EventType::Disconnected);
    desk.wait_for("at 0 0 0");
}

#[test]
fn pads_keep_their_sticks_and_small_moves_are_dead() {
    let mut desk = Desk::new();
    desk.shortcut("J");
    desk.pad(1, moved(Axis::LeftStickX, 0.1));
    desk.pad(2, pressed(Button::DPadDown));
    assert!(desk.shows("x +0.00  y +0.00") && desk.shows("x +0.00  y +1.00"));
    desk.pad(1, EventType::Disconnected);
    assert_eq!(desk.app().engine.lock().sticks.pad_name(1), Some("Pad 2"));
    assert!(desk.shows("No gamepad"));
}

#[test]
fn keys_work_the_stick_and_are_not_typed_while_it_is_read() {
    let mut desk = Desk::watching_the_stick();
    desk.app()
        .key(&press(KeyCode::ArrowLeft, NamedKey::ArrowLeft.into()));
    desk.wait_for("at-1 0 0");
    desk.app().lose_focus();
    desk.wait_for("at 0 0 0");
    desk.tap(press(KeyCode::KeyQ, Key::Character("q".into())));
    desk.wait_for("typed");
}

#[test]
fn a_tap_of_no_length_still_moves_the_stick() {
    let mut desk = Desk::new();
    desk.app()
        .execute(Command::Type("WHILE STICK(0)>40:WEND:?\"moved\"\n".into()));
    desk.pass(50);
    desk.tap(press(KeyCode::ArrowLeft, NamedKey::ArrowLeft.into()));
    desk.wait_for("moved");
}

#[test]
fn a_key_and_a_control_can_be_remapped() {
    let mut desk = Desk::watching_the_stick();
    desk.shortcut("J");
    desk.click("ArrowRight");
    let key = press(KeyCode::KeyL, Key::Character("l".into()));
    desk.tap(key.clone());
    desk.ui.get_all_by_label("South").next().unwrap().click();
    desk.ui.run_steps(2);
    desk.pad(0, pressed(Button::North));
    desk.app().key(&key);
    desk.wait_for("at 1 0-1");
}

#[test]
fn keys_type_what_the_users_layout_says() {
    let mut desk = Desk::new();
    desk.tap(press(KeyCode::KeyY, Key::Character("z".into())));
    desk.tap(press(KeyCode::AltRight, NamedKey::AltGraph.into()));
    desk.tap(press(KeyCode::KeyQ, Key::Character("@".into())));
    desk.tap(press(KeyCode::Equal, Key::Dead(Some('´'))));
    desk.tap(KeyPress {
        text: Some("é".into()),
        ..press(KeyCode::KeyE, Key::Character("e".into()))
    });
    desk.wait_for("z@é");
    desk.tap(press(KeyCode::Escape, NamedKey::Escape.into()));
    desk.tap(press(KeyCode::F1, NamedKey::F1.into()));
    desk.tap(press(KeyCode::Tab, NamedKey::Tab.into()));
    desk.tap(press(KeyCode::Digit1, Key::Character("1".into())));
    desk.wait_for("LIST    1");
}

#[test]
fn keys_that_come_all_at_once_are_not_lost() {
    let mut desk = Desk::new();
    let line = "More Keys Than The Machine Has Room For, 3 Times Over!";
    for character in line.chars() {
        let key = press(KeyCode::KeyZ, Key::Character(character.to_string().into()));
        desk.app().key(&key);
        desk.app().key(&KeyPress { down: false, ..key });
    }
    desk.wait_for(line);
}

#[test]
fn a_long_listing_is_pasted_whole() {
    let mut desk = Desk::new();
    desk.app().execute(Command::Speed(50.0));
    let listing: String = (1..=1000)
        .map(|line| format!("{line} N=N+{line}\r\n"))
        .collect();
    desk.enter(&(listing + "1001 PRINT N\r\nRUN"));
    desk.wait_for("500500");
}

#[test]
fn break_needs_no_pause_key_and_stops_a_paste() {
    let mut desk = Desk::new();
    desk.app()
        .execute(Command::Type("10 GOTO 10\nRUN\nPRINT 6*7\n".into()));
    desk.pass(100);
    desk.shortcut("B");
    desk.wait_for("Break in 10");
    desk.pass(50);
    assert!(!desk.screen().contains("6*7"));
}

#[test]
fn dragging_over_the_screen_selects_text_to_copy() {
    let mut desk = Desk::new();
    desk.enter("LOCATE 13,36:?\"one middle two\"");
    let picture = desk.app().monitor.geometry.unwrap().picture;
    let at = |column: f32| picture.lerp_inside(egui::vec2((column - 0.5) / 80.0, 0.5));
    desk.ui.hover_at(at(40.0));
    desk.ui.drag_at(at(40.0));
    desk.ui.hover_at(at(45.0));
    desk.ui.run_steps(2);
    desk.ui.drop_at(at(45.0));
    desk.ui.run_steps(2);
    desk.shortcut("C");
    assert_eq!(desk.app().requests, [Request::Copy("middle".into())]);
}
