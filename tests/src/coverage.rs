//! Finds out which statements the tests really run, for the guards on keywords.
//!
//! A guard starts its own test program again, with [`LOG`] naming a file. In that run every
//! [`Rig`](crate::Rig) steps through its programs, and logs each statement that it sees begin.

use std::collections::BTreeSet;
use std::fs::OpenOptions;
use std::io::Write;
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use basic_rom::KeywordHelp;
use emu_core::debug::Location;
use emu_core::{Machine, Status, Time};
use tempfile::NamedTempFile;

/// The variable of the environment that names the log.
const LOG: &str = "BEIGE_STATEMENT_LOG";
/// How many steps and listed lines are spent on a program. A test that takes more is in a loop.
const EFFORT: usize = 50_000;

/// What the tests of one machine were seen to do.
#[derive(Default)]
pub struct Coverage {
    /// The statements that began, and the commands that were typed and began.
    pub run: BTreeSet<String>,
    /// All the lines of the programs that ran, with those that are only passed over.
    pub listed: BTreeSet<String>,
}

impl Coverage {
    /// Runs the tests of the calling test program again, and watches them. Those whose names contain
    /// one of `skipped` are left out: the caller, and any that do not assert what a keyword does.
    pub fn of_tests(skipped: &[&str]) -> Self {
        assert!(std::env::var_os(LOG).is_none(), "a guard must skip itself");
        let log = NamedTempFile::new().unwrap();
        let mut tests = Command::new(std::env::current_exe().unwrap());
        tests.args(skipped.iter().flat_map(|name| ["--skip", name]));
        let ended = tests.env(LOG, log.path()).output().unwrap();
        let report = String::from_utf8_lossy(&ended.stdout);
        assert!(ended.status.success(), "other tests fail:\n{report}");
        let mut coverage = Self::default();
        for entry in std::fs::read_to_string(log.path()).unwrap().lines() {
            match entry.split_once(' ') {
                Some(("run", text)) => coverage.run.insert(text.into()),
                Some(("listed", text)) => coverage.listed.insert(text.into()),
                _ => panic!("the log is damaged at {entry:?}"),
            };
        }
        coverage
    }

    /// Checks that each keyword is in a statement that ran. The words in `passed_over` make no
    /// statement that runs, so they need only be in a program that ran.
    #[track_caller]
    pub fn assert_has(&self, keywords: &[KeywordHelp], passed_over: &[&str]) {
        let is_seen = |name: &&str| {
            let lines = match passed_over.contains(name) {
                true => &self.listed,
                false => &self.run,
            };
            lines.iter().any(|line| uses_keyword(line, name))
        };
        let names = keywords.iter().map(|keyword| keyword.name);
        let missing: BTreeSet<_> = names.filter(|name| !is_seen(name)).collect();
        assert!(
            missing.is_empty(),
            "no statement that is seen has {missing:?}"
        );
    }
}

/// Whether a line has the words and signs of a keyword's name, in their order and outside quotes.
///
/// ```
/// use beige_tests::uses_keyword;
///
/// assert!(uses_keyword("line input #1,a$", "LINE INPUT#"));
/// assert!(!uses_keyword("PRINT \"SIN\";ASIN(x);sine", "SIN"));
/// ```
pub fn uses_keyword(line: &str, name: &str) -> bool {
    let code: Vec<_> = line.split('"').step_by(2).collect();
    let code = code.join("\"\"").to_ascii_uppercase();
    let is_in_word = |it: char| it.is_ascii_alphabetic() || "_$?&|%".contains(it);
    let name = name.trim_end_matches([')', '}']).replace('#', " #");
    let mut rest = code.as_str();
    name.replace("MID$=", "MID$( )=").split(' ').all(|piece| {
        let stands_alone = |&(at, _): &(usize, &str)| {
            let joins_before =
                piece.starts_with(char::is_alphabetic) && rest[..at].ends_with(is_in_word);
            // The name of a function follows FN at once.
            let joins_after = piece.len() > 1
                && piece != "FN"
                && piece.ends_with(char::is_alphanumeric)
                && rest[at + piece.len()..].starts_with(is_in_word);
            !joins_before && !joins_after
        };
        let found = rest.match_indices(piece).find(stands_alone);
        found
            .map(|(at, _)| rest = &rest[at + piece.len()..])
            .is_some()
    })
}

/// Runs a rig's machine, and logs its statements if a guard has asked for that.
#[derive(Default)]
pub(crate) struct Watcher {
    effort_left: usize,
    last: Option<Location>,
    /// The text that was typed last, until a direct command is seen to begin.
    typed: String,
}

impl Watcher {
    /// Starts watching anew, for a program or for typed text.
    pub(crate) fn begin(&mut self, typed: &str) {
        static IS_ASKED: LazyLock<bool> = LazyLock::new(|| std::env::var_os(LOG).is_some());
        *self = Self {
            effort_left: if *IS_ASKED { EFFORT } else { 0 },
            last: None,
            typed: typed.into(),
        };
    }

    /// Does what [`Machine::run_until`] does: the cutting of a run changes nothing.
    pub(crate) fn run_until(&mut self, machine: &mut impl Machine, time: Time) -> Status {
        while self.effort_left > 0 && machine.clock().now() < time {
            self.effort_left -= 1;
            self.look(machine);
            if machine.inspect().advance(time) != Status::Running {
                break;
            }
        }
        machine.run_until(time)
    }

    fn look(&mut self, machine: &mut impl Machine) {
        let mut inspector = machine.inspect();
        let location = inspector.location();
        let Some(at) = location.filter(|_| location != self.last) else {
            return;
        };
        if at.line.is_none() {
            let typed = std::mem::take(&mut self.typed);
            typed.lines().for_each(|line| log("run", line));
        } else {
            let is_new_program = self.last.is_none_or(|last| last.line.is_none());
            for line in inspector.listing() {
                self.effort_left = self.effort_left.saturating_sub(1);
                if let Some(statement) = line.current {
                    log("run", &line.text[statement]);
                }
                if is_new_program {
                    let text = line.text.trim_start();
                    log(
                        "listed",
                        text.trim_start_matches(|it: char| it.is_ascii_digit()),
                    );
                }
            }
        }
        self.last = location;
    }
}

fn log(kind: &str, text: &str) {
    static LOGGED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let entry = format!("{kind} {}\n", text.trim().replace(char::is_control, " "));
    if LOGGED.lock().unwrap().insert(entry.clone()) {
        let path = std::env::var_os(LOG).unwrap();
        let mut file = OpenOptions::new().append(true).open(path).unwrap();
        file.write_all(entry.as_bytes()).unwrap();
    }
}
