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
These are the calls that a program can make. A stub is accepted, but leaves some or all of the original's work undone.

This page is made from the tables in `basic-rom`. After changing those, write it anew with
`UPDATE_DOCS=1 cargo test -p beige-tests reference`.
";

const CALLS_A_LINE: usize = 5;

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

/// Lists the calls of one system: those that are served as running text, and the stubs as a table.
fn system_section(calls: &[SystemCallHelp]) -> String {
    let system = calls[0].system;
    let is_unique = calls.is_sorted_by(|first, second| first.number < second.number);
    assert!(is_unique, "{system} has a number twice");
    // Manuals give the 8086's interrupts, opcodes and addresses in hexadecimal.
    let is_hexadecimal = system.starts_with("INT") || calls.iter().any(|call| call.number > 0xFF);
    let (mut served, mut stubs) = (Vec::new(), String::new());
    for call in calls {
        let label = match call.number {
            number if is_hexadecimal => format!("`{number:02X}h` {}", call.name),
            number => format!("`{number}` {}", call.name),
        };
        match call.shortfall {
            Some(shortfall) => writeln!(stubs, "| {label} | {shortfall} |").unwrap(),
            None => served.push(label),
        }
    }
    let mut section = format!("\n## {system}\n");
    if !served.is_empty() {
        let lines: Vec<_> = served
            .chunks(CALLS_A_LINE)
            .map(|it| it.join(", "))
            .collect();
        writeln!(section, "\n{}.", lines.join(",\n")).unwrap();
    }
    if !stubs.is_empty() {
        write!(section, "\n| Stub | What it does |\n|---|---|\n{stubs}").unwrap();
    }
    section
}

/// The same for the system calls of a machine. No number may stand twice in one system.
pub fn assert_system_calls(file: &str, machine: &str, calls: &[SystemCallHelp]) {
    let systems = calls.chunk_by(|first, second| first.system == second.system);
    let sections: String = systems.map(system_section).collect();
    let page = format!("# The {machine}'s system calls\n\n{CALLS_INTRODUCTION}{sections}");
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
