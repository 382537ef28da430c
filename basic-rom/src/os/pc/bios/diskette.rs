//! Sectors, through the floppy controller and its DMA channel.

use disks::{Place, SECTOR_SIZE};
use emu_core::{Address, Bus, Cycles, Port};

/// How the last operation ended: 0, or a [`Fault`].
pub(crate) const LAST_STATUS: Address = Address(0x441);
pub(crate) const DRIVES: u8 = 2;

const CONTROL: Port = Port(0x3F2);
const STATUS: Port = Port(0x3F4);
const DATA: Port = Port(0x3F5);
const RUNNING: u8 = 0x0C;
const FIRST_MOTOR: u8 = 0x10;
const WANTS_COMMAND: u8 = 0x80;
const SEEK: u8 = 0x0F;
const SENSE_INTERRUPT: u8 = 0x08;
const READ: u8 = 0xE6;
const WRITE: u8 = 0xC5;
const FORMAT: u8 = 0x4D;
const SIZE_CODE: u8 = 2;
/// No track has more, so a transfer stays on its side until its sectors run out.
const LAST_SECTOR: u8 = 0xFF;
const GAP: u8 = 0x2A;
const FILLER: u8 = 0xF6;
const ST0_NOT_READY: u8 = 0x08;
const ST0_ABNORMAL: u8 = 0xC0;
const ST1_NOT_WRITABLE: u8 = 0x02;

const DMA_ADDRESS: Port = Port(0x04);
const DMA_COUNT: Port = Port(0x05);
const DMA_MASK: Port = Port(0x0A);
const DMA_MODE: Port = Port(0x0B);
const DMA_LOW_BYTE_NEXT: Port = Port(0x0C);
const DMA_PAGE: Port = Port(0x81);
const CHANNEL: u8 = 2;
const DMA_VERIFY: u8 = 0x40 | CHANNEL;
const DMA_TO_MEMORY: u8 = 0x44 | CHANNEL;
const DMA_FROM_MEMORY: u8 = 0x48 | CHANNEL;

/// Four cycles a byte of DMA. Nobody is made to wait for a disk to turn.
const SECTOR_COST: Cycles = Cycles(4 * SECTOR_SIZE as u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Read,
    Write,
    Verify,
    /// Memory holds four bytes of ID for each sector of the track.
    Format,
}

/// Why an operation failed, by the BIOS's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    BadCommand = 0x01,
    WriteProtected = 0x03,
    SectorNotFound = 0x04,
    /// The buffer crosses a multiple of 64K.
    Boundary = 0x09,
    NotReady = 0x80,
}

/// Some sectors that follow each other on a track, and their place in memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transfer {
    pub(crate) drive: u8,
    pub(crate) first: Place,
    pub(crate) sectors: u8,
    pub(crate) buffer: Address,
}

pub(crate) fn reset(bus: &mut Bus) {
    bus.output(CONTROL, 0);
    bus.output(CONTROL, RUNNING);
    command::<2>(bus, &[SENSE_INTERRUPT]);
}

pub(crate) fn perform(
    bus: &mut Bus,
    operation: Operation,
    transfer: Transfer,
) -> Result<(), Fault> {
    let outcome = attempt(bus, operation, transfer);
    bus.memory.write(
        LAST_STATUS,
        outcome.map_or_else(|fault| fault as u8, |()| 0),
    );
    outcome
}

fn attempt(bus: &mut Bus, operation: Operation, transfer: Transfer) -> Result<(), Fault> {
    let Transfer {
        drive,
        first: Place {
            cylinder,
            head,
            sector,
        },
        sectors,
        buffer,
    } = transfer;
    if drive >= DRIVES {
        return Err(Fault::NotReady);
    }
    if sectors == 0 {
        return Err(Fault::BadCommand);
    }
    // A program may have left the controller in the middle of a command.
    if bus.input(STATUS) != WANTS_COMMAND {
        reset(bus);
    }
    let (code, mode, bytes_each) = match operation {
        Operation::Read => (READ, DMA_TO_MEMORY, SECTOR_SIZE),
        Operation::Verify => (READ, DMA_VERIFY, SECTOR_SIZE),
        Operation::Write => (WRITE, DMA_FROM_MEMORY, SECTOR_SIZE),
        Operation::Format => (FORMAT, DMA_FROM_MEMORY, 4),
    };
    set_up_dma(bus, mode, buffer, u32::from(sectors) * bytes_each as u32)?;
    let unit = (head & 1) << 2 | drive;
    bus.output(CONTROL, FIRST_MOTOR << drive | RUNNING | drive);
    command::<0>(bus, &[SEEK, unit, cylinder]);
    command::<2>(bus, &[SENSE_INTERRUPT]);
    let [st0, st1, ..] = match operation {
        Operation::Format => command::<7>(bus, &[code, unit, SIZE_CODE, sectors, GAP, FILLER]),
        _ => command(
            bus,
            &[
                code,
                unit,
                cylinder,
                head,
                sector,
                SIZE_CODE,
                LAST_SECTOR,
                GAP,
                0xFF,
            ],
        ),
    };
    bus.clock.spend(SECTOR_COST * sectors.into());
    match (
        st0 & ST0_ABNORMAL,
        st0 & ST0_NOT_READY,
        st1 & ST1_NOT_WRITABLE,
    ) {
        (0, ..) => Ok(()),
        (_, 0, 0) => Err(Fault::SectorNotFound),
        (_, 0, _) => Err(Fault::WriteProtected),
        _ => Err(Fault::NotReady),
    }
}

fn set_up_dma(bus: &mut Bus, mode: u8, buffer: Address, length: u32) -> Result<(), Fault> {
    let [low, high, page, _] = buffer.0.to_le_bytes();
    if buffer.0 % 0x1_0000 + length > 0x1_0000 {
        return Err(Fault::Boundary);
    }
    let [count_low, count_high, ..] = (length - 1).to_le_bytes();
    let writes = [
        (DMA_LOW_BYTE_NEXT, 0),
        (DMA_MODE, mode),
        (DMA_ADDRESS, low),
        (DMA_ADDRESS, high),
        (DMA_PAGE, page),
        (DMA_COUNT, count_low),
        (DMA_COUNT, count_high),
        (DMA_MASK, CHANNEL),
    ];
    writes
        .into_iter()
        .for_each(|(port, value)| bus.output(port, value));
    Ok(())
}

/// Gives a command, and takes its result. The controller is always ready at once.
fn command<const RESULT: usize>(bus: &mut Bus, bytes: &[u8]) -> [u8; RESULT] {
    bytes.iter().for_each(|&byte| bus.output(DATA, byte));
    std::array::from_fn(|_| bus.input(DATA))
}
