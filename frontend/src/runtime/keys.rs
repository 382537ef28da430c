//! Turns text into the keys that type it.

use anyhow::{Context, Result, bail};
use basic_rom::Transcriber;
use emu_core::{Stroke, Time};

use crate::runtime::models::Model;

const ENTER: u8 = b'\r';
const PAUSE: Time = Time::from_secs(1);

/// Reads the value of `--keys`.
pub(crate) fn script(text: &str, model: &Model) -> Result<Vec<Stroke>> {
    let mut strokes = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        let code = match character {
            '\\' => match characters.next() {
                Some('r') => ENTER,
                Some('\\') => b'\\',
                Some('x') => hexadecimal(characters.by_ref())?,
                Some('p') => {
                    strokes.push(Stroke::Pause(PAUSE));
                    continue;
                }
                _ => bail!(r"a backslash must start \r, \\, \xNN or \p"),
            },
            _ => (model.encode)(character)
                .with_context(|| format!("the {} has no `{character}`", model.title))?,
        };
        match strokes.last_mut() {
            Some(prefix @ Stroke::Code(0)) if model.extended_keys => {
                *prefix = Stroke::Extended(code);
            }
            _ => strokes.push(Stroke::Code(code)),
        }
    }
    Ok(strokes)
}

fn hexadecimal(characters: impl Iterator<Item = char>) -> Result<u8> {
    let digits: Vec<u32> = characters.take(2).filter_map(|c| c.to_digit(16)).collect();
    match digits[..] {
        [high, low] => Ok((high * 16 + low) as u8),
        _ => bail!(r"\x needs two hexadecimal digits"),
    }
}

/// Types the host's text, which may come in pieces that are cut anywhere.
pub(crate) struct TextKeys {
    transcriber: Transcriber,
    /// The start of a UTF-8 character whose end is still to come.
    unfinished: Vec<u8>,
    after_return: bool,
}

impl TextKeys {
    pub(crate) fn new(model: &'static Model) -> Self {
        Self {
            transcriber: Transcriber::new(model.encode),
            unfinished: Vec::new(),
            after_return: false,
        }
    }

    /// Any line end is Enter. Bytes that are not UTF-8 are taken as the machine's own codes.
    pub(crate) fn strokes(&mut self, piece: &[u8]) -> Vec<Stroke> {
        let bytes = [&std::mem::take(&mut self.unfinished), piece].concat();
        let mut codes = Vec::new();
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            codes.extend(self.codes(chunk.valid()));
            let cut = str::from_utf8(chunk.invalid()).is_err_and(|e| e.error_len().is_none());
            if cut && chunks.peek().is_none() {
                self.unfinished = chunk.invalid().into();
            } else {
                self.after_return &= chunk.invalid().is_empty();
                codes.extend(chunk.invalid());
            }
        }
        codes.into_iter().map(Stroke::Code).collect()
    }

    /// What was held back in case more came.
    pub(crate) fn finish(&mut self) -> Vec<Stroke> {
        self.unfinished.drain(..).map(Stroke::Code).collect()
    }

    /// In words, a character that the machine lacked.
    pub(crate) fn take_change(&mut self) -> Option<String> {
        self.transcriber.take_change()
    }

    fn codes(&mut self, text: &str) -> Vec<u8> {
        let with_enter = |character| {
            let after_return = std::mem::replace(&mut self.after_return, character == '\r');
            match character {
                '\n' => (!after_return).then_some('\r'),
                other => Some(other),
            }
        };
        let text: String = text.chars().filter_map(with_enter).collect();
        self.transcriber.codes(&text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::models::MODELS;

    fn codes(bytes: &[u8]) -> Vec<Stroke> {
        bytes.iter().copied().map(Stroke::Code).collect()
    }

    #[test]
    fn a_script_has_escapes_pauses_and_extended_keys() {
        let strokes = script(r"é\r\\\p\x00\x48", MODELS[0]).unwrap();
        assert_eq!(strokes[..3], codes(b"\x82\r\\"));
        assert_eq!(strokes[3..], [Stroke::Pause(PAUSE), Stroke::Extended(0x48)]);
    }

    #[test]
    fn a_bad_script_is_refused() {
        for text in [r"\q", r"\x4", r"\x+4", "\\", "€"] {
            assert!(script(text, MODELS[0]).is_err(), "{text}");
        }
    }

    #[test]
    fn text_types_the_same_wherever_it_is_cut() {
        let text = ["\u{FEFF}“é”\r\n\n".as_bytes(), b"\xC4x\xC4"].concat();
        for cut in 0..text.len() {
            let mut keys = TextKeys::new(MODELS[0]);
            let pieces = [
                keys.strokes(&text[..cut]),
                keys.strokes(&text[cut..]),
                keys.finish(),
            ];
            assert_eq!(pieces.concat(), codes(b"\"\x82\"\r\r\xC4x\xC4"));
        }
    }
}
