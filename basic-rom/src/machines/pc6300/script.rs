//! Reads the little languages of DRAW and PLAY: letters with numbers, in which `X` obeys another
//! string and `=` takes a number from a variable.

use serde::{Deserialize, Serialize};

use super::Rom;
use crate::basic::microsoft::keywords::math::integer_of;
use crate::basic::microsoft::{Error, Kind, Outcome, Value, Variable};

/// The original keeps the strings that wait on its stack, which holds about so many.
const DEEPEST: usize = 64;

/// A string being obeyed, with those that wait for it.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Script {
    /// What is left of each, the innermost last.
    strings: Vec<Vec<u8>>,
    /// A semicolon ends a number or a name, and is wrong anywhere else. Only in a state of format 1
    /// can one be left over from the number before.
    #[serde(default)]
    refuses_semicolons: bool,
}

impl Script {
    pub(crate) fn new(text: &[u8]) -> Self {
        let strings = vec![text.to_vec()];
        Self {
            strings,
            refuses_semicolons: true,
        }
    }

    /// The letter of the next command, as a capital; none at the end.
    pub(crate) fn command(&mut self) -> Option<u8> {
        while !self.strings.is_empty() {
            match self.peek() {
                None => _ = self.strings.pop(),
                Some(b';') if !self.refuses_semicolons => self.skip(1),
                letter => return letter.inspect(|_| self.skip(1)),
            }
        }
        None
    }

    /// The next character that is no blank, as a capital.
    pub(crate) fn peek(&mut self) -> Option<u8> {
        self.skip(self.rest().iter().take_while(|&&byte| byte == b' ').count());
        self.rest().first().map(u8::to_ascii_uppercase)
    }

    /// Passes over a character, if it comes next.
    pub(crate) fn take(&mut self, expected: u8) -> bool {
        let found = self.peek() == Some(expected);
        self.skip(found.into());
        found
    }

    /// Reads a command's number, unless a letter or the end comes next.
    pub(crate) fn number(&mut self, rom: &mut Rom) -> Outcome<Option<i16>> {
        match self.peek() {
            None | Some(b'A'..=b'Z') => Ok(None),
            Some(_) => self.required_number(rom, usize::MAX).map(Some),
        }
    }

    /// Reads a number with its sign and its semicolon. It is 0 if it has no digits, and counts in
    /// 16 bits. The string must not end before it.
    pub(crate) fn required_number(&mut self, rom: &mut Rom, most_digits: usize) -> Outcome<i16> {
        let is_negative = self.take(b'-');
        if !is_negative {
            self.take(b'+');
        }
        self.peek().ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        let (mut size, mut digits) = (0_i16, 0);
        if self.take(b'=') {
            let Value::Number(number) = self.variable(rom)? else {
                return Error::TYPE_MISMATCH.into();
            };
            size = integer_of(number)?;
        } else {
            while let Some(digit @ b'0'..=b'9') = self.peek() {
                self.skip(1);
                size = size.wrapping_mul(10).wrapping_add((digit - b'0').into());
                digits += 1;
            }
            self.take(b';');
        }
        if digits > most_digits {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        Ok(if is_negative {
            size.wrapping_neg()
        } else {
            size
        })
    }

    /// `X`: goes on in the string that is named next, and then comes back.
    pub(crate) fn enter(&mut self, rom: &mut Rom) -> Outcome {
        let Value::Text(text) = self.variable(rom)? else {
            return Error::TYPE_MISMATCH.into();
        };
        if self.strings.len() >= DEEPEST {
            return Error::OUT_OF_MEMORY.into();
        }
        self.strings.push(text.to_vec());
        Ok(())
    }

    /// Reads a name with its semicolon, or the three bytes that `VARPTR$` gives.
    fn variable(&mut self, rom: &mut Rom) -> Outcome<Value> {
        self.peek();
        if let [size, low, high, ..] = *self.rest()
            && let Some(kind) = Kind::of_size(size)
        {
            self.skip(3);
            let address = u16::from_le_bytes([low, high]);
            return Ok(rom.value_of(Variable { kind, address }));
        }
        let (value, length) = rom.value_named(self.rest())?;
        self.skip(length);
        if self.take(b';') {
            Ok(value)
        } else {
            Error::ILLEGAL_FUNCTION_CALL.into()
        }
    }

    fn rest(&self) -> &[u8] {
        self.strings.last().map_or(&[], Vec::as_slice)
    }

    fn skip(&mut self, count: usize) {
        if let Some(rest) = self.strings.last_mut() {
            rest.drain(..count.min(rest.len()));
        }
    }
}
