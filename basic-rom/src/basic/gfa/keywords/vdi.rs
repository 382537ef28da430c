//! The VDI's arrays, and its calls by number and by name.

use emu_core::Address;

use super::{Keyword, Table};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Error, Halt, Outcome, Rom};
use crate::os::tos::Resolution;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::variables::{CONTRL, INTIN, INTOUT, PTSIN, PTSOUT, VDI_BLOCK, WORKSTATION};
use crate::os::tos::vdi::{self, Workstations};

const HANDLE: u32 = CONTRL + 2 * vdi::HANDLE;
/// The places in CONTRL of the opcode, the two counts and the second opcode.
const CONTROLS: [u32; 4] = [0, 3, 1, 5];
/// What a workstation is opened with, after its device: the first style or colour of everything,
/// and coordinates in pixels.
const FIRST_SETTINGS: [i32; 10] = [1, 1, 1, 1, 1, 1, 1, 1, 1, 2];
/// As many as INTIN holds.
const LONGEST_TEXT: usize = (INTOUT - INTIN) as usize / 2;

/// The three forms of an array's name.
macro_rules! array {
    ($name:ident, $purpose:literal) => {
        [
            Keyword::new(
                concat!(stringify!($name), "(index)"),
                concat!("A word of the array for ", $purpose, "."),
                |rom, a| {
                    let mut word = [0; 2];
                    access::read(rom.bus, element($name, a)?, &mut word, true)?;
                    Ok(i32::from(i16::from_be_bytes(word)))
                },
            ),
            Keyword::new(
                concat!(stringify!($name), "(index)=n"),
                "Sets it.",
                |rom, a| {
                    Ok(access::write(
                        rom.bus,
                        element($name, a)?,
                        &(a.long(1)? as u16).to_be_bytes(),
                        true,
                    )?)
                },
            ),
            Keyword::pure(stringify!($name), "The array's address.", |_| Ok($name)),
        ]
    };
}

#[rustfmt::skip]
pub(super) fn table() -> Table {
    let arrays = [
        array!(CONTRL, "the opcode, the counts and the handle"),
        array!(INTIN, "the integers that a call takes"),
        array!(PTSIN, "the points that it takes"),
        array!(INTOUT, "the integers that it gives"),
        array!(PTSOUT, "the points that it gives"),
    ];
    let calls = [
        Keyword::new("VDISYS [opcode[,integers,points[,subopcode]]]", "Calls the VDI. What is left out stays as it is in CONTRL.", |rom, a| {
            for (index, place) in CONTROLS.into_iter().enumerate().filter(|(index, _)| a.has(*index)) {
                rom.bus.memory.set_word(CONTRL + 2 * place, a.long(index)? as u16);
            }
            if !rom.tos.workstations.is_open(rom.bus.memory.word(HANDLE)) {
                rom.show_handle();
            }
            rom.tos.vdi_call(rom.bus, VDI_BLOCK).map_err(Halt::setback)
        }),
        Keyword::new("VDIBASE", "The address of the workstation's attributes, as TOS lays them out.", |rom, _| {
            rom.tos.vdi.share_record(&mut rom.bus.memory);
            Ok(WORKSTATION)
        }),
        Keyword::new("WORK_OUT(index)", "What the VDI says of the screen: 0 and 1 are the last pixel, and 13 is the number of colours.", |rom, a| {
            Ok(*vdi::abilities(Resolution::of(&rom.bus.memory)).get(a.address(0)? as usize).ok_or(Error::BAD_INDEX)?)
        }),
        Keyword::pure("GDOS?", "Whether GDOS is there, which it is not.", |_| Ok(false)),
        Keyword::new("V~H", "The handle of the workstation that BASIC draws with.", |rom, _| Ok(i32::from(rom.tos.workstations.selected))),
        Keyword::new("V~H=handle", "Has it draw with another. For -1, or one that is not open, it is its own again.", |rom, a| {
            rom.draw_with(a.long(0)? as u16);
            Ok(())
        }),
        Keyword::new("V_OPNWK(device[,setting]...)", "Opens a workstation on the cleared screen, and gives its handle; 0 for a device above 10.", |rom, a| open(rom, a, 1)),
        Keyword::new("V_OPNVWK(device[,setting]...)", "Opens a virtual workstation, and gives its handle.", |rom, a| open(rom, a, 100)),
        Keyword::new("V_CLSWK()", "Closes the workstation of V~H, and goes back to BASIC's own.", |rom, _| close(rom, 2)),
        Keyword::new("V_CLSVWK([ignored])", "The same for a virtual one.", |rom, _| close(rom, 101)),
        Keyword::new("V_CLRWK()", "Clears the screen.", |rom, _| call(rom, 3, [])),
        Keyword::new("V_UPDWK()", "Finishes the picture, which on the screen it always is.", |rom, _| call(rom, 4, [])),
        Keyword::new("VST_LOAD_FONTS(n)", "How many fonts GDOS has loaded: 0.", |rom, a| call(rom, 119, [a.long(0)?])),
        Keyword::new("VST_UNLOAD_FONTS(n)", "Has GDOS drop them.", |rom, a| call(rom, 120, [a.long(0)?])),
        Keyword::new("VQT_NAME(place,var$)", "The number of a font, by its place from 1. The variable gets its name.", |rom, a| {
            let number = call(rom, 130, [a.long(0)?])?;
            let codes = rom.bus.memory.slice(Address(INTOUT + 2), 64).iter().skip(1).step_by(2);
            let name: Vec<u8> = codes.copied().take_while(|code| *code != 0).collect();
            rom.ram().set_text(a.place(1).at, &name)?;
            Ok(number)
        }),
        Keyword::new("VQT_EXTENT(text$[,var,var,var,var,var,var,var,var])", "Puts the four corners of the box around a text into PTSOUT, and into the variables.", |rom, a| {
            let nothing = call(rom, 116, a.text(0).iter().take(LONGEST_TEXT).map(|code| i32::from(*code)))?;
            for index in (1..=8).filter(|index| a.has(*index)) {
                let value = rom.bus.memory.word(PTSOUT + 2 * (index as u32 - 1)) as i16;
                rom.ram().set_number(a.place(index), value.into())?;
            }
            Ok(nothing)
        }),
    ];
    arrays.into_iter().flatten().chain(calls).collect()
}

fn element(array: u32, a: &Arguments) -> Result<u32, Error> {
    Ok(array.wrapping_add(a.address(0)?.wrapping_mul(2)))
}

impl Rom<'_> {
    fn show_handle(&mut self) {
        self.bus
            .memory
            .set_word(HANDLE, self.tos.workstations.selected);
    }

    fn draw_with(&mut self, handle: u16) {
        self.tos.select_workstation(Workstations::BASICS);
        self.tos.select_workstation(handle);
        self.show_handle();
    }
}

/// Makes a call with no points, and gives the first integer that comes back, or 0.
fn call(rom: &mut Rom, opcode: u16, integers: impl IntoIterator<Item = i32>) -> Outcome<i32> {
    let words: Vec<u16> = integers.into_iter().map(|it| it as u16).collect();
    access::set_words(
        &mut rom.bus.memory,
        CONTRL,
        [opcode, 0, 0, words.len() as u16],
    );
    access::set_words(&mut rom.bus.memory, INTIN, words);
    rom.show_handle();
    rom.tos
        .vdi_call(rom.bus, VDI_BLOCK)
        .map_err(Halt::setback)?;
    let [count, first] = [CONTRL + 8, INTOUT].map(|at| rom.bus.memory.word(at) as i16);
    Ok(if count > 0 { first.into() } else { 0 })
}

fn open(rom: &mut Rom, a: &Arguments, opcode: u16) -> Outcome<i32> {
    let usual = [1].into_iter().chain(FIRST_SETTINGS).enumerate();
    let settings = usual.map(|(index, usual)| a.long_or(index, usual));
    call(rom, opcode, settings.collect::<Result<Vec<_>, _>>()?)?;
    let handle = rom.bus.memory.word(HANDLE);
    rom.show_handle();
    Ok(handle.into())
}

fn close(rom: &mut Rom, opcode: u16) -> Outcome<i32> {
    call(rom, opcode, []).inspect(|_| rom.draw_with(Workstations::BASICS))
}
