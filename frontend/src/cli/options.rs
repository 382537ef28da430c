//! The options that the window and `beige run` share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use chrono::NaiveDateTime;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use emu_core::{Input, Stick, Time};

use super::switches::SwitchArguments;
use crate::host::options::Options;
use crate::host::serial;
use crate::runtime::models::{self, MODELS, Model};

const STICKS: u8 = 2;

#[derive(Args)]
pub(super) struct MachineOptions {
    #[command(flatten)]
    machine: Choice,
    /// Put a disk image, a folder or a .zip into a drive, as A=games.img; may repeat
    #[arg(long = "drive", value_name = "NAME=PATH", value_parser = drive)]
    drives: Vec<(String, PathBuf)>,
    /// Write-protect every drive
    #[arg(long)]
    read_only: bool,
    /// Keys to type: \r is Enter, \\ a backslash, \xNN a character code, \p a pause of a second
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    keys: Option<String>,
    /// The processor's speed: authentic, ibm-pc, max, or a multiple of authentic
    #[arg(long)]
    speed: Option<String>,
    /// Stop after N seconds of the machine's time
    #[arg(long, value_name = "N", value_parser = seconds)]
    seconds: Option<Time>,
    /// The date and time at power-on, as 1985-06-01T12:00:00 [default: the host's]
    #[arg(long, value_name = "DATE", value_parser = date)]
    clock: Option<NaiveDateTime>,
    /// Hold stick N at X,Y (each -1 to 1) with a bit mask of buttons; may repeat
    #[arg(long = "joystick", value_name = "N=X,Y,BUTTONS", value_parser = joystick)]
    joysticks: Vec<Input>,
    /// Connect the first serial port to tcp:HOST:PORT, listen:PORT, pty, loopback or a device's path
    #[arg(long, value_name = "SPEC")]
    serial: Option<serial::Spec>,
    /// Write the printer's bytes to a file
    #[arg(long, value_name = "FILE")]
    printer: Option<PathBuf>,
    /// Write the last picture to a PNG file
    #[arg(long, value_name = "FILE")]
    screenshot: Option<PathBuf>,
    /// Write the last text on the screen to a file
    #[arg(long, value_name = "FILE")]
    screen_text: Option<PathBuf>,
    /// Write all the sound to a WAV file
    #[arg(long, value_name = "FILE")]
    wav: Option<PathBuf>,
    /// Go on from a saved state
    #[arg(long, value_name = "FILE")]
    load_state: Option<PathBuf>,
    /// Save the whole machine at the end
    #[arg(long, value_name = "FILE")]
    save_state: Option<PathBuf>,
    #[command(flatten)]
    switches: SwitchArguments,
}

impl From<MachineOptions> for Options {
    fn from(given: MachineOptions) -> Self {
        Self {
            machine: given.machine.named,
            drives: given.drives,
            read_only: given.read_only,
            keys: given.keys,
            speed: given.speed,
            seconds: given.seconds,
            clock: given.clock,
            joysticks: given.joysticks,
            serial: given.serial,
            printer: given.printer,
            screenshot: given.screenshot,
            screen_text: given.screen_text,
            wav: given.wav,
            load_state: given.load_state,
            save_state: given.save_state,
            switches: given.switches.into(),
        }
    }
}

/// The option `--machine`.
#[derive(Args, Clone, Copy)]
pub(super) struct Choice {
    /// Which machine [default: the one that the files are for, else pc6300]
    #[arg(long = "machine", value_name = "MACHINE", value_parser = model_parser())]
    pub(super) named: Option<&'static Model>,
}

fn model_parser() -> impl TypedValueParser<Value = &'static Model> {
    PossibleValuesParser::new(MODELS.iter().map(|model| model.name))
        .try_map(|name| models::named(&name).ok_or("there is no such machine"))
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
