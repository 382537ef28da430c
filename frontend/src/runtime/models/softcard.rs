//! The Apple IIe with a SoftCard and Microsoft BASIC.

use basic_rom::{SoftCardBasic, SoftCardOptions};
use devices::SoftCard;
use disks::{Floppy, Format, NameRules};
use emu_core::{BoxedMachine, Computer, cp437};

use super::{Boot, Model, Place};

pub(super) const MODEL: Model = Model {
    name: "softcard",
    title: "Apple IIe with SoftCard",
    drives: &["A:", "B:", "C:", "D:"],
    disk_drives: 4,
    folder_drive: 0,
    bundled_drive: 1,
    formats: &Format::APPLE,
    usual_format: Format::APPLE[0],
    name_rules: NameRules::Cpm,
    speeds: &[],
    extended_keys: false,
    has_mouse: false,
    white_lines: None,
    encode: |character| u8::try_from(character).ok().filter(u8::is_ascii),
    decode: |code| cp437::decode(code & 0x7F),
    build,
    bundled_disk: disks::library::softcard,
    first_command: "RUN\"MENU",
    spell: |place| {
        let name = place
            .path
            .last()
            .map(ToString::to_string)
            .unwrap_or_default();
        // Without a dot, BASIC would add .BAS.
        let dot = if name.contains('.') { "" } else { "." };
        format!("{}{name}{dot}", MODEL.drives[place.drive])
    },
    locate: |text, drive| {
        Place::of_program(&MODEL, text, drive).filter(|place| place.path.len() == 1)
    },
    tools: SoftCardBasic::TOOLS,
    extensions: &["bas"],
};

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let (switches, usual) = (boot.switches, SoftCardOptions::default());
    let firmware = SoftCardBasic::new(SoftCardOptions {
        program: boot.program.clone(),
        current_drive: boot.current_drive as u8,
        files: switches.open_files.unwrap_or(usual.files),
        record_length: switches.record_length.unwrap_or(usual.record_length),
        memory: switches.memory,
        eighty_columns: switches.eighty_columns,
    });
    Box::new(Computer::new(SoftCard::default(), firmware, boot.date))
}
