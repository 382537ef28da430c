//! Outputs spare inputs, and an output that cannot be finished is a failure.

use std::fs::{self, File};

use super::Shell;
use super::images::{with_program, zip};
use super::machines::MACHINES;

const OUTPUTS: [&str; 5] = [
    "--printer",
    "--screenshot",
    "--screen-text",
    "--wav",
    "--save-state",
];

impl Shell {
    /// Checks that a command is refused, and leaves a file as it was.
    #[track_caller]
    fn assert_spares(&self, arguments: &str, file: &str, cause: &str) {
        let before = self.read(file);
        self.assert_refuses(arguments, cause);
        assert!(self.read(file) == before, "{arguments}");
    }
}

#[test]
fn no_output_replaces_the_program_or_an_image() {
    for machine in MACHINES {
        let (shell, (_, image)) = (with_program(machine), machine.images[0]);
        let (name, drive, program) = (machine.name, machine.drive, machine.file("P"));
        shell.make_image(machine.images[0], &[&program]);
        let run = format!("run --machine {name} --drive {drive}={image}");
        for option in OUTPUTS {
            for named in [program.clone(), machine.in_folder("p")] {
                let command = format!("{run} {named} {option} ./{program}");
                shell.assert_spares(&command, &program, "is the program");
            }
            let command = format!("{run} --read-only {program} {option} {image}");
            shell.assert_spares(&command, image, "is in a drive");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_an_input_is_that_input() {
    let shell = with_program(MACHINES[0]);
    std::os::unix::fs::symlink("P.BAS", shell.path("soft")).unwrap();
    fs::hard_link(shell.path("P.BAS"), shell.path("hard")).unwrap();
    for option in OUTPUTS.into_iter().chain(["--output"]) {
        for link in ["soft", "hard"] {
            let command = format!("run P.BAS {option} {link}");
            shell.assert_spares(&command, "P.BAS", "is the program");
        }
    }
}

#[test]
fn archives_states_and_keys_are_inputs_too() {
    let shell = with_program(MACHINES[0]);
    shell.write("a.zip", zip(&[("P.BAS", b"10 END\r\n")]));
    shell.assert_spares("run a.zip/P.BAS --wav a.zip", "a.zip", "is in a drive");
    shell.output("run P.BAS --save-state s");
    shell.assert_spares("run --load-state s --printer s", "s", "is the saved state");
    shell.write("keys", "PRINT 1\r\n");
    shell.assert_spares("run --input keys --output >KEYS", "keys", "--input reads");
    shell.assert_spares("run --input keys --printer keys", "keys", "--input reads");

    let mut command = shell.command(&["run", "--printer", "keys"]);
    let keys = File::open(shell.path("keys")).unwrap();
    assert_eq!(command.stdin(keys).status().unwrap().code(), Some(2));
    assert_eq!(shell.read("keys"), b"PRINT 1\r\n");
}

#[test]
fn a_data_file_that_the_program_asks_for_is_left_as_it_was() {
    for machine in MACHINES {
        let shell = Shell::with(&[("DATA", "only copy\n")]);
        let statements = ["LPRINT \"X\"", "OPEN \"I\",#1,\"DATA\""];
        shell.write(&machine.file("P"), machine.listing(&statements));
        for option in OUTPUTS {
            let (name, program) = (machine.name, machine.file("P"));
            let command = format!("run --machine {name} {program} {option} DATA");
            shell.assert_spares(&command, "DATA", "the program uses this file");
        }
    }
}

#[test]
fn an_image_that_another_process_has_in_a_drive_is_spared() {
    let shell = with_program(MACHINES[0]);
    shell.make_image(MACHINES[0].images[0], &[]);
    let _drive = disks::ImageFile::open(shell.path("d.img"), disks::Access::ReadWrite).unwrap();
    for option in OUTPUTS {
        shell.assert_spares(
            &format!("run P.BAS {option} d.img"),
            "d.img",
            "is in a drive",
        );
    }
}

#[test]
fn no_tool_writes_over_the_container_that_it_reads() {
    let shell = with_program(MACHINES[0]);
    shell.make_image(MACHINES[0].images[0], &["P.BAS"]);
    shell.assert_spares(
        "disk get d.img P.BAS d.img --force",
        "d.img",
        "is being read",
    );
    shell.write("a.zip", zip(&[("P.BAS", b"10 END\r\n")]));
    shell.assert_spares(
        "convert a.zip/P.BAS a.zip --to text --force",
        "a.zip",
        "is being read",
    );
}

#[test]
fn an_earlier_output_is_replaced() {
    let shell = with_program(MACHINES[0]);
    for option in OUTPUTS {
        shell.write("out", "earlier");
        shell.output(&format!("run P.BAS {option} out"));
        assert!(!shell.read("out").starts_with(b"earlier"), "{option}");
    }
}

#[cfg(unix)]
#[test]
fn a_disk_that_fills_up_during_the_last_close_is_a_failure() {
    for machine in MACHINES {
        // The first 512 bytes fit, and the rest waits in BASIC's buffer.
        let write = [
            "OPEN \"O\",#1,\"OUT\"",
            "FOR I=1 TO 15",
            "PRINT #1,STRING$(34,65)",
            "NEXT I",
        ];
        for ending in ["REM", "END", "STOP", "SYSTEM", "INPUT A$", "ERROR 5"] {
            let program = machine.listing(&[&write[..], &[ending]].concat());
            let shell = Shell::with(&[(&machine.file("P"), &program)]);
            let (name, program) = (machine.name, machine.file("P"));
            let script = format!("ulimit -f 1; \"$0\" run --machine {name} {program} 2>&1");
            let ended = std::process::Command::new("sh")
                .args(["-c", &script, env!("CARGO_BIN_EXE_beige")])
                .current_dir(shell.path(""))
                .output()
                .unwrap();
            let output = String::from_utf8_lossy(&ended.stdout);
            let has_failed = matches!(ended.status.code(), Some(1 | 2));
            assert!(
                has_failed && output.contains(machine.full),
                "{name}, {ending}: {ended:?}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_line_end_in_a_name_does_not_reach_standard_error() {
    let (shell, name) = (Shell::with(&[]), "a\nbeige: forged.bas");
    shell.write(name, b"MZ\0\0\xFF");
    let drive = format!("A={name}");
    for arguments in [
        &["run", name][..],
        &["list", name],
        &["run", "--drive", &drive],
        &["run", "--seconds", name],
        &["run", "one", name],
        &["disk", "ls", name],
    ] {
        let ended = shell.fed(arguments, "");
        assert!(
            ended.status == 2 && ended.errors.contains("a?beige"),
            "{ended:?}"
        );
        assert!(!ended.errors.contains("\nbeige: forged"), "{ended:?}");
    }
}
