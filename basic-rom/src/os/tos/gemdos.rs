//! GEMDOS by the numbers of its calls.

use disks::{Entry, Stamp};
use emu_core::{Address, Bus};

use super::access::{self, BigEndian};
use super::bios::truth;
use super::variables::{FIRST_TRANSFER_AREA, SUPERVISOR_STACK};
use super::{Answer, Error, Handle, Stack, Tos, streams};

const VERSION: i32 = 0x1700;
const CLUSTER_SIZE: u32 = 1024;
const READ_ONLY: u8 = 0x01;
const HIDDEN: u8 = 0x02;
const DIRECTORY: u8 = 0x10;
const MOST_SEARCHES: usize = 64;

fn attributes(entry: &Entry) -> u8 {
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
    /// All but the calls that start and end programs, which are the processor's.
    pub(super) fn gemdos(&mut self, bus: &mut Bus, mut stack: Stack) -> Answer {
        let call = stack.word();
        Ok(match call {
            1..=11 | 16..=19 => self.character_call(bus, call, stack)?,
            32 => match stack.long() {
                1 => truth(self.is_supervisor),
                _ => {
                    self.is_supervisor ^= true;
                    SUPERVISOR_STACK as i32
                }
            },
            42 => self.calendar.now(bus).date.into(),
            44 => self.calendar.now(bus).time.into(),
            43 | 45 => {
                let mut now = self.calendar.now(bus);
                *(if call == 43 {
                    &mut now.date
                } else {
                    &mut now.time
                }) = stack.word();
                truth(!self.calendar.set(bus, now))
            }
            48 => VERSION,
            63 => self.read_stream(bus, stack)?,
            64 => {
                let (handle, length, at) = (Handle(stack.word()), stack.long(), stack.long());
                let bytes = bus.memory.slice(Address(at), length as usize).to_vec();
                self.write_stream(bus, handle, &bytes)
            }
            72 => match stack.long() {
                u32::MAX => self.heap.largest() as i32,
                size => self.heap.allocate(size).unwrap_or(0) as i32,
            },
            _ => self.file_call(bus, call, stack).unwrap_or_else(Error::code),
        })
    }

    fn file_call(&mut self, bus: &mut Bus, call: u16, mut stack: Stack) -> Result<i32, Error> {
        let now = self.calendar.now(bus);
        let text = |bus: &Bus, stack: &mut Stack| access::text(&bus.memory, stack.long());
        match call {
            14 => {
                self.files.select(bus, stack.word() as u8);
                return Ok(Self::drives(bus));
            }
            25 => return Ok(self.files.drive.into()),
            26 => self.files.transfer_area = stack.long(),
            47 => return Ok(self.transfer_area() as i32),
            54 => {
                let (at, drive) = (stack.long(), self.files.directory(stack.word() as u8));
                let space = drive.with(bus, |files, _| files.space())?;
                let fields = [
                    space.free / CLUSTER_SIZE,
                    space.total / CLUSTER_SIZE,
                    CLUSTER_SIZE / 2,
                    2,
                ];
                bus.memory
                    .write_all(Address(at), fields.map(u32::to_be_bytes).as_flattened());
            }
            57 | 58 => {
                let name = text(bus, &mut stack);
                let path = self.files.resolve(bus, &name)?;
                return path.with(bus, |files, path| match call {
                    57 => files.make_directory(path, now).map(|()| 0),
                    _ => files.remove_directory(path).map(|()| 0),
                });
            }
            59 => {
                let name = text(bus, &mut stack);
                self.files.change_directory(bus, &name)?;
            }
            60 | 61 => {
                let (name, made) = (text(bus, &mut stack), (call == 60).then_some(now));
                let open = || Ok(self.files.open(bus, &name, true, made)?.0.into());
                return streams::device_handle(&name).map_or_else(open, Ok);
            }
            62 => self.close_stream(bus, stack.word())?,
            65 => {
                let name = text(bus, &mut stack);
                self.files.remove(bus, &name)?;
            }
            66 => {
                let (offset, handle) = (stack.long() as i32, self.streams.file(stack.word())?);
                let file = self.files.file(handle)?;
                let origin = [0, file.position, file.size][usize::from(stack.word().min(2))];
                return Ok(file.seek(i64::from(origin) + i64::from(offset))? as i32);
            }
            67 => {
                let (name, sets, wanted) = (text(bus, &mut stack), stack.word() != 0, stack.word());
                let path = self.files.resolve(bus, &name)?;
                let own = attributes(&path.with(bus, |files, path| files.entry(path))?);
                let [is_read_only, is_hidden] =
                    [READ_ONLY, HIDDEN].map(|bit| wanted as u8 & bit != 0);
                if sets && (wanted as u8 ^ own) & (READ_ONLY | HIDDEN) != 0 {
                    path.with(bus, |files, path| {
                        files.set_attributes(path, is_read_only, is_hidden)
                    })?;
                }
                return Ok(if sets { wanted as u8 } else { own }.into());
            }
            69 => return self.duplicate(stack.word()),
            70 => self.force(bus, stack.word(), stack.word())?,
            71 => {
                let (at, directory) = (stack.long(), self.files.directory(stack.word() as u8));
                access::set_text(&mut bus.memory, at, &directory.spelled());
            }
            73 => self.heap.free(stack.long())?,
            74 => {
                let (_zero, start, size) = (stack.word(), stack.long(), stack.long());
                self.heap.shrink(start, size)?;
            }
            78 => {
                let pattern = text(bus, &mut stack);
                self.find_first(bus, &pattern, stack.word() as u8)?;
            }
            79 => self.find_next(bus)?,
            86 => {
                let (_zero, from, to) =
                    (stack.word(), text(bus, &mut stack), text(bus, &mut stack));
                self.files.rename(bus, &from, &to)?;
            }
            87 => self.file_time(bus, stack)?,
            _ => return Err(Error::NO_SUCH_CALL),
        }
        Ok(0)
    }

    /// Fdatime.
    fn file_time(&mut self, bus: &mut Bus, mut stack: Stack) -> Result<(), Error> {
        let (at, handle) = (stack.long(), self.streams.file(stack.word())?);
        let [time, date] = [0, 2].map(|offset| bus.memory.word(at.wrapping_add(offset)));
        let (file, sets) = (self.files.file(handle)?, stack.word() != 0);
        file.flush(bus)?;
        let entry = file.path.with(bus, |files, path| files.entry(path))?;
        if sets {
            let stamp = Stamp { date, time };
            return (file.path).with(bus, |files, path| files.resize(path, entry.size, stamp));
        }
        access::set_words(
            &mut bus.memory,
            at,
            [entry.written.time, entry.written.date],
        );
        Ok(())
    }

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
