//! Measures the real window under Xvfb, where drawing is as slow as it gets. Linux only.
//!
//! `cargo bench -p beige --bench window` takes about two minutes.

#[expect(dead_code, reason = "only the tests stop the display")]
#[path = "../tests/window/rig.rs"]
mod rig;

use std::fs;
use std::thread::{self, sleep};
use std::time::{Duration, Instant};

use rig::{Process, Rig, SAMPLE_RATE, periods};

const WATCH: Duration = Duration::from_secs(10);

/// A minute of unbroken notes over a picture that never stops changing. A file marks each end.
const MUSIC: &str = "10 SCREEN 1:PLAY\"MBMLT120L8O3\":T=TIMER:OPEN\"O\",1,\"START\":CLOSE\r
20 IF PLAY(0)<8 THEN PLAY\"CEGE\"\r
30 LINE(RND*319,RND*199)-(RND*319,RND*199),RND*3:IF TIMER-T<60 THEN 20\r
40 T=TIMER-T:OPEN\"O\",1,\"END\":PRINT#1,T:CLOSE:SYSTEM\r\n";

fn main() {
    at_rest();
    playing();
}

fn at_rest() {
    let rig = Rig::new();
    let beige = rig.open(&[]);
    let [machine, rest] = load(&beige);
    println!("at the prompt: the machine takes {machine:.1}% of a processor, drawing {rest:.1}%");
    println!("memory at most: {} MB", peak_megabytes(&beige));
    drop(beige);

    let beige = rig.open(&["--keys", r"LOCATE,,0:A$=INPUT$(1)\r"]);
    let [machine, rest] = load(&beige);
    println!("a still picture: the machine takes {machine:.1}%, drawing {rest:.1}%");
}

fn playing() {
    let rig = Rig::new();
    let card = rig.fit_sound_card();
    let listener = thread::spawn(|| card.listen());
    rig.write("MUSIC.BAS", MUSIC);
    let mut beige = rig.open(&["MUSIC.BAS", "--clock", "1985-06-01T12:00:00"]);
    let [machine, rest] = load(&beige);
    println!("a moving picture: the machine takes {machine:.1}%, drawing {rest:.1}%");
    let early = peak_megabytes(&beige);
    sleep(4 * WATCH);
    println!(
        "memory at most: {early} MB, and 40 s later {} MB",
        peak_megabytes(&beige)
    );
    beige.0.wait().unwrap();

    let written = |name| fs::metadata(rig.path(name)).unwrap().modified().unwrap();
    let host = written("END")
        .duration_since(written("START"))
        .unwrap()
        .as_secs_f64();
    let timer = fs::read_to_string(rig.path("END")).unwrap();
    let timer: f64 = timer.split_whitespace().next().unwrap().parse().unwrap();
    println!(
        "TIMER counted {timer:.2} s in {host:.2} s: {:+.2}%",
        (timer / host - 1.0) * 100.0
    );

    let waves = periods(&listener.join().unwrap());
    let gaps = waves
        .iter()
        .filter(|&&length| length > SAMPLE_RATE / 100)
        .count();
    let seconds = waves.iter().sum::<usize>() / SAMPLE_RATE;
    println!("{seconds} s of music had {gaps} gaps of over 10 ms");
}

/// The percentage of a processor that the machine's thread takes, and that all the others do.
fn load(beige: &Process) -> [f64; 2] {
    let busy = || {
        let mut nanos = [0.0; 2];
        for task in fs::read_dir(format!("/proc/{}/task", beige.0.id()))
            .unwrap()
            .flatten()
        {
            let read = |name| fs::read_to_string(task.path().join(name)).unwrap_or_default();
            let ran = read("schedstat")
                .split(' ')
                .next()
                .and_then(|ran| ran.parse().ok());
            nanos[usize::from(read("comm") != "machine\n")] += ran.unwrap_or(0.0);
        }
        nanos
    };
    sleep(Duration::from_secs(3));
    let (before, started) = (busy(), Instant::now());
    sleep(WATCH);
    let (after, elapsed) = (busy(), started.elapsed().as_nanos() as f64);
    [0, 1].map(|part| (after[part] - before[part]) / elapsed * 100.0)
}

fn peak_megabytes(beige: &Process) -> u64 {
    let status = fs::read_to_string(format!("/proc/{}/status", beige.0.id())).unwrap();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .unwrap();
    peak.trim_end_matches("kB").trim().parse::<u64>().unwrap() / 1024
}
