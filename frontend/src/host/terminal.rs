//! Standard output and standard error, made safe for text that comes from a guest or a file.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Write};

use anyhow::{Context, Result};

/// The exit status for wrong options or a file that cannot be used.
pub(crate) const UNUSABLE: u8 = 2;

/// Whether a terminal would obey it, beyond a tab or a line end.
fn is_command(character: char) -> bool {
    character.is_control() && character != '\n' && character != '\t'
}

/// Writes text without its control codes. Gives false once nobody reads any more, as after `| head`.
pub(crate) fn print(text: &str) -> Result<bool> {
    let mut output = io::stdout().lock();
    let written = output.write_all(text.replace(is_command, "").as_bytes());
    match written.and_then(|()| output.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        result => result.map(|()| true).context("standard output"),
    }
}

/// Writes to standard error. A control code is shown as `?`, since it may be part of a name.
pub(crate) fn alert(text: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = io::stderr().write_all(text.replace(is_command, "?").as_bytes());
}

/// Writes a line of Beige's own to standard error.
pub(crate) fn warn(message: &str) {
    alert(&format!("beige: {}\n", one_line(message)));
}

/// The text with `?` for each line end, so that a name in it cannot pass for another message.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(['\n', '\u{2028}', '\u{2029}'], "?")
}

/// The bytes as they are, unless the file that they are for is a terminal.
pub(crate) fn fit_for<'a>(file: &File, bytes: &'a [u8]) -> Cow<'a, [u8]> {
    match file.is_terminal() {
        true => (String::from_utf8_lossy(bytes)
            .replace(is_command, "")
            .into_bytes())
        .into(),
        false => bytes.into(),
    }
}
