//! The Apple IIe with a SoftCard, a file for each subject.

mod console;
mod debugger;
mod files;
mod graphics;
mod guards;
mod keywords;
mod library;
mod machine_code;
mod numbers;
mod reference;

use beige_tests::SoftCard;

/// What a program prints; see [`SoftCard::run`].
fn run(program: &str) -> String {
    SoftCard::booted().run(program).output()
}

/// What a direct command prints.
fn reply(command: &str) -> String {
    SoftCard::booted().enter(command).reply()
}
