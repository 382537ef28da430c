//! The operands of the expressions under way.

use serde::{Deserialize, Serialize};

use crate::basic::gfa::Error;
use crate::basic::gfa::memory::LONGEST_STRING;

/// As much as the guest has RAM. Only a runaway recursion comes near it.
const MOST_CHARACTERS: usize = 4 << 20;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Stacks {
    pub(super) numbers: Vec<f64>,
    /// The strings, one after the other, and where each starts.
    #[serde(with = "serde_bytes")]
    pub(super) characters: Vec<u8>,
    pub(super) starts: Vec<usize>,
}

impl Stacks {
    #[inline(always)]
    pub(super) fn pop(&mut self) -> f64 {
        self.numbers.pop().unwrap_or(0.0)
    }

    #[inline]
    pub(super) fn push_text(&mut self, text: &[u8]) -> Result<(), Error> {
        if text.len() > LONGEST_STRING {
            return Err(Error::STRING_TOO_LONG);
        } else if self.characters.len() > MOST_CHARACTERS {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.starts.push(self.characters.len());
        match *text {
            [code] => self.characters.push(code),
            _ => self.characters.extend_from_slice(text),
        }
        Ok(())
    }

    /// Cuts the top string down to at most so many characters from an index on.
    #[inline]
    pub(super) fn keep_part(&mut self, start: usize, count: usize) {
        let (bottom, top) = (
            self.starts.last().copied().unwrap_or(0),
            self.characters.len(),
        );
        let from = bottom.saturating_add(start).min(top);
        let count = count.min(top - from);
        match count {
            1 => self.characters[bottom] = self.characters[from],
            _ => self
                .characters
                .copy_within(from..from + count, bottom.min(from)),
        }
        self.characters.truncate(bottom + count);
    }

    /// A string, counted from the bottom.
    #[inline]
    pub(super) fn text(&self, index: usize) -> &[u8] {
        let bound = |index| {
            self.starts
                .get(index)
                .copied()
                .unwrap_or(self.characters.len())
        };
        self.characters
            .get(bound(index)..bound(index.wrapping_add(1)))
            .unwrap_or_default()
    }

    #[inline]
    pub(super) fn top_text(&self) -> &[u8] {
        self.text(self.starts.len().wrapping_sub(1))
    }

    /// How many numbers and strings there are.
    #[inline]
    pub(super) fn heights(&self) -> (usize, usize) {
        (self.numbers.len(), self.starts.len())
    }

    /// The same, under so many of each.
    #[inline]
    pub(super) fn under(&self, numbers: usize, texts: usize) -> (usize, usize) {
        (
            self.numbers.len().saturating_sub(numbers),
            self.starts.len().saturating_sub(texts),
        )
    }

    #[inline]
    pub(in crate::basic::gfa) fn truncate(&mut self, (numbers, texts): (usize, usize)) {
        self.numbers.truncate(numbers);
        if let Some(&start) = self.starts.get(texts) {
            self.characters.truncate(start);
            self.starts.truncate(texts);
        }
    }
}
