//! The printer, the spooler and the serial port.

use beige_tests::{Lnw80, strokes};
use emu_core::{Input, Machine, Output, Parity, SerialInput, SerialOutput, Time};

use crate::error_of;

/// What has gone to the printer, and what down the serial line.
fn sent(lnw: &mut Lnw80) -> [String; 2] {
    let mut texts = [Vec::new(), Vec::new()];
    for output in lnw.machine.take_output() {
        match output {
            Output::Printer { bytes, .. } => texts[0].extend(bytes),
            Output::Serial {
                event: SerialOutput::Bytes(bytes),
                ..
            } => texts[1].extend(bytes),
            Output::Serial { .. } => {}
        }
    }
    texts.map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn llist_prints_the_lines_that_auto_has_numbered() {
    let mut lnw = Lnw80::booted().enter("AUTO 5,2\nA=1\nB=2\n\x01LLIST");
    assert_eq!(sent(&mut lnw)[0], "5 A=1\r7 B=2\r");
}

#[test]
fn pon_copies_the_screen_to_the_printer_until_poff() {
    let mut lnw = Lnw80::booted().run("LPRINT 1,2: PON: PRINT \"TEST\": POFF: PRINT \"NOT\"");
    assert_eq!(sent(&mut lnw)[0], " 1               2 \rTEST\r");
    assert_eq!(lnw.output(), "TEST\nNOT");
}

#[test]
fn spoolon_takes_the_printers_output_until_spooloff() {
    let mut lnw = Lnw80::booted().run(
        "SPOOLON\"T/HLD.SECRET:0\": PON: PRINT \"A\": POFF: LPRINT \"B\": SPOOLOFF: LPRINT \"C\"",
    );
    assert_eq!(
        (lnw.file("T.HLD"), &*sent(&mut lnw)[0]),
        (b"A\rB\r".into(), "C\r")
    );
    assert_eq!(
        ["SPOOLON\"A\": SPOOLON\"B\"", "SPOOLON\"A:2\""].map(error_of),
        [5, 5]
    );
}

#[test]
fn despool_prints_while_basic_goes_on_and_obeys_its_keys() {
    let lnw = Lnw80::booted().with_file("T.TXT", "X".repeat(2000));
    let mut lnw = lnw
        .start("DESPOOL\"T/TXT\": PRINT \"ON\"")
        .wait(Time::from_secs(1));
    assert_eq!((lnw.output(), sent(&mut lnw)[0].len()), ("ON".into(), 160));
    for (key, goes_on) in [("\x13", false), ("\x11", true), ("\x03", false)] {
        lnw.machine.type_keys(&strokes(key));
        lnw = lnw.wait(Time::from_millis(100));
        sent(&mut lnw);
        lnw = lnw.wait(Time::from_secs(1));
        assert_eq!(!sent(&mut lnw)[0].is_empty(), goes_on, "{key:?}");
    }
    let mut lnw = lnw.with_file("S.TXT", "SERIAL").run("DESPOOL\"S/TXT\",S");
    assert_eq!(sent(&mut lnw), ["", "SERIAL"]);
    assert_eq!(
        [
            "SAVE\"P\": DESPOOL\"P\"",
            "SPOOLON\"A\": LPRINT: SPOOLOFF: DESPOOL\"A\": DESPOOL\"A\""
        ]
        .map(error_of),
        [5, 5]
    );
}

#[test]
fn rsout_sends_the_printers_output_down_the_line() {
    let mut lnw = Lnw80::booted().run("RSOUT: LPRINT \"HELLO\": RSOUT,R: LPRINT \"PAPER\"");
    assert_eq!(sent(&mut lnw), ["PAPER\r", "HELLO\r"]);
}

#[test]
fn rsin_takes_keys_from_the_line() {
    let event = SerialInput::Bytes(b"USER ID?\rMORE\r".into());
    let lnw = Lnw80::booted().start("RSIN: LINE INPUT A$: RSIN,R: PRINT LEN(A$): LINE INPUT A$");
    let lnw = lnw.input(Input::Serial { number: 0, event }).settle();
    assert_eq!(lnw.wait(Time::from_secs(1)).output(), "USER ID?\n 8 ");
}

#[test]
fn rs232_asks_five_questions_and_sets_the_port() {
    let mut lnw = Lnw80::booted().run("RS232");
    assert_eq!(
        lnw.output(),
        "RS-232-C INITIALIZATION\nBAUD RATE (0=110, 1=134.5, 2=300*) |2|? "
    );
    lnw = lnw.enter("0\n\n2\n9\n6\n0");
    assert!(
        lnw.output()
            .contains("|0|? \nSTOP BITS (1*, 2) |1|? 2\nWORD LENGTH (5, 6, 7*, 8) |7|? 9")
    );
    let framing = lnw
        .machine
        .take_output()
        .into_iter()
        .rev()
        .find_map(|output| match output {
            Output::Serial {
                event: SerialOutput::Framing(it),
                ..
            } => Some((it.baud, it.data_bits, it.parity, it.stop_bits)),
            _ => None,
        });
    assert_eq!(framing, Some((110, 6, Parity::Odd, 2)));
}
