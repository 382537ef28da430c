//! Where the original differs from other BASICs, or from its own manual.

use crate::assert_prints;

#[test]
#[rustfmt::skip]
fn of_numbers() {
    assert_prints(&[
        ("PRINT 1+2^-48>1'2^-1030'&HFFFF'&HFFFFFFFF'VAL(\"$FF\")'VAL(\"%101\")'VAL(\"&17\")", "-1 0 65535 -1 255 5 23"),
        ("PRINT CVI(\"a\")'CVL(\"abc\")'-7.5 MOD 2'2*7\\2*2'1 OR 0 AND 0'2^3^2", "0 0 -1.5 3 0 64"),
        ("a&=32767 : INC a& : b|=0 : DEC b| : c%=-1.9 : PRINT a&'b|'c%", "-32768 255 -1"),
        ("a&=32768", "Error 4 in line 1: The number does not fit a word"),
        ("RANDOMIZE 1 : PRINT RND*2^24=SHR(ADD(3141592621-2^32,1),8)", "-1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn of_printing() {
    assert_prints(&[
        ("DEFNUM 3 : PRINT STR$(PI)'1E100'0.000001234", "3.14 1.0E+100 1.23E-06"),
        ("PRINT \"ab\"; : PRINT 1,2", "ab1               2"),
        ("PRINT \"abc\";TAB(2);1", "abc\n  1"),
        ("PRINT USING \"##\",123 : PRINT USING \"+###\",5 : PRINT USING \"#\",1,2", "23\n+  5\n1?2"),
        ("PRINT STR$(1234,2)'STR$(1,3)'HEX$(&H123,2)'STR$(PI,2,2)", "12   1 23 14"),
    ]);
}

#[test]
#[rustfmt::skip]
fn of_statements() {
    assert_prints(&[
        ("FOR i=5 TO 1 : PRINT 0 : NEXT i : n=2 : FOR j=1 TO n : n=9 : NEXT j : PRINT i'j", "5 3"),
        ("SELECT \"Abcdef\" : CASE \"Abcd\" : PRINT 1; : ENDSELECT : SELECT \"A\" : CASE 65 : PRINT 2; : ENDSELECT : SELECT 3.9 : CASE 3 : PRINT 3 : ENDSELECT", "123"),
        ("PRINT MID$(\"abc\",0,1)'INSTR(\"a\",\"\")'INSTR(\"\",\"\")'RINSTR(\"abab\",\"ab\",4)", "a 0 1 1"),
        ("PRINT LEFT$(\"a\",-1)", "Error 10 in line 1: A string has at most 32767 characters"),
        ("ON ERROR GOSUB h : READ a : READ a$ : PRINT a$ : DATA x !y : PROCEDURE h : PRINT ERR : RESUME NEXT : RETURN", "35\nx !y"),
        ("ON ERROR GOSUB h : ERROR 5 : ERROR 1 : PROCEDURE h : RESUME NEXT : RETURN", "Error 1 in line 3: Overflow"),
        ("OPEN \"O\",#1,\"T\" : PRINT #1,\"ab\" : SEEK #1,-1 : PRINT LOC(#1)'LOF(#1) : ON ERROR GOSUB h : SEEK #1,9 : PROCEDURE h : PRINT ERR : RETURN", "3 4\n-64"),
    ]);
}

#[test]
#[rustfmt::skip]
fn of_memory() {
    assert_prints(&[
        ("DIM a%(2,3) : a%(1,0)=7 : p={*a%()} : PRINT DPEEK(*a%()+4)'{p}'{p+4}'{p+12}", "2 4 3 7"),
        ("DIM f!(9) : f!(1)=TRUE : g!=TRUE : PRINT PEEK({*f!()}+4)'PEEK(V:g!)", "2 255"),
        ("a%=5 : PRINT LPEEK(V:a%+&H1000000)", "5"),
    ]);
}
