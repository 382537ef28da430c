//! How fast GFA BASIC is, beside Matrix Brandy if that is installed:
//! `cargo bench -p beige-tests --bench gfa`.

use std::process::{Command, Stdio};
use std::time::Instant;

use beige_tests::St;
use emu_core::{Machine, Speed, Status, Time};

const RUNS: usize = 9;

/// A name, and a program that works out `r`, with colons between its lines. Brandy runs it too,
/// after [`in_bbc_basic`].
const PROGRAMS: [(&str, &str); 6] = [
    (
        "arithmetic",
        "FOR j=1 TO 3000:r=0:FOR i=1 TO 1000:r=r*0.5+i/7-j:NEXT i:NEXT j",
    ),
    (
        "functions",
        "FOR j=1 TO 1000:r=0:FOR i=1 TO 1000:r=r+COS(i/300)*SQR(i)+EXP(-i/500):NEXT i:NEXT j",
    ),
    (
        "integers",
        "FOR j%=1 TO 3000:FOR i%=1 TO 1000:x%=(x%*5+i%) MOD 1021:r=r+(x% AND 3):NEXT i%:NEXT j%",
    ),
    (
        "sieve",
        "DIM c(9999):FOR j=1 TO 100:r=0:FOR i=2 TO 9999:IF c(i)<j THEN:r=r+1:k=i*i:\
         WHILE k<10000:c(k)=j:k=k+i:ENDWHILE:ENDIF:NEXT i:NEXT j",
    ),
    (
        "strings",
        "a$=\"a line of words to go through\":FOR j=1 TO 50000:b$=\"\":FOR i=1 TO LEN(a$):\
         c$=MID$(a$,i,1):IF c$>\"9\" THEN:b$=b$+CHR$(ASC(c$)-32):ENDIF:NEXT i:r=r+LEN(b$):NEXT j",
    ),
    (
        "subroutines",
        "FOR j=1 TO 1500:FOR i=1 TO 1000:@tally(i):NEXT i:NEXT j",
    ),
];
const PROCEDURE: &str = "PROCEDURE tally(n):IF n>r/9 THEN:r=r+1:ELSE:r=r-2:ENDIF:ENDPROC";

fn in_bbc_basic(program: &str) -> String {
    let program = program.replace("PROCEDURE ", "DEF PROC");
    program.replace('@', "PROC").replace(':', "\n") + "\n"
}

/// The seconds that a program takes, and its result.
fn on_beige(program: &str) -> (f64, f64) {
    let text = format!("{program}:PRINT r:{PROCEDURE}").replace(':', "\n");
    let (st, start) = (St::booted().at_speed(Speed::MAX), Instant::now());
    let mut st = st.start(&text);
    while st.machine.run_until(Time::NEVER) == Status::Running {}
    let (seconds, printed) = (start.elapsed().as_secs_f64(), st.machine.take_transcript());
    (seconds, printed.trim().parse().expect(&printed))
}

fn on_brandy(program: &str) -> Option<(f64, f64)> {
    let folder = tempfile::tempdir().ok()?;
    let ending = "f%=OPENOUT\"r\":BPUT#f%,STR$(r):CLOSE#f%:QUIT";
    let text = in_bbc_basic(&format!("r=0:x%=0:{program}:{ending}:{PROCEDURE}"));
    std::fs::write(folder.path().join("p.bbc"), text).ok()?;
    let mut brandy = Command::new("brandy");
    brandy.args(["-quit", "p.bbc"]).current_dir(&folder);
    brandy.env("SDL_VIDEODRIVER", "dummy").stdin(Stdio::null());
    let start = Instant::now();
    brandy.output().ok()?;
    let seconds = start.elapsed().as_secs_f64();
    let result = std::fs::read_to_string(folder.path().join("r")).expect("Brandy ran the program");
    Some((seconds, result.trim().parse().expect(&result)))
}

/// The best times of runs in turn. Brandy's is infinite if it is not there.
fn race(program: &str) -> [f64; 2] {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..RUNS {
        let (seconds, result) = on_beige(program);
        best[0] = best[0].min(seconds);
        if let Some((seconds, theirs)) = on_brandy(program) {
            assert!((result - theirs).abs() <= 1e-6 * theirs.abs(), "{program}");
            best[1] = best[1].min(seconds);
        }
    }
    best
}

fn main() {
    println!("Beige's milliseconds, Brandy's, and how many times as fast Beige is:");
    let idle = race("r=1");
    for (name, program) in PROGRAMS {
        let best = race(program);
        let [ours, theirs] = [0, 1].map(|side| (best[side] - idle[side]) * 1e3);
        match theirs.is_finite() {
            true => println!("  {name:12}{ours:8.0}{theirs:8.0}{:8.2}", theirs / ours),
            false => println!("  {name:12}{ours:8.0}"),
        }
    }
}
