//! The system's variables, and the map of its part of memory.

use emu_core::{Address, Bus, Memory};

use super::access::{self, BigEndian, RAM_END};

/// Routines for the timer at 50 Hz, for a critical error and for the end of a program.
pub(crate) const ON_TIMER: u32 = 0x400;
const PHYSICAL_TOP: u32 = 0x42E;
const MEMORY_BOTTOM: u32 = 0x432;
const MEMORY_TOP: u32 = 0x436;
pub(crate) const TIMER_MILLISECONDS: u32 = 0x442;
pub(crate) const RESOLUTION: u32 = 0x44C;
pub(crate) const LOGICAL_SCREEN: u32 = 0x44E;
/// The routines of the vertical blank run while this is above zero. Then come how many there can
/// be, and where their addresses lie, which at first is at the last of these.
pub(crate) const BLANK_SEMAPHORE: u32 = 0x452;
pub(crate) const BLANK_COUNT: u32 = 0x454;
pub(crate) const BLANK_QUEUE: u32 = 0x456;
pub(crate) const BLANK_ROUTINES: u32 = 0x4CE;
/// A palette, and a screen, to be shown from the next vertical blank.
pub(crate) const NEXT_PALETTE: u32 = 0x45A;
pub(crate) const NEXT_SCREEN: u32 = 0x45E;
pub(crate) const BLANKS: u32 = 0x462;
pub(crate) const FRAMES: u32 = 0x466;
/// Bits 0 to 2: keys click, keys repeat, the bell rings. Bit 3: keys come with their shifts.
pub(crate) const CONSOLE_OPTIONS: u32 = 0x484;
/// Describes the memory that programs can have: the next such block, its start, length and owner.
pub(crate) const MEMORY_DESCRIPTOR: u32 = 0x48E;
const FLOPPIES: u32 = 0x4A6;
/// Two hundred a second.
pub(crate) const TICKS: u32 = 0x4BA;
pub(crate) const DRIVES: u32 = 0x4C2;
const SYSTEM_BASE: u32 = 0x4F2;
const COOKIE_JAR: u32 = 0x5A0;

const HEADER: u32 = 0x800;
const VERSION: u16 = 0x0162;
const COOKIES: u32 = 0x840;
/// An STE, with its sound and its video.
const JAR: &[u8] = b"_MCH\0\x01\0\0_SND\0\0\0\x03_VDO\0\x01\0\0_CPU\0\0\0\0\0\0\0\0\0\0\0\x08";
pub(crate) const SHIFT_KEYS: u32 = 0x8A0;
/// The buffer of keys, as XBIOS 14 describes it.
pub(crate) const KEY_RECORD: u32 = 0x8B0;
/// The address of the running program's basepage.
pub(crate) const RUNNING_PROGRAM: u32 = 0x8C0;
pub(crate) const KEY_BUFFER: u32 = 0x900;
/// Three pointers, to the codes of the keys alone, with Shift and under Caps Lock.
pub(crate) const KEY_TABLES: u32 = 0xA00;
pub(crate) const KEY_CODES: u32 = 0xA80;
pub(crate) const STICKS: u32 = 0xC00;
/// The latest packets of the sticks and of the mouse, as routines are given them.
pub(crate) const STICK_PACKET: u32 = 0xC04;
pub(crate) const MOUSE_PACKET: u32 = 0xC08;
/// The nine routines of Kbdvbase. These three of them are called.
pub(crate) const KEYBOARD_VECTORS: u32 = 0xC10;
pub(crate) const MOUSE_ROUTINE: u32 = KEYBOARD_VECTORS + 16;
pub(crate) const STICK_ROUTINE: u32 = KEYBOARD_VECTORS + 24;
pub(crate) const KEYBOARD_ROUTINE: u32 = KEYBOARD_VECTORS + 32;
/// What XBIOS 14 gives for the serial port, in and out, and for MIDI; and their buffers.
pub(crate) const SERIAL_RECORD: u32 = 0xC40;
pub(crate) const MIDI_RECORD: u32 = 0xC70;
const LINE_BUFFERS: u32 = 0xD00;
pub(crate) const DISK_PARAMETERS: u32 = 0xC80;
pub(crate) const SECTOR_BUFFER: u32 = 0x1000;
pub(crate) const FIRST_TRANSFER_AREA: u32 = 0x1200;

/// The addresses of the headers of the three fonts, and a zero; and those headers.
pub(crate) const FONT_LIST: u32 = 0x1280;
pub(crate) const FONT_HEADERS: u32 = 0x1290;
/// The attributes of a workstation, once a program has asked where they are.
pub(crate) const WORKSTATION: u32 = 0x13C0;
/// The addresses of BASIC's five arrays for the VDI, and those arrays.
pub(crate) const VDI_BLOCK: u32 = 0x1500;
pub(crate) const CONTRL: u32 = 0x1520;
pub(crate) const INTIN: u32 = 0x1600;
pub(crate) const INTOUT: u32 = 0x1900;
pub(crate) const PTSOUT: u32 = 0x1B00;
pub(crate) const PTSIN: u32 = 0x1C00;

/// The variables of Line-A lie on both sides of this.
pub(crate) const LINE_A: u32 = 0x293A;
pub(crate) const MOUSE_X: u32 = LINE_A - 602;
pub(crate) const MOUSE_Y: u32 = LINE_A - 600;
pub(crate) const MOUSE_BUTTONS: u32 = LINE_A - 596;
pub(crate) const CURSOR_COLUMN: u32 = LINE_A - 28;
pub(crate) const CURSOR_ROW: u32 = LINE_A - 26;
/// The tables and the pictures of the three fonts.
pub(crate) const FONT_SHAPES: u32 = 0x2A00;
/// Where the stacks of machine code lie, and the tops from which the two grow down.
pub(crate) const STACKS: u32 = 0x5000;
pub(crate) const SUPERVISOR_STACK: u32 = 0x6000;
pub(crate) const USER_STACK: u32 = 0x8000;

/// Programs get the memory from here to the screen.
pub(crate) const PROGRAMS: u32 = 0x1_0000;
pub(crate) const FIRST_SCREEN: u32 = RAM_END - 0x8000;

pub(super) fn power_on(bus: &mut Bus) {
    let folders = (2..16).filter(|drive| bus.has_folder(*drive));
    let drives = folders.fold(3, |drives, drive| drives | 1 << drive);
    let memory = &mut bus.memory;
    memory.slice_mut(Address(0), RAM_END as usize).fill(0);
    for (at, value) in [
        (PHYSICAL_TOP, RAM_END),
        (MEMORY_BOTTOM, PROGRAMS),
        (MEMORY_TOP, FIRST_SCREEN),
        (DRIVES, drives),
        (SYSTEM_BASE, HEADER),
        (HEADER + 8, HEADER),
        (HEADER + 36, SHIFT_KEYS),
        (COOKIE_JAR, COOKIES),
    ] {
        memory.set_long(at, value);
    }
    for (at, value) in [
        (TIMER_MILLISECONDS, 20),
        (FLOPPIES, 2),
        (HEADER + 2, VERSION),
    ] {
        memory.set_word(at, value);
    }
    memory.set_byte(CONSOLE_OPTIONS, 7);
    memory.write_all(Address(COOKIES), JAR);
}

/// Puts back what describes the programs' memory and the buffers of the lines.
pub(super) fn lay(memory: &mut Memory) {
    let descriptor = [0, PROGRAMS, FIRST_SCREEN - PROGRAMS, 0];
    access::set_longs(memory, MEMORY_DESCRIPTOR, descriptor);
    memory.set_long(HEADER + 40, RUNNING_PROGRAM);
    memory.set_long(RUNNING_PROGRAM, PROGRAMS);
    for (index, record) in (0..).zip([SERIAL_RECORD, SERIAL_RECORD + 14, MIDI_RECORD]) {
        memory.set_long(record, LINE_BUFFERS + 256 * index);
        // Its size, its head and its tail, and the marks for stopping and starting the flow.
        access::set_words(memory, record + 4, [256, 0, 0, 64, 192]);
    }
}
