//! Resource files.

use super::{Desk, machine, start_on};

/// One tree of a box, a field, an image and an icon, and one free string.
fn resource() -> Vec<u8> {
    let words = |words: &[u16]| {
        words
            .iter()
            .flat_map(|word| word.to_be_bytes())
            .collect::<Vec<u8>>()
    };
    const NIL: u16 = u16::MAX;
    let (strings, bits, text, image, icon, objects, tables) = (36, 54, 62, 90, 104, 138, 234);
    let header = [
        0,
        objects,
        text,
        icon,
        image,
        tables,
        strings,
        bits,
        tables,
        tables + 4,
        4,
        1,
        1,
        1,
        1,
        1,
        0,
        tables + 8,
    ];
    [
        words(&header),
        b"12\0No __\09\0Hello\0\0".to_vec(),
        words(&[0xFFFF, 0xFFFF, 0xF000, 0x000F]),
        words(&[
            0,
            strings,
            0,
            strings + 3,
            0,
            strings + 9,
            3,
            0,
            0,
            0x1180,
            0,
            0,
            0,
            0,
        ]),
        words(&[0, bits + 4, 2, 2, 0, 0, 1]),
        words(&[
            0,
            bits,
            0,
            bits + 4,
            0,
            strings + 2,
            0x1000,
            0,
            0,
            0,
            0,
            16,
            2,
            0,
            0,
            0,
            0,
        ]),
        words(&[NIL, 1, 3, 20, 0, 0, 0, 0x1100, 0, 0x0302, 80, 10]),
        words(&[2, NIL, NIL, 29, 8, 0, 0, text, 1, 1, 5, 1]),
        words(&[3, NIL, NIL, 23, 0, 0, 0, image, 10, 1, 2, 1]),
        words(&[0, NIL, NIL, 31, 32, 1, 0, icon, 20, 1, 2, 1]),
        words(&[0, strings + 11, 0, objects]),
    ]
    .concat()
}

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
