//! TRSDOS in each kind of image.

use disks::{FileError, Floppy, Format, Name, Place, Sectors, Stamp};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const GRANULE: usize = 1280;

fn path(name: &str) -> [Name; 1] {
    [name.parse().unwrap()]
}

fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8).collect()
}

fn directory_sector(floppy: &mut Floppy, sector: u8) -> [u8; 256] {
    let (cylinder, head) = (17, 0);
    let place = Place {
        cylinder,
        head,
        sector,
    };
    { floppy }.read_sector(place).unwrap()
}

#[test]
fn each_image_is_known_by_its_bytes_and_keeps_a_files_exact_length() {
    for format in Format::TRS {
        let mut floppy = Floppy::blank(format);
        let file = pattern(3001);
        let written = floppy
            .files()
            .unwrap()
            .replace(&path("A.DAT"), &file, Stamp::NONE);
        assert_eq!((written, floppy.image().len()), (Ok(()), format.size()));

        let mut again = Floppy::from_file(floppy.image().to_vec(), "dsk").unwrap();
        assert_eq!(again.container(), floppy.container());
        assert_eq!(again.geometry(), floppy.geometry());
        assert_eq!(again.files().unwrap().read_all(&path("A.DAT")), Ok(file));
    }
}

#[test]
fn a_blank_disk_has_the_hashes_and_granules_that_trsdos_gives_its_own_files() {
    let mut floppy = Floppy::blank(Format::TRS[0]);
    assert_eq!(directory_sector(&mut floppy, 1)[..3], [0xA2, 0xC4, 0]);
    assert_eq!(floppy.files().unwrap().list(&[]), Ok(Vec::new()));
    let table = directory_sector(&mut floppy, 0);
    assert_eq!(
        [0, 1, 17, 35].map(|track| table[track]),
        [0xFD, 0xFC, 0xFF, 0xFF]
    );
    assert_eq!(
        floppy.files().unwrap().space().unwrap().free as usize,
        67 * GRANULE
    );
}

#[test]
fn files_that_grow_in_turn_take_further_entries_and_give_them_back() {
    let mut floppy = Floppy::blank(Format::TRS[1]);
    let before = [0, 1].map(|sector| directory_sector(&mut floppy, sector));
    let (mut files, whole) = (floppy.files().unwrap(), pattern(20 * GRANULE));
    let names = ["A", "B"].map(path);
    for name in &names {
        files.replace(name, &[], Stamp::NONE).unwrap();
    }
    for (at, part) in (0..).step_by(GRANULE).zip(whole.chunks(GRANULE)) {
        for name in &names {
            files.write(name, at, part, Stamp::NONE).unwrap();
        }
    }
    files.rename(&names[1], &path("C")).unwrap();
    for name in ["A", "C"].map(path) {
        assert_eq!(files.read_all(&name).unwrap(), whole);
        files.remove(&name).unwrap();
    }
    drop(files);
    assert_eq!(
        [0, 1].map(|sector| directory_sector(&mut floppy, sector)),
        before
    );
}

#[test]
fn what_does_not_fit_changes_nothing() {
    let mut floppy = Floppy::blank(Format::TRS[0]);
    let (mut files, name) = (floppy.files().unwrap(), path("A"));
    files.replace(&name, b"old", Stamp::NONE).unwrap();
    let too_much = pattern(68 * GRANULE);
    assert_eq!(
        files.replace(&name, &too_much, Stamp::NONE),
        Err(FileError::DiskFull)
    );
    assert_eq!(
        files.write(&name, u32::MAX, b"x", Stamp::NONE),
        Err(FileError::DiskFull)
    );
    assert_eq!(files.read_all(&name).unwrap(), b"old");
    assert_eq!(files.remove(&path("DIR.SYS")), Err(FileError::AccessDenied));
}

#[test]
fn a_dmk_has_the_checksums_of_a_real_track() {
    let image = Floppy::blank(Format::TRS[2]).image().to_vec();
    let first = 16 + usize::from(u16::from_le_bytes([image[16], image[17]]));
    let id: Vec<u8> = image[first..].iter().step_by(2).take(7).copied().collect();
    assert_eq!(id, [0xFE, 0, 0, 0, 1, 0xF1, 0xD3]);
}

#[test]
fn an_image_can_say_that_it_is_protected() {
    for (format, at, flag) in [(Format::TRS[1], 8703, 0), (Format::TRS[2], 0, 0xFF)] {
        let mut image = Floppy::blank(format).image().to_vec();
        image[at] = flag;
        assert!(Floppy::from_image(image).unwrap().is_write_protected());
    }
}

#[test]
fn a_jv3_has_further_sectors_in_a_second_table() {
    let mut image = Floppy::blank(Format::TRS[1]).image().to_vec();
    image.resize(8704 + 2901 * 256, 0);
    let mut table = vec![0xFF; 8704];
    table[..3].copy_from_slice(&[40, 0, 0]);
    image.extend([table, pattern(256)].concat());
    let place = Place {
        cylinder: 40,
        head: 0,
        sector: 0,
    };
    let sector: [u8; 256] = (&mut Floppy::from_image(image).unwrap())
        .read_sector(place)
        .unwrap();
    assert_eq!(sector[..], pattern(256));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_directory_never_gives_more_than_a_file_claims(
        damage in prop::collection::vec((0..2560_usize, any::<u8>()), 1..200),
    ) {
        let mut floppy = Floppy::blank(Format::TRS[0]);
        floppy.files().unwrap().replace(&path("A"), &pattern(9000), Stamp::NONE).unwrap();
        let mut image = floppy.image().to_vec();
        for (at, byte) in damage {
            image[17 * 2560 + at] = byte;
        }
        let mut floppy = Floppy::from_image(image).unwrap();
        if let Ok(mut files) = floppy.files() {
            for entry in files.list(&[]).unwrap() {
                let (path, size) = ([entry.name], files.entry(&[entry.name]).unwrap().size);
                let read = files.read_all(&path).unwrap_or_default();
                prop_assert!(read.len() <= size as usize);
                let _ = files.write(&path, 100, b"x", Stamp::NONE);
            }
        }
    }
}
