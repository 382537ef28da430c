use beige_tests::St;

use crate::{assert_prints, run};

#[test]
#[rustfmt::skip]
fn values_lie_in_memory_as_they_did() {
    assert_prints(&[
        ("a%=&H1020304 : p=V:a% : PRINT PEEK(p)'DPEEK(p)'LPEEK(p)=a% : POKE p,0 : DPOKE p+2,1 : PRINT a% : LPOKE p,5 : PRINT a%", "1 258 -1\n131073\n5"),
        ("p=*a% : {p}=-1 : BYTE{p}=1 : PRINT BYTE{p}'CARD{p+2}'INT{p+2} : WORD{p}=0 : CARD{p+2}=1 : PRINT LONG{p}'WORD{p} : INT{p}=1 : LONG{p}={p}+1 : PRINT a%", "1 65535 -1\n1 0\n65538"),
        ("x=1 : PRINT HEX$({VARPTR(x)+4}) : FLOAT{*x}=2.5 : p=MALLOC(8) : DOUBLE{p}=x : PRINT DOUBLE{p}; : SINGLE{p}=FLOAT{*x} : PRINT SINGLE{p}'MSHRINK(p,4)'MFREE(p)", "3FF\n2.52.5 0 0"),
        (r#"a$="hello" : CHAR{V:a$}="ok" : PRINT CHAR{{ARRPTR(a$)}}'{V:a$+6}=*a$ : BMOVE V:a$,V:a$+2,3 : PRINT LEFT$(a$,4)"#, "ok -1\nokok"),
        ("ABSOLUTE b|,*a%+3 : a%=258 : INLINE p%,10 : PRINT b|'PEEK(p%+9)'p%>HIMEM-1", "2 0 -1"),
        (r#"a$="k"+"ept" : RESERVE 5000 : FOR i=1 TO 99 : b$=SPACE$(900+i*2) : NEXT i : PRINT a$'FRE(0)<5000'{BASEPAGE}=BASEPAGE"#, "kept -1 -1"),
        (r#"DIM a(9),s$(1) : s$(1)="moved" : ERASE a() : PRINT s$(1)'{V:s$(1)+6}=*s$(1)"#, "moved -1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_wrong_address_is_a_bomb() {
    assert_prints(&[
        ("POKE &H484,0", "Error 102 in line 1: Two bombs: bus error"),
        ("~PEEK(&H500000)", "Error 102 in line 1: Two bombs: bus error"),
        ("~DPEEK(4097)", "Error 103 in line 1: Three bombs: odd address"),
        ("SPOKE &H484,1 : SDPOKE &H380,2 : SLPOKE &H384,3 : ~GEMDOS(32,L:0) : PRINT BYTE{&H484}+INT{&H380}+{&H384}", "6"),
    ]);
}

#[test]
fn the_palette_and_the_screen_are_the_shifters() {
    let program = "SETCOLOR 0,7,0,0\nSETCOLOR 1,&H70\nDPOKE XBIOS(W:2),&H8000\nVSYNC\n~INP(2)";
    let frame = St::booted().run(program).frame();
    assert_eq!(
        [frame.pixel(1, 1), frame.pixel(2, 1)],
        [Some([0, 238, 0]), Some([238, 0, 0])]
    );
}

#[test]
fn a_string_is_assigned_through_a_pointer() {
    assert_prints(&[("p%=*a$ : *p%=\"far\" : PRINT a$", "far")]);
}

#[test]
fn no_program_sees_the_gap_that_erase_leaves() {
    let start =
        "DIM a(9),b%(9),c$(9),d(9) : b%(1)=7 : c$(1)=\"c\" : p%=V:a(0) : q%=*b%() : f%=FRE() : ";
    for (rest, expected) in [
        ("ERASE a() : PRINT V:b%(0)=p%'b%(1)'c$(1)", "-1 7 c"),
        ("ERASE a() : PRINT {p%+4}'{q%}=p%-4", "7 -1"),
        ("ERASE b%() : ERASE a() : PRINT FRE()-f%", "128"),
        ("ERASE d() : ERASE c$() : PRINT FRE()-f%", "148"),
        ("ERASE a() : DIM a(1) : PRINT V:a(0)-V:d(0)", "84"),
        ("ERASE a() : b%(2)=LEN(STR$(FRE(0)))*0+5 : PRINT b%(2)", "5"),
        (
            "ERASE a() : c$(2)=\"x\" : ~FRE(0) : PRINT c$(1);c$(2)",
            "cx",
        ),
        (
            "DIM e|(3000000),g(1) : g(1)=4 : ERASE e|() : DIM h|(3000000) : PRINT g(1)",
            "4",
        ),
        (
            "ERASE a() : p(b%(1)) : PRINT b%(1) : PROCEDURE p(VAR n%) : CLS : n%=9 : RETURN",
            "9",
        ),
    ] {
        assert_prints(&[(&format!("{start}{rest}"), expected)]);
    }
}

#[test]
fn malloc_takes_the_lowest_gap_that_fits() {
    let start = "a%=MALLOC(16) : b%=MALLOC(16) : c%=MALLOC(16) : d%=MALLOC(16) : ";
    for rest in [
        "~MFREE(b%) : PRINT MALLOC(20)=d%+16 AND MALLOC(16)=b%",
        "~MSHRINK(a%,8) : PRINT MALLOC(8)=a%+8 AND MALLOC(8)=d%+16",
        "RESERVE -256 : PRINT MALLOC(256)=a%-256",
    ] {
        assert_prints(&[(&format!("{start}{rest}"), "-1")]);
    }
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn a_program_may_reach_each_limit_and_the_error_beyond_names_it() {
    type Program = fn(usize) -> String;
    let limits: [(usize, u8, Program); 5] = [
        (32_000, 12, |count| "CLR a\n".repeat(count)),
        (8192, 8, |count| lines(count, |it| format!("v{it}=1"))),
        (16_384, 8, |count| {
            format!("p\nPROCEDURE p\nFOR i=1 TO {count}\nLOCAL a\nNEXT i\nRETURN")
        }),
        (5000, 43, |count| format!("a=b{}", "+b".repeat(count - 1))),
        (64, 43, |count| {
            format!("a={}b{}", "(".repeat(count - 1), ")".repeat(count - 1))
        }),
    ];
    for (limit, number, program) in limits {
        assert_eq!(run(&program(limit)), "", "{limit}");
        let error = run(&program(limit + 1));
        let has_number = error.contains(&format!("Error {number}"));
        assert!(has_number && error.contains(&limit.to_string()), "{error}");
    }
}

#[test]
fn procedures_and_the_length_of_a_name_have_no_limit() {
    let variables = lines(8192, |it| format!("v{it}=1"));
    let program = format!("p\n{variables}q\nPROCEDURE p\nRETURN\nPROCEDURE q\nPRINT v8191\nRETURN");
    assert_eq!(run(&program), "1");
    let name = "n".repeat(1000);
    assert_eq!(run(&format!("{name}a=1\n{name}b=2\nPRINT {name}a")), "1");
}
