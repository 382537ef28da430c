//! GW-BASIC's tables, and its answers to what the shared interpreter asks of a dialect.

use emu_core::{Address, Time};

use super::devices::Attachment;
use super::printers::Printer;
use super::{
    DATA_SEGMENT, Pc, Rom, com, events, keywords, messages, redirection, storage, terminal,
};
use crate::basic::microsoft::{
    ArrayOutOfRange, Attention, Costs, Dialect, Error, Halt, Language, Layout, LineKind, Mode,
    Opened, Outcome, Pen, Text, Traits, Vocabulary,
};
use crate::basic::numbers::Gw;
use crate::host::OtherOwner;
use crate::os::pc::bios;
use crate::os::pc::dos::{Dos, Drive, Path};
use crate::program_file::NativeText;

/// The cipher's two keys, in the order of use.
const LONG_KEY: [u8; 13] = [
    0xA9, 0x84, 0x8D, 0xCD, 0x75, 0x83, 0x43, 0x63, 0x24, 0x83, 0x19, 0xF7, 0x9A,
];
const SHORT_KEY: [u8; 11] = [
    0x1E, 0x1D, 0xC4, 0x77, 0x26, 0x97, 0xE0, 0x74, 0x59, 0x88, 0x7C,
];

impl Dialect for Pc {
    type Arithmetic = Gw;
    type File = Path;
    type Device = Attachment;

    const NATIVE_TEXT: NativeText = NativeText {
        decode: emu_core::cp437::decode,
        ends_lines_with_return: false,
    };
    const OTHER_OWNER: OtherOwner = super::tools::other_owner;

    const LANGUAGE: Language = Language {
        refuses_digit_after_number: true,
        takes_any_file_as_closed: true,
        ..Language::RELEASE_5
    };

    const LAYOUT: Layout = Layout {
        segment: Address::segmented(DATA_SEGMENT, 0),
        error_code: 0x28,
        memory_top: 0x2C,
        current_line: 0x2E,
        program: 0x30,
        direct_line: 0xB7,
        strings_end: 0x30A,
        next_temporary: 0x30C,
        temporaries: 0x30E,
        free_end: 0x32F,
        error_line: 0x347,
        scalars: 0x358,
        arrays: 0x35A,
        free_start: 0x35C,
        next_data: 0x35E,
        default_types: 0x360,
        parameters: 0x37E,
        zeros: 0x3E0,
        option_base: 0x45C,
        protected: 0x5AA,
        file_blocks: 0xEAD,
        block_header: 6,
        block_buffer: 51,
        block_record: 188,
    };

    const TRAITS: Traits = Traits {
        cipher: [&LONG_KEY, &SHORT_KEY],
        open_letters: b"IOAR",
        // A record's number is a single, which counts exactly up to here.
        last_record: 1 << 25,
        points_at_buffer: false,
        repeats_option_base: true,
        seeds_with_integer: false,
        array_out_of_range: ArrayOutOfRange::Never,
    };

    /// Fitted so that Ahl's benchmark takes an IBM PC's time at half speed, where 4,000 cycles are a
    /// millisecond. The shares are estimates: see docs/development/performance.md.
    const COSTS: Costs = Costs {
        statement: 900,
        skipped_byte: 70,
        constant: 700,
        variable: 2000,
        subscript: 3000,
        assignment: 900,
        operator: 1500,
        add: 1300,
        multiply: 2400,
        divide: 4000,
        power: 15_000,
        square_root: 15_000,
        transcendental: 40_000,
        double_factor: 4,
        string: 2500,
        call: 1200,
        digits: 24_000,
        file_byte: 700,
        jump: 2200,
        start_loop: 5000,
        next: 3600,
    };

    fn vocabulary() -> &'static Vocabulary<Self> {
        &keywords::VOCABULARY
    }

    fn encode(character: char) -> Option<u8> {
        emu_core::cp437::encode(character)
    }

    fn message(error: Error) -> &'static str {
        messages::message(error)
    }

    fn boot(rom: &mut Rom) {
        bios::power_on(rom.bus);
        *rom.dialect = Self {
            options: std::mem::take(&mut rom.dialect.options),
            console: std::mem::take(&mut rom.dialect.console),
            dos: Dos::boot(rom.bus),
            segment: DATA_SEGMENT,
            ..Self::default()
        };
        let pc = &mut *rom.dialect;
        pc.console.start(rom.bus);
        let drive = Drive::from_letter(b'A'.saturating_add(pc.options.current_drive));
        if let Some(drive) = drive.filter(|drive| drive.exists(rom.bus)) {
            // It exists, so it can be selected.
            let _ = pc.dos.select_drive(rom.bus, drive);
        }
        if let Err(Halt::Error(error)) = rom.start().and_then(|()| redirection::start(rom)) {
            return rom.give_up(messages::message(error));
        }
        match rom
            .dialect
            .options
            .program
            .as_deref()
            .map(super::firmware::encode)
        {
            Some(program) => rom.launch(&program),
            None => {
                terminal::show_banner(rom);
                rom.ready();
            }
        }
    }

    fn serve(rom: &mut Rom) -> Attention {
        events::serve(rom)
    }

    #[inline]
    fn next_alarm(&self) -> Time {
        if self.console.has_trapped_key() {
            return Time::ZERO;
        }
        self.music.next_change()
    }

    fn is_busy(&self) -> bool {
        self.music.next_change() != Time::NEVER
            || self.com.is_busy()
            || self.machine_code.is_in_handler()
    }

    fn clear(rom: &mut Rom) {
        events::abandon(rom);
        let pc = &mut *rom.dialect;
        (pc.graphics, pc.music, pc.interval, pc.sticks) = Default::default();
        pc.console.trap_keys([]);
    }

    fn quit(rom: &mut Rom) -> Outcome {
        com::finish(rom);
        redirection::flush(rom)
    }

    #[inline]
    fn address(rom: &mut Rom, offset: u16) -> Address {
        Address::segmented(rom.dialect.segment, offset)
    }

    fn print(rom: &mut Rom, text: &[u8]) -> Outcome {
        terminal::print(rom, text)
    }

    fn end_line(rom: &mut Rom) -> Outcome {
        terminal::end_line(rom)
    }

    fn break_line(rom: &mut Rom) -> Outcome {
        terminal::print(rom, b"\r")
    }

    fn list(rom: &mut Rom, line: &[u8]) -> Outcome {
        terminal::list(rom, line)
    }

    fn announce(rom: &mut Rom, message: &str) {
        terminal::announce(rom, message);
    }

    fn warn(rom: &mut Rom, message: &str) {
        terminal::warn(rom, message);
    }

    fn ready(rom: &mut Rom) {
        terminal::ready(rom);
    }

    fn pen(rom: &mut Rom) -> Pen {
        terminal::pen(rom)
    }

    fn begin_line(rom: &mut Rom, kind: LineKind) {
        terminal::begin_line(rom, kind);
    }

    fn read_line(rom: &mut Rom) -> Outcome<Text> {
        terminal::read_line(rom)
    }

    fn read_key(rom: &mut Rom) -> Outcome<Option<Text>> {
        terminal::read_key(rom)
    }

    fn input_is_at_end(rom: &mut Rom) -> bool {
        rom.dialect.redirection.is_at_end()
    }

    fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<Opened<Self>> {
        storage::open(rom, name, mode)
    }

    fn printer() -> Attachment {
        Attachment::Printer(Printer::numbered(0))
    }

    fn is_same_file(rom: &mut Rom, name: &[u8], file: &Path) -> bool {
        storage::resolve(rom, name).is_ok_and(|path| path.has_name_of(file))
    }

    fn program_name(name: &[u8]) -> Text {
        storage::program_name(name)
    }

    fn read(rom: &mut Rom, file: &Path, offset: u32, buffer: &mut [u8]) -> Outcome<usize> {
        let bytes = rom
            .dialect
            .dos
            .read(rom.bus, file, offset, buffer.len() as u32)?;
        Ok(buffer
            .iter_mut()
            .zip(bytes)
            .map(|(place, byte)| *place = byte)
            .count())
    }

    fn write(rom: &mut Rom, file: &Path, offset: u32, bytes: &[u8]) -> Outcome {
        Ok(rom.dialect.dos.write(rom.bus, file, offset, bytes)?)
    }

    fn length(rom: &mut Rom, file: &Path) -> Outcome<u32> {
        Ok(rom.dialect.dos.length(rom.bus, file)?)
    }

    fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
        storage::load(rom, name)
    }

    fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome {
        storage::save(rom, name, bytes)
    }
}
