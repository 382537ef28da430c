use super::*;

const START: u32 = 0x1000;
const STACKS: [u32; 2] = [0x3000, 0x4000];
/// Each vector leads so many bytes beyond its own address.
const HANDLERS: u32 = 0x800;

/// 32K, of which the first is the supervisor's.
struct Ram(Vec<u8>);

impl Ram {
    fn at(&mut self, at: u32, length: usize, is_supervisor: bool) -> Result<&mut [u8], BusError> {
        let bytes = self.0.get_mut(at as usize..at as usize + length);
        (bytes.filter(|_| is_supervisor || at >= 0x400)).ok_or(BusError)
    }

    fn load(&mut self, words: &[u16]) -> M68000 {
        let vectors = (0..64).flat_map(|vector: u32| (HANDLERS + 4 * vector).to_be_bytes());
        self.write(0, &vectors.collect::<Vec<_>>(), true).unwrap();
        self.write(START, &bytes(words), true).unwrap();
        let mut processor = M68000::default();
        processor.set_status(0);
        processor.set_stacks(STACKS);
        processor.jump(START);
        processor
    }
}

impl Space for Ram {
    fn read(&mut self, at: u32, bytes: &mut [u8], is_supervisor: bool) -> Result<(), BusError> {
        (self.at(at, bytes.len(), is_supervisor)).map(|own| bytes.copy_from_slice(own))
    }

    fn write(&mut self, at: u32, bytes: &[u8], is_supervisor: bool) -> Result<(), BusError> {
        (self.at(at, bytes.len(), is_supervisor)).map(|own| own.copy_from_slice(bytes))
    }
}

fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

fn loaded(words: &[u16]) -> (M68000, Ram) {
    let mut ram = Ram(vec![0; 0x8000]);
    (ram.load(words), ram)
}

fn vector_taken(processor: &M68000) -> Option<u32> {
    (processor.pc().checked_sub(HANDLERS)).and_then(|offset| (offset < 256).then_some(offset / 4))
}

#[test]
fn each_mistake_goes_through_its_vector() {
    for (code, vector) in [
        (&[0x4A79, 0x10, 0][..], 2),
        (&[0x4A78, 0x100], 2),
        (&[0x4AB8, 0x10], 2),
        (&[0x4A78, 0x1001], 3),
        (&[0x4AFC], 4),
        (&[0x80C0], 5),
        (&[0x4E73], 8),
        (&[0xA000], 10),
        (&[0xF000], 11),
        (&[0x4E4D], 45),
    ] {
        let (mut processor, mut ram) = loaded(code);
        processor.step(&mut ram).unwrap();
        assert_eq!(vector_taken(&processor), Some(vector), "{code:04X?}");
        assert!(processor.is_supervisor() && processor.stacks()[0] == STACKS[0]);
    }
}

#[test]
fn an_odd_address_is_stacked_as_the_chip_does_it() {
    let (mut processor, mut ram) = loaded(&[0x4A78, 0x1001]);
    processor.step(&mut ram).unwrap();
    let frame = ram.at(processor.stacks()[1] + 2, 8, true).unwrap();
    assert_eq!(frame, bytes(&[0, 0x1001, 0x4A78, 0]));
}

#[test]
fn an_exception_with_no_stack_halts() {
    for code in [&[0x4E41][..], &[0x80C0], &[0x4A78, 0x1001]] {
        let (mut processor, mut ram) = loaded(code);
        processor.set_stacks([0, 0x10_0000]);
        assert_eq!(processor.step(&mut ram), Err(BusError), "{code:04X?}");
    }
}

#[test]
fn a_saved_processor_runs_the_word_that_it_had_fetched() {
    // After a nop, move.w d0,(a0) writes over the moveq #5,d1 behind it.
    let (mut processor, mut ram) = loaded(&[0x4E71, 0x3080, 0x7205]);
    processor.registers_mut()[8] = START + 4;
    processor.step(&mut ram).unwrap();
    processor.step(&mut ram).unwrap();
    let saved = serde_json::to_string(&processor).unwrap();
    let mut processor: M68000 = serde_json::from_str(&saved).unwrap();
    processor.step(&mut ram).unwrap();
    assert_eq!((processor.registers()[1], processor.stacks()), (5, STACKS));
}

#[test]
fn operands_are_spelled_out() {
    for (code, text) in [
        (&[0x23FC, 1, 2, 0, 0x44E][..], "MOVE.L #$10002,$00044E"),
        (&[0x48E7, 0xE0C2], "MOVEM.L D0-D2/A0-A1/A6,-(A7)"),
        (&[0x4CBA, 0x0180, 6], "MOVEM.W $00100A(PC),D7/A0"),
        (&[0x1430, 0x98FE], "MOVE.B -2(A0,A1.L),D2"),
        (&[0x66FA], "BNE $000FFC"),
        (&[0x51C9, 0xFFFC], "DBRA D1,$000FFE"),
        (&[0x08B8, 5, 0xFA0F], "BCLR #5,$FA0F.W"),
        (&[0xE188], "LSL.L #8,D0"),
        (&[0xA00A], "DC.W $A00A"),
    ] {
        assert_eq!(
            disassemble(&bytes(code), START),
            (text.into(), 2 * code.len())
        );
    }
}

/// The processor and the disassembler were written apart, so each checks the other.
#[test]
fn every_opcode_is_as_legal_and_as_long_as_its_text_says() {
    let (mut ram, mut wrong) = (Ram(vec![0; 0x8000]), Vec::new());
    for opcode in 0..=u16::MAX {
        let code = [opcode, 0, 0x2000, 0, 0x2000];
        let (mut processor, (text, length)) = (ram.load(&code), disassemble(&bytes(&code), START));
        processor.set_status(SUPERVISOR);
        processor.registers_mut()[..15].fill(0x2000);
        processor.step(&mut ram).unwrap();
        let goes_elsewhere = ["B", "DB", "J", "RT"].iter().any(|it| text.starts_with(it));
        let agrees = match vector_taken(&processor) {
            Some(4 | 10 | 11) => text.starts_with("DC.W") || text == "ILLEGAL",
            _ if text.starts_with("DC.W") => false,
            Some(_) => true,
            None => processor.pc() == START + length as u32 || goes_elsewhere,
        };
        wrong.extend((!agrees).then(|| format!("{opcode:04X} {text}")));
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn no_opcode_panics_at_the_edges_of_the_numbers() {
    let (edges, mut ram) = ([0, 1, 0x7FFF, 0x8000_0000, u32::MAX], Ram(vec![0; 0x8000]));
    let mut seed = 1_u32;
    let mut edge = || {
        seed = seed.wrapping_mul(69_069).wrapping_add(1);
        edges[(seed >> 16) as usize % edges.len()]
    };
    for opcode in 0..=u16::MAX {
        let mut processor = ram.load(&[opcode, edge() as u16, (edge() >> 16) as u16]);
        processor.set_status(edge() as u16);
        processor.registers_mut().fill_with(&mut edge);
        assert_ne!(processor.step(&mut ram), Ok(Cycles(0)));
    }
}
