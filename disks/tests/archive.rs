//! Zips with old, encrypted and damaged members. The old methods are packed here, bit by bit.

use std::io::{Cursor, Write};

use disks::{Archive, FileError, Naming, Volume};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const TEXT: &[u8] = b"ABABABA";
// Fields of an entry in the central directory. A local header has them two bytes earlier.
const FLAGS: usize = 8;
const METHOD: usize = 10;
const CHECKSUM: usize = 16;
const SIZE: usize = 24;

/// Each value in so many bits, the lowest first.
fn bits(fields: &[(u16, u8)]) -> Vec<u8> {
    let each = |&(value, count): &(u16, u8)| (0..count).map(move |at| (value >> at & 1) as u8);
    let bits: Vec<u8> = fields.iter().flat_map(each).collect();
    let byte = |bits: &[u8]| bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit);
    bits.chunks(8).map(byte).collect()
}

/// `TEXT` by each old method, with the method's number.
fn packed_texts() -> Vec<(u8, Vec<u8>)> {
    let shrunk = bits(&[(65, 9), (66, 9), (257, 9), (259, 9)]);
    // No byte has followers. Then come two letters, and five bytes from two back.
    let reduced = [&[0; 192][..], b"AB\x90\x02\x01"].concat();
    // Both trees have 64 codes of six bits, which are stored inverted and the highest bit first.
    let code = |symbol: u16| (!symbol.reverse_bits() >> 10, 6);
    let letters = [(1, 1), (65, 8), (1, 1), (66, 8)];
    let copy = [(0, 1), (1, 6), code(0), code(3)];
    let trees = [3, 0xF5, 0xF5, 0xF5, 0xF5].repeat(2);
    let imploded = [trees, bits(&[letters, copy].concat())].concat();
    let reductions = (2..=5).map(|method| (method, reduced.clone()));
    reductions.chain([(1, shrunk), (6, imploded)]).collect()
}

/// An archive that stores OLD.TXT, and then GOOD.BAS.
fn stored(old: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in [("OLD.TXT", old), ("GOOD.BAS", b"10 END")] {
        zip.start_file(name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Changes a field of OLD.TXT in both its places.
fn with_field(mut zip: Vec<u8>, field: usize, value: &[u8]) -> Vec<u8> {
    let entry = zip.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    for at in [entry + field, field - 2] {
        zip[at..][..value.len()].copy_from_slice(value);
    }
    zip
}

fn packed_by(method: u8, packed: &[u8], size: usize) -> Vec<u8> {
    let zip = with_field(stored(packed), METHOD, &[method]);
    let zip = with_field(zip, CHECKSUM, &stored(TEXT)[CHECKSUM - 2..][..4]);
    with_field(zip, SIZE, &(size as u32).to_le_bytes())
}

/// What OLD.TXT holds on the drive, or why it cannot be read. GOOD.BAS must be readable.
fn old_text(zip: &[u8]) -> Result<Vec<u8>, String> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(zip).unwrap();
    let archive = Archive::open(file.path()).unwrap();
    let mut drive = archive.folder(&[], Naming::default());
    let [good, old] = ["GOOD.BAS", "OLD.TXT"].map(|name| [name.parse().unwrap()]);
    assert_eq!(drive.read_all(&good).unwrap(), b"10 END");
    assert!(drive.take_fault().is_none());
    drive.read_all(&old).map_err(|error| {
        assert_eq!(error, FileError::Host);
        drive.take_fault().unwrap().to_string()
    })
}

#[test]
fn shrink_reduce_and_implode_unpack() {
    for (method, packed) in packed_texts() {
        let unpacked = old_text(&packed_by(method, &packed, TEXT.len()));
        assert_eq!(unpacked.as_deref(), Ok(TEXT), "method {method}");
    }
}

#[test]
fn a_member_that_cannot_be_unpacked_is_an_error_only_for_itself() {
    let without_header = [b"PK??", &stored(TEXT)[4..]].concat();
    for (zip, cause) in [
        (
            with_field(stored(TEXT), FLAGS, &[1]),
            "OLD.TXT is encrypted",
        ),
        (
            with_field(stored(TEXT), METHOD, &[12]),
            "OLD.TXT is packed by another",
        ),
        (with_field(stored(TEXT), METHOD, &[8]), "damaged (OLD.TXT"),
        (
            with_field(stored(TEXT), CHECKSUM, &[0; 4]),
            "damaged (OLD.TXT",
        ),
        (without_header, "damaged (OLD.TXT"),
    ] {
        let error = old_text(&zip).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_comment_that_is_cut_short_does_no_harm() {
    for comment in [&b""[..], b"From the libr"] {
        let mut zip = stored(TEXT);
        zip.truncate(zip.len() - 2);
        zip.extend([&300_u16.to_le_bytes(), comment].concat());
        assert_eq!(old_text(&zip).as_deref(), Ok(TEXT));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(80), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damage_in_an_old_member_is_an_error_and_no_panic(
        (method, mut packed) in prop::sample::select(packed_texts()),
        damage in prop::collection::vec(any::<u8>(), 0..400),
        kept in 0..200_usize,
        size in 8..5000_usize,
    ) {
        packed.truncate(kept);
        packed.extend(damage);
        prop_assert!(old_text(&packed_by(method, &packed, size)).is_err());
    }

    #[test]
    fn any_codes_in_a_shrunk_member_give_no_panic(
        codes in prop::collection::vec(prop_oneof![Just(vec![65]), Just(vec![256, 2]), (257..264_u16).prop_map(|it| vec![it])], 0..30),
    ) {
        let codes = [65, 66, 67, 68].into_iter().chain(codes.concat());
        let packed = bits(&codes.map(|code| (code, 9)).collect::<Vec<_>>());
        prop_assert!(old_text(&packed_by(1, &packed, 5000)).is_err());
    }
}
