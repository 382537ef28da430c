//! The LNW80, a file for each subject.

mod control;
mod debugger;
mod drawing;
mod guards;
mod keyboard;
mod language;
mod library;
mod machine_code;
mod media;
mod pictures;
mod printing;
mod reference;
mod sound;

use beige_tests::Lnw80;

/// What a program prints.
fn run(program: &str) -> String {
    Lnw80::booted().run(program).output()
}

/// The number of the error that a line raises, or 0.
fn error_of(line: &str) -> u8 {
    let output = run(&format!(
        "10 ON ERROR GOTO 30\n20 {line}\n25 PRINT 0: END\n30 PRINT ERR/2+1: RESUME 40\n40 END"
    ));
    let last = output.split_whitespace().last().unwrap_or_default();
    last.parse().expect(&output)
}
