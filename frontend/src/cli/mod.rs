//! The commands, and what becomes of their errors.

mod headless;
mod options;
mod switches;
mod tools;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand};

#[cfg(feature = "desktop")]
use crate::desktop::open as open_window;
use crate::host::{files, terminal};
use headless::Run;
use options::MachineOptions;
use tools::{Completions, Convert, Disk, Keywords, List, Man};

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
#[derive(Args)]
struct Window {
    /// A program to run, a disk image for the next free drive, a .zip of either, or a saved state
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: MachineOptions,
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
    /// Print the script with which a shell completes these commands
    Completions(Completions),
    /// Write the manual pages of these commands into a folder
    Man(Man),
}

/// Does what the process's arguments say.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(help) if !help.use_stderr() => help.exit(),
        // It repeats the arguments, which may be the names of any files. So they are read again
        // with no line ends in them.
        Err(error) => {
            let arguments = std::env::args_os().map(|argument| match argument.to_str() {
                Some(text) => terminal::one_line(text).into(),
                None if argument.as_encoded_bytes().contains(&b'\n') => {
                    terminal::one_line(&argument.to_string_lossy()).into()
                }
                None => argument,
            });
            let error = Cli::try_parse_from(arguments).err().unwrap_or(error);
            terminal::alert(&error.to_string());
            return ExitCode::from(terminal::UNUSABLE);
        }
    };
    execute(cli).unwrap_or_else(|error| {
        terminal::warn(&format!("{error:#}"));
        ExitCode::from(terminal::UNUSABLE)
    })
}

fn execute(cli: Cli) -> Result<ExitCode> {
    files::survive_size_limit()?;
    match cli.command {
        Some(Command::Run(run)) => return headless::run(*run),
        Some(Command::List(list)) => list.execute()?,
        Some(Command::Convert(convert)) => convert.execute()?,
        Some(Command::Disk(disk)) => disk.execute()?,
        Some(Command::Keywords(keywords)) => keywords.execute()?,
        Some(Command::Completions(completions)) => completions.execute(Cli::command())?,
        Some(Command::Man(man)) => man.execute(Cli::command())?,
        None => open_window(&cli.window.files, cli.window.options.into())?,
    }
    Ok(ExitCode::SUCCESS)
}

#[cfg(not(feature = "desktop"))]
fn open_window(_: &[PathBuf], _: crate::host::options::Options) -> Result<()> {
    anyhow::bail!("this build has no window; `beige run` runs programs without one")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::runtime::models::MODELS;

    const OPTIONS: &[&str] = &[
        "--clock",
        "--drive",
        "--joystick",
        "--keys",
        "--seconds",
        "--serial",
        "--speed",
    ];
    const PIECES: &[&str] = &[
        "0",
        "1",
        "-",
        "9999999999999999999999",
        "1e400",
        "NaN",
        ".",
        ",",
        ":",
        "=",
        "\\",
        "\\x",
        "\\p",
        "é",
        "€",
        "\0",
        "A",
        "tcp:",
        "listen:",
        "1985-06-01T12:00",
    ];

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 2000, ..ProptestConfig::default() })]

        /// It only reads the values: nothing is opened.
        #[test]
        fn any_value_of_an_option_is_taken_or_refused_by_name(option in select(OPTIONS), pieces in prop::collection::vec(select(PIECES), 0..8)) {
            let value = pieces.concat();
            if let Err(refusal) = Cli::try_parse_from(["beige", "run", &format!("{option}={value}")]) {
                prop_assert!(refusal.to_string().contains(option), "{refusal}");
            }
            for model in MODELS {
                let strokes = crate::runtime::keys::script(&value, model).unwrap_or_default();
                prop_assert!(strokes.len() <= value.len());
            }
            if let Err(refusal) = crate::host::options::speed(&value, &[]) {
                prop_assert!(refusal.to_string().starts_with("--speed"));
            }
        }
    }
}
