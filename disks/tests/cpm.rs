//! The CP/M file system, against cpmtools and against damage.

use std::fs;
use std::path::Path;
use std::process::Command;

use disks::{FileError, Floppy, Format, Name, NameRules, Stamp};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn path(name: &str) -> [Name; 1] {
    [name.parse().unwrap()]
}

fn bytes(length: usize) -> Vec<u8> {
    (0..length).map(|index| (index % 251) as u8).collect()
}

fn cpmtools(folder: &Path, tool: &str, format: Format, arguments: &[&str]) {
    let mut command = Command::new(tool);
    command.current_dir(folder);
    command.args(["-f", &format.to_string()]).args(arguments);
    let output = command.output().expect("cpmtools is installed");
    assert!(output.status.success(), "{output:?}");
}

#[test]
fn cpmtools_reads_what_we_write_and_we_read_what_it_writes() {
    for format in Format::APPLE {
        let folder = tempfile::tempdir().unwrap();
        let (folder, mut floppy) = (folder.path(), Floppy::blank(format));
        let (ours, theirs) = (bytes(40_960), bytes(16_384 + 128));
        let mut files = floppy.files().unwrap();
        files
            .replace(&path("OURS.DAT"), &ours, Stamp::NONE)
            .unwrap();
        drop(files);
        fs::write(folder.join("image"), floppy.image()).unwrap();
        fs::write(folder.join("in"), &theirs).unwrap();
        cpmtools(folder, "fsck.cpm", format, &["-n", "image"]);
        cpmtools(folder, "cpmcp", format, &["image", "0:ours.dat", "out"]);
        cpmtools(folder, "cpmcp", format, &["image", "in", "0:theirs"]);
        assert_eq!(fs::read(folder.join("out")).unwrap(), ours);

        let image = fs::read(folder.join("image")).unwrap();
        let mut floppy = Floppy::from_file(image, format.extension()).unwrap();
        assert_eq!(
            floppy.files().unwrap().read_all(&path("THEIRS")),
            Ok(theirs)
        );
    }
}

#[test]
fn a_file_that_does_not_fit_leaves_the_old_one() {
    let mut floppy = Floppy::blank(Format::APPLE[0]);
    let (mut files, name) = (floppy.files().unwrap(), path("A"));
    files
        .replace(&name, &bytes(126 << 10), Stamp::NONE)
        .unwrap();
    let refused = files.replace(&name, &[0; 127 << 10], Stamp::NONE);
    assert_eq!(refused, Err(FileError::DiskFull));
    assert_eq!(files.read_all(&name), Ok(bytes(126 << 10)));
}

#[test]
fn a_far_record_takes_one_block_and_the_gap_reads_as_zeros() {
    let mut floppy = Floppy::blank(Format::APPLE[0]);
    let (mut files, name) = (floppy.files().unwrap(), path("A"));
    files.replace(&name, b"TEXT", Stamp::NONE).unwrap();
    files.write(&name, 1 << 20, b"FAR", Stamp::NONE).unwrap();
    assert_eq!(files.space().unwrap().free, 124 << 10);
    assert_eq!(files.entry(&name).unwrap().size, (1 << 20) + 128);
    assert_eq!(files.read(&name, 126, 4).unwrap(), b"\x1A\x1A\0\0");
    assert_eq!(files.read(&name, (1 << 20) - 1, 4).unwrap(), b"\0FAR");
}

#[test]
fn the_disk_of_another_system_is_refused() {
    let mut floppy = Floppy::from_file(vec![0; Format::APPLE[0].size()], "dsk").unwrap();
    assert_eq!(floppy.files().err(), Some(FileError::NotCpm));
}

#[test]
fn a_file_in_the_system_tracks_of_a_data_disk_is_read() {
    let mut image = Floppy::blank(Format::APPLE[0]).image().to_vec();
    let blocks: Vec<u8> = (128..140).chain([0; 4]).collect();
    image[3 * 4096..][..32].copy_from_slice(&[&b"\0A          \0\0\0\x60"[..], &blocks].concat());
    for track in 0..3 {
        image[track * 4096..][..4096].fill(track as u8);
    }
    let mut floppy = Floppy::from_file(image, "do").unwrap();
    let expected = [[0; 4096], [1; 4096], [2; 4096]].concat();
    assert!(floppy.files().unwrap().read_all(&path("A")) == Ok(expected));
}

#[test]
fn cpmtools_reads_a_name_that_dos_forbids() {
    let (folder, format) = (tempfile::tempdir().unwrap(), Format::APPLE[0]);
    let (mut floppy, name) = (
        Floppy::blank(format),
        NameRules::Cpm.name(b"a+b.bas").unwrap(),
    );
    (floppy
        .files()
        .unwrap()
        .replace(&[name], &bytes(256), Stamp::NONE))
    .unwrap();
    fs::write(folder.path().join("image"), floppy.image()).unwrap();
    cpmtools(
        folder.path(),
        "cpmcp",
        format,
        &["image", "0:a+b.bas", "out"],
    );
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), bytes(256));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_entry_gives_errors_and_no_panic(damage: [u8; 20], offset: u32) {
        const FIRST_ENTRY: usize = 3 * 4096;
        let mut image = Floppy::blank(Format::APPLE[0]).image().to_vec();
        image[FIRST_ENTRY..][..32].copy_from_slice(&[&b"\0A          "[..], &damage].concat());
        let mut floppy = Floppy::from_file(image, "do").unwrap();
        let (mut files, name) = (floppy.files().unwrap(), path("A"));
        let _ = (files.read_all(&name), files.write(&name, offset >> 8, &[1; 300], Stamp::NONE));
        prop_assert_eq!(files.remove(&name), Ok(()));
        prop_assert_eq!(files.space().unwrap().free, 126 << 10);
    }
}
