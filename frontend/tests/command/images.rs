//! Disk images and archives as people have them.

mod flaws;
mod names;
mod sharing;

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Shell;
use super::machines::{MACHINES, Machine};

pub(crate) fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for (name, bytes) in files {
        zip.start_file(name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A working directory whose program P prints 42.
pub(crate) fn with_program(machine: Machine) -> Shell {
    Shell::with(&[(&machine.file("P"), &machine.listing(&["PRINT 6*7"]))])
}

/// With no `--machine`.
fn run_on(shell: &Shell, machine: Machine, image: &str) -> String {
    let (drive, program) = (machine.drive, machine.on_disk("P"));
    shell
        .output(&format!("run --drive {drive}={image} {program}"))
        .trim()
        .into()
}

#[test]
fn an_image_tells_its_machine_even_if_it_is_short_padded_or_zipped() {
    for machine in MACHINES {
        let shell = with_program(machine);
        for &(format, image) in machine.images {
            shell.make_image((format, image), &[&machine.file("P")]);
            let whole = shell.read(image);
            let padded = [&whole[..], &[0x1A; 777]].concat();
            for bytes in [&whole[..], &whole[..whole.len() * 3 / 4 + 1], &padded] {
                shell.write(image, bytes);
                assert_eq!(
                    run_on(&shell, machine, image),
                    "42",
                    "{format} {}",
                    bytes.len()
                );
                assert!(shell.read(image) == bytes, "{format} was only read");
            }
            shell.write("d.zip", zip(&[("README", b"hello"), (image, &whole)]));
            assert_eq!(run_on(&shell, machine, "d.zip"), "42");
            assert!(shell.output("disk ls d.zip").contains(&machine.file("P")));
        }
    }
}

#[test]
fn a_fat_image_with_gfa_programs_is_the_sts_and_a_foreign_disk_says_whose_it_is() {
    let shell = with_program(MACHINES[3]);
    shell.make_image(("720K", "d.img"), &["P.LST"]);
    assert_eq!(run_on(&shell, MACHINES[3], "d.img"), "42");
    shell.assert_refuses(
        "run --machine lnw80 --drive 1=d.img",
        "d.img: it is a disk for the PC",
    );
}

#[test]
fn a_file_past_the_end_of_a_short_image_is_an_error_and_not_zeros() {
    for machine in MACHINES {
        let shell = with_program(machine);
        let noise: Vec<u8> = (0..70_000_u32).map(|index| (index % 251) as u8).collect();
        shell.write("BIG", noise);
        for &(format, image) in machine.images {
            shell.make_image((format, image), &[&machine.file("P"), "BIG"]);
            let length = if format == "dmk" { 150_000 } else { 64_000 };
            shell.write(image, &shell.read(image)[..length]);
            assert_eq!(run_on(&shell, machine, image), "42", "{format}");
            shell.assert_refuses(
                &format!("disk get {image} BIG out"),
                "BIG: the disk lacks a sector",
            );
            shell.assert_refuses(&format!("disk rm {image} BIG"), "cut short");
        }
    }
}

#[test]
fn a_zip_of_programs_runs_with_its_other_files_and_is_never_changed() {
    for machine in MACHINES {
        let shell = Shell::with(&[]);
        let first = machine.listing(&[&format!("RUN \"{}\"", machine.in_folder("Second Part"))]);
        let second = machine.listing(&["PRINT 6*7"]);
        let names = ["FIRST", "Second Part"].map(|stem| format!("game/{}", machine.file(stem)));
        let archive = zip(&[
            (&names[0], first.as_bytes()),
            (&names[1], second.as_bytes()),
        ]);
        shell.write("g.zip", &archive);
        let ran = machine.enter(&shell, &format!("g.zip/{}", names[0]), "");
        assert_eq!(ran.output.trim(), "42", "{ran:?}");

        let keys = format!("RUN \"{}\"\n", machine.in_folder("FIRST"));
        let ran = machine.enter(
            &shell,
            "g.zip",
            &(keys + &machine.save(&machine.in_folder("X"))),
        );
        assert!(ran.says("42") && ran.says(machine.protected), "{ran:?}");
        assert!(ran.says("an archive is never changed") && ran.says(&names[1]));
        shell.assert_refuses("list g.zip", "name one as g.zip");
        shell.assert_refuses(
            &format!("disk rm g.zip {}", machine.file("FIRST")),
            "never changed",
        );
        assert_eq!(shell.read("g.zip"), archive);

        shell.write(
            "one.zip",
            zip(&[(&names[1], second.as_bytes()), ("READ.ME", b"")]),
        );
        assert_eq!(shell.output("run one.zip").trim(), "42");
        assert_eq!(shell.output("list one.zip"), second);
    }
}

#[test]
fn an_encrypted_member_of_a_zip_is_named_only_when_it_is_asked_for() {
    for machine in MACHINES {
        let (shell, program) = (Shell::with(&[]), machine.listing(&["PRINT 6*7"]));
        let [locked, open] = ["LOCKED", "P"].map(|stem| machine.file(stem));
        let mut archive = zip(&[(&locked, b"secret"), (&open, program.as_bytes())]);
        let entry = archive.windows(4).position(|it| it == b"PK\x01\x02");
        archive[entry.unwrap() + 8] |= 1;
        shell.write("g.zip", archive);
        let ran = machine.enter(&shell, &format!("g.zip/{open}"), "");
        assert!(ran.says("42") && !ran.says("encrypted"), "{ran:?}");
        let cause = format!("{locked} is encrypted");
        for command in ["run g.zip/@", "list g.zip/@", "disk get g.zip @ out"] {
            shell.assert_refuses(&command.replace('@', &locked), &cause);
        }
        let keys = format!("RUN \"{}\"\n", machine.in_folder("LOCKED"));
        let ran = machine.enter(&shell, "g.zip", &keys);
        assert!(ran.says(&cause), "{ran:?}");
    }
}
