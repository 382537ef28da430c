//! No keyword is left out of the tests, or out of one of the two grammars.

use std::sync::LazyLock;

use basic_rom::{Form, GfaBasic};
use beige_tests::Coverage;

static COVERAGE: LazyLock<Coverage> = LazyLock::new(|| {
    Coverage::of_tests(&["guards::", "robustness::", "tokens::", "editor::no_keys"])
});

/// The words that make no statement that runs.
const PASSED_OVER: &[&str] = &[
    "CASE",
    "DATA",
    "ENDDO",
    "ENDFUNC",
    "ENDLOOP",
    "OTHERWISE",
    "REM",
];

#[test]
fn no_keyword_is_without_a_test_that_runs_it() {
    COVERAGE.assert_has(&GfaBasic::keywords(), PASSED_OVER);
}

/// Whether the grammar of `.GFA` files takes a line. It keeps any other as marked text.
fn is_tokenized(line: &str) -> bool {
    // ENDFOR takes its variable from the FOR, and a last line could be taken for closing words.
    let program = format!("FOR i=1 TO 2\n{line}\nPRINT 1");
    let file = GfaBasic::convert(program.as_bytes(), Form::Tokenized).unwrap();
    let listing = GfaBasic::listing(&file).unwrap();
    !listing.windows(3).any(|part| part == b"==>")
}

/// The lines come from programs that ran, so the compiler's grammar has had them already.
#[test]
fn every_keyword_goes_through_both_grammars() {
    assert!(!is_tokenized("FILL x"));
    let mut tokenized = Coverage {
        run: COVERAGE.run.clone(),
        listed: COVERAGE.listed.clone(),
    };
    tokenized.run.retain(|line| is_tokenized(line));
    tokenized.listed.retain(|line| is_tokenized(line));
    tokenized.assert_has(&GfaBasic::keywords(), PASSED_OVER);
}
