//! The loop that every BASIC's shell runs in. It never blocks, and always comes back on time.

use emu_core::{Bus, Status, Time};

/// Far more turns than any statement, event or wait takes within one moment. Only a machine whose
/// state contradicts itself takes so many, as one can whose file was changed by hand.
const MOST_STALLED_TURNS: u32 = 1000;

/// A BASIC at work on its machine.
pub(super) trait Turns {
    fn bus(&mut self) -> &mut Bus;

    fn status(&self) -> Status;

    /// Does the next thing that is due, or idles. The limits are those of [`work`].
    fn take_turn(&mut self, horizon: Time, until: Time);
}

/// Starts nothing from `horizon` on, but may idle up to `until`. It comes back early when the BASIC
/// stops running.
#[inline]
pub(super) fn work(mut basic: impl Turns, horizon: Time, until: Time) -> Status {
    if basic.status() == Status::Off {
        basic.bus().clock.wait_until(until);
    }
    let mut stalled_turns = 0;
    while basic.bus().now() < horizon {
        let (before, began) = (basic.status(), basic.bus().now());
        basic.take_turn(horizon, until);
        let has_stalled = basic.bus().now() == began;
        stalled_turns = if has_stalled { stalled_turns + 1 } else { 0 };
        if stalled_turns == MOST_STALLED_TURNS {
            // The machine hangs as a real one would: its time passes, and reset works.
            basic.bus().clock.wait_until(until);
        }
        let status = basic.status();
        if status != before && status != Status::Running {
            // A run ends only where the clock has just moved, so that a replay can end there.
            basic.bus().clock.wait_until(began + Time::INSTANT);
            break;
        }
    }
    basic.status()
}
