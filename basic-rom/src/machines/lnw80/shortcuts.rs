//! Keys that type whole words: ten that can be defined, and the fixed quick keys.

use serde::{Deserialize, Serialize};

use crate::basic::microsoft::Error;

const KEYS: usize = 10;
const LONGEST_TEXT: usize = 127;
const ROOM: usize = 221;
/// What a file of keys starts with. For each key there follow its code, a length and the text.
const FILE_MARK: &[u8] = b"LNWKEYS\r";
/// For the digits. The original's first set is not known.
const FIRST_TEXTS: [&str; KEYS] = [
    "MODE0\r",
    "MODE1\r",
    "MODE2\r",
    "MODE3\r",
    "PCLS\r",
    "LIST\r",
    "RUN\r",
    "EDIT.\r",
    "CMD\"DIR\"\r",
    "DISKEY\r",
];

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct DefinedKeys {
    pub(super) keys: Vec<(u8, Vec<u8>)>,
    pub(super) is_on: bool,
}

impl Default for DefinedKeys {
    fn default() -> Self {
        Self {
            keys: (b'0'..).zip(FIRST_TEXTS.map(Vec::from)).collect(),
            is_on: false,
        }
    }
}

impl DefinedKeys {
    pub(super) fn text_of(&self, code: u8) -> &[u8] {
        let key = self.keys.iter().find(|key| key.0 == code && self.is_on);
        key.map_or(&[], |(_, text)| text)
    }

    pub(super) fn define(&mut self, old: u8, new: u8, text: &[u8]) -> Result<(), Error> {
        let used: usize = self.keys.iter().map(|(_, text)| text.len()).sum();
        let key = self
            .keys
            .iter_mut()
            .find(|key| key.0 == old && !text.is_empty());
        let key = key.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        if text.len() > LONGEST_TEXT || used - key.1.len() + text.len() > ROOM {
            return Err(Error::STRING_TOO_LONG);
        }
        *key = (new, text.into());
        Ok(())
    }

    pub(super) fn to_file(&self) -> Vec<u8> {
        let record =
            |(code, text): &(u8, Vec<u8>)| [&[*code, text.len() as u8], &text[..]].concat();
        let records = self.keys.iter().flat_map(record);
        FILE_MARK.iter().copied().chain(records).collect()
    }

    /// Says nothing if it is no file of keys.
    pub(super) fn load(&mut self, file: &[u8]) -> Option<()> {
        let mut rest = file.strip_prefix(FILE_MARK)?;
        let keys = (0..KEYS).map(|_| {
            let &[code, length] = rest.split_off(..2)? else {
                return None;
            };
            Some((code, rest.split_off(..usize::from(length))?.to_vec()))
        });
        self.keys = keys.collect::<Option<_>>()?;
        Some(())
    }
}

/// What a key types with Control, after QUICKEY.
pub(super) fn quick_key(code: u8) -> &'static str {
    const LETTERS: [&str; 27] = [
        "POKE", "AUTO", "LOAD\"", "CMD\"", "DATA", "ELSE", "FOR", "GOSUB", "RETURN", "INPUT",
        "CLOSE", "KILL\"", "LIST", "MEM", "NEXT", "OPEN\"", "PEEK(", "RESET", "RUN\r", "SAVE\"",
        "THEN", "DIM", "VARPTR(", "SET(", "GOTO", "READ", "CLEAR",
    ];
    const DIGITS: [&str; 11] = [
        "MKS$", "LEFT$(", "MID$(", "RIGHT$(", "CHR$(", "INKEY$", "STR$(", "STRING$(", "MKD$",
        "MKI$", " : ",
    ];
    match code {
        b'@'..=b'Z' => LETTERS[usize::from(code - b'@')],
        b'0'..=b':' => DIGITS[usize::from(code - b'0')],
        _ => "",
    }
}
