//! The ST's resource files and executable programs, damaged.

use basic_rom::GfaBasic;
use emu_core::{Machine, Speed, Time};

use super::dice::Dice;
use super::runs::recover;
use crate::{St, strokes};

/// Six bytes of code with an address to relocate, and a call that ends the program.
const EXECUTABLE: &[u8] = b"\x60\x1A\0\0\0\x0A\0\0\0\x02\0\0\0\x04\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
    \x41\xF9\0\0\0\x0A\x42\x67\x4E\x41hi\0\0\0\x02\0";
const USES: [&str; 3] = [
    "~RSRC_LOAD(\"F\")\n~RSRC_GADDR(0,0,t%)\n~FORM_CENTER(t%)\n~OBJC_DRAW(t%,0,8,0,0,0,0)\n~FORM_DO(t%,0)",
    "~RSRC_LOAD(\"F\")\n~RSRC_GADDR(0,0,t%)\n~MENU_BAR(t%,1)\n~EVNT_MESAG(0)",
    "EXEC 0,\"F\",\"\",\"\"",
];

/// A resource file with one tree of a box, a field, an image and an icon, and one free string.
pub fn resource() -> Vec<u8> {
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

/// Whatever such a file holds, it is used or refused, and a reset works.
pub fn st_file(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let program = *dice.pick(&USES);
    let whole = if program.starts_with("EXEC") {
        EXECUTABLE.to_vec()
    } else {
        resource()
    };
    let st = St::booted().at_speed(Speed::new(10.0).unwrap());
    let mut st = st.with_file("F", dice.damage(&whole)).start(program);
    st.machine.type_keys(&strokes("\x08123\t"));
    let st = recover::<GfaBasic>(&mut dice, st.wait(Time::from_millis(100)));
    assert_eq!(st.run("PRINT 6*7").output(), "42");
}
