//! The registers and the next instructions, for the debugger.

use super::{Byte, Pair, Z80, address, disassemble};
use crate::Bus;
use crate::debug::{Instruction, Processor, Register};

const INSTRUCTIONS: usize = 12;
const PAIRS: [(&str, Pair); 7] = [
    ("AF", Pair::Af),
    ("BC", Pair::Bc),
    ("DE", Pair::De),
    ("HL", Pair::Hl),
    ("IX", Pair::Ix),
    ("IY", Pair::Iy),
    ("SP", Pair::Sp),
];
const FLAGS: [(char, u8); 6] = [('S', 7), ('Z', 6), ('H', 4), ('P', 2), ('N', 1), ('C', 0)];

impl Z80 {
    /// What the debugger shows of it. `entry_point` names the firmware's routine at an address.
    pub fn inspect(
        &self,
        bus: &Bus,
        entry_point: impl Fn(u16) -> Option<&'static str>,
    ) -> Processor {
        let pairs = PAIRS.map(|(name, pair)| Register::word(name, self.pair(pair)));
        let flags = FLAGS.map(|(letter, bit)| {
            if self.byte(Byte::F) >> bit & 1 != 0 {
                letter
            } else {
                '-'
            }
        });
        let others = [
            Register::word("PC", self.pc()),
            Register::new("flags", String::from_iter(flags)),
        ];
        let mut at = self.pc();
        let next = |_| {
            let mut bytes: Vec<u8> = (0..4)
                .map(|ahead| bus.peek(address(at.wrapping_add(ahead))))
                .collect();
            let (text, length) = match entry_point(at) {
                Some(name) => (format!("({name})"), 1),
                None => disassemble(&bytes, at),
            };
            bytes.truncate(length);
            let place = format!("{at:04X}");
            at = at.wrapping_add(length as u16);
            Instruction { place, bytes, text }
        };
        Processor {
            registers: pairs.into_iter().chain(others).collect(),
            code: (0..INSTRUCTIONS).map(next).collect(),
        }
    }
}
