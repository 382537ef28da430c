use chrono::NaiveDateTime;

use super::*;
use crate::typist::Typist;
use crate::{Clock, Interrupt, Stroke, Time};

/// A board with RAM below 8000h, and above it a chip that counts its reads.
#[derive(Default)]
struct Counter(u8);

impl Hardware for Counter {
    fn input(&mut self, port: Port, _: &mut Memory, _: Time) -> u8 {
        port.0 as u8
    }

    fn output(&mut self, _: Port, _: u8, _: &mut Memory, _: Time) {}

    fn read_mapped(&mut self, _: Address, _: &mut Memory, _: Time) -> u8 {
        self.0 = self.0.wrapping_add(1);
        self.0
    }

    fn write_mapped(&mut self, _: Address, value: u8, _: &mut Memory, _: Time) {
        self.0 = value;
    }

    fn peek_mapped(&self, _: Address, _: &Memory, _: Time) -> u8 {
        self.0
    }

    fn next_interrupt(&self) -> Time {
        Time::NEVER
    }

    fn take_interrupt(&mut self, _: Time) -> Option<Interrupt> {
        None
    }

    fn strike(&mut self, _: Stroke, _: Time) {}
}

fn bus_with(code: &[u8]) -> Bus<Counter> {
    let mut memory = Memory::new(16, std::slice::from_ref(&(Address(0)..Address(0x8000))));
    memory.write_all(Address(0), code);
    Bus {
        probe: Default::default(),
        memory,
        clock: Clock::new(1_000_000, NaiveDateTime::default()),
        typist: Typist::default(),
        notes: Vec::new(),
        folders: Default::default(),
        board: Counter::default(),
    }
}

fn run(z80: &mut Z80, bus: &mut Bus<Counter>) {
    assert!((0..1000).any(|_| z80.step(bus) == Step::Halted));
}

#[test]
fn a_loop_takes_the_cycles_of_the_data_sheet() {
    // LD B,10; XOR A; again: ADD A,B; DJNZ again; HALT
    let (mut z80, mut bus) = (Z80::default(), bus_with(b"\x06\x0A\xAF\x80\x10\xFD\x76"));
    run(&mut z80, &mut bus);
    assert_eq!(z80.byte(Byte::A), 55);
    assert_eq!(bus.now(), Time::from_micros(7 + 4 + 40 + 9 * 13 + 8 + 4));
}

#[test]
fn reads_and_writes_reach_a_mapped_chip_and_a_peek_leaves_it_alone() {
    // LD HL,8000h; LD (HL),5; LD B,(HL); LD C,(HL); HALT
    let (mut z80, mut bus) = (
        Z80::default(),
        bus_with(b"\x21\x00\x80\x36\x05\x46\x4E\x76"),
    );
    run(&mut z80, &mut bus);
    assert_eq!(z80.pair(Pair::Bc), 0x0607);
    assert_eq!(
        [0x8000, 0x8000, 0].map(|at| bus.peek(Address(at))),
        [7, 7, 0x21]
    );
}

#[test]
fn a_saved_processor_keeps_its_alternate_registers() {
    // LD BC,1234h; EXX; HALT; EXX; HALT
    let (mut z80, mut bus) = (Z80::default(), bus_with(b"\x01\x34\x12\xD9\x76\xD9\x76"));
    run(&mut z80, &mut bus);
    let mut saved = Vec::new();
    ciborium::into_writer(&z80, &mut saved).unwrap();
    let mut loaded: Z80 = ciborium::from_reader(saved.as_slice()).unwrap();
    run(&mut loaded, &mut bus);
    assert_eq!((loaded.pair(Pair::Bc), loaded.pc()), (0x1234, 7));
}

#[test]
fn every_opcode_takes_time_and_has_a_text() {
    let prefixes: [&[u8]; 7] = [
        b"",
        b"\xCB",
        b"\xED",
        b"\xDD",
        b"\xFD",
        b"\xDD\xCB\x80",
        b"\xDD\xED",
    ];
    let (mut z80, mut bus) = (Z80::default(), bus_with(&[]));
    for (prefix, filling) in prefixes
        .iter()
        .flat_map(|prefix| [(prefix, 0), (prefix, 0xFFFF)])
    {
        for opcode in (0..=u8::MAX).filter(|opcode| prefix.is_empty() || *opcode != HALT) {
            let code = [prefix, &[opcode, 0xFF, 0xFF][..]].concat();
            bus.memory.write_all(Address(0), &code);
            for pair in [Pair::Af, Pair::Bc, Pair::De, Pair::Hl, Pair::Ix, Pair::Sp] {
                z80.set_pair(pair, filling);
            }
            z80.set_pc(0);
            let before = bus.now();
            z80.step(&mut bus);
            assert!(bus.now() > before, "{code:02X?}");
            assert!((1..=4).contains(&disassemble(&code, 0).1), "{code:02X?}");
        }
    }
}

#[test]
fn halt_after_an_index_prefix_does_not_stop_the_clock() {
    let (mut z80, mut bus) = (Z80::default(), bus_with(b"\xDD\x76\x3E\x09\x76"));
    run(&mut z80, &mut bus);
    run(&mut z80, &mut bus);
    assert_eq!(z80.byte(Byte::A), 9);
}

#[test]
fn instructions_read_as_in_the_data_sheet() {
    for (code, text) in [
        (&b"\x21\x34\x12"[..], "LD HL,1234H"),
        (b"\x20\xFE", "JR NZ,0100H"),
        (b"\xDD\x36\x05\x2A", "LD (IX+5),2AH"),
        (b"\xFD\xE5", "PUSH IY"),
        (b"\xED\xB0", "LDIR"),
    ] {
        assert_eq!(disassemble(code, 0x100), (text.into(), code.len()));
    }
}
