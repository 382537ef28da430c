//! What each key gives, by its scan code and the shift flags.

use super::{ALT, CAPS_LOCK, CONTROL, Key, NUM_LOCK, PRINT_SCREEN_KEY, SHIFT};

/// The typewriter keys by scan code. Zero marks a key with no character.
const PLAIN: &[u8; 58] =
    b"\0\x1B1234567890-=\x08\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ";
const SHIFTED: &[u8; 58] =
    b"\0\x1B!@#$%^&*()_+\x08\tQWERTYUIOP{}\r\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ";
/// The keypad, from [`HOME`] on.
const KEYPAD: &[u8; 13] = b"789-456+1230.";

const TAB: u8 = 0x0F;
const F1: u8 = 0x3B;
const F10: u8 = 0x44;
const HOME: u8 = 0x47;

fn character(code: u8, scan: u8) -> Option<Key> {
    (code != 0).then_some(Key { code, scan })
}

fn extended(scan: u8) -> Option<Key> {
    Some(Key { code: 0, scan })
}

fn keypad_cap(scan: u8) -> Option<u8> {
    KEYPAD.get(usize::from(scan.checked_sub(HOME)?)).copied()
}

pub(super) fn keypad_digit(scan: u8) -> Option<u8> {
    let digit = keypad_cap(scan).filter(u8::is_ascii_digit)?;
    Some(digit - b'0')
}

pub(super) fn key(scan: u8, flags: u8) -> Option<Key> {
    let is = |flag: u8| flags & flag != 0;
    if (F1..=F10).contains(&scan) {
        let banks = [(ALT, 104), (CONTROL, 94), (SHIFT, 84)];
        let bank = banks.into_iter().find(|&(flag, _)| is(flag));
        return extended(bank.map_or(F1, |(_, first)| first) + (scan - F1));
    }
    if let Some(cap) = keypad_cap(scan) {
        return match cap {
            _ if is(ALT) => None,
            _ if is(CONTROL) => keypad_with_control(cap),
            b'+' | b'-' => character(cap, scan),
            _ if is(SHIFT) != is(NUM_LOCK) => character(cap, scan),
            b'5' => None,
            _ => extended(scan),
        };
    }
    let plain = *PLAIN.get(usize::from(scan))?;
    let is_letter = plain.is_ascii_lowercase();
    match plain {
        b' ' => character(plain, scan),
        b'0'..=b'9' | b'-' | b'=' if is(ALT) => extended(scan + 118),
        _ if is(ALT) => extended(scan).filter(|_| is_letter),
        _ if is(CONTROL) => with_control(plain, scan),
        b'\t' if is(SHIFT) => extended(TAB),
        _ if is(SHIFT) != (is_letter && is(CAPS_LOCK)) => {
            character(SHIFTED[usize::from(scan)], scan)
        }
        _ => character(plain, scan),
    }
}

fn with_control(plain: u8, scan: u8) -> Option<Key> {
    match plain {
        _ if scan == PRINT_SCREEN_KEY => extended(114),
        b'2' => extended(scan),
        b'6' => character(30, scan),
        b'-' => character(31, scan),
        b'\r' => character(b'\n', scan),
        8 => character(127, scan),
        27 | b'a'..=b'z' | b'['..=b']' => character(plain % 32, scan),
        _ => None,
    }
}

fn keypad_with_control(cap: u8) -> Option<Key> {
    match cap {
        b'4' => extended(115),
        b'6' => extended(116),
        b'1' => extended(117),
        b'3' => extended(118),
        b'7' => extended(119),
        b'9' => extended(132),
        _ => None,
    }
}
