//! The Atari STE with GFA BASIC.

use anyhow::Result;
use basic_rom::{GfaBasic, GfaOptions};
use clap::{Args, ValueEnum};
use devices::AtariSt;
use disks::{Floppy, Format, Name};
use emu_core::{BoxedMachine, Computer, atari};

use super::{Boot, Form, Keyword, Model, Place};

pub(super) const MODEL: Model = Model {
    name: "st",
    title: "Atari ST",
    drives: &["A:", "B:", "C:", "D:"],
    disk_drives: 2,
    folder_drive: 2,
    bundled_drive: 0,
    formats: &Format::ST,
    usual_format: Format::ST[0],
    speeds: &[],
    extended_keys: true,
    has_mouse: true,
    white_lines: Some(400),
    encode: atari::encode,
    decode: atari::decode,
    build,
    bundled_disk: disks::library::st,
    first_command: "RUN \"A:MENU\"",
    spell,
    locate: |text, drive| Place::of_program(&MODEL, text, drive),
    recognizes: GfaBasic::recognizes,
    examine: GfaBasic::examine,
    extensions: &["gfa", "lst"],
    keywords: || {
        GfaBasic::keywords()
            .into_iter()
            .map(Keyword::from)
            .collect()
    },
    list,
    convert,
};

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "The monitor (st)")]
pub(super) struct StSwitches {
    /// What the screen shows at first [default: low in the window, high in `run`]
    #[arg(long)]
    resolution: Option<Resolution>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Resolution {
    /// 320 by 200, in 16 colours
    Low,
    /// 640 by 200, in 4 colours
    Medium,
    /// 640 by 400, in black and white
    High,
}

impl StSwitches {
    pub(super) fn without_window(&mut self) {
        self.resolution.get_or_insert(Resolution::High);
    }
}

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let firmware = GfaBasic::new(GfaOptions {
        program: boot.program.clone(),
        current_drive: boot.current_drive as u8,
        resolution: match boot.switches.st.resolution {
            None | Some(Resolution::Low) => basic_rom::Resolution::Low,
            Some(Resolution::Medium) => basic_rom::Resolution::Medium,
            Some(Resolution::High) => basic_rom::Resolution::High,
        },
    });
    Box::new(Computer::new(AtariSt::default(), firmware, boot.date))
}

fn spell(place: &Place) -> String {
    let names: Vec<String> = place.path.iter().map(Name::to_string).collect();
    // Without a dot, BASIC would add an extension.
    let is_bare = place
        .path
        .last()
        .is_some_and(|name| name.extension().is_empty());
    format!(
        "{}\\{}{}",
        MODEL.drives[place.drive],
        names.join("\\"),
        if is_bare { "." } else { "" }
    )
}

fn list(file: &[u8]) -> Result<String> {
    let codes = GfaBasic::listing(file)?
        .into_iter()
        .filter(|code| *code != b'\r');
    Ok(codes
        .map(|code| {
            if b"\n\t".contains(&code) {
                code.into()
            } else {
                atari::decode(code)
            }
        })
        .collect())
}

fn convert(file: &[u8], form: Form) -> Result<Vec<u8>> {
    if let (Form::Text, Some(loss)) = (form, GfaBasic::loss_in_listing(file)) {
        crate::host::terminal::warn(loss);
    }
    Ok(GfaBasic::convert(file, form.into())?)
}
