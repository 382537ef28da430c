use beige_tests::{Debugged, Pc6300, strokes};
use emu_core::debug::{Breakpoint, Stride};
use emu_core::{Address, Machine, Port, Speed, Time};

use crate::machine_code::with_code;

pub(crate) const SECOND: Time = Time::from_secs(1);

pub(crate) fn debugging(program: &str) -> Debugged {
    let pc = Pc6300::booted().at_speed(Speed::AUTHENTIC);
    pc.start(program).debugged()
}

fn line(number: u32, condition: &str) -> Breakpoint {
    let condition = Some(condition.into());
    Breakpoint::Line { number, condition }
}

const CALLS: &str = "10 A=1: GOSUB 100: B=2
    20 IF B THEN C=3: D=4 ELSE E=5
    30 END
    100 X=1: GOSUB 200: RETURN
    200 Y=1: RETURN";

#[test]
fn stepping_into_marks_each_statement_in_turn() {
    let mut pc = debugging(CALLS);
    assert_eq!(pc.statement(), "A=1");
    let steps: Vec<_> = (0..11).map(|_| pc.step(Stride::Into)).collect();
    let expected = "GOSUB 100|X=1|GOSUB 200|Y=1|RETURN|RETURN|B=2|IF B THEN|C=3|D=4|ELSE E=5";
    assert_eq!(steps.join("|"), expected);
}

#[test]
fn stepping_over_and_out_pass_subroutines() {
    let mut pc = debugging(CALLS);
    pc.step(Stride::Into);
    assert_eq!(pc.step(Stride::Over), "B=2");
    let mut pc = debugging(CALLS);
    pc.run_to_line(100);
    assert_eq!(pc.step(Stride::Out), "B=2");
}

#[test]
fn a_step_lasts_until_input_is_answered() {
    let mut pc = debugging("INPUT A: B=A: C=1");
    pc.stop_after(Stride::Into);
    assert_eq!(pc.run_for(SECOND), None);
    pc.type_keys(&strokes("7\n"));
    pc.run_to_stop();
    assert_eq!([pc.statement(), pc.value("B")], ["B=A", "0"]);
}

#[test]
fn a_breakpoint_stops_each_time_that_its_condition_holds() {
    let mut pc = debugging("FOR I=1 TO 9\nS=S+I\nNEXT");
    pc.breakpoints().push(line(20, "I MOD 4=0"));
    for expected in ["4", "8"] {
        assert_eq!(pc.run_to_stop(), "Breakpoint at line 20");
        assert_eq!(pc.value("I"), expected);
    }
    assert_eq!(pc.run_for(SECOND), None);
}

#[test]
fn a_wrong_condition_stops_and_says_so() {
    let mut pc = debugging("A=1\nB=2");
    pc.breakpoints().push(line(20, "A=("));
    let reason = pc.run_to_stop();
    assert_eq!(reason, "The condition of line 20 fails: Syntax error");
}

#[test]
fn a_breakpoint_catches_the_first_line_of_a_run_and_of_a_handler() {
    let mut pc = debugging("10 ON TIMER(1) GOSUB 30: TIMER ON\n20 GOTO 20\n30 N=N+1: RETURN");
    pc.run_to_line(30);
    assert_eq!([pc.statement(), pc.value("N")], ["N=N+1", "0"]);

    let mut pc = Pc6300::booted().enter("10 A=1").debugged();
    pc.type_keys(&strokes("RUN\n"));
    pc.run_to_line(10);
    assert_eq!(pc.value("A"), "0");
}

#[test]
fn an_error_stops_before_its_statement_and_then_happens() {
    let mut pc = debugging("10 ON ERROR GOTO 30\n20 I=11: A(I)=1\n30 E=ERR");
    pc.breakpoints().push(Breakpoint::Error);
    let reason = pc.run_to_stop();
    assert_eq!(reason, "Line 20 fails here: Subscript out of range");
    assert_eq!(pc.statement(), "A(I)=1");
    assert_eq!(pc.step(Stride::Into), "E=ERR");
}

#[test]
fn writes_and_ports_stop_the_machine_and_name_the_line() {
    let mut pc = debugging("A%=1\nA%=1\nA%=2\nOUT &H3D9,5\nDEF SEG=&H9000: POKE 3,7");
    pc.run_to_line(20);
    let variable = pc.inspect().resolve("a%").unwrap();
    let start = variable.start;
    *pc.breakpoints() = vec![
        Breakpoint::Write(variable),
        Breakpoint::Port(Port(0x3D9)),
        Breakpoint::Write(Address(0x90000)..Address(0x90010)),
    ];
    let expected = format!("Line 30 changed {start} from 01 to 02");
    assert_eq!(pc.run_to_stop(), expected);
    assert_eq!(pc.run_to_stop(), "Line 40 wrote 05 to port 3D9");
    assert_eq!(pc.run_to_stop(), "Line 50 changed 90003 from 00 to 07");
}

#[test]
fn the_profile_counts_runs_and_time_by_line() {
    let mut pc = debugging("FOR I=1 TO 50\nA=1: B=1\nA=SIN(I)\nNEXT");
    pc.set_profiling(true);
    pc.run_for(SECOND * 2);
    let profile = pc.profile().unwrap();
    assert_eq!([10, 20, 30].map(|line| profile[&line].runs), [1, 50, 50]);
    assert!(profile[&30].time > profile[&20].time * 3);
}

#[test]
fn machine_code_is_stepped_forwards_and_back_by_the_instruction() {
    // mov ax,1234h / inc ax / retf
    let mut pc = debugging(&with_code("B83412 40 CB", "CALL R\nEND"));
    pc.run_to_line(20);
    assert_eq!(pc.inspect().processor(), None);
    let look = |pc: &mut Debugged| {
        let processor = pc.inspect().processor().unwrap();
        format!(
            "{} {}",
            processor.registers[0].value, processor.code[0].text
        )
    };
    let mut seen = Vec::new();
    for _ in 0..3 {
        assert_eq!(pc.step(Stride::Instruction), "CALL R");
        seen.push(look(&mut pc));
    }
    assert_eq!(seen, ["0000 mov ax,1234h", "1234 inc ax", "1235 ret far"]);
    pc.step_back().unwrap();
    assert_eq!(look(&mut pc), "1234 inc ax");
    assert_eq!(pc.step(Stride::Into), "END");
}

#[test]
fn a_variable_is_changed_in_the_middle_of_a_statement_that_waits() {
    let mut pc =
        debugging("DIM N$(2): A=1: N$(1)=\"old\"\nPRINT 2*A+LEN(\"xy\"+INPUT$(1));A;N$(1)");
    pc.run_for(SECOND);
    pc.assign("A!", "A+40").unwrap();
    pc.assign("N$(1)", "\"new\"").unwrap();
    assert_eq!(pc.assign("A", "\"text\""), Err("Type mismatch".into()));
    assert_eq!(pc.assign("A", "1/0"), Err("Division by zero".into()));
    pc.type_keys(&strokes("z"));
    pc.run_for(SECOND);
    assert!(pc.take_transcript().contains(" 5  41 new\n"));
}

/// The debugger's traffic after a program's first three seconds.
fn traffic(program: &str) -> Vec<String> {
    let mut pc = debugging(program);
    pc.run_for(SECOND * 3);
    pc.traffic().into_iter().map(|entry| entry.text).collect()
}

#[test]
fn system_calls_show_by_name_in_the_traffic() {
    // INT 12h / MOV AH,0Fh / INT 10h / MOV AH,0Bh / INT 21h / JMP back to the last MOV
    let program = with_code("CD12 B40F CD10 B40B CD21 EBFA", "CALL R");
    let traffic = traffic(&program);
    // The loop outlasts many ticks, whose INT 1Ch must not split its entry.
    let [first, second, polling] = traffic.as_slice() else {
        panic!("{traffic:#?}");
    };
    assert_eq!(
        [first, second],
        ["INT: Memory size", "INT 10h: Current video state"]
    );
    assert!(
        polling.starts_with("INT 21h: Check input status, "),
        "{polling}"
    );
}

#[test]
fn basics_own_polling_stays_out_of_the_traffic() {
    // INT 11h / RETF
    let program = with_code(
        "CD11 CB",
        "CALL R: WHILE 1: PRINT INKEY$;TIME$;CSRLIN: WEND",
    );
    assert_eq!(traffic(&program), ["INT: Equipment check"]);
}
