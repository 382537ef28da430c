use basic_rom::GwBasic;
use beige_tests::assert_reference;

#[test]
fn the_reference_is_up_to_date() {
    assert_reference(
        "machines/pc6300/keywords.md",
        "GW-BASIC",
        &GwBasic::keywords(),
    );
}
