use super::Shell;

#[test]
fn a_program_lists_the_same_in_every_form() {
    let shell = Shell::with(&[("text", "10 ?\"hi\":goto 10\n")]);
    shell.output("convert text tokenized --to tokenized");
    shell.output("convert tokenized protected --to protected");
    assert_eq!(
        [shell.read("tokenized")[0], shell.read("protected")[0]],
        [0xFF, 0xFE]
    );
    for form in ["text", "tokenized", "protected"] {
        assert_eq!(
            shell.output(&format!("list {form}")),
            "10 PRINT\"hi\":GOTO 10\n"
        );
    }
}

#[test]
fn a_program_for_the_st_runs_in_every_form() {
    let shell = Shell::with(&[("text", "n%=6\nprint n%*7\n")]);
    shell.output("convert text tokenized --to tokenized --machine st");
    shell.output("convert tokenized protected --to protected");
    assert_eq!(shell.output("list tokenized"), "n%=6\nPRINT n%*7\n");
    assert_eq!(shell.output("list protected"), "v2_0%=6\nPRINT v2_0%*7\n");
    assert_eq!(shell.output("run protected"), "42\n");
}

#[test]
fn files_go_onto_a_disk_and_off_it() {
    let shell = Shell::with(&[("note.txt", "hello")]);
    shell.output("disk new d.img --format 720K");
    shell.output("disk put d.img note.txt");
    assert!(shell.output("disk ls d.img").starts_with("NOTE.TXT "));
    shell.output("disk get d.img note.txt copy");
    assert_eq!(shell.read("copy"), b"hello");
    shell.output("disk rm d.img NOTE.TXT");
    assert_eq!(shell.output("disk ls d.img"), "");
    shell.assert_refuses("disk rm d.img NOTE.TXT", "no such file");
}

#[test]
fn nothing_is_overwritten_without_force() {
    let shell = Shell::with(&[("p.bas", "10 END"), ("old", "precious")]);
    shell.output("disk new d.img");
    shell.output("disk put d.img p.bas");
    for command in [
        "convert p.bas old --to text",
        "disk get d.img P.BAS old",
        "disk put d.img p.bas",
        "disk new d.img",
    ] {
        shell.assert_refuses(command, "--force");
        shell.output(&format!("{command} --force"));
    }
}

#[test]
fn keywords_are_listed_with_their_syntax() {
    let keywords = Shell::with(&[]).output("keywords");
    assert!(keywords.lines().any(|line| line.starts_with("CIRCLE\t")));
    assert!(keywords.lines().all(|line| line.split('\t').count() == 2));
}
