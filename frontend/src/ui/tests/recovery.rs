//! The unsaved program outlives a window that is killed.

use emu_core::Machine;

use super::{Command, Desk, Home, Options, desktop};

const OFFER: &str = "Recover your program?";

impl Desk {
    fn type_and_keep(&mut self, keys: &str) {
        self.app().execute(Command::Type(keys.into()));
        self.pass(500);
        self.recovery
            .update(&mut self.ui.state().engine.lock())
            .unwrap();
    }

    /// Ends with no chance to close, and starts again.
    fn killed(self) -> Self {
        drop((self.ui, self.recovery));
        let mut desk = Self::within(self.folder);
        desk.ui.run_steps(5);
        desk
    }
}

#[test]
fn the_program_of_each_machine_comes_back_unsaved() {
    for (machine, keys) in [
        ("pc6300", "10 PRINT 6*7\n"),
        ("softcard", "10 PRINT 6*7\n"),
        ("lnw80", "10 PRINT 6*7\n"),
        // The line is still being edited.
        ("st", "ED\nPRINT 6*7"),
    ] {
        let mut desk = Desk::new();
        desk.app().execute(Command::Machine(machine));
        desk.app().settings.machine = "pc6300".into();
        desk.type_and_keep(keys);
        let mut desk = desk.killed();
        desk.click("Recover");
        assert!(
            desk.app()
                .engine
                .lock()
                .station
                .machine
                .has_unsaved_program()
        );
        assert_eq!(desk.app().model.name, machine);
        desk.app().execute(Command::Type("RUN\n".into()));
        desk.wait_for("42");
    }
}

#[test]
fn it_is_offered_until_it_is_discarded() {
    let mut desk = Desk::new();
    desk.type_and_keep("10 END\n");
    let mut desk = desk.killed();
    desk.click("Later");
    let mut desk = desk.killed();
    desk.click("Recover");
    let mut desk = desk.killed();
    desk.click("Discard");
    assert!(!desk.shows(OFFER));
    assert_eq!(desk.path("unsaved").read_dir().unwrap().count(), 0);
}

#[test]
fn a_program_that_was_saved_or_given_up_is_not_offered() {
    let mut desk = Desk::new();
    desk.type_and_keep("10 END\n");
    desk.type_and_keep("SAVE \"C:P\"\n");
    let mut desk = desk.killed();
    assert!(!desk.shows(OFFER));
    desk.type_and_keep("20 END\n");
    desk.shortcut("Q");
    desk.click("Go on anyway");
    desk.close();
    assert!(!desk.killed().shows(OFFER));
}

#[test]
fn the_program_of_a_window_that_is_still_open_is_not_offered() {
    let mut desk = Desk::new();
    desk.type_and_keep("10 END\n");
    let (second, _) =
        desktop::start(&[], Options::default(), Home::within(desk.folder.path())).unwrap();
    assert!(second.dialog.is_none());
    drop(second);
    assert!(desk.killed().shows(OFFER));
}
