//! A row in the tables of GEMDOS, the BIOS and the XBIOS, whose arguments lie on the stack.

use emu_core::Bus;

use super::processor::Stop;
use super::{Error, Stack, Tos, Waiting};
use crate::os::calls::SystemCall;

pub(super) type Function = SystemCall<Work>;

/// What a call leaves in D0, or why it has no result.
pub(super) type Reply = Result<i32, Failure>;

pub(super) enum Failure {
    /// The caller gets the error's code.
    Error(Error),
    Waiting(Waiting),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<Waiting> for Failure {
    fn from(waiting: Waiting) -> Self {
        Self::Waiting(waiting)
    }
}

type Replies = fn(&mut Tos, &mut Bus, Stack) -> Reply;
/// Changes the processor's place or mode, and so must leave the trap by itself.
type Jumps = fn(&mut Tos, &mut Bus, Stack) -> Result<(), Stop>;

pub(super) enum Work {
    Replies(Replies),
    Succeeds(fn(&mut Tos, &mut Bus, Stack)),
    /// The processor must be running, even if BASIC makes the call.
    Jumps(Jumps),
    ByCaller {
        basic: Replies,
        machine_code: Jumps,
    },
}

pub(super) const fn function(number: u16, name: &'static str, work: Replies) -> Function {
    SystemCall::served(number, name, Work::Replies(work))
}

/// A call that neither waits nor fails, and gives 0.
pub(super) const fn action(
    number: u16,
    name: &'static str,
    work: fn(&mut Tos, &mut Bus, Stack),
) -> Function {
    SystemCall::served(number, name, Work::Succeeds(work))
}

/// A call that changes where the processor is.
pub(super) const fn jump(number: u16, name: &'static str, work: Jumps) -> Function {
    SystemCall::served(number, name, Work::Jumps(work))
}

/// A call that leaves some or all of the original's work undone.
pub(super) const fn stub(
    number: u16,
    name: &'static str,
    shortfall: &'static str,
    work: Replies,
) -> Function {
    SystemCall::stub(number, name, shortfall, Work::Replies(work))
}

/// The reply of a call that gives 0 unless it fails.
pub(super) fn status(outcome: Result<(), Error>) -> Reply {
    Ok(outcome.map(|()| 0)?)
}

pub(super) fn truth(holds: bool) -> i32 {
    -i32::from(holds)
}
