//! The ROM's entry points for numbers. A single is in BCDE, with its exponent in B, or in the
//! accumulator, or at HL.

use emu_core::Address;
use emu_core::z80::{Pair, Z80};

use super::{EntryPoint, byte_at, subroutine};
use crate::basic::microsoft::keywords::calls::{self, Calling};
use crate::basic::microsoft::{Kind, Outcome, z80};
use crate::basic::numbers::{Arithmetic, Fault, Level2, Single};
use crate::machines::lnw80::{Lnw, Rom};

pub(super) const ENTRIES: &[EntryPoint] = &[
    subroutine(0x0A7F, "FRCINT", z80::force_integer),
    subroutine(0x0A9A, "MAKINT", z80::make_integer),
    subroutine(0x0AB1, "FRCSNG", |rom, _| convert(rom, Kind::Single)),
    subroutine(0x0ADB, "FRCDBL", |rom, _| convert(rom, Kind::Double)),
    subroutine(0x0AEF, "VALSNG", mark_as_single),
    subroutine(0x0713, "FSUB", |rom, cpu| {
        operate(rom, cpu, Level2::subtract)
    }),
    subroutine(0x0716, "FADD", |rom, cpu| operate(rom, cpu, Level2::add)),
    subroutine(0x0847, "FMULT", |rom, cpu| {
        operate(rom, cpu, Level2::multiply)
    }),
    subroutine(0x08A2, "FDIV", |rom, cpu| operate(rom, cpu, Level2::divide)),
    subroutine(0x09B1, "MOVFM", memory_to_accumulator),
    subroutine(0x09B4, "MOVFR", registers_to_accumulator),
    subroutine(0x09BF, "MOVRF", accumulator_to_registers),
    subroutine(0x09C2, "MOVRM", memory_to_registers),
    subroutine(0x09CB, "MOVMF", accumulator_to_memory),
];

fn convert(rom: &mut Rom, kind: Kind) -> Outcome {
    let number = calls::accumulator(rom)?;
    let number = rom.convert(number, kind)?;
    calls::set_accumulator(rom, kind, number);
    Ok(())
}

fn mark_as_single(rom: &mut Rom, _: &mut Z80) -> Outcome {
    (rom.ram()).set_byte(Lnw::ACCUMULATOR_TYPE, Kind::Single as u8);
    Ok(())
}

/// BCDE is the left operand. The accumulator is the right one, and takes the result.
fn operate(
    rom: &mut Rom,
    cpu: &Z80,
    operation: fn(Single, Single) -> Result<Single, Fault>,
) -> Outcome {
    let result = operation(in_registers(cpu), single_at(rom, Lnw::ACCUMULATOR));
    let result = result.or_else(|fault| rom.warn(fault).map(Single::largest))?;
    store(rom, Lnw::ACCUMULATOR, result);
    Ok(())
}

fn memory_to_accumulator(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    memory_to_registers(rom, cpu)?;
    registers_to_accumulator(rom, cpu)
}

fn registers_to_accumulator(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    store(rom, Lnw::ACCUMULATOR, in_registers(cpu));
    Ok(())
}

fn accumulator_to_registers(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    set_registers(cpu, single_at(rom, Lnw::ACCUMULATOR));
    Ok(())
}

fn memory_to_registers(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let single = single_at(rom, pass_single(cpu));
    set_registers(cpu, single);
    Ok(())
}

fn accumulator_to_memory(rom: &mut Rom, cpu: &mut Z80) -> Outcome {
    let single = single_at(rom, Lnw::ACCUMULATOR);
    store(rom, pass_single(cpu), single);
    Ok(())
}

/// Gives the address in HL, and moves HL past the single that lies there.
fn pass_single(cpu: &mut Z80) -> u16 {
    let address = cpu.pair(Pair::Hl);
    cpu.set_pair(Pair::Hl, address.wrapping_add(4));
    address
}

fn in_registers(cpu: &Z80) -> Single {
    Single::from_bits(u32::from(cpu.pair(Pair::Bc)) << 16 | u32::from(cpu.pair(Pair::De)))
}

fn set_registers(cpu: &mut Z80, single: Single) {
    cpu.set_pair(Pair::Bc, (single.to_bits() >> 16) as u16);
    cpu.set_pair(Pair::De, single.to_bits() as u16);
}

fn single_at(rom: &mut Rom, at: u16) -> Single {
    let bytes = [0, 1, 2, 3].map(|offset| byte_at(rom, at.wrapping_add(offset)));
    Single::from_bits(u32::from_le_bytes(bytes))
}

fn store(rom: &mut Rom, at: u16, single: Single) {
    for (offset, byte) in (0..).zip(single.to_bits().to_le_bytes()) {
        rom.bus.write(Address(at.wrapping_add(offset).into()), byte);
    }
}
