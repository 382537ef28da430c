//! The calls of GEMDOS and the XBIOS that change the processor's place or mode.

use emu_core::Bus;
use emu_core::m68000::SUPERVISOR;

use super::entries::Entry;
use super::{Space, Stop};
use crate::os::tos::call::{Function, Reply, Work, jump, truth};
use crate::os::tos::variables::SUPERVISOR_STACK;
use crate::os::tos::{Stack, Tos};

/// For Super: only say which mode the caller is in.
const ASK: u32 = 1;

/// The rows in GEMDOS's table.
pub(in crate::os::tos) const PROCESS_CALLS: &[Function] = &[
    jump(0, "Pterm0", |tos, bus, _| tos.terminate(bus, 0, None)),
    Function::served(
        32,
        "Super",
        Work::ByCaller {
            basic: super_from_basic,
            machine_code: super_from_code,
        },
    ),
    jump(49, "Ptermres", ptermres),
    jump(75, "Pexec", |tos, bus, stack| {
        tos.leave(bus).map(|()| tos.execute(bus, stack))
    }),
    jump(76, "Pterm", |tos, bus, mut stack| {
        tos.terminate(bus, stack.word(), None)
    }),
];

/// The row in the XBIOS's table.
pub(in crate::os::tos) const SUPERVISOR_CALLS: &[Function] = &[jump(38, "Supexec", supexec)];

fn super_from_basic(tos: &mut Tos, _: &mut Bus, mut stack: Stack) -> Reply {
    if stack.long() == ASK {
        return Ok(truth(tos.is_supervisor));
    }
    tos.is_supervisor ^= true;
    Ok(SUPERVISOR_STACK as i32)
}

/// The caller keeps its stack in either mode, unless it names another.
fn super_from_code(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Result<(), Stop> {
    tos.leave(bus)?;
    let (chip, wanted) = (&mut tos.processor.chip, stack.long());
    let ([users, supervisors], was_supervisor) = (chip.stacks(), chip.is_supervisor());
    if wanted == ASK {
        chip.registers_mut()[0] = truth(was_supervisor) as u32;
        return Ok(());
    }
    let own = if was_supervisor { supervisors } else { users };
    chip.set_stacks([own, if wanted == 0 { own } else { wanted }]);
    chip.set_status(chip.status() ^ SUPERVISOR);
    chip.registers_mut()[0] = supervisors;
    Ok(())
}

fn ptermres(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Result<(), Stop> {
    let kept = stack.long();
    tos.terminate(bus, stack.word(), Some(kept))
}

fn supexec(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Result<(), Stop> {
    let (chip, back) = (&mut tos.processor.chip, Entry::Leave.address());
    chip.jump(stack.long());
    Ok(chip.push(&mut Space::new(bus), &back.to_be_bytes())?)
}
