//! Where Level II has rules of its own.

use basic_rom::{LnwBasic, LnwOptions};
use beige_tests::Lnw80;
use emu_core::{Machine, Speed, Time};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{error_of, run};

#[test]
fn keywords_need_no_blanks_and_two_letters_of_a_name_count() {
    assert_eq!(run("FORI=1TO3:SUM=SUN+I:NEXT:IFS U>5PRINTSU;2[3"), " 6  8 ");
    assert_eq!(error_of("TOTAL=1"), 2);
}

#[test]
#[rustfmt::skip]
fn the_keywords_that_microsofts_basics_share_give_level_twos_results() {
    let programs = [
        ("PRINT ATN(1);SIN(1);FIX(-2.5);CSNG(1/3#);NOT 5;VAL(\"1 2X\");INSTR(\"ABC\",\"C\");POS(0)", " .785398  .841471 -2  .333333 -6  12  3  40 "),
        ("PRINT CVI(MKI$(-2));CVS(MKS$(1.5));CVD(MKD$(.25))", "-2  1.5  .25 "),
        ("DEFINT A:DEFDBL B:DEFSTR C:DEFINT D:DEFSNG D:A=2.5:B=1/3#:C=\"X\":D=.5:PRINT A;B;C;D", " 2  .3333333333333333 X .5 "),
        ("DEF FNH(X)=X/2:FOR I=5 TO 1 STEP -2:PRINT FNH(I);:NEXT", " 2.5  1.5  .5 "),
        ("OPEN \"R\",1,\"F\":FIELD 1,3 AS F$:LSET F$=\"A\":PRINT F$;\".\"", "A  ."),
        ("60 TRON\n70 ON ERROR GOTO 90\n80 ERROR 5\n90 TROFF:PRINT ERL:STOP", "<70><80><90> 80 \nBreak in 90"),
    ];
    for (program, expected) in programs {
        assert_eq!(run(program), expected, "{program}");
    }
}

#[test]
fn a_typed_line_may_not_have_a_digit_after_its_number() {
    assert_eq!(Lnw80::booted().enter("65530 END").reply(), "Syntax error");
}

#[test]
fn a_file_that_is_not_open_has_the_wrong_mode_for_get() {
    assert_eq!(
        run("ON ERROR GOTO 30: GET 2: GET 8\nEND\nPRINT ERR;: RESUME NEXT"),
        " 108  104 "
    );
}

#[test]
fn lnwbasics_words_are_still_names_of_variables() {
    let program =
        "DO=1:MODE=2:DIM PAGE(3):PAGE(DO+1)=3:DRAW$=\"X\":JOY2 =4:PRINT DO;MODE;PAGE(2);DRAW$;JO";
    assert_eq!(run(program), " 1  2  3 X 4 ");
}

#[test]
fn creator_leaves_commands_out() {
    let commands = Some(vec!["until".into()]);
    let lnw = Lnw80::with_options(LnwOptions {
        commands,
        ..LnwOptions::default()
    });
    let output = lnw.run("DO: PRINT 1: UNTIL (1)\nMODE 1").output();
    assert!(output.starts_with(" 1 \nSyntax error in 20"), "{output}");
    let names: Vec<_> = LnwBasic::keywords().iter().map(|it| it.name).collect();
    assert!(LnwBasic::commands().all(|command| names.contains(&command)));
}

#[test]
fn a_for_runs_once_and_is_known_by_its_variable() {
    assert_eq!(run("FOR I=5 TO 1: PRINT I;: NEXT: PRINT I"), " 5  6 ");
    assert_eq!(
        run("FOR I=1 TO 2: FOR J=1 TO 9: PRINT J;: NEXT I"),
        " 1  1 "
    );
    assert_eq!(
        run("10 FOR I=1 TO 2: N=N+1: IF N<9000 THEN 10 ELSE PRINT N"),
        " 9000 "
    );
}

#[test]
fn numbers_are_floored_and_faults_stop_the_program() {
    assert_eq!(
        run("A%=-1.5: PRINT A%;CINT(2.9#);1.9 AND 3;1E-3;.5E+1"),
        "-2  2  1  1E-03  5 "
    );
    assert_eq!(run("PRINT 1/0: PRINT 2"), "Division by zero in 10");
    assert_eq!(
        ["X=PEEK(32768)", "X=1E39", "RESUME", "ERROR 99", "GOTO"].map(error_of),
        [6, 6, 19, 20, 8]
    );
}

#[test]
fn string_space_has_a_fixed_size() {
    assert_eq!(
        run("A$=STRING$(30,65): PRINT FRE(A$);: CLEAR 99: PRINT FRE(\"\")"),
        " 20  99 "
    );
    assert_eq!(error_of("A$=STRING$(51,65)"), 14);
    assert_eq!(run("M=0: M=MEM: DIM A%(9): PRINT M-MEM"), " 28 ");
}

#[test]
fn a_handler_that_gives_up_reports_the_first_error() {
    assert_eq!(
        run("ON ERROR GOTO 30\nOPEN\"I\",1,\"NONE\"\nON ERROR GOTO 0"),
        "File not found in 20"
    );
}

#[test]
fn input_asks_for_what_is_missing_and_keeps_what_is_not_given() {
    let lnw = Lnw80::booted().run("C=7: INPUT\"N\";A,B: INPUT C: PRINT A;B;C");
    assert_eq!(
        lnw.enter("X\n1\n2,3\n").output(),
        "X\n?REDO\nN? 1\n?? 2,3\n?Extra ignored\n? \n 1  2  7 "
    );
}

#[test]
fn print_has_zones_of_16_and_can_start_at_any_cell() {
    let lnw = Lnw80::booted()
        .run("CLS: PRINT@130,1,\"A\";TAB(20);\"B\";TAB(3);USING\"% %#.#[[[[\";\"WXYZ\";50");
    assert_eq!(lnw.row(3), "   1            A   BWXY0.5E+02");
}

#[test]
fn a_program_lists_as_it_was_typed_and_edits_by_single_keys() {
    let lnw = Lnw80::booted().enter("10 ifa=1then?\"go\"else go to 5'why\nLIST");
    assert!(
        lnw.output()
            .ends_with("\n10 IFA=1THENPRINT\"go\"ELSE GOTO 5'why")
    );
    let lnw = lnw.enter("10 PRINT 2+\nEDIT 10\nS2C7X3\nRUN");
    assert!(lnw.output().ends_with(">RUN\n 10 "), "{}", lnw.output());
}

#[test]
fn a_syntax_error_opens_the_editor() {
    let lnw = Lnw80::booted().run("PRNT 5").enter("2 II\nRUN");
    assert!(lnw.output().ends_with(" 5 "), "{}", lnw.output());
}

#[test]
fn the_clock_runs_from_the_machines_date_and_can_be_poked() {
    let lnw = Lnw80::booted().run("PRINT TIME$: POKE 16449,59: POKE 16450,59: POKE 16451,23");
    assert_eq!(lnw.output(), "06/01/85 12:00:00");
    assert_eq!(
        lnw.wait(Time::from_secs(3)).enter("?TIME$").reply(),
        "06/02/85 00:00:02"
    );
}

#[test]
fn ahls_benchmark_takes_a_model_is_time_and_has_its_error() {
    let program = "FOR N=1 TO 100: A=N
        FOR I=1 TO 10: A=SQR(A): R=R+RND(0): NEXT I
        FOR I=1 TO 10: A=A[2: R=R+RND(0): NEXT I
        S=S+A: NEXT N: PRINT ABS(1010-S/5)";
    let lnw = Lnw80::booted().at_speed(Speed::new(1.774 / 4.0).unwrap());
    let lnw = lnw.start(program).wait(Time::from_secs(100)).settle();
    let seconds = lnw.machine.clock().now().as_nanos() / 1_000_000_000;
    assert_eq!((lnw.output(), seconds), (" .0338745 ".into(), 139));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_poke_and_no_statement_keeps_reset_from_working(
        pokes in prop::collection::vec((0x4000..0x4130_u16, any::<u8>()), 0..6),
        words in prop::collection::vec((any::<prop::sample::Index>(), prop::collection::vec(-2..300_i16, 0..6)), 1..12),
    ) {
        let keywords = LnwBasic::keywords();
        let pokes = pokes.iter().map(|(at, byte)| format!("POKE {at},{byte}\n"));
        let statements = words.iter().map(|(word, numbers)| {
            let numbers: Vec<_> = numbers.iter().map(i16::to_string).collect();
            format!("{} {}\n", word.get(&keywords).name, numbers.join(","))
        });
        let rest: String = pokes.chain(statements).collect();
        let program = format!("ON ERROR GOTO 20: DIM A%(99): GOTO 30\nRESUME NEXT\n{rest}");
        let lnw = Lnw80::booted().at_speed(Speed::AUTHENTIC).start(&program);
        let lnw = lnw.wait(Time::from_secs(2)).reset().enter("?6*7");
        prop_assert_eq!(lnw.reply(), " 42 ");
    }
}
