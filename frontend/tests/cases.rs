//! Runs the recorded cases in `tests/cases`, whose README says what a case is.
//!
//! `CASES=st/language` in the environment picks a group or a single case.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use serde::Deserialize;
use tempfile::TempDir;
use wait_timeout::ChildExt;
use walkdir::WalkDir;

/// A case that has not ended by now never will. This is no measure of speed.
const PATIENCE: Duration = Duration::from_secs(120);
/// A program ended, failed, or waited for a key.
const ORDINARY_EXITS: [i32; 3] = [0, 1, 3];

/// What `case.json` holds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Arguments {
    machine: String,
    program: Option<String>,
    keys: Option<String>,
    #[serde(default)]
    args: Vec<String>,
}

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The files under a folder, if it is there, by their paths within it.
fn files_in(folder: &Path) -> BTreeMap<String, PathBuf> {
    let entries = WalkDir::new(folder).into_iter().flatten();
    let files = entries.filter(|entry| entry.file_type().is_file());
    let named = files.map(|file| {
        let name = file.path().strip_prefix(folder).unwrap();
        (name.to_str().unwrap().replace('\\', "/"), file.into_path())
    });
    named.collect()
}

/// Runs a case with `drive` as the working directory, and gives the standard output.
fn run(case: &Path, drive: &Path) -> Result<Vec<u8>, String> {
    for (name, source) in files_in(&case.join("files")) {
        let copy = drive.join(name);
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, fs::read(source).unwrap()).unwrap();
    }
    let arguments = fs::read(case.join("case.json")).unwrap();
    let arguments: Arguments = serde_json::from_slice(&arguments).unwrap();
    let mut beige = Command::new(env!("CARGO_BIN_EXE_beige"))
        .args(["run", "--machine", &arguments.machine])
        .args(arguments.args)
        .args(arguments.keys.map(|keys| format!("--keys={keys}")))
        .args(arguments.program)
        .current_dir(drive)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut pipe = beige.stdout.take().unwrap();
    let reader = thread::spawn(move || {
        let mut output = Vec::new();
        pipe.read_to_end(&mut output).map(|_| output)
    });
    let Some(status) = beige.wait_timeout(PATIENCE).unwrap() else {
        beige.kill().and_then(|()| beige.wait()).unwrap();
        return Err("it does not end".into());
    };
    match status.code() {
        Some(code) if ORDINARY_EXITS.contains(&code) => Ok(reader.join().unwrap().unwrap()),
        _ => Err(format!("beige ended with {status}")),
    }
}

/// A transcript without the blanks that end its lines, and the empty lines at either end.
fn tidied(transcript: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(transcript);
    let text = text
        .lines()
        .map(str::trim_end)
        .collect::<Vec<_>>()
        .join("\n");
    text.trim_matches('\n').lines().map(Into::into).collect()
}

fn first_difference<T: PartialEq>(expected: &[T], found: &[T]) -> Option<usize> {
    (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))
}

/// Says how a case differs from the original's result.
fn check(case: &Path) -> Result<(), String> {
    let expected_files = files_in(&case.join("expected"));
    let transcript = fs::read(case.join("stdout.txt")).ok();
    if expected_files.is_empty() && transcript.is_none() {
        return Err("it expects nothing".into());
    }
    let drive = TempDir::new().unwrap();
    let output = run(case, drive.path())?;
    let written = files_in(drive.path());
    for (name, expected) in expected_files {
        let mut written = written.iter();
        let found = written.find(|(other, _)| other.eq_ignore_ascii_case(&name));
        let (_, found) = found.ok_or(format!("{name} was not written"))?;
        let [expected, found] = [&expected, found].map(|file| fs::read(file).unwrap());
        if let Some(at) = first_difference(&expected, &found) {
            return Err(format!("{name} differs at byte {at}"));
        }
    }
    let Some(transcript) = transcript else {
        return Ok(());
    };
    let (expected, found) = (tidied(&transcript), tidied(&output));
    first_difference(&expected, &found).map_or(Ok(()), |at| {
        let (expected, found) = (expected.get(at), found.get(at));
        Err(format!("line {} is {found:?}, not {expected:?}", at + 1))
    })
}

#[test]
fn each_recorded_case_gives_what_the_original_gave() {
    let root = project().join("tests/cases");
    let wanted = std::env::var("CASES").unwrap_or_default();
    let names = files_in(&root).into_keys();
    let names = names.filter_map(|file| Some(file.strip_suffix("/case.json")?.to_owned()));
    let names: Vec<_> = names.filter(|name| name.starts_with(&wanted)).collect();
    assert!(!names.is_empty(), "no case is called {wanted}");

    let known = fs::read_to_string(project().join(".ci/known-failures.txt")).unwrap();
    let is_known = |name: &str| known.lines().any(|line| line == name);
    let surprise = |name: &str| {
        let (group, _) = name.rsplit_once('/').unwrap();
        match check(&root.join(name)) {
            Ok(()) => is_known(name).then(|| "it passes, but is listed as a failure".into()),
            Err(fault) => (!is_known(name) && !is_known(group)).then_some(fault),
        }
    };
    let (queue, surprises) = (Mutex::new(names.iter()), Mutex::new(String::new()));
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(name) = next() {
                    if let Some(fault) = surprise(name) {
                        *surprises.lock().unwrap() += &format!("{name}: {fault}\n");
                    }
                }
            });
        }
    });
    let surprises = surprises.into_inner().unwrap();
    assert!(surprises.is_empty(), "{surprises}");
}

#[test]
fn a_wrong_transcript_or_file_is_noticed() {
    let case = TempDir::new().unwrap();
    let write = |name: &str, text: &str| {
        let path = case.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        check(case.path()).err().unwrap_or_default()
    };
    let arguments = r#"{"machine": "pc6300", "program": "T.BAS"}"#;
    assert_eq!(write("case.json", arguments), "it expects nothing");
    write(
        "files/T.BAS",
        "1 PRINT 42:OPEN \"O\",1,\"F\":PRINT #1,\"AB\";\r\n",
    );
    assert_eq!(
        write("stdout.txt", " 42\nMORE"),
        r#"line 2 is None, not Some("MORE")"#
    );
    assert_eq!(write("stdout.txt", "\n 42\n\n"), "");
    assert_eq!(write("expected/F", "AC\x1A"), "F differs at byte 1");
    assert_eq!(write("expected/F", "AB\x1A"), "");
    assert_eq!(write("expected/G", ""), "G was not written");
}
