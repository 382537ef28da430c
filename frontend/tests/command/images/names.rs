//! Names on a disk that DOS would not have made.

use super::{MACHINES, Machine, Shell, run_on, with_program};

const PC: Machine = MACHINES[0];
const SOFTCARD: Machine = MACHINES[1];
const ST: Machine = MACHINES[3];

/// A disk whose programs print 1, 2 and so on, and have these eight bytes as their names' stems.
fn disk_with(machine: Machine, stems: &[&[u8; 8]]) -> (Shell, &'static str) {
    let (shell, (format, image)) = (Shell::with(&[]), machine.images[0]);
    shell.make_image((format, image), &[]);
    for (number, stem) in (1..).zip(stems) {
        shell.write("in", machine.listing(&[&format!("PRINT {number}")]));
        shell.output(&format!("disk put {image} in {}", machine.file("STANDSIN")));
        let mut bytes = shell.read(image);
        let at = bytes.windows(8).position(|it| it == b"STANDSIN").unwrap();
        bytes[at..][..8].copy_from_slice(*stem);
        shell.write(image, bytes);
    }
    (shell, image)
}

fn enter(shell: &Shell, machine: Machine, keys: &str) -> String {
    let options = format!("--drive {}={}", machine.drive, machine.images[0].1);
    machine.enter(shell, &options, keys).output
}

/// What a program prints, which must be the same from the prompt and from the command line.
#[track_caller]
fn run(shell: &Shell, machine: Machine, stem: &str) -> String {
    let (name, image) = (machine.on_disk(stem), machine.images[0].1);
    let printed = shell.output(&format!("run --drive {}={image} {name}", machine.drive));
    let typed = enter(shell, machine, &format!("RUN \"{name}\"\n"));
    assert!(
        typed.lines().any(|line| line.trim() == printed.trim()),
        "{typed}"
    );
    printed.trim().into()
}

fn names(shell: &Shell, image: &str) -> Vec<String> {
    let listed = shell.output(&format!("disk ls {image}"));
    let first_word = |line: &str| line.split(' ').next().unwrap().to_owned();
    listed.lines().map(first_word).collect()
}

#[test]
fn cpm_keeps_names_apart_that_differ_in_case() {
    for (killed, left) in [("GAME", "game.BAS"), ("game", "GAME.BAS")] {
        let (shell, image) = disk_with(SOFTCARD, &[b"game    ", b"GAME    "]);
        assert_eq!(names(&shell, image), ["game.BAS", "GAME.BAS"]);
        assert_eq!(
            ["game", "GAME", "Game"].map(|it| run(&shell, SOFTCARD, it)),
            ["1", "2", "2"]
        );
        shell.output(&format!("disk get {image} game.BAS out"));
        assert!(shell.read("out").starts_with(b"10 PRINT 1"));
        enter(&shell, SOFTCARD, &format!("KILL \"C:{killed}.BAS\"\n"));
        assert_eq!(names(&shell, image), [left]);
    }
}

#[test]
fn a_name_with_small_letters_answers_to_its_capitals_if_it_is_the_only_one() {
    for machine in [PC, SOFTCARD, ST] {
        let (shell, image) = disk_with(machine, &[b"lower   "]);
        let name = machine.on_disk("LOWER");
        assert_eq!(run(&shell, machine, "LOWER"), "1");
        enter(&shell, machine, &machine.save(&name));
        assert_eq!(names(&shell, image), [machine.file("lower")]);
        enter(&shell, machine, &format!("KILL \"{name}\"\n"));
        assert!(names(&shell, image).is_empty(), "{}", machine.name);
    }
}

#[test]
fn each_system_allows_its_own_characters() {
    for (machine, stem) in [(SOFTCARD, "A+B"), (SOFTCARD, "A/B"), (ST, "A+B")] {
        let (shell, (format, image)) = (with_program(machine), machine.images[0]);
        let [own, name, saved] = ["P", stem, "C+D"].map(|it| machine.file(it));
        shell.make_image((format, image), &[&format!("{own} {name}"), &own]);
        assert_eq!(
            [run(&shell, machine, stem), run_on(&shell, machine, image)],
            ["42"; 2]
        );
        enter(&shell, machine, &machine.save(&machine.on_disk("C+D")));
        shell.output(&format!("disk get {image} {saved} ."));
        assert!(shell.path(&saved).exists());
        shell.output(&format!("disk rm {image} {name}"));
        assert_eq!(names(&shell, image), [own, saved]);
    }
    let (shell, image) = disk_with(PC, &[]);
    shell.write("A+B.BAS", "");
    shell.assert_refuses(&format!("disk put {image} A+B.BAS"), "not a DOS file name");
}

#[test]
fn dos_takes_accented_letters_as_capitals_and_still_finds_small_ones() {
    let (shell, image) = disk_with(PC, &[b"M\x8ERZ    ", b"K\x84SE    "]);
    assert_eq!(["märz", "KÄSE"].map(|it| run(&shell, PC, it)), ["1", "2"]);
    enter(
        &shell,
        PC,
        "SAVE \"B:bär\"\nSAVE \"B:käse\"\nKILL \"B:mä*.*\"\n",
    );
    shell.output(&format!("disk put {image} in öl.bas"));
    assert_eq!(names(&shell, image), ["ÖL.BAS", "KäSE.BAS", "BÄR.BAS"]);
}
