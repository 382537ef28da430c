//! Numbers by their addresses in the data segment, as machine code has them.

use crate::basic::microsoft::keywords::math::integer_of;
use crate::basic::microsoft::{Dialect, Error, Kind, Outcome, Rom, Value, Variable};
use crate::basic::numbers::Number;

pub(crate) fn number_at<D: Dialect>(rom: &mut Rom<D>, kind: Kind, address: u16) -> Outcome<Number> {
    match rom.value_of(Variable { kind, address }) {
        Value::Number(number) => Ok(number),
        Value::Text(_) => Error::TYPE_MISMATCH.into(),
    }
}

pub(crate) fn set_number_at<D: Dialect>(rom: &mut Rom<D>, address: u16, number: Number) {
    let (bits, kind) = match number {
        Number::Integer(integer) => (integer as u64, Kind::Integer),
        Number::Single(single) => (single.to_bits().into(), Kind::Single),
        Number::Double(double) => (double.to_bits(), Kind::Double),
    };
    let bytes = &bits.to_le_bytes()[..kind.size().into()];
    rom.ram()
        .slice_mut(address, kind.size())
        .copy_from_slice(bytes);
}

pub(crate) fn real(number: Number) -> f64 {
    match number {
        Number::Integer(integer) => integer.into(),
        Number::Single(single) => single.to_f64(),
        Number::Double(double) => double.to_f64(),
    }
}

/// From -32768 to 65535, as addresses are given.
pub(crate) fn offset(number: Number) -> Outcome<u16> {
    u16::try_from(real(number).round() as i32).or_else(|_| Ok(integer_of(number)? as u16))
}
