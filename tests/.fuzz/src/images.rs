//! Disk images and archives.

#![no_main]

use beige_tests::ordeals::{archive, image};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [..0xC0, rest @ ..] => image(rest),
    [_, rest @ ..] => archive(rest),
    [] => {}
});
