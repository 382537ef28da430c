//! EDIT. Only the text to the left of the cursor is on the screen. A count may go before a key.
//!
//! | Key       | Does                                    | Key    | Does                          |
//! |-----------|-----------------------------------------|--------|-------------------------------|
//! | Space     | moves right                             | Ctrl-H | moves left                    |
//! | I         | inserts, until Escape                   | D      | deletes                       |
//! | X         | inserts at the end                      | H      | cuts the rest, and inserts    |
//! | S and key | moves to that character                 | K, key | deletes up to that character  |
//! | C and key | changes a character                     | L      | shows the rest, and goes back |
//! | Return    | shows the rest, and enters the line     | E      | enters the line               |
//! | A         | starts again with the line as it was    | Q      | gives up                      |

use serde::{Deserialize, Serialize};

use super::{Entry, Terminal, is_text, key, show_text};
use crate::basic::microsoft::text_of;

/// What the next key is taken for.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Expecting {
    /// A subcommand, or another digit of its count.
    Command {
        count: u8,
    },
    Insertion,
    Change {
        left: u8,
    },
    Target {
        count: u8,
        deletes: bool,
    },
}

const COMMAND: Expecting = Expecting::Command { count: 0 };

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Edit {
    /// What each row starts with.
    prompt: Vec<u8>,
    original: Vec<u8>,
    /// The text to the left of the cursor.
    passed: Vec<u8>,
    rest: Vec<u8>,
    room: usize,
    expecting: Expecting,
}

impl Edit {
    pub(super) fn begin(
        prompt: &[u8],
        text: &[u8],
        room: usize,
        terminal: &mut impl Terminal,
    ) -> Self {
        terminal.show(prompt);
        Self {
            prompt: prompt.into(),
            original: text.into(),
            passed: Vec::new(),
            rest: text.into(),
            room,
            expecting: COMMAND,
        }
    }

    pub(super) fn press(&mut self, key: u8, terminal: &mut impl Terminal) -> Option<Entry> {
        match std::mem::replace(&mut self.expecting, COMMAND) {
            Expecting::Command { count } if key.is_ascii_digit() => {
                let count = count.saturating_mul(10).saturating_add(key - b'0');
                self.expecting = Expecting::Command { count };
            }
            Expecting::Command { count } => return self.obey(key, count.max(1), terminal),
            Expecting::Insertion if key == key::RETURN => return self.obey(key, 1, terminal),
            Expecting::Insertion if key == key::ESCAPE => {}
            Expecting::Insertion => self.insert(key, terminal),
            Expecting::Change { left } => self.change(key, left, terminal),
            Expecting::Target { count, deletes } => {
                // The character under the cursor does not count.
                let mut places = (1..self.rest.len()).filter(|at| self.rest[*at] == key);
                let distance = places.nth(count.saturating_sub(1).into());
                let action = if deletes { Self::delete } else { Self::pass };
                action(self, distance.unwrap_or(usize::MAX), terminal);
            }
        }
        None
    }

    fn obey(&mut self, key: u8, count: u8, terminal: &mut impl Terminal) -> Option<Entry> {
        match key.to_ascii_uppercase() {
            b' ' => self.pass(count.into(), terminal),
            key::BACKSPACE | key::DELETE => {
                for _ in 0..count {
                    let last = self.passed.pop()?;
                    terminal.rub_out(last);
                    self.rest.insert(0, last);
                }
            }
            b'D' => self.delete(count.into(), terminal),
            key @ (b'I' | b'X' | b'H') => {
                match key {
                    b'X' => self.pass(usize::MAX, terminal),
                    b'H' => self.rest.clear(),
                    _ => {}
                }
                self.expecting = Expecting::Insertion;
            }
            b'C' if self.rest.is_empty() => {}
            b'C' => self.expecting = Expecting::Change { left: count },
            key @ (b'S' | b'K') => {
                let deletes = key == b'K';
                self.expecting = Expecting::Target { count, deletes };
            }
            b'L' => {
                self.pass(usize::MAX, terminal);
                self.start_row(self.passed.clone(), terminal);
            }
            b'A' => self.start_row(self.original.clone(), terminal),
            key @ (key::RETURN | b'E') => {
                if key == key::RETURN {
                    self.pass(usize::MAX, terminal);
                }
                terminal.new_line();
                return Some(Entry::Line(text_of(
                    [&self.passed[..], &self.rest].concat(),
                )));
            }
            b'Q' => {
                terminal.new_line();
                return Some(Entry::Quit);
            }
            _ => terminal.ring_bell(),
        }
        None
    }

    fn start_row(&mut self, text: Vec<u8>, terminal: &mut impl Terminal) {
        (self.passed, self.rest) = (Vec::new(), text);
        terminal.new_line();
        terminal.show(&self.prompt);
    }

    fn take(&mut self, count: usize) -> Vec<u8> {
        self.rest.drain(..count.min(self.rest.len())).collect()
    }

    fn pass(&mut self, count: usize, terminal: &mut impl Terminal) {
        let text = self.take(count);
        show_text(&text, terminal);
        self.passed.extend(text);
    }

    fn delete<T: Terminal>(&mut self, count: usize, terminal: &mut T) {
        let text = self.take(count);
        if !text.is_empty() {
            let mark = [T::DELETION_MARK];
            show_text(&[&mark, &text[..], &mark].concat(), terminal);
        }
    }

    fn insert(&mut self, key: u8, terminal: &mut impl Terminal) {
        self.expecting = Expecting::Insertion;
        match key {
            key::BACKSPACE => {
                if let Some(last) = self.passed.pop() {
                    terminal.rub_out(last);
                }
            }
            // As on paper, each character that is taken back leaves an underscore.
            key::DELETE | b'_' => {
                if self.passed.pop().is_some() {
                    terminal.show(b"_");
                }
            }
            _ if !is_text(key) || self.passed.len() + self.rest.len() >= self.room => {
                terminal.ring_bell();
            }
            _ => {
                self.rest.insert(0, key);
                self.pass(1, terminal);
            }
        }
    }

    fn change(&mut self, key: u8, mut left: u8, terminal: &mut impl Terminal) {
        match self.rest.first_mut().filter(|_| is_text(key)) {
            Some(character) => {
                *character = key;
                self.pass(1, terminal);
                left = left.saturating_sub(1);
            }
            None => terminal.ring_bell(),
        }
        if left > 0 && !self.rest.is_empty() {
            self.expecting = Expecting::Change { left };
        }
    }
}
