//! Any statements, tokens, POKEs, OUTs and keys; and the ST's resources and executables.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [0xE0..=0xFF, rest @ ..] => beige_tests::ordeals::st_file(rest),
    _ => beige_tests::on_any_machine!(run, bytes),
});
