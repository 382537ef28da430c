//! Event traps: ON KEY, ON TIMER and their like. The dialect numbers them and raises them.

use serde::{Deserialize, Serialize};

use super::LineNumber;

/// One source of events. Of two that are due, the lower number is served first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Trap(pub(crate) u8);

/// The word after `KEY(n)`, `TIMER` and the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    On,
    Off,
    /// Events are remembered, and served when it is on again.
    Stop,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Setting {
    handler: Option<LineNumber>,
    on: bool,
    stopped: bool,
    pending: bool,
}

impl Setting {
    fn is_due(&self) -> bool {
        self.pending && self.on && !self.stopped && self.handler.is_some()
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Traps {
    settings: Vec<Setting>,
    any_due: bool,
}

impl Traps {
    fn change(&mut self, trap: Trap, change: impl FnOnce(&mut Setting)) {
        let index = usize::from(trap.0);
        if self.settings.len() <= index {
            self.settings.resize(index + 1, Setting::default());
        }
        change(&mut self.settings[index]);
        self.any_due = self.settings.iter().any(Setting::is_due);
    }

    /// `ON ... GOSUB line`.
    pub(crate) fn set_handler(&mut self, trap: Trap, handler: Option<LineNumber>) {
        self.change(trap, |setting| setting.handler = handler);
    }

    pub(crate) fn switch(&mut self, trap: Trap, switch: Switch) {
        self.change(trap, |setting| match switch {
            Switch::On => (setting.on, setting.stopped) = (true, false),
            Switch::Off => (setting.on, setting.stopped, setting.pending) = (false, false, false),
            Switch::Stop => setting.stopped = true,
        });
    }

    /// Whether its events are noted, to be served now or later.
    pub(crate) fn is_on(&self, trap: Trap) -> bool {
        let setting = self.settings.get(usize::from(trap.0));
        setting.is_some_and(|setting| setting.on)
    }

    /// Notes an event, if the trap is on.
    pub(crate) fn raise(&mut self, trap: Trap) {
        if self.is_on(trap) {
            self.change(trap, |setting| setting.pending = true);
        }
    }

    /// Forgets an event that has not been served.
    pub(crate) fn withdraw(&mut self, trap: Trap) {
        self.change(trap, |setting| setting.pending = false);
    }

    #[inline]
    pub(super) fn any_due(&self) -> bool {
        self.any_due
    }

    /// The trap to serve now, which is stopped until its handler returns.
    pub(super) fn take_due(&mut self) -> Option<(Trap, LineNumber)> {
        let index = self.settings.iter().position(Setting::is_due)?;
        let trap = Trap(index as u8);
        self.change(trap, |setting| {
            (setting.pending, setting.stopped) = (false, true);
        });
        Some((trap, self.settings[index].handler?))
    }

    pub(super) fn handler_returned(&mut self, trap: Trap) {
        self.change(trap, |setting| setting.stopped = false);
    }

    pub(super) fn handlers_mut(&mut self) -> impl Iterator<Item = &mut LineNumber> {
        let settings = self.settings.iter_mut();
        settings.filter_map(|setting| setting.handler.as_mut())
    }
}
