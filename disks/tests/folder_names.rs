//! A short name keeps its meaning, whatever the guest and the host do to a folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use disks::{Access, FileError, HostFolder, Name, Stamp, Volume};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use tempfile::TempDir;

/// These compete for the same short names in every way that there is.
const HOST_NAMES: &[&str] = &[
    "Report 1981.txt",
    "Report 1982.txt",
    "Report 1983.txt",
    "report 1983.TXT",
    "REPORT~1.TXT",
    "report~2.txt",
    "data.txt",
    "Data.txt",
    "DATA.TXT",
    "DATA~1.TXT",
];

#[derive(Clone, Debug)]
enum Step {
    HostWrites(&'static str),
    HostRemoves(&'static str),
    /// The guest's steps use any name that it has ever seen, as an open file does.
    Write(Index),
    Replace(Index),
    Remove(Index),
    Rename(Index, Index),
    List,
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        3 => select(HOST_NAMES).prop_map(Step::HostWrites),
        1 => select(HOST_NAMES).prop_map(Step::HostRemoves),
        2 => any::<Index>().prop_map(Step::Write),
        1 => any::<Index>().prop_map(Step::Replace),
        1 => any::<Index>().prop_map(Step::Remove),
        1 => any::<(Index, Index)>().prop_map(|(from, to)| Step::Rename(from, to)),
        2 => Just(Step::List),
    ]
}

/// The host's files, with their texts.
type Files = BTreeMap<String, String>;

fn files_in(folder: &Path) -> Files {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let file = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().unwrap();
        (name, fs::read_to_string(entry.path()).unwrap())
    };
    entries.map(file).collect()
}

/// What the folder should hold, and which file each short name was last seen to be.
#[derive(Default)]
struct Model {
    files: Files,
    meanings: BTreeMap<Name, String>,
}

impl Model {
    /// Every file has a text of its own, which tells the host name behind a short one.
    fn holder_of(&self, text: &str) -> String {
        let mut files = self.files.iter();
        files.find(|(_, own)| *own == text).unwrap().0.clone()
    }

    /// Checks that a name is the file that it was. Only if that file has gone may a file of the
    /// same name in another case stand in for it.
    fn check_meaning(&mut self, name: Name, host: &str) {
        if let Some(old) = self.meanings.insert(name, host.into()) {
            assert!(old.eq_ignore_ascii_case(host), "{name}: {old}, then {host}");
        }
    }

    /// The file that a name reaches now, if any.
    fn reach(&mut self, folder: &mut HostFolder, name: Name) -> Option<String> {
        let text = folder.read_all(&[name]).ok();
        let host = text.map(|text| self.holder_of(str::from_utf8(&text).unwrap()));
        let old = self.meanings.get(&name);
        if let Some(old) = old.filter(|old| self.files.contains_key(*old)) {
            assert_eq!(host.as_ref(), Some(old), "{name}");
        }
        host.inspect(|host| self.check_meaning(name, host))
    }

    /// Takes in a file that the guest has made under a name that reached nothing.
    fn add_new(&mut self, root: &Path, name: Name, text: String) {
        let mut found = files_in(root).into_iter();
        let (host, _) = found.find(|(_, own)| *own == text).unwrap();
        self.check_meaning(name, &host);
        assert_eq!(self.files.insert(host, text), None);
    }

    fn take(&mut self, step: Step, text: String, root: &Path, folder: &mut HostFolder) {
        let seen: Vec<Name> = self.meanings.keys().copied().collect();
        let now = Stamp::default();
        match step {
            Step::HostWrites(host) => {
                fs::write(root.join(host), &text).unwrap();
                self.files.insert(host.into(), text);
            }
            Step::HostRemoves(host) => {
                let removed = fs::remove_file(root.join(host));
                assert_eq!(removed.is_ok(), self.files.remove(host).is_some());
            }
            Step::List => {
                let entries = folder.list(&[]).unwrap().into_iter();
                let mut hosts: Vec<_> = entries.map(|it| self.reach(folder, it.name)).collect();
                hosts.sort();
                assert!(hosts.iter().flatten().eq(self.files.keys()), "{hosts:?}");
            }
            _ if seen.is_empty() => {}
            Step::Write(index) => {
                let name = *index.get(&seen);
                let host = self.reach(folder, name);
                let written = folder.write(&[name], 0, text.as_bytes(), now);
                assert_eq!(written.is_ok(), host.is_some());
                self.files.extend(host.map(|host| (host, text)));
            }
            Step::Replace(index) => {
                let name = *index.get(&seen);
                let host = self.reach(folder, name);
                folder.replace(&[name], text.as_bytes(), now).unwrap();
                match host {
                    Some(host) => drop(self.files.insert(host, text)),
                    None => self.add_new(root, name, text),
                }
            }
            Step::Remove(index) => {
                let name = *index.get(&seen);
                let host = self.reach(folder, name);
                assert_eq!(folder.remove(&[name]).is_ok(), host.is_some());
                self.files.retain(|own, _| Some(own) != host.as_ref());
            }
            Step::Rename(from, to) => {
                let (from, to) = (*from.get(&seen), *to.get(&seen));
                let hosts = (self.reach(folder, from), self.reach(folder, to));
                let renamed = folder.rename(&[from], &[to]);
                assert_eq!(renamed.is_ok(), matches!(hosts, (Some(_), None)));
                if let (Some(host), None) = hosts {
                    let text = self.files.remove(&host).unwrap();
                    self.add_new(root, to, text);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 300,
        ..ProptestConfig::default()
    })]

    // Elsewhere a folder cannot hold two names that differ only in case.
    #[cfg(target_os = "linux")]
    #[test]
    fn each_change_reaches_only_the_file_that_its_name_has_always_meant(
        steps in prop::collection::vec(step(), 1..60),
    ) {
        let (root, mut folder) = folder_with(&[]);
        let mut model = Model::default();
        for (number, step) in steps.into_iter().enumerate() {
            model.take(step, format!("{number:04}"), root.path(), &mut folder);
            prop_assert_eq!(&files_in(root.path()), &model.files);
            // The model learns at once where a change of case has passed a name on.
            for name in model.meanings.clone().into_keys() {
                model.reach(&mut folder, name);
            }
        }
    }
}

/// Each file holds its own name.
fn folder_with(hosts: &[&str]) -> (TempDir, HostFolder) {
    let root = tempfile::tempdir().unwrap();
    for host in hosts {
        let path = root.path().join(host);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, host).unwrap();
    }
    let folder = HostFolder::open(&root, Access::ReadWrite).unwrap();
    (root, folder)
}

fn path(text: &str) -> Vec<Name> {
    text.split('/').map(|name| name.parse().unwrap()).collect()
}

#[test]
fn a_file_that_is_made_again_gets_its_long_name_back() {
    let (root, mut folder) = folder_with(&["Report 1981.txt", "TEMP"]);
    let name = [folder.alias(&[], b"report 1981.txt").unwrap()];
    folder.remove(&name).unwrap();
    assert_eq!(folder.alias(&[], b"report 1981.txt"), Some(name[0]));
    folder.rename(&path("TEMP"), &name).unwrap();
    let expected = Files::from([("Report 1981.txt".into(), "TEMP".into())]);
    assert_eq!(files_in(root.path()), expected);
}

#[cfg(target_os = "linux")]
#[test]
fn of_two_long_names_that_differ_in_case_the_one_that_is_typed_is_meant() {
    let hosts = ["Long report.txt", "long report.txt"];
    let (_root, mut folder) = folder_with(&hosts);
    for host in hosts {
        let name = folder.alias(&[], host.as_bytes()).unwrap();
        assert_eq!(folder.read_all(&[name]).unwrap(), host.as_bytes());
    }
}

#[test]
fn names_follow_a_directory_that_is_renamed() {
    let (_root, mut folder) = folder_with(&["old/Report 1981.txt", "old/Report 1982.txt"]);
    folder.remove(&path("OLD/REPORT~1.TXT")).unwrap();
    folder.rename(&path("OLD"), &path("NEW")).unwrap();
    let text = folder.read_all(&path("NEW/REPORT~2.TXT"));
    assert_eq!(text.unwrap(), b"old/Report 1982.txt");
}

#[test]
fn a_new_file_of_the_host_s_is_found_in_a_large_directory() {
    let hosts: Vec<String> = (0..500).map(|number| format!("F{number}")).collect();
    let (root, mut folder) = folder_with(&hosts.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(folder.entry(&path("LATE")), Err(FileError::FileNotFound));
    fs::write(root.path().join("Late"), "late").unwrap();
    // The directory's own time may be too coarse to show the change.
    let directory = fs::File::open(&root).unwrap();
    directory.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(folder.read_all(&path("LATE")).unwrap(), b"late");
}

#[test]
fn used_names_mean_the_same_when_the_folder_is_mounted_again() {
    let hosts = [
        "in/Report 1981.txt",
        "in/Report 1982.txt",
        "in/Report 1983.txt",
    ];
    let (root, mut folder) = folder_with(&hosts);
    let second = path("IN/REPORT~2.TXT");
    folder.entry(&second).unwrap();
    fs::remove_file(root.path().join(hosts[0])).unwrap();
    let mut again = HostFolder::open(&root, Access::ReadWrite).unwrap();
    assert_eq!(again.read_all(&second).unwrap(), hosts[2].as_bytes());
    again.restore_names(&folder.used_names());
    assert_eq!(again.read_all(&second).unwrap(), hosts[1].as_bytes());
    assert_eq!(again.list(&path("IN")).unwrap().len(), 2);
}
