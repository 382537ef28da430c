//! How the cost of a zip grows with its entries: `cargo bench -p disks --bench archive`.

use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use disks::{Archive, Naming, Volume};
use tempfile::NamedTempFile;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const RUNS: usize = 7;
const SIZES: [usize; 2] = [1_000, 10_000];
const PROGRAM: &[u8] = b"10 PRINT \"HELLO\"\r\n";

fn zip_of(names: &[String]) -> NamedTempFile {
    let mut zip = ZipWriter::new(NamedTempFile::new().unwrap());
    for name in names {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(PROGRAM).unwrap();
    }
    zip.finish().unwrap()
}

/// The times to open the archive as a drive, and then to find and read each file by its own name.
fn measure(path: &Path, names: &[String]) -> [Duration; 2] {
    let start = Instant::now();
    let mut drive = Archive::open(path).unwrap().folder(&[], Naming::default());
    let opening = start.elapsed();
    for name in names {
        let alias = drive.alias(&[], name.as_bytes()).unwrap();
        assert_eq!(drive.read_all(&[alias]).unwrap(), PROGRAM);
    }
    [opening, start.elapsed() - opening]
}

fn main() {
    println!("The best of {RUNS} runs, for {SIZES:?} entries:");
    for (kind, stem) in [("short names", "P"), ("long names", "Program number ")] {
        let [few, many] = SIZES.map(|size| {
            let names: Vec<_> = (0..size).map(|it| format!("{stem}{it}.bas")).collect();
            let file = zip_of(&names);
            let runs: Vec<_> = (0..RUNS).map(|_| measure(file.path(), &names)).collect();
            [0, 1].map(|part| runs.iter().map(|run| run[part]).min().unwrap())
        });
        for (work, (few, many)) in ["open", "read all"].iter().zip(few.into_iter().zip(many)) {
            let ratio = many.div_duration_f64(few);
            println!("{kind:12} {work:9} {few:>9.2?} {many:>9.2?}  {ratio:.1} times");
        }
    }
}
