//! Programs and texts as people have them.

mod data;
mod surroundings;

use super::Shell;
use super::machines::{MACHINES, Machine};

const PC: Machine = MACHINES[0];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn variants(plain: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = plain.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    let curly = plain
        .replace(" \"", " “")
        .replace('"', "”")
        .replace('\'', "’");
    vec![
        ("LF", plain.into()),
        ("CRLF", crlf.clone().into()),
        ("CR", plain.replace('\n', "\r").into()),
        ("no last end", plain.trim_end().into()),
        ("UTF-8 mark", marked.clone().into()),
        ("UTF-16", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        (
            "UTF-16 unmarked",
            utf16(&format!("{plain}\x1A"), u16::to_le_bytes),
        ),
        (
            "^Z and junk",
            [crlf.as_bytes(), b"\x1A\xE5\0junk\r\n"].concat(),
        ),
        ("zeros", [crlf.as_bytes(), &[0; 400]].concat()),
        (
            "blank lines",
            format!("\n{}", plain.replace('\n', "\n \t\n\n")).into(),
        ),
        (
            "indented",
            format!("  {}", plain.replace('\n', "\n\t")).into(),
        ),
        ("lower case", plain.to_lowercase().into()),
        ("typographic", curly.into()),
        ("no-break spaces", plain.replace(' ', "\u{A0}").into()),
    ]
}

#[test]
fn a_listing_runs_and_lists_the_same_however_it_was_saved() {
    for machine in MACHINES {
        let plain = machine.listing(&["A$= \"it's so\"", "PRINT A$;\"!\";7-9"]);
        let (shell, name) = (Shell::with(&[]), machine.file("P"));
        let words = |text: String| text.to_lowercase().split_whitespace().collect::<String>();
        for (variant, bytes) in variants(&plain.replace(";\"", "; \"")) {
            shell.write(&name, bytes);
            let ran = machine.enter(&shell, &name, "");
            let seen = (ran.output.trim(), &*ran.errors);
            assert_eq!(seen, ("it's so!-2", ""), "{} {variant}", machine.name);
            let listed = shell.output(&format!("list {name} --machine {}", machine.name));
            assert_eq!(
                words(listed),
                words(plain.clone()),
                "{} {variant}",
                machine.name
            );
        }
    }
}

#[test]
fn every_way_in_decodes_a_listing() {
    for machine in MACHINES {
        let (shell, name) = (Shell::with(&[]), machine.in_folder("P"));
        let text = machine.listing(&["PRINT\u{A0}“ab”;“cd”"]);
        shell.write(
            &machine.file("P"),
            utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        );
        let convert = format!(
            "convert {} {} --to text",
            machine.file("P"),
            machine.file("Q")
        );
        shell.output(&format!("{convert} --machine {}", machine.name));
        let mut ways = vec![
            format!("RUN \"{name}\"\n"),
            format!("LOAD \"{name}\"\nRUN\n"),
            format!("RUN \"{}\"\n", machine.in_folder("Q")),
            format!(
                "{text}{}",
                if machine.is_microsoft() { "RUN\n" } else { "" }
            ),
        ];
        ways.extend(
            machine
                .is_microsoft()
                .then(|| format!("MERGE \"{name}\"\nRUN\n")),
        );
        ways.extend((machine.name != "lnw80").then(|| format!("CHAIN \"{name}\"\n")));
        for keys in ways {
            let ended = machine.enter(&shell, "", &keys);
            assert!(ended.says("abcd"), "{} {keys}: {ended:?}", machine.name);
        }
    }
}

#[test]
fn the_machines_own_characters_are_the_same_in_its_codes_and_in_unicode() {
    let shell = Shell::with(&[]);
    for (machine, codes, shown) in [
        (PC, &b"\x82\xC9\xCD\xE1"[..], "é╔═ß"),
        (MACHINES[2], b"\xBF\x95", "█▌"),
        (MACHINES[3], b"\x84\x9E\xBD", "äß©"),
    ] {
        let start = machine.listing(&["PRINT \""]);
        for inner in [codes, shown.as_bytes()] {
            shell.write(
                "P",
                [start.trim_end().as_bytes(), inner, b"\"\r\n"].concat(),
            );
            let ran = machine.enter(&shell, "P", "");
            assert_eq!((ran.output.trim(), &*ran.errors), (shown, ""));
        }
    }
}

#[test]
fn a_character_that_the_machine_lacks_is_named_with_its_line() {
    for machine in MACHINES {
        let shell = Shell::with(&[("P", &machine.listing(&["REM", "PRINT \"5€\""]))]);
        for command in ["run P", "list P", "convert P Q --to text"] {
            let ended = shell.beige(&format!("{command} --machine {}", machine.name));
            assert!(ended.says("line 2 of the file has `€`"), "{ended:?}");
        }
        assert!(
            machine
                .enter(&shell, "", "PRINT \"€\"\n")
                .says("input has `€`")
        );
    }
}

#[test]
fn a_title_and_quickbasic_are_named_with_their_line() {
    let shell = Shell::with(&[
        ("T.BAS", "\nSTAR TREK\n10 PRINT 1\n"),
        ("Q.BAS", "DECLARE SUB Hello ()\nHello\nSUB Hello\nEND SUB\n"),
    ]);
    for machine in MACHINES {
        let title = match machine.is_microsoft() {
            true => "passed over as no part of the program: line 2 `STAR TREK`",
            false => "line 3 of the file has a line number",
        };
        for (file, cause) in [("T.BAS", title), ("Q.BAS", "QuickBASIC")] {
            for command in ["run", "list"] {
                let ended = shell.beige(&format!("{command} {file} --machine {}", machine.name));
                assert!(
                    ended.errors.replace('/', ".").contains(file) && ended.errors.contains(cause),
                    "{ended:?}"
                );
            }
        }
    }
    assert!(
        PC.enter(&shell, "", "LOAD \"Q\"\n")
            .says("Q.BAS: line 1 of the file")
    );
}

#[test]
fn a_text_with_lf_line_ends_reads_line_by_line() {
    for machine in MACHINES {
        let program = machine.listing(&[
            "OPEN \"I\",#1,\"TEXT\"",
            "LINE INPUT #1,A$",
            "INPUT #1,B$,C,D,E$,F$",
            "PRINT A$;\"/\";B$;\"/\";E$;\"/\";F$;-C*D;EOF(1)",
        ]);
        let shell = Shell::with(&[("P", &program)]);
        shell.write("TEXT", "one, two\nann,6\n7\n\"q\"\nend\n");
        let output = machine.enter(&shell, "P", "").output.replace(' ', "");
        assert_eq!(output.trim(), "one,two/ann/q/end-42-1", "{}", machine.name);
    }
}

#[test]
fn long_mixed_case_and_accented_names_are_reachable() {
    for machine in MACHINES {
        let text = machine.listing(&["PRINT 6*7"]);
        for stem in ["My Long Game", "MiXed", "Größe", "Cafe\u{301}", "日本"] {
            let name = machine.file(stem);
            let shell = Shell::with(&[(&name, &text)]);
            let ran = shell.fed(&["run", "--machine", machine.name, &name], "");
            assert_eq!(ran.output.trim(), "42", "{} {name}: {ran:?}", machine.name);
            let has_accents = matches!(machine.name, "pc6300" | "st");
            let typed = match stem {
                "日本" => "__~1".into(),
                "Größe" if !has_accents => "GR__E~1".into(),
                "Cafe\u{301}" if !has_accents => "CAFE_~1".into(),
                _ => stem.to_lowercase(),
            };
            for name in [machine.in_folder(&typed), typed] {
                let ran = machine.enter(&shell, "", &format!("RUN \"{name}\"\n"));
                assert!(ran.says("42"), "{} {name}: {ran:?}", machine.name);
            }
        }
    }
}

#[test]
fn a_tokenized_program_tells_its_machine_and_another_refuses_it() {
    let shell = Shell::with(&[("text", "10 A=6\n20 PRINT A*7\n")]);
    for owner in &MACHINES[..3] {
        let owner = owner.name;
        shell.output(&format!(
            "convert text P.BAS --to tokenized --force --machine {owner}"
        ));
        assert_eq!(shell.output("run P.BAS").trim(), "42");
        for other in MACHINES.iter().filter(|other| other.name != owner) {
            for command in ["run", "list"] {
                let arguments = format!("{command} P.BAS --machine {}", other.name);
                shell.assert_refuses(&arguments, &format!("--machine {owner}"));
            }
            let load = format!("LOAD \"{}\"\n", other.in_folder("P").replace("LST", "BAS"));
            assert!(
                other
                    .enter(&shell, "", &load)
                    .says("it is a program for the")
            );
        }
    }
    for owner in ["pc6300", "softcard"] {
        shell.output(&format!(
            "convert text P.BAS --to protected --force --machine {owner}"
        ));
        assert_eq!(shell.output("run P.BAS").trim(), "42");
    }
    shell.write("P.GFA", [&b"\0\x04GFA-BASIC3"[..], &[0; 152]].concat());
    shell.assert_refuses("run P.GFA --machine pc6300", "--machine st");
}

#[test]
fn a_listing_with_no_numbers_is_for_the_st_if_it_looks_so_or_is_named_so() {
    let shell = Shell::with(&[
        ("a.txt", "REPEAT\nPRINT 42\nUNTIL 1\n"),
        ("b.lst", "PRINT 42\n"),
    ]);
    for name in ["a.txt", "b.lst"] {
        assert_eq!(shell.output(&format!("run {name}")), "42\n");
    }
}
