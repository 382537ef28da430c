//! Files that claim to be programs.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| beige_tests::on_any_machine!(program_file, bytes));
