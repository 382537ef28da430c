//! The editor, on the machine's own screen.

mod commands;
mod display;
mod files;
mod format;
mod marks;
mod moves;

use serde::{Deserialize, Serialize};

use super::Rom;
use super::program::Line;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_BUTTONS, MOUSE_X, MOUSE_Y};
use commands::{Command, Question};
use display::{Covered, MENU_ROWS};
use marks::Marks;

/// Where the editor hands the machine over to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Leave {
    /// Variables and events do not outlast a change of the program.
    Direct {
        is_changed: bool,
    },
    Run,
    Quit,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Editor {
    /// The cursor's line, which may be the one after the last, and its place in it.
    line: usize,
    column: usize,
    /// The first line on the screen.
    top: usize,
    /// The cursor's line while it is being changed. It goes into the program when it is left.
    draft: Option<Vec<u8>>,
    overwrites: bool,
    /// The block's first line, and the one after its last.
    block: (Option<usize>, Option<usize>),
    deleted_line: Option<Line>,
    deleted_text: Vec<u8>,
    wanted: Vec<u8>,
    replacement: Vec<u8>,
    /// What is being asked in place of the menu, and the answer so far.
    question: Option<(Question, Vec<u8>)>,
    message: Option<String>,
    /// The program's own screen, while the editor's is in its place.
    covered: Option<Covered>,
    was_clicked: bool,
    /// Whether the program has been changed since the editor was last left.
    has_changed_program: bool,
    /// Whether it started the program, and so takes over when that ends.
    pub(super) awaits_program: bool,
    #[serde(default)]
    marks: Marks,
    /// Whether high resolution has 48 lines of the program.
    #[serde(default)]
    has_small_text: bool,
    /// Whether the keypad moves the cursor without Control.
    #[serde(default)]
    keypad_moves: bool,
    /// Whether a variable that the program does not have yet is asked about.
    #[serde(default)]
    checks_names: bool,
    /// The time on the screen, as GEMDOS packs it.
    #[serde(default)]
    shown_time: u16,
}

impl Editor {
    /// Has the cursor at a line that failed, with the reason, when the editor next shows.
    pub(super) fn point_at(&mut self, line: u32, message: String) {
        (self.line, self.column, self.message) = (line as usize, 0, Some(message));
    }

    pub(super) fn has_draft(&self) -> bool {
        self.draft.is_some()
    }

    /// The program's lines, with the one that is being changed as it stands.
    pub(super) fn with_draft(&self, lines: &[Line]) -> Vec<Line> {
        let mut lines = lines.to_vec();
        match (&self.draft, lines.get_mut(self.line)) {
            (Some(draft), Some(line)) => line.text.clone_from(draft),
            (Some(draft), None) => lines.push(Line::new(draft.clone())),
            (None, _) => {}
        }
        lines
    }

    /// Takes the screen. Until then, the program's stays, and the first key or click only does this.
    pub(super) fn show(&mut self, rom: &mut Rom) {
        self.covered.get_or_insert_with(|| Covered::take(rom));
        rom.tos.gem.pointer.reset();
        rom.keep_inlines();
        self.line = self.line.min(rom.basic.program.lines.len());
        self.set_mark(marks::ENTERED);
        self.draw(rom);
    }

    /// Gives the screen back.
    pub(super) fn hide(&mut self, rom: &mut Rom) {
        if let Some(covered) = self.covered.take() {
            covered.restore(rom);
        }
    }

    /// Takes the keys and the click that have come.
    pub(super) fn work(&mut self, rom: &mut Rom) -> Option<Leave> {
        let is_selecting = self.wanted_file().is_some();
        if self.covered.is_some()
            && !is_selecting
            && self.shown_time != rom.tos.calendar.now(rom.bus).time
        {
            self.draw_menu(rom);
        }
        let is_clicked = rom.bus.memory.word(MOUSE_BUTTONS) & 1 != 0;
        let is_new_click = !std::mem::replace(&mut self.was_clicked, is_clicked) && is_clicked;
        if self.select_file(rom) {
            return None;
        }
        let key = if is_new_click {
            None
        } else {
            Some(rom.tos.keyboard.take(rom.bus)?)
        };
        if self.covered.is_none() {
            self.show(rom);
            return None;
        }
        self.message = None;
        let leave = match key {
            Some(key) => self.key(rom, key),
            None => self.click(rom),
        };
        match leave {
            Some(leave) => {
                (self.has_changed_program, self.awaits_program) = (false, leave == Leave::Run);
                self.set_mark(marks::LEFT);
                self.hide(rom);
            }
            None if self.covered.is_some() => {
                self.draw(rom);
                self.select_file(rom);
            }
            None => {}
        }
        leave
    }

    fn click(&mut self, rom: &mut Rom) -> Option<Leave> {
        let [x, y] = [MOUSE_X, MOUSE_Y].map(|at| usize::from(rom.bus.memory.word(at)));
        let (column, row) = self.cell_at(rom, x, y);
        match self.question.take() {
            Some((question, _)) if row == 1 => return self.choose(rom, question, column),
            _ if row < MENU_ROWS => return self.command(rom, Command::in_menu(column, row)),
            _ => {}
        }
        let line = self.visible_lines(rom).nth(row - MENU_ROWS);
        if self.go_to(rom, line.unwrap_or(usize::MAX)) {
            self.column = column;
        }
        None
    }
}
