use basic_rom::GfaBasic;
use beige_tests::St;
use disks::{Floppy, Format};
use emu_core::Machine;

use crate::assert_prints;

#[test]
#[rustfmt::skip]
fn files_give_back_what_was_written() {
    assert_prints(&[
        (r#"OPEN "O",#1,"T" : WRITE #1,"a,b",2 : CLOSE : OPEN "A",1,"T" : PRINT #1,"x,y" : TOUCH #1 : CLOSE #1 : OPEN "I",#1,"T" : INPUT #1,a$,n : LINE INPUT #1,b$ : PRINT a$;n;b$'EOF(#1)'LOF(#1)"#, "a,b2x,y -1 14"),
        (r#"OPEN "O",#1,"T" : OUT #1,1,2 : OUT& #1,-3 : OUT% #1,4 : SEEK #1,1 : PRINT INP(#1)'INP&(#1)'INP%(#1); : RELSEEK #1,-8 : PRINT LOC(#1);ASC(INPUT$(1,#1))"#, "2 -3 401"),
        (r#"a$="abcd" : BSAVE "T",V:a$,4 : OPEN "U",#1,"T" : BGET #1,V:a$+2,2 : BPUT #1,V:a$,1 : CLOSE : PRINT a$; : BLOAD "T" : PRINT a$"#, "abababad"),
        (r#"OPEN "R",#1,"T",6 : FIELD #1,2 AS a$,4 AT(*n%) : FOR n%=1 TO 3 : PUT #1 : NEXT n% : GET #1,2 : PRINT n%; : RECORD #1,1 : GET #1 : PRINT n%"#, "21"),
        (r#"DIM a$(2),m(1) : a$(1)="7" : OPEN "O",#1,"T" : STORE #1,a$(),1 TO 2 : SEEK #1,0 : RECALL #1,a$(),-1,n : SEEK #1,0 : MAT INPUT #1,m() : PRINT n;a$(0);m(1)"#, "277"),
        (r#"OPEN "I",#1,"T""#, "Error -33 in line 1: There is no such file"),
    ]);
}

#[test]
#[rustfmt::skip]
fn directories_are_made_searched_and_left_alone_outside() {
    assert_prints(&[
        (r#"MKDIR "D" : CHDIR "D" : LIST "A" : NAME "A.LST" AS "B.X" : RENAME "B.X" AS "C.X" : PRINT DIR$(0)'EXIST("*.X") : DIR : KILL "C.X" : CHDIR ".." : RMDIR "D" : FILES"#, "\\D -1\nC.X"),
        (r#"LIST "A" : ~FSETDTA(MALLOC(44)) : PRINT FSFIRST("*.*",0)'CHAR{FGETDTA()+30}'FSNEXT()"#, "0 A.LST -49"),
        (r#"BSAVE "A.B",0,7 : FILES "*.B" TO "F" : OPEN "I",#1,"F" : LINE INPUT #1,a$ : PRINT MID$(a$,2,3)'VAL(TRIM$(MID$(a$,14,10)))"#, "A.B 7"),
        (r#"LIST "..\OUT""#, "Error -34 in line 1: There is no such path"),
    ]);
}

#[test]
fn a_diskette_is_written_through_the_controller_in_either_kind_of_image() {
    for format in Format::ST {
        let program =
            "CHDRIVE \"B\"\nf=DFREE(0)\nLIST \"P\"\nCHDRIVE 3\nPRINT f-DFREE(2)\nDIR \"A:\"";
        let mut st = St::booted()
            .with_disk(1, Floppy::blank(format))
            .run(program);
        assert_eq!(st.output(), "1024");
        assert!(st.machine.take_alerts().contains("not ready"));
        let mut image = Floppy::from_image(st.machine.disk(1).unwrap().file().into()).unwrap();
        let listing = image.files().unwrap().read_all(&["P.LST".parse().unwrap()]);
        assert!(listing.unwrap().starts_with(b"CHDRIVE \"B\"\r\n"));
    }
}

/// `INLINE p%,2` with two bytes, and `PRINT DPEEK(p%) !hi`, as the original would save them.
pub(crate) fn saved_program() -> Vec<u8> {
    let lines: [&[u8]; 3] = [
        b"\x06\x84\xE2\x00\x21\xC8\0\0\0\x02\x46\0\x01\x02",
        b"\x02\x4C\xD0\x40\xE2\x00\x20\x46\x01hi\x0D",
        b"\x00\xB4",
    ];
    let with_length = |line: &&[u8]| [&[0, line.len() as u8 + 2], *line].concat();
    let lines: Vec<u8> = lines.iter().flat_map(with_length).collect();
    let offset = |index| match index {
        ..=2 => 0,
        3..=16 => 2,
        _ => 2 + lines.len() as u32,
    };
    let offsets: Vec<u8> = (0..38).map(offset).flat_map(u32::to_be_bytes).collect();
    [b"\0\x04GFA-BASIC3", &offsets[..], b"\x01P", &lines].concat()
}

#[test]
fn a_saved_program_is_listed_and_runs_with_its_inline_bytes() {
    let file = saved_program();
    assert_eq!(
        GfaBasic::listing(&file).unwrap(),
        b"INLINE p%,2\r\nPRINT DPEEK(p%) !hi\r\n"
    );
    let st = St::booted().with_file("P.GFA", &file).enter("RUN \"P\"");
    assert_eq!(st.reply(), "258");
    let cause = GfaBasic::listing(&file[..file.len() - 9]).unwrap_err();
    assert!(cause.to_string().contains("cut short"));
}
