//! The machines, as the front end knows them: one description each.

mod lnw80;
mod pc6300;
mod softcard;
mod st;

use anyhow::{Context, Result};
use basic_rom::{ProgramTools, Resolution};
use chrono::NaiveDateTime;
use disks::{Floppy, Format, Name, NameRules};
use emu_core::BoxedMachine;
use emu_core::debug::Debugger;

/// Every machine. The first is the default.
pub(crate) const MODELS: &[&Model] = &[&pc6300::MODEL, &softcard::MODEL, &lnw80::MODEL, &st::MODEL];

pub(crate) type AnyMachine = Debugger<Floppy>;

/// All that is particular to one machine.
#[cfg_attr(
    not(feature = "desktop"),
    expect(dead_code, reason = "some is for the window")
)]
pub(crate) struct Model {
    /// As `--machine` takes it.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// By number, as the machine spells them. Any of them can be a host folder.
    pub(crate) drives: &'static [&'static str],
    /// How many of the drives, from the first, take disks.
    pub(crate) disk_drives: usize,
    /// Where the program's folder, or the working directory, is mounted.
    pub(crate) folder_drive: usize,
    /// Where `beige run` puts the bundled disk.
    pub(crate) bundled_drive: usize,
    /// What its disks can be formatted as.
    pub(crate) formats: &'static [Format],
    pub(crate) usual_format: Format,
    /// Which characters the names on its disks may have.
    pub(crate) name_rules: NameRules,
    /// Speeds that have a name on this machine.
    pub(crate) speeds: &'static [Preset],
    /// Whether code 0 and another stand for a key that has no character.
    pub(crate) extended_keys: bool,
    pub(crate) has_mouse: bool,
    /// The scan lines of a picture that only a white monitor could show.
    pub(crate) white_lines: Option<usize>,
    pub(crate) encode: fn(char) -> Option<u8>,
    pub(crate) decode: fn(u8) -> char,
    pub(crate) build: fn(&Boot<'_>) -> BoxedMachine<Floppy>,
    pub(crate) bundled_disk: fn() -> Floppy,
    /// What a newcomer should type to see the bundled disk.
    pub(crate) first_command: &'static str,
    /// How a program names a file.
    pub(crate) spell: fn(&Place) -> String,
    /// The program that a name means to `RUN`, given the current drive.
    pub(crate) locate: fn(&str, usize) -> Option<Place>,
    pub(crate) tools: &'static dyn ProgramTools,
    /// Those of its programs' files.
    pub(crate) extensions: &'static [&'static str],
}

impl Model {
    /// The number of a drive, named in either case and with or without its colon.
    pub(crate) fn drive(&self, name: &str) -> Result<usize> {
        let bare = |name: &str| name.trim_matches(':').to_uppercase();
        let number = self.drives.iter().position(|own| bare(own) == bare(name));
        let names = || self.drives.join(" ");
        number.with_context(|| format!("the {} has the drives {}", self.title, names()))
    }
}

/// A speed with a name.
#[cfg_attr(
    not(feature = "desktop"),
    expect(dead_code, reason = "titles are for the window")
)]
pub(crate) struct Preset {
    /// As `--speed` takes it.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// A multiple of the machine's own speed.
    pub(crate) factor: f64,
}

/// Where a file lies in a machine.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) drive: usize,
    pub(crate) path: Vec<Name>,
}

impl Place {
    /// The file that `RUN` means by a name in the manner of DOS and CP/M.
    fn of_program(model: &Model, text: &str, current_drive: usize) -> Option<Self> {
        let (drive, path) = match text.split_once(':') {
            Some((drive, path)) => (model.drive(drive).ok()?, path),
            None if text.starts_with('/') => return None,
            None => (current_drive, text),
        };
        let mut names: Vec<String> = path.split(['\\', '/']).map(String::from).collect();
        names.retain(|name| !name.is_empty());
        let file = names.last_mut()?;
        if !file.contains('.') {
            file.push_str(".BAS");
        }
        let parse = |name: &String| name.trim_end_matches('.').parse().ok();
        let path = names.iter().map(parse).collect::<Option<_>>()?;
        Some(Self { drive, path })
    }
}

/// What a machine is built from.
pub(crate) struct Boot<'a> {
    pub(crate) switches: &'a Switches,
    /// The program to run at once, as the machine spells it.
    pub(crate) program: Option<String>,
    pub(crate) current_drive: usize,
    pub(crate) date: NaiveDateTime,
}

/// The options that not every machine has. A machine takes those that it knows.
#[derive(Clone, Default)]
pub(crate) struct Switches {
    /// How many files may be open at once.
    pub(crate) open_files: Option<u8>,
    /// The longest record of a random file, in bytes.
    pub(crate) record_length: Option<u16>,
    /// The highest address that BASIC may use.
    pub(crate) memory: Option<u16>,
    /// Whether functions are worked out in double precision.
    pub(crate) double: bool,
    /// The size of the serial port's receive buffer.
    pub(crate) com_buffer: Option<u16>,
    /// The guest's name for the file that stands in for its keyboard.
    pub(crate) input: Option<String>,
    /// The guest's name for the file that stands in for its screen. After `>`, it is added to.
    pub(crate) output: Option<String>,
    pub(crate) eighty_columns: bool,
    /// Which of LNWBASIC's commands are there.
    pub(crate) commands: Option<Vec<String>>,
    pub(crate) resolution: Option<Resolution>,
}

/// The model that `--machine` calls so.
pub(crate) fn named(name: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.name == name)
}
