//! Listings as they come from pages, forums, screens and word processors.

use crate::Shell;
use crate::machines::{MACHINES, Machine};

/// A listing that prints `so-2`, in each form, with a part of the note about that form.
fn forms(machine: Machine) -> Vec<(Vec<u8>, &'static str)> {
    let plain = match machine.is_microsoft() {
        true => machine.listing(&["A$=\"so\"", "IF 1<2 THEN PRINT A$;7-9"]),
        false => machine.listing(&["A$=\"so\"", "IF 1<2 THEN", "PRINT A$;7-9", "ENDIF"]),
    };
    let escaped = plain.replace('<', "&lt;").replace('"', "&quot;");
    let typeset = |open, close, dash| {
        let mut quotes = [open, close].into_iter().cycle();
        let code = |code| match code {
            b'"' => quotes.next().unwrap(),
            b'-' => dash,
            _ => code,
        };
        plain.bytes().map(code).collect()
    };
    let mut forms = vec![
        (typeset(0x93, 0x94, 0x96), "read as Windows-1252"),
        (typeset(0xD2, 0xD3, 0xD0), "read as Mac Roman"),
    ];
    let surrounded = [
        format!("# Sums\n\nType this in:\n\n```basic\n{plain}```\n\nIt prints\n```\nso-2\n```\n"),
        format!("[code]{}[/code]\n", escaped.trim_end()),
        format!("<p>Sums</p>\n<pre><code>{escaped}</code></pre>\n"),
        format!("SOME SMALL SUMS\n===============\n\n{plain}"),
        format!("LIST\n{plain}Ok\n"),
        format!("{plain}READY\n>\n"),
        format!("{plain}RUN\nso-2\n 10\nOk\n"),
    ];
    forms.extend(surrounded.map(|text| (text.into(), "passed over")));
    if machine.is_microsoft() {
        forms.push((plain.replacen("9\n", "9\r\n", 1).into(), "ends in LF"));
    }
    forms
}

#[test]
fn a_listing_runs_like_the_clean_one_by_every_way_in() {
    for machine in MACHINES {
        let (shell, file, name) = (Shell::with(&[]), machine.file("P"), machine.in_folder("P"));
        let mut ways = vec![
            format!("RUN \"{name}\"\n"),
            format!("LOAD \"{name}\"\nRUN\n"),
        ];
        ways.extend((machine.is_microsoft()).then(|| format!("MERGE \"{name}\"\nRUN\n")));
        ways.extend((machine.name != "lnw80").then(|| format!("CHAIN \"{name}\"\n")));
        let mut listings = Vec::new();
        for (bytes, note) in forms(machine) {
            shell.write(&file, &bytes);
            let case = format!("{}: {}", machine.name, bytes.escape_ascii());
            let ran = machine.enter(&shell, &file, "");
            assert_eq!(ran.output.trim(), "so-2", "{case}");
            assert!(ran.errors.contains(note), "{case}: {ran:?}");
            for keys in &ways {
                let ran = machine.enter(&shell, "", keys);
                assert!(ran.says("so-2") && ran.says(note), "{case} {keys}: {ran:?}");
            }
            let options = format!("--machine {}", machine.name);
            let converted = shell.beige(&format!(
                "convert {file} Q --to tokenized --force {options}"
            ));
            assert!(converted.errors.contains(note), "{case}: {converted:?}");
            assert_eq!(
                machine.enter(&shell, "Q", "").output.trim(),
                "so-2",
                "{case}"
            );
            listings.push(shell.output(&format!("list {file} {options}")));
        }
        listings.dedup();
        assert_eq!(listings.len(), 1, "{listings:?}");
    }
}

#[test]
fn what_stands_around_a_listing_does_not_hide_its_machine() {
    for machine in [MACHINES[0], MACHINES[3]] {
        for (bytes, _) in forms(machine) {
            let shell = Shell::with(&[]);
            shell.write("p.txt", &bytes);
            assert_eq!(
                shell.output("run p.txt").trim(),
                "so-2",
                "{}",
                bytes.escape_ascii()
            );
        }
    }
}

#[test]
fn a_hosts_accents_become_the_machines() {
    for machine in [MACHINES[0], MACHINES[3]] {
        let start = machine.listing(&["PRINT \""]);
        for words in [&b"caf\xE9 f\xFCr"[..], b"caf\x8E f\x9Fr", b"caf\x82 f\x81r"] {
            let shell = Shell::with(&[]);
            shell.write(
                "P",
                [start.trim_end().as_bytes(), words, b"\"\r\n"].concat(),
            );
            assert_eq!(machine.enter(&shell, "P", "").output.trim(), "café für");
        }
    }
}

#[test]
fn gfa_keeps_calls_of_procedures_and_its_own_run() {
    let shell = Shell::with(&[
        ("CALL.LST", "READY\nPROCEDURE ready\nPRINT 42\nRETURN\n"),
        ("RUN.LST", "PRINT 42\nEDIT\nRUN\n"),
    ]);
    let called = shell.beige("run CALL.LST");
    assert_eq!((called.output.trim(), &*called.errors), ("42", ""));
    let listed = shell.beige("list RUN.LST");
    assert!(listed.output.ends_with("RUN\n") && listed.says("line 3 of the file is a RUN"));
}
