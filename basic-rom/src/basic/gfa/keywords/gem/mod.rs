//! The keywords for GEM's menus, windows and application services, and the RAM in which they work.

pub(super) mod arrays;
pub(super) mod functions;
pub(super) mod menus;
pub(super) mod windows;

use std::ops::Range;

use emu_core::Address;

use crate::basic::gfa::Rom;
use crate::os::tos::access::BigEndian;
use crate::os::tos::aes::{OWN_END, QUEUE, messages};

pub(in crate::basic::gfa) use menus::Menus;

/// The parameter block, and what it points to.
const BLOCK: u32 = OWN_END;
const CONTROL: u32 = BLOCK + 0x20;
const GLOBAL: u32 = BLOCK + 0x40;
const WORDS_IN: u32 = BLOCK + 0x60;
const WORDS_OUT: u32 = BLOCK + 0xA0;
const ADDRESSES_IN: u32 = BLOCK + 0xC0;
const ADDRESSES_OUT: u32 = BLOCK + 0xE0;
/// MENU(0), which MENU(1) to MENU(15) follow.
const MENU_WORDS: u32 = BLOCK + 0x100;
const MESSAGE: u32 = MENU_WORDS + 2;
const WINDOW_TABLE: u32 = BLOCK + 0x140;
/// The title and the line of information of each window.
const WINDOW_TEXTS: u32 = BLOCK + 0x200;
/// The strings of a call lie here while it lasts.
const TEXTS: [u32; 2] = [BLOCK + 0x600, BLOCK + 0x1700];
const LONGEST_TEXT: usize = 0x1000;
const MENU_TREE: Range<u32> = BLOCK + 0x2800..QUEUE.start;

impl Rom<'_> {
    /// Sets all of it up as a new application finds it.
    pub(in crate::basic::gfa) fn start_gem(&mut self) {
        self.tos.aes.start_afresh();
        let memory = &mut self.bus.memory;
        memory
            .slice_mut(Address(BLOCK), (TEXTS[0] - BLOCK) as usize)
            .fill(0);
        let arrays = [
            CONTROL,
            GLOBAL,
            WORDS_IN,
            WORDS_OUT,
            ADDRESSES_IN,
            ADDRESSES_OUT,
        ];
        for (at, array) in (BLOCK..).step_by(4).zip(arrays) {
            memory.set_long(at, array);
        }
        messages::greet(self.bus, GLOBAL);
        self.set_up_windows();
    }
}
