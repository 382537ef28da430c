//! The sweep: every variable that a firmware reads from guest RAM, at edge values.
//!
//! No list names the variables. A machine works through an [`Exercise`] again and again while some
//! of its memory is held at a value, as if a POKE stood before each statement. A block that changes
//! what the machine prints or shows is halved until single variables are left.

mod exercises;

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use emu_core::debug::Region;
use emu_core::{Address, Machine, Speed, Status, Time};

pub use exercises::{Exercise, Exercised};

use super::runs::look_at;
use crate::{Rig, strokes};

/// A trial takes milliseconds of the host's time. One that takes this long hangs.
const HANG: Duration = Duration::from_secs(60);
/// About one statement, after which a held value is put back.
const SLICE: Time = Time::from_micros(500);
/// The search starts with blocks of this many bytes.
const BLOCK: u32 = 1024;
/// What a block is filled with, by the address. The second clears the highest and the lowest bit,
/// and makes neighbours differ, since a ring whose head and tail are equal is merely empty.
const FILLS: [fn(u32) -> u8; 2] = [|_| 0xFF, |at| (at as u8) << 2 & 0x7C];
/// The debugger's names for the regions that are swept beside the system's, and how many of their
/// bytes at most. Of the program that is its first link and line number.
const REGIONS: [(&str, u32); 4] = [
    ("file buffers", BLOCK),
    ("program", 4),
    ("variables", BLOCK),
    ("arrays", BLOCK),
];

/// Bytes that are written to memory.
#[derive(Clone)]
struct Poke {
    at: u32,
    bytes: Vec<u8>,
    /// Whether they are put back when the firmware changes them.
    is_held: bool,
}

impl Poke {
    fn apply(&self, machine: &mut impl Machine) {
        let at = Address(self.at);
        if machine.memory().slice(at, self.bytes.len()) != self.bytes {
            machine.inspect().poke(at, &self.bytes);
        }
    }

    fn describe(&self) -> String {
        let (at, length) = (self.at, self.bytes.len());
        let start = &self.bytes[..length.min(size_of::<u32>())];
        let manner = if self.is_held { "held" } else { "once" };
        format!("{length} bytes at {at:X}h, {manner}, that start {start:02X?}")
    }
}

struct Sweep<M: Exercised> {
    /// The machine, unless it has panicked.
    rig: Option<Rig<M>>,
    /// How long an exercise may take by the machine's clock.
    patience: Time,
    /// Tells the watchdog which trial begins.
    progress: Sender<String>,
    failures: Vec<String>,
}

impl<M: Exercised> Sweep<M> {
    /// Resets the machine, and runs the exercise as far as its first wait for a key. That shows
    /// that the machine has got over the trial before.
    fn prepared(&mut self) -> Rig<M> {
        let mut rig = self.rig.take().unwrap_or_else(Rig::booted);
        rig.machine.stop_typing();
        rig = rig.at_speed(Speed::MAX).reset();
        for file in std::fs::read_dir(rig.folder()).unwrap() {
            std::fs::remove_file(file.unwrap().path()).unwrap();
        }
        rig = rig.run(M::EXERCISE.program);
        assert_eq!(rig.output().trim(), "42", "after a reset");
        rig.machine.take_output();
        rig.at_speed(Speed::new(1.0).unwrap())
    }

    /// Runs the rest of the exercise. Gives what it printed, and a digest of all its output.
    fn finish(&mut self, mut rig: Rig<M>, poke: Option<&Poke>) -> (String, u64) {
        let machine = &mut rig.machine;
        let deadline = machine.clock().now() + self.patience;
        machine.type_keys(&strokes(M::EXERCISE.keys));
        poke.inspect(|poke| poke.apply(machine));
        while machine.clock().now() < deadline
            && machine.run_until(machine.clock().now() + SLICE) == Status::Running
        {
            poke.filter(|poke| poke.is_held)
                .inspect(|poke| poke.apply(machine));
        }
        let printed = machine.take_transcript() + &machine.take_alerts();
        let (screen, mut digest) = (M::EXERCISE.screen, DefaultHasher::new());
        let shown = machine.memory().slice(Address(screen.start), screen.len());
        (&printed, shown).hash(&mut digest);
        format!("{:?}", machine.take_output()).hash(&mut digest);
        self.rig = Some(rig);
        (printed, digest.finish())
    }

    /// The digest of an exercise with a poke, unless the machine panics. If `looks`, the picture is
    /// drawn afterwards and the debugger looks at the machine.
    fn trial(&mut self, poke: &Poke, looks: bool) -> Option<u64> {
        let rig = self.prepared();
        self.progress.send(poke.describe()).unwrap();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let (_, digest) = self.finish(rig, Some(poke));
            self.rig.iter_mut().filter(|_| looks).for_each(look_at);
            digest
        }));
        outcome
            .inspect_err(|_| self.failures.push(poke.describe()))
            .ok()
    }

    /// Adds the addresses in a block whose contents make a difference to the exercise.
    fn search(&mut self, block: Range<u32>, usual: u64, found: &mut Vec<u32>) {
        let matters = FILLS.into_iter().any(|fill| {
            let poke = Poke {
                at: block.start,
                bytes: block.clone().map(fill).collect(),
                is_held: true,
            };
            self.trial(&poke, false) != Some(usual)
        });
        let half = (block.end - block.start) / M::EXERCISE.alignment / 2 * M::EXERCISE.alignment;
        if matters && half == 0 {
            found.push(block.start);
        } else if matters {
            self.search(block.start..block.start + half, usual, found);
            self.search(block.start + half..block.end, usual, found);
        }
    }

    /// Gives the addresses of the variables that its search has found.
    fn run(&mut self, is_full: bool) -> Vec<u32> {
        let mut rig = self.prepared();
        let regions = rig.machine.inspect().regions().into_iter();
        let ranges: Vec<Range<u32>> = regions
            .filter_map(|Region { name, range }| {
                let (_, reach) = REGIONS.into_iter().find(|(own, _)| *own == name)?;
                Some(range.start.0..range.end.0.min(range.start.0 + reach))
            })
            .chain(M::EXERCISE.system.iter().cloned())
            .collect();
        let began = rig.machine.clock().now();
        let (printed, usual) = self.finish(rig, None);
        assert!(
            printed.contains("ALL DONE") && !printed.contains("FAULT"),
            "the exercise fails by itself: {printed}"
        );
        let taken = self.rig.as_ref().unwrap().machine.clock().now() - began;
        self.patience = taken + Time::from_secs(1);
        let rig = self.prepared();
        assert_eq!(self.finish(rig, None).1, usual, "the exercise must repeat");

        let mut found = Vec::new();
        for range in ranges {
            for start in range.clone().step_by(BLOCK as usize) {
                self.search(start..range.end.min(start + BLOCK), usual, &mut found);
            }
        }
        let [edges, further] = M::EXERCISE.edges;
        let manners: &[bool] = if is_full { &[true, false] } else { &[true] };
        let table = M::EXERCISE.table.step_by(M::EXERCISE.alignment as usize);
        let variables: BTreeSet<u32> = table.chain(found.iter().copied()).collect();
        for at in variables {
            for edge in edges.iter().chain(further.iter().filter(|_| is_full)) {
                for &is_held in manners {
                    let bytes = edge.to_vec();
                    self.trial(&Poke { at, bytes, is_held }, is_full);
                }
            }
        }
        let rig = self.prepared();
        assert_eq!(self.finish(rig, None), (printed, usual), "after the sweep");
        found
    }
}

/// Sweeps a machine, and gives the addresses of the variables that were found. A full sweep has more
/// values, also writes each of them only once, and has the debugger look at what becomes of that.
///
/// # Panics
///
/// If the machine panics, hangs, or does not work after a reset. A thread that hangs is left behind.
pub fn sweep<M: Exercised>(is_full: bool) -> Vec<u32> {
    let (progress, trials) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        let mut sweep = Sweep::<M> {
            rig: None,
            patience: crate::PATIENCE,
            progress,
            failures: Vec::new(),
        };
        (sweep.run(is_full), sweep.failures)
    });
    let mut latest = String::from("no poke");
    loop {
        match trials.recv_timeout(HANG) {
            Ok(trial) => latest = trial,
            Err(RecvTimeoutError::Timeout) => panic!("the machine hangs with {latest}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let Ok((found, failures)) = worker.join() else {
        panic!("the sweep has stopped after {latest}");
    };
    assert!(failures.is_empty(), "the machine panics with {failures:#?}");
    found
}
