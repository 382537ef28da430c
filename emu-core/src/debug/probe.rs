//! Notes what a step does that cannot be seen from the state after it.

use std::collections::VecDeque;

use super::Traffic;
use crate::{Port, Time};

/// How many of the latest system calls are kept.
const MOST_CALLS: usize = 128;

/// Records port accesses, statement starts and errors during a watched step, and the latest system
/// calls at all times.
#[derive(Debug, Default)]
pub struct Probe {
    step: Option<Notes>,
    calls: VecDeque<Call>,
}

/// A system call, or several of the same in a row.
#[derive(Debug)]
struct Call {
    time: Time,
    system: &'static str,
    name: &'static str,
    count: u64,
}

#[derive(Debug, Default)]
pub(super) struct Notes {
    pub(super) began_statement: bool,
    pub(super) error: Option<String>,
    /// Each port that was used, with the byte that was written to it, if any.
    pub(super) ports: Vec<(Port, Option<u8>)>,
}

impl Probe {
    /// The firmware says that a statement begins.
    #[inline]
    pub fn note_statement(&mut self) {
        if let Some(notes) = &mut self.step {
            notes.began_statement = true;
        }
    }

    /// The firmware says that a statement has failed, whether or not the program traps that.
    pub fn note_error(&mut self, message: &str) {
        if let Some(notes) = &mut self.step {
            notes.error = Some(message.into());
        }
    }

    /// The firmware says that a program has made a call to its operating system.
    pub fn note_call(&mut self, time: Time, system: &'static str, name: &'static str) {
        if let Some(last) = self.calls.back_mut()
            && (last.system, last.name) == (system, name)
        {
            return last.count += 1;
        }
        if self.calls.len() == MOST_CALLS {
            self.calls.pop_front();
        }
        self.calls.push_back(Call {
            time,
            system,
            name,
            count: 1,
        });
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = Traffic> {
        self.calls.iter().map(|call| Traffic {
            time: call.time,
            text: match call.count {
                1 => format!("{}: {}", call.system, call.name),
                count => format!("{}: {}, {count} times", call.system, call.name),
            },
        })
    }

    #[inline]
    pub(crate) fn note_port(&mut self, port: Port, written: Option<u8>) {
        if let Some(notes) = &mut self.step {
            notes.ports.push((port, written));
        }
    }

    pub(super) fn start(&mut self) {
        self.step = Some(Notes::default());
    }

    pub(super) fn finish(&mut self) -> Notes {
        self.step.take().unwrap_or_default()
    }
}
