//! Images with bad sectors or an unusual layout, and containers that Beige cannot read.

use super::{MACHINES, Machine, Shell, run_on, with_program, zip};

const LNW80: Machine = MACHINES[2];
const JV3_DATA: usize = 2901 * 3 + 1;

fn find(image: &[u8], bytes: &[u8]) -> usize {
    image
        .windows(bytes.len())
        .position(|it| it == bytes)
        .unwrap()
}

#[test]
fn a_bad_sector_is_an_error_until_it_is_written_anew() {
    for (format, image) in [LNW80.images[1], LNW80.images[2]] {
        let shell = with_program(LNW80);
        shell.write("BAD.BAS", "10 PRINT 99\r");
        shell.make_image((format, image), &["BAD.BAS", "P.BAS"]);
        let mut bytes = shell.read(image);
        let at = match format {
            "jv3" => (find(&bytes, b"99\r") - JV3_DATA) / 256 * 3 + 2,
            _ => find(&bytes, b"9999\r\r"),
        };
        bytes[at] ^= 0x08;
        shell.write(image, bytes);
        assert_eq!(run_on(&shell, LNW80, image), "42");
        for cause in [
            "has a bad one",
            "checksum is wrong: track 0 side 0 sector 5",
        ] {
            shell.assert_refuses(&format!("disk get {image} BAD.BAS out"), cause);
        }
        let options = format!("--drive 1={image}");
        let ran = LNW80.enter(&shell, &options, "RUN \"BAD/BAS:1\"\n");
        assert!(
            ran.says("DOS error (the disk lacks a sector or has a bad") && !ran.says(" 99"),
            "{ran:?}"
        );
        LNW80.enter(&shell, &options, "10 END\nSAVE \"BAD/BAS:1\"\n");
        let copied = shell.beige(&format!("disk get {image} BAD.BAS out"));
        assert_eq!((copied.status, &*copied.errors), (0, ""));
    }
}

#[test]
fn a_two_sided_disk_of_ldos_is_read_and_written_on_both_sides() {
    let sector = |cylinder: usize, number: usize| JV3_DATA + (cylinder * 20 + number) * 256;
    let entries =
        (0..35).flat_map(|track| (0..20).flat_map(move |at| [track, at % 10, at / 10 * 0x10]));
    let mut image: Vec<u8> = entries.collect();
    image.resize(JV3_DATA, 0xFF);
    image.resize(sector(35, 0), 0);
    let mut put = |at: usize, bytes: &[u8]| image[at..][..bytes.len()].copy_from_slice(bytes);
    let entry = |name: &[u8; 11], sectors: u8, run: [u8; 2]| {
        [
            &[0x10, 0, 0, 0, 0],
            &name[..],
            &[0; 4],
            &[sectors, 0],
            &run,
            &[0xFF; 8],
        ]
        .concat()
    };
    put(sector(0, 0), &[0, 0xFE, 17]);
    // P starts in the second granule of cylinder 1, fills side 1, and ends in cylinder 2.
    let mut table = [0xFF; 256];
    table[..35].fill(0xF0);
    (table[0], table[1], table[2], table[17], table[0xCD]) = (0xF1, 0xFE, 0xF1, 0xFF, 0xA1);
    put(sector(17, 0), &table);
    put(sector(17, 2), &entry(b"BOOT    SYS", 5, [0, 0]));
    put(sector(17, 12), &entry(b"P       BAS", 20, [1, 0x23]));
    let lines = (1..80).map(|number| format!("{:63}\r", format!("{number} A=A+{number}")));
    let program: String = lines
        .chain([format!("{:63}\r", "99 PRINT A-3118")])
        .collect();
    put(sector(1, 5), program.as_bytes());

    let shell = Shell::with(&[]);
    shell.write("d.dsk", &image);
    assert_eq!(run_on(&shell, LNW80, "d.dsk"), "42");
    LNW80.enter(
        &shell,
        "--drive 1=d.dsk",
        "LOAD \"P/BAS:1\"\nSAVE \"Q/BAS:1\",A\nKILL \"P/BAS:1\"\n",
    );
    assert_eq!(shell.output("run --drive 1=d.dsk Q/BAS:1").trim(), "42");
    assert_eq!(shell.read("d.dsk")[sector(17, 0)], 0xFF);
    shell.output("disk rm d.dsk Q.BAS");
    assert_eq!(
        shell.read("d.dsk")[sector(17, 0)..][..3],
        [0xF1, 0xF0, 0xF0]
    );
}

#[test]
fn a_disk_whose_layout_is_in_doubt_runs_but_is_protected_and_says_why() {
    for machine in [MACHINES[0], MACHINES[3]] {
        let (shell, (format, image)) = (with_program(machine), machine.images[0]);
        shell.make_image((format, image), &[&machine.file("P")]);
        let mut bytes = shell.read(image);
        bytes[512..1024].fill(0);
        shell.write(image, &bytes);
        assert_eq!(run_on(&shell, machine, image), "42");
        let options = format!("--drive {}={image}", machine.drive);
        let ran = machine.enter(&shell, &options, &machine.save(&machine.on_disk("X")));
        assert!(
            ran.says(machine.protected) && ran.says("first allocation table"),
            "{ran:?}"
        );
        assert!(shell.read(image) == bytes);
    }
}

#[test]
fn a_container_that_cannot_be_read_is_named_whatever_its_extension_and_is_not_changed() {
    let shell = with_program(MACHINES[0]);
    let nibbles = [&[0xFF; 40][..], &[0xD5, 0xAA, 0x96], &[0x96; 6613]].concat();
    for (kind, start) in [
        ("an HFE", &b"HXCPICFE\0"[..]),
        ("an IMD", b"IMD 1.18: 01/02/2003 04:05:06\r\n\x1A\x05"),
        ("a TD0", b"td\0\x07\x15"),
        ("a WOZ", b"WOZ2\xFF\n\r\n"),
        ("a NIB", &nibbles),
        ("a 2MG", b"2IMGXGS!\x40\0"),
        ("an STX", b"RSY\0\x03\0"),
        ("a DIM", b"BB\0\0\0\0\x01\0\x09\0"),
        ("an Amstrad CPC's DSK", b"EXTENDED CPC DSK File\r\n"),
        ("a gzip", b"\x1F\x8B\x08\0"),
        ("a WAV", b"RIFF\0\0\0\0WAVEfmt "),
    ] {
        // As long as an Apple's disk, and so a disk by its size alone.
        let mut bytes = start.to_vec();
        bytes.resize(143_360, 0xE5);
        shell.write("in.zip", zip(&[("README", b""), ("x.bin", &bytes)]));
        let cause = format!("it is {kind}");
        shell.assert_refuses("list in.zip", &cause);
        for name in ["x.dsk", "x.bas", "x.zip", "x"] {
            shell.write(name, &bytes);
            for command in ["run @", "list @", "run --drive B=@", "disk put @ P.BAS"] {
                shell.assert_refuses(&command.replace('@', name), &cause);
            }
            assert!(shell.read(name) == bytes);
        }
    }
}

#[test]
fn a_wav_is_named_when_it_is_loaded_and_is_not_recorded_on() {
    let (shell, wav) = (Shell::with(&[]), b"RIFF\0\0\0\0WAVEfmt ");
    for machine in MACHINES {
        shell.write(&machine.file("T"), wav);
        let keys = format!("RUN \"{}\"\n", machine.in_folder("T"));
        assert!(machine.enter(&shell, "", &keys).says("it is a WAV"));
    }
    shell.write("TAPE.CAS", wav);
    assert!(LNW80.enter(&shell, "", "PRINT#-1,5\n").says("it is a WAV"));
    assert_eq!(shell.read("TAPE.CAS"), wav);
}

#[test]
fn a_listing_that_starts_like_a_container_is_a_listing() {
    let shell = Shell::with(&[
        ("A.BAS", "2IMG=5:PRINT IMG\n"),
        ("B.LST", "BB=5\nPRINT BB\n"),
    ]);
    for name in ["A.BAS", "B.LST"] {
        assert_eq!(shell.output(&format!("run {name}")).trim(), "5");
    }
}
