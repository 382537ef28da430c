//! The early form of tokenized text. Reserved words are found anywhere, even inside a name, and
//! become one byte each. All else stays as it was typed, numbers too.

use super::tokenizer::starts_with;
use super::{Cursor, LineNumber, Spellings, Token, is_blank};

impl Spellings {
    /// Tokenizes a line without its number.
    pub(crate) fn crunch(&self, mut rest: &[u8]) -> Vec<u8> {
        let mut tokens = Vec::with_capacity(rest.len());
        while let Some(&byte) = rest.first() {
            let Some((word, length)) = self.word_starting(rest) else {
                let length = match byte {
                    b'"' => rest[1..]
                        .iter()
                        .position(|byte| *byte == b'"')
                        .map_or(rest.len(), |at| at + 2),
                    _ => 1,
                };
                tokens.push(byte.to_ascii_uppercase());
                tokens.extend(&rest[1..length]);
                rest = &rest[length..];
                continue;
            };
            if word == "ELSE" || word == "'" {
                tokens.push(b':');
            }
            if word == "'" {
                self.put("REM", &mut tokens);
            }
            self.put(word, &mut tokens);
            rest = &rest[length..];
            let (kept, after) = rest.split_at(literal_length(word, rest));
            tokens.extend(kept);
            rest = after;
        }
        tokens
    }

    fn word_starting(&self, text: &[u8]) -> Option<(&'static str, usize)> {
        if text.starts_with(b"?") {
            return Some(("PRINT", 1));
        }
        if starts_with(text, "GO ") && starts_with(text[2..].trim_ascii_start(), "TO") {
            return Some(("GOTO", text.len() - text[2..].trim_ascii_start().len() + 2));
        }
        self.starting(text).next().map(|word| (word, word.len()))
    }

    /// Turns tokens back into text. With each byte of that comes the index of its token.
    pub(crate) fn expand(&self, tokens: &[u8]) -> Vec<(u8, usize)> {
        let (mut text, mut at, mut quoted) = (Vec::<(u8, usize)>::new(), 0, false);
        while let Some(&byte) = tokens.get(at) {
            let word_at = |at: usize| Some(self.word_at(tokens.get(at..)?)?.0).filter(|_| !quoted);
            let Some(mut word) = word_at(at) else {
                quoted ^= byte == b'"';
                text.push((byte, at));
                at += 1;
                continue;
            };
            let start = at;
            if word == "REM" && word_at(at + 1) == Some("'") {
                (word, at) = ("'", at + 1);
            }
            if word == "ELSE" || word == "'" {
                text.pop_if(|last| last.0 == b':');
            }
            text.extend(word.bytes().map(|byte| (byte, start)));
            let end = at + 1 + literal_length(word, &tokens[at + 1..]);
            text.extend((at + 1..end).map(|at| (tokens[at], at)));
            at = end;
        }
        text
    }
}

/// How much of the text after a word is not tokenized.
pub(super) fn literal_length(word: &str, rest: &[u8]) -> usize {
    let mut quoted = false;
    let is_in_data = |byte: &&u8| {
        quoted ^= **byte == b'"';
        quoted || **byte != b':'
    };
    match word {
        "REM" | "'" => rest.len(),
        "DATA" => rest.iter().take_while(is_in_data).count(),
        _ => 0,
    }
}

impl<'a> Cursor<'a> {
    /// Reads a line number that is spelled in digits.
    pub(super) fn spelled_line_number(&mut self) -> Option<LineNumber> {
        let (number, length) = crate::program_file::read_line_number(self.rest());
        self.skip(length);
        (length > 0).then_some(LineNumber(number))
    }

    /// The text of a constant from here on, in which the sign of an exponent is a token.
    pub(crate) fn numeral(&self) -> impl Iterator<Item = u8> + use<'a> {
        let (spellings, bytes) = (self.spellings, self.rest().iter().take(255));
        bytes.map(|byte| match spellings.word_at(&[*byte]) {
            Some((sign @ ("+" | "-"), _)) => sign.as_bytes()[0],
            _ => *byte,
        })
    }

    /// Whether a variable or an element comes next, with no blank in its name, and then `=`.
    pub(crate) fn sees_assignment(mut self) -> bool {
        self.skip_blanks();
        let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"%!#$".contains(byte);
        self.skip(self.rest().iter().take_while(is_in_name).count());
        let mut depth = usize::from(self.take("("));
        while depth > 0 && !self.at_end() {
            match self.next() {
                Token::Character(b'(') => depth += 1,
                Token::Character(b')') => depth -= 1,
                Token::Character(b'"') => _ = self.rest_of_string(),
                _ => {}
            }
        }
        self.sees("=")
    }
}

/// Whether a byte goes on with a name, in which blanks do not count.
pub(super) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_uppercase() || byte.is_ascii_digit() || is_blank(byte)
}
