//! Memory as a 68000 sees it: big-endian, in 24 bits, with bombs where nothing answers.

use emu_core::{Address, Bus, Memory, Port};

pub(crate) const RAM_END: u32 = 0x40_0000;
pub(super) const ADDRESS_MASK: u32 = 0xFF_FFFF;
/// Below this, and from the chips on, only the supervisor may go.
const SYSTEM_END: u32 = 0x800;
pub(super) const CHIPS: u32 = 0xFF_8000;
/// There is no TOS in it, so it reads as zeros.
const ROM: std::ops::Range<u32> = 0xE0_0000..0xFF_0000;
const LONGEST_TEXT: usize = 32_767;

/// RAM at addresses that the firmware chose, or that may wrap with no harm to the host.
pub(crate) trait BigEndian {
    fn bytes<const N: usize>(&self, at: u32) -> [u8; N];

    fn set_bytes<const N: usize>(&mut self, at: u32, bytes: [u8; N]);

    #[inline]
    fn byte(&self, at: u32) -> u8 {
        self.bytes::<1>(at)[0]
    }

    #[inline]
    fn word(&self, at: u32) -> u16 {
        u16::from_be_bytes(self.bytes(at))
    }

    #[inline]
    fn long(&self, at: u32) -> u32 {
        u32::from_be_bytes(self.bytes(at))
    }

    #[inline]
    fn set_byte(&mut self, at: u32, value: u8) {
        self.set_bytes(at, [value]);
    }

    #[inline]
    fn set_word(&mut self, at: u32, value: u16) {
        self.set_bytes(at, value.to_be_bytes());
    }

    #[inline]
    fn set_long(&mut self, at: u32, value: u32) {
        self.set_bytes(at, value.to_be_bytes());
    }

    /// Adds one to a long, and gives the sum.
    fn count(&mut self, at: u32) -> u32 {
        let count = self.long(at).wrapping_add(1);
        self.set_long(at, count);
        count
    }
}

impl BigEndian for Memory {
    #[inline]
    fn bytes<const N: usize>(&self, at: u32) -> [u8; N] {
        let bytes = self.slice(Address(at), N).first_chunk();
        bytes.copied().unwrap_or([0; N])
    }

    #[inline]
    fn set_bytes<const N: usize>(&mut self, at: u32, bytes: [u8; N]) {
        if let Some(place) = self.with_annex(Address(at)).first_chunk_mut() {
            *place = bytes;
        }
    }
}

/// The bytes up to a zero.
pub(crate) fn text(memory: &Memory, at: u32) -> Vec<u8> {
    let bytes = memory.slice(Address(at), LONGEST_TEXT).iter();
    bytes.copied().take_while(|byte| *byte != 0).collect()
}

/// Writes bytes, and a zero after them.
pub(crate) fn set_text(memory: &mut Memory, at: u32, text: &[u8]) {
    memory.write_all(Address(at), &[text, &[0]].concat());
}

pub(crate) fn set_words(memory: &mut Memory, at: u32, words: impl IntoIterator<Item = u16>) {
    for (index, word) in (0..).zip(words) {
        memory.set_word(at.wrapping_add(2 * index), word);
    }
}

pub(crate) fn set_longs(memory: &mut Memory, at: u32, longs: impl IntoIterator<Item = u32>) {
    let halves = |long: u32| [(long >> 16) as u16, long as u16];
    set_words(memory, at, longs.into_iter().flat_map(halves));
}

/// Why the processor could not make an access.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bomb {
    Bus,
    OddAddress,
}

/// Where an access of `length` bytes starts, if all of it can be made.
fn check(at: u32, length: usize, is_supervisor: bool) -> Result<u32, Bomb> {
    let start = at & ADDRESS_MASK;
    let last = u64::from(start).saturating_add(length.saturating_sub(1) as u64);
    let is_there = match start {
        _ if length == 0 => true,
        ..SYSTEM_END => is_supervisor && last < RAM_END.into(),
        SYSTEM_END..RAM_END => last < RAM_END.into(),
        CHIPS.. => is_supervisor && last <= ADDRESS_MASK.into(),
        _ => ROM.contains(&start) && last < ROM.end.into(),
    };
    is_there.then_some(start).ok_or(Bomb::Bus)
}

pub(crate) fn even(at: u32) -> Result<u32, Bomb> {
    at.is_multiple_of(2).then_some(at).ok_or(Bomb::OddAddress)
}

/// Reads at an address that a program chose.
pub(crate) fn read(
    bus: &mut Bus,
    at: u32,
    bytes: &mut [u8],
    is_supervisor: bool,
) -> Result<(), Bomb> {
    match check(at, bytes.len(), is_supervisor)? {
        start @ ..RAM_END => bytes.copy_from_slice(bus.memory.slice(Address(start), bytes.len())),
        start @ CHIPS.. => {
            for (at, byte) in (start..).zip(bytes) {
                *byte = bus.input(Port(at as u16));
            }
        }
        _ => bytes.fill(0),
    }
    Ok(())
}

/// The same for a block, whose length a program chose too.
pub(crate) fn read_block(bus: &mut Bus, at: u32, length: usize) -> Result<Vec<u8>, Bomb> {
    check(at, length, true)?;
    let mut bytes = vec![0; length];
    read(bus, at, &mut bytes, true).map(|()| bytes)
}

/// Writes at an address that a program chose.
pub(crate) fn write(bus: &mut Bus, at: u32, bytes: &[u8], is_supervisor: bool) -> Result<(), Bomb> {
    match check(at, bytes.len(), is_supervisor)? {
        start @ ..RAM_END => bus.memory.write_all(Address(start), bytes),
        start @ CHIPS.. => (start..)
            .zip(bytes)
            .for_each(|(at, byte)| bus.output(Port(at as u16), *byte)),
        _ if bytes.is_empty() => {}
        _ => return Err(Bomb::Bus),
    }
    Ok(())
}
