//! GW-BASIC as the host sees it.

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time, cp437};
use serde::{Deserialize, Serialize};

use super::Pc;
use crate::basic::microsoft::{
    Dialect, Form, Interpreter, KeywordHelp, Outline, ProgramError, Settings, examine, tools,
};

/// The highest address that BASIC can be given.
const MEMORY_TOP: u16 = 0xFFFE;
/// Its programs start below this, and those of the eight-bit BASICs above.
const HIGHEST_START: u16 = 0x3000;

/// What the GWBASIC command would be told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GwOptions {
    /// The program to run at each start, instead of the banner.
    pub program: Option<String>,
    /// `/D`: functions and powers of doubles are computed in double precision.
    pub double: bool,
    /// `/F`: how many files can be open.
    pub files: u8,
    /// `/S`: the longest record of a random file.
    pub record_length: u16,
    /// `/C`: the size of a serial line's receive buffer; 0 turns the serial lines off.
    pub com_buffer: u16,
    /// `/M`: the highest address that BASIC uses.
    pub memory: Option<u16>,
    /// The current drive, from 0 for A. If there is no such drive, it is C or else A.
    pub current_drive: u8,
    /// `<`: the file that is read instead of the keyboard.
    pub input: Option<String>,
    /// `>`: the file that is written instead of the screen; after another `>`, added to.
    pub output: Option<String>,
}

impl Default for GwOptions {
    fn default() -> Self {
        Self {
            program: None,
            double: false,
            files: 3,
            record_length: 128,
            com_buffer: 256,
            memory: None,
            current_drive: 2,
            input: None,
            output: None,
        }
    }
}

impl GwOptions {
    fn settings(&self) -> Settings {
        Settings {
            files: self.files,
            record_length: self.record_length,
            memory_top: self
                .memory
                .filter(|top| *top > 0)
                .unwrap_or(MEMORY_TOP)
                .min(MEMORY_TOP),
            double_functions: self.double,
        }
    }
}

/// The firmware of the PC 6300.
#[derive(Serialize, Deserialize)]
pub struct GwBasic(Interpreter<Pc>);

impl GwBasic {
    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: GwOptions) -> Self {
        let settings = options.settings();
        Self(Interpreter::new(
            Pc {
                options,
                ..Pc::default()
            },
            settings,
        ))
    }

    /// Compiles every statement anew each time that it runs. That changes nothing but the host's
    /// time, which tests check.
    #[doc(hidden)]
    pub fn without_cache(mut self) -> Self {
        self.0.disable_cache();
        self
    }

    /// Every form of every keyword, by subject.
    pub fn keywords() -> Vec<KeywordHelp> {
        tools::keywords::<Pc>()
    }

    /// Whether a file is a tokenized or protected program of this BASIC.
    pub fn recognizes(file: &[u8]) -> bool {
        // What GFA BASIC's PSAVE writes starts with the same byte.
        if Form::of(file) == Form::Text || crate::GfaBasic::has_saved(file) {
            return false;
        }
        let outline = Outline::of::<Pc>(file);
        let count = |words: &[&str]| {
            let mut tokens = Vec::new();
            (words.iter()).for_each(|word| Pc::vocabulary().spellings.put(word, &mut tokens));
            let bytes = outline.lines.iter().flat_map(|line| &line[4..]);
            bytes.filter(|byte| tokens.contains(byte)).count()
        };
        // What is `=` to the other Microsoft BASICs is one of these rare words to this one.
        let has_own_tokens = || count(&["="]) > count(&["XOR", "ERR"]);
        let lies_low = outline
            .first_link()
            .is_some_and(|link| link < HIGHEST_START);
        outline.is_whole && outline.is_linked() && (lies_low || has_own_tokens())
    }

    /// Refuses what is no whole program of this BASIC's. Else gives what a user should know of it.
    pub fn examine(file: &[u8]) -> Result<Vec<String>, ProgramError> {
        examine::<Pc>(file)
    }

    /// What LIST shows of a program file of any form.
    pub fn list(file: &[u8]) -> Result<String, ProgramError> {
        tools::list::<Pc>(file, &GwOptions::default().settings(), cp437::decode)
    }

    /// What SAVE writes of a program file of any form.
    pub fn convert(file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        tools::with_program::<Pc, _>(file, &GwOptions::default().settings(), |ram| {
            ram.saved(form)
        })
    }
}

impl Firmware for GwBasic {
    fn reset(&mut self, bus: &mut Bus) {
        Pc::boot(&mut self.0.rom(bus));
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.0.run(bus, until)
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        let mut rom = self.0.rom(bus);
        super::terminal::abandon_line(&mut rom);
        rom.launch(&encode(name));
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        self.0.rom(bus).quit();
    }

    fn take_transcript(&mut self) -> String {
        self.0.dialect.console.take_transcript()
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

/// A name from the host, in the machine's character set.
pub(super) fn encode(name: &str) -> Vec<u8> {
    name.chars()
        .map(|c| cp437::encode(c).unwrap_or(b'?'))
        .collect()
}
