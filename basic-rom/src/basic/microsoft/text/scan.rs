//! Looking ahead in a program: for the end of a statement, an ELSE, a NEXT, a WEND or DATA.

use super::{Cursor, LineNumber, Token, mark};

/// What a search found: the line, and the address after the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Landing {
    pub(crate) line: LineNumber,
    pub(crate) at: u16,
}

impl Cursor<'_> {
    /// Goes to the colon or zero that ends the statement, and counts the IFs on the way.
    pub(crate) fn skip_statement(&mut self) -> usize {
        let mut conditions = 0;
        while !self.at_end() {
            match self.next() {
                Token::Character(b'"') => _ = self.rest_of_string(),
                Token::Word("IF") => conditions += 1,
                _ => {}
            }
        }
        self.skip_blanks();
        conditions
    }

    /// Goes to the zero that ends the line.
    pub(crate) fn skip_line(&mut self) {
        while self.byte() != 0 {
            let has_constants = !self.spellings.is_crunched;
            self.skip(1 + usize::from(has_constants) * mark::payload(self.byte()));
        }
    }

    /// From a THEN, goes past its ELSE; or to the end of the line, and says that there is none.
    pub(crate) fn skip_to_else(&mut self) -> bool {
        let mut open = 1;
        loop {
            open += self.skip_statement();
            if !self.take(":") {
                return false;
            }
            if self.take("ELSE") {
                open -= 1;
                if open == 0 {
                    return true;
                }
            } else if self.sees("REM") {
                self.skip_line();
            }
        }
    }

    /// Goes past the first word of the next statement that has one. Clauses after THEN and ELSE
    /// count as statements.
    fn next_leading_word(&mut self, line: &mut LineNumber) -> Option<&'static str> {
        loop {
            match self.next() {
                Token::EndOfLine => *line = self.enter_line()?,
                Token::Character(b':') | Token::Word("THEN") => {}
                Token::Character(b'"') => {
                    self.rest_of_string();
                    continue;
                }
                _ => continue,
            }
            self.take("ELSE");
            match self.peek() {
                Token::Word("REM") => self.skip_line(),
                Token::Word("DATA") => _ = self.skip_statement(),
                Token::Word(word) => {
                    self.next();
                    return Some(word);
                }
                _ => {}
            }
        }
    }

    /// Finds the `closing` word that pairs with an `opening` one just passed, by counting. Each
    /// comma in a NEXT closes one more loop, and is then what is found.
    pub(crate) fn find_closing(
        mut self,
        mut line: LineNumber,
        opening: &str,
        closing: &str,
    ) -> Option<Landing> {
        let mut open = 1_usize;
        loop {
            let word = self.next_leading_word(&mut line)?;
            if word == opening {
                open += 1;
            }
            let mut closes = word == closing;
            while closes {
                open -= 1;
                if open == 0 {
                    return Some(Landing {
                        line,
                        at: self.at(),
                    });
                }
                closes = self.name().is_some() && {
                    _ = ["%", "!", "#", "$"].iter().any(|sign| self.take(sign));
                    self.take(",")
                };
            }
        }
    }

    /// Goes past the word that starts the next such statement, looking into no clause.
    pub(crate) fn find_statement(&mut self, word: &str) -> bool {
        loop {
            self.skip_statement();
            if !self.take(":") && self.enter_line().is_none() {
                return false;
            }
            if self.take(word) {
                return true;
            }
            if self.sees("REM") {
                self.skip_line();
            }
        }
    }
}
