//! How a keyword's function ends.

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::Error;
use super::engine::Position;

/// What a keyword's function returns.
pub(crate) type Outcome<T = ()> = Result<T, Halt>;

/// Why a function could not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Error(Error),
    /// Call it again later with the same arguments. What it has done so far, it keeps in the
    /// machine's state.
    Wait(Wait),
    /// The user broke in.
    Break,
    /// BASIC has been left.
    Quit,
}

/// What a function waits for. An interrupt wakes it too, so it must check for itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Wait {
    Key,
    Until(Time),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl<T> From<Error> for Outcome<T> {
    fn from(error: Error) -> Self {
        Err(Halt::Error(error))
    }
}

impl<T> From<Wait> for Outcome<T> {
    fn from(wait: Wait) -> Self {
        Err(Halt::Wait(wait))
    }
}

/// Where execution goes after a statement that may transfer control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Next,
    Jump(Position),
    /// Back to the prompt.
    Ready,
    /// To the shell, which the statement has told what to do.
    Leave,
}
