//! Between numbers and strings.

use super::strings::count;
use super::{Keyword, Table};
use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::memory::LONGEST_STRING;
use crate::basic::gfa::using::Format;
use crate::basic::gfa::{Error, Outcome, Rom, float, numerals};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::new("STR$(x[,width[,decimals]])", "The number as PRINT shows it, or in a field.", spell),
        Keyword::pure("BIN$(n[,digits])", "A long in binary.", |a| digits(a, format!("{:b}", a.long(0)?))),
        Keyword::pure("OCT$(n[,digits])", "A long in octal.", |a| digits(a, format!("{:o}", a.long(0)?))),
        Keyword::pure("HEX$(n[,digits])", "A long in hexadecimal.", |a| digits(a, format!("{:X}", a.long(0)?))),
        Keyword::pure("VAL(text$)", "The number that a string starts with, or 0. &H or $, &O, and &X or % start the other bases.", |a| {
            Ok(numerals::read(a.text(0)).map_or(Ok(0.0), |(number, _)| number)?)
        }),
        Keyword::pure("VAL?(text$)", "How many characters VAL takes.", |a| Ok(numerals::read(a.text(0)).map_or(0, |(_, length)| length))),
        Keyword::pure("MKI$(n)", "The two bytes of a word.", |a| Ok((a.long(0)? as u16).to_be_bytes().to_vec())),
        Keyword::pure("MKL$(n)", "The four bytes of a long.", |a| Ok(a.long(0)?.to_be_bytes().to_vec())),
        Keyword::pure("MKS$(x)", "A float in the four bytes of ST BASIC.", |a| Ok(float::to_single(a.number(0)).to_vec())),
        Keyword::pure("MKF$(x)", "A float in the six bytes of GFA BASIC 2.", |a| Ok(float::to_old(a.number(0)).to_vec())),
        Keyword::pure("MKD$(x)", "The eight bytes of a float.", |a| Ok(float::to_bytes(a.number(0)).to_vec())),
        Keyword::pure("CVI(bytes$)", "The word that MKI$ made, with no sign.", |a| Ok(i32::from(u16::from_be_bytes(bytes(a))))),
        Keyword::pure("CVL(bytes$)", "The long that MKL$ made.", |a| Ok(i32::from_be_bytes(bytes(a)))),
        Keyword::pure("CVS(bytes$)", "The float that MKS$ made.", |a| Ok(float::from_single(bytes(a)))),
        Keyword::pure("CVF(bytes$)", "The float that MKF$ made.", |a| Ok(float::from_old(bytes(a)))),
        Keyword::pure("CVD(bytes$)", "The float that MKD$ made.", |a| Ok(float::from_bytes(bytes(a)))),
    ]
}

/// Too short a string stands for zero.
fn bytes<const N: usize>(a: &Arguments) -> [u8; N] {
    a.text(0).first_chunk().copied().unwrap_or([0; N])
}

fn width(a: &Arguments, natural: usize) -> Result<usize, Error> {
    Some(count(a, 1, natural as i32)?)
        .filter(|width| *width <= LONGEST_STRING)
        .ok_or(Error::STRING_TOO_LONG)
}

fn digits(a: &Arguments, digits: String) -> Outcome<String> {
    let width = width(a, digits.len())?;
    Ok(format!(
        "{:0>width$}",
        &digits[digits.len().saturating_sub(width)..]
    ))
}

pub(super) fn spell(rom: &mut Rom, a: &Arguments) -> Outcome<Vec<u8>> {
    let natural = rom.basic.printing.spell(a.number(0));
    let width = width(a, natural.len())?;
    if a.has(2) {
        return Ok(in_field(rom, a.number(0), width, count(a, 2, 0)?));
    }
    Ok(format!("{natural:>width$.width$}").into())
}

/// The last `width` characters of a number with so many decimals.
pub(super) fn in_field(rom: &Rom, x: f64, width: usize, decimals: usize) -> Vec<u8> {
    let (is_continental, decimals) = (
        rom.basic.printing.is_continental(),
        decimals.min(u8::MAX.into()),
    );
    let point = if decimals == 0 {
        ""
    } else if is_continental {
        ","
    } else {
        "."
    };
    let format = [
        "#".repeat(width.clamp(1, u8::MAX.into())),
        "#".repeat(decimals),
    ]
    .join(point);
    let text = Format::new(format.as_bytes(), is_continental)
        .number(x)
        .unwrap_or_default();
    text[text.len().saturating_sub(width)..].to_vec()
}
