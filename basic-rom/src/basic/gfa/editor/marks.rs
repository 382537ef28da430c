//! Places to come back to. Control with 1 to 6 sets one, and Alternate with any digit goes to one.

use serde::{Deserialize, Serialize};

use super::Editor;
use crate::basic::gfa::Rom;

// Those that the editor sets by itself.
pub(super) const CHANGED: usize = 0;
pub(super) const LEFT: usize = 7;
pub(super) const ENTERED: usize = 8;
pub(super) const SEARCHED: usize = 9;

/// The line and the column of each digit.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Marks([(usize, usize); 10]);

impl Marks {
    pub(super) fn lines_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        self.0.iter_mut().map(|(line, _)| line)
    }
}

impl Editor {
    pub(super) fn set_mark(&mut self, digit: usize) {
        self.marks.0[digit] = (self.line, self.column);
    }

    pub(super) fn go_to_mark(&mut self, rom: &mut Rom, digit: usize) {
        let (line, column) = self.marks.0[digit];
        if self.go_to(rom, line) {
            self.column = column;
        }
    }
}
