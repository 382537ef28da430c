//! Makes the machine's two joysticks out of gamepads and keys.

use std::fmt;
use std::time::Duration;

use emu_core::{Input, Stick};
use gilrs::{Axis, Button, EventType};
use serde::{Deserialize, Serialize};
use winit::keyboard::KeyCode;

/// What can be done with a stick, in the order of a [`Mapping`].
pub(crate) const ACTIONS: [&str; 6] = ["Left", "Right", "Up", "Down", "Button 1", "Button 2"];
/// The cross of a pad steers too, unless it was given other work.
const CROSS: [Button; 4] = [
    Button::DPadLeft,
    Button::DPadRight,
    Button::DPadUp,
    Button::DPadDown,
];
/// How far a control must move to count as pressed.
const PRESSED: f32 = 0.5;
/// A game must get to see a tap, even one whose two halves come together from a busy window.
const SHORTEST_TAP: Duration = Duration::from_millis(70);

/// Something on a pad that goes from 0 to 1: a button, or half of an axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Control {
    Button(Button),
    Plus(Axis),
    Minus(Axis),
}

impl fmt::Display for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Button(button) => write!(formatter, "{button:?}"),
            Self::Plus(axis) => write!(formatter, "{axis:?} +"),
            Self::Minus(axis) => write!(formatter, "{axis:?} -"),
        }
    }
}

/// What works one stick. Keys go by their place, whatever the layout prints on them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mapping {
    pub(crate) keys: [KeyCode; ACTIONS.len()],
    pub(crate) pad: [Control; ACTIONS.len()],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct StickSettings {
    /// The part of a pad's travel, from its centre, that counts as none.
    pub(crate) dead_zone: f32,
    pub(crate) use_keys: bool,
    pub(crate) swap_pads: bool,
    pub(crate) mappings: [Mapping; 2],
}

impl StickSettings {
    pub(crate) const WIDEST_DEAD_ZONE: f32 = 0.8;
}

impl Default for StickSettings {
    fn default() -> Self {
        use KeyCode::*;
        let pad = [
            Control::Minus(Axis::LeftStickX),
            Control::Plus(Axis::LeftStickX),
            Control::Plus(Axis::LeftStickY),
            Control::Minus(Axis::LeftStickY),
            Control::Button(Button::South),
            Control::Button(Button::East),
        ];
        let keys = [
            [ArrowLeft, ArrowRight, ArrowUp, ArrowDown, Space, ShiftRight],
            [KeyA, KeyD, KeyW, KeyS, KeyF, KeyG],
        ];
        Self {
            dead_zone: 0.15,
            use_keys: true,
            swap_pads: false,
            mappings: keys.map(|keys| Mapping { keys, pad }),
        }
    }
}

struct Pad {
    id: usize,
    name: String,
    levels: Vec<(Control, f32)>,
}

impl Pad {
    fn level(&self, control: Control) -> f32 {
        let known = self.levels.iter().find(|(known, _)| *known == control);
        known.map_or(0.0, |&(_, level)| level)
    }

    /// Gives the control if this presses it.
    fn set(&mut self, control: Control, level: f32) -> Option<Control> {
        let pressed = self.level(control) < PRESSED && level >= PRESSED;
        self.levels.retain(|(known, _)| *known != control);
        self.levels.push((control, level.clamp(0.0, 1.0)));
        pressed.then_some(control)
    }
}

struct HeldKey {
    code: KeyCode,
    age: Duration,
    released: bool,
}

/// A stick and one of its [`ACTIONS`].
pub(crate) type Slot = (usize, usize);

#[derive(Default)]
pub(crate) struct Sticks {
    pub(crate) settings: StickSettings,
    /// The control that was pressed last, for remapping.
    pub(crate) last_pressed: Option<Control>,
    /// How the machine was last told that they are held.
    pub(crate) reported: [Stick; 2],
    /// A pad keeps its place while others come and go.
    pads: Vec<Option<Pad>>,
    keys: Vec<HeldKey>,
}

impl Sticks {
    pub(crate) fn pad_name(&self, stick: usize) -> Option<&str> {
        self.pad(stick).map(|pad| pad.name.as_str())
    }

    pub(crate) fn pad_event(&mut self, id: usize, name: &str, event: EventType) {
        let is_it = |pad: &Option<Pad>| pad.as_ref().is_some_and(|pad| pad.id == id);
        let known = self.pads.iter().position(is_it);
        let place = known.or(self.pads.iter().position(Option::is_none));
        let place = place.unwrap_or(self.pads.len());
        self.pads
            .resize_with(self.pads.len().max(place + 1), || None);
        let pad = self.pads[place].get_or_insert_with(|| Pad {
            id,
            name: name.into(),
            levels: Vec::new(),
        });
        let pressed = match event {
            EventType::ButtonPressed(button, _) => pad.set(Control::Button(button), 1.0),
            EventType::ButtonReleased(button, _) => pad.set(Control::Button(button), 0.0),
            EventType::AxisChanged(axis, value, _) => pad
                .set(Control::Plus(axis), value)
                .or(pad.set(Control::Minus(axis), -value)),
            EventType::Disconnected => {
                // A third pad, which had no stick, takes over.
                self.pads[place] = self
                    .pads
                    .iter_mut()
                    .skip(place.max(1) + 1)
                    .find_map(Option::take);
                None
            }
            _ => None,
        };
        self.last_pressed = pressed.or(self.last_pressed);
    }

    /// Gives whether the key works a stick.
    pub(crate) fn key(&mut self, key: KeyCode, down: bool) -> bool {
        let mappings = &self.settings.mappings;
        let is_used = self.settings.use_keys && mappings.iter().any(|m| m.keys.contains(&key));
        match self.keys.iter_mut().find(|held| held.code == key) {
            Some(held) => held.released = !down,
            None if down && is_used => self.keys.push(HeldKey {
                code: key,
                age: Duration::ZERO,
                released: false,
            }),
            None => {}
        }
        is_used
    }

    /// Lets go of the keys that have come up and were down for long enough.
    pub(crate) fn pass(&mut self, elapsed: Duration) {
        self.keys.retain_mut(|held| {
            held.age += elapsed;
            !held.released || held.age < SHORTEST_TAP
        });
    }

    pub(crate) fn release_keys(&mut self) {
        self.keys.clear();
    }

    /// A new machine's sticks are centred.
    pub(crate) fn forget_reports(&mut self) {
        self.reported = Default::default();
    }

    /// What the machine has not yet been told.
    pub(crate) fn changes(&mut self) -> Vec<Input> {
        let held = [0, 1].map(|number| self.held(number));
        let before = std::mem::replace(&mut self.reported, held);
        let changed = (0..)
            .zip(held)
            .zip(before)
            .filter(|((_, now), before)| now != before);
        changed
            .map(|((number, stick), _)| Input::Stick { number, stick })
            .collect()
    }

    fn pad(&self, stick: usize) -> Option<&Pad> {
        self.pads
            .get(stick ^ usize::from(self.settings.swap_pads))?
            .as_ref()
    }

    fn held(&self, stick: usize) -> Stick {
        let (mapping, dead) = (&self.settings.mappings[stick], self.settings.dead_zone);
        let [left, right, up, down, first, second] = std::array::from_fn(|action| {
            let cross = CROSS.get(action).copied().map(Control::Button);
            let cross = cross.filter(|cross| !mapping.pad.contains(cross));
            let controls = cross.into_iter().chain([mapping.pad[action]]);
            let levels = controls.filter_map(|control| Some(self.pad(stick)?.level(control)));
            let key = f32::from(
                self.keys
                    .iter()
                    .any(|held| held.code == mapping.keys[action]),
            );
            levels
                .map(|level| (level - dead) / (1.0 - dead))
                .fold(key, f32::max)
        });
        Stick {
            x: right - left,
            y: down - up,
            buttons: u8::from(first >= PRESSED) | u8::from(second >= PRESSED) << 1,
        }
    }
}
