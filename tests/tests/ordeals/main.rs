//! Bad input from a fixed seed: no panic, no hang, and a reset always works. `PROPTEST_CASES` asks
//! for more.

mod system_variables;

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};
use beige_tests::ordeals::{archive, image, program_file, run, st_file, state};
use beige_tests::{Model, Rig};
use emu_core::Machine;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner, contextualize_config};

fn undergo(ordeal: fn(&[u8]), cases: u32) {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1985),
        failure_persistence: None,
        max_shrink_iters: 0,
        cases,
        ..ProptestConfig::default()
    };
    let outcome = TestRunner::new(contextualize_config(config)).run(
        &prop::collection::vec(any::<u8>(), 400),
        |bytes| {
            ordeal(&bytes);
            Ok(())
        },
    );
    outcome.unwrap();
}

#[test]
fn damaged_images() {
    undergo(image, 300);
}

#[test]
fn damaged_archives() {
    undergo(archive, 300);
}

#[test]
fn damaged_resources_and_executables() {
    undergo(st_file, 60);
}

macro_rules! machines {
    ($($name:ident: $basic:ty,)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn any_file_as_a_program() {
                undergo(program_file::<$basic>, 200);
            }

            #[test]
            fn any_statements_tokens_pokes_and_outs() {
                undergo(run::<$basic>, 100);
            }

            #[test]
            fn damaged_states() {
                undergo(state::<$basic>, 40);
            }
        }
    )*};
}

machines! {
    pc6300: GwBasic,
    softcard: SoftCardBasic,
    lnw80: LnwBasic,
    st: GfaBasic,
}

/// The first line of what a program prints, or of the alert that stops it.
fn refusal<M: Model>(program: &str) -> String {
    let mut rig = Rig::<M>::booted().run(program);
    let text = rig.output() + &rig.machine.take_alerts();
    text.trim().lines().next().unwrap_or_default().into()
}

#[test]
fn nesting_without_end_is_an_error_of_basics() {
    let brackets = format!("PRINT {}1", "(".repeat(200));
    for program in [&brackets, "GOSUB 10", "DEF FNA(X)=FNA(X):PRINT FNA(1)"] {
        for refusal in [
            refusal::<GwBasic>,
            refusal::<SoftCardBasic>,
            refusal::<LnwBasic>,
        ] {
            assert_eq!(refusal(program), "Out of memory in 10", "{program}");
        }
    }
    for (program, error) in [
        (brackets.as_str(), "Error 43"),
        ("a\nPROCEDURE a\na\nRETURN", "Error 8"),
        ("DEFFN a(x)=FN a(x)\nPRINT FN a(1)", "Error 8"),
    ] {
        assert!(refusal::<GfaBasic>(program).starts_with(error), "{program}");
    }
}
