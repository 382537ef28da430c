//! A diskette drive: a head on some cylinder, a light, and perhaps a disk.

use disks::Floppy;
use emu_core::Time;
use serde::{Deserialize, Serialize};

/// How long the light stays on after the drive was used, as a motor would run on.
const AFTERGLOW: Time = Time::from_millis(600);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Drive {
    pub(crate) disk: Option<Floppy>,
    pub(crate) cylinder: u8,
    lit_until: Time,
}

impl Drive {
    pub(crate) fn is_lit(&self, now: Time) -> bool {
        now < self.lit_until
    }

    /// The disk, turning.
    pub(crate) fn spin(&mut self, now: Time) -> Option<&mut Floppy> {
        self.lit_until = now + AFTERGLOW;
        self.disk.as_mut()
    }
}
