//! DEF SEG, and memory images: FD, the segment, the offset and the length, the bytes, and 1A.

use emu_core::Address;

use super::Keyword;
use crate::basic::microsoft::{Assigned, Dialect, End, Error, Mode, Outcome, Text};
use crate::machines::pc6300::{DATA_SEGMENT, Pc, Rom};

const IMAGE: u8 = 0xFD;
const END_OF_FILE: u8 = 0x1A;

#[rustfmt::skip]
pub(super) fn table() -> Vec<Keyword> {
    vec![
        Keyword::statement("DEF SEG [= segment]", "Sets the segment for PEEK, POKE, BLOAD, BSAVE and machine code; with none, BASIC's own.", set_segment),
        Keyword::statement("BSAVE name, offset, length", "Saves a range of memory, such as the screen.", save),
        Keyword::statement("BLOAD name [, offset]", "Loads what BSAVE saved: at the offset, or else where it came from.", load),
    ]
}

fn set_segment(rom: &mut Rom, segment: Option<Assigned<u16>>) -> Outcome {
    rom.dialect.segment = segment.map_or(DATA_SEGMENT, |Assigned(segment)| segment);
    Ok(())
}

fn save(rom: &mut Rom, name: Text, offset: u16, length: u16, _: End) -> Outcome {
    rom.require_open_memory()?;
    let (name, segment) = (Pc::program_name(&name), rom.dialect.segment);
    rom.require_available(&name, Mode::Output)?;
    let start = Address::segmented(segment, offset);
    let mut file = vec![IMAGE];
    file.extend(
        [segment, offset, length]
            .into_iter()
            .flat_map(u16::to_le_bytes),
    );
    file.extend((0..length.into()).map(|index| rom.bus.memory.read(start + index)));
    file.push(END_OF_FILE);
    Pc::save(rom, &name, &file)
}

fn load(rom: &mut Rom, name: Text, offset: Option<u16>, _: End) -> Outcome {
    rom.require_open_memory()?;
    let file = Pc::load(rom, &Pc::program_name(&name))?;
    let Some(([IMAGE, header @ ..], bytes)) = file.split_first_chunk::<7>() else {
        return Error::BAD_FILE_MODE.into();
    };
    let [segment, saved_offset, length] =
        [0, 2, 4].map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
    let start = match offset {
        Some(offset) => Address::segmented(rom.dialect.segment, offset),
        None => Address::segmented(segment, saved_offset),
    };
    for (index, &byte) in (0..length.into()).zip(bytes) {
        rom.bus.memory.write(start + index, byte);
    }
    Ok(())
}
