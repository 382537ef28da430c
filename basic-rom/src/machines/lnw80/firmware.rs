//! LNWBASIC as the host sees it, and how it starts.

use emu_core::debug::Debuggee;
use emu_core::{Address, Bus, Firmware, Status, Time};
use serde::{Deserialize, Serialize};

use super::dos::{self, tape};
use super::{Lnw, Rom, console, events, keywords, machine_code, map, screen};
use crate::basic::microsoft::{Dialect, Error, Halt, Interpreter, Outcome, Settings};
use crate::os::trsdos::module;

const RAM: std::ops::Range<u16> = 0x4000..0xFFFF;
const PAGE_LENGTH: u8 = 67;
const FIRST_TEMPO: u8 = 128;

/// What the LNWBASIC command would be told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LnwOptions {
    /// The program to run at each start, instead of the banner: BASIC, a tape or a `/CMD` module.
    pub program: Option<String>,
    /// How many files can be open.
    pub files: u8,
    /// The highest address that BASIC uses.
    pub memory: Option<u16>,
    /// CREATOR's choice among [`LnwBasic::commands`]; or all of them.
    pub commands: Option<Vec<String>>,
}

impl Default for LnwOptions {
    fn default() -> Self {
        Self {
            program: None,
            files: 3,
            memory: None,
            commands: None,
        }
    }
}

impl LnwOptions {
    pub(super) fn settings(&self) -> Settings {
        Settings {
            files: self.files,
            record_length: Lnw::LANGUAGE.usual_record,
            memory_top: self.memory.unwrap_or(RAM.end),
            double_functions: false,
        }
    }
}

/// The firmware of the LNW80.
#[derive(Serialize, Deserialize)]
pub struct LnwBasic(Interpreter<Lnw>);

impl LnwBasic {
    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: LnwOptions) -> Self {
        let settings = options.settings();
        let lnw = Lnw {
            options,
            ..Lnw::default()
        };
        Self(Interpreter::new(lnw, settings))
    }

    /// The commands that can be left out. Of a pair, either name stands for both.
    pub fn commands() -> impl Iterator<Item = &'static str> {
        keywords::COMMANDS.iter().flat_map(|group| group.split(' '))
    }
}

impl Firmware for LnwBasic {
    fn reset(&mut self, bus: &mut Bus) {
        boot(&mut self.0.rom(bus));
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.0.run(bus, until)
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        let mut rom = self.0.rom(bus);
        // The last program may have left anything in memory.
        let _ = rom.close_files().and(Lnw::quit(&mut rom));
        if start(&mut rom) {
            launch(&mut rom, name.as_bytes());
        }
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        self.0.rom(bus).quit();
    }

    fn take_transcript(&mut self) -> String {
        self.0.dialect.console.transcript.take()
    }

    fn program_failed(&self) -> bool {
        self.0.program_failed()
    }

    fn program_file(&mut self, bus: &mut Bus) -> Option<Vec<u8>> {
        Some(self.0.rom(bus).program_file())
    }

    fn restore_program(&mut self, bus: &mut Bus, file: &[u8]) -> Result<(), String> {
        self.0.rom(bus).restore_program(file)
    }

    fn has_unsaved_program(&self) -> bool {
        self.0.program_changed()
    }

    fn debuggee(&mut self) -> &mut dyn Debuggee {
        &mut self.0
    }
}

pub(super) fn boot(rom: &mut Rom) {
    if !start(rom) {
        return;
    }
    if let Some(program) = rom.dialect.options.program.clone() {
        return launch(rom, program.as_bytes());
    }
    let start = rom.ram().word(Lnw::LAYOUT.program);
    let banner = format!(
        "Beige LNW80: Level II Disk BASIC with LNWBASIC\rUser Memory Start Address = {start}\r"
    );
    console::print_line(rom, banner.as_bytes());
    rom.ready();
}

/// Sets up the drivers and an empty BASIC, and says whether there was room for that.
fn start(rom: &mut Rom) -> bool {
    let transcript = std::mem::take(&mut rom.dialect.console.transcript);
    *rom.dialect = Lnw {
        options: std::mem::take(&mut rom.dialect.options),
        tempo: FIRST_TEMPO,
        ..Lnw::default()
    };
    rom.dialect.console.transcript = transcript;
    (rom.bus
        .memory
        .slice_mut(Address(RAM.start.into()), RAM.len() + 1))
    .fill(0);
    for port in [map::PAGES, map::VIDEO_CONTROL] {
        rom.bus.output(port, 0);
    }
    machine_code::lay_out_vectors(rom);
    keywords::install_commands(rom);
    rom.ram().set_byte(map::PAGE_LENGTH, PAGE_LENGTH);
    events::set_clock(rom, rom.bus.clock.calendar());
    console::print(rom, &screen::CLEAR);
    let started = rom.start();
    if started.is_err() {
        rom.give_up(Lnw::message(Error::OUT_OF_MEMORY));
    }
    started.is_ok()
}

fn launch(rom: &mut Rom, name: &[u8]) {
    match start_machine_code(rom, name) {
        Ok(true) => {}
        Ok(false) | Err(Halt::Error(Error::FILE_NOT_FOUND)) => rom.launch(name),
        Err(halt) => {
            let error = if let Halt::Error(error) = halt {
                error
            } else {
                Error::DEVICE_IO
            };
            let message = rom.take_message(error);
            rom.give_up(&message);
        }
    }
}

/// Says whether the file is machine code. If it is a tape, that goes into the deck.
fn start_machine_code(rom: &mut Rom, name: &[u8]) -> Outcome<bool> {
    let file = dos::find(rom, name)?;
    let bytes = file.read_all(rom)?;
    let module = if tape::is_one(&bytes) {
        rom.dialect.tape.insert(file);
        match tape::next_file(rom, |_| true)? {
            tape::Recording::Basic { .. } => return Ok(false),
            tape::Recording::System { module, .. } => module,
        }
    } else if file.name.extension() == b"CMD" || module::is_one(&bytes) {
        dos::module_of(rom, &bytes)?
    } else {
        return Ok(false);
    };
    // BASIC has a command under way for as long as the code runs.
    rom.obey(b":", None)?;
    let entry = module.load(rom.bus);
    machine_code::start_program(rom, entry, true);
    Ok(true)
}
