use super::Shell;

/// Made by `samples/README.md`. Every release must resume it.
const FORMAT_1: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/samples/pc6300-format-1.beige"
);

const ASKS: &str = "10 A=40: INPUT B: PRINT A+B";

#[test]
fn a_state_goes_on_inside_input() {
    let shell = Shell::with(&[("p.bas", ASKS)]);
    assert_eq!(shell.beige("run p.bas --keys 2 --save-state s").status, 3);
    assert!(
        shell
            .output("run --load-state s --keys 0\\r")
            .ends_with(" 60 \n")
    );
}

#[test]
fn seconds_count_from_where_a_state_resumes() {
    let shell = Shell::with(&[(
        "p.bas",
        "10 T=TIMER: WHILE TIMER<T+2.5: WEND: PRINT \"done\"",
    )]);
    shell.beige("run p.bas --speed 1 --seconds 1 --clock 1985-06-01T12:00:00 --save-state s");
    assert_eq!(
        shell
            .beige("run --load-state s --seconds 1 --save-state s")
            .status,
        3
    );
    assert_eq!(shell.output("run --load-state s --seconds 1"), "done\n");
}

#[test]
fn the_sample_of_format_1_resumes_whole() {
    let ended = Shell::with(&[]).fed(&["run", "--load-state", FORMAT_1], "da\n");
    assert_eq!(
        ended.output, "Ada 3  1.5 kept 2 second line 170 \n",
        "{ended:?}"
    );
}

#[test]
fn the_other_machines_samples_of_format_1_resume_whole() {
    for (machine, ending) in [
        ("softcard", "Ada 3  1.5 kept 9 second line\n"),
        ("lnw80", "Ada 3  1.5 kept-1 second line\n"),
        ("st", "Ada 3 kept 1 100.5 second line 1985 15\n"),
    ] {
        let sample = FORMAT_1.replace("pc6300-format", &format!("{machine}-format"));
        let ended = Shell::with(&[]).fed(&["run", "--load-state", &sample], "da\n");
        assert!(ended.output.ends_with(ending), "{ended:?}");
    }
}

#[test]
fn a_state_never_takes_an_image_back() {
    let shell = Shell::with(&[("p.bas", "10 INPUT A$: FILES \"B:\""), ("new.txt", "new")]);
    shell.output("disk new d.img");
    shell.beige("run p.bas --drive B=d.img --save-state s");
    shell.output("disk put d.img new.txt");
    let newer = shell.read("d.img");
    let listed = shell.output("run --load-state s --drive B=d.img --keys \\r");
    assert!(listed.contains("NEW     .TXT"), "{listed}");
    assert!(shell.read("d.img") == newer);
}

#[test]
fn a_state_brings_a_copy_of_its_disk_that_cannot_be_written() {
    let shell = Shell::with(&[(
        "p.bas",
        "10 SAVE \"B:P\": INPUT A$: FILES \"B:\": KILL \"B:P.BAS\"",
    )]);
    shell.output("disk new d.img");
    shell.beige("run p.bas --drive B=d.img --save-state s");
    let ended = shell.beige("run --load-state s --keys \\r");
    assert!(
        ended.output.contains("P       .BAS") && ended.status == 1,
        "{ended:?}"
    );
}

#[test]
fn a_state_that_cannot_be_used_is_refused_with_the_cause() {
    let shell = Shell::with(&[("p.bas", ASKS), ("newer", "BEIGE STATE\x1A\x07\0")]);
    shell.beige("run p.bas --save-state s");
    std::fs::write(shell.0.path().join("cut"), &shell.read("s")[..99]).unwrap();
    shell.assert_refuses("run --load-state cut", "cut: the state is damaged");
    shell.assert_refuses("run --load-state newer", "newer Beige: its format is 7");
    shell.assert_refuses("run --load-state p.bas", "p.bas: not a saved state");
    shell.assert_refuses("run p.bas --load-state s", "has its own program");
    shell.assert_refuses("run p.bas --save-state nowhere/s", "nowhere/s");
}
