//! Ending on Ctrl-C or SIGTERM, even if the event loop is stuck in a graphics driver.

use std::thread::sleep;
use std::time::Duration;

use anyhow::{Result, anyhow};

use crate::desktop::recovery::Recovery;
use crate::host::terminal;
use crate::runtime::engine::Shared;

/// How long the event loop gets to close the window in the usual way.
const GRACE: Duration = Duration::from_secs(2);
/// How long to wait for the engine, which may be in the middle of writing the disks.
const PATIENCE: Duration = Duration::from_secs(20);

/// At a signal, calls `ask_to_close`. If the process is still there after a moment, this writes
/// all that must be written and ends it.
pub(super) fn watch(
    engine: Shared,
    recovery: Recovery,
    ask_to_close: impl Fn() + Send + 'static,
) -> Result<()> {
    Ok(ctrlc::set_handler(move || {
        ask_to_close();
        sleep(GRACE);
        // The engine stays locked to the end, so that nothing else begins to write.
        let mut engine = engine.try_lock_for(PATIENCE);
        let closed = match &mut engine {
            Some(engine) => recovery.shut_down(engine),
            None => Err(anyhow!(
                "the machine is stuck, and its files were not closed"
            )),
        };
        if let Err(error) = &closed {
            terminal::warn(&format!("{error:#}"));
        }
        end_process(closed.map_or(terminal::UNUSABLE, |()| 0).into());
    })?)
}

/// Ends without the exit handlers of libraries, since those could wait for the stuck thread.
fn end_process(status: i32) -> ! {
    #[cfg(unix)]
    signal_hook::low_level::exit(status);
    #[cfg(not(unix))]
    std::process::exit(status);
}
