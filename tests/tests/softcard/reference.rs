use basic_rom::SoftCardBasic;
use beige_tests::assert_reference;

#[test]
fn the_reference_is_up_to_date() {
    let keywords = SoftCardBasic::keywords();
    assert_reference("machines/softcard/keywords.md", "SoftCard BASIC", &keywords);
}
