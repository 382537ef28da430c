//! A write to a host folder reaches the file that was named.

use std::fs;

use super::Shell;
use super::machines::{MACHINES, Machine};

fn reports() -> Shell {
    let shell = Shell::with(&[]);
    for year in 1981..=1984 {
        shell.write(&format!("Report {year}.txt"), format!("old {year}"));
    }
    shell
}

/// The start of each report, or nothing for one that is gone.
fn starts(shell: &Shell) -> [String; 4] {
    [1981, 1982, 1983, 1984].map(|year| {
        let text = fs::read(shell.path(&format!("Report {year}.txt"))).unwrap_or_default();
        let letters = text.into_iter().take_while(|code| *code >= b' ');
        letters.map(char::from).collect()
    })
}

fn run(machine: Machine, shell: &Shell, statements: &[&str], options: &str) -> i32 {
    shell.write(&machine.file("P"), machine.listing(statements));
    let options = format!("{} {options}", machine.file("P"));
    machine.enter(shell, &options, "").status
}

const OPEN: &str = "OPEN \"O\",#1,\"Report 1982.txt\"";
const KILL: &str = "KILL \"Report 1981.txt\"";
const WRITE: &str = "PRINT #1,\"NEW\"";

#[test]
fn an_open_file_stays_the_same_file_when_its_neighbour_is_deleted() {
    for machine in MACHINES {
        let shell = reports();
        assert_eq!(run(machine, &shell, &[OPEN, KILL, WRITE, "CLOSE"], ""), 0);
        assert_eq!(
            starts(&shell),
            ["", "NEW", "old 1983", "old 1984"],
            "{}",
            machine.name
        );
    }
}

#[test]
fn an_open_file_is_the_same_file_when_a_state_resumes() {
    for machine in MACHINES {
        let shell = reports();
        let statements = [OPEN, KILL, "INPUT A$", WRITE, "CLOSE"];
        assert_eq!(run(machine, &shell, &statements, "--save-state s"), 3);
        assert_eq!(machine.enter(&shell, "--load-state s", "\n").status, 0);
        assert_eq!(
            starts(&shell),
            ["", "NEW", "old 1983", "old 1984"],
            "{}",
            machine.name
        );
    }
}

#[test]
fn a_wildcard_deletes_every_file_that_fits() {
    // The other two BASICs take no wildcard in KILL.
    for machine in &MACHINES[..2] {
        let shell = reports();
        assert_eq!(run(*machine, &shell, &["KILL \"*.TXT\""], ""), 0);
        assert_eq!(starts(&shell), ["", "", "", ""], "{}", machine.name);
    }
}
