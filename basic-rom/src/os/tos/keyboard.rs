//! What comes from the keyboard's processor: keys, the mouse and the joysticks.

use emu_core::{Address, Bus, Memory, Port};
use serde::{Deserialize, Serialize};

use super::Resolution;
use super::access::BigEndian;
use super::line_a::variables::{ON_BUTTON, ON_DRAWING, ON_MOTION};
use super::processor::Hook;
use super::variables::{
    self, KEY_BUFFER, KEY_CODES, KEY_RECORD, KEY_TABLES, MOUSE_BUTTONS, MOUSE_ROUTINE, MOUSE_X,
    MOUSE_Y, SHIFT_KEYS, STICK_PACKET, STICK_ROUTINE, STICKS,
};

const STATUS: Port = Port(0xFC00);
const DATA: Port = Port(0xFC02);
const MOUSE_PACKET: u8 = 0xF7;
/// What routines are given for the mouse starts with this and the buttons.
const RELATIVE_PACKET: u8 = 0xF8;
const BOTH_STICKS_PACKET: u8 = 0xFD;
const STICK_0_PACKET: u8 = 0xFE;
const UP: u8 = 0x80;
const BUFFER_SIZE: u16 = 256;
const ENTRY_SIZE: u16 = 4;
/// A routine that echoes keys takes at most so many before it lets the machine go on. Where a
/// program has laid the screen over the buffer, each echo can bring more keys.
pub(crate) const MOST_KEYS_AT_ONCE: usize = 1024;
const HEAD: u32 = KEY_RECORD + 6;
const TAIL: u32 = KEY_RECORD + 8;

const SHIFTS: u8 = 0x03;
const CONTROL: u8 = 0x04;
const ALTERNATE: u8 = 0x08;
const CAPS_LOCK: u8 = 0x10;
/// The scan code of each key that has a bit among the shifts, from bit 0.
const MODIFIERS: [u8; 4] = [0x36, 0x2A, 0x1D, 0x38];
const CAPS_LOCK_KEY: u8 = 0x3A;
const F1: u8 = 0x3B;
const SHIFTED_F1: u8 = 0x54;
const KEYPAD: u8 = 0x63;

/// Runs of keys: the first one's scan code, and their codes without and with Shift.
const ROWS: [(u8, &[u8], &[u8]); 9] = [
    (
        0x01,
        b"\x1B1234567890-=\x08\tqwertyuiop[]\r",
        b"\x1B!@#$%^&*()_+\x08\tQWERTYUIOP{}\r",
    ),
    (0x1E, b"asdfghjkl;'`", b"ASDFGHJKL:\"~"),
    (0x2B, b"\\zxcvbnm,./", b"|ZXCVBNM<>?"),
    (0x39, b" ", b" "),
    (0x47, b"\0\0\0-\0\0\0+", b"78\0-4\x006+"),
    (0x50, b"\0", b"2"),
    (0x52, b"\0", b"0"),
    (0x53, b"\x7F", b"\x7F"),
    (KEYPAD, b"()/*7894561230.\r", b"()/*7894561230.\r"),
];

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keyboard {
    packet: Vec<u8>,
    /// The code that is being typed in decimal, with Alternate held.
    spelled: Option<u8>,
    /// Control, Shift and Alternate were down together.
    pub(crate) wants_break: bool,
    /// What F1 to F10 type, and then the same with Shift.
    pub(crate) phrases: [Vec<u8>; 20],
    /// What KEYPAD has set. Bit 4: phrases are typed without Alternate.
    pub(crate) options: u8,
}

pub(super) fn power_on(memory: &mut Memory) {
    memory.set_long(KEY_RECORD, KEY_BUFFER);
    memory.set_word(KEY_RECORD + 4, BUFFER_SIZE);
    restore_tables(memory);
}

pub(super) fn restore_tables(memory: &mut Memory) {
    for table in 0..3 {
        let codes = KEY_CODES + 128 * table;
        memory.set_long(KEY_TABLES + 4 * table, codes);
        for (first, plain, shifted) in ROWS {
            let row = [plain, shifted, &plain.to_ascii_uppercase()][table as usize].to_vec();
            memory.write_all(Address(codes + u32::from(first)), &row);
        }
    }
}

pub(super) fn has_byte(bus: &mut Bus) -> bool {
    bus.input(STATUS) & 1 != 0
}

/// Whether these are Control, a Shift and Alternate going down.
pub(super) fn is_break(codes: [u8; 3]) -> bool {
    let [right, left, control, alternate] = MODIFIERS.map(|key| codes.contains(&key));
    (right || left) && control && alternate
}

/// Moves the mouse, and gives the routines that want to know.
fn move_mouse(memory: &mut Memory, place: [u16; 2], buttons: u8) -> Vec<Hook> {
    let resolution = Resolution::of(memory);
    let x = (usize::from(place[0].min(639)) * resolution.width() / 640) as u16;
    let y = (usize::from(place[1].min(399)) * resolution.height() / 400) as u16;
    let mut change = |at, new: u16| {
        let old = memory.word(at);
        memory.set_word(at, new);
        (i32::from(new) - i32::from(old)).clamp(-128, 127) as u8
    };
    let (across, down) = (change(MOUSE_X, x), change(MOUSE_Y, y));
    let has_clicked = change(MOUSE_BUTTONS, buttons.into()) != 0;
    let header = RELATIVE_PACKET | (buttons & 1) << 1 | buttons >> 1 & 1;
    memory.set_bytes(variables::MOUSE_PACKET, [header, across, down]);
    let (has_moved, place) = (across | down != 0, [x.into(), y.into(), 0]);
    let routines = [
        (true, MOUSE_ROUTINE, [0, 0, variables::MOUSE_PACKET]),
        (has_clicked, ON_BUTTON, [buttons.into(), 0, 0]),
        (has_moved, ON_MOTION, place),
        (has_moved, ON_DRAWING, place),
    ];
    let due = routines.into_iter().filter(|(is_due, ..)| *is_due);
    due.filter_map(|(_, vector, arguments)| Hook::at(memory, vector, arguments))
        .collect()
}

fn tell_of_sticks(memory: &mut Memory, packet: [u8; 3]) -> Vec<Hook> {
    memory.set_bytes(STICK_PACKET, packet);
    Vec::from_iter(Hook::at(memory, STICK_ROUTINE, [0, 0, STICK_PACKET]))
}

/// The head or the tail. One that a program has pointed at no entry counts as an entry, since the
/// other would never catch up with it and the buffer would give keys for ever.
fn index(memory: &Memory, pointer: u32) -> u16 {
    memory.word(pointer) % BUFFER_SIZE / ENTRY_SIZE * ENTRY_SIZE
}

fn next_index(index: u16) -> u16 {
    (index + ENTRY_SIZE) % BUFFER_SIZE
}

impl Keyboard {
    /// The next key: its code, then from bit 16 its scan code, and from bit 24 the shifts. If there
    /// is none, it asks the script for one.
    pub(crate) fn look(&mut self, bus: &mut Bus) -> Option<u32> {
        let is_empty = |memory: &Memory| index(memory, HEAD) == index(memory, TAIL);
        if is_empty(&bus.memory) && bus.ask_for_key() {
            self.drain(bus);
        }
        let at = KEY_BUFFER + u32::from(next_index(index(&bus.memory, HEAD)));
        (!is_empty(&bus.memory)).then(|| bus.memory.long(at))
    }

    pub(crate) fn take(&mut self, bus: &mut Bus) -> Option<u32> {
        let key = self.look(bus)?;
        bus.memory
            .set_word(HEAD, next_index(index(&bus.memory, HEAD)));
        Some(key)
    }

    /// Puts a key into the buffer, or the phrase that it stands for.
    pub(crate) fn press(&self, memory: &mut Memory, key: u32) {
        let [shifts, scan_code, ..] = key.to_be_bytes();
        let number = match scan_code {
            F1..0x45 => Some(scan_code - F1),
            SHIFTED_F1..0x5E => Some(scan_code - SHIFTED_F1 + 10),
            _ => None,
        };
        let number = number.filter(|_| shifts & ALTERNATE != 0 || self.options & 0x10 != 0);
        match number.map(|number| &self.phrases[usize::from(number)]) {
            Some(phrase) if !phrase.is_empty() => {
                phrase.iter().for_each(|code| add(memory, (*code).into()))
            }
            _ => add(memory, key),
        }
    }

    /// Takes all the bytes that wait, with no routine being told.
    pub(super) fn drain(&mut self, bus: &mut Bus) {
        while has_byte(bus) {
            self.serve(bus);
        }
    }

    /// Takes a byte. If that ends a packet, it gives the routines that want it.
    pub(super) fn serve(&mut self, bus: &mut Bus) -> Vec<Hook> {
        if !has_byte(bus) {
            return Vec::new();
        }
        self.packet.push(bus.input(DATA));
        let memory = &mut bus.memory;
        let hooks = match self.packet[..] {
            [MOUSE_PACKET, buttons, x_high, x_low, y_high, y_low] => {
                let place = [[x_high, x_low], [y_high, y_low]].map(u16::from_be_bytes);
                move_mouse(memory, place, buttons)
            }
            [BOTH_STICKS_PACKET, first, second] => tell_of_sticks(memory, [first, second, 0]),
            [stick @ STICK_0_PACKET..=u8::MAX, state] => {
                memory.set_byte(STICKS + u32::from(stick & 1), state);
                let [first, second] = memory.bytes(STICKS);
                tell_of_sticks(memory, [stick, first, second])
            }
            [MOUSE_PACKET | BOTH_STICKS_PACKET..=u8::MAX, ..] => return Vec::new(),
            _ => {
                self.key(memory, self.packet[0]);
                Vec::new()
            }
        };
        self.packet.clear();
        hooks
    }

    fn key(&mut self, memory: &mut Memory, code: u8) {
        let (mut scan_code, is_down, shifts) =
            (code & !UP, code & UP == 0, memory.byte(SHIFT_KEYS));
        if let Some(bit) = MODIFIERS.iter().position(|key| *key == scan_code) {
            let shifts = shifts & !(1 << bit) | u8::from(is_down) << bit;
            memory.set_byte(SHIFT_KEYS, shifts);
            self.wants_break |= shifts & SHIFTS != 0 && !shifts & (CONTROL | ALTERNATE) == 0;
            if let Some(spelled) = self.spelled.take_if(|_| shifts & ALTERNATE == 0) {
                add(memory, spelled.into());
            }
            return;
        } else if code == CAPS_LOCK_KEY {
            return memory.set_byte(SHIFT_KEYS, shifts ^ CAPS_LOCK);
        } else if !is_down {
            return;
        }
        let table = if shifts & SHIFTS != 0 {
            1
        } else {
            u32::from(shifts & CAPS_LOCK) / 8
        };
        let mut code = memory.byte(
            memory
                .long(KEY_TABLES + 4 * table)
                .wrapping_add(scan_code.into()),
        );
        if shifts & ALTERNATE != 0 && scan_code >= KEYPAD && code.is_ascii_digit() {
            self.spelled = Some(
                self.spelled
                    .unwrap_or(0)
                    .wrapping_mul(10)
                    .wrapping_add(code - b'0'),
            );
            return;
        } else if shifts & ALTERNATE != 0 && code.is_ascii_alphanumeric() {
            code = 0;
        } else if shifts & CONTROL != 0 {
            code = if code == b'\r' { b'\n' } else { code & 0x1F };
        }
        if table == 1 && (F1..F1 + 10).contains(&scan_code) {
            scan_code += SHIFTED_F1 - F1;
        }
        self.press(memory, u32::from_be_bytes([shifts, scan_code, 0, code]));
    }
}

fn add(memory: &mut Memory, key: u32) {
    let tail = next_index(index(memory, TAIL));
    if tail != index(memory, HEAD) {
        memory.set_long(KEY_BUFFER + u32::from(tail), key);
        memory.set_word(TAIL, tail);
    }
}
