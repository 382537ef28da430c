//! Objects that a routine of the application's draws (USERBLK). The firmware cannot call one in the
//! middle of a tree, so it lays down a block for each (PARMBLK), and the processor takes them up
//! before the application goes on.

use emu_core::{Address, Memory};

use super::Object;
use crate::os::tos::access::BigEndian;
use crate::os::tos::aes::QUEUE;
use crate::os::tos::processor::Hook;
use crate::os::tos::vdi::Area;

/// The count of entries. Each is the routine's address and its block.
const COUNT: u32 = QUEUE.start;
const FIRST: u32 = COUNT + 2;
const ENTRY_SIZE: u32 = 34;
const CAPACITY: u32 = (QUEUE.end - FIRST) / ENTRY_SIZE;

fn count(memory: &Memory) -> u32 {
    CAPACITY.min(memory.word(COUNT).into())
}

impl Object {
    /// Asks for it to be drawn, now that it has come from an earlier state.
    pub(super) fn queue(self, memory: &mut Memory, earlier: u16, area: Area, clip: Area) {
        let (place, block) = (count(memory), self.specification(memory));
        let areas = [area, clip]
            .map(|it| [it.min.x, it.min.y, it.size().x, it.size().y].map(|word| word as u16));
        let words = [
            &[self.index as u16, earlier, self.state(memory)],
            areas.as_flattened(),
        ]
        .concat();
        let words: Vec<u8> = words.into_iter().flat_map(u16::to_be_bytes).collect();
        let [routine, parameter] =
            [0, 4].map(|offset| memory.bytes::<4>(block.wrapping_add(offset)));
        if place < CAPACITY {
            let entry = [&routine[..], &self.tree.to_be_bytes(), &words, &parameter].concat();
            memory.write_all(Address(FIRST + place * ENTRY_SIZE), &entry);
            memory.set_word(COUNT, place as u16 + 1);
        }
    }
}

pub(in crate::os::tos) fn any_wait(memory: &Memory) -> bool {
    count(memory) > 0
}

/// The calls that are waiting.
pub(in crate::os::tos) fn take(memory: &mut Memory) -> Vec<Hook> {
    let entries = (0..count(memory)).map(|place| FIRST + place * ENTRY_SIZE);
    let calls = entries
        .filter_map(|at| Hook::at(memory, at, [0, 0, at + 4]))
        .collect();
    memory.set_word(COUNT, 0);
    calls
}
