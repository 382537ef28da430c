//! Standard input as the keyboard. A thread reads it, so that a machine that wants no key runs on.

use std::io::{self, ErrorKind, IsTerminal, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;
use std::time::Duration;

use anyhow::Result;

use emu_core::Machine;

use crate::host::terminal;
use crate::runtime::keys::TextKeys;
use crate::runtime::models::{AnyMachine, Model};

/// A pipe that is silent for this long has sent what it had at the start.
const SILENCE: Duration = Duration::from_millis(100);
const PIECE: usize = 16 << 10;
/// How many bytes are typed before the machine has asked for more: the input may have no end.
const MOST_AHEAD: usize = 256 << 10;

pub(super) struct Keyboard {
    /// An empty piece is the end.
    pieces: Receiver<Vec<u8>>,
    keys: TextKeys,
    ahead: usize,
    ended: bool,
    interrupted: Arc<AtomicBool>,
}

impl Keyboard {
    pub(super) fn connect(model: &'static Model) -> Result<Self> {
        let (sender, pieces) = mpsc::sync_channel(1);
        let interrupted = Arc::new(AtomicBool::new(false));
        let (flag, alarm) = (interrupted.clone(), sender.clone());
        ctrlc::set_handler(move || {
            flag.store(true, Ordering::Relaxed);
            // This is only to end a wait, and with the channel full there is none.
            let _ = alarm.try_send(Vec::new());
        })?;
        thread::Builder::new().spawn(move || read(&sender))?;
        Ok(Self {
            pieces,
            keys: TextKeys::new(model),
            ahead: 0,
            ended: false,
            interrupted,
        })
    }

    /// Whether the process was told to stop.
    pub(super) fn was_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Types what is there from the start, so that the run does not depend on a race with it.
    pub(super) fn type_ahead(&mut self, machine: &mut AnyMachine) {
        if !io::stdin().is_terminal() {
            self.type_while_coming(machine, SILENCE);
        }
    }

    /// Types what has come since.
    pub(super) fn top_up(&mut self, machine: &mut AnyMachine) {
        self.type_while_coming(machine, Duration::ZERO);
    }

    /// Waits for more to type. Gives false if no more will come.
    pub(super) fn wait(&mut self, machine: &mut AnyMachine) -> bool {
        self.ahead = 0;
        while self.ahead == 0 && !self.ended && !self.was_interrupted() {
            self.type_piece(machine, &self.pieces.recv().unwrap_or_default());
        }
        self.ahead > 0
    }

    fn type_while_coming(&mut self, machine: &mut AnyMachine, patience: Duration) {
        while !self.ended
            && self.ahead < MOST_AHEAD
            && let Ok(piece) = self.pieces.recv_timeout(patience)
        {
            self.type_piece(machine, &piece);
        }
    }

    fn type_piece(&mut self, machine: &mut AnyMachine, piece: &[u8]) {
        self.ended = piece.is_empty();
        let strokes = match self.ended {
            true => self.keys.finish(),
            false => self.keys.strokes(piece),
        };
        if let Some(change) = self.keys.take_change() {
            terminal::warn(&format!("standard input has {change}"));
        }
        self.ahead += strokes.len();
        machine.type_keys(&strokes);
    }
}

/// Sends standard input piece by piece. One that cannot be read has ended.
fn read(pieces: &SyncSender<Vec<u8>>) {
    let mut buffer = [0; PIECE];
    loop {
        let length = match io::stdin().read(&mut buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            length => length.unwrap_or(0),
        };
        if pieces.send(buffer[..length].into()).is_err() || length == 0 {
            return;
        }
    }
}
