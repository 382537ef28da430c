//! One instruction as text.

use std::cell::RefCell;

use iz80::Cpu;

use super::{PREFIX_IX, PREFIX_IY, is_idle_prefix};

/// The longest instruction, in bytes.
const LONGEST: usize = 4;

thread_local! {
    /// The crate decodes only through a processor, which takes long to make.
    static DECODER: RefCell<(Cpu, Vec<u8>)> = {
        let cpu = Cpu::new();
        let fresh = cpu.serialize();
        RefCell::new((cpu, fresh))
    };
}

/// The instruction that `code` starts with, if it lies at `address`: its text and its length.
pub fn disassemble(code: &[u8], address: u16) -> (String, usize) {
    let bytes: [u8; LONGEST] = std::array::from_fn(|at| code.get(at).copied().unwrap_or(0));
    if is_idle_prefix([bytes[0], bytes[1]]) {
        return ("NOP".into(), 1);
    }
    let mut window = Window { bytes, read: 0 };
    let text = DECODER.with_borrow_mut(|(cpu, fresh)| {
        // They are its own bytes, so it takes them.
        let _ = cpu.deserialize(fresh);
        cpu.disasm_instruction(&mut window)
    });
    let is_relative = text.starts_with("JR") || text.starts_with("DJNZ");
    let text = match text.rfind(['+', '-']).filter(|_| is_relative) {
        Some(sign) => {
            let distance = i16::from(bytes[window.read - 1] as i8) + window.read as i16;
            let target = address.wrapping_add_signed(distance);
            format!("{}{target:04x}h", &text[..sign])
        }
        None => text,
    };
    // The crate names an index register only where it has a displacement.
    let text = match bytes[0] {
        _ if text.starts_with("EX DE") => text,
        PREFIX_IX => text.replace("HL", "IX"),
        PREFIX_IY => text.replace("HL", "IY"),
        _ => text,
    };
    (text.to_uppercase().replace(", ", ","), window.read)
}

/// The bytes of one instruction at address 0, and how many of them have been read.
struct Window {
    bytes: [u8; LONGEST],
    read: usize,
}

impl iz80::Machine for Window {
    fn peek(&mut self, at: u16) -> u8 {
        let at = usize::from(at) % LONGEST;
        self.read = self.read.max(at + 1);
        self.bytes[at]
    }

    fn poke(&mut self, _: u16, _: u8) {}

    fn port_in(&mut self, _: u16) -> u8 {
        0
    }

    fn port_out(&mut self, _: u16, _: u8) {}
}
