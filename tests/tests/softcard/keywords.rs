//! Every keyword at work.

use basic_rom::SoftCardBasic;
use beige_tests::{SoftCard, uses_keyword};

/// Keywords, lines to type, and what the last of those prints, with runs of white space as one
/// blank. Keys after a tab are typed with the last line.
type Example = (&'static str, &'static str, &'static str);

#[rustfmt::skip]
const PROGRAMS: &[Example] = &[
    ("LIST", "10 a=1\n20 ?a\n30 END\nLIST -20", "10 A=1 20 PRINT A"),
    ("LLIST,LPOS", "10 END\nLPRINT \"AB\";\nA=LPOS(0):LLIST\nPRINT A;LPOS(0)", "3 1"),
    ("EDIT", "10 PRINT 1\nEDIT 10\tX2\r\nRUN", "12"),
    ("AUTO", "AUTO 5,2\tA=1\rB=2\r\x03\nLIST", "5 A=1 7 B=2"),
    ("DELETE,DEL", "1 A\n2 B\n3 C\n4 D\nDELETE 1\nDEL 3-4\nLIST", "2 B"),
    ("RENUM", "1 GOTO 2\n2 GOSUB 1\nRENUM 100,,5\nLIST", "100 GOTO 105 105 GOSUB 100"),
    ("NEW", "1 END\nA=1\nNEW\nPRINT A:LIST", "0"),
    ("RUN", "1 PRINT 1\n2 PRINT 2\nRUN 2", "2"),
    ("SAVE,LOAD", "1 PRINT 7\nSAVE \"P\"\nNEW\nLOAD \"P.BAS\",R", "7"),
    ("MERGE", "1 A\nSAVE \"P\",A\n1 B\n2 C\nMERGE \"P\"\nLIST", "1 A 2 C"),
    ("CHAIN,COMMON", "1 PRINT A;B\nSAVE \"P\"\n1 COMMON A:A=1:B=2:CHAIN \"P\"\nRUN", "1 0"),
    ("CHAIN", "1 END\nSAVE \"P\",A\nCHAIN MERGE \"P\",1,ALL,DELETE 1-", "Illegal function call"),
    ("SYSTEM", "PRINT 1:SYSTEM:PRINT 2", "1"),
    ("GOTO,END", "1 GOTO 3\n2 PRINT 2:END\n3 PRINT 3:GOTO 2\nRUN", "3 2"),
    ("GOSUB,RETURN", "1 PRINT 1:RETURN\nGOSUB 1:PRINT 2", "1 2"),
    ("POP", "1 GOSUB 2:PRINT 1\n2 POP:RETURN\nGOSUB 1:PRINT 3", "3"),
    ("POP", "POP", "RETURN without GOSUB"),
    ("ON", "1 PRINT 1\n2 PRINT 2\nON 1.6 GOTO 1,2", "2"),
    ("IF,THEN,ELSE", "IF 0 THEN PRINT 1 ELSE IF 2 THEN PRINT 2 ELSE PRINT 3", "2"),
    ("REM", "PRINT 1:REM :PRINT 2", "1"),
    ("STOP", "1 STOP\nRUN", "Break in 1"),
    ("CONT", "1 STOP:PRINT A\nRUN\nA=4:CONT", "4"),
    ("TRACE,NOTRACE", "1 A=1\n2 NOTRACE\n3 A=2\nTRACE:RUN", "[1][2]"),
    ("FOR,TO,STEP,NEXT", "FOR I=5 TO 1 STEP -2:PRINT I;:NEXT:FOR J=1 TO 0:PRINT J:NEXT", "5 3 1"),
    ("WHILE,WEND", "WHILE A<2:A=A+1:PRINT A;:WEND", "1 2"),
    ("ON ERROR GOTO,ERROR,ERR,ERL", "1 ON ERROR GOTO 3\n2 ERROR 99\n3 PRINT ERR;ERL:END\nRUN", "99 2"),
    ("RESUME", "1 ON ERROR GOTO 3\n2 PRINT LOG(A):END\n3 A=1:RESUME\nRUN", "0"),
    ("RESUME NEXT", "1 ON ERROR GOTO 3\n2 ERROR 5:PRINT 2:END\n3 RESUME NEXT\nRUN", "2"),
];

#[rustfmt::skip]
const VALUES: &[Example] = &[
    ("LET,SWAP", "LET A=1:B=2:SWAP A,B:PRINT A;B", "2 1"),
    ("DIM,ERASE", "DIM A(1):ERASE A:DIM A(20):PRINT A(20):DIM A(1)", "0 Duplicate Definition"),
    ("OPTION BASE", "OPTION BASE 1:PRINT A(0)", "Subscript out of range"),
    ("DEFINT,DEFSNG,DEFDBL,DEFSTR", "DEFINT A-B:DEFSNG B:DEFDBL C:DEFSTR D:A=1.5:B=1/3#:C=1/3#:D=\"X\":PRINT A;B;C;D", "2 .333333 .3333333333333333 X"),
    ("DEF FN,FN", "1 DEF FNA(X,Y)=X-Y:PRINT FNA(5,3)\nRUN", "2"),
    ("CLEAR", "A=1:CLEAR:PRINT A", "0"),
    ("DATA,READ,RESTORE", "1 DATA 1\n2 DATA \"A,B\"\nREAD A,B$:RESTORE 2:READ C$:PRINT A;B$;C$", "1 A,BA,B"),
    ("AND,OR,XOR,EQV,IMP,NOT", "PRINT 6 AND 3;6 OR 3;6 XOR 3;6 EQV 3;6 IMP 3;NOT 6", "2 7 5 -6 -5 -7"),
    ("MOD", "PRINT 25.68 MOD 6.99;25.68\\6.99", "5 3"),
    ("ABS,INT,FIX,SGN", "PRINT ABS(-35);INT(-12.11);FIX(-58.75);SGN(-2)", "35 -13 -58 -1"),
    ("SQR,LOG,EXP", "PRINT SQR(10);LOG(45/7);EXP(4)", "3.16228 1.86075 54.5982"),
    ("SIN,COS,TAN,ATN", "PRINT SIN(1.5);2*COS(.4);TAN(1);ATN(3)", ".997495 1.84212 1.55741 1.24905"),
    ("CINT,CSNG,CDBL", "PRINT CINT(45.67);CSNG(975.3421#);CDBL(454.67)", "46 975.342 454.6700134277344"),
    ("RND", "PRINT RND;RND(0);RND(1)", ".245121 .245121 .305003"),
    ("RANDOMIZE", "1 RANDOMIZE N:PRINT RND=.245121\nRUN", "0"),
    ("LEN,ASC,CHR$", "PRINT LEN(\"ABC\");ASC(\"T\");CHR$(66)", "3 84 B"),
    ("LEFT$,RIGHT$,MID$", "A$=\"BASIC\":MID$(A$,2)=\"E\":PRINT LEFT$(A$,2);RIGHT$(A$,1);MID$(A$,3,2)", "BECSI"),
    ("INSTR", "PRINT INSTR(\"ABCDEB\",\"B\");INSTR(4,\"ABCDEB\",\"B\")", "2 6"),
    ("SPACE$,STRING$", "PRINT LEN(SPACE$(3));STRING$(2,45);STRING$(2,\"AB\")", "3 --AA"),
    ("STR$,VAL", "PRINT STR$(1E+6);VAL(\" -3X\")", "1E+06-3"),
    ("HEX$,OCT$", "PRINT HEX$(-1);OCT$(24)", "FFFF30"),
    ("MKI$,CVI", "PRINT MKI$(&H4241);CVI(\"AB\")", "AB 16961"),
    ("MKS$,CVS,MKD$,CVD", "PRINT ASC(RIGHT$(MKS$(1),1));CVS(MKS$(1.5));CVD(MKD$(.1#))", "129 1.5 .1"),
    ("LSET,RSET", "A$=\"....\":B$=A$+\"\":LSET A$=\"A\":RSET B$=\"B\":PRINT INSTR(A$+B$,\"B\")", "8"),
    ("PEEK,POKE,VARPTR", "A%=1:POKE VARPTR(A%)+1,1:PRINT A%;PEEK(VARPTR(A%))", "257 1"),
    ("FRE", "A=0:A=FRE(0):B$=SPACE$(50):B$=\"\":PRINT A-FRE(0)>50;A-FRE(\"\")<50", "-1 -1"),
    ("WAIT", "WAIT &HE000,128:GET K$:PRINT K$\tQ", "Q"),
    ("CALL", "R%=&HC9:A%=VARPTR(R%):CALL A%:PRINT 1", "1"),
    ("DEF USR,USR", "R%=&HC934:DEF USR3=VARPTR(R%):PRINT USR3(7)", "8"),
];

#[rustfmt::skip]
const DEVICES: &[Example] = &[
    ("INPUT", "1 INPUT \"N\";A,B$:PRINT A;B$\nRUN\tX\r1,Y\r", "N? X ?Redo from start N? 1,Y 1 Y"),
    ("LINE INPUT", "1 LINE INPUT \"N\";A$:PRINT A$\nRUN\t\"A\",B\r", "N\"A\",B \"A\",B"),
    ("INPUT$,INKEY$,GET", "GET A$:PRINT INPUT$(2);INKEY$;A$;LEN(INKEY$)\tABCD", "BCDA 0"),
    ("PRINT,TAB,SPC,POS", "PRINT 1,POS(0);TAB(25);POS(0);SPC(3);POS(0)", "1 15 25 32"),
    ("USING", "PRINT USING \"**$##.## \\ \\ #.#^^^^\";2.345;\"LOOK\";234", "***$2.35 LOO 0.2E+03"),
    ("WRITE", "WRITE 80,\"A\"", "80,\"A\""),
    ("LPRINT,WIDTH LPRINT", "WIDTH LPRINT 20:LPRINT SPACE$(25);:PRINT LPOS(0)", "6"),
    ("WIDTH", "WIDTH 15:PRINT STRING$(20,65)", "AAAAAAAAAAAAAAA AAAAA"),
    ("HOME,HTAB,VTAB,VPOS", "HOME:A=VPOS(0):VTAB 29:HTAB 43:B=POS(0):PRINT A;B;VPOS(0)", "1 3 5"),
    ("INVERSE,NORMAL", "HOME:INVERSE:PRINT \"A\";:NORMAL:PRINT \"A\";PEEK(&HF400);PEEK(&HF401)", "AA 1 193"),
    ("GR,TEXT", "GR:A=PEEK(&HE01A)>127:TEXT:PRINT A;PEEK(&HE01A)>127;VPOS(0)", "0 -1 24"),
    ("COLOR,PLOT,SCRN", "GR 0,2:COLOR=9:PLOT 3,4:PRINT COLOR;SCRN(3,4);SCRN(3,5)", "9 9 2"),
    ("HLIN", "GR:COLOR=1:HLIN 2,4 AT 7:PRINT SCRN(1,7);SCRN(2,7);SCRN(4,7);SCRN(5,7)", "0 1 1 0"),
    ("VLIN", "GR:COLOR=1:VLIN 2,4 AT 7:PRINT SCRN(7,1);SCRN(7,2);SCRN(7,4);SCRN(7,5)", "0 1 1 0"),
    ("HGR,HCOLOR,HPLOT,HSCRN", "HGR:HCOLOR=3:HPLOT 0,0 TO 9,9:PRINT HCOLOR;HSCRN(5,5);HSCRN(5,9)", "3 -1 0"),
    ("BEEP", "BEEP 1,1:BEEP 256,1", "Illegal function call"),
    ("PDL,BUTTON", "PRINT BUTTON(0):PRINT PDL(4)", "0 Illegal function call"),
    ("OPEN,PRINT #,CLOSE,LINE INPUT #,EOF", "OPEN \"O\",1,\"F\":PRINT#1,\"A,B\":CLOSE\nOPEN \"I\",1,\"F\":PRINT EOF(1):LINE INPUT#1,A$:PRINT A$;EOF(1)", "0 A,B-1"),
    ("WRITE #,RESET,INPUT #", "OPEN \"O\",1,\"F\":WRITE#1,\"A,B\",2:RESET\nOPEN \"I\",1,\"F\":INPUT#1,A$,B:PRINT A$;B", "A,B 2"),
    ("FIELD,PUT,GET,LOC,LOF", "OPEN \"R\",1,\"F\":FIELD 1,2 AS A$:LSET A$=\"AB\":PUT 1,3:LSET A$=\"\":GET 1,3:PRINT A$;LOC(1);LOF(1)", "AB 3 3"),
    ("GET", "GET 2", "Bad file mode"),
    ("PUT", "PUT 8", "Bad file number"),
    ("FILES,NAME,KILL", "SAVE \"A\"\nSAVE \"B\"\nNAME \"A.BAS\" AS \"C.X\":KILL \"B.BAS\":FILES", "C .X"),
];

fn type_line(apple: SoftCard, line: &str) -> SoftCard {
    match line.split_once('\t') {
        Some((line, keys)) => apple.type_keys(&beige_tests::strokes(&format!("{line}\n{keys}"))),
        None => apple.enter(line),
    }
}

fn assert_examples(examples: &[Example]) {
    let failure = |(keywords, lines, expected): &Example| {
        let apple = SoftCard::booted().enter("WIDTH 255");
        let reply = lines.split('\n').fold(apple, type_line).reply();
        let words = reply.split_whitespace().collect::<Vec<_>>().join(" ");
        (words != *expected).then(|| format!("{keywords}: {words:?}, not {expected:?}"))
    };
    let failures: Vec<String> = examples.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn programs_are_edited_and_steered() {
    assert_examples(PROGRAMS);
}

#[test]
fn values_are_stored_and_worked_out() {
    assert_examples(VALUES);
}

#[test]
fn devices_are_read_and_written() {
    assert_examples(DEVICES);
}

#[test]
fn no_keyword_is_without_an_example() {
    let mut shown = Vec::new();
    for (keywords, lines, _) in [PROGRAMS, VALUES, DEVICES].concat() {
        for name in keywords.split(',') {
            let is_typed = lines.lines().any(|line| uses_keyword(line, name));
            assert!(is_typed, "{name} is not in its example");
            shown.push(name);
        }
    }
    for keyword in SoftCardBasic::keywords() {
        assert!(shown.contains(&keyword.name), "{}", keyword.name);
    }
}
