//! The joysticks, read by timing the game port.

use emu_core::{Bus, Port, Time};

const GAME_PORT: Port = Port(0x201);
/// The port is polled by the clock, not by counting cycles, so that a stick reads the same at any
/// speed: 1 at the left or top, 128 in the middle and 255 at the right or bottom.
const FIRST_POLL: Time = Time::from_nanos(27_000);
const POLL: Time = Time::from_nanos(4325);

/// Stick A's x and y, and then B's.
pub(crate) fn positions(bus: &mut Bus) -> [u8; 4] {
    let mut counts = [1; 4];
    bus.output(GAME_PORT, 0);
    let first = bus.now() + FIRST_POLL;
    for poll in 0..u64::from(u8::MAX) - 1 {
        bus.clock.wait_until(first + POLL * poll);
        let running = bus.input(GAME_PORT) & 0x0F;
        if running == 0 {
            break;
        }
        for (axis, count) in counts.iter_mut().enumerate() {
            *count += running >> axis & 1;
        }
    }
    counts
}

/// A bit for each button that is down: A's first and second, and then B's.
pub(crate) fn buttons(bus: &mut Bus) -> u8 {
    !bus.input(GAME_PORT) >> 4
}
