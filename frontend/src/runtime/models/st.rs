//! The Atari STE with GFA BASIC.

use basic_rom::{GfaBasic, GfaOptions, Resolution};
use devices::AtariSt;
use disks::{Floppy, Format, Name, NameRules};
use emu_core::{BoxedMachine, Computer, atari};

use super::{Boot, Model, Place};

pub(super) const MODEL: Model = Model {
    name: "st",
    title: "Atari ST",
    drives: &["A:", "B:", "C:", "D:"],
    disk_drives: 2,
    folder_drive: 2,
    bundled_drive: 0,
    formats: &Format::ST,
    usual_format: Format::ST[0],
    name_rules: NameRules::Tos,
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
    tools: GfaBasic::TOOLS,
    extensions: &["gfa", "lst"],
};

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let firmware = GfaBasic::new(GfaOptions {
        program: boot.program.clone(),
        current_drive: boot.current_drive as u8,
        resolution: boot.switches.resolution.unwrap_or(Resolution::Low),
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
