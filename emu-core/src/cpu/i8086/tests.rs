use super::Word::{Ax, Cx, Di, Dx, Si, Sp};
use super::*;
use crate::Address;

const CODE: Pointer = Pointer::new(0x100, 0);
const HLT: u8 = 0xF4;

struct Bench {
    cpu: I8086,
    memory: Memory,
    cycles: u64,
    written: Vec<(Port, u8)>,
}

impl Wiring for Bench {
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn input(&mut self, port: Port) -> u8 {
        port.0 as u8
    }

    fn output(&mut self, port: Port, value: u8) {
        self.written.push((port, value));
    }

    fn spend(&mut self, work: Cycles) {
        self.cycles += work.0;
    }
}

impl Bench {
    fn new(code: &[u8], registers: &[(Word, u16)]) -> Self {
        let mut memory = Memory::new(20, std::slice::from_ref(&(Address(0)..Address(1 << 20))));
        memory.write_all(CODE.address(), &[code, &[HLT]].concat());
        let mut cpu = I8086::default();
        cpu.jump_far(CODE);
        registers
            .iter()
            .for_each(|&(register, value)| cpu[register] = value);
        Self {
            cpu,
            memory,
            cycles: 0,
            written: Vec::new(),
        }
    }

    fn step(&mut self) -> Step {
        let mut cpu = self.cpu.clone();
        let step = cpu.step(self);
        self.cpu = cpu;
        step
    }

    fn finish(mut self) -> Self {
        assert!((0..10_000).any(|_| self.step() == Step::Halted));
        self
    }
}

#[test]
fn a_loop_adds_up_at_the_data_sheets_pace() {
    // again: ADD AX,CX / LOOP again
    let bench = Bench::new(&[0x01, 0xC8, 0xE2, 0xFC], &[(Cx, 100)]).finish();
    assert_eq!(bench.cpu[Ax], 5050);
    assert!((1800..2100).contains(&bench.cycles));
}

#[test]
fn rep_movsw_goes_a_word_a_step() {
    let mut bench = Bench::new(&[0xF3, 0xA5], &[(Cx, 3), (Si, 0x500), (Di, 0x600)]);
    bench.memory.write_all(Address(0x500), b"abcdefgh");
    assert_eq!(
        [(); 3].map(|()| bench.step()),
        [Step::Repeating, Step::Repeating, Step::Done]
    );
    assert_eq!(bench.memory.slice(Address(0x600), 7), b"abcdef\0");
    assert_eq!(
        [Cx, Si, Di].map(|register| bench.cpu[register]),
        [0, 0x506, 0x606]
    );
}

#[test]
fn decimal_addition_carries() {
    // ADD AL,45h / DAA
    let cpu = Bench::new(&[0x04, 0x45, 0x27], &[(Ax, 0x78)]).finish().cpu;
    assert_eq!((cpu[Ax], cpu.flag(Flag::Carry)), (0x23, true));
}

#[test]
fn division_by_zero_goes_through_vector_0() {
    // DIV CX
    let mut bench = Bench::new(&[0xF7, 0xF1], &[(Sp, 0x800)]);
    Pointer::vector(Interrupt(0)).write_pointer(&mut bench.memory, Pointer::new(7, 9));
    bench.step();
    assert_eq!(bench.cpu.next_instruction(), Pointer::new(7, 9));
    bench.cpu.return_from_interrupt(&bench.memory);
    assert_eq!(bench.cpu.next_instruction(), CODE + 2);
}

#[test]
fn a_word_goes_to_two_ports() {
    // IN AX,12h / OUT DX,AX
    let bench = Bench::new(&[0xE5, 0x12, 0xEF], &[(Dx, 0x3D4)]).finish();
    assert_eq!(bench.written, [(Port(0x3D4), 0x12), (Port(0x3D5), 0x13)]);
}

#[test]
fn interrupts_wait_one_instruction_after_sti() {
    let mut bench = Bench::new(&[0xFB, 0x90], &[]);
    let accepts = [(); 2].map(|()| {
        bench.step();
        bench.cpu.accepts_interrupts()
    });
    assert_eq!(accepts, [false, true]);
}

#[test]
fn a_later_processors_instruction_stops_it_where_it_is() {
    let mut bench = Bench::new(&[0x2E, 0x60], &[]);
    assert_eq!(bench.step(), Step::Undefined(0x60));
    assert_eq!(bench.cpu.next_instruction(), CODE);
}

#[test]
fn every_pair_of_bytes_takes_time_or_is_undefined() {
    let mut bench = Bench::new(&[], &[]);
    for pair in 0..=u16::MAX {
        let before = bench.cycles;
        bench.cpu.jump_far(CODE);
        CODE.write_word(&mut bench.memory, pair);
        assert!(
            matches!(bench.step(), Step::Undefined(_)) || bench.cycles > before,
            "{pair:04X}"
        );
    }
}
