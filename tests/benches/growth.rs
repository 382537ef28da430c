//! What ten times the arrays, variables and their like cost in GFA BASIC, from loading the program
//! to its end: `cargo bench -p beige-tests --bench growth`. It fails if that is 15 times as much.

use std::process::ExitCode;
use std::time::Instant;

use beige_tests::St;
use emu_core::{Machine, Status, Time};

const RUNS: usize = 9;
const COUNTS: [usize; 2] = [800, 8000];
const MOST_GROWTH: f64 = 15.0;
/// A prime that divides neither count, so its multiples come to every array.
const STRIDE: usize = 7919;

/// Writes the program for a count.
type Job = fn(usize) -> String;

const JOBS: [(&str, Job); 8] = [
    ("ERASE, oldest first", |count| arrays(count, 0..count)),
    ("ERASE, newest first", |count| {
        arrays(count, (0..count).rev())
    }),
    ("ERASE, scattered", |count| {
        arrays(count, (0..count).map(|it| it * STRIDE % count))
    }),
    ("DIM, use, ERASE", |count| {
        each(0..count, "DIM a#(9)\na#(1)=1\nERASE a#()")
    }),
    ("variables, pointers", |count| {
        each(0..count, "p%=*v#\n*p%=1")
    }),
    ("procedures", |count| {
        each(0..count, "p#") + &each(0..count, "PROCEDURE p#\nRETURN")
    }),
    ("labels", |count| each(0..count, "GOTO l#\nl#:")),
    ("MALLOC", |count| each(0..count, "p%=MALLOC(4)")),
];

/// The lines for each number, which takes the place of `#`.
fn each(numbers: impl Iterator<Item = usize>, lines: &str) -> String {
    let filled = |number: usize| lines.replace('#', &number.to_string()) + "\n";
    numbers.map(filled).collect()
}

fn arrays(count: usize, order: impl Iterator<Item = usize>) -> String {
    each(0..count, "DIM a#(9)") + &each(order, "ERASE a#()")
}

/// The seconds of one run.
fn time(program: &str) -> f64 {
    let (st, start) = (St::booted(), Instant::now());
    let mut st = st.start(program);
    while st.machine.run_until(Time::NEVER) == Status::Running {}
    let seconds = start.elapsed().as_secs_f64();
    assert_eq!(st.machine.take_alerts(), "");
    seconds
}

fn main() -> ExitCode {
    println!("Milliseconds for {COUNTS:?}, the best of {RUNS} runs, and their ratio:");
    let mut outcome = ExitCode::SUCCESS;
    for (name, job) in JOBS {
        let [few, many] = COUNTS.map(job).map(|program| {
            let times = (0..RUNS).map(|_| time(&program) * 1e3);
            times.fold(f64::INFINITY, f64::min)
        });
        println!("  {name:22}{few:8.2}{many:8.2}{:8.1}", many / few);
        if many / few >= MOST_GROWTH {
            outcome = ExitCode::FAILURE;
        }
    }
    outcome
}
