//! A disk controller's latest work, for the debugger.

use std::collections::VecDeque;

use emu_core::Time;
use emu_core::debug::Traffic;

const LONGEST: usize = 200;

#[derive(Clone, Debug, Default)]
pub(crate) struct TrafficLog(VecDeque<Traffic>);

impl TrafficLog {
    pub(crate) fn note(&mut self, time: Time, text: String) {
        if self.0.len() == LONGEST {
            self.0.pop_front();
        }
        self.0.push_back(Traffic { time, text });
    }

    pub(crate) fn entries(&self) -> Vec<Traffic> {
        self.0.iter().cloned().collect()
    }
}
