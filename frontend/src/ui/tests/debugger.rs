//! The debugger's panes.

use egui::{Event, Key, PointerButton, vec2};
use egui_kittest::kittest::Queryable;
use emu_core::Machine;
use emu_core::debug::ListedLine;

use super::{Command, Desk};

impl Desk {
    /// Runs a program until it has printed `ready`.
    pub(super) fn start(&mut self, program: &str) {
        self.app()
            .execute(Command::Type(format!("{program}\nCLS: RUN\n")));
        self.wait_for("ready");
    }

    pub(super) fn answer(&mut self, keys: &str) {
        self.app().execute(Command::Type(keys.into()));
        self.work();
    }

    /// Lets the machine run for a second, if it will.
    fn work(&mut self) {
        self.pass(50);
        self.ui.run_steps(4);
    }

    /// Types into the field that has this name, and presses Enter.
    fn fill(&mut self, name: &str, text: &str) {
        let role = egui::accesskit::Role::TextInput;
        self.ui.get_by_role_and_label(role, name).focus();
        self.ui.run_steps(2);
        self.enter_text(text);
    }

    fn enter_text(&mut self, text: &str) {
        self.write(text);
        self.ui.key_press(Key::Enter);
        self.ui.run_steps(4);
    }

    /// The statement that the listing marks.
    fn statement(&mut self) -> String {
        let lines = self.app().engine.lock().station.machine.inspect().listing();
        let marked = |line: ListedLine| Some(line.text[line.current?].trim().into());
        lines.into_iter().find_map(marked).unwrap_or_default()
    }
}

const WAITS: &str = "10 A%=1: PRINT \"ready\": K$=INPUT$(1)\n20 B=7\n30 A%=A%+1: C=2\n40 PRINT A%";

#[test]
fn a_variables_bytes_are_typed_over_and_the_program_prints_the_new_value() {
    let mut desk = Desk::new();
    desk.start(WAITS);
    desk.click("View");
    desk.click("Memory");
    desk.fill("Go to", "a%");
    assert!(desk.shows("= 1    A%, low byte"));
    desk.ui.event(Event::Text("E703".into()));
    desk.ui.run_steps(2);
    desk.answer("x");
    desk.wait_for("1000");
}

#[test]
fn a_value_is_changed_in_the_table_and_its_name_leads_to_its_bytes() {
    let mut desk = Desk::new();
    desk.start(WAITS);
    desk.shortcut("e");
    desk.click("1");
    desk.enter_text("6*7");
    desk.click("A%");
    desk.ui.event(Event::PointerGone);
    desk.ui.run_steps(2);
    assert!(desk.shows("= 42   A%, low byte"));
}

#[test]
fn a_watchpoint_stops_the_program_which_then_steps_back_and_on() {
    let mut desk = Desk::new();
    desk.start(WAITS);
    desk.shortcut("y");
    desk.fill("Go to", "A%");
    desk.click("Stop on change");
    desk.click("Program");
    desk.answer("x");
    assert!(desk.shows("Line 30 changed") && desk.shows("from 01 to 02"));
    assert_eq!(desk.statement(), "C=2");

    desk.click("Watches");
    desk.fill("Watch", "A%*1000+B");
    assert!(desk.shows("2007"));
    desk.click("Back");
    assert!(desk.shows("1007") && desk.shows("s ago"));
    desk.shortcut("z");
    assert_eq!(desk.statement(), "B=7");
    desk.click("Step");
    desk.work();
    assert_eq!(desk.statement(), "A%=A%+1");
}

#[test]
fn a_click_on_a_line_stops_there_and_opens_the_debugger() {
    let mut desk = Desk::new();
    desk.start(WAITS);
    desk.shortcut("e");
    desk.ui.get_by_label("40 PRINT A%").click();
    desk.ui.run_steps(2);
    desk.shortcut("e");
    desk.answer("x");
    assert!(desk.shows("Breakpoint at line 40"));
    desk.click("Run");
    desk.wait_for("2");
}

#[test]
fn the_writer_of_a_pixel_is_found_from_the_screen() {
    let mut desk = Desk::new();
    desk.start(
        "10 SCREEN 1: LINE (140,80)-(180,120),1,BF\n20 LINE (155,95)-(165,105),2,BF\n\
         30 LINE (0,150)-(319,150): PRINT \"ready\": A$=INPUT$(1)",
    );
    for (offset, expected) in [(0.0, "LINE (155,95)"), (0.05, "LINE (140,80)")] {
        let picture = desk.app().monitor.geometry.unwrap().picture;
        let pos = picture.center() + vec2(offset * picture.width(), 0.0);
        desk.ui.event(Event::PointerMoved(pos));
        for pressed in [true, false] {
            let (button, modifiers) = (PointerButton::Secondary, Default::default());
            desk.ui.event(Event::PointerButton {
                pos,
                button,
                pressed,
                modifiers,
            });
        }
        desk.ui.run_steps(4);
        desk.click("Who drew this?");
        assert!(desk.shows("The next step draws that pixel"));
        assert!(
            desk.statement().starts_with(expected),
            "{}",
            desk.statement()
        );
    }
}

#[test]
fn bytes_are_found_saved_and_loaded() {
    let mut desk = Desk::new();
    desk.start("10 A$=\"Qq\"+\"Zz\": PRINT \"ready\": K$=INPUT$(1): PRINT A$");
    desk.shortcut("y");
    desk.fill("Find", "no such text");
    assert!(desk.shows("is nowhere in memory"));
    desk.fill("Find", "51 71 5A 7A");
    assert!(desk.shows("A$, character 1"));
    desk.click("Bitmap");
    desk.click("Save…");
    desk.pick("bytes.bin");
    assert_eq!(std::fs::read(desk.path("bytes.bin")).unwrap(), b"QqZz");
    std::fs::write(desk.path("other.bin"), "news").unwrap();
    desk.click("Load…");
    desk.pick("other.bin");
    desk.answer("x");
    desk.wait_for("news");
}

#[test]
fn the_hardware_pane_names_registers_and_shows_traffic() {
    let mut desk = Desk::new();
    desk.start("10 SAVE \"C:P\": PRINT \"ready\"");
    desk.shortcut("w");
    desk.click("YM2149");
    assert!(desk.shows("R7 mixer") && desk.shows("bytes as /P.BAS"));
}
