//! The Atari ST, a file for each subject.

mod debugger;
mod devices;
mod dialogs;
mod editor;
mod files;
mod functions;
mod gem;
mod graphics;
mod guards;
mod language;
mod library;
mod machine_code;
mod memory;
mod quirks;
mod reference;
mod robustness;
mod saving;
mod system;
mod system_calls;
mod tokens;
mod vdi;

use beige_tests::St;
use emu_core::Machine;

/// What a program prints, with the error that stopped it.
fn run(program: &str) -> String {
    let mut st = St::booted().run(program);
    format!("{}{}", st.output(), st.machine.take_alerts().trim_end())
}

/// Checks programs, each written on one line with ` : ` between its statements.
#[track_caller]
fn assert_prints(programs: &[(&str, &str)]) {
    let outcome = |&(program, expected): &(&str, &str)| {
        let printed = run(&program.replace(" : ", "\n"));
        (printed != expected).then(|| format!("{program}\n  printed {printed:?}, not {expected:?}"))
    };
    let wrong: Vec<_> = programs.iter().filter_map(outcome).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
