//! Reading a line on a terminal that can only print and rub out, as the 8-bit BASICs do.
//!
//! | Key            | While a line is typed                       |
//! |----------------|---------------------------------------------|
//! | Return         | enters it                                   |
//! | Ctrl-H, Delete | rubs out a character                        |
//! | Ctrl-U, Ctrl-X | throws it away                              |
//! | Ctrl-R         | shows it again                              |
//! | Ctrl-J         | goes on with it on the next row             |
//! | Ctrl-A         | changes it with the subcommands of `edit`   |
//! | Ctrl-C         | breaks                                      |

mod edit;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use super::{Dialect, Halt, LineKind, Outcome, Rom, Text, Wait, text_of};
use edit::Edit;

/// The ASCII codes that the editor obeys. A machine with other keys translates them.
pub(crate) mod key {
    pub(crate) const EDIT: u8 = 0x01;
    pub(crate) const BREAK: u8 = 0x03;
    pub(crate) const BELL: u8 = 0x07;
    pub(crate) const BACKSPACE: u8 = 0x08;
    pub(crate) const TAB: u8 = 0x09;
    pub(crate) const LINE_FEED: u8 = 0x0A;
    pub(crate) const RETURN: u8 = 0x0D;
    pub(crate) const RETYPE: u8 = 0x12;
    pub(crate) const KILL: u8 = 0x15;
    pub(crate) const CANCEL: u8 = 0x18;
    pub(crate) const ESCAPE: u8 = 0x1B;
    pub(crate) const DELETE: u8 = 0x7F;
}

/// The most characters in a line, with its number.
const LONGEST: usize = 255;

/// What the editor shows its work on.
pub(crate) trait Terminal {
    /// What stands on either side of the text that an edit has deleted.
    const DELETION_MARK: u8;

    /// Prints characters, of which a tab and a bell may be some.
    fn show(&mut self, text: &[u8]);

    fn new_line(&mut self);

    /// Blanks the character before the cursor, and moves there.
    fn rub_out(&mut self, character: u8);

    fn ring_bell(&mut self);

    /// Shows that a control key has ended or thrown away the line.
    fn show_control(&mut self, key: u8);
}

/// How a line ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "it is made once a line")]
pub(crate) enum Entry {
    Line(Text),
    Break,
    /// An edit was given up, and the prompt should come back.
    Quit,
}

impl Entry {
    /// What [`Dialect::read_line`] makes of it.
    pub(crate) fn outcome<D: Dialect>(self, rom: &mut Rom<D>) -> Outcome<Text> {
        match self {
            Self::Line(text) => Ok(text),
            Self::Break => Err(Halt::Break),
            Self::Quit => {
                rom.ready();
                Wait::Until(rom.bus.now()).into()
            }
        }
    }
}

/// A line that is being typed or changed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Teletype {
    /// The line number that goes before the text, with the blank or mark after it.
    number: Vec<u8>,
    text: Vec<u8>,
    edit: Option<Edit>,
    /// Return does not end the row: `INPUT;`.
    stays_in_row: bool,
}

impl Teletype {
    /// Starts a line at the cursor.
    pub(crate) fn begin(kind: LineKind, terminal: &mut impl Terminal) -> Self {
        let mut line = Self::default();
        match kind {
            LineKind::Command => {}
            LineKind::Answer { ends_line } => line.stays_in_row = !ends_line,
            LineKind::Numbered { number, taken } => {
                terminal.show(format!("{number}{}", if taken { '*' } else { ' ' }).as_bytes());
                // The prompt drops this mark. A blank would join a digit to the number.
                line.number = format!("{number}*").into();
            }
            LineKind::Edit { text, .. } => {
                let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
                let (number, text) = text.split_at(digits);
                line.number = [number, b" "].concat();
                let text = text.strip_prefix(b" ").unwrap_or(text);
                line.edit = Some(Edit::begin(&line.number, text, line.room(), terminal));
            }
        }
        line
    }

    /// Obeys a key. The line is over when there is an answer.
    pub(crate) fn press(&mut self, key: u8, terminal: &mut impl Terminal) -> Option<Entry> {
        if key == key::BREAK {
            terminal.show_control(key);
            return Some(Entry::Break);
        }
        match &mut self.edit {
            Some(edit) => Some(match edit.press(key, terminal)? {
                Entry::Line(text) => self.entry(&text),
                Entry::Quit if self.number.is_empty() => self.entry(&[]),
                other => other,
            }),
            None => self.type_key(key, terminal),
        }
    }

    fn type_key(&mut self, key: u8, terminal: &mut impl Terminal) -> Option<Entry> {
        match key {
            // A Return straight after a line feed belongs to it.
            key::RETURN if self.text.last() == Some(&key::LINE_FEED) => {
                self.text.push(key::RETURN);
            }
            key::RETURN => {
                if !self.stays_in_row {
                    terminal.new_line();
                }
                let mut previous = 0;
                self.text.retain(|&byte| {
                    (std::mem::replace(&mut previous, byte), byte) != (key::LINE_FEED, key::RETURN)
                });
                return Some(self.entry(&self.text));
            }
            key::BACKSPACE | key::DELETE => {
                if let Some(last) = self.text.pop() {
                    terminal.rub_out(last);
                }
            }
            key::KILL | key::CANCEL => {
                self.text.clear();
                terminal.show_control(key);
            }
            key::RETYPE => {
                terminal.new_line();
                show_text(&self.text, terminal);
            }
            key::EDIT => {
                terminal.new_line();
                self.edit = Some(Edit::begin(b"! ", &self.text, self.room(), terminal));
            }
            _ if !is_text(key) => {}
            _ if self.text.len() >= self.room() => terminal.ring_bell(),
            _ => {
                self.text.push(key);
                show_text(&[key], terminal);
            }
        }
        None
    }

    fn room(&self) -> usize {
        LONGEST.saturating_sub(self.number.len())
    }

    fn entry(&self, text: &[u8]) -> Entry {
        Entry::Line(text_of([&self.number, text].concat()))
    }
}

/// Whether a key can be part of a line.
fn is_text(key: u8) -> bool {
    !key.is_ascii_control() || matches!(key, key::BELL | key::TAB | key::LINE_FEED)
}

/// Prints a line's text, in which a line feed starts a new row.
pub(crate) fn show_text(text: &[u8], terminal: &mut impl Terminal) {
    for (index, row) in text.split(|byte| *byte == key::LINE_FEED).enumerate() {
        if index > 0 {
            terminal.new_line();
        }
        terminal.show(row);
    }
}
