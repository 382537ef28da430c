use basic_rom::SoftCardBasic;
use beige_tests::{assert_reference, assert_system_calls};

#[test]
fn the_reference_is_up_to_date() {
    let keywords = SoftCardBasic::keywords();
    assert_reference("machines/softcard/keywords.md", "SoftCard BASIC", &keywords);
}

#[test]
fn the_list_of_system_calls_is_up_to_date() {
    let calls = SoftCardBasic::system_calls();
    assert_system_calls("machines/softcard/system-calls.md", "SoftCard", &calls);
}
