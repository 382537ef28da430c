//! How a name that is typed finds its file on a disk, whose names may not be such as DOS would make.

use unicode_normalization::UnicodeNormalization;

use crate::name::{decode, encode, is_allowed, lay_out, split};
use crate::{Entry, FileError, Name};

/// Which characters an operating system allows in the name of a new file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameRules {
    /// MS-DOS's, which also serve for TRSDOS.
    Dos,
    /// The ST's, which allow `+` too.
    Tos,
    /// CP/M's, which allow `+` and `/` too.
    Cpm,
}

impl NameRules {
    /// Reads a name in any case, and cuts it to eight characters and three.
    pub fn name(self, text: &[u8]) -> Option<Name> {
        let (name, (stem, extension)) = (Name(lay_out(text)), split(text));
        let is_clean = stem.iter().chain(extension).all(|code| self.takes(*code));
        (is_clean && self.allows(&name)).then_some(name)
    }

    /// The name that a user of the host means: that of one of the entries, or else a new one, which
    /// must fit whole. The text is taken in the PC's character set.
    pub fn name_from_host(self, text: &str, entries: &[Entry]) -> Result<Name, FileError> {
        let codes: Option<Vec<u8>> = text.nfc().map(encode).collect();
        let mut codes = codes.ok_or(FileError::BadName)?;
        if let Some(name) = Name::spelled(&codes, entries) {
            return Ok(name);
        }
        if self == Self::Dos {
            codes = capitals(&codes);
        }
        let is_whole = |name: &Name| name.to_bytes().eq_ignore_ascii_case(&codes);
        self.name(&codes).filter(is_whole).ok_or(FileError::BadName)
    }

    pub(crate) fn allows(self, name: &Name) -> bool {
        name.0[0] != b' ' && name.0.iter().all(|code| self.takes(*code))
    }

    pub(crate) fn takes(self, code: u8) -> bool {
        let further: &[u8] = match self {
            Self::Dos => b"",
            Self::Tos => b"+",
            Self::Cpm => b"+/",
        };
        is_allowed(code) || further.contains(&code)
    }
}

impl Name {
    /// The name of the entry that is spelled just so, or else of the only one that differs from that
    /// in case alone.
    pub fn spelled(text: &[u8], entries: &[Entry]) -> Option<Self> {
        let text = text.strip_suffix(b".").unwrap_or(text);
        let (names, wanted) = (entries.iter().map(|it| it.name), capitals(text));
        let exact = names.clone().find(|name| name.to_bytes() == text);
        let in_capitals = || names.clone().find(|name| name.to_bytes() == wanted);
        let alike = (names.clone()).filter(|name| capitals(&name.to_bytes()) == wanted);
        exact.or_else(in_capitals).or_else(|| only(alike))
    }

    /// The item that has this name, or else the only one whose name differs in the case of ASCII letters.
    pub(crate) fn find_in<T>(
        self,
        items: impl Iterator<Item = T>,
        name_of: impl Fn(&T) -> Name,
    ) -> Option<T> {
        let mut alike = Vec::new();
        for item in items.filter(|item| name_of(item).0.eq_ignore_ascii_case(&self.0)) {
            if name_of(&item) == self {
                return Some(item);
            }
            alike.push(item);
        }
        only(alike.into_iter())
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// A text in capitals, as DOS makes them for a file's name. A letter whose capital the PC's
/// character set lacks loses its accent.
pub fn capitals(text: &[u8]) -> Vec<u8> {
    let capital = |code: u8| {
        let letter = decode(code);
        // The PC's Greek letters are signs of mathematics, and DOS leaves them alone.
        if !letter.is_lowercase() || ('α'..='ω').contains(&letter) {
            return None;
        }
        let upper = only(letter.to_uppercase())?;
        let bare = || upper.nfd().next().filter(char::is_ascii);
        encode(upper).or_else(|| encode(bare()?))
    };
    let fold = |&code: &u8| match code.is_ascii() {
        true => code.to_ascii_uppercase(),
        false => capital(code).unwrap_or(code),
    };
    text.iter().map(fold).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accented_letters_become_capitals_as_in_dos() {
        let codes: Vec<u8> = "aäöüñçàêßσ½Ä".chars().filter_map(encode).collect();
        let folded: String = capitals(&codes).into_iter().map(decode).collect();
        assert_eq!(folded, "AÄÖÜÑÇAEßσ½Ä");
    }
}
