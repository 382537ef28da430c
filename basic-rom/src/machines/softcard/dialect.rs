//! This BASIC's tables, and its answers to what the shared interpreter asks of a dialect.

use emu_core::{Address, Time};

use super::hardware::{KEY, Switch};
use super::printer::Printer;
use super::screen::{NARROW, Screen, WIDE};
use super::storage::{self, File};
use super::{Apple, Rom, console, generic, keyboard, keywords, machine_code};
use crate::basic::microsoft::teletype::{Terminal, key};
use crate::basic::microsoft::{
    ArrayOutOfRange, Attention, Costs, Dialect, Error, Halt, Layout, LineKind, Mode, Opened,
    Outcome, Pen, Text, Traits, Vocabulary, messages, text_of,
};
use crate::basic::numbers::Basic80;
use crate::host::OtherOwner;
use crate::os::cpm::{self, Drive};
use crate::program_file::NativeText;

/// The cipher's two keys, in the order of use.
const LONG_KEY: [u8; 13] = [
    0xE1, 0x87, 0x23, 0x34, 0x58, 0x87, 0x99, 0x26, 0x65, 0x86, 0x1E, 0xD7, 0xFB,
];
const SHORT_KEY: [u8; 11] = [
    0x2F, 0xC1, 0xFE, 0x7B, 0x84, 0x6E, 0x02, 0x78, 0x3B, 0xD7, 0x4A,
];

impl Dialect for Apple {
    type Arithmetic = Basic80;
    type File = File;
    type Device = Printer;

    const NATIVE_TEXT: NativeText = NativeText {
        decode: emu_core::cp437::decode,
        ends_lines_with_return: false,
    };
    const OTHER_OWNER: OtherOwner = super::tools::other_owner;

    /// The manual names no address of these, so programs knew none.
    const LAYOUT: Layout = Layout {
        segment: Address(0),
        error_code: 0x0800,
        option_base: 0x0801,
        protected: 0x0802,
        error_line: 0x0804,
        current_line: 0x0806,
        memory_top: 0x0808,
        program: 0x080A,
        scalars: 0x080C,
        arrays: 0x080E,
        free_start: 0x0810,
        free_end: 0x0812,
        strings_end: 0x0814,
        next_data: 0x0816,
        zeros: 0x0818,
        default_types: 0x0820,
        next_temporary: 0x083E,
        temporaries: 0x0840,
        parameters: 0x0880,
        direct_line: 0x0900,
        file_blocks: 0x3000,
        block_header: 0,
        block_buffer: 0x29,
        block_record: 0xB2,
    };

    /// Estimates, by which Ahl's benchmark takes the two minutes that it took Microsoft's BASIC on
    /// another Z80 at 2 MHz, the TRS-80 Model III's.
    const COSTS: Costs = Costs {
        statement: 500,
        skipped_byte: 90,
        constant: 600,
        variable: 1500,
        subscript: 3500,
        assignment: 900,
        operator: 1300,
        add: 1300,
        multiply: 3500,
        divide: 6500,
        power: 95_000,
        square_root: 95_000,
        transcendental: 48_000,
        double_factor: 6,
        string: 2200,
        call: 800,
        digits: 25_000,
        file_byte: 450,
        jump: 900,
        start_loop: 7000,
        next: 3600,
    };

    const TRAITS: Traits = Traits {
        cipher: [&LONG_KEY, &SHORT_KEY],
        open_letters: b"IOR",
        last_record: i16::MAX as u32,
        points_at_buffer: true,
        repeats_option_base: false,
        seeds_with_integer: true,
        array_out_of_range: ArrayOutOfRange::BySize,
    };

    fn vocabulary() -> &'static Vocabulary<Self> {
        &keywords::VOCABULARY
    }

    fn encode(character: char) -> Option<u8> {
        u8::try_from(character).ok().filter(u8::is_ascii)
    }

    fn message(error: Error) -> &'static str {
        match error {
            storage::RESET => "Reset error",
            Error::DEVICE_IO => "Disk I/O error",
            storage::DISK_READ_ONLY => "Disk Read Only",
            storage::DRIVE_SELECT => "Drive select error",
            storage::FILE_READ_ONLY => "File Read Only",
            _ => messages::common(error),
        }
    }

    fn boot(rom: &mut Rom) {
        let transcript = std::mem::take(&mut rom.dialect.console.transcript);
        let options = rom.dialect.options.clone();
        *rom.dialect = Self::default();
        (rom.dialect.options, rom.dialect.console.transcript) = (options.clone(), transcript);
        for (start, end) in [(0, 0xE000), (0xF000, 0x1_0000)] {
            rom.bus
                .memory
                .slice_mut(Address(start), (end - start) as usize)
                .fill(0);
        }
        machine_code::lay_out_entry_points(&mut rom.bus.memory);
        Drive(options.current_drive).select(rom.bus);
        Switch::Text.set(rom.bus, true);
        Screen(rom.bus).set_inverse(false);
        console::start(rom, if options.eighty_columns { WIDE } else { NARROW });
        if let Err(Halt::Error(error)) = rom.start() {
            return rom.give_up(Self::message(error));
        }
        if let Some(program) = options.program {
            return rom.launch(program.as_bytes());
        }
        let (version, free) = (env!("CARGO_PKG_VERSION"), rom.ram().free_bytes());
        let banner = format!("Beige BASIC {version} for the SoftCard\r\n{free} Bytes free\r\n");
        console::print(rom, banner.as_bytes());
        rom.ready();
    }

    fn serve(rom: &mut Rom) -> Attention {
        let attention = match rom.bus.take_interrupt() {
            Some(_) => keyboard::notice(rom),
            None => Attention::None,
        };
        let apple = &mut *rom.dialect;
        if attention == Attention::Break {
            (apple.tone, apple.machine_code.is_called) = Default::default();
        }
        apple.tone.serve(rom.bus);
        match apple.is_busy() {
            true => Attention::Hold,
            false => attention,
        }
    }

    #[inline]
    fn next_alarm(&self) -> Time {
        self.tone.next_click()
    }

    fn is_busy(&self) -> bool {
        self.tone.is_sounding() || self.keyboard.is_suspended
    }

    fn clear(rom: &mut Rom) {
        rom.dialect.machine_code.is_called = false;
    }

    fn quit(_: &mut Rom) -> Outcome {
        Ok(())
    }

    #[inline]
    fn address(rom: &mut Rom, offset: u16) -> Address {
        let address = Address(offset.into());
        if address == KEY {
            keyboard::fill_latch(rom);
        }
        address
    }

    fn print(rom: &mut Rom, text: &[u8]) -> Outcome {
        console::print(rom, text);
        Ok(())
    }

    fn end_line(rom: &mut Rom) -> Outcome {
        console::end_line(rom);
        Ok(())
    }

    fn list(rom: &mut Rom, line: &[u8]) -> Outcome {
        console::print_line(rom, line);
        Ok(())
    }

    fn announce(rom: &mut Rom, message: &str) {
        console::announce(rom, message);
    }

    fn warn(rom: &mut Rom, message: &str) {
        console::print_line(rom, message.as_bytes());
    }

    fn ready(rom: &mut Rom) {
        console::ready(rom);
    }

    fn pen(rom: &mut Rom) -> Pen {
        rom.dialect.console.pen
    }

    fn begin_line(rom: &mut Rom, kind: LineKind) {
        console::begin_line(rom, kind);
    }

    fn read_line(rom: &mut Rom) -> Outcome<Text> {
        console::read_line(rom)
    }

    fn read_key(rom: &mut Rom) -> Outcome<Option<Text>> {
        let key = keyboard::take(rom);
        if key == Some(key::BREAK) {
            rom.show_control(key::BREAK);
            return Err(Halt::Break);
        }
        Ok(key.map(|key| text_of([key])))
    }

    fn input_is_at_end(_: &mut Rom) -> bool {
        false
    }

    fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<Opened<Self>> {
        storage::open(rom, name, mode).map(Opened::Disk)
    }

    fn printer() -> Printer {
        Printer
    }

    fn is_same_file(rom: &mut Rom, name: &[u8], file: &File) -> bool {
        storage::resolve(rom, name) == Ok(file.path)
    }

    fn program_name(name: &[u8]) -> Text {
        storage::program_name(name)
    }

    fn adopt(image: Vec<u8>) -> Vec<u8> {
        generic::adopt(&image)
    }

    fn read(rom: &mut Rom, file: &File, offset: u32, buffer: &mut [u8]) -> Outcome<usize> {
        let bytes = file.path.read(rom.bus, offset, buffer.len() as u32);
        let bytes = storage::checked(rom, bytes)?;
        let places = buffer.iter_mut().zip(bytes);
        Ok(places.map(|(place, byte)| *place = byte).count())
    }

    fn write(rom: &mut Rom, file: &File, offset: u32, bytes: &[u8]) -> Outcome {
        let written = file.path.write(rom.bus, offset, bytes, file.filler);
        storage::checked(rom, written)
    }

    fn length(rom: &mut Rom, file: &File) -> Outcome<u32> {
        let length = file.path.length(rom.bus);
        let records = storage::checked(rom, length)?.div_ceil(cpm::RECORD_SIZE);
        Ok(records.saturating_mul(cpm::RECORD_SIZE))
    }

    fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
        storage::load(rom, name)
    }

    fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome {
        storage::save(rom, name, bytes)
    }
}
