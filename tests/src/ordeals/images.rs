//! Damaged disk images and archives.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use disks::{Archive, Floppy, Format, Name, Naming, Remote, Stamp, Volume};
use zip::write::SimpleFileOptions;

use super::dice::Dice;

/// More entries than that are not visited.
const MOST_VISITS: usize = 40;
const MEMBERS: [&str; 4] = [
    "GAMES/A.BAS",
    "GAMES/more/Long name.txt",
    "../OUT.BAS",
    "/GAMES/con.txt",
];

fn name(text: &str) -> Name {
    text.parse().unwrap()
}

/// The file of each format, with a few files and, where there can be one, a directory.
static IMAGES: LazyLock<Vec<(Format, Vec<u8>)>> = LazyLock::new(|| {
    let filled = |format| {
        let mut floppy = Floppy::blank(format);
        let mut files = floppy.files().unwrap();
        for (file, size) in [("A.BAS", 10), ("B.DAT", 20_000), ("C", 0)] {
            files
                .replace(&[name(file)], &vec![7; size], Stamp::NONE)
                .unwrap();
        }
        if files.make_directory(&[name("D")], Stamp::NONE).is_ok() {
            files
                .replace(&[name("D"), name("E")], b"e", Stamp::NONE)
                .unwrap();
        }
        drop(files);
        (format, floppy.file().to_vec())
    };
    Format::all().map(filled).collect()
});

/// Reads all that a volume shows. A file is never longer than its entry says.
fn visit(files: &mut dyn Volume) -> Vec<Vec<Name>> {
    let (mut paths, mut next) = (vec![Vec::new()], 0);
    while let Some(directory) = paths.get(next).filter(|_| next < MOST_VISITS).cloned() {
        for entry in files
            .list(&directory)
            .unwrap_or_default()
            .into_iter()
            .take(MOST_VISITS)
        {
            let path = [&directory[..], &[entry.name]].concat();
            if let (Ok(bytes), Ok(found)) = (files.read_all(&path), files.entry(&path)) {
                assert!(bytes.len() <= found.size as usize);
            }
            paths.push(path);
        }
        next += 1;
    }
    let _ = files.space();
    paths
}

/// A damaged image is refused, or can be read without a change and then written to.
pub fn image(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let (format, file) = dice.pick(&IMAGES);
    let named = if dice.one_in(8) {
        dice.pick(&IMAGES).0
    } else {
        *format
    };
    let Ok(mut floppy) = Floppy::from_file(dice.damage(file), named.extension()) else {
        return;
    };
    let before = floppy.image().to_vec();
    let Ok(paths) = floppy.files().map(|mut files| visit(&mut *files)) else {
        return;
    };
    assert!(floppy.image() == before, "reading has changed the image");

    let mut files = floppy.files().unwrap();
    for _ in 0..dice.below(5) {
        let (path, size) = (dice.pick(&paths), dice.below(70_000));
        let new = [&path[..], &[name("NEW")]].concat();
        // Each may be refused.
        let _ = match dice.below(7) {
            0 => files.replace(&new[new.len() - 1..], &vec![1; size], Stamp::NONE),
            1 => files.write(path, size as u32, b"more", Stamp::NONE),
            2 => files.resize(path, size as u32, Stamp::NONE),
            3 => files.remove(path),
            4 => files.rename(path, &new[new.len() - 1..]),
            5 => files.make_directory(&new, Stamp::NONE),
            _ => files.remove_directory(path),
        };
    }
    visit(&mut *files);
    drop(files);
    assert_eq!(floppy.image().len(), before.len());
    assert!(!floppy.file().is_empty());
}

/// A damaged archive is refused, or has only names that stay inside it.
pub fn archive(bytes: &[u8]) {
    let mut dice = Dice::new(bytes);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for member in MEMBERS.iter().filter(|_| !dice.one_in(2)) {
        zip.start_file(member, SimpleFileOptions::default())
            .unwrap();
        zip.write_all(b"10 PRINT 1\n").unwrap();
    }
    let odd_name = String::from_utf8_lossy(&dice.bytes(20)).into_owned();
    drop(zip.start_file(odd_name, SimpleFileOptions::default()));
    let (whole, mut file) = (
        zip.finish().unwrap().into_inner(),
        tempfile::NamedTempFile::new().unwrap(),
    );
    file.write_all(&if dice.one_in(3) {
        whole
    } else {
        dice.damage(&whole)
    })
    .unwrap();

    let Ok(archive) = Archive::open(file.path()) else {
        return;
    };
    for part in archive.members().iter().flat_map(|member| &member.path) {
        assert!(
            part != ".." && !part.is_empty() && !part.contains(['/', '\\']),
            "{part:?}"
        );
    }
    let mut folder = archive.folder(archive.common_directory(), Naming::default());
    folder.exchange(&dice.bytes(40));
    visit(&mut Remote(|request: &[u8]| Some(folder.exchange(request))));
}
