//! Disks and tapes.

use basic_rom::LnwBasic;
use beige_tests::Lnw80;
use disks::{Floppy, Format};
use emu_core::Machine;

use crate::machine_code::EXCLAIM;

#[test]
fn files_go_through_the_controller_into_each_kind_of_image() {
    for format in Format::TRS {
        let lnw = Lnw80::booted().with_disk(2, Floppy::blank(format)).run(
            "OPEN\"O\",1,\"A/TXT:2\": FOR I=1 TO 500: PRINT#1,I: NEXT: CLOSE
             OPEN\"E\",1,\"A/TXT\": PRINT#1,\"END\";: CLOSE: OPEN\"I\",1,\"A/TXT\"
             FOR I=1 TO 500: INPUT#1,N: S=S+N: NEXT: INPUT#1,A$: PRINT S;A$;EOF(1);LOF(1)",
        );
        assert_eq!(lnw.output(), " 125250 END-1  12 ");
        let mut disk = Floppy::from_image(lnw.machine.disk(2).unwrap().image().into()).unwrap();
        let file = disk
            .files()
            .unwrap()
            .read_all(&["A.TXT".parse().unwrap()])
            .unwrap();
        assert!(file.starts_with(b" 1 \r 2 \r") && file.ends_with(b" 500 \rEND"));
    }
}

#[test]
fn a_random_file_has_records_of_256_bytes_and_ends_with_its_last() {
    let program =
        "OPEN\"R\",1,\"R\": PUT 1,2: GET 1,1: PRINT EOF(1);: GET 1: PRINT EOF(1);LOC(1);LOF(1)";
    let lnw = Lnw80::booted().run(program);
    assert_eq!(
        (lnw.output(), lnw.file("R").len()),
        (" 0 -1  2  2 ".into(), 512)
    );
}

#[test]
fn a_drive_says_why_it_cannot_be_used() {
    let mut disk = Floppy::blank(Format::TRS[0]);
    disk.set_write_protected(true);
    let lnw = Lnw80::booted()
        .with_disk(1, disk)
        .enter("SAVE\"A:1\"\nSAVE\"A:2\"\nSAVE\"TOOLONGNAME\"");
    let messages: Vec<_> = lnw
        .output()
        .lines()
        .skip(1)
        .step_by(2)
        .map(String::from)
        .collect();
    assert_eq!(
        messages,
        [
            "Disk write protected",
            "DOS error (there is no disk in the drive)",
            "Bad file name"
        ]
    );
}

#[test]
fn programs_are_saved_as_tokens_or_as_text_and_listed_by_dir() {
    let lnw = Lnw80::booted()
        .enter("10 ?1\nSAVE\"T/BAS\"\nSAVE\"A\",A\nNEW\nRUN\"T\nKILL\"T/BAS\":CMD\"DIR\"");
    assert_eq!(lnw.file("A"), b"10 PRINT1\r");
    assert!(
        lnw.output()
            .ends_with(" 1 \n>KILL\"T/BAS\":CMD\"DIR\"\nDrive 0\nA"),
        "{}",
        lnw.output()
    );
    let tokens = LnwBasic::convert(b"10 ?1\n", false).unwrap();
    assert_eq!(
        (tokens[0], &tokens[3..]),
        (0xFF, &[10, 0, 0xB2, b'1', 0, 0, 0][..])
    );
    assert!(LnwBasic::recognizes(&tokens));
}

#[test]
fn csave_adds_to_a_tape_and_cload_finds_or_compares() {
    let lnw = Lnw80::booted()
        .enter("10 ?1\nCSAVE\"ONE\"\nCLOAD?\n10 ?2\nCSAVE\"TWO\"\nCLOAD?\"O\"\nCLOAD\"O\"\nRUN");
    assert_eq!(lnw.output().matches("BAD").count(), 1);
    assert!(lnw.output().ends_with(" 1 "));
    let tape = lnw.file("TWO.CAS");
    assert_eq!(tape[254..260], [0, 0xA5, 0xD3, 0xD3, 0xD3, b'T']);
    assert_eq!(LnwBasic::list(&tape).unwrap(), "10 PRINT2\n");
}

#[test]
fn data_goes_to_tape_and_comes_back() {
    let lnw = Lnw80::booted().run("PRINT#-1,1.5,\"AB\": PRINT#-1,2");
    let lnw = lnw.run("INPUT#-1,A,A$: INPUT#-1,B: PRINT A;A$;B: INPUT#-1,C");
    assert_eq!(
        lnw.output(),
        " 1.5 AB 2 \nBad file data (the tape has run out) in 10"
    );
}

#[test]
fn system_loads_machine_code_from_a_tape_whose_sums_are_right() {
    let tape = |sum| {
        [
            &[0, 0, 0xA5, 0x55][..],
            b"HELLO \x3C\x05\x00\x70",
            &EXCLAIM,
            &[sum, 0x78, 0x00, 0x70],
        ]
        .concat()
    };
    let lnw = Lnw80::booted()
        .with_file("H.CAS", tape(0xC5))
        .enter("SYSTEM\nHELLO\n/");
    assert!(lnw.output().ends_with("*? /\n!"), "{}", lnw.output());
    let lnw = lnw.with_file("H.CAS", tape(0)).enter("SYSTEM\nHELLO");
    assert!(
        lnw.output()
            .ends_with("File not found (no tape has it whole)")
    );
}

#[test]
fn an_array_that_would_end_past_the_last_address_is_out_of_range() {
    let lnw = Lnw80::booted().run("DIM A(12000)");
    assert_eq!(lnw.output(), "Subscript out of range in 10");
}

/// A tape's file: some bits of noise, and each recording after a leader.
fn tape(noise: &str, leader: (u8, u8), start_bit: &str, recordings: &[&[u8]]) -> Vec<u8> {
    let mut bits = noise.to_string();
    for recording in recordings {
        bits += &format!("{:08b}", leader.0).repeat(100);
        bits += &format!("{:08b}", leader.1);
        bits.extend(
            recording
                .iter()
                .map(|byte| format!("{start_bit}{byte:08b}")),
        );
        bits += noise;
    }
    bits += "0000000";
    let byte = |bits: &[u8; 8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit & 1);
    bits.as_bytes().as_chunks().0.iter().map(byte).collect()
}

#[test]
fn a_tape_loads_at_either_speed_and_from_any_bit() {
    let text = "10 INPUT#-1,A,B$:PRINT A;B$\n";
    let tokens = LnwBasic::convert(text.as_bytes(), false).unwrap();
    let program = [b"\xD3\xD3\xD3P", &tokens[1..]].concat();
    let code = [
        &b"\x55HELLO \x3C\x05\x00\x70"[..],
        &EXCLAIM,
        &[0xC5, 0x78, 0x00, 0x70],
    ]
    .concat();
    let (slow, fast) = ((0, 0xA5), (0x55, 0x7F));
    for (leader, start_bit) in [(slow, ""), (fast, "0"), (fast, "")] {
        for noise in ["", "1", "011", "10110111", "1101001110101"] {
            let file = tape(noise, leader, start_bit, &[&program, b" 42 ,OK\r", &code]);
            assert!(LnwBasic::recognizes(&file), "{leader:?} {noise}");
            assert_eq!(LnwBasic::list(&file).unwrap(), text);
            let lnw = Lnw80::booted().with_file("T.CAS", file);
            let output = lnw.enter("CLOAD\nRUN\nSYSTEM\nHELLO\n/").output();
            assert!(
                output.contains(" 42 OK") && output.ends_with('!'),
                "{leader:?} {noise}: {output}"
            );
        }
    }
}
