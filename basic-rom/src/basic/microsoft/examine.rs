//! Finding out what is wrong with a program's file, which the original only showed by failing.

use super::{Cursor, Dialect, Form, Listing, Outcome, Ram, Rom};
use crate::host::{ProgramError, pass_on};
use crate::program_file::foreign_format;

/// A link and a number.
const LINE_HEADER: usize = 4;
const END_OF_FILE: u8 = 0x1A;
/// No program, picture or tape comes near this size.
pub(crate) const LARGEST_LOAD: u32 = 1 << 20;

/// The lines in a tokenized or protected file.
pub(crate) struct Outline {
    /// Each with its header and its closing zero.
    pub(crate) lines: Vec<Vec<u8>>,
    /// Whether the program's end is in the file.
    pub(crate) is_whole: bool,
}

impl Outline {
    pub(crate) fn of<D: Dialect>(file: &[u8]) -> Self {
        let (tokens, mut lines) = (Ram::<D>::tokens_in(file), Vec::new());
        let mut rest = &tokens[..];
        while rest.len() > LINE_HEADER && !rest.starts_with(&[0, 0]) {
            let mut text = Cursor::new(rest, &D::vocabulary().spellings, LINE_HEADER as u16);
            text.skip_line();
            let Some(line) = rest.split_off(..=text.at().into()) else {
                break;
            };
            lines.push(line.to_vec());
        }
        // Some versions leave out a part of the last link.
        let padding = &file[file.len() - rest.len()..];
        let is_padded = Form::of(file) == Form::Tokenized
            && !padding.is_empty()
            && padding.iter().all(|byte| *byte == END_OF_FILE);
        let is_whole = is_padded || matches!(rest, [0, 0, ..] | [_] | [0, _]);
        Self { lines, is_whole }
    }

    /// Where the second line lay in the memory that the program was saved from.
    pub(crate) fn first_link(&self) -> Option<u16> {
        Some(word(self.lines.first()?, 0))
    }

    /// Whether most lines lie where their links say.
    pub(crate) fn is_linked(&self) -> bool {
        let pairs = || self.lines.windows(2);
        let fits = |pair: &&[Vec<u8>]| {
            usize::from(word(&pair[1], 0).wrapping_sub(word(&pair[0], 0))) == pair[1].len()
        };
        pairs().filter(fits).count() * 2 >= pairs().count()
    }

    fn flaw(&self) -> Option<String> {
        let is_in_order = self.lines.is_sorted_by_key(|line| word(line, 2));
        Some(match self.lines.last() {
            _ if !self.is_linked() && !is_in_order => {
                "it starts as a tokenized program does, but is none".into()
            }
            _ if self.is_whole => return None,
            Some(last) => format!("the program is cut short after line {}", word(last, 2)),
            None => "the program is cut short in its first line, or is none".into(),
        })
    }
}

fn word(line: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([line[at], line[at + 1]])
}

/// Refuses what is no whole program of this BASIC's. Else gives what a user should know of it.
pub(crate) fn examine<D: Dialect>(file: &[u8]) -> Result<Vec<String>, ProgramError> {
    ProgramError::refuse_container(file)?;
    if file.len() > LARGEST_LOAD as usize {
        let megabytes = LARGEST_LOAD >> 20;
        let cause =
            format!("larger than the limit of {megabytes} MB for a program of this BASIC's");
        return Err(ProgramError::new(cause));
    }
    let listing = (Form::of(file) == Form::Text).then(|| Listing::read::<D>(file));
    let flaw = match listing {
        Some(listing) if !listing.is_foreign(file) => {
            return Ok(listing.notes.into_iter().chain(listing.cause).collect());
        }
        Some(_) => return Err(ProgramError::foreign(D::OTHER_OWNER(file), file)),
        None if D::OTHER_OWNER(file).or(foreign_format(file)).is_some() => {
            return Err(ProgramError::foreign(D::OTHER_OWNER(file), file));
        }
        None => Outline::of::<D>(file).flaw(),
    };
    flaw.map_or(Ok(Vec::new()), |flaw| Err(ProgramError::new(flaw)))
}

impl<D: Dialect> Rom<'_, D> {
    /// The file of a program. The screen stays the original's, so the host is told what is wrong.
    pub(super) fn fetch_program(&mut self, name: &[u8]) -> Outcome<Vec<u8>> {
        let name = D::program_name(name);
        let file = D::load(self, &name)?;
        pass_on(self.bus, &name, examine::<D>(&file));
        Ok(file)
    }
}
