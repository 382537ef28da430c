//! A row in the table of an interrupt's functions, which are picked by AH.

use emu_core::i8086::Byte::Ah;
use emu_core::i8086::Word::Ax;

use super::{Call, Served, Unfinished};
use crate::os::calls::{CallTable, SystemCall};
use crate::os::pc::dos::DosError;

pub(super) type Function = SystemCall<Work>;

pub(super) enum Work {
    Succeeds(fn(&mut Call)),
    MayWait(fn(&mut Call) -> Served),
    /// A function of DOS that reports an error by the carry, with a code in AX.
    MayFail(fn(&mut Call) -> Result<(), Failure>),
}

pub(super) enum Failure {
    Dos(DosError),
    Unfinished(Unfinished),
}

impl From<DosError> for Failure {
    fn from(error: DosError) -> Self {
        Self::Dos(error)
    }
}

impl From<Unfinished> for Failure {
    fn from(unfinished: Unfinished) -> Self {
        Self::Unfinished(unfinished)
    }
}

/// A function that returns at once.
pub(super) const fn action(number: u16, name: &'static str, work: fn(&mut Call)) -> Function {
    SystemCall::served(number, name, Work::Succeeds(work))
}

/// A function that may have to wait.
pub(super) const fn function(
    number: u16,
    name: &'static str,
    work: fn(&mut Call) -> Served,
) -> Function {
    SystemCall::served(number, name, Work::MayWait(work))
}

/// A function of DOS that reports an error by the carry.
pub(super) const fn attempt(
    number: u16,
    name: &'static str,
    work: fn(&mut Call) -> Result<(), Failure>,
) -> Function {
    SystemCall::served(number, name, Work::MayFail(work))
}

/// A function that returns without doing the original's work.
pub(super) const fn stub(
    number: u16,
    name: &'static str,
    shortfall: &'static str,
    work: fn(&mut Call),
) -> Function {
    SystemCall::stub(number, name, shortfall, Work::Succeeds(work))
}

impl Call<'_> {
    /// Carries out the function of a table that AH names.
    pub(super) fn dispatch(&mut self, table: &CallTable<Work>) -> Served {
        let work = table.dispatch(self.bus, self.cpu.byte(Ah).into());
        self.perform(work.ok_or(Unfinished::UnknownFunction)?)
    }

    pub(super) fn perform(&mut self, work: &Work) -> Served {
        match work {
            Work::Succeeds(work) => work(self),
            Work::MayWait(work) => work(self)?,
            Work::MayFail(work) => match work(self) {
                Ok(()) => self.set_carry(false),
                Err(Failure::Unfinished(unfinished)) => return Err(unfinished),
                Err(Failure::Dos(error)) => {
                    self.set_carry(true);
                    self.cpu[Ax] = self.dos.note(error).old_code().into();
                }
            },
        }
        Ok(())
    }
}
