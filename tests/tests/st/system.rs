//! The calls of GEMDOS, the BIOS and the XBIOS, and programs that they start.

use beige_tests::{St, strokes};
use disks::{Floppy, Format};
use emu_core::{Machine, Output, Status};

use crate::assert_prints;

fn lines(program: &str) -> String {
    program.replace(" : ", "\n")
}

/// A program's file, from its code in hexadecimal and what follows that.
fn file(code: &str, data: &[u8], relocations: &[u8]) -> Vec<u8> {
    let word = |word| u16::from_str_radix(word, 16).unwrap().to_be_bytes();
    let code: Vec<u8> = code.split(' ').flat_map(word).collect();
    let lengths = [code.len() as u32, data.len() as u32, 16, 0, 0, 0].map(u32::to_be_bytes);
    [
        b"\x60\x1A",
        lengths.as_flattened(),
        &[0, 0],
        &code,
        data,
        relocations,
    ]
    .concat()
}

/// Prints its data by two addresses that are relocated, the second of them 262 bytes on, and ends
/// with the second character of its command as its code.
fn greeter() -> Vec<u8> {
    let print = |address| format!("4879 0000 {address} 3F3C 0009 4E41 5C8F");
    let (nops, end) = (
        "4E71 ".repeat(124),
        "206F 0004 7000 1028 0081 3F00 3F3C 004C 4E41",
    );
    let code = format!("{} {nops}{} {end}", print("0126"), print("0129"));
    file(&code, b"hi\0!\0\0", &[0, 0, 0, 2, 1, 8, 0])
}

fn with_programs(program: &str) -> St {
    // Mshrink to 1000 bytes, Malloc(100), Pexec(0, "A.PRG", "*X", 0), and Pterm with one more.
    let parent = "2F3C 0000 03E8 2F2F 0008 4267 3F3C 004A 4E41 4FFA 0200 4878 0064 3F3C 0048 4E41 \
        42A7 487A 001E 487A 0014 4267 3F3C 004B 4E41 5240 3F00 3F3C 004C 4E41";
    let st = St::booted()
        .with_file("A.PRG", greeter())
        .with_file("PARENT.PRG", file(parent, b"A.PRG\0*X\0\0", &[0; 4]))
        .with_file(
            "STAYS.PRG",
            file("3F3C FFFB 4878 0200 3F3C 0031 4E41", b"", &[0; 4]),
        )
        .with_file("BOMBS.PRG", file("4AFC", b"", &[0; 4]))
        .with_file("WILD.PRG", file("4E71", b"", &[0, 0, 1, 0, 0]))
        .with_file("TEXT.PRG", "This is no program, but it is long enough.");
    st.run(&lines(&format!("m%=MALLOC(-1) : {program}")))
}

#[test]
#[rustfmt::skip]
fn programs_are_loaded_relocated_run_and_freed() {
    for (program, expected) in [
        (r#"PRINT EXEC(0,"A.PRG","*A","")'m%-MALLOC(-1) : EXEC 0,"A.PRG","","""#, "hi!65 0\nhi!"),
        (r#"PRINT EXEC(0,"PARENT.PRG","","")'m%-MALLOC(-1)"#, "hi!89 0"),
        (r#"PRINT EXEC(0,"STAYS.PRG","","")'m%-MALLOC(-1)"#, "-5 516"),
        (r#"b%=EXEC(3,"A.PRG","*B","X=1") : PRINT {b%+8}-b%'{b%+12}'CHAR{{b%+16}}'{b%+28}'CHAR{{b%+44}}'{b%+36}=BASEPAGE"#, "256 294 hi 16 X=1 -1"),
        (r#"b%=EXEC(3,"A.PRG","*B","") : PRINT EXEC(4,"",STR$(b%),"")'GEMDOS(75,4,L:0,L:b%,L:0)'MFREE(b%)"#, "hi!66 hi!66 0"),
        (r#"b%=EXEC(5,"","","") : {b%+8}=b%+256 : {b%+256}=&H42674E41 : PRINT GEMDOS(75,6,L:0,L:b%,L:0)'m%-MALLOC(-1)"#, "0 0"),
        (r#"PRINT EXEC(0,"NONE","","")'EXEC(0,"TEXT.PRG","","")'EXEC(0,"WILD.PRG","","")'EXEC(9,"","","")'m%-MALLOC(-1)"#, "-33 -66 -66 -32 0"),
        (r#"~MALLOC(m%-100) : PRINT EXEC(0,"A.PRG","","")"#, "-39"),
    ] {
        assert_eq!(with_programs(program).output(), expected, "{program}");
    }
}

#[test]
fn a_program_that_fails_is_an_error_and_gives_its_memory_back() {
    let mut st = with_programs(r#"EXEC 0,"BOMBS.PRG","","""#);
    assert!(st.machine.take_alerts().starts_with("Error 104 in line 2"));
    assert_eq!(st.enter("PRINT m%-MALLOC(-1)").reply(), "0");
    let missing = (
        r#"EXEC 0,"X","","""#,
        "Error -33 in line 1: There is no such file",
    );
    assert_prints(&[missing]);
}

#[test]
fn terminating_basic_itself_switches_off() {
    let mut st = St::booted().run("~GEMDOS(76,0)\nPRINT 1");
    let now = st.machine.clock().now();
    assert_eq!(
        (st.machine.run_until(now), st.output()),
        (Status::Off, String::new())
    );
}

/// What a program prints with a blank diskette of 720K in A.
fn with_diskette(program: &str) -> String {
    let mut images = Format::ST.into_iter().map(Floppy::blank);
    let image = images.find(|it| it.image().len() == 720 << 10).unwrap();
    St::booted()
        .with_disk(0, image)
        .run(&lines(program))
        .output()
}

const NAMED: &str = r#"n$="T"+CHR$(0) : t$="ab"+CHR$(0) : h%=GEMDOS(60,L:V:n$,0)"#;

#[test]
#[rustfmt::skip]
fn standard_handles_are_duplicated_and_forced() {
    let forced = "o%=GEMDOS(69,1) : ~GEMDOS(70,1,h%) : ~GEMDOS(62,h%) : ~GEMDOS(9,L:V:t$) : ~GEMDOS(2,99) : \
        ~GEMDOS(70,1,o%) : ~GEMDOS(2,100) : PRINT GEMDOS(62,o%)'GEMDOS(62,h%)'GEMDOS(69,6)'GEMDOS(70,1,99)";
    let read = "~GEMDOS(70,0,GEMDOS(61,L:V:n$,0)) : PRINT GEMDOS(11)'GEMDOS(7)'GEMDOS(63,0,L:2,L:V:t$)'CHAR{V:t$}'GEMDOS(11)";
    assert_prints(&[
        (&format!("{NAMED} : {forced} : {read}"), "d0 -37 -37 -37\n-1 97 2 bc 0"),
        (r#"n$="con:"+CHR$(0) : h%=GEMDOS(61,L:V:n$,1) : PRINT GEMDOS(64,h%,L:3,L:V:n$)'WORD(h%)'GEMDOS(62,h%)"#, "con3 -1 0"),
    ]);
}

#[test]
fn a_line_is_typed_into_a_buffer() {
    let program = "b$=CHR$(3)+STRING$(9,0) : ~GEMDOS(10,L:V:b$) : n%=GEMDOS(63,0,L:5,L:V:b$+5) : \
        PRINT ASC(MID$(b$,2))'MID$(b$,3,3)'n%'MID$(b$,6,n%)";
    let st = St::booted()
        .run(&lines(program))
        .type_keys(&strokes("ax\x08"));
    assert!(
        st.saved_and_restored()
            .enter("bcde")
            .output()
            .ends_with("3 abc 2 de")
    );
}

#[test]
#[rustfmt::skip]
fn a_files_time_is_set_and_its_attributes_are_only_read() {
    let dated = format!("CHDRIVE 1 : {NAMED} : d%=&H4000143F : ~GEMDOS(87,L:V:d%,h%,1) : ~GEMDOS(87,L:V:e%,h%,0) : PRINT HEX$(e%)");
    assert_eq!(with_diskette(&dated), "4000143F");
    let locked = r#"n$="A:X"+CHR$(0) : BSAVE "A:X",GB,1 : ~GEMDOS(67,L:V:n$,1,3) : PRINT GEMDOS(67,L:V:n$,0,0)'GEMDOS(65,L:V:n$)"#;
    assert_eq!(with_diskette(locked), "3 -36");
    assert_prints(&[
        (&format!("{NAMED} : PRINT GEMDOS(67,L:V:n$,0,0)'GEMDOS(67,L:V:n$,1,32)'GEMDOS(67,L:V:n$,1,2)'GEMDOS(67,L:V:t$,0,0)"), "0 32 -36 -33"),
    ]);
}

#[test]
#[rustfmt::skip]
fn settings_are_kept_and_unknown_calls_answer_as_in_tos() {
    assert_prints(&[
        ("PRINT GEMDOS(46)'GEMDOS(68,L:9,0)'BIOS(12)'XBIOS(44)'XBIOS(1,9)'XBIOS(11)'XBIOS(39)'XBIOS(64,-1)", "-32 -32 12 44 0 0 0 0"),
        ("~XBIOS(35,9,-1) : ~XBIOS(21,4,7) : ~XBIOS(41,1,2) : PRINT HEX$(XBIOS(35,-1,-1))'XBIOS(21,5)'XBIOS(41,1,-1)", "902 7 2"),
        ("~XBIOS(15,7,-1,&H8C,-1,-1,-1) : PRINT XBIOS(15,-2)'HEX$(SHR(XBIOS(15,-1,-1,-1,-1,-1,-1),24))", "7 8C"),
        ("PRINT INT{XBIOS(14,0)+18}'INT{XBIOS(14,2)+4}", "256 256"),
        ("m%=MALLOC(12) : ~BIOS(0,L:m%) : PRINT LPEEK({m%}+4)=BASEPAGE'{m%+4}", "-1 0"),
        ("~XBIOS(0,1,L:0,L:&HE00000) : PRINT HEX$({XBIOS(34)+16})", "E00000"),
    ]);
}

#[test]
#[rustfmt::skip]
fn sectors_are_counted_formatted_and_verified() {
    for (program, expected) in [
        ("p%=BIOS(7,0) : PRINT INT{p%}'INT{p%+2}'INT{p%+4}'INT{p%+6}'BIOS(7,1)'BIOS(7,2)", "512 2 1024 7 0 0"),
        ("{b%}=77 : PRINT BIOS(4,1,L:b%,1,19,0)'XBIOS(8,L:b%+512,L:0,0,2,1,0,1)'{b%+512}'BIOS(4,0,L:b%,1,0,2)", "0 0 77 -15"),
        ("PRINT XBIOS(10,L:b%,L:0,0,9,5,1,1,L:&H87654321,&HE5E6)'BIOS(4,0,L:b%,1,107,0)'HEX$({b%})", "0 0 E5E6E5E6"),
        ("PRINT XBIOS(10,L:b%,L:0,0,9,5,1,1,L:0,0)'XBIOS(19,L:b%,L:0,0,1,5,1,9)'XBIOS(19,L:b%,L:0,0,9,5,1,2)", "-1 0 -8"),
        ("~XBIOS(18,L:b%,L:258,2,1) : FOR i%=0 TO 255 : ADD s%,CARD{b%+2*i%} : NEXT i% : PRINT HEX$(s%,4)'PEEK(b%+9)'PEEK(b%+26)", "1234 1 1"),
    ] {
        assert_eq!(with_diskette(&format!("b%=MALLOC(1024) : {program}")), expected, "{program}");
    }
}

#[test]
fn the_screen_or_another_picture_is_printed() {
    let dots = |program: &str| {
        let outputs = St::booted().run(&lines(program)).machine.take_output();
        let bytes = outputs.into_iter().flat_map(|output| match output {
            Output::Printer { bytes, .. } => bytes,
            Output::Serial { .. } => Vec::new(),
        });
        bytes.filter(|byte| *byte == 0xFF).count()
    };
    assert_eq!(dots("PBOX 0,0,9,7 : ~XBIOS(20)"), 10);
    assert_eq!(
        dots("p$=STRING$(32000,255) : p%=V:p$ : ~XBIOS(36,L:V:p%)"),
        8000
    );
}
