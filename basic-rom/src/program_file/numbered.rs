//! Finding the lines of a Microsoft BASIC's program among the rows of a text.

use std::collections::BTreeMap;

use super::lines::LineEnd;
use super::{Dialogue, Row, Source, is_blank, read_line_number};

/// Keywords that stand only within a statement.
const CONNECTIVES: [&str; 6] = ["TO", "THEN", "ELSE", "STEP", "AND", "OR"];
/// No line can end in one of these words.
const NEEDS_LINE_NUMBER: [&str; 5] = ["THEN", "ELSE", "GOTO", "GO TO", "GOSUB"];
/// A line that ends in one of these may go on with a number.
const TAKES_NUMBER: &str =
    ", ; + - * / \\ ^ = < > ( TO STEP AND OR MOD DATA PRINT RESTORE RESUME RUN";

/// Listings with no blank after their keywords are of BASICs whose names are as short as this.
const LONGEST_EARLY_NAME: usize = 2;
/// No line of a Microsoft BASIC has more characters than this, and so none has more rows.
pub(crate) const LONGEST_LINE: usize = 255;

/// Gives the longest keyword that a text starts with, in the BASIC that is to load it.
#[derive(Clone, Copy)]
pub(crate) struct Grammar(pub(crate) fn(&[u8]) -> Option<&'static str>);

impl Grammar {
    /// Whether a text starts as a statement does. That is no check of its syntax.
    fn starts_statement(self, text: &[u8]) -> bool {
        let text = text.trim_ascii_start();
        let is_in_name = |code: &&u8| code.is_ascii_alphanumeric() || b".$%!# ".contains(code);
        let after_name = &text[text.iter().take_while(is_in_name).count()..];
        let assigns = matches!(after_name, [b'=' | b'(' | b'[', ..]) && after_name.contains(&b'=');
        match text.first() {
            Some(b'?' | b'\'' | b':') => true,
            Some(first) if first.is_ascii_alphabetic() => match self.0(text) {
                Some(word) if CONNECTIVES.contains(&word) => {
                    assigns && text.get(word.len()) != Some(&b' ')
                }
                Some(word) => !is_plain_word(text, word),
                None => assigns,
            },
            _ => false,
        }
    }

    /// Whether a row is a line number and a statement.
    pub(crate) fn is_line(self, row: &Row) -> bool {
        split_number(row.typed()).is_some_and(|(_, rest)| self.starts_statement(rest))
    }

    /// Whether a row with no number is a statement, as opposed to a remark or a sentence.
    fn is_direct_statement(self, row: &Row) -> bool {
        let text = row.codes.trim_ascii();
        let is_in_prose = |code: &u8| code.is_ascii_alphabetic() || b" ,.!'".contains(code);
        let is_prose = matches!(text, [b'A'..=b'Z', b'a'..=b'z', ..]) && !text.contains(&b'"')
            || text.iter().all(is_in_prose) && text.split(|code| *code == b' ').count() > 2;
        self.starts_statement(text) && !is_prose && !has_remark(text) && row.dialogue().is_none()
    }
}

/// Whether a text is mere words, of which the first only starts like a keyword: `EDITION TWO`.
fn is_plain_word(text: &[u8], keyword: &str) -> bool {
    let further = text
        .iter()
        .skip(keyword.len())
        .take_while(|code| code.is_ascii_alphabetic());
    further.count() > LONGEST_EARLY_NAME && !["REM", "DATA"].contains(&keyword) && is_wordy(text)
}

fn is_wordy(text: &[u8]) -> bool {
    text.iter()
        .all(|code| code.is_ascii_alphabetic() || b" -".contains(code))
}

/// A row's line number as the interpreter reads it, and the rest.
fn split_number(text: &[u8]) -> Option<(u16, &[u8])> {
    let text = &text[text.iter().take_while(|code| is_blank(**code)).count()..];
    // The rest keeps the blank after the number, which tells `3 D` from `3D`.
    let (number, length) = read_line_number(text);
    (length > 0).then_some((number, &text[length..]))
}

fn number_of(row: &Row) -> Option<u16> {
    split_number(row.typed()).map(|(number, _)| number)
}

pub(super) fn ends_in_string(text: &[u8]) -> bool {
    text.iter().filter(|code| **code == b'"').count() % 2 == 1
}

/// A line's text outside its strings, each of which leaves a quote, and whether a remark follows.
fn scan(line: &[u8]) -> (Vec<u8>, bool) {
    let outside: Vec<_> = line.split(|code| *code == b'"').step_by(2).collect();
    let mut code = outside.join(&b'"');
    code.extend(ends_in_string(line).then_some(b'"'));
    let starts_remark = |at: &usize| {
        let is_rem = (code[*at..].get(..3)).is_some_and(|it| it.eq_ignore_ascii_case(b"REM"));
        code[*at] == b'\'' || is_rem && !code[..*at].last().is_some_and(u8::is_ascii_alphabetic)
    };
    let remark = (0..code.len()).find(starts_remark);
    code.truncate(remark.unwrap_or(code.len()));
    (code, remark.is_some())
}

/// A line without its remark and the contents of its strings.
pub(super) fn statements(line: &[u8]) -> Vec<u8> {
    scan(line).0
}

fn has_remark(line: &[u8]) -> bool {
    scan(line).1
}

/// Whether the statements of a line end in one of these words or signs.
fn ends_in<'a>(line: &[u8], words: impl IntoIterator<Item = &'a str>) -> bool {
    let (code, has_remark) = scan(line);
    let code = code.trim_ascii_end().to_ascii_uppercase();
    !has_remark && (words.into_iter()).any(|word| code.ends_with(word.as_bytes()))
}

impl Source {
    /// Leaves only the program's lines, each in one row, and notes what that took.
    pub(crate) fn keep_numbered_program(&mut self, grammar: Grammar) {
        self.join_continued_lines(grammar);
        self.drop_blank_rows();
        let is_other_basic = self.is_gfa() || !self.is_numbered() && self.has_quick_procedures();
        if !self.is_binary && !is_other_basic {
            self.pass_over_output(grammar);
            self.pass_over_heading(grammar);
            self.pass_over_ending(grammar);
            self.join_wrapped_lines(grammar);
            self.note_replaced_lines();
        }
    }

    /// LF CR continues a line, and so does LF in a file whose lines end in CR. An LF before what
    /// is plainly the next line comes from a host's editor, and ends the line.
    fn join_continued_lines(&mut self, grammar: Grammar) {
        let rows = std::mem::take(&mut self.rows);
        let mut is_mixed = false;
        for (index, row) in rows.iter().enumerate() {
            let is_open = |line: &&mut Row| {
                line.end != LineEnd::Return
                    && line.is_numbered()
                    && line.codes.len() <= LONGEST_LINE
            };
            let Some(line) = self.rows.last_mut().filter(is_open) else {
                self.rows.push(row.clone());
                continue;
            };
            let is_next_line = || starts_next_line(line, &rows[index..], grammar);
            let continues = match (line.end, self.has_returns) {
                _ if row.number != rows[index - 1].number + 1 => false,
                // A host's LF before an empty line's CR LF only looks like LF CR.
                (LineEnd::Continuation, true) if row.is_blank() && row.end == LineEnd::LineFeed => {
                    !is_next_line()
                }
                (LineEnd::Continuation, true) => true,
                (LineEnd::LineFeed, false) => false,
                _ => !is_next_line(),
            };
            if continues {
                // CP/M's BASIC pads a continued line with a zero.
                let text = row.codes.strip_prefix(&[0]).unwrap_or(&row.codes);
                line.codes.extend([b"\n", text].concat());
                line.end = row.end;
                line.change = line.change.take().or(row.change.clone());
                if row.is_numbered() && rows[index - 1].end == LineEnd::LineFeed {
                    self.note(
                        row.number,
                        "continues the line before it, which ends in LF alone",
                    );
                }
            } else {
                if self.has_returns && !std::mem::replace(&mut is_mixed, true) {
                    let number = rows[index - 1].number;
                    self.note(
                        number,
                        "ends in LF and others in CR; both are taken as line ends",
                    );
                }
                self.rows.push(row.clone());
            }
        }
    }

    /// Passes over prompts, commands, and what RUN printed.
    fn pass_over_output(&mut self, grammar: Grammar) {
        let is_line = |row: &Row| grammar.is_line(row);
        let Some(last_line) = self.rows.iter().rposition(is_line) else {
            return;
        };
        let ends_output =
            |row: &Row| matches!(row.dialogue(), Some(Dialogue::Prompt | Dialogue::List));
        let last_end = self.rows.iter().rposition(ends_output);
        let is_list = |row: &Row| row.dialogue() == Some(Dialogue::List);
        let first_list = self.rows[..last_line].iter().position(is_list);
        let (mut is_output, mut highest) = (false, None);
        self.pass_over(|index, row| {
            if let Some(dialogue) = row.dialogue() {
                is_output = dialogue == Dialogue::Run;
                return true;
            }
            // Output with no prompt after it lasts until the program goes on.
            is_output &= Some(index) < last_end && (highest.is_some() || Some(index) < first_list)
                || !(is_line(row) && number_of(row) > highest);
            if !is_output && is_line(row) {
                highest = highest.max(number_of(row));
            }
            is_output || highest.is_none() && Some(index) < first_list
        });
        for row in self.rows.iter_mut().filter(|row| number_of(row).is_some()) {
            row.codes = row.typed().into();
        }
    }

    /// Passes over what stands above the first line, unless that is a part of the program.
    fn pass_over_heading(&mut self, grammar: Grammar) {
        let Some(first) = self.rows.iter().position(|row| grammar.is_line(row)) else {
            return;
        };
        let (heading, first_number) = (&self.rows[..first], number_of(&self.rows[first]));
        // A title may start with a number: `1984 EDITION`, or `3D MAZE` with a gap below it.
        let is_line = |(index, row): (usize, &Row)| {
            split_number(&row.codes).is_some_and(|(number, rest)| {
                let is_set_off = self.rows[index + 1].number > row.number + 1
                    || rest.first().is_some_and(|code| *code != b' ');
                let is_title = is_set_off && !rest.is_empty() && is_wordy(rest);
                Some(number) < first_number && !is_title
            })
        };
        let end = heading
            .iter()
            .enumerate()
            .position(is_line)
            .unwrap_or(first);
        let mut statements = (heading[..end].iter()).filter(|row| grammar.is_direct_statement(row));
        // `DRAW POKER` starts with a keyword, but is a title all the same.
        let has_signs = |row: &Row| row.codes.iter().any(|code| b"\"=$".contains(code));
        if !statements.next().is_some_and(has_signs) && statements.next().is_none() {
            self.pass_over(|index, _| index < end);
        }
    }

    /// Passes over what stands below the last line, unless that is a part of the program.
    fn pass_over_ending(&mut self, grammar: Grammar) {
        let Some(mut last) = self.rows.iter().rposition(|row| grammar.is_line(row)) else {
            return;
        };
        while let [line, next, ..] = &self.rows[last..] {
            let is_adjacent =
                next.number <= line.number + line.codes.split(|code| *code == b'\n').count();
            let is_rest = ends_in(&line.codes, NEEDS_LINE_NUMBER)
                || ends_in(&line.codes, [",", "+", "=", "("])
                || ends_in_string(&line.codes) && ends_in_string(&next.codes)
                || matches!(next.codes.trim_ascii(), [b':' | b';' | b',' | b')', ..]);
            let is_after_dialogue = self.passed.range(line.number..next.number).next().is_some();
            let belongs = match split_number(&next.codes) {
                _ if is_after_dialogue && !is_adjacent => false,
                Some((number, rest)) => {
                    is_adjacent || rest.trim_ascii().is_empty() || Some(number) > number_of(line)
                }
                None => is_adjacent && is_rest || grammar.is_direct_statement(next),
            };
            if !belongs {
                break;
            }
            last += 1;
        }
        self.pass_over(|index, _| index > last);
    }

    /// Joins a row that starts with a number to an unfinished line before it. The original would
    /// take the row for a line of that number, and so delete or replace that line.
    fn join_wrapped_lines(&mut self, grammar: Grammar) {
        let mut rows = std::mem::take(&mut self.rows).into_iter().peekable();
        while let Some(row) = rows.next() {
            let following = rows.peek().and_then(number_of);
            match self.rows.last_mut() {
                Some(line)
                    if line.codes.len() <= LONGEST_LINE
                        && is_wrapped(line, &row, following, grammar) =>
                {
                    line.codes = [line.codes.trim_ascii_end(), row.codes.trim_ascii()].join(&b' ');
                    line.change = line.change.take().or(row.change.clone());
                    let what = "is joined to the line before it, which is unfinished";
                    self.note(row.number, &format!("{what}: {}", row.quoted()));
                }
                _ => self.rows.push(row),
            }
        }
    }

    /// A later line deletes or replaces an earlier one of its number, as in the original.
    fn note_replaced_lines(&mut self) {
        let (mut lines, mut notes) = (BTreeMap::new(), Vec::new());
        for row in &self.rows {
            let Some((number, text)) = split_number(&row.codes) else {
                continue;
            };
            let text = text.trim_ascii();
            let is_late = (lines.last_key_value()).is_some_and(|(last, _)| *last > number);
            let change = match (lines.insert(number, text), text) {
                (Some(earlier), _) if earlier == text => continue,
                (Some(_), []) => "deletes",
                (None, []) if is_late => "deletes any",
                (Some(_), _) => "replaces",
                (None, _) => continue,
            };
            let advice = "if it is the rest of the line before, join the two";
            let what = format!("{change} line {number}: {}; {advice}", row.quoted());
            notes.push((row.number, what));
        }
        notes.iter().for_each(|(row, what)| self.note(*row, what));
    }
}

/// Whether the rows after an LF start a line of their own.
fn starts_next_line(line: &Row, rows: &[Row], grammar: Grammar) -> bool {
    let is_filler = |row: &&Row| row.is_blank() && row.end != LineEnd::Return;
    let ahead = || rows.iter().take(LONGEST_LINE);
    let Some(next) = ahead()
        .find(|row| !is_filler(row))
        .filter(|row| !row.is_blank())
    else {
        return true;
    };
    let Some((number, rest)) = split_number(next.typed()) else {
        return next
            .dialogue()
            .is_some_and(|it| it != Dialogue::OtherCommand)
            && !ends_in(&line.codes, ["THEN", "ELSE", ":"])
            && !ends_in_string(&line.codes);
    };
    let is_unfinished = match ends_in_string(&line.codes) && !has_remark(&line.codes) {
        // A menu in one string has rows such as `2 PRINT`, and then its closing quote.
        true => (ahead().find(|row| row.codes.contains(&b'"') || row.end == LineEnd::Return))
            .is_some_and(|row| ends_in_string(&row.codes)),
        false => ends_in(&line.codes, NEEDS_LINE_NUMBER),
    };
    let is_bare = rest.trim_ascii().is_empty() && !ends_in(&line.codes, TAKES_NUMBER.split(' '));
    !is_unfinished && (grammar.starts_statement(rest) || is_bare && Some(number) > number_of(line))
}

/// Whether a row is the rest of a line that a page or a mail program has wrapped.
fn is_wrapped(line: &Row, row: &Row, following: Option<u16>, grammar: Grammar) -> bool {
    let (Some(previous), Some((number, rest))) = (number_of(line), split_number(&row.codes)) else {
        return false;
    };
    let is_in_sequence = previous < number && following.is_none_or(|next| number < next);
    let is_statement = grammar.starts_statement(rest);
    let is_bare = rest.trim_ascii().is_empty();
    if ends_in(&line.codes, NEEDS_LINE_NUMBER) {
        // A number that fits between its neighbours is the target of no jump.
        !is_in_sequence && (!is_statement || matches!(rest.trim_ascii(), [b':' | b'\'', ..]))
    } else if ends_in_string(&line.codes) && !has_remark(&line.codes) {
        ends_in_string(rest) && !(is_statement && is_in_sequence) && number != previous
    } else {
        let goes_on = matches!(rest.trim_ascii(), [b',' | b';' | b')' | b'.', ..]);
        ends_in(&line.codes, TAKES_NUMBER.split(' '))
            && (goes_on || !is_in_sequence && (is_bare || !is_statement))
    }
}
