//! The options that the window and `beige run` share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use chrono::NaiveDateTime;
use clap::Args;
use disks::Access;
use emu_core::{Input, Speed, Stick, Time};

use crate::host::serial;
use crate::runtime::models::{Choice, Preset, Switches};

const STICKS: u8 = 2;

#[derive(Args, Clone, Default)]
pub(crate) struct MachineOptions {
    #[command(flatten)]
    pub(crate) machine: Choice,
    /// Put a disk image, a folder or a .zip into a drive, as A=games.img; may repeat
    #[arg(long = "drive", value_name = "NAME=PATH", value_parser = drive)]
    pub(crate) drives: Vec<(String, PathBuf)>,
    /// Write-protect every drive
    #[arg(long)]
    pub(crate) read_only: bool,
    /// Keys to type: \r is Enter, \\ a backslash, \xNN a character code, \p a pause of a second
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) keys: Option<String>,
    /// The processor's speed: authentic, ibm-pc, max, or a multiple of authentic
    #[arg(long)]
    pub(crate) speed: Option<String>,
    /// Stop after N seconds of the machine's time
    #[arg(long, value_name = "N", value_parser = seconds)]
    pub(crate) seconds: Option<Time>,
    /// The date and time at power-on, as 1985-06-01T12:00:00 [default: the host's]
    #[arg(long, value_name = "DATE", value_parser = date)]
    pub(crate) clock: Option<NaiveDateTime>,
    /// Hold stick N at X,Y (each -1 to 1) with a bit mask of buttons; may repeat
    #[arg(long = "joystick", value_name = "N=X,Y,BUTTONS", value_parser = joystick)]
    pub(crate) joysticks: Vec<Input>,
    /// Connect the first serial port to tcp:HOST:PORT, listen:PORT, pty, loopback or a device's path
    #[arg(long, value_name = "SPEC")]
    pub(crate) serial: Option<serial::Spec>,
    /// Write the printer's bytes to a file
    #[arg(long, value_name = "FILE")]
    pub(crate) printer: Option<PathBuf>,
    /// Write the last picture to a PNG file
    #[arg(long, value_name = "FILE")]
    pub(crate) screenshot: Option<PathBuf>,
    /// Write the last text on the screen to a file
    #[arg(long, value_name = "FILE")]
    pub(crate) screen_text: Option<PathBuf>,
    /// Write all the sound to a WAV file
    #[arg(long, value_name = "FILE")]
    pub(crate) wav: Option<PathBuf>,
    /// Go on from a saved state
    #[arg(long, value_name = "FILE")]
    pub(crate) load_state: Option<PathBuf>,
    /// Save the whole machine at the end
    #[arg(long, value_name = "FILE")]
    pub(crate) save_state: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) switches: Switches,
}

impl MachineOptions {
    /// What the machine may do to its drives.
    pub(crate) fn access(&self) -> Access {
        match self.read_only {
            true => Access::ReadOnly,
            false => Access::ReadWrite,
        }
    }

    /// The host's files that the run writes, each with its option.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let outputs = [
            ("--printer", &self.printer),
            ("--screenshot", &self.screenshot),
            ("--screen-text", &self.screen_text),
            ("--wav", &self.wav),
            ("--save-state", &self.save_state),
        ];
        (outputs.into_iter()).filter_map(|(option, path)| Some((option, path.as_deref()?)))
    }

    /// The machine that is named, or that these files or those in the drives are for.
    pub(crate) fn choice<'a>(&'a self, files: impl IntoIterator<Item = &'a PathBuf>) -> Choice {
        let in_drives = self.drives.iter().map(|(_, path)| path);
        self.machine.or_by(files.into_iter().chain(in_drives))
    }
}

/// A speed by one of the names in `presets`, or as a factor.
pub(crate) fn speed(text: &str, presets: &[Preset]) -> Result<Speed> {
    let general = [("authentic", 1.0), ("max", Speed::MAX.factor())];
    let named = general
        .into_iter()
        .chain(presets.iter().map(|own| (own.name, own.factor)));
    let preset = named.clone().find(|(name, _)| *name == text);
    let factor = preset.map(|(_, factor)| factor).or(text.parse().ok());
    factor.and_then(Speed::new).ok_or_else(|| {
        let names: Vec<&str> = named.map(|(name, _)| name).collect();
        let (least, most) = (Speed::MIN.factor(), Speed::MAX.factor());
        let names = names.join(", ");
        anyhow!("--speed {text}: a speed is {names}, or a number from {least} to {most}")
    })
}

fn drive(text: &str) -> Result<(String, PathBuf)> {
    let parts = text.split_once('=').filter(|(_, path)| !path.is_empty());
    let (name, path) = parts.context("write the drive, `=` and a path, as A=games.img")?;
    Ok((name.into(), path.into()))
}

fn seconds(text: &str) -> Result<Time> {
    let duration = text.parse().ok().map(Duration::try_from_secs_f64);
    let duration = duration.and_then(Result::ok);
    Ok(duration.context("write a number from 0 up")?.into())
}

fn date(text: &str) -> Result<NaiveDateTime> {
    text.parse()
        .map_err(|cause| anyhow!("{cause}; write it as 1985-06-01T12:00:00"))
}

fn joystick(text: &str) -> Result<Input> {
    let parts = || {
        let (number, rest) = text.split_once('=')?;
        let (x, rest) = rest.split_once(',')?;
        let (y, buttons) = rest.split_once(',')?;
        let stick = Stick {
            x: x.parse().ok()?,
            y: y.parse().ok()?,
            buttons: buttons.parse().ok()?,
        };
        Some((number.parse::<u8>().ok()?, stick))
    };
    let (number, stick) = parts().context("write it as N=X,Y,BUTTONS, such as 0=-1,0,1")?;
    ensure!(number < STICKS, "the sticks are 0 and 1");
    let in_range = stick.x.abs() <= 1.0 && stick.y.abs() <= 1.0;
    ensure!(in_range, "X and Y go from -1 to 1");
    Ok(Input::Stick { number, stick })
}
