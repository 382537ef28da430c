//! The commands, and what becomes of their errors.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser, Subcommand};

#[cfg(feature = "desktop")]
use crate::desktop::open as open_window;
use crate::headless::{self, Run};
use crate::options::MachineOptions;
use crate::tools::{Convert, Disk, Keywords, List};
use crate::{files, terminal};

/// The exit status for wrong options or a file that cannot be used.
const UNUSABLE: u8 = 2;

/// A microcomputer emulator whose ROM is a BASIC interpreter.
///
/// With no command it opens the monitor window.
#[derive(Parser)]
#[command(name = "beige", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: Window,
}

/// What the window is opened with.
#[derive(Args, Default)]
pub(crate) struct Window {
    /// A program to run, a disk image for the next free drive, a .zip of either, or a saved state
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) options: MachineOptions,
}

#[derive(Subcommand)]
enum Command {
    /// Run the machine with no window: keys from standard input, text to standard output
    Run(Box<Run>),
    /// Print a program of any saved form as LIST would
    List(List),
    /// Write a program in another form, as SAVE would
    Convert(Convert),
    /// Make disk images, and list, copy and delete their files
    #[command(subcommand)]
    Disk(Disk),
    /// List the keywords of a machine's BASIC, with their syntax
    Keywords(Keywords),
}

/// Does what the process's arguments say.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(help) if !help.use_stderr() => help.exit(),
        // It repeats the arguments, which may be the names of any files.
        Err(error) => {
            terminal::alert(&error.to_string());
            return ExitCode::from(UNUSABLE);
        }
    };
    execute(cli).unwrap_or_else(|error| {
        terminal::warn(&format!("{error:#}"));
        ExitCode::from(UNUSABLE)
    })
}

fn execute(cli: Cli) -> Result<ExitCode> {
    files::survive_size_limit()?;
    match cli.command {
        Some(Command::Run(run)) => return headless::run(&run),
        Some(Command::List(list)) => list.execute()?,
        Some(Command::Convert(convert)) => convert.execute()?,
        Some(Command::Disk(disk)) => disk.execute()?,
        Some(Command::Keywords(keywords)) => keywords.execute()?,
        None => open_window(&cli.window)?,
    }
    Ok(ExitCode::SUCCESS)
}

#[cfg(not(feature = "desktop"))]
fn open_window(_: &Window) -> Result<()> {
    anyhow::bail!("this build has no window; `beige run` runs programs without one")
}
