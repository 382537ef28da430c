//! The references in docs/ are made from the tables of keywords and of system calls.

use std::fmt::Write;
use std::path::Path;

use basic_rom::{KeywordHelp, SystemCallHelp};

const INTRODUCTION: &str = "\
Square brackets enclose what may be left out, braces a choice, and `...` what may be repeated.
`beige keywords` prints the same list, and the window's help searches it.

This page is made from the keyword table in `basic-rom`. After changing that, write it anew with
`UPDATE_DOCS=1 cargo test -p beige-tests reference`.
";

const CALLS_INTRODUCTION: &str = "\
These are the calls that a program can make. One with a remark is taken, but does not do the original's work.

This page is made from the tables in `basic-rom`. After changing those, write it anew with
`UPDATE_DOCS=1 cargo test -p beige-tests reference`.
";

fn page(basic: &str, keywords: &[KeywordHelp]) -> String {
    let mut subjects = Vec::new();
    for keyword in keywords {
        if !subjects.contains(&keyword.subject) {
            subjects.push(keyword.subject);
        }
    }
    let mut page = format!("# {basic} keywords\n\n{INTRODUCTION}");
    for subject in subjects {
        write!(page, "\n## {subject}\n\n| Syntax | Meaning |\n|---|---|\n").unwrap();
        for keyword in keywords.iter().filter(|keyword| keyword.subject == subject) {
            let help = keyword
                .help
                .replace('\\', r"\\")
                .replace('*', r"\*")
                .replace('$', r"\$");
            let [syntax, help] = [keyword.syntax, &help].map(|text| text.replace('|', r"\|"));
            writeln!(page, "| `{syntax}` | {help} |").unwrap();
        }
    }
    page
}

/// Checks a file in docs/ against the keywords of a BASIC, or writes it if `UPDATE_DOCS` is set.
pub fn assert_reference(file: &str, basic: &str, keywords: &[KeywordHelp]) {
    assert_page(file, &page(basic, keywords));
}

/// The same for the system calls of a machine. No number may stand twice in one system.
pub fn assert_system_calls(file: &str, machine: &str, calls: &[SystemCallHelp]) {
    let mut page = format!("# The {machine}'s system calls\n\n{CALLS_INTRODUCTION}");
    for calls in calls.chunk_by(|first, second| first.system == second.system) {
        let system = calls[0].system;
        let is_unique = calls.is_sorted_by(|first, second| first.number < second.number);
        assert!(is_unique, "{system} has a number twice");
        write!(
            page,
            "\n## {system}\n\n| Number | Name | Remark |\n|---|---|---|\n"
        )
        .unwrap();
        for SystemCallHelp {
            number,
            name,
            shortfall,
            ..
        } in calls
        {
            let remark = shortfall.unwrap_or_default();
            writeln!(page, "| {number}, {number:02X}h | {name} | {remark} |").unwrap();
        }
    }
    assert_page(file, &page);
}

fn assert_page(file: &str, page: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../docs")
        .join(file);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    let written = std::fs::read_to_string(&path).unwrap();
    assert!(
        written == page,
        "the table behind {file} has changed: set UPDATE_DOCS=1 and test again"
    );
}
