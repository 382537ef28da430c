//! The keyboard services: INT 9 turns scan codes into keys, and INT 16h reads them. Their whole
//! state lies in the BIOS data area.

mod translation;

use emu_core::{Address, Bus, Cycles, Memory, Port};

use super::{setup, vectors};

const SHIFT_FLAGS: Address = Address(0x417);
/// The lock keys that are down, so that one which repeats toggles only once; and [`PAUSED`].
const HELD_FLAGS: Address = Address(0x418);
/// The number being typed on the keypad with Alt.
const SPELLED_CODE: Address = Address(0x419);
const RING_HEAD: Address = Address(0x41A);
const RING_TAIL: Address = Address(0x41C);
const BREAK_FLAG: Address = Address(0x471);
const LIGHTS: Address = Address(0x497);

/// The head and the tail are offsets from here.
const DATA_AREA: Address = Address(0x400);
const RING_START: u16 = 0x1E;
const RING_END: u16 = 0x3E;
const ENTRY_SIZE: u16 = 2;

const DATA_PORT: Port = Port(0x60);
const INTERRUPT_COMMAND_PORT: Port = Port(0x20);
const INTERRUPT_MASK_PORT: Port = Port(0x21);
const END_OF_INTERRUPT: u8 = 0x20;
const KEYBOARD_LINE: u8 = 0x02;

pub(crate) const SHIFT: u8 = 0x03;
pub(crate) const CONTROL: u8 = 0x04;
pub(crate) const ALT: u8 = 0x08;
pub(crate) const NUM_LOCK: u8 = 0x20;
pub(crate) const CAPS_LOCK: u8 = 0x40;
const SCROLL_LOCK: u8 = 0x10;
const INSERT: u8 = 0x80;
const PAUSED: u8 = 0x08;
const BROKEN: u8 = 0x80;

const RELEASED: u8 = 0x80;
const PRINT_SCREEN_KEY: u8 = 0x37;
const NUM_LOCK_KEY: u8 = 0x45;
const SCROLL_LOCK_KEY: u8 = 0x46;
const INSERT_KEY: u8 = 0x52;
const DELETE_KEY: u8 = 0x53;

/// An estimate: a hundred instructions or so.
const INTERRUPT_COST: Cycles = Cycles(1200);

/// An entry of the ring. A key with no character has code 0, and its extended code as `scan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub(crate) code: u8,
    pub(crate) scan: u8,
}

/// A key that the BIOS leaves to its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Request {
    /// Ctrl-Alt-Del.
    Reset,
    /// Shift-PrtSc.
    PrintScreen,
}

/// Empties the ring and forgets the shift keys.
pub(crate) fn start(memory: &mut Memory) {
    for flags in [SHIFT_FLAGS, HELD_FLAGS, SPELLED_CODE, BREAK_FLAG, LIGHTS] {
        memory.write(flags, 0);
    }
    empty_ring(memory);
}

pub(crate) fn shift_flags(memory: &Memory) -> u8 {
    memory.read(SHIFT_FLAGS)
}

/// Whether Ctrl-Num Lock holds the machine until the next key.
#[inline]
pub(crate) fn is_paused(memory: &Memory) -> bool {
    memory.read(HELD_FLAGS) & PAUSED != 0
}

/// Whether Ctrl-Break was pressed since the last call.
#[inline]
pub(crate) fn take_break(memory: &mut Memory) -> bool {
    let broken = memory.read(BREAK_FLAG) & BROKEN != 0;
    if broken {
        set_flags(memory, BREAK_FLAG, BROKEN, false);
    }
    broken
}

/// Notes Ctrl-Break from the scan code at the port and the one before it. Gives that code.
pub(crate) fn watch_for_break(bus: &mut Bus, previous: u8) -> u8 {
    let code = bus.input(DATA_PORT);
    if code == SCROLL_LOCK_KEY && modifier(previous) == Some(CONTROL) {
        set_flags(&mut bus.memory, BREAK_FLAG, BROKEN, true);
    }
    code
}

/// The next key, which stays in the ring.
pub(crate) fn peek(memory: &Memory) -> Option<Key> {
    let head = ring_offset(memory, RING_HEAD);
    let [code, scan] = memory.read_word(DATA_AREA + head.into()).to_le_bytes();
    (head != ring_offset(memory, RING_TAIL)).then_some(Key { code, scan })
}

/// Takes the next key from the ring.
pub(crate) fn read(memory: &mut Memory) -> Option<Key> {
    let key = peek(memory)?;
    memory.write_word(RING_HEAD, after(ring_offset(memory, RING_HEAD)));
    Some(key)
}

/// If the ring is empty, has the next scripted key struck and serves its interrupts at once.
/// `swallows` is as for [`interrupt`].
pub(crate) fn ask(bus: &mut Bus, mut swallows: impl FnMut(u8, u8) -> bool) -> Option<Request> {
    update_lights(bus);
    // A program's own handler gets the codes as it would a person's: by interrupts, in their time.
    let is_hooked = vectors::is_hooked(&bus.memory, vectors::KEYBOARD);
    let is_supplied = peek(&bus.memory).is_some() || is_hooked && setup::is_key_waiting(bus);
    if is_supplied || !bus.ask_for_key() || is_hooked {
        return None;
    }
    // A script means its characters, whatever the locks say.
    let locks = shift_flags(&bus.memory) & (CAPS_LOCK | NUM_LOCK);
    set_flags(&mut bus.memory, SHIFT_FLAGS, locks, false);
    let mask = bus.input(INTERRUPT_MASK_PORT);
    bus.output(INTERRUPT_MASK_PORT, !KEYBOARD_LINE);
    let mut request = None;
    while bus.take_interrupt().is_some() {
        request = request.or(interrupt(bus, &mut swallows));
    }
    bus.output(INTERRUPT_MASK_PORT, mask);
    set_flags(&mut bus.memory, SHIFT_FLAGS, locks, true);
    request
}

/// Serves INT 9, and ends the interrupt. `swallows` sees the scan code of each key that goes down
/// with the shift flags, and can keep it from the BIOS.
pub(crate) fn interrupt(bus: &mut Bus, swallows: impl FnOnce(u8, u8) -> bool) -> Option<Request> {
    let code = bus.input(DATA_PORT);
    bus.output(INTERRUPT_COMMAND_PORT, END_OF_INTERRUPT);
    bus.clock.spend(INTERRUPT_COST);
    let memory = &mut bus.memory;
    let scan = code & !RELEASED;
    let mut request = None;
    if code & RELEASED != 0 {
        release(memory, scan);
    } else if !swallows(scan, shift_flags(memory)) {
        request = press(memory, scan);
    }
    update_lights(bus);
    request
}

/// The flag of a key that counts while it is down.
fn modifier(scan: u8) -> Option<u8> {
    match scan {
        0x36 => Some(0x01),
        0x2A => Some(0x02),
        0x1D => Some(CONTROL),
        0x38 => Some(ALT),
        _ => None,
    }
}

/// The flag of a key that toggles.
fn lock(scan: u8) -> Option<u8> {
    match scan {
        0x3A => Some(CAPS_LOCK),
        NUM_LOCK_KEY => Some(NUM_LOCK),
        SCROLL_LOCK_KEY => Some(SCROLL_LOCK),
        INSERT_KEY => Some(INSERT),
        _ => None,
    }
}

fn release(memory: &mut Memory, scan: u8) {
    set_flags(memory, HELD_FLAGS, lock(scan).unwrap_or(0), false);
    set_flags(memory, SHIFT_FLAGS, modifier(scan).unwrap_or(0), false);
    let code = memory.read(SPELLED_CODE);
    if modifier(scan) == Some(ALT) && code != 0 {
        memory.write(SPELLED_CODE, 0);
        store(memory, Key { code, scan: 0 });
    }
}

fn press(memory: &mut Memory, scan: u8) -> Option<Request> {
    let flags = shift_flags(memory);
    let (control, alt) = (flags & CONTROL != 0, flags & ALT != 0);
    if let Some(flag) = modifier(scan) {
        set_flags(memory, SHIFT_FLAGS, flag, true);
        return None;
    }
    let was_paused = is_paused(memory);
    let pauses = control && scan == NUM_LOCK_KEY;
    set_flags(memory, HELD_FLAGS, PAUSED, pauses);
    match scan {
        DELETE_KEY if control && alt => return Some(Request::Reset),
        SCROLL_LOCK_KEY if control => {
            empty_ring(memory);
            set_flags(memory, BREAK_FLAG, BROKEN, true);
        }
        _ if pauses || was_paused => {}
        PRINT_SCREEN_KEY if flags & SHIFT != 0 => return Some(Request::PrintScreen),
        _ => type_key(memory, scan, flags),
    }
    None
}

fn type_key(memory: &mut Memory, scan: u8, flags: u8) {
    if let Some(digit) = translation::keypad_digit(scan).filter(|_| flags & ALT != 0) {
        let so_far = memory.read(SPELLED_CODE);
        return memory.write(SPELLED_CODE, so_far.wrapping_mul(10).wrapping_add(digit));
    }
    let key = translation::key(scan, flags);
    if let Some(flag) = lock(scan).filter(|_| key.is_none_or(|key| key.code == 0)) {
        if memory.read(HELD_FLAGS) & flag != 0 {
            return;
        }
        set_flags(memory, HELD_FLAGS, flag, true);
        memory.write(SHIFT_FLAGS, flags ^ flag);
    }
    if let Some(key) = key {
        store(memory, key);
    }
}

/// Adds a key to the ring, unless that is full.
fn store(memory: &mut Memory, key: Key) {
    let tail = ring_offset(memory, RING_TAIL);
    if after(tail) != ring_offset(memory, RING_HEAD) {
        let entry = u16::from_le_bytes([key.code, key.scan]);
        memory.write_word(DATA_AREA + tail.into(), entry);
        memory.write_word(RING_TAIL, after(tail));
    }
}

/// The head or the tail. One that a program has pointed at no entry counts as an entry, since the
/// other would never catch up with it and the ring would give keys for ever.
fn ring_offset(memory: &Memory, pointer: Address) -> u16 {
    match memory.read_word(pointer) {
        offset @ RING_START..RING_END => offset - offset % ENTRY_SIZE,
        _ => RING_START,
    }
}

fn after(offset: u16) -> u16 {
    let next = offset + ENTRY_SIZE;
    if next < RING_END { next } else { RING_START }
}

fn empty_ring(memory: &mut Memory) {
    memory.write_word(RING_HEAD, RING_START);
    memory.write_word(RING_TAIL, RING_START);
}

/// Makes the keyboard's lights follow the locks, which programs also set by POKE.
fn update_lights(bus: &mut Bus) {
    let locks = shift_flags(&bus.memory) & (CAPS_LOCK | NUM_LOCK | SCROLL_LOCK);
    if locks != bus.memory.read(LIGHTS) {
        bus.memory.write(LIGHTS, locks);
        bus.output(DATA_PORT, locks);
    }
}

fn set_flags(memory: &mut Memory, address: Address, flags: u8, on: bool) {
    let others = memory.read(address) & !flags;
    memory.write(address, if on { others | flags } else { others });
}
