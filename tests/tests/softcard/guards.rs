//! No keyword is left out of the tests.

use basic_rom::SoftCardBasic;
use beige_tests::Coverage;

#[test]
fn no_keyword_is_without_a_test_that_runs_it() {
    Coverage::of_tests(&["guards::"]).assert_has(&SoftCardBasic::keywords(), &[]);
}
