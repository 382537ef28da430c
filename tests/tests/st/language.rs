use beige_tests::St;
use emu_core::{Key, Machine, Speed, Time};

use crate::assert_prints;

#[test]
#[rustfmt::skip]
fn variables_have_their_types_and_arrays_their_bounds() {
    assert_prints(&[
        ("a%=7.9 : a&=-7.9 : a|=7 : a!=7 : LET a=0.5 : PRINT a%'a&'a|'a!'a", "7 -7 7 -1 0.5"),
        ("a|=256", "Error 3 in line 1: The number does not fit a byte"),
        ("DEFINT \"i\" : DEFSTR \"s\" : DEFBIT \"f\" : DEFBYT \"b\" : DEFWRD \"w\" : i=2.5 : s=\"x\" : f=3 : b=4.5 : w=5.5 : PRINT i%;s$;f!;b|;w&", "2x-145"),
        ("DEFINT \"a-z\" : DEFFLT \"a\" : DEFSNG \"b\" : DEFDBL \"c\" : a=0.5 : b=a : c=b : PRINT c#", "0.5"),
        ("OPTION BASE 1 : DIM a(2,3) : ARRAYFILL a(),4 : PRINT DIM?(a())'a(2,3) : ERASE a() : PRINT DIM?(a())", "6 4\n0"),
        ("DIM a(2) : a(3)=1", "Error 16 in line 2: Index out of range"),
        ("a=1 : b=2 : SWAP a,b : CLR b : PRINT a'b : CLEAR : PRINT a", "2 0\n0"),
        ("DIM a$(2) : INSERT a$(0)=\"x\" : INSERT a$(0)=\"y\" : DELETE a$(0) : PRINT a$(0);LEN(a$(1))", "x0"),
        ("DIM a(2),k%(2) : a(0)=5 : a(2)=3 : k%(0)=9 : QSORT a(),3,k%() : PRINT a(1)'k%(2) : SSORT a(-) : PRINT a(0)", "3 9\n5"),
        ("DIM s$(1),k|(255) : s$(0)=\"xa\" : s$(1)=\"yb\" : k|(97)=1 : QSORT s$() OFFSET 1 WITH k|() : PRINT s$(0)", "yb"),
        ("p%=*x : *p%=6 : PRINT x'TYPE(p%)'TYPE(1)", "6 0 -1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn conditions_and_loops_go_where_they_should() {
    assert_prints(&[
        ("FOR i=0 TO 2 : IF i=0 THEN : PRINT \"a\"; : ELSE IF i=1 : PRINT \"b\"; : ELSE : PRINT \"c\" : ENDIF : NEXT i", "abc"),
        ("FOR i%=4 DOWNTO 0 : SELECT i% : CASE 1,3 : PRINT \"o\"; : CONT : CASE 4 TO : PRINT \"+\"; : DEFAULT : PRINT i%; : ENDSELECT : ENDFOR", "+o+2o+0"),
        ("SWITCH \"ab\" : CASE \"a\" : OTHERWISE : PRINT 1 : ENDSWITCH", "1"),
        ("FOR b|=250 TO 255 STEP 5 : PRINT b|' : NEXT", "250 255 "),
        ("WHILE i<3 : INC i : WEND : REPEAT : ADD i,10 : UNTIL i>20 : DO : DEC i : EXIT IF i<5 : LOOP : PRINT i", "4"),
        ("DO WHILE i<9 : INC i : LOOP UNTIL i=3 : DO UNTIL i=9 : INC i : LOOP WHILE i<5 : PRINT i", "5"),
        ("WHILE i<2 : INC i : ENDWHILE : REPEAT : ENDREPEAT TRUE : DO UNTIL i : ENDDO : DO UNTIL i : ENDLOOP : PRINT i", "2"),
        ("again: : INC i : IF i<3 : GOTO again : ENDIF : REM no : ' no : $no : ? i ! no", "3"),
        ("PRINT 1 : WHILE 1", "Error 39 in line 2: A loop, IF, SELECT or procedure is not closed, or not opened"),
        ("PRINT 1 : IF 1+ : ENDIF", "1Error 32 in line 2: Syntax error"),
    ]);
}

#[test]
#[rustfmt::skip]
fn procedures_and_functions_have_their_own_variables() {
    assert_prints(&[
        ("x=1 : p(5) : GOSUB q : @q : PROCEDURE p(n) : LOCAL x : x=n : q : RETURN : PROCEDURE q : PRINT x; : ENDPROC", "511"),
        ("DIM a(1) : p(a(),b$) : PRINT a(1);b$ : > PROCEDURE p(VAR c(),d$) : c(1)=2 : d$=\"z\" : ENDSUB", "2z"),
        ("PRINT @f(10) : FUNCTION f(n) : IF n<2 : RETURN 1 : ENDIF : RETURN n*FN f(n-1) : ENDFUNC", "3628800"),
        ("DEFFN t$(a$)=a$+a$ : ~LEN(@t$(\"x\")) : VOID 1 : PRINT @t$(@t$(\"ab\"))", "abababab"),
        ("ON 2 GOSUB a,b : ON 3 GOSUB a,b : PROCEDURE a : RETURN : PROCEDURE b : PRINT \"b\" : RETURN", "b"),
        ("p : PROCEDURE p : p : RETURN", "Error 8 in line 3: Out of memory"),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors_timers_and_the_trace_call_procedures() {
    assert_prints(&[
        ("ON ERROR GOSUB h : PRINT 1/d : PROCEDURE h : d=ERR+2-FATAL : RESUME : RETURN", "0.5"),
        ("ON ERROR GOSUB h : ERROR 5 : PRINT ERR : PROCEDURE h : PRINT ERR$(ERR) : RESUME NEXT : RETURN", "[3][Square root of a negative number][Return]\n0"),
        ("ON ERROR GOSUB h : ON ERROR : ERROR 1 : PROCEDURE h : RETURN", "Error 1 in line 3: Overflow"),
        ("EVERY 20 GOSUB t : FOR i=1 TO 11 : PAUSE 5 : NEXT i : EVERY STOP : DELAY 1 : PRINT n : EVERY CONT : PROCEDURE t : INC n : RETURN", "11"),
        ("AFTER 2 GOSUB t : AFTER STOP : PAUSE 5 : PRINT n; : AFTER CONT : PAUSE 5 : PAUSE 5 : PRINT n : PROCEDURE t : INC n : RETURN", "01"),
        ("TRON : a=1 : TROFF : TRON t : a=2 : END : PROCEDURE t : PRINT \">\";TRACE$ : RETURN", "a=1\nTROFF\n>a=2\n>END"),
        ("OPEN \"O\",#1,\"T\" : TRON #1 : TROFF : SEEK #1,0 : LINE INPUT #1,a$ : PRINT \"<\";a$", "<TROFF"),
        ("ab=1.5 : a$=\"x\" : DIM a%(2) : b=1 : DUMP \"a\" : END : PRINT 1", "ab=1.5\na$=\"x\"\na%(2)"),
    ]);
}

#[test]
fn the_break_keys_stop_a_program_unless_it_says_otherwise() {
    let broken = |setting: &str| {
        let program = format!("{setting}\nDO\nLOOP\nPROCEDURE b\nPRINT \"called\"\nRETURN");
        let st = St::booted().at_speed(Speed::AUTHENTIC).start(&program);
        let mut st = st.wait(Time::from_millis(200)).press(Key::Break);
        (st.output(), st.machine.inspect().location().is_some())
    };
    assert_eq!(broken("ON BREAK"), (String::new(), false));
    assert_eq!(broken("ON BREAK CONT"), (String::new(), true));
    assert_eq!(broken("ON BREAK GOSUB b"), ("called".into(), true));
}

#[test]
fn direct_mode_loads_lists_stops_and_goes_on() {
    let st = St::booted().with_file("P.LST", "a=6\r\nSTOP\r\nPRINT a*7\r\n");
    let st = st.enter("LOAD \"p\"\nLIST \"q\"\nNEW\nCHAIN \"q\"\na=a+1\nCONT");
    assert!(st.output().ends_with("\n49"), "{}", st.output());
    assert_eq!(st.file("Q.LST"), st.file("P.LST"));
    for mut st in [st.enter("QUIT"), St::booted().enter("SYSTEM")] {
        assert_eq!(st.machine.run_until(Time::ZERO), emu_core::Status::Off);
    }
}

#[test]
#[rustfmt::skip]
fn print_and_data_have_their_forms() {
    assert_prints(&[
        ("PRINT 1,2;3'4;TAB(22);5;SPC(1);POS(0)", "1               23 4  5 24"),
        ("PRINT 1/3'1E14'-0.00001 : DEFNUM 4 : PRINT PI : WRITE 1,\"a\"", "0.3333333333333 1.0E+14 -0.00001\n3.142\n1,\"a\""),
        ("PRINT USING \"$##,###.## \\.\\ +#.#^^^^\",1234.567,\"abcd\",-250 : MODE 2 : PRINT USING \"#,#\",1.25", " $1,234.57 abc -2.5E+02\n1,3"),
        ("CLS : PRINT AT(3,2);CRSCOL;CRSLIN; : LOCATE 5,6 : HTAB 7 : PRINT CRSCOL; : VTAB 9 : PRINT CRSLIN", "3279"),
        ("READ a,b$ : p=_DATA : RESTORE l : READ c : _DATA=p : READ d$ : PRINT a;b$;c;d$ : DATA $10,\"x,y\",z : l: : DATA 3", "16x,y3z"),
    ]);
}

#[test]
fn a_loop_takes_about_the_machine_time_that_it_did() {
    let program = "t=TIMER\nFOR i%=1 TO 10000\nx=y*y\nNEXT i%\nPRINT (TIMER-t)/200";
    let seconds: f64 = St::booted()
        .at_speed(Speed::AUTHENTIC)
        .run(program)
        .output()
        .parse()
        .unwrap();
    assert!((1.7..2.4).contains(&seconds), "{seconds}");
}
