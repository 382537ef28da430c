//! Code for the 68000, called from BASIC or hung on an interrupt.

use beige_tests::{St, strokes};
use emu_core::debug::Stride;
use emu_core::{Input, Key, Machine, Speed, Status, Stick, Time};

use crate::assert_prints;
use crate::graphics::assert_draws;

/// Five lines that put words, given in hexadecimal, at `c%`. Zeros lie behind them.
pub(crate) fn load(code: &str) -> String {
    format!(
        "c%=MALLOC(512) : h$=\"{}\" : FOR i%=0 TO 255 : \
         DPOKE c%+2*i%,VAL(\"&H\"+MID$(h$,4*i%+1,4)) : NEXT i%",
        code.replace(' ', "")
    )
}

#[track_caller]
fn assert_gives(code: &str, statements: &str, expected: &str) {
    assert_prints(&[(&format!("{} : {statements}", load(code)), expected)]);
}

/// At the real speed, and after the first half second.
fn started(code: &str, statements: &str) -> St {
    let program = format!("{} : {statements}", load(code)).replace(" : ", "\n");
    let st = St::booted().at_speed(Speed::AUTHENTIC).start(&program);
    st.wait(Time::from_millis(600))
}

/// move.w #7,-(sp) / trap #1 / addq.l #2,sp / rts
const AWAIT_KEY: &str = "3F3C 0007 4E41 548F 4E75";
/// lea 100(pc),a1 / addq.l #1,(a1): counts at 102 bytes from its start.
const COUNT: &str = "43FA 0064 5291";

#[test]
fn arguments_lie_where_each_keyword_says() {
    // move.l 6(sp),d0 / sub.w 4(sp),d0 / rts
    assert_gives(
        "202F 0006 906F 0004 4E75",
        "PRINT C:c%(W:2,L:70000)'C:c%(1,0,3)+C:c%()*0",
        "69998 2",
    );
    // movea.l 6(sp),a0 / movem.l (a0),a1-a3 / move.w 4(sp),(a1)+ / move.b (a3),(a1) / move.b (a3),(a2) / rts
    let code = "206F 0006 4CD0 0E00 32EF 0004 1293 1493 4E75";
    assert_gives(
        code,
        "DIM t$(1) : t$(1)=\"cat\" : CALL c%(V:n%,t$(1),\"b\"+\"c\") : PRINT HEX$(n%)'t$(1)",
        "36200 bat",
    );
    // exg d0,a6 / addq.l #1,d7 / rts
    let registers = "DIM r%(15) : r%(0)=5 : r%(7)=-1 : r%(14)=9 : RCALL c%,r%()";
    assert_gives(
        "C18E 5287 4E75",
        &format!("{registers} : PRINT r%(0)'r%(7)'r%(14)'r%(15)>0"),
        "9 0 5 -1",
    );
    assert_gives(
        "4E75",
        "DIM r%(14) : RCALL c%,r%()",
        "Error 16 in line 7: Index out of range",
    );
    // move.l d0,$600.w / rte
    assert_gives(
        "21C0 0600 4E73",
        "SLPOKE 16,c% : MONITOR 77 : PRINT LPEEK(&H600)",
        "77",
    );
    assert_prints(&[(
        "MONITOR",
        "Error 104 in line 1: Four bombs: illegal instruction",
    )]);
}

#[test]
fn each_exception_is_an_error_that_can_be_trapped() {
    let handler = "END : PROCEDURE h : PRINT ERR : RESUME NEXT : RETURN";
    for (code, call, error) in [
        ("4A78 0484", "CALL c%", "102"),
        ("4A50", "CALL c%", "102"),
        ("4FF9 0080 0000 4E41", "~XBIOS(38,L:c%)", "102"),
        ("303A 0001", "CALL c%", "103"),
        ("4AFC", "CALL c%", "104"),
        ("4E47", "CALL c%", "104"),
        ("80C1", "CALL c%", "105"),
        ("7001 4181", "CALL c%", "106"),
        ("44FC 0002 4E76", "CALL c%", "107"),
        ("46FC 2700", "CALL c%", "108"),
        ("46FC A300 4E71", "~XBIOS(38,L:c%)", "109"),
    ] {
        let statements = format!("ON ERROR GOSUB h : {call} : PRINT 1 : {handler}");
        assert_gives(code, &statements, &format!("{error}\n1"));
    }
}

#[test]
fn the_supervisor_reaches_the_system_and_the_chips() {
    // move.w #$123,$8240.w / moveq #0,d0 / move.b $484.w,d0 / rts
    let code = "31FC 0123 8240 7000 1038 0484 4E75";
    assert_gives(
        code,
        "PRINT XBIOS(38,L:c%)'HEX$(XBIOS(7,0,-1))'GEMDOS(32,L:1)",
        "7 123 0",
    );
    assert_gives(code, "~GEMDOS(32,L:0) : PRINT C:c%()", "7");
    // Super(0) / move.b $484.w,d3 / Super(d0) / move.l d3,d0 / rts
    let code = "42A7 3F3C 0020 4E41 5C8F 1638 0484 2F00 3F3C 0020 4E41 5C8F 2003 4E75";
    assert_gives(code, "PRINT C:c%()'GEMDOS(32,L:1)", "7 0");
    // stop #$2300 / rts
    assert_gives(
        "4E72 2300 4E75",
        "VSYNC : t%=TIMER : ~XBIOS(38,L:c%) : PRINT TIMER-t%",
        "1",
    );
}

#[test]
fn a_handler_on_a_trap_sees_the_calls_of_basic_and_can_pass_them_on() {
    // Counts, and then: move.l $600.w,-(sp) / rts
    let hooked =
        "SLPOKE &H600,BIOS(5,46,L:-1) : ~BIOS(5,46,L:c%) : PRINT XBIOS(4)'XBIOS(2)>0'{c%+102}";
    assert_gives(&format!("{COUNT} 2F38 0600 4E75"), hooked, "0 -1 2");
}

#[test]
fn trap_2_reaches_the_vdi_and_the_aes() {
    // move.l 4(sp),d1 / move.w #200,d0 / trap #2 / rts
    let handle = "GCONTRL(0)=77 : GCONTRL(2)=5 : ~C:c%(L:GB) : PRINT GINTOUT(0)'GINTOUT(1)";
    assert_gives("222F 0004 303C 00C8 4E42 4E75", handle, "1 8");
    // move.l 4(sp),d1 / moveq #115,d0 / trap #2 / moveq #-2,d0 / trap #2 / rts
    let block = "b%=MALLOC(20) : BMOVE L~A+4,b%,20 : CONTRL(0)=17 : INTIN(0)=3";
    let statements = format!("{block} : PRINT C:c%(L:b%) : PLOT 99,99 : PRINT POINT(99,99)");
    assert_gives("222F 0004 7073 4E42 70FE 4E42 4E75", &statements, "-2\n3");
}

#[track_caller]
fn assert_line_a(opcode: &str, setting: &str, picture: &str) {
    let code = load(&format!("{opcode} 4E75"));
    let statements =
        format!("{code} : DIM r%(15) : l%=L~A : p&=-1 : {{l%+46}}=V:p& : {{l%+24}}=&H10001");
    assert_draws(
        &format!("{statements} : {setting} : RCALL c%,r%()"),
        picture,
    );
}

#[test]
fn the_opcodes_of_line_a_draw_as_the_variables_say() {
    let ends = "{l%+38}=&H10000 : {l%+42}=&H20001";
    assert_line_a("A001", "INTIN(0)=5 : PTSIN(0)=1", ".5.");
    assert_line_a("A003", &format!("{ends} : INT{{l%+34}}=-1"), ".3.. ..3.");
    assert_line_a("A004", ends, ".33. ....");
    assert_line_a("A005", ends, ".33. .33. ....");
    assert_line_a(
        "A006",
        "CONTRL(1)=3 : PTSIN(2)=3 : PTSIN(5)=3 : INT{l%+40}=1",
        ".... 333. ....",
    );
    let table = "t%=MALLOC(76) : r%(14)=t% : {t%}=&H20001 : INT{t%+4}=1 : BYTE{t%+10}=3 : \
        {t%+18}=V:p& : INT{t%+28}=1 : {t%+32}=XBIOS(3)";
    assert_line_a("A007", table, ".11.");
    let character = "p&=&H5000 : {l%+72}=&H10000 : {l%+80}=&H30001 : {l%+84}=V:p& : INT{l%+88}=2 : INT{l%+106}=6";
    assert_line_a("A008 A008", character, "6.66.6.");
    let sprite = "s$=MKL$(0)+MKL$(1)+MKI$(7)+MKL$(&H8000)+STRING$(60,0) : r%(0)=1 : r%(8)=V:s$ : r%(10)=MALLOC(266)";
    assert_line_a("A00D", sprite, ".7.");
    assert_line_a("A00D A00C", &format!("PSET 1,0,2 : {sprite}"), ".2.");
    let forms = "{CONTRL+14}=c%+100 : {CONTRL+18}=c%+100 : PTSIN(4)=2 : PTSIN(6)=2 : INTIN(0)=3";
    assert_line_a("A00E", &format!("PSET 0,0,9 : {forms}"), "9.9.");
    assert_line_a(
        "A00F",
        "LINE 2,0,0,2 : DEFFILL 2 : INTIN(0)=-1",
        "11F. 1F..",
    );
    assert_gives("A002 4E75", "PSET 0,0,9 : PRINT C:c%()", "9");
    // move.l 8(a1),d0: the third font.
    assert_gives(
        "A000 2029 0008 4E75",
        "PRINT CHAR{C:c%()+4}",
        "8x16 system font",
    );
    let pointer = "INTIN(0)=1 : CALL c% : PRINT INT{L~A-598}'INT{L~A-856}";
    assert_gives("A00A A00A A009 A00B 4E75", pointer, "1 1");
}

#[test]
fn a_trap_waits_for_a_key_across_a_saved_state() {
    let mut st = started(AWAIT_KEY, "PRINT 1000+(C:c%() AND 255)");
    let until = st.machine.clock().now() + Time::from_millis(1);
    assert_eq!(st.machine.run_until(until), Status::WantsKey);
    assert_eq!(
        st.saved_and_restored().type_keys(&strokes("A")).output(),
        "1065"
    );
}

#[test]
fn endless_code_leaves_the_host_its_turn_and_yields_to_the_break_keys() {
    for (code, statements) in [
        ("60FE", "CALL c%"),
        (AWAIT_KEY, "CALL c%"),
        // With every interrupt masked: looping, stopped, and reading the keyboard itself.
        ("46FC 2700 60FE", "~XBIOS(38,L:c%)"),
        ("4E72 2700", "~XBIOS(38,L:c%)"),
        ("46FC 2700 1038 FC02 60FA", "~XBIOS(38,L:c%)"),
        // A handler of the keyboard that never reads it, and one of the timer that never ends.
        ("4E73", "~XBIOS(13,6,L:c%) : DO : LOOP"),
        ("60FE", "~XBIOS(31,0,7,0,L:c%)"),
    ] {
        let mut st = started(code, statements).saved_and_restored();
        let until = st.machine.clock().now() + Time::from_millis(3);
        st.machine.run_until(until);
        assert!(
            st.machine.clock().now() < until + Time::from_millis(1),
            "{code}"
        );
        let st = st.press(Key::Break).wait(Time::from_millis(50));
        assert!(st.enter("PRINT 6*7").output().contains("42"), "{code}");
    }
}

#[test]
fn routines_run_from_the_vertical_blank_and_the_timers() {
    let second = "PAUSE 2 : VSYNC : {c%+102}=0 : FOR i%=1 TO 50 : VSYNC : NEXT i% : PRINT {c%+102}";
    for (ending, hook, count) in [
        ("4E75", "SLPOKE LPEEK(&H456)+4,c%", "50"),
        ("4E75", "~BIOS(5,256,L:c%)", "50"),
        ("4E75", "{CONTRL+14}=c% : VDISYS 118", "50"),
        ("2F38 0600 4E75", "SLPOKE &H600,BIOS(5,28,L:c%)", "50"),
        ("2F38 0600 4E75", "SLPOKE &H600,BIOS(5,69,L:c%)", "200"),
        // bclr #5,$FA0F.w / rte, at 2,457,600 / 200 / 96 hertz.
        ("08B8 0005 FA0F 4E73", "~XBIOS(31,0,7,96,L:c%)", "128"),
        ("4E73", "~XBIOS(31,1,7,96,L:c%) : ~XBIOS(26,8)", "0"),
        (
            "4E73",
            "~XBIOS(31,1,7,96,L:c%) : ~XBIOS(26,8) : ~XBIOS(27,8)",
            "128",
        ),
    ] {
        assert_gives(
            &format!("{COUNT} {ending}"),
            &format!("{hook} : {second}"),
            count,
        );
    }
}

#[test]
fn an_interrupt_leaves_running_code_its_registers_and_run_takes_it_away() {
    // The routine counts, and spoils d0. What is called lies behind it, and waits for the count:
    // moveq #9,d0 / lea 88(pc),a0 / l: cmpi.l #3,(a0) / bcs l / rts
    let code = format!("{COUNT} 7000 4E75 7009 41FA 0058 0C90 0000 0003 65F8 4E75");
    let st = started(&code, "SLPOKE &H4D2,c% : w%=c%+10 : PRINT C:w%()");
    assert_eq!(st.output(), "9");
    assert_eq!(st.run("PRINT LPEEK(&H4D2)").output(), "0");
}

#[test]
fn a_routine_that_fails_at_the_prompt_is_reported_once() {
    let st = started("4AFC", "END").enter("SLPOKE &H4D2,c%");
    let alerts = st.wait(Time::from_millis(99)).machine.take_alerts();
    assert_eq!(alerts, "Error 104: Four bombs: illegal instruction\n");
}

#[test]
fn the_keyboards_vectors_get_the_packets_of_the_sticks_and_the_mouse() {
    // lea 100(pc),a1 / move.l (a0),(a1) / rts
    let packet = |offset, input, then| {
        let hook = format!("{{XBIOS(34)+{offset}}}=c% : PAUSE 50 : {then}PRINT HEX$({{c%+102}},8)");
        started("43FA 0064 2290 4E75", &hook)
            .input(input)
            .settle()
            .output()
    };
    let stick = Stick {
        x: 1.0,
        y: 0.0,
        buttons: 1,
    };
    let (number, x, y, buttons) = (0, 20, 40, 1);
    assert_eq!(packet(24, Input::Stick { number, stick }, ""), "FF008800");
    assert_eq!(
        packet(24, Input::Stick { number, stick }, "OUT 4,&H16 : VSYNC : "),
        "00880000"
    );
    assert_eq!(packet(16, Input::Mouse { x, y, buttons }, ""), "FA0A1400");
    let own = "k%=XBIOS(34)+32 : SLPOKE &H600,{k%} : {k%}=c% : PAUSE 50 : PRINT INKEY$'{c%+102}";
    let st = started(&format!("{COUNT} 2F38 0600 4E75"), own);
    assert_eq!(st.press(Key::Character('a')).settle().output(), "a 2");
}

#[test]
fn the_debugger_steps_through_instructions_and_back() {
    let program = format!("{} : PRINT C:c%()", load("7005 3F3C 0004 4E4E 548F 4E75"));
    let mut st = St::booted().start(&program.replace(" : ", "\n")).debugged();
    st.run_to_line(6);
    let mut texts = Vec::new();
    for _ in 0..4 {
        assert_eq!(st.step(Stride::Instruction), "PRINT C:c%()");
        texts.push(st.inspect().processor().unwrap().code[0].text.clone());
    }
    assert_eq!(
        texts,
        ["MOVEQ #5,D0", "MOVE.W #$4,-(A7)", "TRAP #14", "(the XBIOS)"]
    );
    assert_eq!(st.value("c%>0"), "-1");
    st.step_back().unwrap();
    let processor = st.inspect().processor().unwrap();
    assert_eq!(processor.registers[0].value, "00000005");
    assert_eq!(processor.code[0].text, "TRAP #14");
    st.run_for(Time::from_secs(1));
    assert!(st.inspect().processor().is_none() && st.take_transcript().contains("0\n"));
}

#[test]
fn where_a_run_is_cut_changes_nothing() {
    // Counts in a loop, which a timer interrupts. After the count: bra 0 / addq.l #2,(a1) / rte
    let (code, hook) = (
        format!("{COUNT} 60F8 5491 4E73"),
        "~XBIOS(31,0,1,200,L:c%+8) : CALL c%",
    );
    let state_after = |slice| {
        let mut st = started(&code, hook);
        let end = Time::from_secs(1);
        while st.machine.clock().now() < end {
            st.machine
                .run_until(end.min(st.machine.clock().now() + slice));
        }
        let mut st = st.debugged();
        (st.value("{c%+102}"), st.inspect().processor().unwrap())
    };
    assert_eq!(
        state_after(Time::from_nanos(7001)),
        state_after(Time::from_secs(9))
    );
}

#[test]
fn code_works_on_arrays_and_the_screen() {
    // movem.l 4(sp),a0-a1 / l: move.l a1,(a0)+ / subq.l #1,a1 / move.l a1,d0 / bne l / rts
    let filled = "DIM n%(999) : VOID C:c%(L:V:n%(0),L:1000) : PRINT n%(0)'n%(999)";
    assert_gives("4CEF 0300 0004 20C9 5389 2009 66F8 4E75", filled, "1000 1");
    // l: not.w (a0)+ / dbra d0,l / rts
    let inverted = "a$=MKL$(&H465851C8)+MKL$(&HFFFC4E75) : DIM r%(16) : r%(0)=2 : r%(8)=XBIOS(2)";
    assert_draws(&format!("{inverted} : RCALL V:a$,r%()"), "77 ..");
}
