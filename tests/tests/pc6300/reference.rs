use basic_rom::GwBasic;
use beige_tests::{assert_reference, assert_system_calls};

#[test]
fn the_reference_is_up_to_date() {
    assert_reference(
        "machines/pc6300/keywords.md",
        "GW-BASIC",
        &GwBasic::keywords(),
    );
}

#[test]
fn the_reference_of_system_calls_is_up_to_date() {
    assert_system_calls(
        "machines/pc6300/system-calls.md",
        "PC 6300",
        &GwBasic::system_calls(),
    );
}
