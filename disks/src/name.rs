//! DOS's file names: eight characters and three, in upper case, padded with blanks.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Entry, FileError, NameRules};

const STEM: usize = 8;
const LENGTH: usize = 11;
const FORBIDDEN: &[u8] = b"\"*+,./:;<=>?[\\]|\x7F";
const DEVICES: [&str; 6] = ["NUL", "CON", "AUX", "PRN", "CONIN$", "CONOUT$"];
/// Codes 128 to 255 of the PC's character set.
const UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

/// The name of a file or directory, as a directory holds it.
///
/// One that was read from a disk may hold any bytes: see [`Self::is_valid`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name(#[serde(with = "serde_bytes")] pub(crate) [u8; LENGTH]);

impl Name {
    /// A directory's name for itself.
    pub const CURRENT: Self = Self(*b".          ");
    /// A directory's name for its parent.
    pub const PARENT: Self = Self(*b"..         ");

    /// Reads a name as DOS does: in any case, and cut to eight characters and three.
    pub fn parse(text: &[u8]) -> Option<Self> {
        NameRules::Dos.name(text)
    }

    /// The name that `text` spells in full, with nothing cut.
    pub fn exactly(text: &[u8]) -> Option<Self> {
        Self::parse(text).filter(|name| name.to_bytes().eq_ignore_ascii_case(text))
    }

    /// Whether DOS could have made this name. Such a name holds no separator of any host.
    pub fn is_valid(&self) -> bool {
        NameRules::Dos.allows(self)
    }

    /// Whether DOS keeps this name, with any extension, for a device.
    pub fn is_device(&self) -> bool {
        matches!(
            self.stem(),
            b"NUL"
                | b"CON"
                | b"AUX"
                | b"PRN"
                | [b'C', b'O', b'M', b'1'..=b'4']
                | [b'L', b'P', b'T', b'1'..=b'3']
        )
    }

    /// The name as a file of any host may have it. Windows takes more names for devices than DOS.
    pub fn for_host(&self) -> Option<String> {
        const SUPERSCRIPT_TWO: u8 = 0xFD;
        let is_device = match self.stem().to_ascii_uppercase()[..] {
            [b'C', b'O', b'M', number] | [b'L', b'P', b'T', number] => {
                number.is_ascii_digit() || number == SUPERSCRIPT_TWO
            }
            ref stem => DEVICES.iter().any(|device| device.as_bytes() == stem),
        };
        (self.is_valid() && !is_device).then(|| self.to_string())
    }

    /// What comes before the dot.
    pub fn stem(&self) -> &[u8] {
        self.0[..STEM].trim_ascii_end()
    }

    /// What comes after the dot.
    pub fn extension(&self) -> &[u8] {
        self.0[STEM..].trim_ascii_end()
    }

    /// The name as listings show it: eight characters, `separator` and three.
    pub fn padded(&self, separator: u8) -> Vec<u8> {
        [&self.0[..STEM], &[separator], &self.0[STEM..]].concat()
    }

    /// The name as it is typed, in the PC's character set.
    pub fn to_bytes(&self) -> Vec<u8> {
        match self.extension() {
            [] => self.stem().to_vec(),
            extension => [self.stem(), b".", extension].concat(),
        }
    }
}

/// Takes only a name that fits: nothing is cut.
impl FromStr for Name {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Self, FileError> {
        let codes: Option<Vec<u8>> = text.chars().map(encode).collect();
        let name = codes.and_then(|codes| Self::exactly(&codes));
        name.ok_or(FileError::BadName)
    }
}

/// Shows a control code as `?`.
impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.to_bytes().into_iter().map(decode).collect::<String>())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// A name in which `?` stands for any character or none, and `*` for the rest of its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pattern([u8; LENGTH]);

impl Pattern {
    /// `*.*`
    pub const ALL: Self = Self([b'?'; LENGTH]);

    /// Reads a pattern as DOS does.
    pub fn parse(text: &[u8]) -> Option<Self> {
        Self::parse_by(NameRules::Dos, text)
    }

    /// Reads a pattern as another system does.
    pub fn parse_by(rules: NameRules, text: &[u8]) -> Option<Self> {
        let mut codes = lay_out(text);
        let (stem, extension) = codes.split_at_mut(STEM);
        for part in [stem, extension] {
            if let Some(star) = part.iter().position(|&code| code == b'*') {
                part[star..].fill(b'?');
            }
        }
        let allowed = codes.iter().all(|&code| code == b'?' || rules.takes(code));
        allowed.then_some(Self(codes))
    }

    /// Whether the name fits the pattern.
    pub fn matches(&self, name: &Name) -> bool {
        let mut pairs = self.0.iter().zip(name.0);
        pairs.all(|(&wanted, code)| wanted == b'?' || wanted == code)
    }

    /// The entries that fit. A name with small letters also fits as its capitals would, if no other
    /// entry has a better claim to those.
    pub fn select(&self, entries: &[Entry]) -> Vec<Entry> {
        let fits = |name: Name| {
            let capitals = Name(name.0.map(|code| code.to_ascii_uppercase()));
            let answers = || capitals.find_in(entries.iter(), |entry| entry.name);
            self.matches(&name)
                || self.matches(&capitals) && answers().is_some_and(|entry| entry.name == name)
        };
        (entries.iter().copied().filter(|entry| fits(entry.name))).collect()
    }

    /// The pattern with its wildcards filled in from `name`, as `REN *.BAS *.OLD` needs.
    pub fn fill_from(&self, name: &Name) -> Name {
        Name(std::array::from_fn(|index| match self.0[index] {
            b'?' => name.0[index],
            code => code,
        }))
    }
}

pub(crate) fn is_allowed(code: u8) -> bool {
    code >= b' ' && !FORBIDDEN.contains(&code)
}

pub(crate) fn encode(character: char) -> Option<u8> {
    if character.is_ascii() {
        return Some(character as u8);
    }
    let index = UPPER_HALF.chars().position(|other| other == character)?;
    Some(0x80 + index as u8)
}

pub(crate) fn decode(code: u8) -> char {
    match code {
        b' '..=b'~' => char::from(code),
        0x80.. => UPPER_HALF
            .chars()
            .nth(usize::from(code - 0x80))
            .unwrap_or('?'),
        _ => '?',
    }
}

pub(crate) fn split(text: &[u8]) -> (&[u8], &[u8]) {
    match text.iter().position(|&code| code == b'.') {
        Some(dot) => (&text[..dot], &text[dot + 1..]),
        None => (text, &[]),
    }
}

pub(crate) fn lay_out(text: &[u8]) -> [u8; LENGTH] {
    let (stem, extension) = split(text);
    let mut codes = [b' '; LENGTH];
    let (stem_field, extension_field) = codes.split_at_mut(STEM);
    for (field, part) in [(stem_field, stem), (extension_field, extension)] {
        for (place, code) in field.iter_mut().zip(part) {
            *place = code.to_ascii_uppercase();
        }
    }
    codes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_parts_are_cut_unless_the_name_must_fit() {
        let name = Name::parse(b"longfilename.text").unwrap();
        assert_eq!(name.to_string(), "LONGFILE.TEX");
        assert_eq!("longfilename.text".parse::<Name>(), Err(FileError::BadName));
    }

    #[test]
    fn what_dos_forbids_is_no_name() {
        for text in [
            "", ".", "..", ".BAS", " A", "A.B.C", "A/B", "A\\B", "A*", "A\0",
        ] {
            assert_eq!(Name::parse(text.as_bytes()), None, "{text:?}");
        }
    }

    #[test]
    fn no_host_gets_the_name_of_a_device_or_a_path() {
        for text in ["con", "NUL.TXT", "COM9.BAS", "LPT²", "CONOUT$", "AUX .X"] {
            let codes: Vec<u8> = text.chars().filter_map(encode).collect();
            assert_eq!(Name::parse(&codes).unwrap().for_host(), None, "{text}");
        }
        assert_eq!(Name(*b"../../A BAS").for_host(), None);
        assert_eq!(Name(*b"COMET   BAS").for_host().unwrap(), "COMET.BAS");
    }

    #[test]
    fn every_upper_code_has_a_character_of_its_own() {
        for code in 0x80..=0xFF {
            assert_eq!(encode(decode(code)), Some(code));
        }
    }

    #[test]
    fn wildcards_match_as_in_dos() {
        let matches = |pattern: &str, name: &str| {
            let pattern = Pattern::parse(pattern.as_bytes()).unwrap();
            pattern.matches(&name.parse().unwrap())
        };
        assert!(matches("*.b?s", "GAME.BAS"));
        assert!(matches("GAME??.*", "GAME"));
        assert!(matches("G*X.BAS", "GAME.BAS"));
        assert!(!matches("*", "GAME.BAS"));
    }
}
