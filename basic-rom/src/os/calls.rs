//! A system's calls as a table of number, name and function.
//!
//! The dispatcher, the debugger's traffic and the lists in the docs all come from one table. A call
//! that is taken but does nothing has a row of its own kind, so it cannot be listed as served.

use emu_core::Bus;

/// One call of an operating system. `F` is the type of that system's functions.
pub(crate) struct SystemCall<F> {
    pub(crate) number: u16,
    /// The name that the system's manual gives it.
    pub(crate) name: &'static str,
    pub(crate) work: F,
    /// What the call leaves undone, as a phrase for the docs. `None` if it is served.
    shortfall: Option<&'static str>,
}

impl<F> SystemCall<F> {
    /// A call that does what the original's did.
    pub(crate) const fn served(number: u16, name: &'static str, work: F) -> Self {
        Self {
            number,
            name,
            work,
            shortfall: None,
        }
    }

    /// A call that only answers. `shortfall` says what it does in place of its work, as in
    /// "gives 0".
    pub(crate) const fn stub(
        number: u16,
        name: &'static str,
        shortfall: &'static str,
        work: F,
    ) -> Self {
        Self {
            number,
            name,
            work,
            shortfall: Some(shortfall),
        }
    }
}

/// The calls that share one way in, such as a trap or an interrupt.
pub(crate) struct CallTable<F: 'static> {
    /// What programmers call that way in, as `GEMDOS` or `INT 21h`.
    pub(crate) system: &'static str,
    /// The rows, in groups, so that each file can hold those of its own functions.
    pub(crate) groups: &'static [&'static [SystemCall<F>]],
}

/// One row of the list of a machine's system calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SystemCallHelp {
    /// The part of the system that it belongs to, as `GEMDOS` or `INT 21h`.
    pub system: &'static str,
    /// Its number, or the address of an entry point.
    pub number: u16,
    /// The name that the system's manual gives it.
    pub name: &'static str,
    /// What it does in place of its work, if it is not served.
    pub shortfall: Option<&'static str>,
}

impl<F> CallTable<F> {
    pub(crate) fn calls(&self) -> impl Iterator<Item = &'static SystemCall<F>> {
        self.groups.iter().copied().flatten()
    }

    /// The row with a number. The debugger is not told.
    pub(crate) fn find(&self, number: u16) -> Option<&'static SystemCall<F>> {
        self.calls().find(|call| call.number == number)
    }

    /// The function for a call that a program makes. The debugger is told of the call.
    pub(crate) fn dispatch(&self, bus: &mut Bus, number: u16) -> Option<&'static F> {
        let call = self.find(number)?;
        self.note(bus, call);
        Some(&call.work)
    }

    /// Tells the debugger that a program has made a call.
    pub(crate) fn note(&self, bus: &mut Bus, call: &SystemCall<F>) {
        let now = bus.now();
        bus.probe.note_call(now, self.system, call.name);
    }

    /// The rows for the docs, in the order of their numbers.
    pub(crate) fn help(&self) -> Vec<SystemCallHelp> {
        let row = |call: &SystemCall<F>| SystemCallHelp {
            system: self.system,
            number: call.number,
            name: call.name,
            shortfall: call.shortfall,
        };
        let mut rows: Vec<_> = self.calls().map(row).collect();
        rows.sort_by_key(|row| row.number);
        rows
    }
}
