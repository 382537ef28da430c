//! Data files as a host's editors and spreadsheets save them.

use super::utf16;
use crate::machines::{MACHINES, Machine};
use crate::{Ended, Shell};

const ROWS: &str = "1,one\n2,\"two\"\n3,three\n";

fn forms() -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", ROWS.replace('\n', "\r\n"));
    vec![
        ROWS.into(),
        ROWS.replace('\n', "\r").into(),
        ROWS.replace('\n', "\r\n").into(),
        ROWS.replacen('\n', "\r\n", 1).into(),
        b"1,one\n2,\"two\"\r3,three\r\n".into(),
        b"1,one\r2,\"two\"\r3,three\n".into(),
        format!("\u{FEFF}{ROWS}").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ]
}

/// Runs some statements, and then one more until the end of the file `D`.
fn read(machine: Machine, shell: &Shell, before: &[&str], statement: [&str; 2]) -> Ended {
    let (top, bottom) = match machine.is_microsoft() {
        true => ("IF EOF(1) THEN END", format!("GOTO {}0", before.len() + 2)),
        false => ("WHILE NOT EOF(#1)", "WEND".into()),
    };
    let lines = [
        before,
        &["OPEN \"I\",#1,\"D\"", top],
        &statement,
        &[&bottom],
    ]
    .concat();
    shell.write("P", machine.listing(&lines));
    let mut ended = machine.enter(shell, "P", "");
    ended.output.retain(|it| !it.is_whitespace());
    ended
}

const ITEMS: [&str; 2] = ["INPUT #1,N,A$", "PRINT N;A$;\"/\""];
const LINES: [&str; 2] = ["LINE INPUT #1,A$", "PRINT LEN(A$);\"/\""];

#[test]
fn a_hosts_file_gives_all_its_rows() {
    for machine in MACHINES {
        let shell = Shell::with(&[]);
        for form in forms() {
            shell.write("D", &form);
            for (statement, expected) in [(ITEMS, "1one/2two/3three/"), (LINES, "5/7/7/")] {
                let Ended { output, errors, .. } = read(machine, &shell, &[], statement);
                assert_eq!(
                    (&*output, &*errors),
                    (expected, ""),
                    "{} {}",
                    machine.name,
                    form.escape_ascii()
                );
            }
        }
        shell.write("D", "\u{FEFF}");
        assert_eq!(
            read(machine, &shell, &[], LINES).output,
            "",
            "{}",
            machine.name
        );
    }
}

#[test]
fn appending_keeps_a_hosts_file_readable() {
    // The SoftCard's BASIC cannot append.
    for (machine, mode) in [(MACHINES[0], "A"), (MACHINES[2], "E"), (MACHINES[3], "A")] {
        let (shell, open) = (Shell::with(&[]), format!("OPEN \"{mode}\",#1,\"D\""));
        let append = [&open, "PRINT #1,\"4,four\"", "CLOSE"].repeat(2);
        for form in forms() {
            shell.write("D", &form);
            let output = read(machine, &shell, &append, ITEMS).output;
            assert_eq!(
                output,
                "1one/2two/3three/4four/4four/",
                "{} {}",
                machine.name,
                form.escape_ascii()
            );
            assert!(shell.read("D").starts_with(&form));
        }
    }
}

#[test]
fn recall_takes_every_row() {
    let program = "DIM a$(9)\nOPEN \"I\",#1,\"D\"\nRECALL #1,a$(),-1,n%\nPRINT n%;a$(0);a$(2)\n";
    let shell = Shell::with(&[("P.LST", program)]);
    for form in forms() {
        shell.write("D", form);
        assert_eq!(shell.output("run P.LST"), "31,one3,three\n");
    }
}

#[test]
fn bytes_are_read_as_they_are() {
    // Level II has no INPUT$.
    for machine in MACHINES.into_iter().filter(|it| it.name != "lnw80") {
        let shell = Shell::with(&[]);
        shell.write("D", "\u{FEFF}\r\n\n");
        let ended = read(
            machine,
            &shell,
            &[],
            ["A$=INPUT$(1,#1)", "PRINT ASC(A$);\"/\""],
        );
        assert_eq!(ended.output, "239/187/191/13/10/10/", "{}", machine.name);
    }
}

#[test]
fn a_line_end_that_a_program_put_into_a_string_stays_there_with_a_note() {
    for machine in MACHINES {
        let code = if machine.is_microsoft() { 10 } else { 13 };
        let print = format!("PRINT #1,\"a\";CHR$({code});\"b\"");
        let write = ["OPEN \"O\",#1,\"D\"", &print, "CLOSE"];
        let ended = read(machine, &Shell::with(&[]), &write, LINES);
        assert_eq!(ended.output, "3/", "{}", machine.name);
        assert!(
            ended.errors.contains("alone does not end a line"),
            "{ended:?}"
        );
    }
}
