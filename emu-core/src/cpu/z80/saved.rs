//! The Z80 in a saved state: named registers, in place of the crate's own row of bytes.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Z80;

/// A F B C D E H L I R, and then IX, IY and SP, each with its high byte first.
type Bank = [u8; 16];

/// The fields lie in the order of the crate's bytes. Its other bytes matter only within a step.
#[derive(Serialize, Deserialize)]
struct Saved {
    registers: Bank,
    alternates: Bank,
    pc: u16,
    iff1: bool,
    iff2: bool,
    interrupt_mode: u8,
}

impl Serialize for Z80 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut bytes = self.0.serialize().into_iter();
        let mut next = || bytes.next().unwrap_or_default();
        let saved = Saved {
            registers: std::array::from_fn(|_| next()),
            alternates: std::array::from_fn(|_| next()),
            pc: u16::from_le_bytes([next(), next()]),
            iff1: next() != 0,
            iff2: next() != 0,
            interrupt_mode: next(),
        };
        saved.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Z80 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = Saved::deserialize(deserializer)?;
        let fields: [&[u8]; 4] = [
            &saved.registers,
            &saved.alternates,
            &saved.pc.to_le_bytes(),
            &[saved.iff1.into(), saved.iff2.into(), saved.interrupt_mode],
        ];
        let mut z80 = Self::default();
        let mut bytes = z80.0.serialize();
        (bytes.iter_mut().zip(fields.concat())).for_each(|(place, byte)| *place = byte);
        z80.0.deserialize(&bytes).map_err(de::Error::custom)?;
        Ok(z80)
    }
}
