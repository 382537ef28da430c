use basic_rom::GfaBasic;
use beige_tests::assert_reference;

#[test]
fn the_reference_is_up_to_date() {
    assert_reference(
        "machines/st/keywords.md",
        "GFA BASIC",
        &GfaBasic::keywords(),
    );
}
