//! Program text. A line is the address of the next (2), its number (2), its tokens and a zero. A
//! zero link ends the program, and a zero byte stands before it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Ram;
use super::index::LineIndex;
use crate::basic::microsoft::text::{Token, mark};
use crate::basic::microsoft::{Dialect, Error, LineNumber};

const HEADER_SIZE: u16 = 4;

/// A line in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) number: LineNumber,
    /// The address of its link.
    pub(crate) address: u16,
}

impl Line {
    pub(crate) fn tokens(self) -> u16 {
        self.address.saturating_add(HEADER_SIZE)
    }

    /// The zero that ends the line before, where execution enters this one.
    pub(crate) fn entrance(self) -> u16 {
        self.address.wrapping_sub(1)
    }
}

/// Lines on their way into memory. One with no tokens deletes the line of its number.
pub(crate) type Lines = BTreeMap<LineNumber, Vec<u8>>;

/// Any link but zero will do until the line is in memory.
fn append_line(image: &mut Vec<u8>, number: LineNumber, tokens: &[u8]) {
    image.extend([1, 1].into_iter().chain(number.0.to_le_bytes()));
    image.extend(tokens);
    image.push(0);
}

impl<D: Dialect> Ram<'_, D> {
    /// Room for the tokens of a direct command, with a colon before and three zeros behind.
    pub(crate) const DIRECT_LINE_SIZE: u16 = 319;

    pub(crate) fn before_program(&self) -> u16 {
        self.word(D::LAYOUT.program).wrapping_sub(1)
    }

    /// The lines in the order of their links.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line> {
        self.lines_from(self.word(D::LAYOUT.program))
    }

    pub(crate) fn lines_from(&self, first: u16) -> impl Iterator<Item = Line> {
        std::iter::successors(Some(first), |&at| {
            Some(self.word(at)).filter(|next| *next > at)
        })
        .take_while(|&address| self.word(address) != 0)
        .map(|address| Line {
            number: LineNumber(self.word(address.saturating_add(2))),
            address,
        })
    }

    /// The line that an address lies in.
    pub(crate) fn line_at(&self, address: u16) -> Option<Line> {
        self.lines()
            .take_while(|line| line.address <= address)
            .last()
    }

    /// The first line, from the one at `after` on, whose number is `number` or higher.
    fn search(&mut self, number: LineNumber, after: u16) -> Option<Line> {
        if self.index.lines.is_none() {
            let lines: Vec<_> = self
                .lines()
                .map(|line| (line.number, line.address))
                .collect();
            let in_order = lines.is_sorted();
            self.index.lines = Some(LineIndex { lines, in_order });
        }
        let LineIndex { lines, in_order } = self.index.lines.as_ref()?;
        let found = if *in_order {
            lines.get(lines.partition_point(|line| line.0 < number))
        } else {
            lines
                .iter()
                .find(|line| line.0 >= number && line.1 >= after)
        };
        found.map(|&(number, address)| Line { number, address })
    }

    pub(crate) fn line_from(&mut self, number: LineNumber) -> Option<Line> {
        self.search(number, 0)
    }

    pub(crate) fn find_line(&mut self, number: LineNumber) -> Result<Line, Error> {
        let line = self.line_from(number).filter(|line| line.number == number);
        line.ok_or(Error::UNDEFINED_LINE_NUMBER)
    }

    /// Where the items of the first DATA statement after an address start.
    pub(crate) fn data_after(&mut self, address: u16) -> Option<u16> {
        if self.index.data.is_none() {
            let mut text = self.cursor(self.before_program());
            let found = std::iter::from_fn(|| text.find_statement("DATA").then(|| text.at()));
            self.index.data = Some(found.collect());
        }
        let starts = self.index.data.as_ref()?;
        starts
            .get(starts.partition_point(|start| *start <= address))
            .copied()
    }

    /// Finds the line that the jump at `token` names, and leaves a pointer in the place of a
    /// number that is not spelled in digits.
    pub(crate) fn follow_jump(&mut self, token: u16) -> Result<u16, Error> {
        if D::vocabulary().spellings.is_crunched {
            let number = self.cursor(token).line_number().unwrap_or(LineNumber(0));
            return Ok(self.find_line(number)?.entrance());
        }
        match self.cursor(token).peek() {
            Token::LinePointer(entrance) => Ok(entrance),
            Token::Line(number) => {
                // A jump forwards searches on from where it stands.
                let after = if number > self.current_line() {
                    token
                } else {
                    0
                };
                let line = self
                    .search(number, after)
                    .filter(|line| line.number == number);
                let entrance = line.ok_or(Error::UNDEFINED_LINE_NUMBER)?.entrance();
                self.set_byte(token, mark::LINE_POINTER);
                self.set_word(token.wrapping_add(1), entrance);
                Ok(entrance)
            }
            _ => Err(Error::SYNTAX),
        }
    }

    /// Each line number or pointer in the text: its line, its address, and the line it names.
    pub(crate) fn references(&self) -> Vec<(Line, u16, LineNumber)> {
        let mut references = Vec::new();
        for line in self.lines() {
            let mut text = self.cursor(line.tokens());
            loop {
                text.skip_blanks();
                let token = text.at();
                match text.next() {
                    Token::EndOfLine | Token::Word("REM") => break,
                    Token::Character(b'"') => _ = text.rest_of_string(),
                    Token::Word("DATA") => _ = text.skip_statement(),
                    Token::Line(number) => references.push((line, token, number)),
                    Token::LinePointer(entrance) => {
                        references.push((line, token, text.number_of_line_after(entrance)));
                    }
                    _ => {}
                }
            }
        }
        references
    }

    pub(crate) fn set_reference(&mut self, token: u16, number: LineNumber) {
        self.set_byte(token, mark::LINE_NUMBER);
        self.set_word(token.wrapping_add(1), number.0);
    }

    /// Turns the pointers that jumps have left back into line numbers.
    pub(crate) fn restore_line_numbers(&mut self) {
        for (_, token, number) in self.references() {
            self.set_reference(token, number);
        }
        self.index.outdate_code();
    }

    /// The address after a line's closing zero.
    fn end_of_line(&self, address: u16) -> u16 {
        let mut text = self.cursor(address.saturating_add(HEADER_SIZE));
        text.skip_line();
        text.at().saturating_add(1)
    }

    /// Sets each link to the line that lies next, and gives the address after the program.
    fn relink(&mut self) -> u16 {
        let mut address = self.word(D::LAYOUT.program);
        while self.word(address) != 0 && address < u16::MAX {
            let next = self.end_of_line(address);
            self.set_word(address, next);
            address = next;
        }
        address.saturating_add(2)
    }

    /// Replaces the program by `image`: lines whose links need only be other than zero, and a
    /// zero link. The variables must be cleared afterwards.
    pub(crate) fn set_program(&mut self, image: &[u8]) -> Result<(), Error> {
        let start = self.word(D::LAYOUT.program);
        let room = self.ceiling().saturating_sub(start);
        // An image that was cut short is closed by zeros.
        let mut closed = image.to_vec();
        closed.extend([0; 3]);
        if closed.len() > room.into() {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.put(start, &closed);
        let end = self.relink().max(start + image.len() as u16);
        self.set_word(D::LAYOUT.scalars, end);
        self.index.outdate_all();
        Ok(())
    }

    /// The bytes of the program, as SAVE writes them.
    pub(crate) fn program_image(&mut self) -> &[u8] {
        self.restore_line_numbers();
        let start = self.word(D::LAYOUT.program);
        self.slice(start, self.word(D::LAYOUT.scalars).saturating_sub(start))
    }

    /// A program of these lines alone.
    pub(crate) fn image_of(lines: &Lines) -> Vec<u8> {
        let mut image = Vec::new();
        for (number, tokens) in lines.iter().filter(|(_, tokens)| !tokens.is_empty()) {
            append_line(&mut image, *number, tokens);
        }
        image.extend([0, 0]);
        image
    }

    /// The program as it would be without the lines in `deleted` and with those in `added`.
    pub(crate) fn edited_program(
        &mut self,
        deleted: Option<RangeInclusive<LineNumber>>,
        added: &Lines,
    ) -> Vec<u8> {
        self.restore_line_numbers();
        let mut image = Vec::new();
        let mut append = |number, tokens: &[u8]| append_line(&mut image, number, tokens);
        let mut coming = added
            .iter()
            .filter(|(_, tokens)| !tokens.is_empty())
            .peekable();
        for line in self.lines() {
            while let Some((number, tokens)) = coming.next_if(|new| *new.0 <= line.number) {
                append(*number, tokens);
            }
            let is_deleted = deleted
                .as_ref()
                .is_some_and(|range| range.contains(&line.number));
            if !is_deleted && !added.contains_key(&line.number) {
                let length = (self.end_of_line(line.address) - 1).saturating_sub(line.tokens());
                append(line.number, self.slice(line.tokens(), length));
            }
        }
        coming.for_each(|(number, tokens)| append(*number, tokens));
        image.extend([0, 0]);
        image
    }

    /// Lays a direct command in its buffer, and gives the address of the colon before it.
    pub(crate) fn set_direct_line(&mut self, tokens: &[u8]) -> Result<u16, Error> {
        let line = [b":", tokens, &[0; 3]].concat();
        if line.len() > Self::DIRECT_LINE_SIZE.into() {
            return Err(Error::LINE_BUFFER_OVERFLOW);
        }
        self.set_text(D::LAYOUT.direct_line, &line);
        Ok(D::LAYOUT.direct_line)
    }

    /// Lays down tokens to be run, outside the program.
    pub(crate) fn set_text(&mut self, at: u16, tokens: &[u8]) {
        self.put(at, tokens);
        self.index.outdate_code();
    }
}
