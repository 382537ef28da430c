use basic_rom::LnwBasic;
use beige_tests::{assert_reference, assert_system_calls};

#[test]
fn the_reference_is_up_to_date() {
    assert_reference("machines/lnw80/keywords.md", "LNW80", &LnwBasic::keywords());
}

#[test]
fn the_list_of_system_calls_is_up_to_date() {
    let calls = LnwBasic::system_calls();
    assert_system_calls("machines/lnw80/system-calls.md", "LNW80", &calls);
}
