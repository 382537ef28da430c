//! `beige list`, `convert` and `keywords`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use basic_rom::{KeywordHelp, ProgramError};
use clap::{Args, ValueEnum};
use disks::Foreign;

use crate::cli::options::Choice;
use crate::host::files::{self, Concerning, Limit};
use crate::host::owners::of_program;
use crate::host::terminal;
use crate::host::unpacked::{Unpacked, archive_in};
use crate::runtime::Kind;
use crate::runtime::models::{MODELS, Model};

/// A program's file, and the machine that reads it.
struct Program<'a> {
    path: &'a Path,
    file: Vec<u8>,
    model: &'static Model,
}

impl<'a> Program<'a> {
    fn open(path: &'a Path, choice: Choice) -> Result<Self> {
        let (file, name) = match Unpacked::open(path)? {
            Some(unpacked) => {
                let member = unpacked.into_program().concerning(path)?;
                Limit::PROGRAM
                    .check(member.bytes.len() as u64)
                    .concerning(path)?;
                (member.bytes.to_vec(), PathBuf::from(member.name()))
            }
            None => {
                Foreign::check_file(path).concerning(path)?;
                (files::read(path, Limit::PROGRAM)?, path.into())
            }
        };
        let by_content = || of_program(&file, &name).first().copied();
        let model = choice.named.or_else(by_content).unwrap_or(MODELS[0]);
        Ok(Self { path, file, model })
    }

    /// Does something with the file if it is a whole program, and then says what was changed in it.
    fn read_with<T>(&self, read: impl FnOnce(&[u8]) -> Result<T, ProgramError>) -> Result<T> {
        let (shown, checked) = (self.path.display(), self.model.check_program(&self.file));
        ensure!(
            checked.is_ok() || Kind::of(self.path) != Kind::Image,
            "{shown}: it is a disk image; `beige disk get` copies a program out of it"
        );
        let notes = checked.concerning(self.path)?;
        let result = read(&self.file).concerning(self.path)?;
        notes
            .iter()
            .for_each(|note| terminal::warn(&format!("{shown}: {note}")));
        Ok(result)
    }
}

#[derive(Args)]
pub(crate) struct List {
    /// A program saved as text, tokenized or protected
    program: PathBuf,
    #[command(flatten)]
    machine: Choice,
}

impl List {
    pub(crate) fn execute(&self) -> Result<()> {
        let program = Program::open(&self.program, self.machine)?;
        terminal::print(&program.read_with(|file| program.model.tools.list(file))?).map(drop)
    }
}

#[derive(Args)]
pub(crate) struct Convert {
    /// A program saved in any form
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The form to write
    #[arg(long, value_name = "FORM")]
    to: Form,
    /// Overwrite OUT if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    machine: Choice,
}

/// A way in which a program is saved.
#[derive(Clone, Copy, ValueEnum)]
enum Form {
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

impl Convert {
    pub(crate) fn execute(&self) -> Result<()> {
        let program = Program::open(&self.input, self.machine)?;
        let saved = program.read_with(|file| program.model.tools.convert(file, self.to.into()))?;
        if let (Form::Text, Some(loss)) =
            (self.to, program.model.tools.loss_in_listing(&program.file))
        {
            terminal::warn(loss);
        }
        if let Some(archive) = archive_in(&self.input) {
            files::check_is_not(&self.output, archive)?;
        }
        files::write(&self.output, &saved, self.force)
    }
}

#[derive(Args)]
pub(crate) struct Keywords {
    /// Add a line of help to each, after another tab
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    machine: Choice,
}

impl Keywords {
    pub(crate) fn execute(&self) -> Result<()> {
        let line = |keyword: KeywordHelp| {
            let columns = [keyword.name, keyword.syntax, keyword.help];
            let columns = &columns[..if self.explain { 3 } else { 2 }];
            columns.join("\t").replace('\n', "  ") + "\n"
        };
        let keywords = self
            .machine
            .named
            .unwrap_or(MODELS[0])
            .tools
            .keywords()
            .into_iter();
        terminal::print(&keywords.map(line).collect::<String>()).map(drop)
    }
}
