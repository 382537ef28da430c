//! Files that cannot be used are refused with their name and the cause.

use std::fs::File;

use super::Shell;
use super::images::{with_program, zip};
use super::machines::MACHINES;

#[test]
fn each_kind_of_file_has_a_limit() {
    let shell = Shell::with(&[]);
    for (name, megabytes, commands) in [
        ("big.bas", 4, &["run", "list"][..]),
        ("long.bas", 1, &["run", "list"]),
        ("big.img", 8, &["run", "disk ls"]),
        ("big.zip", 64, &["run", "list"]),
        ("big.beige", 64, &["run --load-state"]),
    ] {
        let file = File::create(shell.path(name)).unwrap();
        file.set_len((megabytes << 20) + 1).unwrap();
        for command in commands {
            let ended = shell.beige(&format!("{command} {name}"));
            let says_why = ended.says(name) && ended.says(&format!(" {megabytes} MB"));
            assert!(ended.status == 2 && says_why, "{ended:?}");
        }
    }
}

#[test]
fn an_archive_that_unpacks_to_too_much_or_is_damaged_is_refused() {
    let (shell, whole) = (Shell::with(&[]), zip(&[("A.BAS", &[b' '; 9000])]));
    // In the entry of the central directory.
    let patched = |offset: usize, bytes: &[u8]| {
        let mut archive = whole.clone();
        let entry = archive
            .windows(4)
            .position(|it| it == b"PK\x01\x02")
            .unwrap();
        archive[entry + offset..][..bytes.len()].copy_from_slice(bytes);
        archive
    };
    for (archive, cause) in [
        (patched(24, &(1_u32 << 30).to_le_bytes()), "limit of 64 MB"),
        (patched(10, &[12]), "A.BAS is packed by another method"),
        (patched(16, &[1, 2, 3, 4]), "damaged (A.BAS"),
        (whole[..whole.len() / 2].into(), "cut short or damaged"),
        (
            zip(&[(&("d/".repeat(16) + "A.BAS"), b"")]),
            "deeper than the limit of 16",
        ),
        (zip(&[]), "no such file in the archive"),
    ] {
        shell.write("a.zip", archive);
        shell.assert_refuses("run a.zip", cause);
    }
}

#[cfg(unix)]
#[test]
fn a_device_or_a_pipe_with_no_writer_is_refused_and_a_full_pipe_is_read() {
    let shell = Shell::with(&[]);
    let made = std::process::Command::new("mkfifo")
        .arg(shell.path("pipe"))
        .status();
    assert!(made.unwrap().success());
    for path in ["/dev/zero", "pipe"] {
        for command in [
            "run ",
            "list ",
            "disk ls ",
            "run --load-state ",
            "run --drive A=",
        ] {
            shell.assert_refuses(&format!("{command}{path}"), path);
        }
    }
    assert_eq!(
        shell.fed(&["list", "/dev/stdin"], "1 end\n").output,
        "1 END\n"
    );
}

#[test]
fn a_foreign_file_is_named_for_what_it_is() {
    let shell = Shell::with(&[]);
    for (bytes, cause) in [
        (&b"MZ\x90\0\x03\0\0\0"[..], "P: it is a program for DOS"),
        (b"\x89PNG\r\n\x1A\n\0\0", "P: it is a picture"),
        (b"\xFC\0\x01\0\x0C\0\x81", "P: it is a QuickBASIC program"),
        (b"\x7FELF\x02\x01\0\0abc\n", "P: it is neither text nor"),
    ] {
        shell.write("P", bytes);
        for machine in MACHINES {
            shell.assert_refuses(&format!("run P --machine {}", machine.name), cause);
            shell.assert_refuses(&format!("list P --machine {}", machine.name), cause);
        }
    }
}

#[test]
fn a_program_that_is_cut_short_is_refused_but_load_gives_what_there_is() {
    let shell = Shell::with(&[("text", "10 A=6\n20 B=7\n30 PRINT \"the end of it all\"\n")]);
    for machine in &MACHINES[..3] {
        let choice = format!("--machine {}", machine.name);
        shell.output(&format!(
            "convert text P.BAS --to tokenized --force {choice}"
        ));
        shell.write("P.BAS", &shell.read("P.BAS")[..30]);
        let cause = "P.BAS: the program is cut short after line 20";
        shell.assert_refuses(&format!("run P.BAS {choice}"), cause);
        let listed = machine.enter(&shell, "", "LOAD \"P\"\nLIST\n");
        assert!(
            listed.says("20 B=7") && listed.says("cut short"),
            "{listed:?}"
        );
    }
    shell.write("P.GFA", b"\0\x04GFA-BASIC3\0\0\0\0");
    shell.assert_refuses("run P.GFA", "P.GFA: The program's file is cut short");
}

#[test]
fn a_looping_chain_is_named_with_its_image_and_its_file() {
    for machine in [MACHINES[0], MACHINES[3]] {
        let (shell, name) = (with_program(machine), machine.file("P"));
        shell.make_image(("360K", "d.img"), &[&name]);
        let mut image = shell.read("d.img");
        // Cluster 2 is followed by itself.
        image[512 + 3..][..2].copy_from_slice(&[2, 0]);
        shell.write("d.img", image);
        for command in [
            format!("run --drive B=d.img B:{name}"),
            format!("disk get d.img {name} out"),
        ] {
            let ended = shell.beige(&command);
            let says_all = ["d.img", &name, "a chain loops"].map(|it| ended.says(it));
            assert_eq!((ended.status, says_all), (2, [true; 3]), "{ended:?}");
        }
    }
}
