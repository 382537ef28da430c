//! The soft switches of the picture, and the second text page of the 80-column card.
//!
//! | Off   | On    | Bit 7 of | Switch                                                      |
//! |-------|-------|----------|-------------------------------------------------------------|
//! | E000h | E001h | E018h    | 80STORE: PAGE2 chooses the card's text page, and no picture |
//! | E00Ch | E00Dh | E01Fh    | 80COL: the card's page fills the even columns               |
//! | E00Eh | E00Fh | E01Eh    | ALTCHAR: inverse small letters in place of flashing ones    |
//! | E050h | E051h | E01Ah    | TEXT                                                        |
//! | E052h | E053h | E01Bh    | MIXED: four rows of text under the graphics                 |
//! | E054h | E055h | E01Ch    | PAGE2                                                       |
//! | E056h | E057h | E01Dh    | HIRES                                                       |
//!
//! The first three take a write, and the others any access. Bit 7 of E019h is 0 between frames.

use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

pub(super) const TEXT_PAGE: Address = Address(0xF400);
pub(super) const TEXT_PAGE_SIZE: usize = 0x400;
const LINE_HERTZ: u32 = 15_700;
const LINES_IN_FRAME: u64 = 262;
pub(super) const VISIBLE_LINES: usize = 192;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Switch {
    Store80,
    Columns80,
    Alternate,
    Text,
    Mixed,
    Page2,
    HiRes,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Video {
    /// A bit for each [`Switch`].
    switches: u8,
    /// Of the two text pages that share an address, the one that is not there now.
    #[serde(with = "serde_bytes")]
    banked_out: [u8; TEXT_PAGE_SIZE],
}

impl Default for Video {
    fn default() -> Self {
        Self {
            switches: 1 << Switch::Text as u8,
            banked_out: [0; _],
        }
    }
}

impl Video {
    pub(crate) fn is_on(&self, switch: Switch) -> bool {
        self.switches & 1 << switch as u8 != 0
    }

    pub(crate) fn set(&mut self, switch: Switch, on: bool, memory: &mut Memory) {
        let before = self.card_is_banked_in();
        self.switches = self.switches & !(1 << switch as u8) | u8::from(on) << switch as u8;
        if self.card_is_banked_in() != before {
            let page = memory.slice_mut(TEXT_PAGE, TEXT_PAGE_SIZE);
            page.swap_with_slice(&mut self.banked_out);
        }
    }

    pub(crate) fn is_drawing(now: Time) -> bool {
        now.ticks(LINE_HERTZ) % LINES_IN_FRAME < VISIBLE_LINES as u64
    }

    pub(super) fn card_is_banked_in(&self) -> bool {
        self.is_on(Switch::Store80) && self.is_on(Switch::Page2)
    }

    pub(super) fn shows_page_2(&self) -> bool {
        self.is_on(Switch::Page2) && !self.is_on(Switch::Store80)
    }

    pub(super) fn text_page(&self) -> Address {
        TEXT_PAGE + u32::from(self.shows_page_2()) * TEXT_PAGE_SIZE as u32
    }

    /// The Apple's own text page that is shown, and the card's.
    pub(super) fn text_pages<'a>(&'a self, memory: &'a Memory) -> [&'a [u8]; 2] {
        let addressed = memory.slice(self.text_page(), TEXT_PAGE_SIZE);
        match self.card_is_banked_in() {
            true => [&self.banked_out, addressed],
            false => [addressed, &self.banked_out],
        }
    }
}
