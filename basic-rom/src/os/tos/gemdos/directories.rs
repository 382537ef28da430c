//! GEMDOS's calls for drives and directories, and the search for files.

use disks::Entry;
use emu_core::{Address, Bus};

use super::text;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::call::{Function, Reply, action, function, status};
use crate::os::tos::variables::FIRST_TRANSFER_AREA;
use crate::os::tos::{Error, Stack, Tos};

const CLUSTER_SIZE: u32 = 1024;
pub(super) const READ_ONLY: u8 = 0x01;
pub(super) const HIDDEN: u8 = 0x02;
const DIRECTORY: u8 = 0x10;
const MOST_SEARCHES: usize = 64;

pub(super) const FUNCTIONS: &[Function] = &[
    function(14, "Dsetdrv", dsetdrv),
    function(25, "Dgetdrv", |tos, _, _| Ok(tos.files.drive.into())),
    action(26, "Fsetdta", |tos, _, mut stack| {
        tos.set_transfer_area(stack.long())
    }),
    function(47, "Fgetdta", |tos, _, _| Ok(tos.transfer_area() as i32)),
    function(54, "Dfree", dfree),
    function(57, "Dcreate", dcreate),
    function(58, "Ddelete", ddelete),
    function(59, "Dsetpath", dsetpath),
    action(71, "Dgetpath", dgetpath),
    function(78, "Fsfirst", fsfirst),
    function(79, "Fsnext", |tos, bus, _| status(tos.find_next(bus))),
];

fn dsetdrv(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    tos.files.select(bus, stack.word() as u8);
    Ok(Tos::drives(bus))
}

fn dfree(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (at, drive) = (stack.long(), tos.files.directory(stack.word() as u8));
    let space = drive.with(bus, |files, _| files.space())?;
    let fields = [
        space.free / CLUSTER_SIZE,
        space.total / CLUSTER_SIZE,
        CLUSTER_SIZE / 2,
        2,
    ];
    bus.memory
        .write_all(Address(at), fields.map(u32::to_be_bytes).as_flattened());
    Ok(0)
}

fn dcreate(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let (name, now) = (text(bus, &mut stack), tos.calendar.now(bus));
    let path = tos.files.resolve(bus, &name)?;
    status(path.with(bus, |files, path| files.make_directory(path, now)))
}

fn ddelete(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let name = text(bus, &mut stack);
    let path = tos.files.resolve(bus, &name)?;
    status(path.with(bus, |files, path| files.remove_directory(path)))
}

fn dsetpath(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let name = text(bus, &mut stack);
    status(tos.files.change_directory(bus, &name))
}

fn dgetpath(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) {
    let (at, directory) = (stack.long(), tos.files.directory(stack.word() as u8));
    access::set_text(&mut bus.memory, at, &directory.spelled());
}

fn fsfirst(tos: &mut Tos, bus: &mut Bus, mut stack: Stack) -> Reply {
    let pattern = text(bus, &mut stack);
    status(tos.find_first(bus, &pattern, stack.word() as u8))
}

pub(super) fn attributes(entry: &Entry) -> u8 {
    let bits = [
        (entry.is_read_only, READ_ONLY),
        (entry.is_hidden, HIDDEN),
        (entry.is_directory, DIRECTORY),
    ];
    bits.into_iter()
        .filter(|(is_set, _)| *is_set)
        .map(|(_, bit)| bit)
        .sum()
}

impl Tos {
    pub(crate) fn transfer_area(&self) -> u32 {
        Some(self.files.transfer_area)
            .filter(|at| *at != 0)
            .unwrap_or(FIRST_TRANSFER_AREA)
    }

    pub(crate) fn set_transfer_area(&mut self, at: u32) {
        self.files.transfer_area = at;
    }

    /// Fsfirst: hidden files and directories are found only if their bits are among `wanted`.
    pub(crate) fn find_first(
        &mut self,
        bus: &mut Bus,
        pattern: &[u8],
        wanted: u8,
    ) -> Result<(), Error> {
        let mut entries = self.files.find(bus, pattern)?;
        entries.retain(|entry| attributes(entry) & !wanted & (HIDDEN | DIRECTORY) == 0);
        entries.reverse();
        if self.files.searches.len() >= MOST_SEARCHES {
            self.files.searches.pop_first();
        }
        self.files.searches.insert(self.transfer_area(), entries);
        self.find_next(bus).map_err(|_| Error::NO_SUCH_FILE)
    }

    pub(crate) fn find_next(&mut self, bus: &mut Bus) -> Result<(), Error> {
        let (at, memory) = (self.transfer_area() % access::RAM_END, &mut bus.memory);
        let search = self.files.searches.get_mut(&self.transfer_area());
        let entry = search.and_then(Vec::pop).ok_or(Error::NO_MORE_FILES)?;
        memory.set_byte(at + 21, attributes(&entry));
        memory.set_word(at + 22, entry.written.time);
        memory.set_word(at + 24, entry.written.date);
        memory.set_long(at + 26, entry.size);
        access::set_text(memory, at + 30, &entry.name.to_bytes());
        Ok(())
    }
}
