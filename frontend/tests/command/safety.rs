//! Nothing is lost, and the guest stays inside.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use super::Shell;
use super::images::{with_program, zip};
use super::machines::MACHINES;

#[test]
fn read_only_protects_images_and_folders() {
    for machine in MACHINES {
        let (shell, (_, image)) = (with_program(machine), machine.images[0]);
        let program = machine.file("P");
        shell.make_image(machine.images[0], &[&program]);
        let before = [shell.read(image), shell.read(&program)];
        let options = format!("--read-only --drive {}={image}", machine.drive);
        for name in [machine.on_disk("P"), machine.in_folder("P")] {
            for keys in [machine.save(&name), format!("KILL \"{name}\"\n")] {
                let ended = machine.enter(&shell, &options, &keys);
                assert!(ended.says(machine.protected), "{keys}: {ended:?}");
            }
        }
        assert!([shell.read(image), shell.read(&program)] == before);
    }
}

#[cfg(unix)]
#[test]
fn a_full_host_disk_is_an_error_of_basics_and_the_old_file_stays() {
    for machine in MACHINES {
        let (shell, (_, image)) = (with_program(machine), machine.images[0]);
        let remark = format!("REM {}", "x".repeat(200));
        shell.write(&machine.file("BIG"), machine.listing(&[&*remark; 20]));
        shell.make_image(machine.images[0], &[&machine.file("P")]);
        let before = [shell.read(image), shell.read(&machine.file("P"))];
        let saves = [machine.in_folder("P"), machine.on_disk("P")].map(|it| machine.save(&it));
        shell.write(
            "keys",
            format!("LOAD \"{}\"\n{}", machine.in_folder("BIG"), saves.concat()),
        );
        let (name, drive) = (machine.name, machine.drive);
        let script =
            format!("ulimit -f 2; \"$0\" run --machine {name} --drive {drive}={image} <keys 2>&1");
        let ended = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_beige")])
            .current_dir(shell.path(""))
            .output();
        let output = String::from_utf8(ended.unwrap().stdout).unwrap();
        for message in [
            machine.full,
            machine.protected,
            "the host could not save it",
        ] {
            assert!(output.contains(message), "{message}: {output}");
        }
        assert!([shell.read(image), shell.read(&machine.file("P"))] == before);
        assert_eq!(fs::read_dir(shell.path("")).unwrap().count(), 4);
    }
}

#[test]
fn an_image_has_one_writer_by_whatever_way_the_other_comes() {
    let shell = Shell::with(&[("p.bas", "10 SAVE\"A:P\":PRINT \"saved\":INPUT A")]);
    shell.output("disk new d.img");
    let mut first = shell
        .command(&["run", "--drive", "A=d.img", "p.bas"])
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(first.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "saved");
    for command in [
        "run --drive A=d.img",
        "disk put d.img p.bas Q",
        "disk new d.img --force",
        "convert p.bas d.img --to text --force",
    ] {
        shell.assert_refuses(command, "another program is writing it");
    }
    for keys in [
        "SAVE \"D.IMG\"\n",
        "KILL \"D.IMG\"\n",
        "OPEN \"O\",1,\"D.IMG\"\n",
    ] {
        assert!(shell.fed(&["run"], keys).says("Path/File"), "{keys}");
    }
    shell.output("run --read-only --drive A=d.img");
    first.stdin.take().unwrap().write_all(b"1\n").unwrap();
    assert!(first.wait().unwrap().success());
    assert!(shell.output("disk ls d.img").starts_with("P.BAS"));
}

#[test]
fn no_name_reaches_outside_the_folder() {
    for machine in MACHINES {
        let secret = machine.listing(&["PRINT 6*7"]);
        let shell = Shell::with(&[("OUT", &secret), ("in/P", &machine.listing(&["REM"]))]);
        #[cfg(unix)]
        for (link, target) in [("in/LINK", "../OUT"), ("in/UP", "..")] {
            std::os::unix::fs::symlink(target, shell.path(link)).unwrap();
        }
        let (before, whole) = (shell.read("OUT"), shell.path("OUT").display().to_string());
        let names = [
            "../OUT",
            "..\\OUT",
            "\\..\\OUT",
            "UP\\OUT",
            "UP/OUT",
            "LINK",
            &whole,
        ];
        let mut keys = String::new();
        for name in names.into_iter().chain(["NUL.TXT", "COM7", "lpt9"]) {
            keys += &format!("OPEN \"I\",#1,\"{name}\"\nLINE INPUT #1,A$\nPRINT A$\nCLOSE\n");
            keys += &format!("OPEN \"O\",#1,\"{name}\"\nCLOSE\nKILL \"{name}.\"\n");
        }
        let ended = machine.enter(&shell, "in/P", &keys);
        assert!(ended.says("lpt9") && !ended.says("6*7"), "{ended:?}");
        assert_eq!(shell.read("OUT"), before);
        assert_eq!(fs::read_dir(shell.path("")).unwrap().count(), 2);
        for entry in fs::read_dir(shell.path("in")).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            assert!(
                !["NUL", "COM", "LPT"].iter().any(|it| name.starts_with(it)),
                "{name}"
            );
        }
    }
}

#[test]
fn a_name_from_an_image_or_an_archive_stays_in_the_folder_that_it_is_copied_to() {
    let shell = Shell::with(&[("f", "text"), ("out/in/keep", "")]);
    shell.write(
        "a.zip",
        zip(&[("../../UP.TXT", b"up"), ("/ROOT.TXT", b"root")]),
    );
    shell.output("disk get a.zip UP.TXT out/in");
    shell.output("disk get a.zip ROOT.TXT out/in");
    assert_eq!(shell.read("out/in/UP.TXT"), b"up");
    assert_eq!(shell.read("out/in/ROOT.TXT"), b"root");

    shell.make_image(("360K", "d.img"), &["f COM5.TXT", "f LINK", "f XXXXXXXX"]);
    let mut image = shell.read("d.img");
    let name = image.windows(8).position(|it| it == b"XXXXXXXX").unwrap();
    image[name..][..8].copy_from_slice(b"/../\x1B[2J");
    shell.write("d.img", image);
    assert!(shell.output("disk ls d.img").contains("/../?[2J"));
    shell.assert_refuses("disk get d.img /../\x1B[2J out/in", "not a DOS file name");
    shell.assert_refuses("disk get d.img COM5.TXT out/in", "device");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../../f", shell.path("out/in/LINK")).unwrap();
        shell.assert_refuses("disk get d.img LINK out/in --force", "is a link");
    }
    assert_eq!(fs::read_dir(shell.path("out")).unwrap().count(), 1);
}

#[test]
fn no_control_code_reaches_either_stream() {
    for machine in MACHINES {
        let shell = Shell::with(&[]);
        let prints = machine.listing(&["FOR I=1 TO 255", "PRINT CHR$(I);\"[\";", "NEXT I"]);
        shell.write("P", prints);
        shell.write(
            "Q",
            machine.listing(&["PRINT \"\x1B[2J\u{9B}2J\x07\""]) + "\x1B]0;x\n",
        );
        shell.write("R", machine.listing(&["PRINT \"\x1B[2J\u{9B}2J\x07\""]));
        for command in [
            "run P",
            "run Q",
            "list Q",
            "list R",
            "list \x1B[2J\u{9B}",
            "list --\x1B[\u{9B}",
        ] {
            let ended = shell.beige(&format!("{command} --machine {}", machine.name));
            let all = [&*ended.output, &ended.errors]
                .concat()
                .replace(['\n', '\t'], "");
            assert!(
                !all.is_empty() && !all.contains(char::is_control),
                "{ended:?}"
            );
        }
    }
}
