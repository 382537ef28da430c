//! The LNW80 with Level II Disk BASIC and LNWBASIC.

use anyhow::{Result, bail};
use basic_rom::{LnwBasic, LnwOptions};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use devices::Lnw80;
use disks::{Floppy, Format};
use emu_core::{BoxedMachine, Computer, trs80};

use super::{Boot, Form, Keyword, Model, Place, Preset};

pub(super) const MODEL: Model = Model {
    name: "lnw80",
    title: "LNW80",
    drives: &[":0", ":1", ":2", ":3"],
    disk_drives: 4,
    folder_drive: 0,
    bundled_drive: 3,
    formats: &Format::TRS,
    usual_format: Format::TRS[0],
    speeds: &[Preset {
        name: "model-i",
        title: "TRS-80 Model I",
        factor: 1.774 / 4.0,
    }],
    extended_keys: false,
    has_mouse: false,
    white_lines: None,
    encode: trs80::encode,
    decode: trs80::decode,
    build,
    bundled_disk: disks::library::lnw80,
    first_command: "RUN\"MENU",
    spell: |place| {
        let name = place
            .path
            .iter()
            .map(|name| name.to_string().replace('.', "/"));
        name.chain([MODEL.drives[place.drive].into()]).collect()
    },
    locate,
    recognizes: LnwBasic::recognizes,
    examine: LnwBasic::examine,
    extensions: &["bas", "cas", "cmd"],
    keywords: || {
        LnwBasic::keywords()
            .into_iter()
            .map(Keyword::from)
            .collect()
    },
    list: |saved| Ok(LnwBasic::list(saved)?),
    convert,
};

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "LNWBASIC's switches (lnw80)")]
pub(super) struct LnwSwitches {
    /// CREATOR: which of LNWBASIC's commands are there, as CIRCLE,LINE,MODE or none [default: all]
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        ignore_case = true,
        hide_possible_values = true,
        value_parser = PossibleValuesParser::new(LnwBasic::commands().chain(["none"]).map(offered))
    )]
    commands: Option<Vec<String>>,
}

/// A `$` would break the scripts that complete commands, so such a name is taken but not offered.
fn offered(name: &'static str) -> PossibleValue {
    PossibleValue::new(name).hide(name.contains('$'))
}

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let sizes = &boot.switches.sizes;
    let firmware = LnwBasic::new(LnwOptions {
        program: boot.program.clone(),
        files: sizes.open_files.unwrap_or(LnwOptions::default().files),
        memory: sizes.memory,
        commands: boot.switches.lnw80.commands.clone(),
    });
    Box::new(Computer::new(Lnw80::default(), firmware, boot.date))
}

/// `NAME/EXT:DRIVE`.
fn locate(text: &str, current_drive: usize) -> Option<Place> {
    let (name, drive) = match text.split_once(':') {
        Some((name, drive)) => (name, MODEL.drive(drive).ok()?),
        None => (text, current_drive),
    };
    let path = vec![name.replace('/', ".").parse().ok()?];
    Some(Place { drive, path })
}

fn convert(saved: &[u8], form: Form) -> Result<Vec<u8>> {
    if let Form::Protected = form {
        bail!("the LNW80's BASIC has no protected form");
    }
    Ok(LnwBasic::convert(saved, matches!(form, Form::Text))?)
}
