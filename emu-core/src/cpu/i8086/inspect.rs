//! The registers and the next instructions, for the debugger.

use iced_x86::{Decoder, DecoderOptions, Formatter, IntelFormatter};

use super::{Flag, I8086, Segment, Word};
use crate::Memory;
use crate::debug::{Instruction, Processor, Register};

const INSTRUCTIONS: usize = 12;
const LONGEST_INSTRUCTION: u16 = 8;

const WORDS: [(&str, Word); 8] = [
    ("AX", Word::Ax),
    ("BX", Word::Bx),
    ("CX", Word::Cx),
    ("DX", Word::Dx),
    ("SI", Word::Si),
    ("DI", Word::Di),
    ("BP", Word::Bp),
    ("SP", Word::Sp),
];
const SEGMENTS: [(&str, Segment); 4] = [
    ("CS", Segment::Cs),
    ("DS", Segment::Ds),
    ("ES", Segment::Es),
    ("SS", Segment::Ss),
];
const FLAGS: [(char, Flag); 9] = [
    ('O', Flag::Overflow),
    ('D', Flag::Direction),
    ('I', Flag::Interrupt),
    ('T', Flag::Trap),
    ('S', Flag::Sign),
    ('Z', Flag::Zero),
    ('A', Flag::Auxiliary),
    ('P', Flag::Parity),
    ('C', Flag::Carry),
];

impl I8086 {
    /// What the debugger shows of it.
    pub fn inspect(&self, memory: &Memory) -> Processor {
        let words = WORDS.map(|(name, word)| Register::word(name, self[word]));
        let segments = SEGMENTS.map(|(name, segment)| Register::word(name, self[segment]));
        let flags = FLAGS.map(|(letter, flag)| if self.flag(flag) { letter } else { '-' });
        let others = [
            Register::word("IP", self.ip),
            Register::new("flags", String::from_iter(flags)),
        ];
        Processor {
            registers: words.into_iter().chain(segments).chain(others).collect(),
            code: self.disassemble(memory),
        }
    }

    fn disassemble(&self, memory: &Memory) -> Vec<Instruction> {
        let (mut formatter, mut place) = (IntelFormatter::new(), self.next_instruction());
        let next = |_| {
            let ahead =
                (0..LONGEST_INSTRUCTION).map(|index| memory.read((place + index).address()));
            let mut bytes: Vec<u8> = ahead.collect();
            let mut decoder =
                Decoder::with_ip(16, &bytes, place.offset.into(), DecoderOptions::NONE);
            let (decoded, mut text) = (decoder.decode(), String::new());
            formatter.format(&decoded, &mut text);
            bytes.truncate(decoded.len().max(1));
            let start = place;
            place = place + bytes.len() as u16;
            let place = start.to_string();
            Instruction { place, bytes, text }
        };
        (0..INSTRUCTIONS).map(next).collect()
    }
}
