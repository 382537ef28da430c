//! Uses of statements at their edges, with what GW-BASIC 3.23 answers to each.
//!
//! In a use, `!` prints to a file. An answer is what was printed, with `E` and a number for each error.

use beige_tests::Pc6300;
use emu_core::Stroke;

/// `GOSUB 100` prints the number and the first letter of each row that has one.
#[rustfmt::skip]
const TEXT: &[(&str, &str)] = &[
    (r#"PRINT "h":LOCATE 25,1:PRINT "k";:VIEW PRINT 4 TO 10:CLS:GOSUB 100"#, "1 h"),
    (r#"PRINT "h":LOCATE 25,1:PRINT "k";:VIEW PRINT 4 TO 10:PRINT CHR$(12);:GOSUB 100"#, "1 h"),
    (r#"COLOR 0,7):!PEEK(0):PRINT "a";:!PEEK(1)"#, "32 112"),
    (r#"COLOR 1,2 X:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1):PRINT "a";:!PEEK(1)"#, "1"),
    (r#"COLOR 1 X:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2,3):PRINT "a";:!PEEK(1)"#, "33"),
    (r#"COLOR 1,2,3 X:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2),3:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2;:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1;2:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2;3:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2,16:PRINT "a";:!PEEK(1)"#, "E5 7"),
    (r#"COLOR 1,2,255:PRINT "a";:!PEEK(1)"#, "E5 7"),
    ("COLOR 14,1:CLS:!PEEK(161);PEEK(3841):COLOR 0,7:CLS:!PEEK(161):COLOR 1,0:CLS:!PEEK(161):COLOR 0,0:CLS:!PEEK(161):COLOR 31,15:CLS:!PEEK(161)", "23 30 119 7 7 119"),
    ("COLOR 14,1:CLS 2:!PEEK(161);PEEK(3841):COLOR 12,2:VIEW PRINT 2 TO 5:CLS:!PEEK(161);PEEK(3841):COLOR 12,3:PRINT CHR$(12);:!PEEK(161)", "23 7 39 44 55"),
    ("COLOR 28,4:LOCATE 24,1:PRINT:!PEEK(3701):COLOR 0,7:PRINT:!PEEK(3701)", "204 112"),
    ("COLOR 14,1:KEY ON:!PEEK(3841);PEEK(3843);PEEK(3855):KEY OFF:!PEEK(3841)", "30 7 30 30"),
    ("COLOR 14,1:KEY ON:COLOR 13,2:CLS:!PEEK(3841);PEEK(3843);PEEK(3855);PEEK(3999)", "45 7 45 45"),
    (r#"COLOR 14,0:KEY 1,"A B ":KEY ON:FOR I=0 TO 8:!PEEK(3841+2*I):NEXT:KEY 1,"LIST ""#, "14 112 112 112 112 14 14 14 14"),
    (r#"COLOR 14,1:KEY 1,"A B ":KEY ON:FOR I=0 TO 8:!PEEK(3841+2*I):NEXT:KEY 1,"LIST ""#, "30 7 7 7 7 30 30 30 30"),
    (r#"COLOR 14,1:WIDTH 40:!PEEK(81):PRINT "a";:!PEEK(1)"#, "7 30"),
    (r#"PRINT "a";CHR$(13);CHR$(10);CHR$(10);:!CSRLIN"#, "4"),
    (r#"PRINT "a";CHR$(13)+CHR$(10);:!CSRLIN"#, "3"),
    ("PRINT STRING$(80,61);:LOCATE 4:!CSRLIN;POS(0)", "4 1"),
    ("LOCATE 25,9:VIEW PRINT:!CSRLIN;POS(0)", "1 1"),
    ("VIEW PRINT 1 TO 24:LOCATE 25,1:!CSRLIN", "E5 1"),
    ("VIEW PRINT 4 TO 10:SCREEN 1:LOCATE 1,1:!1:LOCATE 24,1:!2:LOCATE 25,1:!3", "1 2 E5 3"),
    ("VIEW PRINT 4 TO 10:WIDTH 40:LOCATE 1,1:!1:LOCATE 24,1:!2:LOCATE 25,1:!3", "1 2 E5 3"),
    (r#"PRINT "h":LOCATE 25,1:PRINT "k";:VIEW PRINT 4 TO 10:PRINT CHR$(12);:GOSUB 100"#, "1 h"),
    ("COLOR 14,1:CLS 0:!PEEK(161);PEEK(3841)", "23 30"),
    ("COLOR 14,1:VIEW PRINT 2 TO 5:CLS 0:!PEEK(1);PEEK(161);PEEK(3841)", "23 23 30"),
    (r#"PLAY "MBT255L64;C":!1:PLAY ";C":!2:PLAY "C;;C":!3:PLAY "C;C":!4:PLAY "MB;C":!5:PLAY "C64;C":!6:PLAY "C#;C":!7:PLAY "C.;C":!8:PLAY "O65540":!9:PLAY ">;<""#, "1 E5 2 E5 3 4 E5 5 6 7 E5 8 9 E5"),
    ("STRIG(8) ON:STRIG(8) OFF:STRIG(9) OFF:!1:STRIG(10) OFF:!2:STRIG(255) OFF", "E5 E5 1 E5 2"),
];

/// `G%` is an array with room for a small picture.
#[rustfmt::skip]
const PICTURES: &[(&str, &str)] = &[
    ("SCREEN 1:DEF SEG=0:!PEEK(&H466):COLOR 7:!PEEK(&H466):COLOR 9:!PEEK(&H466):COLOR 1:!PEEK(&H466)", "48 55 57 49"),
    ("SCREEN 1:DEF SEG=0:COLOR ,0:!PEEK(&H466):COLOR 3:!PEEK(&H466):COLOR 17:!PEEK(&H466):COLOR 2:!PEEK(&H466):COLOR 18,1:!PEEK(&H466):COLOR 33:!PEEK(&H466)", "0 3 1 2 34 33"),
    ("SCREEN 1:LINE(0,0)-(319,199),2,BF:VIEW PRINT 5 TO 20:PRINT CHR$(12);:!POINT(5,5);POINT(5,100);POINT(5,197);CSRLIN", "0 0 0 5"),
    ("SCREEN 1:LINE(0,0)-(319,199),2,BF:LOCATE 9,9:CLS 1:!POINT(5,5);POINT(5,197);CSRLIN", "0 0 1"),
    ("SCREEN 1:COLOR 1,2):!1:COLOR 1):!2:COLOR 1,2 X:!3", "1 2 E5 3"),
    ("SCREEN 1:WINDOW(0,0)-(1,1):PSET(.3,.3):WINDOW(0,0)-(9,9):!POINT(0);POINT(1);POINT(2);POINT(3):PSET STEP(1,1):!POINT(0);POINT(1)", "96 139 2.708464 2.713568 131 117"),
    ("SCREEN 1:PSET(9,12):VIEW SCREEN(40,20)-(240,150):!POINT(0);POINT(1):PSET(50,52):CLS:!POINT(0);POINT(1)", "160 100 160 100"),
    ("SCREEN 1:WINDOW(0,0)-(10,10):VIEW SCREEN(40,20)-(240,150):!PMAP(0,0);PMAP(10,0);PMAP(0,1);PMAP(10,1)", "0 319 199 0"),
    ("SCREEN 1:VIEW SCREEN(40,20)-(240,150):WINDOW SCREEN(0,0)-(10,10):!PMAP(0,0);PMAP(10,0);PMAP(0,1);PMAP(10,1);PMAP(50,2);PMAP(50,3)", "0 319 0 199 1.567398 2.512563"),
    (r#"SCREEN 1:VIEW(40,20)-(240,150):WINDOW(0,0)-(10,10):!PMAP(0,0);PMAP(10,0);PMAP(0,1);PMAP(10,1):DRAW "BM100,80":!POINT(0);POINT(1)"#, "0 200 130 0 60 60"),
    ("SCREEN 1:VIEW(40,20)-(240,150):LINE(10,-90)-(60,-50),2,BF:LINE(-90,40)-(-60,90),1,BF:LINE(400,5)-(420,9),3,BF:!POINT(20,0);POINT(0,50);POINT(200,7)", "2 1 0"),
    ("SCREEN 2:VIEW(10,10)-(90,90),2:!1:VIEW(10,10)-(90,90),3:!2:VIEW(10,10)-(90,90),1,2:!3:VIEW(10,10)-(90,90),4", "E5 1 E5 2 E5 3 E5"),
    (r#"SCREEN 1:PAINT(5,5),STRING$(64,65):!1:PAINT(5,5),STRING$(65,65):!2:PAINT(5,5),STRING$(254,65):!3:PAINT(5,5),"":!4:PAINT(5,5),1,3,"":!5:PAINT(5,5),"AB",3,"CD""#, "1 E5 2 E5 3 E5 4 5"),
    ("SCREEN 1:CIRCLE(50,50),20,1,7,1:!1:CIRCLE(50,50),20,1,100,1:!2:CIRCLE(50,50),20,1,1000,1:!3:CIRCLE(50,50),20,1,2000,1:!4:CIRCLE(50,50),20,1,1,-32767", "E5 1 E5 2 E5 3 E5 4 E6"),
    ("SCREEN 1:VIEW PRINT 5 TO 9:LOCATE 7,9:CLS 1:!CSRLIN;POS(0)", "5 1"),
    ("SCREEN 1:VIEW SCREEN(40,20)-(240,150):LINE(50,-9)-(60,-5),2,BF:LINE(50,3)-(70,5),1,BF:!POINT(55,20);POINT(65,20)", "2 0"),
    ("SCREEN 1:LINE(10,-20)-(60,-5),2,BF:!POINT(9,0);POINT(10,0);POINT(60,0);POINT(61,0);POINT(20,1)", "0 2 2 0 0"),
    ("SCREEN 1:LINE(10,-20)-(600,-1),2,BF:!POINT(319,0):LINE(-5,190)-(-1,250),1,BF:!POINT(0,199)", "2 1"),
    ("SCREEN 1:VIEW(40,20)-(240,150):LINE(10,-20)-(60,-20),2,BF:!POINT(20,0):LINE(10,-21)-(60,-21),2,BF:!POINT(20,0)", "0 2"),
    (r#"SCREEN 1:PAINT(5,5),"AB",3,"":!1"#, "E5 1"),
    ("SCREEN 1:CIRCLE(50,50),20,1,2048*16,1:!1:CIRCLE(50,50),20,1,3000,1:!2:CIRCLE(50,50),20,1,2500,1:!3:CIRCLE(50,50),20,1,14000,1", "E6 1 E5 2 E5 3 E5"),
    ("SCREEN 1:DIM H%(9):H%(0)=15:H%(1)=1:H%(2)=-1:PUT(0,0),H%,PSET:!PEEK(0);PEEK(1);PEEK(2):PUT(1,2),H%,PSET:!PEEK(80);PEEK(81);PEEK(82)", "255 254 0 63 255 128"),
    ("SCREEN 1:DIM H%(9):H%(0)=17:H%(1)=2:H%(2)=-1:H%(3)=&H1234:H%(4)=&H5678:PUT(0,0),H%,PSET:!PEEK(0);PEEK(1);PEEK(2);PEEK(8192);PEEK(8193);PEEK(8194)", "255 255 0 18 120 0"),
    ("SCREEN 1:WINDOW(0,0)-(319,199):PSET(10,20):PSET(10,30),1:PSET(10,40),2:GET(10,20)-(10,30),G%:FOR I=0 TO 7:!G%(I):NEXT", "2 11 192 0 0 0 0 64"),
    ("SCREEN 1:WINDOW(0,0)-(319,199):PSET(10,20):PSET(10,30),1:PSET(10,10),2:GET(10,30)-(10,20),G%:FOR I=0 TO 7:!G%(I):NEXT:!POINT(0);POINT(1)", "2 11 192 0 0 0 0 64 10 179"),
    ("SCREEN 1:DIM H%(9):H%(0)=2:H%(1)=3:H%(2)=-1:H%(3)=-1:WINDOW(0,0)-(319,199):PUT(10,50),H%:WINDOW:FOR I=146 TO 152:!POINT(10,I):NEXT", "0 3 3 3 0 0 0"),
];

/// Each starts at 100,100. The answer is where it ends, and the colour at 100,98.
#[rustfmt::skip]
const DRAWINGS: &[(&str, &str)] = &[
    ("S0", "E5 100 100 0"),
    (";U5", "E5 100 100 0"),
    (" ;U5", "E5 100 100 0"),
    ("U5; ;D2", "E5 100 95 1"),
    ("B;U5", "E5 100 100 0"),
    ("U;5", "E5 100 100 0"),
    ("M10000,5", "E5 100 100 0"),
    ("M-10000,5", "E5 100 100 0"),
    ("M+10000,5", "E5 100 100 0"),
    ("M,10", "0 10 0"),
    ("M+,5", "100 105 0"),
    ("C256U5", "100 95 0"),
    ("C257U5", "100 95 1"),
    ("C-1U5", "100 95 3"),
    ("C-255U5", "100 95 1"),
    ("TAU20", "100 80 1"),
    ("U32768", "100 -32668 1"),
    ("U40000", "100 25636 0"),
    ("U65535", "100 101 0"),
    ("U65536", "100 100 0"),
    ("U99999", "100 31173 0"),
    ("P,1", "100 100 0"),
    ("P256,1", "100 100 0"),
    ("U;", "100 100 0"),
    ("U;D2", "100 102 0"),
    ("N;", "E5 100 100 0"),
    ("M5,-;", "5 0 0"),
    ("M,,", "E5 0 0 0"),
    ("M5,U2", "5 -2 0"),
    ("C+U5", "100 95 0"),
    ("C;U5", "100 95 0"),
    ("TA;U5", "100 95 1"),
    ("TA-U5", "100 95 1"),
    ("U-;", "100 100 0"),
    ("U+D2", "100 102 0"),
    ("U32768", "100 -32668 1"),
    ("U40000", "100 25636 0"),
    ("U65536", "100 100 0"),
    ("U99999", "100 31173 0"),
    ("XA$;;U2", "E5 100 100 0"),
    ("U=Z;;U2", "E5 100 97 1"),
    ("P257,257", "100 100 1"),
];

/// File 1 takes the answers, and three files can be open.
#[rustfmt::skip]
const DEVICES: &[(&str, &str)] = &[
    (r#"OPEN "SCRN:" FOR OUTPUT AS 2:PRINT#2,"a":!CSRLIN:PRINT#2,CHR$(13);CHR$(10);:!CSRLIN:CLOSE 2"#, "2 4"),
    (r#"OPEN "R",2,"SCRN:":CLOSE 2:!1:OPEN "SCRN:" AS 2:CLOSE 2:!2:OPEN "A",2,"SCRN:":CLOSE 2"#, "E54 1 E54 2 E54"),
    (r#"OPEN "R",2,"CONS:":CLOSE 2:!4:OPEN "R",2,"KYBD:":CLOSE 2:!5:OPEN "R",2,"LPT1:":CLOSE 2:!6:OPEN "A",2,"LPT1:":CLOSE 2"#, "4 5 6 E54"),
    (r#"OPEN "R",2,"CON":CLOSE 2:!1:OPEN "A",2,"CON":CLOSE 2:!2:OPEN "A",2,"PRN":CLOSE 2:!3:OPEN "A",2,"LPT1":CLOSE 2"#, "1 2 3"),
    (r#"OPEN "O",2,"SCRN:":!LOF(2):!LOC(2):!EOF(2):CLOSE 2:OPEN "O",2,"LPT1:":!LOF(2):!LOC(2):!EOF(2):CLOSE 2"#, "E54 E54 E54 E54 E54 E54"),
    (r#"OPEN "I",2,"KYBD:":!LOF(2):!LOC(2):CLOSE 2:OPEN "O",2,"NUL":!LOF(2):!LOC(2):CLOSE 2"#, "1 0 1 0"),
    ("GET 2,1:GET 3:GET 4:GET 8:GET 0:GET 255:GET 256:!1:PUT 2:PUT 4:!2:WIDTH #2,40:WIDTH #4,40:WIDTH #0,40:!3:FIELD 2,1 AS A$:FIELD 8,1 AS A$:!EOF(8):!LOC(8)", "E54 E54 E54 E54 E52 E54 E5 1 E54 E54 2 E54 E54 E52 3 E52 E52 E52 E52"),
    (r#"WIDTH "LPT1:X",80:!1:WIDTH "XYZ:",80:!2:WIDTH "",80:!3:WIDTH "LPT1",80:!4:WIDTH "SCRN:X",80:!5:WIDTH "KYBD:",80:!6:WIDTH "C:",80"#, "1 E64 2 E64 3 E64 4 5 6 E64"),
    (r#"SAVE "":MERGE "":SAVE "XYZ:":BLOAD "XYZ:":MERGE "XYZ:A":CHAIN "":RUN """#, "E52 E52 E52 E52 E52 E52 E52"),
];

fn answer(statements: &str) -> String {
    let print = |statement: &str| match statement.strip_prefix('!') {
        Some(items) => format!("PRINT #1,{items};"),
        None => statement.into(),
    };
    let statements: Vec<_> = statements.split(':').map(print).collect();
    let pc = Pc6300::booted().run(&format!(
        r#"10 OPEN "O",1,"OUT": ON ERROR GOTO 200: DIM G%(400): KEY OFF: CLS: DEF SEG=&HB800
           20 {}
           30 CLOSE: END
           100 FOR R=0 TO 24: IF PEEK(R*160)<>32 THEN PRINT #1,R+1;CHR$(PEEK(R*160));
           110 NEXT: RETURN
           200 PRINT #1," E";MID$(STR$(ERR),2);" ";: RESUME NEXT"#,
        statements.join(":")
    ));
    let printed = String::from_utf8(pc.file("OUT")).unwrap();
    let printed = printed.trim_end_matches('\x1A').replace('-', " -");
    printed.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_answers(uses: &[(&str, &str)], complete: fn(&str) -> String) {
    let fault = |&(given, expected): &(&str, &str)| {
        let found = answer(&complete(given));
        (found != expected).then(|| format!("{given}\n  gives {found:?}, not {expected:?}\n"))
    };
    let faults: String = uses.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_text_screen_answers_as_the_original() {
    assert_answers(TEXT, str::to_owned);
}

#[test]
fn pictures_answer_as_the_original() {
    assert_answers(PICTURES, str::to_owned);
}

#[test]
fn draw_reads_its_numbers_as_the_original() {
    assert_answers(DRAWINGS, |moves| {
        format!(
            r#"SCREEN 1:Z=3:DRAW "BM100,100C1":DRAW "{moves}":!POINT(0);POINT(1);POINT(100,98)"#
        )
    });
}

#[test]
fn devices_and_closed_files_answer_as_the_original() {
    assert_answers(DEVICES, str::to_owned);
}

#[test]
fn an_answer_keeps_its_blanks_and_takes_a_line_feed_only_at_its_end() {
    let line = |codes: &[u8]| {
        let pc = Pc6300::booted().run(r#"LINE INPUT A$: PRINT "[";A$;"]""#);
        let keys: Vec<_> = codes.iter().copied().map(Stroke::Code).collect();
        pc.type_keys(&keys).reply()
    };
    assert_eq!(line(b"ab  \x08\r"), "[ab ]");
    assert_eq!(line(b"abc\x1D\nZ\r"), "[abZ]");
}

#[test]
fn a_typed_line_may_not_have_a_digit_after_its_number() {
    let pc = Pc6300::booted().enter("65530 END\n6553 5\nLIST");
    assert_eq!(
        pc.output(),
        "65530 END\nSyntax error\n6553 5\nSyntax error\nLIST"
    );
}
