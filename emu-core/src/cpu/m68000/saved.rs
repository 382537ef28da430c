//! The 68000 in a saved state: its own registers, and none of the crate's for later chips.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::M68000;

/// Where the crate keeps the supervisor's stack pointer while the user runs.
pub(super) const SUPERVISORS_BANK: usize = 4;

#[derive(Serialize, Deserialize)]
struct Saved {
    registers: [u32; 16],
    stacks: [u32; 2],
    pc: u32,
    status: u16,
    /// The words that it has fetched ahead. Code that changes them runs as it was.
    fetched: Vec<u16>,
    is_stopped: bool,
}

impl Serialize for M68000 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fetched = self.0.prefetch_queue.into_iter();
        let saved = Saved {
            registers: *self.registers(),
            stacks: self.stacks(),
            pc: self.0.pc,
            status: self.status(),
            fetched: fetched.take(self.0.prefetch_count.into()).collect(),
            is_stopped: self.is_stopped(),
        };
        saved.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for M68000 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (saved, mut processor) = (Saved::deserialize(deserializer)?, Self::default());
        processor.set_status(saved.status);
        *processor.registers_mut() = saved.registers;
        processor.set_stacks(saved.stacks);
        processor.jump(saved.pc);
        let core = &mut processor.0;
        for (place, word) in core.prefetch_queue.iter_mut().zip(saved.fetched) {
            *place = word;
            core.prefetch_count += 1;
        }
        core.stopped = saved.is_stopped.into();
        Ok(processor)
    }
}
