//! Hands over to a Z80, and serves the entry points that its code reaches.
//!
//! There is no code at an entry point: a function of the firmware does its work.

use emu_core::Memory;
use emu_core::z80::{Byte, Pair, Step, Z80};

use super::keywords::calls::{self, Calling};
use super::{Error, Kind, Outcome, Rom, Wait};
use crate::os::calls::CallTable;

/// What happens at an entry point.
pub(crate) enum Entry<D: Z80Machine> {
    /// The function does the work, and the processor returns to its caller. A function that waits
    /// is entered again.
    Subroutine(fn(&mut Rom<D>, &mut Z80) -> Outcome),
    /// The function sets the program counter.
    Jump(fn(&mut Rom<D>, &mut Z80)),
    /// The machine code has ended, in the way that the function gives.
    Exit(fn(&Z80) -> D::Leaving),
}

/// A dialect whose machine has a Z80.
pub(crate) trait Z80Machine: Calling + 'static {
    /// The ways in which machine code can end.
    type Leaving;

    /// The entry points that programs know, by address.
    const ENTRY_POINTS: CallTable<Entry<Self>>;
    /// The address that the code returns to. It must be an [`Entry::Exit`].
    const BACK_IN_BASIC: u16;
    /// The cycles that pass when any entry point is reached.
    const ENTRY_COST: u32 = 0;
    /// The cycles that pass when an [`Entry::Subroutine`] returns.
    const RETURN_COST: u32 = 0;

    /// The processor, from the first call on.
    fn cpu(&mut self) -> &mut Option<Box<Z80>>;

    /// Whether the machine has work of its own that the code must make way for.
    fn wants_turn(rom: &Rom<Self>) -> bool;

    /// Whether the firmware answers at an address. Elsewhere the processor runs what is in memory.
    fn is_firmware(rom: &mut Rom<Self>, address: u16) -> bool;

    /// The entry at an address of the firmware's own choice, such as the way into another table.
    fn private_entry(rom: &mut Rom<Self>, address: u16) -> Option<&'static Entry<Self>>;

    /// Says what comes of a HALT instruction at an address.
    fn halt(rom: &mut Rom<Self>, address: u16) -> Outcome<Self::Leaving>;

    /// It is called before each instruction and each entry point.
    fn before_step(_: &mut Rom<Self>) {}

    /// It is called after each instruction, and may fail the code.
    fn after_instruction(_: &mut Rom<Self>) -> Outcome {
        Ok(())
    }
}

/// Makes the processor ready for the code at an address. `prepare` gives that its arguments.
pub(crate) fn begin<D: Z80Machine>(
    rom: &mut Rom<D>,
    stack: u16,
    address: u16,
    prepare: impl FnOnce(&mut Z80, &mut Memory),
) {
    let cpu = rom.dialect.cpu().get_or_insert_default();
    cpu.set_pair(Pair::Sp, stack);
    prepare(cpu, &mut rom.bus.memory);
    cpu.push(&mut rom.bus.memory, D::BACK_IN_BASIC);
    cpu.set_pc(address);
}

/// Gives a routine of USR its argument: the type, the accumulator, and a string's descriptor.
pub(crate) fn pass_user_argument<D: Calling>(cpu: &mut Z80, kind: Kind, descriptor: u16) {
    cpu.set_byte(Byte::A, kind as u8);
    cpu.set_pair(Pair::Hl, D::ACCUMULATOR);
    cpu.set_pair(Pair::De, descriptor);
}

/// Runs the code until it ends. It gives a [`Wait`] when the host or the machine wants a turn
/// first, and goes on at the next call.
pub(crate) fn run<D: Z80Machine>(rom: &mut Rom<D>) -> Outcome<D::Leaving> {
    let mut cpu = rom.dialect.cpu().take().unwrap_or_default();
    let outcome = burst(rom, &mut cpu);
    *rom.dialect.cpu() = Some(cpu);
    outcome
}

fn burst<D: Z80Machine>(rom: &mut Rom<D>, cpu: &mut Z80) -> Outcome<D::Leaving> {
    let end = rom.basic.horizon.min(rom.bus.next_interrupt());
    while rom.bus.now() < end && !D::wants_turn(rom) {
        D::before_step(rom);
        let address = cpu.pc();
        if D::is_firmware(rom, address) {
            if let Some(leaving) = enter(rom, cpu)? {
                return Ok(leaving);
            }
        } else if cpu.step(rom.bus) == Step::Halted {
            return D::halt(rom, address);
        } else {
            D::after_instruction(rom)?;
        }
    }
    Wait::Until(rom.bus.now()).into()
}

/// Does the work of the entry point that the processor has reached.
fn enter<D: Z80Machine>(rom: &mut Rom<D>, cpu: &mut Z80) -> Outcome<Option<D::Leaving>> {
    rom.spend(D::ENTRY_COST);
    let address = cpu.pc();
    match D::private_entry(rom, address).or_else(|| D::ENTRY_POINTS.dispatch(rom.bus, address)) {
        Some(Entry::Subroutine(work)) => {
            work(rom, cpu)?;
            rom.spend(D::RETURN_COST);
            cpu.ret(&rom.bus.memory);
        }
        Some(Entry::Jump(work)) => work(rom, cpu),
        Some(Entry::Exit(way)) => return Ok(Some(way(cpu))),
        None => {
            let explanation = format!("the ROM has no routine at {address:04X}H");
            return Err(rom
                .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
                .into());
        }
    }
    Ok(None)
}

/// The entry point FRCINT, which gives the accumulator as an integer in HL.
pub(crate) fn force_integer<D: Calling>(rom: &mut Rom<D>, cpu: &mut Z80) -> Outcome {
    cpu.set_pair(Pair::Hl, calls::force_integer(rom)? as u16);
    Ok(())
}

/// The entry point MAKINT, which puts the integer in HL into the accumulator.
pub(crate) fn make_integer<D: Calling>(rom: &mut Rom<D>, cpu: &mut Z80) -> Outcome {
    calls::make_integer(rom, cpu.pair(Pair::Hl) as i16);
    Ok(())
}
