//! Fills the transcript from the screen, where a line may be written in parts and end in a mark.

use emu_core::cp437;
use serde::{Deserialize, Serialize};

use super::output::MESSAGE_MARK;
use crate::os::transcript::Transcript;

/// No line of BASIC is longer.
const LINE_LIMIT: usize = 255;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct ScreenTranscript {
    /// The beginning of the unfinished line.
    line: Vec<u8>,
    /// Blanks that are held back, since at the end of a line they only mark a message.
    marks: usize,
    #[serde(rename = "muted")]
    pub(super) text: Transcript,
}

impl ScreenTranscript {
    pub(super) fn add(&mut self, code: u8) {
        if self.text.is_muted() {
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
        (0..marks).for_each(|_| self.text.push(' '));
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
