//! For each machine, a program and some typing that use all of its system's variables.

use std::ops::Range;

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};

use crate::ordeals::Dialect;

/// The work that a machine is given in each trial of the sweep.
pub struct Exercise {
    /// It sets things up, prints 42 and waits for a key, which is when memory is first poked. It
    /// prints `FAULT` for each error, and goes on.
    pub(super) program: &'static str,
    /// The answers to the program, blanks for whatever polls the keyboard, and then commands. The
    /// last one prints `ALL DONE`.
    pub(super) keys: &'static str,
    /// Where the system keeps its data, and the program what it hands to the system.
    pub(super) system: &'static [Range<u32>],
    /// The table of the system's variables. All of it is tried, whether or not that shows.
    pub(super) table: Range<u32>,
    /// The memory that shows what was drawn.
    pub(super) screen: Range<u32>,
    /// A variable's address is a multiple of this.
    pub(super) alignment: u32,
    /// The values of every sweep, and those that a full one adds, as they lie in memory.
    pub(super) edges: [&'static [&'static [u8]]; 2],
}

/// A BASIC that can be swept.
pub trait Exercised: Dialect {
    /// What it does in each trial.
    const EXERCISE: Exercise;
}

/// The search itself has tried each byte at FFh.
const LITTLE_ENDIAN_EDGES: [&[&[u8]]; 2] = [
    &[&[0, 0], &[0xFF, 0xFF], &[1]],
    &[
        &[0],
        &[2],
        &[3],
        &[8],
        &[0x7F],
        &[0xFE],
        &[0x80],
        &[0xFF],
        &[1, 0],
        &[0xFF, 0x7F],
        &[0, 0x80],
        &[0xFC, 0xFF],
        &[0xFE, 0xFF],
    ],
];

/// The search itself has tried each word at FFFFh. RAM ends at 400000h, and addresses have 24 bits.
const BIG_ENDIAN_EDGES: [&[&[u8]]; 2] = [
    &[&[0; 4], &[0xFF; 4], &[0, 1], &[0x7F, 0xFF]],
    &[
        &[0, 0],
        &[0xFF, 0xFF],
        &[0, 2],
        &[0, 0xFF],
        &[1, 0],
        &[2, 0],
        &[0x80, 0],
        &[0, 0, 0, 1],
        &[0, 0, 4, 0],
        &[0, 0x3F, 0xFF, 0xFE],
        &[0, 0xFF, 0xFF, 0xFE],
        &[0x7F, 0xFF, 0xFF, 0xFF],
        &[0x80, 0, 0, 0],
    ],
];

/// A program of what the Microsoft BASICs share, with a machine's own lines to set up and to run.
macro_rules! microsoft {
    ($setting:literal, $statements:literal) => {
        concat!(
            r#"1 CLEAR 300:ON ERROR GOTO 900:DIM A(1,1),C$(1):S$="A"+"B":C$(1)=S$:I%=1:DEF FNF$(X$)=X$+S$
            2 OPEN "R",1,"R":FIELD 1,2 AS F$:OPEN "O",2,"S"
            "#,
            $setting,
            r#"
            10 PRINT 6*7
            11 K$=INKEY$:IF K$="" THEN LINE INPUT K$
            12 PRINT "A",TAB(20);POS(0);CHR$(8):INPUT N,T$:PRINT N;T$;INKEY$
            13 FOR I%=0 TO 1:A(I%,1)=I%:C$(I%)=FNF$(C$(1)):GOSUB 800:NEXT:PRINT A(1,1);C$(0);C$(1)
            14 MID$(S$,2)="C":DIM B(2):Z#=1:PRINT S$;FRE("");FRE(0);VARPTR(Z#)
            15 READ N,T$:RESTORE:PRINT USING "A#.# ";N:DATA 1,D
            16 LSET F$=S$:PUT 1,1:GET 1,1:PRINT F$;LOC(1);LOF(1):PRINT#2,S$:CLOSE 2
            17 OPEN "I",2,"S":INPUT#2,T$:PRINT T$;EOF(2):LPRINT "A",TAB(20);"B"
            18 ERROR 5
            "#,
            $statements,
            r#"
            700 STOP
            701 END
            800 RETURN
            900 IF ERL<>18 THEN PRINT "FAULT";ERR;ERL
            901 RESUME NEXT"#
        )
    };
}

impl Exercised for GwBasic {
    const EXERCISE: Exercise = Exercise {
        // The code calls INT 10h for the mode, the cursor, a teletype and a scroll, and then the
        // equipment, the keyboard, the printer, the serial port, the clock and DOS's console.
        program: microsoft!(
            r#"3 DEF SEG=&H3000:H$="B40FCD10B403CD10B8410ECD10B80106CD10CD11B401CD1631D2B84100CD17B403CD14B400CD1AB2FFB8060CCD21CB"
            4 FOR N=0 TO LEN(H$)/2-1:POKE N,VAL("&H"+MID$(H$,2*N+1,2)):NEXT:H$="":C=0
            5 TIME$="10:00":DATE$="1-1-85""#,
            r#"20 SWAP S$,T$:ERASE A:WHILE I%:I%=0:WEND:PRINT ENVIRON$(1);LEFT$(TIME$,2);DATE$
            21 ENVIRON "A=B":LOCATE 24,79,1:PRINT "AB":PRINT CSRLIN;SCREEN(1,1):PCOPY 0,1
            22 OPEN "COM1:9600,N,8,1,CS0,DS0" AS 3:PRINT#3,"A":PRINT LOC(3):CLOSE 3:CALL C
            23 SCREEN 1:PRINT CHR$(200);SCREEN(1,1):LINE(0,0)-(9,9),,B:PAINT(4,4):DRAW "R=I%;"
            24 DIM G%(9):GET(0,0)-(3,3),G%:PUT(20,20),G%:CALL C:SCREEN 0:PRINT "A""#
        ),
        keys: "K\n1,T\n      CONT\nLIST 10\n6 REM\nSAVE\"P\"\nCHAIN\"P\",701,ALL\nRENUM\nNEW\n?\"ALL \";\"DONE\"\n",
        // The vectors, the BIOS's data and DOS's; and BASIC's.
        system: &[0..0xC00, 0x1_0000..0x1_0EAD],
        table: 0x400..0x498,
        screen: 0xB_8000..0xB_C000,
        alignment: 1,
        edges: LITTLE_ENDIAN_EDGES,
    };
}

impl Exercised for SoftCardBasic {
    const EXERCISE: Exercise = Exercise {
        // The code has the BDOS print a character, and search for the file that page zero names.
        program: microsoft!(
            r#"3 C=&HA000:H$="0E021E41CD05000E11115C00C30500"
            4 FOR N=0 TO LEN(H$)/2-1:POKE C+N,VAL("&H"+MID$(H$,2*N+1,2)):NEXT:H$="""#,
            r#"20 SWAP S$,T$:ERASE A:WHILE I%:I%=0:WEND:CALL C:FILES
            21 GR:PLOT 1,1:HLIN 0,3 AT 2:PRINT SCRN(1,1):TEXT
            22 VTAB 24:HTAB 39:PRINT "ABC";VPOS(0):INVERSE:PRINT "A":NORMAL"#
        ),
        keys: "K\n1,T\n      CONT\nLIST 10\n6 REM\nSAVE\"P\"\nCHAIN\"P\",701,ALL\nRENUM\nNEW\n?\"ALL \";\"DONE\"\n",
        // CP/M's page zero and BASIC's data; CP/M itself; and the Apple's first four pages.
        system: &[0..0x1000, 0xCC00..0xE000, 0xF000..0xF400],
        table: 0..0x80,
        screen: 0xF400..0xF800,
        alignment: 1,
        edges: LITTLE_ENDIAN_EDGES,
    };
}

impl Exercised for LnwBasic {
    const EXERCISE: Exercise = Exercise {
        // The code has the ROM fetch its argument, show and print it, scan the keys, and give it back.
        program: microsoft!(
            r#"3 FOR N=0 TO 16:READ C:POKE 24576+N,C:NEXT:DEF USR=24576
            4 DATA 205,127,10,125,205,51,0,205,59,0,205,43,0,0,195,154,10
            5 FOR N=0 TO 5:POKE &H4041+N,1:NEXT"#,
            r#"20 PRINT USR(65);MEM;LEFT$(TIME$,14);RND(1):PRINT@1022,"ABC";CHR$(23);CHR$(28)
            21 SET(1,1):PRINT POINT(1,1):XSTR$("PRINT 1"):TRON:GOSUB 800:TROFF"#
        ),
        keys: "K\n1,T\n      CONT\nLIST 10\n6 REM\nSAVE\"P\"\nLOAD\"P\"\nNEW\n?\"ALL \";\"DONE\"\n",
        // Level II's and DOS's data, and LNWBASIC's.
        system: &[0x4000..0x5200, 0x5200..0x6000],
        table: 0x4000..0x4130,
        screen: 0x3C00..0x4000,
        alignment: 1,
        edges: LITTLE_ENDIAN_EDGES,
    };
}

impl Exercised for GfaBasic {
    const EXERCISE: Exercise = Exercise {
        // A tree of a box, a field and an image lies at t%, with its blocks from b%. The code at c%
        // has Line-A draw a line, a level line, a rectangle and a character. The VDI's arrays ask for
        // a text, and the AES's for the tree.
        program: r#"ON ERROR GOSUB h
            DIM a(1,1),c$(1),m$(3)
            s$="ab"
            c$(1)=s$
            m$(0)="T"
            m$(1)="I"
            t%=&HE000
            b%=t%+72
            FOR i%=0 TO 53
            READ n%
            WORD{t%+2*i%}=n%
            NEXT i%
            DATA -1,1,2,20,0,0,1,&H1100,8,40,64,32
            DATA 2,-1,-1,29,8,0,0,&HE048,0,0,32,8
            DATA 0,-1,-1,23,32,0,0,&HE064,0,16,16,2
            DATA 0,&HE080,0,&HE084,0,&HE088,3,0,0,&H1180,0,0,3,3
            DATA 0,&HE084,2,2
            WORD{b%+40}=1
            CHAR{t%+&H80}="a"
            CHAR{t%+&H84}="__"
            CHAR{t%+&H88}="X"
            c%=MALLOC(16)
            {c%}=&HA003A004
            {c%+4}=&HA005A008
            WORD{c%+8}=&H4E75
            ATEXT 0,100,1,"a"
            HLINE 0,110,9,1,0,t%+&H84,0
            MENU m$()
            OPEN "O",#1,"S"
            ACLIP 1,0,0,319,199
            {L~A+72}=&H2080000
            {L~A+76}=&H500064
            {L~A+80}=&H80008
            {L~A+84}={L~A-22}
            WORD{L~A+88}=256
            {CONTRL}=&H80001
            CONTRL(3)=1
            INTIN(0)=65
            {PTSIN}=&H320082
            GCONTRL(0)=42
            GINTIN(1)=8
            ADDRIN(0)=t%
            ~VDIBASE
            PRINT 6*7
            ~INP(2)
            PRINT "a";CHR$(27);"K";CHR$(27);"e";CHR$(9);CHR$(7);CRSCOL;CRSLIN
            PRINT AT(39,25);"ab";CHR$(27);"o";CHR$(27);"A";CHR$(27);"L";CHR$(27);"f";AT(1,3);
            INPUT n%
            PRINT n%;INKEY$;MOUSEX;MOUSEK;BIOS(11,-1);BIOS(6);STICK(0);FRE(0);DIM?(a())
            a(1,1)=2
            c$(0)=c$(1)+s$
            QSORT c$()
            MAT ADD a(),1
            ERASE a()
            PRINT #1,c$(0)
            PRINT FSFIRST("S",0);CHAR{FGETDTA()+30};c$(1)
            DUMP "c"
            VSYNC
            ~C:c%()
            ATEXT 0,120,1,"a"
            TEXT 0,140,"a"
            PBOX 20,130,24,134
            LINE 30,130,34,134
            GET 0,130,15,134,g$
            PUT 40,130,g$
            VDISYS
            GEMSYS
            PRINT OBJC_EDIT(t%,1,98,1,2,n%);OBJC_FIND(t%,0,8,9,41);OBJC_OFFSET(t%,2,x&,y&);y&
            ~OBJC_ORDER(t%,1,1)
            ~MENU_BAR(MENU(-1),1)
            MENU OFF
            ON MENU
            OPENW #1,160,120,80,50,1
            PRINT "a";CHR$(27);"M"
            ~SHEL_ENVRN(n%,"PATH=")
            STOP
            PROCEDURE h
            PRINT "FAULT";ERR
            ON ERROR GOSUB h
            RESUME NEXT
            RETURN"#,
        keys: "k1\n?\"ALL DONE\"\n",
        // All below BASIC's variables, but for the pictures of the fonts.
        system: &[0..0x2A00, 0x5000..0x1_0100],
        table: 0x400..0x500,
        screen: 0x3F_8000..0x3F_FD00,
        alignment: 2,
        edges: BIG_ENDIAN_EDGES,
    };
}
