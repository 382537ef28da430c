//! The DOS name of each host name in a directory.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};

use unicode_normalization::UnicodeNormalization;

use crate::Name;
use crate::name::{decode, encode, is_allowed};

/// The spellings that have first claim to a DOS name, in order.
pub(super) fn plain_spellings(name: Name) -> [String; 2] {
    let upper = name.to_string();
    let lower = upper.to_ascii_lowercase();
    [upper, lower]
}

/// How a machine names a host's files. That depends on the characters that it has.
#[derive(Clone, Copy, Debug)]
pub struct Naming {
    decode: fn(u8) -> char,
}

/// The PC's.
impl Default for Naming {
    fn default() -> Self {
        Self { decode }
    }
}

impl Naming {
    /// For a machine that shows these characters for its codes.
    pub fn new(decode: fn(u8) -> char) -> Self {
        Self { decode }
    }

    /// A name that fits DOS is itself; the others become `LONGNA~1.TXT`, numbered in their own
    /// order. Names that begin with a dot are left out.
    pub(crate) fn assign(self, mut hosts: Vec<OsString>) -> BTreeMap<Name, OsString> {
        hosts.retain(|host| !host.as_encoded_bytes().starts_with(b"."));
        hosts.sort_by_cached_key(|host| (self.claim(host), host.clone()));
        let mut names = BTreeMap::new();
        let mut unnamed = Vec::new();
        for host in hosts {
            match self.fitting(&host).filter(|name| !names.contains_key(name)) {
                Some(name) => drop(names.insert(name, host)),
                None => unnamed.push(host),
            }
        }
        let mut last_numbers = BTreeMap::new();
        for host in unnamed {
            let (stem, extension) = shorten(&host.to_string_lossy());
            let number = last_numbers
                .entry((stem.clone(), extension.clone()))
                .or_insert(0_u32);
            let candidates = std::iter::from_fn(|| {
                *number += 1;
                let mark = format!("~{number}.");
                let kept = stem.len().min(9_usize.checked_sub(mark.len())?);
                Name::parse(&[&stem[..kept], mark.as_bytes(), &extension].concat())
            });
            if let Some(name) = { candidates }.find(|name| !names.contains_key(name)) {
                names.insert(name, host);
            }
        }
        names
    }

    /// The name that was assigned to the file whose own name is typed, in any case.
    pub(crate) fn alias(self, names: &BTreeMap<Name, OsString>, typed: &[u8]) -> Option<Name> {
        let character = |&code: &u8| match code.is_ascii() {
            true => char::from(code),
            false => (self.decode)(code),
        };
        let own: String = typed.iter().map(character).collect();
        let spellings = [folded(&own), folded(&String::from_utf8_lossy(typed))];
        let mut names = names.iter();
        let found = names.find(|(_, host)| spellings.contains(&folded(&host.to_string_lossy())));
        found.map(|(name, _)| *name)
    }

    /// The host's name that a name was assigned to. DOS knows the case of no accented letter.
    pub(crate) fn host_name(
        self,
        names: &BTreeMap<Name, OsString>,
        name: Name,
    ) -> Option<&OsString> {
        let accented = Some(name.to_bytes()).filter(|codes| !codes.is_ascii());
        (names.get(&name)).or_else(|| names.get(&self.alias(names, &accented?)?))
    }

    fn fitting(self, host: &OsStr) -> Option<Name> {
        let name: Name = host.to_str()?.nfc().collect::<String>().parse().ok()?;
        let is_own = |code: &u8| code.is_ascii() || (self.decode)(*code) == decode(*code);
        (name.for_host().is_some() && name.0.iter().all(is_own)).then_some(name)
    }

    fn claim(self, host: &OsStr) -> usize {
        let spellings = self.fitting(host).map(plain_spellings);
        let rank =
            spellings.and_then(|all| all.iter().position(|spelling| host == spelling.as_str()));
        rank.unwrap_or(usize::MAX)
    }
}

/// A Mac keeps an accent apart from its letter.
fn folded(name: &str) -> String {
    name.nfc().flat_map(char::to_lowercase).collect()
}

/// The start of the stem and of the extension, in characters that anyone can type.
fn shorten(host: &str) -> (Vec<u8>, Vec<u8>) {
    let (stem, extension) = host.rsplit_once('.').unwrap_or((host, ""));
    let plain = |text: &str, length| {
        let characters = text.chars().filter(|character| !" .".contains(*character));
        let codes = characters.map(|character| match encode(character) {
            Some(code) if code.is_ascii() && is_allowed(code) => code.to_ascii_uppercase(),
            _ => b'_',
        });
        codes.take(length).collect()
    };
    (plain(stem, 6), plain(extension, 3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_host_name_gets_a_dos_name_of_its_own() {
        let hosts = [
            "Game.bas",
            "game.bas",
            "long name one.text",
            "long name two.text",
            "nul",
            ".git",
            "日本.bas",
        ];
        let names = Naming::default().assign(hosts.map(OsString::from).to_vec());
        let pairs: Vec<_> = names
            .iter()
            .map(|(name, host)| format!("{name}={}", host.display()))
            .collect();
        let expected = [
            "GAME.BAS=game.bas",
            "GAME~1.BAS=Game.bas",
            "LONGNA~1.TEX=long name one.text",
            "LONGNA~2.TEX=long name two.text",
            "NUL~1=nul",
            "__~1.BAS=日本.bas",
        ];
        assert_eq!(pairs, expected);
    }
}
