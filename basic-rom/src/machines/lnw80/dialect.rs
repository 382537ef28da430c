//! Level II's tables, and its answers to what the shared interpreter asks of a dialect.

use emu_core::{Address, Time};

use super::printer::{self, Printer};
use super::{Compiler, Lnw, Rom, console, dos, errors, events, firmware, keyboard, keywords, map};
use crate::basic::microsoft::teletype::Terminal;
use crate::basic::microsoft::{
    ArrayOutOfRange, Attention, Costs, Dialect, Error, Halt, Language, Layout, LineKind, Mode,
    Opened, Outcome, Parsed, Pen, Text, Traits, UsingMarks, Vocabulary, text_of,
};
use crate::basic::numbers::Level2;
use crate::host::OtherOwner;
use crate::program_file::NativeText;

impl Lnw {
    #[inline]
    pub(super) fn can_break(&self) -> bool {
        self.keyboard.break_is_due && self.task.is_none() && !self.machine_code.is_running()
    }
}

impl Dialect for Lnw {
    type Arithmetic = Level2;
    type File = dos::File;
    type Device = Printer;

    const NATIVE_TEXT: NativeText = NativeText {
        decode: emu_core::cp437::decode,
        ends_lines_with_return: true,
    };
    const OTHER_OWNER: OtherOwner = super::tools::other_owner;

    /// Those below 4200h are the ROM's own. The others lie where Disk BASIC's code did.
    const LAYOUT: Layout = Layout {
        segment: Address(0),
        error_code: 0x409A,
        current_line: 0x40A2,
        program: 0x40A4,
        memory_top: 0x40B1,
        strings_end: 0x40B1,
        next_temporary: 0x40B3,
        temporaries: 0x40B5,
        free_end: 0x40D6,
        error_line: 0x40EA,
        scalars: 0x40F9,
        arrays: 0x40FB,
        free_start: 0x40FD,
        next_data: 0x40FF,
        default_types: 0x4101,
        direct_line: 0x5200,
        parameters: 0x5340,
        zeros: 0x53A0,
        option_base: 0x53A8,
        protected: 0x53A9,
        file_blocks: 0x65C0,
        block_header: 0,
        block_buffer: 2,
        block_record: 130,
    };

    const TRAITS: Traits = Traits {
        cipher: [&[], &[]],
        open_letters: b"IOER",
        last_record: i16::MAX as u32,
        points_at_buffer: false,
        repeats_option_base: false,
        seeds_with_integer: true,
        array_out_of_range: ArrayOutOfRange::ByAddress,
    };

    const LANGUAGE: Language = Language {
        two_letter_names: true,
        floors: true,
        last_address: i16::MAX as u16,
        survives_faults: false,
        pairs_loops: false,
        needs_then: false,
        traps_stray_resume: true,
        string_floor: Some(map::STRING_FLOOR),
        trims_items: false,
        zone: 16,
        keeps_strings_whole: false,
        using: UsingMarks {
            string: b'%',
            exponent: b'[',
            has_escapes: false,
        },
        refuses_digit_after_number: true,
        takes_any_file_as_closed: false,
        usual_record: 256,
        line_end: b"\r",
        end_mark: None,
    };

    /// Fitted so that Ahl's benchmark takes a Model I's time at its 1.774 MHz. The shares are
    /// estimates: see docs/development/performance.md. A constant costs so much for each of its
    /// characters.
    const COSTS: Costs = Costs {
        statement: 600,
        skipped_byte: 45,
        constant: 1400,
        variable: 1000,
        subscript: 3500,
        assignment: 700,
        operator: 900,
        add: 1200,
        multiply: 4500,
        divide: 9000,
        power: 100_000,
        square_root: 100_000,
        transcendental: 48_000,
        double_factor: 6,
        string: 2000,
        call: 700,
        digits: 30_000,
        file_byte: 600,
        jump: 3500,
        start_loop: 3500,
        next: 3800,
    };

    fn vocabulary() -> &'static Vocabulary<Self> {
        &keywords::VOCABULARY
    }

    fn encode(character: char) -> Option<u8> {
        emu_core::trs80::encode(character)
    }

    fn message(error: Error) -> &'static str {
        errors::message(error)
    }

    fn error_code(error: Error) -> u8 {
        errors::code(error)
    }

    fn compile_trace(c: &mut Compiler) -> Parsed {
        keywords::compile_trace(c)
    }

    fn compile_print_item(c: &mut Compiler) -> Parsed<Option<bool>> {
        keywords::compile_print_item(c)
    }

    fn boot(rom: &mut Rom) {
        firmware::boot(rom);
    }

    fn serve(rom: &mut Rom) -> Attention {
        events::serve(rom)
    }

    #[inline]
    fn next_alarm(&self) -> Time {
        match self.machine_code.job_is_due() || self.can_break() {
            true => Time::ZERO,
            false => self.printer.next_alarm(),
        }
    }

    fn is_busy(&self) -> bool {
        let awaits_serial = self.keyboard.hears_serial && !self.console.is_at_prompt;
        self.printer.is_busy() || self.machine_code.is_busy() || awaits_serial
    }

    fn clear(rom: &mut Rom) {
        rom.dialect.graphics.forget_drawing();
        rom.dialect.control = Default::default();
    }

    fn quit(rom: &mut Rom) -> Outcome {
        printer::close_spool(rom)
    }

    #[inline]
    fn address(_: &mut Rom, offset: u16) -> Address {
        Address(offset.into())
    }

    fn print(rom: &mut Rom, text: &[u8]) -> Outcome {
        console::print(rom, text);
        Ok(())
    }

    fn end_line(rom: &mut Rom) -> Outcome {
        rom.new_line();
        Ok(())
    }

    fn list(rom: &mut Rom, line: &[u8]) -> Outcome {
        console::print_line(rom, line);
        Ok(())
    }

    fn announce(rom: &mut Rom, message: &str) {
        console::fresh_line(rom);
        console::print_line(rom, message.as_bytes());
    }

    fn warn(rom: &mut Rom, message: &str) {
        console::print_line(rom, message.as_bytes());
    }

    fn ready(rom: &mut Rom) {
        console::fresh_line(rom);
        console::as_prompt(rom, |rom| console::print_line(rom, b"READY"));
    }

    fn pen(rom: &mut Rom) -> Pen {
        console::pen(rom)
    }

    fn begin_line(rom: &mut Rom, kind: LineKind) {
        console::begin_line(rom, kind);
    }

    fn read_line(rom: &mut Rom) -> Outcome<Text> {
        console::read_line(rom)
    }

    fn read_key(rom: &mut Rom) -> Outcome<Option<Text>> {
        match keyboard::take(rom) {
            Some(keyboard::BREAK) => {
                console::fresh_line(rom);
                Err(Halt::Break)
            }
            key => Ok(key.map(|key| text_of([key]))),
        }
    }

    fn input_is_at_end(_: &mut Rom) -> bool {
        false
    }

    fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<Opened<Self>> {
        dos::open(rom, name, mode).map(Opened::Disk)
    }

    fn printer() -> Printer {
        Printer
    }

    fn is_same_file(rom: &mut Rom, name: &[u8], file: &dos::File) -> bool {
        dos::find(rom, name) == Ok(*file)
    }

    /// DOS adds no extension.
    fn program_name(name: &[u8]) -> Text {
        text_of(name)
    }

    fn adopt(image: Vec<u8>) -> Vec<u8> {
        dos::tape::program_in(&image).into()
    }

    fn read(rom: &mut Rom, file: &dos::File, offset: u32, buffer: &mut [u8]) -> Outcome<usize> {
        let length = buffer.len() as u32;
        let bytes = file.with(rom, |files, path| files.read(path, offset, length))?;
        Ok(buffer
            .iter_mut()
            .zip(bytes)
            .map(|(place, byte)| *place = byte)
            .count())
    }

    fn write(rom: &mut Rom, file: &dos::File, offset: u32, bytes: &[u8]) -> Outcome {
        file.write(rom, offset, bytes)
    }

    fn length(rom: &mut Rom, file: &dos::File) -> Outcome<u32> {
        file.length(rom)
    }

    fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
        dos::load_program(rom, name)
    }

    fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome {
        dos::save(rom, name, bytes).map(drop)
    }
}
