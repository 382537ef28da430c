//! A row in the VDI's tables.

use emu_core::{Bus, Memory};

use super::{Reply, Request};
use crate::os::calls::SystemCall;
use crate::os::tos::vdi::Vdi;
use crate::os::tos::{Setback, Tos};

pub(super) type Function = SystemCall<Work>;

type Replies = fn(&mut Tos, &mut Bus, &Request) -> Reply;
type Acts = fn(&mut Tos, &mut Bus, &Request);
type Attempts = fn(&mut Tos, &mut Bus, &Request) -> Result<Reply, Setback>;
/// Sets an attribute that is one integer, and gives what it has become.
pub(super) type Sets = fn(&mut Vdi, &Memory, i32) -> i32;

pub(super) enum Work {
    Replies(Replies),
    Acts(Acts),
    Attempts(Attempts),
    Sets(Sets),
    /// Opens or closes a workstation, and so runs with none selected for it.
    Manages(Replies),
}

pub(super) const fn function(opcode: u16, name: &'static str, work: Replies) -> Function {
    SystemCall::served(opcode, name, Work::Replies(work))
}

/// A call that gives nothing back.
pub(super) const fn action(opcode: u16, name: &'static str, work: Acts) -> Function {
    SystemCall::served(opcode, name, Work::Acts(work))
}

/// A call that may have to wait, or that follows a program's pointers.
pub(super) const fn attempt(opcode: u16, name: &'static str, work: Attempts) -> Function {
    SystemCall::served(opcode, name, Work::Attempts(work))
}

/// A call that sets an attribute from its first integer, and gives what that has become.
pub(super) const fn setting(opcode: u16, name: &'static str, work: Sets) -> Function {
    SystemCall::served(opcode, name, Work::Sets(work))
}

/// A call that replies without doing the original's work.
pub(super) const fn stub(
    opcode: u16,
    name: &'static str,
    shortfall: &'static str,
    work: Replies,
) -> Function {
    SystemCall::stub(opcode, name, shortfall, Work::Replies(work))
}

/// The work of a stub that ignores its call.
pub(super) fn nothing(_: &mut Tos, _: &mut Bus, _: &Request) -> Reply {
    Reply::default()
}
