//! The LNW80 with Level II Disk BASIC and LNWBASIC.

use basic_rom::{LnwBasic, LnwOptions};
use devices::Lnw80;
use disks::{Floppy, Format, NameRules};
use emu_core::{BoxedMachine, Computer, trs80};

use super::{Boot, Model, Place, Preset};

pub(super) const MODEL: Model = Model {
    name: "lnw80",
    title: "LNW80",
    drives: &[":0", ":1", ":2", ":3"],
    disk_drives: 4,
    folder_drive: 0,
    bundled_drive: 3,
    formats: &Format::TRS,
    usual_format: Format::TRS[0],
    name_rules: NameRules::Dos,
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
    tools: LnwBasic::TOOLS,
    extensions: &["bas", "cas", "cmd"],
};

fn build(boot: &Boot<'_>) -> BoxedMachine<Floppy> {
    let switches = boot.switches;
    let firmware = LnwBasic::new(LnwOptions {
        program: boot.program.clone(),
        files: switches.open_files.unwrap_or(LnwOptions::default().files),
        memory: switches.memory,
        commands: switches.commands.clone(),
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
