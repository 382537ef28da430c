//! Keys. One that nobody has asked for stays in the Apple's latch, where PEEK finds it too.

use serde::{Deserialize, Serialize};

use super::Rom;
use super::hardware::{self, CLEAR_STROBE, KEY};
use crate::basic::microsoft::Attention;
use crate::basic::microsoft::teletype::{Terminal, key};

const SUPPRESS: u8 = 0x0F;
const SUSPEND: u8 = 0x13;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Keyboard {
    /// A key that was taken out of the latch, and is kept for the next to ask.
    kept: Option<u8>,
    /// Ctrl-S holds the program until the next key.
    pub(super) is_suspended: bool,
}

/// The key that waits in the latch.
fn latched(rom: &mut Rom) -> Option<u8> {
    hardware::is_set(rom.bus, KEY).then(|| rom.bus.read(KEY) & 0x7F)
}

/// Whether a key waits in the latch, after a script has had the chance to put one there.
pub(super) fn fill_latch(rom: &mut Rom) -> bool {
    latched(rom).is_some() || rom.bus.ask_for_key()
}

pub(super) fn is_ready(rom: &mut Rom) -> bool {
    rom.dialect.keyboard.kept.is_some() || fill_latch(rom)
}

pub(super) fn take(rom: &mut Rom) -> Option<u8> {
    if rom.dialect.keyboard.kept.is_none() && fill_latch(rom) {
        keep(rom);
    }
    rom.dialect.keyboard.kept.take()
}

/// Empties the latch, as the original does before each statement. Ctrl-C is left to break.
pub(super) fn keep_unless_break(rom: &mut Rom) {
    if latched(rom).is_some_and(|key| key != key::BREAK) {
        keep(rom);
    }
}

fn keep(rom: &mut Rom) {
    rom.dialect.keyboard.kept = latched(rom);
    rom.bus.read(CLEAR_STROBE);
}

/// Obeys a new key, if it is one of those that control a running program.
pub(super) fn notice(rom: &mut Rom) -> Attention {
    let Some(key) = latched(rom).filter(|_| !rom.dialect.console.is_reading_line()) else {
        return Attention::Served;
    };
    let was_suspended = std::mem::take(&mut rom.dialect.keyboard.is_suspended);
    if was_suspended || matches!(key, key::BREAK | SUSPEND | SUPPRESS) {
        rom.bus.read(CLEAR_STROBE);
    }
    match key {
        key::BREAK => {
            rom.show_control(key);
            return Attention::Break;
        }
        _ if was_suspended => {}
        SUSPEND => rom.dialect.keyboard.is_suspended = true,
        SUPPRESS => {
            let was_suppressed = rom.dialect.console.is_suppressed;
            rom.show_control(key);
            rom.dialect.console.is_suppressed = !was_suppressed;
        }
        _ => {}
    }
    Attention::Served
}
