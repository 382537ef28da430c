//! The machines, as the front end knows them: one description each.

mod lnw80;
mod pc6300;
mod softcard;
mod st;

use std::path::Path;

use anyhow::{Context, Result};
use basic_rom::ProgramError;
use chrono::NaiveDateTime;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, value_parser};
use disks::{Floppy, Format, Name};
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
    /// Whether the bytes of a program show that it is this machine's.
    pub(crate) recognizes: fn(&[u8]) -> bool,
    /// Refuses what is no whole program, or gives what a user should know of it.
    pub(crate) examine: fn(&[u8]) -> Result<Vec<String>, ProgramError>,
    /// Those of its programs' files.
    pub(crate) extensions: &'static [&'static str],
    pub(crate) keywords: fn() -> Vec<Keyword>,
    pub(crate) list: fn(&[u8]) -> Result<String>,
    pub(crate) convert: fn(&[u8], Form) -> Result<Vec<u8>>,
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

/// The switches that the Microsoft BASICs share.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "BASIC's switches")]
struct Sizes {
    /// /F: how many files may be open at once [default: 3]
    #[arg(long = "files", value_name = "N")]
    open_files: Option<u8>,
    /// /S: the longest record of a random file [default: 128]
    #[arg(long, value_name = "BYTES", value_parser = value_parser!(u16).range(1..=32767))]
    record_length: Option<u16>,
    /// /M: the highest address that BASIC may use [default: all]
    #[arg(long, value_name = "BYTES")]
    memory: Option<u16>,
}

/// The options that not every machine has.
#[derive(Args, Clone, Default)]
pub(crate) struct Switches {
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    pc6300: pc6300::GwSwitches,
    #[command(flatten)]
    softcard: softcard::SoftCardSwitches,
    #[command(flatten)]
    lnw80: lnw80::LnwSwitches,
    #[command(flatten)]
    st: st::StSwitches,
}

impl Switches {
    /// Fills in the defaults that differ for `beige run`.
    pub(crate) fn without_window(&mut self) {
        self.st.without_window();
    }

    /// The guest's names for the files that stand in for its keyboard and its screen.
    pub(crate) fn redirections(&self) -> [Option<&str>; 2] {
        self.pc6300.redirections()
    }
}

/// The option `--machine`.
#[derive(Args, Clone, Copy, Default)]
pub(crate) struct Choice {
    /// Which machine [default: the one that the files are for, else pc6300]
    #[arg(long = "machine", value_name = "MACHINE", value_parser = model_parser())]
    pub(crate) named: Option<&'static Model>,
}

impl Choice {
    pub(crate) fn model(self) -> &'static Model {
        self.named.unwrap_or(MODELS[0])
    }

    /// Where no machine is named, chooses the one that the first telling file is for.
    pub(crate) fn or_by<P: AsRef<Path>>(self, files: impl IntoIterator<Item = P>) -> Self {
        let by_files = || {
            files
                .into_iter()
                .find_map(|path| crate::host::owners::owners(path.as_ref()).first().copied())
        };
        Self {
            named: self.named.or_else(by_files),
        }
    }
}

/// The model that `--machine` calls so.
pub(crate) fn named(name: &str) -> Option<&'static Model> {
    MODELS.iter().copied().find(|model| model.name == name)
}

fn model_parser() -> impl TypedValueParser<Value = &'static Model> {
    PossibleValuesParser::new(MODELS.iter().map(|model| model.name))
        .try_map(|name| named(&name).ok_or("there is no such machine"))
}

/// One entry of a BASIC's table of keywords.
pub(crate) struct Keyword {
    pub(crate) name: &'static str,
    pub(crate) syntax: &'static str,
    pub(crate) help: &'static str,
}

/// A way in which a program is saved.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Form {
    /// As SAVE ,A
    Text,
    /// As SAVE
    Tokenized,
    /// As SAVE ,P
    Protected,
}

impl From<Form> for basic_rom::Form {
    fn from(form: Form) -> Self {
        match form {
            Form::Text => Self::Text,
            Form::Tokenized => Self::Tokenized,
            Form::Protected => Self::Protected,
        }
    }
}

impl From<basic_rom::KeywordHelp> for Keyword {
    fn from(own: basic_rom::KeywordHelp) -> Self {
        Self {
            name: own.name,
            syntax: own.syntax,
            help: own.help,
        }
    }
}
