//! The last guard of the promise that a firmware comes back on time.

use emu_core::{Bus, Time};

/// Far more turns than any statement, event or wait takes within one moment.
const MOST_TURNS: u32 = 1000;

/// Counts the turns of a firmware's loop in which no time has passed. Only a machine whose state
/// contradicts itself takes many, as one can whose file was changed by hand.
#[derive(Default)]
pub(crate) struct Stall(u32);

impl Stall {
    /// After too many, the machine hangs as a real one would: its time passes, and reset works.
    #[inline]
    pub(crate) fn check(&mut self, bus: &mut Bus, began: Time, until: Time) {
        self.0 = if bus.now() == began { self.0 + 1 } else { 0 };
        if self.0 == MOST_TURNS {
            bus.clock.wait_until(until);
        }
    }
}
