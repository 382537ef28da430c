//! One instruction as text. The crate's own leaves out the operands.
//!
//! | In a form | Stands for                           | In a form | Stands for                      |
//! |-----------|--------------------------------------|-----------|---------------------------------|
//! | `s`, `c`  | the size in bits 7-6, the condition  | `i`, `n`  | a constant of the size; a bit's number |
//! | `e`, `z`  | the operand in bits 5-0, in 11-6     | `q`, `m`, `k` | the constant of ADDQ, MOVEQ, TRAP |
//! | `x`, `y`  | the register's number in 11-9, in 2-0 | `t`, `w` | a branch's target; one in the next word |
//! | `r`       | a list of registers                  | `d`       | a displacement                  |

/// The longest instruction, in bytes.
pub(super) const LONGEST: usize = 10;

// The operands that an instruction can have, a bit each: Dn, An, (An), (An)+, -(An), d(An),
// d(An,Xn), a short and a long address, d(PC), d(PC,Xn), and a constant.
const ANY: u16 = 0xFFF;
const DATA: u16 = 0xFFD;
const ALTERABLE: u16 = 0x1FF;
const TARGET: u16 = DATA & ALTERABLE;
const MEMORY: u16 = 0x1FC;
const CONTROL: u16 = 0x7E4;
const ADDRESS_REGISTER: u16 = 1;
const POSTINCREMENT: u16 = 3;
const PREDECREMENT: u16 = 4;
const CONSTANT: u16 = 11;
const STORED: u16 = CONTROL & ALTERABLE | 1 << PREDECREMENT;
const LOADED: u16 = CONTROL | 1 << POSTINCREMENT;

const CONDITIONS: [&str; 16] = [
    "T", "F", "HI", "LS", "CC", "CS", "NE", "EQ", "VC", "VS", "PL", "MI", "GE", "LT", "GT", "LE",
];

/// The bits that matter, their values, the operands and the form. The first row that fits counts.
#[rustfmt::skip]
const FORMS: &[(u16, u16, u16, &str)] = &[
    (0xFFFF, 0x003C, 0, "ORI.B i,CCR"), (0xFFFF, 0x007C, 0, "ORI.W i,SR"),
    (0xFFFF, 0x023C, 0, "ANDI.B i,CCR"), (0xFFFF, 0x027C, 0, "ANDI.W i,SR"),
    (0xFFFF, 0x0A3C, 0, "EORI.B i,CCR"), (0xFFFF, 0x0A7C, 0, "EORI.W i,SR"),
    (0xFF00, 0x0000, TARGET, "ORIs i,e"), (0xFF00, 0x0200, TARGET, "ANDIs i,e"),
    (0xFF00, 0x0400, TARGET, "SUBIs i,e"), (0xFF00, 0x0600, TARGET, "ADDIs i,e"),
    (0xFF00, 0x0A00, TARGET, "EORIs i,e"), (0xFF00, 0x0C00, TARGET, "CMPIs i,e"),
    (0xF1F8, 0x0108, 0, "MOVEP.W d(Ay),Dx"), (0xF1F8, 0x0148, 0, "MOVEP.L d(Ay),Dx"),
    (0xF1F8, 0x0188, 0, "MOVEP.W Dx,d(Ay)"), (0xF1F8, 0x01C8, 0, "MOVEP.L Dx,d(Ay)"),
    (0xFFC0, 0x0800, DATA & !(1 << CONSTANT), "BTST n,e"), (0xFFC0, 0x0840, TARGET, "BCHG n,e"),
    (0xFFC0, 0x0880, TARGET, "BCLR n,e"), (0xFFC0, 0x08C0, TARGET, "BSET n,e"),
    (0xF1C0, 0x0100, DATA, "BTST Dx,e"), (0xF1C0, 0x0140, TARGET, "BCHG Dx,e"),
    (0xF1C0, 0x0180, TARGET, "BCLR Dx,e"), (0xF1C0, 0x01C0, TARGET, "BSET Dx,e"),
    (0xF1C0, 0x2040, ANY, "MOVEA.L e,Ax"), (0xF1C0, 0x3040, ANY, "MOVEA.W e,Ax"),
    (0xF000, 0x1000, ANY, "MOVE.B e,z"), (0xF000, 0x2000, ANY, "MOVE.L e,z"), (0xF000, 0x3000, ANY, "MOVE.W e,z"),
    (0xFFC0, 0x40C0, TARGET, "MOVE SR,e"), (0xFFC0, 0x44C0, DATA, "MOVE e,CCR"), (0xFFC0, 0x46C0, DATA, "MOVE e,SR"),
    (0xFF00, 0x4000, TARGET, "NEGXs e"), (0xFF00, 0x4200, TARGET, "CLRs e"),
    (0xFF00, 0x4400, TARGET, "NEGs e"), (0xFF00, 0x4600, TARGET, "NOTs e"),
    (0xFFC0, 0x4800, TARGET, "NBCD e"), (0xFFF8, 0x4840, 0, "SWAP Dy"), (0xFFC0, 0x4840, CONTROL, "PEA e"),
    (0xFFF8, 0x4880, 0, "EXT.W Dy"), (0xFFF8, 0x48C0, 0, "EXT.L Dy"),
    (0xFFC0, 0x4880, STORED, "MOVEM.W r,e"), (0xFFC0, 0x48C0, STORED, "MOVEM.L r,e"),
    (0xFFC0, 0x4C80, LOADED, "MOVEM.W e,r"), (0xFFC0, 0x4CC0, LOADED, "MOVEM.L e,r"),
    (0xFFFF, 0x4AFC, 0, "ILLEGAL"), (0xFFC0, 0x4AC0, TARGET, "TAS e"), (0xFF00, 0x4A00, TARGET, "TSTs e"),
    (0xFFF0, 0x4E40, 0, "TRAP k"), (0xFFF8, 0x4E50, 0, "LINK Ay,#d"), (0xFFF8, 0x4E58, 0, "UNLK Ay"),
    (0xFFF8, 0x4E60, 0, "MOVE Ay,USP"), (0xFFF8, 0x4E68, 0, "MOVE USP,Ay"),
    (0xFFFF, 0x4E70, 0, "RESET"), (0xFFFF, 0x4E71, 0, "NOP"), (0xFFFF, 0x4E72, 0, "STOP i"), (0xFFFF, 0x4E73, 0, "RTE"),
    (0xFFFF, 0x4E75, 0, "RTS"), (0xFFFF, 0x4E76, 0, "TRAPV"), (0xFFFF, 0x4E77, 0, "RTR"),
    (0xFFC0, 0x4E80, CONTROL, "JSR e"), (0xFFC0, 0x4EC0, CONTROL, "JMP e"),
    (0xF1C0, 0x4180, DATA, "CHK e,Dx"), (0xF1C0, 0x41C0, CONTROL, "LEA e,Ax"),
    (0xFFF8, 0x51C8, 0, "DBRA Dy,w"), (0xF0F8, 0x50C8, 0, "DBc Dy,w"), (0xF0C0, 0x50C0, TARGET, "Sc e"),
    (0xF100, 0x5000, ALTERABLE, "ADDQs q,e"), (0xF100, 0x5100, ALTERABLE, "SUBQs q,e"),
    (0xFF00, 0x6000, 0, "BRA t"), (0xFF00, 0x6100, 0, "BSR t"), (0xF000, 0x6000, 0, "Bc t"),
    (0xF100, 0x7000, 0, "MOVEQ m,Dx"),
    (0xF1C0, 0x80C0, DATA, "DIVU e,Dx"), (0xF1C0, 0x81C0, DATA, "DIVS e,Dx"),
    (0xF1F8, 0x8100, 0, "SBCD Dy,Dx"), (0xF1F8, 0x8108, 0, "SBCD -(Ay),-(Ax)"),
    (0xF100, 0x8000, DATA, "ORs e,Dx"), (0xF100, 0x8100, MEMORY, "ORs Dx,e"),
    (0xF1C0, 0x90C0, ANY, "SUBA.W e,Ax"), (0xF1C0, 0x91C0, ANY, "SUBA.L e,Ax"),
    (0xF138, 0x9100, 0, "SUBXs Dy,Dx"), (0xF138, 0x9108, 0, "SUBXs -(Ay),-(Ax)"),
    (0xF100, 0x9000, ANY, "SUBs e,Dx"), (0xF100, 0x9100, MEMORY, "SUBs Dx,e"),
    (0xF1C0, 0xB0C0, ANY, "CMPA.W e,Ax"), (0xF1C0, 0xB1C0, ANY, "CMPA.L e,Ax"), (0xF138, 0xB108, 0, "CMPMs (Ay)+,(Ax)+"),
    (0xF100, 0xB000, ANY, "CMPs e,Dx"), (0xF100, 0xB100, TARGET, "EORs Dx,e"),
    (0xF1C0, 0xC0C0, DATA, "MULU e,Dx"), (0xF1C0, 0xC1C0, DATA, "MULS e,Dx"),
    (0xF1F8, 0xC100, 0, "ABCD Dy,Dx"), (0xF1F8, 0xC108, 0, "ABCD -(Ay),-(Ax)"),
    (0xF1F8, 0xC140, 0, "EXG Dx,Dy"), (0xF1F8, 0xC148, 0, "EXG Ax,Ay"), (0xF1F8, 0xC188, 0, "EXG Dx,Ay"),
    (0xF100, 0xC000, DATA, "ANDs e,Dx"), (0xF100, 0xC100, MEMORY, "ANDs Dx,e"),
    (0xF1C0, 0xD0C0, ANY, "ADDA.W e,Ax"), (0xF1C0, 0xD1C0, ANY, "ADDA.L e,Ax"),
    (0xF138, 0xD100, 0, "ADDXs Dy,Dx"), (0xF138, 0xD108, 0, "ADDXs -(Ay),-(Ax)"),
    (0xF100, 0xD000, ANY, "ADDs e,Dx"), (0xF100, 0xD100, MEMORY, "ADDs Dx,e"),
    (0xFFC0, 0xE0C0, MEMORY, "ASR e"), (0xFFC0, 0xE1C0, MEMORY, "ASL e"), (0xFFC0, 0xE2C0, MEMORY, "LSR e"), (0xFFC0, 0xE3C0, MEMORY, "LSL e"),
    (0xFFC0, 0xE4C0, MEMORY, "ROXR e"), (0xFFC0, 0xE5C0, MEMORY, "ROXL e"), (0xFFC0, 0xE6C0, MEMORY, "ROR e"), (0xFFC0, 0xE7C0, MEMORY, "ROL e"),
    (0xF138, 0xE000, 0, "ASRs q,Dy"), (0xF138, 0xE100, 0, "ASLs q,Dy"), (0xF138, 0xE008, 0, "LSRs q,Dy"), (0xF138, 0xE108, 0, "LSLs q,Dy"),
    (0xF138, 0xE010, 0, "ROXRs q,Dy"), (0xF138, 0xE110, 0, "ROXLs q,Dy"), (0xF138, 0xE018, 0, "RORs q,Dy"), (0xF138, 0xE118, 0, "ROLs q,Dy"),
    (0xF138, 0xE020, 0, "ASRs Dx,Dy"), (0xF138, 0xE120, 0, "ASLs Dx,Dy"), (0xF138, 0xE028, 0, "LSRs Dx,Dy"), (0xF138, 0xE128, 0, "LSLs Dx,Dy"),
    (0xF138, 0xE030, 0, "ROXRs Dx,Dy"), (0xF138, 0xE130, 0, "ROXLs Dx,Dy"), (0xF138, 0xE038, 0, "RORs Dx,Dy"), (0xF138, 0xE138, 0, "ROLs Dx,Dy"),
];

/// The instruction that `code` starts with, if it lies at `address`: its text and its length.
pub fn disassemble(code: &[u8], address: u32) -> (String, usize) {
    let start = Reader {
        code,
        address,
        read: 0,
        text: String::new(),
    };
    let opcode = start.clone().word();
    let mut rows = FORMS
        .iter()
        .filter(|(mask, bits, ..)| opcode & mask == *bits);
    let found = rows.find_map(|&(.., operands, form)| start.clone().fill(form, operands));
    found.unwrap_or_else(|| (format!("DC.W ${opcode:04X}"), 2))
}

#[derive(Clone)]
struct Reader<'a> {
    code: &'a [u8],
    address: u32,
    read: usize,
    text: String,
}

impl Reader<'_> {
    fn word(&mut self) -> u16 {
        let bytes = [0, 1].map(|ahead| self.code.get(self.read + ahead).copied().unwrap_or(0));
        self.read += 2;
        u16::from_be_bytes(bytes)
    }

    fn long(&mut self) -> u32 {
        u32::from(self.word()) << 16 | u32::from(self.word())
    }

    fn fill(mut self, form: &str, operands: u16) -> Option<(String, usize)> {
        let opcode = self.word();
        let (high, low, mode) = (opcode >> 9 & 7, opcode & 7, opcode >> 3 & 7);
        let list = if form.contains('r') { self.word() } else { 0 };
        for letter in form.chars() {
            let part = match letter {
                's' => [".B", ".W", ".L"]
                    .get(usize::from(opcode >> 6 & 3))?
                    .to_string(),
                'c' => CONDITIONS[usize::from(opcode >> 8 & 15)].into(),
                'e' => self.operand(mode, low, operands)?,
                'z' => self.operand(opcode >> 6 & 7, high, TARGET)?,
                'x' => high.to_string(),
                'y' => low.to_string(),
                'i' => self.constant(),
                'n' => format!("#{}", self.word() as u8),
                'q' => format!("#{}", (high + 7) % 8 + 1),
                'm' => format!("#{}", opcode as i8),
                'k' => format!("#{}", opcode & 15),
                't' if opcode as u8 != 0 => self.target(2, (opcode as i8).into()),
                't' | 'w' => self.relative(),
                'd' => (self.word() as i16).to_string(),
                'r' if mode == PREDECREMENT => registers(list.reverse_bits()),
                'r' => registers(list),
                _ => letter.into(),
            };
            self.text += &part;
        }
        Some((self.text, self.read))
    }

    fn constant(&mut self) -> String {
        let value = match self.text.split(['.', ' ']).nth(1) {
            Some("L") => self.long(),
            Some("B") => (self.word() & 0xFF).into(),
            _ => self.word().into(),
        };
        format!("#${value:X}")
    }

    fn target(&self, from: usize, offset: i16) -> String {
        let at = (self.address.wrapping_add(from as u32)).wrapping_add_signed(offset.into());
        format!("${:06X}", at & super::ADDRESS_BITS)
    }

    fn relative(&mut self) -> String {
        let (from, offset) = (self.read, self.word());
        self.target(from, offset as i16)
    }

    /// The displacement, and the register that is added to it.
    fn index(&mut self) -> (i16, String) {
        let [high, low] = self.word().to_be_bytes();
        let size = if high & 8 == 0 { 'W' } else { 'L' };
        ((low as i8).into(), format!("{}.{size}", name(high >> 4)))
    }

    fn operand(&mut self, mode: u16, number: u16, allowed: u16) -> Option<String> {
        let kind = if mode == 7 { 7 + number } else { mode };
        if allowed >> kind & 1 == 0 || kind == ADDRESS_REGISTER && self.text.contains(".B") {
            return None;
        }
        Some(match kind {
            0 | ADDRESS_REGISTER => name((8 * kind + number) as u8),
            2 => format!("(A{number})"),
            POSTINCREMENT => format!("(A{number})+"),
            PREDECREMENT => format!("-(A{number})"),
            5 => format!("{}(A{number})", self.word() as i16),
            6 => {
                let (offset, index) = self.index();
                format!("{offset}(A{number},{index})")
            }
            7 => format!("${:X}.W", self.word()),
            8 => format!("${:06X}", self.long()),
            9 => self.relative() + "(PC)",
            10 => {
                let (from, (offset, index)) = (self.read, self.index());
                format!("{}(PC,{index})", self.target(from, offset))
            }
            _ => self.constant(),
        })
    }
}

fn name(register: u8) -> String {
    format!("{}{}", if register < 8 { 'D' } else { 'A' }, register % 8)
}

/// From a bit for each, with D0 the lowest.
fn registers(list: u16) -> String {
    let members: Vec<u8> = (0..16).filter(|bit| list >> bit & 1 != 0).collect();
    let runs = members.chunk_by(|before, after| before + 1 == *after && *after != 8);
    let spelled = |run: &[u8]| match *run {
        [first, .., last] => format!("{}-{}", name(first), name(last)),
        _ => name(run[0]),
    };
    runs.map(spelled).collect::<Vec<_>>().join("/")
}
