//! What a console has printed and read, as plain text for the host's terminal.

use serde::{Deserialize, Serialize};

/// A console's text since the host last took it. A saved state holds only whether it is muted,
/// since the text is on its way out of the machine.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Transcript {
    #[serde(skip)]
    text: String,
    is_muted: bool,
}

impl Transcript {
    pub(crate) fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    /// Keeps what is written from now on out of the transcript, or lets it in again.
    pub(crate) fn mute(&mut self, is_muted: bool) {
        self.is_muted = is_muted;
    }

    pub(crate) fn is_muted(&self) -> bool {
        self.is_muted
    }

    pub(crate) fn push(&mut self, character: char) {
        if !self.is_muted {
            self.text.push(character);
        }
    }

    /// Adds text that a console has held back. It was written earlier, so muting does not stop it.
    pub(crate) fn release(&mut self, held: &mut String) {
        self.text.push_str(held);
        held.clear();
    }

    /// Takes back the last character of an unfinished line, unless the host has it already.
    pub(crate) fn rub_out(&mut self) {
        if !self.is_muted && !self.text.ends_with('\n') {
            self.text.pop();
        }
    }
}
