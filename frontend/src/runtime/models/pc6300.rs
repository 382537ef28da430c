//! The AT&T PC 6300 with GW-BASIC.

use basic_rom::{GwBasic, GwOptions};
use devices::Pc6300;
use disks::{Floppy, Format, Name, NameRules};
use emu_core::{BoxedMachine, Computer, cp437};

use super::{Boot, Model, Place, Preset};

pub(super) const MODEL: Model = Model {
    name: "pc6300",
    title: "PC 6300",
    drives: &["A:", "B:", "C:", "D:"],
    disk_drives: 2,
    folder_drive: 2,
    bundled_drive: 0,
    formats: &Format::PC,
    usual_format: Format::DEFAULT,
    name_rules: NameRules::Dos,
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
    tools: GwBasic::TOOLS,
    extensions: &["bas", "asc"],
};

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let (switches, usual) = (boot.switches, GwOptions::default());
    let firmware = GwBasic::new(GwOptions {
        program: boot.program.clone(),
        current_drive: boot.current_drive as u8,
        double: switches.double,
        files: switches.open_files.unwrap_or(usual.files),
        record_length: switches.record_length.unwrap_or(usual.record_length),
        com_buffer: switches.com_buffer.unwrap_or(usual.com_buffer),
        memory: switches.memory,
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
