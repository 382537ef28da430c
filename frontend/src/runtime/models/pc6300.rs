//! The AT&T PC 6300 with GW-BASIC.

use basic_rom::{GwBasic, GwOptions};
use clap::{Args, value_parser};
use devices::Pc6300;
use disks::{Floppy, Format, Name};
use emu_core::{BoxedMachine, Computer, cp437};

use super::{Boot, Keyword, Model, Place, Preset};

pub(super) const MODEL: Model = Model {
    name: "pc6300",
    title: "PC 6300",
    drives: &["A:", "B:", "C:", "D:"],
    disk_drives: 2,
    folder_drive: 2,
    bundled_drive: 0,
    formats: &Format::PC,
    usual_format: Format::DEFAULT,
    speeds: &[Preset {
        name: "ibm-pc",
        title: "IBM PC",
        factor: 0.5,
    }],
    extended_keys: true,
    has_mouse: false,
    white_lines: None,
    encode: cp437::encode,
    decode: cp437::decode,
    build,
    bundled_disk: disks::library::pc6300,
    first_command: "RUN\"A:MENU",
    spell,
    locate: |text, drive| Place::of_program(&MODEL, text, drive),
    recognizes: GwBasic::recognizes,
    examine: GwBasic::examine,
    extensions: &["bas", "asc"],
    keywords: || GwBasic::keywords().into_iter().map(Keyword::from).collect(),
    list: |saved| Ok(GwBasic::list(saved)?),
    convert: |saved, form| Ok(GwBasic::convert(saved, form.into())?),
};

/// The switches of the `GWBASIC` command.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "GW-BASIC's switches (pc6300)")]
pub(super) struct GwSwitches {
    /// /D: work out functions and ^ on doubles in double precision
    #[arg(long)]
    double: bool,
    /// /C: the serial port's receive buffer; 0 turns the port off [default: 256]
    #[arg(long, value_name = "BYTES", value_parser = value_parser!(u16).range(..=32767))]
    com_buffer: Option<u16>,
    /// /I: set the space for files aside at the start, which version 3.23 always does
    #[arg(long)]
    static_files: bool,
    /// <: take the keys from this file of the machine's
    #[arg(long, value_name = "NAME")]
    input: Option<String>,
    /// >: print to this file of the machine's; after another >, add to it
    #[arg(long, value_name = "NAME")]
    output: Option<String>,
}

impl GwSwitches {
    pub(super) fn redirections(&self) -> [Option<&str>; 2] {
        let output = self.output.as_deref();
        let output = output.map(|name| name.trim_start_matches('>'));
        [self.input.as_deref(), output]
    }
}

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let (switches, usual) = (&boot.switches.pc6300, GwOptions::default());
    let sizes = &boot.switches.sizes;
    let firmware = GwBasic::new(GwOptions {
        program: boot.program.clone(),
        current_drive: boot.current_drive as u8,
        double: switches.double,
        files: sizes.open_files.unwrap_or(usual.files),
        record_length: sizes.record_length.unwrap_or(usual.record_length),
        com_buffer: switches.com_buffer.unwrap_or(usual.com_buffer),
        memory: sizes.memory,
        input: switches.input.clone(),
        output: switches.output.clone(),
    });
    Box::new(Computer::new(Pc6300::default(), firmware, boot.date))
}

fn spell(place: &Place) -> String {
    let names: Vec<String> = place.path.iter().map(Name::to_string).collect();
    // Without a dot, BASIC would add .BAS.
    let bare = place
        .path
        .last()
        .is_some_and(|name| name.extension().is_empty());
    let dot = if bare { "." } else { "" };
    format!("{}\\{}{dot}", MODEL.drives[place.drive], names.join("\\"))
}
