//! What was printed and read, as plain text for a terminal.

use emu_core::cp437;
use serde::{Deserialize, Serialize};

use super::output::MESSAGE_MARK;

/// No line of BASIC is longer.
const LINE_LIMIT: usize = 255;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Transcript {
    /// It is on its way out of the machine, and so no part of its state.
    #[serde(skip)]
    text: String,
    /// The beginning of the unfinished line.
    line: Vec<u8>,
    /// Blanks that are held back, since at the end of a line they only mark a message.
    marks: usize,
    muted: bool,
}

impl Transcript {
    pub(super) fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    pub(super) fn mute(&mut self, muted: bool) {
        self.muted = muted;
    }

    pub(super) fn add(&mut self, code: u8) {
        if self.muted {
            return;
        }
        if code == MESSAGE_MARK {
            self.marks += 1;
            return;
        }
        let marks = std::mem::take(&mut self.marks);
        if code == b'\n' {
            self.line.clear();
            return self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n(' ', marks));
        self.text.push(cp437::decode(code));
        if self.line.len() < LINE_LIMIT {
            self.line.push(code);
        }
    }

    pub(super) fn echo(&mut self, codes: &[u8]) {
        codes.iter().for_each(|&code| self.add(code));
    }

    /// Echoes a whole line of the screen, of which AUTO or EDIT may have written a part already.
    pub(super) fn echo_line(&mut self, line: &[u8]) {
        match line.strip_prefix(self.line.as_slice()) {
            Some(rest) => self.echo(rest),
            None if self.line.trim_ascii_end() == line => {}
            None => {
                self.add(b'\n');
                self.echo(line);
            }
        }
    }
}
