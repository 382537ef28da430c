//! Sequential and random files.

use basic_rom::GwOptions;
use beige_tests::{Pc6300, run};
use disks::{Floppy, Format};

#[test]
fn a_written_file_ends_in_control_z_and_append_goes_on_before_it() {
    let program = r##"OPEN "O",1,"F": PRINT #1,1;"a": CLOSE 1
                     OPEN "F" FOR APPEND AS #2: WRITE #2,2,"b": PRINT #2,USING "#.#";3;: RESET"##;
    assert_eq!(
        Pc6300::booted().run(program).file("F"),
        b" 1 a\r\n2,\"b\"\r\n3.0\x1A"
    );
}

#[test]
fn items_and_lines_are_read_back() {
    let program = r#"OPEN "F" FOR INPUT AS 1: INPUT #1,A,B,C$,D$: LINE INPUT #1,E$
                     PRINT A;B;C$;"|";D$;"|";E$;"|";INPUT$(2,#1);EOF(1): INPUT #1,A"#;
    let pc = Pc6300::booted().with_file("f", "1 2,\" a,b\", c d \r\n e,f\r\nxy\x1Aunseen");
    assert_eq!(
        pc.run(program).output(),
        " 1  2  a,b|c d| e,f|xy-1 \nInput past end in 20"
    );
}

#[test]
fn a_long_file_goes_to_a_floppy_and_back() {
    let program = r#"OPEN "O",1,"A:N": FOR I=1 TO 1000: PRINT #1,I: NEXT: PRINT LOF(1);LOC(1);: CLOSE
                     OPEN "I",1,"A:N": WHILE NOT EOF(1): INPUT #1,N: S=S+N: WEND: PRINT S;LOF(1)"#;
    let pc = Pc6300::booted().with_disk(0, Floppy::blank(Format::DEFAULT));
    assert_eq!(pc.run(program).output(), " 6893  53  500500  6894 ");
}

#[test]
fn fields_share_out_a_record() {
    let program = r#"OPEN "R",1,"F",6: FIELD #1,2 AS N$,4 AS T$: FIELD 1,6 AS W$
                     LSET N$=MKI$(258): RSET T$="ab": PUT 1,2: LSET W$="next": PUT #1
                     GET 1,2: PRINT CVI(N$);T$;LOC(1);LOF(1);: GET 1: PRINT W$;EOF(1);: GET 1: PRINT EOF(1)
                     FIELD 1,7 AS X$"#;
    let pc = Pc6300::booted().run(program);
    assert_eq!(
        pc.output(),
        " 258   ab 2  18 next   0 -1 \nFIELD overflow in 40"
    );
    assert_eq!(pc.file("F"), b"\0\0\0\0\0\0\x02\x01  abnext  ");
}

#[test]
fn print_and_input_work_within_a_record() {
    let program =
        r#"OPEN "F" AS 1 LEN=12: WRITE #1,7,"x": PUT 1: GET 1,1: INPUT #1,A,B$: PRINT A;B$"#;
    let pc = Pc6300::booted().run(program);
    assert_eq!(pc.output(), " 7 x");
    assert_eq!(pc.file("F"), b"7,\"x\"     \r\n");
}

#[test]
fn width_breaks_a_files_lines_between_items() {
    let pc = Pc6300::booted().run(r#"OPEN "O",1,"F": WIDTH #1,7: PRINT #1,1;2;3: CLOSE"#);
    assert_eq!(pc.file("F"), b" 1  2 \r\n 3 \r\n\x1A");
}

#[test]
fn each_misuse_has_its_error() {
    for (program, error) in [
        (r#"OPEN "I",1,"NONE""#, "File not found"),
        (r#"OPEN "I",1,"NO\NE""#, "Path not found"),
        (r#"OPEN "O",4,"F""#, "Bad file number"),
        (r#"OPEN "X",1,"F""#, "Bad file mode"),
        (r#"OPEN "O",1,"""#, "Bad file number"),
        (r#"OPEN "O",1,"A*B""#, "Bad file name"),
        (r#"OPEN "I",1,"B:F""#, "Disk not Ready"),
        (r#"OPEN "O",1,"F": OPEN "O",2,".\f""#, "File already open"),
        (r#"OPEN "O",1,"F": INPUT #1,A"#, "Bad file mode"),
        (r#"OPEN "R",1,"F": GET 1,0"#, "Bad record number"),
        (r#"OPEN "R",1,"F",129"#, "Illegal function call"),
        (
            r#"OPEN "F" FOR APPEND ACCESS WRITE AS 1"#,
            "Path/File Access Error",
        ),
        ("PRINT #1,1", "Bad file number"),
    ] {
        assert_eq!(run(program), format!("{error} in 10"), "{program}");
    }
}

#[test]
fn a_write_protected_disk_is_refused() {
    let mut disk = Floppy::blank(Format::DEFAULT);
    disk.set_write_protected(true);
    let pc = Pc6300::booted()
        .with_disk(0, disk)
        .run(r#"OPEN "O",1,"A:F""#);
    assert_eq!(pc.output(), "Permission Denied in 10");
}

#[test]
fn switches_allow_more_files_and_longer_records() {
    let options = GwOptions {
        files: 5,
        record_length: 300,
        memory: Some(40000),
        ..GwOptions::default()
    };
    let program =
        r#"OPEN "R",5,"F",300: PUT 5: PRINT LOF(5);VARPTR(#2)-VARPTR(#1);PEEK(44)+256*PEEK(45)"#;
    assert_eq!(
        Pc6300::with_options(options).run(program).output(),
        " 300  494  40000 "
    );
}

#[test]
fn the_screen_and_the_keyboard_open_as_files() {
    let program = r#"OPEN "KYBD:" FOR INPUT AS 1: OPEN "SCRN:" FOR OUTPUT AS 2: INPUT #1,A,B$: PRINT #2,A;B$"#;
    assert_eq!(
        Pc6300::booted().run(program).enter("12,ab").output(),
        " 12 ab"
    );
}

#[test]
fn access_rules_out_put_or_get_and_the_record_counts_all_the_same() {
    for (access, statement) in [("READ", "PUT"), ("WRITE", "GET")] {
        let program = format!(
            r#"OPEN "F" ACCESS {access} AS 1 LEN=2: FIELD 1,2 AS R$: LSET R$="no": ON ERROR GOTO 30
               {statement} 1,2: END
               PRINT ERR;LOC(1);R$"#
        );
        let pc = Pc6300::booted()
            .with_file("F", "abcd")
            .run(&(program + ": END"));
        assert_eq!(
            (pc.output(), pc.file("F")),
            (" 75  2 no".into(), b"abcd".into())
        );
    }
}
