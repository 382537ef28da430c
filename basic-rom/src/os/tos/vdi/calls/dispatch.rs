//! The VDI's tables, and the way from a parameter block to a function.

use emu_core::Bus;

use super::row::Work;
use super::{
    HANDLE, Reply, Request, attributes, escapes, input, lettering, output, raster, shapes,
    workstations,
};
use crate::os::calls::{CallTable, SystemCallHelp};
use crate::os::tos::access::BigEndian;
use crate::os::tos::line_a::variables::ARRAYS;
use crate::os::tos::vdi::CALL_COST;
use crate::os::tos::{Setback, Tos};

// The two opcodes under which a second opcode picks the function.
const ESCAPE: u16 = 5;
const DRAWING_PRIMITIVE: u16 = 11;
/// The place of the second opcode in CONTRL.
const SECOND_OPCODE: usize = 5;

const CALLS: CallTable<Work> = CallTable {
    system: "VDI",
    groups: &[
        output::FUNCTIONS,
        raster::FUNCTIONS,
        attributes::FUNCTIONS,
        input::FUNCTIONS,
        lettering::FUNCTIONS,
        workstations::FUNCTIONS,
    ],
};
const ESCAPES: CallTable<Work> = CallTable {
    system: "VDI 5, escapes",
    groups: &[escapes::FUNCTIONS],
};
const DRAWING_PRIMITIVES: CallTable<Work> = CallTable {
    system: "VDI 11, drawing primitives",
    groups: &[shapes::FUNCTIONS],
};

pub(in crate::os::tos) fn help() -> Vec<SystemCallHelp> {
    [CALLS.help(), ESCAPES.help(), DRAWING_PRIMITIVES.help()].concat()
}

impl Tos {
    /// Makes the call whose block lies at an address. One with an opcode that the screen does not
    /// have, or a handle that is not open, does nothing.
    pub(crate) fn vdi_call(&mut self, bus: &mut Bus, block: u32) -> Result<(), Setback> {
        let arrays: [u8; 20] = bus.memory.bytes(block);
        bus.memory.set_bytes(ARRAYS, arrays);
        let request = Request::read(&bus.memory);
        let handle = request.control[HANDLE as usize];
        let work = match request.control[0] {
            ESCAPE => ESCAPES.dispatch(bus, request.control[SECOND_OPCODE]),
            DRAWING_PRIMITIVE => DRAWING_PRIMITIVES.dispatch(bus, request.control[SECOND_OPCODE]),
            opcode => CALLS.dispatch(bus, opcode),
        };
        bus.clock.spend(CALL_COST);
        let reply = match work {
            Some(Work::Manages(work)) => work(self, bus, &request),
            _ if !self.workstations.is_open(handle) => Reply::default(),
            _ => {
                let before = self.select_workstation(handle);
                self.vdi.publish(&mut bus.memory);
                let reply = work.map(|work| self.perform(bus, work, &request));
                self.select_workstation(before);
                reply.transpose()?.unwrap_or_default()
            }
        };
        reply.write(&mut bus.memory);
        Ok(())
    }

    fn perform(&mut self, bus: &mut Bus, work: &Work, it: &Request) -> Result<Reply, Setback> {
        Ok(match work {
            Work::Replies(work) | Work::Manages(work) => work(self, bus, it),
            Work::Attempts(work) => work(self, bus, it)?,
            Work::Sets(set) => Reply::integers(&[set(&mut self.vdi, &bus.memory, it.integer(0))]),
            Work::Acts(work) => {
                work(self, bus, it);
                Reply::default()
            }
        })
    }
}
