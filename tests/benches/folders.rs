//! How the cost of a host folder grows with its files: `cargo bench -p beige-tests --bench folders`.

use std::time::{Duration, Instant};

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};
use beige_tests::{Model, Rig};

const RUNS: usize = 5;
const FILES: [usize; 2] = [200, 2000];
const NEIGHBOURS: usize = 1000;
const READINGS: usize = 2000;
/// The name of file number I, which all four BASICs can work out.
const NAME: &str = r#""F"+RIGHT$(STR$(10000+I),4)"#;

/// Runs statements for I from 1 to `count`, and gives the host's time for that.
fn repeat<M: Model>(rig: Rig<M>, count: usize, statements: &[&str]) -> (Rig<M>, Duration) {
    let body = statements.join("\n");
    let program = format!("FOR I=1 TO {count}\n{body}\nNEXT I\nPRINT \"DONE\"");
    let start = Instant::now();
    let rig = rig.run(&program);
    let elapsed = start.elapsed();
    assert_eq!(rig.output().trim(), "DONE");
    (rig, elapsed)
}

/// The times to make so many files, to read each, and to delete each.
fn life_of_files<M: Model>(count: usize) -> [Duration; 3] {
    let [make, read] = ["O", "I"].map(|mode| format!(r#"OPEN "{mode}",#1,{NAME}"#));
    let (rig, making) = repeat(Rig::<M>::booted(), count, &[&make, "PRINT #1,I", "CLOSE"]);
    let (rig, reading) = repeat(rig, count, &[&read, "INPUT #1,N", "CLOSE"]);
    let (_, deleting) = repeat(rig, count, &[&format!("KILL {NAME}")]);
    [making, reading, deleting]
}

/// The time to read one file again and again, when the host spells its name so.
fn reading<M: Model>(host_name: &str) -> Duration {
    let add = |rig: Rig<M>, number| rig.with_file(&format!("f{number}"), "");
    let rig = (0..NEIGHBOURS).fold(Rig::booted().with_file(host_name, "1\r\n"), add);
    repeat(
        rig,
        READINGS,
        &[r#"OPEN "I",#1,"DATA""#, "INPUT #1,N", "CLOSE"],
    )
    .1
}

fn measure<M: Model>(machine: &str) {
    let report = |work: &str, [first, second]: [Duration; 2]| {
        let ratio = second.div_duration_f64(first);
        println!("{machine:9} {work:22} {first:>9.2?} {second:>9.2?} {ratio:5.1} times");
    };
    let runs = FILES.map(|count| [(); RUNS].map(|()| life_of_files::<M>(count)));
    for (part, work) in ["make", "read", "delete"].into_iter().enumerate() {
        let best = runs.map(|runs| runs.iter().map(|run| run[part]).min().unwrap());
        report(&format!("{work} {FILES:?}"), best);
    }
    let best = |name| (0..RUNS).map(|_| reading::<M>(name)).min().unwrap();
    report("read [data, Data]", ["data", "Data"].map(best));
}

fn main() {
    println!("The best of {RUNS} runs:");
    measure::<GwBasic>("pc6300");
    measure::<SoftCardBasic>("softcard");
    measure::<LnwBasic>("lnw80");
    measure::<GfaBasic>("st");
}
