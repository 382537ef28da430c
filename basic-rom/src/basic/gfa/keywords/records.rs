//! Random files.

use emu_core::Address;

use super::strings::count;
use super::{Keyword, Table, call};
use crate::basic::gfa::compiler::{Compiler, Parsed};
use crate::basic::gfa::engine::{Arguments, Shape};
use crate::basic::gfa::{Error, Kind, Outcome, Place, Rom};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("FIELD [#]channel,size AS string,size AT(address),...", "Adds strings, or bytes in memory, to what makes a record.", field),
        Keyword::part("FIELD #channel,size AT(address)", "Has so many bytes of each record lie at an address.").titled("FIELD AT"),
        Keyword::part("AS", "In FIELD, names a string; in NAME, the new name."),
        Keyword::new("GET #channel[,record]", "Reads the next record, or that one, into its fields.", get).titled("GET#"),
        Keyword::new("PUT #channel[,record]", "Writes the fields as the next record, or as that one.", put).titled("PUT#"),
        Keyword::new("RECORD [#]channel,record", "Makes a record the next one. They count from 1.", |rom, a| go_to(rom, a).map(drop)),
    ]
}

fn field(compiler: &mut Compiler) -> Parsed {
    compiler.take("#");
    compiler.number().and_then(|()| compiler.expect(","))?;
    let mut shapes = vec![Shape::Number];
    compiler.list(|it| {
        it.number()?;
        let shape = if it.take("AT") {
            it.operand()?.into()
        } else {
            it.expect("AS")
                .and_then(|()| it.reference())
                .map(Shape::Variable)?
        };
        shapes.extend([Shape::Number, shape]);
        matches!(shape, Shape::Number | Shape::Variable(Kind::Text))
            .then_some(())
            .ok_or(Error::SYNTAX)
    })?;
    call!(compiler, shapes, |rom, a| (1..a.count())
        .step_by(2)
        .try_for_each(|index| add_field(rom, a, index)));
    Ok(())
}

fn add_field(rom: &mut Rom, a: &Arguments, index: usize) -> Outcome {
    let (size, place, channel) = (
        count(a, index, 0)? as u32,
        a.place(index + 1),
        rom.channel(a.long(0)?)?,
    );
    let used: u32 = channel.fields.iter().map(|(_, size)| size).sum();
    if used + size > channel.record_length.ok_or(Error::NOT_RANDOM)? {
        return Err(Error::FIELDS_TOO_LONG.into());
    }
    channel.fields.extend((size > 0).then_some((place, size)));
    if place.kind == Kind::Text {
        rom.ram().set_text(place.at, &vec![b' '; size as usize])?;
    }
    Ok(())
}

/// Goes to the record, if one is named. Gives its length, and where each field's bytes lie.
fn go_to(rom: &mut Rom, a: &Arguments) -> Outcome<(usize, Vec<(Address, usize)>)> {
    let channel = rom.channel(a.long(0)?)?;
    let (length, fields) = (
        channel.record_length.ok_or(Error::NOT_RANDOM)?,
        channel.fields.clone(),
    );
    if let Some(file) = rom.file(a.long(0)?)?.filter(|_| a.has(1)) {
        let record = Some(a.long(1)?)
            .filter(|record| *record > 0)
            .ok_or(Error::BAD_RECORD)?;
        file.seek(i64::from(record - 1) * i64::from(length))?;
    }
    let ram = rom.ram();
    let span = |(Place { kind, at }, size): (Place, u32)| {
        let (start, length) = if kind == Kind::Text {
            ram.span(at)
        } else {
            (at, size as usize)
        };
        (length == size as usize)
            .then_some((Address(start), length))
            .ok_or(Error::FIELD_CHANGED)
    };
    Ok((
        length as usize,
        fields.into_iter().map(span).collect::<Result<_, _>>()?,
    ))
}

fn get(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (length, fields) = go_to(rom, a)?;
    let record = rom.read(a.long(0)?, length)?;
    let mut rest = record.as_slice();
    for (start, size) in fields {
        rom.bus
            .memory
            .write_all(start, rest.split_off(..size).unwrap_or_default());
    }
    Ok(())
}

fn put(rom: &mut Rom, a: &Arguments) -> Outcome {
    let (length, fields) = go_to(rom, a)?;
    let fields = fields
        .into_iter()
        .flat_map(|(start, size)| rom.bus.memory.slice(start, size));
    let mut record: Vec<u8> = fields.copied().collect();
    record.resize(length, 0);
    Ok(rom.write_bytes(a.long(0)?, &record)?)
}
