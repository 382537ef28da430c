//! Whole-machine tests: BASIC in; screen, sound and files out.
//!
//! ```
//! use beige_tests::{Pc6300, run};
//!
//! assert_eq!(run("PRINT 6*7"), " 42 ");
//!
//! let pc = Pc6300::booted().enter("DEF SEG=&HB800: POKE 3200,65");
//! assert_eq!(pc.row(21), "A");
//! ```

mod coverage;
mod debugged;
mod models;
pub mod ordeals;
mod reference;

use std::path::{Path, PathBuf};

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};
use chrono::NaiveDate;
use disks::{Access, Floppy, HostFolder};
use emu_core::{Address, Computer, Frame, Input, Key, Machine, Speed, Status, Stroke, Time, cp437};
use tempfile::TempDir;

use coverage::Watcher;
pub use coverage::{Coverage, uses_keyword};
pub use debugged::Debugged;
pub use models::Model;
pub use reference::{assert_reference, assert_system_calls};

/// A test that has not come to rest in this much of the machine's time never will.
const PATIENCE: Time = Time::from_secs(120);

/// A PC 6300, whose folder is drive C.
pub type Pc6300 = Rig<GwBasic>;
/// An Apple IIe with a SoftCard, whose folder is drive A.
pub type SoftCard = Rig<SoftCardBasic>;
/// An LNW80, whose folder is drive 0.
pub type Lnw80 = Rig<LnwBasic>;
/// An Atari ST, whose folder is drive C.
pub type St = Rig<GfaBasic>;

/// A machine at full speed, with an empty folder as a drive, at noon on 1 June 1985.
pub struct Rig<M: Model> {
    /// The machine, for whatever the methods here do not cover.
    pub machine: Computer<M::Board, M>,
    folder: TempDir,
    transcript: String,
    watcher: Watcher,
}

/// What a program or a direct command prints on a PC 6300; see [`Rig::run`].
pub fn run(program: &str) -> String {
    Pc6300::booted().run(program).output()
}

/// Keys for text, in which a new line is Enter.
pub fn strokes(text: &str) -> Vec<Stroke> {
    let code = |character| match character {
        '\n' => b'\r',
        '\0'..='\x7F' => character as u8,
        _ => cp437::encode(character).expect("the character is in code page 437"),
    };
    text.chars().map(code).map(Stroke::Code).collect()
}

/// Makes a folder a drive.
pub fn mount(machine: &mut dyn Machine<Disk = Floppy>, drive: usize, folder: &Path) {
    let mut folder = HostFolder::open(folder, Access::ReadWrite).unwrap();
    let link = move |request: &[u8]| folder.exchange(request);
    machine.mount_folder(drive, Some(Box::new(link)));
}

impl<M: Model> Rig<M> {
    /// A machine at its prompt.
    pub fn booted() -> Self {
        Self::with_options(M::Options::default())
    }

    /// A machine that was started with switches.
    pub fn with_options(options: M::Options) -> Self {
        Self::with_firmware(M::firmware(options))
    }

    /// A machine with this firmware.
    pub fn with_firmware(firmware: M) -> Self {
        let noon = NaiveDate::from_ymd_opt(1985, 6, 1).and_then(|day| day.and_hms_opt(12, 0, 0));
        let mut pc = Self {
            machine: Computer::new(M::Board::default(), firmware, noon.unwrap()),
            folder: TempDir::new().unwrap(),
            transcript: String::new(),
            watcher: Watcher::default(),
        };
        pc.mount();
        pc.machine.set_speed(Speed::MAX);
        pc.reset()
    }

    fn mount(&mut self) {
        mount(&mut self.machine, M::FOLDER_DRIVE, self.folder.path());
    }

    /// The machine as it is now, in the debugger.
    pub fn debugged(self) -> Debugged {
        Debugged::new(Box::new(self.machine), M::FOLDER_DRIVE, self.folder)
    }

    /// Presses the reset button, and waits for the machine to come to rest.
    pub fn reset(mut self) -> Self {
        self.transcript.clear();
        self.machine.reset();
        self.settle()
    }

    /// Sets the processor's speed.
    pub fn at_speed(mut self, speed: Speed) -> Self {
        self.machine.set_speed(speed);
        self
    }

    /// Puts a file into the folder.
    pub fn with_file(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// Puts a disk into a drive, from 0 for A.
    pub fn with_disk(mut self, drive: usize, disk: Floppy) -> Self {
        self.machine.swap_disk(drive, Some(disk));
        self
    }

    /// Types lines, each with its Enter, and waits for the machine to come to rest.
    pub fn enter(self, lines: &str) -> Self {
        self.type_keys(&strokes(&format!("{lines}\n")))
    }

    /// Types keys, and waits for the machine to come to rest.
    pub fn type_keys(mut self, keys: &[Stroke]) -> Self {
        let character = |key: &Stroke| match *key {
            Stroke::Code(b'\r') => '\n',
            Stroke::Code(code) => code.into(),
            _ => ' ',
        };
        let typed: String = keys.iter().map(character).collect();
        self.watcher.begin(&typed);
        self.transcript.clear();
        self.machine.type_keys(keys);
        self.settle()
    }

    /// Starts a program, and comes back at once. Lines may be indented. If the first has no
    /// number, they are numbered 10, 20 and so on.
    pub fn start(mut self, program: &str) -> Self {
        let lines = program
            .lines()
            .map(str::trim_start)
            .filter(|line| !line.is_empty());
        let is_numbered = program
            .trim_start()
            .starts_with(|first: char| first.is_ascii_digit());
        let number = |(index, line)| match is_numbered || !M::NUMBERS_LINES {
            true => format!("{line}\r\n"),
            false => format!("{} {line}\r\n", 10 * index + 10),
        };
        let text: String = lines.enumerate().map(number).collect();
        let bytes = text.chars().map(|c| {
            if c.is_ascii() {
                c as u8
            } else {
                cp437::encode(c).unwrap()
            }
        });
        self = self.with_file("PROGRAM.TMP", bytes.collect::<Vec<u8>>());
        self.transcript.clear();
        self.watcher.begin("");
        self.machine.start_program(M::PROGRAM);
        std::fs::remove_file(self.path("PROGRAM.TMP")).unwrap();
        self
    }

    /// Starts a program, and waits for it to end or to want a key.
    pub fn run(self, program: &str) -> Self {
        self.start(program).settle()
    }

    /// Runs until the machine waits for a key, or is off.
    pub fn settle(mut self) -> Self {
        let deadline = self.machine.clock().now() + PATIENCE;
        loop {
            let slice = self.machine.clock().now() + Time::from_millis(20);
            let status = self.watcher.run_until(&mut self.machine, slice);
            self.transcript += &self.machine.take_transcript();
            if status != Status::Running {
                return self;
            }
            assert!(
                slice < deadline,
                "still running after printing {:?}",
                self.transcript
            );
        }
    }

    /// Lets some of the machine's time pass.
    pub fn wait(mut self, time: Time) -> Self {
        let until = self.machine.clock().now() + time;
        while self.machine.clock().now() < until {
            self.watcher.run_until(&mut self.machine, until);
        }
        self.transcript += &self.machine.take_transcript();
        self
    }

    /// Passes on an event from the host.
    pub fn input(mut self, input: Input) -> Self {
        self.machine.input(&input);
        self
    }

    /// Presses a key and lets it go, as a person would.
    pub fn press(self, key: Key) -> Self {
        let moment = Time::from_millis(30);
        self.input(Input::KeyDown(key))
            .wait(moment)
            .input(Input::KeyUp(key))
            .wait(moment)
    }

    /// Saves the machine, and goes on in a new one that was loaded from that.
    pub fn saved_and_restored(mut self) -> Self {
        self.transcript += &self.machine.take_transcript();
        let mut state = Vec::new();
        ciborium::into_writer(&self.machine, &mut state).unwrap();
        self.machine = ciborium::from_reader(state.as_slice()).unwrap();
        self.mount();
        self
    }

    /// What was printed and echoed since the last program was started or the last keys were typed,
    /// without the prompts and the last line's end.
    pub fn output(&self) -> String {
        let lines = self
            .transcript
            .lines()
            .filter(|line| !M::PROMPT.lines().any(|own| own == *line));
        lines.collect::<Vec<_>>().join("\n")
    }

    /// [`Self::output`] without the first line, which is the echo of a command.
    pub fn reply(&self) -> String {
        self.output()
            .split_once('\n')
            .map_or("", |(_, reply)| reply)
            .into()
    }

    /// A row of the screen, from 1, without the blanks at its end.
    pub fn row(&self, row: usize) -> String {
        self.machine.text().rows[row - 1].trim_end().into()
    }

    /// The picture.
    pub fn frame(&self) -> Frame {
        let mut frame = Frame::default();
        self.machine.draw(&mut frame);
        frame
    }

    /// Bytes of memory.
    pub fn memory(&self, start: Address, length: usize) -> &[u8] {
        self.machine.memory().slice(start, length)
    }

    /// The folder that is a drive.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// The host's path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The bytes of a file in the folder.
    pub fn file(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }
}
