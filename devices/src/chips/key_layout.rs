//! Which keys of the 83 give what, on the US layout.

use emu_core::Key;

pub(crate) const CONTROL: u8 = 0x1D;
pub(crate) const LEFT_SHIFT: u8 = 0x2A;
pub(crate) const RIGHT_SHIFT: u8 = 0x36;
pub(crate) const ALT: u8 = 0x38;
pub(crate) const CAPS_LOCK: u8 = 0x3A;
pub(crate) const NUM_LOCK: u8 = 0x45;
pub(crate) const SCROLL_LOCK: u8 = 0x46;

const ESCAPE: u8 = 0x01;
const BACKSPACE: u8 = 0x0E;
const TAB: u8 = 0x0F;
const ENTER: u8 = 0x1C;
const PRINT_SCREEN: u8 = 0x37;
const F1: u8 = 0x3B;
const HOME: u8 = 0x47;
const PAGE_UP: u8 = 0x49;
const LEFT: u8 = 0x4B;
const RIGHT: u8 = 0x4D;
const END: u8 = 0x4F;
const PAGE_DOWN: u8 = 0x51;

/// Runs of keys: the first one's scan code, and their characters without and with Shift.
const ROWS: [(u8, &str, &str); 5] = [
    (0x02, "1234567890-=", "!@#$%^&*()_+"),
    (0x10, "qwertyuiop[]", "QWERTYUIOP{}"),
    (0x1E, "asdfghjkl;'`", "ASDFGHJKL:\"~"),
    (0x2B, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
    (0x39, " ", ""),
];
/// The keypad, from Home on.
const KEYPAD: &str = "789-456+1230.";

/// A key, and the one that is held down meanwhile.
#[derive(Clone, Copy)]
pub(crate) struct Chord {
    pub(crate) held: Option<u8>,
    pub(crate) key: u8,
}

fn plain(key: u8) -> Chord {
    Chord { held: None, key }
}

pub(crate) fn with(held: u8, key: u8) -> Chord {
    let held = Some(held);
    Chord { held, key }
}

fn find(first: u8, keys: &str, character: char) -> Option<u8> {
    Some(first + u8::try_from(keys.find(character)?).ok()?)
}

pub(crate) fn keypad(character: char) -> Option<u8> {
    match character {
        '*' => Some(PRINT_SCREEN),
        _ => find(HOME, KEYPAD, character),
    }
}

pub(crate) fn printable(character: char) -> Option<Chord> {
    ROWS.iter().find_map(|&(first, lower, upper)| {
        let shifted = || find(first, upper, character).map(|key| with(LEFT_SHIFT, key));
        find(first, lower, character).map(plain).or_else(shifted)
    })
}

/// The keys for an ASCII code.
pub(crate) fn ascii(code: u8) -> Option<Chord> {
    match code {
        8 => Some(plain(BACKSPACE)),
        b'\t' => Some(plain(TAB)),
        b'\n' => Some(with(CONTROL, ENTER)),
        b'\r' => Some(plain(ENTER)),
        27 => Some(plain(ESCAPE)),
        127 => Some(with(CONTROL, BACKSPACE)),
        ..b' ' => Some(with(CONTROL, printable(char::from(code + b'@'))?.key)),
        _ => printable(char::from(code)),
    }
}

/// The keys for an extended code.
pub(crate) fn extended(code: u8) -> Option<Chord> {
    Some(match code {
        3 => with(CONTROL, code),
        15 => with(LEFT_SHIFT, TAB),
        16..=25 | 30..=38 | 44..=50 => with(ALT, code),
        59..=68 | 71..=73 | 75 | 77 | 79..=83 => plain(code),
        84..=93 => with(LEFT_SHIFT, F1 + (code - 84)),
        94..=103 => with(CONTROL, F1 + (code - 94)),
        104..=113 => with(ALT, F1 + (code - 104)),
        114 => with(CONTROL, PRINT_SCREEN),
        115 => with(CONTROL, LEFT),
        116 => with(CONTROL, RIGHT),
        117 => with(CONTROL, END),
        118 => with(CONTROL, PAGE_DOWN),
        119 => with(CONTROL, HOME),
        120..=131 => with(ALT, code - 118),
        132 => with(CONTROL, PAGE_UP),
        _ => return None,
    })
}

/// The scan code of the key with this cap.
pub(crate) fn scan_code(key: Key) -> Option<u8> {
    Some(match key {
        Key::Character(character) => printable(character)?.key,
        Key::Keypad(character) => keypad(character).or(printable(character).map(|it| it.key))?,
        Key::Function(number @ 1..=10) => F1 + number - 1,
        Key::Function(_) => return None,
        Key::Enter => ENTER,
        Key::Escape => ESCAPE,
        Key::Backspace => BACKSPACE,
        Key::Tab => TAB,
        Key::Home => HOME,
        Key::Up => 0x48,
        Key::PageUp => PAGE_UP,
        Key::Left => LEFT,
        Key::Right => RIGHT,
        Key::End => END,
        Key::Down => 0x50,
        Key::PageDown => PAGE_DOWN,
        Key::Insert => 0x52,
        Key::Delete => 0x53,
        Key::LeftShift => LEFT_SHIFT,
        Key::RightShift => RIGHT_SHIFT,
        Key::Control => CONTROL,
        Key::Alt => ALT,
        Key::CapsLock => CAPS_LOCK,
        Key::NumLock | Key::Pause => NUM_LOCK,
        Key::ScrollLock | Key::Break => SCROLL_LOCK,
        Key::PrintScreen => PRINT_SCREEN,
    })
}

/// Whether Num Lock changes the meaning of this key.
pub(crate) fn is_under_num_lock(scan_code: u8) -> bool {
    let cap = scan_code.checked_sub(HOME);
    let cap = cap.and_then(|index| KEYPAD.as_bytes().get(usize::from(index)));
    cap.is_some_and(|cap| !b"+-".contains(cap))
}
