//! The environment: strings of the form `NAME=text` in guest memory, each ended by a zero, and a
//! zero after the last. Nothing of the host's own environment is in it.

use emu_core::{Address, Memory};

use super::{DosError, Result};

const TABLE: Address = Address(0x800);
const SIZE: usize = 1024;

pub(super) fn power_on(memory: &mut Memory) {
    memory.write_all(TABLE, b"PATH=\0COMSPEC=A:\\COMMAND.COM\0\0");
}

pub(crate) fn entries(memory: &Memory) -> impl Iterator<Item = &[u8]> {
    let strings = memory.slice(TABLE, SIZE).split(|&code| code == 0);
    strings.take_while(|entry| !entry.is_empty())
}

pub(crate) fn get<'a>(memory: &'a Memory, name: &[u8]) -> Option<&'a [u8]> {
    entries(memory).find_map(|entry| text_of(entry, name))
}

/// Removes a name, and puts it at the end unless its text is empty.
pub(crate) fn set(memory: &mut Memory, name: &[u8], text: &[u8]) -> Result<()> {
    let others = entries(memory).filter(|entry| text_of(entry, name).is_none());
    let mut table: Vec<u8> = others.flat_map(|entry| [entry, b"\0"].concat()).collect();
    if !text.is_empty() {
        table.extend([name, b"=", text, b"\0"].concat());
    }
    table.push(0);
    if table.len() > SIZE {
        return Err(DosError::InsufficientMemory);
    }
    memory.write_all(TABLE, &table);
    Ok(())
}

fn text_of<'a>(entry: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    entry.strip_prefix(name)?.strip_prefix(b"=")
}
