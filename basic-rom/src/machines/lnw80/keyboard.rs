//! The keyboard's driver. It scans the matrix at each heartbeat and whenever a key is wanted, and
//! keeps one key that nobody has asked for yet.

use std::collections::VecDeque;

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::map::{self, Driver};
use super::shortcuts::{self, DefinedKeys};
use super::{Rom, keywords, machine_code, printer};

pub(super) const BREAK: u8 = 1;
pub(super) const CLEAR: u8 = 31;
/// Shift-@.
const PAUSE: u8 = b'`';
/// Shift-Down-D.
const TOGGLE_DEFINED_KEYS: u8 = 4;

const SHIFT: u8 = 0x01;
const CONTROL: u8 = 0x10;
const GRAPHIC: u8 = 0x80;
/// Keys are numbered 8 * row + bit. With Shift, this one stands in for Control.
const DOWN: u8 = 52;
/// The codes of the last row of keys, without and with Shift.
const LAST_ROW: [[u8; 8]; 2] = [
    [13, CLEAR, BREAK, b'[', 10, 8, 9, b' '],
    [13, CLEAR, BREAK, 27, 0, 24, 25, b' '],
];

const RETURN: u8 = 0xC9;
const JUMP: u8 = 0xC3;
const LOAD_A: u8 = 0x3E;
const HAS_RECEIVED: u8 = 0x80;
const SCAN_COST: u32 = 500;
/// In heartbeats: half a second before a key repeats, and then 13 times a second.
const REPEAT_DELAY: u8 = 20;
const REPEAT_PERIOD: u8 = 3;
/// Half a cycle of REPEAT's beep, which has four.
const BEEP: Time = Time::from_micros(400);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Keyboard {
    /// What is left of the text of a defined key or a quick key.
    expansion: VecDeque<u8>,
    pub(super) defined: DefinedKeys,
    pub(super) has_quick_keys: bool,
    pub(super) repeats: bool,
    /// RSIN.
    pub(super) hears_serial: bool,
    /// The last key that went down, and the heartbeats until it repeats.
    held: Option<(u8, u8)>,
    pub(super) break_is_due: bool,
    pub(super) is_paused: bool,
}

/// Looks at the matrix once, and gives the code of a key that has gone down.
fn scan(rom: &mut Rom) -> Option<u8> {
    let rows: [u8; 8] = std::array::from_fn(|row| rom.bus.read(map::KEYBOARD + (1 << row)));
    let is_down = |key: u8| rows[usize::from(key / 8 % 8)] >> (key % 8) & 1 != 0;
    let (mut ram, mut found) = (rom.ram(), None);
    for (row, (seen, down)) in (0..).zip(ram.slice_mut(map::KEYS_DOWN, 7).iter_mut().zip(rows)) {
        *seen &= down;
        if found.is_none() && *seen != down {
            let bit = (*seen ^ down).trailing_zeros() as u8;
            *seen |= 1 << bit;
            found = Some(8 * row + bit);
        }
    }
    let keyboard = &mut rom.dialect.keyboard;
    keyboard.held = keyboard.held.filter(|(key, _)| is_down(*key));
    let (key, wait) = match (found, keyboard.held) {
        (Some(key), _) => (key, REPEAT_DELAY),
        (_, Some((key, 0))) if keyboard.repeats => (key, REPEAT_PERIOD),
        _ => return None,
    };
    keyboard.held = Some((key, wait));
    if keyboard.repeats {
        beep(rom);
    }
    translate(rom, key, rows[7], is_down(DOWN))
}

fn beep(rom: &mut Rom) {
    for level in [1, 2, 1, 2, 1, 2, 1, 2, 0] {
        keywords::set_sound_level(rom, level);
        rom.bus.clock.wait_until(rom.bus.now() + BEEP);
    }
}

fn code_of(key: u8, is_shifted: bool) -> u8 {
    match key {
        0..32 => b'@' + key + 0x20 * u8::from(is_shifted),
        32..44 => (b'0' + key % 16) ^ (0x10 * u8::from(is_shifted)),
        44..48 => (b' ' + key % 16) ^ (0x10 * u8::from(is_shifted)),
        _ => LAST_ROW[usize::from(is_shifted)][usize::from(key % 8)],
    }
}

fn translate(rom: &mut Rom, key: u8, modifiers: u8, down_is_held: bool) -> Option<u8> {
    let (keyboard, is_shifted) = (&mut rom.dialect.keyboard, modifiers & SHIFT != 0);
    let is_control = modifiers & CONTROL != 0;
    let code = match code_of(key, is_shifted) {
        _ if key < 32 && is_shifted && down_is_held => key,
        code if is_control && keyboard.has_quick_keys && modifiers & GRAPHIC == 0 => {
            keyboard
                .expansion
                .extend(shortcuts::quick_key(code).bytes());
            return keyboard.expansion.pop_front().or(Some(code));
        }
        _ if key < 32 && is_control => key,
        code => code,
    } | modifiers & GRAPHIC;
    match code {
        0 => None,
        BREAK => on_break(rom),
        TOGGLE_DEFINED_KEYS => {
            keyboard.defined.is_on ^= true;
            None
        }
        _ if rom.dialect.printer.steer_despooling(code) => None,
        _ => {
            keyboard.expansion.extend(keyboard.defined.text_of(code));
            let code = keyboard.expansion.pop_front().unwrap_or(code);
            Some(rom.dialect.console.fold(code))
        }
    }
}

/// Programs turn Break off, or into another key, by poking an instruction into its vector.
fn on_break(rom: &mut Rom) -> Option<u8> {
    match *rom.ram().slice(map::BREAK_VECTOR, 2) {
        [RETURN | JUMP, _] => Some(BREAK),
        [LOAD_A, code] => Some(code).filter(|code| *code != 0),
        _ => None,
    }
}

/// What the ROM's own driver gives. If `asks`, a script may strike a key for it.
pub(super) fn drive(rom: &mut Rom, asks: bool) -> Option<u8> {
    rom.spend(SCAN_COST);
    let waiting = rom.dialect.keyboard.expansion.pop_front();
    // One scan may see only that the last key has come up.
    let typed = waiting.or_else(|| scan(rom)).or_else(|| scan(rom));
    typed
        .or_else(|| receive(rom))
        .or_else(|| (asks && rom.bus.ask_for_key()).then(|| scan(rom).or_else(|| scan(rom)))?)
}

fn receive(rom: &mut Rom) -> Option<u8> {
    let has_byte =
        rom.dialect.keyboard.hears_serial && rom.bus.input(map::SERIAL_CONTROL) & HAS_RECEIVED != 0;
    has_byte.then(|| rom.bus.input(map::SERIAL_DATA))
}

/// The next key for BASIC, if there is one yet.
pub(super) fn take(rom: &mut Rom) -> Option<u8> {
    let pending = rom.ram().byte(map::PENDING_KEY);
    rom.ram().set_byte(map::PENDING_KEY, 0);
    if pending != 0 {
        return Some(pending);
    }
    if !Driver::Keyboard.is_replaced(rom) {
        return drive(rom, true);
    }
    // A program's driver runs between statements: once to see the key, and once to see it go.
    rom.spend(SCAN_COST);
    if !rom.dialect.machine_code.has_job() && rom.bus.ask_for_key() {
        (0..2).for_each(|_| machine_code::send(rom, Driver::Keyboard, 0));
    }
    None
}

/// Takes note of a key that nobody has asked for.
pub(super) fn keep(rom: &mut Rom, code: u8) {
    let is_awaited = rom.dialect.console.is_reading_line() || rom.dialect.search.is_asking;
    let keyboard = &mut rom.dialect.keyboard;
    let was_paused = std::mem::take(&mut keyboard.is_paused);
    match code {
        BREAK if !is_awaited => {
            keyboard.break_is_due = true;
            printer::drop_serial(rom);
        }
        _ if was_paused => {}
        PAUSE if !is_awaited => keyboard.is_paused = true,
        _ => rom.ram().set_byte(map::PENDING_KEY, code),
    }
}

pub(super) fn on_heartbeat(rom: &mut Rom) {
    if let Some((_, wait)) = &mut rom.dialect.keyboard.held {
        *wait = wait.saturating_sub(1);
    }
    if !Driver::Keyboard.is_replaced(rom) {
        scan(rom).into_iter().for_each(|code| keep(rom, code));
    } else if !rom.dialect.machine_code.has_job() {
        machine_code::send(rom, Driver::Keyboard, 0);
    }
}
