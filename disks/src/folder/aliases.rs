//! The DOS name of each host name in a directory.
//!
//! A DOS name that has been given out stands for that host name, in any letter case, for as long
//! as the table lives. It does so even while the file is gone, because a guest may still hold it.

use std::collections::{BTreeMap, HashMap};
use std::ffi::{OsStr, OsString};

use unicode_normalization::UnicodeNormalization;

use crate::Name;
use crate::name::{decode, encode, is_allowed};

/// The characters of a stem that are left beside the `~` of a numbered name.
const ROOM_IN_STEM: u32 = 7;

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

/// The DOS names that have been given out in one directory.
#[derive(Clone, Debug)]
pub(crate) struct Aliases {
    naming: Naming,
    hosts: BTreeMap<Name, OsString>,
    names: HashMap<OsString, Name>,
    /// The DOS names by their host name in lower case, the oldest first.
    by_folded_host: HashMap<String, Vec<Name>>,
    /// The next number to try, by the kept stem, the extension and the count of digits.
    next_numbers: HashMap<(Vec<u8>, Vec<u8>, u32), u32>,
}

impl Aliases {
    pub(crate) fn new(naming: Naming) -> Self {
        Self {
            naming,
            hosts: BTreeMap::new(),
            names: HashMap::new(),
            by_folded_host: HashMap::new(),
            next_numbers: HashMap::new(),
        }
    }

    /// Gives a DOS name to each host name that has none, unless it begins with a dot.
    ///
    /// A name that fits DOS is itself. The others become `LONGNA~1.TXT`, numbered in their own
    /// order. A file that differs only in case from one that `is_gone` takes that one's DOS name.
    pub(crate) fn assign<'a>(
        &mut self,
        hosts: impl IntoIterator<Item = &'a OsString>,
        is_gone: impl Fn(&OsStr) -> bool,
    ) {
        let is_new = |host: &&OsString| {
            !host.as_encoded_bytes().starts_with(b".") && !self.names.contains_key(*host)
        };
        let mut new: Vec<&OsString> = hosts.into_iter().filter(is_new).collect();
        new.sort_by_cached_key(|host| (self.naming.claim(host), *host));
        new.retain(|host| {
            let mut twins = self.twins(&host.to_string_lossy());
            let inherited = twins.find(|name| is_gone(&self.hosts[name]));
            drop(twins);
            let own = || (self.naming.fitting(host)).filter(|name| !self.hosts.contains_key(name));
            let name = inherited.or_else(own);
            name.map(|name| self.bind(name, host)).is_none()
        });
        for host in new {
            if let Some(name) = self.next_numbered(host) {
                self.bind(name, host);
            }
        }
    }

    /// Makes a DOS name stand for a host name that has none.
    pub(super) fn bind(&mut self, name: Name, host: &OsStr) {
        if let Some(old) = self.hosts.insert(name, host.into()) {
            self.names.remove(&old);
        }
        self.names.insert(host.into(), name);
        let key = folded(&host.to_string_lossy());
        let twins = self.by_folded_host.entry(key).or_default();
        if !twins.contains(&name) {
            twins.push(name);
        }
    }

    /// Every DOS name with its host name, in the order of the DOS names.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Name, &OsString)> {
        self.hosts.iter().map(|(name, host)| (*name, host))
    }

    /// The DOS name of a host name.
    pub(crate) fn name(&self, host: &OsStr) -> Option<Name> {
        self.names.get(host).copied()
    }

    /// The host name that a DOS name stands for. An accented letter matches in either case.
    pub(crate) fn host(&self, name: Name) -> Option<&OsString> {
        self.hosts.get(&name).or_else(|| {
            let accented = Some(name.to_bytes()).filter(|codes| !codes.is_ascii());
            self.hosts.get(&self.alias(&accented?)?)
        })
    }

    /// The DOS name of the file whose host name is typed. The case matters only between two files
    /// that differ in nothing else.
    pub(crate) fn alias(&self, typed: &[u8]) -> Option<Name> {
        let character = |&code: &u8| match code.is_ascii() {
            true => char::from(code),
            false => (self.naming.decode)(code),
        };
        let own: String = typed.iter().map(character).collect();
        let spellings = [&*own, &String::from_utf8_lossy(typed)];
        let exact = spellings.iter().find_map(|it| self.name(it.as_ref()));
        exact.or_else(|| spellings.iter().find_map(|it| self.twins(it).next()))
    }

    /// Chooses the host name for a file that the guest makes. A numbered name gets back the host
    /// name that it stood for. Any other is spelled in upper case, unless that spelling is taken.
    pub(super) fn host_for_new_file(&mut self, name: Name) -> Option<OsString> {
        let upper = OsString::from(name.for_host()?);
        let is_taken = self.name(&upper).is_some_and(|owner| owner != name);
        match self.hosts.get(&name) {
            Some(old) if is_taken || self.naming.fitting(old) != Some(name) => Some(old.clone()),
            None if is_taken => None,
            _ => {
                self.bind(name, &upper);
                Some(upper)
            }
        }
    }

    /// The DOS names whose host names are this one in some case.
    fn twins(&self, host: &str) -> impl Iterator<Item = Name> + use<'_> {
        let twins = self.by_folded_host.get(&folded(host));
        twins.into_iter().flatten().copied()
    }

    /// The free name with the lowest number. Each further digit takes a letter off the stem.
    fn next_numbered(&mut self, host: &OsStr) -> Option<Name> {
        let (stem, extension) = shorten(&host.to_string_lossy());
        (1..=ROOM_IN_STEM).find_map(|digits| {
            let kept = &stem[..stem.len().min((ROOM_IN_STEM - digits) as usize)];
            let next = (self.next_numbers)
                .entry((kept.into(), extension.clone(), digits))
                .or_insert(10_u32.pow(digits - 1));
            let mut candidates = (*next..10_u32.pow(digits)).filter_map(|number| {
                *next = number + 1;
                Name::parse(&[kept, format!("~{number}.").as_bytes(), &extension].concat())
            });
            candidates.find(|name| !self.hosts.contains_key(name))
        })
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
        let mut names = Aliases::new(Naming::default());
        names.assign(&hosts.map(OsString::from), |_| false);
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

    #[test]
    fn stems_that_meet_when_they_are_cut_share_their_numbers() {
        let of_stem = |stem| (0..10).map(move |number| format!("{stem} and {number}").into());
        let hosts: Vec<OsString> = of_stem("fruita").chain(of_stem("fruitb")).collect();
        let mut names = Aliases::new(Naming::default());
        names.assign(&hosts, |_| false);
        let name = |index: usize| names.name(&hosts[index]).unwrap().to_string();
        let expected = ["FRUITA~9", "FRUIT~10", "FRUITB~1", "FRUIT~11"];
        assert_eq!([8, 9, 10, 19].map(name), expected);
    }
}
