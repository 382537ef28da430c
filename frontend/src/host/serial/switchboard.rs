//! The modem lines of a far end that has peers but no lines of its own.
//!
//! | State                | DSR and CTS | Carrier | What the machine sends |
//! |----------------------|-------------|---------|------------------------|
//! | waiting for a peer   | on          | off     | is kept for the peer   |
//! | a peer is there      | on          | on      | goes to it             |
//! | the peer has left    | off         | off     | is lost                |
//!
//! Raising DTR, as OPEN does, goes back to waiting.

use emu_core::ModemLines;

use super::FarEnd;

/// Something that one peer at a time comes to.
pub(super) trait Socket: Send {
    /// As [`FarEnd::receive`]; `None` while no peer is there.
    fn receive(&mut self, buffer: &mut [u8]) -> Option<usize>;

    fn send(&mut self, bytes: &[u8]) -> usize;

    /// Whether another peer can come after one has left.
    fn takes_more_peers(&self) -> bool;
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Connected,
    Left,
}

pub(super) struct Switchboard<S> {
    socket: S,
    state: State,
}

impl<S: Socket + 'static> Switchboard<S> {
    pub(super) fn around(socket: S) -> Box<dyn FarEnd> {
        let state = if socket.takes_more_peers() {
            State::Waiting
        } else {
            State::Connected
        };
        Box::new(Self { socket, state })
    }
}

impl<S: Socket> FarEnd for Switchboard<S> {
    fn receive(&mut self, buffer: &mut [u8]) -> usize {
        if buffer.is_empty() {
            return 0;
        }
        let count = self.socket.receive(buffer);
        self.state = match (count, self.state) {
            (Some(_), _) => State::Connected,
            (None, State::Waiting) => State::Waiting,
            (None, _) => State::Left,
        };
        count.unwrap_or(0)
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        match self.state {
            State::Waiting => 0,
            State::Connected => self.socket.send(bytes),
            State::Left => bytes.len(),
        }
    }

    fn lines(&mut self) -> ModemLines {
        match self.state {
            State::Left => ModemLines::default(),
            state => ModemLines::ready(state == State::Connected),
        }
    }

    fn set_lines(&mut self, data_terminal_ready: bool, _: bool) {
        if data_terminal_ready && self.state == State::Left && self.socket.takes_more_peers() {
            self.state = State::Waiting;
        }
    }
}
