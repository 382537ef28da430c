//! Whatever a program does, the host goes on and a reset works.

use beige_tests::{St, strokes};
use emu_core::{Machine, Speed, Time};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::machine_code::load;

const SETTING: &str =
    "ON ERROR GOSUB h\nDIM a(3,3),b%(300),c$(3)\ns$=\"abc\"\nOPEN \"R\",#1,\"F\",8";
const HANDLER: &str = "l:\nPROCEDURE h\nON ERROR GOSUB h\nRESUME NEXT\nRETURN";

/// Opcodes that call the system, or that keep random code going a little longer.
const CALLS: &[u16] = &[
    0x4E41, 0x4E42, 0x4E4D, 0x4E4E, 0x3F3C, 0x7073, 0x4E71, 0x46FC,
];
const EDGES: &[i32] = &[
    0,
    1,
    2,
    3,
    -1,
    9,
    300,
    0x7FFF,
    -0x8000,
    0x1_0000,
    0x3F_FFFE,
    0xFF_8201,
    i32::MIN,
    i32::MAX,
];

fn random_word() -> impl Strategy<Value = u16> {
    prop_oneof![any::<u16>(), select(CALLS), 0xA000..0xA010_u16, 0..90_u16]
}

/// A call of the system with any number and arguments, or a change to what the calls rely on.
fn system_call() -> impl Strategy<Value = String> {
    let values = prop::collection::vec((select(EDGES), any::<bool>()), 12);
    (0..5, 0..132, values).prop_map(|(kind, number, values)| {
        let argument = |(value, is_long): &(i32, bool)| {
            format!(",{}{value}", ["", "L:"][usize::from(*is_long)])
        };
        let (arguments, value) = (
            values.iter().map(argument).collect::<String>(),
            |at: usize| values[at].0,
        );
        let element = |at| {
            format!(
                "INTIN({at})={}\nPTSIN({at})={}\n",
                value(at),
                value(11 - at)
            )
        };
        match kind {
            0 => format!("~GEMDOS({}{arguments})", number % 88),
            1 => format!(
                "~BIOS({}{arguments})\n~XBIOS({}{arguments})",
                number % 12,
                number % 42
            ),
            2 => format!(
                "{{L~A-{}}}={}\nATEXT 0,0,{},\"a\"",
                4 * number - 120,
                value(0),
                value(1)
            ),
            _ => format!(
                "{}{{CONTRL+14}}={}\n{{CONTRL+18}}={}\nVDISYS {},{},{},{}",
                (0..8).map(element).collect::<String>(),
                value(8),
                value(9),
                if kind == 3 { number } else { number % 40 },
                value(10) % 64,
                value(11) % 64,
                number % 20,
            ),
        }
    })
}

fn survives(program: &str) -> bool {
    let mut st = St::booted()
        .at_speed(Speed::new(4.0).unwrap())
        .start(program);
    st.machine.type_keys(&strokes("1\n2\n"));
    let mut st = st.wait(Time::from_millis(150));
    st.machine.stop_typing();
    st.reset().run("PRINT 1").output() == "1"
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(68_000), failure_persistence: None, max_shrink_iters: 100, cases: 40, ..ProptestConfig::default() })]

    #[test]
    fn any_words_run_as_code(words in prop::collection::vec(random_word(), 100)) {
        let code: String = words.iter().map(|word| format!("{word:04X}")).collect();
        let calls = "FOR i%=0 TO 198 STEP 6\nr%=c%+i%\n~C:r%(L:c%)\n~XBIOS(38,L:r%)\nNEXT i%";
        let program = format!("{SETTING}\n{}\n{calls}\n{HANDLER}", load(&code).replace(" : ", "\n"));
        prop_assert!(survives(&program));
    }

    #[test]
    fn any_call_of_the_system_takes_any_arguments(calls in prop::collection::vec(system_call(), 20)) {
        let program = format!("{SETTING}\n{}\n{HANDLER}", calls.join("\n"));
        prop_assert!(survives(&program));
    }
}

#[test]
fn a_serial_line_at_its_slowest_costs_only_the_guests_time() {
    let slowest = "SPOKE &HFFFA25,0\nSPOKE &HFFFA1D,&H57";
    let program = format!("{slowest}\nOPEN \"O\",#1,\"AUX:\"\nPRINT #1,STRING$(9000,\"x\");");
    let st = St::booted().start(&program).wait(Time::from_millis(50));
    // At one baud a byte takes ten seconds. The last two are still in the chip.
    let sent = st.machine.clock().now();
    assert!((Time::from_secs(89_970)..Time::from_secs(90_000)).contains(&sent));
    assert_eq!(st.reset().run("PRINT 1").output(), "1");
}
