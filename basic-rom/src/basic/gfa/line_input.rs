//! Typing a line, for INPUT and in direct mode.

use emu_core::atari;
use serde::{Deserialize, Serialize};

use super::channels::SCREEN;
use super::{Halt, Outcome, Rom, Wait};
use crate::os::tos::{Console, MOST_KEYS_AT_ONCE};

pub(super) const LONGEST_LINE: usize = 255;
const REMEMBERED_COMMANDS: usize = 8;
// Scan codes.
const UP: u8 = 0x48;
const DOWN: u8 = 0x50;
const UNDO: u8 = 0x61;
const LEFT: u8 = 0x4B;
const RIGHT: u8 = 0x4D;
const INSERT: u8 = 0x52;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct LineInput {
    text: Vec<u8>,
    cursor: usize,
    overwrites: bool,
    /// How many commands back the text was recalled from.
    #[serde(default)]
    recalled: usize,
}

impl Rom<'_> {
    /// A line of at most `limit` characters, which starts out as `given`.
    pub(super) fn type_line(&mut self, given: &[u8], limit: usize) -> Outcome<Vec<u8>> {
        self.type_after(&[], given, limit)
    }

    /// A direct command. The arrows and Undo recall those before it.
    pub(super) fn type_command(&mut self, history: &mut Vec<Vec<u8>>) -> Outcome<Vec<u8>> {
        let command = self.type_after(history, b"", LONGEST_LINE)?;
        if !command.is_empty() {
            history.insert(0, command.clone());
            history.truncate(REMEMBERED_COMMANDS);
        }
        Ok(command)
    }

    fn type_after(&mut self, history: &[Vec<u8>], given: &[u8], limit: usize) -> Outcome<Vec<u8>> {
        self.tos.console.transcript.mute(true);
        let mut line = self.basic.typing.take().unwrap_or_else(|| {
            let text = given[..given.len().min(limit)].to_vec();
            text.iter()
                .for_each(|code| self.tos.console.write_raw(self.bus, *code));
            self.tos.console.write(self.bus, b"\x1Be");
            LineInput {
                cursor: text.len(),
                text,
                ..LineInput::default()
            }
        });
        line.cursor = line.cursor.min(line.text.len());
        let mut is_entered = false;
        for _ in 0..MOST_KEYS_AT_ONCE {
            match self.tos.keyboard.take(self.bus).map(u32::to_be_bytes) {
                None => break,
                Some([.., b'\r']) => {
                    is_entered = true;
                    break;
                }
                Some([_, scan_code, _, code]) => {
                    self.edit(&mut line, (scan_code, code), limit, history)
                }
            }
        }
        self.tos.console.transcript.mute(false);
        if !is_entered {
            self.basic.typing = Some(line);
            return Err(Halt::Wait(Wait::Key));
        }
        self.move_cursor(line.cursor, line.text.len());
        line.text
            .iter()
            .for_each(|code| self.tos.console.note(atari::decode(*code)));
        self.tos.console.write(self.bus, b"\x1Bf");
        self.write(SCREEN, b"\r\n")?;
        Ok(line.text)
    }

    fn edit(
        &mut self,
        line: &mut LineInput,
        (scan_code, code): (u8, u8),
        limit: usize,
        history: &[Vec<u8>],
    ) {
        let (before, old) = (line.cursor, line.text.clone());
        let is_inside = line.cursor < old.len();
        match (scan_code, code) {
            (LEFT, 0) => line.cursor = before.saturating_sub(1),
            (RIGHT, 0) if is_inside => line.cursor += 1,
            (UP | DOWN | UNDO, 0) if !history.is_empty() => {
                line.recalled = match scan_code {
                    UP => history.len().min(line.recalled + 1),
                    DOWN => line.recalled.saturating_sub(1),
                    _ => 1,
                };
                line.text = history
                    .get(line.recalled.wrapping_sub(1))
                    .cloned()
                    .unwrap_or_default();
                line.cursor = line.text.len();
            }
            (INSERT, 0) => line.overwrites ^= true,
            (_, 8) if before > 0 => {
                line.cursor -= 1;
                line.text.remove(line.cursor);
            }
            (_, 0x7F) if is_inside => drop(line.text.remove(before)),
            (_, 0x1B) => (line.text, line.cursor) = (Vec::new(), 0),
            (_, ..b' ' | 0x7F) => {}
            _ if line.overwrites && is_inside => {
                (line.text[before], line.cursor) = (code, before + 1)
            }
            _ if old.len() < limit => {
                line.text.insert(before, code);
                line.cursor += 1;
            }
            _ => {}
        }
        let same = old
            .iter()
            .zip(&line.text)
            .take_while(|(old, new)| old == new)
            .count();
        let end = old.len().max(line.text.len());
        self.move_cursor(before, same);
        for index in same..end {
            self.tos
                .console
                .write_raw(self.bus, line.text.get(index).copied().unwrap_or(b' '));
        }
        self.move_cursor(end, line.cursor);
    }

    /// From one place in the line to another.
    fn move_cursor(&mut self, from: usize, to: usize) {
        let memory = &mut self.bus.memory;
        let ((column, row), columns) = (Console::cursor(memory), Console::columns(memory));
        let cell = (row * columns + column + to).saturating_sub(from);
        self.tos
            .console
            .locate(memory, cell % columns, cell / columns);
    }
}
