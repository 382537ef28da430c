//! The thread that listens to gamepads.

use std::thread;

use anyhow::Result;
use gilrs::{EventType, GilrsBuilder};

use crate::runtime::engine::Shared;

/// Passes the pads' events to the engine for as long as the process lives, and calls `changed`.
pub(crate) fn watch_gamepads(engine: Shared, changed: impl Fn() + Send + 'static) -> Result<()> {
    let watch = move || {
        // A system that has no gamepad service is one with no pads.
        let Ok(mut pads) = GilrsBuilder::new().with_force_feedback(false).build() else {
            return;
        };
        for (id, pad) in pads.gamepads() {
            engine
                .lock()
                .pad_event(id.into(), pad.name(), EventType::Connected);
        }
        loop {
            if let Some(event) = pads.next_event_blocking(None) {
                let pad = pads.gamepad(event.id);
                if engine
                    .lock()
                    .pad_event(event.id.into(), pad.name(), event.event)
                {
                    changed();
                }
            }
        }
    };
    thread::Builder::new()
        .name("gamepads".into())
        .spawn(watch)?;
    Ok(())
}
