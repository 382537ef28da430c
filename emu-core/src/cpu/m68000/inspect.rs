//! The registers and the next instructions, for the debugger.

use super::disassembly::LONGEST;
use super::{M68000, disassemble};
use crate::debug::{Instruction, Processor, Register};

const INSTRUCTIONS: usize = 12;
const FLAGS: [(char, u8); 7] = [
    ('T', 15),
    ('S', 13),
    ('X', 4),
    ('N', 3),
    ('Z', 2),
    ('V', 1),
    ('C', 0),
];

impl M68000 {
    /// What the debugger shows of it. `peek` reads a byte with no side effect, and `entry_point`
    /// names the firmware's routine at an address.
    pub fn inspect(
        &self,
        peek: impl Fn(u32) -> u8,
        entry_point: impl Fn(u32) -> Option<String>,
    ) -> Processor {
        let long = |(name, value): (String, u32)| Register::new(name, format!("{value:08X}"));
        let names = ['D', 'A'].map(|kind| (0..8).map(move |number| format!("{kind}{number}")));
        let others = ["USP", "SSP", "PC"].map(String::from);
        let names = names.into_iter().flatten().chain(others);
        let values = (*self.registers()).into_iter().chain(self.stacks());
        let flag = |(letter, bit)| {
            if self.status() >> bit & 1 != 0 {
                letter
            } else {
                '-'
            }
        };
        let status = [
            Register::word("SR", self.status()),
            Register::new("flags", String::from_iter(FLAGS.map(flag))),
        ];
        let mut at = self.pc();
        let next = |_| {
            let mut bytes: Vec<u8> = (at..).take(LONGEST).map(&peek).collect();
            let (text, length) = match entry_point(at) {
                Some(name) => (format!("({name})"), 2),
                None => disassemble(&bytes, at),
            };
            bytes.truncate(length);
            let place = format!("{at:06X}");
            at += length as u32;
            Instruction { place, bytes, text }
        };
        Processor {
            registers: names
                .zip(values.chain([self.pc()]))
                .map(long)
                .chain(status)
                .collect(),
            code: (0..INSTRUCTIONS).map(next).collect(),
        }
    }
}
