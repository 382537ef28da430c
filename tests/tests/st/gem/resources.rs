//! Resource files.

use beige_tests::ordeals::resource;

use super::{Desk, machine, start_on};

const LOAD: &str = r#"PRINT RSRC_LOAD("A.RSC") : ~RSRC_GADDR(0,0,t%)"#;

fn printed(file: &[u8], program: &str) -> String {
    start_on(
        machine().with_file("A.RSC", file),
        &format!("{LOAD}\n{program}"),
    )
    .printed()
}

#[test]
fn offsets_become_addresses_and_characters_pixels() {
    let program = "PRINT OB_Y(t%,0)'OB_W(t%,0)'OB_H(t%,0)'CHAR{{OB_SPEC(t%,1)}}'WORD{OB_SPEC(t%,1)+24}'{{{GB+4}+10}}=t%
        OB_X(t%,1)=&HFE03 : ~RSRC_OBFIX(t%,1) : PRINT OB_X(t%,1)";
    assert_eq!(printed(&resource(), program), "1\n35 640 160 12 3 -1\n22");
}

#[test]
fn things_are_found_by_kind_and_index_until_it_is_freed() {
    let program = "~RSRC_GADDR(5,0,s%) : ~RSRC_GADDR(1,2,o%) : PRINT CHAR{s%}'o%-t%'RSRC_GADDR(0,1,o%)'RSRC_GADDR(17,0,o%)
        ~RSRC_SADDR(8,0,s%) : PRINT CHAR{{OB_SPEC(t%,1)}} : m%=MALLOC(-1)
        PRINT RSRC_FREE()'MALLOC(-1)>m%'RSRC_FREE()'RSRC_GADDR(0,0,t%)";
    assert_eq!(
        printed(&resource(), program),
        "1\nHello 48 0 0\nHello\n1 -1 0 0"
    );
}

#[test]
fn images_and_icons_are_drawn() {
    let st = start_on(
        machine().with_file("A.RSC", resource()),
        &format!("{LOAD} : ~OBJC_DRAW(t%,0,1,0,0,640,400) : ~INP(2)"),
    );
    assert_eq!([st.ink([80, 51, 4, 1]), st.ink([80, 51, 16, 16])], [4, 8]);
    // The icon is selected, so its mask is in ink and its shape in paper.
    assert_eq!(
        [st.ink([160, 51, 4, 1]), st.ink([160, 51, 16, 16])],
        [0, 24]
    );
}

#[test]
fn a_file_that_is_cut_short_or_reaches_beyond_itself_is_refused() {
    let mut overrun = resource();
    overrun[20] = 9;
    for file in [&resource()[..200], &resource()[..9], &overrun] {
        assert_eq!(printed(file, "PRINT t%'MALLOC(-1)"), "0\n0 262144");
    }
}
