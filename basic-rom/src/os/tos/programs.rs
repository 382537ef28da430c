//! Programs in machine code: their files, and the basepage that describes one in memory.
//!
//! A file is 601Ah, the lengths of its code, its data, its zeroed data and its symbols, two more
//! longs, and a word that is not zero if nothing is to be relocated. Then come the code, the data
//! and the symbols. Last is the offset of the first long to relocate, and a byte for the distance
//! to each further one: 1 goes on by 254, and 0 is the end.

use emu_core::{Address, Bus, Cycles, Memory};

use super::access::{self, BigEndian};
use super::variables::RUNNING_PROGRAM;
use super::{Error, Stack, Tos};

// In a basepage. The start and the length of the code, the data and the zeroed data lie from TEXT.
pub(super) const TOP: u32 = 4;
pub(super) const TEXT: u32 = 8;
pub(super) const TRANSFER_AREA: u32 = 32;
pub(super) const PARENT: u32 = 36;
pub(super) const ENVIRONMENT: u32 = 44;
const COMMAND: u32 = 128;
const BASEPAGE_SIZE: u32 = 256;

const MAGIC: u16 = 0x601A;
const LONG_STEP: u32 = 254;
const LONGEST_ENVIRONMENT: usize = 32_767;
/// A byte of memory is cleared in about three cycles.
const CLEARING_COST: Cycles = Cycles(3);

/// The texts at an address, up to an empty one. At 0 are those of the running program.
pub(super) fn environment(memory: &Memory, at: u32) -> Vec<u8> {
    let inherited = || memory.long(memory.long(RUNNING_PROGRAM).wrapping_add(ENVIRONMENT));
    let Some(at) = [at, inherited()].into_iter().find(|at| *at != 0) else {
        return Vec::new();
    };
    let bytes = memory.slice(Address(at), LONGEST_ENVIRONMENT);
    let end = bytes.windows(2).position(|pair| pair == [0, 0]);
    bytes[..end.unwrap_or(bytes.len())].to_vec()
}

/// What a file holds.
#[derive(Default)]
struct Program<'a> {
    /// Of the code, the data and the zeroed data.
    lengths: [u32; 3],
    image: &'a [u8],
    relocations: &'a [u8],
}

impl<'a> Program<'a> {
    fn read(file: &'a [u8]) -> Option<Self> {
        let mut header = Stack(file);
        let (magic, [code, data, zeros, symbols, ..]) =
            (header.word(), [(); 6].map(|()| header.long()));
        let is_fixed = header.word() != 0;
        let (image, rest) = header
            .0
            .split_at_checked(code.checked_add(data)? as usize)?;
        let relocations = rest.get(symbols as usize..).filter(|_| !is_fixed);
        (magic == MAGIC).then_some(Self {
            lengths: [code, data, zeros],
            image,
            relocations: relocations.unwrap_or_default(),
        })
    }

    /// Its code and data as they must be at an address.
    fn relocated(&self, start: u32) -> Option<Vec<u8>> {
        let (mut image, mut steps) = (self.image.to_vec(), Stack(self.relocations));
        let mut offset = steps.long();
        let mut relocate = |offset: u32| {
            let long = image.get_mut(offset as usize..)?.first_chunk_mut()?;
            *long = u32::from_be_bytes(*long).wrapping_add(start).to_be_bytes();
            Some(())
        };
        if offset != 0 {
            relocate(offset)?;
            for &step in steps.0.iter().take_while(|step| **step != 0) {
                offset = offset.checked_add(if step == 1 { LONG_STEP } else { step.into() })?;
                if step != 1 {
                    relocate(offset)?;
                }
            }
        }
        Some(image)
    }
}

impl Tos {
    /// The part of Pexec before the start: it loads a program, or in modes 5 and 7 makes only a
    /// basepage, in the largest block that there is.
    pub(crate) fn prepare_program(
        &mut self,
        bus: &mut Bus,
        mode: u16,
        name: &[u8],
        command: &[u8],
        environment: &[u8],
    ) -> Result<u32, Error> {
        let file = match mode {
            0 | 3 => Some(self.read_whole(bus, name)?),
            5 | 7 => None,
            _ => return Err(Error::NO_SUCH_CALL),
        };
        let program = file
            .as_deref()
            .map_or(Some(Program::default()), Program::read);
        let program = program.ok_or(Error::NOT_A_PROGRAM)?;
        let (environment, before) = (
            [environment, &[0, 0]].concat(),
            self.heap.blocks().collect::<Vec<_>>(),
        );
        let laid = self.lay_program(bus, &program, command, &environment);
        laid.inspect_err(|_| self.heap.retain(&before))
    }

    fn read_whole(&mut self, bus: &mut Bus, name: &[u8]) -> Result<Vec<u8>, Error> {
        let handle = self.files.open(bus, name, false, None)?;
        let bytes = self.files.file(handle)?.read(bus, access::RAM_END as usize);
        self.files.close(bus, handle).and(bytes)
    }

    fn lay_program(
        &mut self,
        bus: &mut Bus,
        program: &Program,
        command: &[u8],
        environment: &[u8],
    ) -> Result<u32, Error> {
        let texts = self
            .heap
            .allocate(environment.len() as u32)
            .ok_or(Error::NO_MEMORY)?;
        let (size, [code, data, zeros]) = (self.heap.largest(), program.lengths);
        let fits = [code, data, zeros, BASEPAGE_SIZE]
            .map(u64::from)
            .iter()
            .sum::<u64>()
            <= size.into();
        let basepage = self
            .heap
            .allocate(size)
            .filter(|_| fits)
            .ok_or(Error::NO_MEMORY)?;
        let (start, memory) = (basepage + BASEPAGE_SIZE, &mut bus.memory);
        let image = program.relocated(start).ok_or(Error::NOT_A_PROGRAM)?;
        memory.write_all(Address(texts), environment);
        memory.slice_mut(Address(basepage), size as usize).fill(0);
        memory.write_all(Address(start), &image);
        let parts = [start, code, start + code, data, start + code + data, zeros];
        let fields = [basepage, basepage + size].into_iter().chain(parts);
        let others = [basepage + COMMAND, memory.long(RUNNING_PROGRAM), 0, texts];
        access::set_longs(memory, basepage, fields.chain(others));
        let room = (BASEPAGE_SIZE - COMMAND - 1) as usize;
        memory.write_all(
            Address(basepage + COMMAND),
            &command[..command.len().min(room)],
        );
        bus.clock.spend(CLEARING_COST * size.into());
        Ok(basepage)
    }
}
