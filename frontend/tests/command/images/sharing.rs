//! Another program changes an image that is in a drive.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use super::{MACHINES, Machine, Shell, with_program};

/// Runs the machine, lets `change` act once it has printed 42 at its prompt, and types on. Gives
/// standard error.
fn changed_meanwhile(
    (shell, machine, image): (&Shell, Machine, &str),
    change: impl FnOnce(),
    keys: &str,
) -> String {
    let drive = format!("{}={image}", machine.drive);
    let arguments = ["run", "--machine", machine.name, "--drive", &drive];
    let mut child = shell.command(&arguments).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"PRINT 6*7\n").unwrap();
    let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().trim() == "42"));
    change();
    input.write_all(keys.as_bytes()).unwrap();
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success(), "{ended:?}");
    String::from_utf8(ended.stderr).unwrap()
}

#[test]
fn an_image_that_is_copied_over_is_taken_up() {
    for machine in MACHINES {
        let shell = with_program(machine);
        for &(format, image) in machine.images {
            shell.make_image((format, image), &[&machine.file("P")]);
            let theirs = shell.read(image);
            shell.make_image((format, image), &[]);
            let (copy, keys) = (
                || shell.write(image, theirs),
                machine.save(&machine.on_disk("OURS")),
            );
            changed_meanwhile((&shell, machine, image), copy, &keys);
            let listed = shell.output(&format!("disk ls {image}"));
            assert!(
                listed.contains("P.") && listed.contains("OURS."),
                "{format}: {listed}"
            );
        }
    }
}

#[test]
fn mtools_and_the_machine_each_add_a_file() {
    let (machine, shell) = (MACHINES[0], with_program(MACHINES[0]));
    let mtools = |tool: &str, arguments: &[&str]| {
        let mut command = Command::new(tool);
        command
            .args(["-i", "d.img"])
            .args(arguments)
            .current_dir(shell.path(""));
        assert!(
            command
                .output()
                .expect("mtools is installed")
                .status
                .success()
        );
    };
    shell.make_image(machine.images[0], &[]);
    let copy = || mtools("mcopy", &["P.BAS", "::"]);
    changed_meanwhile(
        (&shell, machine, "d.img"),
        copy,
        "LOAD \"B:P\"\nSAVE \"B:OURS\",A\n",
    );
    mtools("mcopy", &["::OURS.BAS", "ours"]);
    mtools("mcopy", &["::P.BAS", "theirs"]);
    assert!(shell.read("ours").starts_with(&shell.read("theirs")));
}

#[test]
fn what_cannot_be_taken_up_is_kept_and_the_disk_is_saved_beside_it() {
    for machine in MACHINES {
        let (shell, (format, image)) = (with_program(machine), machine.images[0]);
        shell.make_image((format, image), &[]);
        let (spoil, keys) = (
            || shell.write(image, "a letter"),
            machine.save(&machine.on_disk("OURS")),
        );
        let errors = changed_meanwhile((&shell, machine, image), spoil, &keys);
        let copy = image.replace('.', "-beige-1.");
        assert!(
            errors.contains("Both versions are kept") && errors.contains(&copy),
            "{errors}"
        );
        assert_eq!(shell.read(image), b"a letter");
        assert!(shell.output(&format!("disk ls {copy}")).contains("OURS."));
    }
}
