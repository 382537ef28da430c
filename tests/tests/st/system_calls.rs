//! The tables of TOS's calls.

use basic_rom::GfaBasic;
use beige_tests::assert_system_calls;

#[test]
fn the_reference_of_system_calls_is_up_to_date() {
    assert_system_calls(
        "machines/st/system-calls.md",
        "ST",
        &GfaBasic::system_calls(),
    );
}
