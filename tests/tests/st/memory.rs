use beige_tests::St;

use crate::assert_prints;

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
