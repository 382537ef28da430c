use crate::{assert_prints, run};

/// Checks expressions, with apostrophes between them.
#[track_caller]
fn assert_values(expressions: &str, expected: &str) {
    assert_eq!(run(&format!("DEFNUM 6\nPRINT {expressions}")), expected);
}

#[test]
#[rustfmt::skip]
fn numbers() {
    assert_values("7 MOD 4'7\\2'-2^2'NOT 0 AND 1'6 OR 1'6 XOR 2'5 IMP 3'5 EQV 3'1==1.000000001", "3 3 -4 -1 7 4 -5 -7 -1");
    assert_values("ABS(-2)'SGN(-2)'ODD(3)'EVEN(3)'INT(-1.5)'TRUNC(-1.5)'FIX(1.5)'FRAC(1.25)", "2 -1 -1 0 -2 -1 1 0.25");
    assert_values("CINT(-2.5)'ROUND(-2.5)'ROUND(1.234,2)'CFLOAT(1)'MAX(1,3,2)'MIN(1,3)'FALSE", "-3 -2 1.23 1 3 1 0");
    assert_values("SQR(2)'EXP(1)'LOG(2)'LOG10(100)'SIN(1)'COS(1)'TAN(1)", "1.41421 2.71828 0.693147 2 0.841471 0.540302 1.55741");
    assert_values("DEG(ASIN(1))'DEG(ACOS(0.5))'ATN(1)/RAD(45)'SINQ(30)'COSQ(180)", "90 60 1 0.5 -1");
    assert_values("FACT(5)'VARIAT(5,2)'COMBIN(5,2)", "120 20 10");
    assert_prints(&[("RANDOMIZE 9 : a=RND : b=RANDOM(9) : c=RAND(9) : RANDOMIZE 9 : PRINT a=RND(0)'b=RANDOM(9)'c=RAND(9)'a=RND", "-1 -1 -1 0")]);
}

#[test]
#[rustfmt::skip]
fn bits() {
    assert_values("SUCC(1)'PRED(1)'ADD(1,2)'SUB(1,2)'MUL(65536,65536)'DIV(7,2)'MOD(7,2)'SCALE(100000,30000,-7000)", "2 0 3 -1 0 3 1 -428571");
    assert_values("AND(6,3)'OR(6,3)'XOR(6,3)'IMP(0,0)'EQV(0,1)'BSET(0,2)'BCLR(7,0)'BCHG(1,1)'BTST(2,1)", "2 7 5 -1 -2 4 6 3 -1");
    assert_values("SHL(1,4)'SHR(-1,28)'ROL(&H80000001,1)'ROR(4,1)'SWAP(65536)'BYTE(257)'CARD(-1)'WORD(65535)", "16 15 3 2 1 1 65535 -1");
    assert_values("SHL&(1,15)'SHR&(-1,12)'ROL&(&H8000,1)'ROR&(2,1)'SHL|(129,1)'SHR|(384,7)'ROL|(128,1)'ROR|(1,1)", "-32768 15 1 1 2 1 1 128");
    assert_prints(&[("a|=250 : ADD a|,10 : SUB a|,1 : MUL a|,5 : DIV a|,2 : PRINT a|", "7")]);
}

#[test]
#[rustfmt::skip]
fn strings() {
    assert_values(r#"LEN("abc")'LEFT$("abc",2)'RIGHT$("abc")'MID$("abc",2,1)'TRIM$(" a ")'UPPER$("aä")"#, "3 ab c b a AÄ");
    assert_values(r#"INSTR("abab","b",3)'RINSTR("abab","a")'STRING$(2,"xy")'STRING$(2,42);SPACE$(1);SUCC("a");PRED("b")"#, "4 3 xyxy ** ba");
    assert_values(r#"ASC("A")'CHR$(66)'MAX("a","b")'MIN("a","b")'STR$(2.5,5,2)'BIN$(5)'OCT$(8,3)'HEX$(255)"#, "65 B b a  2.50 101 010 FF");
    assert_values(r#"VAL("1e2x")'VAL?("1e2x")'CVI(MKI$(-1))'CVL(MKL$(-1))'CVS(MKS$(-0.75))'CVF(MKF$(3))'CVD(MKD$(0.1))"#, "100 3 65535 -1 -0.75 3 0.1");
    assert_prints(&[(r#"a$="abcd" : MID$(a$,2)="X" : b$=a$ : LSET a$="l" : RSET b$="r" : PRINT a$;b$"#, "l      r")]);
}

#[test]
#[rustfmt::skip]
fn matrices() {
    let check = |statements: &str, expected| {
        let program = format!("DIM a(2,2),b(2,2),v(2) : DATA 1,2,3,4 : MAT READ a() : {statements} : MAT PRINT b()");
        assert_prints(&[(&program, expected)]);
    };
    check("MAT ONE b() : MAT ADD b(),a() : MAT MUL b(),2 : MAT SUB b(),1", "3,3\n5,9");
    check("MAT SET b()=1 : MAT SUB b()=b()-a() : MAT ABS b() : MAT NEG b() : MAT TRANS b()", "0,-2\n-1,-3");
    check("MAT MUL b()=a()*a() : MAT ADD b()=b()+a()", "8,12\n18,26");
    check("MAT XCPY b()=a() : MAT CPY b(2,2)=a(1,1),1,1", "1,3\n2,1");
    check("DEFNUM 9 : MAT INV b()=a()", "-2,1\n1.5,-0.5");
    check("MAT DET b(1,1)=a() : MAT QDET b(1,2)=a(2,2),1 : MAT RANG b(2,1)=a() : MAT SET v()=3 : MAT MUL b(2,2)=v()*v()", "-2,4\n2,18");
    check("MAT NORM a(),0 : MAT CPY b()=a(2,1) : MAT BASE 0 : MAT CLR a()", "0,0,0\n0,0.6,0.8\n0,0,0");
}
