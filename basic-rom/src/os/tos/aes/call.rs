//! A call of the AES. Its parameter block has six addresses: of the control words (the first is
//! the function's number), the application's own words, the words in and out, and the addresses in
//! and out.

use emu_core::{Bus, Cycles};

use super::objects::{self, Object};
use super::{
    Progress, events, forms, menu, messages, outlines, recording, resource, shell, windows,
};
use crate::os::calls::{CallTable, SystemCall, SystemCallHelp};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::vdi::{Area, Point};
use crate::os::tos::{Tos, Waiting};

/// An estimate for the trap, the copying of arguments and the dispatcher.
pub(super) const CALL_COST: Cycles = Cycles(6000);

/// The words that a function gives. The first one is 0 for a failure.
pub(super) type Reply = Result<Vec<i32>, Waiting>;

pub(super) type Function = SystemCall<Work>;

pub(super) enum Work {
    Replies(fn(&mut Tos, &mut Bus, &Call) -> Reply),
    Succeeds(fn(&mut Tos, &mut Bus, &Call)),
}

pub(super) const fn function(
    number: u16,
    name: &'static str,
    work: fn(&mut Tos, &mut Bus, &Call) -> Reply,
) -> Function {
    SystemCall::served(number, name, Work::Replies(work))
}

/// A function that neither waits nor fails, and gives 1.
pub(super) const fn action(
    number: u16,
    name: &'static str,
    work: fn(&mut Tos, &mut Bus, &Call),
) -> Function {
    SystemCall::served(number, name, Work::Succeeds(work))
}

/// A function that replies without doing the original's work.
pub(super) const fn stub(
    number: u16,
    name: &'static str,
    shortfall: &'static str,
    work: fn(&mut Tos, &mut Bus, &Call) -> Reply,
) -> Function {
    SystemCall::stub(number, name, shortfall, Work::Replies(work))
}

const CALLS: CallTable<Work> = CallTable {
    system: "AES",
    groups: &[
        messages::FUNCTIONS,
        recording::FUNCTIONS,
        events::FUNCTIONS,
        menu::FUNCTIONS,
        objects::FUNCTIONS,
        forms::FUNCTIONS,
        outlines::FUNCTIONS,
        windows::FUNCTIONS,
        resource::FUNCTIONS,
        shell::FUNCTIONS,
    ],
};

pub(crate) fn help() -> Vec<SystemCallHelp> {
    CALLS.help()
}

pub(crate) fn number_of(name: &str) -> Option<u16> {
    CALLS.calls().find(|it| it.name == name).map(|it| it.number)
}

pub(super) struct Call {
    pub(super) words: [i32; 16],
    pub(super) addresses: [u32; 3],
    /// What lies at each address, read as a string.
    pub(super) texts: [Vec<u8>; 3],
    pub(super) global: u32,
    pub(super) address_out: u32,
}

impl Call {
    pub(super) fn point(&self, index: usize) -> Point {
        Point::new(self.words[index], self.words[index + 1])
    }

    pub(super) fn area(&self, index: usize) -> Area {
        Area::sized(self.point(index), self.point(index + 2))
    }

    pub(super) fn is_set(&self, index: usize) -> bool {
        self.words[index] != 0
    }

    /// Two words as a long.
    pub(super) fn long(&self, high: usize, low: usize) -> u32 {
        (self.words[high] as u32) << 16 | u32::from(self.words[low] as u16)
    }

    /// The first object of the tree at the first address.
    pub(super) fn root(&self) -> Object {
        Object::root(self.addresses[0])
    }

    /// The object of that tree that a word names.
    pub(super) fn object(&self, index: usize) -> Object {
        self.root().sibling(self.words[index] as i16)
    }
}

/// The reply of a function that tells only whether it worked.
pub(super) fn outcome(has_worked: bool) -> Reply {
    Ok(vec![has_worked.into()])
}

pub(super) fn with_area(area: Area) -> Vec<i32> {
    vec![1, area.min.x, area.min.y, area.size().x, area.size().y]
}

impl Tos {
    /// Serves the call that a parameter block describes. A number that names no function fails.
    pub(crate) fn aes(&mut self, bus: &mut Bus, block: u32) -> Result<(), Waiting> {
        if std::mem::take(&mut self.aes.progress.is_over) {
            return Ok(());
        }
        let memory = &bus.memory;
        let long = |at: u32, index: usize| memory.long(at.wrapping_add(4 * index as u32));
        let [
            control,
            global,
            words_in,
            words_out,
            addresses_in,
            address_out,
        ] = std::array::from_fn(|index| long(block, index));
        let addresses = std::array::from_fn(|index| long(addresses_in, index));
        let call = Call {
            words: std::array::from_fn(|index| {
                (memory.word(words_in.wrapping_add(2 * index as u32)) as i16).into()
            }),
            addresses,
            texts: addresses.map(|at| access::text(memory, at)),
            global,
            address_out,
        };
        let number = memory.word(control);
        let reply = match CALLS.dispatch(bus, number) {
            Some(Work::Replies(work)) => work(self, bus, &call)?,
            Some(Work::Succeeds(work)) => {
                work(self, bus, &call);
                vec![1]
            }
            None => vec![0],
        };
        self.aes.progress = Progress::default();
        bus.clock.spend(CALL_COST);
        for (offset, word) in (0..).step_by(2).zip(reply) {
            bus.memory
                .set_word(words_out.wrapping_add(offset), word as u16);
        }
        self.aes.progress.is_over = objects::own::any_wait(&bus.memory);
        if self.aes.progress.is_over {
            Err(Waiting::Interrupt)
        } else {
            Ok(())
        }
    }
}
