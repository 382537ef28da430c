//! The screen and keyboard as BASIC uses them.
//!
//! The characters are in video memory and nowhere else. The console adds what the original kept
//! beside them: where the cursor is, how long each row is, and which rows make one logical line.

mod colours;
mod cursor;
mod editor;
mod function_keys;
mod keys;
mod line;
mod mode;
mod output;
mod palettes;
mod rows;
mod transcript;
mod window;

use emu_core::{Address, Bus};
use serde::{Deserialize, Serialize};

use super::DATA_SEGMENT;
use crate::os::pc::bios::keyboard;
use crate::os::pc::bios::video::{self, Position};

pub(crate) use editor::{Edit, Purpose};
use mode::Screen;
pub(crate) use mode::ScreenRequest;

/// The attribute of what is printed. In a picture it is the colour.
const ATTRIBUTE: Address = Address::segmented(DATA_SEGMENT, 0x4E);

const ENDLESS: u8 = 255;
const ROWS: u8 = 25;
/// The row of the function keys, which never scrolls.
const KEY_ROW: u8 = ROWS - 1;

/// The state of the screen driver, the screen editor and the keyboard driver.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Console {
    screen: Screen,
    has_colour: bool,
    active_page: u8,
    palettes: palettes::Palettes,
    width: u8,
    /// `WIDTH 255`: PRINT begins no new line of its own accord.
    is_endless: bool,
    /// The first and the last row of the text window.
    top: u8,
    bottom: u8,
    /// VIEW PRINT has named rows. That keeps LOCATE out of the last row, even in a later mode.
    #[serde(default)]
    has_named_rows: bool,
    /// The palette of SCREEN 1 is bright until COLOR picks one.
    #[serde(default)]
    has_first_palette: bool,
    /// After a character in the last column, the column is `width` until the next one wraps.
    cursor: Position,
    rows: [rows::Row; ROWS as usize],
    marks: rows::Marks,
    bell: bool,
    /// Ctrl-PrtSc: the printer gets what the screen gets.
    prints_too: bool,
    editing: Option<editor::Editing>,
    cursors: cursor::Cursors,
    function_keys: function_keys::FunctionKeys,
    keys: keys::Keys,
    transcript: transcript::ScreenTranscript,
}

impl Console {
    /// Starts afresh with an empty screen of 80 columns. The function keys are not shown, as when
    /// the original is given a program to run.
    pub(crate) fn start(&mut self, bus: &mut Bus) {
        *self = Self {
            has_colour: true,
            width: 80,
            transcript: std::mem::take(&mut self.transcript),
            ..Self::default()
        };
        video::start(bus);
        keyboard::start(&mut bus.memory);
        self.drop_soft_key(&mut bus.memory);
        self.enter(bus, Screen::Text);
    }

    /// The width that PRINT fits its items to.
    pub(crate) fn width(&self) -> u8 {
        if self.is_endless { ENDLESS } else { self.width }
    }

    /// The column as PRINT counts it for zones, TAB and fitting an item: from 0, and short of the width.
    pub(crate) fn column(&self) -> u8 {
        self.cursor.column.min(self.width.saturating_sub(1))
    }

    /// `POS`: the column of the next character, from 1.
    pub(crate) fn next_column(&self) -> u8 {
        if self.is_row_full() {
            1
        } else {
            self.cursor.column + 1
        }
    }

    /// `CSRLIN`: the row of the next character, from 1.
    pub(crate) fn next_row(&self) -> u8 {
        self.cursor.row + 1 + u8::from(self.is_row_full() && self.cursor.row < self.bottom)
    }

    /// Whether the bell was to ring since the last call.
    pub(crate) fn take_bell(&mut self) -> bool {
        std::mem::take(&mut self.bell)
    }

    /// Takes what was printed, and the echo of what was read, since the last call.
    pub(crate) fn take_transcript(&mut self) -> String {
        self.transcript.text.take()
    }

    /// Keeps what is written from now on out of the transcript, or lets it in again.
    pub(crate) fn mute(&mut self, muted: bool) {
        self.transcript.text.mute(muted);
    }

    fn is_row_full(&self) -> bool {
        self.cursor.column >= self.width
    }
}
