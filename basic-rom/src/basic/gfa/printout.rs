//! A listing on paper, as the program's dot commands lay it out.

use super::numerals;
use super::program::Line;

const FORM_FEED: u8 = 12;
const NEW_LINE: &[u8] = b"\r\n";

/// What `\d` and `\t` stand for at the head and the foot of a page.
pub(super) struct Moment {
    pub(super) date: String,
    pub(super) time: String,
}

/// A length of 0 is no limit.
#[derive(Default)]
struct Printout<'a> {
    line_length: usize,
    page_length: usize,
    margin: usize,
    form_feed: Option<u8>,
    head: &'a [u8],
    foot: &'a [u8],
    is_paused: bool,
    page: usize,
    /// How many lines the page has so far.
    row: usize,
    bytes: Vec<u8>,
}

/// A dot command's two characters in lower case, and what follows them.
fn command(line: &Line) -> Option<([u8; 2], &[u8])> {
    let (name, rest) = line
        .text
        .trim_ascii()
        .strip_prefix(b".")?
        .split_first_chunk()?;
    Some((
        name.map(|it| it.to_ascii_lowercase()),
        rest.trim_ascii_start(),
    ))
}

/// The first of the lines is number `first`.
pub(super) fn printout(lines: &[Line], first: usize, moment: &Moment) -> Vec<u8> {
    // These two hold for the whole listing, and the last of each counts.
    let (mut digits, mut shows_commands) = (0, true);
    for (name, _) in lines.iter().filter_map(command) {
        match name {
            [b'n', digit @ b'0'..=b'9'] => digits = usize::from(digit - b'0'),
            [b'p', sign @ (b'+' | b'-')] => shows_commands = sign == b'+',
            _ => {}
        }
    }
    let mut printout = Printout::default();
    for (number, line) in (first..).zip(lines) {
        if let Some((name, rest)) = command(line) {
            printout.obey(&name, rest, moment);
        }
        if !printout.is_paused && (shows_commands || command(line).is_none()) {
            let number = (digits > 0).then(|| format!("{number:digits$} "));
            printout.line(
                &[number.unwrap_or_default().as_bytes(), &line.text].concat(),
                moment,
            );
        }
    }
    if printout.page_length > 0 || !printout.foot.is_empty() {
        printout.end_page(moment);
    }
    printout.bytes
}

impl<'a> Printout<'a> {
    fn obey(&mut self, name: &[u8; 2], rest: &'a [u8], moment: &Moment) {
        let number = numerals::read_whole(rest).unwrap_or(0.0) as u8;
        match name {
            b"ll" => self.line_length = number.into(),
            b"pl" => self.page_length = number.into(),
            b"lr" => self.margin = number.into(),
            b"ff" => self.form_feed = Some(number),
            b"he" => self.head = rest,
            b"fo" => self.foot = rest,
            b"l-" | b"l+" => self.is_paused = name[1] == b'-',
            b"pa" => self.end_page(moment),
            _ => {}
        }
    }

    fn line(&mut self, text: &[u8], moment: &Moment) {
        let room = match self.line_length.saturating_sub(self.margin) {
            0 => usize::MAX,
            room => room,
        };
        for piece in text.chunks(room) {
            if self.row == 0 {
                self.page += 1;
                self.title(self.head, moment);
            }
            self.put(piece);
            if self.page_length > 0 && self.rows_left() == 0 {
                self.end_page(moment);
            }
        }
    }

    /// How many lines fit above the foot.
    fn rows_left(&self) -> usize {
        let taken = self.row + usize::from(!self.foot.is_empty());
        self.page_length.saturating_sub(taken)
    }

    fn put(&mut self, text: &[u8]) {
        self.bytes
            .extend([&b" ".repeat(self.margin), text, NEW_LINE].concat());
        self.row += 1;
    }

    fn end_page(&mut self, moment: &Moment) {
        if self.row == 0 {
            return;
        } else if !self.foot.is_empty() {
            self.bytes.extend(NEW_LINE.repeat(self.rows_left()));
            self.title(self.foot, moment);
        }
        self.bytes.push(self.form_feed.unwrap_or(FORM_FEED));
        self.row = 0;
    }

    /// The head or the foot, if there is one.
    fn title(&mut self, mut rest: &[u8], moment: &Moment) {
        let mut text = Vec::new();
        while let Some(&code) = rest.split_off_first() {
            let digits = rest
                .iter()
                .take(3)
                .take_while(|it| it.is_ascii_digit())
                .count();
            match code {
                b'#' => text.extend(self.page.to_string().bytes()),
                b'\\' if digits > 0 => {
                    let number = rest.split_off(..digits).and_then(numerals::read_whole);
                    text.extend(number.map(|code| code as u8));
                }
                b'\\' => match rest.split_off_first() {
                    Some(b'd' | b'D') => text.extend(moment.date.bytes()),
                    Some(b't' | b'T') => text.extend(moment.time.bytes()),
                    other => text.extend(other),
                },
                _ => text.push(code),
            }
        }
        if !text.is_empty() {
            self.put(&text);
        }
    }
}
