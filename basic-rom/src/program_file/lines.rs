//! Cutting a text at its line ends.

/// What ends a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LineEnd {
    /// CR, CR LF, or the end of the text.
    Return,
    LineFeed,
    /// LF CR, with which Microsoft's BASICs save a line that goes on in the next row.
    Continuation,
}

/// Each line, and how it ends.
pub(super) fn split(mut text: &[u8]) -> impl Iterator<Item = (&[u8], LineEnd)> {
    std::iter::from_fn(move || {
        text.first()?;
        let length = text.iter().position(|code| b"\r\n".contains(code));
        let line = text.split_off(..length.unwrap_or(text.len()))?;
        let (end, rest) = match text {
            [b'\n', b'\r', rest @ ..] => (LineEnd::Continuation, rest),
            [b'\n', rest @ ..] => (LineEnd::LineFeed, rest),
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] | rest => (LineEnd::Return, rest),
        };
        text = rest;
        Some((line, end))
    })
}
