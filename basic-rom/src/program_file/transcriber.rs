//! From Unicode to a machine's codes, undoing what word processors and web pages do to a listing.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

const QUOTES: [char; 6] = ['“', '”', '„', '‟', '″', '＂'];
const APOSTROPHES: [char; 5] = ['‘', '’', '‚', '‛', '′'];
const DASHES: [char; 5] = ['−', '–', '—', '‐', '‑'];
const INVISIBLE: [char; 6] = [
    '\u{AD}', '\u{200B}', '\u{200C}', '\u{200D}', '\u{2060}', '\u{FEFF}',
];

/// What the text so far has ended in.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Code,
    /// A string that `"` opened. A typographic quote in it is taken to be part of it.
    PlainString,
    TypographicString,
}

/// Turns text into a machine's codes, piece by piece.
pub struct Transcriber {
    encode: fn(char) -> Option<u8>,
    within: Within,
    /// The first character that had to become something else.
    change: Option<(char, String)>,
}

impl Transcriber {
    /// For the machine that has these characters.
    pub fn new(encode: fn(char) -> Option<u8>) -> Self {
        Self {
            encode,
            within: Within::Code,
            change: None,
        }
    }

    /// The codes of the next piece. A character that the machine lacks becomes the most like one.
    pub fn codes(&mut self, text: &str) -> Vec<u8> {
        let text: String = text.nfc().collect();
        let mut codes = Vec::with_capacity(text.len());
        for line in text.split_inclusive('\r') {
            let last_plain_quote = line.rfind('"');
            for (at, character) in line.char_indices() {
                self.add(character, last_plain_quote > Some(at), &mut codes);
            }
        }
        codes
    }

    /// In words, the first character since the last call that the machine lacked.
    pub fn take_change(&mut self) -> Option<String> {
        let (character, stand_in) = self.change.take()?;
        let code = u32::from(character);
        Some(format!(
            "`{character}` (U+{code:04X}), which the machine lacks; it became `{stand_in}`"
        ))
    }

    fn add(&mut self, character: char, plain_quote_follows: bool, codes: &mut Vec<u8>) {
        let is_quoted = self.within == Within::PlainString;
        let plain = match character {
            _ if character.is_ascii() => character,
            _ if QUOTES.contains(&character) && !(is_quoted && plain_quote_follows) => '"',
            _ if APOSTROPHES.contains(&character) && !is_quoted => '\'',
            _ if DASHES.contains(&character) && self.within == Within::Code => '-',
            _ if INVISIBLE.contains(&character) => return,
            _ if character.is_whitespace() => ' ',
            _ => character,
        };
        self.within = match (plain, self.within) {
            ('"', Within::Code) if character == '"' => Within::PlainString,
            ('"', Within::Code) => Within::TypographicString,
            ('"' | '\r', _) => Within::Code,
            (_, within) => within,
        };
        if let Some(code) = (self.encode)(plain) {
            return codes.push(code);
        }
        let stand_in = stand_in(character);
        codes.extend(stand_in.bytes());
        self.change.get_or_insert((character, stand_in));
    }
}

/// The most like ASCII that cannot end a string.
fn stand_in(character: char) -> String {
    let mut bare = String::new();
    decompose_canonical(character, |part| {
        bare.extend(Some(part).filter(|part| !is_combining_mark(*part)));
    });
    match character {
        _ if QUOTES.contains(&character) || APOSTROPHES.contains(&character) => "'".into(),
        _ if DASHES.contains(&character) => "-".into(),
        '…' => "...".into(),
        _ if bare.chars().all(|part| part.is_ascii_alphabetic()) => bare,
        _ => "?".into(),
    }
}

#[cfg(test)]
mod tests {
    use emu_core::cp437;

    use super::*;

    /// The text as the machine has it, and whether a change was noted.
    fn read(text: &str) -> (String, bool) {
        let mut transcriber = Transcriber::new(cp437::encode);
        let codes = transcriber.codes(text).into_iter();
        (
            codes.map(cp437::decode).collect(),
            transcriber.take_change().is_some(),
        )
    }

    #[test]
    fn typography_is_undone_without_a_word() {
        let plain = ("?\"it's\";-1;\"é\" 'x".into(), false);
        assert_eq!(read("?“it’s”;−1;\"e\u{301}”\u{A0}‘\u{200B}x"), plain);
    }

    #[test]
    fn typographic_quotes_in_a_plain_string_do_not_end_it() {
        assert_eq!(read("?\"a “b” c\""), ("?\"a 'b' c\"".into(), true));
    }

    #[test]
    fn a_character_that_the_machine_lacks_is_noted() {
        assert_eq!(read("?\"ő…€\""), ("?\"o...?\"".into(), true));
    }
}
