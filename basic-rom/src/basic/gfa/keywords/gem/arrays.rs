//! The arrays of the AES's parameter block, and the fields of objects.

use super::{ADDRESSES_IN, ADDRESSES_OUT, BLOCK, CONTROL, WORDS_IN, WORDS_OUT};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::keywords::{Keyword, Table};
use crate::basic::gfa::{Error, Halt, Outcome, Rom};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes::objects::{Field, Object};

const WORD: usize = 2;
const LONG: usize = 4;

#[rustfmt::skip]
pub(in crate::basic::gfa::keywords) fn table() -> Table {
    let mut table = vec![
        Keyword::new("GEMSYS [number]", "Calls the AES with what is in its arrays.", |rom, a| {
            let number = a.long_or(0, rom.bus.memory.word(CONTROL).into())?;
            rom.call_aes(number as u16)
        }),
        Keyword::pure("GB", "The address of the AES's parameter block.", |_| Ok(BLOCK)),
    ];
    for (forms, help, at, size) in [
        (["GCONTRL(index)", "GCONTRL(index)=n", "GCONTRL"], "A control word of the AES. The first is the function's number.", CONTROL, WORD),
        (["GINTIN(index)", "GINTIN(index)=n", "GINTIN"], "A word that the AES takes.", WORDS_IN, WORD),
        (["GINTOUT(index)", "GINTOUT(index)=n", "GINTOUT"], "A word that it has given.", WORDS_OUT, WORD),
        (["ADDRIN(index)", "ADDRIN(index)=n", "ADDRIN"], "An address that it takes.", ADDRESSES_IN, LONG),
        (["ADDROUT(index)", "ADDROUT(index)=n", "ADDROUT"], "An address that it has given.", ADDRESSES_OUT, LONG),
    ] {
        table.extend(place([forms[0], forms[1]], help, size, move |a| Ok(at.wrapping_add(a.address(0)?.wrapping_mul(size as u32)))));
        table.push(Keyword::pure(forms[2], "The address of that array.", move |_| Ok(at)));
    }
    table.push(Keyword::pure("OB_ADR(tree,object)", "The address of an object.", |a| Ok(object(a)?.address(Field::Next))));
    for (forms, help, field) in [
        (["OB_NEXT(tree,object)", "OB_NEXT(tree,object)=n"], "The next child of its parent, or after the last one the parent.", Field::Next),
        (["OB_HEAD(tree,object)", "OB_HEAD(tree,object)=n"], "Its first child, or -1.", Field::Head),
        (["OB_TAIL(tree,object)", "OB_TAIL(tree,object)=n"], "Its last child, or -1.", Field::Tail),
        (["OB_TYPE(tree,object)", "OB_TYPE(tree,object)=n"], "Its kind, from 20 for a box to 32 for a menu's title.", Field::Kind),
        (["OB_FLAGS(tree,object)", "OB_FLAGS(tree,object)=n"], "Its flags, which say how it behaves.", Field::Flags),
        (["OB_STATE(tree,object)", "OB_STATE(tree,object)=n"], "Its state. Bit 0 is set while it is selected.", Field::State),
        (["OB_SPEC(tree,object)", "OB_SPEC(tree,object)=n"], "A box's look, or the address of its text or its block.", Field::Specification),
        (["OB_X(tree,object)", "OB_X(tree,object)=n"], "Where it is across in its parent.", Field::X),
        (["OB_Y(tree,object)", "OB_Y(tree,object)=n"], "Where it is down.", Field::Y),
        (["OB_W(tree,object)", "OB_W(tree,object)=n"], "Its width.", Field::Width),
        (["OB_H(tree,object)", "OB_H(tree,object)=n"], "Its height.", Field::Height),
    ] {
        let size = if matches!(field, Field::Specification) { LONG } else { WORD };
        table.extend(place(forms, help, size, move |a| Ok(object(a)?.address(field))));
    }
    table
}

fn object(a: &Arguments) -> Result<Object, Error> {
    Ok(Object::root(a.address(0)?).sibling(a.long(1)? as i16))
}

/// The function that reads a word or a long with its sign, and the statement that writes it.
pub(super) fn place(
    [reading, writing]: [&'static str; 2],
    help: &'static str,
    size: usize,
    locate: impl Fn(&Arguments) -> Result<u32, Error> + Copy + Send + Sync + 'static,
) -> [Keyword; 2] {
    let read = move |rom: &mut Rom, a: &Arguments| {
        let mut bytes = [0; LONG];
        access::read(
            rom.bus,
            access::even(locate(a)?)?,
            &mut bytes[..size],
            rom.tos.is_supervisor,
        )?;
        Ok(i32::from_be_bytes(bytes) >> (8 * (LONG - size)))
    };
    let write = move |rom: &mut Rom, a: &Arguments| {
        let bytes = a.long(a.count() - 1)?.to_be_bytes();
        Ok(access::write(
            rom.bus,
            access::even(locate(a)?)?,
            &bytes[LONG - size..],
            rom.tos.is_supervisor,
        )?)
    };
    [
        Keyword::new(reading, help, read),
        Keyword::new(writing, "Sets it.", write),
    ]
}

impl Rom<'_> {
    pub(super) fn call_aes(&mut self, number: u16) -> Outcome {
        self.bus.memory.set_word(CONTROL, number);
        self.tos.aes(self.bus, BLOCK).map_err(Halt::waiting)
    }
}
