//! Who gets a key: a shortcut, a text field, a joystick or the machine.

use emu_core::Machine;
use winit::keyboard::{Key, NamedKey};

use super::{App, Command};
use crate::ui::keyboard::KeyPress;

/// Who took a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Taker {
    Machine,
    /// The app itself, which now looks different.
    App,
    /// Nobody yet: it is for egui.
    Widgets,
}

impl App {
    pub(crate) fn key(&mut self, press: &KeyPress) -> Taker {
        if press.meaning == Key::Named(NamedKey::F12) {
            let (mut engine, rewinds) = (self.engine.lock(), press.modifiers.shift_key());
            if !press.repeat {
                engine.fast_forward = press.down && !rewinds;
                engine.set_rewinding(press.down && rewinds);
            }
            return Taker::App;
        }
        let for_widgets = self.widgets_have_keys || self.dialog.is_some();
        if !press.down {
            self.key_up(press);
        } else if let Some(command) = shortcut(press).filter(|_| self.dialog.is_none()) {
            if !press.repeat {
                self.execute(command);
            }
            return Taker::App;
        } else if self
            .panes
            .joysticks
            .assign_key(press, &mut self.settings.joysticks)
        {
            return Taker::App;
        } else if !for_widgets {
            return self.key_down(press);
        }
        match for_widgets {
            true => Taker::Widgets,
            false => Taker::Machine,
        }
    }

    /// The window will not hear of the keys coming up.
    pub(crate) fn lose_focus(&mut self) {
        let mut engine = self.engine.lock();
        for input in self.held_keys.release(None) {
            engine.input(&input);
        }
        engine.fast_forward = false;
        engine.set_rewinding(false);
        engine.sticks.release_keys();
        engine.report_sticks();
    }

    fn key_up(&mut self, press: &KeyPress) {
        let mut engine = self.engine.lock();
        for input in self.held_keys.release(Some(press.place)) {
            engine.input(&input);
        }
        if let Some(code) = press.code() {
            engine.sticks.key(code, false);
        }
    }

    fn key_down(&mut self, press: &KeyPress) -> Taker {
        let mut engine = self.engine.lock();
        let steers = press
            .code()
            .is_some_and(|code| engine.sticks.key(code, true));
        engine.report_sticks();
        // A game that reads only the sticks would let these keys fill the buffer, and beep.
        if !(steers && engine.station.machine.is_reading_sticks()) {
            for input in self.held_keys.press(press) {
                engine.input(&input);
            }
        }
        drop(engine);
        match press.text.is_some() && self.monitor.unselect() {
            true => Taker::App,
            false => Taker::Machine,
        }
    }
}

fn shortcut(press: &KeyPress) -> Option<Command> {
    let held = press.modifiers;
    match press.meaning {
        Key::Named(NamedKey::F11) => Some(Command::FullScreen),
        _ if held.control_key() && held.shift_key() && !held.alt_key() => {
            Command::for_letter(press.letter()?)
        }
        _ => None,
    }
}
