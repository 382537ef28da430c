//! Memory by its addresses.

use emu_core::Address;

use super::directories::code;
use super::strings::count;
use super::{Keyword, Table, call};
use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Op, Shape};
use crate::basic::gfa::memory::{BASEPAGE, HEAP, Variable};
use crate::basic::gfa::{Error, Kind, Outcome, Rom, float};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::variables::FIRST_SCREEN;

/// What BASIC leaves to GEMDOS until RESERVE says otherwise. The original left 16K.
const LEFT_TO_THE_SYSTEM: u32 = 256 << 10;

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("PEEK(address)", "The byte there. The PEEKs may read the system's variables and the chips.", |rom, a| Ok(i32::from(read::<1>(rom, a, true)?[0]))),
        Keyword::new("DPEEK(address)", "The word at an even address, with no sign.", |rom, a| Ok(i32::from(u16::from_be_bytes(read(rom, a, true)?)))),
        Keyword::new("LPEEK(address)", "The long at an even address.", |rom, a| Ok(i32::from_be_bytes(read(rom, a, true)?))),
        poke("POKE address,n", "Writes a byte.", 1, false),
        poke("DPOKE address,n", "Writes a word.", 2, false),
        poke("LPOKE address,n", "Writes a long.", 4, false),
        poke("SPOKE address,n", "Writes a byte as the supervisor, who may reach the system's variables and the chips.", 1, true),
        poke("SDPOKE address,n", "Writes a word so.", 2, true),
        poke("SLPOKE address,n", "Writes a long so.", 4, true),
        Keyword::new("BYTE{address}", "The byte there. Each of these can also be assigned to.", |rom, a| Ok(i32::from(read::<1>(rom, a, false)?[0]))),
        Keyword::new("CARD{address}", "The word there, with no sign.", |rom, a| Ok(i32::from(u16::from_be_bytes(read(rom, a, false)?)))),
        Keyword::new("INT{address}", "The word there, with its sign.", word),
        Keyword::new("WORD{address}", "The same as INT{}.", word),
        Keyword::new("LONG{address}", "The long there.", |rom, a| Ok(i32::from_be_bytes(read(rom, a, false)?))),
        Keyword::new("{address}", "The same as LONG{}.", |rom, a| Ok(i32::from_be_bytes(read(rom, a, false)?))),
        Keyword::new("FLOAT{address}", "The float there.", |rom, a| Ok(float::from_bytes(read(rom, a, false)?))),
        Keyword::new("SINGLE{address}", "The IEEE single there.", |rom, a| Ok(float::round(f32::from_be_bytes(read(rom, a, false)?).into())?)),
        Keyword::new("DOUBLE{address}", "The IEEE double there.", |rom, a| Ok(float::round(f64::from_be_bytes(read(rom, a, false)?))?)),
        Keyword::new("CHAR{address}", "The characters from there up to a zero.", |rom, a| Ok(access::text(&rom.bus.memory, a.address(0)?))),
        poke("BYTE{address}=n", "Writes a byte.", 1, false),
        poke("CARD{address}=n", "Writes a word.", 2, false),
        poke("INT{address}=n", "Writes a word.", 2, false),
        poke("WORD{address}=n", "Writes a word.", 2, false),
        poke("LONG{address}=n", "Writes a long.", 4, false),
        poke("{address}=n", "Writes a long.", 4, false),
        Keyword::new("FLOAT{address}=x", "Writes a float.", |rom, a| write(rom, a, &float::to_bytes(a.number(1)), false)),
        Keyword::new("SINGLE{address}=x", "Writes an IEEE single, cut and not rounded.", |rom, a| {
            let cut = f64::from_bits(a.number(1).to_bits() & !((1 << 29) - 1));
            write(rom, a, &(cut as f32).to_be_bytes(), false)
        }),
        Keyword::new("DOUBLE{address}=x", "Writes an IEEE double.", |rom, a| write(rom, a, &a.number(1).to_be_bytes(), false)),
        Keyword::new("CHAR{address}=text$", "Writes characters, and a zero.", |rom, a| Ok(access::write(rom.bus, a.address(0)?, &[a.text(1), &[0]].concat(), rom.tos.is_supervisor)?)),
        Keyword::new("VARPTR(any)", "The address of a variable's value, or of a string's characters.", value_address),
        Keyword::new("V:any", "The same as VARPTR.", value_address),
        Keyword::pure("ARRPTR(array())", "The address of an array's descriptor.", |a| Ok(a.place(0).at)),
        Keyword::pure("ARRPTR(any)", "The address of a variable, or of a string's descriptor.", |a| Ok(a.place(0).at)),
        Keyword::pure("*array()", "The same as ARRPTR.", |a| Ok(a.place(0).at)),
        Keyword::pure("*any", "The same as ARRPTR.", |a| Ok(a.place(0).at)),
        Keyword::own("ABSOLUTE variable,address", "Has a variable lie at an address.", absolute),
        Keyword::own("INLINE variable,bytes", "Gives a long the address of bytes that were saved with the program, or else of zeros.", inline),
        Keyword::new("BMOVE from,to,count", "Copies bytes, even where the two blocks overlap.", |rom, a| {
            let bytes = access::read_block(rom.bus, a.address(0)?, count(a, 2, 0)?)?;
            rom.spend_on(bytes.len() as u32 / 2);
            Ok(access::write(rom.bus, a.address(1)?, &bytes, true)?)
        }),
        Keyword::new("FRE([ignored])", "How many bytes are free; with an argument, after dead strings are cleared away.", |rom, a| {
            if a.has(0) {
                rom.ram().tidy()?;
            }
            Ok(rom.basic.store.free())
        }),
        Keyword::pure("BASEPAGE", "Where BASIC's memory starts.", |_| Ok(BASEPAGE)),
        Keyword::new("HIMEM", "Where it ends.", |rom, _| Ok(rom.basic.store.limit)),
        Keyword::new("RESERVE [bytes]", "Keeps so many bytes for arrays and strings, and leaves the rest to MALLOC. Below zero, gives up so many more.", reserve),
        Keyword::new("MALLOC(bytes)", "The address of a new block, or 0. For -1, the size of the largest that there is.", |rom, a| {
            Ok(if a.long(0)? == -1 { rom.tos.heap.largest() } else { rom.tos.heap.allocate(a.address(0)?).unwrap_or(0) })
        }),
        Keyword::new("MFREE(address)", "Gives a block back; gives 0 or an error.", |rom, a| Ok(code(rom.tos.heap.free(a.address(0)?)))),
        Keyword::new("MSHRINK(address,bytes)", "Shortens a block; gives 0 or an error.", |rom, a| Ok(code(rom.tos.heap.shrink(a.address(0)?, a.address(1)?)))),
    ]
}

fn aligned(a: &Arguments, size: usize) -> Result<u32, Error> {
    Ok(if size == 1 {
        a.address(0)?
    } else {
        access::even(a.address(0)?)?
    })
}

fn read<const N: usize>(rom: &mut Rom, a: &Arguments, as_supervisor: bool) -> Outcome<[u8; N]> {
    let mut bytes = [0; N];
    access::read(
        rom.bus,
        aligned(a, N)?,
        &mut bytes,
        as_supervisor || rom.tos.is_supervisor,
    )?;
    Ok(bytes)
}

fn word(rom: &mut Rom, a: &Arguments) -> Outcome<i32> {
    Ok(i16::from_be_bytes(read(rom, a, false)?).into())
}

fn write(rom: &mut Rom, a: &Arguments, bytes: &[u8], as_supervisor: bool) -> Outcome {
    Ok(access::write(
        rom.bus,
        aligned(a, bytes.len())?,
        bytes,
        as_supervisor || rom.tos.is_supervisor,
    )?)
}

fn poke(syntax: &'static str, help: &'static str, size: usize, as_supervisor: bool) -> Keyword {
    Keyword::new(syntax, help, move |rom, a| {
        write(rom, a, &a.long(1)?.to_be_bytes()[4 - size..], as_supervisor)
    })
}

fn value_address(rom: &mut Rom, a: &Arguments) -> Outcome<u32> {
    let place = a.place(0);
    Ok(match place.kind {
        Kind::Text => rom.ram().span(place.at).0,
        Kind::Bit => place.at / 8,
        _ => place.at,
    })
}

fn absolute(compiler: &mut Compiler) -> Parsed {
    let target = Some(compiler.target()?)
        .filter(|it| it.indices == 0)
        .ok_or(Error::SYNTAX)?;
    compiler.expect(",").or_else(|_| compiler.expect("="))?;
    compiler.emit(Op::Number(target.variable.0.into()));
    compiler.number()?;
    call!(compiler, [Shape::Number; 2], |rom, a| {
        let at = a.address(1)?;
        rom.basic
            .store
            .set_address(Variable(a.number(0) as u16), at % access::RAM_END);
        Ok(())
    });
    Ok(())
}

fn inline(compiler: &mut Compiler) -> Parsed {
    let kind = compiler.reference()?;
    compiler.expect(",").and_then(|()| compiler.number())?;
    compiler.emit(Op::Number(compiler.line.into()));
    let shapes = [Shape::Variable(kind), Shape::Number, Shape::Number];
    call!(compiler, shapes, |rom, a| {
        let line = a.address(2)?;
        if !rom.basic.inlines.contains_key(&line) {
            let at = rom
                .tos
                .heap
                .allocate(a.address(1)?.max(1))
                .ok_or(Error::OUT_OF_MEMORY)?;
            let mut in_direct_mode = None;
            let saved = rom.basic.program.lines.get_mut(line as usize);
            let bytes = saved
                .map_or(&mut in_direct_mode, |it| &mut it.inline)
                .get_or_insert_default();
            bytes.resize(count(a, 1, 0)?, 0);
            rom.bus.memory.write_all(Address(at), bytes);
            rom.basic.inlines.insert(line, at);
        }
        let at = rom.basic.inlines[&line];
        Ok(rom.ram().set_number(a.place(0), at.into())?)
    });
    Ok(())
}

fn reserve(rom: &mut Rom, a: &Arguments) -> Outcome {
    let limit = match i64::from(a.long(0)?) {
        _ if !a.has(0) => (FIRST_SCREEN - LEFT_TO_THE_SYSTEM).into(),
        less @ ..0 => i64::from(rom.basic.store.limit) + less,
        bytes => i64::from(HEAP) + bytes,
    };
    let (old, limit) = (
        rom.basic.store.limit,
        limit.clamp(HEAP.into(), FIRST_SCREEN.into()) as u32 & !0xFF,
    );
    let resize = |rom: &mut Rom, limit: u32| {
        rom.tos
            .heap
            .resize(BASEPAGE, limit - BASEPAGE)
            .map_err(|_| Error::RESERVE_FAILED)
    };
    resize(rom, limit.max(old))?;
    let moved = rom.ram().collect_garbage(limit.max(HEAP));
    Ok(resize(rom, rom.basic.store.limit).and(moved)?)
}

impl Rom<'_> {
    /// Takes BASIC's memory from GEMDOS anew. The blocks of the last run are given back.
    pub(in crate::basic::gfa) fn reserve_at_first(&mut self) {
        let limit = FIRST_SCREEN - LEFT_TO_THE_SYSTEM;
        self.tos.heap = Default::default();
        self.tos.heap.allocate(limit - BASEPAGE);
        self.basic.store.limit = limit;
        self.bus.memory.slice_mut(Address(BASEPAGE), 256).fill(0);
        self.bus.memory.set_long(BASEPAGE, BASEPAGE);
        self.bus.memory.set_long(BASEPAGE + 4, limit);
        self.ram().clear();
    }
}
