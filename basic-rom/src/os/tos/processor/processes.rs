//! Starting a program, and coming back to the one that started it.

use emu_core::Bus;
use emu_core::m68000::M68000;
use serde::{Deserialize, Serialize};

use super::{Stop, USUAL_MASK};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::programs::{self, ENVIRONMENT, PARENT, TEXT, TOP, TRANSFER_AREA};
use crate::os::tos::streams::Streams;
use crate::os::tos::variables::RUNNING_PROGRAM;
use crate::os::tos::{Error, Handle, Stack, Tos};

const DEEPEST: usize = 16;

/// A program that waits for its child, and what it had.
#[derive(Serialize, Deserialize)]
pub(super) struct Parent {
    chip: M68000,
    basepage: u32,
    transfer_area: u32,
    blocks: Vec<u32>,
    handles: Vec<Handle>,
    streams: Streams,
}

impl Tos {
    /// Pexec. The caller has left the trap, and finds the result in D0 when it goes on.
    pub(super) fn execute(&mut self, bus: &mut Bus, mut stack: Stack) {
        let (mode, name, command, environment) =
            (stack.word(), stack.long(), stack.long(), stack.long());
        let result = if self.processor.parents.len() >= DEEPEST {
            Err(Error::NO_MEMORY)
        } else if matches!(mode, 4 | 6) {
            // GFA BASIC's manual has the basepage in the name's place.
            Ok(if command == 0 { name } else { command })
        } else {
            let [name, command] = [name, command].map(|at| access::text(&bus.memory, at));
            let environment = programs::environment(&bus.memory, environment);
            self.prepare_program(bus, mode, &name, &command, &environment)
        };
        match result {
            Ok(basepage) if matches!(mode, 0 | 4 | 6) => {
                self.start_process(bus, basepage, mode != 4)
            }
            _ => {
                self.processor.chip.registers_mut()[0] =
                    result.unwrap_or_else(|error| error.code() as u32)
            }
        }
    }

    fn start_process(&mut self, bus: &mut Bus, basepage: u32, owns_memory: bool) {
        let (memory, field) = (&mut bus.memory, |offset| basepage.wrapping_add(offset));
        let (own, stack) = (
            [basepage, memory.long(field(ENVIRONMENT))],
            memory.long(field(TOP)).wrapping_sub(8),
        );
        access::set_longs(memory, stack, [0, basepage]);
        let mut chip = M68000::default();
        chip.set_status(0);
        chip.set_mask(USUAL_MASK);
        chip.set_stacks([stack, self.processor.chip.stacks()[1]]);
        chip.jump(memory.long(field(TEXT)));
        let parent = Parent {
            chip: std::mem::replace(&mut self.processor.chip, chip),
            basepage: memory.long(RUNNING_PROGRAM),
            transfer_area: self.transfer_area(),
            blocks: self
                .heap
                .blocks()
                .filter(|it| !(owns_memory && own.contains(it)))
                .collect(),
            handles: self.files.all().map(|(handle, _)| *handle).collect(),
            streams: self.streams.clone(),
        };
        memory.set_long(field(PARENT), parent.basepage);
        memory.set_long(RUNNING_PROGRAM, basepage);
        self.set_transfer_area(memory.long(field(TRANSFER_AREA)));
        self.processor.parents.push(parent);
    }

    /// Pterm, or with the bytes that are kept Ptermres.
    pub(super) fn terminate(
        &mut self,
        bus: &mut Bus,
        code: u16,
        kept: Option<u32>,
    ) -> Result<(), Stop> {
        if !self.end_process(bus, kept) {
            return Err(Stop::Terminated);
        }
        self.processor.chip.registers_mut()[0] = i32::from(code as i16) as u32;
        Ok(())
    }

    /// Says whether there was a child to end. Nobody is left to be told if its files fail.
    pub(super) fn end_process(&mut self, bus: &mut Bus, kept: Option<u32>) -> bool {
        let Some(parent) = self.processor.parents.pop() else {
            return false;
        };
        match kept {
            Some(size) => _ = self.heap.shrink(bus.memory.long(RUNNING_PROGRAM), size),
            None => self.heap.retain(&parent.blocks),
        }
        let opened = self.files.all().map(|(handle, _)| *handle);
        for handle in opened
            .filter(|it| !parent.handles.contains(it))
            .collect::<Vec<_>>()
        {
            _ = self.files.close(bus, handle);
        }
        bus.memory.set_long(RUNNING_PROGRAM, parent.basepage);
        self.set_transfer_area(parent.transfer_area);
        (self.processor.chip, self.streams) = (parent.chip, parent.streams);
        true
    }
}
