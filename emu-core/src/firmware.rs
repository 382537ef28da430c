//! What a machine asks of the software in its ROM.

use crate::debug::Debuggee;
use crate::{Bus, Time};

/// Why a machine that keeps the default of [`Firmware::restore_program`] refuses.
pub(crate) const NO_PROGRAMS: &str = "this machine takes no program from the host";

/// The software of a machine. It never blocks: whatever it waits for is plain data in `self`.
pub trait Firmware {
    /// Starts afresh, as at power-on.
    fn reset(&mut self, bus: &mut Bus);

    /// Works until the clock has reached `until`. It comes back sooner only when it has switched
    /// off, or has just begun to wait for a key that no script will bring.
    ///
    /// Where the slices of a run are cut makes no difference to the run.
    fn run(&mut self, bus: &mut Bus, until: Time) -> Status;

    /// Drops whatever is going on, then loads and runs a program, named as the machine spells it.
    fn start_program(&mut self, bus: &mut Bus, name: &str);

    /// Closes the open files, as leaving BASIC does. A failure goes to [`Bus::note_failed_close`].
    fn shut_down(&mut self, bus: &mut Bus);

    /// Takes what was printed, and the echo of what was read, since the last call.
    fn take_transcript(&mut self) -> String;

    /// Takes the messages that were shown apart from that, as an ST's errors are.
    fn take_alerts(&mut self) -> String {
        String::new()
    }

    /// Whether the program that ran last stopped on an error that it did not trap.
    fn program_failed(&self) -> bool;

    /// Whether the program in memory was changed after it was last loaded or saved.
    fn has_unsaved_program(&self) -> bool;

    /// The program in memory as `SAVE` would write it. Asking for it changes nothing.
    fn program_file(&mut self, _bus: &mut Bus) -> Option<Vec<u8>> {
        None
    }

    /// Makes what [`Self::program_file`] gave the program, as one that has not been saved. The
    /// machine must be at its prompt. An error is in the words of its BASIC.
    fn restore_program(&mut self, _bus: &mut Bus, _file: &[u8]) -> Result<(), String> {
        Err(NO_PROGRAMS.into())
    }

    /// Its face for the debugger.
    fn debuggee(&mut self) -> &mut dyn Debuggee;
}

/// What the firmware is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It is at work, or waits for something that will come by itself.
    Running,
    /// A program waits for a key, and no scripted key is left.
    WantsKey,
    /// The prompt waits for a key, and no scripted key is left.
    AtPrompt,
    /// BASIC was left. Only a reset brings it back.
    Off,
}
