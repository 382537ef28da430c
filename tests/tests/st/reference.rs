use std::path::Path;

use basic_rom::GfaBasic;
use beige_tests::assert_reference;

#[test]
fn the_reference_is_up_to_date() {
    assert_reference(
        "machines/st/keywords.md",
        "GFA BASIC",
        &GfaBasic::keywords(),
    );
}

/// Whether a line has the words and signs of a keyword's name, in their order.
fn uses(mut line: &str, name: &str) -> bool {
    let is_in_word = |it: char| it.is_ascii_alphanumeric() || "_$?&|%".contains(it);
    let name = name
        .trim_end_matches([')', '}'])
        .replace('#', " #")
        .replace("MID$=", "MID$( )=");
    name.split(' ').all(|piece| {
        let stands_alone = |&(at, _): &(usize, &str)| {
            let (before, after) = (
                line[..at].trim_end_matches("\\n"),
                &line[at + piece.len()..],
            );
            let joins_before = before.len() == at
                && before.ends_with(is_in_word)
                && piece.starts_with(char::is_alphabetic);
            !(joins_before
                || piece.ends_with(is_in_word) && piece.len() > 1 && after.starts_with(is_in_word))
        };
        let found = line.match_indices(piece).find(stands_alone);
        found
            .map(|(at, _)| line = &line[at + piece.len()..])
            .is_some()
    })
}

/// The text of the tests in a file or a folder, but for those that do not assert what a keyword does.
fn sources(path: &Path) -> String {
    let others = ["reference.rs", "robustness.rs", "tokens.rs"];
    match std::fs::read_dir(path) {
        Ok(files) => files.map(|file| sources(&file.unwrap().path())).collect(),
        Err(_) if others.iter().any(|name| path.ends_with(name)) => String::new(),
        Err(_) => std::fs::read_to_string(path).unwrap_or_default(),
    }
}

#[test]
fn no_keyword_is_without_a_test() {
    let sources = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/st"));
    let lines: Vec<_> = sources
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let mut names: Vec<_> = GfaBasic::keywords().iter().map(|it| it.name).collect();
    names.retain(|name| {
        !lines
            .iter()
            .any(|line| line.contains(&name[..1]) && uses(line, name))
    });
    assert!(names.is_empty(), "no test uses {names:?}");
}
