//! Images whose layout is loose: each is read rightly, and none is written where there is doubt.

use disks::{Doubt, FileError, Floppy, Format, Name, Stamp};

const SECTOR: usize = 512;
const ST_TABLE: usize = 5 * SECTOR;

fn path(name: &str) -> [Name; 1] {
    [name.parse().unwrap()]
}

fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 251) as u8).collect()
}

/// The image of a disk with a file A of this length added.
fn with_file(mut floppy: Floppy, length: usize) -> Vec<u8> {
    let mut files = floppy.files().unwrap();
    (files.replace(&path("A"), &pattern(length), Stamp::NONE)).unwrap();
    drop(files);
    floppy.image().to_vec()
}

/// Checks that A is read rightly, and that another file is added without harm or else refused.
#[track_caller]
fn check(image: &[u8], extension: &str, length: usize, doubt: Option<Doubt>) -> Vec<u8> {
    let mut floppy = Floppy::from_file(image.into(), extension).unwrap();
    assert_eq!(floppy.doubt(), doubt);
    floppy.set_write_protected(false);
    let mut files = floppy.files().unwrap();
    let written = files.replace(&path("B"), &[7; 9000], Stamp::NONE);
    assert_eq!(written.err(), doubt.map(|_| FileError::WriteProtected));
    assert!(files.read_all(&path("A")) == Ok(pattern(length)));
    drop(files);
    assert_eq!(floppy.image().len(), image.len());
    floppy.image().to_vec()
}

/// A blank disk of the ST's with one side of 80 tracks.
fn one_sided() -> Floppy {
    let mut image = Floppy::blank(Format::ST[0]).image()[..720 * SECTOR].to_vec();
    image[19..21].copy_from_slice(&720_u16.to_le_bytes());
    image[26] = 1;
    Floppy::from_image(image).unwrap()
}

/// An image with some filler after each track of nine sectors.
fn spread(image: &[u8], filler: &[u8]) -> Vec<u8> {
    let tracks = image.chunks(9 * SECTOR);
    tracks.flat_map(|track| [track, filler].concat()).collect()
}

#[test]
fn a_boot_sector_with_no_reserved_sectors_no_tables_or_no_fields_is_understood() {
    for format in [Format::ST[0], Format::PC[4], Format::PC[5]] {
        for zeroed in [14..16, 16..17, 0..SECTOR] {
            let mut image = with_file(Floppy::blank(format), 30_000);
            image[zeroed].fill(0);
            check(&image, "st", 30_000, None);
        }
    }
}

#[test]
fn a_disk_whose_format_is_only_guessed_is_not_written() {
    let mut image = with_file(one_sided(), 30_000);
    image[..SECTOR].fill(0);
    assert_eq!(
        Floppy::from_image(image).unwrap().doubt(),
        Some(Doubt::Geometry)
    );
}

#[test]
fn a_disk_imaged_with_more_sides_or_sectors_than_it_uses_is_read_and_written_in_place() {
    let image = with_file(one_sided(), 30_000);
    let expected = check(&image, "st", 30_000, None);
    for filler in [
        vec![0; 9 * SECTOR],
        vec![0xE5; 9 * SECTOR],
        pattern(9 * SECTOR),
        vec![0; SECTOR],
    ] {
        let written = check(&spread(&image, &filler), "st", 30_000, None);
        assert!(written == spread(&expected, &filler));
    }
    let padded = |image: &[u8]| [image, &[0; 720 * SECTOR]].concat();
    assert!(check(&padded(&image), "st", 30_000, None) == padded(&expected));
}

#[test]
fn a_blank_disk_that_could_be_padded_or_have_two_sides_is_not_written() {
    let floppy = Floppy::from_image(spread(one_sided().image(), &[0; 9 * SECTOR])).unwrap();
    assert!(floppy.is_write_protected());
}

#[test]
fn of_two_tables_that_differ_the_one_that_fits_the_directory_is_read() {
    let image = with_file(Floppy::blank(Format::ST[0]), 30_000);
    let with = |at: usize, bytes: &[u8]| [&image[..at], bytes, &image[at + bytes.len()..]].concat();
    let garbled = with(SECTOR + 3, &[0x11; 60]);
    check(&garbled, "st", 30_000, Some(Doubt::FirstTable));
    check(
        &with(SECTOR, &[0; ST_TABLE]),
        "st",
        30_000,
        Some(Doubt::FirstTable),
    );
    check(&with(SECTOR + ST_TABLE, &[0; ST_TABLE]), "st", 30_000, None);
    check(
        &with(SECTOR + ST_TABLE + 600, &[0xFF; 3]),
        "st",
        30_000,
        Some(Doubt::Tables),
    );
}

#[test]
fn the_order_of_an_apples_sectors_is_told_by_its_files() {
    for format in Format::APPLE {
        for length in [128, 1024, 2048, 40_960] {
            let image = with_file(Floppy::blank(format), length);
            let expected = check(&image, format.extension(), length, None);
            for extension in ["dsk", "do", "po", "img"] {
                assert!(check(&image, extension, length, None) == expected);
            }
        }
    }
}

#[test]
fn an_apple_disk_that_makes_sense_in_both_orders_is_written_only_if_its_name_says_which() {
    // The last two sectors of block 3 are left as they were formatted, as CP/M itself leaves them.
    let mut image = with_file(Floppy::blank(Format::APPLE[0]), 1536);
    for position in [1, 10] {
        image[3 * 4096 + position * 256..][..256].fill(0xE5);
    }
    check(&image, "dsk", 1536, Some(Doubt::SectorOrder));
    check(&image, "do", 1536, None);
}
