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

#[test]
fn an_open_file_is_not_swapped_for_another_by_renaming_or_deleting() {
    let [pc, .., st] = MACHINES;
    let take_name = "NAME \"OTHER\" AS \"OPEN\"";
    for (machine, change, written_to) in [
        (pc, "SHELL \"REN OPEN MOVED\"", Some("OPEN")),
        (pc, "SHELL \"DEL OPEN\"", Some("OPEN")),
        (st, "NAME \"OPEN\" AS \"MOVED\"", Some("MOVED")),
        (st, "KILL \"OPEN\"", None),
    ] {
        let shell = Shell::with(&[("OTHER", "other")]);
        let statements = ["OPEN \"O\",#1,\"OPEN\"", WRITE, change, take_name, "CLOSE"];
        run(machine, &shell, &statements, "");
        let holder = |start: &[u8]| {
            let mut names = ["OPEN", "MOVED", "OTHER"].into_iter();
            names.find(|name| fs::read(shell.path(name)).is_ok_and(|it| it.starts_with(start)))
        };
        assert_eq!(holder(b"NEW"), written_to, "{change}");
        assert!(holder(b"other").is_some(), "{change}");
    }
}

#[test]
fn a_loop_of_saves_does_only_as_many_as_a_disk_could_in_its_time() {
    for machine in MACHINES {
        let (shell, (_, image)) = (Shell::with(&[]), machine.images[0]);
        shell.make_image(machine.images[0], &[]);
        for (name, most) in [
            (machine.in_folder("COPY"), 20),
            (machine.on_disk("COPY"), 1000),
        ] {
            let save = format!("BSAVE \"{name}\",4096,16");
            let save = if machine.is_microsoft() {
                format!("SAVE \"{name}\"")
            } else {
                save
            };
            let statements = ["FOR I=1 TO 2000", &save, "PRINT I", "NEXT I"];
            shell.write(&machine.file("P"), machine.listing(&statements));
            let (drive, program) = (machine.drive, machine.file("P"));
            let options = format!("{program} --drive {drive}={image} --seconds 0.1");
            let ended = machine.enter(&shell, &options, "");
            let saves = ended.output.lines().count();
            assert!(
                ended.status == 3 && (1..=most).contains(&saves),
                "{name}: {saves}, {ended:?}"
            );
        }
    }
}

#[test]
fn mounting_a_folder_clears_what_killed_runs_left_long_ago() {
    let names = [".beige-a1B2c3.unfinished", ".beige-abc123", ".beige-backup"];
    let shell = Shell::with(&names.map(|name| (name, "left")));
    for name in names {
        let file = fs::File::options().write(true).open(shell.path(name));
        file.unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    }
    shell.output("run --read-only");
    assert_eq!(names.map(|name| shell.path(name).exists()), [true; 3]);
    shell.output("run");
    assert_eq!(
        names.map(|name| shell.path(name).exists()),
        [false, false, true]
    );
}
