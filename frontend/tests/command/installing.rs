//! What an installed `beige` brings along.

use super::Shell;

#[test]
fn shells_get_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Shell::with(&[]).output(&format!("completions {shell}"));
        assert!(
            script.contains("convert") && script.contains("screenshot"),
            "{shell}"
        );
        assert!(!script.contains("XSTR$"), "{shell} would expand that");
    }
}

#[test]
fn each_command_has_a_manual_page() {
    let shell = Shell::with(&[("taken", "")]);
    shell.output("man pages/man1");
    for (page, word) in [
        ("beige", "monitor"),
        ("beige-run", "screenshot"),
        ("beige-disk-put", "force"),
    ] {
        let text = String::from_utf8(shell.read(&format!("pages/man1/{page}.1"))).unwrap();
        assert!(
            text.contains(".SH SYNOPSIS") && text.contains(word),
            "{page}"
        );
    }
    shell.assert_refuses("man taken", "cannot write the pages to taken");
}
