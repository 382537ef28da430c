//! `--serial`: the cable from the machine's first serial port to something of the host's.

mod device;
mod line;
#[cfg(unix)]
mod pty;
mod spec;
mod switchboard;
mod tcp;

use std::collections::VecDeque;
use std::thread::sleep;
use std::time::{Duration, Instant};

use emu_core::{Framing, Input, Machine, ModemLines, Output, SerialInput, SerialOutput};

use crate::runtime::models::AnyMachine;
pub(crate) use line::Line;
pub(crate) use spec::Spec;

const PORT: u8 = 0;
/// How many bytes may wait for the port. The rest stay with the host, which holds the sender back.
const MOST_WAITING: usize = 4096;
/// How many bytes are kept for a peer that has not come yet, or does not read.
const MOST_UNSENT: usize = 1 << 20;
/// How long the last bytes may take to leave.
const LINGER: Duration = Duration::from_secs(1);

/// The host's end of the cable. None of its calls waits.
trait FarEnd: Send {
    /// Fills the start of `buffer` with what has come, and says how much that is.
    fn receive(&mut self, buffer: &mut [u8]) -> usize;

    /// Takes the start of `bytes`, and says how much that is.
    fn send(&mut self, bytes: &[u8]) -> usize;

    fn lines(&mut self) -> ModemLines;

    fn set_lines(&mut self, data_terminal_ready: bool, request_to_send: bool);

    fn set_framing(&mut self, _framing: Framing) {}
}

struct Cable {
    end: Box<dyn FarEnd>,
    /// Bytes that the machine was given and its port has not yet taken.
    waiting: usize,
    unsent: VecDeque<u8>,
    lines: ModemLines,
}

impl Cable {
    fn new(end: Box<dyn FarEnd>) -> Self {
        Self {
            end,
            waiting: 0,
            unsent: VecDeque::new(),
            lines: ModemLines::default(),
        }
    }

    fn exchange(&mut self, outputs: &[Output], machine: &mut AnyMachine) {
        for output in outputs {
            if let Output::Serial {
                number: PORT,
                event,
            } = output
            {
                self.obey(event);
            }
        }
        self.send();
        let mut buffer = [0; MOST_WAITING];
        let count = self.end.receive(&mut buffer[..MOST_WAITING - self.waiting]);
        if count > 0 {
            self.waiting += count;
            tell(machine, SerialInput::Bytes(buffer[..count].to_vec()));
        }
        // The carrier outlasts the last byte that it brought.
        let lines = self.end.lines();
        let drops_early = self.lines.carrier && !lines.carrier && self.waiting > 0;
        if lines != self.lines && !drops_early {
            self.lines = lines;
            tell(machine, SerialInput::Lines(lines));
        }
    }

    fn obey(&mut self, event: &SerialOutput) {
        match *event {
            SerialOutput::Bytes(ref bytes) => {
                self.unsent
                    .extend(bytes.iter().take(MOST_UNSENT - self.unsent.len()));
            }
            SerialOutput::Taken(count) => self.waiting = self.waiting.saturating_sub(count),
            SerialOutput::Framing(framing) => self.end.set_framing(framing),
            SerialOutput::Lines {
                data_terminal_ready,
                request_to_send,
            } => {
                self.send();
                self.end.set_lines(data_terminal_ready, request_to_send);
            }
        }
    }

    fn send(&mut self) {
        if !self.unsent.is_empty() {
            let count = self.end.send(self.unsent.make_contiguous());
            self.unsent.drain(..count);
        }
    }
}

impl Drop for Cable {
    fn drop(&mut self) {
        linger(|| {
            self.send();
            !self.unsent.is_empty() && self.end.lines().carrier
        });
    }
}

/// Waits a short while for something to be over.
fn linger(mut goes_on: impl FnMut() -> bool) {
    let start = Instant::now();
    while goes_on() && start.elapsed() < LINGER {
        sleep(Duration::from_millis(5));
    }
}

fn tell(machine: &mut AnyMachine, event: SerialInput) {
    machine.input(&Input::Serial {
        number: PORT,
        event,
    });
}
