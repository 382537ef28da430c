//! Names the host's keys by what they mean in the user's layout.

use emu_core::{Input, Key};
use winit::event::KeyEvent;
use winit::keyboard::{self, KeyCode, KeyLocation, ModifiersState, NamedKey, PhysicalKey};

/// A key going down, repeating or coming up.
#[derive(Clone, Debug)]
pub(crate) struct KeyPress {
    pub(crate) place: PhysicalKey,
    pub(crate) meaning: keyboard::Key,
    /// What it types, with any dead key before it worked in.
    pub(crate) text: Option<String>,
    pub(crate) location: KeyLocation,
    pub(crate) modifiers: ModifiersState,
    pub(crate) down: bool,
    pub(crate) repeat: bool,
}

impl KeyPress {
    pub(crate) fn new(event: &KeyEvent, modifiers: ModifiersState) -> Self {
        Self {
            place: event.physical_key,
            meaning: event.logical_key.clone(),
            text: event.text.as_deref().map(String::from),
            location: event.location,
            modifiers,
            down: event.state.is_pressed(),
            repeat: event.repeat,
        }
    }

    pub(crate) fn code(&self) -> Option<KeyCode> {
        match self.place {
            PhysicalKey::Code(code) => Some(code),
            PhysicalKey::Unidentified(_) => None,
        }
    }

    /// Its Latin letter in capitals: by its place, in a layout that has other letters.
    pub(crate) fn letter(&self) -> Option<char> {
        let typed = self.meaning.to_text()?.chars().next()?;
        let letter = match typed.is_ascii() {
            true => typed,
            false => format!("{:?}", self.code()?)
                .strip_prefix("Key")?
                .chars()
                .next()?,
        };
        letter
            .is_ascii_alphabetic()
            .then_some(letter.to_ascii_uppercase())
    }

    /// The machine's keys for it. A dead key that joins with nothing makes two.
    fn keys(&self) -> Vec<Key> {
        let chorded = self.modifiers.control_key() || self.modifiers.alt_key();
        if let Some(letter) = self.letter().filter(|_| chorded) {
            return vec![Key::Character(letter.to_ascii_lowercase())];
        }
        let typed = self
            .text
            .as_deref()
            .filter(|text| !text.contains(char::is_control));
        let character = match self.location {
            KeyLocation::Numpad => |c| Key::Keypad(if c == ',' { '.' } else { c }),
            _ => Key::Character,
        };
        match (typed, &self.meaning) {
            (Some(text), _) => text.chars().map(character).collect(),
            (None, keyboard::Key::Named(name)) => self.named(*name).into_iter().collect(),
            (None, keyboard::Key::Character(text)) if chorded => {
                text.chars().map(character).collect()
            }
            _ => Vec::new(),
        }
    }

    fn named(&self, name: NamedKey) -> Option<Key> {
        use NamedKey::*;
        let function = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10]
            .iter()
            .position(|&f| f == name);
        Some(match name {
            Enter => Key::Enter,
            Escape => Key::Escape,
            Backspace => Key::Backspace,
            Tab => Key::Tab,
            Space => Key::Character(' '),
            ArrowUp => Key::Up,
            ArrowDown => Key::Down,
            ArrowLeft => Key::Left,
            ArrowRight => Key::Right,
            Home => Key::Home,
            End => Key::End,
            PageUp => Key::PageUp,
            PageDown => Key::PageDown,
            Insert => Key::Insert,
            Delete => Key::Delete,
            Shift if self.location == KeyLocation::Right => Key::RightShift,
            Shift => Key::LeftShift,
            Control => Key::Control,
            Alt => Key::Alt,
            CapsLock => Key::CapsLock,
            NumLock => Key::NumLock,
            ScrollLock => Key::ScrollLock,
            PrintScreen => Key::PrintScreen,
            Pause | Cancel if self.modifiers.control_key() => Key::Break,
            Pause => Key::Pause,
            _ => Key::Function(function? as u8 + 1),
        })
    }
}

/// The keys that the machine was told are down. Each comes up as it went down, even if Shift has
/// changed its meaning since.
#[derive(Default)]
pub(crate) struct HeldKeys(Vec<(PhysicalKey, Key)>);

impl HeldKeys {
    pub(crate) fn press(&mut self, press: &KeyPress) -> Vec<Input> {
        let keys = press.keys();
        if press.repeat
            && keys
                .iter()
                .any(|key| matches!(key, Key::CapsLock | Key::NumLock))
        {
            return Vec::new();
        }
        let is_outdated = |(place, key): &mut (_, _)| *place == press.place && !keys.contains(key);
        let outdated = self.0.extract_if(.., is_outdated);
        let mut inputs: Vec<Input> = outdated.map(|(_, key)| Input::KeyUp(key)).collect();
        for key in keys {
            if !self.0.contains(&(press.place, key)) {
                self.0.push((press.place, key));
            }
            inputs.push(Input::KeyDown(key));
        }
        inputs
    }

    /// Lets go of one key, or of all.
    pub(crate) fn release(&mut self, only: Option<PhysicalKey>) -> Vec<Input> {
        let released = self
            .0
            .extract_if(.., |(place, _)| only.is_none_or(|only| only == *place));
        released.map(|(_, key)| Input::KeyUp(key)).collect()
    }
}
