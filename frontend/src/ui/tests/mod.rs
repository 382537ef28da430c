//! The whole app but its window, driven as a user would. The machine's time is stepped by hand.

mod control;
mod debugger;
mod disks;
mod input;
mod recovery;
mod states;

use std::path::PathBuf;
use std::time::Duration;

use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use emu_core::Machine;
use tempfile::TempDir;
use winit::keyboard::{Key, KeyCode, KeyLocation, ModifiersState};

use super::{App, Command};
use crate::desktop::{self, Home, Recovery};
use crate::host::capture;
use crate::host::options::Options;
use crate::ui::keyboard::KeyPress;

const TICK: Duration = Duration::from_millis(20);

/// An app whose settings, bundled disk and drive C: are all in one scratch folder.
struct Desk {
    ui: Harness<'static, App>,
    recovery: Recovery,
    folder: TempDir,
    /// Makes the mark that ends each entry differ from the last.
    entries: i32,
}

impl Desk {
    fn new() -> Self {
        Self::within(TempDir::new().unwrap())
    }

    fn within(folder: TempDir) -> Self {
        Self::started(folder, Options::default())
    }

    fn started(folder: TempDir, mut options: Options) -> Self {
        options.drives.push(("C".into(), folder.path().into()));
        let (mut app, recovery) =
            desktop::start(&[], options, Home::within(folder.path())).unwrap();
        app.settings.system_dialogs = false;
        let builder = Harness::builder()
            .with_size([1100.0, 900.0])
            .with_step_dt(0.02);
        let ui = builder.build_ui_state(|ui, app: &mut App| app.show(ui), app);
        let mut desk = Self {
            ui,
            recovery,
            folder,
            entries: 1000,
        };
        desk.wait_for("Ok");
        desk
    }

    /// Quits, and starts again.
    fn reopened(mut self) -> Self {
        self.app().execute_anyway(Command::Quit);
        self.close();
        drop((self.ui, self.recovery));
        Self::within(self.folder)
    }

    fn close(&mut self) {
        desktop::close(self.ui.state_mut(), &self.recovery).unwrap();
    }

    fn app(&mut self) -> &mut App {
        self.ui.state_mut()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn screen(&self) -> String {
        capture::lines(&self.ui.state().engine.lock().station.machine.text())
    }

    fn pass(&mut self, ticks: usize) {
        let mut engine = self.ui.state().engine.lock();
        for _ in 0..ticks {
            let mut elapsed = TICK;
            while !engine.step(std::mem::take(&mut elapsed)) {}
        }
    }

    /// Runs the machine until a row of its screen is this.
    #[track_caller]
    fn wait_for(&mut self, row: &str) {
        let found = (0..2000).any(|_| {
            self.pass(5);
            self.screen().lines().any(|shown| shown.trim() == row)
        });
        assert!(found, "no `{row}` in\n{}", self.screen());
        self.ui.run_steps(2);
    }

    /// Types lines at the prompt, and waits until they are done.
    #[track_caller]
    fn enter(&mut self, lines: &str) {
        self.entries += 1;
        let keys = format!("CLS\n{lines}\n?{}\n", -self.entries);
        self.app().execute(Command::Type(keys));
        self.wait_for(&(-self.entries).to_string());
    }

    /// Clicks the last thing that has this label, with or without a shortcut or details after it.
    #[track_caller]
    fn click(&mut self, label: &str) {
        self.click_times(label, 1);
    }

    #[track_caller]
    fn click_times(&mut self, label: &str, times: usize) {
        let fits = |own: String| own == label || own.starts_with(&format!("{label} "));
        let found = self
            .ui
            .query_all_by(|node| node.label().is_some_and(fits))
            .last();
        let found = found.unwrap_or_else(|| panic!("nothing is labelled `{label}`"));
        (0..times).for_each(|_| found.click());
        // Long enough that the next click is not a double one.
        self.ui.run_steps(35);
    }

    fn shows(&self, text: &str) -> bool {
        self.ui.query_all_by_label_contains(text).next().is_some()
    }

    /// Waits for what another thread does.
    #[track_caller]
    fn wait_for_label(&mut self, text: &str) {
        let found = (0..1000).any(|_| {
            std::thread::sleep(TICK);
            self.ui.step();
            self.shows(text)
        });
        assert!(found, "nothing says `{text}`");
    }

    /// Types into the field that has the keyboard.
    fn write(&mut self, text: &str) {
        self.ui
            .key_press_modifiers(egui::Modifiers::COMMAND, egui::Key::A);
        self.ui.event(egui::Event::Text(text.into()));
        self.ui.run_steps(3);
    }

    /// Answers the built-in file dialog with a file of the scratch folder.
    fn pick(&mut self, name: &str) {
        self.write(self.path(name).to_str().unwrap());
        self.ui.key_press(egui::Key::Enter);
        self.ui.run_steps(4);
    }

    fn tap(&mut self, press: KeyPress) {
        self.app().key(&press);
        self.app().key(&KeyPress {
            down: false,
            ..press
        });
        self.pass(2);
        self.ui.run_steps(3);
    }

    fn shortcut(&mut self, letter: &str) {
        self.tap(KeyPress {
            modifiers: ModifiersState::CONTROL | ModifiersState::SHIFT,
            ..press(KeyCode::KeyZ, Key::Character(letter.into()))
        });
    }
}

fn press(place: KeyCode, meaning: Key) -> KeyPress {
    KeyPress {
        place: place.into(),
        text: meaning.to_text().map(String::from),
        meaning,
        location: KeyLocation::Standard,
        modifiers: ModifiersState::empty(),
        down: true,
        repeat: false,
    }
}
