//! Saving and printing a program.

use beige_tests::St;
use emu_core::{Machine, Output};

use crate::assert_prints;

/// What has come out of the printer.
pub(crate) fn printed(st: &mut St) -> String {
    let text = |output| match output {
        Output::Printer { bytes, .. } => String::from_utf8(bytes).ok(),
        _ => None,
    };
    let text: String = st
        .machine
        .take_output()
        .into_iter()
        .filter_map(text)
        .collect();
    text.replace("\r\n", "\n")
}

fn loaded(program: &str) -> St {
    St::booted().with_file("P.LST", program).enter("LOAD \"P\"")
}

#[test]
fn a_saved_program_means_what_it_did() {
    for statement in ["SAVE", "PSAVE"] {
        let program =
            "DEFINT \"a-z\"\nx#=1.00000000000005\ni=2.5\nPRINT x#>1'i\nPRINT (\"a\");i\nprnt \"x\"";
        let mut st = loaded(program)
            .enter(&format!("{statement} \"Q\"\nNEW"))
            .enter("RUN \"Q\"");
        assert_eq!(st.reply(), "-1 2\na2");
        assert!(st.machine.take_alerts().starts_with("Error 32 in line 6"));
    }
}

#[test]
fn a_protected_program_has_no_names_and_starts_as_it_is_loaded() {
    let st = loaded("secret=7\nPRINT secret").enter("PSAVE \"Q\"");
    assert!(!st.file("Q.GFA").windows(6).any(|it| it == b"SECRET"));
    assert_eq!(st.enter("LOAD \"Q\"").reply(), "7");
}

#[test]
fn what_a_program_writes_into_an_inline_is_saved_with_it() {
    let st = loaded("INLINE p%,4 !a counter\n{p%}={p%}+1\nPRINT {p%}");
    let st = st.enter("RUN\nRUN\nSAVE \"Q\"\nNEW").enter("RUN \"Q\"");
    assert_eq!(st.reply(), "3");
    let notes = st.enter("LIST \"R\"").machine.take_notes();
    assert!(notes[0].contains("lacks the bytes"));
}

#[test]
#[rustfmt::skip]
fn deflist_sets_the_spelling() {
    assert_prints(&[
        ("DEFLIST 1 : ab=SIN(c%) : LIST", "Deflist 1\nAb=Sin(C%)\nList"),
        ("DEFLIST 2 : ab=1 : LIST", "DEFLIST 2\nab#=1\nLIST"),
    ]);
}

#[test]
fn llist_obeys_the_dot_commands() {
    let commands = ".p-\n.n2\n.lr 1\n.ll 12\n.pl 5\n.ff 064\n.he \\d \\#\\065\n.fo page #";
    let program = format!("{commands}\na=1\n.l-\nb=2\n.l+\nPRINT \"wrapped\"\n.pa\nEND");
    let mut st = loaded(&program).enter("RUN").enter("LLIST");
    assert_eq!(
        printed(&mut st),
        " 01.06.1985 #A\n  9 a=1\n 13 PRINT \"w\n rapped\"\n page 1\n@ 01.06.1985 #A\n 15 END\n\n\n page 2\n@"
    );
    assert!(!st.machine.program_failed());
}
